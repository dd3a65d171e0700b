"""Boxes and lines on the page, in pt, with x to the right and y down."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from calcdoc.engine.figures import Point

MM = 72 / 25.4
PAGE_WIDTH = 164 * MM  # leaves room for the picture's own margin within 165 mm


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def around(points: Iterable[Point]) -> "Box":
        xs, ys = zip(*(list(points) or [(0.0, 0.0)]), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def at(centre: Point, width: float, height: float) -> "Box":
        x, y = centre
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


def moved(point: Point, direction: Point, by: float) -> Point:
    return point[0] + direction[0] * by, point[1] + direction[1] * by


def heading(start: Point, end: Point) -> Point:
    """The unit vector from one point to another; to the right if they coincide."""
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length else (1.0, 0.0)


def offset(point: Point, through: Point, direction: Point) -> float:
    """The signed distance of a point from a line."""
    return (point[0] - through[0]) * direction[1] - (point[1] - through[1]) * direction[0]


def chords(polygon: Sequence[Point], through: Point, direction: Point) -> list[tuple[Point, Point]]:
    """The parts of an endless line that lie inside a polygon, in order along the line."""
    offsets = [offset(point, through, direction) for point in polygon]
    crossings = []
    for i, (x, y) in enumerate(polygon):
        if (offsets[i] > 0) != (offsets[i - 1] > 0):
            share = offsets[i] / (offsets[i] - offsets[i - 1])
            crossings.append(moved((x, y), (polygon[i - 1][0] - x, polygon[i - 1][1] - y), share))
    crossings.sort(key=lambda point: point[0] * direction[0] + point[1] * direction[1])
    return list(zip(crossings[::2], crossings[1::2], strict=True))


def hatching(polygon: Sequence[Point], pitch: float) -> Iterator[tuple[Point, Point]]:
    """Lines at 45°, on one grid for the whole page, so that the hatching of neighbours runs on."""
    step = pitch * math.sqrt(2)
    sums = [x + y for x, y in polygon]
    for i in range(math.ceil(min(sums) / step), math.floor(max(sums) / step) + 1):
        yield from chords(polygon, (i * step, 0.0), (math.sqrt(0.5), -math.sqrt(0.5)))
