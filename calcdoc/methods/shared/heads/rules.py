"""The steps and rules that turn a joint with a head into plain ones, under a method's own symbols."""

from collections.abc import Mapping, Sequence
from functools import cached_property, reduce

from calcdoc.engine.declare import (
    DERIVED,
    Clause,
    Condition,
    Expr,
    Flag,
    Input,
    Item,
    Procedure,
    Source,
    Step,
    Text,
    When,
    either,
    floor,
    given,
    note,
    warn,
)
from calcdoc.engine.text import advice
from calcdoc.geometry.shapes import Region
from calcdoc.geometry.site import Site
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.joint.inputs import a_last, h, n_r, on_pad, s_0, s_r, s_w
from calcdoc.model.heads import MAX_STEPS, depth_key

PRACTICE = Source(
    "practice",
    Text("practice", "практика"),
    Text(
        "Steps marked “practice” are the usual reading where the code is silent; no clause of it states them.",
        "Шаги с пометкой «практика» приняты по сложившейся практике расчётов; в нормах такого положения нет.",
    ),
).clause()


def _measured(name: str, en: str, ru: str) -> Input:
    return Input(name, f"step.{name}", unit="mm", title=Text(en, ru))


_STEPS = range(1, MAX_STEPS + 1)
TRIED = {n: Flag(f"step.{n}") for n in _STEPS}  # the step whose depth is tried
HAS_NEXT, BEYOND, OFF_CENTRE, CLIPPED, OFF_PAD, BARS_IDLE = (
    Flag(f"step.{name}") for name in ("next", "beyond", "off-centre", "clipped", "off-pad", "bars-idle")
)
_depths = {
    n: Input(
        f"h_c{n}",
        depth_key(n),
        unit="mm",
        title=Text(f"Depth that step {n} adds to the slab", f"Высота ступени {n} сверх толщины плиты"),
    )
    for n in _STEPS
}


def _of_tried(values: Mapping[int, Expr]) -> Expr:
    *earlier, last = values
    return reduce(lambda rest, n: either(TRIED[n], values[n], rest), reversed(earlier), values[last])


h_c = _of_tried(_depths)
_own_height = Step(
    "h_H",
    _of_tried({n: _depths[n] - _depths[n + 1] for n in _STEPS[:-1]}),
    unit="mm",
    source=DERIVED,
    title=Text("Height of the step over the next", "Высота ступени над следующей"),
)
h_H = either(HAS_NEXT, _own_height, h_c)
l_H = _measured("l_H", "Least projection of the step", "Наименьший вылет ступени за площадку нагружения")
l_H_max = _measured(
    "l_H_max",
    "Greatest projection of the step beyond the loaded area",
    "Наибольший вылет ступени за площадку нагружения",
)
thickness = Step(
    "h_tot", h + h_c, unit="mm", source=DERIVED, title=Text("Thickness within the step", "Толщина в пределах ступени")
)
u_in = _measured("u_in", "Length of the contour within the head", "Длина контура в пределах утолщения")
u_past = _measured("u_past", "Length of the contour past the head", "Длина контура за пределами утолщения")
d_in = _measured("d_in", "Effective depth within the head", "Рабочая высота в пределах утолщения")
d_past = _measured("d_past", "Effective depth of the slab", "Рабочая высота плиты")
l_far = _measured(
    "l_far",
    "From the face that the rows stand round to the step's edge",
    "От грани, у которой стоят ряды, до края ступени",
)
u_own = _measured(
    "u_own",
    "Part of the inner contour whose lines of bars reach it",
    "Часть внутреннего контура, линии стержней которой доходят до него",
)
u_far = _measured("u_far", "Contour beyond the step", "Контур за ступенью")

