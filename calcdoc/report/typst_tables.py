"""The widths of a table's columns. Typst's own would neither fill the line nor keep a wide table on the page."""

from functools import lru_cache
from typing import NamedTuple

from calcdoc.report import fonts
from calcdoc.report.document import Cell, Row, Table
from calcdoc.report.style import Run
from calcdoc.report.typst_text import LONGEST_WORD

_PADDING = 1.0  # em: both insets of a cell in style.typ, and a little to spare
_SCRIPT = 0.72
_LONG_WORD = 8.0  # em, left for a word that may break anywhere


class Columns(NamedTuple):
    shares: list[float]
    scale: float  # of the type: below 1 where the longest words would not fit side by side
    one_line: list[bool]  # of each row, the head too: given its height, Typst sets a row once and not twice


def columns(table: Table, width: float) -> Columns:
    """As a browser does: each has room for its longest word, and the rest goes by need. `width` is in em."""
    count = max([len(table.head), *(sum(cell.span for cell in row.cells) for row in table.rows)])
    least, most = [_PADDING] * count, [_PADDING + 0.1] * count

    def note(column: int, word: float, line: float) -> None:
        least[column], most[column] = max(least[column], word + _PADDING), max(most[column], line + _PADDING)

    for column, title in enumerate(table.head):
        note(column, *_widths(tuple(title), False))
    for row in table.rows:
        column = 0
        for cell in row.cells:
            if cell.span == 1:
                word, line = _widths(tuple(cell.text), row.marked or cell.tone == "bad")
                note(column, line if cell.numeric and line < 2 * _LONG_WORD else word, line)
            column += cell.span
    given = min(1.0, max(0.0, (width - sum(least)) / max(sum(most) - sum(least), 0.1)))
    shares = [round(low + given * (high - low), 2) for low, high in zip(least, most, strict=True)]
    scale = min(1.0, width / sum(least))
    rooms = [share / sum(shares) * width / scale - _PADDING + 0.02 for share in shares]

    def one_line(row: Row) -> bool:
        return len(row.cells) == count and all(
            _widths(tuple(cell.text), row.marked or cell.tone == "bad")[1] <= room
            for cell, room in zip(row.cells, rooms, strict=True)
        )

    head = [Row([Cell(title) for title in table.head])] if table.head else []
    return Columns(shares, round(scale, 3), [one_line(row) for row in (*head, *table.rows)])


@lru_cache(maxsize=8192)
def _widths(runs: tuple[Run, ...], bold: bool) -> tuple[float, float]:
    """Of the longest word, and of the whole on one line."""
    words, whole = [0.0], 0.0
    for text, italic, script in runs:
        face: fonts.Face = ("bold_italic" if italic else "bold") if bold else "italic" if italic else "regular"
        line = text.split(" ")
        for place, word in enumerate(line):
            words += [0.0] * bool(place)
            across = fonts.width(word, face) * (_SCRIPT if script else 1)
            words[-1] += _LONG_WORD if len(word) > LONGEST_WORD and "\u00a0" not in word else across
            whole += across
    return max(words), whole + fonts.width(" ") * (len(words) - 1)
