"""The simplified check of SP 63, with the concrete's share taken from the depth of the compression zone."""

from calcdoc.engine.declare import Case, Choice, Source, Step, Text, maximum, replacing, sqrt
from calcdoc.methods.codes.sp63_2018 import beam_simplified
from calcdoc.methods.codes.sp63_2018.beam_common import b, h0, section
from calcdoc.methods.codes.sp63_2018.materials import E_b, E_s, R_bt

LE_2025 = Source(
    "le2025",
    Text("Le, 2025", "Ле, 2025"),
    Text(
        "Le Quang Huy. Experimental-theoretical study of the influence of longitudinal reinforcement on the "
        "shear-bearing capacity of reinforced concrete beams on inclined section. 2025. "
        "doi:10.23968/1999-5571-2025-22-1-26-35.",
        "Ле Куанг Хюи. Экспериментально-теоретическое исследование влияния продольной арматуры на несущую "
        "способность железобетонных балок по наклонному сечению. 2025. doi:10.23968/1999-5571-2025-22-1-26-35.",
    ),
)

bounds = Choice(
    "bounds",
    "options.bounds",
    {True: Text("applies", "учитывается"), False: Text("is left out", "не учитывается")},
    default=True,
    source=LE_2025.clause(formula="20"),
    title=Text("The lower limit of $Q_b$", "Нижний предел $Q_b$"),
)
mu_s = section.mu
alpha_s = Step(
    "alpha_s",
    E_s / E_b,
    source=LE_2025.clause(formula="17"),
    title=Text("Modular ratio", "Отношение модулей упругости арматуры и бетона"),
)
x0 = Step(
    "x0",
    alpha_s * mu_s * h0 * (sqrt(1 + 2 / (alpha_s * mu_s)) - 1),
    unit="mm",
    source=LE_2025.clause(formula="17"),
    title=Text("Depth of the compression zone", "Высота сжатой зоны в нормальном сечении"),
)
Q_b = Step(
    "Q_b",
    1.5 * R_bt * b * x0,
    unit="kN",
    source=LE_2025.clause(formula="19"),
    title=Text("Shear carried by the compression zone", "Поперечная сила, воспринимаемая сжатой зоной"),
)
_code = beam_simplified.Q_b0
Q_b0 = Step(
    _code.name,
    [Case(bounds.is_(True), maximum(Q_b, _code.cases[0].expr), source=LE_2025.clause(formula="20")), Case(None, Q_b)],
    unit="kN",
    source=LE_2025.clause(formula="19"),
    title=_code.title,
    note=Text(
        "The rest follows SP 63. The paper does not print the factor 2.5$h0$/$a$, but its tables need it; it does "
        "not treat an axial force. Its tests are of beams 120 mm deep with $mu_s$ from 0.84 to 1.88 %.",
        "Далее расчёт ведётся по СП 63. Множитель 2,5$h0$/$a$ в статье не напечатан, но без него не получаются её "
        "таблицы; продольная сила в ней не рассмотрена. Испытаны балки высотой 120 мм при $mu_s$ от 0,84 до 1,88 %.",
    ),
)
PROCEDURE = replacing(beam_simplified.PROCEDURE, {_code: Q_b0})
