"""Steps: their dimensions, values and errors, on floats and on arrays."""

import math
from fractions import Fraction

import numpy as np
import pytest

from calcdoc.engine import declare as d
from calcdoc.engine.errors import DimensionError, MissingInput, StepError
from calcdoc.engine.frame import Frame

T = d.Text("Title", "Название")
a, b = (d.Input(name, name, title=T) for name in "ab")
h = d.Input("h", "h", unit="mm", title=T)
R = d.Input("R", "R", unit="MPa", title=T)
grade = d.Choice("grade", "grade", {"low": T, "high": T, "odd": T}, default="low", title=T)
both_ways = pytest.mark.parametrize("arrays", [False, True], ids=["floats", "arrays"])


def step(formula, unit="", name="s", kind=d.Step, **rest):
    return kind(name, formula, unit=unit, title=T, source=d.DERIVED, **rest)


def value(tree, arrays=False, **inputs):
    """On arrays, the value for the second of two loads; the first is harmless."""
    if not arrays:
        return Frame(inputs)[tree]
    return Frame({key: np.array([1.0, each]) for key, each in inputs.items()}, count=2)[tree][1]


@both_ways
@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (1 + a * b - 6 / b, 5),
        (abs(-a) ** 3, 8),
        (a**b, 8),
        (d.sqrt(a * 8), 4),
        (d.minimum(a, b, 2.5) + 10 * d.maximum(a, b), 32),
        (d.floor(b / a) + 10 * d.ceil(b / a), 21),
        (d.floor(b * 0.7 / 0.7) + d.ceil(b * 0.1 / 0.1), 6),
        (d.sin(d.taken_as(15 * a, "deg")) + d.cos(d.taken_as(20 * b, "deg")), 1),
        (d.tan(d.atan2(b, a)) + d.cot(d.atan2(a, b)), 3),
        (d.radians(d.acos(1 / a)), math.pi / 3),
    ],
    ids=str,
)
def test_operations(formula, expected, arrays):
    assert value(step(formula), arrays, a=2.0, b=3.0) == pytest.approx(expected)


def test_an_empirical_formula_takes_and_gives_its_own_units():
    assert value(step(d.taken_as(d.sqrt(d.number_in(h, "cm")), "kN"), "kN"), h=160.0) == pytest.approx(4000)


def test_noise_is_zero_but_a_small_value_is_not():
    assert value(step(a + 0.2 - 0.3), a=0.1) == 0
    assert value(step(a - b), a=3e-20, b=1e-20) == pytest.approx(2e-20, rel=1e-12, abs=0)


def test_a_dimension_error_names_the_step_both_dimensions_and_the_part():
    with pytest.raises(DimensionError) as caught:
        step(2 * h * (R + h), "kN", "F_ult")
    assert str(caught.value) == "step F_ult: [N/mm²] does not agree with [mm] in “R + h”"
    assert caught.value.text.plain("ru") == "шаг F_ult: [Н/мм²] не согласуется с [мм] в «R + h»"


@pytest.mark.parametrize(
    ("formula", "unit", "left", "right"),
    [
        (R * h, "kN", "N/mm", "N"),
        (h + 1, "mm", "mm", ""),
        (d.sin(a), "", "", "rad"),
        (d.minimum(h, R), "mm", "mm", "N/mm^2"),
        (d.floor(h), "mm", "mm", ""),
        (d.number_in(h, "MPa"), "", "mm", "N/mm^2"),
        (h**h, "mm", "mm", ""),
        (h**a, "mm", "mm", ""),
        (a ** d.constant(2, "mm"), "", "", "mm"),
        (d.sqrt(R), "MPa", "N^(1/2)/mm", "N/mm^2"),
        ([d.Case(h > R, h), d.Case(None, h)], "mm", "mm", "N/mm^2"),
        ([d.Case(h > 0, h), d.Case(None, R)], "mm", "N/mm^2", "mm"),
    ],
)
def test_dimensions_that_are_refused(formula, unit, left, right):
    with pytest.raises(DimensionError) as caught:
        step(formula, unit)
    assert (caught.value.step, caught.value.left, caught.value.right) == ("s", left, right)


@pytest.mark.parametrize("formula", [h**0.7 * h**0.2 * h**0.1, (h**3) ** Fraction(1, 3), h**1.5 * h**-0.5, h * h**0])
def test_fractional_exponents_are_exact(formula):
    assert value(step(formula, "mm"), h=7.0) == pytest.approx(7)


@both_ways
@pytest.mark.parametrize(
    ("formula", "number", "reason"),
    [
        (1 / a, 0.0, "division by zero"),
        (a / a, 0.0, "division by zero"),
        (d.sqrt(a), -1.0, "no valid value"),
        (a**0.5, -1.0, "no valid value"),
        (d.radians(d.acos(a)), 2.0, "no valid value"),
        (a * a, 1e200, "infinite"),
        (a**2, 1e200, "infinite"),
        (a / (1 / a), 1e200, "infinite"),
        (1 / (a * a), 1e200, "infinite"),
        (d.minimum(1, a * a), 1e200, "infinite"),
    ],
    ids=str,
)
def test_a_step_without_a_value_is_an_error_that_names_it(formula, number, reason, arrays):
    with pytest.raises(StepError, match=f"step inner .*{reason}"):
        value(step(step(formula, name="inner") + 1), arrays, a=number)


