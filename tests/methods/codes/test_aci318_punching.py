"""Punching by ACI 318-19, against hand calculations in pounds and inches."""

import math
from itertools import pairwise, product

import numpy as np
import pytest
from building import printed_lines, project, result, trace
from calculator import assert_adds_up
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcdoc.engine.errors import InputError

PSI, INCH, ROOT = 4.4482216152605 / 645.16, 25.4, math.sqrt(4000)
BARS = {"f_yk": "60 ksi", "diameter": "0.5 in", "spacing": "7 in", "first_row": "4 in", "row_spacing": "4 in"}
STIRRUPS = BARS | {"rows": 16}
STUDS = STIRRUPS | {"anchorage": "headed"}
CROSS = {"layout": "cross", "width_x": "18 in", "width_y": "18 in"}


def load(F=100, Mx=0, My=0, **more):
    return {"F": f"{F} kip", "Mx": f"{Mx} kip*in", "My": f"{My} kip*in"} | more


def member(cx=20, cy=20, d=8, loads=None, options=None, **more):
    return {
        "method": "aci318-19",
        "support": {"cx": f"{cx} in", "cy": f"{cy} in"},
        "slab": {"h": f"{d + 2} in", "h0": f"{d} in"},
        "concrete": {"f_c": "4000 psi"},
        "loads": loads or [load()],
        "options": {"aci318-19": options or {}},
    } | more


def check(**keys):
    return result(member(**keys))


def psi(name, **keys):
    return check(**keys)["values"][name] / PSI


def test_a_small_force_leaves_the_reversed_stress_at_the_free_edge():
    b_1, b_2, d = 18.875, 21.75, 5.75
    c = b_1**2 / (2 * b_1 + b_2)
    J_c = 2 * (b_1 * d**3 / 12 + d * b_1**3 / 12 + b_1 * d * (b_1 / 2 - c) ** 2) + b_2 * d * c**2
    gamma_v, M_sc = 1 - 1 / (1 + 2 / 3 * math.sqrt(b_1 / b_2)), 560e3 - 1e3 * (b_1 - 8 - c)
    found = check(cx=16, cy=16, d=d, edges={"left": "0 in"}, loads=[load(1, 560)])
    reversed_stress = gamma_v * M_sc * (b_1 - c) / J_c - 1e3 / ((2 * b_1 + b_2) * d)
    assert found["values"]["v_u"] / PSI == pytest.approx(reversed_stress)
    assert found["verdict"] == "fail"


def entries(loaded, name):
    """The values of a step on the inner section and on the outer."""
    workings = trace(loaded, "steps").members[0].results[0].workings
    items = (item for working in workings for part in working.parts for item in part.items)
    return [item.value for item in items if getattr(item, "name", "") == name]


def peak(sides, d, V, Mx, My, b_x, b_y, cubed=False, less=0):
    """The greatest stress in psi, by summing over short pieces."""
    shares = (np.arange(4000) + 0.5)[:, None] / 4000
    sides = np.array(sides, dtype=float)
    points = np.vstack([a + shares * (b - a) for a, b in sides])
    areas = np.repeat([math.dist(a, b) * d / 4000 for a, b in sides], 4000)
    centre = areas @ points / areas.sum()
    J = (points - centre).T * areas @ (points - centre)
    J += cubed * np.diag(np.abs(sides[:, 1] - sides[:, 0]).sum(axis=0)) * d**3 / 12
    gamma_v = 1 - 1 / (1 + 2 / 3 * np.sqrt([max(b_x / b_y - less, 0), b_y / b_x]))
    slope = np.linalg.solve(J, gamma_v * (np.array([Mx, My]) - V * centre))
    return 1000 * np.abs(V / areas.sum() + (sides.reshape(-1, 2) - centre) @ slope).max()


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({}, 4),
        ({"cx": 10, "cy": 40}, 3),
        ({"cx": 60, "cy": 60}, 2 + 40 * 8 / 272),
        ({"cx": 60, "cy": 60, "edges": {"left": "0 in"}}, 2 + 30 * 8 / 196),
        ({"cx": 60, "cy": 60, "edges": {"left": "0 in", "top": "0 in"}}, 2 + 20 * 8 / 128),
        ({"d": 30}, 4 * math.sqrt(0.5)),
        ({"d": 30, "footing": {"cx": "10 ft", "cy": "10 ft"}}, 4),
        ({"concrete": {"f_c": "14000 psi"}}, 400 / ROOT),
        ({"concrete": {"f_c": "4000 psi", "kind": "light"}, "options": {"lambda": 0.75}}, 3),
        ({"support": {"wall_end": "right", "thickness": "10 in"}}, 2),
        ({"support": {"unit": "in", "points": [[0, 0], [32, 24], [26, 32], [-6, 8]]}}, 3),
        ({"shear_reinforcement": STIRRUPS}, 2),
        ({"shear_reinforcement": STUDS}, 3),
        ({"shear_reinforcement": STUDS | {"rows": 30}, "cx": 8, "cy": 64}, 2.5),
        ({"shear_reinforcement": STIRRUPS | {"rows": 60}, "d": 30}, 2),
        ({"shear_reinforcement": STIRRUPS | {"rows": 60, "spacing": "40 in"}, "d": 30}, 2 * math.sqrt(0.5)),
    ],
)
def test_v_c(keys, factor):
    assert psi("v_c", **keys) == pytest.approx(factor * ROOT)


