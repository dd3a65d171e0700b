"""The Model Code's punching, against its formulas worked by hand."""

from math import hypot, pi, sqrt
from pathlib import Path

import pytest
from building import printed_lines, project, result, trace
from calculator import assert_adds_up
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

import calcdoc
from calcdoc.engine.errors import InputError
from calcdoc.engine.figures import Plot

SLAB = {"h": "240 mm", "h0": "200 mm", "mu": "1 %", "span": "6 m"}
JOINT = {
    "method": "mc2010",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": SLAB,
    "concrete": {"f_ck": "30 MPa", "aggregate": "16 mm"},
    "steel": {"f_yk": "500 MPa"},
    "loads": [{"F": "500 kN"}],
}
BARS = {
    "f_yk": "500 MPa",
    "diameter": "10 mm",
    "spacing": "150 mm",
    "first_row": "80 mm",
    "row_spacing": "120 mm",
    "rows": 5,
}
CROSS = BARS | {"layout": "cross", "width_x": "400 mm", "width_y": "400 mm"}
EDGE, CORNER = {"left": "0 mm"}, {"left": "0 mm", "bottom": "0 mm"}
F_YD, B_1, AREA = 500 / 1.15, 1600 + 200 * pi, 400**2 + 1600 * 100 + pi * 100**2
M_RD = 0.01 * F_YD * 200**2 * (1 - 0.01 * F_YD / 40)


def joint(F=500, Mx=0, My=0, options=None, **rest):
    load = {"F": f"{F} kN", "Mx": f"{Mx} kN*m", "My": f"{My} kN*m"}
    return JOINT | {"loads": [load], "options": {"mc2010": options or {}}} | rest


def values(*load, **rest):
    return result(joint(*load, **rest))["values"]


def opening(x, y=0, size=200):
    return [{"x": f"{x} mm", "y": f"{y} mm", "cx": f"{size} mm", "cy": f"{size} mm"}]


def psi_of(m_Ed):
    return 1.5 * 1320 / 200 * F_YD / 200_000 * (m_Ed / M_RD) ** 1.5


def concrete(psi, b_0, depth=200):
    """In kN."""
    return sqrt(30) / 1.5 * b_0 * depth / (1.5 + 0.9 * psi * 200) / 1000


def test_an_inner_column_with_two_moments():
    k_e = 1 / (1 + hypot(80, 60) / sqrt(4 * AREA / pi))
    psi = psi_of(500e3 * (1 / 8 + 80 / (2 * 1980)))
    found = result(joint(500, -40, 30))
    assert (found["values"]["k_e"], found["values"]["psi"]) == approx((k_e, psi))
    assert found["utilization"] == approx(500 / concrete(psi, k_e * B_1))


def test_an_edge_column():
    b_1 = 1200 + 100 * pi
    x_c = (400 * 300 + 100 * pi * (200 + 200 / pi)) / b_1
    e_u, area = 250 - x_c, 500 * 600 - 2 * 100**2 * (1 - pi / 4)
    psi = psi_of(200e3 * max(1 / 8 + e_u / 1200, 1 / 4))
    k_e = 1 / (1 + e_u / sqrt(4 * area / pi))
    assert result(joint(200, 50, edges=EDGE))["utilization"] == approx(200 / concrete(psi, k_e * b_1), rel=1e-5)
    outward = psi_of(200e3 * (1 / 8 + (250 + x_c) / 1200))
    assert values(200, -50, edges=EDGE)["psi"] == approx(outward)


def test_a_corner_strip_takes_at_least_half_the_force():
    assert values(100, 15, 15, edges=CORNER)["psi"] == approx(psi_of(50e3))


@pytest.mark.parametrize(("edges", "k_e"), [({"left": "3 m"}, 0.9), (EDGE, 0.7), (CORNER, 0.65)])
def test_k_e_by_position_or_as_given(edges, k_e):
    assert values(100, edges=edges, options={"k_e": "simplified"})["k_e"] == k_e
    assert values(100, edges=edges, options={"k_e": 0.8})["k_e"] == 0.8


def test_a_far_edge_changes_nothing():
    assert result(joint(edges={"left": "2 m"}))["utilization"] == approx(result(joint())["utilization"])


