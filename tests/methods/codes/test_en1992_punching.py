"""Punching by Eurocode 2, against hand calculations. Unless said, the column is 600 by 400 and d is 200."""

from math import cos, hypot, pi, radians, sin

import pytest
from building import printed_lines, project, result, trace
from calculator import assert_adds_up
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

V_RD_C = 0.12 * 2 * 30 ** (1 / 3)
U = 2000 + 800 * pi
LINKS = {
    "f_yk": "500 MPa",
    "diameter": "8 mm",
    "spacing": "250 mm",
    "first_row": "100 mm",
    "row_spacing": "150 mm",
    "rows": 4,
}
CROSS = LINKS | {"layout": "cross", "width_x": "600 mm", "width_y": "400 mm", "spacing": "200 mm"}
EDGE, CORNER = {"edges": {"left": "0 mm"}}, {"edges": {"left": "0 mm", "bottom": "0 mm"}}
PAD = {"footing": {"cx": "2400 mm", "cy": "2000 mm"}}
ROUND = {"support": {"diameter": "500 mm"}}
TURNED = {"support": {"cx": "600 mm", "cy": "400 mm", "angle": "30 deg"}}
SLOT = {"openings": [{"x": "1200 mm", "y": "0 mm", "cx": "800 mm", "cy": "200 mm"}]}


def load(F=500, Mx=0, My=0, **more):
    return {"F": f"{F} kN", "Mx": f"{Mx} kN*m", "My": f"{My} kN*m"} | more


def joint(*loads, options=None, **more):
    return {
        "method": "en1992-2004",
        "support": {"cx": "600 mm", "cy": "400 mm"},
        "slab": {"h": "240 mm", "h0": "200 mm", "mu": "1 %"},
        "concrete": {"class": "C30/37"},
        "loads": list(loads or [load()]),
        "options": {"en1992-2004": options or {}},
    } | more


def values(*loads, **more):
    return result(joint(*loads, **more))["values"]


def w1(c1, c2, d=200):
    return c1**2 / 2 + c1 * c2 + 4 * c2 * d + 16 * d**2 + 2 * pi * d * c1


U_EDGE, U_STAR = 1600 + 400 * pi, 1000 + 400 * pi
W_EDGE = 400**2 / 4 + 600 * 400 + 4 * 600 * 200 + 8 * 200**2 + pi * 200 * 400


@pytest.mark.parametrize(
    ("member", "beta"),
    [
        (joint(), 1),
        (joint(load(Mx=-50)), 1 + 0.65 * 100 * U / w1(600, 400)),
        (joint(load(My=50)), 1 + 0.5 * 100 * U / w1(400, 600)),
        (joint(load(Mx=50, My=25)), 1 + 1.8 * hypot(100 / 1200, 50 / 1400)),
        (joint(load(Mx=30, My=40), **ROUND), 1 + 0.6 * pi * 100 / 1300),
        (joint(load(Mx=50), options={"beta": "sum"}, **ROUND), 1 + 0.6 * pi * 100 / 1300),
        (joint(load(Mx=50, My=-30), **EDGE), U_EDGE / U_STAR + 0.525 * U_EDGE / W_EDGE * 60),
        (joint(load(Mx=50, My=30), **CORNER), (1000 + 200 * pi) / (500 + 200 * pi)),
        (joint(options={"beta": "simplified"}), 1.15),
        (joint(options={"beta": "simplified"}, **EDGE), 1.4),
        (joint(options={"beta": "simplified"}, **CORNER), 1.5),
    ],
)
def test_beta(member, beta):
    assert result(member)["values"]["beta"] == pytest.approx(beta)


def turned_joint(degrees, top, Mx, My):
    """The flush edge or corner column with its slab and its moments, all turned in plan."""

    def turn(x, y):
        c, s = cos(radians(degrees)), sin(radians(degrees))
        return [x * c - y * s, x * s + y * c]

    points = [turn(*point) for point in ((-300, -9000), (9000, -9000), (9000, top), (-300, top))]
    support = {"cx": "600 mm", "cy": "400 mm", "angle": f"{degrees} deg"}
    return joint(load(500, *turn(Mx, My)), support=support, outline={"unit": "mm", "points": points})


