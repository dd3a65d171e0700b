"""The trace of a result: everything that a method did, as plain data.

Values are in base units (mm, N, MPa, rad). A `unit` beside one gives its dimension.
"""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from calcdoc.engine.figures import Figure
from calcdoc.engine.operations import Term
from calcdoc.engine.prose import ProseItem
from calcdoc.engine.remarks import Remark
from calcdoc.engine.sources import Clause, Source
from calcdoc.engine.text import Amount, Text

OPTION = "options."  # the start of an option's key
LOAD = "load."  # and of a load's
CONCLUSION = Text("Conclusion", "Вывод")  # the title of the part in which a study with no checks gives its answer

Verdict = Literal["pass", "incomplete", "not_applicable", "fail"]
VERDICTS: tuple[Verdict, ...] = ("pass", "incomplete", "not_applicable", "fail")  # from best to worst
EntryKind = Literal[
    "input",  # from the project
    "default",  # assumed, since the project is silent
    "placed",  # measured on the contour by the geometry code
    "formula",
    "lookup",  # read from a table of the source
    "solved",  # found by a search
    "check",  # a ratio of action to resistance, which holds up to 1
]


class SheetValue(Struct, frozen=True):
    """A value that is taken from a calculation sheet."""

    sheet: str  # its id
    name: str  # as that sheet spells it
    symbol: str
    title: Text
    value: float
    unit: str
    verdict: Verdict  # of the sheet

    @property
    def marked_symbol(self) -> str:
        """Return its symbol with its sheet's id above, which tells it from others that are spelled alike."""
        return f"{self.symbol}^({''.join(each for each in self.sheet[:30] if each.isalnum() or each in ' .-')})"


class Link(Struct, frozen=True):
    """The formula by which an input follows from sheets' values."""

    term: Term
    unit: str
    names: tuple[str, ...] = ()  # to which the term refers
    values: tuple[SheetValue, ...] = ()  # for which they stand


class Given(Struct, frozen=True):
    """An input: its value in base units (or a word, or a switch), and how the user typed it."""

    value: float | str | bool
    typed: str
    origin: str = ""  # the key or cell that it came from, where that is not simply the member's own key
    link: Link | None = None  # if it was typed as a formula


class Entry(Struct, frozen=True):
    """One value and how it came about."""

    name: str  # unique in its working; a value of a table's third row is "name[3]"
    kind: EntryKind
    symbol: str  # see `symbol_of`; "" for a choice. In a table's row its last letter, i, stands for the row's number
    title: Text
    value: float | str | bool
    unit: str = ""
    source: Clause | None = None
    term: Term | None = None  # for a formula or a check
    facts: tuple[Term, ...] = ()  # comparisons that hold, and that chose this formula or bound this search
    choices: tuple[str, ...] = ()  # the entries whose words chose this formula or this cell of a table
    row: int = 0  # from 1; 0 outside a table
    key: str = ""  # in the project file
    typed: str = ""
    origin: str = ""
    note: Text | None = None  # the meaning of a chosen word or case, or a remark on the formula


class Statement(Struct, frozen=True):
    """A rule of the source as it was tested, or a remark."""

    text: Text
    # "met" and "broken" are said of a requirement. With the others the text is a reason; "note" is neutral.
    status: Literal["met", "broken", "fail", "not_applicable", "incomplete", "warning", "note"]
    facts: tuple[Term, ...] = ()
    source: Clause | None = None


class Ratio(Struct, frozen=True):
    """A utilization in a table: it is rounded so as never to contradict its verdict."""

    value: float


Cell = Text | Amount | Ratio | None


class Grid(Struct, frozen=True):
    """A table of words and amounts."""

    caption: Text
    head: tuple[Text, ...]
    rows: tuple[tuple[Cell, ...], ...]
    marked: tuple[int, ...] = ()  # rows to stress, from 0


class RowTable(Struct, frozen=True):
    """Entries of a table, such as a contour's elements."""

    caption: Text
    kinds: tuple[Text, ...]  # of each row; the first row of each kind is worked in full
    entries: tuple[Entry, ...]  # in the order of working, row by row
    shown: tuple[str, ...]  # the names, without "[row]", to tabulate


Item = Entry | Statement | Grid | RowTable | Figure | ProseItem


class Part(Struct, frozen=True):
    title: Text | None
    items: tuple[Item, ...]


class Working(Struct, frozen=True):
    """One procedure of a method, worked for one load on one contour."""

    id: str
    title: Text | None
    parts: tuple[Part, ...]
    load: str = ""
    governs: bool = False

    def entries(self) -> Iterator[Entry]:
        for part in self.parts:
            for item in part.items:
                if isinstance(item, Entry):
                    yield item
                elif isinstance(item, RowTable):
                    yield from item.entries


class LoadRow(Struct, frozen=True):
    name: str
    given: dict[str, Given]
    utilization: float | None
    verdict: Verdict
    governs: bool


class MethodInfo(Struct, frozen=True):
    id: str
    title: Text
    normative: bool
    source: Source

    def marked(self, name: Text) -> Text:
        """Return the name, with "(not normative)" after it for a research method."""
        return name if self.normative else name + Text(" (not normative)", " (ненормативный)")


class Result(Struct, frozen=True):
    """The verdict and the workings of one member by one method."""

    method: MethodInfo
    verdict: Verdict
    utilization: float | None
    load: str | None
    warnings: tuple[Text, ...]  # the words of `remarks`, which a trace of 0.2.0 lacks
    workings: tuple[Working, ...]
    loads: tuple[LoadRow, ...] = ()
    remarks: tuple[Remark, ...] = ()


def file_key(key: str, method: str) -> str:
    """Return an entry's key as the project file spells it."""
    return key.replace(OPTION, f"{OPTION}{method}.").replace(LOAD, "loads.")
