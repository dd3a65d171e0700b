"""What punching and beam shear by Eurocode 2 share: strengths and national choices."""

from calcdoc.engine.declare import (
    Choice,
    Input,
    Item,
    Source,
    Step,
    Text,
    When,
    constant,
    scope,
)
from calcdoc.methods.shared.strengths import cylinder_strength, normal_weight

EN1992 = Source(
    "en1992",
    Text("EN 1992-1-1", "EN 1992-1-1"),
    Text(
        "EN 1992-1-1:2004 with AC:2010 and A1:2014. Eurocode 2: Design of concrete structures. Part 1-1: General "
        "rules and rules for buildings.",
        "EN 1992-1-1:2004 с поправкой AC:2010 и изменением A1:2014. Еврокод 2. Проектирование железобетонных "
        "конструкций. Часть 1-1. Общие правила и правила для зданий.",
    ),
)
_PARTIAL_FACTORS = EN1992.clause("2.4.2.4", table="2.1N")

gamma_c = Input(
    "gamma_c",
    "options.gamma_c",
    default=1.5,
    limits=(1, 2),
    source=_PARTIAL_FACTORS,
    title=Text("Partial factor for concrete", "Частный коэффициент надёжности по бетону"),
)
gamma_s = Input(
    "gamma_s",
    "options.gamma_s",
    default=1.15,
    limits=(1, 2),
    source=_PARTIAL_FACTORS,
    title=Text("Partial factor for reinforcement", "Частный коэффициент надёжности по арматуре"),
)
alpha_cc = Input(
    "alpha_cc",
    "options.alpha_cc",
    default=1.0,
    limits=(0.8, 1),
    source=EN1992.clause("3.1.6(1)"),
    title=Text("Factor for long-term effects on the strength", "Коэффициент, учитывающий длительное действие нагрузки"),
)

f_ck = cylinder_strength(
    "f_ck",
    "concrete.f_ck",
    Text("Characteristic cylinder strength", "Характеристическая цилиндрическая прочность бетона"),
)
f_cd = Step(
    "f_cd",
    alpha_cc * f_ck / gamma_c,
    unit="MPa",
    source=EN1992.clause("3.1.6(1)", formula="3.15"),
    title=Text("Design compressive strength", "Расчётное сопротивление бетона сжатию"),
)
nu = Step(
    "nu",
    0.6 * (1 - f_ck / constant(250, "MPa")),
    source=EN1992.clause("6.2.2(6)", formula="6.6N"),
    title=Text(
        "Strength reduction for concrete cracked in shear",
        "Коэффициент снижения прочности бетона с наклонными трещинами",
    ),
)

_OUT_OF_RANGE = Text(
    "The code covers concrete from C12/15 to C90/105, and $f_ck$ is {f_ck}.",
    "Нормы распространяются на бетон классов от C12/15 до C90/105, а $f_ck$ = {f_ck}.",
)
_CLASSES = EN1992.clause("3.1.2", table="3.1")
# The figures are still worked a little outside the classes, for comparison; from 250 MPa on, ν leaves no strength.
for_tests = Choice(
    "for_tests",
    "options.for_tests",
    {
        False: Text("no", "нет"),
        True: Text(
            "yes: any strength of concrete, and no check at a column's face",
            "да: при любой прочности бетона и без проверки у грани колонны",
        ),
    },
    default=False,
    title=Text("Comparison with laboratory tests", "Сравнение с результатами испытаний"),
)

SCOPE: list[Item] = [
    normal_weight(EN1992.clause("11")),
    scope(f_ck < constant(250, "MPa"), _OUT_OF_RANGE, _CLASSES, about=[f_ck], code="concrete-out-of-range"),
    When(
        for_tests.is_(False),
        [
            scope(
                (f_ck >= constant(12, "MPa")) & (f_ck <= constant(90, "MPa")),
                _OUT_OF_RANGE,
                _CLASSES,
                about=[f_ck],
                stops=False,
                code="concrete-out-of-range",
            ),
        ],
    ),
]
