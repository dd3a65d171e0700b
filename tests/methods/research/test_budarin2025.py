"""Budarin's amendments to SP 63, against formulas (7)–(14) worked by hand."""

import math
from pathlib import Path

import pytest
from building import printed_lines, project, result, results, trace
from calculator import assert_adds_up
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

import calcdoc
from calcdoc.engine.declare import Step
from calcdoc.methods.research.budarin2025 import BUDARIN

SLAB = {"h": "240 mm", "h0": "200 mm", "mu": "1 %"}
JOINT = {
    "method": "budarin2025",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": SLAB | {"span": "6 m"},
    "concrete": {"R_b": "14.5 MPa", "R_bt": "1.05 MPa"},
    "steel": {"R_s": "435 MPa"},
    "loads": [{"F": "400 kN"}],
}
ROWS = {
    "class": "A500",
    "diameter": "10 mm",
    "spacing": "100 mm",
    "first_row": "80 mm",
    "row_spacing": "60 mm",
    "rows": 5,
}
SHAPE = [[0, 0], [600, 0], [600, 200], [200, 200], [200, 500], [0, 500]]


def tau(R_bt=1.05, R_s=435, R_b=14.5, mu=1, a_v=1320, c=1600, h0=200):
    k = min(max(7 - 4 * a_v / h0, 1), 5)
    return R_bt * (1.5 * R_s * mu / R_b) ** (1 / 3) * (h0 / a_v) ** 0.25 * (h0 / c) ** 0.2 / (1 + k * h0 / 100) ** 0.5


def worked(**changes):
    return result(JOINT | changes)


def values(**changes):
    return worked(**changes)["values"]


def line(area, **more):
    return {"R_sw": "300 MPa", "A_sw": f"{area} mm^2", "spacing": "100 mm"} | more


@pytest.mark.parametrize(
    ("support", "slab", "load", "tau_n", "utilization"),
    [
        (
            {"cx": "400 mm", "cy": "600 mm"},
            {"h": "225 mm", "h0": "190 mm", "mu": "1.2 %", "span": "6 m"},
            {"F": "450 kN", "Mx": "40 kN*m", "My": "10 kN*m"},
            0.864387,
            1.48913,
        ),
        (
            {"diameter": "500 mm"},
            {"h": "535 mm", "h0": "500 mm", "mu": "2.6 %", "a_v": "500 mm"},
            {"F": "2500 kN"},
            0.93565,
            1.70101,
        ),
    ],
)
def test_reference_cases(support, slab, load, tau_n, utilization):
    found = worked(support=support, slab=slab, loads=[load])
    assert (found["values"]["tau_n"], found["utilization"]) == approx((tau_n, utilization), rel=1e-5)
    assert found["normative"] is False


@pytest.mark.parametrize(("kind", "alpha"), [("heavy", 1), ("fine", 0.85), ("light", 0.8)])
def test_classes_give_characteristic_strengths_and_alpha_once(kind, alpha):
    found = values(concrete={"class": "B25", "kind": kind}, steel={"class": "A500"})
    assert found["tau_n"] == approx(alpha * tau(R_bt=0.9 * 1.05, R_s=500, R_b=18.5))


def test_given_values_are_used_as_given():
    found = values(concrete=JOINT["concrete"] | {"kind": "fine"}, steel={"f_yk": "550 MPa"})
    assert found["tau_n"] == approx(0.85 * tau(R_s=550))


@pytest.mark.parametrize("ratio", [0.3, 0.4999, 0.5, 0.53, 1, 1.4999, 1.5, 4])
def test_branches_of_k(ratio):
    assert values(slab=SLAB | {"a_v": f"{200 * ratio} mm"})["tau_n"] == approx(tau(a_v=200 * ratio))


