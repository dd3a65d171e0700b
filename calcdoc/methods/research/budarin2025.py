"""The method `budarin2025`: SP 63 with the steel ratio, the shear span, the support's size and the size effect."""

from dataclasses import replace
from fractions import Fraction

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Expr,
    Input,
    Section,
    Source,
    Step,
    Text,
    When,
    constant,
    either,
    given,
    maximum,
    minimum,
    note,
    number_in,
    scope,
    sqrt,
)
from calcdoc.engine.frame import Frame
from calcdoc.engine.nodes import Node
from calcdoc.geometry.shapes import SIDES, Point, Polygon, bearing, direction, minus, turned
from calcdoc.geometry.site import Site
from calcdoc.methods.codes.sp63_2018 import actions, blade, materials, resistance, setup, strength
from calcdoc.methods.codes.sp63_2018.materials import concrete_kind
from calcdoc.methods.codes.sp63_2018.punching import sp63_method
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.method import Job
from calcdoc.methods.research.published import paper
from calcdoc.methods.shared.joint.inputs import D, anchorage, c_x, on_pad, reinforced, t, t_wx, t_wy, theta
from calcdoc.methods.shared.joint.site import pad_of, site_of
from calcdoc.methods.shared.joint.slab import Ratios, span_x, span_y, spans_differ

BUDARIN_2025 = Source(
    "budarin2025",
    Text("Budarin, 2025", "Бударин, 2025"),
    Text(
        "Budarin A. M., Ragozin G. A., Alekhin V. N. Improving punching shear design method for reinforced concrete "
        "slabs with unbalanced bending moment. 2025. DOI 10.25628/UNIIP.2025.67.4.012.",
        "Бударин А. М., Рагозин Г. А., Алехин В. Н. Совершенствование методики расчета железобетонных плит на "
        "продавливание при действии несбалансированного изгибающего момента. 2025. DOI 10.25628/UNIIP.2025.67.4.012.",
    ),
)
_TEN, _SUMS = BUDARIN_2025.clause(formula="10"), BUDARIN_2025.clause(formula="7")

R_bt = replace(
    materials.R_bt,
    formula=materials.gamma_b1 * materials.R_bt_table,
    note=Text(
        "The paper is silent on $gamma_b1$; it is kept, on the safe side. The kind of concrete enters by $alpha$.",
        "О $gamma_b1$ в статье не сказано; он учтён в запас. Вид бетона учитывается коэффициентом $alpha$.",
    ),
)
R_b = Step(
    "R_b",
    materials.R_b_n,
    key="concrete.R_b",
    unit="MPa",
    source=_TEN,
    title=Text("Prism strength of concrete", "Призменная прочность бетона"),
)
R_s = Step(
    "R_s",
    either(given(materials.f_yk), materials.f_yk, materials.R_s_n),
    key="steel.R_s",
    unit="MPa",
    source=_TEN,
    title=Text("Yield strength of the tension bars", "Предел текучести растянутой арматуры"),
)
alpha = Step(
    "alpha",
    [Case(concrete_kind.is_("heavy"), 1), Case(concrete_kind.is_("fine"), 0.85), Case(None, 0.8)],
    source=_TEN,
    title=Text("Factor for the kind of concrete", "Коэффициент, учитывающий вид бетона"),
)
mu_s = Step(
    "mu_s",
    minimum(number_in(Ratios("mu").mean, "%"), 2),
    source=_TEN,
    title=Text("Tension reinforcement, per cent", "Процент продольного армирования растянутой зоны"),
)
d0 = Step("d0", constant(100, "mm"), unit="mm", source=_TEN, title=Text("Transitional size", "Переходный размер"))


def _k(name: str, a: Expr, of: Text) -> Step:
    """Declare the paper's function k of the shear span, under another name, since `k` is the check's here."""
    return Step(
        name,
        [Case(a / h0 >= 1.5, 1), Case(a / h0 >= 0.5, 7 - 4 * a / h0), Case(None, 5)],
        source=BUDARIN_2025.clause(formula="11"),
        title=Text("The paper's function $k$ of the shear span", "Функция $k$ пролёта среза") + of,
    )


def _span_factor(a: Expr) -> Expr:
    return (a / h0) ** Fraction(-1, 4)


def _size_factor(k: Expr) -> Expr:
    return 1 / sqrt(1 + k * h0 / d0)


_SPAN = Text("Shear span", "Пролёт среза")


