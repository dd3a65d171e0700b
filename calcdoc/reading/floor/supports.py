"""Finds the supports, and those among them whose lines show more than one outline."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import shapely

from calcdoc.engine.text import Text
from calcdoc.geometry.shapes import Point, bearing, minus
from calcdoc.model.overlaps import FLUSH
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.loose import OFF_CENTRE
from calcdoc.reading.floor.outlines import drawn_rings, rings_of
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import (
    LEAST_SUPPORT,
    SAME,
    Curves,
    Ring,
    corners,
    faces_of,
    is_wider,
    joined,
    pairs,
    tidied,
)
from calcdoc.reading.floor.slabs import Shape, shape_of
from calcdoc.reading.floor.symbols import without_fills
from calcdoc.reading.floor.walls import End

_PARALLEL = math.radians(1)
_OVERLAP = Text("two supports overlap or touch", "две опоры накладываются или соприкасаются")


def supports_of(strokes: list[Stroke], remarks: Remarks) -> tuple[list[Shape], dict[Shape, Shape]]:
    """Return the supports by their outer outlines, and for each that holds one more outline, that inner one."""
    strokes = _without_bars(without_fills(strokes), remarks)
    curves, supports, cores = Curves(strokes), [], {}
    lines = joined(strokes)
    tree = shapely.STRtree(lines)
    across: list[Place] = []
    tangled = []
    for ring in rings_of(strokes, "supports", remarks, across):
        # Growing a support adds strength, so only a width that fills it is believed.
        is_filled = bool(ring.width) and ring.shape.buffer(-ring.width / 2 - GAP).is_empty
        if ring.width:
            remarks.note((notices.WIDTH_TAKEN if is_filled else notices.BOLD_OUTLINE)._replace(scope="own"), ring.place)
        supports.append(support := shape_of(ring, curves, False, ring.width / 2 if is_filled else 0.0))
        near = [lines[i] for i in tree.query(ring.shape, "intersects")]
        if inner := list(_other_sides(ring.shape, near)):
            remarks.note(notices.SUPPORTS_OVERLAP, support.place)
            tangled.append(ring.shape)
            faces = faces_of(inner)
            if len(faces) == 1 and is_wider(faces[0], LEAST_SUPPORT):
                cores[support] = shape_of(Ring(ring.layer, faces[0]), curves, grow=False)
    told = shapely.STRtree(tangled)
    for place in across:
        if not len(told.query(place.shape, "intersects")):
            remarks.note(notices.LINE_ACROSS._replace(scope="own"), place)
    nested = set()
    for pair in pairs([support.polygon for support in supports], FLUSH):
        smaller, larger = sorted(pair, key=lambda place: supports[place].polygon.area)
        remarks.misfit(supports[pair[1]].place, _OVERLAP)
        for each in pair:
            remarks.note(notices.SUPPORTS_OVERLAP, supports[each].place)
        if supports[larger].polygon.buffer(SAME).covers(supports[smaller].polygon):
            nested.add(smaller)
    return [support for place, support in enumerate(supports) if place not in nested], cores


def _without_bars(strokes: list[Stroke], remarks: Remarks) -> list[Stroke]:
    """Leave out the small closed lines within a column's outline, such as its bars."""
    hulls = {each.number: each.line.convex_hull for each in strokes if each.is_closed and not each.width}
    small = [number for number, hull in hulls.items() if hull.length < math.pi * LEAST_SUPPORT]
    if not small:
        return strokes
    others = [
        each for each in strokes if each.number not in hulls or hulls[each.number].length >= math.pi * LEAST_SUPPORT
    ]
    columns = shapely.STRtree([ring.shape for ring in drawn_rings(others, "supports", remarks.scratch())[0]])
    bars = {number for number in small if len(columns.query(hulls[number], "within"))}
    for stroke in strokes:
        if stroke.number in bars:
            remarks.note(notices.LINE_ACROSS._replace(scope="own"), Place(stroke.layer, stroke.points[0]))
    return [stroke for stroke in strokes if stroke.number not in bars]


def _other_sides(shape: shapely.Polygon, lines: list[shapely.LineString]) -> Iterator[shapely.LineString]:
    """Yield the straight pieces within a support that are no centre line, diagonal, axis or hatching."""
    within = shape.buffer(-SAME)
    shapely.prepare(within)
    inner = [
        side for line in lines if within.intersects(line) for side in pairwise((at[0], at[1]) for at in line.coords)
    ]
    sides = [(side, line) for side in inner if within.intersects(line := shapely.LineString(side))]
    if not sides:
        return
    outline, size = corners(tidied(shape).exterior), math.sqrt(shape.area)
    faces = [_slope(side) for side in pairwise([*outline, outline[0]]) if math.dist(*side) > size / 5]
    angles, hull = shapely.MultiPoint(outline), shapely.MultiPoint(corners(shape.convex_hull))
    # A line that ends where the outline's own lines are broken parts two outlines, even through the middle.
    breaks = shapely.MultiPoint([point for line in lines if not _is_one_inside(line, within) for point in line.coords])
    slopes, rim = [_slope(side) for side, _ in sides], shape.exterior.buffer(SAME)
    for side, line in sides:
        ends = [shapely.Point(end) for end in side]
        is_chord = all(shape.exterior.dwithin(end, SAME) for end in ends)
        is_shared = is_chord and all(breaks.dwithin(end, GAP) and not angles.dwithin(end, SAME) for end in ends)
        is_central = line.dwithin(shape.centroid, max(SAME, OFF_CENTRE * size))
        is_axis = not any(shape.dwithin(end, SAME) for end in ends)
        is_diagonal = all(hull.dwithin(end, SAME) for end in ends)
        is_hatching = is_chord and not _parallels(side, faces) and _parallels(side, slopes) >= 3
        is_side = line.intersection(rim).length > line.length / 10 + 4 * SAME  # it goes on along the outline
        if not is_axis and (is_side or not ((is_central and not is_shared) or is_diagonal or is_hatching)):
            yield line


def _is_one_inside(line: shapely.LineString, within: Any) -> bool:
    return len(line.coords) == 2 and bool(within.intersects(line))


def _slope(side: tuple[Point, Point]) -> float:
    return bearing(minus(side[1], side[0])) % math.pi


def _parallels(side: tuple[Point, Point], slopes: list[float]) -> int:
    """Count the slopes that are the side's own, up to three."""
    own, count = _slope(side), 0
    for slope in slopes:
        count += abs(math.remainder(slope - own, math.pi)) < _PARALLEL
        if count == 3:
            break
    return count


def doubt_layered_ends(ends: list[End], strokes: list[Stroke], remarks: Remarks) -> None:
    """Note each wall end whose thickness is that of several outlines side by side, such as a wall and its lining."""
    closed = [each.line for each in strokes if each.is_closed and not each.width]
    tree = shapely.STRtree(closed)
    for end in ends:
        (x, y), (dx, dy) = end.tip, (-math.sin(end.angle) * end.thickness / 2, math.cos(end.angle) * end.thickness / 2)
        face = shapely.LineString([(x - dx, y - dy), (x + dx, y + dy)])
        shares = (face.intersection(closed[i].buffer(SAME)).length for i in tree.query(face, "dwithin", SAME))
        if any(8 * SAME < share < end.thickness - 4 * SAME for share in shares):
            remarks.note(notices.SUPPORTS_OVERLAP, Place(end.layer, end.tip))
