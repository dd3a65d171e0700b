"""Beam shear by Eurocode 2 and ACI 318, against hand calculations."""

import pytest
from building import printed_lines, project, result, trace
from calculator import assert_adds_up
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.report.outline.volume import document_of

KIND = "beam_shear"
EN, ACI = METHODS = ["en1992-2004", "aci318-19"]
SECTION = {"b": "300 mm", "h": "600 mm", "h0": "500 mm", "mu": "1 %"}


def load(Q, N=None):
    return {"Q": f"{Q} kN"} | ({} if N is None else {"N": f"{N} kN"})


def beam(method, Q=100, N=None, A_sw=150, s=100, options=None, **keys):
    """b·d is 150 000 mm², the area 180 000 mm² and √f_c 5 MPa; ACI has its SI constants."""
    stirrups = {"f_yk": "460 MPa", "A_sw": f"{A_sw} mm^2", "spacing": f"{s} mm"}
    return (
        {
            "method": method,
            "section": SECTION,
            "concrete": {"f_ck": "25 MPa"},
            "loads": [load(Q, N)],
            "options": {method: ({"constants": "si"} if method == ACI else {}) | (options or {})},
        }
        | ({"stirrups": stirrups} if A_sw else {})
        | keys
    )


def check(*args, **keys):
    return result(beam(*args, **keys), KIND)


# k = 1.6325 and v = 0.12·k·25^(1/3) = 0.5728 MPa; σ_cp stops at 0.2·16.67 MPa.
@pytest.mark.parametrize(("N", "V_Rd_c"), [(None, 85.92), (360, 130.92), (1800, 160.92), (-360, 40.92), (-900, 0)])
def test_eurocode_concrete_under_axial_force(N, V_Rd_c):
    assert check(EN, N=N)["values"]["V_Rd_c"] == pytest.approx(V_Rd_c, abs=0.01)


@pytest.mark.parametrize(("mu", "v"), [("0.1 %", 0.3650), ("2 %", 0.7217), ("4 %", 0.7217)])
def test_eurocode_limits_on_the_bars(mu, v):
    assert check(EN, section=SECTION | {"mu": mu})["values"]["v_Rd_c"] == pytest.approx(v, abs=1e-4)


@pytest.mark.parametrize("A_sw", [60, 93, 94, 200, 337, 338, 600])
def test_the_best_angle_is_the_best_of_a_scan(A_sw):
    # f_ywd = 400 MPa, z = 450 mm, and b·z·ν·f_cd = 1215 kN.
    best = max(min(1.8 * A_sw * c, 1215 / (c + 1 / c)) for c in (1 + n / 10_000 for n in range(15_001)))
    assert check(EN, 200, A_sw=A_sw)["utilization"] == pytest.approx(200 / best, rel=1e-4)


def test_a_chosen_angle_and_a_strut_weakened_by_compression():
    found = check(EN, N=2400, options={"cot_theta": 2})["values"]  # σ = 0.8·f_cd, so α_cw = 0.5
    assert (found["V_Rd_s"], found["V_Rd_max"]) == pytest.approx((540, 243))


@pytest.mark.parametrize(
    ("keys", "V_c"),
    [
        ({}, 127.5),  # (a): 0.17·5
        ({"section": {"b": "300 mm", "h0": "500 mm"}}, 127.5),
        ({"section": SECTION | {"mu": "2.7 %"}}, 148.5),  # (b): 0.66·0.3·5
        ({"A_sw": 0}, 87.07),  # (c): 0.66·√(2/3)·0.01^(1/3)·5
        ({"A_sw": 24}, 87.07),  # the minimum is 0.35·300·100/420 = 25 mm²
        ({"N": 540}, 202.5),
        ({"N": 3000}, 315),  # 0.42·5
        ({"N": 3000, "A_sw": 0}, 274.57),  # N/6A stops at 1.25 MPa
        ({"N": -540}, 52.5),
        ({"N": -2000}, 0),
        ({"concrete": {"f_c": "100 MPa"}}, 211.65),  # the root stops at 8.3
        ({"concrete": {"f_c": "25 MPa", "kind": "light"}, "options": {"lambda": 0.8}}, 102),
    ],
)
def test_aci_concrete(keys, V_c):
    assert check(ACI, **keys)["values"]["V_c"] == pytest.approx(V_c, abs=0.01)


