"""The procedures of punching by ACI 318, in the order of the report."""

from calcdoc.engine.declare import (
    PI,
    Check,
    Expr,
    Input,
    Item,
    Procedure,
    Section,
    Slot,
    Step,
    Text,
    When,
    advice,
    given,
    note,
    scope,
    sqrt,
    warn,
)
from calcdoc.methods.codes.aci318_19 import two_way
from calcdoc.methods.codes.aci318_19.concrete import ACI318, SCOPE, constants, f_c, lambda_, phi
from calcdoc.methods.codes.aci318_19.demand import SIGNS, STRESS, UNREDUCED, A_p, V_p, V_u, v_u, v_u_318
from calcdoc.methods.codes.aci318_19.section import ACI421, PROPERTIES, d, diagonal
from calcdoc.methods.shared.joint.contours import SHORTEST, USABLE
from calcdoc.methods.shared.joint.inputs import (
    BUILDABLE,
    D,
    a_last,
    at_wall_corner,
    drawn,
    excess_pressure,
    gross_pressure,
    h,
    on_pad,
    p,
    reinforced,
    t,
    w_x,
    w_y,
)
from calcdoc.methods.shared.joint.openings import SHIFTED, OpeningRule, opening_reach

c_eq = Step(
    "c_eq",
    D * sqrt(PI) / 2,
    unit="mm",
    source=ACI318.clause("22.6.4.1.2"),
    title=Text("Side of the square of equal area", "Сторона равновеликого квадрата"),
)
a_b = Step(
    "a_b",
    d / 2,
    unit="mm",
    source=ACI318.clause("22.6.4.1, 22.6.4.2"),
    title=Text(
        "Distance to the critical section from the support or the last row",
        "Расстояние до расчётного сечения от опоры или от последнего ряда арматуры",
    ),
)
_OPENINGS = ACI318.clause("22.6.4.3")
OPENINGS = OpeningRule(
    opening_reach(4 * h, _OPENINGS),
    _OPENINGS,
    inclusive=True,
)

_READINGS = [
    note(
        Text(
            "The end of a wall is checked on a U of three sides $t_w$ + $d$, with the loads at its centroid. The code "
            "has no rule for it.",
            "Торец стены рассчитан по П-образному сечению с тремя сторонами $t_w$ + $d$; усилия приложены в его центре "
            "тяжести. В нормах такого правила нет.",
        ),
        when=given(t),
    ),
    note(
        Text(
            "The section is given by coordinates; whether it has the least perimeter is not checked.",
            "Сечение задано координатами; минимальность его периметра не проверена.",
        ),
        when=drawn,
    ),
]
SETUP = Procedure(
    "setup",
    None,
    [
        Section(
            Text("Materials and factors", "Материалы и коэффициенты"),
            [*SCOPE, constants, f_c, two_way.r_c, lambda_, phi, When(reinforced, [two_way.f_yt])],
        ),
        Section(
            Text("Location of the critical section", "Положение расчётного сечения"),
            [
                V_u,
                gross_pressure(V_u),
                d,
                When(given(D), [c_eq]),
                When(~drawn, [a_b]),
                *_READINGS,
                SHIFTED,
                BUILDABLE,
                OPENINGS.item,
            ],
        ),
    ],
)

_NO_FORCE = Text(
    "The opposing pressure exceeds the force, so no punching force acts on this section.",
    "Разгружающее давление превышает силу: продавливания по этому сечению нет.",
)
_WIDE_ARMS = Text(
    "An arm of the cross is wider than the critical section, so not all of its bars cross it.",
    "Полоса крестообразного армирования шире расчётного сечения, и не все её стержни работают.",
) + advice('Narrow the arms, or write layout = "uniform".', 'Уменьшите ширину полос или задайте layout = "uniform".')
EXTENTS = c_1x, c_1y = tuple(
    Input(
        f"c_1{v}",
        f"support.extent_{v}",
        unit="mm",
        title=Text(f"Extent of the support along ${v}$", f"Габарит опоры по оси ${v}$"),
    )
    for v in "xy"
)
_FLEXURE = note(
    Text(
        "The fraction $gamma_f$ of each moment needs a check of the slab in flexure, which is outside this "
        "calculation.",
        "Доля $gamma_f$ каждого момента подлежит учёту в расчёте плиты на изгиб, который в настоящий расчёт не входит.",
    ),
    ACI318.clause("8.4.2.2"),
)
_UNRELIEVED = note(
    Text(
        "No soil pressure $p$ is given, so none is deducted from the force.",
        "Отпор грунта $p$ не задан и из силы не вычитается.",
    ),
    when=on_pad & ~given(p),
)
_POLYGON = note(
    Text(
        "The last row is taken as a polygon that runs straight from the bars of one face, or arm, to those of the "
        "next.",
        "Последний ряд принят многоугольником, соединяющим по прямой стержни соседних граней или полос.",
    ),
    ACI318.clause("22.6.4.2"),
)


