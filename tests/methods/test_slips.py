"""Slips of the input that every punching method must notice."""

from itertools import product

import pytest
from building import result


@pytest.mark.parametrize("method", ["sp63", "budarin2025", "en1992-2004", "aci318-19", "mc2010"])
@pytest.mark.parametrize(("p", "warned"), [(200, False), (250, True)])
def test_more_pressure_than_balances_the_force_is_warned_of(method, p, warned):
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
