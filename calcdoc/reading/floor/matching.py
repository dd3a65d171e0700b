"""Matches the supports of a level with the columns or the reactions of the analysis model, by position."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely

from calcdoc.engine.remarks import Remark
from calcdoc.geometry.shapes import Point
from calcdoc.reading.floor import mismatches
from calcdoc.reading.floor.footholds import Foothold
from calcdoc.reading.floor.mismatches import Stray

BESIDE = 50.0  # mm: a node so near to a support's faces is still in it
_OFF_THE_PLAN = 1000.0  # mm from every slab: such a column belongs to another part of the building
_IN_LINE = 2.0  # mm between the ends of the columns below and above
_UPRIGHT = math.radians(2)


class Seat(NamedTuple):
    """A joint's support, in the model's coordinates."""

    id: str
    shape: shapely.geometry.base.BaseGeometry
    centre: Point
    stated: Mapping[str, Collection[str]] | None  # the `elements` that the project gives it, by role
    has_loads: bool  # of its own, or from a table of loads


class Storey(NamedTuple):
    """All that the plans show at one elevation, in the model's coordinates."""

    name: str
    seats: Sequence[Seat]
    slabs: Sequence[shapely.Polygon]
    walls: Sequence[shapely.Polygon]


@dataclass
class Matches:
    elements: dict[str, dict[str, str]] = field(default_factory=dict)  # by the joint's id, then by role
    unloaded: list[str] = field(default_factory=list)  # the joints that are left with no loads from the model
    remarks: defaultdict[str, list[Remark]] = field(default_factory=lambda: defaultdict(list))
    notices: list[Remark] = field(default_factory=list)


def match(storey: Storey, footholds: Sequence[Foothold], named: Collection[tuple[str, str]], found: Matches) -> None:
    """Add a storey's matches to `found`. `named` has the role and the id of each element that the project names."""
    seats, points = storey.seats, shapely.points([each.at for each in footholds])
    tree = shapely.STRtree([seat.shape for seat in seats])
    owners: defaultdict[int, list[int]] = defaultdict(list)
    for point, seat in tree.query(points, "dwithin", BESIDE).T.tolist():
        owners[point].append(seat)
    held: defaultdict[int, list[Foothold]] = defaultdict(list)
    shared: set[int] = set()
    for point, near in owners.items():
        near = [seat for seat in near if seats[seat].shape.contains(points[point])] or near
        for seat in near:
            held[seat].append(footholds[point])
        shared.update(near if len(near) > 1 else ())
    has_columns_below, others = any(each.role == "below" for each in footholds), shapely.STRtree(points)
    for place, seat in enumerate(seats):
        own, told = held[place], found.remarks[seat.id]
        roles: dict[str, str] = {each.role: each.id for each in own}
        if seat.stated is not None:
            if seat.stated and any(each.id not in seat.stated.get(each.role, ()) for each in own):
                told.append(mismatches.overruled(own))
        elif not own:
            if not seat.has_loads:
                told.append(
                    mismatches.no_column(seat.centre, footholds[int(others.nearest(shapely.Point(seat.centre)))])
                )
                found.unloaded.append(seat.id)
        elif place in shared or len(roles) < len(own):
            told.append(mismatches.ambiguous(own, place in shared))
            found.unloaded.append(seat.id)
        else:
            found.elements[seat.id] = roles
            told += _doubts(own, has_columns_below)
    spare = [each for place, each in enumerate(footholds) if place not in owners and (each.role, each.id) not in named]
    _tell_strays(storey, spare, found)


def _doubts(own: Sequence[Foothold], has_columns_below: bool) -> list[Remark]:
    """Return why the forces of these columns may not be what the slab passes to them."""
    doubts = [mismatches.leaning(each) for each in own if each.lean > _UPRIGHT]
    if len(own) == 2 and (apart := math.dist(own[0].at, own[1].at)) > _IN_LINE:
        doubts.append(mismatches.out_of_line(own, apart))
    if has_columns_below and [each.role for each in own] == ["above"]:
        doubts.append(mismatches.none_below(own[0]))
    return doubts


def _tell_strays(storey: Storey, spare: Sequence[Foothold], found: Matches) -> None:
    """Tell of the footholds that are in no support and no wall, with the nearest joint."""
    walls, slabs = shapely.STRtree(storey.walls), shapely.STRtree(storey.slabs)
    centres = shapely.STRtree([shapely.Point(seat.centre) for seat in storey.seats])
    by_place: defaultdict[Point, list[Foothold]] = defaultdict(list)
    for each in spare:
        by_place[each.at].append(each)
    strays: dict[bool, list[Stray]] = {True: [], False: []}  # by whether they are under the slab
    for at, own in by_place.items():
        if not len(walls.query(point := shapely.Point(at), "dwithin", BESIDE)):
            seat = storey.seats[int(centres.nearest(point))]
            is_under = bool(len(slabs.query(point, "dwithin", _OFF_THE_PLAN)))
            strays[is_under].append(Stray(math.dist(at, seat.centre), seat.id, own))
    for is_under, own_strays in strays.items():
        by_joint: defaultdict[str, list[Stray]] = defaultdict(list)
        for stray in own_strays:
            by_joint[stray.nearest].append(stray)
        for id, near in by_joint.items():
            found.remarks[id].append(mismatches.no_support(storey.name, near, is_under))
        if own_strays:
            found.notices.append(mismatches.no_support(storey.name, own_strays, is_under, list(by_joint)))
