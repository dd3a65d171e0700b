"""Choosing shear reinforcement: the lightest layout from stock that a method's own checks pass."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Input,
    Section,
    Sheet,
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
from calcdoc.methods.joint.inputs import STEEL, d_sw, h, n_r, s_0, s_r, s_w
from calcdoc.methods.method import Job, Trial

DIAMETERS = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0)  # mm
_WIDEST_ZONE = 10  # depths from the support's face
_DEEPEST = 4  # times the given depth, in the search for one that would do

n_sw = Input("n_sw", "selection.count", title=Text("Number of bars", "Количество стержней"))
_depth = Input(
    "l_sw",
    "selection.depth",
    unit="mm",
    title=Text("Length of a bar: the effective depth", "Длина стержня — рабочая высота"),
)
h0_req = Input(
    "h0_req", "selection.h0", unit="mm", title=Text("Effective depth that would do", "Достаточная рабочая высота")
)
mass = Step(
    "m_sw",
    n_sw * (PI * d_sw**2 / 4) * either(given(h), h, _depth) * constant(7850, "kg/m^3"),
    unit="kg",
    source=DERIVED,
    title=Text("Mass of the bars, without hooks or heads", "Масса стержней без отгибов и головок"),
)
_NONE = Text(
    "No layout of shear reinforcement from stock passes at this depth, so the joint is shown without any.",
    "При этой высоте плиты подобрать поперечную арматуру из сортамента невозможно; расчёт приведён без неё.",
)

SELECTION = Sheet(
    "selection",
    None,
    [
        Section(
            Text("Choice of shear reinforcement", "Подбор поперечной арматуры"),
            [
                When(
                    given(n_sw),
                    [
                        note(
                            Text(
                                "This is the lightest layout from stock diameters and round spacings that passes every "
                                "check under every load. It is verified below like a given one.",
                                "Принята самая лёгкая раскладка из стержней сортамента с округлёнными шагами, при "
                                "которой все проверки выполнены для всех сочетаний. Ниже она проверена как заданная.",
                            )
                        ),
                        *(d_sw, s_w, s_0, s_r, n_r, n_sw, mass),
                    ],
                ),
                note(
                    Text(
                        "No check fails on concrete alone, so no bars are chosen.",
                        "Без поперечной арматуры ни одна проверка не нарушена; арматура не подбирается.",
                    ),
                    when=given("selection.needless"),
                ),
                fail(given("selection.none") & ~given(h0_req), _NONE),
                fail(
                    given(h0_req),
                    _NONE + Text(" An effective depth of {h0_req} would do.", " Достаточно рабочей высоты {h0_req}."),
                    about=[h0_req],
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
    """Multiples of 10 mm in a range, or of 5 mm if it has none; of many, `most` spread from the largest down."""
    for step in (10, 5):
        if sizes := [float(n * step) for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]:
            return sorted(sizes[:: -math.ceil(len(sizes) / most)])
    return []


@dataclass(frozen=True)
class Selector:
    """A method's plan, with `select = true` added to it."""

    plan: Callable[[Job], Sequence[Trial]]  # for a given layout, or for none
    depth: Step
    stock: Callable[[Job], Stock]
    count: Callable[[Job], int]  # of the bars in a layout

    def __call__(self, job: Job) -> Sequence[Trial]:
        if not job.inputs.get(STEEL + "select"):
            return self.plan(job)
        search = _Search(self, job)
        if search.needless:
            found, chosen = {"selection.needless": 1.0}, job
        elif lightest := search.lightest():
            found, chosen = search.bill(lightest), lightest
        else:
            found, chosen = {"selection.none": 1.0} | self._depth_that_would_do(job), job
        return [chosen.trial(SELECTION, found), *self.plan(chosen)]

    def _depth_that_would_do(self, job: Job) -> dict[str, float]:
        h0 = job[self.depth]

        def would_do(depth: float) -> bool:
            thicker = {h.key: job[h] + depth - h0} if job[given(h)] else {}
            search = _Search(self, job.choosing({self.depth.key: depth, **thicker}))
            return search.bare_passes or (not search.needless and search.possible())

        depths = round_sizes(h0 + 1, _DEEPEST * h0)
        index = bisect_left(depths, True, key=would_do)
        return {h0_req.key: depths[index]} if index < len(depths) else {}


class _Search:
    """More rows, thicker bars and closer spacing are taken never to do harm. What is chosen has passed all the same."""

    def __init__(self, selector: Selector, job: Job) -> None:
        self.selector, self.job, self.stock = selector, job, selector.stock(job)
        self.bare = job.judge(selector.plan(job)).verdict
        self.needless, self.bare_passes = FAIL not in self.bare, bool((self.bare == PASS).all())

    def possible(self) -> bool:
        return next(self._patterns(), None) is not None

    def lightest(self) -> Job | None:
        best, least = None, math.inf
        for pattern in self._patterns():
            for diameter in self.stock.diameters:
                # From the widest spacing, and so from the lightest.
                layouts = [pattern.choosing({d_sw.key: diameter, s_w.key: s}) for s in reversed(self.stock.spacings)]
                lighter = bisect_left(layouts, least * (1 - 1e-9), key=self._mass)
                if not lighter:
                    break
                if self._passes(layouts[lighter - 1]):
                    best = layouts[bisect_left(layouts, True, hi=lighter - 1, key=self._passes)]
                    least = self._mass(best)
        return best

    def bill(self, layout: Job) -> dict[str, float]:
        return {n_sw.key: float(self.selector.count(layout)), _depth.key: layout[self.selector.depth]}

    def _patterns(self) -> Iterator[Job]:
        """Each first row and row spacing, with the fewest rows that pass when the bars are the strongest."""
        stock = self.stock
        if not all(stock):
            return
        strongest = self.job.choosing({d_sw.key: stock.diameters[-1], s_w.key: stock.spacings[0]})
        for spacing, first in product(reversed(stock.row_spacings), reversed(stock.first_rows)):
            counts = range(2, math.ceil(_WIDEST_ZONE * self.job[self.selector.depth] / spacing) + 1)
            layouts = [strongest.choosing({s_0.key: first, s_r.key: spacing, n_r.key: float(n)}) for n in counts]
            if self._enough(layouts[-1]):
                fewest = layouts[bisect_left(layouts, True, hi=len(layouts) - 1, key=self._enough)]
                if self._passes(fewest):
                    yield fewest

    def _enough(self, layout: Job) -> bool:
        return FAIL not in self.job.judge(self.selector.plan(layout)).verdict

    def _passes(self, layout: Job) -> bool:
        """A load that is out of scope without bars may stay so."""
        verdict = self.job.judge(self.selector.plan(layout)).verdict
        return bool(((verdict == PASS) | ((verdict == self.bare) & (verdict != FAIL))).all())

    def _mass(self, layout: Job) -> float:
        return float(layout.choosing(self.bill(layout))[mass])
