"""Beam shear by Eurocode 2 and ACI 318, against the examples of the program mento and a database of tests."""

from pathlib import Path

import pytest
from building import result

from calcdoc.methods import registry
from calcdoc.validation.codes import terms_of
from calcdoc.validation.comparison import Validation, compare
from calcdoc.validation.table import read_tests

KIND = "beam_shear"
BEAMS = Path(__file__).parents[3] / "shared" / "data" / "beams_no_stirrups_sarkhosh_393.csv"


def values(method, section, concrete, stirrups=None):
    member = {"method": method, "section": section, "concrete": concrete, "loads": [{"Q": "30 kN"}]}
    return result(member | ({"stirrups": stirrups} if stirrups else {}), KIND)["values"]


def test_mento_eurocode_beam():
    section, concrete = {"b": "200 mm", "h": "600 mm", "A_s": "804.25 mm^2"}, {"class": "C25/30"}
    assert values("en1992-2004", section | {"h0": "566 mm"}, concrete)["V_Rd_c"] == pytest.approx(56.51, abs=0.01)
    links = {"f_yk": "500 MPa", "diameter": "6 mm", "legs": 2, "spacing": "250 mm"}
    found = values("en1992-2004", section | {"h0": "560 mm"}, concrete, links)
    assert [found[name] for name in ("cot_theta", "V_Rd_s", "V_Rd_max")] == pytest.approx(
        [2.5, 123.92, 312.81], abs=0.02
    )


def test_mento_aci_beam():
    section, concrete = {"b": "10 in", "h": "16 in", "A_s": "0.6136 in^2"}, {"f_c": "4000 psi"}
    assert 0.75 * values("aci318-19", section | {"h0": "14.1875 in"}, concrete)["V_c"] == pytest.approx(35.48, abs=0.01)
    links = {"f_yk": "60 ksi", "diameter": "0.5 in", "legs": 2, "spacing": "6 in"}
    found = values("aci318-19", section | {"h0": "13.812 in"}, concrete, links)
    assert [0.75 * found["V_s"], 0.75 * found["V_max"]] == pytest.approx([180.96, 291.44], abs=0.02)


@pytest.mark.skipif(not BEAMS.exists(), reason="the database is not distributed with calcdoc")
@pytest.mark.parametrize(
    ("method", "count", "mean", "cov"),
    [("en1992-2004", 393, 1.090, 0.166), ("aci318-19", 393, 1.421, 0.165)],
)
def test_the_393_beams_of_sarkhosh(method, count, mean, cov):
    terms = terms_of("beam_shear", method)
    # The expected figures come from a separate calculation with the codes' formulas on the same table.
    tests = read_tests(BEAMS, "en")
    comparison = compare(tests, registry.find(KIND, method), terms)
    found = Validation(tests, (comparison,)).groups(comparison)["all"]
    assert found.n == count
    assert (found.mean, found.cov) == pytest.approx((mean, cov), abs=0.03)
