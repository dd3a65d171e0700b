"""Loads that are kept as columns of numbers, since a building has too many to make an object of each."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Protocol, overload

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from calcdoc.engine.trace import Given
from calcdoc.model.project import Load

Numbers = NDArray[np.float64]
Places = NDArray[np.intp]


class LoadColumn(Struct, frozen=True):
    values: Numbers  # in base units; NaN where the cell is blank
    texts: Sequence[str]
    unit: str  # what follows a text to make it a typed quantity: " kN"
    typed: dict[int, str]  # by place, for the cells that are more than a plain number
    origin: str  # all but the row's number: "loads.xlsx, РСУ, B"
    change: str = ""  # what follows the row's number: " (negate)"


class LoadSource(Protocol):
    """Many loads, each at its place, whose inputs are made only for those that are printed."""

    def values(self) -> Mapping[str, Numbers]:
        """Return, by key, the values of all the loads, with NaN where one does not give it."""

    def given(self, place: int, is_cited: bool = True) -> dict[str, Given]:
        """Return a load's inputs. Unless they are cited, their origins need not name their cells."""

    def typed(self, key: str, places: Places) -> Iterable[str]:
        """Return how a key was typed at these places; nothing if no cell of it can have been misread."""


class Block(Struct, frozen=True, eq=False):
    """The loads of one table, for all its members."""

    rows: Sequence[int]  # as the spreadsheet numbers them
    columns: Mapping[str, LoadColumn]

    def values(self) -> Mapping[str, Numbers]:
        return {key: column.values for key, column in self.columns.items()}

    def typed(self, key: str, places: Places) -> Iterable[str]:
        column = self.columns.get(key)
        return (column.typed.get(at) or column.texts[at] for at in places.tolist()) if column else ()

    def given(self, place: int, is_cited: bool = True) -> dict[str, Given]:
        row = self.rows[place]
        return {
            key: Given(
                value,
                column.typed.get(place) or column.texts[place] + column.unit,
                f"{column.origin}{row}{column.change}",
            )
            for key, column in self.columns.items()
            if (value := column.values.item(place)) == value
        }


class LoadList(Sequence[Load]):
    """A member's loads: those of the project file, then its rows of each table."""

    def __init__(
        self,
        names: Sequence[str],
        written: Sequence[Load],
        parts: Sequence[tuple[LoadSource, Places]],
        is_concurrent: bool = True,
    ) -> None:
        self.names, self.written, self.parts = names, written, parts
        self.is_concurrent = is_concurrent  # or else some are an envelope's, and a name does not pair them with others

    def __len__(self) -> int:
        return len(self.names)

    @overload
    def __getitem__(self, index: int) -> Load: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Load]: ...
    def __getitem__(self, index: int | slice) -> Load | Sequence[Load]:
        if isinstance(index, slice):
            return tuple(self[number] for number in range(len(self))[index])
        number = range(len(self))[index]
        if (left := number - len(self.written)) < 0:
            return self.written[number]
        for block, places in self.parts:
            if left < len(places):
                return Load(self.names[number], block.given(places.item(left)))
            left -= len(places)
        raise IndexError(index)

    def __iter__(self) -> Iterator[Load]:
        return self.each(is_cited=True)

    def each(self, is_cited: bool) -> Iterator[Load]:
        yield from self.written
        given = (block.given(place, is_cited) for block, places in self.parts for place in places.tolist())
        yield from map(Load, self.names[len(self.written) :], given)

    def arrays(self) -> dict[str, Numbers]:
        """Return, by key, the values of all the loads, with NaN where one does not give it."""
        arrays: dict[str, Numbers] = {}

        def column(key: str) -> Numbers:
            return arrays[key] if key in arrays else arrays.setdefault(key, np.full(len(self), np.nan))

        for number, load in enumerate(self.written):
            for key, given in load.given.items():
                column(key)[number] = given.value
        start = len(self.written)
        for block, places in self.parts:
            for key, each in block.values().items():
                column(key)[start : start + len(places)] = each[places]
            start += len(places)
        return arrays


def by_keys_given(arrays: Mapping[str, Numbers], size: int) -> Iterator[tuple[list[str], Places]]:
    """Yield the groups of loads that give the same keys, in the order of each group's first load."""
    codes = np.zeros(size, np.int64)
    for bit, values in enumerate(arrays.values()):
        codes[np.isnan(values)] |= 1 << bit
    for code in dict.fromkeys(codes.tolist()):
        yield [key for bit, key in enumerate(arrays) if not code >> bit & 1], np.flatnonzero(codes == code)
