"""Settles the lines that are no side of an outline: centre lines are left out, and the rest are faults."""

from collections import Counter
from itertools import pairwise
from typing import Any

import shapely

from calcdoc.geometry.shapes import Point
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.open_walls import THICKEST_OPEN, is_axis, walls_between
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import (
    LEAST_SUPPORT,
    NEARLY,
    NOISE,
    SAME,
    Line,
    Ring,
    clusters,
    corners,
    faces_of,
    is_wider,
    points_of,
    polygons,
)

OFF_CENTRE = 0.02  # of a shape's size: how far a centre line may miss its centroid
_OVERHANG = 600.0  # mm: the most by which a centre line sticks out of a small opening, at both ends together
_PAIRINGS = 4  # rounds in which free ends are paired with their nearest


def settle_loose_lines(
    lines: list[Line], rings: list[Ring], role: str, remarks: Remarks
) -> tuple[list[Ring], list[Place]]:
    """Return the rings that the lines nearly make, and the lines that lie across a ring. Tell of the faults."""
    strays, across = _sorted(lines, rings, role)
    mended: list[Ring] = []
    if role == "walls" and (mended := walls_between(strays)):
        for ring in mended:
            remarks.note(notices.OPEN_WALL, ring.place)
        # A line within such a wall that is not its axis may be the face of another one.
        strays, inner = _sorted(strays, rings + mended, role)
        strays += (Line(place.layer, place.shape) for place in inner)
    notice = notices.NOT_CLOSED._replace(scope="edge" if role == "slab" else "near")
    gaps = _gaps(strays)
    if role != "openings" and (closed := _closed(strays, gaps, rings + mended, role)):
        for ring in closed:
            own = [gap for gap in gaps if ring.shape.exterior.dwithin(gap.centroid, GAP)]
            for gap in own:
                for end in points_of(gap):
                    remarks.fault(notice, Place(ring.layer, end, ring.shape if role == "supports" else gap, gap))
        strays, mended = _sorted(strays, closed, "slab")[0], mended + closed
    # The sides that are missing may lie anywhere between the lines that are drawn.
    bridges = [gap for gap in gaps if gap.length <= THICKEST_OPEN]
    for group in clusters([*(line.shape for line in strays), *bridges], GAP):
        if own_lines := [strays[place] for place in group if place < len(strays)]:
            drawn = shapely.MultiLineString([line.shape for line in own_lines])
            ends = _free_ends(own_lines) or points_of(drawn)[:1]
            for end in ends:
                remarks.fault(notice, Place(own_lines[0].layer, end, _span(drawn, ends, role), drawn))
    return mended, across


def _span(drawn: shapely.MultiLineString, ends: list[Point], role: str) -> Any:
    """Return all that an outline which does not close may cover; for a slab's or a wall's, its lines."""
    if role in ("openings", "supports"):
        return drawn.convex_hull
    if len(ends) == 2 and (gap := shapely.LineString(ends)).length <= drawn.length / 2:
        return shapely.MultiLineString([*drawn.geoms, gap])
    return drawn


def _sorted(lines: list[Line], rings: list[Ring], role: str) -> tuple[list[Line], list[Place]]:
    """Return the parts of lines that belong to no ring, and the lines that lie across one."""
    sides = [shapely.LineString(side) for ring in rings if lines for side in pairwise(ring.shape.exterior.coords)]
    by_side, by_shape = shapely.STRtree(sides), shapely.STRtree([ring.shape for ring in rings])
    strays, across = [], []
    for layer, line in lines:
        near = by_side.geometries[by_side.query(line, "dwithin", SAME)]
        rest = line.difference(shapely.union_all(shapely.buffer(near, SAME, quad_segs=2))) if len(near) else line
        if rest.is_empty and len(near):
            continue
        met = by_shape.geometries[by_shape.query(line, "intersects")].tolist()
        shapes = shapely.union_all(met)
        outside = line.difference(shapes.buffer(GAP)).length if met else line.length
        is_straight, is_side = len(line.simplify(NOISE).coords) == 2, rest.length < line.length / 2
        pieces = [piece for piece in shapely.get_parts(rest) if isinstance(piece, shapely.LineString)]
        if role == "walls" and met and is_axis(line, shapes):
            continue
        if is_straight and role in ("supports", "openings") and _is_centre_line(line, met, outside, role):
            continue
        # Centre lines stick out of a column; a line that leaves any other shape may be a part of another.
        if role != "slab" and outside <= (0.6 * line.length if role == "supports" and is_straight else GAP):
            across.append(Place(layer, line.coords[0], line))
        elif not is_side:
            strays.append(Line(layer, line))
        elif any(piece.length > NEARLY for piece in pieces):  # or else it is a side that overshoots its corners
            strays += (Line(layer, piece) for piece in pieces)
    return strays, across


