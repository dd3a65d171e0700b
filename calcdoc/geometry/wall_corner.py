"""The slab round the corner of two walls, and the contours that it allows (SP 430, figure 6.2)."""

import math
from collections.abc import Iterator

from calcdoc.geometry.cutting import joined
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shapes import TINY, Arc, Element, Point, Segment, along, bearing, dot, minus
from calcdoc.geometry.site import Contour, Edge, Site
from calcdoc.geometry.walls import WallCorner

_FACING = math.cos(math.radians(46))  # an edge that is turned further from a face does not run along it


class CornerSite(Site, frozen=True, eq=False, dict=True, kw_only=True):
    """The surroundings of a wall's corner. The origin is the crossing of the walls' axes.

    Every contour has a leg along each outer face, which ends `legs` from the outer corner. With `diagonal_at`, the
    contour at that distance from the faces also cuts across the inner corner.
    """

    corner: WallCorner
    legs: float
    diagonal_at: float | None = None

    @property
    def walled(self) -> tuple[Point, ...]:
        return self.corner.ways

    def line_of(self, loop: Loop) -> list[Element]:
        return self.in_slab([*self._closed(loop), *self._diagonal(loop.offset)])

    def _openings_to_edges(self, loop: Loop) -> Iterator[Contour]:
        diagonal = self.in_slab(self._diagonal(loop.offset))

        def contour(outer: list[Element], *opened: Edge) -> Contour:
            return Contour((*self.in_slab(joined(outer)), *diagonal), (), loop, opened, cuts_corner=bool(diagonal))

        yield contour(self._closed(loop))
        near = 2 * (self.legs + loop.offset) + self.corner.radius
        ways = self.corner.ways
        # By the wall: the edges that run along its outer face, to which the other wall's leg is carried on.
        beside = [[e for e in self.edges(near) if -dot(e.normal, other) > _FACING] for other in reversed(ways)]
        for own, other in ((0, 1), (1, 0)):
            for edge in beside[own]:
                # With no diagonal, the cut across the cantilever at the end of the lost leg counts too.
                ends = [other] if self.diagonal_at else [other, own]
                lines = (self._to(edge, self._end(wall, loop.offset), ways[other]) for wall in ends)
                yield contour([part for line in lines for part in line], edge)
        for first in beside[0]:
            for second in (edge for edge in beside[1] if edge != first):
                # The cantilever outside both walls is cut across where each leg ends.
                cuts = [
                    self._to(edge, self._end(i, loop.offset), ways[1 - i]) for i, edge in enumerate((first, second))
                ]
                yield contour([*cuts[0], *cuts[1]], first, second)

    def _at(self, along_x: float, along_y: float) -> Point:
        """Return the point at these distances from the outer corner, along each wall."""
        way_x, way_y = self.corner.ways
        return along(along(self.corner.origin(0.0), way_x, along_x), way_y, along_y)

    def _end(self, wall: int, offset: float) -> Point:
        return self._at(-offset, self.legs) if wall else self._at(self.legs, -offset)

    def _to(self, edge: Edge, start: Point, inward: Point) -> list[Element]:
        """Return the line from a point to an edge, against the direction `inward`."""
        length = (dot(start, edge.normal) - edge.distance) / dot(inward, edge.normal)
        return self.in_slab([Segment(start, along(start, inward, -length))]) if length > TINY else []

    def _closed(self, loop: Loop) -> list[Element]:
        offset = loop.offset
        if self.legs + offset <= TINY:
            return []
        if not loop.rounded:
            bend = self._at(-offset, -offset)
            return [Segment(self._end(1, offset), bend), Segment(bend, self._end(0, offset))]
        middle = bearing(minus(self._at(-1.0, -1.0), self._at(0.0, 0.0)))
        return [
            Segment(self._end(1, offset), self._at(-offset, 0.0)),
            Arc(self._at(0.0, 0.0), offset, middle - math.pi / 4, middle + math.pi / 4),
            Segment(self._at(0.0, -offset), self._end(0, offset)),
        ]

    def _diagonal(self, offset: float) -> list[Element]:
        """Return the line across the inner corner. At another distance it moves square to itself, and is no longer."""
        if (gap := self.diagonal_at) is None:
            return []
        a_1, a_2 = self.corner.thickness_x, self.corner.thickness_y
        shift = (offset - gap) / math.hypot(a_1, a_2)
        x, y = a_2 + gap + shift * a_2, a_1 + gap + shift * a_1
        return [Segment(self._at(x + a_1, y), self._at(x, y + a_2))]
