"""Finds what lies round one support: its free edges and its openings."""

import math
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from calcdoc.engine.units import Language
from calcdoc.geometry.shapes import ORIGIN, SIDES, Circle, Point, Polygon, Region, along, direction, minus, turned
from calcdoc.model import overlaps
from calcdoc.model.overlaps import FLUSH
from calcdoc.model.shape_tables import Edges, Opening, Outline
from calcdoc.model.shapes import overlap
from calcdoc.model.supports import Support
from calcdoc.reading.floor.keys import Keys, as_given, opening_keys, points_keys, region_of, rounded, support_keys
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import NOISE, corners, polygons, tidied
from calcdoc.reading.floor.slabs import Shape, Slabs
from calcdoc.reading.floor.walls import End

# Edges are sought within a contour's length of the support, and no contour lies farther out than half the reach.
_CUT = 5  # reaches
_FARTHEST_CUT = 500_000.0  # mm
_STRAIGHT = math.radians(0.05)  # a wall that is turned by less runs along an axis
_SLIT = 5.0  # mm: half the width of the cut that joins a hole to the outline


class Axes(NamedTuple):
    origin: Point
    angle: float = 0.0

    def point(self, point: Point) -> Point:
        return turned(minus(point, self.origin), -self.angle)

    def shape(self, shape: shapely.Polygon) -> shapely.Polygon:
        cos, sin = direction(self.angle)
        return shapely.transform(shape, lambda points: (points - self.origin) @ np.array([[cos, -sin], [sin, cos]]))


def axes_of(target: Shape | End) -> Axes:
    if isinstance(target, Shape):
        x, y = target.place.point or ORIGIN
        return Axes((x, y))
    turn = math.remainder(target.angle, math.pi / 2)
    return Axes(target.tip, turn if abs(turn) > _STRAIGHT else 0.0)


class Surroundings:
    """The slab around the supports. Everything within the clear distance `reach` of a support is taken."""

    def __init__(self, slabs: Slabs, reach: float, remarks: Remarks, language: Language | None) -> None:
        self._slabs, self._reach, self._remarks = slabs, reach, remarks
        self._language = language or "en"
        self._as_given = partial(as_given, language=language)
        self._reach_keys = self._as_given({"reach": reach}, Support, "[[floor]] reach")
        self._bodies = shapely.STRtree(slabs.bodies)
        shapely.prepare(self._bodies.geometries)
        self._openings = shapely.STRtree([opening.polygon for opening in slabs.openings])
        rings = shapely.get_rings(self._bodies.geometries)
        self._sides = shapely.STRtree([shapely.LineString(side) for ring in rings for side in pairwise(ring.coords)])

    def joint(self, target: Shape | End, axes: Axes) -> dict[str, Any] | None:
        """Return a support's joint as the keys of a `[[punching]]`, or None after a fault."""
        keys, support = _support(target, axes)
        inside = target.polygon.representative_point()
        body = next((body for body in self._slabs_at(inside) if body.intersects(inside)), None)
        bounds = None if body is None else self._bounds(target, axes, support, body, keys.get("wall_end"))
        if bounds is None:
            self._remarks.refuse(
                target.place,
                "the support is outside the slab, wholly or in part; draw only what lies under the slab",
                "опора целиком или частично вне плиты; начертите только ту её часть, что лежит под плитой",
            )
            return None
        origin = self._origin(target.place)
        joint: dict[str, Any] = {"support": self._as_given(keys, Support, origin) | self._reach_keys}
        if bounds:
            name, table = ("outline", Outline) if "points" in bounds else ("edges", Edges)
            slab = min(self._slabs.outlines, key=lambda slab: slab.polygon.distance(inside))
            joint[name] = self._as_given(bounds, table, self._origin(target.place._replace(layer=slab.layer)))
        near = [self._slabs.openings[i] for i in self._openings.query(target.polygon, "dwithin", self._reach + FLUSH)]
        found = [(each, opening) for opening in near for each in self._beside(opening, axes, support, keys)]
        found.sort(key=lambda pair: _order(region_of(pair[0])))
        if found:
            joint["openings"] = [self._as_given(each, Opening, self._origin(opening.place)) for each, opening in found]
        return joint

    def _slabs_at(self, point: shapely.Point) -> list[shapely.Polygon]:
        return [self._slabs.bodies[i] for i in self._bodies.query(point)]

    def _origin(self, place: Place) -> str:
        position = self._remarks.position(place.point or ORIGIN).plain(self._language)
        return f"{self._remarks.file}, {place.layer}, {position}"

    def _bounds(
        self, target: Shape | End, axes: Axes, support: Region, body: shapely.Polygon, tip: str | None
    ) -> Keys | None:
        """Return the keys of `edges` or of `outline`; None if the support sticks out of the slab."""
        extent = {side: support.reach(way) for side, way in SIDES.items()}
        # The longer a support, the farther the edge to which a contour can open with gain.
        size = max(extent["left"] + extent["right"], extent["bottom"] + extent["top"])
        near = self._reach + size
        if not len(sides := self._sides.geometries[self._sides.query(target.polygon, "dwithin", near)]):
            return {}
        # The shadow of a re-entrant corner depends on where its sides end, so near sides are kept whole.
        longest = max(abs(v) for x, y in shapely.get_coordinates(sides).tolist() for v in axes.point((x, y)))
        cut = 100 * math.ceil(max(_CUT * (self._reach + size), min(longest + 1, _FARTHEST_CUT)) / 100)
        x, y = axes.origin
        around = body.intersection(shapely.box(x - 2 * cut, y - 2 * cut, x + 2 * cut, y + 2 * cut))
        spot = target.polygon.representative_point()
        slab, inside = axes.shape(_part_at(around, spot)), shapely.Point(axes.point((spot.x, spot.y)))
        left, right, bottom, top = (extent[side] + near for side in SIDES)
        window = shapely.box(-left, -bottom, right, top)
        close = _part_at(slab.intersection(window), inside)
        if not close.interiors and close.hausdorff_distance(close.envelope) <= 2 * NOISE:
            x0, y0, x1, y1 = close.bounds
            gaps = {side: far - extent[side] for side, far in zip(SIDES, (-x0, x1, -y0, y1), strict=True)}
            if min(gaps.values()) < -FLUSH:
                return None
            behind = tip and minus(ORIGIN, SIDES[tip])
            return {
                side: rounded(gap) if gap > FLUSH else 0.0
                for side, gap in gaps.items()
                if gap < near - NOISE and SIDES[side] != behind
            }
        outline = _part_at(shapely.Polygon(slab.exterior).intersection(shapely.box(-cut, -cut, cut, cut)), inside)
        for hole in map(shapely.Polygon, slab.interiors):
            if hole.intersects(window):
                outline = _part_at(outline.difference(hole.union(_slit(hole, cut))), inside)
        for swell in (0.0, NOISE, 0.1, 0.5, 1.0, FLUSH + NOISE):
            swollen = _part_at(outline.buffer(swell, join_style="mitre"), inside) if swell else outline
            keys = points_keys(corners(tidied(swollen).exterior))
            if overlaps.lies_within(_with_margin(support) if tip else support, Polygon(tuple(keys["points"]))):
                return keys
        return None

    def _beside(self, opening: Shape, axes: Axes, support: Region, own: Keys) -> list[Keys]:
        parts = _clear_of(opening, axes, support, own.get("wall_end"), own.get("thickness", 0.0))
        if parts is None:
            self._remarks.refuse(
                opening.place,
                "the opening overlaps the support at {at}; draw it up to the support's face",
                "отверстие заходит на опору {at}; доведите его только до грани опоры",
                at=self._remarks.position(axes.origin),
            )
        return parts or []


