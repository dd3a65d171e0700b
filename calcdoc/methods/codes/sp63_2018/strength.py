"""The check of one contour (8.1.47–8.1.50)."""

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Check,
    Flag,
    Item,
    Procedure,
    Section,
    Slot,
    Step,
    Tabulation,
    Text,
    When,
    advice,
    either,
    given,
    minimum,
    note,
    scope,
    warn,
)
from calcdoc.methods.codes.sp63_2018 import distribution, strip
from calcdoc.methods.codes.sp63_2018.actions import A_p, F, F_net, F_red, along_x, along_y, relief, relieved
from calcdoc.methods.codes.sp63_2018.detailing import past_rows
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.methods.codes.sp63_2018.resistance import (
    ARMED,
    F_b_ult,
    F_sw_ult,
    F_ult,
    contour,
    in_cross,
    moment_resistance,
    u,
)
from calcdoc.methods.shared.contour.properties import WHY_CUBED
from calcdoc.methods.shared.joint.contours import REMOTE, SHORTEST, USABLE
from calcdoc.methods.shared.joint.inputs import at_wall_corner, excess_pressure

x, y, e = contour.x, contour.y, contour.elements

crosses_steel = Flag("contour.reinforced")
F_resisted = either(crosses_steel, F_ult, F_b_ult)
M_x_ult, M_y_ult = (moment_resistance(bending.axis, bending.W_b) for bending in (along_x, along_y))

k_F = Step(
    "k_F",
    F_net / F_resisted,
    source=SP63.clause("8.1.47, 8.1.48"),
    title=Text("Utilization for the force", "Коэффициент использования по силе"),
)
k_Mx, k_My = (
    Step(
        f"k_M{v}",
        either(bending.signed, abs(bending.M), bending.M) / either(crosses_steel, resistance.both, resistance.concrete),
        source=SP63.clause("8.1.49, 8.1.50"),
        title=Text(f"Utilization for the moment $M_{v}$", f"Коэффициент использования по моменту $M_{v}$"),
    )
    for v, bending, resistance in (("x", along_x, M_x_ult), ("y", along_y, M_y_ult))
)
k_M = Step(
    "k_M",
    k_Mx + k_My,
    source=SP63.clause("8.1.49, 8.1.50"),
    title=Text("Utilization for both moments", "Коэффициент использования по моментам"),
)
k_M_ixy = Step(
    "k_M_ixy",
    distribution.t_max * u / F_resisted,
    source=DERIVED,
    title=Text(
        "Utilization for the moments, with the product of inertia",
        "Коэффициент использования по моментам с учётом $I_xy$",
    ),
)
_STRENGTH = Text("Punching strength", "Условие прочности на продавливание")
_under_cap = k_F + minimum(k_M, 0.5 * k_F)
k = Check(
    "k",
    [
        Case(at_wall_corner & crosses_steel, k_F, source=SP63.clause("8.1.48", formula="8.90")),
        Case(at_wall_corner, k_F, source=SP63.clause("8.1.47", formula="8.87")),
        Case(crosses_steel, _under_cap, source=SP63.clause("8.1.46, 8.1.50", formula="8.96")),
        Case(None, _under_cap),
    ],
    source=SP63.clause("8.1.46, 8.1.49", formula="8.95"),
    title=_STRENGTH,
)
k_uncapped = Step(
    "k_uncapped",
    k_F + k_M,
    symbol="k_Sigma",
    source=SP63.clause("8.1.46"),
    title=Text("The same without the cap of 8.1.46", "То же без ограничения по п. 8.1.46"),
)

