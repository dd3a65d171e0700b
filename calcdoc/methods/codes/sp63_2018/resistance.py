"""What a contour resists: the concrete and the shear bars (8.1.47, 8.1.48, 8.1.50)."""

from typing import NamedTuple

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Expr,
    Step,
    Tabulation,
    Text,
    ceil,
    constant,
    either,
    floor,
    maximum,
    minimum,
    total,
)
from calcdoc.methods.codes.sp63_2018.materials import SP63, SPECIMEN, R_bt, shear_strength
from calcdoc.methods.shared.contour.elements import Elements
from calcdoc.methods.shared.contour.properties import Axis, Properties
from calcdoc.methods.shared.joint.inputs import STEEL, d_sw, effective_depth, layout, n_r, s_0, s_r, s_w

h0 = effective_depth("h0", SP63.clause("8.1.47"))
contour = Properties("u", Text("Perimeter of the design contour", "Периметр расчётного контура"))
u = contour.length

A_b = Step(
    "A_b",
    u * h0,
    unit="mm^2",
    source=SP63.clause("8.1.47", formula="8.89"),
    title=Text("Area of the design cross-section", "Площадь расчётного поперечного сечения"),
)
F_b_ult = Step(
    "F_b_ult",
    R_bt * A_b,
    unit="kN",
    source=SP63.clause("8.1.47", formula="8.88"),
    title=Text("Ultimate force resisted by the concrete", "Предельное усилие, воспринимаемое бетоном"),
)

rows_far_apart = s_r > h0 / 3
n_w = Step(
    "n_w",
    [
        Case(
            rows_far_apart,
            maximum(minimum(ceil((h0 - s_0) / s_r), floor(h0 / s_r), n_r), 0),
            source=SP63.clause("10.3.17"),
            note=Text(
                "The rows are over $h0$/3 apart, so only those that cross the pyramid in its worst position count.",
                "Шаг рядов больше $h0$/3, поэтому учтены только ряды, пересекающие пирамиду продавливания при её "
                "наиболее невыгодном положении.",
            ),
        ),
        Case(None, maximum(minimum(floor((h0 - s_0) / s_r) + 1, n_r), 0)),
    ],
    source=SP63.clause("8.1.48"),
    title=Text("Rows within $h0$ of the support's face", "Число рядов в пределах $h0$ от грани опоры"),
)
A_sw = Step(
    "A_sw",
    n_w * PI * d_sw**2 / 4,
    key=STEEL + "A_sw",
    unit="mm^2",
    source=SP63.clause("8.1.48"),
    title=Text("Area of shear bars per spacing along the contour", "Площадь поперечной арматуры с шагом $s_w$"),
)
R_sw = shear_strength("shear_reinforcement", SPECIMEN)
q_sw = Step(
    "q_sw",
    R_sw.value * A_sw / s_w,
    unit="N/mm",
    source=SP63.clause("8.1.48", formula="8.92"),
    title=Text(
        "Force in the bars per unit length of the contour", "Усилие в поперечной арматуре на единицу длины контура"
    ),
)

in_cross = layout.is_("cross")
armed = Elements("armed", "sw")
ARMED = Tabulation(
    Text("Lengths of the contour that the arms cross", "Участки контура, пересекаемые полосами арматуры"),
    (armed.L, armed.x_c, armed.y_c, armed.I_x, armed.I_y),
)
u_sw = Step(
    "u_sw",
    total(armed.L),
    unit="mm",
    source=SP63.clause("8.1.48"),
    title=Text("Length of the contour that the arms cross", "Длина контура, пересекаемая полосами арматуры"),
)
F_sw_ult = Step(
    "F_sw_ult",
    0.8 * q_sw * either(in_cross, u_sw, u),
    unit="kN",
    source=SP63.clause("8.1.48", formula="8.91"),
    title=Text("Ultimate force resisted by the shear bars", "Предельное усилие, воспринимаемое поперечной арматурой"),
)

steel_counts = F_sw_ult >= 0.25 * F_b_ult
MOST = constant(2)  # concrete and steel together, in times the concrete


def _with_steel(name: str, concrete: Step, steel: Step, clause: str, title: Text) -> Step:
    weak = Text(
        "The shear bars carry less than 0.25$F_b_ult$, and do not count.",
        "Поперечная арматура воспринимает менее 0,25$F_b_ult$ и в расчёте не учитывается.",
    )
    cases = [Case(steel_counts, minimum(concrete + steel, MOST * concrete)), Case(None, concrete, note=weak)]
    return Step(name, cases, unit=concrete.unit, source=SP63.clause(clause), title=title)


F_ult = _with_steel(
    "F_ult",
    F_b_ult,
    F_sw_ult,
    "8.1.48",
    Text("Ultimate force resisted by concrete and bars", "Предельное усилие, воспринимаемое бетоном и арматурой"),
)


class MomentResistance(NamedTuple):
    concrete: Step
    steel: Step
    both: Step


def moment_resistance(axis: Axis, W_b: Expr) -> MomentResistance:
    v = axis.name
    concrete = Step(
        f"M_b{v}_ult",
        R_bt * W_b * h0,
        unit="kN*m",
        source=SP63.clause("8.1.49", formula="8.94"),
        title=Text(
            f"Ultimate moment $M_{v}$ resisted by the concrete", f"Предельный момент $M_{v}$, воспринимаемый бетоном"
        ),
    )
    I_sw = Step(
        f"I_sw_{v}",
        axis.second_moment(armed),
        unit="mm^3",
        source=DERIVED,
        title=Text(
            f"Moment of inertia of the reinforced lengths along ${v}$",
            f"Момент инерции армированных участков в направлении ${v}$",
        ),
    )
    W_sw = Step(
        f"W_sw_{v}",
        W_b * I_sw / axis.I,
        unit="mm^2",
        source=SP63.clause("8.1.52"),
        title=Text(
            f"Section modulus of the reinforced lengths along ${v}$",
            f"Момент сопротивления армированных участков в направлении ${v}$",
        ),
        note=Text(
            "To the same farthest point as for the concrete.", "До той же наиболее удалённой точки, что и для бетона."
        ),
    )
    steel = Step(
        f"M_sw_{v}_ult",
        0.8 * q_sw * either(in_cross, W_sw, W_b),
        unit="kN*m",
        source=SP63.clause("8.1.50", formula="8.97"),
        title=Text(
            f"Ultimate moment $M_{v}$ resisted by the shear bars",
            f"Предельный момент $M_{v}$, воспринимаемый арматурой",
        ),
    )
    title = Text(
        f"Ultimate moment $M_{v}$ resisted by concrete and bars",
        f"Предельный момент $M_{v}$, воспринимаемый бетоном и арматурой",
    )
    return MomentResistance(concrete, steel, _with_steel(f"M_{v}_ult", concrete, steel, "8.1.50", title))
