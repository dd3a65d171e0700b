"""Opens the drawing of a `[[floor]]`, once for all the floors that name it."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.engine.units import size
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.model.tables import number, word
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.dxf_file import DxfFile, open_drawing
from calcdoc.reading.floor.entities import Contents
from calcdoc.reading.floor.layers import TWO_ROLES, LayerRoles, is_one_role, layer_key
from calcdoc.reading.floor.remarks import WHOLE, Remarks
from calcdoc.reading.floor.spec import FloorTable, Layers
from calcdoc.reading.floor.survey import OpenedFloor, Units
from calcdoc.reading.named import path_of

_MOST_LAYERS = 60  # that a message lists
_LAST_FILE = "the last drawing"  # a parsed file is large, so only one is kept
_LISTED_AND_IGNORED = Text(
    "the layer {name} is both in layers and in ignore; keep it in one",
    "слой {name} указан и в layers, и в ignore; оставьте его в одном месте",
)


def open_floor(table: FloorTable, folder: Path, kept: dict[Any, Any]) -> OpenedFloor | list[Fault]:
    """Read the drawing of a `[[floor]]` that has no faults of its own. `kept` holds what was read, and takes this."""
    assert isinstance(table.layers, Layers)
    file, stated, scale = word(table.drawing) or "", word(table.unit), number(table.scale) or 1.0
    named = [(key.partition(".")[0], str(given.value)) for key, given in table.layers.flat().items()]
    ignored = [word(name) or "" for name in table.ignore] if isinstance(table.ignore, tuple) else []
    roles: dict[str, set[str]] = defaultdict(set)
    for role, name in named:
        roles[layer_key(name)].add(role)
        if not is_one_role(roles[layer_key(name)]):
            return [Fault(TWO_ROLES.format(name=name), key=f"layers.{role}")]
    if both := [name for name in ignored if layer_key(name) in roles]:
        return [Fault(_LISTED_AND_IGNORED.format(name=name), key="ignore") for name in both]
    if (key := (folder, file, stated, scale, tuple(named), tuple(ignored))) not in kept:
        try:
            dxf = _parsed(path_of(folder, file), kept)
            units = Units(dxf.unit(stated), stated, dxf.declared_unit, scale)
            remarks = Remarks(file, size(units.unit) * scale)
            contents = Contents(dxf.drawing, LayerRoles(roles, ignored), remarks)
        except Unreadable as error:
            return [Fault(error.text, file)]
        _note_file(dxf, units, remarks)
        for name in ignored:
            if not contents.has_layer(name):
                remarks.note(notices.IGNORED_LAYER_MISSING, WHOLE, name=name)
        kept[key] = contents, units, remarks
    contents, units, remarks = kept[key]
    if absent := [_no_layer(role, name, contents, file) for role, name in named if not contents.has_layer(name)]:
        return absent
    x0, y0, x1, y1 = [each * remarks.scale for each in table.corners] or [0.0] * 4
    window = shapely.box(x0, y0, x1, y1) if table.corners else None
    return OpenedFloor(contents, units, window, bool(table.layers.labels and not table.layers.axes), remarks)


def _parsed(path: Path, kept: dict[Any, Any]) -> DxfFile:
    if kept.get(_LAST_FILE, (None,))[0] != path:
        kept[_LAST_FILE] = path, open_drawing(path)
    dxf: DxfFile = kept[_LAST_FILE][1]
    return dxf


def _note_file(dxf: DxfFile, units: Units, remarks: Remarks) -> None:
    if dxf.damage:
        remarks.note(dxf.damage, WHOLE)
    if units.declared and units.stated and units.declared != units.stated:
        remarks.note(notices.UNIT_OVERRIDDEN, WHOLE, declared=units.declared, stated=units.stated)
    elif not (units.declared or units.stated):
        remarks.note(notices.UNIT_ASSUMED, WHOLE)


def _no_layer(role: str, name: str, contents: Contents, file: str) -> Fault:
    present = [shown(layer) for layer in sorted(contents.layers.values())]
    listed = ", ".join(present[:_MOST_LAYERS]) + (", …" if len(present) > _MOST_LAYERS else "")
    text = Text("the drawing has no layer {name}; its layers are {all}", "в чертеже нет слоя {name}; его слои: {all}")
    return Fault(text.format(name=name, all=listed), file, key=f"layers.{role}")
