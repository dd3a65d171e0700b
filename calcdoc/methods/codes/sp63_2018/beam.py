"""The method `sp63` for beams: the worst inclined section (8.1.33)."""

from collections.abc import Iterator
from functools import partial

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Check,
    Expr,
    Input,
    Procedure,
    Section,
    Slot,
    Step,
    Text,
    Variable,
    Worst,
    advice,
    either,
    given,
    maximum,
    minimum,
    note,
    warn,
)
from calcdoc.engine.figures import Plot
from calcdoc.engine.frame import Frame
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
    q,
    q_sw,
    with_axial_force,
)
from calcdoc.methods.codes.sp63_2018.materials import SP63, R_bt
from calcdoc.methods.method import Candidate, Method
from calcdoc.methods.shared.beam.drawings import against_projection

_CONDITION, _CONCRETE, _STEEL = (SP63.clause("8.1.33", formula=number) for number in ("8.56", "8.57", "8.58"))


def _before_the_load(length: Expr) -> Expr:
    return either(actions.point_load, minimum(length, a), length)


C_min = Step(
    "C_min",
    _before_the_load(0.6 * h0),
    unit="mm",
    source=DERIVED,
    title=Text("Shortest projection considered", "Наименьшая рассматриваемая проекция"),
)
C_max = Step(
    "C_max",
    _before_the_load(3 * h0),
    unit="mm",
    source=DERIVED,
    title=Text("Longest projection considered", "Наибольшая рассматриваемая проекция"),
    note=Text(
        "From 0.6$h0$ to 3$h0$, $Q_b$ falls from its upper limit to its lower one.",
        "От 0,6$h0$ до 3$h0$ усилие $Q_b$ убывает от верхнего предела до нижнего.",
    ),
)
Q_b_min = Step(
    "Q_b_min",
    0.5 * R_bt * b * h0,
    unit="kN",
    source=_CONCRETE,
    title=Text("Lower limit of the shear carried by the concrete", "Нижний предел усилия в бетоне"),
)
Q_b_max = Step(
    "Q_b_max",
    2.5 * R_bt * b * h0,
    unit="kN",
    source=_CONCRETE,
    title=Text("Upper limit of the shear carried by the concrete", "Верхний предел усилия в бетоне"),
)


def _shear_at(name: str, length: Variable) -> Step:
    return Step(
        name,
        either(actions.uniform_load, maximum(Q - q * length, 0), Q),
        unit="kN",
        source=_CONDITION,
        title=Text("Shear at the end of the inclined section", "Поперечная сила в конце наклонного сечения"),
    )


def _concrete_at(name: str, length: Variable) -> Step:
    return Step(
        name,
        with_axial_force(minimum(maximum(1.5 * R_bt * b * h0**2 / length, Q_b_min), Q_b_max)),
        unit="kN",
        source=_CONCRETE,
        title=Text("Shear carried by the concrete", "Поперечная сила, воспринимаемая бетоном"),
    )


C = Variable(
    "C",
    unit="mm",
    source=SP63.clause("8.1.33"),
    title=Text("Projection of the critical inclined section", "Проекция наиболее опасного наклонного сечения"),
    note=Text(
        "Found by search: the ratio of action to resistance is greatest there.",
        "Найдена перебором: при ней отношение усилия к несущей способности наибольшее.",
    ),
)
Q_C, Q_b = _shear_at("Q_C", C), _concrete_at("Q_b", C)

c_sw = Input(
    "c_sw",
    "options.c_sw",
    unit="mm",
    limits=(10, 20_000),
    title=Text("Specified length over which the stirrups count", "Заданная длина, на которой учитывают хомуты"),
)
C_sw = Step(
    "C_sw",
    minimum(either(given(c_sw), c_sw, C), 2 * h0),
    symbol="C_0",
    unit="mm",
    source=_STEEL,
    title=Text("Length over which the stirrups count", "Длина, на которой учитывают хомуты"),
)
Q_sw = Step(
    "Q_sw",
    [Case(counted, 0.75 * q_sw * C_sw), Case(None, 0)],
    unit="kN",
    source=_STEEL,
    title=Text("Shear carried by the stirrups", "Поперечная сила, воспринимаемая хомутами"),
)
Q_ult = Step(
    "Q_ult",
    Q_b + Q_sw,
    unit="kN",
    source=_CONDITION,
    title=Text("Resistance of the inclined section", "Несущая способность наклонного сечения"),
)
k_Q = Check(
    "k_Q",
    Q_C / Q_ult,
    symbol="k_2",
    source=_CONDITION,
    title=Text("Strength of the inclined section", "Прочность наклонного сечения"),
)

