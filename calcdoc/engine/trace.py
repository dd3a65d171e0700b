"""The trace: everything that a calculation did, as plain data. Reports and audits read nothing else.

Values are in base units (mm, N, MPa, rad). A `unit` beside one gives its dimension.
"""

import math
from collections.abc import Iterable, Iterator
from typing import Literal

from msgspec import Struct, field

from calcdoc.engine.figures import Curve, Figure, Line, Point
from calcdoc.engine.operations import Term
from calcdoc.engine.remarks import Remark
from calcdoc.engine.sources import Clause, Source
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.units import Language

FORMAT = 1

OPTION = "options."  # the start of an option's key
LOAD = "load."  # and of a load's
SELECT = "shear_reinforcement.select"  # among a member's inputs, if its bars are chosen by the program

Verdict = Literal["pass", "incomplete", "not_applicable", "fail"]
VERDICTS: tuple[Verdict, ...] = ("pass", "incomplete", "not_applicable", "fail")  # from best to worst
UnitSystem = Literal["si", "mkgf", "us"]
Detail = Literal["summary", "governing", "full"]  # whose workings a report has: none, the worst members', or all
Engine = Literal["weasyprint", "typst"]
EntryKind = Literal[
    "input",  # from the project
    "default",  # assumed, since the project is silent
    "placed",  # measured on the contour by the geometry code
    "formula",
    "lookup",  # read from a table of the source
    "solved",  # found by a search
    "check",  # a ratio of action to resistance, which holds up to 1
]


class Given(Struct, frozen=True):
    """An input: its value in base units (or a word, or a switch), and how the user typed it."""

    value: float | str | bool
    typed: str
    origin: str = ""  # the key or cell that it came from, where that is not simply the member's own key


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


Item = Entry | Statement | Grid | RowTable | Figure


class Part(Struct, frozen=True):
    title: Text | None
    items: tuple[Item, ...]


class Working(Struct, frozen=True):
    """One sheet of a method, worked for one load on one contour."""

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
        """A research method is never named without saying so."""
        return name if self.normative else name + Text(" (not normative)", " (ненормативный)")


class Result(Struct, frozen=True):
    """One member by one method."""

    method: MethodInfo
    verdict: Verdict
    utilization: float | None
    load: str | None
    warnings: tuple[Text, ...]  # the words of `remarks`, which a trace of 0.2.0 lacks
    workings: tuple[Working, ...]
    loads: tuple[LoadRow, ...] = ()
    remarks: tuple[Remark, ...] = ()


class MemberTrace(Struct, frozen=True):
    id: str
    kind: str
    given: dict[str, Given]  # every input by its dotted key, loads apart
    results: tuple[Result, ...]  # the first decides the verdict
    length_unit: str = ""  # the unit in which its lengths read best, if not the system's own
    figures: tuple[Figure, ...] = ()  # that compare its results
    options: dict[str, dict[str, Given]] = field(default_factory=dict)  # by method, then by option
    notes: str = ""  # the user's own, a paragraph to a line
    worked: bool = True  # or else its results have loads and verdicts but no workings, as the level of detail asks
    stand_in: str = ""  # the id of the like member whose working is printed instead
    remarks: tuple[Remark, ...] = ()  # made as its files were read; each of its results repeats them


class Heading(Struct, frozen=True):
    """The project's `[document]` table."""

    language: Language = "ru"
    units: UnitSystem = "si"
    fields: dict[str, str] = field(default_factory=dict)  # its keys where given, "logo" as base64; and "file"


class Spot(Struct, frozen=True):
    """A joint on a plan. Its curves are in its own axes, from `at`; its utilization is its member's."""

    id: str
    at: Point
    angle: float = 0.0
    support: Curve | None = None
    basic: tuple[Curve, ...] = ()  # the governing contour
    outer: tuple[Curve, ...] = ()  # and the one beyond the bars

    def placed(self, points: Iterable[Point]) -> list[Point]:
        """In the plan's coordinates."""
        cos, sin, (left, bottom) = math.cos(self.angle), math.sin(self.angle), self.at
        return [(left + x * cos - y * sin, bottom + x * sin + y * cos) for x, y in points]


class Plan(Struct, frozen=True):
    """A floor, in mm and in its drawing's coordinates."""

    file: str
    unit: str  # the drawing's
    lines: tuple[Line, ...]  # slabs, openings and walls
    spots: tuple[Spot, ...]  # also of joints that are not among the trace's members
    unchecked: tuple[tuple[Point, Text], ...] = ()


class Bill(Struct, frozen=True):
    """A member's shear reinforcement, for the outputs that have no steps."""

    chosen: bool  # by the program
    layout: dict[str, float]  # by the keys of the project file
    bars: tuple[Point, ...] = ()  # measured as its spot's curves are
    mass: float | None = None
    words: tuple[str, ...] = ()  # its class


class Trace(Struct, frozen=True):
    version: str
    heading: Heading
    members: tuple[MemberTrace, ...]
    figures: tuple[Figure, ...] = ()  # that hold for all members, such as the sign convention
    format: int = FORMAT
    plans: tuple[Plan, ...] = ()
    notices: tuple[Text, ...] = ()  # of what was read but not used: the words of `remarks`
    remarks: tuple[Remark, ...] = ()


def file_key(key: str, method: str) -> str:
    """An entry's key as the project file spells it."""
    return key.replace(OPTION, f"{OPTION}{method}.").replace(LOAD, "loads.")
