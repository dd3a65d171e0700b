"""Reads one `[[floor]]` into its joints."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Amount, Text
from calcdoc.geometry.shapes import Polygon
from calcdoc.model.fields import Context
from calcdoc.model.project import Floor
from calcdoc.model.tables import number, word
from calcdoc.reading.floor.joints import Surroundings, axes_of
from calcdoc.reading.floor.rings import corners
from calcdoc.reading.floor.spec import FloorTable, usual_reach
from calcdoc.reading.floor.survey import Failure, Survey, survey_of
from calcdoc.reading.floor.walls import End, without_holes

_UNLABELLED = Text("a wall's end with no label", "торец стены без марки")
_NO_JOINTS = Text(
    "the drawing has no support and no labelled wall end on these layers; check layers",
    "на этих слоях нет ни опор, ни замаркированных торцов стен; проверьте layers",
)


@dataclass
class FloorReading:
    members: dict[str, dict[str, Any]] = field(default_factory=dict)  # by id: the keys of a [[punching]]
    floor: Floor | None = None  # None where there are faults
    faults: list[Fault] = field(default_factory=list)  # those of the drawing name its file
    notices: list[Remark] = field(default_factory=list)


def read_floor(
    spec: Mapping[str, Any], folder: Path, context: Context, thickest: float = 0.0, kept: dict[Any, Any] | None = None
) -> FloorReading:
    """`thickest` is the project's largest slab thickness in mm, which sets how far round each support to look.

    `kept` holds the drawings that were read before, and takes this one.
    """
    table = FloorTable.read(spec, context)
    if faults := list(table.faults()):
        return FloorReading(faults=faults)
    kept, key = {} if kept is None else kept, (folder, repr(spec))
    survey = kept.get(key) or kept.setdefault(key, survey_of(table, folder))
    if isinstance(survey, Failure):
        return FloorReading(faults=survey.faults, notices=list(survey.notices))
    return _joints(survey, number(table.reach) or usual_reach(thickest), word(table.prefix) or "", context)


def _joints(survey: Survey, reach: float, prefix: str, context: Context) -> FloorReading:
    slabs, names, unchecked, remarks = survey.slabs, survey.names, list(survey.unchecked), survey.remarks.copy()
    surroundings = Surroundings(slabs, reach, remarks, context.language)
    members, places, angles = {}, {}, {}
    for place, target in enumerate(survey.targets):
        if place not in names and isinstance(target, End):
            unchecked.append((target.tip, _UNLABELLED))
        elif place not in names:
            remarks.refuse(
                target.place,
                "the support has no label; put one within 2 m of it, or move the support to another layer",
                "у опоры нет марки; поставьте её не дальше 2 м от опоры или перенесите опору на другой слой",
            )
        elif (joint := surroundings.joint(target, axes := axes_of(target))) and names[place]:
            name = prefix + names[place]
            members[name], places[name] = {"id": name} | joint, axes.origin
            if axes.angle:
                angles[name] = axes.angle
                remarks.note(
                    "drawing",
                    target.place,
                    "{name} is the end of a skew wall: its x and y, and so its Mx and My, are the drawing's axes "
                    "turned counter-clockwise by {angle}",
                    "{name} — торец косой стены: его оси x и y, а с ними Mx и My, повёрнуты относительно осей чертежа "
                    "на {angle} против часовой стрелки",
                    name=name,
                    angle=Text.verbatim("{a}").format(a=Amount(axes.angle, "deg")),
                )
    if remarks.refused:
        return FloorReading(members, None, remarks.faults(), remarks.notices())
    if not members:
        return FloorReading(faults=[Fault(_NO_JOINTS, remarks.file)])
    floor = Floor(
        remarks.file,
        survey.unit,
        tuple(_polygon(slab.polygon) for slab in slabs.outlines),
        tuple(hole.circle or _polygon(hole.polygon) for hole in slabs.holes),
        tuple(_polygon(part) for body in survey.walls.bodies for part in without_holes(body)),
        places,
        angles,
        tuple(unchecked),
    )
    return FloorReading(members, floor, [], remarks.notices())


def _polygon(shape: shapely.Polygon) -> Polygon:
    return Polygon.through(corners(shape.exterior))