@pytest.mark.parametrize(
    ("changes", "a_v"),
    [
        ({"slab": SLAB | {"span_x": "5 m", "span_y": "7 m"}}, 1540),
        ({"slab": SLAB | {"span_x": "7 m", "span_y": "5 m"}}, 1540),
        ({"slab": SLAB | {"span": "6 m", "a_v": "900 mm"}}, 900),
        ({"footing": {"cx": "2 m", "cy": "3 m"}}, 1300),
        ({"footing": {"cx": "0.8 m", "cy": "1 m"}}, 200),  # the shorter one is the weaker here
        ({"footing": {"cx": "2 m", "cy": "2 m"}, "support": {"diameter": "500 mm"}}, 750),
    ],
)
def test_shear_span(changes, a_v):
    assert values(**changes)["a_v"] == approx(a_v)


def test_a_footing_without_overhang_is_out_of_scope():
    assert worked(footing={"cx": "400 mm", "cy": "2 m"})["verdict"] == "not_applicable"


@pytest.mark.parametrize(
    ("support", "c"),
    [
        ({"diameter": "500 mm"}, 500 * math.pi),
        ({"cx": "200 mm", "cy": "1200 mm"}, 3200),
        ({"cx": "300 mm", "cy": "500 mm", "angle": "30 deg"}, 2000),
        ({"unit": "mm", "points": [[0, 0], [400, 300], [220, 540], [-180, 240]]}, 2000),  # 500 by 300, turned
        ({"unit": "mm", "points": SHAPE}, 2400),
        ({"wall_end": "left", "thickness": "200 mm"}, 3200),
    ],
)
def test_size_of_the_support(support, c):
    assert values(support=support)["tau_n"] == approx(tau(c=c))


def test_bars_and_the_whole_moment():
    found = worked(shear_reinforcement=line(30), loads=[{"F": "400 kN", "Mx": "20 kN*m"}])
    per_length = tau() * 200 + 0.8 * 90 * 8**-0.2
    assert found["utilization"] == approx((400e3 / 2400 + 20e6 / (4 * 600**2 / 3)) / per_length)


@pytest.mark.parametrize(
    ("bars", "times"), [(line(10), 1), (line(500), 1.5), (line(500, anchorage="headed"), 2)], ids=str
)
def test_threshold_and_cap(bars, times):
    found = values(shear_reinforcement=bars)
    assert (found["F_ult"], found["M_x_ult"]) == approx((times * tau() * 480, times * tau() * 96))


@pytest.mark.parametrize(
    ("changes", "strength"),
    [
        ({}, tau()),
        ({"slab": SLAB | {"mu": "2 %", "a_v": "600 mm"}}, 1.05),
        ({"slab": SLAB | {"mu": "2 %", "a_v": "400 mm"}, "concrete": {"class": "B25", "kind": "fine"}}, 0.756),
    ],
)
def test_outer_contour_has_no_more_than_by_the_code(changes, strength):
    found = worked(shear_reinforcement=ROWS | {"rows": 3, "anchorage": "headed"}, **changes)
    assert found["utilization"] == approx(400e3 / (strength * 4 * 1000 * 200))


def test_an_edge_and_an_opening_cut_the_contour_as_in_the_code():
    around = {"edges": {"left": "0 mm"}, "openings": [{"x": "900 mm", "y": "0 mm", "diameter": "200 mm"}]}
    own, code = results(JOINT | around | {"compare": ["sp63"]})
    assert own["utilization"] == approx(code["utilization"] * 1.05 / tau())


def test_chosen_bars_pass_under_the_cap():
    loads = [{"F": "600 kN"}]
    chosen = worked(shear_reinforcement={"class": "A500", "select": True}, loads=loads)
    assert (chosen["verdict"], worked(loads=loads)["verdict"]) == ("pass", "fail")
    assert chosen["utilization"] == approx(600 / (1.5 * tau() * 480))


def test_many_loads_equal_single_ones_in_any_units():
    loads = [{"F": "300 kN", "Mx": "50 kN*m"}, {"F": "390 kN", "gamma_b1": 1.0}, {"F": "380 kN"}]
    concrete = {"class": "B30"}
    singly = max(worked(concrete=concrete, loads=[load])["utilization"] for load in loads)
    slab = {"h": "24 см", "h0": "0.2 m", "mu": "1 %", "span": "600 cm"}
    assert worked(concrete=concrete, loads=loads, slab=slab)["utilization"] == approx(singly)


