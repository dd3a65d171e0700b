"""The keys of a `[[floor]]`."""

import math
from collections.abc import Iterator
from typing import Annotated, Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.model.fields import LengthUnit, Name, Quantity, Refused, Value, quantity
from calcdoc.model.schema import PunchingTable
from calcdoc.model.supports import REACH
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of, number
from calcdoc.reading.floor.levels import Levels

_LEAST_REACH = 3000.0  # mm
_REACH_IN_DEPTHS = 16  # what the widest zone of selected bars needs

_JOINT = fields_of(PunchingTable)
_COORDINATE = Quantity(Text("Coordinate", "Координата"), limits=(-1e12, 1e12))

_Names = tuple[Value, ...] | Refused | None
_WINDOW = Several(Text("Window: x0, y0, x1, y1", "Окно: x0, y0, x1, y1"), _COORDINATE, 4, 4)
_NO_AREA = Text(
    "the window has no area; give two opposite corners, as [x0, y0, x1, y1]",
    "окно не имеет площади; задайте два противоположных угла: [x0, y0, x1, y1]",
)


def _layers(en: str, ru: str) -> Several:
    return Several(Text(en, ru), Name(Text("Layer", "Слой"), 255), 100, 1)


class Layers(KeyTable):
    slab: Annotated[_Names, _layers("Layer of the slab's outline", "Слой контура плиты")] = None
    supports: Annotated[_Names, _layers("Layer of supports", "Слой опор")] = None
    walls: Annotated[_Names, _layers("Layer of walls", "Слой стен")] = None
    openings: Annotated[_Names, _layers("Layer of openings", "Слой отверстий")] = None
    heads: Annotated[_Names, _layers("Layer of drop panels and capitals", "Слой капителей и банкеток")] = None
    labels: Annotated[_Names, _layers("Layer of labels", "Слой марок")] = None
    axes: Annotated[_Names, _layers("Layer of axes", "Слой осей")] = None

    required = ("slab", "supports walls")


class FloorTable(KeyTable):
    drawing: Annotated[Value, Name(Text("Drawing's file", "Файл чертежа"), 1000)] = None
    layers: Annotated[Layers | Refused | None, Nested(Text("Layers", "Слои"), Layers)] = None
    ignore: Annotated[
        _Names, Several(Text("Layers left out on purpose", "Исключённые слои"), Name(Text("Layer", "Слой"), 255), 1000)
    ] = None
    prefix: Annotated[Value, Name(Text("Prefix of ids", "Приставка к маркам"), 50, is_prose=True)] = None
    unit: Annotated[Value, LengthUnit(Text("Drawing's unit", "Единица чертежа"))] = None
    scale: Annotated[Value, quantity("", 0.001, 10_000, "Scale, such as 50 for 1:50", "Масштаб: 50 для 1:50")] = None
    window: Annotated[_Names, _WINDOW] = None
    reach: Annotated[Value, REACH] = None

    levels: Annotated[Any, Levels(Text("Levels, with their elevations", "Этажи и их отметки"))] = None
    model_origin: Annotated[
        _Names,
        Several(Text("The model's origin in the drawing", "Начало координат схемы на чертеже"), _COORDINATE, 2, 2),
    ] = None

    # The defaults of this floor's joints.
    slab: Annotated[Any, _JOINT["slab"]] = None
    head: Annotated[Any, _JOINT["head"]] = None  # the depths of the heads that are drawn
    concrete: Annotated[Any, _JOINT["concrete"]] = None
    steel: Annotated[Any, _JOINT["steel"]] = None
    shear_reinforcement: Annotated[Any, _JOINT["shear_reinforcement"]] = None
    method: Annotated[Any, _JOINT["method"]] = None
    compare: Annotated[Any, _JOINT["compare"]] = None
    options: Annotated[Any, _JOINT["options"]] = None
    loads: Annotated[Any, _JOINT["loads"]] = None
    notes: Annotated[Any, _JOINT["notes"]] = None
    show: Annotated[Any, _JOINT["show"]] = None

    required = ("drawing", "layers")

    @property
    def corners(self) -> list[float]:
        """Return the window's x0, y0, x1 and y1 in the drawing's unit; none if there is no sound window."""
        found = (
            [value for each in self.window if (value := number(each)) is not None]
            if isinstance(self.window, tuple)
            else []
        )
        return found if len(found) == 4 else []

    def rules(self) -> Iterator[Fault]:
        if (at := self.corners) and (at[0] == at[2] or at[1] == at[3]):
            yield Fault(_NO_AREA, key="window")


STOREY_KEYS = ("levels", "model_origin")
JOINT_KEYS = tuple(key for key, field in fields_of(FloorTable).items() if _JOINT.get(key) is field)


def depth_within(reach: float) -> float:
    """Return the thickness of the thickest slab that a reach is made for."""
    return reach / _REACH_IN_DEPTHS


def usual_reach(thickest: float) -> float:
    """Return how far round a support to look if the floor does not say, from the project's thickest slab, in mm."""
    return max(_LEAST_REACH, 100.0 * math.ceil(_REACH_IN_DEPTHS * thickest / 100))
