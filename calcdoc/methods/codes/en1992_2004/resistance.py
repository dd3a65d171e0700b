"""The punching resistances: of the concrete (6.4.4), with shear reinforcement, and at the support's face (6.4.5)."""

from calcdoc.engine.declare import (
    Check,
    Expr,
    Flag,
    Input,
    Item,
    Section,
    Step,
    Tabulation,
    Text,
    When,
    advice,
    either,
    fail,
    given,
    maximum,
    minimum,
    needs,
    number_in,
    taken_as,
    total,
    warn,
)
from calcdoc.methods.codes.en1992_2004.beta import V_Ed, beta
from calcdoc.methods.codes.en1992_2004.concrete import (
    EN1992,
    f_cd,
    for_tests,
    gamma_s,
    nu,
)
from calcdoc.methods.codes.en1992_2004.concrete_shear import ConcreteShear
from calcdoc.methods.codes.en1992_2004.perimeter import d, eta_lit, is_shaded, u, u_0
from calcdoc.methods.shared.contour.elements import Elements
from calcdoc.methods.shared.joint.inputs import a_last, n_r, s_r, selected
from calcdoc.methods.shared.joint.radial import perimeter_area
from calcdoc.methods.shared.joint.slab import Ratios
from calcdoc.methods.shared.strengths import yield_strength

_CONCRETE = EN1992.clause("6.4.4(1)", formula="6.47")
_STEEL = EN1992.clause("6.4.5(1)", formula="6.52")
_FACE = EN1992.clause("6.4.5(3)", formula="6.53")
_OUTER = EN1992.clause("6.4.5(4)", formula="6.54")

k_max = Input(
    "k_max",
    "options.k_max",
    default=1.5,
    limits=(1, 2.5),
    source=EN1992.clause("6.4.5(1)"),
    title=Text(
        "Limit on the gain from shear reinforcement", "Предельный коэффициент повышения сопротивления арматурой"
    ),
)
k_face = Input(
    "k_face",
    "options.k_face",
    default=0.4,
    limits=(0.2, 0.5),
    source=EN1992.clause("6.4.5(3)"),
    title=Text("Factor of the greatest stress at the face", "Коэффициент предельного напряжения у грани опоры"),
)
k_out = Input(
    "k_out",
    "options.k_out",
    default=1.5,
    limits=(0.5, 2),
    source=EN1992.clause("6.4.5(4)"),
    title=Text(
        "From the last row to the outer perimeter, in depths",
        "Расстояние от последнего ряда до внешнего периметра в долях рабочей высоты",
    ),
)
k_1 = Input(
    "k_1",
    "options.k_1",
    default=0.1,
    limits=(0, 0.15),
    source=EN1992.clause("6.4.4(1)"),
    title=Text("Factor of the normal stress", "Коэффициент при нормальном напряжении"),
)
sigma_cp = Input(
    "sigma_cp",
    "options.sigma_cp",
    unit="MPa",
    limits=(-10, 10),
    source=EN1992.clause("6.4.4(1)"),
    title=Text(
        "Mean normal stress in the slab, compression positive",
        "Среднее нормальное напряжение в плите, сжатие положительно",
    ),
)
_shear = ConcreteShear(d, Ratios("rho", _CONCRETE).mean, k_1 * sigma_cp, _CONCRETE, _CONCRETE)
v_Rd_c = either(given(sigma_cp), _shear.stressed, _shear.plain)
CONCRETE: list[Item] = [
    When(given(sigma_cp), [_shear.stressed]),
    When(~given(sigma_cp), [_shear.plain]),
    fail(
        v_Rd_c <= 0,
        Text(
            "The tension in the slab leaves the concrete no shear resistance.",
            "При заданном растяжении плиты бетон срез не воспринимает.",
        ),
        _CONCRETE,
        stops=True,
        code="no-concrete-resistance",
    ),
]

