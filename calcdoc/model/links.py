"""Finds the inputs of a member that are formulas of sheets' values."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from calcdoc.engine.trace import Given, Link, SheetValue
from calcdoc.model.load_list import LoadList
from calcdoc.model.project import Member
from calcdoc.model.project_trace import MemberTrace

IN_TEXT = "links."  # the start of the key of a value that a sheet's own text takes from another sheet


class Linked(NamedTuple):
    """One input that is a formula."""

    key: str  # as in the project file; a load's is "loads.F"
    load: str  # its name; "" for an input of the member
    given: Given
    link: Link


def is_formula(raw: Any) -> bool:
    return isinstance(raw, str) and raw.lstrip().startswith("=")


def has_formula(raw: Any) -> bool:
    """Return whether a formula stands anywhere in a part of a project file."""
    if isinstance(raw, Mapping | list):
        return any(map(has_formula, raw.values() if isinstance(raw, Mapping) else raw))
    return is_formula(raw)


def linked_inputs(member: Member | MemberTrace) -> Iterator[Linked]:
    groups = [("", "", member.given), *((f"options.{id}.", "", each) for id, each in member.options.items())]
    if isinstance(member, MemberTrace):
        groups += (("loads.", load.name, load.given) for load in member.results[0].loads)
    else:  # a table's cells hold no formulas
        loads = member.loads.written if isinstance(member.loads, LoadList) else member.loads
        groups += (("loads.", load.name, load.given) for load in loads)
    for prefix, load, inputs in groups:
        yield from (Linked(prefix + key, load, given, given.link) for key, given in inputs.items() if given.link)


def sheet_values(member: Member | MemberTrace) -> list[SheetValue]:
    """Return the values that a member takes from sheets, each once."""
    return list({(it.sheet, it.name): it for each in linked_inputs(member) for it in each.link.values}.values())


def feeders(members: Iterable[Member | MemberTrace], sheets: Mapping[str, Member | MemberTrace]) -> list[str]:
    """Return the ids of the `sheets` that feed these members, directly or not. Each comes after those that feed it."""
    found: dict[str, None] = {}
    seen: set[str] = set()
    stack = [(it.sheet, False) for member in members for it in sheet_values(member)][::-1] if sheets else []
    while stack:
        id, is_done = stack.pop()
        if is_done:
            found[id] = None
        elif id in sheets and id not in seen:
            seen.add(id)
            stack += [(id, True), *((it.sheet, False) for it in reversed(sheet_values(sheets[id])))]
    return list(found)
