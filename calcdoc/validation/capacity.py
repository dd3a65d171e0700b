"""Finds the load at which a method's utilization is 1."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from calcdoc.calculation.run import MethodRun
from calcdoc.engine.judging import NO_RATIO
from calcdoc.engine.records import replace
from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import Given
from calcdoc.methods.method import Method
from calcdoc.model.project import Load, Member
from calcdoc.model.spelling import Unreadable

_GROWING = ("F", "Q", "Mx", "My")  # moments keep their eccentricity; an axial force stays as it is
_REACH = 100  # the search goes this many times below and above its first guess
_POINTS, _ROUNDS = 64, 4  # which find the load to better than a millionth
_NO_CAPACITY = Text(
    "no load was found at which the utilization is 1",
    "не найдена нагрузка, при которой коэффициент использования равен 1",
)


class _Scaled(MethodRun):
    """A run of a member under several multiples of its one load."""

    def __init__(self, member: Member, method: Method, factors: Sequence[float]) -> None:
        def scaled(factor: float) -> dict[str, Given]:
            return {
                key: Given(float(given.value) * factor, "") if key in _GROWING else given
                for key, given in member.loads[0].given.items()
            }

        loads = tuple(Load(str(number), scaled(factor)) for number, factor in enumerate(factors))
        super().__init__(replace(member, loads=loads), method)

    @property
    def utilizations(self) -> NDArray[np.float64]:
        return self.outcome.utilization

    def single(self) -> float:
        """Return the utilization of the only load, even with a broken rule. Raises `Unreadable` if out of scope."""
        outside = [
            found.rule.remark(found.figures).text
            for found in self.outcome.findings
            if found.rule.breach == "not_applicable"
        ]
        if outside or not self.utilization:
            raise Unreadable(SPACE.join(dict.fromkeys(outside or self.warnings or [_NO_CAPACITY])))
        return self.utilization


def load_factor(member: Member, method: Method) -> float:
    """Return the multiple of the member's one load that gives a utilization of 1, or raise `Unreadable`."""
    guess = 1 / _Scaled(member, method, [1.0]).single()
    run = _Scaled(member, method, [guess])
    if abs((run.utilization or 0.0) - 1) > 1e-9:
        guess = _search(member, method, guess)
        run = _Scaled(member, method, [guess])
    run.single()  # the load that was found must be in scope too
    return guess


def _search(member: Member, method: Method, guess: float) -> float:
    low, high = guess / _REACH, guess * _REACH
    for _ in range(_ROUNDS):
        factors = np.geomspace(low, high, _POINTS)
        utilizations = _Scaled(member, method, factors.tolist()).utilizations
        first = int((utilizations >= 1).argmax())
        if first == 0 or utilizations[first - 1] == NO_RATIO:
            raise Unreadable(_NO_CAPACITY)
        low, high = float(factors[first - 1]), float(factors[first])
    return (low + high) / 2
