"""The reduced perimeter: its geometry, branches, scope, drawing and printed lines."""

import math

import numpy as np
import pytest
from building import printed_lines, project, result, results
from calculator import assert_adds_up
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcdoc.calculation.run import MethodRun
from calcdoc.engine.figures import Drawing, Line, Plot
from calcdoc.methods.research.filatov2021.method import FILATOV

BLADE = {
    "method": "filatov2021",
    "support": {"cx": "1000 mm", "cy": "250 mm"},
    "slab": {"h": "200 mm", "h0": "165 mm", "mu": "1.2 %"},
    "concrete": {"class": "B30"},
    "loads": [{"F": "480 kN"}],
}


def values(cx, cy, h0=165):
    sizes = {"support": {"cx": f"{cx} mm", "cy": f"{cy} mm"}, "slab": {"h0": f"{h0} mm", "mu": "1 %"}}
    return result(BLADE | sizes)["values"]


def run(member):
    return MethodRun(project(member).members[0], FILATOV)


def figures(member, kind):
    workings = run(member).result("figures").workings
    return [item for each in workings for part in each.parts for item in part.items if isinstance(item, kind)]


@pytest.mark.parametrize(("long", "short"), [(300, 300), (600, 400), (1000, 250), (3000, 200)])
def test_the_widths_are_the_mean_gaps_between_the_column_and_its_ellipse(long, short):
    found = values(long, short)
    a, b = found["a"], found["b"]
    assert (long / 2 / a) ** 2 + (short / 2 / b) ** 2 == pytest.approx(1)
    assert found["chi"] == pytest.approx(b / a)
    along = (np.arange(20000) + 0.5) / 20000 / 2
    assert found["r_m"] == pytest.approx(np.mean(b * np.sqrt(1 - (along * long / a) ** 2)) - short / 2)
    assert found["r_m_sh"] == pytest.approx(np.mean(a * np.sqrt(1 - (along * short / b) ** 2)) - long / 2)


@pytest.mark.parametrize(("factor", "width", "angle"), [("K_ls", "r_m", "alpha"), ("K_shs", "r_m_sh", "alpha_sh")])
def test_the_branches_meet(factor, width, angle):
    depth = 2 * values(1500, 1000)[width]
    narrow, wide = (values(1500, 1000, round(depth + shift, 6)) for shift in (1e-4, -1e-4))
    assert angle in wide and angle not in narrow
    assert [narrow[factor], wide[factor]] == pytest.approx([1 / (1 + (2 - math.pi / 2) / 4)] * 2, rel=1e-5)


def test_a_large_square_column_has_one_factor():
    found = values(1500, 1500)
    assert found["r_m_sh"] > 165 / 2
    assert found["K_shs"] == pytest.approx(found["K_ls"])


def test_a_round_column_counts_whole_and_the_ratios_are_averaged():
    slab = {"h0": "200 mm", "mu_x": "0.4 %", "mu_y": "1.6 %"}
    found = result(BLADE | {"support": {"diameter": "400 mm"}, "slab": slab})["values"]
    assert found["F_b_ult"] == pytest.approx(0.9 * 1.15 * math.pi * 600 * 200 * 0.8 ** (1 / 3) / 1000)


def test_the_code_passes_a_blade_that_the_method_fails():
    code, method = results(BLADE | {"method": "sp63", "compare": ["filatov2021"]})
    assert (code["verdict"], method["verdict"]) == ("pass", "fail")


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"edges": {"left": "100 mm"}}, "free edge"),
        ({"openings": [{"x": "0 mm", "y": "600 mm", "diameter": "200 mm"}]}, "openings"),
        ({"support": {"wall_end": "left", "thickness": "200 mm"}}, "not a rectangular"),
        ({"shear_reinforcement": {"class": "A500", "select": True}}, "shear reinforcement"),
        ({"footing": {"cx": "3 m", "cy": "3 m"}}, "footings"),
        ({"loads": [{"F": "0 kN"}]}, "no punching force"),
        ({"loads": [{"F": "100 kN", "My": "-1 kN*m"}]}, "moment"),
    ],
)
def test_out_of_scope(change, reason):
    found = result(BLADE | change)
    assert (found["verdict"], found["utilization"]) == ("not_applicable", None)
    assert reason in " ".join(found["warnings"])
    assert ("F_b_ult" in found["values"]) == ("loads" in change)


