"""The method `aci318-19` for beams: one-way shear by 22.5, with upright stirrups detailed by 9.6.3 and 9.7.6."""

from fractions import Fraction

from calcdoc.engine.declare import (
    Case,
    Check,
    Expr,
    Procedure,
    Section,
    Slot,
    Step,
    Text,
    When,
    constant,
    either,
    given,
    maximum,
    minimum,
    note,
    require,
    scope,
    warn,
)
from calcdoc.methods import schedule
from calcdoc.methods.codes.aci318_19.concrete import (
    ACI318,
    SCOPE,
    by_set,
    capped_root,
    constants,
    f_c,
    lambda_,
    phi,
    root,
    shear_yield,
    size_factor,
)
from calcdoc.methods.method import Candidate, Method
from calcdoc.methods.shared.beam.drawings import Sketches
from calcdoc.methods.shared.beam.foreign import (
    crushed,
    enough_stirrups,
    legs_across,
    member_kind,
    spacing_along,
    torn,
    unused_inputs,
)
from calcdoc.methods.shared.beam.inputs import BeamActions, CrossSection, Stirrups, buildable

section, stirrups, actions = (
    CrossSection("b_w", "d", "rho_w"),
    Stirrups("A_v", "s"),
    BeamActions("V_u", "w_u", axial="N_u"),
)
b_w, d, A_v, s, V_u, N_u = section.b, section.h0, stirrups.area, stirrups.s, actions.Q, actions.N

_CONCRETE, _SECTION = ACI318.clause(table="22.5.5.1"), ACI318.clause("22.5.1.2")
_MINIMUM, _SPACING = ACI318.clause("9.6.3.1"), ACI318.clause(table="9.7.6.2.2")

r, r_c = root(_SECTION), capped_root(ACI318.clause("22.5.3.1"))
f_yt = shear_yield("stirrups", ACI318.clause("22.5.3.3"))
lambda_s = size_factor(d, ACI318.clause("22.5.5.1.3"))
A_g = section.gross_area("A_g")
A_v_min = Step(
    "A_v_min",
    maximum(by_set(0.75, 0.062) * r, by_set(constant(50, "psi"), constant(0.35, "MPa"))) * b_w * s / f_yt,
    unit="mm^2",
    source=ACI318.clause(table="9.6.3.4"),
    title=Text("Minimum area of the stirrups", "Минимальная площадь хомутов"),
)
_has_minimum = stirrups.present & (A_v >= A_v_min)

v_N = Step(
    "v_N",
    minimum(N_u / (6 * A_g), 0.05 * f_c),
    unit="MPa",
    source=ACI318.clause("22.5.5.1.2"),
    title=Text("Share of the axial force in the shear strength", "Вклад продольной силы в сопротивление срезу"),
)
_simple = by_set(2, 0.17) * lambda_ * r_c


def _by_bars(factor: Expr) -> Expr:
    return factor * lambda_ * section.mu ** Fraction(1, 3) * r_c


