"""What can be told of any entity: its layer, its words and where it lies."""

import re
from collections.abc import Iterable
from typing import Any

import shapely
from ezdxf import bbox
from ezdxf.acis.dxf import load_dxf
from ezdxf.acis.mesh import vertices_from_body
from ezdxf.math import Matrix44, Vec3
from ezdxf.tools.text import plain_mtext

from calcdoc.geometry.shapes import Point
from calcdoc.model.shape_tables import SURVEY
from calcdoc.reading.floor.layers import readable
from calcdoc.reading.floor.remarks import Place

DAMAGE = (ValueError, ArithmeticError, IndexError, TypeError, AttributeError, RecursionError)
# A text such as "400x600" or "Ø400" gives the section, and as a last line is no part of the mark.
SECTION = r"\(?(?:\d+\s*[xх×*]\s*\d+|(?:[Øø⌀∅]|%%c)\s*\d+)\)?"
_SECTION = re.compile(rf"\n *{SECTION}$", re.IGNORECASE)
_CURVED = re.compile(r"ellipse|intcurve")  # in the data of a region or a solid


def words_of(entity: Any) -> tuple[str, Any]:
    """Return what a text says, and its point in its block."""
    if entity.dxftype() == "MTEXT":
        words, point = plain_mtext(readable(entity.text)), entity.dxf.insert
    elif entity.dxftype() in ("MULTILEADER", "MLEADER"):
        words = plain_mtext(readable(entity.context.mtext.default_content))
        tips = [line.vertices[0] for leader in entity.context.leaders for line in leader.lines]
        (point,) = tips or [entity.context.mtext.insert]
    else:
        _, first, second = entity.get_placement()
        words = readable(entity.plain_text())
        point = entity.ocs().to_wcs(first if second is None else first.lerp(second))
    words = " ".join(_SECTION.sub("", str(words).strip()).split())
    return words, point


def placed(points: Iterable[Vec3], matrix: Matrix44) -> list[Point]:
    placed = [(point.x, point.y) for point in matrix.transform_vertices(points)]
    if not all(abs(x) <= SURVEY[1] and abs(y) <= SURVEY[1] for x, y in placed):
        raise ValueError
    return placed


def layer_name(entity: Any) -> str:
    if entity.dxf.is_supported("layer"):
        return readable(entity.dxf.layer)
    # ezdxf keeps an entity that it does not know as bare tags.
    return readable(entity.graphic_properties().get("layer", "0")) if hasattr(entity, "graphic_properties") else "0"


def spread(entity: Any, matrix: Matrix44, layer: str) -> Place:
    """Return the place of an entity that is not read. If its extent is not known, it may be anywhere."""
    try:
        is_body = hasattr(entity, "acis_data")
        points = placed(_body_corners(entity) if is_body else bbox.extents([entity], fast=True).cube_vertices(), matrix)
        at = whereabouts(entity, matrix) or points[0]
    except Exception:  # ezdxf lets out errors of many kinds on a damaged entity
        return Place(layer, None)
    return Place(layer, at, shapely.MultiPoint(points).convex_hull)


def _body_corners(entity: Any) -> list[Vec3]:
    """Return the corners of a region or a solid; none if it has curves, which may reach far past them."""
    bodies = [] if _CURVED.search(str(entity.acis_data)) else load_dxf(entity)
    return [corner for body in bodies for corner in vertices_from_body(body)]


def whereabouts(entity: Any, matrix: Matrix44) -> Point | None:
    """Return some point of the entity, if it has any."""
    try:
        if entity.dxftype() == "LWPOLYLINE":
            point = next(iter(entity.vertices_in_wcs()))
        elif entity.dxftype() == "POLYLINE":
            point = entity.vertices[0].dxf.location
        elif entity.dxftype() in ("MLINE", "MESH", "LEADER"):
            point = getattr(entity.vertices[0], "location", entity.vertices[0])
        elif hasattr(entity, "xtags"):
            point = next(tag.value for tag in entity.xtags if tag.code == 10)
        else:
            names = ("insert", "center", "start", "location", "defpoint", "vtx0")
            point = entity.ocs().to_wcs(next(entity.dxf.get(name) for name in names if entity.dxf.hasattr(name)))
        return placed([Vec3(point)], matrix)[0]
    except (StopIteration, *DAMAGE):
        return None
