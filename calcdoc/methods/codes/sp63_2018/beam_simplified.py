"""The method `sp63-simplified`: the check that needs no inclined sections (8.60)."""

from calcdoc.engine.declare import Case, Check, Procedure, Section, Slot, Step, Text, advice, minimum, note, warn
from calcdoc.methods import schedule
from calcdoc.methods.codes.sp63_2018.beam_common import (
    BEYOND_THE_LOAD,
    NOT_CHECKED,
    OMITS,
    OPENING,
    SKETCHES,
    Q,
    a,
    actions,
    b,
    counted,
    detailing,
    h0,
    phi_n,
    q_sw,
    with_axial_force,
)
from calcdoc.methods.codes.sp63_2018.materials import SP63, R_bt
from calcdoc.methods.method import Candidate, Method

_CONDITION, _CONCRETE, _STEEL = (SP63.clause("8.1.33", formula=number) for number in ("8.60", "8.61", "8.62"))

Q_b0 = Step(
    "Q_b0",
    0.5 * R_bt * b * h0,
    unit="kN",
    source=_CONCRETE,
    title=Text("Shear carried by the concrete far from the support", "Усилие в бетоне вдали от опоры"),
)
Q_b1 = Step(
    "Q_b1",
    [
        Case(actions.point_load & (a < 2.5 * h0), with_axial_force(minimum(Q_b0 * 2.5 * h0 / a, 2.5 * R_bt * b * h0))),
        Case(None, with_axial_force(Q_b0)),
    ],
    unit="kN",
    source=_CONCRETE,
    title=Text("Shear carried by the concrete", "Поперечная сила, воспринимаемая бетоном"),
)
Q_sw1 = Step(
    "Q_sw1",
    [Case(~counted, 0), Case(actions.point_load & (a < h0), q_sw * a), Case(None, q_sw * h0)],
    unit="kN",
    source=_STEEL,
    title=Text("Shear carried by the stirrups", "Поперечная сила, воспринимаемая хомутами"),
)
Q_ult = Step(
    "Q_ult",
    Q_b1 + Q_sw1,
    unit="kN",
    source=_CONDITION,
    title=Text("Resistance to shear", "Несущая способность по поперечной силе"),
)
k_Q = Check(
    "k_Q",
    Q / Q_ult,
    symbol="k_2",
    source=_CONDITION,
    title=Text("Strength in shear", "Прочность по поперечной силе"),
)
# With x = q_sw/(φ_n·R_bt·b), (8.60) gives 0.5 + x and the least of (8.56) is 2·√(1.125·x): they cross at x = 3.4.
_OVERRATED = warn(
    actions.axial_force & counted & (phi_n < 1) & (q_sw > 3.4 * phi_n * R_bt * b),
    Text(
        "The axial force weakens the concrete so much that a short inclined section may govern, which the "
        "simplified check does not cover.",
        "Из-за продольной силы опасным может оказаться короткое наклонное сечение, которое упрощённый расчёт не "
        "рассматривает.",
    )
    + advice('Check the beam with method = "sp63" too.', 'Проверьте балку также с method = "sp63".'),
    if_passing=True,
    code="short-section",
)

PROCEDURE = Procedure(
    "shear",
    None,
    [
        *OPENING,
        Section(
            Text("Concrete and stirrups", "Прочность по бетону и хомутам"),
            [
                Slot("support"),
                Q_b0,
                Slot("zone"),
                k_Q,
                _OVERRATED,
                note(
                    Text(
                        "The full shear at the support is taken: the uniform load does not reduce it.",
                        "Поперечная сила на опоре принята без уменьшения на распределённую нагрузку.",
                    ),
                    when=actions.uniform_load,
                ),
                BEYOND_THE_LOAD,
                NOT_CHECKED,
            ],
        ),
        detailing(needed=Q_b1 < Q),
    ],
)
_TRIAL = Candidate(PROCEDURE, figure_makers={"section": SKETCHES.cross_section, "support": SKETCHES.inclined_section})
SP63_SIMPLIFIED = Method(
    "sp63-simplified",
    "beam_shear",
    Text("Shear to SP 63.13330.2018, simplified", "Упрощённый расчёт на поперечную силу по СП 63.13330.2018"),
    SP63,
    normative=True,
    procedures=(PROCEDURE,),
    plan=lambda job: [_TRIAL],
    omits=OMITS,
    schedule=(
        schedule.web("b"),
        schedule.depth("h0"),
        schedule.shear("Q"),
        schedule.resistance("Q_ult", k_strut="Q_strut"),
    ),
)
