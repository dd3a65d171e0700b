"""Sets the widths of a table's columns on paper. Left to itself, no engine keeps a wide table on the page."""

import math
from functools import lru_cache
from typing import NamedTuple

from calcdoc.report import fonts
from calcdoc.report.document import Cell, Row, Table
from calcdoc.report.page import PT
from calcdoc.report.style import NO_BREAK, SCRIPT, TextRun

LONGEST_WORD = 36  # letters; every engine may break a longer word anywhere

_SIZE, _SMALL, _SMALLEST = 9.25, 8.25, 6.5  # pt
_PADDING = 1.15  # em: a cell's insets on both sides, the rule, and a little for kerning
_LONG_WORD = 13.0  # em that are left for a word that may be broken, rather than have the whole table set smaller


class Columns(NamedTuple):
    size: float  # pt
    shares: list[float]  # per cent


def fitted(table: Table, width: float, breaks_words: bool = True) -> Columns:
    """Fit a table's columns into `width` mm: each has room for its longest word, and the rest goes by need.

    For an engine that breaks no ordinary word, the type gets as small as it must.
    """
    count = max([len(table.head), *(sum(cell.span for cell in row.cells) for row in table.rows)])
    if not count:
        return Columns(_SIZE, [])
    least, most = [_PADDING] * count, [_PADDING] * count
    for column, title in enumerate(table.head):
        word, line = _extent(tuple(title), False)
        least[column], most[column] = word, max(word, line / 2)  # a title may well take two lines
    for row in table.rows:
        column = 0
        for cell in row.cells:
            if cell.span == 1:
                word, line = extent(cell, row)
                word = line if cell.numeric and line < _LONG_WORD else word
                least[column], most[column] = max(least[column], word), max(most[column], line)
            column += cell.span
    least = [min(word, _LONG_WORD) for word in least] if breaks_words else least
    largest = _SMALL if table.is_small else _SIZE
    size = max(min(largest, math.floor(100 * width / PT / sum(least)) / 100), _SMALLEST if breaks_words else 0.01)
    widths = _shared(least, most, width / PT / size)
    return Columns(size, [round(100 * each / sum(widths), 2) for each in widths])


def _shared(least: list[float], most: list[float], room: float) -> list[float]:
    if sum(most) <= room:
        return most
    if sum(least) <= room:
        part = (room - sum(least)) / (sum(most) - sum(least))
        return [word + part * (line - word) for word, line in zip(least, most, strict=True)]
    ordered = sorted(least)  # the widest give way first, so that numbers are the last to break
    cap = max((room - sum(ordered[:kept])) / (len(ordered) - kept) for kept in range(len(ordered)))
    return [min(word, cap) for word in least]


def extent(cell: Cell, row: Row) -> tuple[float, float]:
    """Return the width of a cell's longest word and of all its text on one line, in em and with the padding."""
    return _extent(tuple(cell.text), row.marked or cell.tone == "bad")


@lru_cache(maxsize=8192)
def _extent(runs: tuple[TextRun, ...], bold: bool) -> tuple[float, float]:
    words, line = [0.0], 0.0
    for text, italic, script, is_bold in runs:
        face: fonts.Face = (
            ("bold_italic" if italic else "bold") if bold or is_bold else "italic" if italic else "regular"
        )
        for place, word in enumerate(text.split(" ")):
            words += [0.0] * bool(place)
            across = fonts.width(word, face) * (SCRIPT if script else 1)
            words[-1] += min(across, _LONG_WORD) if len(word) > LONGEST_WORD and NO_BREAK not in word else across
            line += across
    return max(words) + _PADDING, line + fonts.width(" ") * (len(words) - 1) + _PADDING
