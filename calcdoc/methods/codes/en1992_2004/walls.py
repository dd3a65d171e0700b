"""The perimeters at a wall's end or corner. The code gives none: these follow common practice."""

from calcdoc.engine.declare import raised
from calcdoc.engine.records import replace
from calcdoc.geometry.cutting import line, sift
from calcdoc.geometry.shapes import across, dot, extent
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.codes.en1992_2004.perimeter import at_corner, at_wall, b_x, b_y, d, l_w
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.site import outer_faces_only, site_of


def surroundings(job: Job) -> Site:
    """Return the joint's site; that of a wall has its perimeters stop where the faces no longer count."""
    site = site_of(job, job[d])
    return job.cached(outer_faces_only, site, job[l_w]) if job[at_wall] else site


def narrowed(site: Site, contour: Contour, idle: float) -> Contour:
    """Return a wall end's perimeter without the middle of its end face, `idle` wide."""
    assert site.wall
    way, half = across(site.wall.normal), idle / 2
    kept, removed = sift(contour.elements, [line(way, half), line(way, -half)], lambda at: abs(dot(at, way)) > half)
    return replace(contour, elements=tuple(kept), removed=(*contour.removed, *removed))


def wall_facts(site: Site, contour: Contour) -> dict[str, float]:
    """Measure a wall's loaded part, as the procedures' inputs."""
    sizes = {b_x.key: extent(site.core, (1.0, 0.0)), b_y.key: extent(site.core, (0.0, 1.0))}
    return sizes | raised({at_corner: contour.opened})
