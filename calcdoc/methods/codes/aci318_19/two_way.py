"""Two-way shear strength (22.6.5–22.6.8), and the limits on stirrups and studs (8.7.6, 8.7.7)."""

from dataclasses import replace

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Clause,
    Expr,
    Flag,
    Input,
    Item,
    Step,
    Text,
    When,
    constant,
    either,
    given,
    maximum,
    minimum,
    note,
    require,
)
from calcdoc.methods.codes.aci318_19.concrete import (
    ACI318,
    by_set,
    capped_root,
    lambda_,
    phi,
    root,
    shear_yield,
    size_factor,
)
from calcdoc.methods.codes.aci318_19.demand import v_u
from calcdoc.methods.codes.aci318_19.section import b_o, d
from calcdoc.methods.shared.joint.inputs import anchorage, c_x, c_y, d_sw, on_pad, reinforced, s_0, s_r, s_w, t
from calcdoc.methods.shared.joint.radial import perimeter_area

PLAIN, WITH_BARS = ACI318.clause(table="22.6.5.2"), ACI318.clause(table="22.6.6.1")
studs = anchorage.is_("headed")
r = root(ACI318.clause("22.6.8.3"))
r_c = replace(capped_root(ACI318.clause("22.6.3.1")), symbol="√f'_c")
f_yt = shear_yield("shear_reinforcement", ACI318.clause("22.6.3.2"))


def _stress(name: str, formula: Expr | list[Case], title: Text, source: Clause = PLAIN, symbol: str = "") -> Step:
    return Step(name, formula, unit="MPa", title=title, source=source, symbol=symbol)


c_long = Input("c_long", "support.long", unit="mm", title=Text("Length of the support", "Длина опоры"))
c_short = Input(
    "c_short", "support.short", unit="mm", title=Text("Least width of the support", "Наименьшая ширина опоры")
)
beta = Step(
    "beta",
    either(given(c_x), maximum(c_x, c_y) / minimum(c_x, c_y), c_long / c_short),
    source=PLAIN,
    title=Text("Ratio of the long side to the short side of the support", "Отношение длинной стороны опоры к короткой"),
)
EDGE, CORNER = Flag("section.edge"), Flag("section.corner")
alpha_s = Step(
    "alpha_s",
    [
        Case(CORNER, 20, note=Text("As for a corner column.", "Как для угловой колонны.")),
        Case(EDGE, 30, note=Text("As for an edge column.", "Как для крайней колонны.")),
        Case(None, 40, note=Text("Interior column.", "Средняя колонна.")),
    ],
    source=ACI318.clause("22.6.5.3"),
    title=Text("Constant for the column's location", "Коэффициент положения колонны"),
)

A_v = perimeter_area("A_v", ACI318.clause("22.6.7.2, 22.6.8.2"))
A_v_min = Step(
    "A_v_min",
    by_set(2, 0.17) * r * b_o * s_r / f_yt,
    unit="mm^2",
    source=ACI318.clause("22.6.6.2, 22.6.8.3"),
    title=Text(
        "Minimum area for studs, and for stirrups without the size effect",
        "Минимальная площадь стержней с головками или хомутов без учёта масштабного эффекта",
    ),
)

INNER = Flag("section.reinforced")
TO_EDGE = Flag("bars.to_edge")
_by_depth = size_factor(d, ACI318.clause("22.5.5.1.3"))
lambda_s = Step(
    "lambda_s",
    [
        Case(on_pad, 1, source=ACI318.clause("13.2.6.2"), note=Text("A footing.", "Фундамент.")),
        Case(INNER & ~studs & (A_v >= A_v_min), 1, source=ACI318.clause("22.6.6.2")),
        Case(None, _by_depth.cases[0].expr),
    ],
    source=_by_depth.source,
    title=_by_depth.title,
)


def _times_root(factor: Expr) -> Expr:
    return factor * lambda_s * lambda_ * r_c


