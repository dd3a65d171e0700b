"""Supports that are part of a wall. Each is measured from a point on the wall, since its contour moves with h0."""

import math

from msgspec import Struct

from calcdoc.geometry.shapes import ORIGIN, SIDES, Point, Polygon, Region, along, bearing, minus
from calcdoc.geometry.site import Edge

_ENDLESS = 1e6  # mm


class WallEnd(Struct, frozen=True):
    """The free end of a wall, measured from the middle of its end face. `side` is where its tip points."""

    side: str
    thickness: float

    @property
    def radius(self) -> float:
        """The radius round the origin that takes in the loaded part, for finding neighbours."""
        return math.hypot(self.thickness, self.thickness)

    def reach(self, way: Point) -> float:
        """Return the distance from the origin to the face that looks along an axis."""
        return 0.0 if way == SIDES[self.side] else self.thickness / 2

    def origin(self, depth: float) -> Point:
        """Return the middle of the end face, as seen from the centroid of the U round it."""
        return along(ORIGIN, SIDES[self.side], self._tip(depth))

    def piece(self, depth: float, inset: float = 0.0, endless: bool = False) -> tuple[Polygon, Edge]:
        """Return the part inside a U of three sides `thickness + depth` about its centroid, and the line behind it."""
        way, tip = SIDES[self.side], self._tip(depth) - inset
        length = _ENDLESS if endless else self.thickness + depth / 2 - 2 * inset
        centre = along(ORIGIN, way, tip - length / 2)
        piece = Polygon.rectangle(length, self.thickness - 2 * inset, centre, bearing(way))
        return piece, Edge("wall", (0.0 - way[0], 0.0 - way[1]), length - tip)

    def _tip(self, depth: float) -> float:
        return (self.thickness + depth) / 3 - depth / 2


class WallCorner(Struct, frozen=True):
    """The right-angled corner of two walls, measured from its outer corner, which points to `side`."""

    side: str  # such as "bottom_left"
    thickness_x: float  # of the wall that runs along x
    thickness_y: float

    @property
    def ways(self) -> tuple[Point, Point]:
        """The directions in which the walls leave the corner: that along x, and that along y."""
        vertical, horizontal = self.side.split("_")
        return minus(ORIGIN, SIDES[horizontal]), minus(ORIGIN, SIDES[vertical])

    @property
    def radius(self) -> float:
        """The radius round the origin that takes in the loaded part, for finding neighbours."""
        return math.hypot(self.thickness_x + self.thickness_y, max(self.thickness_x, self.thickness_y))

    def reach(self, way: Point) -> float:
        """Return the distance from the origin to the face that looks along an axis."""
        return dict(zip(self.ways, (self.thickness_y, self.thickness_x), strict=True)).get(way, 0.0)

    def origin(self, depth: float) -> Point:
        """Return the outer corner, as seen from the crossing of the walls' axes. It does not move with the depth."""
        return along(along(ORIGIN, self.ways[0], -self.thickness_y / 2), self.ways[1], -self.thickness_x / 2)

    def piece(self, length: float, inset: float = 0.0) -> Polygon:
        """Return the walls as far as `length` from the outer corner, about the crossing of their axes."""
        near, far, x, y = inset, length - inset, self.thickness_y - inset, self.thickness_x - inset
        corners = ((near, near), (far, near), (far, y), (x, y), (x, far), (near, far))
        return Polygon.through([along(along(self.origin(0.0), self.ways[0], a), self.ways[1], b) for a, b in corners])


CORNERS = ("bottom_left", "bottom_right", "top_left", "top_right")
Wall = WallEnd | WallCorner  # any support of this module
SupportShape = Region | Wall
