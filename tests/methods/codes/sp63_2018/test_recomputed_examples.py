"""Joints of the manual to SP 52-101-2003. Only their inputs are published: the results are recomputed by SP 63."""

import pytest
from building import result

INTERIOR = {
    "support": {"cx": "500 mm", "cy": "800 mm"},
    "slab": {"h": "220 mm", "h0": "190 mm"},
    "concrete": {"class": "B30", "gamma_b1": 1.0},
    "loads": [{"F": "800 kN", "Mx": "130 kN*m", "My": "57 kN*m"}],
}


def test_interior_column_of_the_manual():
    """Inputs of the interior-column example in the manual to SP 52-101-2003; the result is recomputed."""
    found = result(INTERIOR)
    assert (found["values"]["u"], found["values"]["F_b_ult"]) == pytest.approx((3360, 734.2), rel=1e-3)
    assert (found["verdict"], found["utilization"]) == ("fail", pytest.approx(1.572, abs=1e-3))


def test_the_same_column_with_its_stirrups():
    sizes = {"diameter": "6 mm", "first_row": "75 mm", "row_spacing": "60 mm", "spacing": "60 mm"}
    found = result(INTERIOR | {"shear_reinforcement": {"class": "A240", "rows": 5} | sizes})
    assert (found["verdict"], found["utilization"]) == ("pass", pytest.approx(0.991, abs=1e-3))


def test_edge_column_of_the_manual():
    """Inputs of the edge-column example in the same manual; the result is recomputed under the cap of SP 63."""
    member = {
        "support": {"cx": "500 mm", "cy": "400 mm"},
        "slab": {"h": "230 mm", "h0": "200 mm"},
        "concrete": {"class": "B25", "gamma_b1": 1.0},
        "edges": {"left": "250 mm"},
        "loads": [{"F": "150 kN", "Mx": "170 kN*m"}],
        "options": {"sp63": {"eccentricity": "signed", "modulus": "stressed"}},
    }
    found = result(member)
    assert (found["values"]["u"], found["utilization"]) == pytest.approx((2300, 0.466), abs=1e-3)
