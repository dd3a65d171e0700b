"""What the Model Code measures on a contour: its area, and how it stands to the edges."""

import math
from collections.abc import Sequence
from itertools import combinations

from calcdoc.geometry.shapes import across, dot, extent, length_of
from calcdoc.geometry.site import Contour, Edge, Site
from calcdoc.geometry.wall_corner import CornerSite
from calcdoc.methods.codes.mc2010.long_sides import chains, is_closed
from calcdoc.methods.codes.mc2010.rotation import c_2, y_1, y_2
from calcdoc.methods.shared.joint.contours import region_area, shortest_cut_or_whole

_SQUARE = math.cos(math.radians(1))  # an edge within a degree of an axis is not skew


def shortest(contours: Sequence[Contour], margin: float = 1.0) -> list[Contour]:
    """Keep the shortest perimeters: a longer one, open to a far edge, would govern by a false eccentricity."""
    return shortest_cut_or_whole([contour for contour in contours if not contour.degenerate], margin)


def area_of(site: Site, contour: Contour) -> float:
    loop = contour.loop
    if loop and not (site.slab or site.walled or site.openings):
        return region_area(loop.core) + length_of(loop.core.boundary()) * loop.offset + math.pi * loop.offset**2
    if isinstance(site, CornerSite) and loop:  # the band outside the walls, and the triangle between them
        return math.pi * loop.offset**2 / 4 + site.legs * (2 * loop.offset + site.legs / 2)
    from calcdoc.geometry.area import area_inside  # brings in shapely

    return area_inside(site, contour)


def position_of(site: Site, contour: Contour) -> str:
    """Name the support's position in the slab. One that the code does not name is taken as the next worse."""
    if contour.loop is None and not (site.wall and not site.slab):
        return "inner" if all(map(is_closed, chains(contour.whole))) else "corner"
    if not contour.opened:
        return "wall" if site.wall else "wall_corner" if site.walled else "inner"
    if site.walled or len(contour.opened) > 1:
        return "corner"
    x, y = contour.opened[0].normal
    return "edge_x" if abs(x) > _SQUARE else "edge_y" if abs(y) > _SQUARE else "skew"


def strip_sizes(site: Site, contour: Contour) -> dict[str, float]:
    """Measure the lengths that make b_sr. Between opposite edges, each is taken to the support's axis."""

    def inner_face(edge: Edge) -> float:
        return edge.distance + site.core.reach((-edge.normal[0], -edge.normal[1]))

    if len(contour.opened) == 1:
        return {c_2.key: extent(site.core, across(contour.opened[0].normal)), y_1.key: inner_face(contour.opened[0])}
    pairs = [
        (a.distance, b.distance) if dot(a.normal, b.normal) < -0.9 else (inner_face(a), inner_face(b))
        for a, b in combinations(contour.opened, 2)
    ]
    flush_corner = (extent(site.core, (1.0, 0.0)), extent(site.core, (0.0, 1.0)))
    return dict(zip((y_1.key, y_2.key), min(pairs, key=sum, default=flush_corner), strict=True))
