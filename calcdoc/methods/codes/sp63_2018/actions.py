"""What acts on a contour: the force less its relief, and the moments about the contour's centroid (8.1.46)."""

from typing import NamedTuple

from calcdoc.engine.declare import Case, Choice, Condition, Expr, Input, Step, Text, either, given, minimum
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.methods.codes.sp63_2018.resistance import contour
from calcdoc.methods.shared.contour.properties import Axis
from calcdoc.methods.shared.joint.inputs import JointActions, at_wall_corner, p

share = Input(
    "moment_share",
    "options.moment_share",
    symbol="eta",
    default=0.5,
    limits=(0.5, 1.0),
    source=SP63.clause("8.1.46"),
    title=Text("Share of the moment taken in punching", "Доля момента, учитываемая при продавливании"),
)
applied = JointActions(share=share)
F = applied.F

eccentricity = Choice(
    "eccentricity",
    "options.eccentricity",
    {
        "worst": Text(
            "adds to the applied moment, whatever its sign", "суммируется с внешним моментом независимо от знака"
        ),
        "signed": Text("is taken with its sign", "учитывается со своим знаком"),
    },
    default="worst",
    title=Text("Moment of $F$ about the contour's centroid", "Момент силы $F$ относительно центра тяжести контура"),
)
modulus = Choice(
    "modulus",
    "options.modulus",
    {
        "smaller": Text("the smaller of the two", "меньший из двух"),
        "stressed": Text("on the side that the moment loads", "со стороны, догружаемой моментом"),
    },
    default="smaller",
    title=Text("Section modulus", "Момент сопротивления"),
)
relief = Choice(
    "relief",
    "options.relief",
    {
        "contour": Text("the area inside the design contour", "площадь внутри расчётного контура"),
        "pyramid": Text("the base of the punching pyramid", "основание пирамиды продавливания"),
    },
    default="contour",
    title=Text("Area under the relieving pressure", "Площадь действия разгружающего давления"),
)

_AREA = Text(
    "Area under the relieving pressure, less openings", "Площадь действия разгружающего давления за вычетом отверстий"
)
A_p = Input("A_p", "relief.area", unit="mm^2", title=_AREA)
F_red = Step(
    "F_red",
    F - p * A_p,
    unit="kN",
    source=SP63.clause("8.1.46"),
    title=Text("Punching force less the opposing pressure", "Продавливающая сила за вычетом разгружающего давления"),
)
relieved = given(p) & ~at_wall_corner
F_net = either(relieved, F_red, F)


class Bending(NamedTuple):
    """The steps of the moment on a contour in one direction."""

    axis: Axis
    applied: Expr
    signed: Condition  # whether the sign of the moment is known and used
    M: Step
    W_b: Step


def _bending(axis: Axis, M_applied: Expr, unsigned: Condition) -> Bending:
    v = axis.name
    signed = eccentricity.is_("signed") & ~unsigned
    M = Step(
        f"M_{v}_c",
        either(signed, share * M_applied - F * axis.c, share * abs(M_applied) + F * abs(axis.c)),
        unit="kN*m",
        source=SP63.clause("8.1.46"),
        title=Text(
            f"Design moment $M_{v}$ about the contour's centroid",
            f"Расчётный момент $M_{v}$ относительно центра тяжести контура",
        ),
    )
    stressed = modulus.is_("stressed") & signed
    W_b = Step(
        f"W_b{v}",
        [Case(~stressed, minimum(axis.W_plus, axis.W_minus)), Case(M >= 0, axis.W_plus), Case(None, axis.W_minus)],
        unit="mm^2",
        source=SP63.clause("8.1.51", formula="8.98"),
        title=Text(f"Design section modulus along ${v}$", f"Расчётный момент сопротивления в направлении ${v}$"),
    )
    return Bending(axis, M_applied, signed, M, W_b)


along_x = _bending(contour.x, applied.M_x, applied.unsigned_x)
along_y = _bending(contour.y, applied.M_y, applied.unsigned_y)
