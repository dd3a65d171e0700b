"""Tells of what a drawing holds besides its listed layers, where that may matter to a joint."""

import math
from collections import Counter, defaultdict

import shapely

from calcdoc.engine.text import Text
from calcdoc.geometry.shapes import Point
from calcdoc.model.spelling import shown
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Contents, Label, Stroke
from calcdoc.reading.floor.labels import FARTHEST
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import NEARLY, SAME, middle, polygons
from calcdoc.reading.floor.slabs import Slabs

_NO_SUPPORT = Text(
    'the label "{words}" is in {file} at {at}, but no support is read by it; ',
    "марка «{words}» есть в {file} в точке {at}, но опора рядом с ней не прочитана; ",
)
_LIST_LAYER = Text(
    "the outline beside it is on the layer {layer}: add that to layers.supports or layers.walls in [[floor]]",
    "ближайший контур лежит на слое {layer}: добавьте этот слой в layers.supports или layers.walls раздела [[floor]]",
)
_DRAW_SUPPORT = Text(
    "draw it within 2 m of the label, on a layer of layers.supports",
    "начертите её не дальше 2 м от марки на слое из layers.supports",
)


def note_possible_cuts(contents: Contents, slabs: Slabs, remarks: Remarks) -> None:
    """Note what may be an opening or an edge and was not read, unless it only repeats one that was."""
    if not contents.possible_cuts:
        return
    holes = shapely.STRtree([hole.polygon.buffer(SAME) for hole in slabs.holes])
    inside = shapely.union_all([body.buffer(-SAME) for body in slabs.bodies])
    shapely.prepare(inside)
    for notice, place in contents.possible_cuts:
        if place.shape is None or not (
            len(holes.query(place.shape, "covered_by"))
            or (notice is notices.EDGE_LAYER_UNREAD and not inside.intersects(place.shape))
        ):
            remarks.note(notice, place, name=place.layer)


def note_dots(dots: list[Place], shapes: list[shapely.Polygon], remarks: Remarks) -> None:
    """Note each point on a layer of supports or walls, unless it only marks one of these `shapes`."""
    tree = shapely.STRtree(shapes)
    for dot in dots:
        if dot.extent is None or not len(tree.query(dot.extent, "dwithin", SAME)):
            remarks.note(notices.ENTITY_LEFT_OUT, dot, kind="POINT")


def outlines_of(strokes: list[Stroke]) -> list[Place]:
    """Find the closed and nearly closed outlines. Lines close only end to end, so a grid of axes makes none."""
    loose: dict[str, list[Stroke]] = defaultdict(list)
    outlines = []
    for stroke in strokes:
        line, gap = stroke.line, math.dist(stroke.points[0], stroke.points[-1])
        if stroke.width or (len(stroke.points) > 3 and gap <= line.length / 2):  # it may lack its last side
            outlines.append((stroke.layer, line))
        elif not stroke.is_closed:
            loose[stroke.layer].append(stroke)
    for layer, own in loose.items():
        faces, _, _, crossed = shapely.polygonize_full(list(dict.fromkeys(shapely.normalize(_met(own)).tolist())))
        outlines += ((layer, face.exterior) for face in polygons(faces))
        outlines += ((layer, ring) for ring in shapely.get_parts(crossed) if ring.convex_hull.area > GAP**2)
    return [Place(layer, middle(line), line) for layer, line in outlines]


def _met(strokes: list[Stroke]) -> list[shapely.LineString]:
    """Return the lines, with each free end moved to the nearest other end if that is close."""
    ends = [
        (round(x / GAP) * GAP, round(y / GAP) * GAP) for each in strokes for x, y in (each.points[0], each.points[-1])
    ]
    counts = Counter(ends)
    spots, tree = list(counts), shapely.STRtree(shapely.points(list(counts)))
    moved: dict[Point, Point] = {}
    for own, other in tree.query_nearest(tree.geometries, NEARLY, exclusive=True, all_matches=False).T.tolist():
        if counts[spots[own]] == 1:
            moved[spots[own]] = moved.get(spots[other], spots[other])
    ends = [moved.get(end, end) for end in ends]
    return [shapely.LineString([ends[2 * i], *each.points[1:-1], ends[2 * i + 1]]) for i, each in enumerate(strokes)]


def stray_labels(labels: list[Label], outlines: list[Place], remarks: Remarks) -> dict[str, Text]:
    """Say of each label, by its words, that it has no support, and which unlisted layer has an outline beside it."""
    tree, told = shapely.STRtree([place.shape for place in outlines] if labels else []), {}
    for label in labels:
        near = tree.query_nearest(shapely.Point(label.point), FARTHEST)
        mend = _LIST_LAYER.format(layer=outlines[near[0]].layer) if len(near) else _DRAW_SUPPORT
        at = remarks.position(label.point)
        told[label.words] = _NO_SUPPORT.format(words=shown(label.words), file=remarks.file, at=at) + mend
    return told
