"""Boxes and lines on the page, in pt, with x to the right and y down."""

import math
from collections import defaultdict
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
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


def moved(point: Point, direction: Point, by: float) -> Point:
    return point[0] + direction[0] * by, point[1] + direction[1] * by


def heading(start: Point, end: Point) -> Point:
    """Return the unit vector from one point to another; to the right if they coincide."""
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length else (1.0, 0.0)


def offset(point: Point, through: Point, direction: Point) -> float:
    """Return the signed distance of a point from a line."""
    return (point[0] - through[0]) * direction[1] - (point[1] - through[1]) * direction[0]


def chords(polygon: Sequence[Point], through: Point, direction: Point) -> list[tuple[Point, Point]]:
    """Return the parts of an endless line that lie inside a polygon, in order along the line."""
    crossings = []
    last_x, last_y = last = polygon[-1]
    before = offset(last, through, direction)
    for point in polygon:
        (x, y), now = point, offset(point, through, direction)
        if (now > 0) != (before > 0):
            share = now / (now - before)
            crossings.append((x + (last_x - x) * share, y + (last_y - y) * share))
        last_x, last_y, before = x, y, now
    crossings.sort(key=lambda point: point[0] * direction[0] + point[1] * direction[1])
    return list(zip(crossings[::2], crossings[1::2], strict=True))


def clipped(start: Point, end: Point, box: Box) -> tuple[Point, Point] | None:
    """Return the part of a straight line that lies in a box."""
    low, high = 0.0, 1.0
    for at, far, least, most in zip(start, end, box[:2], box[2:], strict=True):
        if at != far:
            first, last = sorted(((least - at) / (far - at), (most - at) / (far - at)))
            low, high = max(low, first), min(high, last)
        elif not least <= at <= most:
            return None
    way = end[0] - start[0], end[1] - start[1]
    return (moved(start, way, low), moved(start, way, high)) if low <= high else None


def ruled(polygon: Sequence[Point], slope: float, pitch: float, first: float = 0.0) -> Iterator[tuple[Point, Point]]:
    """Yield the parts inside a polygon of all the lines y + slope·x = first + n·pitch."""
    crossings: defaultdict[int, list[Point]] = defaultdict(list)
    for (x, y), (far_x, far_y) in zip(polygon, (*polygon[1:], polygon[0]), strict=True):
        start, end = (y + slope * x - first) / pitch, (far_y + slope * far_x - first) / pitch
        for n in range(math.floor(min(start, end)) + 1, math.floor(max(start, end)) + 1):
            share = (n - start) / (end - start)
            crossings[n].append((x + (far_x - x) * share, y + (far_y - y) * share))
    for _, points in sorted(crossings.items()):
        points.sort()
        yield from zip(points[::2], points[1::2], strict=True)


def hatching(polygon: Sequence[Point], pitch: float) -> Iterator[tuple[Point, Point]]:
    """Return hatching at 45°, on one grid for the whole page, so that it runs on across neighbouring polygons."""
    return ruled(polygon, 1.0, pitch * math.sqrt(2))
