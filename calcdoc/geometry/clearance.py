"""Tells which of many points stand in concrete, clear of the slab's edges and openings."""

import numpy as np
from numpy.typing import NDArray

from calcdoc.geometry.shapes import TINY, Circle, Region
from calcdoc.geometry.site import Site

Numbers = NDArray[np.float64]


def in_concrete(site: Site, points: Numbers, clearance: float) -> Numbers:
    """Return those of the points, a row each, that are at least `clearance` from every edge and opening."""
    least = max(clearance - TINY, TINY)
    for region, sign in (*([(site.slab, 1)] if site.slab else []), *((each, -1) for each in site.openings)):
        if len(points):
            points = points[sign * _depths(points, region, least + 1) >= least]
    return points


def _depths(points: Numbers, region: Region, most: float) -> Numbers:
    """Return how far inside a region each point is, negative outside. Past `most`, only the sign is right."""
    x, y = points.T
    if isinstance(region, Circle):
        found: Numbers = region.radius - np.hypot(x - region.centre[0], y - region.centre[1])
        return found
    left, bottom, right, top = x.min() - most, y.min() - most, x.max() + most, y.max() + most
    gaps, is_inside = np.full(len(x), most), np.zeros(len(x), dtype=bool)
    for (a_x, a_y), (b_x, b_y) in region.boundary():
        if max(a_y, b_y) < bottom or min(a_y, b_y) > top or max(a_x, b_x) < left:
            continue
        run, rise = b_x - a_x, b_y - a_y
        if rise:
            is_inside ^= ((a_y > y) != (b_y > y)) & (x < a_x + (y - a_y) * (run / rise))
        if min(a_x, b_x) <= right:
            share = (((x - a_x) * run + (y - a_y) * rise) / (run**2 + rise**2 or 1)).clip(0, 1)
            gaps = np.minimum(gaps, np.hypot(x - a_x - share * run, y - a_y - share * rise))
    return np.where(is_inside, gaps, -gaps)