def _check(strength: Expr) -> Check:
    title = Text("Two-way shear strength", "Условие прочности на продавливание")
    return Check("k", v_u / strength, symbol="DCR", source=ACI318.clause("8.5.1.1"), title=title)


_k_max = Check(
    "k_max",
    v_u / two_way.v_u_max,
    symbol="DCR_max",
    source=ACI318.clause(table="22.6.6.3"),
    title=Text("Upper limit on the shear stress", "Ограничение наибольшего напряжения"),
)
_STRENGTH, _CHECK = Text("Shear strength", "Несущая способность"), Text("Check", "Проверка прочности")
_CONCRETE_ALONE: list[Item] = [
    Section(_STRENGTH, [two_way.lambda_s, two_way.v_c, two_way.phi_v_c]),
    Section(_CHECK, [_check(two_way.phi_v_c)]),
]
_k_318 = Step(
    "k_318",
    v_u_318 / two_way.phi_v_c,
    symbol="DCR_318",
    source=ACI318.clause("8.5.1.1"),
    title=Text("The same ratio with the code's own fraction", "То же отношение при доле момента по нормам"),
)
_BY_THE_GUIDE = When(
    diagonal & (v_u <= two_way.phi_v_c) & (_k_318 > 1),
    [
        Section(
            Text("With the code's own fraction of the moment", "Расчёт при доле момента по нормам"),
            [
                UNREDUCED,
                warn(
                    None,
                    Text(
                        "The section beyond the bars passes only with the lower $gamma_vx$ of the guide ACI "
                        "421.1R. With that of ACI 318 (8.4.2.2.2) the ratio is {k_318}.",
                        "Прочность сечения за границей армирования обеспечена только при пониженной доле "
                        "$gamma_vx$ по руководству ACI 421.1R. При доле по ACI 318 (п. 8.4.2.2.2) коэффициент "
                        "использования равен {k_318}.",
                    )
                    + advice("Confirm that the guide may be used.", "Убедитесь, что руководство применимо."),
                    ACI421.clause(),
                    about=[_k_318],
                    if_passing=True,
                    code="corner-by-aci421",
                ),
            ],
        )
    ],
)
_WITH_BARS: list[Item] = [
    Section(
        _STRENGTH,
        [
            scope(~given(c_1x) | ((w_x <= c_1x + d) & (w_y <= c_1y + d)), _WIDE_ARMS, code="wide-arms"),
            *(two_way.A_v, two_way.lambda_s, two_way.v_c, two_way.A_v_req, two_way.v_s, two_way.phi_v_n),
        ],
    ),
    Section(_CHECK, [_check(two_way.phi_v_n), _k_max]),
    Section(Text("Detailing", "Конструктивные требования"), two_way.DETAILING),
]
_DEMAND = Text("Factored shear stress", "Расчётные касательные напряжения")

BASIC = Procedure(
    "basic",
    Text("Critical section at $d$/2 from the support", "Расчётное сечение на расстоянии $d$/2 от опоры"),
    [
        scope(
            ~at_wall_corner,
            Text(
                "The code gives no critical section for the corner of a wall.",
                "Нормы не задают расчётное сечение для угла стен.",
            ),
            code="perimeter-wall",
        ),
        *USABLE,
        Slot("section"),
        PROPERTIES,
        Section(
            _DEMAND,
            [
                When(SHORTEST & given(p), [excess_pressure(V_u, A_p), scope(V_u >= V_p, _NO_FORCE, code="no-force")]),
                *(_UNRELIEVED, *STRESS, Slot("stress"), _FLEXURE),
            ],
        ),
        When(~reinforced, _CONCRETE_ALONE),
        When(reinforced, _WITH_BARS),
    ],
    SIGNS,
)
OUTER = Procedure(
    "outer",
    Text("Critical section beyond the shear reinforcement", "Расчётное сечение за границей поперечной арматуры"),
    [*USABLE, a_last, _POLYGON, PROPERTIES, Section(_DEMAND, STRESS), *_CONCRETE_ALONE, _BY_THE_GUIDE],
    SIGNS,
)