def test_long_sides_count_for_three_depths_and_openings_cut_what_is_left():
    blade = {"cx": "1500 mm", "cy": "400 mm"}
    whole = 2 * 600 + 2 * 400 + 200 * pi
    assert values(support=blade)["b_1_red"] == approx(whole)
    assert values(support=blade, openings=opening(0, 700))["b_1_red"] == approx(whole)  # behind the idle middle
    assert values(support=blade, openings=opening(1100))["b_1_red"] == approx(whole - 200 * 850 / 1000)
    assert values(support=blade, edges=EDGE)["b_1_red"] == approx(2 * 600 + 400 + 100 * pi)


def test_an_opening_counts_within_five_depths_of_the_perimeter():
    assert values(openings=opening(1399))["b_1"] == approx(B_1 - 200 * 300 / 1299)
    assert values(openings=opening(1401))["b_1"] == approx(B_1)


def test_relief_and_high_strength():
    assert values(loads=[{"F": "500 kN", "p": "100 kPa"}])["V_Ed"] == approx(500 - 1e-4 * AREA)
    assert values(concrete={"f_ck": "80 MPa", "aggregate": "32 mm"})["k_dg"] == 2


def test_shear_bars_their_cap_and_the_outer_perimeter():
    psi, found = psi_of(750e3 / 8), values(750, shear_reinforcement=BARS)
    sigma = min(200_000 * psi / 6 * (1 + 3 / F_YD * 20), F_YD)
    assert found["V_Rd_s"] == approx(2 * 14 * 25 * pi * sigma / 1000)  # rows at 80 and 200 mm, of 14 bars
    assert found["V_Rd"] == found["V_Rd_max"] == approx(2 * concrete(psi, B_1))
    assert found["V_Rd_out"] == approx(concrete(psi, 1600 + 2 * pi * (560 + 80), 160))
    headed = values(750, shear_reinforcement=BARS | {"anchorage": "headed"})
    assert headed["V_Rd"] == approx(concrete(psi, B_1) + found["V_Rd_s"])


def test_the_diagonals_of_a_cross_count_for_three_depths():
    assert values(750, shear_reinforcement=CROSS)["b_1_red_out"] == approx(1600 + 4 * 600 + 2 * pi * 80)


def test_bars_of_a_wide_arm_count_only_in_front_of_the_perimeter():
    wide = CROSS | {"width_x": "1800 mm"}  # at 0, 150 and 300 from the axis; the perimeter reaches 300
    assert values(700, shear_reinforcement=wide)["A_sw"] == pytest.approx(2 * (2 * 5 + 2 * 4) * pi * 25)


def test_too_little_steel_fails_though_it_is_strong_enough():
    found = result(joint(600, shear_reinforcement=BARS | {"diameter": "6 mm", "spacing": "200 mm"}))
    assert found["utilization"] < 1 and found["verdict"] == "fail"
    assert "half of the force" in found["warnings"][0]


def test_a_strip_that_yields_draws_a_warning():
    found = result(joint(200, slab=SLAB | {"mu": "0.14 %"}))
    assert found["verdict"] == "pass" and "yields in bending" in found["warnings"][0]
    assert not result(joint(200))["warnings"]


@pytest.mark.parametrize("member", [joint(750, 20), joint(420, 40, edges=EDGE)], ids=["inner", "edge"])
def test_select(member):
    assert result(member)["verdict"] == "fail"
    assert result(member | {"shear_reinforcement": {"class": "A500", "select": True}})["verdict"] == "pass"


@pytest.mark.parametrize(
    "member",
    [
        joint(concrete={"class": "B25", "kind": "light"}),
        joint(100, slab={"h": "240 mm", "h0": "200 mm", "mu": "1 %", "span_x": "7 m", "span_y": "3 m"}),
        joint(0, 10),
        joint(100, footing={"cx": "500 mm", "cy": "500 mm"}),
        joint(100, shear_reinforcement=BARS, footing={"cx": "1 m", "cy": "1 m"}),
        joint(100, shear_reinforcement=BARS, slab=SLAB | {"h": "400 mm"}),
    ],
)
def test_out_of_scope(member):
    found = result(member)
    assert found["verdict"] == "not_applicable" and found["warnings"]


