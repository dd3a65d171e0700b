"""Finds the building's axes: straight lines with a name at an end."""

import math
import re
from typing import Any

import shapely

from calcdoc.geometry.shapes import Point, along, cross, dot, minus
from calcdoc.model.project_trace import GridAxis
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.entities import Contents, Label, Stroke
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import SAME, groups, middle, pairs, points_of

_NAME = re.compile(r"(?:\d{1,3}(?!\d)|[^\W\d_]{1,2})(?:[./-]?\w{1,3})?['’′*]*")  # 4, В, 12а, А/1, B.2, 3'
_LARGEST_BUBBLE = 4000.0  # mm across
_BREAK = 3000.0  # mm: pieces of one straight line that are no farther apart are one axis
_PAST_END = 6000.0  # mm: from an axis's end to its name
_ASIDE = 1500.0  # mm: from an axis to a name that was moved clear of the next one
_LONG = 3000.0  # mm: a shorter line is a tick or a leader

_Side = tuple[Point, Point]


def bubbles_of(contents: Contents) -> shapely.STRtree:
    hulls = (stroke.line.convex_hull for stroke in contents.strokes["axes"] if stroke.is_closed)
    return shapely.STRtree([hull for hull in hulls if hull.length <= math.pi * _LARGEST_BUBBLE])


def is_in(label: Label, bubbles: shapely.STRtree) -> bool:
    return bool(len(bubbles.query(shapely.Point(label.point), "intersects")))


def axes_of(contents: Contents, slabs: Any, area: Any, remarks: Remarks) -> tuple[GridAxis, ...]:
    """Return the named axes, drawn on across `slabs` if they stop short. `area` is that of a window, or None."""
    lines = _lines(contents.strokes["axes"])
    ends = shapely.STRtree([shapely.Point(end) for _, side in lines for end in side])
    names: dict[int, tuple[float, str]] = {}
    for words, point in _names(contents):
        near = ends.query(shapely.Point(point), "dwithin", _PAST_END).tolist()
        misses = [(_miss(point, lines[end // 2][1], end % 2), end // 2) for end in near]
        miss, line = min(misses, default=(math.inf, 0))
        if miss < names.get(line, (math.inf, ""))[0]:
            names[line] = miss, words
    axes = []
    for place, (layer, side) in enumerate(lines):
        line = shapely.LineString(side)
        if area is not None and not area.intersects(line):
            continue
        if place in names:
            axes.append(GridAxis(names[place][1], *(side if line.intersects(slabs) else _extended(side, slabs))))
        elif line.length >= _LONG and line.intersects(slabs):
            remarks.note(notices.AXIS_UNNAMED, Place(layer, side[0]))
    return tuple(axes)


def _names(contents: Contents) -> list[tuple[str, Point]]:
    """Return the texts in the axes' bubbles, on whatever layer; or if there are none, those on the axes' layers."""
    bubbles, bubbled = bubbles_of(contents), []
    for label in (*contents.axis_names, *contents.other_texts):
        if _NAME.fullmatch(label.words) and not label.is_hidden:
            found = bubbles.query(shapely.Point(label.point), "intersects")
            bubbled += [(label.words, middle(bubbles.geometries[found[0]]))] if len(found) else []
    own = (label for label in contents.axis_names if _NAME.fullmatch(label.words) and not label.is_hidden)
    return bubbled or [(label.words, label.point) for label in own]


def _miss(point: Point, side: _Side, end: int) -> float:
    """Return how badly a name fits an end of a line: the less, the nearer it is to where the line points."""
    way, length = minus(side[end], side[1 - end]), math.dist(*side)
    aside, past = abs(cross(way, minus(point, side[end]))) / length, dot(way, minus(point, side[end])) / length
    if aside > _ASIDE or past < -min(_ASIDE, length / 2):
        return math.inf
    return 4 * aside + abs(past) + 4 * _ASIDE * (length < _LONG)  # a leader gives way to the axis that it leads to


def _lines(strokes: list[Stroke]) -> list[tuple[str, _Side]]:
    """Return the straight lines with their layers, with the pieces of each joined."""
    sides = [
        (stroke.layer, side)
        for stroke in strokes
        if not stroke.is_closed and not stroke.curves
        if math.dist(*(side := max(zip(stroke.points, stroke.points[1:], strict=False), key=lambda s: math.dist(*s))))
        > SAME
    ]
    near = pairs([shapely.LineString(side) for _, side in sides], _BREAK)
    lines = []
    for group in groups(len(sides), (pair for pair in near if _is_one_line(*(sides[place][1] for place in pair)))):
        layer, (start, stop) = sides[group[0]]
        ends = sorted((dot(end, minus(stop, start)), end) for place in group for end in sides[place][1])
        lines.append((layer, (ends[0][1], ends[-1][1])))
    return lines


def _is_one_line(first: _Side, second: _Side) -> bool:
    (start, stop), other = sorted((first, second), key=lambda side: -math.dist(*side))
    return all(abs(cross(minus(stop, start), minus(end, start))) <= SAME * math.dist(start, stop) for end in other)


def _extended(side: _Side, slabs: Any) -> _Side:
    way = minus(side[1], side[0])
    shares = [dot(minus(point, side[0]), way) / dot(way, way) for point in (*side, *points_of(slabs.convex_hull))]
    return along(side[0], way, min(shares)), along(side[0], way, max(shares))