@both_ways
@pytest.mark.parametrize(("number", "reason"), [(math.nan, "no valid value"), (math.inf, "infinite")])
def test_nan_and_infinity_never_enter(number, reason, arrays):
    with pytest.raises(StepError, match=f"step a .*{reason}"):
        value(step(d.minimum(0.5, a), kind=d.Check), arrays, a=number)


@both_ways
def test_a_check_refuses_a_negative_ratio_and_holds_at_its_limit(arrays):
    check = step(a / b, name="k", kind=d.Check)
    with pytest.raises(StepError, match="step k "):
        value(check, arrays, a=1.0, b=-2.0)
    assert value(check, arrays, a=0.1 + 0.2, b=0.3) == 1
    assert value(check, arrays, a=1.000001, b=1.0) > 1


def test_a_branch_is_worked_only_for_its_own_loads():
    root, inverse = step(d.sqrt(a), name="root"), step(1 / a, name="inverse")
    cases = step([d.Case(a > 0, root), d.Case(a < 0, inverse), d.Case(None, 7)])
    numbers = [4.0, -2.0, 0.0, 9.0]
    assert list(Frame({"a": np.array(numbers)}, count=4)[cases]) == [2, -0.5, 7, 3]
    assert [value(cases, a=each) for each in numbers] == [2, -0.5, 7, 3]


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ((a > 0) & (d.sqrt(a) > 2), [False, False, False, True]),
        ((a <= 0) | (1 / a > 0.2), [True, True, True, False]),
        (~(a.equals(0) | (1 / a < 0)), [True, False, False, True]),
        ((a > 100) & (b > 0), [False] * 4),
    ],
)
def test_the_second_condition_is_worked_only_where_the_first_leaves_it_open(condition, expected):
    numbers = [4.0, -2.0, 0.0, 9.0]
    assert list(Frame({"a": np.array(numbers)}, count=4)[condition]) == expected
    assert [value(condition, a=each) for each in numbers] == expected


def test_defaults_given_values_and_missing_inputs():
    assert value(d.Input("c", "c", unit="mm", default=d.constant(2, "cm"), title=T)) == 20
    keyed = step(2 * a, key="own")
    assert (value(keyed, a=1.0), value(keyed, a=1.0, own=5.0)) == (2, 5)
    with pytest.raises(MissingInput) as caught:
        value(keyed)
    assert caught.value.keys == ("own", "a")
    chosen = step(d.either(d.given(a), a, b))
    assert (value(chosen, a=1.0), value(chosen, b=2.0)) == (1, 2)


def test_a_lookup_reads_the_cell_of_a_choice():
    table = d.Lookup("t", grade, {"low": 1, "high": 2.5}, unit="cm", title=T, source=d.DERIVED)
    assert (value(table), value(table, grade="high")) == (10, 25)
    with pytest.raises(MissingInput) as caught:
        value(table, grade="odd")
    assert "odd is not in the table" in caught.value.remark.plain("en")


def test_sums_and_extremes_over_rows():
    x = d.Input("x", "x", rows="rows", title=T)
    frame = Frame({"a": np.array([1.0, -1.0])}, {"rows": [{"x": 2.0}, {"x": 5.0}]}, count=2)
    found = [list(frame[over(step(a * x))]) for over in (d.total, d.greatest, d.least)]
    assert found == [[7, -7], [5, -2], [2, -5]]


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda: step([d.Case(a > 0, 1)]), "last case"),
        (lambda: d.either(a > 0, 1, 2), "compares numbers"),
        (lambda: d.total(a), "same in every row"),
        (lambda: grade.is_("medium"), "never"),
        (lambda: max(a, b), "no value yet"),
        (lambda: d.warn(a > 0, d.Text("{a}", "{b}"), about=[a]), "places"),
        (lambda: d.warn(a > h, T), "does not agree"),
    ],
)
def test_wrong_declarations_are_refused(declare, message):
    with pytest.raises((TypeError, ValueError), match=message):
        declare()


def test_replacing_amends_a_copy_and_checks_it_anew():
    inner = step(2 * a, name="inner")
    outer = step(inner + 1)
    assert value(d.replacing(outer, {inner: step(10 * inner, name="more")}), a=1.0) == 21
    assert value(d.replacing(outer, {inner: step(inner * a, name="more"), a: b}), b=3.0) == 19
    assert value(outer, a=1.0) == 3
    with pytest.raises(DimensionError):
        d.replacing(outer, {inner: h})
    for stranger in (a, step(2 * b)):
        with pytest.raises(ValueError, match="nothing to replace: b"):
            d.replacing(outer, {b: stranger})


def test_a_replacement_already_in_the_graph_is_not_applied_to_itself():
    more = step(10 * a, name="more")
    assert value(d.replacing(step(more + a), {a: more}), a=1.0) == 20
