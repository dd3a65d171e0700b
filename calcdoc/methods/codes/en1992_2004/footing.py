"""Column bases (6.4.4(2)): the ground's pressure relieves the perimeter, and the worst one within 2d is sought."""

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Check,
    Expr,
    Item,
    Section,
    Slot,
    Step,
    Text,
    Variable,
    When,
    Worst,
    advice,
    either,
    given,
    maximum,
    minimum,
    scope,
    sqrt,
    warn,
)
from calcdoc.methods.codes.en1992_2004.beta import (
    TITLE,
    M_x,
    M_y,
    V_Ed,
    applied,
    bent,
    beta_given,
    beta_N,
    computed,
    way,
)
from calcdoc.methods.codes.en1992_2004.concrete import EN1992
from calcdoc.methods.codes.en1992_2004.perimeter import (
    a_1,
    b_x,
    b_y,
    d,
    is_closed,
    is_rectangle,
    is_round,
    k_x,
    k_y,
    measured,
    u_col,
)
from calcdoc.methods.codes.en1992_2004.resistance import face_check, sigma_cp, v_Rd_c
from calcdoc.methods.shared.joint.inputs import B_x, B_y, D, excess_pressure, gross_pressure, on_pad, p, reinforced

_BASES = EN1992.clause("6.4.4(2)")
_ECCENTRIC = EN1992.clause("6.4.4(2)", formula="6.51")

A_col = measured("A_col", "Area of the support", "Площадь опоры", "mm^2")
a_pad = measured(
    "a_pad", "From the support to the nearest edge of the pad", "Расстояние от опоры до ближайшего края подошвы"
)
_regular = ~bent | ~computed | is_round | is_rectangle
# A raft is searched too, wherever its perimeters have a closed form.
searched = on_pad | (given(p) & is_closed & ~reinforced & _regular)

a_max = Step(
    "a_max",
    either(on_pad, minimum(a_1, a_pad), a_1),
    unit="mm",
    source=_BASES,
    title=Text("Distance to the farthest perimeter", "Расстояние до наиболее удалённого периметра"),
)
a = Variable(
    "a",
    unit="mm",
    source=_BASES,
    title=Text(
        "Distance from the support face to the critical perimeter",
        "Расстояние от грани опоры до наиболее опасного периметра",
    ),
)

_p_mean = Step(
    "p_m",
    [
        Case(6 * (abs(applied.given_x) / B_x + abs(applied.given_y) / B_y) <= V_Ed, V_Ed / (B_x * B_y)),
        Case(
            None,
            0,
            note=Text(
                "The resultant is outside the kern and the pad lifts, so no relief is taken.",
                "Равнодействующая вне ядра сечения, подошва отрывается: отпор не учитывается.",
            ),
        ),
    ],
    unit="kPa",
    source=DERIVED,
    title=Text("Net ground pressure under a rigid pad", "Отпор грунта под жёсткой подошвой без её веса"),
)


def _length(name: str, at: Expr, title: Text) -> Step:
    return Step(name, u_col + 2 * PI * at, unit="mm", source=EN1992.clause("6.4.2(2)"), title=title)


def _moment_term(name: str, at: Expr, tag: str) -> Step:
    """Declare the moments' term k·M/W on the perimeter at a distance from the support."""
    W_x, W_y = (
        Step(
            f"W_{v}{tag}",
            c1**2 / 2 + c1 * c2 + 2 * c2 * at + 4 * at**2 + PI * at * c1,
            unit="mm^2",
            source=EN1992.clause("6.4.4(2)", formula="6.41"),
            title=Text(f"∫|$e$|d$l$ of that perimeter along ${v}$", f"∫|$e$|d$l$ этого периметра в направлении ${v}$"),
        )
        for v, c1, c2 in (("x", b_x, b_y), ("y", b_y, b_x))
    )
    formula = either(
        is_round, 0.6 * sqrt(M_x**2 + M_y**2) / (D + 2 * at) ** 2, k_x * abs(M_x) / W_x + k_y * abs(M_y) / W_y
    )
    return Step(
        name,
        formula,
        unit="N/mm",
        source=_ECCENTRIC,
        title=Text("Shear per length from the moments", "Погонное усилие среза от моментов"),
    )


def _area_within(distance: Expr) -> Expr:
    return A_col + u_col * distance + PI * distance**2


