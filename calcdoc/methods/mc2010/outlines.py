"""What the Model Code measures on a contour: its long sides, its area, and how it stands to the edges."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from calcdoc.geometry.cutting import bounds, joined
from calcdoc.geometry.loop import SLACK
from calcdoc.geometry.shadows import lit
from calcdoc.geometry.shapes import TINY, TURN, Element, Point, Segment, bearing, dot, extent, length_of, minus
from calcdoc.geometry.site import Contour, Edge, Site
from calcdoc.methods.joint.contours import region_area, shortest_cut_or_whole

_TOUCH = 0.5  # mm: drawn ends that are this near are joined
_CORNER = math.radians(45)  # the least bend at which shear is taken to gather as at a corner
_SQUARE = math.cos(math.radians(1))  # an edge within a degree of an axis is not skew


def shortest(contours: Sequence[Contour], margin: float = 1.0) -> list[Contour]:
    """A longer one is not tried: open to a far edge, it would govern by an eccentricity that is not there."""
    return shortest_cut_or_whole([contour for contour in contours if not contour.degenerate], margin)


class _Side(NamedTuple):
    """A straight side, with the straight pieces that go on from its ends through bends of under 45°."""

    before: list[Segment]
    main: Segment
    after: list[Segment]

    @property
    def pieces(self) -> list[Segment]:
        return [*self.before, self.main, *self.after]

    def gain(self, longest: float) -> float:
        """Return what its bends add to the length that counts: nothing when straight, and a side's worth at 45°."""
        gain = 0.0
        for pieces in (self.before, self.after):
            shares = [_bend(piece, self.main) / _CORNER for piece in pieces]
            earned = sum(piece.length * share for piece, share in zip(pieces, shares, strict=True))
            gain += min(earned, longest * max(shares, default=0.0))
        return gain


def _bend(piece: Element, side: Segment) -> float:
    return abs(math.remainder(bearing(minus(piece.at(1), piece.at(0))) - bearing(minus(side.b, side.a)), TURN))


def _sides(elements: Sequence[Element]) -> Iterator[_Side]:
    """Put the pieces of each side together, in whatever order they come."""
    rest = [each for each in elements if isinstance(each, Segment) or abs(each.end - each.start) < _CORNER]
    while straight := [each for each in rest if isinstance(each, Segment)]:
        rest.remove(main := max(straight, key=lambda each: each.length))
        before = [Segment(b, a) for a, b in _going_on(Segment(main.b, main.a), rest)]
        yield _Side(before[::-1], main, list(_going_on(main, rest)))


def _going_on(side: Segment, rest: list[Element]) -> Iterator[Segment]:
    """Take out of `rest` all that goes on from a side's end in about its direction, and yield the straight pieces."""
    end = side.b
    while found := [
        (piece, each)
        for piece in rest
        for each in (piece, piece.part(1, 0))
        if math.dist(each.at(0), end) < _TOUCH and _bend(each, side) < _CORNER - SLACK
    ]:
        piece, each = min(found, key=lambda pair: pair[0].length)
        rest.remove(piece)
        end = each.at(1)
        if isinstance(each, Segment):
            yield each


def _is_free(end: Point, elements: Sequence[Element]) -> bool:
    others = (each for each in elements if each.length > _TOUCH)
    return sum(math.dist(end, each.at(share)) < 2 * _TOUCH for each in others for share in (0, 1)) < 2


def _stretch(pieces: Sequence[Segment], first: float, last: float) -> Iterator[Element]:
    """Yield the part of a side between two distances from its start."""
    for piece in pieces:
        low, high = max(first, 0.0), min(last, piece.length)
        if high - low > TINY:
            yield piece.part(low / piece.length, high / piece.length)
        first, last = first - piece.length, last - piece.length


def idle_parts(site: Site, contour: Contour, longest: float) -> list[Element]:
    """Of each straight side, what is over `longest` and is not in a shadow already. Shear gathers at the corners."""
    idle: list[Element] = []
    for side in _sides(contour.whole):
        ends, length = (side.pieces[0].a, side.pieces[-1].b), length_of(side.pieces)
        counted = longest / 2 if site.wall and any(site.wall.beyond(end) for end in ends) else longest
        if (counted := counted + side.gain(longest)) < length - TINY:
            free_a, free_b = (_is_free(end, contour.whole) for end in ends)
            first = counted / 2 if free_a == free_b else 0.0 if free_a else counted
            idle += _stretch(side.pieces, first, first + length - counted)
    return lit(joined(idle), contour.shadows)[0]


def area_of(site: Site, contour: Contour) -> float:
    loop = contour.loop
    if loop and not (site.slab or site.wall or site.openings):
        return region_area(loop.core) + length_of(loop.core.boundary()) * loop.offset + math.pi * loop.offset**2
    from calcdoc.geometry.area import area_inside  # brings in shapely

    return area_inside(site, contour)


def position_of(site: Site, contour: Contour) -> str:
    """What the code does not name is taken as the next worse position."""
    if contour.loop is None and not (site.wall and not site.slab):
        is_open = any(_is_free(each.at(share), contour.whole) for each in contour.whole for share in (0, 1))
        return "corner" if is_open else "inner"
    if not contour.opened:
        return "wall" if site.wall else "inner"
    if site.wall or len(contour.opened) > 1:
        return "corner"
    x, y = contour.opened[0].normal
    return "edge_x" if abs(x) > _SQUARE else "edge_y" if abs(y) > _SQUARE else "skew"


def strip_width(site: Site, contour: Contour) -> float:
    """b_sr: at an edge, the support's width and twice its inner face's distance; at a corner, both such distances."""

    def inner_face(edge: Edge) -> float:
        return edge.distance + site.core.reach((-edge.normal[0], -edge.normal[1]))

    if not contour.opened:  # as at a flush corner
        left, bottom, right, top = bounds(site.core.boundary())
        return right - left + top - bottom
    if len(contour.opened) == 1:
        x, y = contour.opened[0].normal
        return extent(site.core, (-y, x)) + 2 * inner_face(contour.opened[0])
    return min(
        a.distance + b.distance if dot(a.normal, b.normal) < -0.9 else inner_face(a) + inner_face(b)
        for a, b in combinations(contour.opened, 2)
    )
