"""Prints a long table of candidate contours short: the one that is worked, and the few next to it."""

from functools import partial

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Grid, Ratio
from calcdoc.report.document import Document
from calcdoc.report.outline.steps import add_grid

_FEW = 4
_WORST = Text(": the worst {n} of {all}", ": наиболее невыгодные {n} из {all}")


def add_short_grid(doc: Document, grid: Grid) -> None:
    """Add a table. Of many rivals only the worst are printed, and any that fails; the whole table is folded."""
    ratios = [max((cell.value for cell in row if isinstance(cell, Ratio)), default=0.0) for row in grid.rows]
    worst = sorted(range(len(ratios)), key=lambda number: -ratios[number])[:_FEW]
    kept = [number for number, ratio in enumerate(ratios) if number in (*worst, *grid.marked) or ratio > 1]
    if not grid.marked or not any(ratios) or len(kept) >= len(ratios) - 1:
        add_grid(doc, grid)
        return
    caption = grid.caption + _WORST.format(n=len(kept), all=len(ratios))
    rows, marked = tuple(grid.rows[number] for number in kept), tuple(map(kept.index, grid.marked))
    add_grid(doc, replace(grid, caption=caption, rows=rows, marked=marked))
    doc.fold(grid.caption, partial(add_grid, grid=grid))
