"""Holds a stored member against what the installed methods make of its inputs."""

import math
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from msgspec import Struct

from calcdoc.audit.findings import Finding, Kind, place, shown, step
from calcdoc.engine.records import replace
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.trace import Entry, LoadRow, Result, Statement

# Wider than rounding: a search for a smooth peak finds its place to only half the digits.
_RELATIVE, _ABSOLUTE = 1e-6, 1e-9
_DIFFERS = Text(
    "the report has {stored}, and the installed method gives {worked}",
    "в отчёте {stored}, а установленный метод даёт {worked}",
)
_OTHER_FORMULA = Text(
    "the installed method has another formula or condition, with the same value",
    "в установленном методе другая формула или условие, значение то же",
)
_ABSENT = Text("nothing", "ничего")

Difference = tuple[list[Text], object, object]  # where, from the outside in, and the two values


def result_findings(id: str, stored: Result, fresh: Result, otherwise: Kind) -> Iterator[Finding]:
    """The first difference: in a step if there is one, else in the verdict, else in wording, tables or drawings.

    The last is of the kind `otherwise`.
    """
    for where, text in _step_differences(stored, fresh):
        outcome = Text(
            "; the result was {old} ({was}), and is now {new} ({now})",
            "; результат был {old} ({was}), стал {new} ({now})",
        ).format(old=stored.verdict, was=shown(stored.utilization), new=fresh.verdict, now=shown(fresh.utilization))
        yield Finding("changed", place(id, stored.method.id, where), text + outcome)
        return
    if is_confirmed(stored, fresh):
        yield from other_findings(place(id, stored.method.id), stored, fresh, otherwise)
    else:
        yield from other_findings(place(id, stored.method.id), _worded_as(fresh, stored), fresh, "changed")


def is_confirmed(stored: Result, fresh: Result) -> bool:
    """Whether the verdicts and the utilizations are the same, under every load."""
    return not _difference(_worded_as(fresh, stored), fresh)


def _worded_as(fresh: Result, stored: Result) -> Result:
    return replace(stored, method=fresh.method, warnings=fresh.warnings, remarks=fresh.remarks, workings=fresh.workings)


def other_findings(where: Text, stored: object, fresh: object, kind: Kind) -> Iterator[Finding]:
    if found := _difference(stored, fresh):
        path, old, new = found
        yield Finding(kind, place(where, *path), _DIFFERS.format(stored=_brief(old), worked=_brief(new)))


def _step_differences(stored: Result, fresh: Result) -> Iterator[tuple[Text, Text]]:
    old, new = (
        {(working.id, entry.name): entry for working in result.workings for entry in working.entries()}
        for result in (stored, fresh)
    )
    for key, entry in old.items():
        if (other := new.get(key)) and _difference(entry.value, other.value):
            values = {"stored": shown(entry.value, entry.unit), "worked": shown(other.value, other.unit)}
            yield step(entry), _DIFFERS.format(**values)
        elif other and _difference((entry.term, entry.facts), (other.term, other.facts)):
            yield step(entry), _OTHER_FORMULA
    for key, entry in (old | new).items():
        if (key in old) != (key in new):
            value = shown(entry.value, entry.unit)
            yield (
                step(entry),
                _DIFFERS.format(stored=value if key in old else _ABSENT, worked=value if key in new else _ABSENT),
            )


def _difference(old: Any, new: Any) -> Difference | None:
    if type(old) is type(new) and old == new:
        return None
    if _is_number(old) and _is_number(new):
        return None if math.isclose(old, new, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE) else ([], old, new)
    if type(old) is not type(new):
        return [], old, new
    if isinstance(old, Text):  # amounts inside it may differ in their last digits
        differs = any(_difference(tuple(old.pieces(each)), tuple(new.pieces(each))) for each in LANGUAGES)
        return ([], old, new) if differs else None
    if isinstance(old, tuple):
        return next(filter(None, (_difference(*pair) for pair in zip_longest(old, new))), None)
    if isinstance(old, dict):
        return next(filter(None, (_difference(old.get(key), new.get(key)) for key in old | new)), None)
    if not isinstance(old, Struct):
        return [], old, new
    # Where an input was read from is not known to a rebuilt member.
    for name in (name for name in old.__struct_fields__ if name != "origin"):
        if found := _difference(getattr(old, name), getattr(new, name)):
            named = _name(old)
            path = found[0] or [Text.verbatim(name)]
            return [named, *path] if named else path, found[1], found[2]
    return None


def _is_number(value: object) -> bool:
    return isinstance(value, float | int) and not isinstance(value, bool)


def _name(held: object) -> Text | None:
    if isinstance(held, Entry):
        return step(held)
    if isinstance(held, LoadRow):
        return Text("load {name}", "сочетание {name}").format(name=held.name)
    words = held.text if isinstance(held, Statement) else getattr(held, "caption", None)
    return shown(words) if words else None


def _brief(value: object) -> Text:
    if value is None:
        return _ABSENT
    if isinstance(value, Struct) and not isinstance(value, Text):
        return _name(value) or Text.verbatim(type(value).__name__)
    return shown(value)
