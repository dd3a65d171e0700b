"""Declarations form a graph of immutable nodes, which can be walked and amended."""

from collections.abc import Iterator, Mapping
from dataclasses import FrozenInstanceError, dataclass, field, fields, replace
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def node(kind: _Class) -> _Class:
    """For every kind of node. `Node` freezes them all, where `frozen=True` would compile code for each at the start."""
    dataclass(eq=False, repr=False)(kind)
    return kind


@node
class Node:
    """Equal only to itself."""

    def __setattr__(self, name: str, value: object) -> None:
        if name in self.__dict__:
            raise FrozenInstanceError(f"cannot assign to {name}")
        self.__dict__[name] = value

    def _links(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self) if each.init}

    def _derive(self, **derived: object) -> None:
        """Set the attributes that follow from the others, while the node is being made."""
        self.__dict__.update(derived)


AnyNode = TypeVar("AnyNode", bound=Node)


def parts_of(root: Node, kind: type[AnyNode]) -> Iterator[AnyNode]:
    """The nearest nodes of a kind under `root`."""
    waiting = list(root._links().values())
    while waiting:
        if isinstance(link := waiting.pop(), kind):
            yield link
        elif isinstance(link, Node):
            waiting += link._links().values()
        elif isinstance(link, tuple | list):
            waiting += link


def walk(root: Node) -> Iterator[Node]:
    """Every node under `root`, once, each after those that it refers to."""
    seen: set[Node] = set()

    def visit(link: object) -> Iterator[Node]:
        if isinstance(link, tuple | list):
            for item in link:
                yield from visit(item)
        elif isinstance(link, Node) and link not in seen:
            seen.add(link)
            yield from visit(list(link._links().values()))
            yield link

    return visit(root)


def replacing(root: AnyNode, swaps: Mapping[Any, Node]) -> AnyNode:
    """A copy of `root` with some nodes replaced, and checked anew. A replacement may refer to what it replaces."""
    reached = {*walk(root), *(each for old, new in swaps.items() for each in walk(new) if each is not old)}
    if unused := set(swaps) - reached:
        raise ValueError(f"nothing to replace: {', '.join(sorted(map(str, unused)))}")
    done: dict[Node, Node] = {}

    def rewrite(link: Any) -> Any:
        if isinstance(link, tuple | list):
            items = [rewrite(item) for item in link]
            return link if all(new is old for new, old in zip(items, link, strict=True)) else tuple(items)
        if not isinstance(link, Node):
            return link
        if link not in done:
            changed = {name: new for name, old in link._links().items() if (new := rewrite(old)) is not old}
            done[link] = replace(link, **changed) if changed else link
            if link in swaps:
                done[link] = rewrite(swaps[link])
        return done[link]

    for old in swaps:  # first, or a replacement that `root` holds already would be applied to itself
        rewrite(old)
    rewritten: AnyNode = rewrite(root)
    return rewritten
