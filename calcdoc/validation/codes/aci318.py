"""How ACI 318 is compared with tests of slabs."""

from calcdoc.engine.declare import Text
from calcdoc.validation.terms import Terms

TERMS: Terms = Terms(
    options={"phi": 1.0, "constants": "si"},
    note=Text(
        "$phi$ = 1, with the constants of ACI 318M. A round column is the square of equal area.",
        "$phi$ = 1, постоянные по ACI 318M. Круглая колонна заменена равновеликим квадратом.",
    ),
)