_BEYOND = Text(
    "The loaded area is the outline of the step. The force and the moments are those of the support.",
    "Площадкой нагружения служит очертание ступени. Сила и моменты приняты те же, что у опоры.",
)
_NOTES: list[Item] = [
    note(
        Text(
            "A head that reaches a free edge of the slab ends there.",
            "Утолщение, доходящее до свободного края плиты, обрезается по нему.",
        ),
        when=CLIPPED,
    ),
    note(
        Text(
            "The force stays at the support's centroid, so a head that is off centre adds the moment of that force.",
            "Сила приложена в центре тяжести опоры, поэтому при смещённом утолщении учитывается момент этой силы.",
        ),
        PRACTICE,
        when=OFF_CENTRE,
    ),
    note(
        Text(
            "A step whose contour lies wholly outside the pad is not checked, since its pyramid cannot form.",
            "Ступень, контур которой целиком выходит за подошву, не проверяется: пирамида не образуется.",
        ),
        PRACTICE,
        when=OFF_PAD,
    ),
    warn(
        BARS_IDLE,
        Text(
            "The shear bars do not count beyond the head: too few of their rows stand past it, or too far apart.",
            "За утолщением поперечная арматура не учтена: за его край выходит слишком мало рядов или их шаг велик.",
        )
        + advice(
            "Add rows and close them up, or stand them round the head with around_head.",
            "Добавьте ряды и уменьшите шаг либо поставьте их вокруг утолщения, задав around_head.",
        ),
        code="bars-short-of-head",
    ),
    warn(
        on_pad,
        Text(
            "The steps of the pad are checked for punching all round. The check of one face, which an eccentric load "
            "or an oblong pad needs, is not made.",
            "Ступени фундамента проверены на продавливание по замкнутому контуру. Проверка по одной грани, нужная при "
            "внецентренной нагрузке или вытянутой подошве, не выполнена.",
        ),
        if_passing=True,
        code="one-face-not-checked",
    ),
]
STEP_LEFT_OUT = Text(
    "A step of the head projects only {l_H}: the contour leaves it, or it lies inside the 45° pyramid. Its depth is "
    "not counted there.",
    "Вылет ступени утолщения всего {l_H}: контур выходит за её пределы или она лежит внутри пирамиды продавливания. "
    "Её высота в этой проверке не учтена.",
) + advice(
    "Widen it; or, if it is a pedestal, give it as the support.",
    "Увеличьте её размеры или, если это подколонник, задайте её как опору.",
)


