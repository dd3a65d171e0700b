"""The factored shear stress on a critical section: linear about its centroid (8.4.4.2.3)."""

from collections.abc import Sequence

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Condition,
    Expr,
    Input,
    Item,
    Step,
    Tabulation,
    Text,
    Variable,
    When,
    WorstOf,
    cos,
    either,
    given,
    greatest,
    maximum,
    sin,
    sqrt,
)
from calcdoc.methods.codes.aci318_19.concrete import ACI318
from calcdoc.methods.codes.aci318_19.section import (
    ACI421,
    STRESSES,
    A_c,
    Direction,
    J_xy,
    boxed,
    e,
    gamma_vx,
    gamma_vx_318,
    gamma_vy,
    theta,
    x,
    y,
)
from calcdoc.methods.shared.joint.drawings import at_x, at_y
from calcdoc.methods.shared.joint.inputs import JointActions, p

applied = JointActions("V_u", "M_u")
V_u = applied.F

A_p = Input(
    "A_p",
    "relief.area",
    unit="mm^2",
    title=Text("Area inside the critical section, less openings", "Площадь внутри расчётного сечения без отверстий"),
)
x_p, y_p = (
    Input(
        f"{v}_p",
        f"relief.{v}",
        unit="mm",
        title=Text(f"Centroid of the area inside, ${v}$", f"Координата ${v}$ центра тяжести площади внутри сечения"),
    )
    for v in "xy"
)
V_p = Step(
    "V_p",
    p * A_p,
    unit="kN",
    source=DERIVED,
    title=Text("Opposing load inside the section", "Разгружающая сила внутри сечения"),
)
_V_net = Step(
    "V_u_net",
    maximum(V_u - V_p, 0),
    unit="kN",
    source=DERIVED,
    title=Text("Shear force on the section", "Поперечная сила в расчётном сечении"),
)
v_uv = Step(
    "v_uv",
    either(given(p), _V_net, V_u) / A_c,
    unit="MPa",
    source=ACI318.clause("8.4.4.2.1"),
    title=Text("Stress from direct shear", "Напряжение от продавливающей силы"),
)


def _with_sign(v: str, moment: Expr, unsigned: Condition) -> tuple[Variable, Expr]:
    title = Text(f"Adverse sign of the moment along ${v}$", f"Невыгодный знак момента по ${v}$")
    sign = Variable(f"sign_{v}", symbol=f"s_{v}", source=DERIVED, title=title)
    return sign, either(unsigned, sign * moment, moment)


_sign_x, _M_x = _with_sign("x", applied.M_x, applied.unsigned_x)
_sign_y, _M_y = _with_sign("y", applied.M_y, applied.unsigned_y)


def _about_centroid(way: Direction, plain: Expr, turned: Expr, relieved_at: Expr) -> Step:
    v = way.name
    moment = either(given(theta), turned, plain) - V_u * way.c
    return Step(
        f"M_sc{v}",
        either(given(p), moment - V_p * (relieved_at - way.c), moment),
        unit="kN*m",
        source=ACI318.clause("8.4.4.2.3"),
        title=Text(
            f"Moment along ${v}$ about the section's centroid", f"Момент по ${v}$ относительно центра тяжести сечения"
        ),
    )


M_scx = _about_centroid(x, _M_x, _M_x * cos(theta) + _M_y * sin(theta), x_p)
M_scy = _about_centroid(y, _M_y, _M_y * cos(theta) - _M_x * sin(theta), y_p)


def _slopes(along_x: Expr, along_y: Expr, tag: str = "") -> list[Step]:
    """Declare the slopes of the stress along x and y, from the moments that shear transfers."""
    return [
        Step(
            f"g_{v}{tag}",
            (own * J_other - other * J_xy) / (x.J * y.J - J_xy**2),
            unit="N/mm^3",
            source=ACI421.clause(),
            title=Text(f"Stress gradient along ${v}$", f"Градиент напряжений по ${v}$"),
        )
        for v, own, other, J_other in (("x", along_x, along_y, y.J), ("y", along_y, along_x, x.J))
    ]


g_x, g_y = _slopes(gamma_vx * M_scx, gamma_vy * M_scy)
_g = Step(
    "g",
    sqrt(g_x**2 + g_y**2),
    unit="N/mm^3",
    source=DERIVED,
    title=Text("Magnitude of the stress gradient", "Модуль градиента напряжений"),
)


def _stress(point_x: Expr, point_y: Expr, slopes: Sequence[Step] = (g_x, g_y)) -> Expr:
    return v_uv + slopes[0] * (point_x - x.c) + slopes[1] * (point_y - y.c)


