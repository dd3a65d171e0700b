"""How ACI 318 is set to predict a test of a beam."""

from calcdoc.engine.text import Text
from calcdoc.validation.terms import Terms

TERMS: Terms = Terms(
    options={"phi": 1.0, "constants": "si"},
    note=Text(
        "$phi$ is 1, the constants are those of ACI 318M, and the measured cylinder strength stands for $f'_c$. "
        "Detailing rules do not limit the load.",
        "Принято $phi$ = 1, постоянные взяты по ACI 318M, за $f'_c$ принята измеренная цилиндрическая прочность. "
        "Конструктивные требования нагрузку не ограничивают.",
    ),
)
