"""What the Model Code measures on a contour: its long sides, its area, and how it stands to the edges."""

import math
from collections.abc import Sequence
from itertools import combinations

from calcdoc.geometry.cutting import bounds, joined
from calcdoc.geometry.shadows import lit
from calcdoc.geometry.shapes import Element, Point, Segment, cross, dot, extent, length_of, minus
from calcdoc.geometry.site import Contour, Edge, Site
from calcdoc.methods.joint.contours import region_area, shortest_cut_or_whole

_TOUCH = 1.0  # mm: drawn ends that are this near are joined
_SQUARE = math.cos(math.radians(1))  # an edge within a degree of an axis is not skew


def shortest(contours: Sequence[Contour]) -> list[Contour]:
    """A longer one is not tried: open to a far edge, it would govern by an eccentricity that is not there."""
    return shortest_cut_or_whole([contour for contour in contours if not contour.degenerate])


def _sides(elements: Sequence[Element]) -> list[Element]:
    """The elements, with the pieces of each straight side put together in whatever order they come."""
    lines: list[list[Segment]] = []
    for piece in (each for each in elements if isinstance(each, Segment)):
        for line in lines:
            start, way = line[0].a, minus(line[0].b, line[0].a)
            if all(abs(cross(way, minus(end, start))) < 1e-3 * line[0].length for end in piece):
                line.append(piece if dot(way, minus(piece.b, piece.a)) > 0 else Segment(piece.b, piece.a))
                break
        else:
            lines.append([piece])
    sides: list[Element] = [each for each in elements if not isinstance(each, Segment)]
    for line in lines:
        way = minus(line[0].b, line[0].a)
        sides += joined(sorted(line, key=lambda piece: dot(piece.a, way)))
    return sides


def _is_free(end: Point, elements: Sequence[Element]) -> bool:
    return sum(math.dist(end, each.at(share)) < _TOUCH for each in elements for share in (0, 1)) < 2


def idle_parts(site: Site, contour: Contour, longest: float) -> list[Element]:
    """Of each straight side, what is over `longest` and is not in a shadow already. Shear gathers at the corners."""
    sides = _sides(contour.whole)
    idle = []
    for side in (each for each in sides if isinstance(each, Segment)):
        on_wall = site.wall and any(site.wall.beyond(end) for end in side)
        share = (longest / 2 if on_wall else longest) / side.length
        if share < 1 - 1e-9:
            free_a, free_b = (_is_free(end, sides) for end in side)
            first = share / 2 if free_a == free_b else 0.0 if free_a else share
            idle.append(side.part(first, first + 1 - share))
    return lit(idle, contour.shadows)[0]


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
