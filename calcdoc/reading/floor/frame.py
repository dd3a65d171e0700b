"""Parts the lines of a layer that holds both supports and walls."""

import math

import shapely

from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.outlines import drawn_rings
from calcdoc.reading.floor.remarks import Remarks
from calcdoc.reading.floor.rings import NEARLY, SAME, Ring, corners, pairs
from calcdoc.reading.floor.symbols import without_fills

_LONGEST = 2000.0  # mm: no longer outline is a support, if it is slender or hollow
_SLENDER = 4  # in thicknesses
_HOLLOW = 0.4  # of an outline's area: what the inner face of a shaft's walls takes at least


def supports_and_walls(strokes: list[Stroke]) -> tuple[list[Stroke], list[Stroke]]:
    """Return the lines of the supports, and those of the walls."""
    strokes, scratch = without_fills(strokes), Remarks("", 1.0)
    rings = drawn_rings(strokes, "supports", scratch)[0]
    inner = shapely.STRtree([ring.shape for ring in drawn_rings(strokes, "walls", scratch)[0]])
    walls, voids = [], []
    for ring in rings:
        held = inner.geometries[inner.query(ring.shape, "contains_properly")].tolist()
        large = [each for each in held if each.area >= _HOLLOW * ring.shape.area and _span(ring.shape) > _LONGEST]
        voids += large
        walls.append(bool(large) or _is_wall(ring))
    by_void = shapely.STRtree([void.exterior.buffer(SAME) for void in voids])
    for first, second in pairs([ring.shape for ring in rings], SAME):
        for own, other in ((first, second), (second, first)):
            # The short leg of a wall is drawn as an outline of its own, and is as thick as the wall.
            is_leg = abs(_sizes(rings[own].shape)[1] - _sizes(rings[other].shape)[1]) <= SAME
            walls[own] |= is_leg and _is_wall(rings[other])
    columns = shapely.STRtree(
        [
            ring.shape.buffer(NEARLY, join_style="mitre")
            for ring, is_wall in zip(rings, walls, strict=True)
            if not is_wall and not len(by_void.query(ring.shape.exterior, "covered_by"))
        ]
    )
    parted: tuple[list[Stroke], list[Stroke]] = [], []
    for stroke in strokes:
        line = stroke.line
        near = columns.geometries[columns.query(line, "intersects")]
        is_centre_line = len(stroke.points) == 2 and any(each.centroid.dwithin(line.centroid, NEARLY) for each in near)
        parted[not (is_centre_line or any(each.covers(line) for each in near))].append(stroke)
    return parted


def _is_wall(ring: Ring) -> bool:
    length, thickness = _sizes(ring.shape)
    return _span(ring.shape) > _LONGEST + SAME and (bool(ring.width) or length > _SLENDER * thickness + SAME)


def _span(shape: shapely.Polygon) -> float:
    first, second, third, *_ = corners(shapely.oriented_envelope(shape))
    return max(math.dist(first, second), math.dist(second, third))


def _sizes(shape: shapely.Polygon) -> tuple[float, float]:
    """Return the length and the thickness of the rectangle that has the shape's area and perimeter."""
    mean = shape.length / 4
    excess = math.sqrt(max(mean**2 - shape.area, 0.0))
    return mean + excess, mean - excess
