"""Each rule of SP 63 against a calculation in plain numbers, in N and mm."""

import math
from itertools import product

import numpy as np
import pytest
from building import result, results
from pytest import approx

from calcdoc.cli import main

# A 400 x 400 column and h0 = 200: a square contour of side 600.
U, W, RH = 2400, 4 * 600**2 / 3, 1.05 * 200
F_B, M_B = RH * U / 1e3, RH * W / 1e6
# With a free edge at the left face: legs of 500 from x = -200 to 300, and a side of 600.
EDGE = {"left": "0 mm"}
U_E = 1600
X_C = (1000 * 50 + 600 * 300) / U_E
I_E = 2 * 500**3 / 12 + 1000 * (50 - X_C) ** 2 + 600 * (300 - X_C) ** 2
SIGNED = {"eccentricity": "signed"}
CROSS = {"layout": "cross", "width_x": "300 mm", "width_y": "400 mm"}
HOLE = {"x": "500 mm", "y": "500 mm", "cx": "250 mm", "cy": "250 mm"}


def load(**values):
    units = {"F": "kN", "N": "kN", "M": "kN*m", "p": "kPa"}
    return {key: f"{value} {units[key[0]]}" if key[0] in units else value for key, value in values.items()}


def joint(*loads, options=None, **rest):
    return {
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h": "240 mm", "h0": "200 mm"},
        "concrete": {"class": "B25", "gamma_b1": 1.0},
        "loads": list(loads) or [load(F=300)],
        "options": {rest.get("method", "sp63"): options or {}},
    } | rest


def work(*loads, **rest):
    return result(joint(*loads, **rest))


def bars(rows=10, **sizes):
    sizes = {"diameter": 8, "spacing": 100, "first_row": 80, "row_spacing": 60} | sizes
    return {"class": "A500", "rows": rows} | {key: f"{size} mm" for key, size in sizes.items()}


def says(found, words):
    return any(words in warning for warning in found["warnings"])


CLASSES = (10, 12.5, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100)
R_BT = (0.56, 0.66, 0.75, 0.9, 1.05, 1.15, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.1, 2.15, 2.2)


@pytest.mark.parametrize(
    ("concrete", "R_bt"),
    [
        *(({"class": f"B{B}"}, 0.9 * R) for B, R in zip(CLASSES, R_BT, strict=True)),
        ({"class": "В25", "kind": "fine"}, 0.8 * 0.9 * 1.05),
        ({"class": "B25", "kind": "light", "gamma_b1": 1.0}, 0.8 * 1.05),
        ({"R_bt": "1.2 MPa", "kind": "light"}, 1.2),
    ],
)
def test_concrete(concrete, R_bt):
    assert work(concrete=concrete)["utilization"] == approx(300e3 / (R_bt * U * 200))


@pytest.mark.parametrize(("name", "R"), {"A240": 170, "A400": 280, "А500С": 300, "A600": 300, "B500": 300}.items())
def test_steel(name, R):
    found = work(shear_reinforcement={"class": name, "A_sw": "50 mm^2", "spacing": "100 mm"})
    assert found["values"]["q_sw"] == approx(R / 2)


def test_each_load_has_its_own_duration():
    found = work(load(F=400), load(F=380, gamma_b1=0.9, name="long"), load(F=410, gamma_b1=1.0))
    assert (found["load"], found["utilization"]) == ("long", approx(380 / 0.9 / F_B))


def test_depth_is_the_mean():
    assert work(slab={"h0x": "210 mm", "h0y": "190 mm"})["utilization"] == approx(300 / F_B)


@pytest.mark.parametrize("share", [0.5, 1.0])
def test_share_of_the_moments(share):
    found = work(load(F=300, Mx=12, My=-8), options={"moment_share": share})
    assert found["utilization"] == approx(300 / F_B + share * 20 / M_B)


@pytest.mark.parametrize(("F", "M", "warned"), [(300, 40, False), (300, 60, True), (400, 60, False)])
def test_the_cap_is_on_the_sum_and_warns_only_without_R_b(F, M, warned):
    found = work(load(F=F, Mx=M, My=M))
    assert found["utilization"] == approx(1.5 * F / F_B)
    assert found["values"]["k_uncapped"] == approx(F / F_B + M / M_B)
    assert not says(found, "only by the cap")  # the strip of 8.1.46 answers for the moment
    assert says(work(load(F=F, Mx=M, My=M), concrete={"R_bt": "1.05 MPa"}), "only by the cap") == warned


