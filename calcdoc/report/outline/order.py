"""Puts the members' chapters in order."""

from calcdoc.model.links import feeders
from calcdoc.model.project_trace import REST, MemberTrace, Trace
from calcdoc.model.spelling import identity


def chapters_of(trace: Trace) -> list[tuple[int, MemberTrace]]:
    """Return the members in the order of their chapters, each with its place in the trace, from 1."""
    numbers = {member.id: number for number, member in enumerate(trace.members, 1)}
    listed = [identity(id) for key, id in trace.heading.fields.items() if key.startswith("chapters.")]
    if not listed and not any(member.sheet for member in trace.members):
        return list(enumerate(trace.members, 1))
    places = {id: place for place, id in enumerate(listed)}
    rest = places.get(REST, len(listed))
    ordered = sorted(_sheets_first(trace), key=lambda member: places.get(identity(member.id), rest))
    return [(numbers[member.id], member) for member in ordered]


def _late(member: MemberTrace) -> int:
    if not member.sheet:
        return 1
    return 0 if member.results[0].utilization is None else 2


def _sheets_first(trace: Trace) -> list[MemberTrace]:
    """Move a sheet before the first member that it feeds. Before a joint go the sheets written above it, too."""
    sheets = {member.id: member for member in trace.members if member.sheet}
    ids, placed = list(sheets), dict[str, MemberTrace]()
    # A drawing's joints have no place in the project file: sheets that check nothing, such as the loads, precede them.
    members = sorted(trace.members, key=_late) if trace.plans else trace.members
    for member in members:
        if member.id in placed:
            continue
        needed = [id for id in feeders([member], sheets) if id not in placed]
        if needed and not member.sheet:
            needed = ids[: max(map(ids.index, needed)) + 1]
        for id in needed:
            placed |= {each: sheets[each] for each in (*feeders([sheets[id]], sheets), id)}
        placed[member.id] = member
    return list(placed.values())
