"""A joint as every built-in method sees it: cleaned of the inaccuracy of drawing, and in its own axes."""

import math
from collections.abc import Iterator, Mapping

from calcdoc.engine.declare import Amount, Flag, Item, Procedure, Section, Text, advice, given, note, raised, warn
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.trace import LOAD
from calcdoc.geometry.cleaning import (
    ASKEW,
    gap_to,
    main_directions,
    misfit,
    off_axes,
    rectangle_of,
    simplified,
    squared,
)
from calcdoc.geometry.cutting import clear_distance, convex_hull
from calcdoc.geometry.loop import outward
from calcdoc.geometry.shapes import ORIGIN, ROUGH, TURN, Circle, Polygon, Region, Segment, bearing, turned_shape
from calcdoc.geometry.site import Site
from calcdoc.geometry.walls import SupportShape, Wall
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.inputs import STEEL, c_x, c_y, layout, moment_sign, theta, w_x, w_y
from calcdoc.model.heads import depths_of
from calcdoc.model.project import Punching

_NO_TURN = math.radians(0.02)  # 2 mm in a span of 6 m
_TRUE = 0.05  # mm: a shape that is out by no more was drawn exactly
_NEAR = 10  # depths: an edge or an opening that is farther has no say in a joint's axes
_AS_NEAR = 10.0  # mm: edges whose gaps differ by no more are equally near
_ANOTHER_EDGE = math.radians(21)  # stretches that turn by less are those of one curved edge
_NO_EDGE = 1e6  # mm: where the outline that stands for gaps ends on a side with no free edge
_ROUND = 8  # directions of its sides, past which a polygon has none of its own
_FAR, _FAR_OUTLINE = 5000.0, 30_000.0  # mm
_UNSIGNED = frozenset(f"{LOAD}M{v}_{end}" for v in "xy" for end in ("below", "above")) | {f"{LOAD}any_sign"}
_RECTANGLE, _CLEANED, concave, _ARMS = (Flag(f"axes.{name}") for name in ("rectangle", "cleaned", "concave", "arms"))

LOOSE_AXES = Flag("axes.loose")  # a round support takes them from something that hardly bears on it
_ITEMS: list[Item] = [
    note(
        Text("The support is a rectangle of {c_x} by {c_y}.", "Сечение опоры — прямоугольник {c_x} × {c_y}."),
        when=_RECTANGLE,
        about=[c_x, c_y],
    ),
    note(
        Text(
            "Deviations of the shapes within 3 mm, and of an edge from an axis within 0.5°, are taken as inaccuracy of "
            "the drawing and are removed.",
            "Отклонения очертаний до 3 мм и отклонение края от оси до 0,5° отнесены к неточности чертежа и устранены.",
        ),
        when=_CLEANED,
    ),
    note(
        Text(
            "A concave support is taken as its convex hull.",
            "Невыпуклое сечение опоры заменено описанным выпуклым многоугольником.",
        ),
        when=concave,
    ),
    note(
        Text(
            "The joint is worked in its local axes, turned counter-clockwise from those of the project by $theta$ = "
            "{theta}. From here on $x$ and $y$ are these axes, and the given moments are resolved along them.",
            "Узел рассчитан в местных осях, повёрнутых относительно осей проекта против часовой стрелки на угол "
            "$theta$ = {theta}. Далее $x$ и $y$ — эти оси; заданные моменты разложены по ним.",
        ),
        when=given(theta),
        about=[theta],
    ),
    warn(
        _ARMS,
        Text(
            "The arms of the cross are taken along the joint's local axes, which are turned by {theta}.",
            "Полосы крестообразного армирования приняты вдоль местных осей узла, повёрнутых на {theta}.",
        ),
        about=[theta],
        code="cross-turned",
    ),
]
AXES = Procedure("axes", None, [Section(Text("Shape and axes of the joint", "Очертание и оси узла"), _ITEMS)])


def depth_of(inputs: Mapping[str, float]) -> float:
    """Return the greatest effective depth given, as a scale of what is near."""
    return max(inputs.get(f"slab.{key}", 0.0) for key in ("h0", "h0x", "h0y"))


