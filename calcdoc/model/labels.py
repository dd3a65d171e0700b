"""What the schema says of a dotted key, for listing a member's inputs."""

from typing import NamedTuple

from calcdoc.engine.text import Text
from calcdoc.model.fields import Field
from calcdoc.model.kinds import KINDS
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of


class Label(NamedTuple):
    titles: tuple[Text, ...]  # from the outermost table to the key itself
    unit: str | None  # None for a word or a switch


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
    return Label(tuple(titles), getattr(field, "unit", None))


def is_key(kind: str, key: str) -> bool:
    """Return whether a project file may hold this dotted key; a load's is "loads.F"."""
    try:
        label_of(kind, key.replace("loads.", "loads.1."))
    except KeyError:
        return False
    return not key.startswith("options")
