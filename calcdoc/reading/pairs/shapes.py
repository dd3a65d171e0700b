"""The shapes of a pair of joints: the hull round both supports, and the edges and openings of both."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import shapely

from calcdoc.engine.units import Language
from calcdoc.geometry.shapes import SIDES, Circle, Placement, Point, Polygon, Region, minus
from calcdoc.model.overlaps import FLUSH
from calcdoc.model.project import Punching
from calcdoc.model.schema import Pair
from calcdoc.model.shape_tables import OPENING_SIZE, Edges, Opening, Outline
from calcdoc.model.supports import Support
from calcdoc.reading.floor.keys import Keys, as_given, opening_keys, points_keys, region_of, rounded, support_keys
from calcdoc.reading.floor.rings import NOISE, corners, polygons, tidied
from calcdoc.reading.gathering import GatheredMember

_CIRCLE = 8  # sides to a quarter of the polygon that stands for a round support
_ENDLESS = 400_000.0  # mm: where the slab is taken to end on a side with no free edge


class Joint(NamedTuple):
    entry: GatheredMember
    member: Punching
    at: Point
    area: shapely.Polygon  # what loads the slab: the support, or its outermost head; in the drawing's coordinates

    @property
    def depth(self) -> float:
        depths = [float(each.value) for key, each in self.member.given.items() if key.startswith("slab.h0")]
        return sum(depths) / max(len(depths), 1)

    def values(self, *prefixes: str) -> dict[str, Any]:
        return {key: each.value for key, each in self.member.given.items() if key.startswith(prefixes)}


def hull_of(*shapes: shapely.Polygon) -> shapely.Polygon:
    return polygons(shapely.union_all(shapes).convex_hull)[0]


def placed(region: Region, at: Point) -> shapely.Polygon:
    """Return a joint's shape in the drawing's coordinates."""
    moved = Placement(at).of(region)
    if isinstance(moved, Circle):
        return shapely.Point(moved.centre).buffer(moved.radius, quad_segs=_CIRCLE)
    return shapely.Polygon(moved.points)


def shapes_of(first: Joint, second: Joint, origin: str, language: Language) -> tuple[Point, dict[str, Any]]:
    """Return the centroid of the hull round both, and the keys of the shapes as seen from it."""
    hull = tidied(hull_of(first.area, second.area))
    centre = (hull.centroid.x, hull.centroid.y)

    def local(shape: shapely.Polygon) -> list[Point]:
        return [minus(point, centre) for point in corners(shape.exterior)]

    def given(keys: Keys, table: Any) -> dict[str, Any]:
        return as_given(keys, table, origin, language)

    reaches = [float(each.value) for joint in (first, second) if (each := joint.member.given.get("support.reach"))]
    arms = zip(
        ("x_first", "y_first", "x_second", "y_second"),
        (*minus(first.at, centre), *minus(second.at, centre)),
        strict=True,
    )
    shapes: dict[str, Any] = {
        "support": given(support_keys(local(hull)) | ({"reach": min(reaches)} if reaches else {}), Support),
        "pair": given({key: rounded(arm) for key, arm in arms}, Pair),
    }
    if slabs := [slab for joint in (first, second) if (slab := _slab(joint))]:
        slab = max(
            polygons(shapely.intersection_all(slabs).union(hull.buffer(NOISE, join_style="mitre"))),
            key=lambda part: part.intersection(hull).area,
        )
        if first.member.outline or second.member.outline:
            shapes["outline"] = given(points_keys(local(tidied(slab))), Outline)
        else:
            gaps = zip(("left", "bottom", "right", "top"), slab.bounds, hull.bounds, strict=True)
            shapes["edges"] = given(
                {
                    side: rounded(abs(a - b)) if abs(a - b) > FLUSH else 0.0
                    for side, a, b in gaps
                    if abs(a - b) < _ENDLESS / 2
                },
                Edges,
            )
    if openings := list(_openings(first, second, hull, centre)):
        shapes["openings"] = [given(keys, Opening) for keys in openings]
    return centre, shapes


def _slab(joint: Joint) -> shapely.Polygon | None:
    member = joint.member
    if member.outline or not member.edges:
        return member.outline and placed(member.outline, joint.at)
    left, right, bottom, top = (
        member.support.reach(way) + member.edges[side] if side in member.edges else _ENDLESS
        for side, way in SIDES.items()
    )
    return placed(Polygon(((-left, -bottom), (right, -bottom), (right, top), (-left, top))), joint.at)


def _openings(first: Joint, second: Joint, hull: shapely.Polygon, centre: Point) -> Iterator[Keys]:
    """Yield the openings of both joints, each once, and without what lies between the supports."""
    seen: list[shapely.Polygon] = []
    for joint in (first, second):
        for opening in joint.member.openings:
            shape = placed(opening, joint.at)
            if any(shape.hausdorff_distance(other) < FLUSH for other in seen):
                continue
            seen.append(shape)
            if isinstance(opening, Circle) and shape.distance(hull) > FLUSH:
                x, y = minus(Placement(joint.at).point(opening.centre), centre)
                yield {"x": rounded(x), "y": rounded(y), "diameter": rounded(2 * opening.radius)}
                continue
            for part in polygons(shape.difference(hull.buffer(2 * NOISE, join_style="mitre"))):
                keys = opening_keys([minus(point, centre) for point in corners(tidied(part).exterior)])
                box = shapely.Polygon(region_of(keys).outline()).bounds
                if min(box[2] - box[0], box[3] - box[1]) >= OPENING_SIZE[0]:
                    yield keys
