"""The method `en1992-2004` for beams: shear by 6.2, with upright stirrups detailed by 9.2.2."""

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Check,
    Input,
    Procedure,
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
    needs,
    note,
    number_in,
    scope,
    sqrt,
    warn,
)
from calcdoc.methods import schedule
from calcdoc.methods.codes.en1992_2004.concrete import (
    EN1992,
    SCOPE,
    f_cd,
    f_ck,
    for_tests,
    gamma_s,
    nu,
)
from calcdoc.methods.codes.en1992_2004.concrete_shear import ConcreteShear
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
from calcdoc.methods.shared.strengths import yield_strength

section, stirrups, actions = CrossSection("b_w", "d", "rho"), Stirrups("A_sw", "s"), BeamActions("V_Ed", axial="N_Ed")
b_w, d, A_sw, s, V_Ed, N_Ed = section.b, section.h0, stirrups.area, stirrups.s, actions.Q, actions.N

_CONCRETE, _PLAIN_STRUT = EN1992.clause("6.2.2(1)"), EN1992.clause("6.2.2(6)", formula="6.5")
_TIES, _STRUT = EN1992.clause("6.2.3(3)", formula="6.8"), EN1992.clause("6.2.3(3)", formula="6.9")
_ANGLE, _MINIMUM = EN1992.clause("6.2.3(2)", formula="6.7N"), EN1992.clause("6.2.1(4)")

sigma_N = Step(
    "sigma_N",
    N_Ed / section.gross_area("A_c"),
    unit="MPa",
    source=_CONCRETE,
    title=Text("Mean stress from the axial force", "Среднее напряжение от продольной силы"),
)
sigma_cp = Step(
    "sigma_cp",
    minimum(sigma_N, 0.2 * f_cd),
    unit="MPa",
    source=_CONCRETE,
    title=Text("Axial stress taken into account", "Учитываемое напряжение от продольной силы"),
)
k_1 = Input(
    "k_1",
    "options.k_1",
    default=0.15,
    limits=(0.05, 0.2),
    source=_CONCRETE,
    title=Text("Factor for the axial stress", "Коэффициент при напряжении от продольной силы"),
)
_RESISTANCE = EN1992.clause("6.2.2(1)", formula="6.2")
_shear = ConcreteShear(d, section.mu, k_1 * sigma_cp, _RESISTANCE, _CONCRETE)
V_Rd_c = Step(
    "V_Rd_c",
    either(actions.axial_force, maximum(_shear.with_normal, 0), _shear.plain) * b_w * d,
    unit="kN",
    source=_RESISTANCE,
    title=Text("Resistance without shear reinforcement", "Несущая способность без поперечной арматуры"),
)

f_yk = yield_strength(
    "f_yk",
    "stirrups",
    Text("Characteristic yield strength of the stirrups", "Характеристический предел текучести хомутов"),
)
f_ywd = Step(
    "f_ywd",
    f_yk / gamma_s,
    unit="MPa",
    source=EN1992.clause("3.2.7(2)"),
    title=Text("Design yield strength of the stirrups", "Расчётное сопротивление хомутов"),
)
z = Step(
    "z",
    0.9 * d,
    unit="mm",
    source=EN1992.clause("6.2.3(1)"),
    title=Text("Inner lever arm", "Плечо внутренней пары сил"),
)
alpha_cw = Step(
    "alpha_cw",
    [
        Case(
            actions.axial_force & (sigma_N > 0.6 * f_cd),
            2.5 * (1 - sigma_N / f_cd),
            source=EN1992.clause("6.2.3(3)", formula="6.11.cN"),
        ),
        Case(None, 1),
    ],
    source=EN1992.clause("6.2.3(3)"),
    title=Text("Factor for the stress in the compression chord", "Коэффициент, учитывающий напряжения в сжатом поясе"),
)
omega = Step(
    "omega",
    A_sw * f_ywd / (alpha_cw * b_w * s * nu * f_cd),
    source=DERIVED,
    title=Text("Ratio of the stirrups' strength to the web's", "Отношение прочности хомутов к прочности стенки"),
)
_COT = Text("Cotangent of the strut's angle", "Котангенс угла наклона сжатой полосы")
_chosen = Input("cot_theta", "options.cot_theta", limits=(1, 2.5), symbol="c_theta", source=_ANGLE, title=_COT)
_best = Step(
    "cot_theta",
    [Case(omega >= 0.5, 1), Case(None, minimum(sqrt(1 / omega - 1), 2.5))],
    symbol="c_theta",
    source=_ANGLE,
    title=_COT,
    note=Text(
        "$c_theta$ = cot θ is taken from 1 to 2.5 so that the lesser of (6.8) and (6.9) is greatest.",
        "Значение $c_theta$ = ctg θ принято в пределах от 1 до 2,5 так, чтобы меньшая из величин (6.8) и (6.9) была "
        "наибольшей.",
    ),
)
cot_theta = either(given(_chosen), _chosen, _best)
V_Rd_s = Step(
    "V_Rd_s",
    A_sw / s * z * f_ywd * cot_theta,
    unit="kN",
    source=_TIES,
    title=Text("Resistance of the stirrups", "Несущая способность по хомутам"),
)
V_Rd_max = Step(
    "V_Rd_max",
    [
        Case(stirrups.present, alpha_cw * b_w * z * nu * f_cd / (cot_theta + 1 / cot_theta)),
        Case(None, 0.5 * b_w * d * nu * f_cd, source=_PLAIN_STRUT),
    ],
    unit="kN",
    source=_STRUT,
    title=Text("Resistance of the concrete strut", "Несущая способность сжатой бетонной полосы"),
)
k_V = Check(
    "k_V",
    [
        Case(~stirrups.present, V_Ed / V_Rd_c),
        Case(V_Rd_s >= V_Rd_c, V_Ed / V_Rd_s, source=_TIES),
        Case(
            None,
            V_Ed / V_Rd_c,
            note=Text(
                "The concrete alone carries more than the stirrups.",
                "Несущая способность без учёта хомутов больше, чем по хомутам.",
            ),
        ),
    ],
    symbol="eta_V",
    source=EN1992.clause("6.2.1(3)"),
    title=Text("Strength in shear", "Прочность по поперечной силе"),
)
k_strut = Check(
    "k_strut",
    [Case(stirrups.present, V_Ed / V_Rd_max), Case(None, V_Ed / V_Rd_max, source=_PLAIN_STRUT)],
    symbol="eta_max",
    source=_STRUT,
    title=Text("Strength of the strut", "Прочность сжатой бетонной полосы"),
)

