"""Places shear bars in rows: across the arms of a cross, or round the support."""

import math
from collections.abc import Sequence

from msgspec import Struct

from calcdoc.engine.declare import Text
from calcdoc.engine.errors import Unsupported
from calcdoc.geometry.cutting import convex_hull, inside, line, sift
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shapes import SIDES, TINY, Element, Point, Polygon, Segment, along, cross, dot, length_of
from calcdoc.geometry.site import Site
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.inputs import STEEL, layout, n_r, s_0, s_r, s_w, w_x, w_y

_IS_CROSS = layout.is_("cross")


class Cross(Struct, frozen=True):
    """A cross of bars: four arms along the axes. Those along y are `width_x` wide, and those along x `width_y`."""

    site: Site
    width_x: float
    width_y: float

    def crossed(self, elements: Sequence[Element], offset: float) -> list[Element]:
        """Return the parts that the arms cross, of a contour at `offset` from the support.

        Arms that are wider than the contour have no bars on its sides between them: they begin at the faces.
        """
        reach = self.site.core.reach
        knives = [line(way, self._across(way) / 2) for way in SIDES.values()]
        knives += [line(way, reach(way)) for way in SIDES.values()]

        def in_arm(point: Point, way: Point) -> bool:
            side = (-way[1], way[0]) if cross(way, point) > 0 else (way[1], -way[0])
            half = self._across(side) / 2
            begins = reach(way) if half > reach(side) + offset - TINY else 0.0
            return dot(point, side) < half and dot(point, way) >= begins

        return sift(elements, knives, lambda point: any(in_arm(point, way) for way in SIDES.values()))[0]

    def _across(self, way: Point) -> float:
        """Return the arms' width that is measured along `way`."""
        return self.width_x if way[0] else self.width_y

    def row(self, distance: float) -> list[Segment]:
        """Return a line across each arm, at a distance from the support's face."""
        lines = []
        for way in SIDES.values():
            middle, across = along((0.0, 0.0), way, self.site.core.reach(way) + distance), (-way[1], way[0])
            half = self._across(across) / 2
            lines.append(Segment(along(middle, across, -half), along(middle, across, half)))
        return lines

    def octagon(self, distance: float) -> Polygon:
        return convex_hull(end for row in self.row(distance) for end in row)


def cross_of(job: Job, site: Site) -> Cross | None:
    if not job[_IS_CROSS]:
        return None
    if site.walled:
        text = Text(
            "a cross has its arms round a column; for a wall use the uniform layout",
            "полосы креста идут вокруг колонны; для стены задайте uniform",
        )
        raise Unsupported(STEEL + "layout", text)
    return Cross(site, job[w_x], job[w_y])


def _ring(site: Site, distance: float) -> list[Element]:
    kept = site.line_of(Loop(site.core, distance))
    for opening in site.openings:
        kept = inside(kept, opening)[1]
    return kept


def row_distances(job: Job) -> list[float]:
    return [job[s_0] + row * job[s_r] for row in range(round(job[n_r]))]


def gaps_in(length: float, spacing: float) -> int:
    return math.ceil(length / spacing - TINY)


def spread(elements: Sequence[Element], count: int) -> list[Point]:
    """Return points at equal steps along the elements, laid end to end."""
    points: list[Point] = []
    step = length_of(elements) / max(count, 1)
    ahead = step / 2
    for element in elements:
        while ahead < element.length and len(points) < count:
            points.append(element.at(ahead / element.length))
            ahead += step
        ahead -= element.length
    return points


def _rings(job: Job, site: Site) -> list[list[Element]]:
    return [job.cached(_ring, site, distance) for distance in row_distances(job)]


def _arm_row(cross: Cross, distance: float, spacing: float) -> set[Point]:
    points = (
        row.at(i / n) for row in cross.row(distance) for n in [gaps_in(row.length, spacing)] for i in range(n + 1)
    )
    return set(filter(cross.site.has_concrete_at, points))


def _arm_bars(job: Job, cross: Cross) -> set[Point]:
    return set[Point]().union(*(job.cached(_arm_row, cross, at, job[s_w]) for at in row_distances(job)))


def row_bars(job: Job, site: Site) -> list[Point]:
    """Return the bars' positions: each row runs round the support, or across the arms, at most `spacing` apart."""
    if cross := cross_of(job, site):
        return sorted(_arm_bars(job, cross))
    return [point for ring in _rings(job, site) for point in spread(ring, gaps_in(length_of(ring), job[s_w]))]


def bar_count(job: Job, site: Site) -> int:
    """Count the bars that `row_bars` places."""
    if cross := cross_of(job, site):
        return len(_arm_bars(job, cross))
    return sum(gaps_in(length_of(ring), job[s_w]) for ring in _rings(job, site))
