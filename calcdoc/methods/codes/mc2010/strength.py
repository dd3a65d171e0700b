"""The resistances (7.3.5.3), and the procedures."""

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Check,
    Expr,
    Flag,
    Input,
    Item,
    Procedure,
    Section,
    Slot,
    Step,
    Text,
    When,
    advice,
    ceil,
    constant,
    either,
    floor,
    given,
    maximum,
    minimum,
    note,
    number_in,
    require,
    scope,
    warn,
)
from calcdoc.methods.codes.mc2010.materials import (
    MC,
    PERIMETERS,
    STRENGTH,
    E_s,
    d,
    d_v,
    f_ck,
    f_yd,
    f_ywd,
    formula,
    gamma_c,
    k_dg,
    root_f_ck,
)
from calcdoc.methods.codes.mc2010.perimeter import (
    OPENINGS,
    OUTER_OPENINGS,
    A_c,
    V_Ed,
    a_1,
    a_out,
    applied,
    basic,
    corner_leg,
    d_v_out,
    has_moment,
    k_e_way,
    outer,
)
from calcdoc.methods.codes.mc2010.rotation import ROTATION, level_two, psi
from calcdoc.methods.shared.joint.contours import USABLE
from calcdoc.methods.shared.joint.inputs import (
    BUILDABLE,
    anchorage,
    at_wall_corner,
    d_sw,
    drawn,
    excess_pressure,
    gross_pressure,
    has_openings,
    n_r,
    reinforced,
    s_0,
    s_r,
    s_w,
    t,
)
from calcdoc.methods.shared.joint.openings import SHIFTED
from calcdoc.methods.shared.joint.radial import n_w
from calcdoc.methods.shared.joint.walls import unrelieved
from calcdoc.methods.shared.strengths import normal_weight

k_psi = Step(
    "k_psi",
    minimum(1 / (1.5 + 0.9 * k_dg * psi * number_in(d, "mm")), 0.6),
    source=formula(63),
    title=Text("Factor for the rotation", "Коэффициент, учитывающий поворот плиты"),
)


def _concrete(factor: Expr, perimeter: Step, depth: Step) -> Expr:
    return factor * root_f_ck / gamma_c * perimeter * depth


V_Rd_c = Step(
    "V_Rd_c",
    _concrete(k_psi, basic.b_0, d_v),
    unit="kN",
    source=formula(61),
    title=Text("Resistance of the concrete", "Усилие, воспринимаемое бетоном"),
)

nearest, farthest = 0.35 * d_v, d_v
n_c = Step(
    "n_c",
    maximum(minimum(floor((farthest - s_0) / s_r) + 1, n_r) - maximum(ceil((nearest - s_0) / s_r), 0), 0),
    source=STRENGTH,
    title=Text(
        "Rows between 0.35$d_v$ and $d_v$ from the face",
        "Число рядов на расстоянии от 0,35$d_v$ до $d_v$ от грани опоры",
    ),
)
n_off = Input(
    "n_off",
    "bars.off_slab",
    title=Text("Bars of those rows that would stand off the slab", "Стержни этих рядов, выходящие за пределы плиты"),
)
A_sw = Step(
    "A_sw",
    either(given(n_off), n_c * n_w - n_off, n_c * n_w) * PI * d_sw**2 / 4,
    unit="mm^2",
    source=STRENGTH,
    title=Text(
        "Area of all the shear bars that the crack crosses", "Площадь всех поперечных стержней, пересекаемых трещиной"
    ),
)
f_bd = Input(
    "f_bd",
    "options.f_bd",
    unit="MPa",
    default=constant(3, "MPa"),
    limits=(0.0, 6.0),
    source=STRENGTH,
    title=Text("Design bond strength of the shear bars", "Расчётное сопротивление сцепления поперечной арматуры"),
)
sigma_swd = Step(
    "sigma_swd",
    minimum(E_s * psi / 6 * (1 + f_bd / f_ywd * d / d_sw), f_ywd),
    unit="MPa",
    source=formula(65),
    title=Text("Stress in the shear bars", "Напряжение в поперечной арматуре"),
    note=Text("The bars are normal to the slab.", "Стержни перпендикулярны плоскости плиты."),
)
V_Rd_s = Step(
    "V_Rd_s",
    A_sw * basic.k_e * sigma_swd,
    unit="kN",
    source=formula(64),
    title=Text("Resistance of the shear bars", "Усилие, воспринимаемое поперечной арматурой"),
)
_SYSTEM = Text("Factor for the system of shear bars", "Коэффициент, учитывающий тип поперечной арматуры")
_k_sys_given = Input("k_sys_given", "options.k_sys", symbol="k_sys", limits=(2.0, 2.8), title=_SYSTEM)
k_sys = Step(
    "k_sys",
    [
        Case(given(_k_sys_given), _k_sys_given),
        Case(
            anchorage.is_("headed"),
            2.8,
            note=Text(
                "The heads must be at least three bar diameters wide.",
                "Диаметр головок должен быть не менее трёх диаметров стержня.",
            ),
        ),
        Case(None, 2),
    ],
    source=STRENGTH,
    title=_SYSTEM,
)
V_Rd_max = Step(
    "V_Rd_max",
    _concrete(minimum(k_sys * k_psi, 1), basic.b_0, d_v),
    unit="kN",
    source=formula(69),
    title=Text(
        "Resistance at crushing of the concrete struts", "Предельное усилие по раздроблению сжатых полос бетона"
    ),
)
V_Rd = Step(
    "V_Rd",
    either(reinforced, minimum(V_Rd_c + V_Rd_s, V_Rd_max), V_Rd_c),
    unit="kN",
    source=formula(60),
    title=Text("Punching resistance", "Несущая способность на продавливание"),
)
V_Rd_out = Step(
    "V_Rd_out",
    _concrete(k_psi, outer.b_0, d_v_out),
    unit="kN",
    source=formula(61),
    title=Text("Resistance outside the shear bars", "Несущая способность за границей поперечной арматуры"),
)

