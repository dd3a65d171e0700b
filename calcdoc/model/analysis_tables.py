"""The keys that tie a project to an analysis model: a joint's `elements`, and a [[combination]] of load cases."""

from collections.abc import Mapping
from math import isfinite
from typing import Annotated, Any

from calcdoc.engine.text import Text
from calcdoc.model.fields import Context, Field, Name, Refused, Value
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.model.tables import KeyTable, Several

MAX_BARS = 50  # in one column
MAX_COMBINATIONS = 2_000
MAX_FACTORS = 200

_MAX_FACTOR = 100
_BAR = Name(Text("Bar", "Стержень"))
_Bars = tuple[Value, ...] | Refused | None


class ElementsTable(KeyTable):
    below: Annotated[_Bars, Several(Text("Column below", "Нижняя колонна"), _BAR, MAX_BARS, 1)] = None
    above: Annotated[_Bars, Several(Text("Column above", "Верхняя колонна"), _BAR, MAX_BARS, 1)] = None
    node: Annotated[Value, Name(Text("Node with a reaction", "Узел с реакцией"))] = None

    alternatives = (("below above", "node"),)
    required = ("below above node",)


class Factors(Field, frozen=True):
    """A field that gives the factor of each load case, by its name in the export."""

    def read(self, raw: Any, context: Context) -> dict[str, float]:
        if not isinstance(raw, Mapping) or not 0 < len(raw) <= MAX_FACTORS:
            text = Text(
                "give from 1 to {n} load cases, as in factors = {{ Dead = 1.35, Live = 1.5 }}",
                "задайте от 1 до {n} загружений, например factors = {{ 1 = 1.1, 2 = 1.3 }}",
            )
            raise Unreadable(text.format(n=MAX_FACTORS))
        for case, factor in raw.items():
            if type(factor) not in (int, float) or not abs(factor) <= _MAX_FACTOR or not isfinite(factor):
                text = Text(
                    'the factor of "{case}" must be a number from −{n} to {n}, without quotes; put a name that has a '
                    "point in quotes",
                    "коэффициент загружения «{case}» должен быть числом от −{n} до {n}, без кавычек; имя с точкой "
                    "заключите в кавычки",
                )
                raise Unreadable(text.format(case=shown(case), n=_MAX_FACTOR))
        return {case: float(factor) for case, factor in raw.items()}


class CombinationTable(KeyTable):
    name: Annotated[Value, Name(Text("Name", "Название"), longest=100)] = None
    factors: Annotated[Any, Factors(Text("Factors of the load cases", "Коэффициенты загружений"))] = None

    required = ("name", "factors")
