"""Replaces steps of a method, in its procedures and in all that its plan reads, so that the two cannot differ."""

from collections.abc import Mapping, Sequence
from typing import Any, cast
from weakref import WeakKeyDictionary

from calcdoc.engine.nodes import AnyNode, Node, node, replacing, walk
from calcdoc.engine.procedure import Procedure

Swaps = Mapping[Any, Node]


@node
class _Together(Node):
    procedures: Sequence[Procedure]


class Amendments:
    """Gives the amending method's own form of any declaration of the method that it amends."""

    def __init__(self, procedures: Sequence[Procedure], swaps: Swaps, within: Mapping[Procedure, Swaps]) -> None:
        """`within` replaces further steps in one procedure alone. A plan is refused those, having no one value."""
        self._swaps, self._local = swaps, {step for each in within.values() for step in each}
        self._own = WeakKeyDictionary[Node, Node | None]()  # None where it is unchanged
        for old, new in zip(procedures, replacing(_Together(tuple(procedures)), swaps).procedures, strict=True):
            self._own[old] = replacing(new, within[old]) if old in within else None if new is old else new

    def __call__(self, declared: AnyNode) -> AnyNode:
        if declared not in self._own:
            reached, swaps = set(walk(declared)), dict[Node, Node]()
            while more := {old: new for old, new in self._swaps.items() if old in reached and old not in swaps}:
                swaps |= more
                reached.update(*map(walk, more.values()))
            if clash := reached & self._local:
                raise ValueError(f"{clash.pop()} places a contour, so it cannot be replaced in one procedure alone")
            self._own[declared] = replacing(declared, swaps) if swaps else None
        own = self._own[declared]
        return declared if own is None else cast(AnyNode, own)
