"""Reads the drawing of a `[[floor]]` into its slabs, walls and labelled supports."""

import statistics
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.units import size
from calcdoc.geometry.shapes import Point
from calcdoc.model.overlaps import FLUSH
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.model.tables import word
from calcdoc.reading.drawn import TRUE_UNIT
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.dxf_file import declared_unit, open_drawing, unit_of
from calcdoc.reading.floor.entities import Contents
from calcdoc.reading.floor.indirect import IndirectParts
from calcdoc.reading.floor.labels import names_of
from calcdoc.reading.floor.layers import LayerRoles, layer_key
from calcdoc.reading.floor.remarks import WHOLE, Remarks
from calcdoc.reading.floor.slabs import Shape, Slabs, slabs_of
from calcdoc.reading.floor.spec import FloorTable, Layers
from calcdoc.reading.floor.supports import doubt_layered_ends, supports_of
from calcdoc.reading.floor.unlisted import note_possible_cuts, outlines_of, stray_labels
from calcdoc.reading.floor.walls import End, Walls, walls_of
from calcdoc.reading.named import path_of

_USUAL_WIDTH = (50, 2000)  # mm: of a floor's middling support; outside it the drawing's unit is in doubt
_MOST_LAYERS = 60  # that a message lists

_CORNER = Text("a wall's corner", "угол стены")
_AT_SUPPORT = Text("a wall's end that meets a support", "торец стены, примыкающий к опоре")


class Survey(NamedTuple):
    """What a drawing shows, whatever the project says of its slabs."""

    slabs: Slabs
    walls: Walls
    targets: list[Shape | End]
    cores: dict[Shape, Shape]  # the inner outline of a support that is drawn with two
    names: dict[int, str]  # by the target's place; "" where its label is in doubt
    unchecked: list[tuple[Point, Text]]
    remarks: Remarks
    strays: dict[str, Text]  # why a label makes no joint, by its words


class Failure(NamedTuple):
    """Faults that leave no joint to be found."""

    faults: list[Fault]
    remarks: Remarks | None = None


class OpenedFloor:
    """A drawing that was read, and the surveys of it that were made."""

    def __init__(self, contents: Contents, stated: str | None, declared: str | None, remarks: Remarks) -> None:
        self.unit, self.is_unit_stated = stated or declared or "", bool(stated)
        self.indirect = IndirectParts(contents)
        self._contents, self._is_unit_confirmed, self._remarks = contents, stated == declared, remarks
        self._outlines = outlines_of(contents.unlisted)
        for place in self._outlines:
            remarks.note(notices.LAYER_UNREAD, place, name=place.layer)
        self._surveys: dict[tuple[tuple[int, Text], ...], Survey | Failure] = {}

    def survey(self, left_out: Mapping[int, Text]) -> Survey | Failure:
        """Survey the drawing without some of its indirect parts, which `left_out` gives with the reasons."""
        if (key := tuple(left_out.items())) not in self._surveys:
            try:
                self._surveys[key] = self._survey(left_out)
            except Unreadable as error:
                self._surveys[key] = Failure([Fault(error.text, self._remarks.file)])
        return self._surveys[key]

    def _survey(self, left_out: Mapping[int, Text]) -> Survey | Failure:
        contents, indirect, remarks = self._contents, self.indirect, self._remarks.copy()
        indirect.note(left_out, remarks)
        supports, cores = supports_of(indirect.strokes("supports", left_out), remarks)
        walls = walls_of(wall_strokes := indirect.strokes("walls", left_out), remarks)
        if not self._is_unit_confirmed:
            _check_scale(supports, walls, self.unit, remarks if self.is_unit_stated else None)
        slabs = slabs_of(indirect.strokes("slab", left_out), indirect.strokes("openings", left_out), remarks)
        if remarks.refused:  # what follows from a broken outline would only bury it
            return Failure(remarks.faults(), remarks)
        if not slabs.bodies:
            raise Unreadable(
                Text(
                    "the slab's layer has no closed outline in the model space; draw the slab's edge on it",
                    "на слое плиты в пространстве модели нет замкнутого контура; начертите на нём край плиты",
                )
            )
        note_possible_cuts(contents, slabs, remarks)
        ends, unchecked = _free_ends(walls, supports, remarks)
        targets: list[Shape | End] = [*supports, *ends]
        labels, attributes = (indirect.labels(each, left_out) for each in (contents.labels, contents.attributes))
        names = names_of(labels, attributes, targets, walls.corners, remarks)
        labelled = [end for place, end in enumerate(ends, len(supports)) if place in names]
        doubt_layered_ends(labelled, wall_strokes, remarks)
        used = set(names.values())
        strays = stray_labels([label for label in labels if label.words not in used], self._outlines, remarks)
        return Survey(slabs, walls, targets, cores, names, unchecked, remarks, strays)


