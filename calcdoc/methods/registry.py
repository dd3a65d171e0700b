"""The methods by kind of member and id. Each is imported when it is first asked for."""

from importlib import import_module

from calcdoc.engine.errors import Fault
from calcdoc.methods import loading
from calcdoc.methods.method import Method
from calcdoc.model.kinds import KINDS
from calcdoc.model.project import Member, SheetMember

BUILT_IN = frozenset(id for kind in KINDS.values() for id in kind.methods)

added: dict[tuple[str, str], Method] = {}  # users' own, by kind and id; they stand before installed ones


def names(kind: str) -> tuple[str, ...]:
    """Return the ids of a kind's methods. This loads the entry points, which `has` does only for an unknown id."""
    own = (id for of, id in (*added, *loading.installed(BUILT_IN).methods) if of == kind)
    return tuple(dict.fromkeys((*KINDS[kind].methods, *own)))


def has(kind: str, id: str) -> bool:
    if kind not in KINDS:  # a stored trace may name any
        return False
    return id in KINDS[kind].methods or (bool(id) and id not in BUILT_IN and ((kind, id) in added or id in names(kind)))


def find(kind: str, id: str) -> Method:
    if id not in KINDS[kind].methods:
        return added.get((kind, id)) or loading.installed(BUILT_IN).methods[kind, id]
    module, name = KINDS[kind].methods[id].split(":")
    method: Method = getattr(import_module(module, __package__), name)
    return method


def of_member(member: Member, id: str) -> Method:
    """Return the method that checks a member. A sheet brings its own."""
    method: Method = member.declared if isinstance(member, SheetMember) else find(member.kind, id)
    return method


def faults() -> list[Fault]:
    """Return the faults of the entry points that could not be loaded."""
    return loading.installed(BUILT_IN).faults
