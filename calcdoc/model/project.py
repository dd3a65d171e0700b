"""A validated project: its members and their loads, with lengths in mm, forces in N and angles in rad."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from msgspec import Struct, field

from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.engine.units import Language
from calcdoc.geometry.shapes import ORIGIN, Element, Point, Polygon, Region
from calcdoc.geometry.walls import SupportShape
from calcdoc.model.project_trace import Acceptance, DrawingFault, GridAxis, Heading, SheetText

MAX_MEMBERS = 100_000


class Load(Struct, frozen=True):
    name: str
    given: dict[str, Given]  # by the keys of the file: "F", "Mx", "Q"


class Member(Struct, frozen=True, kw_only=True):
    id: str
    kind: str
    method: str
    compare: tuple[str, ...] = ()
    given: dict[str, Given] = field(default_factory=dict)  # by dotted key: "slab.h0", "openings.1.x"
    loads: Sequence[Load] = ()
    options: dict[str, dict[str, Given]] = field(default_factory=dict)  # by method, then by option
    notes: str = ""  # a paragraph to a line
    remarks: tuple[Remark, ...] = ()  # of what its files held that was left out or may be misread
    show: bool = False  # its working is printed at any level of detail
    show_loads: tuple[str, ...] = ()  # the names of its loads that are worked besides the governing one
    # The layout that it shares with other joints, where bars are chosen in types: the diameter, the spacing, the
    # first row, the spacing of rows and their number.
    bar_type: tuple[float, ...] = ()


class Punching(Member, frozen=True, kw_only=True):
    """A joint. All its shapes are measured from the support's centroid."""

    support: SupportShape
    support_shift: Point = ORIGIN  # what was added to a polygon's points to bring its centroid to the origin
    heads: tuple[Region, ...] = ()  # the outline of each step, the innermost first; `given` has their depths
    openings: tuple[Region, ...] = ()
    edges: dict[str, float] = field(default_factory=dict)  # clear gaps, by side
    outline: Polygon | None = None
    contour: tuple[Element, ...] = ()  # empty unless the user drew it


class ContourMember(Member, frozen=True, kw_only=True):
    unit: str = "mm"  # in which it was drawn; `elements` are in mm all the same
    elements: tuple[Element, ...]


class SheetMember(Member, frozen=True, kw_only=True):
    text: SheetText
    declared: Any  # the `Method` that its text declares
    scope: Any = None  # and the `Scope` of its names


class Level(Struct, frozen=True):
    """Where a floor stands in the analysis model, in mm."""

    name: str
    elevation: float
    group: int  # like storeys, which one [[floor]] gives, have the same
    origin: Point = ORIGIN  # the point of the drawing that is the model's (0, 0)


class Floor(Struct, frozen=True):
    """A plan that was read from a drawing, in mm and in the drawing's own coordinates."""

    file: str
    unit: str  # the drawing's, for a plan that is written to lie over it
    slabs: tuple[Polygon, ...]
    openings: tuple[Region, ...]
    walls: tuple[Polygon, ...]
    # By the joint's id: its support's centroid, or the middle of a wall's tip. A joint's own axes are the drawing's,
    # turned by its angle in `angles` if it has one.
    places: dict[str, Point]
    angles: dict[str, float]
    unchecked: tuple[tuple[Point, Text], ...]  # wall corners and ends that are no joints, each with why
    level: Level | None = None
    pairs: dict[str, tuple[str, str]] = field(default_factory=dict)  # the two joints of each common contour, by its id
    axes: tuple[GridAxis, ...] = ()
    faults: tuple[DrawingFault, ...] = ()
    scale: float = 1.0  # how many times smaller than the building the plan is drawn
    heads: tuple[Region, ...] = ()


@dataclass(frozen=True, slots=True)
class Project:
    file: str
    heading: Heading
    members: tuple[Member, ...]
    language: Language = "en"  # of messages; the report's is in `heading`
    floors: tuple[Floor, ...] = ()
    notices: tuple[Remark, ...] = ()  # of what was read but not used; for standard error and for the report
    files: tuple[Path, ...] = ()  # all that it was read from: the project file, tables, drawings and the logo
    acceptances: tuple[Acceptance, ...] = ()
    bar_types: int = 0  # the most layouts of chosen bars for each slab thickness; 0 for no limit
