"""The closed contour at a distance from a convex support."""

import math
from functools import cached_property

from msgspec import Struct

from calcdoc.geometry.shapes import (
    ORIGIN,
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
    direction,
    dot,
    minus,
)

SLACK = 1e-9  # rad
_SHARPEST = math.radians(152)  # past this turn a square corner would be a long spike, so it is cut off


def outward(side: Segment) -> Point:
    """Return the unit normal to the right of a side: outward, where the boundary runs counter-clockwise."""
    way = minus(side.b, side.a)
    return (way[1] / side.length, -way[0] / side.length)


class Loop(Struct, frozen=True, dict=True):
    """A closed line, counter-clockwise at `offset` from the convex `core`, with rounded or square corners."""

    core: Region
    offset: float
    rounded: bool = False

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        if isinstance(self.core, Circle):
            return tuple(Circle(self.core.centre, self.core.radius + self.offset).boundary())
        if not (self.rounded and self.offset):
            return tuple(self._squared(self.core).boundary())
        sides = self.core.boundary()
        elements: list[Element] = []
        for side, following in zip(sides, [*sides[1:], sides[0]], strict=True):
            normal = outward(side)
            start = bearing(normal)
            elements.append(Segment(along(side.a, normal, self.offset), along(side.b, normal, self.offset)))
            elements.append(Arc(side.b, self.offset, start, start + (bearing(outward(following)) - start) % TURN))
        return tuple(elements)

    def _squared(self, core: Polygon) -> Polygon:
        sides = core.boundary()
        corners: list[Point] = []
        for before, side in zip([sides[-1], *sides[:-1]], sides, strict=True):
            first, last = outward(before), outward(side)
            turn = math.atan2(cross(first, last), dot(first, last))
            middle = direction(bearing(first) + turn / 2)
            for a, b in [(first, middle), (middle, last)] if turn > _SHARPEST and self.offset else [(first, last)]:
                corners.append(along(side.a, (a[0] + b[0], a[1] + b[1]), self.offset / (1 + dot(a, b))))
        return Polygon(tuple(corners))

    def reach(self, way: Point) -> float:
        """Return how far the loop extends from the origin along a unit vector."""
        if self.rounded or isinstance(self.core, Circle):
            return self.core.reach(way) + self.offset
        return max(dot(element.at(0), way) for element in self.elements)

    @property
    def least_width(self) -> float:
        ways = [outward(side) for side in self.elements if isinstance(side, Segment)] or [(1.0, 0.0)]
        return min(self.reach(way) + self.reach((-way[0], -way[1])) for way in ways)

    def facing(self, first: float, last: float) -> tuple[Point, list[Element], Point]:
        """Return the stretch of the loop whose outward normals lie strictly between two angles, with its two ends."""
        found: list[tuple[float, Element]] = []
        for element in self.elements:
            if isinstance(element, Segment):
                past = (bearing(outward(element)) - first) % TURN
                if SLACK < past < last - first - SLACK:
                    found.append((past, element))
                continue
            for start in ((element.start - first) % TURN - turns * TURN for turns in (1, 0)):
                low, high = max(start, 0), min(start + element.end - element.start, last - first)
                if high - low > SLACK:
                    found.append((low + SLACK, element._replace(start=first + low, end=first + high)))
        if found:
            elements = [element for _, element in sorted(found, key=lambda pair: pair[0])]
            return elements[0].at(0), elements, elements[-1].at(1)
        way = direction((first + last) / 2)
        if last - first <= SLACK:
            point = along(ORIGIN, way, self.reach(way))
        else:
            point = max((element.at(0) for element in self.elements), key=lambda corner: dot(corner, way))
        return point, [], point
