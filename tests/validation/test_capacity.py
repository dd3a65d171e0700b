"""The load at utilization 1, for methods made to have a known one."""

import pytest

from calcdoc.engine.declare import DERIVED, Check, Input, Procedure, Text, constant, minimum, scope
from calcdoc.methods.method import Method
from calcdoc.methods.research.published import Specimen
from calcdoc.validation.comparison import compare
from calcdoc.validation.specimens import Laboratory, Record
from calcdoc.validation.terms import Terms

WORDS = Text("words", "слова")
SHARE = Input("F", "load.F", unit="kN", title=WORDS) / constant(100, "kN")
SLAB = Specimen("A", {"support.diameter": 200.0, "slab.h0": 100.0, "concrete.R_bt": 2.0}, 130e3)


def sheet(id, ratio, *before):
    return Procedure(id, None, [*before, Check(id, ratio, title=WORDS, source=DERIVED)])


def compared(*sheets):
    tests = Laboratory("set", "punching", (Record(1, "A", SLAB),))
    return compare(tests, Method("sp63", "punching", WORDS, DERIVED.source, True, sheets), Terms())


@pytest.mark.parametrize(("ratio", "load"), [(SHARE / 2, 200e3), (SHARE**2 / 9, 300e3), (0.75 + SHARE, 25e3)])
def test_proportional_or_not(ratio, load):
    assert compared(sheet("k", ratio)).calculated[1] == pytest.approx(load, rel=1e-6)


@pytest.mark.parametrize("ratio", [minimum(SHARE, 0.9), 1.1 + SHARE])
def test_a_utilization_that_never_crosses_1_gives_no_number(ratio):
    assert "no load was found" in compared(sheet("k", ratio)).unused[1].en


def test_a_load_found_out_of_scope_does_not_count():
    assert compared(sheet("k", SHARE, scope(SHARE > 1.2, WORDS, stops=False))).unused == {1: WORDS}