def _direction(v: str, span: Expr) -> tuple[Input, Expr, Step]:
    """Declare, along one axis, the footing's overhang, the shear span, and its whole effect on formula (10)."""
    of = Text(f" along ${v}$", f" вдоль оси ${v}$")
    title = Text("From the support to the footing's edge", "Расстояние от опоры до края фундамента") + of
    overhang = Input(f"a_f_{v}", f"footing.overhang_{v}", unit="mm", title=title)
    a = either(on_pad, overhang, Step(f"a_v_{v}", 0.22 * span, unit="mm", source=_TEN, title=_SPAN + of))
    title = Text("Product $f_2$·$f_4$ for the shear span", "Произведение $f_2$·$f_4$ для пролёта среза") + of
    both = _span_factor(a) * _size_factor(_k(f"k_v_{v}", a, of))
    return overhang, a, Step(f"f_{v}", both, source=_TEN, title=title)


(a_f_x, a_v_x, f_x), (a_f_y, a_v_y, f_y) = _direction("x", span_x), _direction("y", span_y)
# Between 0.5·h0 and 1.5·h0 the strength may rise with the span, so the longer one is not always the safe one.
_WEAKER = Text(
    "The paper has one shear span. Of the two, the one that gives the lower strength is taken.",
    "В статье пролёт среза один. Из двух принят тот, при котором прочность меньше.",
)
a_v = Step(
    "a_v",
    [
        Case(~on_pad & ~spans_differ, 0.22 * span_x),
        Case(f_x <= f_y, a_v_x, note=_WEAKER),
        Case(None, a_v_y, note=_WEAKER),
    ],
    key="slab.a_v",
    unit="mm",
    source=_TEN,
    title=_SPAN,
)

c_long, c_short = (
    Input(name, f"support.{name}", unit="mm", title=title)
    for name, title in (
        ("c_max", Text("Long side of the enclosing rectangle", "Большая сторона описанного прямоугольника")),
        ("c_min", Text("Short side of the enclosing rectangle", "Меньшая сторона описанного прямоугольника")),
    )
)
_WALL = Text(
    "The paper has no wall ends. A wall is taken as a very long column, which gives the lowest strength.",
    "Торцы стен в статье не рассмотрены. Стена принята как очень длинная колонна: так прочность наименьшая.",
)
_POLYGON = Text(
    "The paper has no polygons. The enclosing rectangle of least area is taken, so $c$ is never too small.",
    "Многоугольные опоры в статье не рассмотрены. В запас принят описанный прямоугольник наименьшей площади.",
)
c = Step(
    "c",
    [
        Case(given(D), PI * D),
        Case(given(t), 16 * t, source=DERIVED, note=_WALL),
        Case(given(t_wx), 16 * maximum(t_wx, t_wy), source=DERIVED, note=_WALL),
        Case(None, minimum(4 * either(given(c_x), blade.c_max, c_long), 16 * either(given(c_x), blade.c_min, c_short))),
    ],
    unit="mm",
    source=_TEN,
    title=Text("Size parameter of the support", "Параметр размера опоры"),
)

f_1, f_2, f_3, f_4 = (
    Step(f"f_{number}", formula, source=_TEN, title=Text(f"Factor for {en}", f"Коэффициент влияния {ru}"))
    for number, formula, en, ru in (
        (1, (1.5 * R_s * mu_s / R_b) ** Fraction(1, 3), "the tension bars", "продольного армирования"),
        (2, _span_factor(a_v), "the shear span", "пролёта среза"),
        (3, (c / h0) ** Fraction(-1, 5), "the support's size", "размера опоры"),
        (4, _size_factor(_k("k_v", a_v, Text("", ""))), "the size effect", "масштабного эффекта"),
    )
)
tau_n = Step(
    "tau_n",
    R_bt * alpha * f_1 * f_2 * f_3 * f_4,
    unit="MPa",
    source=_TEN,
    title=Text("Shear strength of the design section", "Предельное касательное напряжение в расчётном сечении"),
)
tau_out = Step(
    "tau_out",
    minimum(tau_n, either(concrete_kind.is_("heavy") | given(R_bt), R_bt, 0.8 * R_bt)),
    unit="MPa",
    source=DERIVED,
    title=Text("Shear strength beyond the bars", "Предельное касательное напряжение за границей арматуры"),
    note=Text(
        "The paper is silent on this contour, so it is given no more than by SP 63.",
        "Этот контур в статье не рассмотрен, поэтому прочность принята не выше, чем по СП 63.",
    ),
)
C = Step(
    "C",
    [Case(anchorage.is_("headed"), 2), Case(None, 1.5)],
    source=_SUMS,
    title=Text(
        "Limit on the ratio of the resistance with bars to the concrete's",
        "Предельное отношение несущей способности с арматурой и без неё",
    ),
)