v_Rd_max = Step(
    "v_Rd_max",
    k_face * nu * f_cd,
    unit="MPa",
    source=EN1992.clause("6.4.5(3)"),
    title=Text("Maximum shear resistance at the face", "Предельное касательное напряжение у грани опоры"),
)


def face_check(factor: Expr) -> Section:
    """Declare the check at the support's face, with `factor` as β."""
    stress = Step(
        "v_Ed_0",
        factor * V_Ed / (u_0 * d),
        unit="MPa",
        source=_FACE,
        title=Text("Shear stress at the face", "Касательное напряжение у грани опоры"),
    )
    check = Check(
        "eta_face",
        stress / v_Rd_max,
        source=_FACE,
        title=Text("Crushing at the support's face", "Прочность бетона у грани опоры"),
    )
    unchecked = Text(
        "As for a test specimen, the check at the support's face and the range of concrete classes are left out.",
        "Как для опытного образца, проверка у грани опоры и ограничение по классу бетона не применены.",
    ) + advice("For design, remove the option for_tests.", "Для проекта уберите параметр for_tests.")
    designed = for_tests.is_(False)
    shaded = warn(
        stress > eta_lit * v_Rd_max,
        Text(
            "The code does not reduce $u_0$ for openings near the support, but the part of the face outside their "
            "shadows would not carry the force alone.",
            "Нормы не уменьшают $u_0$ из-за отверстий вблизи опоры, но одной только части грани вне их тени для "
            "восприятия силы недостаточно.",
        ),
        _FACE,
        if_passing=True,
        code="face-in-shadow",
    )
    return Section(
        Text("At the support's face", "Проверка у грани опоры"),
        [
            When(designed, [check, When(is_shaded, [shaded])]),
            needs(designed, unchecked, _FACE, code="for-tests"),
        ],
    )


v_Ed = Step(
    "v_Ed",
    beta * V_Ed / (u * d),
    unit="MPa",
    source=EN1992.clause("6.4.3(3)", formula="6.38"),
    title=Text("Shear stress on the basic perimeter", "Касательное напряжение на основном периметре"),
)
ON_CONCRETE = Check(
    "eta_c",
    v_Ed / v_Rd_c,
    source=EN1992.clause("6.4.3(2)"),
    title=Text("Punching without shear reinforcement", "Продавливание без поперечной арматуры"),
)

f_ywk = yield_strength(
    "f_ywk", "shear_reinforcement", Text("Yield strength of the shear bars", "Предел текучести поперечной арматуры")
)
f_ywd_ef = Step(
    "f_ywd_ef",
    minimum(taken_as(250 + 0.25 * number_in(d, "mm"), "MPa"), f_ywk / gamma_s),
    unit="MPa",
    source=_STEEL,
    title=Text(
        "Effective design strength of the shear bars", "Эффективное расчётное сопротивление поперечной арматуры"
    ),
)
A_sw = perimeter_area("A_sw", _STEEL)
A_sw_req = Step(
    "A_sw_req",
    (v_Ed - 0.75 * v_Rd_c) * s_r * u / (1.5 * f_ywd_ef),
    unit="mm^2",
    source=_STEEL,
    title=Text("Area required in one perimeter", "Требуемая площадь арматуры в одном ряду"),
)
_by_bars = Step(
    "v_Rd_s",
    1.5 * (d / s_r) * A_sw * f_ywd_ef / (u * d),
    unit="MPa",
    source=_STEEL,
    title=Text("Contribution of the shear bars", "Вклад поперечной арматуры"),
)
v_Rd_cs = Step(
    "v_Rd_cs",
    minimum(0.75 * v_Rd_c + _by_bars, k_max * v_Rd_c),
    unit="MPa",
    source=_STEEL,
    title=Text("Shear resistance with shear reinforcement", "Сопротивление срезу с поперечной арматурой"),
    note=Text("The bars stand at right angles to the slab.", "Стержни перпендикулярны плоскости плиты."),
)
_with_bars = Check(
    "eta_cs",
    v_Ed / maximum(v_Rd_cs, v_Rd_c),
    source=EN1992.clause("6.4.3(2), 6.4.5(1)"),
    title=Text("Punching with shear reinforcement", "Продавливание с поперечной арматурой"),
)

