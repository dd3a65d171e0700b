"""Closes the lines of one role into shapes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from calcdoc.geometry.shapes import Circle, Point, along, bearing, cross, dot, minus
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP, SAG
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.remarks import Place, Remarks

NOISE = 0.02  # mm: a corner that stands out by less is none
SAME = 2.5 * SAG  # outlines no farther apart are one, drawn twice


class Ring(NamedTuple):
    layer: str
    shape: shapely.Polygon  # with no holes; its curves are chords
    width: float = 0.0  # of the polyline whose middle it follows
    is_hatch: bool = False

    @property
    def place(self) -> Place:
        return Place(self.layer, middle(self.shape), self.shape)


def middle(shape: Any) -> Point:
    centre = shape.centroid
    return (centre.x, centre.y)


def corners(ring: Any) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]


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


def rings_of(strokes: list[Stroke], role: str, remarks: Remarks, across: list[Place] | None = None) -> list[Ring]:
    """Close the lines into rings. Those that only cross a ring are noted, or else added to `across`."""
    rings: list[Ring] = []
    loose: dict[int, list[Stroke]] = defaultdict(list)
    bars = _bars(strokes, role)
    for stroke in strokes:
        place, closed = Place(stroke.layer, stroke.points[0], stroke.extent), stroke.is_closed
        if all(math.dist(point, stroke.points[0]) <= GAP for point in stroke.points):
            remarks.note(notices.SHORT_LINE, place)
        elif stroke.number in bars:
            remarks.note(notices.WIDE_WALL if role == "walls" else notices.WIDTH_TAKEN, place)
            line = shapely.LinearRing(stroke.points[:-1]) if closed else shapely.LineString(stroke.points)
            band = line.buffer(stroke.width / 2, cap_style="flat", join_style="mitre")
            rings += (Ring(stroke.layer, shapely.Polygon(ring)) for ring in shapely.get_rings(polygons(band)))
        elif not closed or len(stroke.points) < 4:
            loose[stroke.hatch].append(stroke)
        elif (shape := shapely.Polygon(stroke.points[:-1])).is_valid:
            rings.append(Ring(stroke.layer, shape, stroke.width, bool(stroke.hatch)))
        elif len(parts := polygons(shapely.make_valid(shape))) == 1 and not parts[0].interiors:
            rings.append(Ring(stroke.layer, parts[0], stroke.width, bool(stroke.hatch)))  # it only doubles back
        elif parts and role == "openings":
            remarks.note(notices.CROSSED_OPENING, place)
            rings.append(Ring(stroke.layer, shapely.Polygon(corners(shape.convex_hull)), stroke.width))
        else:
            remarks.refuse(
                place,
                "the outline crosses itself or has no area; redraw it",
                "контур пересекает сам себя или не имеет площади; начертите его заново",
            )
    lines: list[tuple[str, shapely.LineString]] = []
    for group in loose.values():
        met = joined(group)
        lines += zip((stroke.layer for stroke in group), met, strict=True)
        tree = shapely.STRtree(met)
        for face in _faces(met, role):
            width = max((group[i].width for i in tree.query(face.exterior, "dwithin", GAP)), default=0.0)
            rings.append(Ring(group[tree.nearest(face.exterior)].layer, face, width, bool(group[0].hatch)))
    for place in _crossing(lines, rings, role, remarks):
        if across is None:
            remarks.note(notices.LINE_ACROSS, place)
        else:
            across.append(place)
    return _distinct(rings, remarks)


def _bars(strokes: list[Stroke], role: str) -> set[int]:
    """Return the numbers of the wide polylines that are shapes by themselves, and no sides of an outline."""
    wide = [stroke for stroke in strokes if stroke.width]
    if role == "walls" or not wide:
        return {stroke.number for stroke in wide}
    ends = shapely.STRtree([shapely.Point(each.points[i]) for each in strokes if not each.is_closed for i in (0, -1)])
    return {
        stroke.number
        for stroke in wide
        if role != "slab"
        and len(stroke.points) <= 3  # a longer one may be an outline that does not close
        and any(len(ends.query(shapely.Point(stroke.points[i]), "dwithin", GAP)) == 1 for i in (0, -1))
    }


def joined(strokes: list[Stroke]) -> list[shapely.LineString]:
    """Return the strokes as lines, with ends that nearly meet brought together."""
    ends = [stroke.points[end] for stroke in strokes for end in (0, -1)]
    for first, second in pairs([shapely.Point(end) for end in ends], GAP):
        ends[second] = ends[first]
    return [shapely.LineString([ends[2 * i], *each.points[1:-1], ends[2 * i + 1]]) for i, each in enumerate(strokes)]


def _faces(lines: list[shapely.LineString], role: str) -> Iterator[shapely.Polygon]:
    faces = polygons(shapely.polygonize(shapely.get_parts(shapely.union_all(lines))))
    filled = [shapely.Polygon(face.exterior) for face in faces]
    if role in ("slab", "walls"):  # a face within another is a hole, and two slabs side by side stay two
        yield from filled
    else:  # diagonals and centre lines divide one shape
        yield from (shapely.Polygon(part.exterior) for part in polygons(shapely.union_all(filled)))


def _crossing(
    lines: list[tuple[str, shapely.LineString]], rings: list[Ring], role: str, remarks: Remarks
) -> list[Place]:
    """Return the lines that lie across a ring, and refuse the others that are no part of one."""
    sides = [shapely.LineString(side) for ring in rings if lines for side in pairwise(ring.shape.exterior.coords)]
    by_side, by_shape = shapely.STRtree(sides), shapely.STRtree([ring.shape for ring in rings])
    stray, across = [], []
    for layer, line in lines:
        near = by_side.geometries[by_side.query(line, "dwithin", SAME)]
        if line.difference(shapely.union_all(shapely.buffer(near, SAME, quad_segs=2))).is_empty and len(near):
            continue
        shapes = shapely.union_all(by_shape.geometries[by_shape.query(line, "intersects")])
        outside = line.difference(shapes.buffer(GAP)).length if not shapes.is_empty else line.length
        # Centre lines stick out of a column; a line that leaves any other shape may be a part of another.
        is_straight = len(line.coords) == 2
        if is_straight and role in ("supports", "openings") and shapes.centroid.dwithin(line.centroid, SAME):
            continue  # a centre line or a diagonal
        if role != "slab" and outside <= (0.6 * line.length if role == "supports" and is_straight else GAP):
            across.append(Place(layer, line.coords[0], line))
        else:
            stray.append((layer, line))
    meetings: dict[tuple[float, ...], list[str]] = defaultdict(list)
    for layer, line in stray:
        for end in (line.coords[0], line.coords[-1]):
            meetings[end].append(layer)
    free = [(end, layers) for end, layers in meetings.items() if len(layers) % 2]
    for end, layers in free or meetings.items():
        remarks.refuse(
            Place(layers[0], end),
            "the outline does not close; join its ends, or move the line to another layer",
            "контур не замкнут; соедините его концы или перенесите линию на другой слой",
        )
    return across


def _distinct(rings: list[Ring], remarks: Remarks) -> list[Ring]:
    copies = set()
    for first, second in pairs([shapely.Point(ring.shape.bounds[:2]) for ring in rings], 2 * SAME):
        if first in copies or second in copies:
            continue
        if rings[first].shape.hausdorff_distance(rings[second].shape) <= SAME:
            copies.add(second)
            rings[first] = rings[first]._replace(width=max(rings[first].width, rings[second].width))
            if not (rings[first].is_hatch or rings[second].is_hatch):
                remarks.note(notices.DRAWN_TWICE, rings[second].place)
    return [ring for place, ring in enumerate(rings) if place not in copies]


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
