"""Compares a stored member with what the installed methods make of its inputs."""

import math
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from msgspec import Struct

from calcdoc.audit.verify.findings import Finding, Kind, place, shown, step
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.trace import Entry, LoadRow, Result, Statement

# Wider than rounding: a search for a smooth peak finds its place to only half the digits.
_RELATIVE, _ABSOLUTE = 1e-6, 1e-9
_UNPRINTED = 5e-4  # half a utilization's last printed digit: another version may round a joint's points otherwise
_STANDS = Text("the result stands", "результат прежний")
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


def result_findings(id: str, stored: Result, fresh: Result, same_version: bool) -> Iterator[Finding]:
    """Yield the first difference: in a step if there is one, else in the verdict, else in wording, tables or drawings.

    Another version may reach the same result by other steps or in other axes, so only another result is a change.
    """
    where = place(id, stored.method.id)
    confirmed = is_confirmed(stored, fresh, same_version)
    kind: Kind = "reworded" if confirmed and not same_version else "changed"
    if not confirmed and not same_version and _same_outcome(stored, fresh):  # no step tells of the other loads
        for old, new in zip(stored.loads, fresh.loads, strict=False):
            if not _same_outcome(old, new):
                yield Finding(kind, place(where, _name(old) or ""), _outcomes(old, new))
                return
    for name, text in _step_differences(stored, fresh, rows=same_version):
        outcome = _STANDS if kind == "reworded" else _outcomes(stored, fresh)
        yield Finding(kind, place(where, name), text + Text.verbatim("; ") + outcome)
        return
    if not same_version and not _same_outcome(stored, fresh):
        yield Finding(kind, where, _outcomes(stored, fresh))
    else:
        yield from other_findings(where, stored if confirmed else _worded_as(fresh, stored), fresh, kind)


def is_confirmed(stored: Result, fresh: Result, same_version: bool) -> bool:
    """Return whether the verdicts and the utilizations are the same, under every load."""
    if same_version:
        return not _difference(_worded_as(fresh, stored), fresh)
    if [load.name for load in stored.loads] != [load.name for load in fresh.loads]:
        return False
    # Of loads that tie, another version may let either govern.
    governing = [load for load in stored.loads if load.governs]
    return (
        _same_outcome(stored, fresh)
        and all(map(_same_outcome, stored.loads, fresh.loads))
        and ([load.name for load in governing] == [stored.load] if stored.loads else stored.load == fresh.load)
        and all(_same_outcome(load, stored) for load in governing)
    )


def _same_outcome(old: Result | LoadRow, new: Result | LoadRow) -> bool:
    if old.utilization is None or new.utilization is None:
        return (old.verdict, old.utilization) == (new.verdict, new.utilization)
    return old.verdict == new.verdict and math.isclose(
        old.utilization, new.utilization, rel_tol=_RELATIVE, abs_tol=_UNPRINTED
    )


def _outcomes(old: Result | LoadRow, new: Result | LoadRow) -> Text:
    form = Text(
        "the result was {old} ({was}), and is now {new} ({now})", "результат был {old} ({was}), стал {new} ({now})"
    )
    return form.format(old=old.verdict, was=shown(old.utilization), new=new.verdict, now=shown(new.utilization))


def _worded_as(fresh: Result, stored: Result) -> Result:
    return replace(stored, method=fresh.method, warnings=fresh.warnings, remarks=fresh.remarks, workings=fresh.workings)


def other_findings(where: Text, stored: object, fresh: object, kind: Kind) -> Iterator[Finding]:
    if found := _difference(stored, fresh):
        path, old, new = found
        yield Finding(kind, place(where, *path), _DIFFERS.format(stored=_brief(old), worked=_brief(new)))


def _step_differences(stored: Result, fresh: Result, rows: bool) -> Iterator[tuple[Text, Text]]:
    """Yield the steps that differ. Without `rows`, skip a contour's elements, which may be renumbered or turned."""
    old, new = (
        {
            (working.id, entry.name): entry
            for working in result.workings
            for entry in working.entries()
            if rows or not entry.row
        }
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
    if isinstance(old, Text) and isinstance(new, Text):  # amounts inside it may differ in their last digits
        for one, other in ((old, new), (old.for_reviewer(), new.for_reviewer())):
            if any(_difference(tuple(one.pieces(each)), tuple(other.pieces(each))) for each in LANGUAGES):
                return [], one, other
        return None
    if type(old) is not type(new):
        return [], old, new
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
    words = held.text if isinstance(held, Statement | Remark) else getattr(held, "caption", None)
    return shown(words) if words else None


def _brief(value: object) -> Text:
    if value is None:
        return _ABSENT
    if isinstance(value, Struct) and not isinstance(value, Text):
        return _name(value) or Text.verbatim(type(value).__name__)
    return shown(value)
