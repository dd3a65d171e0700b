"""Roots and worst values, against closed forms."""

import numpy as np
import pytest

from calcdoc.engine import declare as d
from calcdoc.engine.errors import DimensionError, StepError

T = d.Text("Title", "Название")
a = d.Input("a", "a", title=T)
x, y = (d.Variable(name, title=T) for name in "xy")
ZERO, TEN = d.constant(0), d.constant(10)


def step(formula):
    return d.Step("s", formula, title=T, source=d.DERIVED)


@pytest.fixture(params=["floats", "arrays"])
def found(request):
    def find(tree, searches, numbers):
        procedure = d.Procedure("procedure", None, [], searches)
        if request.param == "floats":
            return [procedure.frame({"a": float(each)})[tree] for each in numbers]
        return list(procedure.frame({"a": np.array(numbers, dtype=float)}, count=len(numbers))[tree])

    return find


def test_roots_rising_falling_and_at_the_upper_end(found):
    assert found(x, [d.Root(x, x**2, a, ZERO, TEN)], [4, 9, 100]) == pytest.approx([2, 3, 10])
    assert found(x, [d.Root(x, 1 / x, a, ZERO, TEN)], [4, 0.1]) == pytest.approx([0.25, 10])


def test_a_root_with_cases_inside(found):
    curve = step([d.Case(x > a, a + d.sqrt(x - a)), d.Case(None, x)])
    assert found(x, [d.Root(x, curve, d.constant(3), ZERO, TEN)], [1, 5]) == pytest.approx([5, 3])


def test_no_root_a_jump_and_an_empty_range_are_errors(found):
    jump = step([d.Case(x > 5, 300), d.Case(None, 0)])
    for search in (d.Root(x, x**2, a, ZERO, TEN), d.Root(x, jump, a, ZERO, TEN), d.Worst(x, x, a, TEN)):
        with pytest.raises(StepError, match="step x "):
            found(x, [search], [4, 200])


def test_the_worst_inside_and_at_the_ends(found):
    assert found(x, [d.Worst(x, -((x - a) ** 2), ZERO, TEN)], [-1, 3.3, 12]) == pytest.approx([0, 3.3, 10])


def test_the_worst_at_a_kink_is_that_very_number(found):
    peak = step([d.Case(x > a, -d.sqrt(x - a)), d.Case(None, x - a)])
    assert found(x, [d.Worst(x, peak, ZERO, TEN)], [3.3, 7]) == [3.3, 7]


def test_the_worst_of_a_few_is_the_first_on_a_tie(found):
    gain = step([d.Case(a * x > 0, d.sqrt(a * x)), d.Case(None, 0)])
    assert found(x, [d.WorstOf(x, gain, (1, -1))], [2, -2, 0]) == [1, -1, 1]


def test_two_signs_searched_together(found):
    sum_ = step(a * x - y + 3 * x * y)
    searches = [d.WorstOf(each, sum_, (1, -1)) for each in (x, y)]
    assert found(sum_, searches, [2, -2, 9]) == [4, 6, 11]


def test_two_signs_that_tie_are_settled_by_the_first_whichever_is_asked_for(found):
    product = step(a * x * y)
    searches = [d.WorstOf(each, product, (1, -1)) for each in (x, y)]
    assert found(x, searches, [2, -2, 0]) == [1, 1, 1]
    assert found(y, searches, [2, -2, 0]) == [1, -1, 1]


def test_a_root_inside_a_worst_whichever_is_asked_for_first(found):
    # With y = √x, a·y − x is greatest at y = a/2.
    searches = [d.Worst(x, step(a * y - x), d.constant(0.1), TEN), d.Root(y, y**2, x, ZERO, TEN)]
    assert found(x, searches, [2, 4]) == pytest.approx([1, 4], rel=1e-5)
    assert found(y, searches, [2, 4]) == pytest.approx([1, 2], rel=1e-5)


def test_a_worst_inside_a_root(found):
    # The greatest of y·(2x − y) is x².
    peak = step(y * (2 * x - y))
    searches = [d.Root(x, peak, a, ZERO, TEN), d.Worst(y, peak, ZERO, TEN)]
    assert found(y, searches, [4, 9]) == pytest.approx([2, 3], rel=1e-5)


def test_a_worst_inside_a_worst(found):
    hill = step(-((x - a) ** 2) - (y - 2 * x) ** 2)
    assert found(y, [d.Worst(each, hill, ZERO, TEN) for each in (x, y)], [1, 3]) == pytest.approx([2, 6], rel=1e-5)


def test_searches_check_dimensions():
    length = d.constant(1, "m")
    for declare in (
        lambda: d.Root(x, x, length, ZERO, TEN),
        lambda: d.Worst(x, x, ZERO, length),
        lambda: d.WorstOf(x, x + length, (1, -1)),
    ):
        with pytest.raises(DimensionError, match="step x:"):
            declare()
