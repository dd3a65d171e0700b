"""Merges a member's keys with those that it inherits."""

from collections.abc import Mapping
from typing import Any

from calcdoc.model.tables import Table


def merged(inherited: Table, own: Mapping[str, Any]) -> dict[str, Any]:
    """The member's keys over the inherited ones. Tables merge key by key, and a list is replaced whole.

    The inherited values are already read, so a bare length keeps the unit that it was written under.
    """
    displaced = inherited.displaced(own, inherited)
    keys = {key: value for key, value in inherited.entries().items() if key not in displaced}
    for key, raw in own.items():
        base = keys.get(key)
        keys[key] = merged(base, raw) if isinstance(base, Table) and isinstance(raw, Mapping) else raw
    return keys


def is_written(own: Any, dotted_key: str) -> bool:
    """Whether the member itself gives this key, or the list that holds it."""
    for part in dotted_key.split("."):
        if not isinstance(own, Mapping):
            break
        if part not in own:
            return False
        own = own[part]
    return True
