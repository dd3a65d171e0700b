"""The method `trekin2024`: only the compressed part of each face of the pyramid carries shear."""

from collections.abc import Sequence

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Check,
    Condition,
    Expr,
    Item,
    Procedure,
    Section,
    Slot,
    Step,
    Text,
    When,
    advice,
    given,
    minimum,
    note,
    warn,
)
from calcdoc.methods import schedule
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.research.published import paper
from calcdoc.methods.research.trekin2024 import drawings, published
from calcdoc.methods.research.trekin2024.faces import FACES, STATIC_FACES, Faces
from calcdoc.methods.research.trekin2024.inputs import (
    DYNAMIC_ANGLES,
    PAPER,
    STATIC_ANGLES,
    R_sh,
    alpha,
    angle,
    compression_zone,
    dynamic,
    face_moment,
    k1,
    k2,
    nu,
    phi_st,
    tested,
)
from calcdoc.methods.shared.joint.axes import AXES
from calcdoc.methods.shared.joint.central import central_force, interior_column, is_outside
from calcdoc.methods.shared.joint.inputs import JointActions
from calcdoc.methods.shared.joint.planning import cleaned
from calcdoc.methods.shared.keys import in_project

_SUM = PAPER.clause(formula="1")
actions = JointActions()


def _four_faces(pairs: Sequence[Faces]) -> Expr:
    return 2 * (pairs[0].Q_b + pairs[1].Q_b)


F_dyn = Step(
    "F_dyn",
    _four_faces(FACES),
    unit="kN",
    source=_SUM,
    title=Text(
        "Resistance of the four faces under dynamic load",
        "Усилие, воспринимаемое четырьмя гранями при динамическом нагружении",
    ),
)
F_st = Step(
    "F_st",
    _four_faces(STATIC_FACES),
    unit="kN",
    source=_SUM,
    title=Text("Resistance under static load", "Несущая способность при статическом нагружении"),
)
F_ult = Step(
    "F_ult",
    [
        Case(
            dynamic,
            minimum(F_dyn, 0.85 * F_st),
            source=DERIVED,
            note=Text(
                "Loading to failure in 3.22 ms lowered the strength in the tests by 15 % on average. That is taken "
                "as a ceiling, not as a further factor.",
                "При нагружении до разрушения за 3,22 мс несущая способность в опытах снизилась в среднем на 15 %. "
                "Это принято как верхняя граница, а не как дополнительный коэффициент.",
            ),
        ),
        Case(None, _four_faces(FACES)),
    ],
    unit="kN",
    source=_SUM,
    title=Text("Punching resistance", "Несущая способность на продавливание"),
)
check = Check("eta", actions.F / F_ult, source=_SUM, title=Text("Punching strength", "Прочность на продавливание"))


def _outside(measured: tuple[Expr, Expr]) -> Condition:
    return (angle < measured[0]) | (angle > measured[1])