@pytest.mark.parametrize(("slab", "key"), [(SLAB, "span"), ({"h": "240 mm", "h0": "200 mm", "span": "6 m"}, "mu")])
def test_a_missing_input_is_named(slab, key):
    compared = results(JOINT | {"method": "sp63", "compare": ["budarin2025"], "slab": slab})[1]
    assert compared["verdict"] == "not_applicable"
    assert f"slab.{key}" in " ".join(compared["warnings"])


def test_replaced_steps_cite_the_paper_and_the_rest_the_code():
    cited = {
        node.name: (node.source.source.id, node.source.formula) for node in BUDARIN.nodes if isinstance(node, Step)
    }
    own = {"F_b_ult": "9", "tau_n": "10", "k_v": "11", "F_sw_ult": "12", "M_by_ult": "13", "M_sw_x_ult": "14"}
    assert {name: cited[name] for name in own} == {name: ("budarin2025", number) for name, number in own.items()}
    assert (cited["A_b"], cited["q_sw"]) == (("sp63", "8.89"), ("sp63", "8.92"))


def test_the_example_says_that_the_table_cannot_be_reproduced():
    example = calcdoc.load(Path(__file__).parents[3] / "projects" / "budarin2025")
    assert "cannot be reproduced" in repr(trace(example, "steps"))
    assert "cannot be reproduced" not in repr(trace(project(JOINT), "steps"))


def amount(low, high, unit="mm"):
    return st.integers(low * 10, high * 10).map(lambda tenths: f"{tenths / 10} {unit}")


DRAWN = {"unit": "mm", "elements": [{"centre": [0, 0], "radius": 450, "start": "0 deg", "end": "270 deg"}]}
KINDS = [
    {"edges": {"left": "100 mm", "top": "300 mm"}, "shear_reinforcement": ROWS},
    {"outline": {"unit": "mm", "points": [[-500, -3000], [3000, -3000], [3000, 3000], [-200, 3000]]}},
    {"openings": [{"x": "800 mm", "y": "300 mm", "diameter": "300 mm"}], "shear_reinforcement": line(60)},
    {"shear_reinforcement": ROWS | {"layout": "cross", "width_x": "400 mm", "width_y": "400 mm"}},
    {"support": {"unit": "mm", "points": SHAPE}, "shear_reinforcement": {"class": "A500", "select": True}},
    {"support": {"unit": "mm", "points": SHAPE}, "footing": {"cx": "1.6 m", "cy": "2 m"}},
    {"support": {"wall_end": "top", "thickness": "250 mm"}, "shear_reinforcement": ROWS},
    {"support": {"diameter": "500 mm"}, "contour": DRAWN},
]
SPANS = st.fixed_dictionaries({"a_v": amount(40, 500)}) | st.fixed_dictionaries(
    {"span_x": amount(300, 9000), "span_y": amount(300, 9000)}
)


@pytest.mark.parametrize("kind", KINDS, ids=" ".join)
@settings(max_examples=6, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=["generate"])
@given(
    st.fixed_dictionaries({"h0": amount(150, 230), "mu_x": amount(1, 3, "%"), "mu_y": amount(1, 2, "%")}),
    SPANS,
    st.fixed_dictionaries({"F": amount(1, 900, "kN"), "Mx": amount(-90, 90, "kN*m"), "p": amount(1, 20, "kPa")}),
    st.sampled_from(["heavy", "fine", "light"]),
    st.sampled_from(["en", "ru"]),
    st.sampled_from(["si", "mkgf", "us"]),
)
def test_every_printed_line_adds_up(kind, slab, spans, load, concrete, language, units):
    classes = {"concrete": {"class": "B30", "kind": concrete}, "steel": {"class": "A400"}}
    member = JOINT | kind | classes | {"slab": {"h": "260 mm"} | slab | spans, "loads": [load]}
    lines = printed_lines(project(member, language=language, units=units))
    assert sum(assert_adds_up(each, language) for each in lines) > 10
