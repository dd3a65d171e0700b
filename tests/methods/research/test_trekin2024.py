"""The reduced pyramid, against reference cases and a calculation written apart from the steps."""

import csv
import math
import statistics
from pathlib import Path

import numpy as np
import pytest
from building import printed_lines, project, result, trace
from calculator import assert_adds_up
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import InputError
from calcdoc.engine.trace import Grid
from calcdoc.methods.research.trekin2024.method import TREKIN

SLAB = {"h": "225 mm", "h0": "190 mm", "mu": "1.0 %"}
SQUARE = {"cx": "400 mm", "cy": "400 mm"}
TWO_WAY = {"h0": "190 mm", "mu_x": "1.6 %", "mu_y": "0.5 %"}
TESTS = Path(__file__).parents[4] / "shared/data/punching_siburg_336.csv"


def joint(options=None, **keys):
    return {
        "method": "trekin2024",
        "support": {"cx": "400 mm", "cy": "500 mm"},
        "slab": SLAB,
        "concrete": {"R_b": "14.5 MPa", "R_bt": "1.05 MPa", "E_b": "30000 MPa"},
        "loads": [{"F": "500 kN"}],
        "options": {"trekin2024": options or {}},
    } | keys


def values(options=None, **keys):
    return result(joint(options, **keys))["values"]


def zone(b, mu, mu_c=0.0, degrees=45, nu=0.45):
    """The equilibrium of a face, multiplied out to a cubic in x."""
    cot = 1 / math.tan(math.radians(degrees))
    bars = 200000 / (30000 * nu) * 190 * (b + 380 * cot)
    return max(np.roots([cot / 2, b / 2, bars * (mu + mu_c), -bars * mu * 190]).real)


def shear(b, x, degrees=45):
    return 0.66 * 0.75 * math.sqrt(14.5 * 1.05) * (b + x / math.tan(math.radians(degrees))) * x / 1000


@pytest.mark.parametrize(
    ("member", "F_ult", "utilization"),
    [(joint(), 384.956, 1.29885), (joint({"loading": "dynamic", "k2": 1.8}, support=SQUARE), 431.313, 1.15925)],
)
def test_independent_recomputations(member, F_ult, utilization):
    found = result(member)
    assert (found["values"]["F_ult"], found["utilization"]) == pytest.approx((F_ult, utilization), rel=1e-5)
    assert (found["verdict"], found["normative"]) == ("fail", False)


def test_each_face_takes_the_bars_that_cross_it():
    found = values({"angle": "40 deg", "nu": 0.6}, slab=TWO_WAY | {"mu_c": "0.4 %"})
    x_1, x_2 = zone(500, 0.016, 0.004, 40, 0.6), zone(400, 0.005, 0.004, 40, 0.6)
    assert (found["x_1"], found["x_2"]) == pytest.approx((x_1, x_2))
    assert found["F_ult"] == pytest.approx(2 * shear(500, x_1, 40) + 2 * shear(400, x_2, 40))


def test_a_column_turned_by_a_right_angle_is_one_with_its_sides_swapped():
    turned = values(slab=TWO_WAY, support={"cx": "300 mm", "cy": "900 mm", "angle": "90 deg"})
    assert turned["F_ult"] == pytest.approx(2 * shear(300, zone(300, 0.016)) + 2 * shear(900, zone(900, 0.005)))


def test_a_circle_is_the_square_of_its_perimeter():
    b = math.pi * 100
    assert values(support={"diameter": "400 mm"})["F_ult"] == pytest.approx(4 * shear(b, zone(b, 0.01)))


def test_the_measured_zone_needs_no_bars_or_modulus():
    bare = {"slab": {"h0": "190 mm"}, "concrete": {"R_b": "14.5 MPa", "R_bt": "1.05 MPa"}}
    assert values({"compression_zone": "tested"}, support=SQUARE, **bare)["F_ult"] == pytest.approx(
        4 * shear(400, 87.4)
    )
    with pytest.raises(InputError, match=r"slab\.mu"):
        values({"loading": "dynamic"}, slab={"h0": "190 mm"})