_SCOPE = interior_column(PAPER.clause())
_OPTIONS: list[Item] = [
    warn(
        dynamic & given(compression_zone) & compression_zone.is_("equilibrium"),
        Text(
            "Under dynamic load the compression zone is always the measured one.",
            "При динамическом нагружении высота сжатой зоны всегда принимается по опытам.",
        )
        + advice(
            'So compression_zone = "equilibrium" is not applied.',
            'Поэтому параметр compression_zone = "equilibrium" не действует.',
        ),
        code="dynamic-compression-zone",
    ),
    warn(
        ~dynamic & tested,
        Text(
            "The measured compression zone takes no account of this slab's bars, and overrates a lightly reinforced "
            "slab.",
            "Опытная высота сжатой зоны не учитывает армирование данной плиты и завышает несущую способность слабо "
            "армированных плит.",
        ),
        if_passing=True,
        code="measured-compression-zone",
    ),
    When(
        given(angle),
        [
            warn(
                (dynamic & _outside(DYNAMIC_ANGLES)) | (~dynamic & _outside(STATIC_ANGLES)),
                Text(
                    "The angle is outside those measured: 39–45° under static load and 50–52° under dynamic. A "
                    "flatter one raises the resistance.",
                    "Угол выходит за опытные значения: 39–45° при статическом нагружении и 50–52° при динамическом. "
                    "Меньший угол повышает несущую способность.",
                ),
                code="angle-out-of-range",
            )
        ],
    ),
]
_STRENGTH: list[Item] = [
    R_sh,
    k1,
    k2,
    note(
        Text(
            "The paper gives no formula for $k2$. For three tests it has 1.71–2.19 measured and 1.86–2.34 calculated.",
            "Формулы для $k2$ в статье нет. Для трёх опытов в ней приведены значения 1,71–2,19 (опытные) и 1,86–2,34 "
            "(расчётные).",
        ),
        PAPER.clause(),
    ),
    warn(
        k2 > 1,
        Text(
            "$k2$ = {k2} may be unsafe: on 336 static tests, $k2$ = 1 already gives a mean test/calculated of only "
            "1.35.",
            "Значение $k2$ = {k2} может быть не в запас: на 336 статических опытах уже при $k2$ = 1 отношение опыта "
            "к расчёту в среднем лишь 1,35.",
        ),
        about=[k2],
        code="high-k2",
    ),
]
# The measured zone needs neither bars nor a modulus, so the forces alone do not ask for them.
_has_forces = given(face_moment, nu) | (
    in_project("punching", "slab.mu", "slab.mu_x") & in_project("punching", "concrete.E_b", "concrete.class")
)
_FORCES: list[Item] = [
    note(
        Text(
            "These values are for information, and do not change the resistance. The slab's bending strength is not "
            "checked.",
            "Эти величины справочные и на несущую способность не влияют. Прочность плиты на изгиб не проверяется.",
        )
    ),
    note(
        Text(
            "With the measured compression zone the forces on a face need not balance.",
            "При опытной высоте сжатой зоны усилия на грани могут не уравновешиваться.",
        ),
        when=tested,
    ),
    alpha,
    *(item for faces in FACES for item in faces.forces()),
]

PROCEDURE = Procedure(
    "pyramid",
    None,
    [
        *_SCOPE,
        note(
            Text(
                "The formulas are a reconstruction from a damaged copy of the paper's text. Only the compressed part "
                "of each face of the pyramid carries shear.",
                "Формулы являются реконструкцией по повреждённой копии текста статьи. На срез работает только сжатая "
                "часть каждой грани пирамиды.",
            ),
            PAPER.clause(),
        ),
        *_OPTIONS,
        Section(Text("Shear strength of the concrete", "Сопротивление бетона срезу"), _STRENGTH),
        Section(
            Text("The reduced pyramid", "Приведённая пирамида продавливания"),
            [
                Slot("pyramid"),
                When(~tested, [alpha]),
                *(item for faces in FACES for item in (When(~tested, faces.bars), faces.Q_b)),
                When(dynamic, [F_dyn]),
            ],
        ),
        When(
            dynamic,
            [
                Section(
                    Text(
                        "The static resistance, for the ceiling", "Статическая несущая способность для верхней границы"
                    ),
                    [phi_st, alpha, *(item for faces in STATIC_FACES for item in (*faces.bars, faces.Q_b)), F_st],
                )
            ],
        ),
        When(_has_forces, [Section(Text("Forces on the faces", "Усилия на гранях"), _FORCES)]),
        Section(Text("Strength", "Проверка прочности"), [F_ult, *central_force(actions, F_ult, check, PAPER.clause())]),
    ],
    searches=[faces.root for faces in (*FACES, *STATIC_FACES)],
)


def _plan(job: Job) -> list[Candidate]:
    lines = () if is_outside(job, _SCOPE) else drawings.outline(PROCEDURE.frame(job.frame.inputs)).boundary()
    candidates = [job.candidate(PROCEDURE, figure_makers={"pyramid": drawings.pyramid}, lines=lines)]
    if job[paper.is_(True)]:
        candidates.append(job.candidate(published.PUBLISHED, figure_makers={"table": published.table}))
    return candidates


TREKIN = Method(
    "trekin2024",
    "punching",
    Text(
        "Punching by the reduced pyramid (Trekin et al., 2024)",
        "Продавливание по приведённой пирамиде (Трекин и др., 2024)",
    ),
    PAPER,
    normative=False,
    procedures=(AXES, PROCEDURE, published.PUBLISHED),
    plan=cleaned(_plan),
    schedule=(
        schedule.depth("h0"),
        schedule.punching_force("F"),
        schedule.resistance("F_ult"),
    ),
)