u_a = _length("u", a, Text("Length of the critical perimeter", "Длина наиболее опасного периметра"))
A_a = Step(
    "A_a",
    _area_within(a),
    unit="mm^2",
    source=DERIVED,
    title=Text("Area inside the perimeter", "Площадь внутри периметра"),
)
V_Ed_red = Step(
    "V_Ed_red",
    maximum(V_Ed - either(given(p), p, _p_mean) * A_a, 0),
    unit="kN",
    source=EN1992.clause("6.4.4(2)", formula="6.48"),
    title=Text("Punching force less the ground pressure", "Продавливающая сила за вычетом отпора грунта"),
)
_chosen = either(way.is_number, beta_given, beta_N)
v_Ed = Step(
    "v_Ed",
    [
        Case(~computed, _chosen * V_Ed_red / (u_a * d)),
        Case(bent, V_Ed_red / (u_a * d) + _moment_term("q_M", a, "") / d, source=_ECCENTRIC),
        Case(None, V_Ed_red / (u_a * d)),
    ],
    unit="MPa",
    source=EN1992.clause("6.4.4(2)", formula="6.49"),
    title=Text("Shear stress on the perimeter", "Касательное напряжение на периметре"),
)
v_Rd = Step(
    "v_Rd",
    v_Rd_c * 2 * d / a,
    unit="MPa",
    source=EN1992.clause("6.4.4(2)", formula="6.50"),
    title=Text("Shear resistance on the perimeter", "Сопротивление срезу на периметре"),
)
_check = Check("eta_c", v_Ed / v_Rd, source=_BASES, title=Text("Punching of the base", "Продавливание фундамента"))
WORST = Worst(a, v_Ed / v_Rd, a_max / 1000, a_max)

_u_max = _length("u_max", a_max, Text("Length of the farthest perimeter", "Длина наиболее удалённого периметра"))
_beta = Step(
    "beta",
    [Case(~computed, _chosen), Case(bent, 1 + _moment_term("q_M_max", a_max, "_max") * _u_max / V_Ed), Case(None, 1)],
    title=TITLE,
    source=EN1992.clause("6.4.3(3)", formula="6.39"),
    note=Text("For the check at the face, with the whole force.", "Для проверки у грани опоры, по полной силе."),
)

FOOTING: list[Item] = [
    Section(
        Text("Critical perimeter of the base", "Наиболее опасный периметр фундамента"),
        [
            scope(
                _regular,
                Text(
                    "Moments on a pad under a polygonal support are not covered.",
                    "Действие моментов на фундамент под многоугольной опорой не рассматривается.",
                )
                + advice(
                    "Give the option beta as a number, such as options = {{ en1992-2004 = {{ beta = 1.5 }} }}.",
                    "Задайте параметр beta числом, например options = {{ en1992-2004 = {{ beta = 1.5 }} }}.",
                ),
                _BASES,
                code="pad-moments",
            ),
            scope(
                a_max > 0,
                Text(
                    "The support reaches the edge of the pad, so no perimeter fits: the pad needs a check for "
                    "one-way shear and bending.",
                    "Опора доходит до края подошвы, и периметр не образуется: требуется расчёт фундамента по "
                    "наклонным и нормальным сечениям.",
                ),
                _BASES,
                code="no-overhang",
            ),
            scope(
                ~given(sigma_cp),
                Text(
                    "A normal stress is not covered in a base.",
                    "Расчёт фундамента с учётом нормального напряжения не предусмотрен.",
                )
                + advice("Remove the option sigma_cp.", "Уберите параметр sigma_cp."),
                _BASES,
                code="pad-normal-stress",
            ),
            a,
            Slot("base"),
            _check,
            When(~on_pad, [excess_pressure(V_Ed, _area_within(d), _BASES)]),
            When(
                on_pad,
                [
                    warn(
                        a_pad < a_1,
                        Text(
                            "Perimeters farther than {a_pad} from the support leave the pad and are not used. "
                            "The pad is not checked for one-way shear.",
                            "Периметры дальше {a_pad} от опоры выходят за подошву и не рассматриваются. По "
                            "наклонным сечениям фундамент не проверен.",
                        )
                        + advice("Check that separately.", "Выполните эту проверку отдельно."),
                        _BASES,
                        about=[a_pad],
                        code="perimeter-leaves-pad",
                    ),
                    gross_pressure(V_Ed, _BASES),
                    warn(
                        reinforced,
                        Text(
                            "Shear reinforcement in a pad is not counted.",
                            "Поперечная арматура в отдельном фундаменте не учитывается.",
                        ),
                        _BASES,
                        code="pad-bars-not-counted",
                    ),
                ],
            ),
        ],
    ),
    face_check(_beta),
]
