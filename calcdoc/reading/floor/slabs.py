"""The slabs of a floor, with their holes and openings."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

import shapely

from calcdoc.geometry.shapes import Circle
from calcdoc.model.overlaps import FLUSH
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.outlines import rings_of
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import Curves, Ring, depths, middle, pairs, polygons, tidied
from calcdoc.reading.floor.symbols import with_crosses_outlined

LARGE = 3000.0  # mm: a hole that has room for a circle this wide has free edges


class Shape(NamedTuple):
    """A support or an opening. A circle's polygon is only for finding its neighbours."""

    layer: str
    polygon: shapely.Polygon
    circle: Circle | None = None
    rim: float = 0.0  # what the width of its polyline added all round

    @property
    def place(self) -> Place:
        return Place(self.layer, self.circle.centre if self.circle else middle(self.polygon), self.polygon)


def shape_of(ring: Ring, curves: Curves, grow: bool, rim: float = 0.0) -> Shape:
    """Make the shape of a ring, erring outward if `grow`, with its sides moved outward by `rim`."""
    polygon, circle = curves.safe(ring.shape, grow), curves.circle(ring.shape)
    if not rim or len(parts := polygons(polygon.buffer(rim, join_style="mitre"))) != 1:
        return Shape(ring.layer, polygon, circle)
    moved = tidied(shapely.Polygon(parts[0].exterior))
    return Shape(ring.layer, moved, circle and Circle(circle.centre, circle.radius + rim), rim)


def _cut(ring: Ring, curves: Curves, is_hole: bool, remarks: Remarks) -> Shape:
    """Make a hole or a slab's outline. The whole width of its polyline is taken from the slab."""
    shape = shape_of(ring, curves, is_hole, ring.width / 2 if is_hole else -ring.width / 2)
    if ring.width:
        notice = notices.WIDTH_TAKEN if shape.rim else notices.BOLD_OUTLINE
        remarks.note(notice, ring.place._replace(shape=shape.polygon.exterior))
    return shape


@dataclass
class Slabs:
    outlines: list[Shape]  # as drawn
    holes: list[Shape]  # all that were drawn, on either layer
    openings: list[Shape]  # those of them that cast shadows
    bodies: list[shapely.Polygon]  # bounded by free edges


def slabs_of(outlines: list[Stroke], openings: list[Stroke], supports: list[Shape], remarks: Remarks) -> Slabs:
    rings, curves = _without_zones(rings_of(outlines, "slab", remarks), supports, remarks), Curves(outlines)
    holders = depths(rings, -GAP)
    shapes = [_cut(ring, curves, len(held) % 2 == 1, remarks) for ring, held in zip(rings, holders, strict=True)]
    solid = [place for place, held in enumerate(holders) if len(held) % 2 == 0]
    _check_neighbours(rings, holders, remarks)
    holes: dict[int, list[tuple[Shape, bool]]] = defaultdict(list)  # by slab, with whether it is drawn as an opening
    for shape, held in zip(shapes, holders, strict=True):
        if len(held) % 2:
            remarks.note(notices.HOLE_IN_SLAB, shape.place)
            holes[max(held, key=lambda outer: len(holders[outer]))].append((shape, False))
    slabs = Slabs([shapes[place] for place in solid], [hole for own in holes.values() for hole, _ in own], [], [])
    drawn, curves = rings_of(with_crosses_outlined(openings, remarks), "openings", remarks), Curves(openings)
    tree = shapely.STRtree([slab.polygon for slab in slabs.outlines])
    shapely.prepare(tree.geometries)
    cuts = [_cut(ring, curves, True, remarks) for ring in drawn]
    widened = [ring._replace(shape=cut.polygon) if cut.rim else ring for ring, cut in zip(drawn, cuts, strict=True)]
    for ring, opening, held in zip(drawn, cuts, depths(widened, -GAP), strict=True):
        met = [solid[i] for i in tree.query(opening.polygon) if tree.geometries[i].intersects(opening.polygon)]
        if held:
            remarks.note(notices.WITHIN_OPENING, ring.place)
        elif not met:
            remarks.note(notices.OPENING_OFF_SLAB, ring.place)
        else:
            slabs.holes.append(opening)
            slabs.openings.append(opening)
            for place in met:
                holes[place].append((opening, True))
    for place in solid:
        _add_body(slabs, shapes[place].polygon, holes[place], remarks)
    return slabs


