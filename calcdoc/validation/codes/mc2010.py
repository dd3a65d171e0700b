"""How the Model Code is compared with tests."""

from calcdoc.engine.declare import DERIVED, Step, Text, constant
from calcdoc.validation.terms import Conversion, Terms, r_q

_span = Step(
    "L",
    r_q / 0.22,
    unit="mm",
    source=DERIVED,
    title=Text("Span that gives $r_s$ = $r_q$", "Пролёт, при котором $r_s$ = $r_q$"),
)
_aggregate = Step(
    "d_g",
    constant(16, "mm"),
    unit="mm",
    source=DERIVED,
    title=Text("Aggregate size, where it is not reported", "Крупность заполнителя, если она не указана"),
)

TERMS = Terms(
    options={"level": 2, "gamma_c": 1.0, "gamma_s": 1.0},
    conversions=(Conversion("slab.span", (r_q.key,), _span), Conversion("concrete.aggregate", (), _aggregate)),
    note=Text(
        "Level II with partial factors of 1. The calculated load is where the load-rotation curve meets the failure "
        "criterion, with $r_s$ = $r_q$; it is not limited by the flexural strength.",
        "Уровень II, коэффициенты надёжности равны 1. Расчётная нагрузка — точка пересечения зависимости «нагрузка — "
        "угол поворота» с критерием разрушения при $r_s$ = $r_q$; прочностью на изгиб она не ограничена.",
    ),
)
