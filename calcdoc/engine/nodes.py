"""Declarations form a graph of immutable nodes, which can be walked and amended."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar


@dataclass(frozen=True, eq=False, repr=False)
class Node:
    """Equal only to itself."""

    def _links(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self) if field.init}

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
    reached = {*walk(root), *(node for old, new in swaps.items() for node in walk(new) if node is not old)}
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
