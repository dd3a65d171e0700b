"""Figures as neutral shapes. A method says what there is; the report decides how it looks.

Coordinates are in mm on the structure, x to the right and y up. Curves are given as many short lines.
"""

from typing import Literal

from msgspec import Struct

from calcdoc.engine.text import Amount, Text

Point = tuple[float, float]

Role = Literal[
    "support",  # hatched
    "head",  # the outline in plan of a drop panel, a capital or a step
    "concrete",  # a slab or a beam in section, lightly filled
    "zone",  # a compression zone or a stress diagram, shaded
    "contour",  # the line that is checked: the boldest
    "other",  # another contour, shown for reference
    "removed",  # a part of a contour that does not count
    "edge",  # a free edge of the slab or of a pad
    "opening",
    "construction",  # tangents and other thin helper lines
    "crack",  # a face of the punching pyramid, or an inclined section
    "bar",  # reinforcement
    "axis",  # the given axes
    "central",  # axes through the centroid
    "principal",  # principal axes
]


class Line(Struct, frozen=True):
    points: tuple[Point, ...]
    role: Role
    closed: bool = False
    series: int = 0  # 1, 2, ... tell lines of one role apart by their dashes
    legend: Text | None = None  # lines with the same wording share one row of the legend


class Curve(Struct, frozen=True):
    """A line that can be drawn exactly: with a centre, its points lie on one arc."""

    points: tuple[Point, ...]
    centre: Point | None = None


class Dots(Struct, frozen=True):
    points: tuple[Point, ...]
    mark: Literal["bar", "idle_bar", "node", "centroid", "peak"]
    legend: Text | None = None


class Label(Struct, frozen=True):
    """Words that belong to a point. They stand as near it as there is room, toward `side` if they can."""

    at: Point
    text: Text
    side: Point = (1.0, 1.0)
    ringed: bool = False  # the number of an element


class Size(Struct, frozen=True):
    """A dimension line between two points, measured along x or y and drawn outside the figure on `side`."""

    start: Point
    end: Point
    side: Literal["left", "right", "bottom", "top"]
    symbol: str = ""


class Axis(Struct, frozen=True):
    """A line through a point, across the whole figure, with its name at the arrow."""

    through: Point
    angle: float  # rad
    symbol: str
    role: Role
    legend: Text | None = None


class Arrow(Struct, frozen=True):
    """A force, or along a curve a moment. The head is at the last point, and the words near the first."""

    points: tuple[Point, ...]
    text: Text | None = None


Shape = Line | Dots | Label | Size | Axis | Arrow


class Drawing(Struct, frozen=True):
    """Shapes drawn to one scale."""

    caption: Text
    shapes: tuple[Shape, ...]
    small: bool = False  # a sketch that needs only a low strip of the page
    essential: bool = False  # a brief working keeps it besides its first drawing


class Series(Struct, frozen=True):
    name: Text
    points: tuple[Point, ...]  # in base units
    style: Literal["line", "dots", "guide"] = "line"  # a guide is a thin line for reference


class Plot(Struct, frozen=True):
    caption: Text
    x_title: Text
    x_unit: str
    y_title: Text
    y_unit: str
    series: tuple[Series, ...]


class Bars(Struct, frozen=True):
    """A bar chart, with a line across it at `limit`."""

    caption: Text
    bars: tuple[tuple[Text, Amount], ...]
    limit: Amount | None = None


Figure = Drawing | Plot | Bars