_EIGHT = by_set(8, 0.66)
v_c = Step(
    "v_c",
    [
        Case(
            _has_minimum & given(section.mu, section.A_s),
            maximum(_simple, _by_bars(_EIGHT)),
            note=Text(
                "The code allows either of (a) and (b); the greater is taken.",
                "Нормы допускают любую из формул (a) и (b); принято большее значение.",
            ),
        ),
        Case(_has_minimum, _simple, note=Text("Expression (a).", "Формула (a).")),
        Case(
            None,
            _by_bars(_EIGHT * lambda_s),
            note=Text(
                "Expression (c), for less than the minimum stirrups.",
                "Формула (c): поперечное армирование меньше минимального.",
            ),
        ),
    ],
    unit="MPa",
    source=_CONCRETE,
    title=Text(
        "Shear strength of the concrete without axial force", "Сопротивление бетона срезу без учёта продольной силы"
    ),
)
V_c = Step(
    "V_c",
    minimum(either(actions.axial_force, maximum(v_c + v_N, 0), v_c), by_set(5, 0.42) * lambda_ * r_c) * b_w * d,
    unit="kN",
    source=ACI318.clause("22.5.5.1.1", table="22.5.5.1"),
    title=Text("Nominal shear strength of the concrete", "Номинальная несущая способность по бетону"),
)
V_s = Step(
    "V_s",
    A_v * f_yt * d / s,
    unit="kN",
    source=ACI318.clause("22.5.8.5.3"),
    title=Text("Nominal shear strength of the stirrups", "Номинальная несущая способность по хомутам"),
)
V_n = Step(
    "V_n",
    either(stirrups.present, V_c + V_s, V_c),
    unit="kN",
    source=ACI318.clause("22.5.1.1"),
    title=Text("Nominal shear strength", "Номинальная несущая способность по поперечной силе"),
)
V_max = Step(
    "V_max",
    V_c + _EIGHT * r * b_w * d,
    unit="kN",
    source=_SECTION,
    title=Text(
        "Greatest nominal strength of a section of this size",
        "Наибольшая номинальная несущая способность при данных размерах сечения",
    ),
)
k_V = Check(
    "k_V",
    V_u / (phi * V_n),
    symbol="eta_V",
    source=ACI318.clause("9.5.1.1"),
    title=Text("Strength in shear", "Прочность по поперечной силе"),
)
k_strut = Check(
    "k_strut",
    V_u / (phi * V_max),
    symbol="eta_max",
    source=_SECTION,
    title=Text("Cross-sectional dimensions", "Достаточность размеров сечения"),
)

_exempt = member_kind(ACI318.clause(table="9.6.3.1")).is_("exempt")
_shallow = given(section.h) & (section.h <= by_set(constant(10, "in"), constant(250, "mm")))
V_lim = Step(
    "V_lim",
    [
        Case(_exempt | _shallow, phi * V_c, source=ACI318.clause(table="9.6.3.1")),
        Case(None, either(constants.is_("si"), phi * 0.083, phi) * lambda_ * r_c * b_w * d),
    ],
    unit="kN",
    source=_MINIMUM,
    title=Text(
        "Shear above which minimum stirrups are required",
        "Поперечная сила, выше которой требуется минимальное армирование",
    ),
)
V_s_req = Step(
    "V_s_req",
    maximum(V_u / phi - V_c, 0),
    unit="kN",
    source=ACI318.clause("22.5.8.1"),
    title=Text("Strength required of the stirrups", "Требуемая несущая способность по хомутам"),
)
V_s_lim = Step(
    "V_s_lim",
    by_set(4, 0.33) * r * b_w * d,
    unit="kN",
    source=_SPACING,
    title=Text(
        "Required strength above which the spacings are halved",
        "Усилие в хомутах, выше которого предельный шаг уменьшают вдвое",
    ),
)


def _greatest_spacing(name: str, wide: Expr, close: Expr, title: Text) -> Step:
    cases = [
        Case(V_s_req <= V_s_lim, minimum(wide, by_set(constant(24, "in"), constant(600, "mm")))),
        Case(None, minimum(close, by_set(constant(12, "in"), constant(300, "mm")))),
    ]
    return Step(name, cases, unit="mm", source=_SPACING, title=title)


s_max = _greatest_spacing("s_max", d / 2, d / 4, Text("Maximum spacing of the stirrups", "Максимальный шаг хомутов"))
s_t_max = _greatest_spacing(
    "s_t_max", d, d / 2, Text("Maximum spacing of the legs", "Максимальное расстояние между ветвями хомутов")
)