@pytest.mark.parametrize("degrees", [0.05, 30, 135])
def test_turning_a_joint_in_plan_does_not_lower_beta(degrees):
    # The moments bring the force near the perimeter's centroid, where (6.39) alone gives little more than 1.
    edge = turned_joint(degrees, 9000, 160, -30)
    assert result(edge)["values"]["beta"] == pytest.approx(U_EDGE / U_STAR + 0.525 * U_EDGE / W_EDGE * 60)
    corner = turned_joint(degrees, 200, 190, -195)
    assert result(corner)["values"]["beta"] == pytest.approx((1000 + 200 * pi) / (500 + 200 * pi))
    assert sum(assert_adds_up(line, "en") for line in printed_lines(project(edge))) > 0


def test_a_round_column_at_an_edge_is_no_stronger_than_the_square_round_it():
    found = values(load(Mx=100), edges={"left": "300 mm"}, **ROUND)
    assert found["u"] / found["beta"] == pytest.approx(500 + 2 * 250 + 400 * pi)


def test_a_slight_bend_in_the_edge_leaves_the_reduced_perimeter_that_of_an_edge():
    points = [[-610, 0], [-600, -9000], [9000, -9000], [9000, 9000], [-600, 9000]]
    found = values(load(Mx=100), outline={"unit": "mm", "points": points})
    assert found["u"] / found["beta"] == pytest.approx(U_STAR, rel=2e-3)


def test_outward_and_unsigned_moments_act_about_the_centroid():
    n = 20_000
    points = [(-300 + 600 * (i + 0.5) / n, 1200 / n) for i in range(n)] + [(700, 400)]
    points += [(300 + 400 * cos(pi / 2 * (i + 0.5) / n), 400 * pi / n) for i in range(n)]
    centroid = sum(x * dl for x, dl in points) / U_EDGE
    beta = 1 + 0.65 * (100 + centroid) * U_EDGE / sum(abs(x - centroid) * dl for x, dl in points)
    assert values(load(Mx=-50), **EDGE)["beta"] == pytest.approx(beta)
    assert values({"F": "500 kN", "Mx_below": "50 kN*m"}, **EDGE)["beta"] == pytest.approx(beta)


@pytest.mark.parametrize(
    ("more", "u", "u_0"),
    [
        ({}, U, 2000),
        (EDGE, U_EDGE, 1000),
        (CORNER, 1000 + 200 * pi, 600),
        ({"edges": {"left": "500 mm"}}, U_EDGE + 1000, 1000),
        ({"edges": {"left": "900 mm"}}, U, 2000),
        (SLOT, U - 2 * 700 * 200 / 800, 2000),
        ({"openings": [{"x": "1601 mm", "y": "0 mm", "cx": "200 mm", "cy": "200 mm"}]}, U, 2000),
    ],
)
def test_perimeters(more, u, u_0):
    found = values(**more)
    assert (found["u"], found["u_0"]) == pytest.approx((u, u_0))


def test_an_opening_shortens_the_face_only_where_it_touches():
    def beside(gap, F):
        opening = {"x": f"{200 + gap} mm", "y": "0 mm", "cx": "200 mm", "cy": "200 mm"}
        small = {"support": {"cx": "200 mm", "cy": "200 mm"}, "slab": {"h": "340 mm", "h0": "300 mm", "mu": "2 %"}}
        return result(joint(load(F), options={"beta": 1.15}, openings=[opening], **small))

    assert beside(0, 300)["values"]["u_0"] == pytest.approx(600)
    assert not any("shadows" in each for each in beside(20, 300)["warnings"])
    near = beside(20, 710)  # 1.15·710 kN is between 4.224 MPa·300 mm on 800 mm and on the 633 mm outside the shadow
    assert near["values"]["u_0"] == pytest.approx(800)
    assert near["verdict"] == "pass" and any("shadows" in each for each in near["warnings"])


def test_an_opening_does_not_turn_an_edge_column_into_an_inner_one():
    # The open perimeter is shorter by 57 mm, and the shadow takes more than that from the closed one alone.
    edge = {"edges": {"left": "800 mm"}}
    sleeve = {"openings": [{"x": "-600 mm", "y": "0 mm", "cx": "100 mm", "cy": "100 mm"}]}
    u_star = 400 + 2 * 300 + 400 * pi
    for more in (edge, edge | sleeve):
        found = result(joint(load(400), **more))
        assert (found["verdict"], found["utilization"]) == ("fail", pytest.approx(400e3 / (u_star * 200) / V_RD_C))


