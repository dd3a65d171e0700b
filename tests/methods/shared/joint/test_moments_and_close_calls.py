"""Where the moment goes, and passes that hang on a threshold. Expected values are worked in plain numbers."""

import math

import pytest
from building import project, result, trace
from pytest import approx

COMMON = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "240 mm", "h0": "200 mm", "mu": "1 %"},
    "concrete": {"class": "B25", "gamma_b1": 1.0},
}
EUROCODE = COMMON | {"method": "en1992-2004", "concrete": {"f_ck": "30 MPa"}}


def load(F, Mx=0, My=0, **more):
    return {"F": f"{F} kN", "Mx": f"{Mx} kN*m", "My": f"{My} kN*m"} | more


def remarks(found):
    return {remark["code"]: remark for remark in found["remarks"]}


def hole(x, y, cx=300, cy=300):
    return {"unit": "mm", "x": x, "y": y, "cx": cx, "cy": cy}


@pytest.mark.parametrize(
    ("keys", "width"),
    [
        ({}, 880),
        ({"edges": {"top": "100 mm"}}, 740),
        ({"edges": {"left": "0 mm"}}, 880),
        ({"edges": {"left": "0 mm", "bottom": "0 mm"}}, 640),
        ({"openings": [hole(0, -400)]}, 690),
        ({"openings": [hole(0, 350, 2000)]}, 640),
        ({"openings": [hole(400, 0)]}, 880),
        ({"options": {"sp63": {"moment_share": 1.0}}}, 880),
        ({"method": "sp63-ixy"}, 880),
        ({"slab": {"h0": "200 mm"}}, 800),
    ],
)
def test_the_strip_takes_half_of_the_moment_and_stops_at_edges_and_openings(keys, width):
    values = result(COMMON | {"steel": {"class": "A500"}, "loads": [load(100, 80)]} | keys)["values"]
    alpha = 40e6 / (14.5 * width * 200**2)
    assert (values["b_sx"], values["alpha_mx"]) == approx((width, alpha))
    assert values["A_sx"] == approx(14.5 * width * 200 * (1 - math.sqrt(1 - 2 * alpha)) / 435)


@pytest.mark.parametrize("method", ["sp63", "sp63-ixy", "budarin2025"])
@pytest.mark.parametrize(("M", "verdict"), [(408, "pass"), (409, "incomplete")])  # 2·0.4·14.5·880·200² = 408.3 kN·m
def test_a_moment_that_no_strip_carries_does_not_pass(method, M, verdict):
    keys = {"method": method, "slab": COMMON["slab"] | {"span": "6 m"}, "steel": {"class": "A500"}}
    assert result(COMMON | keys | {"loads": [load(50, 0, M)]})["verdict"] == verdict


def test_the_strip_is_worked_for_the_load_that_bends_it_most():
    member = COMMON | {"loads": [load(400, 10, name="heavy"), load(50, 200, name="wind")]}
    found = trace(project(member), "steps").members[0].results[0]
    assert {working.id: working.load for working in found.workings} == {
        "setup": "heavy",
        "basic": "heavy",
        "strip_x": "wind",
    }
    assert result(member)["values"]["M_sx"] == 100


def test_a_remark_quotes_the_worst_load():
    loads = [load(60, 500, name="first"), load(50, 900, name="worst"), load(50, 600, name="last")]
    remark = remarks(result(COMMON | {"loads": loads}))["strip-overloaded"]
    assert remark["arguments"] == {
        "alpha_mx": {"value": approx(450e6 / (14.5 * 880 * 200**2)), "unit": ""},
        "load": "worst",
    }
    assert remark["text"].startswith("Load worst (also first, last)")


@pytest.mark.parametrize(
    ("edges", "width"),
    [
        ({"left": "0 mm"}, 400 + 400),
        ({"left": "100 mm"}, 400 + 500),
        ({"left": "100 mm", "top": "0 mm"}, 400 + 500 / 2),
    ],
)
def test_eurocode_limits_the_moment_toward_the_interior(edges, width):
    limit = 0.17 * width * 200**2 * 30 / 1e6
    under, over = (result(EUROCODE | {"edges": edges, "loads": [load(100, share * limit)]}) for share in (0.99, 1.01))
    assert (under["verdict"], over["verdict"]) == ("pass", "incomplete")
    assert remarks(over)["edge-moment"]["arguments"]["M_lim_1"]["value"] == approx(limit)