_ACTIONS = Section(
    Text("Actions", "Усилия"),
    [
        V_u,
        *unused_inputs(actions),
        scope(
            ~actions.point_load | (actions.a >= 2 * either(given(section.h), section.h, d)),
            Text(
                "A point load within twice the depth from the support makes a deep beam, which has rules of its own.",
                "Сосредоточенная сила ближе двух высот сечения к опоре: это балка-стенка, для которой действуют свои "
                "правила.",
            ),
            ACI318.clause("9.9.1.1"),
            stops=False,
            code="deep-beam",
        ),
        When(
            actions.axial_force,
            [
                v_N,
                crushed(N_u >= 0.85 * f_c * A_g, ACI318.clause("22.4.2.2")),
                warn(
                    N_u >= 0.1 * f_c * A_g,
                    Text(
                        "The compression is at least 0.1$f'_c$·$A_g$: the member also needs the checks and ties of a "
                        "column.",
                        "Сжимающая сила не менее 0,1$f'_c$·$A_g$: элемент подлежит также расчёту и армированию как "
                        "колонна.",
                    ),
                    ACI318.clause("9.5.2.2"),
                    if_passing=True,
                    code="column-compression",
                ),
            ],
        ),
    ],
)
_DETAILING = Section(
    Text("Detailing of the stirrups", "Конструктивные требования к хомутам"),
    [
        V_lim,
        When(
            stirrups.present,
            [
                When(V_u > V_lim, [enough_stirrups(A_v >= A_v_min, _MINIMUM)]),
                spacing_along(s <= s_max, _SPACING),
                *legs_across(section, stirrups, s_t_max, constant(1.5, "in"), _SPACING),
            ],
        ),
        When(
            ~stirrups.present,
            [
                require(
                    V_u <= V_lim,
                    Text(
                        "The shear is low enough to need no stirrups", "Хомуты по величине поперечной силы не требуются"
                    ),
                    _MINIMUM,
                    code="stirrups-needed",
                )
            ],
        ),
        warn(
            _exempt & ~_has_minimum,
            Text(
                "Minimum stirrups are left out, which the code allows only in slabs and in the beams of table 9.6.3.1.",
                "Минимальное поперечное армирование не предусмотрено; это допускается только в плитах и в балках по "
                "табл. 9.6.3.1.",
            ),
            _MINIMUM,
            if_passing=True,
            code="minimum-stirrups-omitted",
        ),
        note(
            Text(
                "Torsion, seismic detailing and the anchorage of the bars are outside this calculation.",
                "Кручение, антисейсмические требования и анкеровка арматуры в настоящем расчёте не проверяются.",
            )
        ),
    ],
)
PROCEDURE = Procedure(
    "shear",
    None,
    [
        Section(
            Text("Section and materials", "Сечение и материалы"),
            [
                Slot("section"),
                *buildable(section, stirrups),
                f_c,
                *SCOPE,
                r,
                r_c,
                When(stirrups.present, [A_v, A_v_min]),
            ],
        ),
        _ACTIONS,
        Section(
            Text("Strength", "Проверка прочности"),
            [
                Slot("support"),
                V_n,
                torn(V_n <= 0, _CONCRETE),
                actions.stirrups_alone(V_c <= 0),
                k_V,
                k_strut,
            ],
        ),
        _DETAILING,
    ],
)
_SKETCHES = Sketches(section, stirrups, actions)
_TRIAL = Candidate(PROCEDURE, figure_makers={"section": _SKETCHES.cross_section, "support": _SKETCHES.inclined_section})
ACI318_BEAM = Method(
    "aci318-19",
    "beam_shear",
    Text("Shear to ACI 318-19", "Расчёт на поперечную силу по ACI 318-19"),
    ACI318,
    normative=True,
    procedures=(PROCEDURE,),
    plan=lambda job: [_TRIAL],
    omits=(
        (
            ACI318.clause("9.4.3.2"),
            Text("The critical section at $d$ from the support", "Расчётное сечение на расстоянии $d$ от опоры"),
        ),
        (ACI318.clause("9.9"), Text("Deep beams", "Балки-стенки")),
        (
            ACI318.clause("22.5.3.2"),
            Text(
                "Lifting the limit on the root of $f'_c$ in beams with stirrups",
                "Снятие ограничения на корень из $f'_c$ в балках с хомутами",
            ),
        ),
        (ACI318.clause("22.5.6, 22.5.7"), Text("Prestress", "Предварительное напряжение")),
        (
            ACI318.clause("22.5.8.5.4, 22.5.8.6"),
            Text("Inclined stirrups and bent-up bars", "Наклонные хомуты и отгибы"),
        ),
        (
            ACI318.clause("18, 22.7, 25.7.1"),
            Text(
                "Seismic design, torsion and the anchorage of stirrups",
                "Сейсмические требования, кручение и анкеровка хомутов",
            ),
        ),
    ),
    schedule=(
        schedule.web("b_w"),
        schedule.depth("d"),
        schedule.shear("V_u"),
        schedule.column("phi", "strength reduction factor", "понижающий коэффициент прочности"),
        schedule.resistance("V_n", k_strut="V_max"),
    ),
)
