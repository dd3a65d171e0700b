"""What both ways of checking a beam share: the axial force, the strut and the rules for stirrups."""

from calcdoc.engine.declare import (
    Case,
    Check,
    Condition,
    Expr,
    Item,
    Section,
    Slot,
    Step,
    Text,
    When,
    advice,
    constant,
    either,
    fail,
    given,
    maximum,
    minimum,
    note,
    require,
    warn,
)
from calcdoc.methods.codes.sp63_2018.materials import SP63, SPECIMEN, E_b_given, R_b, R_bt, shear_strength, thin_bars
from calcdoc.methods.shared.beam.drawings import Sketches
from calcdoc.methods.shared.beam.inputs import BeamActions, CrossSection, Stirrups, buildable

section, stirrups, actions = CrossSection(), Stirrups(), BeamActions()
SKETCHES = Sketches(section, stirrups, actions)
b, h0, s_w = section.b, section.h0, stirrups.s
Q, q, a, N = actions.Q, actions.q, actions.a, actions.N

_AXIAL, _INCLINED, _DETAILING = SP63.clause("8.1.34"), SP63.clause("8.1.33"), SP63.clause("10.3.13")

sigma = Step(
    "sigma",
    abs(N) / section.gross_area("A"),
    unit="MPa",
    source=_AXIAL,
    title=Text("Mean stress from the axial force", "Среднее напряжение от продольной силы"),
)
phi_n = Step(
    "phi_n",
    [
        Case(N.equals(0), 1),
        Case(N < 0, maximum(1 - sigma / (2 * R_bt), 0), note=Text("Tension.", "Растяжение.")),
        Case(sigma <= 0.25 * R_b, 1 + sigma / R_b),
        Case(sigma <= 0.5 * R_b, 1.25),
        Case(None, maximum(2.5 * (1 - sigma / R_b), 0)),
    ],
    source=_AXIAL,
    title=Text("Factor for the axial force", "Коэффициент, учитывающий продольную силу"),
)


def with_axial_force(resistance: Expr) -> Expr:
    return either(actions.axial_force, phi_n * resistance, resistance)


_shallow = given(section.h) & (section.h < constant(150, "mm"))  # such a beam needs stirrups only for its strength
# A paper's beam is worked again with the measured strength of its stirrups. It cannot pass on one over the limit.
_laboratory_beam = given(R_b) & given(R_bt) & given(E_b_given) & _shallow
R_sw = shear_strength("stirrups", SPECIMEN | _laboratory_beam)
q_sw = Step(
    "q_sw",
    R_sw.value * stirrups.area / s_w,
    unit="N/mm",
    source=SP63.clause("8.1.33", formula="8.59"),
    title=Text("Force in the stirrups per unit length", "Усилие в хомутах на единицу длины"),
)
q_sw_min = Step(
    "q_sw_min",
    0.25 * R_bt * b,
    unit="N/mm",
    source=_INCLINED,
    title=Text("Least force for the stirrups to count", "Минимальное учитываемое усилие в хомутах"),
)
counted = stirrups.present & (q_sw >= q_sw_min)

Q_strut = Step(
    "Q_strut",
    [
        Case(actions.axial_force & (N > 0), minimum(phi_n, 1) * 0.3 * R_b * b * h0),
        Case(None, 0.3 * R_b * b * h0),
    ],
    symbol="Q_max",
    unit="kN",
    source=SP63.clause("8.1.32", formula="8.55"),
    title=Text("Resistance of the concrete strut", "Несущая способность бетонной полосы"),
)
k_strut = Check(
    "k_strut",
    Q / Q_strut,
    symbol="k_1",
    source=SP63.clause("8.1.32", formula="8.55"),
    title=Text("Strength of the strut", "Прочность полосы между наклонными сечениями"),
)

