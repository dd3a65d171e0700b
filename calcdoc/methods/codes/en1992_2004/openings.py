"""Openings near the support, and the widening of long ones (6.4.2(3), figure 6.14)."""

from calcdoc.engine.declare import Expr, Flag, Input, Step, Tabulation, Text, When, note, sqrt
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.geometry.cleaning import simplified
from calcdoc.geometry.cutting import convex_hull
from calcdoc.geometry.loop import outward
from calcdoc.geometry.shadows import Shadow, shadow_of
from calcdoc.geometry.shapes import TINY, Circle, Point, Polygon, Region, across, along, dot, extent, minus
from calcdoc.geometry.site import Site
from calcdoc.methods.codes.en1992_2004.concrete import EN1992
from calcdoc.methods.codes.en1992_2004.perimeter import d
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.joint.openings import OpeningRule, opening_reach

CLAUSE = EN1992.clause("6.4.2(3)", figure="6.14")
_AS_STRAIGHT, _MOST_WAYS = 0.97, 16

_number = Input("n_op_i", "number", rows="widened", title=Text("Number of the opening", "Номер отверстия"))
l_1 = Input("l_1_i", "l_1", rows="widened", unit="mm", title=Text("Radial length", "Радиальная длина"))
l_2 = Input("l_2_i", "l_2", rows="widened", unit="mm", title=Text("Width", "Ширина"))
l_w = Step("l_w_i", sqrt(l_1 * l_2), unit="mm", source=CLAUSE, title=Text("Effective width", "Расчётная ширина"))
_any_long = Flag("openings.widened")
WIDENED = When(
    _any_long,
    [
        note(
            Text(
                "An opening whose radial length $l_1$ exceeds its width $l_2$ is widened.",
                "Для отверстия, у которого радиальная длина $l_1$ больше ширины $l_2$, принята увеличенная ширина.",
            ),
            CLAUSE,
        ),
        Tabulation(Text("Effective widths of openings", "Расчётная ширина отверстий"), (_number, l_1, l_2, l_w)),
    ],
)
OPENINGS = OpeningRule(
    opening_reach(6 * d, CLAUSE), CLAUSE, inclusive=True, shadow=lambda job, each: _widest(job, each)[0]
)


def with_widened(job: Job, site: Site, setup: Candidate) -> Candidate:
    """Return the candidate with the table of `WIDENED`."""
    sizes = ((number, _widest(job, opening)[1]) for number, opening in OPENINGS.counted(job, site))
    if not (rows := [{_number.key: float(number)} | each for number, each in sizes if each]):
        return setup
    return replace(setup, inputs={**setup.inputs, **_any_long.raised}, tables={_number.rows: rows})


def _widest(job: Job, opening: Region) -> tuple[Shadow, dict[str, float]]:
    return job.cached(_shadow_and_sizes, opening, job.own(l_w))


def _shadow_and_sizes(opening: Region, width: Expr) -> tuple[Shadow, dict[str, float]]:
    """Measure l1 along the side that points most nearly at the support; of sides that nearly tie, along the worst."""
    if isinstance(opening, Circle):
        return shadow_of(opening), {}
    sides = simplified(opening).boundary()
    aims = {way: abs(dot(way, opening.centre)) for side in sides for way in (outward(side), across(outward(side)))}
    best = sorted((way for way in aims if aims[way] >= _AS_STRAIGHT * max(aims.values())), key=aims.__getitem__)
    return max((_widened(opening, way, width) for way in best[-_MOST_WAYS:]), key=lambda found: found[0].sweep)


def _widened(opening: Polygon, way: Point, width: Expr) -> tuple[Shadow, dict[str, float]]:
    side, centre = across(way), opening.centre
    sizes = {l_1.key: extent(opening, way), l_2.key: extent(opening, side)}
    beside = opening.reach(way) > 0 and opening.reach((-way[0], -way[1])) > 0
    if sizes[l_1.key] <= sizes[l_2.key] + TINY or beside:
        return shadow_of(opening), {}
    gain = Frame({}, {l_1.rows: [sizes]}).value(width, 0) / sizes[l_2.key] - 1
    wider = [along(point, side, gain * dot(minus(point, centre), side)) for point in opening.points]
    return shadow_of(convex_hull([*opening.points, *wider])), sizes
