"""What the schema says of a dotted key, and the tables that such keys stand for."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from calcdoc.engine.text import Text
from calcdoc.model.fields import Field
from calcdoc.model.kinds import KINDS
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of

_MAX_KEY_DEPTH = 8


class Label(NamedTuple):
    titles: tuple[Text, ...]  # from the outermost table to the key itself
    unit: str | None  # None for a word or a switch
    field: Field | None


def label_of(kind: str, key: str) -> Label:
    """Return a dotted key's titles and unit: "openings.2.cx" has the titles "Opening 2" and that of `cx`."""
    table: type[KeyTable] = KINDS[kind].table
    titles: list[Text] = []
    field: Field | None = None
    for part in key.split("."):
        if isinstance(field, Several):
            field = field.item
            titles[-1] = field.title + Text.verbatim(f" {part}")
        elif field is not None and not isinstance(field, Nested):  # such as an input that a user's method declares
            raise KeyError(key)
        else:
            field = fields_of(table)[part]
            titles.append(field.title)
        if isinstance(field, Nested):
            table = field.table
    return Label(tuple(titles), getattr(field, "unit", None), field)


def is_key(kind: str, key: str) -> bool:
    """Return whether a project file may hold this dotted key; a load's is "loads.F"."""
    try:
        label_of(kind, key.replace("loads.", "loads.1."))
    except KeyError:
        return False
    return not key.startswith("options")


def nested(given: Mapping[str, Any]) -> dict[str, Any]:
    """Turn dotted keys into the tables and lists of a project file."""
    tables: dict[str, Any] = {}
    for key, raw in given.items():
        *path, last = key.split(".", _MAX_KEY_DEPTH)
        table = tables
        for part in path:
            if not isinstance(table.get(part), dict):
                table[part] = {}
            table = table[part]
        table[last] = raw
    return {key: _listed(each) for key, each in tables.items()}


def _listed(held: Any) -> Any:
    if not isinstance(held, dict):
        return held
    if held.keys() == {str(number) for number in range(1, len(held) + 1)}:
        return [_listed(held[key]) for key in sorted(held, key=int)]
    return {key: _listed(each) for key, each in held.items()}