u_out = Step(
    "u_out",
    beta * V_Ed / (v_Rd_c * d),
    unit="mm",
    source=_OUTER,
    title=Text(
        "Perimeter at which no shear reinforcement is needed", "Периметр, на котором поперечная арматура не требуется"
    ),
)
a_out = Step(
    "a_out",
    a_last + k_out * d,
    unit="mm",
    source=EN1992.clause("6.4.5(4)", figure="6.22"),
    title=Text(
        "Distance from the support face to the outer perimeter", "Расстояние от грани опоры до внешнего периметра"
    ),
)
outer = Elements("outer", "out")
u_out_ef = Step(
    "u_out_ef",
    total(outer.L),
    unit="mm",
    source=EN1992.clause("6.4.5(4)", figure="6.22"),
    title=Text("Outer perimeter of the layout", "Внешний периметр при принятой раскладке"),
)
_beyond = Check(
    "eta_out",
    u_out / u_out_ef,
    source=_OUTER,
    title=Text("Punching beyond the shear reinforcement", "Продавливание за границей поперечной арматуры"),
)
_needed = v_Ed > v_Rd_c
has_outer = Flag("perimeter.outer")

# (6.52) counts the rows that would fill 1.5d, however few there are.
_on_missing_rows = _needed & (v_Ed <= v_Rd_cs) & (v_Ed > 0.75 * v_Rd_c + _by_bars * n_r * s_r / (1.5 * d))
_MISSING_ROWS = Text(
    "Formula (6.52) counts 1.5·$d$/$s_r$ rows of bars. There are fewer, and with those alone the check would fail.",
    "В формуле (6.52) учтено 1,5·$d$/$s_r$ рядов стержней. Фактически их меньше, и при фактическом числе рядов "
    "прочность не обеспечена.",
) + advice("Add rows.", "Добавьте ряды.")

UNREINFORCED: list[Item] = [
    ON_CONCRETE,
    When(_needed, [u_out]),
    warn(
        v_Ed > k_max * v_Rd_c,
        Text(
            "$v_Ed$ exceeds $k_max$·$v_Rd_c$, so no shear reinforcement can make the joint pass.",
            "$v_Ed$ превышает $k_max$·$v_Rd_c$: поперечной арматурой обеспечить прочность нельзя.",
        ),
        _STEEL,
        code="over-k-max",
    ),
]
OUTSIDE = When(
    _needed,
    [
        Section(
            Text("Beyond the shear reinforcement", "Проверка за границей поперечной арматуры"),
            [
                a_out,
                u_out,
                When(
                    has_outer,
                    [
                        Tabulation(
                            Text("Elements of the outer perimeter", "Элементы внешнего периметра"),
                            (outer.L,),
                            outer.kind,
                        ),
                        _beyond,
                    ],
                ),
                needs(
                    has_outer,
                    Text(
                        "No outer perimeter can form beyond the bars: the slab there needs a check for one-way shear.",
                        "За границей армирования внешний периметр не образуется: там требуется расчёт плиты по "
                        "наклонным сечениям.",
                    ),
                    _OUTER,
                    code="no-outer-contour",
                ),
            ],
        )
    ],
)
REINFORCED: list[Item] = [
    When(_needed, [A_sw_req]),
    _with_bars,
    warn(_on_missing_rows, _MISSING_ROWS, _STEEL, if_passing=True, code="missing-rows"),
    fail(selected & _on_missing_rows, _MISSING_ROWS, _STEEL, code="missing-rows"),  # so that no such layout is chosen
    OUTSIDE,
]
