"""The rules for placing shear bars (10.3.17), and what follows when their rows are not given."""

from calcdoc.engine.declare import Input, Section, Sheet, Text, When, constant, given, minimum, needs, note, require
from calcdoc.methods.joint.inputs import a_last, rows_given, s_0, s_r, s_w
from calcdoc.methods.sp63.materials import SP63
from calcdoc.methods.sp63.resistance import h0

_RULES = SP63.clause("10.3.17")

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
        "Least distance to the last row at which the outer contour passes",
        "Наименьшее расстояние до последнего ряда, при котором прочность внешнего контура обеспечена",
    ),
)
past_rows = Input(
    "past_rows",
    "contour.past_rows",
    title=Text(
        "Share of the reinforced length that is past the last row", "Доля армированной длины за последним рядом"
    ),
)
nearest, farthest, narrowest = h0 / 3, h0 / 2, 1.5 * h0
widest_rows, widest_bars = minimum(h0 / 3, constant(300, "mm")), side / 4

_UNCHECKED = Text(
    "The rows of shear bars are not given, so the contour beyond them and their detailing are not checked.",
    "Ряды поперечной арматуры не заданы, поэтому контур за её границей и конструктивные требования не проверены.",
)

DETAILING = Sheet(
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
                        require(
                            s_r <= widest_rows,
                            Text("The rows are at most $h0$/3 and 300 mm apart", "Шаг рядов не более $h0$/3 и 300 мм"),
                            _RULES,
                            code="row-spacing",
                        ),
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
                        "Шаг вдоль контура не более четверти его стороны",
                    ),
                    _RULES,
                    code="bar-spacing",
                ),
                note(
                    Text(
                        "On a contour open to a free edge the rows are taken to run on to that edge.",
                        "Для незамкнутого контура принято, что ряды арматуры доведены до свободного края.",
                    ),
                    when=given("detailing.edges"),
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
