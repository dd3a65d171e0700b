"""What a method prints is what its plan uses, and what it asks of a member is declared."""

import ast
from dataclasses import replace
from pathlib import Path

import pytest
from building import project

import calcdoc.methods
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.declare import Text
from calcdoc.methods.codes.sp63_2018 import setup, strength
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.methods.codes.sp63_2018.punching import SP63_PUNCHING
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.shared.joint.inputs import h
from calcdoc.methods.shared.keys import in_project

JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "240 mm", "h0": "200 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"F": "300 kN"}],
}


def values(swaps, within=None, **keys):
    method = SP63_PUNCHING.amended("amended", Text("A", "А"), SP63, swaps, within)
    workings = MethodRun(project(JOINT | keys).members[0], method).result("steps").workings
    return {entry.name: entry.value for working in workings for entry in working.entries()}


def test_a_replaced_distance_moves_the_contour():
    found = values({setup.a_b: replace(setup.a_b, formula=2 * h0)})
    assert (found["a_b"], found["u"]) == (400, 4 * 1200)


def test_a_replaced_reach_decides_which_openings_count():
    reach, hole = setup.OPENINGS.reach, {"unit": "mm", "x": 1100, "y": 0, "cx": 200, "cy": 200}
    assert values({}, openings=[hole])["u"] == pytest.approx(2400 - 600 * 100 / 1000)
    assert values({reach: replace(reach, formula=3 * h)}, openings=[hole])["u"] == 2400


def test_a_replacement_that_would_not_take_effect_is_refused():
    with pytest.raises(ValueError, match="a_b places a contour"):
        values({}, {setup.SETUP: {setup.a_b: replace(setup.a_b, formula=2 * h0)}})
    with pytest.raises(ValueError, match="nothing to replace"):
        values({}, {strength.BASIC: {setup.a_b: h0}})


def test_no_built_in_method_asks_for_a_key_by_a_string():
    found = [
        f"{file.name}:{call.lineno}"
        for file in Path(calcdoc.methods.__file__).parent.rglob("*.py")
        for call in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "given"
        if any(isinstance(each, ast.Constant | ast.JoinedStr | ast.BinOp) for each in call.args)
    ]
    assert found == []
    with pytest.raises(ValueError, match="has no key"):
        in_project("punching", "slab.h00")
