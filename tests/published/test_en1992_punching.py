"""Published examples of punching by Eurocode 2."""

import math

import pytest
from building import result

from calcdoc.engine.frame import Frame
from calcdoc.geometry.shapes import Arc, Segment
from calcdoc.methods.codes.en1992_2004 import footing
from calcdoc.methods.codes.en1992_2004.perimeter import along_x, along_y, tables_of
from calcdoc.methods.codes.en1992_2004.procedures import CHECKS


def joint(cx, cy, h, d, mu, f_ck, load, beta, **more):
    return {
        "method": "en1992-2004",
        "support": {"cx": f"{cx} mm", "cy": f"{cy} mm"},
        "slab": {"h": f"{h} mm", "h0": f"{d} mm", "mu": f"{mu} %"},
        "concrete": {"f_ck": f"{f_ck} MPa"},
        "loads": [load],
        "options": {"en1992-2004": {"beta": beta}},
    } | more


JRC = joint(500, 500, 199, 164, 0.83, 25, {"F": "705 kN"}, 1.15)
SAFE = joint(300, 900, 253, 218, 0.4955, 30, {"F": "1112.197 kN", "Mx": "45.724 kN*m", "My": "51.991 kN*m"}, "sum")
CENTRE = joint(400, 400, 285, 250, 0.743, 30, {"F": "609.5 kN"}, 1.4, edges={"left": "0 mm"})
LINKS = {
    "f_yk": "500 MPa",
    "diameter": "10 mm",
    "spacing": "240 mm",
    "first_row": "80 mm",
    "row_spacing": "123 mm",
    "rows": 6,
}
PAD = joint(
    400,
    400,
    650,
    594,
    1,
    30,
    {"F": "1530 kN"},
    "code",
    footing={"cx": "2500 mm", "cy": "2500 mm"},
    slab={"h0x": "602 mm", "h0y": "586 mm", "mu_x": f"{100.5 / 602} %", "mu_y": f"{90.5 / 586} %"},
)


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


def test_the_jrc_column_exceeds_the_later_k_max():
    found = result(JRC | {"shear_reinforcement": LINKS})
    assert (found["verdict"], found["utilization"]) == ("fail", pytest.approx(1.22 / 0.66 / 1.5, rel=0.005))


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


def test_foundationdesign_leaves_out_the_perimeter_at_2d():
    assert result(PAD)["values"]["a_max"] == pytest.approx(1050)


def test_w1_of_tsybins_contour():
    sides = [((2, 0), (5, 0)), ((5, 0), (5, 3)), ((5, 3), (2, 4)), ((0, 2), (1, 4))]
    frame = Frame({}, tables_of([*(Segment(*side) for side in sides), Arc((2, 2), 2, math.pi, 1.5 * math.pi)]))
    assert (frame[along_x.W], frame[along_y.W]) == pytest.approx((23.915, 19.131), abs=5e-4)
