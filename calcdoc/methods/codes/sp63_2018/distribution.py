"""The linear distribution of the moments' shear along a contour, with the product of inertia. It is calcdoc's own."""

from calcdoc.engine.declare import (
    DERIVED,
    Expr,
    Step,
    Tabulation,
    Text,
    Variable,
    WorstOf,
    cos,
    either,
    greatest,
    maximum,
    sin,
    sqrt,
)
from calcdoc.methods.codes.sp63_2018.actions import Bending, F, F_net, along_x, along_y, share
from calcdoc.methods.codes.sp63_2018.resistance import contour, h0, u
from calcdoc.methods.shared.joint.drawings import at_x, at_y

x, y, I_xy, e = contour.x, contour.y, contour.I_xy, contour.elements


def _signed_moment(bending: Bending) -> tuple[Variable, Step]:
    v = bending.axis.name
    sign = Variable(
        f"sign_{v}",
        symbol=f"s_{v}",
        source=DERIVED,
        title=Text(f"Adverse sign of $M_{v}$", f"Невыгодный знак момента $M_{v}$"),
    )
    moment = Step(
        f"M_{v}_s",
        either(bending.signed, share * bending.applied, sign * share * bending.applied) - F * bending.axis.c,
        unit="kN*m",
        source=DERIVED,
        title=Text(
            f"Signed moment $M_{v}$ about the contour's centroid",
            f"Момент $M_{v}$ относительно центра тяжести контура, со знаком",
        ),
    )
    return sign, moment


(sign_x, M_x), (sign_y, M_y) = _signed_moment(along_x), _signed_moment(along_y)
g_x, g_y = (
    Step(
        f"g_{v}",
        (M * I_other - M_other * I_xy) / (x.I * y.I - I_xy**2),
        unit="MPa",
        source=DERIVED,
        title=Text(
            f"Gradient along ${v}$ of the shear from the moments", f"Градиент по ${v}$ погонного усилия от моментов"
        ),
    )
    for v, M, M_other, I_other in (("x", M_x, M_y, y.I), ("y", M_y, M_x, x.I))
)
g = Step(
    "g", sqrt(g_x**2 + g_y**2), unit="MPa", source=DERIVED, title=Text("Magnitude of the gradient", "Модуль градиента")
)


def _t(point_x: Expr, point_y: Expr) -> Expr:
    return g_x * (point_x - x.c) + g_y * (point_y - y.c)


t_i = e.extreme(
    "t",
    "N/mm",
    Text("Greatest shear from the moments", "Наибольшее погонное усилие от моментов"),
    maximum(_t(e.x_a, e.y_a), _t(e.x_b, e.y_b)),
    _t(e.x_r, e.y_r) + g * e.R,
    g_x * cos(e.alpha_c) + g_y * sin(e.alpha_c),
    norm=g,
)
t_max = Step(
    "t_max",
    greatest(t_i),
    unit="N/mm",
    source=DERIVED,
    title=Text("Peak of the shear from the moments", "Наибольшее на контуре погонное усилие от моментов"),
)
PEAKS = Tabulation(
    Text("Shear from the moments, by element", "Погонное усилие от моментов по элементам"), (t_i,), e.kind
)
SIGNS = (WorstOf(sign_x, t_max, (1, -1)), WorstOf(sign_y, t_max, (1, -1)))

tau = (F_net / u + _t(at_x, at_y)) / h0  # for the drawing
