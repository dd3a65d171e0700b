"""Reads one `[[floor]]` into its joints."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Amount, Text
from calcdoc.geometry.shapes import Point, Polygon
from calcdoc.model.fields import Context
from calcdoc.model.project import Floor
from calcdoc.model.tables import number, word
from calcdoc.reading.drawn import DrawnJoint, Spare
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.joints import Surroundings, axes_of
from calcdoc.reading.floor.loading import open_floor
from calcdoc.reading.floor.remarks import WHOLE, Neighbourhood, Place
from calcdoc.reading.floor.rings import corners, middle
from calcdoc.reading.floor.slabs import Shape
from calcdoc.reading.floor.spec import FloorTable, depth_within, usual_reach
from calcdoc.reading.floor.survey import OpenedFloor, Survey
from calcdoc.reading.floor.walls import End, without_holes

_ROUNDS = 8  # of leaving out what is blamed for faults; the last two blame whole layers
_MOVED = 100.0  # mm: a joint whose support is found farther from its place is another joint

_LOST = Text(
    "the joint {id} would lose its support or its label; mend the drawing there",
    "узел {id} остался бы без своей опоры или марки; исправьте чертёж в этом месте",
)
_UNLABELLED = Spare(Text("a wall's end with no label", "торец стены без марки"), takes_defaults=False)
_CORNER = Spare(Text("a wall's corner with no load", "угол стен без нагрузки"), takes_defaults=False)
_NO_LABEL = Spare(Text("a support with no label and no load", "опора без марки и без нагрузки"))
_UNLIKE = Text("an outline too small or too large for a support", "контур, слишком малый или большой для опоры")
_OFF_SLAB = Spare(Text("a support outside the slab", "опора вне плиты"))
_NO_JOINTS = Text(
    "the drawing has no support under the slab and no labelled wall end on these layers; check layers",
    "на этих слоях нет ни опор под плитой, ни замаркированных торцов стен; проверьте layers",
)


@dataclass
class FloorReading:
    members: dict[str, dict[str, Any]] = field(default_factory=dict)  # by id: the keys of a [[punching]]
    floor: Floor | None = None  # None where there are faults, which leave no joint to be found
    faults: list[Fault] = field(default_factory=list)  # those of the drawing name its file
    notices: list[Remark] = field(default_factory=list)
    drawn: dict[str, DrawnJoint] = field(default_factory=dict)  # by id: what is known of a joint besides its keys
    strays: dict[str, Text] = field(default_factory=dict)  # by the id that a label would give: why it gives none


class _Attempt(NamedTuple):
    reading: FloorReading
    troubles: list[tuple[Place, Text]]  # its faults and misfits, each at its place
    supports: Mapping[str, shapely.Polygon] = {}  # by id


def read_floor(
    spec: Mapping[str, Any], folder: Path, context: Context, thickest: float = 0.0, kept: dict[Any, Any] | None = None
) -> FloorReading:
    """Read a floor's joints. `thickest`, the project's thickest slab in mm, sets how far round a support to look.

    `kept` holds the drawings that were read before, and takes this one.
    """
    table = FloorTable.read(spec, context)
    if faults := list(table.faults()):
        return FloorReading(faults=faults)
    kept, key = {} if kept is None else kept, (folder, repr(spec))
    opened = kept.get(key) or kept.setdefault(key, open_floor(table, folder, kept))
    if isinstance(opened, list):
        return FloorReading(faults=opened)
    search = _Search(opened, number(table.reach) or usual_reach(thickest), word(table.prefix) or "", context)
    return search.reading()


class _Search(NamedTuple):
    opened: OpenedFloor
    reach: float
    prefix: str
    context: Context

    def reading(self) -> FloorReading:
        """Read all that can be read without losing a joint that the direct parts of the drawing give."""
        attempt, survey = self._attempt({}), self.opened.survey({})
        indirect = self.opened.indirect
        if not self.opened.by_labels or not (indirect.parts or (isinstance(survey, Survey) and survey.cores)):
            return attempt.reading
        plain, misfits, _ = self._attempt(dict.fromkeys(indirect.parts, Text("", "")), with_cores=False)
        if plain.floor is None or misfits:
            return attempt.reading
        left_out: dict[int, Text] = {}
        for turn in range(_ROUNDS + 1):
            if not (troubles := attempt.troubles or _lost(plain.floor.places, attempt.supports)):
                break
            before = dict(left_out)
            if turn >= _ROUNDS - 2:  # one fault of each layer is enough to blame it
                troubles = list({place.layer: (place, why) for place, why in troubles}.values())
            for place, why in troubles:
                blamed = indirect.parts if turn == _ROUNDS else indirect.blamed(place, before, turn >= _ROUNDS - 2)
                left_out |= {number: why for number in blamed if number not in left_out}
            attempt = self._attempt(left_out, with_cores=turn < _ROUNDS and left_out != before)
        reading = attempt.reading
        for id, keys in reading.members.items():
            if keys != plain.members.get(id):
                reading.drawn[id] = reading.drawn[id]._replace(plain=plain.members.get(id, {}))
        return reading

    def _attempt(self, left_out: Mapping[int, Text], with_cores: bool = True) -> _Attempt:
        survey = self.opened.survey(left_out)
        if isinstance(survey, Survey):
            return _joints(survey if with_cores else survey._replace(cores={}), self)
        return _Attempt(FloorReading(faults=[survey]), [(WHOLE, survey.text)])


def _lost(places: Mapping[str, Point], supports: Mapping[str, shapely.Polygon]) -> list[tuple[Place, Text]]:
    """Return the joints that should be at these places, and are not."""
    return [
        (Place("", place), _LOST.format(id=id))
        for id, place in places.items()
        if id not in supports or not supports[id].convex_hull.dwithin(shapely.Point(place), _MOVED)
    ]


def _joints(survey: Survey, search: _Search) -> _Attempt:
    opened, reach, prefix, context = search
    reach += survey.heads.widest  # the last contour lies beyond the head
    slabs, names, unchecked, remarks = survey.slabs, survey.names, list(survey.unchecked), survey.remarks.copy()
    surroundings = Surroundings(slabs, reach, remarks, context.language)
    members, places, angles, supports, spare = {}, {}, {}, {}, {}
    for place, outer in enumerate(survey.targets):
        target = survey.cores.get(outer, outer) if isinstance(outer, Shape) else outer
        is_unlabelled, is_corner = place in survey.unlabelled, isinstance(target, End) and bool(target.across)
        is_optional = is_unlabelled or (is_corner and place in names)
        if isinstance(target, End) and is_optional and not (place in names and surroundings.is_sound(target)):
            unchecked.append((target.tip, (_CORNER if is_corner else _UNLABELLED).why))
            continue
        if place not in names:
            continue
        if is_unlabelled and surroundings.is_off_slab(target):
            unchecked.append((middle(target.polygon), _OFF_SLAB.why))
            continue
        if is_unlabelled and not surroundings.is_plausible(target):
            unchecked.append((middle(target.polygon), _UNLIKE))
            continue
        name, target = prefix + names[place], surroundings.under_slab(target)
        members[name] = {"id": name} | surroundings.joint(target, axes := axes_of(target))
        if isinstance(outer, Shape) and (steps := survey.heads.steps.get(outer)):
            members[name] |= surroundings.head(members[name], steps, axes)
        places[name], supports[name] = axes.origin, outer.polygon
        if is_corner:
            spare[name] = _CORNER
        elif is_unlabelled:
            spare[name] = _UNLABELLED if isinstance(target, End) else _NO_LABEL
        elif surroundings.is_off_slab(target):
            spare[name] = _OFF_SLAB
        if is_unlabelled and isinstance(target, Shape) and opened.by_labels:
            remarks.note(notices.NAMED, target.place._replace(shape=target.polygon.representative_point()))
        if axes.angle:
            angles[name] = axes.angle
        if axes.angle and not is_corner:
            remarks.note(notices.SKEW_WALL, target.place, name=name, angle=Amount(axes.angle, "deg"))
    if not members:
        return _Attempt(FloorReading(faults=[Fault(_NO_JOINTS, remarks.file)]), [(WHOLE, _NO_JOINTS)])
    for support in _parted_by_window(survey, opened, depth_within(search.reach)):
        remarks.note(notices.WINDOW_PARTS_PAIR, support.place._replace(shape=support.polygon.representative_point()))
    told, doubts = remarks.notices(Neighbourhood(supports, reach, survey.axes))
    unit = "" if opened.units.stated else opened.units.unit
    drawn = {id: DrawnJoint(remarks.file, unit, tuple(doubts.get(id, ())), spare=spare.get(id)) for id in members}
    floor = Floor(
        remarks.file,
        opened.units.unit,
        tuple(_polygon(slab.polygon) for slab in slabs.outlines),
        tuple(hole.circle or _polygon(hole.polygon) for hole in slabs.holes),
        tuple(_polygon(part) for body in survey.walls.bodies for part in without_holes(body)),
        places,
        angles,
        tuple(unchecked),
        heads=tuple(head.circle or _polygon(head.polygon) for head in survey.heads.drawn),
        axes=survey.axes,
        faults=remarks.drawn_faults(),
        scale=opened.units.scale,
    )
    strays = {prefix + words: why for words, why in survey.strays.items()}
    return _Attempt(FloorReading(members, floor, [], told, drawn, strays), remarks.misfits, supports)


def _parted_by_window(survey: Survey, opened: OpenedFloor, depth: float) -> Iterator[Shape]:
    """Yield the supports in the window that may have a shorter contour together with one outside it."""
    inside, outside = list[Shape](), list[shapely.Polygon]()
    for each in survey.targets:
        if isinstance(each, Shape) and opened.holds(middle(each.polygon)):
            inside.append(each)
        elif isinstance(each, Shape):
            outside.append(each.polygon)
    tree, more = shapely.STRtree(outside), 4 * math.pi * depth  # the most by which a method's contour is longer
    for support in inside if outside else ():
        own = support.polygon
        near = (outside[at] for at in tree.query(own, "dwithin", (own.length + more) / 2).tolist())
        if any(own.union(other).convex_hull.length < own.length + other.length + more for other in near):
            yield support


def _polygon(shape: shapely.Polygon) -> Polygon:
    return Polygon.through(corners(shape.exterior))
