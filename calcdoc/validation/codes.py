"""How each foreign code is set for a comparison with tests."""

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

# SP 63 and the papers have their partial factors in the strengths of the classes alone.
_AS_THEY_ARE = ("sp63", "sp63-ixy", "sp63-simplified", "filatov2021", "budarin2025", "trekin2024", "le2025")
_TERMS = {
    ("punching", "en1992-2004"): Terms(
        options={"gamma_c": 1.0, "gamma_s": 1.0, "for_tests": True},
        note=Text(
            "Partial factors of 1. The check at the column's face is left out, and concrete outside the code's classes "
            "is kept.",
            "Коэффициенты надёжности равны 1. Проверка у грани колонны не выполняется; образцы из бетона вне классов "
            "норм не исключаются.",
        ),
    ),
    ("punching", "aci318-19"): Terms(
        options={"phi": 1.0, "constants": "si"},
        note=Text(
            "$phi$ = 1, with the constants of ACI 318M. A round column is the square of equal area.",
            "$phi$ = 1, постоянные по ACI 318M. Круглая колонна заменена равновеликим квадратом.",
        ),
    ),
    ("punching", "mc2010"): Terms(
        options={"level": 2, "gamma_c": 1.0, "gamma_s": 1.0},
        conversions=(Conversion("slab.span", (r_q.key,), _span), Conversion("concrete.aggregate", (), _aggregate)),
        note=Text(
            "Level II with partial factors of 1. The calculated load is where the load-rotation curve meets the "
            "failure criterion, with $r_s$ = $r_q$; it is not limited by the flexural strength.",
            "Уровень II, коэффициенты надёжности равны 1. Расчётная нагрузка — точка пересечения зависимости "
            "«нагрузка — угол поворота» с критерием разрушения при $r_s$ = $r_q$; прочностью на изгиб "
            "она не ограничена.",
        ),
    ),
    ("beam_shear", "en1992-2004"): Terms(
        options={"gamma_c": 1.0, "gamma_s": 1.0, "for_tests": True},
        note=Text(
            "The partial factors are 1, and the measured cylinder strength stands for $f_ck$. Detailing rules do not "
            "limit the load.",
            "Частные коэффициенты равны 1, за $f_ck$ принята измеренная цилиндрическая прочность. Конструктивные "
            "требования нагрузку не ограничивают.",
        ),
    ),
    ("beam_shear", "aci318-19"): Terms(
        options={"phi": 1.0, "constants": "si"},
        note=Text(
            "$phi$ is 1, the constants are those of ACI 318M, and the measured cylinder strength stands for $f'_c$. "
            "Detailing rules do not limit the load.",
            "Принято $phi$ = 1, постоянные взяты по ACI 318M, за $f'_c$ принята измеренная цилиндрическая прочность. "
            "Конструктивные требования нагрузку не ограничивают.",
        ),
    ),
}


def terms_of(kind: str, id: str) -> Terms | None:
    """Return how a method is set for tests; None if unknown, so that none is compared with partial factors left in."""
    return _TERMS.get((kind, id), Terms() if id in _AS_THEY_ARE else None)
