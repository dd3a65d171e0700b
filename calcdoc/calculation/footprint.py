"""Finds what a joint takes up in plan: its governing contours and its bars. No step is traced for it."""

from calcdoc.calculation.run import MethodRun
from calcdoc.engine.figures import Curve
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.geometry.shapes import ORIGIN, Arc, Circle, Element, Point, Polygon, Region
from calcdoc.geometry.walls import Wall
from calcdoc.methods.shared.joint.inputs import STEEL
from calcdoc.methods.shared.joint.mass import mass, n_sw
from calcdoc.methods.shared.joint.selection import IMPOSSIBLE
from calcdoc.model.project import Member, Punching
from calcdoc.model.project_trace import Bill, Spot

_LAYOUT = ("diameter", "spacing", "first_row", "row_spacing", "rows", "A_sw", "around_head")
_BAR_LENGTH = "selection.depth"  # where the slab's thickness is not given


def bare_spot(member: Punching, at: Point = ORIGIN, angle: float = 0.0) -> Spot:
    """Return a joint's spot with the support alone. A wall's end has none of its own: the wall is drawn."""
    return Spot(member.id, at, angle, None if isinstance(member.support, Wall) else _curve(member.support))


def spot_of(member: Punching, run: MethodRun, at: Point = ORIGIN, angle: float = 0.0) -> Spot:
    """Return the support and its contours, measured from its centroid or from the middle of a wall's tip."""
    if not run.contours:
        return bare_spot(member, at, angle)
    first, *rest = run.contours
    outer = (*first.outer, *(element for candidate in rest for element in candidate.lines))
    basic, beyond = (tuple(_curve(first.placement.of(each)) for each in part) for part in (first.lines, outer))
    return replace(bare_spot(member, at, angle), basic=basic, outer=beyond)


def bars_of(member: Punching, run: MethodRun) -> Bill | None:
    """Return a joint's shear bars, placed as its spot is."""
    inputs = {key: given.value for key, given in member.given.items()}
    for candidate in (each for each in run.governing if not each.hidden):  # a head's step sees only part of the bars
        inputs |= {key: each for key, each in candidate.inputs.items() if key.startswith((STEEL, "selection."))}
    layout = {name: float(inputs[STEEL + name]) for name in _LAYOUT if STEEL + name in inputs}
    if not layout.get("around_head"):
        layout.pop("around_head", None)
    if not layout.keys() - {"around_head"}:
        return None
    if IMPOSSIBLE.key in inputs:  # the best of those that fail is not to be built, so it has no count
        return Bill(True, layout, words=_class(member, STEEL), suffices=False)
    bars = tuple(
        dict.fromkeys(candidate.placement.point(bar) for candidate in run.contours[:1] for bar in candidate.bars())
    )
    bill = Bill(n_sw.key in inputs, layout, bars, words=_class(member, STEEL))
    if not bars:
        return bill
    depths = [float(inputs[key]) for key in ("slab.h0", "slab.h0x", "slab.h0y") if key in inputs]
    length = {_BAR_LENGTH: sum(depths) / len(depths)} if depths else {}
    bill = replace(bill, angle=run.contours[0].placement.angle)
    return replace(bill, mass=float(Frame({**length, **inputs, n_sw.key: float(len(bars))})[mass]))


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
