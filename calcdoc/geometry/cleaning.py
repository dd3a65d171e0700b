"""Takes the inaccuracy of drawing out of shapes: needless corners, rectangles out of true, and edges slightly askew."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.geometry.cutting import clear_distance, distance_to_segment
from calcdoc.geometry.loop import outward
from calcdoc.geometry.shapes import (
    ROUGH,
    SIDES,
    Point,
    Polygon,
    Region,
    Segment,
    along,
    bearing,
    cross,
    dot,
    minus,
    turned,
)

ASKEW = math.radians(0.5)  # a line that is turned from an axis by no more runs along it
_PARALLEL = math.radians(2)  # sides that differ by no more have one direction
_BLUNT = math.sin(math.radians(10))  # lines that meet at less have no trustworthy crossing
_TIE = 0.98  # a direction with this share of the longest one's length is as good
_SMOOTH = 12  # corners, past which a polygon stands for a curve


def off_axes(angle: float) -> float:
    """Return the least turn, within 45° either way, that brings the axes along a direction."""
    return math.remainder(angle, math.pi / 2)


def simplified(polygon: Polygon, keep_curves: bool = False) -> Polygon:
    """Drop the corners that stand within `ROUGH` of a straight line between others, and with them slivers of sides."""
    points = list(polygon.points)
    if len(points) > 4:
        import shapely  # which a plain joint should not pay for

        line = shapely.LineString([*points, points[0]]).simplify(ROUGH, preserve_topology=False)
        points = [(x, y) for x, y in line.coords[:-1]]
    # That search keeps its first point, and any that chances to lie farthest along a straight side.
    for point in list(points):
        at = points.index(point)
        if (
            len(points) > 3
            and distance_to_segment(point, Segment(points[at - 1], points[(at + 1) % len(points)])) <= ROUGH
        ):
            del points[at]
    if len(points) == len(polygon.points) or (keep_curves and len(points) > _SMOOTH):
        return polygon
    return Polygon(tuple(points)) if _is_sound(points) else polygon


def _is_sound(points: Sequence[Point]) -> bool:
    import shapely

    return len(points) > 2 and Polygon(tuple(points)).area > 0 and shapely.LinearRing(points).is_simple


def main_directions(sides: Sequence[Segment]) -> list[float]:
    """Return the turns of the axes along which most of the sides' length runs; several if they nearly tie."""
    groups: dict[float, list[tuple[float, float]]] = {}
    for side in sides:
        angle = bearing(minus(side.b, side.a))
        first = next((known for known in groups if abs(off_axes(angle - known)) <= _PARALLEL), angle)
        groups.setdefault(first, []).append((side.length, off_axes(angle - first)))
    lengths = {first: sum(length for length, _ in group) for first, group in groups.items()}
    # A side's direction is the surer the longer it is.
    return [
        off_axes(first + sum(length**2 * off for length, off in group) / sum(length**2 for length, _ in group))
        for first, group in groups.items()
        if lengths[first] >= _TIE * max(lengths.values())
    ]


def misfit(polygon: Polygon, angle: float) -> float:
    """Return how far from true is the worst of the sides that nearly run along axes turned by this angle."""
    offs = ((side.length, abs(off_axes(bearing(minus(side.b, side.a)) - angle))) for side in polygon.boundary())
    return max((length * off for length, off in offs if off <= _PARALLEL), default=0.0)


class Rectangle(NamedTuple):
    """The rectangle that four corners stand for."""

    cx: float
    cy: float
    angle: float


def rectangle_of(polygon: Polygon) -> Rectangle | None:
    """Return the rectangle that the polygon is, to within `ROUGH`."""
    if len(polygon.points) != 4:
        return None
    angle, centre = main_directions(polygon.boundary())[0], polygon.centre
    local = [turned(minus(point, centre), -angle) for point in polygon.points]
    x, y = (sum(abs(point[axis]) for point in local) / 4 for axis in (0, 1))
    out = max(math.dist((abs(u), abs(v)), (x, y)) for u, v in local)
    is_one = out <= ROUGH and len({(u > 0, v > 0) for u, v in local}) == 4
    return Rectangle(round(2 * x, 6), round(2 * y, 6), angle) if is_one else None


def gap_to(side: Segment, support: Region) -> float:
    """Return the clear distance from a convex support to a stretch of an outline."""
    return clear_distance(support, Polygon(side))


def squared(outline: Polygon, support: Region, within: float) -> Polygon:
    """Bring along the axes the stretches near the support that almost run along them. No gap to the support grows."""
    sides = outline.boundary()
    lines = [_along_axis(side, support, within) for side in sides]
    points = []
    for number, point in enumerate(outline.points):
        before, after = lines[number - 1], lines[number]
        if before or after:
            (n, a), (m, b) = before or _line_of(sides[number - 1]), after or _line_of(sides[number])
            if abs(turn := cross(n, m)) > _BLUNT:
                point = ((a * m[1] - b * n[1]) / turn + 0.0, (b * n[0] - a * m[0]) / turn + 0.0)
            else:  # both end where they did, with a small step between them if both are moved
                feet = [along(point, way, at - dot(point, way)) for way, at in filter(None, (before, after))]
                points += feet[:1] if math.dist(feet[0], feet[-1]) > ROUGH else []
                point = feet[-1]
        points.append(point)
    return Polygon(tuple(points)) if tuple(points) != outline.points and _is_sound(points) else outline


def _line_of(side: Segment) -> tuple[Point, float]:
    return outward(side), dot(outward(side), side.a)


def _along_axis(side: Segment, support: Region, within: float) -> tuple[Point, float] | None:
    """Return the normal and the distance of the line that the side stands for, if that runs along an axis."""
    normal = outward(side)
    way = max(SIDES.values(), key=lambda way: dot(way, normal))
    if abs(cross(way, normal)) > min(max(ASKEW, ROUGH / side.length), _PARALLEL) or gap_to(side, support) > within:
        return None
    across = (-way[1], way[0])
    start, end = dot(side.a, across), dot(side.b, across)
    abreast = (-support.reach((-across[0], -across[1])), support.reach(across))
    distance = min(dot(side.at(min(max((at - start) / (end - start), 0.0), 1.0)), way) for at in abreast)
    faces = (support.reach(way), -support.reach((-way[0], -way[1])))
    return way, next((face for face in faces if abs(distance - face) <= ROUGH), round(distance, 6))
