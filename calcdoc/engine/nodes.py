"""Declarations form a graph of immutable nodes, which can be walked and amended."""

from collections.abc import Generator, Iterator, Mapping
from dataclasses import FrozenInstanceError, dataclass, field, fields, replace
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def node(kind: _Class) -> _Class:
    """Make a subclass of `Node` a dataclass. `Node` itself freezes it, since `frozen=True` slows the start."""
    dataclass(eq=False, repr=False)(kind)
    return kind


@node
class Node:
    """An immutable part of a declaration. It is equal only to itself."""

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
    """Yield the nodes of a kind under `root`, without looking inside those that are found."""
    waiting = list(root._links().values())
    while waiting:
        if isinstance(link := waiting.pop(), kind):
            yield link
        elif isinstance(link, Node):
            waiting += link._links().values()
        elif isinstance(link, tuple | list):
            waiting += link


def walk(root: Node) -> Iterator[Node]:
    """Yield `root` and every node under it, once, each after those that it refers to."""
    seen: set[Node] = set()
    waiting: list[tuple[Any, bool]] = [(root, False)]
    while waiting:
        link, opened = waiting.pop()
        if opened:
            yield link
        elif isinstance(link, tuple | list):
            waiting += [(item, False) for item in reversed(link)]
        elif isinstance(link, Node) and link not in seen:
            seen.add(link)
            waiting += [(link, True), (list(link._links().values()), False)]


def replacing(root: AnyNode, swaps: Mapping[Any, Node]) -> AnyNode:
    """Return a copy of `root` with some nodes replaced, checked anew. A replacement may refer to what it replaces."""
    if unused := set(swaps).difference(walk(root)):
        unused -= {each for old, new in swaps.items() for each in walk(new) if each is not old}
    if unused:
        raise ValueError(f"nothing to replace: {', '.join(sorted(map(str, unused)))}")
    done: dict[Node, Node] = {}

    def rewrite(link: Any) -> Generator[Any, Any, Any]:
        """Yield each part in place of a recursive call, and be sent that part rewritten."""
        if isinstance(link, tuple | list):
            items = []
            for item in link:
                items.append((yield item))
            return link if all(new is old for new, old in zip(items, link, strict=True)) else tuple(items)
        if not isinstance(link, Node):
            return link
        if link not in done:
            links = link._links()
            parts = yield list(links.values())
            changed = {name: new for name, new in zip(links, parts, strict=True) if new is not links[name]}
            done[link] = replace(link, **changed) if changed else link
            if link in swaps:
                done[link] = yield swaps[link]
        return done[link]

    # The swaps come first, or a replacement that `root` holds already would be applied to itself.
    calls = [rewrite([*swaps, root])]
    result: Any = None
    while calls:
        try:
            calls.append(rewrite(calls[-1].send(result)))
            result = None
        except StopIteration as returned:
            calls.pop()
            result = returned.value
    rewritten: AnyNode = result[-1]
    return rewritten
