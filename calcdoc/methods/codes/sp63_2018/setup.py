"""What holds for all the contours of a joint: materials, the load, where the contours lie, and openings."""

from calcdoc.engine.declare import (
    Procedure,
    Section,
    Source,
    Step,
    Text,
    When,
    advice,
    given,
    needs,
    note,
)
from calcdoc.methods.codes.sp63_2018.actions import F, applied
from calcdoc.methods.codes.sp63_2018.blade import BLADE
from calcdoc.methods.codes.sp63_2018.materials import SP63, R_bt
from calcdoc.methods.codes.sp63_2018.resistance import A_sw, R_sw, h0, q_sw
from calcdoc.methods.shared.joint.inputs import (
    BUILDABLE,
    a_last,
    at_wall_corner,
    drawn,
    gross_pressure,
    h,
    reinforced,
    rows_given,
    s_w,
    t,
)
from calcdoc.methods.shared.joint.openings import SHIFTED, OpeningRule, opening_reach
from calcdoc.methods.shared.joint.walls import unused_at_corner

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
    title=Text(
        "Distance from the support face to the design contour", "Расстояние от грани опоры до расчётного контура"
    ),
)
a_out = Step(
    "a_out",
    a_last + h0 / 2,
    unit="mm",
    source=SP63.clause("8.1.48"),
    title=Text(
        "Distance from the support face to the outer contour",
        "Расстояние от грани опоры до контура за границей армирования",
    ),
)
OPENINGS = OpeningRule(opening_reach(6 * h, SP63.clause("8.1.46")), SP63.clause("8.1.46"))

_CORNER = When(
    at_wall_corner,
    [
        note(
            Text(
                "The contour at a wall's corner has a leg $t_wx$ + $t_wy$ long at each outer face, and a diagonal "
                "across the inner corner. $F$ is the sum of the slab's shear along it. Openings are seen from the "
                "crossing of the walls' axes.",
                "Контур у угла стен состоит из двух участков длиной $t_wx$ + $t_wy$ вдоль наружных граней и диагонали "
                "во внутреннем углу. Сила $F$ — равнодействующая поперечных сил в плите по этому контуру. Касательные "
                "к отверстиям проведены из точки пересечения осей стен.",
            ),
            SP430.clause("6.3.8", figure="6.2"),
        ),
        note(
            Text(
                "SP 430 draws no contour beyond the bars. Its legs are taken to end abreast of those of the design "
                "contour, and its diagonal is no longer.",
                "Контур за границей арматуры в СП 430 не показан. Его участки доведены до тех же сечений стен, что и "
                "у расчётного контура, а длина диагонали не увеличена.",
            ),
            when=rows_given,
        ),
    ],
)

MATERIALS = Section(Text("Materials", "Материалы"), [R_bt, When(reinforced, [q_sw, R_sw.remarks])])
SETUP = Procedure(
    "setup",
    None,
    [
        MATERIALS,
        Section(
            Text("Position of the design contour", "Положение расчётного контура"),
            [
                F,
                gross_pressure(F),
                When(~drawn, [a_b]),
                note(
                    Text(
                        "The end of a wall is checked on a U of three sides $t_w$ + $h0$, with $F$ at its centroid. "
                        "Near a free edge two straight lines are checked too, from $t_w$ behind the wall's end to "
                        "that edge.",
                        "Торец стены рассчитан по П-образному контуру с тремя сторонами $t_w$ + $h0$; сила $F$ "
                        "приложена в его центре тяжести. У края плиты рассмотрен также контур из двух прямых, "
                        "идущих от края и заходящих за торец на $t_w$.",
                    ),
                    SP430.clause("6.3.8"),
                    when=given(t),
                ),
                _CORNER,
                *unused_at_corner(applied, SP430.clause("6.3.8")),
                When(rows_given, [a_out]),
                SHIFTED,
                BUILDABLE,
                needs(
                    ~given(A_sw) | (A_sw <= 0.1 * s_w * h0),
                    Text(
                        "The shear bars take up over 10 % of the concrete, which is not plausible.",
                        "Поперечная арматура занимает более 10 % сечения бетона, что неправдоподобно.",
                    )
                    + advice("Check their area, spacing and units.", "Проверьте площадь, шаг и единицы измерения."),
                    code="implausible-bars",
                ),
                OPENINGS.item,
                *BLADE,
            ],
        ),
    ],
)