class HeadRules:
    """How a method checks a head. A step's depth counts where the contour at half of it lies within the step."""

    rounded = False  # whether its contours have round corners
    radial = False  # whether its bars stand on lines that spread out from the support
    thins_out = True  # whether a contour has the slab's depth where it runs on past the head
    first_row = 0.5  # in depths: where the first row past a step is taken, as the worst that the rows may fall

    def __init__(
        self, depth: Step, outer: Expr, beyond_bars: Mapping[str, Procedure | None], *, has_ratio: bool = False
    ) -> None:
        """`outer` is the distance to the contour beyond the bars. `beyond_bars` names the procedures that check it.

        With each stands the part of it that checks nothing else, or None where that is the whole procedure.
        """
        self.depth, self.outer, self.beyond_bars = depth, outer, beyond_bars
        self.deep = Step(
            f"{depth.name}_H",
            depth + h_c,
            unit="mm",
            source=self.source,
            title=Text("Effective depth within the step", "Рабочая высота в пределах ступени"),
        )
        self.ratios = {f"slab.mu{v}": self._ratio(v) for v in ("", "_x", "_y") if has_ratio}
        self.mean = Step(
            f"{depth.name}_m",
            (u_in * d_in + u_past * d_past) / (u_in + u_past),
            unit="mm",
            source=DERIVED,
            title=Text(
                "Mean effective depth of a contour that runs on past the head",
                "Средняя рабочая высота контура, выходящего за пределы утолщения",
            ),
        )

    @property
    def source(self) -> Clause:
        return PRACTICE

    def _ratio(self, v: str) -> Step:
        title = Text("Ratio of the slab's tension bars", "Коэффициент армирования плиты растянутой арматурой")
        own = Input(f"rho{v}", f"slab.mu{v}", unit="%", title=title)
        return Step(
            f"rho_H{v}",
            own * self.depth / self.deep,
            unit="%",
            source=self.source,
            title=Text("Ratio of the same bars within the step", "Коэффициент армирования теми же стержнями в ступени"),
        )

    @cached_property
    def counts(self) -> Condition:
        """The condition that the step which is tried gives its depth to the check inside it."""
        return (l_H >= self.deep / 2) & (l_H >= h_H)

    @cached_property
    def is_rigid(self) -> Condition:
        """The condition that the step is too small to be punched itself. Only Eurocode 2 has such a case."""
        return Flag("step.never")

    def rigid(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        """Return what is left of the checks inside a step that is too small to be punched."""
        raise NotImplementedError

    def loaded_area(self, job: Job, site: Site) -> tuple[Region, dict[str, float]]:
        """Return what stands for a step as the loaded area, with the inputs that say so. `job` has tried the step."""
        return site.support, {}

    def adjusted(self, candidate: Candidate, site: Site, is_step: bool) -> Candidate:
        """Return a candidate of a plain joint, less what holds only there."""
        return candidate

    def beyond(self) -> list[Item]:
        return [note(_BEYOND, self.source)]

    def tried(self) -> list[Item]:
        within = Text(
            "The contour lies within the step, and the step reaches past the 45° pyramid. Its depth counts.",
            "Контур лежит в пределах ступени, а ступень выходит за пирамиду продавливания. Её высота учитывается.",
        )
        return [
            self.deep,
            note(within, PRACTICE, when=self.counts),
            warn(~self.counts, STEP_LEFT_OUT, PRACTICE, about=[l_H], code="head-too-small"),
        ]

    @cached_property
    def procedure(self) -> Procedure:
        """The procedure that opens the checks at one face, and tries the depth of one step for them."""
        counted: list[Item] = [When(given(h), [thickness])]
        counted += (When(given(key), [step]) for key, step in self.ratios.items())
        items = [When(BEYOND, self.beyond()), *_NOTES, When(given(l_H), [*self.tried(), When(self.counts, counted)])]
        return Procedure("head", None, items)

    @cached_property
    def carried(self) -> dict[str, Step]:
        """The layout past a step, by key, of rows that stand round a face further in."""
        first = Step(
            "s_0_H",
            self.first_row * d_in,
            unit="mm",
            source=DERIVED,
            title=Text("From the step to the first row that counts", "От грани ступени до первого учитываемого ряда"),
        )
        rows = Step(
            "n_r_H",
            floor((a_last - l_far - first) / s_r) + 1,
            source=DERIVED,
            title=Text("Rows past the step", "Число рядов за ступенью"),
        )
        spacing = Step(
            "s_w_H",
            either(given(u_far), s_w * u_far / u_own, s_w),
            unit="mm",
            source=DERIVED,
            title=Text("Spacing of the bars past the step", "Шаг стержней за ступенью"),
        )
        return {s_0.key: first, n_r.key: rows, s_w.key: spacing}

    @cached_property
    def bars_procedure(self) -> Procedure:
        """The procedure that says which bars stand past a step, and at which depth their outer contour lies."""
        thinner = Text(
            "A contour beyond the shear bars that leaves a step is checked with the depth outside that step.",
            "Контур за границей поперечной арматуры, выходящий за ступень, проверяется по рабочей высоте за ней.",
        )
        first, rows, spacing = self.carried.values()
        past = Text(
            "The rows run on past the step, and are taken to fall in the worst place. Those that count there: "
            "{n_r_H}, from {s_0_H}, with bars {s_w_H} apart.",
            "Ряды продолжаются за ступень; принято наиболее невыгодное их положение. Учтено рядов: {n_r_H}, первый в "
            "{s_0_H} от ступени, шаг стержней {s_w_H}.",
        )
        items = [
            note(past, when=given(l_far) & (rows >= 2), about=[first, rows, spacing]),
            note(thinner, PRACTICE, when=given(l_H)),
        ]
        return Procedure("head_bars", None, items)

    @property
    def procedures(self) -> tuple[Procedure, ...]:
        return (self.procedure, self.bars_procedure, Procedure("head_mean", None, [When(given(u_past), [self.mean])]))