@lru_cache(maxsize=4096)  # the editor searches a floor anew as its slab gets thicker
def _clear_of(opening: Shape, axes: Axes, support: Region, tip: str | None, thickness: float) -> list[Keys] | None:
    """Return the opening's keys, trimmed if it is flush with the support; None if it overlaps the support."""
    polygon = axes.shape(opening.polygon)
    if circle := opening.circle:
        x, y = axes.point(circle.centre)
        keys = {"x": rounded(x), "y": rounded(y), "diameter": rounded(2 * circle.radius)}
    else:
        keys = opening_keys(corners(polygon))
    obstacle = support
    if tip:
        # A joint takes its wall to be endless. What lies in line with the wall shades no contour.
        length = 1e6
        centre, angle = along(ORIGIN, SIDES[tip], -length / 2), math.atan2(SIDES[tip][1], SIDES[tip][0])
        obstacle = Polygon.rectangle(length + NOISE, thickness + NOISE, centre, angle)
    if not overlap(obstacle, region_of(keys)):
        return [keys]
    if _swollen(support, -FLUSH - opening.rim).intersects(polygon):
        return None
    parts = polygons(polygon.difference(_swollen(obstacle, 2 * NOISE)))
    return [opening_keys(corners(tidied(part).exterior)) for part in parts if not part.buffer(-FLUSH).is_empty]


@lru_cache(maxsize=4096)
def _support(target: Shape | End, axes: Axes) -> tuple[Keys, Region]:
    if isinstance(target, End):
        way, thickness = direction(target.angle - axes.angle), rounded(target.thickness)
        side = min(SIDES, key=lambda side: math.dist(SIDES[side], way))
        last = Polygon.rectangle(thickness, thickness, along(ORIGIN, SIDES[side], -thickness / 2))
        return {"wall_end": side, "thickness": thickness, "origin": "tip"}, last
    if target.circle:
        keys: Keys = {"diameter": rounded(2 * target.circle.radius)}
    else:
        keys = support_keys([axes.point(point) for point in corners(target.polygon)])
    region = region_of(keys)
    if isinstance(region, Polygon) and "points" in keys:  # as it will be read: about the centroid of the rounded points
        centre = region.centre
        region = Polygon(tuple(minus(point, centre) for point in region.points))
    return keys, region


def _with_margin(support: Region) -> Region:
    """Return a wall's end slightly enlarged: it is longer than its last square, so it gets no benefit of a doubt."""
    return Polygon(tuple(corners(_swollen(support, NOISE / 2))))


def _swollen(region: Region, by: float) -> shapely.Polygon:
    if isinstance(region, Circle):  # the polygon lies round the circle
        return shapely.Point(region.centre).buffer((region.radius + by) / math.cos(math.pi / 128), quad_segs=32)
    return shapely.Polygon(region.points).buffer(by, join_style="mitre")


def _part_at(shape: Any, point: shapely.Point) -> shapely.Polygon:
    return min(polygons(shape), key=point.distance)


def _slit(hole: shapely.Polygon, cut: float) -> shapely.Polygon:
    """Return a slit from a hole straight away from the support, where it lies in the hole's own shadow."""
    inner = hole.representative_point()
    start = (inner.x, inner.y)
    return shapely.LineString([start, along(start, start, 3 * cut / math.hypot(*start))]).buffer(
        _SLIT, cap_style="flat"
    )


def _order(region: Region) -> tuple[float, ...]:
    """Return a sort key that puts the nearest region first, whatever order they were drawn in."""
    return (round(math.hypot(*region.centre), 1), *region.centre)
