"""How punching by Eurocode 2 is compared with tests."""

from calcdoc.engine.declare import Text
from calcdoc.validation.terms import Terms

TERMS = Terms(
    options={"gamma_c": 1.0, "gamma_s": 1.0, "for_tests": True},
    note=Text(
        "Partial factors of 1. The check at the column's face is left out, and concrete outside the code's classes "
        "is kept.",
        "Коэффициенты надёжности равны 1. Проверка у грани колонны не выполняется; образцы из бетона вне классов "
        "норм не исключаются.",
    ),
)
