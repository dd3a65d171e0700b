"""Turns the draughtsman's symbols into outlines: the cross of an opening, and the triangles that fill a column."""

import math
from itertools import pairwise

import shapely

from calcdoc.geometry.shapes import Point, along, dot, minus
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.outlines import drawn_rings
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import NEARLY, NOISE, SAME, corners, groups, middle, pairs, points_of, polygons

_OFF_MIDDLE = 0.1  # of the shorter line of a cross: how far apart the middles of the two may be
_SQUARE = math.sin(math.radians(2))
_FILLED = 0.9  # of an outline's area

_Side = tuple[Point, Point]


def with_crosses_outlined(strokes: list[Stroke], remarks: Remarks) -> list[Stroke]:
    """Put an outline in place of each cross that has none, or only a part of one."""
    sides = [
        (stroke, side)
        for stroke in strokes
        if not (stroke.is_closed or stroke.curves or stroke.width or stroke.hatch)
        for side in pairwise(stroke.points)
        if math.dist(*side) > 10 * GAP
    ]
    lines = [shapely.LineString(side) for _, side in sides]
    crosses = [
        (first, second)
        for first, second in pairs([line.centroid for line in lines], NEARLY)
        if lines[first].crosses(lines[second])
        and lines[first].centroid.dwithin(
            lines[second].centroid, _OFF_MIDDLE * min(lines[i].length for i in (first, second))
        )
    ]
    if not crosses:
        return strokes
    crossed = {sides[place][0].number for cross in crosses for place in cross}
    others = drawn_rings([each for each in strokes if each.number not in crossed], "openings", remarks.scratch())[0]
    outlined, by_line = shapely.STRtree([ring.shape for ring in others]), shapely.STRtree(lines)
    outlines, spent = [], set()
    for first, second in crosses:
        shape = _spanned(sides[first][1], sides[second][1])
        roomy = shape.buffer(SAME, join_style="mitre")
        ends = shapely.MultiPoint([*sides[first][1], *sides[second][1]])
        # Lines that lead away from its ends show that it is where two outlines cross.
        is_alone = all(roomy.covers(lines[place]) for place in by_line.query(ends, "dwithin", GAP))
        if is_alone and not len(outlined.query(lines[first].centroid, "within")):
            stroke = sides[first][0]
            outlines.append(stroke._replace(points=points_of(shape.exterior)))
            remarks.note(notices.CROSS_AS_OPENING, Place(stroke.layer, middle(shape), shape))
            near = (sides[place][0] for place in by_line.query(roomy, "covers"))
            spent |= {each.number for each in near if roomy.covers(each.line)}
    return [stroke for stroke in strokes if stroke.number not in spent] + outlines


def _spanned(first: _Side, second: _Side) -> shapely.Polygon:
    """Return the opening of which two lines are the diagonals; or for an upright or unequal cross, the centre lines."""
    (one, long), (other, wide) = ((minus(side[1], side[0]), math.dist(*side)) for side in (first, second))
    points = [*first, *second]
    is_upright = min(map(abs, one)) <= _SQUARE * long
    if abs(dot(one, other)) <= _SQUARE * long * wide and (is_upright or abs(long - wide) > 0.02 * long):
        points = [along(end, minus(tip, along(first[0], one, 0.5)), 1) for end in first for tip in second]
    return shapely.Polygon(corners(shapely.MultiPoint(points).convex_hull))


def without_fills(strokes: list[Stroke]) -> list[Stroke]:
    """Join the triangles and solids that share sides into one outline each, and drop those that fill an outline."""
    shapes = {
        place: shapely.Polygon(stroke.points[:-1]).buffer(0)
        for place, stroke in enumerate(strokes)
        if stroke.is_closed
        and len(stroke.points) > 3
        and not stroke.width
        and (stroke.is_solid or _is_triangle(stroke))
    }
    if not shapes:
        return strokes
    rest = [stroke for place, stroke in enumerate(strokes) if place not in shapes]
    outlines = shapely.STRtree([ring.shape for ring in drawn_rings(rest, "supports", Remarks("", 1.0))[0]])
    fills = [(strokes[place], shape) for place, shape in shapes.items() if not shape.is_empty]
    swollen = [shape.buffer(GAP / 2, join_style="mitre") for _, shape in fills]
    # Two quadrangles side by side may be two columns, unless one outline holds them.
    links = [
        (first, second)
        for first, second in pairs(swollen)
        if swollen[first].intersection(swollen[second]).length > 10 * GAP
        and (
            _is_triangle(fills[first][0]) or _is_triangle(fills[second][0]) or _share(swollen, first, second, outlines)
        )
    ]
    kept = []
    for group in groups(len(fills), links):
        stroke = fills[group[0]][0]
        whole = shapely.union_all([swollen[place] for place in group]).buffer(-GAP / 2, join_style="mitre")
        is_meshed = len(group) > 1 or _is_triangle(stroke)
        if is_meshed and any(_fills(whole, outlines.geometries[place]) for place in outlines.query(whole)):
            continue
        if len(group) == 1:
            kept.append(stroke)
        else:
            rings = (part.exterior.simplify(NOISE) for part in polygons(whole))
            kept += (stroke._replace(points=points_of(ring), curves=[], hatch=stroke.number) for ring in rings)
    return sorted(rest + kept, key=lambda stroke: stroke.number)


def _is_triangle(stroke: Stroke) -> bool:
    return len(set(stroke.points[:-1])) <= 3


def _share(shapes: list[shapely.Polygon], first: int, second: int, outlines: shapely.STRtree) -> bool:
    holders = (
        set(outlines.query(shapes[place].representative_point(), "within").tolist()) for place in (first, second)
    )
    return bool(set.intersection(*holders))


def _fills(fill: shapely.Polygon, outline: shapely.Polygon) -> bool:
    """Tell whether triangles fill an outline, wholly or as the shading of a half or a quarter does."""
    if not outline.buffer(4 * SAME).covers(fill):
        return False
    marks = shapely.union_all([outline.exterior, outline.centroid])
    return fill.area >= _FILLED * outline.area or all(marks.dwithin(shapely.Point(at), SAME) for at in points_of(fill))
