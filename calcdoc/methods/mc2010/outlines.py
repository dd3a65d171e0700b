"""What the Model Code measures on a contour: its long sides, its area, and how it stands to the edges."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from calcdoc.geometry.cutting import bounds, joined
from calcdoc.geometry.shadows import lit
from calcdoc.geometry.shapes import TINY, TURN, Element, Point, Segment, bearing, dot, extent, length_of, minus
from calcdoc.geometry.site import Contour, Edge, Site
from calcdoc.methods.joint.contours import region_area, shortest_cut_or_whole

_TOUCH = 0.5  # mm: drawn ends that are this near are joined
_BEND = math.radians(21)  # a side that turns by less is still straight: shear does not gather at such a corner
_SQUARE = math.cos(math.radians(1))  # an edge within a degree of an axis is not skew


def shortest(contours: Sequence[Contour], margin: float = 1.0) -> list[Contour]:
    """A longer one is not tried: open to a far edge, it would govern by an eccentricity that is not there."""
    return shortest_cut_or_whole([contour for contour in contours if not contour.degenerate], margin)


def _straight_runs(elements: Sequence[Element]) -> list[list[Element]]:
    """Return the sides of a contour, each as its pieces in order. A side runs on through a slight bend."""
    runs: list[list[Element]] = [
        [each] for each in elements if isinstance(each, Segment) or abs(each.end - each.start) < _BEND
    ]
    longest_first = sorted(runs, key=length_of, reverse=True)
    found = []
    while longest_first:
        run = longest_first.pop(0)
        way = bearing(minus(run[0].at(1), run[0].at(0)))
        for end in (1, 0):
            while piece := _continuing(run[-end].at(end), end, way, longest_first):
                run = [*run, piece] if end else [piece, *run]
        found.append(run)
    return found


def _continuing(point: Point, end: int, way: float, rest: list[list[Element]]) -> Element | None:
    """Take from `rest` the piece that goes on from an end of a side in about its direction."""
    for number, (piece,) in enumerate(rest):
        for each in (piece, piece.part(1, 0)):
            turn = math.remainder(bearing(minus(each.at(1), each.at(0))) - way, TURN)
            if math.dist(each.at(1 - end), point) < _TOUCH and abs(turn) < _BEND:
                del rest[number]
                return each
    return None


def _is_free(end: Point, elements: Sequence[Element]) -> bool:
    return sum(math.dist(end, each.at(share)) < _TOUCH for each in elements for share in (0, 1)) < 2


def _stretch(run: Sequence[Element], first: float, last: float) -> Iterator[Element]:
    """Yield the part of a side between two distances from its start."""
    for piece in run:
        low, high = max(first, 0.0), min(last, piece.length)
        if high - low > TINY:
            yield piece.part(low / piece.length, high / piece.length)
        first, last = first - piece.length, last - piece.length


def idle_parts(site: Site, contour: Contour, longest: float) -> list[Element]:
    """Of each straight side, what is over `longest` and is not in a shadow already. Shear gathers at the corners."""
    idle: list[Element] = []
    for run in _straight_runs(contour.whole):
        ends, length = (run[0].at(0), run[-1].at(1)), length_of(run)
        counted = longest / 2 if site.wall and any(site.wall.beyond(end) for end in ends) else longest
        if counted < length - TINY and any(isinstance(piece, Segment) for piece in run):
            free_a, free_b = (_is_free(end, contour.whole) for end in ends)
            first = counted / 2 if free_a == free_b else 0.0 if free_a else counted
            idle += _stretch(run, first, first + length - counted)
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
