"""Merges a member's keys with those that it inherits."""

from collections.abc import Mapping, Sequence
from typing import Any

from calcdoc.model.heads import SHAPE_KEYS, Head
from calcdoc.model.tables import KeyTable


def merged(inherited: KeyTable, own: Mapping[str, Any]) -> dict[str, Any]:
    """Lay the member's keys over the inherited ones. Tables merge key by key, and a list is replaced whole.

    The inherited values are already read, so a bare length keeps the unit that it was written under.
    """
    displaced = inherited.displaced(own, inherited)
    keys = {key: value for key, value in inherited.entries().items() if key not in displaced}
    for key, raw in own.items():
        base = keys.get(key)
        if key == "head" and isinstance(base, tuple):
            raw = _over_steps(base, raw)
        keys[key] = merged(base, raw) if isinstance(base, KeyTable) and isinstance(raw, Mapping) else raw
    return keys


def _over_steps(steps: tuple[Any, ...], raw: Any) -> Any:
    """Merge a head of one step as a table. Steps with no shapes of their own give depths to the inherited ones."""
    own = raw if isinstance(raw, list | tuple) else [raw]
    if len(own) != len(steps) or not all(isinstance(each, Mapping) for each in own):
        return raw
    if len(own) > 1 and any(key in each for each in own for key in SHAPE_KEYS):
        return raw
    return [merged(step, each) if isinstance(step, KeyTable) else each for step, each in zip(steps, own, strict=True)]


def with_head_depths(drawn: Mapping[str, Any], inherited: Any) -> Mapping[str, Any]:
    """Give the head of a floor's joint the inherited depths, if there is one for each of its steps."""
    steps = raw if isinstance(raw := drawn["head"], list | tuple) else [raw]
    if not isinstance(inherited, tuple) or [isinstance(each, Mapping) for each in steps] != [True] * len(inherited):
        return drawn
    depths = [{"depth": each.depth} if isinstance(each, Head) and each.depth else {} for each in inherited]
    return {**drawn, "head": [{**depth, **step} for step, depth in zip(steps, depths, strict=True)]}


def with_openings(found: KeyTable, own: Mapping[str, Any]) -> Mapping[str, Any]:
    """Add a member's own openings to those that a floor or a table gave it. Only `false` removes them."""
    earlier, more = found.entries().get("openings"), own.get("openings", False)
    if more is False or not isinstance(earlier, tuple):
        return own
    # Its own come first, so that a fault counts them as the project file does.
    return {**own, "openings": [*(more if isinstance(more, list | tuple) else [more]), *earlier]}


def overlaid(layers: Sequence[Any]) -> Any:
    """Lay unread values each over the one before, with tables merged key by key."""
    whole = None
    for layer in layers:
        if isinstance(whole, Mapping) and isinstance(layer, Mapping):
            layer = {**whole, **{key: overlaid([whole.get(key), raw]) for key, raw in layer.items()}}
        whole = layer
    return whole


def is_written(own: Any, dotted_key: str) -> bool:
    """Return whether the member itself gives this key, or the list that holds it."""
    for part in dotted_key.split("."):
        if not isinstance(own, Mapping):
            break
        if part not in own:
            return False
        own = own[part]
    return True