def in_own_axes(job: Job) -> Job:
    """Return the job with its joint cleaned and turned, and with what the procedures must know of that."""
    member: Punching = job.member
    near, found = _NEAR * depth_of(job.inputs), dict[str, float]()
    outline = member.outline and simplified(member.outline)
    tidy = replace(member, outline=outline)
    angle, support = _support(job, tidy, near, found)
    if angle and member.edges and abs(angle) > ASKEW:
        assert not isinstance(member.support, Wall)
        outline = Site(member.support, member.edges).bounded(_NO_EDGE)
    if outline:
        askew = turned_shape(outline, -angle)
        outline = squared(askew, _core(support), near + 2 * max(math.hypot(*each) for each in _core(support).outline()))
        if len(outline.points) != len((member.outline or outline).points) or _differ(askew, outline):
            found |= _CLEANED.raised
    if angle:
        found[theta.key] = angle
        is_loose = isinstance(support, Circle) and _nearest_edge(tidy, near) is None and not _angular_head(job)
        found |= raised({LOOSE_AXES: is_loose})
        if not _UNSIGNED.isdisjoint(job.load_keys):
            found[moment_sign.key] = 1.0
        if job.inputs.get(layout.key) == "cross" and "support.angle" not in job.inputs:
            found |= _ARMS.raised
        if member.edges and not outline:
            found |= _CLEANED.raised
    own = replace(_turned(member, -angle), support=support, edges={} if outline else member.edges, outline=outline)
    return replace(job, member=own).with_inputs(found)


def unturned(job: Job) -> Job:
    """Return the job of a round support in the project's axes again."""
    chosen = {key: each for key, each in job.chosen.items() if key not in (theta.key, moment_sign.key)}
    member = replace(job.member, outline=job.member.outline and turned_shape(job.member.outline, job[theta]))
    return replace(job, member=_turned(member, job[theta]), chosen=chosen)


def _turned(member: Punching, angle: float) -> Punching:
    """Return the joint with its head, its openings and its drawn contour turned."""
    member = replace(member, heads=tuple(turned_shape(step, angle) for step in member.heads))
    openings = tuple(turned_shape(opening, angle) for opening in member.openings)
    return replace(member, openings=openings, contour=tuple(turned_shape(each, angle) for each in member.contour))


def _differ(first: Polygon, second: Polygon) -> bool:
    return any(math.dist(a, b) > _TRUE for a, b in zip(first.points, second.points, strict=False))


def _core(support: SupportShape) -> Region:
    """Return the convex support. A wall's end, whose place depends on the method, stands as a point."""
    if isinstance(support, Wall):
        return Circle(ORIGIN, 0.0)
    return convex_hull(support.points) if isinstance(support, Polygon) else support


def _support(job: Job, member: Punching, near: float, found: dict[str, float]) -> tuple[float, SupportShape]:
    """Return the turn of the joint's own axes, within 45° of the project's, and the support as seen from them."""
    support = member.support
    if isinstance(support, Wall):
        return 0.0, support
    if isinstance(support, Circle):
        return _denoised(_by_surroundings(job, member, near)), support
    if c_x.key in job.inputs:
        return _typed_rectangle(job, found)
    support = simplified(support, keep_curves=True)
    rectangle, edge = rectangle_of(support), _nearest_edge(member, near)
    ways = main_directions(support.boundary())
    if len(ways) > _ROUND:
        angle = _by_surroundings(job, member, near)
    else:
        angle = next((way for way in ways if edge is not None and abs(off_axes(way - edge)) < 2 * ASKEW), ways[0])
        # A long edge, or failing that the project's axes, gives the direction better than rough corners do.
        doubt = ROUGH / max(math.hypot(*point) for point in support.points)
        if misfit(support, angle) > _TRUE and abs(off_axes(angle - (edge or 0.0))) <= doubt:
            angle = edge or 0.0
    angle = _denoised(angle)
    if support != member.support or (rectangle and misfit(support, angle) > _TRUE):
        found |= _CLEANED.raised
    if not rectangle:
        if support.area < 0.99 * convex_hull(support.points).area:
            found |= concave.raised
        return angle, turned_shape(support, -angle)
    cx, cy = (rectangle.cx, rectangle.cy)[:: 1 if abs(rectangle.angle - angle) < math.pi / 4 else -1]
    found |= _RECTANGLE.raised | {c_x.key: cx, c_y.key: cy}
    return angle, Polygon.rectangle(cx, cy)