_v_a, _v_b = (
    Step(f"v_{end}_i", _stress(*point), unit="MPa", source=STRESSES, title=title)
    for end, point, title in (
        ("a", (e.x_a, e.y_a), Text("Stress at the start", "Напряжение в начале стороны")),
        ("b", (e.x_b, e.y_b), Text("Stress at the end", "Напряжение в конце стороны")),
    )
)
_at_ends, _at_centre = maximum(abs(_v_a), abs(_v_b)), _stress(e.x_r, e.y_r)
_toward, _within = g_x * cos(e.alpha_c) + g_y * sin(e.alpha_c), _g * cos(e.alpha / 2)
_up, _down = e.is_arc & (_toward >= _within), e.is_arc & (-_toward >= _within)
_v_i = Step(
    "v_i",
    [
        Case(_up & _down, abs(_at_centre) + _g * e.R),
        Case(_up, maximum(_at_ends, _at_centre + _g * e.R)),
        Case(_down, maximum(_at_ends, _g * e.R - _at_centre)),
        Case(None, _at_ends),
    ],
    unit="MPa",
    source=DERIVED,
    title=Text("Greatest magnitude", "Наибольшее по модулю"),
)


def _from_moment(way: Direction, gamma_v: Step, M_sc: Step) -> tuple[Step, Expr]:
    """Return the stress on the side of a symmetric rectangle that the moment loads, and on the opposite side."""
    v = way.name
    c = Step(
        f"c_AB{v}",
        [Case(M_sc >= 0, way.highest - way.c), Case(None, way.c - way.lowest)],
        symbol=f"c_AB_{v}",
        unit="mm",
        source=STRESSES,
        title=Text(
            f"From the centroid to the side that the moment along ${v}$ loads",
            f"Расстояние от центра тяжести до стороны, догружаемой моментом по ${v}$",
        ),
    )
    title = Text(f"Stress from the moment along ${v}$", f"Напряжение от момента по ${v}$")
    stress = Step(f"v_uM{v}", gamma_v * abs(M_sc) * c / way.J, unit="MPa", source=STRESSES, title=title)
    return stress, stress * (way.b - c) / c


(_v_x, _back_x), (_v_y, _back_y) = _from_moment(x, gamma_vx, M_scx), _from_moment(y, gamma_vy, M_scy)
_v_AB = Step(
    "v_u_AB",
    v_uv + _v_x + _v_y,
    unit="MPa",
    source=STRESSES,
    title=Text("Stress where the moments add to the shear", "Напряжение в точке, догружаемой моментами"),
)
_v_CD = Step(
    "v_u_CD",
    v_uv - _back_x - _back_y,
    unit="MPa",
    source=STRESSES,
    title=Text("Stress at the opposite corner", "Напряжение в противоположном углу"),
)
v_u = Step(
    "v_u",
    either(boxed, maximum(_v_AB, abs(_v_CD)), greatest(_v_i)),
    unit="MPa",
    source=ACI318.clause("8.4.4.2.3"),
    title=Text("Maximum factored shear stress", "Наибольшее расчётное касательное напряжение"),
)
SIGNS = (WorstOf(_sign_x, v_u, (1, -1)), WorstOf(_sign_y, v_u, (1, -1)))

_BY_SIDE = Text("Shear stress, by side", "Напряжения по сторонам")
STRESS: list[Item] = [
    *(v_uv, M_scx, M_scy, gamma_vx, gamma_vy),
    When(~boxed, [g_x, g_y, Tabulation(_BY_SIDE, (_v_a, _v_b, _v_i), e.kind)]),
    v_u,
]

# The outer section at a corner once more, without the guide's lower fraction. Its sides are all straight.
_slopes_318 = _slopes(gamma_vx_318 * M_scx, gamma_vy * M_scy, "_318")
_v_318_i = Step(
    "v_318_i",
    maximum(abs(_stress(e.x_a, e.y_a, _slopes_318)), abs(_stress(e.x_b, e.y_b, _slopes_318))),
    unit="MPa",
    source=STRESSES,
    title=_v_i.title,
)
v_u_318 = Step("v_u_318", greatest(_v_318_i), unit="MPa", source=v_u.source, title=v_u.title)
UNREDUCED = Tabulation(_BY_SIDE, (_v_318_i,), e.kind)

# For the drawing, whose points are in the joint's axes.
tau = either(
    given(theta),
    _stress(at_x * cos(theta) + at_y * sin(theta), at_y * cos(theta) - at_x * sin(theta)),
    _stress(at_x, at_y),
)
