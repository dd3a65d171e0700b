"""A joint is cleaned and turned into its own axes. Expected values are worked in plain numbers, in N and mm."""

import math

import pytest
from building import printed_lines, project, result
from pytest import approx
from random_joints import box, turn

import calcdoc

COMMON = {
    "slab": {"h": "240 mm", "h0": "200 mm", "mu": "1 %", "span": "6 m"},
    "concrete": {"class": "B25", "gamma_b1": 1.0, "aggregate": "20 mm"},
    "steel": {"class": "A500"},
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "loads": [{"F": "300 kN"}],
}
L_WALL = [(0, 0), (3000, 0), (3000, 200), (200, 200), (200, 3000), (0, 3000)]


def shape(points):
    return {"unit": "mm", "points": [list(point) for point in points]}


def codes(found):
    return [remark["code"] for remark in found["remarks"]]


def turned_column(load):
    return COMMON | {"support": {"cx": "800 mm", "cy": "400 mm", "angle": "30 deg"}, "loads": [load]}


def by_sp63(F, along, across):
    """On the contour of 1000 by 600 round the turned column."""
    moduli = (1000**2 / 3 + 1000 * 600, 600**2 / 3 + 600 * 1000)
    return (F / 3200 + sum(abs(M) / 2 / W for M, W in zip((along, across), moduli, strict=True))) / (1.05 * 200)


def test_moments_are_resolved_along_the_support_and_that_is_printed():
    member = turned_column({"F": "300 kN", "Mx": "40 kN*m", "My": "10 kN*m"})
    assert result(member)["utilization"] == approx(by_sp63(300e3, *turn((40e6, 10e6), -30)))
    assert any("cos" in line and "39.64" in line for line in printed_lines(project(member)))


def test_moments_with_no_sign_are_turned_under_every_sign():
    found = result(turned_column({"F": "300 kN", "Mx_below": "40 kN*m", "My_below": "10 kN*m"}))
    assert found["utilization"] == approx(max(by_sp63(300e3, *turn((40e6, y), -30)) for y in (10e6, -10e6)))


@pytest.mark.parametrize("method", ["sp63", "en1992-2004", "aci318-19", "mc2010", "filatov2021", "trekin2024"])
@pytest.mark.parametrize(
    "support",
    [
        shape(box(600, 300, 5000, 7000)),
        shape([(0, 0), (250, 0.4), (600, 0), (600, 299.5), (599.5, 300), (0, 300)]),
        {"cx": "300 mm", "cy": "600 mm", "angle": "90 deg"},
    ],
)
def test_a_rectangle_is_known_however_it_was_typed(method, support):
    plain = result(COMMON | {"method": method, "support": {"cx": "600 mm", "cy": "300 mm"}})
    assert result(COMMON | {"method": method, "support": support})["utilization"] == approx(plain["utilization"], 1e-3)


@pytest.mark.parametrize("lean", [1, 200, 600, 1500])
def test_a_side_is_no_less_straight_for_an_edge_out_of_true(lean):
    """Each of the three sides of the open perimeter counts for 3d, and the two quarter circles in full."""
    member = COMMON | {"method": "mc2010", "support": {"cx": "900 mm", "cy": "700 mm"}}
    outline = shape([(-750 - lean / 2, -15000), (15000, -15000), (15000, 15000), (-750 + lean / 2, 15000)])
    assert result(member | {"outline": outline})["values"]["b_1_red"] == approx(1800 + math.pi * 100, rel=0.02)


@pytest.mark.parametrize("noise", ["-1e-5 kN*m", "-0.2 kN*m"])
def test_a_moment_that_is_noise_chooses_no_other_rule(noise):
    member = COMMON | {"method": "en1992-2004", "edges": {"bottom": "0 mm"}}
    zero, noisy = (result(member | {"loads": [{"F": "250 kN", "Mx": "20 kN*m", "My": My}]}) for My in ("0 kN*m", noise))
    assert noisy["utilization"] == zero["utilization"]
    assert result(COMMON | {"method": "filatov2021", "loads": [{"F": "250 kN", "My": noise}]})["verdict"] == "pass"


@pytest.mark.parametrize("points", [box(3000, 200), L_WALL, [(0, 0), (3000, 0), (2900, 200), (100, 200)]])
def test_a_long_polygon_is_a_blade(points):
    member = COMMON | {"support": shape(points), "loads": [{"F": "900 kN"}]}
    assert result(member)["verdict"] == "pass" and "blade" in codes(result(member))
    asked = result(member | {"options": {"sp63": {"blade": True}}})
    assert asked["verdict"] == ("not_applicable" if points is L_WALL else "fail")
    if points == box(3000, 200):  # two Us of three sides t + h0
        assert asked["values"]["u"] == approx(6 * 400)


def test_a_support_may_be_a_millimetre_past_a_flush_edge_but_no_more():
    def at(x):
        return COMMON | {"outline": shape([(x, -9000), (9000, -9000), (9000, 9000), (x, 9000)])}

    assert result(at(-199))["values"]["u"] == approx(1600)
    with pytest.raises(calcdoc.InputError, match="not inside the outline"):
        result(at(-190))


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"openings": [{"x": "700 cm", "y": "0 cm", "cx": "300 mm", "cy": "300 mm"}]}, ["far-opening"]),
        ({"openings": [{"x": "2500 mm", "y": "0 mm", "cx": "300 mm", "cy": "300 mm"}]}, []),
        ({"edges": {"left": "30 m"}}, ["far-edge"]),
        ({"outline": shape(box(24000, 24000))}, []),
        ({"outline": shape(box(240000, 240000))}, ["far-edge"]),
    ],
)
def test_a_shape_too_far_away_is_likely_mistyped(keys, code):
    assert codes(result(COMMON | keys)) == code


@pytest.mark.parametrize("rest", [[(-280, -7000)], [(-200, -100), (-212, -100), (-212, -7000)]])
def test_a_flush_edge_slightly_out_of_true_has_no_re_entrant_corner(rest):
    outline = shape([(-200, 0), *rest, (7000, -7000), (7000, 7000), (-200, 7000)])
    assert result(COMMON | {"outline": outline})["values"]["u"] == approx(1600, rel=0.01)


@pytest.mark.parametrize("method", ["sp63", "en1992-2004"])
def test_a_far_side_of_the_slab_changes_nothing_at_a_corner_with_an_opening(method):
    bars = {"unit": "mm", "class": "A500", "diameter": 8, "spacing": 100, "first_row": 80, "row_spacing": 60, "rows": 8}
    opening = {"unit": "mm", "x": 700, "y": -250, "cx": 300, "cy": 400}
    member = COMMON | {"method": method, "shear_reinforcement": bars, "openings": [opening]}
    by_gaps = result(member | {"edges": {"unit": "mm", "left": 800, "bottom": 850}})
    by_outline = result(member | {"outline": shape([(-1000, -1050), (7000, -1050), (7000, 7000), (-1000, 7000)])})
    assert (by_outline["verdict"], by_outline["utilization"]) == (by_gaps["verdict"], approx(by_gaps["utilization"]))