def test_bars_of_a_wide_arm_count_only_in_front_of_the_perimeter():
    wide = CROSS | {"width_x": "3000 mm"}  # at 100, 300, 500 and 700 from the axis; the perimeter reaches 700
    assert values(load(850), shear_reinforcement=wide)["n_w"] == 2 * 8 + 2 * 3


@pytest.mark.parametrize(("rows", "warned"), [(2, True), (4, False)])
def test_a_pass_on_rows_that_are_not_there_is_warned_of(rows, warned):
    close = LINKS | {"diameter": "4 mm", "row_spacing": "70 mm", "rows": rows}
    per_row = U / 250 * 4 * pi * 300 / (U * 200)  # MPa, with f_ywd,ef = 250 + 0.25·200
    v_Ed = 0.75 * V_RD_C + 3 * per_row
    found = result(joint(load(v_Ed * U * 200 / 1e3), shear_reinforcement=close))
    assert found["verdict"] == "pass" and v_Ed > V_RD_C
    assert any("Add rows" in warning for warning in found["warnings"]) == warned


@pytest.mark.parametrize("F", [700, 780, 920])
def test_chosen_bars_are_enough_with_the_rows_that_there_are(F):
    found = result(joint(load(F), shear_reinforcement={"f_yk": "500 MPa", "select": True}))
    per_row = found["values"]["A_sw"] * 300 / (U * 200)
    assert found["verdict"] == "pass"
    assert 0.75 * V_RD_C + found["values"]["n_r"] * per_row >= F * 1e3 / (U * 200)


def test_links():
    found = values(load(850), shear_reinforcement=LINKS)
    assert found["v_Rd_cs"] == pytest.approx(1.5 * V_RD_C)
    assert found["eta_out"] == pytest.approx(850e3 / (V_RD_C * 200) / (2000 + 2 * pi * 850))
    thin = values(load(850), shear_reinforcement=LINKS | {"diameter": "6 mm"})
    assert thin["v_Rd_cs"] == pytest.approx(0.75 * V_RD_C + 1.5 * 18 * 9 * pi * 300 / (150 * U))


def test_a_cross_counts_d_beside_each_arm():
    assert values(load(850), shear_reinforcement=CROSS)["u_out_ef"] == pytest.approx(2000 + 2 * pi * 300 + 8 * 200)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rows": 1}, "two rows"),
        ({"first_row": "50 mm"}, "no nearer"),
        ({"first_row": "110 mm"}, "no farther"),
        ({"row_spacing": "160 mm"}, "rows are at most"),
        ({"spacing": "310 mm"}, "bars of a row"),
        ({"rows": 6}, "last row"),
        ({"diameter": "5 mm"}, "minimum area"),
    ],
)
def test_detailing(change, words):
    assert result(joint(shear_reinforcement=LINKS))["verdict"] == "pass"
    found = result(joint(shear_reinforcement=LINKS | change))
    assert found["verdict"] == "fail"
    assert any(words in warning for warning in found["warnings"])


def test_select():
    bars = {"f_yk": "500 MPa", "select": True}
    chosen = result(joint(load(900), shear_reinforcement=bars))
    assert (chosen["verdict"], chosen["values"]["A_sw"] >= chosen["values"]["A_sw_req"]) == ("pass", True)
    assert chosen["values"]["s_w"] == U / chosen["values"]["n_w"] // 10 * 10
    for member in (joint(load(1200), shear_reinforcement=bars), joint(load(1500), shear_reinforcement=bars, **PAD)):
        hopeless = result(member)
        assert (hopeless["verdict"], hopeless["values"]["h0_req"] > 200) == ("fail", True)


