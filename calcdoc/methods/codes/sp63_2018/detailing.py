"""The rules for placing shear bars (10.3.12, 10.3.17, 10.4.14), and what follows when their rows are not given."""

from calcdoc.engine.declare import (
    Case,
    Flag,
    Input,
    Procedure,
    Section,
    Step,
    Text,
    When,
    advice,
    constant,
    either,
    given,
    minimum,
    needs,
    note,
    require,
    warn,
)
from calcdoc.methods.codes.sp63_2018.materials import SP63, thin_bars
from calcdoc.methods.codes.sp63_2018.resistance import A_sw, h0, rows_far_apart
from calcdoc.methods.shared.joint.inputs import a_last, d_sw, h, rows_given, s_0, s_r, s_w

_RULES, _THICK = SP63.clause("10.3.17"), SP63.clause("10.4.14")

at_edge = Flag("detailing.edges")
side = Input(
    "l_min",
    "detailing.side",
    unit="mm",
    title=Text("Shortest side of the design contour", "Наименьшая сторона расчётного контура"),
)
a_req = Input(
    "a_sw_req",
    "detailing.extent",
    unit="mm",
    title=Text(
        "Distance to the last row that the outer contour requires",
        "Требуемое расстояние от грани опоры до последнего ряда",
    ),
)
past_rows = Input(
    "past_rows",
    "contour.past_rows",
    title=Text(
        "Share of the reinforced length beyond the last row", "Доля армированного участка контура за последним рядом"
    ),
)
nearest, farthest, narrowest = h0 / 3, h0 / 2, 1.5 * h0
widest_bars = side / 4

thick = either(given(h), h, h0) >= constant(1000, "mm")
_THINNEST, _THINNEST_IN_THICK = constant(6, "mm"), constant(8, "mm")
thinnest = Step(
    "d_sw_min",
    [Case(thick, _THINNEST_IN_THICK, source=_THICK), Case(None, _THINNEST)],
    unit="mm",
    source=SP63.clause("10.3.12"),
    title=Text("Minimum bar diameter in a tied cage", "Минимальный диаметр стержней вязаного каркаса"),
)
_row_limit = Step(
    "s_r_lim",
    [Case(thick, constant(500, "mm"), source=_THICK), Case(None, constant(300, "mm"))],
    unit="mm",
    source=_RULES,
    title=Text("Maximum row spacing for this slab thickness", "Предельный шаг рядов при данной толщине плиты"),
)
widest_rows = minimum(h0 / 3, _row_limit)  # at which every row within h0 of the face counts

_UNCHECKED = Text(
    "The rows of shear bars are not given, so the contour beyond them and their detailing are not checked.",
    "Ряды поперечной арматуры не заданы, поэтому контур за границей армирования и конструктивные требования не "
    "проверены.",
)

_CLOSE_ROWS = Text("The rows are at most $h0$/3 and $s_r_lim$ apart", "Шаг рядов не более $h0$/3 и $s_r_lim$")
_WIDE_ROWS = Text(
    "The rows are at most $h0$/2 and $s_r_lim$ apart, with only the bars that cross the pyramid counted",
    "Шаг рядов не более $h0$/2 и $s_r_lim$ при учёте только стержней, пересекающих пирамиду продавливания",
)
_AREA_AS_GIVEN = Text(
    "The rows are over $h0$/3 apart. The given $A_sw$ is taken to hold only the bars that cross the pyramid in "
    "its worst position: two rows at most.",
    "Шаг рядов больше $h0$/3. Принято, что в заданную площадь $A_sw$ входят только стержни, пересекающие "
    "пирамиду продавливания при её наиболее невыгодном положении: не более двух рядов.",
) + advice(
    "Give the bars' diameter instead of A_sw to have them counted.",
    "Задайте diameter вместо A_sw, и они будут подсчитаны.",
)
_ROW_SPACING = [
    When(~rows_far_apart, [require(s_r <= widest_rows, _CLOSE_ROWS, _RULES, code="row-spacing")]),
    When(
        rows_far_apart,
        [
            require(s_r <= minimum(h0 / 2, _row_limit), _WIDE_ROWS, _RULES, code="row-spacing"),
            warn(given(A_sw), _AREA_AS_GIVEN, _RULES, if_passing=True, code="rows-far-apart"),
        ],
    ),
]

DETAILING = Procedure(
    "detailing",
    None,
    [
        Section(
            Text("Detailing", "Конструктивные требования"),
            [
                When(
                    rows_given,
                    [
                        require(
                            s_0 >= nearest,
                            Text("The first row is no nearer than $h0$/3", "Первый ряд не ближе $h0$/3 от грани опоры"),
                            _RULES,
                            code="first-row-near",
                        ),
                        require(
                            s_0 <= farthest,
                            Text(
                                "The first row is no farther than $h0$/2", "Первый ряд не дальше $h0$/2 от грани опоры"
                            ),
                            _RULES,
                            code="first-row-far",
                        ),
                        *_ROW_SPACING,
                        require(
                            a_last >= narrowest,
                            Text(
                                "The reinforced zone is at least 1.5$h0$ wide",
                                "Ширина зоны армирования не менее 1,5$h0$",
                            ),
                            _RULES,
                            code="zone-width",
                        ),
                    ],
                ),
                require(
                    s_w <= widest_bars,
                    Text(
                        "The spacing along the contour is at most a quarter of its side",
                        "Шаг стержней вдоль контура не более 1/4 длины его стороны",
                    ),
                    _RULES,
                    code="bar-spacing",
                ),
                When(thick, [thin_bars(d_sw, _THINNEST_IN_THICK, _THICK)]),
                When(~thick, [thin_bars(d_sw, _THINNEST, thinnest.source)]),
                note(
                    Text(
                        "On a contour open to a free edge the rows are taken to run on to that edge.",
                        "Для незамкнутого контура принято, что ряды арматуры доведены до свободного края.",
                    ),
                    when=at_edge,
                ),
                needs(rows_given | given(a_req), _UNCHECKED, SP63.clause("8.1.48"), code="rows-not-given"),
                needs(
                    ~given(a_req),
                    _UNCHECKED
                    + Text(
                        " The last row must be at least {a_sw_req} from the support's face.",
                        " Последний ряд должен отстоять от грани опоры не менее чем на {a_sw_req}.",
                    ),
                    SP63.clause("8.1.48"),
                    about=[a_req],
                    code="rows-not-given",
                ),
            ],
        )
    ],
)
