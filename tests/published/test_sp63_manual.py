"""Published joints. The books were not at hand: each case says where its inputs and its result come from."""

import pytest
from building import result


def test_cross_of_the_design_guide():
    """Example 1 of a design guide of 2025, as quoted by the program OpenCS."""
    sizes = {"diameter": "10 mm", "first_row": "200 mm", "row_spacing": "150 mm", "spacing": "150 mm"}
    cross = {"layout": "cross", "width_x": "900 mm", "width_y": "300 mm"}
    member = {
        "support": {"cx": "800 mm", "cy": "250 mm"},
        "slab": {"h": "600 mm", "h0": "541 mm"},
        "concrete": {"class": "B25", "gamma_b1": 1.0},
        "shear_reinforcement": {"class": "A500", "rows": 6} | sizes | cross,
        "loads": [{"F": "286 tf", "Mx": "2.34 tf*m", "My": "1.56 tf*m"}],
    }
    found = result(member)
    assert (found["values"]["u"], found["utilization"]) == pytest.approx((4264, 0.8606), rel=2e-3)
