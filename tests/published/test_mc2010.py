"""Lips, Muttoni and Fernández Ruiz (2011), the Model Code's punching example at level I; and 336 tested slabs."""

from pathlib import Path

import pytest
from building import result
from pytest import approx

from calcdoc.methods.codes.mc2010.punching import MC2010
from calcdoc.validation.codes import terms_of
from calcdoc.validation.comparison import Validation, compare
from calcdoc.validation.table import read_tests

LIPS = {
    "method": "mc2010",
    "support": {"cx": "260 mm", "cy": "260 mm"},
    "slab": {"h": "250 mm", "h0": "200 mm", "span_x": "6 m", "span_y": "5.6 m", "mu": "1 %"},
    "concrete": {"f_ck": "30 MPa", "aggregate": "32 mm"},
    "steel": {"f_yk": "500 MPa"},
    "options": {"mc2010": {"level": 1, "k_e": "simplified"}},
}
SLABS = Path(__file__).parents[3] / "shared" / "data" / "punching_siburg_336.csv"


@pytest.mark.parametrize(
    ("place", "b_0"),
    [
        ({"loads": [{"F": "692 kN"}]}, 1501),
        ({"loads": [{"F": "93 kN"}], "edges": {"left": "0 mm", "bottom": "0 mm"}}, 440),
    ],
    ids=["inner", "corner"],
)
def test_lips_at_level_one(place, b_0):
    values = result(LIPS | place)["values"]
    assert [values[name] for name in ("b_0", "psi", "k_psi")] == approx([b_0, 0.0215, 0.227], rel=0.003)


@pytest.mark.skipif(not SLABS.exists(), reason="the set of tests is not distributed")
def test_the_336_slabs():
    tests = read_tests(SLABS)
    comparison = compare(tests, MC2010, terms_of("punching", "mc2010"))
    found = Validation(tests, (comparison,)).groups(comparison)["all"]
    assert found.n == 336
    assert (found.mean, found.cov) == approx((1.215, 0.141), abs=0.03)
