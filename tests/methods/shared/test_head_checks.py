"""Joints with heads, against hand calculations and against the plain joints that engineers check in their place."""

import math

import pytest
from building import project, result, trace
from random_joints import METHODS, joint

from calcdoc.calculation.footprint import bars_of
from calcdoc.calculation.run import MethodRun
from calcdoc.methods import registry

CODES = ["sp63", "sp63-ixy", "en1992-2004", "aci318-19", "mc2010"]
R_BT = 1.05


def square(side, **more):
    return {"unit": "mm", "cx": side, "cy": side} | more


def slab(h0, mu=1.2):
    return {"unit": "mm", "h": h0 + 30, "h0": h0, "mu": f"{mu} %", "span": 6000}


def member(method="sp63", force=900, **keys):
    return {
        "method": method,
        "support": square(400),
        "head": square(1200, depth=150),
        "slab": slab(170),
        "concrete": {"R_bt": f"{R_BT} MPa", "f_ck": "30 MPa", "f_c": "30 MPa", "aggregate": "16 mm"},
        "steel": {"class": "A500"},
        "loads": [{"F": f"{force} kN"}],
    } | keys


def bars(rows, **more):
    sizes = {"diameter": 8, "spacing": 100, "first_row": 120, "row_spacing": 50, "rows": rows}
    return {"unit": "mm", "class": "A400"} | sizes | more


def workings(keys):
    found = trace(project(keys), "figures").members[0].results[0].workings
    return {working.id: {entry.name: entry.value for entry in working.entries()} for working in found}


def codes(found):
    return [remark["code"] for remark in found["remarks"]]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(3))
def test_a_head_of_no_depth_gives_the_plain_joint(method, seed):
    plain = joint(seed, method).written()
    assert result(plain | {"head": square(4000, depth=0)}) == result(plain)


@pytest.mark.parametrize("method", CODES)
@pytest.mark.parametrize("side", [1200, 3000])
def test_a_head_is_the_worse_of_its_two_plain_joints(method, side):
    loads = [{"F": "700 kN", "Mx": "60 kN*m", "My": "-25 kN*m"}]
    inner = member(method, head=False, slab=slab(320, 1.2 * 170 / 320), loads=loads)
    outer = member(method, head=False, support=square(side), loads=loads)
    whole = result(member(method, head=square(side, depth=150), loads=loads))
    assert whole["utilization"] == pytest.approx(max(result(each)["utilization"] for each in (inner, outer)))


@pytest.mark.parametrize("method", sorted(set(METHODS) - set(CODES)))
def test_a_paper_has_no_rule_for_a_head(method):
    found = result(member(method, 100))
    assert (found["verdict"], codes(found)) == ("not_applicable", ["head-not-covered"])


@pytest.mark.parametrize("method", METHODS)
def test_a_head_of_unknown_depth_is_incomplete(method):
    found = result(member(method, head=square(1200)))
    assert (found["verdict"], codes(found)) == ("incomplete", ["head-depth-unknown"])


@pytest.mark.parametrize("method", ["sp63", "aci318-19", "mc2010"])
@pytest.mark.parametrize(
    "head",
    [
        square(700, depth=150),  # projects 150, under (170 + 150)/2
        square(1200, depth=150, x=250),  # on one side
        {"unit": "mm", "diameter": 800, "depth": 150},  # at the corners
        square(1100, depth=400),  # holds the contour, and lies inside the pyramid
    ],
)
def test_a_head_too_small_gives_no_depth_at_the_support(method, head):
    found = result(member(method, 300, head=head))
    assert "head-too-small" in codes(found)
    assert found["utilization"] >= result(member(method, 300, head=False))["utilization"]


def test_an_off_centre_head_adds_the_moment_of_the_force():
    side = 1600 + 170
    k_F, k_M = 500e3 / (R_BT * 4 * side * 170), 500e3 * 100 / (R_BT * 4 / 3 * side**2 * 170)
    assert workings(member(force=500, head=square(1600, depth=150, x=100)))["basic_1"]["k"] == pytest.approx(k_F + k_M)


@pytest.mark.parametrize("method", CODES)
@pytest.mark.parametrize("head", [square(1600, depth=200), {"unit": "mm", "diameter": 1800, "depth": 200}])
@pytest.mark.parametrize("pressure", [{}, {"p": "5 kPa"}])
def test_every_code_feels_a_head_off_centre(method, head, pressure):
    loads = [{"F": "600 kN"} | pressure]
    centred, moved = (workings(member(method, head=head | {"x": x}, loads=loads)) for x in (0, 150))
    check = {"en1992-2004": ("perimeter_1", "eta_c"), "mc2010": ("punching_1", "eta")}.get(method, ("basic_1", "k"))
    assert moved[check[0]][check[1]] > 1.03 * centred[check[0]][check[1]]


def test_a_free_edge_cuts_the_head():
    found = workings(member(force=300, edges={"left": "0 mm"}))
    assert found["basic"]["u"] == pytest.approx(720 + 2 * 560)
    assert found["basic_1"]["u"] == pytest.approx(1370 + 2 * (800 + 85))
    typed = member(
        force=300, edges={"left": "0 mm"}, head={"unit": "mm", "cx": 800, "cy": 1200, "x": 200, "depth": 150}
    )
    assert workings(typed)["basic_1"]["k"] == pytest.approx(found["basic_1"]["k"])