@pytest.mark.parametrize(
    ("cx", "cy", "d", "factor"),
    [
        (20, 20, 8, 0.33),
        (10, 40, 8, 0.255),
        (60, 60, 8, 0.083 * (2 + 320 / 272)),
        (20, 20, 20, 0.33 * (2 / 3.032) ** 0.5),
    ],
)
def test_si_constants(cx, cy, d, factor):
    found = check(cx=cx, cy=cy, d=d, concrete={"f_c": "36 MPa"}, options={"constants": "si"})
    assert found["values"]["v_c"] == pytest.approx(6 * factor)


@pytest.mark.parametrize(("Mx", "My"), [(0, 0), (900, 300), (-900, 300), (2500, -700)])
def test_stress_at_an_edge_a_corner_and_an_opening(Mx, My):
    loads = [load(40, Mx, My)]
    edge = [((-10, -14), (14, -14)), ((14, -14), (14, 14)), ((14, 14), (-10, 14))]
    assert psi("v_u", loads=loads, edges={"left": "0 in"}) == pytest.approx(peak(edge, 8, 40, Mx, My, 24, 28, True))
    corner = [((14, -10), (14, 14)), ((14, 14), (-10, 14))]
    assert psi("v_u", loads=loads, edges={"left": "0 in", "bottom": "0 in"}) == pytest.approx(
        peak(corner, 8, 40, Mx, My, 24, 24, True)
    )
    path = [(14, 7), (14, 14), (-14, 14), (-14, -14), (14, -14), (14, 0)]
    opening = {"x": "25 in", "y": "5 in", "cx": "10 in", "cy": "10 in"}
    assert psi("v_u", loads=loads, openings=[opening]) == pytest.approx(
        peak(list(pairwise(path)), 8, 40, Mx, My, 28, 28)
    )


def test_a_drawn_circle():
    circle = {"unit": "in", "elements": [{"centre": [0, 0], "radius": 20, "start": "0 deg", "end": "360 deg"}]}
    expected = 100e3 / (2 * math.pi * 20 * 8) + 0.4 * 500e3 / (math.pi * 20**2 * 8)
    assert psi("v_u", contour=circle, loads=[load(100, 300, -400)]) == pytest.approx(expected)


@pytest.mark.parametrize(("gap", "b_o"), [(39.9, 112 - 28 * 5 / 49.9), (40.1, 112)])
def test_an_opening_counts_within_4h(gap, b_o):
    opening = {"x": f"{15 + gap} in", "y": "0 in", "cx": "10 in", "cy": "10 in"}
    assert check(openings=[opening])["values"]["u"] / INCH == pytest.approx(b_o)


@pytest.mark.parametrize(("gap", "b_o"), [(0, 76), (10, 96), (19, 112), (200, 112)])
def test_the_section_runs_to_an_edge_only_if_that_shortens_it(gap, b_o):
    assert check(edges={"left": f"{gap} in"})["values"]["u"] / INCH == pytest.approx(b_o)


