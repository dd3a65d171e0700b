"""Wall corners by SP 430, figure 6.2, and walls by the practice of Eurocode 2 and the Model Code."""

import math
import random

import pytest
from building import project, result

import calcdoc

CORNERS = {"bottom_left": (1, 1), "bottom_right": (-1, 1), "top_left": (1, -1), "top_right": (-1, -1)}
DIAGONAL = math.hypot(200, 250)
BARS = {
    "class": "A500",
    "diameter": "8 mm",
    "spacing": "60 mm",
    "first_row": "60 mm",
    "row_spacing": "60 mm",
    "rows": 5,
}
FOREIGN = {
    "slab": {"h": "220 mm", "h0": "180 mm", "mu": "1 %", "span_x": "6 m", "span_y": "6 m"},
    "concrete": {"f_ck": "30 MPa", "aggregate": "16 mm"},
    "steel": {"f_yk": "500 MPa"},
}


def corner(side="bottom_left", force="200 kN", **keys):
    return {
        "slab": {"h": "220 mm", "h0": "180 mm"},
        "concrete": {"class": "B25", "gamma_b1": 1.0},
        "support": {"wall_corner": side, "thickness_x": "200 mm", "thickness_y": "250 mm"},
        "loads": [{"F": force}],
    } | keys


def by_hand(length, force=200e3):
    return force / (1.05 * length * 180)


def codes(found):
    return [remark["code"] for remark in found["remarks"]]


@pytest.mark.parametrize("side", CORNERS)
def test_the_contour_of_figure_6_2(side):
    # OpenCS's test of this figure has the same inputs: u = 1220.2 mm and 0.867.
    found = result(corner(side))
    assert found["values"]["u"] == pytest.approx(1220.2, abs=0.05)
    assert (found["verdict"], found["utilization"]) == ("pass", pytest.approx(0.867, abs=5e-4))


def test_a_moment_and_a_pressure_are_left_out_with_warnings():
    found = result(corner(loads=[{"F": "200 kN", "Mx": "30 kN*m", "p": "100 kPa"}]))
    assert found["utilization"] == pytest.approx(by_hand(900 + DIAGONAL))
    assert {"corner-moments", "relief-not-used"} <= set(codes(found))


@pytest.mark.parametrize(
    ("edges", "length"),
    [
        ({"left": "0 mm"}, 360 + DIAGONAL),
        ({"bottom": "200 mm"}, 560 + DIAGONAL),
        ({"left": "0 mm", "bottom": "0 mm"}, DIAGONAL),
        ({"left": "300 mm", "bottom": "250 mm"}, 210 + 160 + DIAGONAL),
        ({"left": "2 m", "bottom": "2 m"}, 900 + DIAGONAL),
    ],
)
def test_free_edges_shorten_the_outer_legs(edges, length):
    assert result(corner(edges=edges))["utilization"] == pytest.approx(by_hand(length))


@pytest.mark.parametrize(("side", "signs"), CORNERS.items())
def test_a_shaft_inside_the_corner_takes_the_diagonal(side, signs):
    shaft = {"x": f"{signs[0] * 1250} mm", "y": f"{signs[1] * 1200} mm", "cx": "2 m", "cy": "2 m"}
    assert result(corner(side, openings=[shaft]))["utilization"] == pytest.approx(by_hand(900))


def test_an_opening_casts_its_shadow_from_the_crossing_of_the_axes():
    # From (125, 100), the tangents through (25, -400) and (225, -400) meet the leg at y = -90.
    hole = {"x": "125 mm", "y": "-500 mm", "cx": "200 mm", "cy": "200 mm"}
    assert result(corner(openings=[hole]))["utilization"] == pytest.approx(by_hand(900 + DIAGONAL - 200 * 190 / 500))


def test_an_outline_gives_what_the_gaps_do():
    points = [["-100 mm", "-3 m"], ["9 m", "-3 m"], ["9 m", "9 m"], ["-100 mm", "9 m"]]
    outline = {"points": [{"x": x, "y": y} for x, y in points]}
    assert result(corner(outline=outline))["utilization"] == pytest.approx(by_hand(460 + DIAGONAL))


def test_with_bars_the_outer_contour_governs():
    # The last row is 300 mm from the faces, so each leg is that much longer.
    found = result(corner(force="330 kN", shear_reinforcement=BARS))
    assert found["utilization"] == pytest.approx(by_hand(1500 + DIAGONAL, 330e3))


def test_bars_are_chosen():
    found = result(corner(force="330 kN", shear_reinforcement={"class": "A500", "select": True}))
    assert found["verdict"] == "pass"
    assert result(corner(force="330 kN"))["verdict"] == "fail"


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"edges": {"right": "1 m"}}, "edges.right"),
        ({"openings": [{"x": "300 mm", "y": "0 mm", "diameter": "200 mm"}]}, "openings.1"),
    ],
)
def test_what_cannot_stand_at_the_corner_is_refused(keys, key):
    with pytest.raises(calcdoc.InputError, match=key):
        calcdoc.calculate(project(corner(**keys)))


