"""Tells of what a drawing holds besides its listed layers, where that may matter to a joint."""

from collections import defaultdict

import shapely

from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Contents, Stroke
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import SAME, middle, polygons
from calcdoc.reading.floor.slabs import Slabs


def note_possible_openings(contents: Contents, slabs: Slabs, remarks: Remarks) -> None:
    """Note what may be an opening and was not read, unless it lies within an opening that was."""
    if not contents.possible_openings:
        return
    holes = shapely.STRtree([hole.polygon.buffer(SAME) for hole in slabs.holes])
    for notice, place in contents.possible_openings:
        if place.shape is None or not len(holes.query(place.shape, "covered_by")):
            remarks.note(notice, place, name=place.layer)


def note_outlines(strokes: list[Stroke], remarks: Remarks) -> None:
    """Note the closed outlines of unlisted layers. Lines close only end to end, so a grid of axes makes none."""
    loose: dict[str, list[shapely.LineString]] = defaultdict(list)
    outlines = []
    for stroke in strokes:
        if stroke.width or (stroke.is_closed and len(stroke.points) > 3):
            outlines.append((stroke.layer, stroke.line))
        elif not stroke.is_closed:
            loose[stroke.layer].append(stroke.line)
    for layer, lines in loose.items():
        snapped = dict.fromkeys(shapely.normalize(shapely.set_precision(lines, GAP, mode="pointwise")).tolist())
        outlines += ((layer, face.exterior) for face in polygons(shapely.polygonize(list(snapped))))
    for layer, line in outlines:
        remarks.note(notices.LAYER_UNREAD, Place(layer, middle(line), line), name=layer)
