"""Finds walls that are drawn by their two faces alone, and tells a wall's axis from its faces."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import shapely

from calcdoc.geometry.shapes import Point, along, cross, dot, minus
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.rings import NOISE, SAME, Line, Ring, faces_of, is_wider, points_of, polygons

THICKEST_OPEN = 1000.0  # mm: lines farther apart are no faces of one wall
_THINNEST = 100.0  # mm
_FARTHEST_FACE = 1100.0  # mm: from the axis of the thickest wall
_PARALLEL = math.sin(math.radians(1))
_SHORTEST = 2  # in thicknesses


def walls_between(lines: list[Line]) -> list[Ring]:
    """Close each pair of parallel lines by square cuts at their free ends, and return the walls that this makes."""
    sides = [side for line in lines for side in pairwise(points_of(line.shape)) if math.dist(*side) > GAP]
    by_side = shapely.STRtree([shapely.LineString(side) for side in sides])
    by_line = shapely.STRtree([line.shape for line in lines])
    cuts: list[shapely.LineString] = []
    for line in lines:
        points = points_of(line.shape)
        for end, before in ((points[0], points[1]), (points[-1], points[-2])):
            spot = shapely.Point(end)
            if end != before and len(by_line.query(spot, "dwithin", GAP)) == 1:
                near = [sides[place] for place in by_side.query(spot, "dwithin", THICKEST_OPEN + GAP)]
                cuts += _cut(end, minus(end, before), near)
    if not cuts:
        return []
    # Snapped to a fine grid, so that a cut meets the face that it was drawn up to.
    noded = shapely.union_all([*by_line.geometries, *cuts], grid_size=NOISE / 100)
    thin = [face for face in faces_of([noded]) if not is_wider(face, THICKEST_OPEN + GAP)]
    return [
        Ring(lines[by_line.nearest(wall)].layer, shapely.Polygon(ring))
        for wall in polygons(shapely.union_all(thin))
        if is_wider(wall, _THINNEST - GAP) and _is_long(wall)
        for ring in shapely.get_rings(wall)
    ]


def _is_long(wall: shapely.Polygon) -> bool:
    return wall.length**2 / wall.area > 4 * (_SHORTEST + 1) ** 2 / _SHORTEST - 1e-3


def _cut(end: Point, way: Point, sides: list[tuple[Point, Point]]) -> Iterator[shapely.LineString]:
    """Yield the square cut from a line's end to the nearest parallel side, if there is one."""
    feet = []
    for start, stop in sides:
        run, length = minus(stop, start), math.dist(start, stop)
        share = dot(minus(end, start), run) / length**2
        is_parallel = abs(cross(way, run)) <= _PARALLEL * length * math.hypot(*way)
        if is_parallel and -GAP <= share * length <= length + GAP:
            foot = start if share * length <= GAP else stop if (1 - share) * length <= GAP else along(start, run, share)
            feet += [foot] if math.dist(end, foot) > _THINNEST / 2 - GAP else []
    if feet:
        foot = min(feet, key=lambda foot: math.dist(end, foot))
        is_corner = any(foot in side for side in sides)
        past = along(foot, minus(foot, end), 0 if is_corner else NOISE / math.dist(end, foot))
        yield shapely.LineString([end, past])


def is_axis(line: shapely.LineString, walls: Any) -> bool:
    """Tell whether a line runs along the middle of the walls, for most of its length within them."""
    inside = line.intersection(walls.buffer(-SAME))
    central = 0.0
    for piece in shapely.get_parts(inside):
        for start, stop in pairwise(points_of(piece)):
            if length := math.dist(start, stop):
                across = ((start[1] - stop[1]) / length, (stop[0] - start[0]) / length)
                spots = (along(start, minus(stop, start), share) for share in (0.2, 0.45, 0.8))
                central += length * (sum(_is_midway(spot, across, length, walls) for spot in spots) > 1)
    return bool(central > inside.length / 2)


def _is_midway(spot: Point, across: Point, length: float, walls: Any) -> bool:
    probe = shapely.LineString([along(spot, across, reach) for reach in (-_FARTHEST_FACE, _FARTHEST_FACE)])
    chord = min(
        shapely.get_parts(shapely.line_merge(probe.intersection(walls))), key=shapely.Point(spot).distance, default=None
    )
    return chord is not None and chord.length < length and bool(chord.centroid.dwithin(shapely.Point(spot), 2 * SAME))
