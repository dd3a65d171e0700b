"""The shadow of an opening: the angles that it covers, seen from the support's centroid."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcdoc.geometry.cutting import depth, line, sift
from calcdoc.geometry.shapes import (
    ORIGIN,
    TINY,
    TURN,
    Circle,
    Element,
    Point,
    Region,
    along,
    bearing,
    cross,
    direction,
    dot,
)


class Shadow(NamedTuple):
    """A sector, counter-clockwise from the tangent through `first`, over `sweep`, to that through `last`."""

    first: Point
    last: Point
    sweep: float

    def covers(self, point: Point) -> bool:
        return (bearing(point) - bearing(self.first)) % TURN <= self.sweep


_EVERYWHERE = Shadow((1.0, 0.0), (1.0, 0.0), TURN)


def shadow_of(opening: Region) -> Shadow:
    if depth(ORIGIN, opening) > -TINY:
        return _EVERYWHERE
    if isinstance(opening, Circle):
        distance = math.hypot(*opening.centre)
        half = math.asin(opening.radius / distance)
        first, last = (
            along(ORIGIN, direction(bearing(opening.centre) + sign * half), distance * math.cos(half))
            for sign in (-1, 1)
        )
        return Shadow(first, last, 2 * half)
    # The angle is followed round the boundary, so that no axis and no half turn is special.
    angle, seen = 0.0, []
    for a, b in opening.boundary():
        seen.append((angle, a))
        angle += math.atan2(cross(a, b), dot(a, b))
    (low, first), (high, last) = min(seen), max(seen)
    return Shadow(first, last, high - low) if high - low < TURN else _EVERYWHERE


def lit(elements: Iterable[Element], shadows: Sequence[Shadow]) -> tuple[list[Element], list[Element]]:
    """Return the parts of the elements outside all the shadows, and those in any."""
    if not shadows:
        return list(elements), []
    tangents = [point for shadow in shadows for point in (shadow.first, shadow.last)]
    knives = [line((-y / math.hypot(x, y), x / math.hypot(x, y)), 0.0) for x, y in tangents]
    return sift(elements, knives, lambda point: not any(shadow.covers(point) for shadow in shadows))