def _eurocode(beta, length, force=200e3):
    return beta * force / (length * 180) / (0.12 * 2 * (100 * 0.01 * 30) ** (1 / 3))


def test_eurocode_at_a_corner():
    found = result(corner(method="en1992-2004", **FOREIGN))
    assert found["utilization"] == pytest.approx(_eurocode(1.2, 3 * 180 + math.pi * 180))


@pytest.mark.parametrize(("thickness", "straight"), [(200, 600), (400, 400 + 540), (700, 540 + 540)])
def test_eurocode_at_an_end(thickness, straight):
    end = {"wall_end": "top", "thickness": f"{thickness} mm"}
    found = result(corner(method="en1992-2004", support=end, **FOREIGN))
    assert found["utilization"] == pytest.approx(_eurocode(1.35, straight + 2 * math.pi * 180))


def test_the_model_code_at_a_corner():
    values = result(corner(method="mc2010", **FOREIGN))["values"]
    assert values["b_0"] == pytest.approx(0.75 * (3 * 180 + math.pi * 180 / 4))


@pytest.mark.parametrize("method", ["en1992-2004", "mc2010"])
@pytest.mark.parametrize(
    "keys",
    [
        {"openings": [{"x": "125 mm", "y": "-500 mm", "diameter": "200 mm"}]},
        {"loads": [{"F": "200 kN", "Mx": "60 kN*m"}]},
    ],
)
def test_an_opening_or_a_moment_is_worse_in_the_foreign_codes(method, keys):
    plain, worse = (result(corner(method=method, **FOREIGN | more)) for more in ({}, keys))
    assert worse["utilization"] > plain["utilization"]


@pytest.mark.parametrize("method", ["en1992-2004", "mc2010"])
def test_a_flush_edge_leaves_the_foreign_codes_one_straight_line(method):
    found = result(corner(method=method, force="50 kN", edges={"left": "0 mm"}, **FOREIGN))
    assert found["verdict"] == "not_applicable"


def test_eurocode_at_a_corner_near_an_edge():
    # One leg runs on to the edge, and the cantilever is cut where the other would end.
    found = result(corner(method="en1992-2004", edges={"left": "400 mm"}, **FOREIGN))
    assert found["utilization"] == pytest.approx(_eurocode(1.5, 270 + 400 + 40))


@pytest.mark.parametrize("method", ["aci318-19", "filatov2021"])
def test_a_method_with_no_rule_says_so(method):
    assert result(corner(method=method, **FOREIGN))["verdict"] == "not_applicable"


def _random_corner(seed, method, side, swapped=False, noise=0.0):
    """A corner with edges, openings and bars, laid to any side; `swapped` exchanges x and y."""
    draw, shake = random.Random(seed), random.Random(1)
    signs, order = CORNERS[side], -1 if swapped else 1

    def place(x, y):
        pair = zip("xy", signs, (x, y)[::order], strict=True)
        return {axis: f"{sign * at + shake.uniform(-noise, noise)} mm" for axis, sign, at in pair}

    walls = [f"{draw.choice([160, 200, 300, 500])} mm" for _ in "xy"][::order]
    left, bottom = (-draw.choice([5, 150, 400, 4000, 4000]) for _ in "xy")
    holes = [(draw.uniform(650, 1200), draw.uniform(650, 1200)), (draw.uniform(0, 800), -draw.uniform(120, 900))]
    keys = {
        "method": method,
        "support": {"wall_corner": side, "thickness_x": walls[0], "thickness_y": walls[1]},
        "outline": {"points": [place(*at) for at in ((left, bottom), (9e3, bottom), (9e3, 9e3), (left, 9e3))]},
        "openings": [
            place(*at) | {"diameter": "150 mm"} for at in holes if draw.random() < 0.6 and at[1] > bottom + 99
        ],
        **FOREIGN,
    }
    if not method.startswith(("en", "mc")):
        keys |= {"concrete": {"class": "B25"}, "steel": {"class": "A500"}}
    return corner(**keys | ({"shear_reinforcement": BARS} if draw.random() < 0.4 else {}))


@pytest.mark.parametrize("method", ["sp63", "sp63-ixy", "budarin2025", "en1992-2004", "mc2010"])
@pytest.mark.parametrize("seed", range(8))
def test_turning_mirroring_and_shaking_change_nothing(method, seed):
    plain = result(_random_corner(seed, method, "bottom_left"))
    for side, swapped in (("top_right", False), ("bottom_right", True), ("top_left", False)):
        turned = result(_random_corner(seed, method, side, swapped))
        assert (turned["verdict"], turned["utilization"]) == (plain["verdict"], pytest.approx(plain["utilization"]))
    shaken = result(_random_corner(seed, method, "bottom_left", noise=1.0))
    assert (shaken["utilization"] or 0) == pytest.approx(plain["utilization"] or 0, rel=0.02)