def _typed_rectangle(job: Job, found: dict[str, float]) -> tuple[float, Polygon]:
    typed, cx, cy = job.inputs.get("support.angle", 0.0), job.inputs[c_x.key], job.inputs[c_y.key]
    angle = off_axes(typed)
    if round((typed - angle) / (math.pi / 2)) % 2:
        cx, cy = cy, cx
        found |= {c_x.key: cx, c_y.key: cy} if cx != cy else {}
        # The arms of a skew support go with its sides. Those of a support along the axes go with the project's axes.
        if _denoised(angle) and w_x.key in job.inputs and w_y.key in job.inputs:
            found |= {w_x.key: job.inputs[w_y.key], w_y.key: job.inputs[w_x.key]}
    return _denoised(angle), Polygon.rectangle(cx, cy)


def _denoised(angle: float) -> float:
    return angle if abs(angle) > _NO_TURN else 0.0


def _by_surroundings(job: Job, member: Punching, near: float) -> float:
    """Return the axes of a support that has none: a near edge's, a near opening's, any edge's, or the project's."""
    if "footing.cx" in job.inputs:
        return 0.0
    if (step := _angular_head(job)) and len(ways := main_directions(step.boundary())) <= _ROUND:
        return ways[0]
    if (edge := _nearest_edge(member, near)) is not None:
        return edge
    if sides := [element for element in member.contour if isinstance(element, Segment)]:
        return main_directions(sides)[0]
    gaps = [clear_distance(_core(member.support), opening) for opening in member.openings]
    if gaps and min(gaps) <= near and job.inputs.get(STEEL + "layout") != "cross":
        opening = next(each for each, gap in zip(member.openings, gaps, strict=True) if gap <= min(gaps) + _AS_NEAR)
        return (
            off_axes(bearing(opening.centre)) if isinstance(opening, Circle) else main_directions(opening.boundary())[0]
        )
    return _nearest_edge(member, math.inf) or 0.0


def _angular_head(job: Job) -> Polygon | None:
    steps = job.member.heads[: len(depths_of(job.inputs, len(job.member.heads)) or ())]
    return next((step for step in steps if isinstance(step, Polygon)), None)


def _nearest_edge(member: Punching, within: float) -> float | None:
    """Return the direction of the nearest free edge, as a turn of the axes."""
    if not member.outline:
        return 0.0 if any(gap <= within for gap in member.edges.values()) else None
    core = _core(member.support)
    gaps = {side: gap_to(side, core) for side in member.outline.boundary()}
    nearest = min(gaps, key=gaps.__getitem__)
    if gaps[nearest] > within:
        return None
    # At a corner both edges are often flush, and a millimetre must not choose: the longer does, or the first in turn.
    chosen = nearest
    for side in (side for side, gap in gaps.items() if gap <= gaps[nearest] + _AS_NEAR):
        turn = math.remainder(bearing(outward(side)) - bearing(outward(nearest)), TURN)
        is_first = side.length > 0.99 * chosen.length and turn < 0
        if abs(turn) > _ANOTHER_EDGE and (0.99 * side.length > chosen.length or is_first):
            chosen = side
    return off_axes(bearing(outward(chosen)))


def misplaced(job: Job) -> Iterator[Remark]:
    """Warn of the shapes that were typed so far from the support that their unit or origin is likely wrong."""
    member: Punching = job.member
    if "support.reach" in job.inputs or not (member.openings or member.edges or member.outline):
        return  # a drawing's own are where they were found
    core, far = _core(member.support), max(_FAR, _NEAR * depth_of(job.inputs))
    mend = advice(
        "Check the unit, and that it is measured from the support.",
        "Проверьте единицу измерения и то, что размеры отсчитаны от опоры.",
    )
    for number, opening in enumerate(member.openings, 1):
        if (gap := clear_distance(core, opening)) > far:
            text = Text("Opening {n} lies {gap} from the support.", "Отверстие {n} удалено от опоры на {gap}.")
            yield remark("far-opening", text + mend, n=number, gap=Amount(gap, "m"))
    gaps = [gap for gap in member.edges.values() if gap > far]
    if member.outline and (gap := min(gap_to(side, core) for side in member.outline.boundary())) > _FAR_OUTLINE:
        gaps.append(gap)
    for gap in dict.fromkeys(gaps):
        text = Text("A free edge lies {gap} from the support.", "Свободный край удалён от опоры на {gap}.")
        yield remark("far-edge", text + mend, gap=Amount(gap, "m"))
