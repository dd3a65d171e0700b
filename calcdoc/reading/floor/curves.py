"""Turns one entity into runs of points, each a straight line or a curve."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import Any, NamedTuple

from ezdxf.entities.boundary_paths import ArcEdge, EllipseEdge, LineEdge, PolylinePath
from ezdxf.math import OCS, ConstructionEllipse, Vec3, bulge_to_arc

GAP = 1.0  # mm: ends no farther apart meet
SAG = 1.0  # mm: the most that a chord departs from its curve
_WIDEST_STEP = math.radians(10)
_MOST_POINTS = 20_000  # of one curve


class PointRun(NamedTuple):
    points: list[Vec3]
    curved: bool = False


Path = list[PointRun]  # each run starts where the one before it ends


def paths_of(entity: Any, sag: float) -> list[Path] | None:
    """Return an entity's paths in its block's coordinates; None if it is no plane line. Raises `ValueError`."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return [[PointRun([dxf.start, dxf.end])]]
    if kind == "SPLINE":
        return [[_spline(entity.construction_tool(), sag)]]
    if kind == "POLYLINE" and entity.is_3d_polyline:
        points = list(entity.points())
        return [[PointRun(points + points[:1] if entity.is_closed else points)]]
    if kind == "POLYLINE" and entity.is_poly_face_mesh:
        faces = [face.wcs_vertices(close=True) for face in entity.virtual_entities()]
        heights = [point.z for face in faces for point in face]
        return [[PointRun(face)] for face in faces] if max(heights) - min(heights) <= sag else None
    if kind in ("SOLID", "TRACE", "3DFACE"):
        return [[PointRun(entity.wcs_vertices(close=True))]]
    ocs = entity.ocs()
    if not Vec3(dxf.get("extrusion", (0, 0, 1)) if dxf.is_supported("extrusion") else (0, 0, 1)).is_parallel(
        Vec3(0, 0, 1), abs_tol=1e-6
    ):
        return None
    if kind == "ELLIPSE":
        return [[_ellipse(entity.construction_tool(), sag)]]
    if kind in ("CIRCLE", "ARC"):
        start, end = (dxf.start_angle, dxf.end_angle) if kind == "ARC" else (0, 360)
        paths = [[_arc(dxf.center, abs(dxf.radius), math.radians(start), math.radians(end), sag)]]
    elif kind == "LWPOLYLINE":
        paths = [_polyline(entity.get_points("xyb"), entity.closed, sag)]
    elif kind == "POLYLINE" and entity.is_2d_polyline:
        drawn = [v.dxf for v in entity.vertices if not v.dxf.flags & v.SPLINE_FRAME_CONTROL_POINT]
        paths = [_polyline([(v.location.x, v.location.y, v.bulge) for v in drawn], entity.is_closed, sag)]
    elif kind in ("HATCH", "MPOLYGON"):
        paths = [path for boundary in entity.paths for path in _hatch(boundary, sag)]
    else:
        return None
    return [_in_world(path, ocs) for path in paths] if ocs.transform else paths


def widths_of(entity: Any) -> set[float]:
    """Return all the widths that a polyline has along its length; none for another entity."""
    if entity.dxftype() == "LWPOLYLINE":
        usual, own, closed = entity.dxf.const_width, entity.get_points("se"), entity.closed
    elif entity.dxftype() == "POLYLINE":
        usual, closed = entity.dxf.default_start_width, entity.is_closed
        own = [(vertex.dxf.start_width, vertex.dxf.end_width) for vertex in entity.vertices]
    else:
        return set()
    return {float(width or usual) for pair in (own if closed else own[:-1]) for width in pair}


def _in_world(path: Path, ocs: OCS) -> Path:
    return [PointRun(list(ocs.points_to_wcs(run.points)), run.curved) for run in path]


def _angles(radius: float, start: float, end: float, sag: float) -> list[float]:
    sweep = (end - start) % math.tau
    if sweep < 1e-12 and start != end:
        sweep = math.tau
    count = max(2, math.ceil(sweep / _WIDEST_STEP - 1e-9), math.ceil(sweep * math.sqrt(radius / (8 * sag))))
    if count > _MOST_POINTS:
        raise ValueError
    return [start + sweep * i / count for i in range(count + 1)]


def _arc(centre: Any, radius: float, start: float, end: float, sag: float) -> PointRun:
    return PointRun([Vec3(centre) + Vec3.from_angle(angle, radius) for angle in _angles(radius, start, end, sag)], True)


def _ellipse(ellipse: ConstructionEllipse, sag: float) -> PointRun:
    radius = max(ellipse.major_axis.magnitude, ellipse.minor_axis.magnitude)
    return PointRun(list(ellipse.vertices(_angles(radius, ellipse.start_param, ellipse.end_param, sag))), True)


def _spline(spline: Any, sag: float) -> PointRun:
    points = list(islice(spline.flattening(sag / 4, segments=8), _MOST_POINTS + 1))
    if len(points) > _MOST_POINTS:
        raise ValueError
    return PointRun(points, spline.degree > 1)


def _polyline(vertices: Iterable[Sequence[float]], closed: bool, sag: float) -> Path:
    corners = [(Vec3(x, y), float(bulge)) for x, y, bulge in vertices]
    path: Path = []
    for (a, bulge), (b, _) in pairwise(corners + corners[:1] if closed else corners):
        if abs(bulge) * a.distance(b) > sag / 100:
            centre, start, end, radius = bulge_to_arc(a, b, bulge)
            between = _arc(centre, radius, start, end, sag).points[1:-1]
            path.append(PointRun([a, *(between if bulge > 0 else reversed(between)), b], True))
        elif path and not path[-1].curved:
            path[-1].points.append(b)
        else:
            path.append(PointRun([a, b]))
    return path


def _hatch(boundary: Any, sag: float) -> Iterator[Path]:
    if isinstance(boundary, PolylinePath):
        yield _polyline(boundary.vertices, True, sag)
        return
    for edge in boundary.edges:
        if isinstance(edge, LineEdge):
            yield [PointRun([Vec3(edge.start), Vec3(edge.end)])]
        elif isinstance(edge, ArcEdge):
            yield [_arc(edge.center, edge.radius, math.radians(edge.start_angle), math.radians(edge.end_angle), sag)]
        elif isinstance(edge, EllipseEdge):
            yield [_ellipse(edge.construction_tool(), sag)]
        else:
            yield [_spline(edge.construction_tool(), sag)]
