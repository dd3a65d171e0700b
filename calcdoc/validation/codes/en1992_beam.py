"""How Eurocode 2 is set to predict a test of a beam."""

from calcdoc.engine.text import Text
from calcdoc.validation.terms import Terms

TERMS: Terms = Terms(
    options={"gamma_c": 1.0, "gamma_s": 1.0, "for_tests": True},
    note=Text(
        "The partial factors are 1, and the measured cylinder strength stands for $f_ck$. Detailing rules do not "
        "limit the load.",
        "Частные коэффициенты равны 1, за $f_ck$ принята измеренная цилиндрическая прочность. Конструктивные "
        "требования нагрузку не ограничивают.",
    ),
)
