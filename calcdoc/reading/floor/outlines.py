"""Closes the lines of one role into rings."""

import math
from collections import defaultdict
from collections.abc import Iterator

import shapely

from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.loose import settle_loose_lines
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import SAME, Line, Ring, corners, faces_of, joined, pairs, polygons


def rings_of(strokes: list[Stroke], role: str, remarks: Remarks, across: list[Place] | None = None) -> list[Ring]:
    """Close the lines into rings. Those that only cross a ring are noted, or else added to `across`."""
    rings, lines = drawn_rings(strokes, role, remarks)
    mended, crossing = settle_loose_lines(lines, rings, role, remarks)
    for place in crossing:
        if across is None:
            remarks.note(notices.LINE_ACROSS, place)
        else:
            across.append(place)
    return _distinct(rings + mended, remarks)


def drawn_rings(strokes: list[Stroke], role: str, remarks: Remarks) -> tuple[list[Ring], list[Line]]:
    """Return the rings that close as they are drawn, and all the lines that are not closed by themselves."""
    rings: list[Ring] = []
    loose: dict[int, list[Stroke]] = defaultdict(list)
    bars = _bars(strokes, role)
    for stroke in strokes:
        place, closed = Place(stroke.layer, stroke.points[0], stroke.extent), stroke.is_closed
        if all(math.dist(point, stroke.points[0]) <= GAP for point in stroke.points):
            remarks.note(notices.SHORT_LINE, place)
        elif stroke.number in bars:
            remarks.note(notices.WIDE_WALL if role == "walls" else notices.WIDTH_TAKEN, place)
            line = shapely.LinearRing(stroke.points[:-1]) if closed and stroke.points[3:] else stroke.line
            band = line.buffer(stroke.width / 2, cap_style="flat", join_style="mitre")
            rings += (Ring(stroke.layer, shapely.Polygon(ring)) for ring in shapely.get_rings(polygons(band)))
        elif not closed or len(stroke.points) < 4:
            loose[stroke.hatch].append(stroke)
        elif (shape := shapely.Polygon(stroke.points[:-1])).is_valid:
            rings.append(Ring(stroke.layer, shape, stroke.width, bool(stroke.hatch)))
        elif not (parts := polygons(shapely.make_valid(shape))):
            loose[stroke.hatch].append(stroke)
        elif len(parts) == 1 and not parts[0].interiors:
            rings.append(Ring(stroke.layer, parts[0], stroke.width, bool(stroke.hatch)))  # it only doubles back
        else:
            rings += _untangled(stroke, parts, role, remarks)
    lines: list[Line] = []
    for group in loose.values():
        met = joined(group)
        lines += (Line(stroke.layer, line) for stroke, line in zip(group, met, strict=True))
        tree = shapely.STRtree(met)
        for face in _faces(met, role):
            width = max((group[i].width for i in tree.query(face.exterior, "dwithin", GAP)), default=0.0)
            rings.append(Ring(group[tree.nearest(face.exterior)].layer, face, width, bool(group[0].hatch)))
    return rings, lines


def _untangled(stroke: Stroke, parts: list[shapely.Polygon], role: str, remarks: Remarks) -> list[Ring]:
    """Return what stands for an outline that crosses itself, and tell of it. `parts` are the areas that it bounds."""
    place, hull = (
        Place(stroke.layer, stroke.points[0], stroke.extent),
        shapely.Polygon(corners(stroke.line.convex_hull)),
    )
    if role == "openings":
        remarks.note(notices.CROSSED_OPENING, place)
        return [Ring(stroke.layer, hull, stroke.width)]
    if role == "supports":
        remarks.fault(notices.CROSSES_ITSELF, place._replace(shape=hull, drawn=stroke.line))
        return [Ring(stroke.layer, hull)]
    largest = max(parts, key=lambda part: part.area)
    rest = stroke.line.difference(largest.exterior.buffer(GAP))
    scope: notices.Scope = "edge" if role == "slab" else "near"
    if not rest.is_empty:
        place = Place(stroke.layer, shapely.get_coordinates(rest)[0].tolist(), rest)
    remarks.fault(notices.CROSSES_ITSELF._replace(scope=scope), place)
    return [Ring(stroke.layer, shapely.Polygon(ring), stroke.width) for ring in shapely.get_rings(parts)]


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


def _faces(lines: list[shapely.LineString], role: str) -> Iterator[shapely.Polygon]:
    filled = [shapely.Polygon(face.exterior) for face in faces_of(lines)]
    if role in ("slab", "walls"):  # a face within another is a hole, and two slabs side by side stay two
        yield from filled
    else:  # diagonals and centre lines divide one shape
        yield from (shapely.Polygon(part.exterior) for part in polygons(shapely.union_all(filled)))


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
