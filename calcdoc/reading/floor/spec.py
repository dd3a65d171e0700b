"""The keys of a `[[floor]]`."""

import math
from typing import Annotated

from calcdoc.engine.text import Text
from calcdoc.model.fields import LengthUnit, Name, Refused, Value
from calcdoc.model.supports import REACH
from calcdoc.model.tables import KeyTable, Nested, Several

_LEAST_REACH = 3000.0  # mm
_REACH_IN_DEPTHS = 16  # what the widest zone of selected bars needs

_Names = tuple[Value, ...] | Refused | None


def _layers(en: str, ru: str) -> Several:
    return Several(Text(en, ru), Name(Text("Layer", "Слой"), 255), 100, 1)


class Layers(KeyTable):
    slab: Annotated[_Names, _layers("Layer of the slab's outline", "Слой контура плиты")] = None
    supports: Annotated[_Names, _layers("Layer of supports", "Слой опор")] = None
    walls: Annotated[_Names, _layers("Layer of walls", "Слой стен")] = None
    openings: Annotated[_Names, _layers("Layer of openings", "Слой отверстий")] = None
    labels: Annotated[_Names, _layers("Layer of labels", "Слой марок")] = None

    required = ("slab", "supports walls", "labels")


class FloorTable(KeyTable):
    drawing: Annotated[Value, Name(Text("Drawing's file", "Файл чертежа"), 1000)] = None
    layers: Annotated[Layers | Refused | None, Nested(Text("Layers", "Слои"), Layers)] = None
    ignore: Annotated[
        _Names, Several(Text("Layers left out on purpose", "Исключённые слои"), Name(Text("Layer", "Слой"), 255), 1000)
    ] = None
    prefix: Annotated[Value, Name(Text("Prefix of ids", "Приставка к маркам"), 50, is_prose=True)] = None
    unit: Annotated[Value, LengthUnit(Text("Drawing's unit", "Единица чертежа"))] = None
    reach: Annotated[Value, REACH] = None

    required = ("drawing", "layers")


def usual_reach(thickest: float) -> float:
    """Return how far round a support to look if the floor does not say, from the project's thickest slab, in mm."""
    return max(_LEAST_REACH, 100.0 * math.ceil(_REACH_IN_DEPTHS * thickest / 100))
