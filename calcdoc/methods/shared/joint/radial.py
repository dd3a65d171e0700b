"""Shear bars on lines that run out from the support, as the codes that count a whole perimeter's bars lay them."""

import math

from calcdoc.engine.declare import DERIVED, PI, Clause, Input, Step, Text, either, floor, raised
from calcdoc.engine.errors import Unsupported
from calcdoc.geometry.cutting import nearest_on
from calcdoc.geometry.shapes import ROUGH, SIDES, TINY, Circle, Point, Region, along, dot, minus
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.bars import cross_of, row_bars, row_distances, spread
from calcdoc.methods.shared.joint.inputs import PAST_BAR, PAST_BAR_NEAR, STEEL, d_sw, layout, n_r, reinforced, s_0, s_w

_LENGTH = Input(
    "u_w",
    "bars.perimeter",
    unit="mm",
    title=Text("Reinforced length of the basic perimeter", "Длина армированной части основного контура"),
)
_COUNT = Text("Bars in one perimeter that count", "Число учитываемых стержней в одном ряду")
_in_arms = Input("n_w", "bars.in_arms", title=_COUNT)
_along = Step(
    "n_w",
    floor(_LENGTH / s_w + 0.05),
    title=_COUNT,
    source=DERIVED,
    note=Text(
        "Whole bars; 0.05 allows for a rounded spacing.",
        "Целое число стержней; 0,05 — допуск на округление заданного шага.",
    ),
)
n_w = either(layout.is_("cross"), _in_arms, _along)


def perimeter_area(name: str, source: Clause) -> Step:
    title = Text("Area of the bars in one perimeter", "Площадь поперечной арматуры в одном ряду")
    return Step(name, n_w * PI * d_sw**2 / 4, unit="mm^2", title=title, source=source)


def refuse_line_area(job: Job) -> None:
    if STEEL + "A_sw" in job.inputs:
        text = Text(
            "A_sw is the area of one radial line, as SP 63 counts it; this code counts a whole perimeter, so give "
            "diameter, first_row, row_spacing and rows",
            "A_sw — площадь стержней одной радиальной линии по СП 63; в этих нормах считают стержни всего ряда, "
            "поэтому задайте diameter, first_row, row_spacing и rows",
        )
        raise Unsupported(STEEL + "A_sw", text)


def bar_inputs(job: Job, site: Site, contour: Contour) -> dict[str, float]:
    """Measure the inputs of `n_w` on a basic contour. Bars in the shadow of an opening do not count."""
    if not cross_of(job, site):
        shorter = {_LENGTH.key: contour.length - 4 * ROUGH}
        if job[PAST_BAR]:
            return shorter
        found = {_LENGTH.key: contour.length}
        is_near = n_r.key not in job.chosen and job.with_inputs(shorter)[n_w] < job.with_inputs(found)[n_w]
        return found | raised({PAST_BAR_NEAR: is_near})
    return {_in_arms.key: float(min(len(_working(job, site, contour, at)) for at in row_distances(job)))}


def radial_bars(job: Job, site: Site, contour: Contour) -> list[Point]:
    """Return the position of every bar, for the drawing and the bill."""
    if not job[reinforced] or contour.degenerate:
        return []
    if cross_of(job, site):
        return row_bars(job, site)
    count, rows = round(job.with_inputs(bar_inputs(job, site, contour))[n_w]), row_distances(job)
    return job.cached(_on_lines, site, contour, count, tuple(rows))


def _on_lines(site: Site, contour: Contour, count: int, rows: tuple[float, ...]) -> list[Point]:
    lines = [(_nearest(site.core, point), point) for point in spread(contour.elements, count)]
    bars = (along(foot, minus(point, foot), at / math.dist(point, foot)) for foot, point in lines for at in rows)
    return list(filter(site.has_concrete_at, bars))


def cut_ways(contour: Contour) -> list[Point]:
    """Return the directions of the arms that a section cuts across: one toward its open side is no help to it."""
    return [way for way in SIDES.values() if all(dot(way, edge.normal) < 0.49 for edge in contour.opened)]


def _working(job: Job, site: Site, contour: Contour, distance: float) -> list[Point]:
    """Return the bars that count in one row of a cross. Those of a wide arm that pass beside the contour do not."""
    ways, reach = cut_ways(contour), site.core.reach
    offset = contour.loop.offset if contour.loop else math.inf

    def in_front(bar: Point, way: Point) -> bool:
        sides = ((-way[1], way[0]), (way[1], -way[0]))
        in_row = abs(dot(bar, way) - reach(way) - distance) < TINY
        return in_row and all(dot(bar, side) < reach(side) + offset + TINY for side in sides)

    return [
        bar
        for bar in row_bars(job.with_inputs({s_0.key: distance, n_r.key: 1.0}), site)
        if any(in_front(bar, way) for way in ways) and not any(shadow.covers(bar) for shadow in contour.shadows)
    ]


def _nearest(core: Region, point: Point) -> Point:
    """Return the point of the support's face that is nearest to a point."""
    if isinstance(core, Circle):
        return along(core.centre, minus(point, core.centre), core.radius / math.dist(point, core.centre))
    return min((nearest_on(side, point) for side in core.boundary()), key=lambda foot: math.dist(foot, point))
