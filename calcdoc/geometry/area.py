"""The area of slab inside a contour."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
import shapely

from calcdoc.geometry.cutting import line
from calcdoc.geometry.loop import outward
from calcdoc.geometry.shapes import ORIGIN, Arc, Circle, Element, Point, Segment, along, dot
from calcdoc.geometry.site import Contour, Site

_CHORDS = 2048  # to an arc. They lose under 2e-6 of a circle, and less area is the safe side.
_FAR = 1e6  # mm


def _points(elements: Iterable[Element]) -> list[Point]:
    return [e.at(i / n) for e in elements for n in [_CHORDS if isinstance(e, Arc) else 1] for i in range(n + 1)]


def _beyond(normal: Point, distance: float) -> shapely.Polygon:
    knife = line(normal, distance)
    return shapely.Polygon([*knife, *(along(end, normal, 2 * _FAR) for end in reversed(knife))])


def area_inside(site: Site, contour: Contour) -> float:
    """Return the area within a contour, with the support's own, less openings and what lies past the edges."""
    if contour.loop is None:  # a drawn contour may be open: it encloses what it hides from the support's centroid
        chords = [chord for element in contour.whole for chord in pairwise(_points([element]))]
        region = shapely.union_all([shapely.MultiPoint([ORIGIN, a, b]).convex_hull for a, b in chords])
    else:
        ends = [*contour.opened, contour.stop or site.wall] if site.wall else contour.opened
        points = np.array(_points(contour.loop.elements))
        swept = np.concatenate([points, *(points + along(ORIGIN, edge.normal, _FAR) for edge in ends)])
        region = shapely.LineString(swept).convex_hull
        for edge in ends:
            region -= _beyond(edge.normal, edge.distance)
        # Between nearly parallel edges the hull runs on past the contour, to where they meet.
        for side in contour.whole if ends else ():
            if isinstance(side, Segment) and side.length > 1:
                region -= _beyond(outward(side), dot(outward(side), side.a))
    if site.slab:
        region &= shapely.Polygon(site.slab.points)
    for opening in site.openings:
        region -= (
            shapely.Point(opening.centre).buffer(opening.radius, quad_segs=_CHORDS // 4)
            if isinstance(opening, Circle)
            else shapely.Polygon(opening.outline())
        )
    return float(region.area)