def open_floor(table: FloorTable, folder: Path) -> OpenedFloor | Failure:
    """Read the drawing of a `[[floor]]` that has no faults of its own."""
    assert isinstance(table.layers, Layers)
    file, stated = word(table.drawing) or "", word(table.unit)
    named = [(key.partition(".")[0], str(given.value)) for key, given in table.layers.flat().items()]
    ignored = [word(name) or "" for name in table.ignore] if isinstance(table.ignore, tuple) else []
    roles: dict[str, set[str]] = defaultdict(set)
    for role, name in named:
        roles[layer_key(name)].add(role)
        if len(roles[layer_key(name)] - {"labels"}) > 1:
            text = Text(
                "the layer {name} has two roles; give each its own", "у слоя {name} два назначения; разделите его"
            )
            return Failure([Fault(text.format(name=name), key=f"layers.{role}")])
    if both := [name for name in ignored if layer_key(name) in roles]:
        text = Text(
            "the layer {name} is both in layers and in ignore; keep it in one",
            "слой {name} указан и в layers, и в ignore; оставьте его в одном месте",
        )
        return Failure([Fault(text.format(name=name), key="ignore") for name in both])
    try:
        drawing = open_drawing(path_of(folder, file))
        remarks = Remarks(file, size(unit_of(drawing, stated)))
        contents = Contents(drawing, LayerRoles(roles, ignored), remarks)
    except Unreadable as error:
        return Failure([Fault(error.text, file)])
    if absent := [_no_layer(role, name, contents, file) for role, name in named if not contents.has_layer(name)]:
        return Failure(absent)
    if (declared := declared_unit(drawing)) and stated and declared != stated:
        remarks.note(notices.UNIT_OVERRIDDEN, WHOLE, declared=declared, stated=stated)
    for name in ignored:
        if not contents.has_layer(name):
            remarks.note(notices.IGNORED_LAYER_MISSING, WHOLE, name=name)
    return OpenedFloor(contents, stated, declared, remarks)


def _no_layer(role: str, name: str, contents: Contents, file: str) -> Fault:
    present = [shown(layer) for layer in sorted(contents.layers.values())]
    listed = ", ".join(present[:_MOST_LAYERS]) + (", …" if len(present) > _MOST_LAYERS else "")
    text = Text("the drawing has no layer {name}; its layers are {all}", "в чертеже нет слоя {name}; его слои: {all}")
    return Fault(text.format(name=name, all=listed), file, key=f"layers.{role}")


def _free_ends(walls: Walls, supports: list[Shape], remarks: Remarks) -> tuple[list[End], list[tuple[Point, Text]]]:
    """The ends that can be joints, and the places that cannot."""
    unchecked = [((point[0], point[1]), _CORNER) for _, point, _ in walls.corners if point]
    tree, ends = shapely.STRtree([support.polygon for support in supports]), []
    for end in walls.ends:
        if len(tree.query(end.polygon, "dwithin", FLUSH)):
            unchecked.append((end.tip, _AT_SUPPORT))
        else:
            ends.append(end)
    for place in sorted(set(tree.query(walls.bodies, "dwithin", FLUSH)[1].tolist())) if walls.bodies else ():
        remarks.note(notices.SUPPORT_AT_WALL, supports[place].place)
    return ends, unchecked


def _check_scale(supports: list[Shape], walls: Walls, unit: str, remarks: Remarks | None) -> None:
    """Refuse supports of an unlikely size, or with `remarks`, only keep them from passing.

    Templates declare inches or metres whatever is drawn in them, and a column 25 times too large would pass.
    """
    # Four times the area over the perimeter is a square's side and a circle's diameter.
    shapes = [support.polygon for support in supports] or walls.bodies
    width = statistics.median([4 * shape.area / shape.length for shape in shapes] or [_USUAL_WIDTH[0]])
    if _USUAL_WIDTH[0] <= width <= _USUAL_WIDTH[1]:
        return
    if remarks:
        remarks.note(notices.UNIT_UNLIKELY, WHOLE, unit=unit, width=Amount(width, "mm"))
    else:
        text = (
            Text(
                "in the drawing's unit, {unit}, its supports are about {width} wide; write ",
                "в единицах чертежа ({unit}) ширина опор около {width}; укажите ",
            )
            + TRUE_UNIT
        )
        raise Unreadable(text.format(unit=unit, example=Text("mm", "мм"), width=Amount(width, "mm")))