def test_aci_caps_the_yield_strength_and_the_section():
    assert check(ACI, 300)["utilization"] == pytest.approx(300 / (0.75 * (127.5 + 315)))
    assert check(ACI, 300, A_sw=900)["utilization"] == pytest.approx(300 / (0.75 * (127.5 + 495)))


WIDE = SECTION | {"b": "900 mm"}


def legs(count):
    return {"f_yk": "460 MPa", "diameter": "10 mm", "legs": count, "spacing": "100 mm"}


@pytest.mark.parametrize(
    ("method", "keys", "verdict"),
    [
        (EN, {"Q": 50, "A_sw": 0}, "fail"),
        (EN, {"Q": 50, "A_sw": 0, "options": {"member": "exempt"}}, "pass"),
        (EN, {"Q": 50, "A_sw": 26}, "fail"),  # the minimum is 26.09 mm²
        (EN, {"Q": 50, "A_sw": 27}, "pass"),
        (EN, {"s": 375}, "pass"),
        (EN, {"s": 376}, "fail"),
        (ACI, {"Q": 46, "A_sw": 0}, "pass"),  # 0.75·0.083·5·150 = 46.7 kN
        (ACI, {"Q": 47, "A_sw": 0}, "fail"),
        (ACI, {"Q": 47, "A_sw": 24}, "fail"),
        (ACI, {"Q": 47, "A_sw": 0, "options": {"member": "exempt"}}, "pass"),
        (ACI, {"Q": 25, "A_sw": 0, "section": SECTION | {"h": "250 mm", "h0": "200 mm"}}, "pass"),
        (ACI, {"Q": 25, "A_sw": 0, "section": SECTION | {"h": "260 mm", "h0": "200 mm"}}, "fail"),
        (ACI, {"s": 250}, "pass"),
        (ACI, {"s": 251}, "fail"),
        (ACI, {"Q": 281, "A_sw": 300, "s": 200}, "pass"),  # 0.75·(127.5 + 247.5) = 281.25 kN
        (ACI, {"Q": 282, "A_sw": 300, "s": 200}, "fail"),
        (ACI, {"loads": [load(100) | {"a": "1100 mm"}]}, "not_applicable"),
        (EN, {"concrete": {"f_ck": "95 MPa"}}, "not_applicable"),
        (EN, {"stirrups": legs(2) | {"f_yk": "600 MPa"}}, "pass"),  # 3.2.2(3)P
        (EN, {"stirrups": legs(2) | {"f_yk": "601 MPa"}}, "not_applicable"),
        (EN, {"stirrups": legs(2) | {"f_yk": "601 MPa"}, "options": {"for_tests": True}}, "incomplete"),
        *((method, {"section": WIDE}, "incomplete") for method in METHODS),
        *((method, {"section": WIDE, "stirrups": legs(2)}, "fail") for method in METHODS),
        *((method, {"section": WIDE, "stirrups": legs(4)}, "pass") for method in METHODS),
    ],
)
def test_rules_decide_the_verdict_where_the_strength_is_enough(method, keys, verdict):
    found = check(method, **keys)
    assert (found["verdict"], found["utilization"] < 1) == (verdict, True)


@pytest.mark.parametrize("method", METHODS)
def test_what_never_passes(method):
    assert check(method, concrete={"f_ck": "25 MPa", "kind": "light"})["verdict"] == "not_applicable"
    assert check(method, 1, N=-5000, A_sw=0, options={"member": "exempt"})["verdict"] == "fail"
    assert check(method, 1, N=5000)["verdict"] == "fail"


