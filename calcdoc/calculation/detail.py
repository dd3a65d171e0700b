"""Decides which members a report works in full."""

from collections.abc import Hashable, Mapping, Sequence

from calcdoc.engine.trace import Given
from calcdoc.model.project_trace import SELECT, Detail, MemberTrace


def left_out(members: Sequence[MemberTrace], detail: Detail) -> dict[str, str]:
    """Return the ids of the members that are not worked, each with the id of the like member that is, if any."""
    if detail in ("summary", "full"):
        return {member.id: "" for member in members if detail == "summary" and not member.show}
    groups: dict[Hashable, list[MemberTrace]] = {}
    for member in members:
        # A check that was not made in full stands for no other.
        if member.results[0].verdict in ("pass", "fail"):
            groups.setdefault(_kind(member) if detail == "typical" else _likeness(member), []).append(member)
    found: dict[str, str] = {}
    for group in groups.values():
        worst = max(group, key=lambda member: member.results[0].utilization or 0.0)
        passing = (each for each in group if each.results[0].verdict == "pass")
        found |= {each.id: worst.id for each in passing if each is not worst and not each.show}
    return found


def _kind(member: MemberTrace) -> Hashable:
    """Return a key that members of one kind share: the methods, the kind of joint, and whether there are bars."""
    if not (digest := member.digest) or member.results[0].utilization is None:
        return member.id  # what is only calculated has no worst
    has_head = any(key.startswith("head.") for key in member.given)
    return member.kind, tuple(each.method.id for each in member.results), digest.joint, has_head, bool(digest.bars)


def _likeness(member: MemberTrace) -> Hashable:
    """Return a key that like members share: all but the loads, by value, so "0.4 m" is like "400 mm"."""
    if SELECT in member.given:
        return member.id  # chosen bars differ with the loads
    methods = tuple((result.method.id, _values(member.options.get(result.method.id, {}))) for result in member.results)
    return member.kind, methods, _values(member.given)


def _values(given: Mapping[str, Given]) -> Hashable:
    return frozenset((key, each.value) for key, each in given.items())
