"""The rows of all the tables of bar forces, or of reactions, as one list: their numbers, and the cells they are in."""

from bisect import bisect_right
from collections.abc import Collection, Sequence

import numpy as np
from msgspec import Struct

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


class Sum(Struct, frozen=True, gc=False):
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
        self._files = [export.table.name for export in exports]
        self.starts: list[int] = []  # the number of each table's first row
        self.names: list[LoadName] = []  # each once
        self.loads: list[int] = []  # of each row, as a place in `names`
        self.sections: list[str] = []
        self.rows_of: dict[str, list[int]] = {}  # by element
        self.parts: tuple[list[float], ...] = ([], [], [])
        self._typed: dict[tuple[int, int], str] = {}  # by row and part, for cells that are more than a plain number
        self._givens: dict[tuple[int, int, float, int, bool], Given | None] = {}  # a cell serves both pairings
        self._held: dict[int, set[int]] = {}  # the loads of each [[table]], in all its sheets
        codes: dict[LoadName, int] = {}
        for export, directions in zip(exports, self.directions, strict=True):
            self.starts.append(start := len(self.loads))
            names = load_names(export, cases)
            self.loads += [codes.setdefault(name, len(codes)) for name in names]
            self._held.setdefault(id(export.source), set()).update(self.loads[start:])
            self.sections += export.texts("section")
            ids = {text: own for text in set(export.texts(ID)) if (own := element_id(text)) in elements}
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

    def loads_beside(self, rows: Collection[int]) -> set[int]:
        """Return the loads that any element has in the tables of these rows, as places in `names`."""
        sources = {id(self.exports[number].source) for number in set(map(self.table_of, rows))}
        return {code for source in sources for code in self._held[source]}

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

    def _cell(self, row: int, part: int, value: float, sign: int, is_cited: bool) -> Given | None:
        """Return the input that one cell gives; None if its table has no such column."""
        number = self.table_of(row)
        table, directions, at = self.exports[number].table, self.directions[number], row - self.starts[number]
        if not (cells := table.columns.get(directions.keys[part])):
            return None
        is_reversed, origin = sign * directions.signs[part] < 0, self._files[number]
        typed = self._typed.get((row, part)) or f"{cells.texts[at]} {cells.unit}"
        if is_cited:
            origin = f"{self.place(row)}: {origin}, {cells.letter}{table.rows[at]}{_REVERSED * is_reversed}"
        return Given(value, negated(typed) if is_reversed and value else typed, origin)

    def given(self, source: Sum, part: int, value: float, sign: int, is_cited: bool) -> Given:
        """Return a value, times `sign`, as an input. It names its element, section and cells, or else only its file."""
        value, row = sign * value + 0.0, source.rows[0]
        if source.factors == (1.0,):
            key = (row, part, value, sign, is_cited)
            if found := self._givens.get(key) or self._givens.setdefault(key, self._cell(*key)):
                return found
        words = f"{value / (1e6 if part else 1e3):.6f}".rstrip("0").removesuffix(".")
        origin = (
            f"{self.place(row)}: {self._cells(source, part, sign)}" if is_cited else self._files[self.table_of(row)]
        )
        return Given(value, f"{words} {'kN*m' if part else 'kN'}", origin)

    def _cells(self, source: Sum, part: int, sign: int) -> str:
        """Write a sum by its cells: "1.35 × F4 (forces.csv) + 1.5 × F8"."""
        terms, last = [], -1
        for factor, row in zip(source.factors, source.rows, strict=True):
            number = self.table_of(row)
            table, directions, at = self.exports[number].table, self.directions[number], row - self.starts[number]
            if not (cells := table.columns.get(directions.keys[part])):
                continue
            cell, is_reversed = f"{cells.letter}{table.rows[at]}", sign * directions.signs[part] < 0
            factor = -factor if is_reversed else factor
            term = f"{abs(factor):.10g} × {cell}" + (f" ({table.name})" if number != last else "")
            terms.append(("− " if factor < 0 else "+ ") + term)
            last = number
        return " ".join(terms).removeprefix("+ ") or "0"
