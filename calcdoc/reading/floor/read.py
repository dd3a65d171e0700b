"""Reads one `[[floor]]`: its keys, then its drawing."""

import math
import statistics
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.units import size
from calcdoc.geometry.shapes import Point, Polygon
from calcdoc.model.fields import Context
from calcdoc.model.project import Floor
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.model.tables import number, word
from calcdoc.reading.floor.entities import Contents, layer_key
from calcdoc.reading.floor.joints import Surroundings, axes_of
from calcdoc.reading.floor.labels import names_of
from calcdoc.reading.floor.opening import open_drawing, unit_of
from calcdoc.reading.floor.remarks import Remarks
from calcdoc.reading.floor.rings import Curves, corners, pairs, rings_of
from calcdoc.reading.floor.slabs import FLUSH, Shape, shape_of, slabs_of
from calcdoc.reading.floor.spec import FloorTable, Layers
from calcdoc.reading.floor.walls import End, Walls, walls_of, without_holes
from calcdoc.reading.named import path_of

REACH = 3000.0  # mm, at the least
_REACH_IN_DEPTHS = 16  # what the widest zone of selected bars needs
_USUAL_WIDTH = (50, 2000)  # mm: of a floor's middling support; outside it the drawing's unit is in doubt
_MOST_LAYERS = 60  # that a message lists

_CORNER = Text("a wall's corner", "угол стены")
_UNLABELLED = Text("a wall's end with no label", "торец стены без марки")
_AT_SUPPORT = Text("a wall's end that meets a support", "торец стены, примыкающий к опоре")


@dataclass
class FloorReading:
    members: dict[str, dict[str, Any]] = field(default_factory=dict)  # by id: the keys of a [[punching]]
    floor: Floor | None = None  # None where there are faults
    faults: list[Fault] = field(default_factory=list)  # those of the drawing name its file
    notices: list[Text] = field(default_factory=list)


def read_floor(spec: Mapping[str, Any], folder: Path, context: Context, thickest: float = 0.0) -> FloorReading:
    """`thickest` is the project's largest slab thickness in mm, which sets how far round each support to look."""
    table = FloorTable.read(spec, context)
    if faults := list(table.faults()):
        return FloorReading(faults=faults)
    assert isinstance(table.layers, Layers)
    file = word(table.drawing) or ""
    named = [(key.partition(".")[0], str(given.value)) for key, given in table.layers.flat().items()]
    roles: dict[str, set[str]] = defaultdict(set)
    for role, name in named:
        roles[layer_key(name)].add(role)
        if len(roles[layer_key(name)] - {"labels"}) > 1:
            text = Text(
                "the layer {name} has two roles; give each its own", "у слоя {name} два назначения; разделите его"
            )
            return FloorReading(faults=[Fault(text.format(name=name), key=f"layers.{role}")])
    try:
        drawing = open_drawing(path_of(folder, file))
        unit = unit_of(drawing, word(table.unit))
        remarks = Remarks(file, size(unit))
        contents = Contents(drawing, roles, remarks)
        if faults := [
            _no_layer(role, name, contents) for role, name in named if layer_key(name) not in contents.layers
        ]:
            return FloorReading(faults=[replace(fault, file=file) for fault in faults])
        reach = number(table.reach) or max(REACH, 100.0 * math.ceil(_REACH_IN_DEPTHS * thickest / 100))
        return _read(contents, table, unit, reach, remarks)
    except Unreadable as error:
        return FloorReading(faults=[Fault(error.text, file)])


def _no_layer(role: str, name: str, contents: Contents) -> Fault:
    present = [shown(layer) for layer in sorted(contents.layers.values())]
    listed = ", ".join(present[:_MOST_LAYERS]) + (", …" if len(present) > _MOST_LAYERS else "")
    text = Text("the drawing has no layer {name}; its layers are {all}", "в чертеже нет слоя {name}; его слои: {all}")
    return Fault(text.format(name=name, all=listed), key=f"layers.{role}")


