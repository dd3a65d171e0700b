"""The trace of a whole project: its members' results, and its floors. Reports and audits read nothing else.

The names of these classes, and of those in `engine.trace` and `engine.figures`, are the stored trace's types.
"""

import math
import re
from collections.abc import Iterable
from typing import Literal

from msgspec import Struct, field

from calcdoc.engine.figures import Curve, Figure, Line, Point
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry, Given, Result
from calcdoc.engine.units import Language
from calcdoc.model.digest import Digest

FORMAT = 1
OWN_SHEET = "sheet"  # the method's id where a sheet is the user's own file
REST = "*"  # in the order of chapters: all the members that it does not name
_CALC = re.compile(r"(?:.*\r)? *(?:```|~~~)[`~]*\s*calc\b", re.IGNORECASE)
SELECT = "shear_reinforcement.select"  # among a member's inputs, if its bars are chosen by the program
UnitSystem = Literal["si", "mkgf", "us"]
# Whose workings a report has: none, those of the worst of each kind or of each group of like members, or all.
Detail = Literal["summary", "typical", "governing", "full"]
WorkingForm = Literal["brief", "complete"]  # a trace that names none is printed complete, as 0.2.0 printed it
Engine = Literal["weasyprint", "typst"]


class SheetPicture(Struct, frozen=True):
    """A PNG or a JPEG that a sheet shows."""

    name: str  # as the sheet has it
    width: int  # pixels
    height: int
    content: tuple[str, ...]  # base64, in parts


class SheetText(Struct, frozen=True, cache_hash=True):
    """A calculation sheet as it was written."""

    file: str  # its bare name
    lines: tuple[str, ...]
    pictures: tuple[SheetPicture, ...] = ()

    @property
    def is_prose(self) -> bool:
        """Whether it calculates nothing, and so is only a chapter of the report."""
        return not any(map(_CALC.match, self.lines))

    def gives(self, given: Given | Entry) -> bool:
        """Return whether an input is the sheet's own, and not the project's. Its origin is then "file:line"."""
        return given.origin.rpartition(":")[0] == self.file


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
    show: bool = False  # the user asks for its working at any level of detail
    digest: Digest | None = None  # its row in the schedules; only the trace of a report has it, since 0.3.0
    level: str = ""  # the name of its storey, if its floor has levels
    also: tuple[Result, ...] = ()  # of its first method under other loads, each with the row of that load alone
    sheet: SheetText | None = None
    bar_type: tuple[float, ...] = ()  # the layout that it shares with other joints, as its `Member` has it

    @property
    def is_prose(self) -> bool:
        """Whether it is a sheet that is only a chapter of text."""
        return self.sheet is not None and self.sheet.is_prose and self.results[0].verdict == "pass"

    @property
    def mark(self) -> str:
        """Return its id without the storey."""
        return _mark(self.id, self.level)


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
    pair: tuple[str, ...] = ()  # the two joints, if it is the contour round both

    def placed(self, points: Iterable[Point]) -> list[Point]:
        """Convert points from the joint's own axes to the plan's coordinates."""
        cos, sin, (left, bottom) = math.cos(self.angle), math.sin(self.angle), self.at
        return [(left + x * cos - y * sin, bottom + x * sin + y * cos) for x, y in points]


class GridAxis(Struct, frozen=True):
    """An axis of the building, such as "А" or "3". The plan draws its bubble at one of the ends."""

    name: str
    start: Point
    end: Point


class DrawingFault(Struct, frozen=True):
    """What could not be read in a drawing, such as a line that does not close. The plan shows where it is."""

    points: tuple[Point, ...]  # a line through them; or one point, which is ringed
    why: Text  # a few words for the legend; faults with the same words share a number on the plan
    closed: bool = False  # as the box round an entity is


class Plan(Struct, frozen=True):
    """A floor, in mm and in its drawing's coordinates."""

    file: str
    unit: str  # the drawing's
    lines: tuple[Line, ...]  # slabs, openings and walls
    spots: tuple[Spot, ...]  # also of joints that are not among the trace's members
    unchecked: tuple[tuple[Point, Text], ...] = ()
    axes: tuple[GridAxis, ...] = ()
    faults: tuple[DrawingFault, ...] = ()
    level: str = ""  # the storey's name, which begins the ids of its joints
    elevation: float = 0.0
    group: int = 0  # like storeys have the same, from 1
    scale: float = 1.0  # how many times smaller than the building the drawing is

    def mark(self, id: str) -> str:
        """Return a joint's mark, which is the same on like storeys."""
        return _mark(id, self.level)


def _mark(id: str, level: str) -> str:
    return id.removeprefix(id_at(level, "")) if level else id


def id_at(level: str, mark: str) -> str:
    """Return the id of the joint that has this mark on a storey."""
    return f"{level}-{mark}"


class Bill(Struct, frozen=True):
    """A member's shear reinforcement, for the outputs that have no steps."""

    chosen: bool  # by the program
    layout: dict[str, float]  # by the keys of the project file
    bars: tuple[Point, ...] = ()  # measured as its spot's curves are
    mass: float | None = None
    words: tuple[str, ...] = ()  # its class
    suffices: bool = True  # or else no layout passes, and this is only the best
    angle: float = 0.0  # of the joint's own axes, along which its grid runs


class Acceptance(Struct, frozen=True):
    """The engineer's answer to a remark. It changes no verdict."""

    remark: str  # its code
    reason: str
    members: tuple[str, ...] = ()  # as typed; none stands for all that have the remark


class Trace(Struct, frozen=True):
    version: str
    heading: Heading
    members: tuple[MemberTrace, ...]
    figures: tuple[Figure, ...] = ()  # that hold for all members, such as the sign convention
    format: int = FORMAT
    plans: tuple[Plan, ...] = ()
    notices: tuple[Text, ...] = ()  # of what was read but not used: the words of `remarks`
    remarks: tuple[Remark, ...] = ()
    acceptances: tuple[Acceptance, ...] = ()
    omitted: int = 0  # how many of the project's members were not asked for
    feeding: tuple[MemberTrace, ...] = ()  # those of them that are sheets and feed its members; they are not printed