@pytest.mark.parametrize(
    ("given", "options", "M", "arm"),
    [
        ({"Mx": 20}, {}, 10 + X_C / 10, 200 + X_C),
        ({"Mx": -20}, {}, 10 + X_C / 10, 200 + X_C),
        ({"Mx": 20}, SIGNED, 10 - X_C / 10, 200 + X_C),
        ({"M_about_y": -20}, SIGNED, 10 - X_C / 10, 200 + X_C),
        ({"Mx": 20}, SIGNED | {"modulus": "stressed"}, 10 - X_C / 10, 200 + X_C),
        ({"Mx": 40}, SIGNED | {"modulus": "stressed"}, 20 - X_C / 10, 300 - X_C),
        ({"Mx_below": 25, "Mx_above": -15}, SIGNED | {"modulus": "stressed"}, 20 + X_C / 10, 200 + X_C),
    ],
)
def test_eccentricity_and_modulus(given, options, M, arm):
    values = work(load(F=100, **given), edges=EDGE, options=options)["values"]
    assert (values["M_x_c"], values["W_bx"]) == approx((M, I_E / arm))
    assert values["k_M"] == approx(abs(M) * 1e6 / (RH * I_E / arm))


def test_other_ways_to_give_a_load():
    found = work(load(N_below=900, N_above=800, M_about_x=20), edges={"bottom": "0 mm"}, options=SIGNED)
    assert (found["values"]["F"], found["values"]["M_y_c"]) == approx((100, 10 - X_C / 10))


@pytest.mark.parametrize(("ratio", "gain"), [(0.249, 1), (0.251, 1.251), (0.9, 1.9), (1.7, 2)])
def test_threshold_and_cap_of_the_steel(ratio, gain):
    steel = {"R_sw": "300 MPa", "A_sw": f"{ratio * RH / 0.8 / 3} mm^2", "spacing": "100 mm"}
    found = work(load(F=400, Mx=20, My=10), shear_reinforcement=steel)
    assert found["utilization"] == approx((400 / F_B + 15 / M_B) / gain)


@pytest.mark.parametrize(("first", "step", "rows", "within"), [(80, 60, 10, 3), (90, 60, 10, 2), (80, 30, 2, 2)])
def test_only_rows_within_h0_count(first, step, rows, within):
    found = work(shear_reinforcement=bars(rows, first_row=first, row_spacing=step))
    assert found["values"]["A_sw"] == approx(within * math.pi * 16)


def test_a_cross_counts_where_its_arms_cross_the_contour():
    q = 300 * 3 * math.pi * 16 / 120
    I_x, I_y = 2 * 300**3 / 12 + 800 * 300**2, 2 * 400**3 / 12 + 600 * 300**2
    M_x, M_y = (M_B + min(0.8 * q * I / 300e6, M_B) for I in (I_x, I_y))
    found = work(load(F=600, Mx=40, My=20), shear_reinforcement=bars(16, spacing=120) | CROSS)
    assert found["utilization"] == approx(600 / (F_B + 0.8 * q * 1.4) + 20 / M_x + 10 / M_y)


@pytest.mark.parametrize("width", [610, 3000])
def test_wide_arms_do_not_reinforce_the_sides_between_them(width):
    layout = bars(16) | CROSS | {"width_x": f"{width} mm", "width_y": "100 mm"}
    # Two whole sides; of the other two, the narrow arms and the 100 mm at each end that is past the faces.
    assert work(load(F=700), shear_reinforcement=layout)["values"]["u_sw"] == approx(2 * 600 + 2 * (100 + 2 * 100))


def test_a_cross_wholly_in_shadow_gives_nothing():
    holes = [
        {"x": f"{x} mm", "y": f"{y} mm", "diameter": "300 mm"} for x, y in [(600, 0), (-600, 0), (0, 600), (0, -600)]
    ]
    found = work(openings=holes, shear_reinforcement=bars(30) | CROSS | {"width_x": "100 mm", "width_y": "100 mm"})
    assert found["utilization"] == approx(300e3 / RH / (U - 8 * 300 * math.tan(math.asin(0.25))))


@pytest.mark.parametrize("angle", [0, 90, -90, 270, 450, 990])
def test_a_cross_allows_a_support_turned_by_right_angles(angle):
    support = {"cx": "400 mm", "cy": "400 mm", "angle": f"{angle} deg"}
    assert work(support=support, shear_reinforcement=bars() | CROSS)["values"]["u_sw"] == approx(1400)


def test_the_outer_contour():
    strong = bars(5, diameter=12)  # the last row at 320, the contour at 420
    assert work(load(F=900), shear_reinforcement=strong | {"rows": 2})["utilization"] == approx(900e3 / RH / 3520)
    octagon = 2 * 300 + 2 * 400 + 4 * math.hypot(620 - 150, 620 - 200)
    assert work(load(F=800), shear_reinforcement=strong | CROSS)["utilization"] == approx(800e3 / RH / octagon)
    relieved = work(load(F=900, p=50), shear_reinforcement=strong | {"rows": 2})
    assert relieved["utilization"] == approx((900 - 50 * 0.88**2) * 1e3 / RH / 3520)