_RATIO, _ALONG, _ACROSS = (EN1992.clause(f"9.2.2({n})", formula=f) for n, f in ((5, "9.5N"), (6, "9.6N"), (8, "9.8N")))
rho_w = Step(
    "rho_w",
    A_sw / (s * b_w),
    unit="%",
    source=EN1992.clause("9.2.2(5)", formula="9.4"),
    title=Text("Shear reinforcement ratio", "Коэффициент поперечного армирования"),
)
rho_w_min = Step(
    "rho_w_min",
    0.08 * sqrt(number_in(f_ck, "MPa")) / number_in(f_yk, "MPa"),
    unit="%",
    source=_RATIO,
    title=Text("Minimum shear reinforcement ratio", "Минимальный коэффициент поперечного армирования"),
)
s_l_max = Step(
    "s_l_max",
    0.75 * d,
    unit="mm",
    source=_ALONG,
    title=Text("Maximum spacing of the stirrups", "Максимальный шаг хомутов"),
)
s_t_max = Step(
    "s_t_max",
    minimum(0.75 * d, constant(600, "mm")),
    unit="mm",
    source=_ACROSS,
    title=Text("Maximum spacing of the legs", "Максимальное расстояние между ветвями хомутов"),
)
_exempt = member_kind(_MINIMUM).is_("exempt")

_DESIGNED = needs(
    for_tests.is_(False),
    Text(
        "As for a test specimen, the code's limits on the strength of the concrete and the stirrups are not applied.",
        "Как для опытного образца, ограничения норм по прочности бетона и хомутов не применены.",
    )
    + advice("For design, remove the option for_tests.", "Для проекта уберите параметр for_tests."),
    code="for-tests",
)
# The code's range starts at 400 MPa, but only a stronger steel could be overrated: it may not yield in time.
_STEEL_COVERED = scope(
    for_tests.is_(True) | (f_yk <= constant(600, "MPa")),
    Text("The code covers bars with $f_yk$ up to 600 MPa.", "Нормы распространяются на арматуру с $f_yk$ до 600 МПа.")
    + advice(
        'To check stronger stirrups, give f_yk = "600 MPa".', 'Для более прочных хомутов задайте f_yk = "600 МПа".'
    ),
    EN1992.clause("3.2.2(3)"),
    stops=False,
    code="stirrups-too-strong",
)

