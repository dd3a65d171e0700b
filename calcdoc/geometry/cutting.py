"""Cuts contours exactly, and finds where a point lies relative to a region."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from calcdoc.geometry.shapes import (
    TINY,
    TURN,
    Arc,
    Circle,
    Element,
    Point,
    Polygon,
    Region,
    Segment,
    along,
    bearing,
    cross,
    dot,
    minus,
)

FAR = 1e8  # mm: past any slab

Bounds = tuple[float, float, float, float]  # left, bottom, right, top


def line(normal: Point, distance: float) -> Segment:
    """Return the straight line at `distance` from the origin along the unit vector `normal`, as a knife for `sift`."""
    foot, way = along((0.0, 0.0), normal, distance), (-normal[1], normal[0])
    return Segment(along(foot, way, -FAR), along(foot, way, FAR))


def _meets_line(element: Element, normal: Point, distance: float) -> list[float]:
    """Find where the element meets the line normal·p = distance, as shares of its length."""
    if isinstance(element, Segment):
        start, end = dot(normal, element.a) - distance, dot(normal, element.b) - distance
        return [start / (start - end)] if start * end < 0 else []
    cosine = (distance - dot(normal, element.centre)) / (element.radius * math.hypot(*normal))
    if abs(cosine) > 1:
        return []
    sweep = element.end - element.start
    angles = (bearing(normal) + sign * math.acos(cosine) for sign in (1, -1))
    return [(angle - element.start) * math.copysign(1, sweep) % TURN / abs(sweep) for angle in angles]


def _meets_circle(element: Element, centre: Point, radius: float) -> list[float]:
    if isinstance(element, Arc):
        apart = minus(centre, element.centre)
        if math.hypot(*apart) < TINY:
            return []
        # Two circles meet on their radical line.
        return _meets_line(
            element, apart, dot(apart, element.centre) + (element.radius**2 - radius**2 + dot(apart, apart)) / 2
        )
    way, start = minus(element.b, element.a), minus(element.a, centre)
    middle = -dot(way, start) / dot(way, way)
    spread = middle**2 - (dot(start, start) - radius**2) / dot(way, way)
    return [middle - math.sqrt(spread), middle + math.sqrt(spread)] if spread >= 0 else []


def _crossings(knife: Element) -> Callable[[Element], list[float]]:
    """Return a function that finds where the knife crosses an element."""
    if isinstance(knife, Arc):
        return lambda element: _meets_circle(element, knife.centre, knife.radius)
    way, length = minus(knife.b, knife.a), knife.length
    normal = (way[1] / length, -way[0] / length)
    # Measured at the middle of the knife, where a long one is most precise.
    middle = ((knife.a[0] + knife.b[0]) / 2, (knife.a[1] + knife.b[1]) / 2)
    distance = dot(normal, middle)
    return lambda element: [
        share
        for share in _meets_line(element, normal, distance)
        if abs(dot(minus(element.at(share), middle), way)) / length <= length / 2 + TINY
    ]


def split(elements: Iterable[Element], knives: Sequence[Element]) -> list[Element]:
    """Split the elements wherever they cross a knife. An arc as a knife cuts as its whole circle."""
    pieces: list[Element] = []
    crossings = [_crossings(knife) for knife in knives]
    for element in elements:
        margin = TINY / element.length
        cuts = [0.0]
        for share in sorted([share for crossing in crossings for share in crossing(element)]):
            if cuts[-1] + margin < share < 1 - margin:
                cuts.append(share)
        pieces += [element.part(first, last) for first, last in pairwise([*cuts, 1.0])] if cuts[1:] else [element]
    return pieces


def sift(
    elements: Iterable[Element], knives: Sequence[Element], keeps: Callable[[Point], bool]
) -> tuple[list[Element], list[Element]]:
    """Return the parts of the elements that `keeps` takes, and the rest. Its answer may change only across a knife."""
    kept: list[Element] = []
    rest: list[Element] = []
    for piece in split(elements, knives):
        # Off the middle, where a knife that only touches a symmetric piece would meet it.
        (kept if keeps(piece.at(0.47)) else rest).append(piece)
    return joined(kept), joined(rest)


def _join(first: Element, second: Element) -> Element | None:
    if isinstance(first, Segment) and isinstance(second, Segment):
        whole = Segment(first.a, second.b)
        return whole if math.dist(first.b, second.a) <= TINY and distance_to_segment(first.b, whole) < TINY else None
    if math.dist(first.at(1), second.at(0)) > TINY:
        return None
    if isinstance(first, Arc) and isinstance(second, Arc):
        same = math.dist(first.centre, second.centre) < TINY
        if same and (first.end - first.start) * (second.end - second.start) > 0:
            return first._replace(end=first.end + second.end - second.start)
    return None


def joined(elements: Iterable[Element]) -> list[Element]:
    """Merge neighbouring elements that continue each other, and drop slivers."""
    result: list[Element] = []
    for element in elements:
        if element.length <= TINY:
            continue
        if result and (whole := _join(result[-1], element)):
            result[-1] = whole
        else:
            result.append(element)
    if len(result) > 1 and (whole := _join(result[-1], result[0])):
        result = [whole, *result[1:-1]]
    return result


def nearest_on(segment: Segment, point: Point) -> Point:
    (a_x, a_y), (b_x, b_y) = segment
    x, y = b_x - a_x, b_y - a_y
    share = ((point[0] - a_x) * x + (point[1] - a_y) * y) / (x * x + y * y or 1)
    return segment.a if share <= 0 else segment.b if share >= 1 else segment.at(share)


def distance_to_segment(point: Point, segment: Segment) -> float:
    return math.dist(point, nearest_on(segment, point))


def depth(point: Point, region: Region) -> float:
    """Return how far inside the region a point lies; negative outside."""
    if isinstance(region, Circle):
        return region.radius - math.dist(point, region.centre)
    return min(distance_to_segment(point, side) for side in region.boundary()) * (1 if _encloses(region, point) else -1)


def _encloses(polygon: Polygon, point: Point) -> bool:
    y = point[1]
    level = [(a, b) for a, b in pairwise((*polygon.points, polygon.points[0])) if (a[1] > y) != (b[1] > y)]
    return sum([(cross(minus(b, a), minus(point, a)) > 0) == (b[1] > a[1]) for a, b in level]) % 2 == 1


def is_within(point: Point, region: Region) -> bool:
    """Return whether a point is inside the region and off its boundary."""
    return _test_of(region, _sides_near(region, (*point, *point)))(point)


def is_clear_of(point: Point, region: Region) -> bool:
    """Return whether a point is outside the region and off its boundary."""
    if isinstance(region, Circle) or _sides_near(region, (*point, *point)):
        return depth(point, region) < -TINY
    return not _encloses(region, point)


def _sides_near(region: Region, box: Bounds) -> Sequence[Element]:
    """Return the region's boundary, less the straight sides that cannot reach the box: a curved edge has hundreds."""
    if isinstance(region, Circle):
        return region.boundary()
    left, bottom, right, top = box[0] - 1, box[1] - 1, box[2] + 1, box[3] + 1
    return [
        Segment(a, b)
        for a, b in pairwise((*region.points, region.points[0]))
        if (a[0] < right or b[0] < right)
        and (a[0] > left or b[0] > left)
        and (a[1] < top or b[1] < top)
        and (a[1] > bottom or b[1] > bottom)
    ]


