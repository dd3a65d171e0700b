import numpy as np
import pytest

from calcdoc.engine.declare import DERIVED, Input, Step, Text, maximum, minimum, sqrt, total
from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.expression import OFTEN
from calcdoc.engine.frame import Frame

TITLE = Text("A value", "Величина")
a, b = (Input(name, name, title=TITLE) for name in "ab")
cell = Input("cell", "cell", rows="rows", title=TITLE)


def step(formula):
    return Step("x", formula, title=TITLE, source=DERIVED)


def worn(formula, **inputs):
    """A step that has been worked so often that its formula is flattened."""
    made = step(formula)
    for _ in range(OFTEN + 1):
        Frame(inputs)[made]
    assert "run" in vars(formula)
    return made


def test_a_flattened_formula_takes_new_floats_and_arrays():
    twice = a * b
    x = worn(maximum(sqrt(twice) - 1, -b, 0) + twice / 4, a=1.0, b=1.0)
    assert Frame({"a": 2.0, "b": 8.0})[x] == 7
    assert Frame({"a": np.array([2.0, 0.0, 8.0]), "b": 8.0}, count=3)[x].tolist() == [7, 0, 23]


def test_each_row_keeps_its_own_value():
    rows = [{"cell": float(n)} for n in range(1, 2 * OFTEN + 1)]
    assert Frame({"a": 2.0}, {"rows": rows})[step(total(a * cell))] == 2 * OFTEN * (2 * OFTEN + 1)


@pytest.mark.parametrize(("first", "second"), [(1e200, 1e200), (1.0, 0.0)])
def test_it_still_fails_where_a_minimum_would_hide_the_fault(first, second):
    x = worn(minimum(a * b, a / b), a=1.0, b=1.0)
    with pytest.raises(StepError):
        Frame({"a": first, "b": second})[x]


def test_it_still_asks_for_a_missing_input():
    x = worn(a + b, a=1.0, b=1.0)
    with pytest.raises(MissingInput):
        Frame({"a": 1.0})[x]
