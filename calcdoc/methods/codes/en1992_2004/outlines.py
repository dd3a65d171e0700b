"""The geometry that is Eurocode 2's own: long openings, the outer perimeter of a cross, and the kind of joint."""

import math
from collections.abc import Sequence

from calcdoc.engine.records import replace
from calcdoc.geometry.cleaning import simplified
from calcdoc.geometry.cutting import clear_distance, convex_hull, inside, line, sift
from calcdoc.geometry.loop import Loop, outward
from calcdoc.geometry.shadows import Shadow, lit, shadow_of
from calcdoc.geometry.shapes import (
    ROUGH,
    TINY,
    Circle,
    Element,
    Point,
    Polygon,
    Region,
    along,
    bearing,
    direction,
    dot,
    extent,
    length_of,
    minus,
)
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.codes.en1992_2004.perimeter import b_x, b_y, c_1, c_2, eta_0, eta_lit, t_x, t_y, u_col, u_uncut
from calcdoc.methods.shared.joint.bars import Cross

_PARALLEL = 1 - 1e-9  # a cosine
_AS_STRAIGHT, _MOST_WAYS = 0.97, 16
_TOUCHING = 12.0  # mm: less concrete between an opening and the support bears nothing
_BLUNT = math.cos(math.radians(43))  # edges that turn by less are one edge to u1*, as the stretches of a curve are


def _across(way: Point) -> Point:
    return (-way[1], way[0])


def widened_shadow(opening: Region) -> Shadow:
    """Figure 6.14. The length l1 is measured along that side of the opening which points most nearly at the support.

    Of sides that do so almost equally, as on a diagonal, the one that gives the widest shadow is taken.
    """
    if isinstance(opening, Circle):
        return shadow_of(opening)
    sides = simplified(opening).boundary()
    aims = {way: abs(dot(way, opening.centre)) for side in sides for way in (outward(side), _across(outward(side)))}
    best = sorted((way for way in aims if aims[way] >= _AS_STRAIGHT * max(aims.values())), key=aims.__getitem__)
    return max((_widened(opening, way) for way in best[-_MOST_WAYS:]), key=lambda shadow: shadow.sweep)


def _widened(opening: Polygon, way: Point) -> Shadow:
    across, centre = _across(way), opening.centre
    l_1, l_2 = extent(opening, way), extent(opening, across)
    beside = opening.reach(way) > 0 and opening.reach((-way[0], -way[1])) > 0
    if l_1 <= l_2 + TINY or beside:
        return shadow_of(opening)
    gain = math.sqrt(l_1 / l_2) - 1
    wider = [along(point, across, gain * dot(minus(point, centre), across)) for point in opening.points]
    return shadow_of(convex_hull([*opening.points, *wider]))


def without_gaps(contour: Contour, cross: Cross, last_row: float, d: float) -> Contour:
    """Figure 6.22 B: between arms more than 2d apart, only d next to each arm counts."""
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
    """What the procedures need to know of the support and of its basic perimeter, which lies on `loop` unless drawn."""
    core, edges = site.core, contour.opened
    sizes = extent(core, (1.0, 0.0)), extent(core, (0.0, 1.0))
    periphery = length_of(core.boundary())
    found = {b_x.key: sizes[0], b_y.key: sizes[1], u_col.key: periphery}
    square_on = all(max(map(abs, edge.normal)) > _PARALLEL for edge in edges)
    # A face that borders an opening has no slab to bear on it.
    touching = tuple(shadow_of(each) for each in site.openings if clear_distance(core, each) < _TOUCHING)
    borne = _lit_share(core, replace(contour, shadows=touching))
    full, share = length_of(loop.elements), borne
    if edges:
        way, last = edges[0].normal, edges[-1].normal
        if not square_on and dot(way, last) > _BLUNT:
            way = direction(bearing(along(way, last, 1)))
            found[t_x.key], found[t_y.key] = _across(way)
        across, lengthwise = extent(core, way), extent(core, _across(way))
        found |= {c_1.key: across, c_2.key: lengthwise}
        share *= periphery / (2 * (across + lengthwise))
        for edge in edges if square_on else ():
            v = 0 if abs(edge.normal[0]) > 0.5 else 1
            found[f"perimeter.n_{'xy'[v]}"] = -math.copysign(1.0, edge.normal[v])
        # The least that a perimeter open to these edges has, if nothing else cuts it short.
        full = (
            2 * across + lengthwise + math.pi * loop.offset
            if len(edges) == 1
            else across + lengthwise + math.pi * loop.offset / 2
        )
    elif not contour.loop:
        share *= min(length_of(contour.whole) / full, 1.0)
    if share < 1 - 1e-9:
        found[eta_0.key] = share
    if contour.removed:
        found[u_uncut.key] = length_of(contour.whole)
        found[eta_lit.key] = _lit_share(core, contour) / borne if borne else 0.0
    whole = contour.loop is not None and not contour.removed and contour.length > full - ROUGH
    marks = {
        "edge": len(edges) == 1,
        "corner": len(edges) == 2,
        "strip": len(edges) > 2 or (len(edges) == 2 and dot(edges[0].normal, edges[1].normal) < -0.85),
        "round": isinstance(core, Circle),
        "rectangle": isinstance(core, Polygon) and core.area > _PARALLEL * sizes[0] * sizes[1] and square_on,
        "whole": whole,
        "closed": whole and not edges,
    }
    return found | {f"perimeter.{name}": 1.0 for name, holds in marks.items() if holds}


def _lit_share(core: Region, contour: Contour) -> float:
    """Of the support's face that looks into the slab, the share outside the shadows."""
    face: Sequence[Element] = core.boundary()
    for edge in contour.opened if contour.shadows else ():
        normal = edge.normal
        face = sift(face, [line(normal, 0.0)], lambda point: dot(point, normal) < 0)[0]  # noqa: B023
    return length_of(lit(face, contour.shadows)[0]) / length_of(face) if face else 1.0