def test_legs_that_run_past_the_head_to_an_edge_have_the_slabs_depth():
    found = workings(member(force=300, edges={"left": "300 mm"}, head=square(800, depth=150)))["basic"]
    assert found["A_b"] == pytest.approx((720 + 2 * 760) * 320 + 2 * 100 * 170)


def test_an_opening_through_the_head_shades_both_contours_from_the_support():
    found = workings(member(openings=[square(200, x=500, y=0)]))
    assert (found["basic"]["u"], found["basic_1"]["u"]) == pytest.approx((2880 - 720 / 4, 5480 - 1370 / 4))


def test_each_step_of_a_pad_has_its_own_depth_and_relief():
    pad = member(
        slab=slab(250),
        footing=square(3000),
        head=[square(1300, depth=600), square(2100, depth=300)],
        loads=[{"F": "2000 kN", "p": "220 kPa"}],
    )
    found = workings(pad)
    for name, side, depth in (("basic", 400, 850), ("basic_1", 1300, 550), ("basic_2", 2100, 250)):
        force = 2000e3 - 0.22 * (side + depth) ** 2
        assert found[name]["k"] == pytest.approx(force / (R_BT * 4 * (side + depth) * depth))
    assert codes(result(pad)) == ["one-face-not-checked"]


def test_a_pyramid_off_the_pad_does_not_form():
    pad = member(slab=slab(250), footing=square(1500), head=square(1400, depth=300))
    assert "basic_1" not in workings(pad)
    assert result(pad)["verdict"] == "pass"
    assert result(pad | {"footing": {"unit": "mm", "cx": 1500, "cy": 3000}})["verdict"] == "not_applicable"


def test_eurocode_leaves_out_a_pads_step_off_centre():
    pad = member("en1992-2004", 300, footing=square(3000), head=square(1400, depth=300, x=100))
    assert result(pad)["verdict"] == "not_applicable"


def test_the_contour_beyond_the_bars_has_the_depth_of_where_it_lies():
    last = 120 + 8 * 50
    within = workings(member(head=square(2400, depth=150), shear_reinforcement=bars(9)))["outer"]
    assert within["A_b"] == pytest.approx(4 * (400 + 2 * last + 320) * 320)
    past = workings(member(head=square(1600, depth=150), shear_reinforcement=bars(9)))["outer"]
    assert past["A_b"] == pytest.approx(4 * (400 + 2 * last + 170) * 170)


@pytest.mark.parametrize(("method", "depth"), [("en1992-2004", "d"), ("aci318-19", "d"), ("mc2010", "d")])
def test_the_foreign_codes_do_so_too(method, depth):
    assert workings(member(method, 1100, shear_reinforcement=bars(6)))["outer"][depth] == 170


def test_rows_count_beyond_the_head_only_as_far_as_they_run():
    short = result(member(force=1100, shear_reinforcement=bars(9)))
    assert short["verdict"] == "fail"
    assert short["utilization"] == pytest.approx(1100e3 / (R_BT * 5480 * 170))
    assert "bars-short-of-head" in codes(short)
    long = member(force=1100, shear_reinforcement=bars(14))
    assert result(long)["verdict"] == "pass"
    assert workings(long)["basic_1"]["A_sw"] == pytest.approx(2 * math.pi * 16)  # of the three that may cross it


def test_bars_round_the_head_do_not_serve_the_support():
    keys = member(force=1100, shear_reinforcement=bars(6, first_row=70, around_head=1))
    found = workings(keys)
    assert found["basic"]["k"] == pytest.approx(1100e3 / (R_BT * 2880 * 320))
    assert found["basic_1"]["k"] < 0.7
    assert result(keys)["verdict"] == "fail"


@pytest.mark.parametrize("method", ["sp63", "en1992-2004", "aci318-19"])
@pytest.mark.parametrize(
    ("head", "force"),
    [(square(1200, depth=150), 1100), (square(2400, depth=150), 1200), (square(1200, depth=190), 1050)],
)
def test_chosen_bars_pass_when_they_are_given(method, head, force):
    keys = member(method, force, head=head, shear_reinforcement={"class": "A500", "select": True})
    made = project(keys).members[0]
    run = MethodRun(made, registry.find("punching", method))
    bill = bars_of(made, run)
    given = result(keys | {"shear_reinforcement": {"unit": "mm", "class": "A500"} | bill.layout})
    assert (run.verdict, given["verdict"]) == ("pass", "pass")
    assert given["utilization"] == pytest.approx(run.utilization)
    inner = 600 if "around_head" in bill.layout else 200
    assert bill.bars
    assert all(math.hypot(*bar) > inner for bar in bill.bars)


def test_radial_lines_that_run_to_a_free_edge_do_not_count_beyond_the_head():
    keys = member("aci318-19", 1000, edges={"left": "800 mm"}, shear_reinforcement=bars(16, spacing=60))
    found = workings(keys)
    assert found["basic"]["n_w"] == 2880 / 60
    # The outer section is open between (−1000, ±685), and 493 mm of the inner one face that gap.
    assert found["basic_1"]["n_w"] <= (2880 - 493) / 60 + 0.05


def test_the_values_are_those_of_the_governing_face():
    values = result(member(head=square(1200, depth=250)))["values"]
    assert (values["h0"], values["a_b"], values["u"]) == (170, 85, 5480)