_ACTIONS = Section(
    Text("Actions", "Усилия"),
    [
        V_Ed,
        *unused_inputs(actions),
        When(
            actions.axial_force,
            [
                sigma_N,
                crushed(sigma_N >= f_cd, _STRUT),
                warn(
                    stirrups.present & ~N_Ed.equals(0),
                    Text(
                        "The lever arm is taken as 0.9$d$, which the code gives for members without axial force; "
                        "here one acts.",
                        "Плечо внутренней пары принято равным 0,9$d$, как для элементов без продольной силы, "
                        "хотя она действует.",
                    )
                    + advice("Confirm it for this load.", "Проверьте его для этого сочетания."),
                    EN1992.clause("6.2.3(1)"),
                    if_passing=True,
                    code="lever-arm",
                ),
            ],
        ),
    ],
)
_DETAILING = Section(
    Text("Detailing of the stirrups", "Конструктивные требования к хомутам"),
    [
        When(
            stirrups.present,
            [
                enough_stirrups(rho_w >= rho_w_min, _RATIO),
                spacing_along(s <= s_l_max, _ALONG),
                *legs_across(section, stirrups, s_t_max, constant(20, "mm"), _ACROSS),
            ],
        ),
        fail(
            ~stirrups.present & ~_exempt,
            Text(
                "A beam needs minimum stirrups even where the concrete carries the shear.",
                "В балке требуется минимальное поперечное армирование, даже если поперечную силу воспринимает бетон.",
            )
            + advice(
                "For a slab or a member of minor importance, write options = {{ en1992-2004 = {{ member = "
                '"exempt" }} }}.',
                'Для плиты или второстепенного элемента напишите options = {{ en1992-2004 = {{ member = "exempt" '
                "}} }}.",
            ),
            _MINIMUM,
            code="minimum-stirrups",
        ),
        warn(
            ~stirrups.present & _exempt,
            Text(
                "Minimum stirrups are left out, which the code allows only in slabs and members of minor importance.",
                "Минимальное поперечное армирование не предусмотрено; это допускается только в плитах и "
                "второстепенных элементах.",
            ),
            _MINIMUM,
            if_passing=True,
            code="minimum-stirrups-omitted",
        ),
        note(
            Text(
                "The tension bars are taken as anchored beyond the section. Their additional force from shear "
                "(6.2.3(7)) is not checked.",
                "Растянутая арматура принята заанкеренной за сечением. Дополнительное усилие в ней от поперечной "
                "силы (п. 6.2.3(7)) не проверяется.",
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
            [Slot("section"), *buildable(section, stirrups), f_ck, *SCOPE, _DESIGNED, f_cd, nu],
        ),
        _ACTIONS,
        Section(
            Text("Concrete without shear reinforcement", "Бетон без поперечной арматуры"),
            [
                Slot("support"),
                V_Rd_c,
                torn(~stirrups.present & (V_Rd_c <= 0), _RESISTANCE),
                actions.stirrups_alone(V_Rd_c <= 0),
            ],
        ),
        When(stirrups.present, [Section(Text("Stirrups", "Хомуты"), [V_Rd_s, _STEEL_COVERED])]),
        Section(Text("Strength", "Проверка прочности"), [k_V, k_strut]),
        _DETAILING,
    ],
)
_SKETCHES = Sketches(section, stirrups, actions)
_TRIAL = Candidate(PROCEDURE, figure_makers={"section": _SKETCHES.cross_section, "support": _SKETCHES.inclined_section})
EN1992_BEAM = Method(
    "en1992-2004",
    "beam_shear",
    Text("Shear to Eurocode 2", "Расчёт на поперечную силу по Еврокоду 2"),
    EN1992,
    normative=True,
    procedures=(PROCEDURE,),
    plan=lambda job: [_TRIAL],
    omits=(
        (
            EN1992.clause("6.2.1(8), 6.2.2(6), 6.2.3(8)"),
            Text("Reductions for loads near a support", "Уменьшение поперечной силы от нагрузок вблизи опоры"),
        ),
        (
            EN1992.clause("6.2.1(2), 6.2.2(2)"),
            Text("Inclined chords and prestress", "Наклонные пояса и предварительное напряжение"),
        ),
        (EN1992.clause("6.2.3(4)"), Text("Inclined stirrups and bent-up bars", "Наклонные хомуты и отгибы")),
        (
            EN1992.clause("6.2.3(7)"),
            Text(
                "The added force in the tension bars, and their anchorage",
                "Дополнительное усилие в растянутой арматуре и её анкеровка",
            ),
        ),
        (
            EN1992.clause("6.2.4, 6.2.5, 6.3"),
            Text("Shear in flanges and at joints, and torsion", "Срез полок и швов бетонирования, кручение"),
        ),
    ),
    schedule=(
        schedule.web("b_w"),
        schedule.depth("d"),
        schedule.shear("V_Ed"),
        schedule.resistance("V_Rd", "V_Rd_s", "V_Rd_c", k_strut="V_Rd_max"),
    ),
)