def test_a_round_column_is_a_square_and_its_edge_stays():
    side, round_ = 10 * math.sqrt(math.pi), {"diameter": "20 in"}
    assert check(support=round_)["values"]["u"] / INCH == pytest.approx(4 * (side + 8))
    at_edge = check(support=round_, edges={"left": "0 in"})
    assert at_edge["values"]["u"] / INCH == pytest.approx(side + 8 + 2 * (10 + side / 2 + 4))


def test_pressure_inside_an_edge_section_relieves_force_and_moment():
    relief = 5 * 24 * 28 / 144  # kip, 2 in from the column's centroid
    edge = [((-10, -14), (14, -14)), ((14, -14), (14, 14)), ((14, 14), (-10, 14))]
    assert psi("v_u", edges={"left": "0 in"}, loads=[load(p="5 ksf")]) == pytest.approx(
        peak(edge, 8, 100 - relief, -2 * relief, 0, 24, 28, True)
    )


def test_bars_and_their_limits():
    loads = [load(200)]
    v_s = 16 * math.pi / 16 * 60_000 / (112 * 4)
    for bars, v_c, limit in ((STIRRUPS, 2, 6), (STUDS, 3, 8)):
        values = check(shear_reinforcement=bars | {"f_yk": "80 ksi"}, loads=loads)["values"]
        assert values["k"] == pytest.approx(200e3 / 896 / 0.75 / (v_c * ROOT + v_s))
        assert values["k_max"] == pytest.approx(200e3 / 896 / 0.75 / (limit * ROOT))


@pytest.mark.parametrize(("layout", "width", "corner"), [({}, 20, 12), (CROSS, 18, 13)])
def test_the_outer_section_is_an_octagon(layout, width, corner):
    b_o = 4 * width + 4 * corner * math.sqrt(2) + 16 * 4 * math.tan(math.pi / 8)
    found = check(shear_reinforcement=STUDS | layout | {"rows": 3})
    assert found["utilization"] == pytest.approx(100e3 / (b_o * 8) / (0.75 * 2 * ROOT))


def outer_stress_at_a_corner(rows, V, Mx, My, less):
    far, near = 14 + 4 * rows, 10 + 4 * math.tan(math.pi / 8)
    path = [(far, -10), (far, near), (near, far), (-10, far)]
    path = [((x + y) / math.sqrt(2), (y - x) / math.sqrt(2)) for x, y in path]
    b_x, b_y = np.ptp(path, axis=0)
    return peak(list(pairwise(path)), 8, V, (Mx + My) / math.sqrt(2), (My - Mx) / math.sqrt(2), b_x, b_y, less=less)


def corner(rows, *actions):
    bars = STUDS | {"rows": rows, "diameter": "0.75 in"}
    return member(edges={"left": "0 in", "bottom": "0 in"}, shear_reinforcement=bars, loads=[load(*actions)])


@pytest.mark.parametrize("rows", [3, 16])
def test_the_outer_section_at_a_corner_is_worked_in_its_principal_axes(rows):
    v_u = outer_stress_at_a_corner(rows, 30, 400, 100, less=0.2)
    assert entries(project(corner(rows, 30, 400, 100)), "v_u")[1] / PSI == pytest.approx(v_u, rel=1e-5)


@pytest.mark.parametrize(("V", "warned"), [(8, False), (30, True)])
def test_a_pass_that_rests_on_the_guide_is_warned_of(V, warned):
    ratio = outer_stress_at_a_corner(16, V, 0, 0, less=0) / (0.75 * 2 * ROOT)
    found = result(corner(16, V, 0, 0))
    assert (found["verdict"], ratio > 1) == ("pass", warned)
    assert [f"ratio is {ratio:.3f}" in warning for warning in found["warnings"]] == [True] * warned
    for line in printed_lines(project(corner(16, V, 0, 0))):
        assert_adds_up(line, "en")


def test_bars_can_be_chosen_at_a_corner():
    keys = {"edges": {"left": "0 in", "top": "0 in"}, "loads": [load(50, 600, -600)]}
    assert check(**keys)["verdict"] == "fail"
    assert check(**keys, shear_reinforcement={"f_yk": "60 ksi", "select": True})["verdict"] == "pass"


