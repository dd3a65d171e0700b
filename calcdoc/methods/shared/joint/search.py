"""Searches a stock for the lightest layout of shear bars that a method's own checks pass."""

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from functools import cache, partial
from itertools import product
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import NDArray

from calcdoc.engine.declare import Procedure, Text
from calcdoc.engine.judging import FAIL, PASS, VERDICT_OF, Outcome
from calcdoc.methods.method import Candidate, Job, Planner
from calcdoc.methods.shared.joint.inputs import a_last, d_sw, n_r, s_0, s_r, s_w

if TYPE_CHECKING:
    from calcdoc.methods.shared.joint.selection import Selector

Tried = TypeVar("Tried")
Verdicts = NDArray[np.intp]  # one for each load

_WIDEST_ZONE = 10  # depths from the support's face
_MOST_ROWS = 100  # as many as a project may give
_ZONES = (1.5, 2.0, 3.0, 4.0, 5.5)  # depths to the last row, in the search for the least utilization


def first_that(items: Sequence[Tried], works: Callable[[Tried], bool], guess: int = 0) -> int:
    """Return the index at which `works` begins to hold, or the length, searching in growing steps from `guess`.

    Far ahead it may cease to hold, as where a wide contour meets an opening: bisection would look there first.
    """
    low, high, step = 0, len(items), 1
    at = max(min(guess, high - 1), 0)
    while low <= at < high:
        if works(items[at]):
            high, at = at, at - step
        else:
            low, at = at + 1, min(at + step, len(items) - 1)
        step *= 2
    return bisect_left(items, True, low, high, key=works)


def mended(verdicts: Verdicts, before: Verdicts) -> bool:
    """Return whether every load now passes; one that was out of scope may stay so."""
    return bool(((verdicts == PASS) | ((verdicts == before) & (verdicts != FAIL))).all())


def _held_to(outcome: Outcome, limit: float) -> Verdicts:
    """Return the verdicts where a check holds up to `limit`, and not up to 1. A rule that is breached stays so."""
    verdicts = outcome.verdict
    if limit > 1:
        verdicts = np.where(outcome.utilization > 1, PASS, verdicts)
        for found in outcome.findings:
            verdicts[found.loads] = np.maximum(verdicts[found.loads], VERDICT_OF[found.rule.breach])
    return verdicts if limit == 1 else np.where(outcome.utilization > limit, FAIL, verdicts)