def _is_centre_line(line: shapely.LineString, met: list[shapely.Polygon], outside: float, role: str) -> bool:
    """Tell whether a straight line is a centre line or a diagonal of the shapes that it meets."""
    if met and shapely.union_all(met).centroid.dwithin(line.centroid, SAME):
        return True
    is_central = any(
        line.dwithin(shape.centroid, max(SAME, OFF_CENTRE * shape.area**0.5))
        and not any(shape.contains(shapely.Point(end)) for end in points_of(line.boundary))
        for shape in met
    )
    return is_central and (role == "supports" or outside <= max(_OVERHANG, 0.6 * line.length))


def _free_ends(lines: list[Line]) -> list[Point]:
    meetings = Counter(points_of(line.shape)[end] for line in lines for end in (0, -1))
    return [end for end, count in meetings.items() if count % 2]


def _gaps(lines: list[Line]) -> list[shapely.LineString]:
    """Return lines between the free ends that are each other's nearest."""
    ends = _free_ends(lines)
    gaps: list[shapely.LineString] = []
    for _ in range(_PAIRINGS):
        if len(ends) < 2:
            break
        tree = shapely.STRtree(shapely.points(ends))
        nearest = dict(tree.query_nearest(tree.geometries, exclusive=True, all_matches=False).T.tolist())
        paired = {own for own, other in nearest.items() if nearest.get(other) == own}
        gaps += (shapely.LineString([ends[own], ends[nearest[own]]]) for own in sorted(paired) if own < nearest[own])
        ends = [end for place, end in enumerate(ends) if place not in paired]
    drawn = shapely.STRtree([line.shape for line in lines])
    return [gap for gap in gaps if not len(drawn.query(gap.centroid, "dwithin", NOISE))]


def _closed(lines: list[Line], gaps: list[shapely.LineString], rings: list[Ring], role: str) -> list[Ring]:
    """Return the rings that the lines make once their gaps are bridged, where those stand clear of the other rings."""
    if not gaps:
        return []
    shapes = [line.shape for line in lines]
    by_line, by_gap = shapely.STRtree(shapes), shapely.STRtree(gaps)
    by_ring = shapely.STRtree([ring.shape for ring in rings])
    faces = [shapely.Polygon(face.exterior) for face in faces_of([*shapes, *gaps])]
    closed = []
    for face in polygons(shapely.union_all(faces)) if role == "supports" else faces:
        own = (gaps[place] for place in by_gap.query(face.exterior, "dwithin", GAP))
        bridged = sum(gap.length for gap in own if face.exterior.dwithin(gap.centroid, GAP))
        met = by_ring.geometries[by_ring.query(face, "intersects")]
        is_whole = 0 < bridged < face.length / 2 and (len(corners(face)) > 3 or bridged <= NEARLY)
        if role == "walls":
            fits = not is_wider(face, THICKEST_OPEN)
        else:  # a slab may hold the outlines of its holes
            fits = is_wider(face, LEAST_SUPPORT) and all(role == "slab" and face.contains(each) for each in met)
        if is_whole and fits:
            closed.append(Ring(lines[by_line.nearest(face.exterior)].layer, shapely.Polygon(face.exterior)))
    return closed
