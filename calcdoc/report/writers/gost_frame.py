"""Draws the GOST frame as a picture, for the background of WeasyPrint's pages."""

from html import escape

from calcdoc.report import fonts
from calcdoc.report.page import FRAME, LEADING, PADDING, PT, Box, Page, StampCell

FAMILY = "Report, Report Fallback"
_THICK, _THIN = 0.5, 0.18  # mm
_LEFT_BLOCK = 65.0  # mm: the rows of changes and signatures, which are ruled thin


def frame(page: Page, cells: list[StampCell]) -> str:
    """Draw the whole framed sheet as SVG, without the numbers that differ from sheet to sheet."""
    thin, thick = [], [_outline(FRAME)]
    top = min((cell.box.y for cell in cells), default=0.0)
    for box in (cell.box for cell in cells):
        if box.x >= FRAME.x + _LEFT_BLOCK or box.y == top + 2 * box.height:
            thick.append(_outline(box))
        else:
            thin.append(_outline(box))
            thick.append(f"M{box.x:g} {box.y:g}v{box.height:g}" + f"M{box.x:g} {top:g}h{box.width:g}" * (box.y == top))
    beside = [*page.archive_cells(), page.format_note()] if cells else []
    thick += [_outline(cell.box) for cell in beside if cell.turned]
    width, height = page.size
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm"'
        f' viewBox="0 0 {width / PT:.3f} {height / PT:.3f}" font-family="{FAMILY}">'
        f'<g transform="scale({1 / PT:.6f})" fill="none" stroke="#000" stroke-linecap="square">'
        f'<path d="{"".join(thin)}" stroke-width="{_THIN}"/><path d="{"".join(thick)}" stroke-width="{_THICK}"/></g>'
        f"{''.join(map(_lettering, (*cells, *beside)))}</svg>"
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
    if cell.turned and texts:
        x, y = (box.x + box.width / 2) / PT, (box.y + box.height / 2) / PT
        return f'<g transform="rotate(-90 {x:.2f} {y:.2f})">{"".join(texts)}</g>'
    return "".join(texts)
