"""Chooses shear reinforcement: the lightest layout from stock that a method's own checks pass."""

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from functools import cache, partial
from itertools import product
from typing import NamedTuple, TypeVar

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Flag,
    Input,
    Procedure,
    Section,
    Step,
    Text,
    When,
    constant,
    either,
    fail,
    given,
    note,
)
from calcdoc.engine.judging import FAIL, PASS
from calcdoc.methods.method import Candidate, Job, Planner
from calcdoc.methods.shared.joint.inputs import STEEL, a_last, d_sw, h, n_head, n_r, s_0, s_r, s_w
from calcdoc.methods.shared.joint.site import refuse_past_reach

Tried = TypeVar("Tried")
Verdicts = NDArray[np.intp]  # one for each load

DIAMETERS = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0)  # mm
_WIDEST_ZONE = 10  # depths from the support's face
_MOST_ROWS = 100  # as many as a project may give
_DEEPEST = 4  # times the given depth, in the search for one that would do

_needless, _impossible = Flag("selection.needless"), Flag("selection.none")
n_sw = Input("n_sw", "selection.count", title=Text("Number of bars", "Количество стержней"))
_depth = Input(
    "l_sw",
    "selection.depth",
    unit="mm",
    title=Text("Bar length, taken as the effective depth", "Длина стержня, принятая равной рабочей высоте"),
)
h0_req = Input("h0_req", "selection.h0", unit="mm", title=Text("Effective depth required", "Требуемая рабочая высота"))
h_added = Input(
    "h_add", "selection.head", unit="mm", title=Text("Depth of the head at the bars", "Высота утолщения у стержней")
)
_length = either(given(h), h, _depth)
mass = Step(
    "m_sw",
    n_sw * (PI * d_sw**2 / 4) * either(given(h_added), _length + h_added, _length) * constant(7850, "kg/m^3"),
    unit="kg",
    source=DERIVED,
    title=Text("Mass of the bars, without hooks or heads", "Масса стержней без отгибов и головок"),
)
_NONE = Text(
    "No layout of shear reinforcement from stock passes at this depth, so the joint is checked without any.",
    "При данной толщине плиты обеспечить прочность поперечной арматурой из сортамента невозможно; расчёт приведён "
    "без неё.",
)

SELECTION = Procedure(
    "selection",
    None,
    [
        Section(
            Text("Design of shear reinforcement", "Подбор поперечной арматуры"),
            [
                When(
                    given(n_sw),
                    [
                        note(
                            Text(
                                "The lightest layout of stock diameters and standard spacings that satisfies every "
                                "check under every load is adopted. It is verified below.",
                                "Принято наименьшее по массе армирование из стержней сортамента, при котором все "
                                "условия выполнены для всех сочетаний. Его проверка приведена ниже.",
                            )
                        ),
                        *(d_sw, s_w, s_0, s_r, n_r, When(given(n_head), [n_head]), n_sw, mass),
                    ],
                ),
                note(
                    Text(
                        "No check fails on concrete alone, so no shear bars are chosen.",
                        "Без поперечной арматуры ни одно условие не нарушено; она не подбирается.",
                    ),
                    when=_needless,
                ),
                fail(_impossible & ~given(h0_req), _NONE, code="no-layout"),
                fail(
                    given(h0_req),
                    _NONE
                    + Text(
                        " An effective depth of {h0_req} is required.", " Требуется рабочая высота не менее {h0_req}."
                    ),
                    about=[h0_req],
                    code="no-layout",
                ),
            ],
        )
    ],
)


class Stock(NamedTuple):
    """The sizes to choose from, in mm, each from small to large."""

    diameters: Sequence[float]
    spacings: Sequence[float]
    first_rows: Sequence[float]
    row_spacings: Sequence[float]


def round_sizes(low: float, high: float, most: int = 100) -> list[float]:
    """Return multiples of 10 mm in a range, or of 5 mm if none; of many, `most` spread from the largest down."""
    for step in (10, 5):
        if sizes := [float(n * step) for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]:
            return sorted(sizes[:: -math.ceil(len(sizes) / most)])
    return []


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


def _mended(verdicts: Verdicts, before: Verdicts) -> bool:
    """Return whether every load now passes; one that was out of scope may stay so."""
    return bool(((verdicts == PASS) | ((verdicts == before) & (verdicts != FAIL))).all())


class Selector(Struct, frozen=True):
    """A method's plan, with `select = true` added to it."""

    plan: Planner  # for a given layout, or for none
    depth: Step
    stock: Callable[[Job], Stock]
    count: Callable[[Job], int]  # of the bars in a layout
    # All that `plan` gives for a layout, in parts, the cheapest first. Once the first passes,
    # more rows may help only the last.
    stages: Sequence[Planner] = ()

    def __call__(self, job: Job) -> Sequence[Candidate]:
        if not job.inputs.get(STEEL + "select"):
            return self.plan(job)
        search = _Search(self, job)
        if search.needless:
            found, chosen = _needless.raised, job
        elif lightest := search.lightest():
            refuse_past_reach(lightest, job[self.depth])
            found, chosen = search.bill(lightest), lightest
        else:
            found, chosen = _impossible.raised | self._depth_that_would_do(job, search.bare), job
        return [chosen.candidate(SELECTION, found), *self.plan(chosen)]

    def _depth_that_would_do(self, job: Job, before: Verdicts) -> dict[str, float]:
        h0 = job[self.depth]

        @cache
        def search_at(depth: float) -> _Search:
            thicker = {h.key: job[h] + depth - h0} if job[given(h)] else {}
            return _Search(self, job.with_inputs({self.depth.key: depth, **thicker}))

        # Past the first depth that is strong enough, a contour may still be off its pad: so each is tried in turn.
        depths = round_sizes(h0 + 1, _DEEPEST * h0, most=10_000)
        for depth in depths[first_that(depths, lambda depth: search_at(depth).hopeful) :]:
            search = search_at(depth)
            if search.needless:
                return {h0_req.key: depth} if _mended(search.bare, before) else {}
            if search.possible():
                return {h0_req.key: depth}
        return {}


class _Search:
    """A search for bars. It assumes that more, thicker or closer bars never do harm, yet checks what it chooses."""

    def __init__(self, selector: Selector, job: Job) -> None:
        self.selector, self.job, self.stock = selector, job, selector.stock(job)
        self._stages = selector.stages or [selector.plan]
        self._judged: dict[Hashable, Verdicts] = {}
        self._failed: tuple[Procedure, Text | None] | None = None
        self.bare = job.judge(selector.plan(job)).verdict
        self.needless = FAIL not in self.bare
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

    def bill(self, layout: Job) -> dict[str, float]:
        return {n_sw.key: float(self.selector.count(layout)), _depth.key: layout[self.selector.depth]}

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
            if FAIL in (verdicts := np.maximum(verdicts, self.job.judge([candidate]).verdict)):
                self._failed = (candidate.procedure, candidate.label)
                break
        return verdicts

    def _passes(self, layout: Job, stages: Sequence[Planner]) -> bool:
        return _mended(self._verdicts(layout, stages), self.bare)

    def _too_heavy(self, layout: Job, least: float) -> bool:
        return least < math.inf and self._mass(layout) >= least * (1 - 1e-9)

    def _mass(self, layout: Job) -> float:
        return float(layout.with_inputs(self.bill(layout))[mass])
