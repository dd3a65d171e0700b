"""`select = true`, judged by giving its answer back as an explicit layout."""

import math
from itertools import product

import pytest
from building import result

from calcdoc.methods.shared.joint.search import first_that
from calcdoc.methods.shared.joint.stock import round_sizes

CROSS = {"layout": "cross", "width_x": "500 mm", "width_y": "500 mm"}
HOLE = {"x": "700 mm", "y": "100 mm", "cx": "300 mm", "cy": "300 mm"}


def joint(F, h0=180, c=400, bars=None, load=None, **rest):
    return {
        "support": {"cx": f"{c} mm", "cy": f"{c} mm"},
        "slab": {"h": f"{h0 + 40} mm", "h0": f"{h0} mm"},
        "concrete": {"class": "B25", "gamma_b1": 1.0},
        "shear_reinforcement": {"class": "A500", "select": True} | (bars or {}),
        "loads": [{"F": f"{F} kN"} | (load or {})],
    } | rest


def with_layout(member, *sizes, rows):
    keys = ("diameter", "spacing", "first_row", "row_spacing")
    bars = {key: value for key, value in member["shear_reinforcement"].items() if key != "select"}
    bars |= {key: f"{size} mm" for key, size in zip(keys, sizes, strict=True)} | {"rows": round(rows)}
    return member | {"shear_reinforcement": bars}


SOLVABLE = {
    "interior": joint(600, load={"Mx": "30 kN*m"}),
    "cross": joint(600, bars=CROSS),
    "cross at an edge": joint(300, bars=CROSS, edges={"left": "100 mm"}),
    "edge and opening": joint(280, edges={"left": "100 mm"}, openings=[HOLE]),
    "corner": joint(170, edges={"left": "50 mm", "top": "0 mm"}),
    "round": joint(500, support={"diameter": "400 mm"}),
    "wall end": joint(300, support={"wall_end": "top", "thickness": "200 mm"}),
    "footing": joint(2600, 400, load={"p": "200 kPa"}, footing={"cx": "3.6 m", "cy": "3.6 m"}),
    **{f"h0 {h0}": joint(round(6e-3 * (300 + h0) * h0), h0, 300) for h0 in (100, 110, 125, 140)},
    "raft": joint(19000, 1400, 800, load={"p": "300 kPa", "Mx": "900 kN*m"}),
    "loads": joint(0, loads=[{"F": "620 kN"}, {"F": "500 kN", "Mx": "90 kN*m"}, {"F": "600 kN", "gamma_b1": 0.9}]),
    "ixy": joint(480, method="sp63-ixy", openings=[HOLE], load={"My": "30 kN*m"}),
}


@pytest.mark.parametrize("name", SOLVABLE)
def test_the_choice_passes_as_a_given_layout_and_has_no_row_to_spare(name):
    member = SOLVABLE[name]
    chosen = result(member)
    sizes, rows = [chosen["values"][key] for key in ("d_sw", "s_w", "s_0", "s_r")], chosen["values"]["n_r"]
    given = result(with_layout(member, *sizes, rows=rows))
    assert chosen["verdict"] == given["verdict"] == "pass"
    assert chosen["utilization"] == pytest.approx(given["utilization"])
    assert result(with_layout(member, *sizes, rows=rows - 1))["verdict"] == "fail"


@pytest.mark.parametrize("F", [250, 330, 400])
def test_the_choice_is_the_lightest_of_the_stock(F):
    h0, c, masses = 130, 250, []
    for d, s, first, step, rows in product((8, 10, 12), (50, 75), (50, 60), (40,), range(2, 30)):
        distances = [first + row * step for row in range(rows)]
        concrete = 1.05 * h0 * 4 * (c + h0)
        steel = 0.8 * 300 * sum(at <= h0 for at in distances) * math.pi * d**2 / 4 / s * 4 * (c + h0)
        basic = min(concrete + steel, 2 * concrete) if steel >= concrete / 4 else concrete
        outer = 1.05 * h0 * 4 * (c + 2 * distances[-1] + h0)
        if min(basic, outer) >= F * 1e3 and distances[-1] >= 1.5 * h0:
            gaps = math.ceil((c + 2 * first) / s)  # of the grid, between the first rows
            count = (gaps - 1 + 2 * rows) ** 2 - (gaps - 1) ** 2
            masses.append(count * math.pi * d**2 / 4 * (h0 + 40) * 7850e-9)
    assert result(joint(F, h0, c))["values"]["m_sw"] == pytest.approx(min(masses))


def test_no_bars_are_chosen_where_the_concrete_is_enough():
    found = result(joint(300))
    assert (found["verdict"], found["utilization"]) == ("pass", pytest.approx(300 / (1.05e-3 * 2320 * 180)))
    assert "d_sw" not in found["values"]


IMPOSSIBLE = {
    "interior": lambda h0=180: joint(1300, h0),
    "corner": lambda h0=180: joint(500, h0, edges={"left": "0 mm", "top": "0 mm"}, openings=[HOLE | {"y": "-300 mm"}]),
    "raft": lambda h0=900: joint(21000, h0, 800),
    "cross": lambda h0=180: joint(1200, h0, bars=CROSS),
    "small pad": lambda h0=400: joint(2000, h0, footing={"cx": "1.3 m", "cy": "1.3 m"}),
}


@pytest.mark.parametrize("name", IMPOSSIBLE)
def test_where_no_layout_passes_the_least_depth_is_given(name):
    found = result(IMPOSSIBLE[name]())
    h0 = round(found["values"]["h0_req"])
    assert found["verdict"] == "fail"
    assert any("An effective depth of" in warning for warning in found["warnings"])
    assert result(IMPOSSIBLE[name](h0))["verdict"] == "pass"
    assert result(IMPOSSIBLE[name](h0 - 10))["verdict"] == "fail"


def test_no_depth_is_promised_where_the_contour_would_leave_the_pad():
    found = result(joint(4000, 400, footing={"cx": "0.9 m", "cy": "0.9 m"}))
    assert found["verdict"] == "fail"
    assert "h0_req" not in found["values"]


def test_the_search_finds_the_boundary_from_any_guess():
    for size, boundary, guess in product(range(9), range(10), range(-1, 11)):
        assert first_that(range(size), boundary.__le__, guess) == min(boundary, size)


def test_round_sizes():
    assert round_sizes(33.4, 50) == [40, 50]
    assert round_sizes(21, 29) == [25]
    assert round_sizes(50, 45) == []