@pytest.mark.parametrize(("F", "extent"), [(520, 300), (1005, 300)])
def test_without_rows_the_check_is_incomplete(F, extent):
    found = work(load(F=F), shear_reinforcement={"class": "A500", "A_sw": "200 mm^2", "spacing": "100 mm"})
    assert (found["verdict"], found["values"]["a_sw_req"]) == ("incomplete", extent)


def test_the_extent_required_is_that_of_the_outer_contour():
    steel = {"class": "A500", "A_sw": "200 mm^2", "spacing": "100 mm"}
    found = work(load(F=1600), support={"cx": "800 mm", "cy": "800 mm"}, shear_reinforcement=steel)
    assert found["values"]["a_sw_req"] == 10 * math.ceil((1600e3 / RH / 4 - 1000) / 20) == 460
    assert says(found, "460")


@pytest.mark.parametrize(
    ("good", "bad", "words"),
    [
        ({"first_row": 67}, {"first_row": 66}, "no nearer"),
        ({"first_row": 100}, {"first_row": 101}, "no farther"),
        ({"row_spacing": 100}, {"row_spacing": 101}, "rows are at most"),
        ({"rows": 5, "row_spacing": 55}, {"rows": 5, "row_spacing": 54}, "zone"),
        ({"spacing": 150}, {"spacing": 151}, "quarter"),
    ],
)
def test_a_detailing_rule_fails_the_verdict_and_leaves_the_utilization(good, bad, words):
    met, broken = (work(shear_reinforcement=bars(diameter=16, **sizes)) for sizes in (good, bad))
    assert (met["verdict"], broken["verdict"]) == ("pass", "fail")
    assert says(broken, words) and len(broken["warnings"]) == 1
    assert broken["utilization"] == approx(300 / 2 / F_B, rel=1e-2 if words == "zone" else 1e-9)


@pytest.mark.parametrize(("F", "rows", "warned"), [(600, 7, False), (630, 12, False), (630, 7, True)])
def test_bars_that_must_run_on_to_the_edge_are_warned_of(F, rows, warned):
    # The open contour takes 645 kN with steel all along it, and 622 kN with steel in the zone of seven rows alone.
    found = work(load(F=F), edges={"left": "600 mm"}, shear_reinforcement=bars(rows, diameter=6, spacing=150))
    assert (found["verdict"], says(found, "the rows must run")) == ("pass", warned)


@pytest.mark.parametrize(
    ("rest", "area"),
    [
        ({}, 600**2),
        ({"options": {"relief": "pyramid"}}, 800**2),
        ({"options": {"relief": "pyramid"}, "footing": {"cx": "700 mm", "cy": "2 m"}}, 700 * 800),
        ({"edges": EDGE}, 500 * 600),
        ({"edges": EDGE, "options": {"relief": "pyramid"}}, 600 * 800),
        ({"openings": [{"x": "350 mm", "y": "0 mm", "cx": "200 mm", "cy": "100 mm"}]}, 600**2 - 50 * 100),
    ],
)
def test_relief(rest, area):
    values = work(load(F=300, p=100), **rest)["values"]
    assert values["k_F"] == approx((300e3 - 0.1 * area) / RH / values["u"])
    assert values["M_x_c"] == approx(0.3 * abs(values["x_c"]), abs=1e-9)


@pytest.mark.parametrize(
    "member", [joint(load(F=30, p=100)), joint(load(F=0, Mx=50)), joint(footing={"cx": "500 mm", "cy": "500 mm"})]
)
def test_no_punching_problem_is_no_pass(member):
    found = result(member)
    assert found["verdict"] == "not_applicable" and found["warnings"]


def test_a_blade_column():
    support = {"cx": "200 mm", "cy": "1200 mm"}
    plain, ends = work(support=support), work(support=support, options={"blade": True})
    assert (plain["utilization"], ends["utilization"]) == approx((300e3 / RH / 3600, 300e3 / RH / 2400))
    assert says(plain, "filatov2021") and not ends["warnings"]
    assert not work(support=support | {"cy": "600 mm"})["warnings"]


