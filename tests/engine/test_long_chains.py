"""Chains of steps far longer than Python's stack is deep."""

import numpy as np
import pytest

from calcdoc.engine import declare as d
from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.frame import Frame
from calcdoc.engine.tracing import work

T = d.Text("Title", "Название")
LENGTH = 2000
a = d.Input("a", "a", title=T)


def chain(start, link=lambda last, n: last + 1, length=LENGTH):
    for n in range(1, length + 1):
        start = d.Step(f"s{n}", link(start, n), title=T, source=d.DERIVED)
    return start


def test_it_is_traced_in_order():
    entries = list(work(d.Procedure("p", None, [chain(a)]), Frame({"a": 0.0}), {}).entries())
    assert [entry.value for entry in entries] == list(range(LENGTH + 1))


def test_its_start_is_replaced():
    assert Frame({"a": 5.0})[d.replacing(chain(a), {a: 2 * a})] == LENGTH + 10


def test_a_root_is_found_through_it():
    x = d.Variable("x", title=T)
    root = d.Root(x, chain(x, length=400), chain(a), d.constant(0), d.constant(5000))
    assert d.Procedure("p", None, [x], [root]).frame({"a": 1.0})[x] == pytest.approx(LENGTH + 1 - 400)


def test_every_link_may_split_the_loads():
    last = chain(a, lambda last, n: [d.Case(a >= n, last + 1), d.Case(None, last)], length=200)
    loads = np.arange(60.0, 200.0)
    assert Frame({"a": loads}, count=len(loads))[last].tolist() == (2 * loads).tolist()


def test_a_case_that_is_not_taken_is_not_worked():
    guarded = d.Step("guarded", [d.Case(a > 0, chain(1 / a)), d.Case(None, 0)], title=T, source=d.DERIVED)
    assert Frame({"a": np.array([0.0, 1.0])}, count=2)[guarded].tolist() == [0, LENGTH + 1]


def test_a_fault_at_its_start_names_the_step():
    with pytest.raises(StepError, match=r"step s1 .*division by zero"):
        Frame({"a": 0.0})[chain(1 / a)]


def test_a_missing_input_still_offers_the_key_of_a_later_step():
    with pytest.raises(MissingInput) as caught:
        Frame({})[d.Step("end", chain(a), key="end", title=T, source=d.DERIVED)]
    assert caught.value.keys == ("end", "a")


def test_one_formula_nests_within_a_stated_limit():
    assert Frame({"a": 1.0})[chain(a, lambda last, n: sum([a] * 199, last), length=20)] == 1 + 20 * 199
    with pytest.raises(ValueError, match="split it into steps"):
        sum([a] * LENGTH)


@pytest.mark.parametrize("formula", [d.minimum(a * a, 1), d.minimum(1 / (a - a), 1)])
def test_a_minimum_hides_no_fault(formula):
    with pytest.raises(StepError):
        Frame({"a": 1e200})[chain(formula, length=1)]
