"""Heads, from the tests of two open programs: OpenCS for SP 63, and mCalcPlatform for Eurocode 2."""

import math

import pytest
from building import project, trace


def square(side, **more):
    return {"unit": "mm", "cx": side, "cy": side} | more


def steps(method, support, head, h0):
    """The values of each working, by its id and in mm and N."""
    member = {
        "method": method,
        "support": support,
        "head": head,
        "slab": {"unit": "mm", "h": h0 + 30, "h0": h0, "mu": "1 %"},
        "concrete": {"R_bt": "1.05 MPa", "f_ck": "30 MPa"},
        "loads": [{"F": "600 kN"}],
    }
    workings = trace(project(member), "steps").members[0].results[0].workings
    return {working.id: {entry.name: entry.value for entry in working.entries()} for working in workings}


def test_opencs_square_drop_panel():
    found = steps("sp63", square(400), square(1200, depth=150), 170)
    assert found["basic"]["F_b_ult"] == pytest.approx(967.7e3, abs=50)
    assert found["basic_1"]["F_b_ult"] == pytest.approx(978.2e3, abs=50)


def test_opencs_round_capital():
    found = steps("sp63", {"diameter": "400 mm"}, {"diameter": "1200 mm", "depth": "150 mm"}, 170)
    assert (found["basic"]["u"], found["basic_1"]["u"]) == pytest.approx((2262, 4304), abs=0.5)


@pytest.mark.parametrize(
    ("support", "head", "d", "radius"),
    [
        (square(500), square(1000, depth=150), 210, 980),
        (square(500), {"unit": "mm", "cx": 800, "cy": 3000, "depth": 700}, 210, 972),
        ({"diameter": "500 mm"}, {"diameter": "1000 mm", "depth": "150 mm"}, 200, 900),
    ],
)
def test_mcalcplatform_small_heads_have_one_round_perimeter(support, head, d, radius):
    found = steps("en1992-2004", support, head, d)
    assert found["perimeter_1"]["u"] / (2 * math.pi) == pytest.approx(radius, abs=0.5)
    assert found["face"]["d"] == d
    assert "perimeter" not in found


def test_mcalcplatform_large_head_has_two_perimeters():
    found = steps("en1992-2004", square(500), square(2400, depth=150), 210)
    assert (found["perimeter"]["u"], found["perimeter_1"]["u"]) == pytest.approx((6524, 12239), abs=0.5)
    assert (found["perimeter"]["d"], found["perimeter_1"]["d"]) == (360, 210)
    assert found["perimeter"]["rho_l"] == pytest.approx(0.01 * 210 / 360)