_NO_TABLE = Text(
    "The paper's table 1 gives R² and the coefficient of variation for 146 tests with moments, but lists no inputs "
    "of those tests, so it cannot be reproduced. This is a worked joint, not an example from the paper.",
    "В таблице 1 статьи даны R² и коэффициент вариации для 146 опытов с моментами, но исходные данные опытов не "
    "приведены, поэтому воспроизвести её нельзя. Здесь рассчитан отдельный узел, а не пример из статьи.",
)
_NO_OVERHANG = Text(
    "The support reaches the footing's edge, so there is no shear span.",
    "Опора доходит до края фундамента, и пролёта среза нет.",
)
_THRESHOLD = Text(
    "The paper is silent on weak shear bars. As in SP 63, they count only from a quarter of the concrete's force.",
    "О слабом поперечном армировании в статье не сказано. Как и в СП 63, оно учитывается, если воспринимает не менее "
    "четверти усилия в бетоне.",
)
STRENGTH = Section(
    Text("Materials and shear strength", "Материалы и предельное касательное напряжение"),
    [
        note(_NO_TABLE, BUDARIN_2025.clause(table="1"), when=paper.is_(True)),
        *(R_bt, alpha, f_1),
        scope(~on_pad | (minimum(a_f_x, a_f_y) > 0), _NO_OVERHANG, code="no-overhang"),
        f_2,
        note(_POLYGON, when=given(c_long)),
        *(f_3, f_4, tau_n),
        When(reinforced, [resistance.q_sw, resistance.R_sw.remarks, C, note(_THRESHOLD)]),
    ],
)


def _amendments() -> dict[Node, Node]:
    def cited(step: Step, formula: str) -> Step:
        return replace(step, source=BUDARIN_2025.clause(formula=formula))

    def reduced(step: Step, formula: str) -> Step:
        return replace(cited(step, formula), formula=step.cases[0].expr * f_3)

    whole = Text(
        "The paper takes the whole moment: its cap (8) allows for the part that goes to bending.",
        "В статье момент учитывается целиком: часть, воспринимаемую изгибом, отражает ограничение (8).",
    )
    swaps: dict[Node, Node] = {
        setup.MATERIALS: STRENGTH,
        materials.R_bt: tau_n,
        resistance.MOST: C,
        actions.share: replace(actions.share, default=1.0, source=BUDARIN_2025.clause(formula="8"), note=whole),
        resistance.F_b_ult: cited(resistance.F_b_ult, "9"),
        resistance.F_sw_ult: reduced(resistance.F_sw_ult, "12"),
        resistance.F_ult: cited(resistance.F_ult, "7"),
    }
    for concrete, steel, both in (strength.M_x_ult, strength.M_y_ult):
        swaps |= {concrete: cited(concrete, "13"), steel: reduced(steel, "14"), both: cited(both, "7")}
    return swaps


def _enclosing_rectangle(hull: Polygon) -> dict[str, float]:
    """Return the sides of a hull's least enclosing rectangle, which lies along a side; of equal ones, the longest."""

    def width(way: Point) -> float:
        return hull.reach(way) + hull.reach((-way[0], -way[1]))

    ways = (direction(bearing(minus(end, start))) for start, end in hull.boundary())
    boxes = [sorted((width(way), width((-way[1], way[0])))) for way in ways]
    least = min(short * long for short, long in boxes)
    equal = [box for box in boxes if box[0] * box[1] <= least * 1.02]
    short, long = max(equal, key=lambda box: Frame({c_short.key: box[0], c_long.key: box[1]})[c])
    return {c_long.key: long, c_short.key: short}


def _overhang(job: Job, site: Site, pad: Polygon, sides: tuple[str, str], read: Input, factor: Step) -> float:
    """Return the worse of a footing's two opposite overhangs, which differ where the support is not symmetric."""
    ways = [turned(SIDES[side], -float(job.chosen.get(theta.key, 0.0))) for side in sides]
    found = [pad.reach(way) - site.core.reach(way) for way in ways]
    if min(found) < 1e-6:
        return 0.0
    return min(found, key=lambda overhang: job.with_inputs({read.key: overhang})[factor])


def _measured(job: Job) -> dict[str, float]:
    site, measured = site_of(job, job[h0]), dict[str, float]()
    if isinstance(hull := site.core, Polygon) and not job[given(c_x, t, t_wx)]:
        measured |= _enclosing_rectangle(hull)
    if pad := pad_of(job):
        measured[a_f_x.key] = _overhang(job, site, pad, ("left", "right"), a_f_x, f_x)
        measured[a_f_y.key] = _overhang(job, site, pad, ("bottom", "top"), a_f_y, f_y)
    return measured


BUDARIN = sp63_method(_measured).amended(
    "budarin2025",
    Text("Punching by Budarin et al., 2025", "Продавливание по Бударину и др., 2025"),
    BUDARIN_2025,
    _amendments(),
    within={strength.OUTER: {tau_n: tau_out}},
)
