"""Reads the drawing of a `[[floor]]` into its slabs, walls and labelled supports."""

import statistics
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.units import size
from calcdoc.geometry.shapes import Point
from calcdoc.model.overlaps import FLUSH
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.model.tables import word
from calcdoc.reading.floor.entities import Contents, layer_key
from calcdoc.reading.floor.labels import names_of
from calcdoc.reading.floor.opening import open_drawing, unit_of
from calcdoc.reading.floor.remarks import Remarks
from calcdoc.reading.floor.rings import Curves, pairs, rings_of
from calcdoc.reading.floor.slabs import Shape, Slabs, shape_of, slabs_of
from calcdoc.reading.floor.spec import FloorTable, Layers
from calcdoc.reading.floor.walls import End, Walls, walls_of
from calcdoc.reading.named import path_of

_USUAL_WIDTH = (50, 2000)  # mm: of a floor's middling support; outside it the drawing's unit is in doubt
_MOST_LAYERS = 60  # that a message lists

_CORNER = Text("a wall's corner", "угол стены")
_AT_SUPPORT = Text("a wall's end that meets a support", "торец стены, примыкающий к опоре")


class Survey(NamedTuple):
    """What a drawing shows, whatever the project says of its slabs."""

    unit: str
    slabs: Slabs
    walls: Walls
    targets: list[Shape | End]
    names: dict[int, str]  # by the target's place; "" where its label is in doubt
    unchecked: list[tuple[Point, Text]]
    remarks: Remarks


class Failure(NamedTuple):
    """Faults that leave no joint to be found."""

    faults: list[Fault]
    notices: tuple[Remark, ...] = ()


def survey_of(table: FloorTable, folder: Path) -> Survey | Failure:
    """`table` has no faults."""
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
            return Failure([Fault(text.format(name=name), key=f"layers.{role}")])
    try:
        drawing = open_drawing(path_of(folder, file))
        unit = unit_of(drawing, word(table.unit))
        remarks = Remarks(file, size(unit))
        contents = Contents(drawing, roles, remarks)
        absent = [
            _no_layer(role, name, contents, file) for role, name in named if layer_key(name) not in contents.layers
        ]
        return Failure(absent) if absent else _survey(contents, table, unit, remarks)
    except Unreadable as error:
        return Failure([Fault(error.text, file)])


def _no_layer(role: str, name: str, contents: Contents, file: str) -> Fault:
    present = [shown(layer) for layer in sorted(contents.layers.values())]
    listed = ", ".join(present[:_MOST_LAYERS]) + (", …" if len(present) > _MOST_LAYERS else "")
    text = Text("the drawing has no layer {name}; its layers are {all}", "в чертеже нет слоя {name}; его слои: {all}")
    return Fault(text.format(name=name, all=listed), file, key=f"layers.{role}")


def _survey(contents: Contents, table: FloorTable, unit: str, remarks: Remarks) -> Survey | Failure:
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
        return Failure(remarks.faults(), tuple(remarks.notices()))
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
    return Survey(unit, slabs, walls, targets, names, unchecked, remarks)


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
            "drawing",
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
