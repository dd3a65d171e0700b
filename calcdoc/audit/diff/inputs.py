"""Finds what differs between the inputs of two revisions of a member."""

import math
from collections import deque
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from calcdoc.engine.steps import Read
from calcdoc.engine.trace import LOAD, Given, LoadRow, file_key
from calcdoc.methods import registry
from calcdoc.model.kinds import KINDS
from calcdoc.model.project_trace import MemberTrace
from calcdoc.model.spelling import identity

Scalar = float | str | bool
Pair = tuple[LoadRow | None, LoadRow | None]

_ZERO = 1e-9  # in base units


@dataclass(frozen=True)
class InputChange:
    key: str  # as in the project file; a load's is "loads.F"
    old: Given | None
    new: Given | None
    load: str = ""


def same(old: Scalar | None, new: Scalar | None) -> bool:
    """Return whether two values are equal, but for what a change of units or of computer does to a float."""
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-9, abs_tol=_ZERO)
    return old == new


@cache
def _declared(kind: str, method: str) -> list[tuple[str, Scalar]]:
    """Return the defaults that a method declares, by key; none if it is not installed here."""
    if not registry.has(kind, method):
        return []
    read = (node for node in registry.find(kind, method).nodes if isinstance(node, Read) and not node.rows)
    return [(file_key(node.key, method), node.fallback()) for node in read if node.fallback() is not None]


def defaults_of(member: MemberTrace) -> dict[str, Scalar]:
    """Return the default of each key on which all the member's methods agree, preferring the trace's own values."""
    found: dict[str, list[Scalar]] = {}
    for result in member.results:
        used = [
            (file_key(entry.key, result.method.id), entry.value)
            for working in result.workings
            for entry in working.entries()
            if entry.kind == "default"
        ]
        keys = {key for key, _ in used}
        for key, value in (*used, *(each for each in _declared(member.kind, result.method.id) if each[0] not in keys)):
            found.setdefault(key, []).append(value)
    zeros = KINDS[member.kind].zeros if member.kind in KINDS else ()
    defaults: dict[str, Scalar] = dict.fromkeys(zeros, 0.0)
    defaults |= {key: values[0] for key, values in found.items() if all(same(values[0], each) for each in values)}
    own = member.given.get("concrete.gamma_b1")  # a load without this factor takes the concrete's
    if (factor := own.value if own else defaults.get("concrete.gamma_b1")) is not None:
        defaults["loads.gamma_b1"] = factor
    return defaults


class Inputs:
    def __init__(self, old: MemberTrace, new: MemberTrace) -> None:
        self._members = (old, new)
        self._defaults = (defaults_of(old), defaults_of(new))
        self.loads = self._paired(old.results[0].loads, new.results[0].loads)

    def changes(self) -> Iterator[InputChange]:
        """Yield the changed inputs of the member, of its options, and of the loads that both revisions have."""
        yield from self._between(_keyed(self._members[0]), _keyed(self._members[1]))
        for old, new in self.loads:
            if old and new:
                yield from self._between(_load_keyed(old), _load_keyed(new), new.name)

    def _between(self, old: Mapping[str, Given], new: Mapping[str, Given], load: str = "") -> Iterator[InputChange]:
        for key in {**new, **old}:
            before, after = (
                side[key].value if key in side else defaults.get(key)
                for side, defaults in zip((old, new), self._defaults, strict=True)
            )
            if not same(before, after):
                yield InputChange(key, old.get(key), new.get(key), load)

    def _paired(self, old: Sequence[LoadRow], new: Sequence[LoadRow]) -> list[Pair]:
        """Pair old and new loads by name. Unnamed loads are named by their place, so they are first paired by value."""
        by_values: dict[Hashable, deque[int]] = {}
        for place, load in enumerate(old):
            if load.name == str(place + 1):
                by_values.setdefault(self._values(load, 0), deque()).append(place)
        partners: dict[int, int] = {}
        for place, load in enumerate(new):
            if load.name == str(place + 1) and (twins := by_values.get(self._values(load, 1))):
                partners[place] = twins.popleft()
        taken = set(partners.values())
        left = {identity(load.name): place for place, load in enumerate(old) if place not in taken}
        pairs: list[Pair] = []
        for place, load in enumerate(new):
            partner = partners[place] if place in partners else left.pop(identity(load.name), None)
            pairs.append((None if partner is None else old[partner], load))
        return [*pairs, *((old[place], None) for place in left.values())]

    def _values(self, load: LoadRow, side: int) -> Hashable:
        return frozenset(
            (key, f"{given.value:.10g}" if isinstance(given.value, float) else given.value)
            for key, given in _load_keyed(load).items()
            if not same(given.value, self._defaults[side].get(key))
        )


def _keyed(member: MemberTrace) -> dict[str, Given]:
    options = {f"options.{id}.{name}": given for id, each in member.options.items() for name, given in each.items()}
    return member.given | options


def _load_keyed(load: LoadRow) -> dict[str, Given]:
    return {file_key(LOAD + key, ""): given for key, given in load.given.items()}
