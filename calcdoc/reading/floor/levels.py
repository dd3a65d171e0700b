"""The key `levels` of a `[[floor]]`: the storeys that one plan stands for."""

from collections.abc import Mapping
from typing import Any

from calcdoc.engine.text import Text
from calcdoc.model.fields import Context, Field, Name, quantity
from calcdoc.model.spelling import Unreadable, identity, shown

MAX_LEVELS = 300
SAME_LEVEL = 50.0  # mm: elevations that differ by no more are one level

_NAME = Name(Text("Level", "Этаж"), 50)
_ELEVATION = quantity("m", -10_000, 10_000, "Elevation", "Отметка")
_NO_TABLE = Text(
    'give from 1 to {n} levels, each with its elevation: levels = {{ "2" = "3.0 m", "3" = "6.0 m" }}',
    'задайте от 1 до {n} этажей с отметками: levels = {{ "2" = "3,0 м", "3" = "6,0 м" }}',
).format(n=MAX_LEVELS)
_OF_LEVEL = Text('level "{name}": ', "этаж «{name}»: ")
_DOTTED = Text("put a name with a point in quotes", "название с точкой заключите в кавычки")
_SAME_NAME = Text("another level has the same name; give each its own", "такое название уже есть; задайте другое")
_SAME_ELEVATION = Text(
    'level "{other}" has the same elevation; mend one of them', "у этажа «{other}» та же отметка; исправьте одну из них"
)


class Levels(Field, frozen=True):
    """A field that gives each level's elevation, in mm, by its name."""

    def read(self, raw: Any, context: Context) -> dict[str, float]:
        if not isinstance(raw, Mapping) or not 1 <= len(raw) <= MAX_LEVELS:
            raise Unreadable(_NO_TABLE)
        levels: dict[str, float] = {}
        for typed, elevation in raw.items():
            try:
                name, value = _level(typed, elevation, levels, context)
            except Unreadable as error:
                raise Unreadable(_OF_LEVEL.format(name=shown(typed)) + error.text) from None
            levels[name] = value
        return levels


def _level(typed: str, elevation: Any, earlier: Mapping[str, float], context: Context) -> tuple[str, float]:
    if isinstance(elevation, Mapping):
        raise Unreadable(_DOTTED)
    name, value = _NAME.read(typed, context).typed, float(_ELEVATION.read(elevation, context).value)
    for other, height in earlier.items():
        if identity(other) == identity(name):
            raise Unreadable(_SAME_NAME)
        if abs(height - value) <= SAME_LEVEL:
            raise Unreadable(_SAME_ELEVATION.format(other=other))
    return name, value