_DETAILING = MC.clause("7.13.5.3")
widest_bars = 1.5 * d_v
_RULES: list[Item] = [
    require(
        A_sw * basic.k_e * f_ywd >= 0.5 * V_Ed,
        Text(
            "At yield the shear bars carry at least half of the force",
            "При текучести поперечная арматура воспринимает не менее половины силы",
        ),
        STRENGTH,
        code="minimum-bar-area",
    ),
    require(n_r >= 2, Text("There are at least two rows", "Число рядов не менее двух"), _DETAILING, code="two-rows"),
    require(
        s_0 <= 0.75 * d_v,
        Text("The first row is within 0.75$d_v$ of the face", "Первый ряд не далее 0,75$d_v$ от грани опоры"),
        _DETAILING,
        code="first-row-far",
    ),
    require(
        s_r <= 0.75 * d_v,
        Text("The rows are at most 0.75$d_v$ apart", "Шаг рядов не более 0,75$d_v$"),
        _DETAILING,
        code="row-spacing",
    ),
    require(
        s_w <= widest_bars,
        Text("The bars of a row are at most 1.5$d_v$ apart", "Шаг стержней в ряду не более 1,5$d_v$"),
        _DETAILING,
        code="bar-spacing",
    ),
    warn(
        (k_sys > 2) & ((s_0 > 0.5 * d_v) | (s_r > 0.6 * d_v)),
        Text(
            "The adopted $k_sys$ above 2 is meant for closer rows: the first within 0.5$d_v$, the rest at most "
            "0.6$d_v$ apart.",
            "Принятое значение $k_sys$ больше 2 относится к более частым рядам: первый не далее 0,5$d_v$, шаг не "
            "более 0,6$d_v$.",
        )
        + advice(
            "Close them up, or write options = {{ mc2010 = {{ k_sys = 2 }} }}.",
            "Сблизьте ряды или напишите options = {{ mc2010 = {{ k_sys = 2 }} }}.",
        ),
        STRENGTH,
        code="k-sys-rows",
    ),
]

SETUP = Procedure(
    "setup",
    None,
    [
        Section(Text("Materials", "Материалы"), [f_ck, f_yd, When(reinforced, [f_ywd])]),
        Section(
            Text("Position of the control perimeter", "Положение контрольного периметра"),
            [
                applied.F,
                gross_pressure(applied.F),
                d_v,
                When(~drawn, [a_1]),
                note(
                    Text(
                        "The end of a wall is taken $t_w$ + $d$/2 long, and each side counts for at most 1.5$d_v$ "
                        "from the end.",
                        "Торец стены принят длиной $t_w$ + $d$/2; каждая сторона учитывается не далее 1,5$d_v$ от "
                        "торца.",
                    ),
                    DERIVED,
                    when=given(t),
                ),
                When(at_wall_corner, [corner_leg, unrelieved(DERIVED)]),
                SHIFTED,
                BUILDABLE,
                OPENINGS.item,
            ],
        ),
    ],
)

