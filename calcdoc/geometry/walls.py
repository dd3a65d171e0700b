"""Supports that are part of a wall. Each is measured from a point on the wall, since its contour moves with h0."""

import math

from msgspec import Struct

from calcdoc.geometry.shapes import ORIGIN, SIDES, Point, Polygon, Region, along, bearing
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


Wall = WallEnd  # any support of this module
SupportShape = Region | Wall
