"""Finds the supports, and those among them whose lines show more than one outline."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import shapely

from calcdoc.geometry.shapes import Point, bearing, minus
from calcdoc.model.overlaps import FLUSH
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import SAME, Curves, Ring, corners, joined, pairs, polygons, rings_of, tidied
from calcdoc.reading.floor.slabs import Shape, shape_of
from calcdoc.reading.floor.walls import End

_PARALLEL = math.radians(1)
_OFF_CENTRE = 0.02  # of a support's size: how far a centre line may miss its centroid
_LEAST_CORE = 100.0  # mm: a narrower outline within a support is a bar or a mark, and no column


def supports_of(strokes: list[Stroke], remarks: Remarks) -> tuple[list[Shape], dict[Shape, Shape]]:
    """Return the supports by their outer outlines, and for each that holds one more outline, that inner one."""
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
            faces = polygons(shapely.polygonize(shapely.get_parts(shapely.union_all(inner))))
            if len(faces) == 1 and not faces[0].buffer(-_LEAST_CORE / 2).is_empty:
                cores[support] = shape_of(Ring(ring.layer, faces[0]), curves, grow=False)
    told = shapely.STRtree(tangled)
    for place in across:
        if not len(told.query(place.shape, "intersects")):
            remarks.note(notices.LINE_ACROSS._replace(scope="own"), place)
    for _, second in pairs([support.polygon for support in supports], FLUSH):
        remarks.refuse(
            supports[second].place,
            "two supports overlap or touch; draw each support as one outline",
            "две опоры накладываются или соприкасаются; обведите каждую опору одним контуром",
        )
    return supports, cores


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
        is_central = line.dwithin(shape.centroid, max(SAME, _OFF_CENTRE * size))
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
