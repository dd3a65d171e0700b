"""Where ACI's critical sections run, and what kind each is. Geometry alone."""

import math
from collections.abc import Sequence

from calcdoc.engine.records import replace
from calcdoc.geometry.cutting import bounds, convex_hull
from calcdoc.geometry.loop import outward
from calcdoc.geometry.shapes import (
    ORIGIN,
    ROUGH,
    SIDES,
    TINY,
    TURN,
    Arc,
    Circle,
    Element,
    Point,
    Polygon,
    Region,
    Segment,
    along,
    direction,
    dot,
    extent,
    length_of,
    minus,
    turned_shape,
)
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.shared.joint.bars import Cross

_NEAR = 1e-3  # mm


def with_square(site: Site, side: float) -> Site:
    """Return the site with its round support replaced by a square. The free edges stay where they are."""
    square = Polygon.rectangle(side, side, site.core.centre)
    gaps = {name: gap + site.core.reach(SIDES[name]) - square.reach(SIDES[name]) for name, gap in site.gaps.items()}
    return replace(site, support=square, gaps=gaps)


def _is_along_axes(elements: Sequence[Element]) -> bool:
    return all(isinstance(e, Segment) and min(map(abs, minus(e.b, e.a))) < _NEAR for e in elements)


def in_axes(elements: Sequence[Element], angle: float) -> list[Element]:
    """Return the elements as seen from axes that are turned by the angle."""
    return [turned_shape(element, -angle) for element in elements]


def proportions(core: Region) -> tuple[float, float]:
    """Return a support's length and width, the width being taken in the direction in which it is narrowest."""
    ways = [outward(side) for side in core.boundary() if isinstance(side, Segment)] or [(1.0, 0.0)]
    width = min(extent(core, way) for way in ways)
    return max(extent(core, (-way[1], way[0])) for way in ways if extent(core, way) < width + 2 * ROUGH), width


def last_row(site: Site, cross: Cross | None, distance: float) -> Polygon:
    """Return the last row's outline, straight from one face's bars to the next's: shorter than round the corners."""
    core = site.core
    if isinstance(core, Circle):
        ring = [direction(n * TURN / 8) for n in range(8)]
        own = [along(core.centre, way, core.radius) for way in ring]
        ends = [along(core.centre, way, core.radius + distance) for way in ring]
    else:
        own = list(core.points)
        ends = [along(end, outward(side), distance) for side in core.boundary() for end in side]
    return convex_hull([*own, *(cross.octagon(distance).points if cross else ends)])


def needlessly_open(contour: Contour, others: Sequence[Contour], margin: float = 1.0) -> bool:
    """Return whether a section is shorter, with and without its openings, when it does not run to one of its edges."""
    return any(
        set(other.opened) < set(contour.opened)
        and not (other.outside or other.degenerate)
        and margin * other.length < contour.length - _NEAR
        and margin * length_of(other.whole) < length_of(contour.whole) - _NEAR
        for other in others
    )


def cuts_off_corner(site: Site, contour: Contour) -> bool:
    """Return whether a section runs in one piece from one free edge to another."""
    return len(contour.opened) == 2 and not site.wall and not contour.degenerate and _loose_ends(contour.whole) == 2


def _loose_ends(elements: Sequence[Element]) -> int:
    ends = [element.at(end) for element in elements for end in (0, 1)]
    return sum(sum(math.dist(end, other) < 1 for other in ends) == 1 for end in ends)


def is_rectangular(contour: Contour, angle: float) -> bool:
    """Return whether a section consists of whole sides of one rectangle that lies along the turned axes."""
    sides = in_axes(contour.elements, angle)
    if contour.removed or not _is_along_axes(sides):
        return False
    left, bottom, right, top = bounds(sides)
    corners = [(x, y) for x in (left, right) for y in (bottom, top)]
    return all(any(math.dist(side.at(end), c) < _NEAR for c in corners) for side in sides for end in (0, 1))


def open_sides(site: Site, contour: Contour, angle: float) -> int:
    """Count a section's open sides: 0 at an interior column, 1 at an edge, more at a corner. In doubt, the greater."""
    if contour.loop:
        cut_short = contour.notched or length_of(contour.whole) < length_of(contour.loop.elements) - _NEAR
        return len(contour.opened) + bool(site.wall) or int(cut_short)
    if not _loose_ends(contour.whole):
        return 0
    return 1 if len(contour.whole) == 3 and is_rectangular(Contour(contour.whole), angle) else 2


def centroid_inside(site: Site, contour: Contour) -> Point:
    """Return the centroid of the area that the section and its free edges bound, openings aside."""
    points = [element.at(n / 64) for element in contour.whole for n in range(65 if isinstance(element, Arc) else 0)]
    points += [element.at(end) for element in contour.whole for end in (0, 1)]
    for corner in site.slab.points if site.slab else ():
        on = sum(abs(dot(corner, edge.normal) - edge.distance) < _NEAR for edge in contour.opened)
        points += [corner] if on > 1 else []
    x, y = convex_hull([*points, ORIGIN]).centre
    return (x if abs(x) > TINY else 0.0, y if abs(y) > TINY else 0.0)
