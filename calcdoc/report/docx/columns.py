"""The widths of a table's columns. Word would find its own, but slowly, and would let a wide table leave the page."""

from collections.abc import Iterator
from functools import lru_cache

from calcdoc.report import fonts
from calcdoc.report.document import Table
from calcdoc.report.docx.styles import CELL_PADDING, TABLE_SIZE
from calcdoc.report.page import PT
from calcdoc.report.style import Run

_SMALLEST = 6.5  # pt
_LONGEST_WORD = 14.0  # em; a longer one may be broken
_SAFETY = 1.06  # Times New Roman is not quite the face that is measured


@lru_cache(maxsize=4096)
def _extent(runs: tuple[Run, ...], bold: bool, whole: bool) -> tuple[float, float]:
    """In em: of the longest stretch that cannot break, and of all on one line."""
    words = [0.0]
    for run in runs:
        for place, word in enumerate(run.text.split(" ")):
            words += [0.0] * bool(place)
            words[-1] += fonts.width(word, "bold" if bold else "regular") * (0.7 if run.script else 1) * _SAFETY
    line = sum(words) + fonts.width(" ") * len(words)
    return min(line if whole else max(words), _LONGEST_WORD), line


def _extents(table: Table) -> Iterator[tuple[int, tuple[float, float]]]:
    for column, title in enumerate(table.head):
        yield column, _extent(tuple(title), False, False)
    for row in table.rows:
        column = 0
        for cell in row.cells:
            if cell.span == 1:
                yield column, _extent(tuple(cell.text), row.marked or cell.tone == "bad", cell.numeric)
            column += cell.span


def fitted(table: Table, width: float) -> tuple[list[float], float]:
    """Widths in mm that add up to `width`, and the size of type at which no number has to break."""
    count = max([len(table.head), *(sum(cell.span for cell in row.cells) for row in table.rows)])
    least, most = [1.0] * count, [1.0] * count
    for column, (word, line) in _extents(table):
        least[column], most[column] = max(least[column], word), max(most[column], line)
    room = max(width - 2 * CELL_PADDING * count, width / 4)
    size = max(min(TABLE_SIZE, int(2 * room / PT / sum(least)) / 2), _SMALLEST)
    ems = room / (size * PT)
    if sum(least) < ems < sum(most):
        share = (ems - sum(least)) / (sum(most) - sum(least))
        wanted = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    else:
        wanted = most if ems >= sum(most) else least
    return [room * each / sum(wanted) + (width - room) / count for each in wanted], size
