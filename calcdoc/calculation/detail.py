"""Decides which members a report works in full."""

from collections.abc import Hashable, Mapping, Sequence

from calcdoc.engine.trace import Given
from calcdoc.model.project_trace import SELECT, Detail, MemberTrace


def left_out(members: Sequence[MemberTrace], detail: Detail) -> dict[str, str]:
    """Return the ids of the members that are not worked, each with the id of the like member that is, if any."""
    if detail != "governing":
        return {member.id: "" for member in members if detail == "summary" and not member.show}
    groups: dict[Hashable, list[MemberTrace]] = {}
    for member in members:
        # A check that was not made in full stands for no other, and chosen bars differ with the loads.
        if member.results[0].verdict in ("pass", "fail") and SELECT not in member.given:
            groups.setdefault(_likeness(member), []).append(member)
    found: dict[str, str] = {}
    for group in groups.values():
        worst = max(group, key=lambda member: member.results[0].utilization or 0.0)
        passing = (each for each in group if each.results[0].verdict == "pass")
        found |= {each.id: worst.id for each in passing if each is not worst and not each.show}
    return found


def _likeness(member: MemberTrace) -> Hashable:
    """Return a key that like members share: all but the loads, by value, so "0.4 m" is like "400 mm"."""
    methods = tuple((result.method.id, _values(member.options.get(result.method.id, {}))) for result in member.results)
    return member.kind, methods, _values(member.given)


def _values(given: Mapping[str, Given]) -> Hashable:
    return frozenset((key, each.value) for key, each in given.items())