@pytest.mark.parametrize(
    ("member", "key"),
    [
        (joint(options={"level": 1.5}), "level"),
        (joint(options={"level": 3}), "level"),
        (joint(concrete={"f_ck": "30 MPa"}), "aggregate"),
        (joint(shear_reinforcement={"class": "A500", "A_sw": "100 mm^2", "spacing": "100 mm"}), "A_sw"),
    ],
)
def test_refusals(member, key):
    with pytest.raises(InputError, match=key):
        result(member)


def test_mirroring_turning_and_moments_without_a_sign():
    def ratio(Mx, My, side, cx, cy):
        support = {"cx": f"{cx} mm", "cy": f"{cy} mm"}
        return result(joint(250, Mx, My, edges={side: "50 mm"}, support=support, shear_reinforcement=BARS))[
            "utilization"
        ]

    first = ratio(-30, 10, "left", 700, 300)
    assert [ratio(30, 10, "right", 700, 300), ratio(-10, -30, "bottom", 300, 700)] == approx([first, first])
    unsigned = result(joint(edges=EDGE, loads=[{"F": "200 kN", "Mx_below": "30 kN*m"}]))
    assert unsigned["utilization"] == approx(result(joint(200, -30, edges=EDGE))["utilization"])


def test_other_units_and_many_loads():
    other = joint(concrete={"f_ck": "30000 kPa", "aggregate": "1.6 cm"}, slab=SLAB | {"h0": "0.2 m"})
    assert result(other)["utilization"] == approx(result(joint())["utilization"])
    members = [joint(*load, shear_reinforcement=BARS) for load in ((0, 0), (300, 90), (700, -20))]
    together = result(members[0] | {"loads": [each["loads"][0] for each in members]})
    assert together["utilization"] == approx(max(result(each)["utilization"] for each in members))


def plots(member):
    workings = trace(project(member)).members[0].results[0].workings
    return [item for working in workings for part in working.parts for item in part.items if isinstance(item, Plot)]


def test_the_curves_meet_where_the_utilization_is_one():
    ((psi, force),) = plots(joint(300))[0].series[-1].points
    assert (psi, force / 1000) == approx((psi_of(force / 8), concrete(psi, B_1)), rel=1e-5)
    assert not plots(joint(options={"level": 1}))


SQUARE = [[-300, -300], [300, -300], [300, 300], [-300, 300]]
KINDS = [
    {"support": {"diameter": "400 mm"}, "shear_reinforcement": CROSS, "edges": CORNER},
    {"support": {"cx": "1200 mm", "cy": "250 mm", "angle": "30 deg"}, "openings": opening(0, 800)},
    {"support": {"wall_end": "left", "thickness": "300 mm"}, "shear_reinforcement": BARS},
    {"edges": EDGE, "shear_reinforcement": BARS, "openings": opening(0, 600), "options": {"mc2010": {"level": 1}}},
    {"outline": {"unit": "mm", "points": [[-3000, 2500], [2500, -3000], [5000, 5000]]}},
    {"contour": {"unit": "mm", "elements": [{"from": SQUARE[i], "to": SQUARE[i + 1]} for i in range(3)]}},
    {"footing": {"cx": "2 m", "cy": "3 m"}, "concrete": {"class": "B30", "aggregate": "20 mm"}},
]


@pytest.mark.parametrize("kind", KINDS, ids=" ".join)
@settings(max_examples=3, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=["generate"])
@given(st.integers(50, 900), st.integers(-90, 90), st.sampled_from(["en", "ru"]), st.sampled_from(["si", "mkgf", "us"]))
def test_every_printed_line_adds_up(kind, F, Mx, language, units):
    member = JOINT | kind | {"loads": [{"F": f"{F} kN", "Mx": f"{Mx} kN*m", "p": "12 kPa"}]}
    lines = printed_lines(project(member, language=language, units=units))
    assert sum(assert_adds_up(each, language) for each in lines) > 20


@pytest.mark.parametrize("kind", KINDS, ids=" ".join)
def test_every_kind_of_joint_is_drawn(kind):
    assert len(plots(JOINT | kind)) == ("options" not in kind)


def test_the_example_passes():
    members = calcdoc.calculate(calcdoc.load(Path(__file__).parents[3] / "projects" / "mc2010")).to_dict()["members"]
    assert [member["verdict"] for member in members] == ["pass", "pass"]
