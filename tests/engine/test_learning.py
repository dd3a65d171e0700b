"""A frame takes a step over from another only if nothing that the step can read has changed."""

import numpy as np
import pytest

from calcdoc.engine import declare as d
from calcdoc.engine.frame import Frame

T = d.Text("Title", "Название")
a, b = d.Input("a", "a", title=T), d.Input("b", "b", title=T, default=5.0)
cell = d.Input("cell", "cell", rows="rows", title=T)
word = d.Choice("word", "word", {"x": T, "y": T}, title=T, default="x")
sign = d.Variable("sign", title=T)


def step(name, formula, **rest):
    return d.Step(name, formula, title=T, source=d.DERIVED, **rest)


STEPS = {
    "alone": step("alone", 2 * a),
    "deep": step("deep", step("inner", b + 1) * 2),
    "by_case": step("by_case", [d.Case(b > 6, a), d.Case(None, 3 * a)]),
    "by_presence": step("by_presence", d.either(d.given("b"), a, 3 * a)),
    "by_word": d.Lookup("by_word", word, {"x": 1, "y": 2}, title=T, source=d.DERIVED),
    "replaced": step("replaced", 4 * a, key="own"),
    "over_rows": step("over_rows", d.greatest(step("each", cell * a))),
    "searched": step("searched", sign * a),
}
SHEET = d.Procedure("procedure", None, [], [d.WorstOf(sign, sign * (b - 6), (1, -1))])


def frame(cells=(1.0, 2.0), **inputs):
    count = max((len(value) for value in inputs.values() if isinstance(value, np.ndarray)), default=0)
    return SHEET.frame({"a": 1.0} | inputs, {"rows": [{"cell": each} for each in cells]}, count)


def values(of: Frame):
    return {name: np.asarray(of[each]).tolist() for name, each in STEPS.items()}


CHANGES = [{}, {"b": 7.0}, {"b": np.array([1.0, 9.0])}, {"word": "y"}, {"own": 9.0}, {"a": 2.0}, {"cells": (3.0,)}]


@pytest.mark.parametrize("before", CHANGES)
@pytest.mark.parametrize("after", CHANGES)
def test_what_is_taken_over_is_what_would_be_worked(before, after):
    values(teacher := frame(**before))
    (pupil := frame(**after)).learn(teacher)
    assert values(pupil) == values(frame(**after))


def test_steps_that_do_not_read_the_change_are_not_worked_again():
    values(teacher := frame())
    (pupil := frame(b=7.0)).learn(teacher)
    assert {name for name, each in STEPS.items() if each in pupil.known} == {
        "alone",
        "by_word",
        "replaced",
        "over_rows",
    }