NO_OUTER = Flag("outer.unusable")
LIGHTWEIGHT = normal_weight(STRENGTH)
_PERIMETER: list[Item] = [
    LIGHTWEIGHT,
    *USABLE,
    Slot("section"),
    V_Ed,
    When(~at_wall_corner, [excess_pressure(applied.F, A_c)]),
    scope(
        (V_Ed > 0) | ~has_moment,
        Text(
            "A moment acts with no shear force, so the eccentricity is not defined.",
            "Момент действует без поперечной силы, и эксцентриситет не определён.",
        ),
        PERIMETERS,
        code="moment-without-force",
    ),
    *basic.items,
    warn(
        k_e_way.is_("simplified"),
        Text(
            "The simplified $k_e$ holds only where stability does not rely on frame action and adjacent spans differ "
            "by at most 25 %. It takes no account of the moments given.",
            "Упрощённое значение $k_e$ допустимо, только если поперечная устойчивость здания не зависит от рамной "
            "работы плит и колонн, а смежные пролёты различаются не более чем на 25 %. Заданные моменты оно не "
            "учитывает.",
        ),
        PERIMETERS,
        code="simplified-k-e",
    ),
]
_OUTSIDE: list[Item] = [
    scope(
        ~drawn,
        Text(
            "The perimeter outside the shear bars cannot be derived from a drawn contour.",
            "По заданному вручную контуру нельзя построить периметр за границей поперечной арматуры.",
        ),
        code="drawn-contour-with-bars",
    ),
    scope(
        d_v_out > 0,
        Text(
            "The cover leaves no depth outside the shear bars.",
            "При заданном защитном слое рабочая высота за границей поперечного армирования равна нулю.",
        ),
        code="no-outer-depth",
    ),
    a_out,
    When(has_openings, [OUTER_OPENINGS.reach]),
    Slot("outer"),
    scope(
        ~NO_OUTER,
        Text(
            "The outer perimeter is one straight line, lies in the shadow of openings or leaves the footing: a check "
            "for one-way shear is needed there instead.",
            "Внешний периметр вырождается в прямую, исключён отверстиями или выходит за подошву: там требуется "
            "расчёт по наклонным сечениям.",
        ),
        code="no-outer-contour",
    ),
    *outer.items,
    Check(
        "eta_out",
        V_Ed / V_Rd_out,
        source=STRENGTH,
        title=Text("Punching outside the shear bars", "Продавливание за границей поперечной арматуры"),
    ),
]
_TO_ROTATION = [
    Section(Text("Basic control perimeter", "Основной контрольный периметр"), _PERIMETER),
    Section(Text("Rotation of the slab", "Угол поворота плиты"), ROTATION),
]
_BEYOND = When(reinforced, [Section(Text("Outside the shear bars", "За границей поперечной арматуры"), _OUTSIDE)])
# For an outer perimeter that leaves a head.
BEYOND_BARS = Procedure("outer", Text("Outer perimeter", "Внешний периметр"), [*_TO_ROTATION, _BEYOND])
PUNCHING = Procedure(
    "punching",
    None,
    [
        *_TO_ROTATION,
        Section(
            Text("Punching resistance", "Несущая способность на продавливание"),
            [
                V_Rd_c,
                Check(
                    "eta",
                    V_Ed / V_Rd,
                    source=formula(60),
                    title=Text("Punching at the basic perimeter", "Продавливание по основному периметру"),
                ),
                When(reinforced & (V_Ed > V_Rd_c), _RULES),
                When(
                    level_two & (V_Ed > 0),
                    [
                        note(
                            Text(
                                "The resistance is taken at the rotation under this load, so the utilization is not "
                                "in proportion to the load. The slab punches where the two curves meet.",
                                "Несущая способность определена при угле поворота от данной нагрузки, поэтому "
                                "коэффициент использования не пропорционален ей. Продавливанию отвечает пересечение "
                                "кривых.",
                            )
                        ),
                        Slot("curves"),
                    ],
                ),
            ],
        ),
        _BEYOND,
    ],
)