def _without_zones(rings: list[Ring], supports: list[Shape], remarks: Remarks) -> list[Ring]:
    """Leave out each outline within a slab that has a support in it: it is no hole, but a step, a head or the like."""
    spots = [support.polygon.representative_point() for support in supports]
    while spots and len(rings) > 1:
        holders = depths(rings, -GAP)
        innermost: dict[int, int] = {}
        for spot, place in shapely.STRtree([ring.shape for ring in rings]).query(spots, "within").T.tolist():
            if len(holders[place]) >= len(holders[innermost.get(spot, place)]):
                innermost[spot] = place
        zones = {
            place
            for spot, place in innermost.items()
            if len(holders[place]) % 2 and _is_mostly_in(supports[spot].polygon, rings[place].shape)
        }
        if not zones:
            break
        kept = [ring for place, ring in enumerate(rings) if place not in zones]
        tree = shapely.STRtree([ring.shape.exterior for ring in kept])
        for zone in (rings[place] for place in sorted(zones)):
            # Where it only follows the edges that are read, it says nothing new.
            edges = shapely.buffer(tree.geometries[tree.query(zone.shape.exterior, "dwithin", FLUSH)], FLUSH)
            if not (inner := zone.shape.exterior.difference(shapely.union_all(edges))).is_empty:
                remarks.fault(notices.ZONE_IN_SLAB, zone.place._replace(shape=inner))
        rings = kept
    return rings


def _is_mostly_in(shape: shapely.Polygon, other: shapely.Polygon) -> bool:
    return shape.intersection(other).area > shape.area / 2


def _check_neighbours(rings: list[Ring], holders: list[list[int]], remarks: Remarks) -> None:
    for first, second in pairs([ring.shape for ring in rings], FLUSH):
        if first in holders[second] or second in holders[first] or len(holders[first]) % 2 or len(holders[second]) % 2:
            continue
        shared = rings[first].shape.buffer(FLUSH).intersection(rings[second].shape)
        place = Place(rings[second].layer, middle(shared), shared) if not shared.is_empty else rings[second].place
        if shared.buffer(-2 * FLUSH).is_empty:
            remarks.note(notices.SLABS_MEET, place)
        else:
            remarks.fault(notices.SLABS_OVERLAP, place)


def _add_body(slabs: Slabs, outline: shapely.Polygon, holes: list[tuple[Shape, bool]], remarks: Remarks) -> None:
    inner = outline.buffer(-FLUSH, join_style="mitre")
    shapely.prepare(inner)
    cuts: list[Any] = []
    for hole, is_opening in holes:
        at_edge = not inner.contains(hole.polygon)
        large = hole.polygon.area > LARGE**2 / 2 and not hole.polygon.buffer(-LARGE / 2).is_empty
        if at_edge:
            # Carried through the edge, lest a sliver of slab be left there.
            rim = hole.polygon.buffer(2 * FLUSH, join_style="mitre").difference(inner)
            cuts.append(shapely.union(hole.polygon, rim) if outline.contains_properly(hole.polygon) else hole.polygon)
        elif large:
            cuts.append(hole.polygon)
        elif not is_opening:
            slabs.openings.append(hole)
        if is_opening and (at_edge or large):
            remarks.note(notices.OPENING_AS_EDGE, hole.place)
    slabs.bodies += map(tidied, polygons(outline.difference(shapely.union_all(cuts)) if cuts else outline))
