"""Calculates one member by one method: all its candidates under all its loads."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from calcdoc.calculation.doubts import low_utilization, misread_thousands
from calcdoc.calculation.judge import Judge, Pause
from calcdoc.calculation.loads import name_of
from calcdoc.calculation.remarks import remark_of
from calcdoc.calculation.signs import sign_remarks
from calcdoc.engine import tracing
from calcdoc.engine.expression import Expr
from calcdoc.engine.frame import Frame, strict_arithmetic
from calcdoc.engine.judging import FAIL, INCOMPLETE, NO_RATIO, PASS, Outcome, RuleBreach
from calcdoc.engine.procedure import Procedure, Rule
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.engine.trace import (
    LOAD,
    OPTION,
    VERDICTS,
    Cell,
    Given,
    Grid,
    LoadRow,
    MethodInfo,
    Part,
    Ratio,
    Result,
    Verdict,
    Working,
)
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.registry import BUILT_IN
from calcdoc.methods.shared.plausibility import implausible_strengths
from calcdoc.model.kinds import KINDS, load_tables
from calcdoc.model.load_list import LoadList
from calcdoc.model.project import Member

# How much of a trace is made. "values" has the steps without the table of loads, "steps" both, and "figures" all.
Depth = Literal["verdicts", "loads", "values", "steps", "figures"]

_UNCHECKED = Rule(
    None,
    "incomplete",
    Text("No check of strength was made.", "Не выполнена ни одна проверка прочности."),
    code="no-check",
)
_UNLOADED = Procedure("unloaded", None, [_UNCHECKED])


def info_of(method: Method) -> MethodInfo:
    return MethodInfo(method.id, method.title, method.normative, method.source)


def _ratio(utilization: float) -> float | None:
    return None if utilization == NO_RATIO else float(utilization)


def _that_matter(
    candidates: Sequence[Candidate], outcomes: Sequence[Outcome], judge: Judge
) -> list[tuple[Candidate, Outcome]]:
    """Pair the candidates with their outcomes, and leave out each imagined one that no load makes the worst."""
    pairs = list(zip(candidates, outcomes, strict=True))
    if not any(candidate.imagined for candidate in candidates):
        return pairs
    real = judge.together([outcome for candidate, outcome in pairs if not candidate.imagined]).utilization
    return [
        (candidate, outcome)
        for candidate, outcome in pairs
        if not candidate.imagined or ((real > NO_RATIO) & (outcome.utilization > real * (1 + 1e-9))).any()
    ]


class MethodRun:
    """One member checked by one method. Only the verdicts are worked until `result` asks for the trace."""

    def __init__(self, member: Member, method: Method, pause: Pause | None = None) -> None:
        self.member, self.method = member, method
        options = {OPTION + name: given for name, given in member.options.get(method.id, {}).items()}
        self._given = member.given | options
        inputs = {key: given.value for key, given in self._given.items()}
        self._judge = judge = Judge(inputs, member.loads, pause)
        planned = member if method.id == member.method else replace(member, bar_type=())  # another chooses its own
        job = Job(planned, inputs, judge.load_keys, judge.verdicts)
        has_nothing = not member.loads and member.kind in load_tables()  # none of its rows could be checked
        candidates = [Candidate(_UNLOADED)] if has_nothing else method.candidates(job)
        self.planned, self.reads = candidates, job.reads
        self._candidates, self._outcomes = zip(*_that_matter(candidates, judge.in_full(candidates), judge), strict=True)
        self.outcome = whole = judge.together(self._outcomes)
        self._overall = Outcome(whole.utilization, whole.verdict)  # for the findings that belong to no one candidate
        read = method.keyed if method.id in BUILT_IN else ()  # a user's own method may be for other materials
        self.input_remarks = [*member.remarks, *implausible_strengths(member.given, read)]
        self.input_remarks += (each for candidate in candidates for each in candidate.remarks)
        self._is_of_one_load = False
        needs_checks = member.loads and not KINDS[member.kind].is_sheet
        if needs_checks and len(idle := np.flatnonzero((whole.verdict == PASS) & (whole.utilization == NO_RATIO))):
            whole.worsen(idle, NO_RATIO, INCOMPLETE)  # a load never passes for want of a check
            self._overall.findings.append(RuleBreach(_UNCHECKED, idle, {}))
        if any(each.blocks_pass for each in self.input_remarks):
            np.maximum(whole.verdict, INCOMPLETE, out=whole.verdict)
        misread = (
            list(misread_thousands(member.loads, judge, self._candidates)) if not KINDS[member.kind].is_custom else []
        )
        for loads, remark in misread:
            whole.worsen(loads, NO_RATIO, INCOMPLETE)
            self.input_remarks.append(remark)
        if member.loads and not misread and whole.verdict.max() == PASS:
            self.input_remarks += low_utilization(float(whole.utilization.max()))
        worst = np.flatnonzero(whole.verdict == whole.verdict.max())
        self._tell_of(int(worst[whole.utilization[worst].argmax()]))

    def _tell_of(self, number: int) -> None:
        self.load_number = number
        self.verdict: Verdict = VERDICTS[self.outcome.verdict[number]]
        self.utilization = _ratio(self.outcome.utilization[number])
        self.load = name_of(self.member.loads, number) if self.member.loads else None

    @classmethod
    def under(cls, member: Member, method: Method, number: int | None) -> "MethodRun":
        """Make a run that tells of one load, by default the governing one. All are worked: bars depend on all."""
        run = cls(member, method)
        if number is not None:
            run._tell_of(number)
            run._is_of_one_load = True
        for outcome in (run._overall, *run._outcomes):
            outcome.findings = [
                found.of_load(run.load_number) for found in outcome.findings if run.load_number in found.loads
            ]
        return run

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        """Return the remarks on the inputs, and one for each rule that any load breaches on any contour."""
        by_rule: dict[Text, list[tuple[RuleBreach, Outcome]]] = {}
        for outcome in (*sorted(self._outcomes, key=lambda outcome: -outcome.utilization.max()), self._overall):
            for found in outcome.findings:
                if not (found.rule.if_passing and self.verdict == VERDICTS[FAIL]):
                    by_rule.setdefault(found.rule.text, []).append((found, outcome))
        is_failing_joint = self.verdict == VERDICTS[FAIL] and self.member.kind == "punching"
        signs = sign_remarks(self.method, self._judge, self._candidates) if is_failing_joint else ()
        return (*self.input_remarks, *(remark_of(findings, self.member.loads) for findings in by_rule.values()), *signs)

    @property
    def warnings(self) -> tuple[Text, ...]:
        return tuple(each.text for each in self.remarks)

    def _rank(self, number: int, load: int | None = None) -> tuple[bool, int, float]:
        outcome, load = self._outcomes[number], self.load_number if load is None else load
        return not self._candidates[number].dropped, outcome.verdict[load], outcome.utilization[load]

    def worst_under(self, load: int) -> list[Candidate]:
        """Return the worst candidate of each procedure under one load, by its number."""
        return [self._candidates[max(own, key=lambda n: self._rank(n, load))] for own in self._by_procedure.values()]

    @cached_property
    def _by_procedure(self) -> dict[Procedure, list[int]]:
        numbers: dict[Procedure, list[int]] = {}
        for number, candidate in enumerate(self._candidates):
            numbers.setdefault(candidate.procedure, []).append(number)
        return numbers

    @cached_property
    def governing(self) -> list[Candidate]:
        """Return the worst real candidate of each procedure under the governing load."""
        real = ([n for n in numbers if not self._candidates[n].imagined] for numbers in self._by_procedure.values())
        return [self._candidates[max(numbers, key=self._rank)] for numbers in real if numbers]

    @property
    def deciding(self) -> Candidate:
        """Return the candidate with the highest utilization under the governing load."""
        candidate: Candidate = self._candidates[self._deciding_number()]
        return candidate

    def _deciding_number(self) -> int:
        worst = (max(numbers, key=self._rank) for numbers in self._by_procedure.values())
        return max(worst, key=lambda number: self._outcomes[number].utilization[self.load_number])

    @property
    def contours(self) -> list[Candidate]:
        """Return the governing candidates that are worked on a contour, from the support outward."""
        return [candidate for candidate in self.governing if candidate.lines and not candidate.dropped]

    def frame_of(self, candidate: Candidate, load: int) -> Frame:
        """Return the frame in which a candidate is worked for one load, by its number."""
        inputs = {key: each.value for key, each in self.given_under(load).items()}
        return candidate.procedure.frame(candidate.over(inputs), candidate.tables)

    def under_each_load(self, value: Expr) -> NDArray[np.float64]:
        """Return a value of the deciding candidate under each load."""
        with strict_arithmetic():
            return self._judge.values(self.deciding, value)

    def given_under(self, load: int) -> dict[str, Given]:
        given = self.member.loads[load].given if self.member.loads else {}
        return self._given | {LOAD + key: value for key, value in given.items()}

    def result(self, depth: Depth) -> Result:
        bare = Result(
            info_of(self.method), self.verdict, self.utilization, self.load, self.warnings, (), (), self.remarks
        )
        if depth == "verdicts":
            return bare
        loads = () if depth == "values" else tuple(self._load_rows(is_cited=depth != "loads"))
        workings = () if depth == "loads" else tuple(self._workings(figure_makers=depth == "figures"))
        return replace(bare, workings=workings, loads=loads)

    def _load_rows(self, is_cited: bool) -> Iterator[LoadRow]:
        own = self.member.loads
        loads = own.each(is_cited) if isinstance(own, LoadList) else own
        judged = zip(loads, self.outcome.utilization.tolist(), self.outcome.verdict.tolist(), strict=False)
        for number, (load, utilization, verdict) in enumerate(judged):
            yield LoadRow(load.name, load.given, _ratio(utilization), VERDICTS[verdict], number == self.load_number)

    def _workings(self, figure_makers: bool) -> Iterator[Working]:
        worst = [max(numbers, key=self._rank) for numbers in self._by_procedure.values()]
        governing = self._deciding_number()
        for numbers, number in zip(self._by_procedure.values(), worst, strict=True):
            load, rivals = self.load_number, tuple[Part, ...]()
            if self._candidates[number].peak is not None:
                number, load = self._peak(numbers)
            elif len(numbers) > 1:
                rivals = (Part(None, (self._rivals(numbers, number),)),)
            candidate = self._candidates[number]
            typed = {key: each for key, each in self.given_under(load).items() if key not in candidate.inputs}
            working = tracing.work(
                candidate.procedure,
                self.frame_of(candidate, load),
                typed,
                candidate.figure_makers if figure_makers else {},
            )
            if rivals or working.parts or number == governing:
                name = name_of(self.member.loads, load) if self.member.loads else ""
                yield replace(working, parts=(*rivals, *working.parts), load=name, governs=number == governing)

    def _peak(self, numbers: list[int]) -> tuple[int, int]:
        """Return which of these candidates has the greatest value of its `peak` step, and under which load."""
        values = np.array(
            [self._judge.values(it, it.peak) for n in numbers if (it := self._candidates[n]).peak is not None]
        )
        load = self.load_number
        if not self._is_of_one_load and values[:, load].max() < values.max():
            load = int(values.max(axis=0).argmax())
        return numbers[int(values[:, load].argmax())], load

    def _rivals(self, numbers: list[int], printed: int) -> Grid:
        columns = list(dict.fromkeys(title for number in numbers for title, _ in self._candidates[number].listed))
        rows: list[tuple[Cell, ...]] = []
        for number in numbers:
            candidate, ratio = self._candidates[number], _ratio(self._outcomes[number].utilization[self.load_number])
            remark = Text("worked below", "рассчитан ниже") if number == printed else None
            if candidate.dropped:
                remark = Text("not checked: {why}", "не рассматривается: {why}").format(why=candidate.dropped)
            listed = (dict(candidate.listed).get(title) for title in columns)
            rows.append((candidate.label, *listed, None if ratio is None else Ratio(ratio), remark))
        head = (
            Text("Contour", "Контур"),
            *columns,
            Text("Utilization", "Коэффициент использования"),
            Text("Remark", "Примечание"),
        )
        return Grid(
            Text("Candidate contours", "Варианты расчётного контура"), head, tuple(rows), (numbers.index(printed),)
        )