_spent = actions.axial_force & (phi_n <= 0)
OPENING: list[Item] = [
    Section(
        Text("Section and materials", "Сечение и материалы"),
        [
            Slot("section"),
            *buildable(section, stirrups),
            R_b,
            R_bt,
            When(stirrups.present, [q_sw, R_sw.remarks, q_sw_min]),
            warn(
                stirrups.present & ~counted,
                Text(
                    "The stirrups are too light to count: the concrete alone carries the shear.",
                    "Интенсивность поперечного армирования ниже минимальной: хомуты в расчёте не учтены, поперечную "
                    "силу воспринимает бетон.",
                ),
                _INCLINED,
                code="stirrups-too-light",
            ),
        ],
    ),
    Section(
        Text("Actions", "Усилия"),
        [
            Q,
            When(actions.axial_force, [phi_n]),
            fail(
                _spent & (N > 0),
                Text(
                    "The axial compression alone crushes the concrete, which leaves no resistance to shear.",
                    "Продольное сжатие исчерпывает прочность бетона: несущая способность по поперечной силе равна "
                    "нулю.",
                ),
                _AXIAL,
                stops=True,
                code="concrete-crushed",
            ),
            fail(
                _spent & ~counted,
                Text(
                    "The axial tension leaves the concrete no resistance to shear, and there are no stirrups that "
                    "count.",
                    "При заданной растягивающей силе бетон поперечную силу не воспринимает, а учитываемых в расчёте "
                    "хомутов нет.",
                ),
                _AXIAL,
                stops=True,
                code="no-concrete-resistance",
            ),
            actions.stirrups_alone(phi_n <= 0),
        ],
    ),
    Section(Text("Strut between inclined sections", "Бетонная полоса между наклонными сечениями"), [k_strut]),
]

BEYOND_THE_LOAD = warn(
    actions.point_load & (a < 3 * h0),
    Text(
        "The point load is nearer to the support than 3$h0$; the span beyond it is not checked.",
        "Сосредоточенная сила приложена ближе 3$h0$ от опоры; участок пролёта за ней не проверен.",
    )
    + advice("Check it separately.", "Проверьте его отдельно."),
    code="near-point-load",
)
NOT_CHECKED = note(
    Text(
        "The moment on inclined sections (8.1.35) and the anchorage of the bars are outside this calculation.",
        "Прочность наклонных сечений на действие момента (п. 8.1.35) и анкеровка арматуры в настоящем расчёте не "
        "проверяются.",
    )
)

s_w_max = Step(
    "s_w_max",
    R_bt * b * h0**2 / Q,
    unit="mm",
    source=_INCLINED,
    title=Text("Maximum spacing for this shear", "Максимальный шаг хомутов, учитываемых в расчёте"),
)


def detailing(needed: Condition) -> Section:
    """Declare the rules for placing stirrups. `needed` holds where the concrete alone cannot carry the shear."""
    s_w_lim = Step(
        "s_w_lim",
        [
            Case(
                needed,
                minimum(0.5 * h0, constant(300, "mm")),
                note=Text(
                    "The concrete alone cannot carry the shear.",
                    "Поперечная сила не может быть воспринята только бетоном.",
                ),
            ),
            Case(
                None,
                minimum(0.75 * h0, constant(500, "mm")),
                note=Text(
                    "The concrete alone can carry the shear.", "Поперечная сила может быть воспринята только бетоном."
                ),
            ),
        ],
        unit="mm",
        source=_DETAILING,
        title=Text("Maximum spacing by the detailing rules", "Максимальный шаг хомутов по конструктивным требованиям"),
    )
    between = Text("The stirrups are at most $R_bt$·$b$·$h0$²/$Q$ apart", "Шаг хомутов не более $R_bt$·$b$·$h0$²/$Q$")
    within = Text(
        "The stirrups' spacing is within the detailing limit",
        "Шаг хомутов не более допустимого по конструктивным требованиям",
    )
    return Section(
        Text("Spacing of the stirrups", "Требования к шагу хомутов"),
        [
            When(
                stirrups.present,
                [
                    When(Q > 0, [require(s_w <= s_w_max, between, _INCLINED, code="stirrup-spacing-between")]),
                    When(~_shallow | needed, [require(s_w <= s_w_lim, within, _DETAILING, code="stirrup-spacing")]),
                    thin_bars(stirrups.diameter, constant(6, "mm"), SP63.clause("10.3.12")),
                ],
            ),
            warn(
                ~stirrups.present & ~_shallow,
                Text(
                    "No stirrups are given. Even where the concrete alone carries the shear, a beam 150 mm deep or "
                    "more needs stirrups at most 0.75$h0$ and 500 mm apart; a solid slab does not. This requirement "
                    "is not checked.",
                    "Хомуты не заданы. В балках высотой 150 мм и более они требуются конструктивно, с шагом не более "
                    "0,75$h0$ и 500 мм; в сплошных плитах не требуются. Это требование не проверено.",
                ),
                _DETAILING,
                code="no-stirrups",
            ),
        ],
    )


OMITS = (
    (SP63.clause("8.1.35"), Text("The moment on inclined sections", "Расчёт наклонных сечений на действие момента")),
    (SP63.clause("10.3"), Text("Anchorage of the bars, and bent-up bars", "Анкеровка арматуры и отгибы")),
    (
        SP63.clause(),
        Text(
            "Torsion, prestress and members of varying depth",
            "Кручение, предварительное напряжение и элементы переменной высоты",
        ),
    ),
)
