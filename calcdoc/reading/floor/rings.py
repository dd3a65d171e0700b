"""Rings and lines in plan, and the plane geometry that the readers of slabs, supports and walls share."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from calcdoc.geometry.shapes import Circle, Point, along, bearing, cross, dot, minus
from calcdoc.reading.floor.curves import GAP, SAG
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.remarks import Place

NOISE = 0.02  # mm: a corner that stands out by less is none
SAME = 2.5 * SAG  # outlines no farther apart are one, drawn twice
NEARLY = 100.0  # mm: ends that miss or overshoot each other by no more were meant to meet
LEAST_SUPPORT = 100.0  # mm: a narrower outline is a bar or a mark, and no column


class Ring(NamedTuple):
    layer: str
    shape: shapely.Polygon  # with no holes; its curves are chords
    width: float = 0.0  # of the polyline whose middle it follows
    is_hatch: bool = False

    @property
    def place(self) -> Place:
        return Place(self.layer, middle(self.shape), self.shape)


class Line(NamedTuple):
    layer: str
    shape: shapely.LineString


def middle(shape: Any) -> Point:
    centre = shape.centroid
    return (centre.x, centre.y)


def corners(ring: Any) -> list[Point]:
    return points_of(ring)[:-1]


def polygons(shape: Any) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon) and part.area > GAP**2]


def tidied(shape: shapely.Polygon) -> shapely.Polygon:
    """Return a polygon counter-clockwise from its leftmost corner, without corners that lie on a straight side."""
    (simple,) = shapely.get_parts(shape.normalize().simplify(NOISE))
    return shapely.Polygon(simple.exterior.reverse(), simple.interiors)


def pairs(shapes: Sequence[Any], distance: float = 0.0) -> list[tuple[int, int]]:
    """Return the places of shapes no farther apart than `distance`, each as (earlier, later)."""
    if not len(shapes):
        return []
    found = shapely.STRtree(shapes).query(shapes, "dwithin", distance)
    return sorted((first, second) for first, second in found.T.tolist() if first < second)


def groups(count: int, links: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Part the places from 0 to `count` into the groups that the links join."""
    heads = list(range(count))

    def head(place: int) -> int:
        while heads[place] != place:
            heads[place] = heads[heads[place]]
            place = heads[place]
        return place

    for first, second in links:
        heads[head(second)] = head(first)
    found: dict[int, list[int]] = defaultdict(list)
    for place in range(count):
        found[head(place)].append(place)
    return list(found.values())


def clusters(shapes: Sequence[Any], distance: float) -> list[list[int]]:
    """Return the places of the shapes, in groups that lie more than `distance` from each other."""
    return groups(len(shapes), pairs(shapes, distance))


def faces_of(lines: Sequence[Any]) -> list[shapely.Polygon]:
    """Return the areas that the lines bound, wherever they meet or cross."""
    return polygons(shapely.polygonize(shapely.get_parts(shapely.union_all(lines))))


def points_of(shape: Any) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(shape).tolist()]


def is_wider(shape: Any, width: float) -> bool:
    """Tell whether a circle of this diameter fits in the shape."""
    return not shape.buffer(-width / 2).is_empty


def joined(strokes: list[Stroke]) -> list[shapely.LineString]:
    """Return the strokes as lines, with ends that nearly meet brought together."""
    ends = [stroke.points[end] for stroke in strokes for end in (0, -1)]
    for first, second in pairs([shapely.Point(end) for end in ends], GAP):
        ends[second] = ends[first]
    return [shapely.LineString([ends[2 * i], *each.points[1:-1], ends[2 * i + 1]]) for i, each in enumerate(strokes)]


class Curves:
    """Knows which sides of the rings are chords, and on which side of each its curve lies."""

    def __init__(self, strokes: list[Stroke]) -> None:
        chords = [chord for stroke in strokes for curve in stroke.curves for chord in _chords(curve)]
        self._tree = shapely.STRtree([shapely.Point(centre) for centre, _ in chords])
        self._apexes = [apex for _, apex in chords]

    def _apexes_of(self, points: list[Point]) -> dict[int, Point]:
        if not self._apexes:
            return {}
        centres = shapely.points((np.array(points) + np.roll(points, -1, axis=0)) / 2)
        return {side: self._apexes[chord] for side, chord in self._tree.query(centres, "dwithin", GAP).T.tolist()}

    def circle(self, shape: shapely.Polygon) -> Circle | None:
        points = corners(shape)
        if len(points) < 12 or len(self._apexes_of(points)) < len(points):
            return None
        local = np.array(points) - points[0]
        terms = np.column_stack([2 * local, np.ones(len(local))])
        centre = np.linalg.lstsq(terms, (local**2).sum(axis=1))[0][:2]
        radii = np.hypot(*(local - centre).T)
        if np.ptp(radii) > NOISE:
            return None
        return Circle(along(points[0], (float(centre[0]), float(centre[1])), 1), float(radii.mean()))

    def safe(self, shape: shapely.Polygon, grow: bool) -> shapely.Polygon:
        """Return a polygon round the true shape, or within it: tangents replace the chords that err the other way."""
        points = corners(shape)
        if not (apexes := self._apexes_of(points)):
            return tidied(shape)
        sense = 1 if shape.exterior.is_ccw != grow else -1
        amended = []
        for side, (a, b) in enumerate(pairwise([*points, points[0]])):
            amended.append(a)
            if side in apexes and sense * cross(minus(b, a), minus(apexes[side], a)) > 0:
                amended.append(apexes[side])
        return tidied(max(polygons(shapely.make_valid(shapely.Polygon(amended))) or [shape], key=lambda p: p.area))


def _chords(curve: list[Point]) -> Iterator[tuple[Point, Point]]:
    """Yield the middle of each chord, and the point at which the tangents at its ends meet."""
    ways = [minus(b, a) for a, b in pairwise(curve)]
    turns = [0.0, *(bearing((dot(a, b), cross(a, b))) for a, b in pairwise(ways)), 0.0]
    for start, way, ends in zip(curve, ways, pairwise(turns), strict=False):
        if length := math.hypot(*way):
            rise = max(-2.1 * SAG, min(2.1 * SAG, length / 2 * math.tan(max(ends, key=abs) / 2)))
            centre = along(start, way, 0.5)
            yield centre, along(centre, (way[1], -way[0]), rise / length)


def depths(rings: list[Ring], within: float) -> list[list[int]]:
    """Return, for each ring, the places of those that hold it, more than `within` from their sides."""
    holders: list[list[int]] = [[] for _ in rings]
    if rings:
        shapes = [ring.shape for ring in rings]
        shrunk = shapely.buffer(shapes, -within, join_style="mitre")
        for outer, inner in shapely.STRtree(shapes).query(shrunk, "contains").T.tolist():
            if shapes[outer].area > shapes[inner].area:
                holders[inner].append(outer)
    return holders
