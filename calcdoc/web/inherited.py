"""Finds the values that a member takes from the defaults, a floor or a table, for its empty fields to show."""

from collections.abc import Iterator, Mapping
from typing import Any

from calcdoc.engine.trace import Given
from calcdoc.model.heads import HEAD
from calcdoc.model.project import Member
from calcdoc.model.spelling import shown
from calcdoc.reading.defaults import is_written
from calcdoc.reading.drawn import GEOMETRY
from calcdoc.reading.gathering import GatheredMember
from calcdoc.web.wire import Json


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, Given]]:
    if isinstance(value, Mapping | list | tuple):
        for name, inner in value.items() if isinstance(value, Mapping) else enumerate(value, 1):
            yield from _flat(inner, f"{key}.{name}" if key else str(name))
    elif value is not False or key.startswith(("options", "inputs")):
        yield key, value if isinstance(value, Given) else Given("", value if isinstance(value, str) else shown(value))


def _defaults_of(entry: GatheredMember, data: Json) -> Json:
    of_kind = defaults.get(entry.kind) if isinstance(defaults := data.get("defaults"), dict) else None
    passed_over = (
        *(GEOMETRY if entry.is_drawn else ()),
        *(("loads",) if entry.shares or entry.forces or entry.paired else ()),
    )
    return {key: each for key, each in of_kind.items() if key not in passed_over} if isinstance(of_kind, dict) else {}


def _is_kept(key: str, member: Member) -> bool:
    """Return whether the member has this key. A point is written as a pair, but held as x and y."""
    point, _, place = key.rpartition(".")
    return key in member.given or (place in ("1", "2") and f"{point}.x" in member.given)


def inherited_by(entry: GatheredMember, member: Member | None, data: Json) -> Json:
    """Return a member's inherited values by key, even if it has faults. A value from the defaults has no origin."""
    own, defaults = entry.own or {}, _defaults_of(entry, data)
    found = {
        key: {"typed": given.typed, "origin": None if layer is defaults else given.origin}
        for layer in (defaults, *entry.found)
        for key, given in _flat(layer)
        if key != "id" and not is_written(own, key)
    }
    if member is None:
        return found
    # The member tells what gave way to an alternative, and numbers a floor's openings after its own.
    apart = (
        "method",
        "compare",
        "options",
        "notes",
        "show",
        *(() if entry.shares or entry.forces or entry.paired else ("loads",)),
    )
    found = {key: each for key, each in found.items() if _is_kept(key, member) or key.startswith(apart)}
    count = len(own["openings"]) if isinstance(own.get("openings"), list) else int("openings" in own)
    # A drawn head takes its depth from the defaults, though not its shape.
    depths = (key for key in member.given if key.startswith(HEAD) and key not in found and not is_written(own, key))
    found |= {key: {"typed": member.given[key].typed, "origin": None} for key in depths}
    return found | {
        key: {"typed": given.typed, "origin": given.origin}
        for key, given in member.given.items()
        if given.origin and key.startswith("openings.") and int(key.split(".")[1]) > count
    }
