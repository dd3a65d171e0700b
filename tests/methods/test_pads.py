"""What the punching methods that deduct a pressure under a pad have in common."""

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