class Search:
    """A search for bars. It assumes that more, thicker or closer bars never do harm, yet checks what it chooses."""

    def __init__(self, selector: "Selector", job: Job, limit: float = 1.0) -> None:
        self.limit = limit  # the highest utilization that is taken
        self.selector, self.job, self.stock = selector, job, selector.stock(job)
        self._stages = selector.stages or [selector.plan]
        self._judged: dict[Hashable, Verdicts] = {}
        self._failed: tuple[Procedure, Text | None] | None = None
        bare = job.judge(selector.plan(job))
        self.bare, self.bare_utilization = bare.verdict, float(bare.utilization.max())
        self.needless = FAIL not in _held_to(bare, limit)
        self._extent = 1.5 * job[selector.depth]  # about where the last row stands

    @property
    def hopeful(self) -> bool:
        """Return whether some layout, or none at all, fails no check. If the densest fails, so do all the rest."""
        if self.needless or not all(stock := self.stock):
            return self.needless
        return self._fewest_rows(stock.first_rows[0], stock.row_spacings[0], self._stages) is not None

    def possible(self) -> bool:
        patterns = (self._fewest_rows(*grid, self._stages) for grid in self._grids())
        return self.hopeful and any(pattern and self._passes(pattern, self._stages) for pattern in patterns)

    def lightest(self) -> Job | None:
        best, least = None, math.inf
        for first, spacing in self._grids():
            if found := self._lightest_in(first, spacing, least):
                best, least = found, self._mass(found)
            elif not best and not self.hopeful:
                break
        return best

    def _lightest_in(self, first: float, spacing: float, least: float) -> Job | None:
        stages = self._stages
        if len(stages) > 1:  # the cheap stages alone mostly tell which layout it is, or that there is none
            rough = self._fewest_rows(first, spacing, stages[:1], least)
            if not rough or (least == math.inf and not self._passes(rough, stages[:-1])):
                return None
            found = self._lightest_on(rough, stages[:-1], least)
            if not found or self._passes(found, stages):
                return found
        pattern = self._fewest_rows(first, spacing, stages, least)
        return self._lightest_on(pattern, stages, least) if pattern and self._passes(pattern, stages) else None

    def least_utilization(self) -> float:
        """Return the least utilization that the heaviest bars reach within the rules, or that without any."""
        least, stock = self.bare_utilization, self.stock
        for first, spacing in dict.fromkeys([*self._grids()[-1:], *self._grids()[:1]]):
            sizes = {d_sw.key: stock.diameters[-1], s_w.key: stock.spacings[0], s_0.key: first, s_r.key: spacing}
            before = math.inf
            for zone in _ZONES:
                rows = min(math.ceil((zone * self.job[self.selector.depth] - first) / spacing) + 1, _MOST_ROWS)
                outcome = self.job.judge(self.selector.plan(self.job.with_inputs({**sizes, n_r.key: float(rows)})))
                if mended(_held_to(outcome, math.inf), self.bare):
                    if (reached := float(outcome.utilization.max())) == before:
                        break
                    least, before = min(least, reached), reached
            if least < self.bare_utilization:
                break
        return least

    def _grids(self) -> list[tuple[float, float]]:
        """Return each pair of a first row's distance and a row spacing, from the widest."""
        pairs = product(reversed(self.stock.row_spacings), reversed(self.stock.first_rows))
        return [(first, spacing) for spacing, first in pairs] if all(self.stock) else []

    def _lightest_on(self, pattern: Job, stages: Sequence[Planner], least: float) -> Job | None:
        """Return the lightest passing layout with the rows of `pattern`, if it weighs less than `least`."""
        best, passes = None, partial(self._passes, stages=stages)
        for diameter in self.stock.diameters:
            # From the widest spacing, and so from the lightest.
            layouts = [pattern.with_inputs({d_sw.key: diameter, s_w.key: s}) for s in reversed(self.stock.spacings)]
            lighter = layouts[: first_that(layouts, partial(self._too_heavy, least=least))]
            if not lighter:
                break
            if least == math.inf and passes(lighter[0]):  # as it often does, where the detailing sets the sizes
                best = lighter[0]
            elif passes(lighter[-1]):
                best = lighter[bisect_left(lighter, True, key=passes)]
            else:
                continue
            least = self._mass(best)
        return best

    def _fewest_rows(
        self, first: float, spacing: float, stages: Sequence[Planner], least: float = math.inf
    ) -> Job | None:
        """Return the layout with the fewest rows that passes with the heaviest bars.

        None also where that many rows of the lightest bars would weigh `least` or more.
        """
        lightest = {d_sw.key: self.stock.diameters[0], s_w.key: self.stock.spacings[-1]}
        sizes = {d_sw.key: self.stock.diameters[-1], s_w.key: self.stock.spacings[0], s_0.key: first, s_r.key: spacing}
        counts = range(2, min(math.ceil(_WIDEST_ZONE * self.job[self.selector.depth] / spacing), _MOST_ROWS) + 1)

        def layout(rows: int) -> Job:
            return self.job.with_inputs({**sizes, n_r.key: float(rows)})

        @cache
        def too_many(rows: int) -> bool:
            return self._too_heavy(layout(rows).with_inputs(lightest), least)

        start = round((self._extent - first) / spacing) - 1
        index = first_that(counts, lambda n: too_many(n) or FAIL not in self._verdicts(layout(n), stages), start)
        if index == len(counts) or too_many(counts[index]):
            return None
        found = layout(counts[index])
        if len(stages) == len(self._stages):
            self._extent = found[a_last] - spacing / 2
        return found

    def _verdicts(self, layout: Job, stages: Sequence[Planner]) -> Verdicts:
        """Return a layout's verdict under each load, stopping at the first stage that fails."""
        verdicts = np.full_like(self.bare, PASS)
        for stage in stages:
            if (key := (stage, *layout.chosen.items())) not in self._judged:
                self._judged[key] = self._judge(stage(layout))
            if FAIL in (verdicts := np.maximum(verdicts, self._judged[key])):
                break
        return verdicts

    def _judge(self, candidates: Sequence[Candidate]) -> Verdicts:
        """Judge candidates until one fails: first the one that failed last, and then those with no contour."""
        verdicts = np.full_like(self.bare, PASS)
        for candidate in sorted(
            candidates,
            key=lambda candidate: ((candidate.procedure, candidate.label) != self._failed, bool(candidate.tables)),
        ):
            if FAIL in (verdicts := np.maximum(verdicts, _held_to(self.job.judge([candidate]), self.limit))):
                self._failed = (candidate.procedure, candidate.label)
                break
        return verdicts

    def _passes(self, layout: Job, stages: Sequence[Planner]) -> bool:
        return mended(self._verdicts(layout, stages), self.bare)

    def _too_heavy(self, layout: Job, least: float) -> bool:
        return least < math.inf and self._mass(layout) >= least * (1 - 1e-9)

    def _mass(self, layout: Job) -> float:
        """Return a figure in proportion to the mass: every layout of a joint has bars of one length."""
        return self.selector.count(layout) * float(layout.chosen[d_sw.key]) ** 2
