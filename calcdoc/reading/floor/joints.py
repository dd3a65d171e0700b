"""Finds what lies round one support: its free edges and its openings."""

import math
from collections.abc import Mapping, Sequence
from copy import copy
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from calcdoc.engine.text import NOTHING
from calcdoc.engine.units import Language
from calcdoc.geometry.shapes import (
    ORIGIN,
    SIDES,
    Circle,
    Placement,
    Point,
    Polygon,
    Region,
    along,
    direction,
    minus,
    turned,
)
from calcdoc.geometry.walls import WallCorner
from calcdoc.model import overlaps
from calcdoc.model.fields import Context
from calcdoc.model.heads import Head
from calcdoc.model.overlaps import FLUSH
from calcdoc.model.schema import PunchingTable
from calcdoc.model.shape_tables import Edges, Opening, Outline
from calcdoc.model.shapes import joint_shapes, overlap
from calcdoc.model.supports import Support
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.keys import Keys, as_given, opening_keys, points_keys, region_of, rounded, support_keys
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import LEAST_SUPPORT, NOISE, corners, is_wider, polygons, tidied
from calcdoc.reading.floor.slabs import Shape, Slabs
from calcdoc.reading.floor.walls import End

# Edges are sought within a contour's length of the support, and no contour lies farther out than half the reach.
_CUT = 5  # reaches
_FARTHEST_CUT = 500_000.0  # mm
_STRAIGHT = math.radians(0.05)  # a wall that is turned by less runs along an axis
_LEAST_SHARE = 0.49  # of a support: with less than about half under the slab, the outline is in doubt
_HAIR = 0.5  # mm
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

    def under_slab(self, target: Shape | End) -> Shape | End:
        """Return the part of a support that lies under the slab, if it stands past the edge; or else the support."""
        body = self._body_of(target)
        if isinstance(target, End) or body is None or body.covers(target.polygon):
            return target
        if target.polygon.difference(
            body.intersection(target.polygon.buffer(4 * FLUSH)).buffer(FLUSH, join_style="mitre")
        ).is_empty:
            return target  # it is flush
        part = max(polygons(target.polygon.intersection(body)), key=lambda part: part.area, default=None)
        if part is None or not is_wider(part, LEAST_SUPPORT / 2):
            return target
        clipped = Shape(target.layer, tidied(shapely.Polygon(part.exterior)))
        self._remarks.misfit(target.place, notices.OFF_SLAB.legend or NOTHING)
        self._remarks.note(notices.PAST_EDGE, clipped.place)
        if part.area < _LEAST_SHARE * target.polygon.area:
            self._remarks.fault(notices.OFF_SLAB, clipped.place._replace(drawn=target.polygon))
        return clipped

    def is_plausible(self, target: Shape | End) -> bool:
        """Tell whether a support has a shape and a size that a joint can have."""
        keys = self._as_given(_support(target, axes_of(target))[0], Support, "")
        table = PunchingTable.read({"support": keys}, Context())
        return not (list(table.faults(whole=False)) or joint_shapes(table).faults)

    def is_sound(self, target: Shape | End) -> bool:
        """Tell whether a joint can be made here with no fault."""
        trial = copy(self)
        trial._remarks = self._remarks.scratch()
        trial.joint(target, axes_of(target))
        return not trial._remarks.misfits

    def is_off_slab(self, target: Shape | End) -> bool:
        return self._body_of(target) is None

    def _body_of(self, target: Shape | End) -> shapely.Polygon | None:
        met = [self._slabs.bodies[i] for i in self._bodies.query(target.polygon, "intersects")]
        if len(met) > 1:
            met.sort(key=lambda body: -body.intersection(target.polygon).area)
        return met[0] if met else None

    def joint(self, target: Shape | End, axes: Axes) -> dict[str, Any]:
        """Return a support's joint as the keys of a `[[punching]]`. One outside the slab has a fault, and no edges."""
        keys, support = _support(target, axes)
        inside, body = target.polygon.representative_point(), self._body_of(target)
        bounds = None
        if body is not None and body.intersects(inside):
            bounds = self._bounds(target, axes, support, body, keys)
        if bounds is None:
            self._remarks.fault(notices.OFF_SLAB, target.place)
        origin = self._origin(target.place)
        joint: dict[str, Any] = {"support": self._as_given(keys, Support, origin) | self._reach_keys}
        if bounds:
            name, table = ("outline", Outline) if "points" in bounds else ("edges", Edges)
            slab = min(self._slabs.outlines, key=lambda slab: slab.polygon.distance(inside))
            joint[name] = self._as_given(bounds, table, self._origin(target.place._replace(layer=slab.layer)))
        near = [self._slabs.openings[i] for i in self._openings.query(target.polygon, "dwithin", self._reach + FLUSH)]
        found = [(each, opening) for opening in near for each in self._beside(opening, target, axes, support, keys)]
        found.sort(key=lambda pair: _order(region_of(pair[0])))
        if found:
            joint["openings"] = [self._as_given(each, Opening, self._origin(opening.place)) for each, opening in found]
        return self._without_misfits(joint, target)

    def head(self, joint: Mapping[str, Any], steps: Sequence[Shape], axes: Axes) -> dict[str, Any]:
        """Return a joint's key `head`, without its depths; nothing if the steps do not fit round the support."""
        is_turned = "angle" in joint["support"]  # cx and cy would turn with it
        head = []
        for step in steps:
            points = corners(axes.shape(step.polygon))
            keys = points_keys(points) if is_turned else opening_keys(points)
            if step.circle:
                x, y = map(rounded, axes.point(step.circle.centre))
                keys = {"x": x, "y": y, "diameter": rounded(2 * step.circle.radius)}
            keys = {key: value for key, value in keys.items() if value}
            head.append(self._as_given(keys, Head, self._origin(step.place)))
        table = PunchingTable.read({"support": joint["support"], "head": head}, Context())
        if list(table.faults(whole=False)) or joint_shapes(table).faults:
            self._remarks.note(notices.HEAD_UNFIT, steps[-1].place)
            return {}
        return {"head": head}

    def _without_misfits(self, joint: dict[str, Any], target: Shape | End) -> dict[str, Any]:
        """Leave out, as faults, the edges and openings that no joint can have, such as an opening of 2 mm."""
        if "outline" not in joint and "openings" not in joint:
            return joint
        table = PunchingTable.read(joint, Context())
        wrong = [each for each in (*table.faults(whole=False), *joint_shapes(table).faults) if each.key]
        keys = {key for each in wrong if (key := tuple(each.key.split(".")[:2]))[0] in ("outline", "openings")}
        if not keys:
            return joint
        self._remarks.fault(notices.SHAPE_UNFIT, target.place)
        openings = [each for n, each in enumerate(joint.get("openings", ()), 1) if ("openings", str(n)) not in keys]
        kept = {key: raw for key, raw in joint.items() if key not in {each[0] for each in keys}}
        return kept | ({"openings": openings} if openings and ("openings",) not in keys else {})

    def _origin(self, place: Place) -> str:
        position = self._remarks.position(place.point or ORIGIN).plain(self._language)
        return f"{self._remarks.file}, {place.layer}, {position}"

    def _bounds(
        self, target: Shape | End, axes: Axes, support: Region, body: shapely.Polygon, own: Keys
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
            tips = (own.get("wall_end") or own.get("wall_corner", "")).split("_")
            behind = [minus(ORIGIN, SIDES[tip]) for tip in tips if tip]
            return {
                side: rounded(gap) if gap > FLUSH else 0.0
                for side, gap in gaps.items()
                if gap < near - NOISE and SIDES[side] not in behind
            }
        outline = _part_at(shapely.Polygon(slab.exterior).intersection(shapely.box(-cut, -cut, cut, cut)), inside)
        for hole in map(shapely.Polygon, slab.interiors):
            if hole.intersects(window):
                outline = _part_at(outline.difference(hole.union(_slit(hole, cut))), inside)
        if overlaps.crosses_itself(points_keys(corners(tidied(outline).exterior))["points"]):
            # A hole that follows the slab's edge leaves a hair of slab, whose sides meet once they are rounded.
            outline = _part_at(outline.buffer(-_HAIR, join_style="mitre").buffer(_HAIR, join_style="mitre"), inside)
        for swell in (0.0, NOISE, 0.1, 0.5, 1.0, FLUSH + NOISE):
            swollen = _part_at(outline.buffer(swell, join_style="mitre"), inside) if swell else outline
            keys = points_keys(corners(tidied(swollen).exterior))
            if overlaps.lies_within(
                _with_margin(support) if "wall_end" in own else support, Polygon(tuple(keys["points"]))
            ):
                return keys
        return None

    def _beside(self, opening: Shape, target: Shape | End, axes: Axes, support: Region, own: Keys) -> list[Keys]:
        parts, is_clear = _clear_of(opening, axes, support, own.get("wall_end"), own.get("thickness", 0.0))
        if not is_clear:
            shared = opening.polygon.intersection(target.polygon)
            place = opening.place._replace(shape=target.polygon if shared.is_empty else shared, drawn=opening.polygon)
            self._remarks.fault(notices.OPENING_ON_SUPPORT, place)
        return parts


@lru_cache(maxsize=4096)  # the editor searches a floor anew as its slab gets thicker
def _clear_of(
    opening: Shape, axes: Axes, support: Region, tip: str | None, thickness: float
) -> tuple[list[Keys], bool]:
    """Return the opening's keys, trimmed up to the support, and whether it was at most flush with that."""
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
        return [keys], True
    is_clear = not _swollen(support, -FLUSH - opening.rim).intersects(polygon)
    parts = [part for part in polygons(polygon.difference(_swollen(obstacle, 2 * NOISE))) if not part.interiors]
    return [opening_keys(corners(tidied(part).exterior)) for part in parts if is_wider(part, 2 * FLUSH)], is_clear


@lru_cache(maxsize=4096)
def _support(target: Shape | End, axes: Axes) -> tuple[Keys, Region]:
    if isinstance(target, End) and target.across:
        return _corner(target, axes)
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


def _corner(target: End, axes: Axes) -> tuple[Keys, Region]:
    quarters = round((target.angle - axes.angle) / (math.pi / 2)) % 4
    side = ("bottom_left", "bottom_right", "top_right", "top_left")[quarters]
    along_x, along_y = (rounded(target.thickness), rounded(target.across))[:: -1 if quarters % 2 else 1]
    corner = WallCorner(side, along_x, along_y)
    loaded = Placement(minus(ORIGIN, corner.origin(0.0))).of(corner.piece(along_x + along_y))
    return {"wall_corner": side, "thickness_x": along_x, "thickness_y": along_y}, loaded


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