# Whether stirrups are needed is decided on the section that is worst without them, which is another one.
C_c = Variable(
    "C_c",
    unit="mm",
    source=SP63.clause("8.1.33"),
    title=Text("Critical projection for the concrete alone", "Наиболее опасная проекция без учёта хомутов"),
    note=Text(
        "Found by search: the shear less the concrete's share is greatest there.",
        "Найдена перебором: при ней разность поперечной силы и усилия в бетоне наибольшая.",
    ),
)
Q_C_c, Q_b_c = _shear_at("Q_C_c", C_c), _concrete_at("Q_b_c", C_c)

_RELIEF = note(
    Text(
        "The load $q$ relieves the section, and is taken as sure to act on the top face over that length.",
        "Нагрузка $q$ разгружает сечение; принято, что она заведомо приложена к верхней грани на этой длине.",
    )
    + advice("Include in q only the load that is sure to act there.", "Включайте в q только такую нагрузку."),
    when=actions.uniform_load,
)
_FIXED_LENGTH = warn(
    given(c_sw) & counted & (c_sw > _before_the_load(h0)),
    Text(
        "The stirrups are counted over a fixed length, which a shorter inclined section does not cross; the "
        "resistance may be overrated.",
        "Хомуты учтены на заданной длине, включая те, которые более короткое наклонное сечение не пересекает; "
        "несущая способность может быть завышена.",
    )
    + advice("Check the beam without the option c_sw too.", "Проверьте балку и без параметра c_sw."),
    code="fixed-c-sw",
)

PROCEDURE = Procedure(
    "shear",
    None,
    [
        *OPENING,
        Section(
            Text("Inclined section", "Наклонное сечение"),
            [
                C,
                Slot("inclined"),
                Q_C,
                _RELIEF,
                Q_b,
                k_Q,
                Slot("search"),
                _FIXED_LENGTH,
                BEYOND_THE_LOAD,
                NOT_CHECKED,
            ],
        ),
        detailing(needed=Q_C_c > Q_b_c),
    ],
    searches=[Worst(C, k_Q, C_min, C_max), Worst(C_c, Q_C_c - Q_b_c, C_min, C_max)],
)


def _plot(frame: Frame) -> Iterator[Plot]:
    curves = [
        (Text("action $Q_C$", "поперечная сила $Q_C$"), Q_C),
        (Text("resistance $Q_ult$", "несущая способность $Q_ult$"), Q_ult),
    ]
    if frame[counted]:
        curves += [(Text("concrete $Q_b$", "бетон $Q_b$"), Q_b), (Text("stirrups $Q_sw$", "хомуты $Q_sw$"), Q_sw)]
    return against_projection(frame, C, (C_min, C_max), curves)


_TRIAL = Candidate(
    PROCEDURE,
    figure_makers={
        "section": SKETCHES.cross_section,
        "inclined": partial(SKETCHES.inclined_section, projection=C),
        "search": _plot,
    },
)
SP63_BEAM = Method(
    "sp63",
    "beam_shear",
    Text("Shear to SP 63.13330.2018", "Расчёт на поперечную силу по СП 63.13330.2018"),
    SP63,
    normative=True,
    procedures=(PROCEDURE,),
    plan=lambda job: [_TRIAL],
    omits=OMITS,
    schedule=(
        schedule.web("b"),
        schedule.depth("h0"),
        schedule.shear("Q", "Q_C", "Q"),
        schedule.resistance("Q_ult", k_strut="Q_strut"),
    ),
)
