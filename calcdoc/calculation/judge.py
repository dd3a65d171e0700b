"""Works the candidates of one member under all its loads."""

import copy
from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from calcdoc.calculation.loads import Batch, batches
from calcdoc.engine.expression import Expr
from calcdoc.engine.frame import Frame
from calcdoc.engine.judging import Outcome, judge
from calcdoc.engine.operations import Value
from calcdoc.engine.procedure import Procedure
from calcdoc.engine.text import Text
from calcdoc.engine.trace import LOAD
from calcdoc.methods.method import Candidate
from calcdoc.model.project import Load

Pause = Callable[[], None]  # called between candidates, where another thread may be given its turn


class Judge:
    def __init__(self, inputs: Mapping[str, Value], loads: Sequence[Load], pause: Pause | None) -> None:
        self._inputs, self._batches, self._count, self._pause = inputs, batches(loads), len(loads) or 1, pause
        self.load_keys = frozenset(key for batch in self._batches for key in batch.inputs)
        self._last: dict[tuple[Procedure, Text | None], Frame] = {}  # of the search, whose next try learns from them

    def verdicts(self, candidates: Sequence[Candidate]) -> Outcome:
        """Return the candidates' joint outcome without warnings, for a plan's search."""
        return self.together([self._one(candidate, candidate.procedure.deciding) for candidate in candidates])

    def in_full(self, candidates: Sequence[Candidate]) -> list[Outcome]:
        """Return each candidate's full outcome, last of all: it frees the frames, as candidates outlive the search."""
        outcomes = [self._one(candidate, candidate.procedure) for candidate in candidates]
        self._last, self._pause = {}, None
        return outcomes

    def keeping(self, keys: Collection[str]) -> "Judge":
        """Return a judge of the same loads with only these of their keys."""
        other = copy.copy(self)
        other._last = {}
        other._batches = [
            batch._replace(inputs={key: each for key, each in batch.inputs.items() if key.removeprefix(LOAD) in keys})
            for batch in self._batches
        ]
        return other

    @property
    def inputs(self) -> Mapping[str, Value]:
        return self._inputs

    @property
    def load_inputs(self) -> list[Mapping[str, Value]]:
        """The inputs of each batch of loads that have the same keys."""
        return [batch.inputs for batch in self._batches]

    def changed(
        self, inputs: Mapping[str, Value], loads: Callable[[Mapping[str, Value], int], dict[str, Value]]
    ) -> "Judge":
        """Return a judge with more inputs, and with each batch of loads changed. `loads` also takes its size."""
        other = copy.copy(self)
        other._last, other._inputs = {}, {**self._inputs, **inputs}
        other._batches = [batch._replace(inputs=loads(batch.inputs, batch.size)) for batch in self._batches]
        return other

    def values(self, candidate: Candidate, step: Expr) -> NDArray[np.float64]:
        """Return a step's value under each load."""
        values = np.empty(self._count)
        for batch in self._batches:
            values[batch.loads] = self._frame(candidate, candidate.procedure, batch)[step]
        return values

    def _frame(self, candidate: Candidate, procedure: Procedure, batch: Batch) -> Frame:
        return procedure.frame({**candidate.over(self._inputs), **batch.inputs}, candidate.tables, batch.size)

    def together(self, outcomes: Sequence[Outcome]) -> Outcome:
        whole = Outcome.blank(self._count)
        for outcome in outcomes:
            np.maximum(whole.utilization, outcome.utilization, out=whole.utilization)
            np.maximum(whole.verdict, outcome.verdict, out=whole.verdict)
            whole.findings += outcome.findings
        return whole

    def _one(self, candidate: Candidate, procedure: Procedure) -> Outcome:
        if self._pause:
            self._pause()
        outcome, name = Outcome.blank(self._count), (candidate.procedure, candidate.label)
        for batch in () if candidate.dropped else self._batches:
            frame = self._frame(candidate, procedure, batch)
            if name in self._last:
                frame.learn(self._last[name])
            if procedure is not candidate.procedure:
                self._last[name] = frame
            part = judge(procedure, frame)
            outcome.worsen(batch.loads, part.utilization, part.verdict)
            outcome.findings += [found._replace(loads=batch.loads[found.loads]) for found in part.findings]
        return outcome
