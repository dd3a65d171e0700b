"""A head in plan: what the slab's edges leave of it, and how far it projects."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from calcdoc.geometry.cutting import bounds, convex_hull, depth, inside
from calcdoc.geometry.loop import outward
from calcdoc.geometry.shadows import Shadow, lit
from calcdoc.geometry.shapes import (
    ORIGIN,
    ROUGH,
    SIDES,
    TINY,
    TURN,
    Arc,
    Circle,
    Element,
    Point,
    Polygon,
    Region,
    bearing,
    cross,
    dot,
    length_of,
)

_CHORDS = 32  # of a round head that an edge cuts. They lie inside it, which is the safe side
_SAMPLES = 360  # along an arc
_NARROWINGS = 60


def tidied(head: Region) -> Region:
    """Return a head as the centred or the true rectangle that it is, to within the accuracy of drawing."""
    if isinstance(head, Circle):
        return Circle(_centred(head.centre), head.radius)
    left, bottom, right, top = bounds(head.boundary())
    cx, cy = round(right - left, 6), round(top - bottom, 6)
    box = Polygon.rectangle(cx, cy, ((left + right) / 2, (bottom + top) / 2))
    if all(abs(depth(corner, head)) <= ROUGH for corner in box.points) and head.area > box.area - 2 * ROUGH * (cx + cy):
        return Polygon.rectangle(cx, cy, _centred(box.centre))
    return head


def _centred(centre: Point) -> Point:
    x, y = (0.0 if abs(each) <= ROUGH else round(each, 6) for each in centre)
    return x, y


def box_sizes(head: Region) -> tuple[float, float] | None:
    """Return the sides of a head that is a rectangle along the axes."""
    left, bottom, right, top = bounds(head.boundary())
    is_box = isinstance(head, Polygon) and head.area > (1 - 1e-9) * (right - left) * (top - bottom)
    return (right - left, top - bottom) if is_box else None


def clipped(head: Region, slab: Polygon | None) -> Region:
    """Return the part of a head that is in the slab, round the support."""
    if not slab or all(depth(each.at(0.5), slab) > -TINY for each in inside(head.boundary(), slab)[1]):
        return head
    import shapely

    ring = Arc(head.centre, head.radius, 0.0, TURN) if isinstance(head, Circle) else None
    points = [ring.at(i / _CHORDS) for i in range(_CHORDS)] if ring else head.outline()
    pieces = shapely.get_parts(shapely.Polygon(points) & shapely.Polygon(slab.points))
    own = min((piece for piece in pieces if piece.area), key=shapely.Point(ORIGIN).distance)
    return tidied(Polygon.through([(x, y) for x, y in own.simplify(TINY).exterior.coords[:-1]]))


def exposed(head: Region, slab: Polygon | None) -> list[Element]:
    """Return the sides at which a head steps down to the slab: those at a free edge do not."""
    if not slab:
        return list(head.boundary())
    pieces = inside(head.boundary(), slab)[0]
    return [each for each in pieces if max(depth(each.at(n / 4), slab) for n in range(5)) > ROUGH]


def core_of(region: Region) -> Region:
    return convex_hull(region.points) if isinstance(region, Polygon) else region


def _offset_of(inner: Region, rounded: bool) -> Callable[[Point], float]:
    """Return a function that finds the offset from `inner` of the loop through a point."""
    core = core_of(inner)
    if rounded or isinstance(core, Circle):
        return lambda point: -depth(point, core)
    faces = [(normal, core.reach(normal)) for normal in map(outward, core.boundary())]
    return lambda point: max(dot(point, normal) - reach for normal, reach in faces)


def projections(inner: Region, head: Region, slab: Polygon | None, rounded: bool) -> tuple[float, float]:
    """Return the offsets from `inner` of the last loop that the head holds, and of the first that holds the head.

    A head that has no side inside the slab holds any loop that the slab does.
    """
    offset, sides = _offset_of(inner, rounded), exposed(head, slab)
    along = [
        offset(each.at(n / count))
        for each in sides or head.boundary()
        for count in [_SAMPLES if isinstance(each, Arc) else 1]
        for n in range(count + 1)
    ]
    least = min([*along, *(_least_along(each, offset) for each in sides if not isinstance(each, Arc))])
    return max(round(least if sides else max(along), 6), 0.0), max(round(max(along), 6), 0.0)


def _least_along(side: Element, offset: Callable[[Point], float]) -> float:
    """Narrow down on the least offset along a straight side, where it has only one trough."""
    low, high = 0.0, 1.0
    for _ in range(_NARROWINGS):
        first, second = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, second) if offset(side.at(first)) <= offset(side.at(second)) else (first, high)
    return offset(side.at(low))


def side_projection(inner: Region, head: Region) -> float:
    """Return the most by which a head projects beyond `inner` along an axis."""
    return max(round(max(head.reach(way) - inner.reach(way) for way in SIDES.values()), 6), 0.0)


def length_facing(inner: Sequence[Element], outer: Sequence[Element]) -> float:
    """Return the length of a contour that has another behind it, as seen from the origin."""
    chords = (pair if cross(*pair) > 0 else pair[::-1] for each in outer for pair in pairwise(each.outline()))
    sectors = [Shadow(a, b, (bearing(b) - bearing(a)) % TURN) for a, b in chords if cross(a, b) > TINY]
    return length_of(lit(inner, sectors)[1])


def holds(head: Region, inner: Region) -> bool:
    """Return whether a head takes in the support or the step before it, to within the accuracy of drawing."""
    if isinstance(inner, Circle):
        return depth(inner.centre, head) >= inner.radius - ROUGH
    beyond = inside(inner.boundary(), head)[1]
    return all(depth(each.at(n / 4), head) >= -ROUGH for each in beyond for n in range(5))


def is_off_centre(head: Region) -> bool:
    return math.hypot(*head.centre) > ROUGH