@pytest.mark.parametrize(
    ("member", "p"),
    [
        (joint(load(900, 90), **PAD), 900e3 / 4.8e6),
        (joint(load(900, 90, p="150 kPa")), 0.15),
        (joint(load(200, 90), **PAD), 0),
    ],
)
def test_the_worst_perimeter_of_a_base(member, p):
    force = float(member["loads"][0]["F"].split()[0]) * 1e3

    def ratio(a):
        reduced = force - p * (240e3 + 2000 * a + pi * a**2)
        return (reduced / (2000 + 2 * pi * a) + 0.65 * 90e6 / w1(600, 400, a / 2)) / 200 / (V_RD_C * 400 / a)

    assert result(member)["values"]["eta_c"] == pytest.approx(max(map(ratio, range(1, 401))), rel=1e-5)


@pytest.mark.parametrize(
    ("member", "verdict"),
    [
        (joint(load(0)), "pass"),
        (joint(load(0), **PAD), "pass"),
        (joint(load(0, 10)), "not_applicable"),
        (joint(edges={"left": "0 mm", "right": "0 mm"}), "not_applicable"),
        (joint(concrete={"class": "C30/37", "kind": "light"}), "not_applicable"),
        (joint(concrete={"f_ck": "100 MPa"}), "not_applicable"),
        (joint(load(Mx=10), **PAD, **TURNED), "pass"),
        (
            joint(
                footing={"cx": "2400 mm", "cy": "2400 mm"},
                openings=[{"x": "700 mm", "y": "0 mm", "diameter": "100 mm"}],
            ),
            "not_applicable",
        ),
        (joint(options={"sigma_cp": "-9 MPa"}), "fail"),
        (joint(options={"for_tests": True}), "incomplete"),
    ],
)
def test_verdicts(member, verdict):
    assert result(member)["verdict"] == verdict


def test_national_choices():
    found = values(options={"gamma_c": 1.2, "k_face": 0.5, "sigma_cp": "2 MPa"})
    assert (found["v_Rd_c"], found["v_Rd_max"]) == pytest.approx((V_RD_C * 1.25 + 0.2, 0.5 * 0.528 * 25))


@pytest.mark.parametrize("Mx", [60, -60])
def test_mirroring_turning_and_units_change_nothing(Mx):
    members = [
        joint(load(300, Mx, 20), edges={"left": "100 mm"}),
        joint(load(300, -Mx, 20), edges={"right": "0.1 m"}, slab={"h0": f"{200 / 25.4} in", "mu": "1 %"}),
        joint(
            load(300, -20, Mx), edges={"bottom": "10 cm"}, support={"cx": "600 mm", "cy": "400 mm", "angle": "90 deg"}
        ),
    ]
    first, *rest = (result(member)["utilization"] for member in members)
    assert rest == pytest.approx([first, first])


SITES = [
    {},
    EDGE,
    CORNER,
    PAD,
    ROUND,
    ROUND | EDGE,
    ROUND | PAD,
    TURNED,
    TURNED | CORNER,
    SLOT,
    SLOT | EDGE,
    {"shear_reinforcement": LINKS},
    {"shear_reinforcement": CROSS} | EDGE,
    {"outline": {"unit": "m", "points": [[-0.5, -5], [5, -5], [5, 5], [-0.3, 5]]}},
    {"contour": {"unit": "mm", "elements": [{"centre": [0, 0], "radius": 700, "start": "0 deg", "end": "270 deg"}]}},
]


@pytest.mark.parametrize("site", SITES)
def test_loads_together_equal_loads_alone_and_are_drawn(site):
    loads = [load(700), load(600, -40), load(650, 0, 30, p="50 kPa"), load(500, 60, -20)]
    together = trace(project(joint(*loads, **site))).members[0].results[0]
    alone = [result(joint(each, **site))["utilization"] for each in loads]
    assert [row.utilization for row in together.loads] == pytest.approx(alone)


MOMENT = st.sampled_from([0, 35, -80])


@settings(
    max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=["generate"]
)
@given(
    st.sampled_from(SITES),
    st.integers(100, 1200),
    MOMENT,
    MOMENT,
    st.sampled_from(["code", "sum", 1.3]),
    st.sampled_from(["en", "ru"]),
    st.sampled_from(["si", "mkgf", "us"]),
)
def test_every_printed_line_adds_up(site, F, Mx, My, beta, language, units):
    lines = printed_lines(
        project(joint(load(F, Mx, My), options={"beta": beta}, **site), language=language, units=units)
    )
    assert sum(assert_adds_up(line, language) for line in lines) > 0
