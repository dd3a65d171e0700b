"""Tests how shapes lie against each other. Shapely is imported only when it is needed, since it is slow to load."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcdoc.geometry.shapes import (
    TURN,
    Arc,
    Circle,
    Element,
    Point,
    Polygon,
    Region,
    Segment,
    cross,
    direction,
    dot,
    minus,
)

if TYPE_CHECKING:
    import shapely

TOUCH = 1e-3  # mm: shapes that overlap by less only touch. Survey coordinates keep their digits well below it
FLUSH = 2.0  # mm: shapes of a drawing that miss or overlap each other by no more are flush

_SKEW = direction(1.0)  # a way along which drawn lines seldom stack up


def is_flat(points: Sequence[Point]) -> bool:
    """Return whether all the points lie on one line."""
    way = minus(max(points, key=lambda point: math.dist(point, points[0])), points[0])
    return all(abs(cross(way, minus(point, points[0]))) <= TOUCH * math.hypot(*way) for point in points)


def crosses_itself(points: Sequence[Point]) -> bool:
    import shapely

    return not shapely.LinearRing(points).is_simple


def _core(region: Region) -> "tuple[shapely.Point | shapely.Polygon, float]":
    """Return a region as a shape and a distance around it, so that a circle stays exact."""
    import shapely

    if isinstance(region, Circle):
        return shapely.Point(region.centre), region.radius
    return shapely.Polygon(region.points), 0.0


def overlap(first: Region, second: Region, by: float = TOUCH) -> bool:
    """Return whether the regions share some area, deeper than `by`."""
    (a, a_radius), (b, b_radius) = _core(first), _core(second)
    if a_radius or b_radius:
        return a.distance(b) < a_radius + b_radius - by
    return a.intersects(b) and a.buffer(-by).intersects(b)


def lies_within(inner: Region, outer: Polygon, by: float = TOUCH) -> bool:
    (a, radius), (b, _) = _core(inner), _core(outer)
    if radius:
        return b.covers(a) and b.boundary.distance(a) > radius - by
    return b.covers(a.buffer(-by))


def doubled(elements: dict[int, Element]) -> list[tuple[int, int]]:
    """Return the numbers of elements that share a length with an earlier one, each as (earlier, later)."""
    # Swept along a line, so that only neighbours are compared.
    spans = sorted((*_span(element), place) for place, element in elements.items())
    earlier: dict[int, int] = {}
    reaching: list[tuple[float, int]] = []
    for low, high, place in spans:
        reaching = [(end, other) for end, other in reaching if end >= low - TOUCH and other not in earlier]
        for _, other in reaching:
            if _shared_length(elements[place], elements[other]) > TOUCH:
                earlier.setdefault(max(place, other), min(place, other))
        reaching.append((high, place))
    return [(first, second) for second, first in sorted(earlier.items())]


def _span(element: Element) -> tuple[float, float]:
    if isinstance(element, Segment):
        low, high = sorted(dot(end, _SKEW) for end in element)
        return low, high
    middle = dot(element.at(0.5), _SKEW)
    return middle - element.length / 2, middle + element.length / 2


def _shared_length(first: Element, second: Element) -> float:
    if isinstance(first, Segment) and isinstance(second, Segment):
        long, short = (first, second) if first.length >= second.length else (second, first)
        way, length = minus(long.b, long.a), long.length
        ends = [minus(end, long.a) for end in short]
        if any(abs(cross(way, end)) > TOUCH * length for end in ends):
            return 0.0
        low, high = sorted(dot(way, end) / length for end in ends)
        return min(high, length) - max(low, 0.0)
    if isinstance(first, Arc) and isinstance(second, Arc):
        if math.dist(first.centre, second.centre) > TOUCH or abs(first.radius - second.radius) > TOUCH:
            return 0.0
        sweep, other_sweep = abs(first.end - first.start), abs(second.end - second.start)
        lead = (min(second.start, second.end) - min(first.start, first.end)) % TURN
        shared = (min(low + other_sweep, sweep) - max(low, 0.0) for low in (lead, lead - TURN))
        return first.radius * sum(max(angle, 0.0) for angle in shared)
    return 0.0