def sampled_share(round_, F, Mx, My, signed):
    """The linear shear on points of the contour less the shadow of HOLE, from the equations of equilibrium."""
    s = (np.arange(80_000) + 0.5) / 80_000
    z = 300 * np.exp(2j * np.pi * s) if round_ else (300 + 600j * (4 * s % 1 - 0.5)) * 1j ** np.floor(4 * s)
    dl = (600 * np.pi if round_ else U) / len(s)
    z = z[abs(np.angle(z) - np.pi / 4) > np.arctan2(625, 375) - np.pi / 4]
    points, centre = (
        np.array([z.real - z.real.mean(), z.imag - z.imag.mean()]),
        np.array([z.real.mean(), z.imag.mean()]),
    )
    signs = [(1, 1)] if signed else product((1, -1), repeat=2)
    moments = [np.array([a * Mx, b * My]) * 0.5e6 - F * 1e3 * centre for a, b in signs]
    return max((np.linalg.solve(points @ points.T * dl, M) @ points).max() for M in moments) / RH


@pytest.mark.parametrize(("round_", "signed"), list(product((False, True), repeat=2)))
def test_the_product_of_inertia(round_, signed):
    rest = {"method": "sp63-ixy", "openings": [HOLE], "options": SIGNED if signed else {}}
    rest |= {"support": {"diameter": "400 mm"}} if round_ else {}
    moments = [(12, -8), (-40, -30), (40, 30), (0, 25), (-20, 3), (0, 0)]
    loads = [load(F=300, Mx=Mx, My=My) for Mx, My in moments]
    alone = [work(each, **rest) for each in loads]
    for found, pair in zip(alone, moments, strict=True):
        k_F, k_M = found["values"]["k_F"], sampled_share(round_, 300, *pair, signed)
        assert (found["values"]["k_M"], found["utilization"]) == approx((k_M, k_F + min(k_M, k_F / 2)), rel=2e-3)
    together = work(loads[0], *loads[3:], **rest)
    assert together["utilization"] == approx(max(each["utilization"] for each in [alone[0], *alone[3:]]))


@pytest.mark.parametrize(("Mx", "My"), [(12, 12), (30, -30), (0, 0)])
def test_the_plain_method_warns_of_the_product_of_inertia(Mx, My):
    found = work(load(F=300, Mx=Mx, My=My), openings=[HOLE])
    assert says(found, "sp63-ixy") == (sampled_share(False, 300, Mx, My, False) > 1.05 * found["values"]["k_M"])


def test_a_symmetric_contour_is_not_warned_of():
    steel = bars() | CROSS | {"width_x": "50 mm"}
    assert not work(load(F=300, Mx=20), support={"diameter": "410 mm"}, shear_reinforcement=steel)["warnings"]


def test_a_compared_method_stands_second():
    plain, skew = results(joint(load(F=300, Mx=12), openings=[HOLE], compare=["sp63-ixy"]))
    assert (plain["method"], skew["method"]) == ("sp63", "sp63-ixy")
    assert skew["values"]["k_M"]["value"] == approx(sampled_share(False, 300, 12, 0, False), rel=2e-3)


DRAWN = 'contour = {unit = "mm", elements = [{centre = [0, 0], radius = 400, start = "0 deg", end = "360 deg"}]}'
SELECT = 'shear_reinforcement = {class = "A500", select = true'


@pytest.mark.parametrize(
    "lines",
    [
        ['options = {sp63 = {modulus = "stressed"}}'],
        [DRAWN, "options = {sp63 = {blade = true}}"],
        [DRAWN, SELECT + "}"],
        [
            'support = {wall_end = "top", thickness = "200 mm"}',
            SELECT + ', layout = "cross", width_x = "300 mm", width_y = "300 mm"}',
        ],
        ['concrete = {class = "C30/37"}'],
        ['concrete = {R_bt = "1 MPa"}', 'loads = [{F = "100 kN", gamma_b1 = 0.9}]'],
        ['shear_reinforcement = {f_yk = "500 MPa", select = true}'],
        ['loads = [{N_below = "100 kN", N_above = "300 kN"}]'],
        ['loads = [{F = "100 kN", Mx = "3 kN*m", M_about_y = "3 kN*m"}]'],
        ['openings = [{x = "700 mm", y = "0 mm", diameter = "100 mm"}]'],  # without h
    ],
)
def test_what_is_not_supported_exits_2_and_names_the_joint(lines, tmp_path, capsys, monkeypatch):
    head = """format = 1
        [defaults.punching]
        support = {cx = "400 mm", cy = "400 mm"}
        slab = {h0 = "200 mm"}
        concrete = {class = "B25"}
        loads = [{F = "600 kN"}]
        [[punching]]
        id = "K-7"
    """
    (tmp_path / "project.toml").write_text("\n".join([head, *lines]), encoding="utf-8")
    monkeypatch.setattr("sys.argv", ["calcdoc", "check", str(tmp_path)])
    with pytest.raises(SystemExit) as stop:
        main()
    assert stop.value.code == 2
    assert "K-7" in capsys.readouterr().err
