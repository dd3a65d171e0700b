"""Published examples of punching by Eurocode 2."""

import pytest
from building import result
from published_members import CENTRE, JRC, LINKS, PAD, SAFE

from calcdoc.methods.codes.en1992_2004 import footing
from calcdoc.methods.codes.en1992_2004.procedures import CHECKS


@pytest.mark.parametrize(
    ("member", "expected", "tolerance"),
    [
        pytest.param(
            JRC,
            {"u": 4061, "v_Ed": 1.22, "v_Rd_c": 0.66, "v_Ed_0": 2.47, "v_Rd_max": 3.6},
            0.005,
            id="JRC EUR 26566, column B2",
        ),
        pytest.param(
            JRC | {"shear_reinforcement": LINKS},
            {"f_ywd_ef": 291, "A_sw_req": 830, "u_out": 7490},
            0.005,
            id="JRC EUR 26566, column B2 with links",
        ),
        pytest.param(
            SAFE,
            {"u": 5139.5, "beta": 1.1075, "v_Ed": 1.099, "v_Rd_c": 0.5777},
            0.002,
            id="CSI SAFE verification, EC2 RC-PN-001",
        ),
        pytest.param(
            CENTRE,
            {"u": 2771, "v_Ed": 1.23, "v_Rd_c": 0.64},
            0.005,
            id="The Concrete Centre, Worked Examples, edge column C1",
        ),
        pytest.param(PAD, {"a": 425, "eta_c": 0.439}, 0.005, id="FoundationDesign, pad"),
    ],
)
def test_published_values(member, expected, tolerance):
    values = result(member)["values"]
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=tolerance)


def test_foundationdesign_at_one_depth():
    inputs = {
        "slab.h0": 594.0,
        "slab.mu": 0.0016,
        "concrete.f_ck": 30.0,
        "load.F": 1530e3,
        "footing.cx": 2500.0,
        "footing.cy": 2500.0,
        "perimeter.u_col": 1600.0,
        "perimeter.A_col": 160e3,
    }
    frame = CHECKS.frame(inputs).assuming(footing.a, 594.0)
    assert (frame[footing.v_Ed], frame[footing.v_Rd]) == pytest.approx((0.312, 0.762), abs=6e-4)