def test_an_arm_toward_the_open_side_does_not_count():
    bars = STUDS | CROSS | {"rows": 2, "diameter": "0.2 in", "spacing": "18 in"}
    assert entries(project(member(shear_reinforcement=bars, edges={"left": "10 in"})), "n_w") == [6]


@pytest.mark.parametrize(
    ("keys", "bars", "words"),
    [
        ({}, STUDS | {"first_row": "4.1 in"}, "first row"),
        ({}, STIRRUPS | {"row_spacing": "4.1 in"}, "rows are at most"),
        ({}, STUDS | {"row_spacing": "6.1 in"}, "rows are at most"),
        ({"loads": [load(260)]}, STUDS | {"row_spacing": "6 in"}, "rows are at most"),
        ({}, STIRRUPS | {"spacing": "16.1 in"}, "bars of a row"),
        ({}, STIRRUPS | {"diameter": "0.625 in"}, "16 bar"),
        ({}, STUDS | {"diameter": "0.25 in"}, "minimum area"),
        ({}, STUDS | CROSS | {"width_x": "4 in", "width_y": "4 in"}, "arms are"),
        ({"d": 5.9}, STIRRUPS | {"diameter": "9 mm", "first_row": "2 in", "row_spacing": "2 in"}, "deep enough"),
    ],
)
def test_detailing(keys, bars, words):
    found = check(shear_reinforcement=bars, **keys)
    assert (found["verdict"], [words in warning for warning in found["warnings"]]) == ("fail", [True])
    assert found["utilization"] < 1


@pytest.mark.parametrize(
    "keys",
    [
        {"concrete": {"f_c": "4000 psi", "kind": "light"}},
        {"footing": {"cx": "24 in", "cy": "60 in"}},
        {"loads": [load(10, p="5 ksf")]},
        {"shear_reinforcement": STUDS | CROSS | {"width_x": "29 in"}},
        {"edges": {"left": "0 in", "top": "0 in", "bottom": "0 in"}},
    ],
)
def test_out_of_scope(keys):
    assert check(**keys)["verdict"] == "not_applicable"


def test_the_area_of_a_radial_line_is_refused():
    with pytest.raises(InputError, match="whole perimeter"):
        check(shear_reinforcement={"f_yk": "60 ksi", "A_sw": "100 mm^2", "spacing": "4 in"})


@pytest.mark.parametrize("bars", [False, STUDS | {"rows": 4}])
def test_mirrored_and_turned(bars):
    def ratio(**keys):
        return check(**keys, **({"shear_reinforcement": bars} if bars else {}))["utilization"]

    first = ratio(cx=30, edges={"left": "2 in", "top": "0 in"}, loads=[load(50, 400, 150)])
    assert ratio(cx=30, edges={"right": "2 in", "top": "0 in"}, loads=[load(50, -400, 150)]) == pytest.approx(first)
    assert ratio(cy=30, edges={"bottom": "2 in", "left": "0 in"}, loads=[load(50, -150, 400)]) == pytest.approx(first)
    turned = {"cx": "30 in", "cy": "20 in", "angle": f"{math.degrees(math.atan2(3, 4))} deg"}
    assert ratio(support=turned, loads=[load(50, 260, 320)]) == pytest.approx(ratio(cx=30, loads=[load(50, 400, 100)]))


def test_many_loads_and_moments_without_a_sign():
    edges = {"left": "0 in", "bottom": "3 in"}
    loads = [load(40, *moments) for moments in product((500, -500), (200, -200))]
    worst = max(check(edges=edges, loads=[each])["utilization"] for each in loads)
    unsigned = {"F": "40 kip", "Mx_below": "500 kip*in", "My_above": "200 kip*in"}
    for given_loads in (loads, [unsigned], [unsigned | {"F": "39 kip"}, unsigned]):
        assert check(edges=edges, loads=given_loads)["utilization"] == pytest.approx(worst)


def test_a_moment_without_force_is_checked():
    assert psi("v_u", loads=[load(0, -1000)]) == pytest.approx(0.4e6 * 14 / (8 * 28**3 * 2 / 3 + 28 * 8**3 / 6))


