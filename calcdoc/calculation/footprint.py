"""What a joint takes up in plan: its governing contours and its bars. No step is traced for it."""

import math
from collections.abc import Iterator
from functools import cached_property

from calcdoc.calculation.run import Run
from calcdoc.engine.errors import MissingInput, StepError, Unsupported
from calcdoc.engine.figures import Curve, Dots, Drawing, Line, Shape
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.trace import LOAD, OPTION, Bill, Spot
from calcdoc.geometry.shapes import (
    ORIGIN,
    SIDES,
    Arc,
    Circle,
    Element,
    Point,
    Polygon,
    Region,
    WallEnd,
    along,
    cross,
    dot,
    minus,
)
from calcdoc.methods.joint.inputs import STEEL
from calcdoc.methods.joint.selection import mass, n_sw
from calcdoc.methods.method import Trial
from calcdoc.model.project import Member, Punching

_LAYOUT = ("diameter", "spacing", "first_row", "row_spacing", "rows", "A_sw")
_PLANS = ("plan", "outer")  # the slots in which methods draw a joint from above
_BAR_LENGTH = "selection.depth"  # where the slab's thickness is not given


def bare_spot(member: Punching, at: Point = ORIGIN, angle: float = 0.0) -> Spot:
    """The support alone. A wall's end has none of its own: the wall is drawn."""
    return Spot(member.id, at, angle, None if isinstance(member.support, WallEnd) else _curve(member.support))


def stirrups_of(member: Member) -> Bill | None:
    keys = {name: f"stirrups.{name}" for name in ("diameter", "legs", "A_sw", "spacing")}
    layout = {name: float(member.given[key].value) for name, key in keys.items() if key in member.given}
    return Bill(False, layout, words=_class(member, "stirrups.")) if layout else None


def _class(member: Member, table: str) -> tuple[str, ...]:
    return (str(given.value),) if (given := member.given.get(table + "class")) else ()


def _curve(shape: Element | Region) -> Curve:
    if isinstance(shape, Polygon):
        return Curve((*shape.points, shape.points[0]))
    element = shape.boundary()[0] if isinstance(shape, Circle) else shape
    return Curve(element.outline(), element.centre if isinstance(element, Arc) else None)


def _drawn_curve(points: tuple[Point, ...]) -> Curve:
    """A plan draws an element to a line, and an arc by points that lie exactly on it."""
    start = points[0]
    a, b = minus(points[len(points) // 3 or 1], start), minus(points[2 * len(points) // 3], start)
    if twice := 2 * cross(a, b):
        way = (b[1] * dot(a, a) - a[1] * dot(b, b), a[0] * dot(b, b) - b[0] * dot(a, a))
        centre = along(start, way, 1 / twice)
        if all(math.isclose(math.dist(centre, each), math.dist(centre, start)) for each in points):
            return Curve(points, centre)
    return Curve(points)


class Footprint:
    """Points are measured from the support's centroid, or from the middle of a wall's tip."""

    def __init__(self, member: Punching, run: Run) -> None:
        self._member, self._run = member, run
        self._trials = [trial for trial in run.printed if trial.lines and not trial.dropped]
        self._inputs = {key: given.value for key, given in member.given.items()}
        for trial in run.printed:
            self._inputs |= {key: each for key, each in trial.inputs.items() if key.startswith((STEEL, "selection."))}

    def spot(self, at: Point = ORIGIN, angle: float = 0.0) -> Spot:
        bare = bare_spot(self._member, at, angle)
        if not self._trials or self.shift is None:
            return bare
        basic = [_curve(element) for element in self._trials[0].lines]
        outer = [_curve(element) for trial in self._trials[1:] for element in trial.lines]
        if not outer and STEEL + "rows" in self._inputs:  # a code that checks both on one sheet
            drawn = (it.points for it in self.drawn if isinstance(it, Line) and it.role in ("contour", "other"))
            known = {curve.points for curve in basic}
            outer = [_drawn_curve(points) for points in dict.fromkeys(drawn) if points not in known]
        return replace(bare, basic=tuple(map(self._moved, basic)), outer=tuple(map(self._moved, outer)))

    def bill(self) -> Bill | None:
        inputs = self._inputs
        layout = {name: float(inputs[STEEL + name]) for name in _LAYOUT if STEEL + name in inputs}
        if not layout:
            return None
        dots = (it for it in self.drawn if isinstance(it, Dots) and it.mark in ("bar", "idle_bar"))
        bars = dict.fromkeys(along(point, self.shift or ORIGIN, 1) for each in dots for point in each.points)
        bill = Bill(n_sw.key in inputs, layout, tuple(bars), words=_class(self._member, STEEL))
        if not bars:
            return bill
        depths = [float(inputs[key]) for key in ("slab.h0", "slab.h0x", "slab.h0y") if key in inputs]
        length = {_BAR_LENGTH: sum(depths) / len(depths)} if depths else {}
        return replace(bill, mass=float(Frame({**length, **inputs, n_sw.key: float(len(bars))})[mass]))

    def _moved(self, curve: Curve) -> Curve:
        if (shift := self.shift or ORIGIN) == ORIGIN:
            return curve
        return Curve(
            tuple(along(each, shift, 1) for each in curve.points), curve.centre and along(curve.centre, shift, 1)
        )

    @cached_property
    def shift(self) -> Point | None:
        """A wall's end is worked from a point that depends on the method's depth, so its plan shows the tip."""
        if not isinstance(support := self._member.support, WallEnd):
            return ORIGIN
        way = SIDES[support.side]
        wall = [point for it in self.drawn if isinstance(it, Line) and it.role == "support" for point in it.points]
        return along(ORIGIN, way, -max(dot(point, way) for point in wall)) if wall else None

    @cached_property
    def drawn(self) -> list[Shape]:
        """The method's own plan of the basic contour, so that the bars stand where the report has them."""
        try:
            return [shape for trial in self._trials[:1] for shape in self._plan_of(trial)]
        except (MissingInput, StepError, Unsupported):  # a contour that cannot be worked, as the verdict says
            return []

    def _plan_of(self, trial: Trial) -> Iterator[Shape]:
        member, run = self._member, self._run
        load = next(load for load in member.loads if load.name == run.load)
        inputs = {key: given.value for key, given in member.given.items()}
        for prefix, table in ((OPTION, member.options.get(run.method.id, {})), (LOAD, load.given)):
            inputs |= {prefix + key: given.value for key, given in table.items()}
        frame = trial.sheet.frame({**inputs, **trial.inputs}, trial.tables)
        for name, exhibit in trial.exhibits.items():
            for item in exhibit(frame) if name in _PLANS else ():
                yield from item.shapes if isinstance(item, Drawing) else ()
