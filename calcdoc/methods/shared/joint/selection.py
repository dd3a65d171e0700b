"""Chooses shear reinforcement: the lightest layout from stock that a method's own checks pass."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache

from msgspec import Struct

from calcdoc.engine.declare import (
    Flag,
    Input,
    Procedure,
    Section,
    Step,
    Text,
    When,
    advice,
    fail,
    given,
    note,
    raised,
    warn,
)
from calcdoc.engine.errors import Unsupported
from calcdoc.methods.method import Candidate, Job, Planner
from calcdoc.methods.shared.joint.inputs import STEEL, d_sw, h, n_r, s_0, s_r, s_w
from calcdoc.methods.shared.joint.mass import bar_depth, mass, n_sw
from calcdoc.methods.shared.joint.search import Search, Verdicts, first_that, mended
from calcdoc.methods.shared.joint.site import refuse_past_reach
from calcdoc.methods.shared.joint.stock import MODULE, Stock, is_multiple, round_sizes

TARGET = STEEL + "target"
SIZES = (d_sw.key, s_w.key, s_0.key, s_r.key, n_r.key)  # of a layout, in the order of a member's `bar_type`
_AS_GOOD = 1.0005  # times the least utilization: no steel is spent on what the report would not show
_DEEPEST = 4  # times the given depth, in the search for one that would do

_needless, IMPOSSIBLE = Flag("selection.needless"), Flag("selection.none")
_typed, _missed, _off_module = Flag("selection.typed"), Flag("selection.missed"), Flag("selection.off_module")
_target = Input("k_max", TARGET, title=Text("Target utilization", "Целевой коэффициент использования"))
h0_req = Input("h0_req", "selection.h0", unit="mm", title=Text("Effective depth required", "Требуемая рабочая высота"))
_NONE = Text(
    "No layout of shear reinforcement from stock passes at this depth, so the joint is checked without any.",
    "При данной толщине плиты обеспечить прочность поперечной арматурой из сортамента невозможно; расчёт приведён "
    "без неё.",
)
_BEST = Text(
    "No layout of shear reinforcement from stock passes at this depth. The joint is checked with the best one, which "
    "is not adequate: Ø{d_sw} at {s_w}; rows: {n_r}.",
    "При данной толщине плиты обеспечить прочность поперечной арматурой из сортамента невозможно. Расчёт приведён "
    "для наилучшего варианта, которого недостаточно: Ø{d_sw} с шагом {s_w}, рядов: {n_r}.",
)
_DEEPER = Text(" An effective depth of {h0_req} is required.", " Требуется рабочая высота не менее {h0_req}.")
_LIGHTEST = Text(
    "The lightest layout of stock diameters and standard spacings that satisfies every check under every load is "
    "adopted. It is verified below.",
    "Принято наименьшее по массе армирование из стержней сортамента, при котором все условия выполнены для всех "
    "сочетаний. Его проверка приведена ниже.",
)
_TYPED = Text(
    "The layout is one of the types adopted for slabs of this thickness. It is verified below for this joint.",
    "Принят один из типов армирования, унифицированных для плит этой толщины. Его проверка для данного узла "
    "приведена ниже.",
)
_NEEDLESS = Text(
    "No check fails on concrete alone, so no shear bars are chosen.",
    "Без поперечной арматуры ни одно условие не нарушено; она не подбирается.",
)
_MISSED = Text(
    "No layout from stock brings the utilization down to the target of {k_max}.",
    "Снизить коэффициент использования до целевого значения {k_max} арматурой из сортамента невозможно.",
) + advice("Thicken the slab, or raise the target.", "Увеличьте толщину плиты или целевое значение.")
_OFF_MODULE = Text(
    "The rules for placing the bars allow no spacing that is a multiple of the given module, so a finer one is taken.",
    "Конструктивные требования не допускают шага, кратного заданному модулю, поэтому принят более мелкий шаг.",
)
_has_bars, _SHOWN = given(n_sw), (d_sw, s_w, n_r)

SELECTION = Procedure(
    "selection",
    None,
    [
        Section(
            Text("Design of shear reinforcement", "Подбор поперечной арматуры"),
            [
                When(
                    _has_bars,
                    [
                        note(_LIGHTEST, when=~IMPOSSIBLE & ~_typed),
                        note(_TYPED, when=_typed),
                        When(given(_target) & ~IMPOSSIBLE, [_target]),
                        *(d_sw, s_w, s_0, s_r, n_r, n_sw, mass),
                        fail(IMPOSSIBLE & ~given(h0_req), _BEST, about=_SHOWN, code="no-layout"),
                        fail(given(h0_req), _BEST + _DEEPER, about=[*_SHOWN, h0_req], code="no-layout"),
                    ],
                ),
                note(_NEEDLESS, when=_needless),
                fail(~_has_bars & IMPOSSIBLE & ~given(h0_req), _NONE, code="no-layout"),
                fail(~_has_bars & given(h0_req), _NONE + _DEEPER, about=[h0_req], code="no-layout"),
                warn(_missed, _MISSED, about=[_target], code="target-missed"),
                warn(_off_module, _OFF_MODULE, code="off-module"),
            ],
        )
    ],
)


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
        found, chosen = self._of_type(job) if job.member.bar_type else self._chosen(job)
        if chosen is not job:
            refuse_past_reach(chosen, job[self.depth])
            module = job.inputs.get(MODULE)
            is_off = module and not (is_multiple(chosen[s_w], module) and is_multiple(chosen[s_r], module))
            found = found | self.bill(chosen) | raised({_off_module: is_off})
        return [chosen.candidate(SELECTION, found), *self.plan(chosen)]

    def bill(self, layout: Job) -> dict[str, float]:
        """Return the inputs of a layout's mass."""
        return {n_sw.key: float(self.count(layout)), bar_depth.key: layout[self.depth]}

    def _of_type(self, job: Job) -> tuple[dict[str, float], Job]:
        chosen, target = job.with_inputs(dict(zip(SIZES, job.member.bar_type, strict=True))), job.inputs.get(TARGET)
        is_over = target and target < job.judge(self.plan(chosen)).utilization.max() <= 1
        return raised({_typed: True, _missed: is_over}), chosen

    def _chosen(self, job: Job) -> tuple[dict[str, float], Job]:
        """Return what the search found, and the job with its layout; or the same job, if it gets no bars."""
        search = Search(self, job, float(job.inputs.get(TARGET, 1.0)))
        if search.needless:
            return _needless.raised, job
        if lightest := search.lightest():
            return {}, lightest
        if search.limit < 1 and ((plain := Search(self, job)).needless or plain.possible()):
            best = self._best(plain, 1.0) or (job if plain.needless else plain.lightest())
            return _missed.raised, best or job
        return IMPOSSIBLE.raised | self._depth_that_would_do(job, search.bare), self._best(search) or job

    def _best(self, search: Search, most: float = math.inf) -> Job | None:
        """Return the lightest layout with the least utilization, if that is better than with no bars."""
        limit = min(search.least_utilization() * _AS_GOOD, most)
        if limit < search.bare_utilization and (best := Search(self, search.job, limit).lightest()):
            with suppress(Unsupported):  # what is only shown must not stop the member
                refuse_past_reach(best, search.job[self.depth])
                return best
        return None

    def _depth_that_would_do(self, job: Job, before: Verdicts) -> dict[str, float]:
        h0 = job[self.depth]

        @cache
        def search_at(depth: float) -> Search:
            thicker = {h.key: job[h] + depth - h0} if job[given(h)] else {}
            return Search(self, job.with_inputs({self.depth.key: depth, **thicker}))

        # Past the first depth that is strong enough, a contour may still be off its pad: so each is tried in turn.
        depths = round_sizes(h0 + 1, _DEEPEST * h0, most=10_000)
        for depth in depths[first_that(depths, lambda depth: search_at(depth).hopeful) :]:
            search = search_at(depth)
            if search.needless:
                return {h0_req.key: depth} if mended(search.bare, before) else {}
            if search.possible():
                return {h0_req.key: depth}
        return {}
