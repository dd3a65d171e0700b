"""Segments, arcs and plane regions, in mm and rad."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar, cast

Point = tuple[float, float]

TURN = 2 * math.pi
TINY = 1e-6  # mm: lengths below it are rounding noise
ROUGH = 3.0  # mm: deviations up to it are inaccuracy of drawing, as where each point is a millimetre out
ORIGIN: Point = (0.0, 0.0)


def direction(angle: float) -> Point:
    """Return the unit vector at an angle, exact at right angles."""
    x, y = math.cos(angle), math.sin(angle)
    return (0.0 if abs(x) < 1e-14 else x, 0.0 if abs(y) < 1e-14 else y)


def along(start: Point, way: Point, distance: float) -> Point:
    return (start[0] + way[0] * distance, start[1] + way[1] * distance)


def minus(a: Point, b: Point) -> Point:
    return (a[0] - b[0], a[1] - b[1])


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1]


def cross(a: Point, b: Point) -> float:
    return a[0] * b[1] - a[1] * b[0]


def across(way: Point) -> Point:
    """Return the vector turned by a right angle, counter-clockwise."""
    return (-way[1], way[0])


def bearing(vector: Point) -> float:
    return math.atan2(vector[1], vector[0])


def turned(point: Point, angle: float) -> Point:
    cos, sin = direction(angle)
    return (point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos)


class Segment(NamedTuple):
    a: Point
    b: Point

    @property
    def length(self) -> float:
        return math.dist(self.a, self.b)

    def at(self, share: float) -> Point:
        a, b = self
        return b if share == 1 else (a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share)

    def part(self, first: float, last: float) -> "Segment":
        return Segment(self.at(first), self.at(last))

    def outline(self) -> tuple[Point, ...]:
        return (self.a, self.b)


class Arc(NamedTuple):
    """A circular arc between the angles `start` and `end`, which come in either order and at most a turn apart."""

    centre: Point
    radius: float
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.radius * abs(self.end - self.start)

    def angle_at(self, share: float) -> float:
        return self.start + (self.end - self.start) * share

    def at(self, share: float) -> Point:
        return along(self.centre, direction(self.angle_at(share)), self.radius)

    def part(self, first: float, last: float) -> "Arc":
        return Arc(self.centre, self.radius, self.angle_at(first), self.angle_at(last))

    def outline(self) -> tuple[Point, ...]:
        """Return points along the arc for drawing; no number is ever taken from them."""
        count = max(2, round(abs(self.end - self.start) / math.radians(5)))
        return tuple(self.at(i / count) for i in range(count + 1))


Element = Segment | Arc


class Polygon(NamedTuple):
    """A plane region whose corners run counter-clockwise; the first is not repeated."""

    points: tuple[Point, ...]

    @staticmethod
    def through(points: Sequence[Point]) -> "Polygon":
        """Return the polygon with these corners, given in either sense."""
        return Polygon(tuple(points) if Polygon(tuple(points)).area > 0 else tuple(reversed(points)))

    @staticmethod
    def rectangle(cx: float, cy: float, centre: Point = ORIGIN, angle: float = 0.0) -> "Polygon":
        corners = ((-cx / 2, -cy / 2), (cx / 2, -cy / 2), (cx / 2, cy / 2), (-cx / 2, cy / 2))
        return Polygon(tuple(along(centre, turned(corner, angle), 1) for corner in corners))

    def boundary(self) -> list[Segment]:
        return [Segment(a, b) for a, b in zip(self.points, (*self.points[1:], self.points[0]), strict=True)]

    def _triangles(self) -> list[tuple[float, Point]]:
        # Measured from the first corner, so that survey coordinates keep their digits.
        sides = [(minus(a, self.points[0]), minus(b, self.points[0])) for a, b in self.boundary()]
        return [(cross(a, b) / 2, ((a[0] + b[0]) / 3, (a[1] + b[1]) / 3)) for a, b in sides]

    @property
    def area(self) -> float:
        return sum(area for area, _ in self._triangles())

    @property
    def centre(self) -> Point:
        triangles = self._triangles()
        whole = sum(area for area, _ in triangles)
        x, y = (sum(area * centre[axis] for area, centre in triangles) / whole for axis in (0, 1))
        return along(self.points[0], (x, y), 1)

    def reach(self, way: Point) -> float:
        """Return how far the region extends from the origin in a direction."""
        return max(dot(point, way) for point in self.points)

    def outline(self) -> tuple[Point, ...]:
        return self.points


class Circle(NamedTuple):
    centre: Point
    radius: float

    def boundary(self) -> list[Arc]:
        return [Arc(self.centre, self.radius, 0.0, TURN)]

    def reach(self, way: Point) -> float:
        return dot(self.centre, way) + self.radius

    def outline(self) -> tuple[Point, ...]:
        return self.boundary()[0].outline()[:-1]


Region = Polygon | Circle

SIDES: dict[str, Point] = {"left": (-1.0, 0.0), "right": (1.0, 0.0), "bottom": (0.0, -1.0), "top": (0.0, 1.0)}


Shape = TypeVar("Shape", bound=Element | Region)


def turned_shape(shape: Shape, angle: float) -> Shape:
    """Return the shape turned counter-clockwise about the origin."""
    return Placement(angle=angle).of(shape) if angle else shape


class Placement(NamedTuple):
    """A turn about the origin, and then a shift."""

    shift: Point = ORIGIN
    angle: float = 0.0

    def point(self, point: Point) -> Point:
        return along(turned(point, self.angle), self.shift, 1)

    def of(self, shape: Shape) -> Shape:
        moved: Element | Region
        if isinstance(shape, Polygon):
            moved = Polygon(tuple(map(self.point, shape.points)))
        elif isinstance(shape, Segment):
            moved = Segment(self.point(shape.a), self.point(shape.b))
        elif isinstance(shape, Arc):
            moved = Arc(self.point(shape.centre), shape.radius, shape.start + self.angle, shape.end + self.angle)
        else:
            moved = Circle(self.point(shape.centre), shape.radius)
        return cast(Shape, moved)


def extent(region: Region, way: Point) -> float:
    """Return the region's size along a unit vector."""
    return region.reach(way) + region.reach((-way[0], -way[1]))


def length_of(elements: Iterable[Element]) -> float:
    return sum(element.length for element in elements)
