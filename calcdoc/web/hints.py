"""What the form says beside a field: the value as it was read, and hints that are no faults."""

import re
from collections.abc import Iterator
from functools import cache

from calcdoc.engine.text import Amount, Text
from calcdoc.engine.units import Language
from calcdoc.model.fields import Quantity
from calcdoc.model.kinds import KINDS
from calcdoc.model.project import Member
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of

_USUAL_GAP = 50.0  # mm from the tension face to the bars' centre, which few slabs exceed
_DEPTH_LAGS = Text(
    "The effective depth is {gap} less. Strength follows it, not the thickness: change both.",
    "Рабочая высота меньше на {gap}. Прочность зависит от неё, а не от толщины: меняйте обе.",
)


def _units_in(table: type[KeyTable], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, field in fields_of(table).items():
        inner = field.item if isinstance(field, Several) else field
        if isinstance(inner, Nested):
            yield from _units_in(inner.table, f"{prefix}{key}.")
        elif isinstance(inner, Quantity) and inner.unit:
            yield prefix + key, inner.unit


@cache
def _units(kind: str) -> dict[str, str]:
    return dict(_units_in(KINDS[kind].table))


def hints_of(member: Member, language: Language) -> dict[str, str]:
    """Return the words to show beside a member's filled fields, by key."""
    sizes = {key: given.value for key, given in member.given.items() if isinstance(given.value, float)}
    hints = {}
    for key, value in sizes.items():
        if unit := _units(member.kind).get(re.sub(r"\.\d+", "", key)):
            read = Text.verbatim("{it}").format(it=Amount(value, unit))
            typed = "".join(member.given[key].typed.split())
            if all(typed != "".join(words.split()) for words in (read.plain("en"), read.plain("ru"))):
                hints[key] = f"= {read.plain(language)}"
    depths = [sizes[key] for key in ("slab.h0", "slab.h0x", "slab.h0y") if key in sizes]
    if depths and (gap := sizes.get("slab.h", 0.0) - max(depths)) > _USUAL_GAP:
        lag = _DEPTH_LAGS.format(gap=Amount(gap, "mm")).plain(language)
        hints["slab.h"] = ". ".join(filter(None, (hints.get("slab.h"), lag)))
    return hints