# Under the cap a remote contour can never govern, so what its long legs do to the moments is not worth a warning.
CAP = When(
    k_M > 0.5 * k_F,
    [
        note(
            Text(
                "The cap applies: the moments' term is taken as no more than half of the force's.",
                "Действует ограничение: вклад моментов принят не более половины вклада силы.",
            ),
            SP63.clause("8.1.46"),
        ),
        k_uncapped,
        warn(
            ~strip.is_checked & ~REMOTE & (k <= 1) & (k_uncapped > 1),
            Text(
                "The check is satisfied only by the cap on the moments (8.1.46): without the cap the sum is "
                "{k_uncapped}.",
                "Условие прочности выполнено только за счёт ограничения вклада моментов (п. 8.1.46): без него сумма "
                "равна {k_uncapped}.",
            ),
            SP63.clause("8.1.46"),
            about=[k_uncapped],
            if_passing=True,
            code="passes-by-cap",
            worst_by=k_uncapped,
        ),
    ],
)
# An estimate, for the warning alone: the whole sum grows as the resistance to the force falls.
RUN_TO_EDGE = warn(
    given(past_rows) & (k <= 1) & (k * F_ult > F_b_ult + (1 - past_rows) * F_sw_ult),
    Text(
        "The strength of the contour open to a free edge relies on shear bars beyond the last row: the rows must run "
        "on to that edge.",
        "Прочность незамкнутого контура обеспечена с учётом арматуры за последним рядом: ряды должны быть доведены "
        "до свободного края.",
    ),
    SP63.clause("8.1.48"),
    if_passing=True,
    code="rows-to-edge",
)
BENDING_LEFT = note(
    Text(
        "The part of the moment not taken in punching needs a check of the slab in bending, which is outside this "
        "calculation.",
        "Часть момента, не учтённая при продавливании, подлежит учёту в расчёте плиты по нормальным сечениям, "
        "который в настоящий расчёт не входит.",
    ),
    SP63.clause("8.1.46"),
    when=~strip.is_checked,
)
SKEW_WARNING = When(
    ~REMOTE & ~contour.I_xy.equals(0) & (k_M_ixy > 1.05 * k_M),
    [
        Section(
            Text("Effect of the product of inertia", "Влияние центробежного момента инерции"),
            [
                distribution.PEAKS,
                warn(
                    None,
                    Text(
                        "The contour is unsymmetric; as in SP 63, its product of inertia is ignored. With it the "
                        "utilization for the moments, before the cap, is {k_M_ixy} instead of {k_M}.",
                        "Контур несимметричен; центробежный момент инерции, как и в СП 63, не учтён. С его "
                        "учётом коэффициент использования по моментам (до ограничения) равен {k_M_ixy} вместо "
                        "{k_M}.",
                    )
                    + advice(
                        'To see the effect, add compare = ["sp63-ixy"].',
                        'Чтобы оценить влияние, добавьте compare = ["sp63-ixy"].',
                    ),
                    about=[k_M_ixy, k_M],
                    code="product-of-inertia",
                ),
            ],
        )
    ],
)

GEOMETRY = Section(
    Text("Properties of the contour", "Геометрические характеристики контура"),
    [
        WHY_CUBED,
        contour.table(e.I_u, e.I_x, e.I_y, e.I_xy, *x.extremes, *y.extremes),
        *(u, x.c, y.c, x.I, y.I, contour.I_xy, contour.I_u, contour.I_v, contour.alpha_u),
        *(x.W_plus, x.W_minus, y.W_plus, y.W_minus),
    ],
)
_LENGTH = Section(
    GEOMETRY.title, [Tabulation(Text("Elements of the contour", "Элементы расчётного контура"), (e.L,), e.kind), u]
)
MOMENTS = When(F_net > 0, [along_x.M, along_y.M])
MOMENT_RESISTANCE = When(
    F_net > 0, [M_x_ult.concrete, M_y_ult.concrete, When(crosses_steel, [M_x_ult.both, M_y_ult.both])]
)


def _procedure(id: str, title: Text, no_force: Item) -> Procedure:
    resistance: list[Item] = [
        F_b_ult,
        When(crosses_steel, [When(in_cross, [ARMED]), F_sw_ult, F_ult]),
        When(~at_wall_corner, [MOMENT_RESISTANCE]),
    ]
    with_moments: list[Item] = [k_M, k, CAP, RUN_TO_EDGE, BENDING_LEFT, Slot("stress")]
    return Procedure(
        id,
        title,
        [
            *USABLE,
            Slot("section"),
            When(~at_wall_corner, [GEOMETRY]),
            When(at_wall_corner, [_LENGTH]),
            Section(
                Text("Design actions", "Расчётные усилия"),
                [When(relieved, [relief, A_p, F_red]), no_force, When(~at_wall_corner, [MOMENTS])],
            ),
            When(
                F_net > 0,
                [
                    Section(Text("Resistance", "Несущая способность"), resistance),
                    Section(
                        Text("Check", "Проверка прочности"),
                        [k_F, When(~at_wall_corner, with_moments), When(at_wall_corner, [k, RUN_TO_EDGE])],
                    ),
                    When(~at_wall_corner, [SKEW_WARNING]),
                ],
            ),
        ],
        distribution.SIGNS,
    )


_NO_FORCE = Text(
    "No punching force acts on this contour: it is zero, or the opposing pressure balances it.",
    "Продавливающая сила на этом контуре равна нулю или полностью уравновешена разгружающим давлением.",
)
# A longer contour with no force left in it is simply not the weakest; only the shortest leaves nothing to check.
BASIC = _procedure(
    "basic",
    Text("Design contour", "Расчётный контур"),
    When(SHORTEST, [When(relieved, [excess_pressure(F, A_p)]), scope(F_net > 0, _NO_FORCE, code="no-force")]),
)
OUTER = _procedure(
    "outer",
    Text("Contour beyond the shear reinforcement", "Контур за границей поперечного армирования"),
    note(_NO_FORCE, when=F_net <= 0),
)
