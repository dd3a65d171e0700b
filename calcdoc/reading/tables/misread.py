"""Finds cells that can be read, but likely not as they were meant: shifted, or shown in another unit."""

from collections.abc import Iterator
from math import log, log1p, nan

import numpy as np

from calcdoc.engine.remarks import remark
from calcdoc.engine.text import Text, advice, mended
from calcdoc.model.spelling import shown
from calcdoc.reading.tables.cells import BLANKS
from calcdoc.reading.tables.keys import NAME
from calcdoc.reading.tables.layout import Layout, is_force, known_unit
from calcdoc.reading.tables.opened import LISTED, LeftOut, OpenedTable
from calcdoc.reading.tables.spreadsheet import Worksheet, letters

_WORDS = -3.0  # the size of a cell that is no number: far from that of any number
_TENFOLD = log(10)
_MAX_SHIFT = 3  # cells


def _size(text: str) -> float:
    """The order of magnitude of the number that the cell begins with."""
    try:
        return nan if text in BLANKS else log1p(min(abs(float(text.split()[0].replace(",", ".").lstrip("−"))), 1e30))
    except ValueError:
        return _WORDS


def shifted_rows(layout: Layout, sheet: Worksheet) -> Iterator[LeftOut]:
    """Finds the short rows of a text table whose cells are far more like those of the columns to their right."""
    rows, width = layout.headed.rows, layout.headed.width
    if not sheet.lengths or not rows:
        return
    numbers = np.array(rows.numbers)
    lengths = np.minimum(np.array(sheet.lengths)[numbers - 1], width)
    if lengths.min() == width:
        return
    sizes = np.array([list(map(_size, texts)) for texts in rows.columns[:width]]).T
    longest, is_shifted = lengths.max(), np.zeros(len(rows), bool)
    read = {each.header.column: each for each in layout.headed.columns if each.key and each not in layout.ignored}
    # With no full row to compare with, a name that dwarfs the force after it is the only sign.
    if (name := layout.read(NAME)) and longest <= max(read) and (after := name.header.column + 1) in read:
        is_shifted |= (sizes[:, after] >= 0) & (sizes[:, after - 1] - sizes[:, after] > _TENFOLD)
    usual = sizes[(lengths == longest) & ~is_shifted]
    low, high = (np.nan_to_num(each.reduce(usual, initial=nan), nan=_WORDS) for each in (np.fmin, np.fmax))
    misfit = np.fmax(np.fmax(low - sizes, sizes - high), 0)
    # One moment may well be like another, so a shift that begins among them cannot be told.
    starts = np.array([not (place in read and is_force(read[place].unit, "N*mm")) for place in range(width)])
    for by in range(1, min(_MAX_SHIFT + 1, width)):
        moved = np.fmax(np.fmax(low[by:] - sizes[:, :-by], sizes[:, :-by] - high[by:]), 0)
        gains = np.cumsum((misfit[:, :-by] - moved)[:, ::-1], axis=1)[:, ::-1]  # of a shift from each cell on
        is_shifted |= (lengths + by <= longest) & ((gains > _TENFOLD) & starts[:-by]).any(axis=1)
    if found := numbers[is_shifted].tolist():
        text = Text(
            "rows with fewer cells than the headers seem to have shifted left: {rows}.",
            "в строках меньше ячеек, чем заголовков, и значения, похоже, сдвинуты влево: {rows}.",
        ) + advice(
            "Put in the missing cell, or, if the last ones are blank, end the row with their separators.",
            "Впишите пропущенную ячейку, а если пусты последние, допишите разделители в конце строки.",
        )
        listed = ", ".join(map(str, found[:LISTED])) + ", …" * (len(found) > LISTED)
        yield LeftOut(remark("shifted-row", text, blocks_pass=True, rows=listed), found)


def other_units(table: OpenedTable, sheet: Worksheet) -> Iterator[LeftOut]:
    """Finds the numbers that a workbook's format shows in another unit than their header's."""
    found: dict[tuple[int, str], list[int]] = {}
    for (row, column), unit in sheet.units.items():
        found.setdefault((column, unit), []).append(row + 1)
    read = {cells.letter: cells for cells in table.columns.values() if known_unit(cells.unit)}
    for (column, unit), rows in found.items():
        if (cells := read.get(letters(column))) and known_unit(unit) != known_unit(cells.unit):
            text = mended(
                Text(
                    'the number format of {cell} shows "{unit}", but it was read in the unit of its header "{header}"',
                    "числовой формат ячейки {cell} показывает «{unit}», а прочитана она в единицах заголовка "
                    "«{header}»",
                ),
                Text(
                    "; correct the header or the format of the column's cells",
                    "; исправьте заголовок или формат ячеек столбца",
                ),
            )
            cell = f"{cells.letter}{rows[0]}"
            made = remark("unit-in-format", text, blocks_pass=True, cell=cell, unit=shown(unit), header=cells.header)
            yield LeftOut(made, rows)
