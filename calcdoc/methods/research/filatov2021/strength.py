"""The resistance on the reduced perimeter, and the procedure that checks it."""

from fractions import Fraction

from calcdoc.engine.declare import Check, Procedure, Section, Slot, Text, When, constant, warn
from calcdoc.methods.codes.sp63_2018 import resistance
from calcdoc.methods.codes.sp63_2018.actions import F, applied
from calcdoc.methods.codes.sp63_2018.materials import SP63, R_bt
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.research.filatov2021.perimeter import (
    FILATOV_2021,
    K_ls,
    K_shs,
    a,
    b,
    chi,
    is_round,
    k_u,
    numbered,
    u,
    u_red,
)
from calcdoc.methods.shared.joint.central import central_force, interior_column
from calcdoc.methods.shared.joint.slab import Ratios

mu = Ratios("mu").mean
A_b = numbered("A_b", u_red * h0, "mm^2", "27", resistance.A_b.title)
F_b_ult = numbered("F_b_ult", R_bt * A_b * (100 * mu) ** Fraction(1, 3), "kN", "26", resistance.F_b_ult.title)
strength = Check(
    "k",
    F / F_b_ult,
    source=SP63.clause("8.1.47", formula="8.87"),
    title=Text("Punching strength", "Условие прочности на продавливание"),
)

_PAPER = FILATOV_2021.clause()
INTERIOR = interior_column(_PAPER)
PROCEDURE = Procedure(
    "reduced",
    None,
    [
        *INTERIOR,
        Section(Text("Materials", "Материалы"), [R_bt, mu]),
        Section(
            Text("Reduced perimeter", "Скорректированный периметр"),
            [Slot("plan"), u, When(~is_round, [a, b, chi, K_ls, K_shs]), u_red, k_u],
        ),
        Section(
            Text("Strength", "Проверка прочности"),
            [
                F_b_ult,
                warn(
                    mu < constant(0.7, "%"),
                    Text(
                        "The ratio of the tension bars is under 0.7 %: the slab may fail in bending before it punches.",
                        "Процент продольного армирования меньше 0,7 %: плита может разрушиться от изгиба раньше, чем "
                        "от продавливания.",
                    ),
                    _PAPER,
                    code="low-bar-ratio",
                ),
                *central_force(applied, F_b_ult, strength, _PAPER),
            ],
        ),
    ],
)
