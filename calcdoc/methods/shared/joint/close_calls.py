"""Warns where a joint passes on this side of a code's threshold, and would fail just past it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from calcdoc.engine.declare import Amount, Flag, Text, raised
from calcdoc.engine.errors import StepError, Unsupported
from calcdoc.engine.judging import FAIL
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import COMMA, SPACE
from calcdoc.geometry.site import Site
from calcdoc.methods.method import Candidate, Job, Planner
from calcdoc.methods.shared.joint.axes import LOOSE_AXES, unturned
from calcdoc.methods.shared.joint.contours import edge_name
from calcdoc.methods.shared.joint.inputs import PAST_BAR, PAST_BAR_NEAR, PAST_LENGTH, PAST_REACH, reinforced
from calcdoc.methods.shared.joint.openings import OpeningRule

OpeningRules = Callable[[Job], Sequence[OpeningRule]]
Faces = Sequence[tuple[Job, Site]]  # the joint itself, or one for each face of its head

_OPENINGS = Text(
    "Left out, but less than 10 % beyond the distance at which it would count: {names}.",
    "Не учтено в расчёте, но удалено менее чем на 10 % сверх предельного расстояния: {names}.",
)
_AXES = Text(
    "A round column has no axes of its own, and a check in the project's axes is as valid.",
    "У круглой колонны нет выделенных осей, и расчёт в осях проекта столь же правомерен.",
)
_EDGES = Text(
    "Another perimeter, which differs at the edge ({names}), is less than 10 % longer than the one checked.",
    "Другой контур, отличающийся выходом на край ({names}), длиннее проверенного менее чем на 10 %.",
)
_BAR = Text(
    "A perimeter a few millimetres shorter would hold one bar fewer.",
    "При контуре на несколько миллиметров короче в ряду было бы на один стержень меньше.",
)
_FAILS = Text(
    "The result is close to a threshold of the code. {why} In that case the strength is not adequate, with a "
    "utilization of {utilization}.",
    "Результат близок к границе применения правила норм. {why} В таком варианте расчёта прочность не обеспечена: "
    "коэффициент использования {utilization}.",
)


def close_calls(
    job: Job, faces: Faces, plan: Planner, own: Sequence[Candidate], rules: OpeningRules
) -> Iterator[Remark]:
    """Work the joint past each threshold that is near, and then past several. `own` are its candidates as it stands."""
    near = dict(_thresholds(job, faces, plan, own, rules))
    others = [
        (job.with_inputs(raised(dict.fromkeys(flags, True))), SPACE.join(near[flag] for flag in flags))
        for count in range(1, len(near) + 1)
        for flags in combinations(near, count)
    ]
    for other, why in [*others, *([(unturned(job), _AXES)] if job[LOOSE_AXES] else [])]:
        with suppress(StepError, Unsupported):  # what is only tried must not stop the member
            past = job.judge(plan(other))
            if FAIL in past.verdict:
                if FAIL not in job.judge(own).verdict:
                    yield remark("close-call", _FAILS, why=why, utilization=Amount(float(past.utilization.max())))
                return


def _thresholds(
    job: Job, faces: Faces, plan: Planner, own: Sequence[Candidate], rules: OpeningRules
) -> Iterator[tuple[Flag, Text]]:
    """Yield the flag that moves each near threshold, and what lies by it."""
    if names := dict.fromkeys(
        name for own_job, site in faces for rule in rules(own_job) for name in rule.just_beyond(own_job, site)
    ):
        yield PAST_REACH, _OPENINGS.format(names=COMMA.join(names))
    worked = [candidate for candidate in own if candidate.lines and not (candidate.dropped or candidate.imagined)]
    if faces[0][1].slab and worked and (job[reinforced] or any(candidate.dropped for candidate in own)):
        tables = [candidate.tables for candidate in worked]
        more = (
            candidate
            for candidate in plan(job.with_inputs(PAST_LENGTH.raised))
            if candidate.lines and not (candidate.dropped or candidate.imagined)
        )
        edges = {
            name
            for candidate in more
            if candidate.tables not in tables
            for name in min(
                (candidate.edges ^ each.edges for each in worked if each.procedure is candidate.procedure),
                key=len,
                default=(),
            )
        }
        if edges:
            yield PAST_LENGTH, _EDGES.format(names=COMMA.join(map(edge_name, sorted(edges))))
    if any(PAST_BAR_NEAR.key in candidate.inputs for candidate in worked):
        yield PAST_BAR, _BAR
