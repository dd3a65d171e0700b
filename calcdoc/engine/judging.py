"""Runs a procedure over all loads at once, for the utilizations and verdicts alone."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct, field
from numpy.typing import NDArray

from calcdoc.engine.frame import Frame, Index, strict_arithmetic
from calcdoc.engine.procedure import Item, Procedure, Rule, Section, When
from calcdoc.engine.steps import Check, Named
from calcdoc.engine.trace import VERDICTS

PASS, INCOMPLETE, NOT_APPLICABLE, FAIL = range(len(VERDICTS))
NO_RATIO = -1.0  # the utilization of a load that reached no check
_NONE = np.arange(0)
VERDICT_OF = {
    "broken": FAIL,
    "fail": FAIL,
    "not_applicable": NOT_APPLICABLE,
    "incomplete": INCOMPLETE,
    "warning": PASS,
}


class RuleBreach(NamedTuple):
    """A rule that some loads breach. `figures` has the values that its text quotes, for each of them."""

    rule: Rule
    loads: Index
    figures: dict[str, NDArray[np.float64]]

    def of_load(self, number: int) -> "RuleBreach":
        kept = self.loads == number
        return RuleBreach(self.rule, self.loads[kept], {name: values[kept] for name, values in self.figures.items()})


class Outcome(Struct):
    """The utilization and the verdict under each load, and the rules that were breached."""

    utilization: NDArray[np.float64]
    verdict: NDArray[np.intp]  # indices into VERDICTS
    findings: list[RuleBreach] = field(default_factory=list)

    @staticmethod
    def blank(count: int) -> "Outcome":
        return Outcome(np.full(count, NO_RATIO), np.full(count, PASS, dtype=np.intp))

    def worsen(self, loads: Index, utilization: NDArray[np.float64] | float, verdict: NDArray[np.intp] | int) -> None:
        self.utilization[loads] = np.maximum(self.utilization[loads], utilization)
        self.verdict[loads] = np.maximum(self.verdict[loads], verdict)


def judge(procedure: Procedure, frame: Frame) -> Outcome:
    count = frame.count or 1
    outcome = Outcome.blank(count)
    with strict_arithmetic():
        _judge(procedure.items, frame, np.arange(count), outcome, np.zeros(count, dtype=bool))
    return outcome


def _judge(items: Sequence[Item], frame: Frame, loads: Index, outcome: Outcome, stopped: NDArray[np.bool_]) -> None:
    for item in items:
        found = len(outcome.findings)
        match item:
            case Check():
                ratio = frame.run(item)
                outcome.worsen(loads, ratio, np.where(ratio > 1, FAIL, PASS))
                continue
            case Named():
                frame.run(item)
                continue
            case Section():
                _judge(item.items, frame, loads, outcome, stopped)
            case When():
                if len(some := _where(frame.run(item.condition), loads)):
                    _judge(item.items, _taken(frame, some), loads[some], outcome, stopped)
            case Rule() if item.breach != "note":
                if len(some := _where(item.breached is None or frame.run(item.breached), loads)):
                    outcome.worsen(loads[some], NO_RATIO, VERDICT_OF[item.breach])
                    outcome.findings.append(RuleBreach(item, loads[some], item.figures(_taken(frame, some))))
                    stopped[loads[some]] = item.stops
        if len(outcome.findings) > found and stopped[loads].any():  # only a breach stops a load
            if not len(going := np.flatnonzero(~stopped[loads])):
                return
            frame, loads = frame.take(going), loads[going]


def _where(holds: NDArray[np.bool_] | bool, loads: Index) -> Index:
    return holds.nonzero()[0] if isinstance(holds, np.ndarray) else np.arange(len(loads)) if holds else _NONE


def _taken(frame: Frame, some: Index) -> Frame:
    return frame.take(some) if frame.count else frame