@pytest.mark.parametrize("method", METHODS)
def test_the_result_is_the_same_in_other_units(method):
    other = check(
        method,
        section={"b": "30 см", "h": "0,6 м", "h0": f"{500 / 25.4} in", "mu": "1 %"},
        concrete={"f_ck": f"{25 / 0.006894757293} psi"},
        loads=[{"Q": f"{-90 / 9.80665} тс", "N": "-30000 N"}],
    )
    assert other["utilization"] == pytest.approx(check(method, 90, -30)["utilization"], rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("A_sw", [0, 150])
def test_loads_on_arrays_are_as_each_alone(method, A_sw):
    loads = [load(*each) for each in [(0, 0), (40, 200), (-300, -100), (40, 2500), (60, -5000), (9, 9000), (70,)]]
    member = beam(method, A_sw=A_sw, s=200)
    rows = trace(project(member | {"loads": loads}, kind=KIND), "steps").members[0].results[0].loads
    alone = [result(member | {"loads": [each]}, KIND) for each in loads]
    assert [(row.verdict, row.utilization) for row in rows] == [
        (r["verdict"], pytest.approx(r["utilization"])) for r in alone
    ]


def amount(low, high, unit):
    return st.integers(low * 10, high * 10).map(lambda tenths: f"{tenths / 10} {unit}")


_SIZES = {
    "b": amount(150, 600, "mm"),
    "h": st.just("900 mm"),
    "h0": amount(150, 850, "mm"),
    "A_s": amount(200, 2000, "mm^2"),
}
_LOAD = st.fixed_dictionaries(
    {"Q": amount(-600, 600, "kN")}, optional={"a": amount(50, 5000, "mm"), "N": amount(-900, 3000, "kN")}
)
_STIRRUPS = {
    "class": st.just("A500"),
    "diameter": amount(4, 14, "mm"),
    "legs": st.integers(1, 4),
    "spacing": amount(50, 400, "mm"),
}
BEAMS = st.fixed_dictionaries(
    {
        "section": st.fixed_dictionaries(_SIZES),
        "concrete": st.sampled_from([{"class": "B25"}, {"class": "C80/95"}, {"f_c": "4000 psi"}]),
        "loads": st.lists(_LOAD, min_size=1, max_size=1),
    },
    optional={
        "stirrups": st.fixed_dictionaries(_STIRRUPS),
        "options": st.just({ACI: {"constants": "si"}, EN: {"cot_theta": 1.5}}),
    },
)


@settings(derandomize=True, deadline=None, max_examples=30, database=None, phases=["generate"])
@given(BEAMS, st.sampled_from(["en", "ru"]), st.sampled_from(["si", "mkgf", "us"]))
def test_every_printed_line_adds_up_and_every_figure_is_drawn(member, language, units):
    loaded = project(member | {"method": EN, "compare": [ACI]}, kind=KIND, language=language, units=units)
    assert sum(assert_adds_up(line, language) for line in printed_lines(loaded)) > 0
    assert document_of(trace(loaded)).blocks


@pytest.mark.parametrize(("method", "N"), [(EN, -687), (ACI, -918)])  # 0.5728/0.15 and 6·0.85 MPa on the area
def test_a_pass_on_the_stirrups_alone_is_warned_of(method, N):
    found = [check(method, N=each) for each in (N + 1, N - 1, 100 * N)]
    assert [each["verdict"] for each in found] == ["pass"] * 3
    assert ["stirrups alone" in " ".join(each["warnings"]) for each in found] == [False, True, True]


def test_aci_warns_of_concrete_below_its_least_strength():
    assert [len(check(ACI, concrete={"f_c": f"{f_c} MPa"})["warnings"]) for f_c in (16, 17)] == [1, 0]


@pytest.mark.parametrize("method", ["sp63", "sp63-simplified", "le2025", "en1992-2004", "aci318-19"])
@pytest.mark.parametrize(
    ("A_s", "bars", "verdict"),
    [
        ("1650 mm^2", {"A_sw": "101 mm^2"}, "pass"),
        ("1650 cm^2", {"A_sw": "101 mm^2"}, "incomplete"),
        ("1650 mm^2", {"A_sw": "101 cm^2"}, "incomplete"),
        ("1650 mm^2", {"diameter": "8 mm", "legs": 60}, "incomplete"),
    ],
)
def test_no_beam_passes_on_more_steel_than_it_can_hold(method, A_s, bars, verdict):
    member = {
        "method": method,
        "section": {"b": "300 mm", "h": "600 mm", "h0": "550 mm", "A_s": A_s},
        "concrete": {"class": "B30"},
        "steel": {"class": "A500"},
        "stirrups": {"class": "A500", "spacing": "150 mm"} | bars,
        "loads": [{"Q": "100 kN"}],
    }
    found = result(member, "beam_shear")
    assert found["verdict"] == verdict
    assert any("unit" in warning for warning in found["warnings"]) == (verdict != "pass")