@pytest.mark.parametrize("options", [{}, {"angle": "50 deg"}, {"compression_zone": "tested"}])
def test_the_ceiling_takes_the_default_angle_and_zone(options):
    found = values({"loading": "dynamic", "k2": 1.5} | options, support=SQUARE, slab=SLAB | {"mu": "0.3 %"})
    assert found["F_ult"] == pytest.approx(0.85 * 1.5 * 4 * shear(400, zone(400, 0.003)))
    assert found["F_ult"] < found["F_dyn"]


@pytest.mark.parametrize("n", [1, 2])
def test_the_forces_balance_and_carry_the_given_moment(n):
    found = values({"face_moment": "40 kN*m"}, slab=TWO_WAY | {"mu_c": "0.4 %", "a_c": "30 mm"})
    N_b, N_sc, N_s, x = (found[f"{name}_{n}"] for name in ("N_b", "N_sc", "N_s", "x"))
    assert N_b + N_sc == pytest.approx(N_s)
    assert N_b * (190 - x / 3) + N_sc * 160 == pytest.approx(40_000)


def test_sigma_b_with_and_without_a_moment():
    assert values()["sigma_b_1"] == pytest.approx(0.65 * 14.5)
    x = zone(500, 0.01)
    found = values({"face_moment": "40 kN*m"}, slab=SLAB | {"mu_c": "0 %"})
    assert found["sigma_b_1"] == pytest.approx(40e6 / ((500 + x) * x * (190 - x / 3) / 2))
    with pytest.raises(InputError, match=r"slab\.a_c"):
        values({"face_moment": "40 kN*m"}, slab=SLAB | {"mu_c": "0.4 %"})


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"k2": 1.2}, "may be unsafe"),
        ({"loading": "dynamic", "compression_zone": "equilibrium"}, "is not applied"),
        ({"compression_zone": "tested"}, "lightly reinforced"),
        ({"angle": "35 deg"}, "outside those measured"),
        ({"loading": "dynamic", "angle": "45 deg"}, "outside those measured"),
        ({"face_moment": "200 kN*m"}, "in bending"),
        ({"angle": "39 deg", "k2": 1}, ""),
        ({"loading": "dynamic", "angle": "52 deg"}, ""),
    ],
)
def test_warnings(options, words):
    warnings = result(joint(options, loads=[{"F": "100 kN"}]))["warnings"]
    assert {words in warning for warning in warnings} == ({True} if words else set())


@pytest.mark.parametrize(
    "keys",
    [
        {"edges": {"left": "100 mm"}},
        {"openings": [{"x": "700 mm", "y": "0 mm", "diameter": "200 mm"}]},
        {"support": {"wall_end": "left", "thickness": "200 mm"}},
        {"shear_reinforcement": {"class": "A500", "select": True}},
        {"loads": [{"F": "100 kN", "My": "5 kN*m"}]},
    ],
)
def test_outside_the_scope(keys):
    found = result(joint(**keys))
    assert (found["verdict"], found["utilization"]) == ("not_applicable", None)
    assert found["warnings"]
    assert ("F_ult" in found["values"]) == ("loads" in keys)


def test_input_units_do_not_matter():
    other = joint(support={"cx": "0,4 м", "cy": "50 см"}, slab={"h0": "19 cm", "mu": "1 %"}, loads=[{"F": "0.5 MN"}])
    assert result(other)["utilization"] == pytest.approx(result(joint())["utilization"])


@pytest.mark.parametrize("loading", ["static", "dynamic"])
def test_loads_together_equal_loads_alone(loading):
    loads = [{"F": "300 kN", "gamma_b1": 0.9}, {"F": "320 kN", "gamma_b1": 1.0}, {"F": "100 kN", "gamma_b1": 0.85}]
    member = joint({"loading": loading}, concrete={"class": "B25"})
    together = MethodRun(project(member | {"loads": loads}).members[0], TREKIN).result("steps").loads
    alone = [result(member | {"loads": [load]})["utilization"] for load in loads]
    assert [row.utilization for row in together] == pytest.approx(alone)