def test_input_units_do_not_matter():
    metric = {
        "support": {"cx": "50.8 cm", "cy": "0.508 m"},
        "slab": {"h0": "304.8 mm"},
        "concrete": {"f_c": f"{4000 * PSI} MPa"},
        "loads": [{"F": "444.82216152605 kN"}],
    }
    assert check(**metric)["utilization"] == pytest.approx(check(d=12)["utilization"])


@pytest.mark.parametrize(
    "bars", [{"f_yk": "60 ksi"}, {"class": "A500"}, {"f_yk": "51 ksi", "anchorage": "headed"} | CROSS]
)
def test_chosen_bars_pass_when_typed_in(bars):
    loads = [load(180, 400)]
    assert check(loads=loads)["verdict"] == "fail"
    chosen = check(loads=loads, shear_reinforcement=bars | {"select": True})
    names = {"diameter": "d_sw", "spacing": "s_w", "first_row": "s_0", "row_spacing": "s_r"}
    typed = bars | {key: f"{chosen['values'][name]} mm" for key, name in names.items()}
    rows = round(chosen["values"]["n_r"])
    assert chosen["verdict"] == check(loads=loads, shear_reinforcement=typed | {"rows": rows})["verdict"] == "pass"
    assert check(loads=loads, shear_reinforcement=typed | {"rows": rows - 1})["verdict"] == "fail"


def amount(low, high, unit="in"):
    return st.integers(low * 10, high * 10).map(lambda tenths: f"{tenths / 10} {unit}")


def table(optional=None, **keys):
    drawn = {key: each if isinstance(each, st.SearchStrategy) else st.just(each) for key, each in keys.items()}
    return st.fixed_dictionaries(drawn, optional=optional)


SIZE, MOMENT, FORCE = amount(10, 36), amount(-150, 150, "kip*ft"), amount(0, 300, "kip")
UNIFORM = st.sampled_from([STUDS | {"rows": 3}, STIRRUPS])
AROUND = {
    "edges": table({"bottom": amount(0, 30)}, left=amount(0, 30)),
    "openings": st.lists(table(x=amount(40, 60), y=amount(0, 30), diameter=amount(4, 20)), min_size=1, max_size=1),
}
ARC = {"unit": "in", "elements": [{"centre": [0, 0], "radius": 30, "start": "-100 deg", "end": "130 deg"}]}
KINDS = st.one_of(
    table(
        AROUND | {"shear_reinforcement": UNIFORM | st.just(STUDS | CROSS)},
        support=table(cx=SIZE, cy=SIZE) | table(diameter=SIZE),
    ),
    table(
        AROUND | {"shear_reinforcement": UNIFORM},
        support=table(cx=SIZE, cy=SIZE, angle=amount(-90, 90, "deg"))
        | table(unit="in", points=[[0, 0], [24, 0], [24, 8], [8, 8], [8, 20], [0, 20]]),
    ),
    table({"shear_reinforcement": UNIFORM}, support=table(wall_end="right", thickness=amount(6, 16))),
    table(footing=table(cx=amount(40, 120), cy=amount(40, 120))),
    table(contour=ARC),
)
LOADS = st.lists(
    table({"p": amount(0, 3, "ksf"), "Mx": MOMENT, "My": MOMENT}, F=FORCE)
    | table(N_below=amount(300, 500, "kip"), N_above=FORCE, Mx_below=MOMENT, My_above=MOMENT),
    min_size=1,
    max_size=2,
)


@settings(
    max_examples=50, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=["generate"]
)
@given(
    KINDS,
    LOADS,
    st.integers(5, 16),
    st.sampled_from(["si", "inch-pound"]),
    st.sampled_from(["en", "ru"]),
    st.sampled_from(["si", "mkgf", "us"]),
)
def test_every_printed_line_adds_up(kind, loads, d, constants, language, units):
    loaded = project(member(d=d, loads=loads, options={"constants": constants}, **kind), language=language, units=units)
    assert sum(assert_adds_up(line, language) for line in printed_lines(loaded)) > 0
    assert trace(loaded).members[0].results[0].workings  # the drawings can be made too
