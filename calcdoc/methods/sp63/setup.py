"""What holds for all the contours of a joint: materials, the load, where the contours lie, and openings."""

from calcdoc.engine.declare import (
    DERIVED,
    Choice,
    Section,
    Sheet,
    Source,
    Step,
    Text,
    When,
    given,
    maximum,
    minimum,
    needs,
    note,
    warn,
)
from calcdoc.methods.joint.contours import HULL, SHIFTED, OpeningRule, opening_reach
from calcdoc.methods.joint.inputs import (
    BUILDABLE,
    a_last,
    c_x,
    c_y,
    drawn,
    gross_pressure,
    h,
    reinforced,
    rows_given,
    s_w,
    t,
)
from calcdoc.methods.sp63.actions import F
from calcdoc.methods.sp63.materials import SP63, R_bt
from calcdoc.methods.sp63.resistance import A_sw, R_sw, h0, q_sw

SP430 = Source(
    "sp430",
    Text("SP 430", "СП 430"),
    Text(
        "SP 430.1325800.2018. Monolithic structural systems. Design rules.",
        "СП 430.1325800.2018. Монолитные конструктивные системы. Правила проектирования.",
    ),
)

a_b = Step(
    "a_b",
    h0 / 2,
    unit="mm",
    source=SP63.clause("8.1.46"),
    title=Text("From the support's face to the design contour", "Расстояние от грани опоры до расчётного контура"),
)
a_out = Step(
    "a_out",
    a_last + h0 / 2,
    unit="mm",
    source=SP63.clause("8.1.48"),
    title=Text(
        "From the support's face to the contour beyond the bars",
        "Расстояние от грани опоры до контура за границей арматуры",
    ),
)
OPENINGS = OpeningRule(opening_reach(6 * h, SP63.clause("8.1.46")), SP63.clause("8.1.46"))

blade = Choice(
    "blade",
    "options.blade",
    {False: Text("is not tried", "не рассматривается"), True: Text("is tried too", "рассматривается дополнительно")},
    default=False,
    title=Text("A contour round the two ends of a blade column alone", "Контур только у двух торцов пилона"),
)
c_max, c_min = maximum(c_x, c_y), minimum(c_x, c_y)
elongated = given(c_x) & (c_max > 2 * c_min + h0)
idle_length = Step(
    "l_idle",
    c_max - 2 * c_min - h0,
    unit="mm",
    source=DERIVED,
    title=Text(
        "Middle of each long side, left out between the two ends",
        "Средняя часть длинной стороны, исключаемая между торцами",
    ),
    note=Text(
        "Each end is taken as the end of a wall. This is not a rule of SP 63.",
        "Каждый торец рассчитан как торец стены. В СП 63 такого правила нет.",
    ),
)
BLADE_WARNING = warn(
    elongated & blade.is_(False),
    Text(
        "This is a blade column: the middle of its long sides carries little shear, and SP 63 may overrate it. "
        "Check it with the option blade = true, or compare with filatov2021.",
        "Опора вытянута (пилон): середина длинных сторон почти не работает, и СП 63 может завышать несущую "
        "способность. Проверьте с параметром blade = true или сравните с методом filatov2021.",
    ),
    code="blade",
)

MATERIALS = Section(Text("Materials", "Материалы"), [R_bt, When(reinforced, [q_sw, R_sw.remarks])])
SETUP = Sheet(
    "setup",
    None,
    [
        MATERIALS,
        Section(
            Text("Place of the contour", "Положение расчётного контура"),
            [
                F,
                gross_pressure(F),
                When(~drawn, [a_b]),
                note(
                    Text(
                        "The end of a wall is checked on a U of three sides $t_w$ + $h0$, with $F$ at its centroid.",
                        "Торец стены рассчитан по П-образному контуру с тремя сторонами $t_w$ + $h0$; сила $F$ "
                        "приложена в его центре тяжести.",
                    ),
                    SP430.clause(),
                    when=given(t),
                ),
                HULL,
                When(rows_given, [a_out]),
                SHIFTED,
                BUILDABLE,
                needs(
                    ~given(A_sw) | (A_sw <= 0.1 * s_w * h0),
                    Text(
                        "The shear bars are over 10 % of the concrete. Check their area, spacing and units.",
                        "Поперечная арматура занимает больше 10 % бетона. Проверьте площадь, шаг и единицы измерения.",
                    ),
                    code="implausible-bars",
                ),
                OPENINGS.item,
                When(elongated & blade.is_(True), [idle_length]),
                BLADE_WARNING,
            ],
        ),
    ],
)