def _test_of(region: Region, near: Sequence[Element]) -> Callable[[Point], bool]:
    if isinstance(region, Circle):
        return lambda point: depth(point, region) > TINY
    sides = [side for side in near if isinstance(side, Segment)]
    return lambda point: _encloses(region, point) and all(distance_to_segment(point, side) > TINY for side in sides)


def inside(elements: Iterable[Element], region: Region) -> tuple[list[Element], list[Element]]:
    """Return the parts of the elements within the region, and those outside it or on its boundary."""
    elements = list(elements)
    if not elements:
        return [], []
    knives = _sides_near(region, bounds(elements))
    return sift(elements, knives, _test_of(region, knives))


def clear_distance(first: Region, second: Region) -> float:
    """Return the clear distance between two regions: zero where they touch or overlap."""
    if isinstance(first, Circle):
        return max(-depth(first.centre, second) - first.radius, 0.0)
    if isinstance(second, Circle):
        return clear_distance(second, first)
    pairs = ((first, second), (second, first))
    if _boxes_apart(first, second):  # the usual case, in which no point can be inside
        facing = [(one.points, other.boundary()) for one, other in pairs]
        return min([distance_to_segment(p, side) for points, sides in facing for p in points for side in sides])
    if inside(first.boundary(), second)[0]:
        return 0.0
    return max(min(-depth(point, other) for one, other in pairs for point in one.points), 0.0)


def _boxes_apart(first: Polygon, second: Polygon) -> bool:
    axes = zip(zip(*first.points, strict=True), zip(*second.points, strict=True), strict=True)
    return any(max(one) < min(other) or max(other) < min(one) for one, other in axes)


def is_one_line(elements: Sequence[Element]) -> bool:
    """Return whether all the elements lie on one straight line, to within a centimetre in a metre."""
    points = [e.at(share / 4) for e in elements for share in ((0, 4) if isinstance(e, Segment) else range(5))]
    start = max(points, key=lambda point: math.dist(points[0], point))
    way = minus(max(points, key=lambda point: math.dist(start, point)), start)
    return all(abs(cross(way, minus(point, start))) < 1e-2 * dot(way, way) for point in points)


def bounds(elements: Iterable[Element]) -> Bounds:
    points: list[Point] = []
    for element in elements:
        if isinstance(element, Segment):
            points += element
        else:  # an arc cut at its centre's axes has its extremes at the ends of the pieces
            axes = [line((1.0, 0.0), element.centre[0]), line((0.0, 1.0), element.centre[1])]
            points += [piece.at(share) for piece in split([element], axes) for share in (0, 1)]
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys), max(xs), max(ys))


def convex_hull(points: Iterable[Point]) -> Polygon:
    # Not shapely's: an ordinary joint should not pay for importing it.
    def chain(ordered: Iterable[Point]) -> list[Point]:
        kept: list[Point] = []
        for point in ordered:
            while len(kept) > 1 and cross(minus(kept[-1], kept[-2]), minus(point, kept[-2])) <= 0:
                kept.pop()
            kept.append(point)
        return kept[:-1]

    ordered = sorted(set(points))
    corners = [*chain(ordered), *chain(reversed(ordered))]
    # Only now, in their order round the hull: sorted by x, noise can shuffle the points of an upright side.
    for point in list(corners):
        at = corners.index(point)
        between = Segment(corners[at - 1], corners[(at + 1) % len(corners)])
        if len(corners) > 3 and distance_to_segment(point, between) <= TINY:
            del corners[at]
    return Polygon(tuple(corners))
