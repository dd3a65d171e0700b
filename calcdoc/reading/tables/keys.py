"""The keys that a table's columns can give, and the headers that stand for them."""

from collections.abc import Iterable, Iterator
from functools import cache

from calcdoc.model.fields import Field, Grade, Switch
from calcdoc.model.kinds import KINDS, load_tables
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of

ID, NAME, LOAD = "id", "loads.name", "loads."
ELEMENTS = "elements."
MAX_ROW_OPENINGS = 9
NUMBERED = ("openings", "head")  # lists whose items have columns of their own: "head.2.cx"

_ALIASES = {"Марка": ID, "РСУ": NAME, "Сочетание": NAME, "Загружение": NAME}
_PREFERRED = ("support.", "concrete.gamma_b1")  # among keys with the same last part


def _scalars(table: type[KeyTable], prefix: str = "") -> Iterator[tuple[str, Field]]:
    for key, field in fields_of(table).items():
        if prefix == LOAD and isinstance(field, Switch):
            continue  # a table's loads are numbers
        if isinstance(field, Nested):
            yield from _scalars(field.table, f"{prefix}{key}.")
        elif key in NUMBERED and isinstance(field, Several) and isinstance(field.item, Nested):
            for place in range(1, min(field.most, MAX_ROW_OPENINGS) + 1):
                yield from _scalars(field.item.table, f"{key}.{place}.")
        elif key == "compare" or prefix == ELEMENTS or not (isinstance(field, Several) or key in ("unit", "options")):
            yield prefix + key, field


@cache
def keys_of(holds: str, kinds: tuple[str, ...], has_analysis: bool = False) -> dict[str, Field]:
    """Return the fields that a table can give, by dotted key. Its loads ("loads.F") are those of these `kinds`.

    With no forces from an analysis in the project, a column such as "node" is the table's own, and no element.
    """
    own = dict(_scalars(KINDS[holds].table)) if holds in load_tables() else {ID: fields_of(KINDS[kinds[0]].table)[ID]}
    own = {key: field for key, field in own.items() if has_analysis or not key.startswith(ELEMENTS)}
    return own | {key: field for kind in kinds for key, field in _scalars(load_tables()[kind], LOAD)}


def spellings(keys: dict[str, Field]) -> dict[str, str]:
    """Return each header's key. A header that could be several keys has them all, divided by spaces."""
    by_last: dict[str, list[str]] = {}
    found = dict(_ALIASES)
    for key, field in keys.items():
        table, _, last = key.rpartition(".")
        if table.startswith(NUMBERED) and table.endswith(".1"):
            found[table.removesuffix("1") + last] = key
        elif not table.startswith(NUMBERED):
            by_last.setdefault(last, []).append(key)
        if isinstance(field, Grade):
            found[table] = key
    for last, rivals in by_last.items():
        found[last] = " ".join([key for key in rivals if key.startswith(_PREFERRED)] or rivals)
    return found | {key: key for key in keys}


def short(keys: Iterable[str]) -> str:
    return ", ".join(key.removeprefix(LOAD) for key in keys)