def test_a_joint_at_an_edge_is_no_safer_than_an_inner_one():
    """(6.39) and (6.41) on the closed perimeter."""
    u, W = 1600 + 800 * math.pi, 400**2 * 1.5 + 1600 * 200 + 16 * 200**2 + 2 * math.pi * 200 * 400
    v_Ed = (280e3 / u + 0.6 * 400e6 / W) / 200
    found = result(EUROCODE | {"edges": {"left": "800 mm"}, "loads": [load(280, 400)]})
    assert (found["verdict"], found["utilization"]) == ("fail", approx(v_Ed / (0.24 * 30 ** (1 / 3))))


@pytest.mark.parametrize(
    ("gap", "F", "warned"), [(1450, 450, True), (1580, 450, True), (1590, 450, False), (1450, 250, False)]
)
def test_an_opening_just_past_6h_is_a_close_call_if_the_joint_fails_with_it(gap, F, warned):
    found = result(COMMON | {"openings": [hole(-9000, 0), hole(700 + gap, 0, 1000, 2500)], "loads": [load(F)]})
    assert (found["verdict"], found["utilization"]) == ("pass", approx(F / (1.05 * 2400 * 0.2)))
    assert ("opening 2" in remarks(found).get("close-call", {"text": ""})["text"]) == warned


@pytest.mark.parametrize(("gap", "warned"), [(830, True), (1020, True), (1050, False)])
def test_a_perimeter_nearly_as_short_is_a_close_call_that_names_its_edge(gap, warned):
    """The closed perimeter is 4113 long, and the open one 2457 + 2·gap."""
    found = result(EUROCODE | {"edges": {"left": f"{gap} mm"}, "loads": [load(450)]})
    assert found["verdict"] == "pass"
    assert ("edge (left)" in remarks(found).get("close-call", {"text": ""})["text"]) == warned


@pytest.mark.parametrize(("gap", "u"), [(50, 500), (200, 800)])
def test_a_wall_end_near_an_edge_has_two_lines(gap, u):
    """SP 430, 6.3.8 and figure 6.1б."""
    keys = {"support": {"wall_end": "right", "thickness": "200 mm"}, "slab": {"h": "220 mm", "h0": "180 mm"}}
    found = result(COMMON | keys | {"edges": {"right": f"{gap} mm"}, "loads": [load(160)]})
    assert (found["verdict"], found["values"]["u"]) == ("fail", approx(u))


ROUND = COMMON | {"support": {"diameter": "400 mm"}}


def test_two_moments_on_a_round_column_do_not_escape_the_strip():
    found = result(ROUND | {"loads": [load(50, 300, 300)]})
    assert found["verdict"] == "incomplete"
    assert found["values"]["alpha_mr"] == approx(math.hypot(150e6, 150e6) / (14.5 * 880 * 200**2))


def test_a_round_column_that_passes_only_in_the_axes_of_a_far_hole_is_a_close_call():
    """k_F = 0.758, and each of the two moments adds 0.143 in the project's axes."""
    loads = [load(300, 17, 17)]
    assert result(ROUND | {"loads": loads})["verdict"] == "fail"
    found = result(ROUND | {"openings": [{"unit": "mm", "x": 1400, "y": 1400, "diameter": 100}], "loads": loads})
    assert found["verdict"] == "pass" and "project's" in remarks(found)["close-call"]["text"]


def test_turning_a_column_does_not_turn_the_slabs_weak_bars():
    slab = {"h": "240 mm", "h0": "200 mm", "mu_x": "0.5 %", "mu_y": "1.5 %", "span": "6 m"}
    keys = {"method": "mc2010", "slab": slab, "steel": {"class": "A500"}, "loads": [load(350, 80)]}
    member = COMMON | keys | {"concrete": {"class": "B25", "aggregate": "20 mm"}}
    turned = result(member | {"support": COMMON["support"] | {"angle": "44 deg"}})
    assert turned["utilization"] == approx(result(member)["utilization"])
