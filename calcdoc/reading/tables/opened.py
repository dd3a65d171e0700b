"""One table as it was read: its cells by key, its faults, and what was left out of it."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.model.spelling import shown
from calcdoc.reading.tables.cells import CellReader, Cells
from calcdoc.reading.tables.keys import ID, short

LISTED = 5  # faults of one kind, or cells in a notice; the rest are counted


class Faults:
    """A list of faults that keeps only the first few of each kind."""

    def __init__(self) -> None:
        self._kept: list[tuple[Hashable, int, Fault]] = []
        self._counts: Counter[Hashable] = Counter()

    def __bool__(self) -> bool:
        return bool(self._kept)

    def add(self, fault: Fault, kind: Hashable = None, times: int = 1) -> None:
        kind = kind or len(self._kept)
        if (count := self._counts[kind]) < LISTED:
            self._kept.append((kind, count + 1, fault))
        self._counts[kind] += times

    def __iter__(self) -> Iterator[Fault]:
        listed = Counter(kind for kind, _, _ in self._kept)
        for kind, place, fault in self._kept:
            yield fault
            if place == listed[kind] and (more := self._counts[kind] - place):
                yield Fault(Text("and {n} more like this", "и ещё таких же: {n}").format(n=more), fault.file)


class LeftOut(NamedTuple):
    """A remark on a table whose rows are not yet matched to members."""

    remark: Remark
    rows: Sequence[int] = ()  # those that it concerns, as the spreadsheet numbers them
    id: str = ""  # or the member that it concerns, if the project has one so named
    letter: str = ""  # of the unread column that it is about


@dataclass
class OpenedTable:
    """A table's rows of values, by column."""

    path: Path
    sheet: str
    faults: Faults
    rows: Sequence[int] = ()  # as the spreadsheet numbers them
    columns: dict[str, Cells] = field(default_factory=dict)
    reader: CellReader = field(default_factory=lambda: CellReader((), ""))
    findings: list[LeftOut] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)  # the findings, once their members are known
    is_sound: bool = True
    needs_id: bool = True  # cells pasted for one member do not
    folders: int = 0  # how many of those above the file it takes to tell it from another table's

    @property
    def name(self) -> str:
        """Return the table's name with no needless folder, since it is printed in reports."""
        file = "/".join(self.path.parts[-1 - self.folders :])
        return f"{file}, {self.sheet}" if self.sheet else file

    def cell(self, key: str, place: int) -> str:
        column = self.columns.get(key) or self.columns.get(ID)
        return f"{column.letter if column else ''}{self.rows[place]}"

    def refuse(self, text: Text, where: str = "", kind: Hashable = None, member: str = "", times: int = 1) -> None:
        self.is_sound = False
        place = ", ".join(filter(None, (shown(self.sheet), where)))
        self.faults.add(Fault(text, str(self.path), member, place), kind and (self.name, kind), times)

    def refuse_cell(self, text: Text, key: str, place: int, kind: Hashable, member: str = "", times: int = 1) -> None:
        header = self.columns[key].header if key in self.columns else short([key])
        self.refuse(text, f"{self.cell(key, place)} ({header})", (key, kind), member, times)
