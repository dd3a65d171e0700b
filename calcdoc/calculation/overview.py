"""Makes the plan of a whole floor, and finds the joints whose contours overlap."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import PurePath
from typing import TYPE_CHECKING

from calcdoc.engine.figures import Line, Role
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import COMMA, Text, advice
from calcdoc.geometry.shapes import Point, Region
from calcdoc.geometry.walls import Wall
from calcdoc.methods.shared.joint.inputs import STEEL
from calcdoc.model.project import Floor, Punching
from calcdoc.model.project_trace import SELECT, Plan, Spot

if TYPE_CHECKING:
    from shapely import Geometry

_NAMED = 5  # neighbours in a warning; the rest are counted
_TOUCHING = 0.01  # mm: contours that only touch do not overlap
_BASIC = Text(
    "The basic contour overlaps that of {ids}. Each joint was checked alone; a common contour under their "
    "combined forces was not checked.",
    "Расчётный контур пересекается с контуром узла {ids}. Каждый узел рассчитан отдельно; общий контур на "
    "суммарные усилия не проверен.",
) + advice("Check it as a joint of its own.", "Проверьте его как отдельный узел.")
_OUTER = Text(
    "Beyond the shear reinforcement the contour overlaps that of {ids}. Each joint was checked alone; a common "
    "outer contour under their combined forces was not checked.",
    "За границей поперечного армирования контур пересекается с контуром узла {ids}. Каждый узел рассчитан "
    "отдельно; общий внешний контур на суммарные усилия не проверен.",
) + advice("Check it as a joint of its own.", "Проверьте его как отдельный узел.")


def plan_of(floor: Floor, spots: Sequence[Spot]) -> Plan:
    kinds: dict[Role, Sequence[Region]] = {
        "concrete": floor.slabs,
        "head": floor.heads,
        "opening": floor.openings,
        "support": floor.walls,
    }
    lines = tuple(Line(each.outline(), role, closed=True) for role, regions in kinds.items() for each in regions)
    plan = Plan(PurePath(floor.file).name, floor.unit, lines, tuple(spots), floor.unchecked)
    plan = replace(plan, axes=floor.axes, faults=floor.faults, scale=floor.scale)
    level = floor.level
    return replace(plan, level=level.name, elevation=level.elevation, group=level.group) if level else plan


def overlaps(spots: Sequence[Spot]) -> dict[str, tuple[Remark, ...]]:
    """Return, by id, warnings for a floor's joints whose contours overlap, taking each contour's convex hull.

    Two that are also checked on a common contour get none.
    """
    paired = {frozenset(spot.pair) for spot in spots}
    spots = [spot for spot in spots if spot.basic and not spot.pair]
    if len(spots) < 2:
        return {}
    import shapely

    basic = [_hull(spot, outer=False) for spot in spots]
    whole = [_hull(spot, outer=True) if spot.outer else hull for spot, hull in zip(spots, basic, strict=True)]
    tree, found = shapely.STRtree(whole), {}
    for number, spot in enumerate(spots):
        others = [other for other in sorted(tree.query(whole[number], "intersects").tolist()) if other != number]
        others = [other for other in others if {spot.id, spots[other].id} not in paired]
        if others:
            close = shapely.intersects(basic[number], [basic[other] for other in others])
            found[spot.id] = tuple(
                remark(code, form, ids=_named(ids))
                for code, form, wanted in (
                    ("contours-overlap", _BASIC, True),
                    ("outer-contours-overlap", _OUTER, False),
                )
                if (ids := [spots[other].id for other, each in zip(others, close, strict=True) if each == wanted])
            )
    return found


def _hull(spot: Spot, outer: bool) -> "Geometry":
    import shapely

    curves = (*spot.basic, *(spot.outer if outer else ()), *filter(None, [spot.support]))
    points = spot.placed([(0.0, 0.0), *(point for curve in curves for point in curve.points)])
    return shapely.linestrings(points).convex_hull.buffer(-_TOUCHING)


def _named(ids: Sequence[str]) -> Text:
    names = COMMA.join(map(Text.verbatim, ids[:_NAMED]))
    return names + Text(" and {n} more", " и ещё {n}").format(n=len(ids) - _NAMED) if len(ids) > _NAMED else names


def within_reach(places: Mapping[str, Point], chosen: Sequence[Punching], others: Sequence[Punching]) -> list[Punching]:
    """Return those of `others` whose contours might meet a chosen joint's, as far as the inputs tell."""
    if not chosen or not others:
        return []
    reach = {member.id: _reach(member) for member in (*chosen, *others)}
    side = 2 * max(reach.values()) or 1.0
    cells: defaultdict[tuple[float, float], list[str]] = defaultdict(list)
    for member in chosen:
        x, y = places[member.id]
        cells[x // side, y // side].append(member.id)

    def around(id: str) -> Iterator[str]:
        x, y = places[id]
        for i, j in product((-1, 0, 1), repeat=2):
            yield from cells.get((x // side + i, y // side + j), ())

    return [
        other
        for other in others
        if any(math.dist(places[id], places[other.id]) < reach[id] + reach[other.id] for id in around(other.id))
    ]


def _reach(member: Punching) -> float:
    """Return a generous bound on a joint's contours, with their corners and the legs that run on to an edge."""

    def given(key: str) -> float:
        return float(member.given[key].value) if key in member.given else 0.0

    support = member.support
    points = [(support.radius, 0.0)] if isinstance(support, Wall) else support.outline()
    drawn = [point for element in member.contour for point in element.outline()]
    depth = max(given(f"slab.{key}") for key in ("h", "h0", "h0x", "h0y"))
    rows = given(STEEL + "first_row") + given(STEEL + "rows") * given(STEEL + "row_spacing")
    return 3 * (max(math.hypot(*each) for each in (*points, *drawn)) + rows + depth * (12 if given(SELECT) else 2))
