"""The geometry that is Eurocode 2's own: the outer perimeter of a cross, and the kind of joint."""

import math
from collections.abc import Sequence

from calcdoc.engine.declare import Flag, raised
from calcdoc.engine.records import replace
from calcdoc.geometry.cutting import clear_distance, inside, line, sift
from calcdoc.geometry.loop import Loop, outward
from calcdoc.geometry.shadows import lit, shadow_of
from calcdoc.geometry.shapes import (
    ROUGH,
    Circle,
    Element,
    Polygon,
    Region,
    across,
    along,
    bearing,
    direction,
    dot,
    extent,
    length_of,
)
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.codes.en1992_2004 import beta
from calcdoc.methods.codes.en1992_2004.perimeter import (
    at_corner,
    at_edge,
    b_x,
    b_y,
    c_1,
    c_2,
    is_closed,
    is_rectangle,
    is_round,
    is_whole,
    l_borne,
    l_face,
    l_lit,
    t_x,
    t_y,
    u_closed,
    u_col,
    u_drawn,
    u_uncut,
)
from calcdoc.methods.shared.joint.bars import Cross

_PARALLEL = 1 - 1e-9  # a cosine
IS_STRIP = Flag("perimeter-strip")
_TOUCHING = 12.0  # mm: less concrete between an opening and the support bears nothing
_BLUNT = math.cos(math.radians(43))  # edges that turn by less are one edge to u1*, as the stretches of a curve are


def without_gaps(contour: Contour, cross: Cross, last_row: float, d: float) -> Contour:
    """Cut a cross's outer perimeter by figure 6.22 B: between arms over 2d apart, only d next to each arm counts."""
    assert contour.loop
    elements: Sequence[Element] = contour.elements
    for side in cross.octagon(last_row).boundary():
        normal = outward(side)
        if side.length > 2 * d and max(map(abs, normal)) < _PARALLEL:
            middle = along(side.at(0.5), normal, contour.loop.offset)
            gap = Polygon.rectangle(2.0, side.length - 2 * d, middle, math.atan2(normal[1], normal[0]))
            elements = inside(elements, gap)[1]
    return replace(contour, elements=tuple(elements))


def facts_of(site: Site, contour: Contour, loop: Loop) -> dict[str, float]:
    """Measure the support and its basic perimeter, which lies on `loop` unless drawn, as the procedures' inputs."""
    core, edges = site.core, contour.opened
    sizes = extent(core, (1.0, 0.0)), extent(core, (0.0, 1.0))
    periphery = length_of(core.boundary())
    found = {b_x.key: sizes[0], b_y.key: sizes[1], u_col.key: periphery}
    square_on = all(max(map(abs, edge.normal)) > _PARALLEL for edge in edges)
    full = length_of(loop.elements)
    if edges:
        way, last = edges[0].normal, edges[-1].normal
        if not square_on and dot(way, last) > _BLUNT:
            way = direction(bearing(along(way, last, 1)))
            found[t_x.key], found[t_y.key] = across(way)
        depth, lengthwise = extent(core, way), extent(core, across(way))
        found |= {c_1.key: depth, c_2.key: lengthwise}
        for edge in edges if square_on else ():
            v = 0 if abs(edge.normal[0]) > 0.5 else 1
            found[(beta.x, beta.y)[v].inward.key] = -math.copysign(1.0, edge.normal[v])
        # The least that a perimeter open to these edges has, if nothing else cuts it short.
        full = (
            2 * depth + lengthwise + math.pi * loop.offset
            if len(edges) == 1
            else depth + lengthwise + math.pi * loop.offset / 2
        )
    elif not contour.loop:
        found |= {u_drawn.key: length_of(contour.whole), u_closed.key: full}
    # A face that borders an opening has no slab to bear on it.
    touching = [shadow_of(each) for each in site.openings if clear_distance(core, each) < _TOUCHING]
    if contour.removed:
        found[u_uncut.key] = length_of(contour.whole)
    if contour.removed or touching:
        face = _face(core, contour)
        for length, shadows in ((l_face, ()), (l_borne, touching), (l_lit, contour.shadows)):
            found[length.key] = length_of(lit(face, shadows)[0])
    whole = contour.loop is not None and not contour.removed and contour.length > full - ROUGH
    return found | raised(
        {
            at_edge: len(edges) == 1,
            at_corner: len(edges) == 2,
            IS_STRIP: len(edges) > 2 or (len(edges) == 2 and dot(edges[0].normal, edges[1].normal) < -0.85),
            is_round: isinstance(core, Circle),
            is_rectangle: isinstance(core, Polygon) and core.area > _PARALLEL * sizes[0] * sizes[1] and square_on,
            is_whole: whole,
            is_closed: whole and not edges,
        }
    )


def _face(core: Region, contour: Contour) -> Sequence[Element]:
    """Return the support's face that looks into the slab."""
    face: Sequence[Element] = core.boundary()
    for edge in contour.opened:
        normal = edge.normal
        face = sift(face, [line(normal, 0.0)], lambda point: dot(point, normal) < 0)[0]  # noqa: B023
    return face or core.boundary()
