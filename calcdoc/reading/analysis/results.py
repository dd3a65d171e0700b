"""The rows of all the tables of bar forces, or of reactions, as one list: their numbers, and the cells they are in."""

from bisect import bisect_right
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.reading.analysis.directions import Directions, directions_of
from calcdoc.reading.analysis.export import Export
from calcdoc.reading.analysis.load_names import LoadName, load_names
from calcdoc.reading.analysis.structure import element_id
from calcdoc.reading.tables.cells import negated
from calcdoc.reading.tables.keys import ID

_BLANK = Text("the value is blank; give it, and write 0 if there is none", "значение не задано; впишите его или 0")
_REVERSED = " × (−1)"


class Sum(NamedTuple):
    """Where a value comes from: rows, each times its factor."""

    factors: tuple[float, ...]
    rows: tuple[int, ...]


def summed(value: float, part: int) -> float:
    """Round a sum of rows to what its printed form, in kN or kN·m to six places, reads back as."""
    return round(value * 1000) / 1000 if part == 0 else float(round(value))


class Results:
    """Rows that are numbered through all the tables. Only those of the elements that are asked for are read.

    A row has three parts: its force, with compression positive, and its two moments, in N and N·mm.
    """

    def __init__(self, exports: Sequence[Export], elements: Collection[str], cases: Collection[str]) -> None:
        """Read the rows of these `elements`. What is wrong goes to the tables' faults."""
        self.exports, self.directions = exports, [directions_of(export) for export in exports]
        self.starts: list[int] = []  # the number of each table's first row
        self.names: list[LoadName] = []  # each once
        self.loads: list[int] = []  # of each row, as a place in `names`
        self.sections: list[str] = []
        self.rows_of: dict[str, list[int]] = {}  # by element
        self.parts: tuple[list[float], ...] = ([], [], [])
        self._typed: dict[tuple[int, int], str] = {}  # by row and part, for cells that are more than a plain number
        self._origins: dict[int, str] = {}  # by row: how those of its cells begin
        self._givens: dict[tuple[int, int, float, int], Given | None] = {}  # a cell serves both pairings of moments
        codes: dict[LoadName, int] = {}
        for export, directions in zip(exports, self.directions, strict=True):
            self.starts.append(start := len(self.loads))
            names = load_names(export, cases)
            self.loads += [codes.setdefault(name, len(codes)) for name in names]
            self.sections += export.texts("section")
            ids = {text: id for text in set(export.texts(ID)) if (id := element_id(text)) in elements}
            places = [place for place, text in enumerate(export.texts(ID)) if text in ids]
            for place, text in zip(places, map(export.texts(ID).__getitem__, places), strict=True):
                self.rows_of.setdefault(ids[text], []).append(start + place)
            places = [place for place in places if names[place].kind not in ("mode", "unnamed")]
            for part, values in enumerate(self.parts):
                values += self._numbers(export, directions, part, places)
        self.names = list(codes)

    def _numbers(self, export: Export, directions: Directions, part: int, places: list[int]) -> list[float]:
        table, key, whole = export.table, directions.keys[part], np.zeros(len(export.table.rows))
        if key and places:
            cells = table.columns[key]
            values, typed, faults = table.reader.numbers(cells._replace(texts=[cells.texts[at] for at in places]))
            for number in np.flatnonzero(np.isnan(values)).tolist():
                fault = faults.get(number, _BLANK)
                table.refuse_cell(fault, key, places[number], fault.en[-30:])
            self._typed |= {(self.starts[-1] + places[number], part): text for number, text in typed.items()}
            whole[places] = directions.signs[part] * values + 0.0
        numbers: list[float] = whole.tolist()
        return numbers

    def table_of(self, row: int) -> int:
        """Return the place in `exports` of the table that has a row."""
        return bisect_right(self.starts, row) - 1

    def place(self, row: int) -> str:
        """Name a row's element and section in the file's own words: "Элемент 11, Сечение 3"."""
        number = self.table_of(row)
        columns, at = self.exports[number].table.columns, row - self.starts[number]
        named = (columns[key] for key in (ID, "section") if key in columns)
        return ", ".join(f"{cells.header} {cells.texts[at]}" for cells in named)

    def line(self, row: int) -> str:
        """Name a row as a spreadsheet does: "forces.xls, 17"."""
        table = self.exports[number := self.table_of(row)].table
        return f"{table.name}, {table.rows[row - self.starts[number]]}"

    def _cell(self, row: int, part: int, value: float, sign: int) -> Given | None:
        """Return the input that one cell gives; None if its table has no such column."""
        number = self.table_of(row)
        table, directions, at = self.exports[number].table, self.directions[number], row - self.starts[number]
        if not (cells := table.columns.get(directions.keys[part])):
            return None
        if (start := self._origins.get(row)) is None:
            start = self._origins[row] = f"{self.place(row)}: {table.name}, "
        is_reversed = sign * directions.signs[part] < 0
        typed = self._typed.get((row, part)) or f"{cells.texts[at]} {cells.unit}"
        origin = f"{start}{cells.letter}{table.rows[at]}{_REVERSED * is_reversed}"
        return Given(sign * value + 0.0, negated(typed) if is_reversed and self.parts[part][row] else typed, origin)

    def given(self, source: Sum, part: int, value: float, sign: int = 1) -> Given:
        """Return a value, times `sign`, as an input that names its element, its section and its cells."""
        if source.factors == (1.0,):
            key = (source.rows[0], part, value, sign)
            if found := self._givens.get(key) or self._givens.setdefault(key, self._cell(*key)):
                return found
        terms, last = [], -1
        for factor, row in zip(*source, strict=True):
            number = self.table_of(row)
            table, directions, at = self.exports[number].table, self.directions[number], row - self.starts[number]
            if not (cells := table.columns.get(directions.keys[part])):
                continue
            cell, is_reversed = f"{cells.letter}{table.rows[at]}", sign * directions.signs[part] < 0
            factor = -factor if is_reversed else factor
            term = f"{abs(factor):.10g} × {cell}" + (f" ({table.name})" if number != last else "")
            terms.append(("− " if factor < 0 else "+ ") + term)
            last = number
        words = f"{(sign * value + 0.0) / (1e6 if part else 1e3):.6f}".rstrip("0").removesuffix(".")
        origin = f"{self.place(source.rows[0])}: {' '.join(terms).removeprefix('+ ') or '0'}"
        return Given(sign * value + 0.0, f"{words} {'kN*m' if part else 'kN'}", origin)
