"""What WeasyPrint's page needs beyond CSS: the GOST frame as a picture, and the widths of a table's columns."""

import re
from html import escape
from typing import NamedTuple

from calcdoc.report import fonts
from calcdoc.report.document import Runs, Table
from calcdoc.report.page import FRAME, LEADING, PADDING, PT, Box, Page, StampCell

FAMILY = "Report, Report Fallback"
_THICK, _THIN = 0.5, 0.18  # mm
_LEFT_BLOCK = 65.0  # mm: the rows of changes and signatures, which are ruled thin
_TABLE_SIZE, _SMALLEST = 9.25, 6.5  # pt
_CELL_PADDING = 1.15  # em: that of report.css on both sides, the rule, and a little for kerning
_LONGEST_WORD = 13.0  # em; a longer one is broken rather than have the whole table set smaller
_SCRIPT = 0.72


class Columns(NamedTuple):
    size: float  # pt
    shares: list[float]  # per cent


def frame(page: Page, cells: list[StampCell]) -> str:
    """The whole sheet as SVG, without the numbers that differ from sheet to sheet."""
    thin, thick = [], [_outline(FRAME)]
    top = min((cell.box.y for cell in cells), default=0.0)
    for box in (cell.box for cell in cells):
        if box.x >= FRAME.x + _LEFT_BLOCK or box.y == top + 2 * box.height:
            thick.append(_outline(box))
        else:
            thin.append(_outline(box))
            thick.append(f"M{box.x:g} {box.y:g}v{box.height:g}" + f"M{box.x:g} {top:g}h{box.width:g}" * (box.y == top))
    width, height = page.size
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm"'
        f' viewBox="0 0 {width / PT:.3f} {height / PT:.3f}" font-family="{FAMILY}">'
        f'<g transform="scale({1 / PT:.6f})" fill="none" stroke="#000" stroke-linecap="square">'
        f'<path d="{"".join(thin)}" stroke-width="{_THIN}"/><path d="{"".join(thick)}" stroke-width="{_THICK}"/></g>'
        f"{''.join(map(_lettering, cells))}</svg>"
    )


def _outline(box: Box) -> str:
    return f"M{box.x:g} {box.y:g}h{box.width:g}v{box.height:g}h{-box.width:g}z"


def _lettering(cell: StampCell) -> str:
    box, step = cell.box, cell.size * LEADING
    baseline = (box.y + box.height / 2) / PT - step * (len(cell.lines) - 1) / 2 + 0.3 * cell.size
    texts = []
    for row, line in enumerate(cell.lines):
        x = box.x / PT + ((box.width / PT - fonts.width(line) * cell.size) / 2 if cell.centred else PADDING / PT)
        words = escape("".join(filter(str.isprintable, line)))  # XML has no control characters
        texts.append(f'<text x="{x:.2f}" y="{baseline + row * step:.2f}" font-size="{cell.size:g}">{words}</text>')
    return "".join(texts)


def columns(table: Table, width: float) -> Columns:
    """Fits the table to `width` in mm. Left to itself WeasyPrint lets a table overflow, and is slow to measure it."""
    measured = [_extent(title, "regular", whole=False) for title in table.head]
    least = [word for word, _ in measured]
    most = [max(word, line / 2) for word, line in measured]  # a title may well take two lines
    for row in table.rows:
        column = 0
        for cell in row.cells:
            if cell.span == 1 and column < len(least):
                word, line = _extent(cell.text, "bold" if row.marked or cell.tone == "bad" else "regular", cell.numeric)
                least[column], most[column] = max(least[column], word), max(most[column], line)
            column += cell.span
    if not least:
        return Columns(_TABLE_SIZE, [])
    least = [min(word, _LONGEST_WORD) for word in least]
    size = max(min(_TABLE_SIZE, width / PT / sum(least)), _SMALLEST)
    room = width / PT / size
    if sum(most) <= room:
        widths = most
    elif sum(least) < room:
        part = (room - sum(least)) / (sum(most) - sum(least))
        widths = [word + part * (line - word) for word, line in zip(least, most, strict=True)]
    else:  # the widest give way first, so that numbers are the last to break
        ordered = sorted(least)
        cap = max((room - sum(ordered[:kept])) / (len(ordered) - kept) for kept in range(len(ordered)))
        widths = [min(word, cap) for word in least]
    return Columns(round(size, 2), [round(100 * each / sum(widths), 2) for each in widths])


def _extent(runs: Runs, face: fonts.Face, whole: bool) -> tuple[float, float]:
    """Of the longest word and of all on one line, in em and with the cell's padding."""
    longest = word = line = 0.0
    for text, italic, script in runs:
        its: fonts.Face = face if not italic else "bold_italic" if face == "bold" else "italic"
        for piece in re.split("( )", text):
            across = fonts.width(piece, its) * (_SCRIPT if script else 1)
            word = 0.0 if piece == " " and not whole else word + across
            longest, line = max(longest, word), line + across
    return longest + _CELL_PADDING, line + _CELL_PADDING
