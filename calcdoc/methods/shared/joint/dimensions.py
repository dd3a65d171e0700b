"""The dimensions on a joint's plan: the support, its gaps to edges and openings, and the spacings of the bars."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal

from calcdoc.engine.declare import Amount, Text
from calcdoc.engine.figures import Label, Line, Shape, Size
from calcdoc.geometry.cutting import Bounds, bounds
from calcdoc.geometry.shapes import ORIGIN, SIDES, Point, Region, along, dot
from calcdoc.geometry.site import Site
from calcdoc.geometry.wall_corner import CornerSite
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.inputs import n_r, rows_given, s_0, s_r, s_w

_MOST_OPENINGS = 4  # that are dimensioned, the nearest first: more would bury the plan
_SAME = 0.5  # mm


def faces_of(site: Site) -> Bounds:
    """Return the faces from which gaps are measured: the support's own, or those of the crossing of two walls."""
    if isinstance(site, CornerSite):
        x, y = site.corner.thickness_y / 2, site.corner.thickness_x / 2
        return -x, -y, x, y
    return bounds(site.support.boundary())


def support_and_edges(site: Site, span: float) -> Iterator[Shape]:
    """Dimension the support, in a chain with its gaps to the free edges that a plan of this `span` shows."""
    gaps = {side: gap for side, gap in site.gaps.items() if gap < 2 * span}
    for edge in site.edges(2 * span) if site.outline else ():
        gap = edge.distance - site.core.reach(edge.normal)
        if not (edge.in_front and edge.distance < 2 * span and gap > _SAME) or _is_along_wall(site, edge.normal):
            continue
        if side := next((side for side, way in SIDES.items() if dot(way, edge.normal) > 1 - 1e-9), None):
            gaps[side] = min(gap, gaps.get(side, gap))
        else:  # dimension lines run along x and y only
            start = max(site.core.outline(), key=lambda point: dot(point, edge.normal))
            yield Line((start, along(start, edge.normal, gap)), "construction")
            words = Text("{gap} to the edge", "{gap} до края").format(gap=Amount(gap, "mm"))
            yield Label(along(start, edge.normal, gap / 2), words, edge.normal)
    left, bottom, right, top = faces_of(site)
    xs = (left - gaps.get("left", 0), left, right, right + gaps.get("right", 0))
    ys = (bottom - gaps.get("bottom", 0), bottom, top, top + gaps.get("top", 0))
    for i in range(3):
        yield Size((xs[i], top), (xs[i + 1], top), "top")
        yield Size((right, ys[i]), (right, ys[i + 1]), "right")


def _is_along_wall(site: Site, way: Point) -> bool:
    return any(dot(way, each) > 0.5 for each in site.walled)


def opening_gaps(site: Site, openings: Sequence[Region]) -> Iterator[Shape]:
    """Dimension the clear gaps along x and y from the support's faces to the first few openings."""
    left, bottom, right, top = faces_of(site)
    for opening in openings[:_MOST_OPENINGS]:
        x0, y0, x1, y1 = bounds(opening.boundary())
        points = opening.outline()
        if x0 > right + _SAME or x1 < left - _SAME:
            face, x = (right, x0) if x0 > right else (left, x1)
            y = max(y for _, y in _nearest(points, 0, x))
            yield Size((face, top), (x, y), "top")
        if y0 > top + _SAME or y1 < bottom - _SAME:
            face, y = (top, y0) if y0 > top else (bottom, y1)
            x = max(x for x, _ in _nearest(points, 1, y))
            yield Size((right, face), (x, y), "right")


def _nearest(points: Sequence[Point], axis: int, at: float) -> list[Point]:
    least = min(abs(point[axis] - at) for point in points)
    return [point for point in points if abs(point[axis] - at) < least + 1e-6]


def bar_spacings(job: Job, site: Site, bars: Sequence[Point]) -> Iterator[Shape]:
    """Dimension the first row and the rows' spacing, and the spacing along a row, on the side that shows most."""
    if not (bars and job[rows_given]):
        return
    distances = [job[s_0], job[s_0] + job[s_r]][: round(job[n_r])]

    def row(way: Point, distance: float) -> list[Point]:
        at = site.core.reach(way) + distance
        return sorted(bar for bar in bars if abs(dot(bar, way) - at) < _SAME)

    def shown(way: Point) -> tuple[int, bool]:
        return sum(bool(row(way, each)) for each in distances), site.has_concrete_at(place(way, distances[-1]))

    def place(way: Point, distance: float) -> Point:
        return along(ORIGIN, way, site.core.reach(way) + distance)

    ways = [way for way in SIDES.values() if way not in site.walled]
    way = max(ways, key=lambda way: (shown(way), abs(way[0])))
    sides: tuple[Literal["bottom", "left"], ...] = ("bottom", "left") if way[0] else ("left", "bottom")
    chain = [place(way, 0)]
    for distance in distances:  # round a circular column no line of bars need lie on an axis
        (x, y), bar = place(way, distance), next(iter(row(way, distance)), ORIGIN)
        chain.append((x, bar[1]) if way[0] else (bar[0], y))
    for start, end, step in zip(chain, chain[1:], (s_0, s_r), strict=False):
        yield Size(start, end, sides[0], step.symbol or step.name)
    if len(first := row(way, distances[0])) > 1:
        first.sort(key=lambda bar: bar[1] if way[0] else bar[0])
        start, end = first[len(first) // 2 - 1 :][:2]
        # Bars that are spread evenly stand a little closer than the given spacing, which the legend then states alone.
        if abs(math.dist(start, end) - job[s_w]) < 1e-6:
            yield Size(start, end, sides[1], s_w.symbol or s_w.name)