def _read(contents: Contents, table: FloorTable, unit: str, reach: float, remarks: Remarks) -> FloorReading:
    strokes = contents.strokes
    curves = Curves(strokes["supports"])
    supports = [shape_of(ring, curves, grow=False) for ring in rings_of(strokes["supports"], "supports", remarks)]
    walls = walls_of(strokes["walls"], remarks)
    if not table.unit:
        _check_scale(supports, walls, unit)
    slabs = slabs_of(strokes["slab"], strokes["openings"], remarks)
    for _, second in pairs([support.polygon for support in supports], FLUSH):
        remarks.refuse(
            supports[second].place,
            "two supports overlap or touch; draw each support as one outline",
            "две опоры накладываются или соприкасаются; обведите каждую опору одним контуром",
        )
    if remarks.refused:  # what follows from a broken outline would only bury it
        return FloorReading(faults=remarks.faults(), notices=remarks.notices())
    if not slabs.bodies:
        raise Unreadable(
            Text(
                "the slab's layer has no closed outline in the model space; draw the slab's edge on it",
                "на слое плиты в пространстве модели нет замкнутого контура; начертите на нём край плиты",
            )
        )
    ends, unchecked = _free_ends(walls, supports, remarks)
    targets: list[Shape | End] = [*supports, *ends]
    names = names_of(contents.labels, contents.attributes, targets, walls.corners, remarks)
    surroundings, prefix = Surroundings(slabs, reach, remarks), word(table.prefix) or ""
    members, places, angles = {}, {}, {}
    for place, target in enumerate(targets):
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
        raise Unreadable(
            Text(
                "the drawing has no support and no labelled wall end on these layers; check layers",
                "на этих слоях нет ни опор, ни замаркированных торцов стен; проверьте layers",
            )
        )
    floor = Floor(
        remarks.file,
        unit,
        tuple(_polygon(slab.polygon) for slab in slabs.outlines),
        tuple(hole.circle or _polygon(hole.polygon) for hole in slabs.holes),
        tuple(_polygon(part) for body in walls.bodies for part in without_holes(body)),
        places,
        angles,
        tuple(unchecked),
    )
    return FloorReading(members, floor, [], remarks.notices())


def _polygon(shape: shapely.Polygon) -> Polygon:
    return Polygon.through(corners(shape.exterior))


def _free_ends(walls: Walls, supports: list[Shape], remarks: Remarks) -> tuple[list[End], list[tuple[Point, Text]]]:
    """The ends that can be joints, and the places that cannot."""
    unchecked = [((point[0], point[1]), _CORNER) for _, point in walls.corners if point]
    tree, ends = shapely.STRtree([support.polygon for support in supports]), []
    for end in walls.ends:
        if len(tree.query(end.polygon, "dwithin", FLUSH)):
            unchecked.append((end.tip, _AT_SUPPORT))
        else:
            ends.append(end)
    for place in sorted(set(tree.query(walls.bodies, "dwithin", FLUSH)[1].tolist())) if walls.bodies else ():
        remarks.note(
            supports[place].place,
            "a support that meets a wall is checked as if it stood alone",
            "опора, примыкающая к стене, рассчитана как отдельно стоящая",
        )
    return ends, unchecked


def _check_scale(supports: list[Shape], walls: Walls, unit: str) -> None:
    """Templates declare inches or metres whatever is drawn in them, and a column 25 times too large would pass."""
    # Four times the area over the perimeter is a square's side and a circle's diameter.
    shapes = [support.polygon for support in supports] or walls.bodies
    width = statistics.median([4 * shape.area / shape.length for shape in shapes] or [_USUAL_WIDTH[0]])
    if not _USUAL_WIDTH[0] <= width <= _USUAL_WIDTH[1]:
        text = Text(
            "in the drawing's unit, {unit}, its supports are about {width} wide; correct the unit with UNITS, "
            'or confirm it with unit = "{unit}" in [[floor]]',
            "в единицах чертежа ({unit}) ширина опор около {width}; исправьте единицу командой ЕДИНИЦЫ "
            'или подтвердите её: unit = "{unit}" в [[floor]]',
        )
        raise Unreadable(text.format(unit=unit, width=Amount(width, "mm")))
