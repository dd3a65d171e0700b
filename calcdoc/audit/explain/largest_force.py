"""Finds the largest force that passes, with the other actions unchanged."""

from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal

import numpy as np

from calcdoc.calculation.run import MethodRun
from calcdoc.engine.judging import PASS
from calcdoc.engine.records import replace
from calcdoc.engine.trace import Given
from calcdoc.engine.units import size
from calcdoc.model.kinds import KINDS
from calcdoc.model.project import Load, Member
from calcdoc.report.style import last_place

LOWEST, HIGHEST = 10.0, 1e9  # N; a project takes no more
_FIRST_POINTS = 257  # 7 % apart
_POINTS, _ROUNDS = 33, 3  # which then find the force to a few millionths


@dataclass(frozen=True)
class Limit:
    force: Decimal | None  # in the unit that was asked for; None if none passes
    run: MethodRun  # under that force; where none passes, under the one that came nearest
    beyond: MethodRun | None = None  # under a force just above it; None at the end of the range
    gap: MethodRun | None = None  # under the largest smaller force that was found not to pass


def largest(run: MethodRun, unit: str) -> Limit:
    """Find the largest force that passes, for a run of one load. The verdict is searched."""

    def under(forces: list[float]) -> MethodRun:
        return MethodRun(_under(run.member, KINDS[run.member.kind].force, forces), run.method)

    forces = np.unique([*np.geomspace(LOWEST, HIGHEST, _FIRST_POINTS), min(max(_force(run.member), LOWEST), HIGHEST)])
    outcome = under(forces.tolist()).outcome
    passing = np.flatnonzero(outcome.verdict == PASS)
    if not len(passing):
        holding = np.flatnonzero((outcome.utilization >= 0) & (outcome.utilization <= 1))
        own = run.utilization is None or run.utilization <= 1
        return Limit(None, run if own else under([float(forces[holding[-1] if len(holding) else 0])]))
    last = int(passing[-1])
    failing = forces[:last][outcome.verdict[:last] != PASS]
    low, high = float(forces[last]), float(forces[min(last + 1, len(forces) - 1)])
    for _ in range(_ROUNDS if high > low else 0):
        forces = np.linspace(low, high, _POINTS)
        passes = np.flatnonzero(under(forces[1:-1].tolist()).outcome.verdict == PASS)
        place = int(passes[-1]) + 1 if len(passes) else 0
        low, high = float(forces[place]), float(forces[place + 1])
    step = Decimal(1).scaleb(last_place(high / size(unit)))
    first = Decimal(high / size(unit)).quantize(step, ROUND_FLOOR)
    for force in (first, first - step):  # the first lies between low and high where the limit is a round number
        if (confirmed := under([float(force) * size(unit)])).verdict == "pass":
            beyond = under([float(force + step) * size(unit)]) if high > low else None
            return Limit(force.normalize(), confirmed, beyond, under([float(failing[-1])]) if len(failing) else None)
    return Limit(None, confirmed)


def _force(member: Member) -> float:
    given = {key: float(each.value) for key, each in member.loads[0].given.items()}
    return abs(given.get(KINDS[member.kind].force, given.get("N_below", 0) - given.get("N_above", 0)))


def _under(member: Member, key: str, forces: list[float]) -> Member:
    """Return the member with its one load repeated for each of these forces."""
    rest = {name: each for name, each in member.loads[0].given.items() if name not in ("N_below", "N_above")}
    return replace(member, loads=tuple(Load(str(n), rest | {key: Given(force, "")}) for n, force in enumerate(forces)))
