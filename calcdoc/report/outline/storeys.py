"""Gathers like storeys into one plan, and their joints into one row of the schedule for each mark."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import VERDICTS
from calcdoc.model.project_trace import MemberTrace, Plan, Spot, Trace
from calcdoc.report.outline.naming import by_mark

ON_A_PLAN = Text(
    "A plan of several storeys shows each joint on the storey where it is worst: where it does not pass, or else "
    "where its utilization is highest. That storey's name begins the joint's id.",
    "На плане нескольких этажей каждый узел показан для наихудшего этажа: того, где прочность не подтверждена, а "
    "если такого нет, то с наибольшим коэффициентом использования. С обозначения этого этажа начинается марка узла.",
)
IN_A_SCHEDULE = Text(
    "A row stands for the joints of one mark that have the same inputs and bars on the storeys listed. It gives the "
    "most utilized of them, whose id begins with the governing storey. A joint that does not pass has its own row.",
    "Строка объединяет узлы одной марки с одинаковыми исходными данными и арматурой на указанных этажах. Приведён "
    "узел с наибольшим коэффициентом использования; его марка начинается с обозначения определяющего этажа. Узлы, "
    "прочность которых не подтверждена, приведены отдельными строками.",
)


def _is_envelope(trace: Trace) -> bool:
    fields = trace.heading.fields
    return fields.get("storeys", "envelope" if fields.get("detail") == "typical" else "each") == "envelope"


def _severity(member: MemberTrace) -> tuple[int, float]:
    result = member.results[0]
    return VERDICTS.index(result.verdict), result.utilization or 0.0


def like_plans(trace: Trace) -> list[list[Plan]]:
    """Return the plans in the groups that the report draws as one."""
    groups: dict[Hashable, list[Plan]] = {}
    for place, plan in enumerate(trace.plans):
        groups.setdefault(plan.group if plan.level and _is_envelope(trace) else (place,), []).append(plan)
    return list(groups.values())


def worst_plan(plans: Sequence[Plan], members: Mapping[str, MemberTrace]) -> Plan:
    """Return one plan for like storeys, with each joint as it is on its worst storey."""
    by_marks: dict[str, list[Spot]] = {}
    for plan in plans:
        for spot in plan.spots:
            by_marks.setdefault(plan.mark(spot.id), []).append(spot)
    spots = (
        max(same, key=lambda spot: _severity(members[spot.id]) if spot.id in members else (-1, 0.0))
        for same in by_marks.values()
    )
    unchecked = dict.fromkeys(each for plan in plans for each in plan.unchecked)
    return replace(plans[0], spots=tuple(spots), unchecked=tuple(unchecked))


def schedule_rows(trace: Trace, members: Sequence[MemberTrace], bars: Mapping[str, Text]) -> dict[str, list[str]]:
    """Return the ids of the members that have a row, in order, each with the storeys that its row stands for.

    `bars` has the type of each joint's shear reinforcement. No row has storeys if the schedule is no envelope.
    """
    groups = [plans for plans in like_plans(trace) if plans[1:]]
    group_of = {spot.id: n for n, plans in enumerate(groups, 1) for plan in plans for spot in plan.spots}
    if not any(member.id in group_of for member in members):
        return {member.id: [] for member in members}
    alike: dict[Hashable, list[MemberTrace]] = {}
    for member in members:
        is_plain = member.id in group_of and member.results[0].verdict == "pass"
        key = (group_of[member.id], bars.get(member.id), *_likeness(member)) if is_plain else member.id
        alike.setdefault(key, []).append(member)
    rows = [row for same in alike.values() for row in _rows(same)]
    rows.sort(key=lambda row: _order(row[0], group_of.get(row[0].id, 0), groups))
    return {member.id: levels for member, levels in rows}


def _likeness(member: MemberTrace) -> Iterator[Hashable]:
    """Yield all that must agree for one row to stand for two joints."""
    yield from (member.mark, member.notes)
    yield tuple((result.method.id, result.verdict) for result in member.results)
    for given in (member.given, *member.options.values()):
        yield frozenset((key, each.value) for key, each in given.items())


def _rows(same: Sequence[MemberTrace]) -> Iterator[tuple[MemberTrace, list[str]]]:
    """Yield the row of the worst of like joints, and one for each other that has a chapter."""
    worst = max(same, key=_severity)
    yield worst, [member.level for member in same if member.level]
    yield from ((member, [member.level]) for member in same if member.worked and member is not worst)


def _order(member: MemberTrace, group: int, groups: Sequence[Sequence[Plan]]) -> tuple[Sequence[str | int], ...]:
    """Sort by the group's first storey, then by mark, so that the rows of one mark stand together."""
    first = groups[group - 1][0].level if group else member.level
    return by_mark(first), by_mark(member.mark), by_mark(member.level)