def test_the_trial_has_the_outline_of_the_reduced_pyramid():
    (trial,) = MethodRun(project(joint(slab=TWO_WAY)).members[0], TREKIN).contours
    corner = (200 + zone(500, 0.016), 250 + zone(400, 0.005))
    assert np.abs([line.a for line in trial.lines]) == pytest.approx(np.array([corner] * 4))


def test_the_papers_table():
    def rows(options):
        workings = trace(project(joint(options))).members[0].results[0].workings
        grids = [
            item for working in workings for part in working.parts for item in part.items if isinstance(item, Grid)
        ]
        return [[cell.en for cell in row[4:]] for grid in grids for row in grid.rows]

    assert rows({}) == []
    assert rows({"paper": True}) == [
        ["1253.1", "1250.5\u00a0≠", "6.2", "6.2"],  # 1180 · 1.95 / 1.84
        ["830.75", "829.15\u00a0≠", "7.1", "7.1"],  # 776 · 2.34 / 2.19
        ["276", "276", "8.7", "8.7"],  # 254 · 1.86 / 1.71
    ]


@pytest.mark.skipif(not TESTS.exists(), reason="the table of tests is not distributed")
def test_the_figure_that_the_warning_on_k2_quotes():
    members = []
    for row in csv.DictReader(TESTS.read_text(encoding="utf-8").splitlines()):
        f_c, c1, c2 = float(row["fc_MPa"]), f"{row['c1_mm']} mm", f"{row['c2_mm'] or row['c1_mm']} mm"
        strengths = {"R_b": f_c, "R_bt": 0.232 * (f_c / 0.8) ** (2 / 3), "E_b": 22000 * (f_c / 10) ** 0.3}
        members.append(
            joint(
                support={"diameter": c1} if row["col_shape"] == "circular" else {"cx": c1, "cy": c2},
                slab={"h0": f"{row['d_mm']} mm", "mu": f"{row['rho_pct']} %"},
                concrete={key: f"{value:.4f} MPa" for key, value in strengths.items()},
                loads=[{"F": f"{row['V_test_kN']} kN"}],
            )
        )
    ratios = [MethodRun(member, TREKIN).utilization for member in project(*members).members]
    mean = statistics.mean(ratios)
    assert (len(ratios), mean, statistics.stdev(ratios) / mean) == pytest.approx((336, 1.346, 0.273), abs=0.003)


def amount(low, high, unit="mm"):
    return st.integers(low * 100, high * 100).map(lambda hundredths: f"{hundredths / 100} {unit}")


SIZE, RATIO = amount(150, 1500), st.integers(5, 400).map(lambda hundredths: f"{hundredths / 100} %")
SUPPORTS = st.fixed_dictionaries({"diameter": SIZE}) | st.fixed_dictionaries(
    {"cx": SIZE, "cy": SIZE}, optional={"angle": amount(-90, 90, "deg")}
)
SLABS = st.fixed_dictionaries(
    {"h0": amount(80, 900), "mu_x": RATIO, "mu_y": RATIO, "a_c": amount(20, 60)}, optional={"mu_c": RATIO}
)
OPTIONS = st.fixed_dictionaries(
    {"loading": st.sampled_from(["static", "dynamic"])},
    optional={
        "compression_zone": st.just("tested"),
        "angle": amount(30, 60, "deg"),
        "k2": st.just(1.85),
        "face_moment": amount(0, 300, "kN*m"),
    },
)


@settings(
    max_examples=30, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=["generate"]
)
@given(SUPPORTS, SLABS, OPTIONS, st.sampled_from(["en", "ru"]), st.sampled_from(["si", "mkgf", "us"]))
def test_every_printed_line_adds_up(support, slab, options, language, units):
    member = joint(options, support=support, slab=slab, concrete={"class": "B30"})
    lines = printed_lines(project(member, language=language, units=units))
    assert sum(assert_adds_up(line, language) for line in lines) > 10