_v_c_a = _stress("v_c_a", _times_root(by_set(4, 0.33)), Text("Limit (a)", "Ограничение (a)"))
_v_c_b = _stress(
    "v_c_b",
    [
        Case(
            given(t),
            _times_root(by_set(2, 0.17)),
            note=Text("A wall is taken as endless: $beta$ = ∞.", "Стена принята бесконечно длинной: $beta$ = ∞."),
        ),
        Case(None, _times_root(by_set(2 + 4 / beta, 0.17 * (1 + 2 / beta)))),
    ],
    Text("Limit (b), by the support's shape", "Ограничение (b) по форме опоры"),
)
_v_c_c = _stress(
    "v_c_c",
    _times_root(by_set(2 + alpha_s * d / b_o, 0.083 * (2 + alpha_s * d / b_o))),
    Text("Limit (c), by the section's size", "Ограничение (c) по размеру сечения"),
)
v_c = _stress(
    "v_c",
    [
        Case(INNER & studs, minimum(_times_root(by_set(3, 0.25)), _v_c_b, _v_c_c), source=WITH_BARS),
        Case(reinforced, _times_root(by_set(2, 0.17)), source=WITH_BARS),
        Case(None, minimum(_v_c_a, _v_c_b, _v_c_c)),
    ],
    Text("Shear strength provided by concrete", "Напряжение, воспринимаемое бетоном"),
)
_BY_BARS = ACI318.clause("22.6.7.2, 22.6.8.2")
v_s = _stress(
    "v_s",
    A_v * f_yt / (b_o * s_r),
    Text("Shear strength provided by reinforcement", "Напряжение, воспринимаемое поперечной арматурой"),
    _BY_BARS,
)
v_s_req = _stress(
    "v_s_req",
    maximum(v_u / phi - v_c, 0),
    Text("Strength required of the reinforcement", "Напряжение, приходящееся на арматуру"),
    DERIVED,
)
A_v_req = Step(
    "A_v_req",
    v_s_req * b_o * s_r / f_yt,
    unit="mm^2",
    source=_BY_BARS,
    title=Text("Area required for strength in one perimeter", "Площадь арматуры в одном ряду, требуемая по прочности"),
)
_DESIGN = Text("Design shear strength", "Расчётное сопротивление продавливанию")
phi_v_c = _stress("phi_v_n", phi * v_c, _DESIGN, ACI318.clause("22.6.1.2"), "φv_n")
phi_v_n = _stress("phi_v_n", phi * (v_c + v_s), _DESIGN, ACI318.clause("22.6.1.3"), "φv_n")
_usual_limit = phi * by_set(6, 0.5) * r_c
v_u_max = _stress(
    "v_u_max",
    either(studs, phi * by_set(8, 0.66) * r_c, _usual_limit),
    Text("Maximum stress with shear reinforcement", "Предельное напряжение при поперечном армировании"),
    ACI318.clause(table="22.6.6.3"),
)

_STIRRUPS, _STUDS = ACI318.clause(table="8.7.6.3"), ACI318.clause(table="8.7.7.1.2")
s_max = Step(
    "s_max",
    [Case(~studs, d / 2, source=_STIRRUPS), Case(v_u <= _usual_limit, 3 * d / 4), Case(None, d / 2)],
    unit="mm",
    source=_STUDS,
    title=Text("Maximum spacing of the rows", "Наибольший допустимый шаг рядов"),
)
corner_gap = Input(
    "g_c",
    "bars.corner_gap",
    unit="mm",
    title=Text("Gap between neighbouring arms in the first row", "Расстояние между соседними полосами в первом ряду"),
)
_PLACING = ACI318.clause("8.7.6.3, 8.7.7.1.2")
_DEPTH = ACI318.clause("22.6.7.1")
DETAILING: list[Item] = [
    When(
        ~studs,
        [
            require(
                d >= by_set(constant(6, "in"), constant(150, "mm")),
                Text("The slab is deep enough for stirrups", "Рабочая высота достаточна для хомутов"),
                _DEPTH,
                code="slab-too-thin-for-bars",
            ),
            require(
                d >= 16 * d_sw,
                Text("$d$ is at least 16 bar diameters", "$d$ не менее 16 диаметров хомута"),
                _DEPTH,
                code="bars-too-thick",
            ),
        ],
    ),
    When(
        studs,
        [
            require(
                A_v >= A_v_min,
                Text("The studs have the minimum area", "Площадь стержней не менее минимальной"),
                ACI318.clause("22.6.8.3"),
                code="minimum-bar-area",
            )
        ],
    ),
    require(
        s_0 <= d / 2,
        Text("The first row is within $d$/2 of the face", "Первый ряд не дальше $d$/2 от грани опоры"),
        _PLACING,
        code="first-row-far",
    ),
    require(
        s_r <= s_max,
        Text("The rows are at most $s_max$ apart", "Шаг рядов не более $s_max$"),
        _PLACING,
        code="row-spacing",
    ),
    require(
        s_w <= 2 * d,
        Text("The bars of a row are at most 2$d$ apart", "Шаг стержней в ряду не более 2$d$"),
        _PLACING,
        code="bar-spacing",
    ),
    When(
        given(corner_gap),
        [
            require(
                corner_gap <= 2 * d,
                Text(
                    "The arms are at most 2$d$ apart in the first row",
                    "Полосы в первом ряду не дальше 2$d$ друг от друга",
                ),
                _PLACING,
                code="arm-spacing",
            )
        ],
    ),
    note(
        Text(
            "On a section open to a free edge the rows are taken to run on to that edge.",
            "Для незамкнутого сечения принято, что ряды арматуры доведены до свободного края.",
        ),
        when=TO_EDGE,
    ),
]
