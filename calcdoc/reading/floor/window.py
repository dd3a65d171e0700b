"""Picks one plan of several out of a drawing."""

from copy import copy
from typing import Any

import shapely

from calcdoc.reading.floor.entities import Contents, Stroke
from calcdoc.reading.floor.labels import FARTHEST
from calcdoc.reading.floor.rings import NEARLY, clusters


def within(contents: Contents, window: shapely.Polygon) -> tuple[Contents, Any]:
    """Return what belongs to the slabs in a window, and the area that it covers.

    A slab is never cut: the window's side is no free edge, and an opening just past it still weakens a joint within.
    """
    slabs = contents.strokes["slab"]
    outlines = [
        shapely.MultiLineString([slabs[place].points for place in group])
        for group in clusters([stroke.line for stroke in slabs], NEARLY)
    ]
    hulls = [outline.convex_hull for outline in outlines if outline.intersects(window)]
    carried = [*contents.strokes["supports"], *contents.strokes["walls"], *contents.strokes["frame"]]
    covered = shapely.union_all(hulls)
    # A slab round the whole window counts if it is needed; if not, it is the frame of the sheet or the like.
    spots = [spot for stroke in carried if window.contains(spot := stroke.line.centroid)]
    if 2 * sum(not covered.intersects(spot) for spot in spots) > len(spots):
        around = (hull for outline in outlines if (hull := outline.convex_hull).covers(window))
        hulls += sorted(around, key=lambda hull: hull.area)[:1]
    area = shapely.union_all([window, *(hull.buffer(NEARLY) for hull in hulls)])
    shapely.prepare(area)

    def met(strokes: list[Stroke]) -> list[Stroke]:
        return [stroke for stroke in strokes if area.intersects(stroke.line)]

    part = copy(contents)
    part.strokes = copy(contents.strokes)
    part.strokes.update((role, met(strokes)) for role, strokes in contents.strokes.items() if role != "axes")
    part.unlisted = met(contents.unlisted)
    part.labels, part.attributes = (
        [
            each
            for each in labels
            if area.dwithin(shapely.Point((each.block[0].points if each.block else [each.point])[0]), FARTHEST)
        ]
        for labels in (contents.labels, contents.attributes)
    )
    part.possible_cuts = [(notice, place) for notice, place in contents.possible_cuts if place.meets(area)]
    part.dots = [place for place in contents.dots if place.meets(area)]
    return part, area
