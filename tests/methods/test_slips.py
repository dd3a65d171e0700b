"""Slips of the input that every punching method must notice."""

from itertools import product

import pytest
from building import result


@pytest.mark.parametrize("method", ["sp63", "budarin2025", "en1992-2004", "aci318-19", "mc2010"])
@pytest.mark.parametrize(("p", "warned"), [(200, False), (250, True)])
def test_more_pressure_than_balances_the_force_never_passes(method, p, warned):
    found = result(
        {
            "method": method,
            "support": {"cx": "400 mm", "cy": "400 mm"},
            "slab": {"h0": "300 mm", "mu": "1 %"},
            "concrete": {"class": "B30", "aggregate": "20 mm"},
            "steel": {"class": "A500"},
            "footing": {"cx": "2 m", "cy": "2 m"},
            "loads": [{"F": "800 kN", "p": f"{p} kPa"}],
        }
    )
    assert any("net pressure" in warning for warning in found["warnings"]) == warned
    assert found["verdict"] == ("incomplete" if warned else "pass")


@pytest.mark.parametrize("method", ["sp63", "sp63-ixy", "budarin2025", "en1992-2004", "aci318-19", "mc2010"])
@pytest.mark.parametrize(("p", "excess"), [(200, False), (2000, True)])
def test_a_raft_never_passes_on_a_pressure_that_takes_the_whole_force(method, p, excess):
    # The least area that any of them relieves is 0.4² + 4·0.4·0.15 + π·0.15² = 0.47 m².
    found = result(
        {
            "method": method,
            "support": {"cx": "400 mm", "cy": "400 mm"},
            "slab": {"h0": "300 mm", "mu": "1 %", "span": "6 m"},
            "concrete": {"class": "B30", "aggregate": "20 mm"},
            "steel": {"class": "A500"},
            "loads": [{"F": "700 kN", "p": f"{p} kPa"}],
        }
    )
    assert ("excess-pressure" in [each["code"] for each in found["remarks"]]) == excess
    assert (found["verdict"] == "pass") != excess


@pytest.mark.parametrize(
    ("method", "slip"),
    [
        *product(["sp63", "budarin2025", "en1992-2004", "aci318-19", "mc2010"], ["spacing", "row_spacing"]),
        ("sp63", "A_sw"),
    ],
)
def test_no_joint_passes_on_more_steel_than_it_can_hold(method, slip):
    bars = {"class": "A500", "spacing": "100 mm", "first_row": "100 mm", "row_spacing": "80 mm", "rows": 12}
    bars |= {"A_sw": "150 mm^2"} if slip == "A_sw" else {"diameter": "12 mm"}
    joint = {
        "method": method,
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h": "290 mm", "h0": "250 mm", "mu": "1 %", "span": "6 m"},
        "concrete": {"class": "B30", "aggregate": "20 mm"},
        "steel": {"class": "A500"},
        "loads": [{"F": "400 kN"}],
    }
    assert result(joint | {"shear_reinforcement": bars})["verdict"] == "pass"
    found = result(joint | {"shear_reinforcement": bars | {slip: "150 cm^2" if slip == "A_sw" else "10 mm"}})
    assert found["verdict"] != "pass" and any("units" in warning for warning in found["warnings"])
