"""Gathers a project's remarks so that each stands once, with its members and the engineer's answers."""

import math
import re
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import COMMA, Amount, Text, engineer_only
from calcdoc.engine.trace import MethodInfo, Result
from calcdoc.model.project_trace import Acceptance, MemberTrace, Trace
from calcdoc.model.spelling import identity
from calcdoc.report import places, wording

METHODS_DISAGREE = "methods-disagree"

_AMOUNT = re.compile(r"\$=[^$]*\$")
_UNMATCHED = Text(
    '[[accept]] {n}: there is no remark "{code}", so this answer is not printed; mend the code, or remove the answer',
    "[[accept]] {n}: замечания «{code}» нет, и ответ не напечатан; исправьте код замечания или удалите ответ",
)
_UNMATCHED_MEMBERS = Text(
    '[[accept]] {n}: there is no remark "{code}" on {ids}; mend the code or the list of members',
    "[[accept]] {n}: у элементов {ids} нет замечания «{code}»; исправьте код замечания или список элементов",
)


class Occurrence(NamedTuple):
    remark: Remark
    member: MemberTrace | None = None  # None for a notice about the project
    method: MethodInfo | None = None  # if a compared method made it
    utilization: float | None = None

    @property
    def statement(self) -> Text:
        """The remark without the names of its loads."""
        text, lead = self.remark.text, self.remark.lead or Text("", "")
        return Text(text.en.removeprefix(lead.en), text.ru.removeprefix(lead.ru))

    @property
    def ids(self) -> tuple[str, ...]:
        return (self.member.id,) if self.member else self.remark.members


class Answer(NamedTuple):
    reason: str
    ids: tuple[str, ...]  # none if it answers for all the members of its remark


class RemarkGroup(NamedTuple):
    """Remarks that differ only in their figures, their loads and the neighbours that they name."""

    worst: Occurrence
    ids: tuple[str, ...]
    varies: bool  # so the figures are the worst member's alone
    answers: tuple[Answer, ...]

    @property
    def code(self) -> str:
        return self.worst.remark.code

    @property
    def blocks_pass(self) -> bool:
        return self.worst.remark.blocks_pass and not self.worst.method


def remarks_of(result: Result) -> Sequence[Remark]:
    return result.remarks or [Remark("", text) for text in result.warnings]  # a trace of 0.2.0 has the words alone


def _of_member(member: MemberTrace) -> Iterator[Occurrence]:
    first, *compared = member.results
    yield from (Occurrence(each, member, None, first.utilization) for each in remarks_of(first))
    for result in compared:
        if text := wording.disagreement(first, result):
            yield Occurrence(Remark(METHODS_DISAGREE, text), member, None, result.utilization)
        for each in remarks_of(result):
            if each.text not in first.warnings:
                yield Occurrence(each, member, result.method, result.utilization)


def _of_project(trace: Trace) -> list[Remark]:
    stored = trace.remarks or [Remark("", text) for text in trace.notices]
    has_several = len({plan.group or -place for place, plan in enumerate(trace.plans)}) > 1
    unchecked = (each for plan in trace.plans for each in places.unchecked(plan, has_several))
    return list(dict.fromkeys([*stored, *unchecked]))


def _likeness(found: Occurrence) -> Hashable:
    if not found.member:
        return found.remark
    words = "" if "ids" in dict(found.remark.arguments) else _AMOUNT.sub("", found.statement.en)
    return found.remark.code, found.method and found.method.id, found.remark.blocks_pass, words


def _severity(found: Occurrence) -> float:
    if found.remark.severity is not None:
        return found.remark.severity
    if isinstance(quoted := dict(found.remark.arguments).get("utilization"), Amount):
        return quoted.value
    return math.inf if found.utilization is None else found.utilization


def groups_of(trace: Trace) -> list[RemarkGroup]:
    """Return the remarks on members, those that block a pass first, and then the notices about the project."""
    alike: dict[Hashable, list[Occurrence]] = {}
    for found in (*(it for member in trace.members for it in _of_member(member)), *map(Occurrence, _of_project(trace))):
        alike.setdefault(_likeness(found), []).append(found)
    groups = []
    for occurrences in alike.values():
        worst = max(occurrences, key=_severity)
        ids = tuple(dict.fromkeys(id for each in occurrences for id in each.ids))
        varies = any(each.remark.text != worst.remark.text for each in occurrences)
        groups.append(RemarkGroup(worst, ids, varies, tuple(_answers(worst.remark.code, ids, trace.acceptances))))
    return sorted(groups, key=lambda group: (not group.worst.member, not group.blocks_pass))


def _answers(code: str, ids: Sequence[str], acceptances: Sequence[Acceptance]) -> Iterator[Answer]:
    for each in acceptances:
        if each.remark == code:
            named = set(map(identity, each.members))
            covered = tuple(id for id in ids if identity(id) in named)
            if not named or (ids and len(covered) == len(ids)):
                yield Answer(each.reason, ())
            elif covered:
                yield Answer(each.reason, covered)


def notices_of(trace: Trace) -> list[Remark]:
    """Return what the engineer is told of the project as a whole, with each answer that matches no remark."""
    return [*_of_project(trace), *_unmatched(trace)]


def _unmatched(trace: Trace) -> Iterator[Remark]:
    if not trace.acceptances or trace.omitted:  # a member that was not asked for may have the remark
        return
    having: dict[str, set[str]] = {}
    for group in groups_of(trace):
        having.setdefault(group.code, set()).update(map(identity, group.ids))
    for place, each in enumerate(trace.acceptances, 1):
        idle = [id for id in each.members if identity(id) not in having.get(each.remark, ())]
        if idle or each.remark not in having:
            form = engineer_only(_UNMATCHED_MEMBERS if idle else _UNMATCHED)
            named = {"ids": COMMA.join(map(Text.verbatim, idle))} if idle else {}
            text = form.format(n=place, code=each.remark, **named)
            yield Remark("accept-unmatched", text, (("remark", Text.verbatim(each.remark)),), tuple(idle))
