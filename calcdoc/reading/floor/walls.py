"""Finds the free ends and the corners of walls."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import shapely

from calcdoc.geometry.shapes import ORIGIN, Placement, Point, Polygon, along, bearing, cross, dot, minus, turned
from calcdoc.geometry.walls import WallCorner
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.outlines import rings_of
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import corners, depths, polygons, tidied

_THINNEST, _THICKEST = 50.0, 2000.0  # mm
_SQUARE = math.radians(1)  # how far the corners of a free end may be from right angles
_CORNER = math.radians(20)  # a wall that turns by less only bends
_SHORTEST = 3  # in thicknesses: the contours at the two ends of a shorter wall would be one


class End(NamedTuple):
    """A wall's free end, or with `across` the square corner of two walls."""

    layer: str
    tip: Point  # the middle of the end face
    angle: float  # in which it points
    thickness: float
    polygon: shapely.Polygon  # the wall's last square
    # At a corner, the thickness of the wall that leaves it a quarter turn on from the first. Then `tip` is the outer
    # corner, `angle` is where the first wall leaves it, and `polygon` is the loaded part of both.
    across: float = 0.0

    @property
    def place(self) -> Place:
        return Place(self.layer, self.tip)


class Walls(NamedTuple):
    bodies: list[shapely.Polygon]
    ends: list[End]
    corners: list[Place]  # those for which there is no rule
    square_corners: list[End]


def walls_of(strokes: list[Stroke], remarks: Remarks) -> Walls:
    rings = rings_of(strokes, "walls", remarks)
    holders = depths(rings, GAP)
    solids: dict[int, Any] = {place: ring.shape for place, ring in enumerate(rings) if len(holders[place]) % 2 == 0}
    for ring, held in zip(rings, holders, strict=True):
        if len(held) % 2 and (outer := max(held, key=lambda each: len(holders[each]))) in solids:
            solids[outer] = solids[outer].difference(ring.shape)
    # Swollen and shrunk back, so that walls which only butt against each other are one.
    swollen = shapely.union_all([solid.buffer(GAP, join_style="mitre") for solid in solids.values()])
    bodies = [tidied(body) for part in polygons(swollen) for body in polygons(part.buffer(-GAP, join_style="mitre"))]
    walls, tree = Walls(bodies, [], [], []), shapely.STRtree([ring.shape for ring in rings])
    for body in bodies:
        _add_features(walls, body, rings[tree.nearest(body)].layer)
    return walls


def _add_features(walls: Walls, body: shapely.Polygon, layer: str) -> None:
    roomy = body.buffer(GAP, join_style="mitre")
    shapely.prepare(roomy)
    vertices = shapely.STRtree(shapely.get_parts(shapely.extract_unique_points(body)))
    for ring in shapely.get_rings(body):
        points = corners(ring)
        if ring.is_ccw != ring.equals(body.exterior):  # the wall lies to the left
            points.reverse()
        count = len(points)
        sides = [minus(points[(i + 1) % count], points[i]) for i in range(count)]
        turns = [bearing((dot(sides[i - 1], sides[i]), cross(sides[i - 1], sides[i]))) for i in range(count)]
        spent = set()
        for i, side in enumerate(sides):
            after, thickness = (i + 1) % count, math.hypot(*side)
            flanks = math.hypot(*sides[i - 1]), math.hypot(*sides[after])
            square = all(abs(turns[corner] - math.pi / 2) < _SQUARE for corner in (i, after))
            shortest = thickness * (_SHORTEST if count == 4 else 1) - GAP
            if not square or thickness > _THICKEST or min(flanks) < shortest:
                continue
            way, tip = (side[1] / thickness, -side[0] / thickness), along(points[i], side, 0.5)
            last = Polygon.rectangle(thickness, thickness, along(tip, way, -thickness / 2), bearing(way))
            if roomy.contains((polygon := shapely.Polygon(last.points)).buffer(-thickness / 50)):
                walls.ends.append(End(layer, tip, bearing(way), thickness, polygon))
                spent |= {i, after}
        for i in (i for i in range(count) if i not in spent and turns[i] > _CORNER):
            is_square = abs(turns[i] - math.pi / 2) < _SQUARE
            if is_square and (corner := _square_corner(layer, points[i], bearing(sides[i]), vertices, roomy)):
                walls.square_corners.append(corner)
            else:
                walls.corners.append(Place(layer, points[i]))


def _square_corner(layer: str, tip: Point, angle: float, vertices: shapely.STRtree, roomy: Any) -> End | None:
    """Return the corner of two walls at `tip`, if an inner corner faces it and both walls are long enough."""
    near = shapely.get_coordinates(vertices.geometries[vertices.query(shapely.Point(tip), "dwithin", 2 * _THICKEST)])
    placement = Placement(tip, angle)
    for across, thickness in sorted((turned(minus(each, tip), -angle) for each in near.tolist()), key=sum):
        if not all(_THINNEST <= size <= _THICKEST for size in (across, thickness)):
            continue
        corner, length = WallCorner("bottom_left", thickness, across), thickness + across
        from_tip = Placement(minus(ORIGIN, corner.origin(0.0)))
        loaded = shapely.Polygon(placement.of(from_tip.of(corner.piece(length))).points)
        inside = ((across, thickness), (length, thickness), (across, length))
        room = shapely.Polygon([placement.point(point) for point in inside]).buffer(-min(across, thickness) / 10)
        if roomy.contains(loaded.buffer(-length / 100)) and not roomy.intersects(room):
            return End(layer, tip, angle, thickness, loaded, across)
    return None


def without_holes(body: shapely.Polygon) -> Iterator[shapely.Polygon]:
    """The body in parts, cut through each of its holes."""
    left, bottom, right, top = body.bounds
    cuts = sorted({shapely.Polygon(hole).representative_point().x for hole in body.interiors})
    if not cuts:
        yield body
        return
    for start, end in zip([left, *cuts], [*cuts, right], strict=True):
        yield from polygons(body.intersection(shapely.box(start, bottom, end, top)))