@pytest.mark.parametrize(("mu", "warned"), [("0.69 %", True), ("0.7 %", False)])
def test_few_bars_bring_a_warning(mu, warned):
    found = result(BLADE | {"slab": {"h0": "165 mm", "mu": mu}})
    assert any("bending" in each for each in found["warnings"]) == warned


def test_units_sides_and_the_papers_section_change_nothing():
    expected = result(BLADE)
    for change in (
        {"support": {"cx": "25 см", "cy": "1 м"}, "loads": [{"F": "0.48 MN"}]},
        {"support": BLADE["support"] | {"angle": "30 deg"}},
        {"options": {"filatov2021": {"paper": True}}},
    ):
        found = result(BLADE | change)
        assert found["utilization"] == pytest.approx(expected["utilization"])
        assert found["values"]["u_red"] == pytest.approx(expected["values"]["u_red"])


def test_the_papers_figures_come_only_when_asked_for():
    assert not figures(BLADE, Plot)
    assert len(figures(BLADE | {"options": {"filatov2021": {"paper": True}}}, Plot)) == 2


def test_many_loads_give_what_each_gives_alone():
    loads = [{"F": "200 kN"}, {"F": "300 kN", "Mx": "5 kN*m"}, {"F": "0 kN"}, {"F": "450 kN", "gamma_b1": 1.0}]
    together = run(BLADE | {"loads": loads}).result("steps").loads
    alone = [run(BLADE | {"loads": [load]}) for load in loads]
    assert [(row.verdict, row.utilization) for row in together] == [
        (each.verdict, pytest.approx(each.utilization)) for each in alone
    ]


@pytest.mark.parametrize(("cx", "cy", "angle"), [(1000, 250, 0), (250, 1000, 0), (300, 700, 35), (900, 900, 45)])
def test_the_drawing_agrees_with_the_numbers(cx, cy, angle):
    member = BLADE | {"support": {"cx": f"{cx} mm", "cy": f"{cy} mm", "angle": f"{angle} deg"}}
    lines = [shape for shape in figures(member, Drawing)[0].shapes if isinstance(shape, Line)]
    counted = sum(math.dist(*line.points) for line in lines if line.role == "contour")
    assert counted == pytest.approx(result(member)["values"]["u_red"])
    ellipse, column = (next(line.points for line in lines if line.role == role) for role in ("zone", "support"))
    assert all(min(math.dist(corner, point) for point in ellipse) < 20 for corner in column)
    assert sum(each.length for each in run(member).contours[0].lines) == pytest.approx(2 * (cx + cy) + 4 * 165)


def amount(low, high, unit="mm"):
    return st.integers(low * 10, high * 10).map(lambda tenths: f"{tenths / 10} {unit}")


SIZE, RATIO = amount(150, 3000), st.integers(10, 300).map(lambda hundredths: f"{hundredths / 100} %")
JOINTS = st.fixed_dictionaries(
    {
        "support": st.fixed_dictionaries({"cx": SIZE, "cy": SIZE}) | st.fixed_dictionaries({"diameter": SIZE}),
        "slab": st.fixed_dictionaries({"h0": amount(80, 600), "mu": RATIO})
        | st.fixed_dictionaries({"h0x": amount(200, 220), "h0y": amount(200, 220), "mu_x": RATIO, "mu_y": RATIO}),
        "loads": st.fixed_dictionaries({"F": amount(1, 3000, "kN")}).map(lambda load: [load]),
    }
)


@settings(
    max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=["generate"]
)
@given(JOINTS, st.sampled_from(["en", "ru"]), st.sampled_from(["si", "mkgf", "us"]))
def test_every_printed_line_adds_up(joint, language, units):
    lines = printed_lines(project(BLADE | joint, language=language, units=units))
    assert sum(assert_adds_up(line, language) for line in lines) > 0
