"""Beam shear by the three methods, against hand calculations."""

import numpy as np
import pytest
from building import printed_lines, project, result, results, trace
from calculator import assert_adds_up
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.engine.errors import InputError
from calcdoc.engine.figures import Drawing, Plot
from calcdoc.report.outline.volume import document_of

KIND = "beam_shear"
METHODS = ["sp63", "sp63-simplified", "le2025"]
UNITS = {"Q": "kN", "q": "kN/m", "a": "mm", "N": "kN"}
seeded = settings(derandomize=True, deadline=None, max_examples=30, database=None, phases=["generate"])


def load(**numbers):
    return {key: f"{value} {UNITS[key]}" for key, value in numbers.items()}


def beam(method="sp63", q_sw=100, spacing=100, options=None, **numbers):
    """R_bt·b·h0 is 100 kN, R_b·A is 1200 kN and R_bt·A is 120 kN. Stirrups count from q_sw = 50 N/mm."""
    stirrups = {"R_sw": "200 MPa", "A_sw": f"{q_sw * spacing / 200} mm^2", "spacing": f"{spacing} mm"}
    return {
        "method": method,
        "section": {"b": "200 mm", "h": "600 mm", "h0": "500 mm", "mu": "2 %"},
        "concrete": {"R_b": "10 MPa", "R_bt": "1 MPa", "E_b": "25000 MPa"},
        "loads": [load(**numbers)],
        "options": {method: options or {}},
    } | ({"stirrups": stirrups} if q_sw else {})


def check(*args, **keys):
    return result(beam(*args, **keys), KIND)


def items(member, of):
    working = trace(project(member, kind=KIND)).members[0].results[0].workings[0]
    return [item for part in working.parts for item in part.items if isinstance(item, of)]


def warned(found, words):
    return any(words in warning for warning in found["warnings"])


def test_the_worked_example_of_the_guide():
    # Krakovsky's guide to SP 63.13330.2012, as quoted by OpenCS.
    member = {
        "section": {"b": "200 mm", "h": "400 mm", "h0": "360 mm"},
        "concrete": {"class": "B20", "gamma_b1": 0.9},
        "stirrups": {"class": "A240", "diameter": "8 mm", "legs": 3, "spacing": "150 mm"},
        "loads": [load(Q=137.5, q=50)],
    }
    found = result(member, KIND)
    assert (found["verdict"], found["utilization"]) == ("pass", pytest.approx(0.903, rel=0.003))


@pytest.mark.parametrize(
    ("keys", "C", "Q_ult"),
    [
        ({"q_sw": 0}, 1500, 50),
        ({"q_sw": 100}, 1500, 50 + 75),  # stopping at 2·h0 would give 150
        ({"q_sw": 400}, 500, 150 + 150),  # C = √(1.5·R_bt·b·h0²/(0.75·q_sw))
        ({"a": 750}, 750, 100 + 56.25),
        ({"a": 200}, 200, 250 + 15),
        ({"options": {"c_sw": "500 mm"}}, 1500, 50 + 37.5),
        ({"options": {"c_sw": "5 m"}}, 1500, 50 + 75),
        ({"q_sw": 50}, 1500, 50 + 37.5),
        ({"q_sw": 49.9}, 1500, 50),
    ],
)
def test_the_worst_inclined_section(keys, C, Q_ult):
    values = check(Q=40, **keys)["values"]
    assert (values["C"], values["Q_ult"], values["k_Q"]) == pytest.approx((C, Q_ult, 40 / Q_ult), rel=1e-6)


@seeded
@given(st.integers(50, 500), st.integers(0, 400), st.integers(0, 300), st.integers(100, 2500))
def test_the_search_agrees_with_a_dense_scan(q_sw, Q, q, a):
    C = np.linspace(min(300, a), min(1500, a), 100_001)
    ratios = (Q - q * C / 1000) / (np.clip(75_000 / C, 50, 250) + 0.75 * q_sw * np.minimum(C, 1000) / 1000)
    assert check(q_sw=q_sw, Q=Q, q=q, a=a)["values"]["k_Q"] == pytest.approx(max(ratios.max(), 0), rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "Q_b1", "Q_sw1"),
    [
        ({"q": 50}, 50, 50),
        ({"a": 2000}, 50, 50),
        ({"a": 625}, 100, 50),
        ({"a": 400}, 156.25, 40),
        ({"a": 100}, 250, 10),
    ],
)
def test_the_simplified_check(keys, Q_b1, Q_sw1):
    values = check("sp63-simplified", Q=90, **keys)["values"]
    assert (values["Q_b1"], values["Q_sw1"], values["k_Q"]) == pytest.approx((Q_b1, Q_sw1, 90 / (Q_b1 + Q_sw1)))


@pytest.mark.parametrize("bars", [{"mu": "2 %"}, {"A_s": "20 cm^2"}])
def test_le_takes_the_neutral_axis_of_the_cracked_section(bars):
    member = beam("le2025", Q=90) | {"section": {"b": "200 mm", "h0": "500 mm"} | bars}
    values = result(member, KIND)["values"]
    x = max(np.roots([200 / 2, 8 * 2000, -8 * 2000 * 500]))  # b·x²/2 = α·A_s·(h0 − x)
    assert (values["x0"], values["Q_b1"]) == pytest.approx((x, 1.5 * 200 * x / 1000))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("N", "phi_n", "strut"),
    [(0, 1, 300), (120, 1.1, 300), (480, 1.25, 300), (960, 0.5, 150), (-60, 0.75, 300), (-1e4, 0, 300)],
)
def test_the_axial_force(method, N, phi_n, strut):
    name = "Q_b" if method == "sp63" else "Q_b1"
    values, plain = check(method, Q=40, a=200, N=N)["values"], check(method, Q=40, a=200)["values"]
    assert (values["phi_n"], values["Q_strut"], values[name]) == pytest.approx((phi_n, strut, phi_n * plain[name]))


@pytest.mark.parametrize(
    ("method", "name", "key", "at"),
    [
        *(("sp63", "phi_n", "N", N) for N in (-240, 0, 300, 600)),
        *((method, "Q_b1", "a", a) for method in METHODS[1:] for a in (250, 1250)),
        ("sp63-simplified", "Q_sw1", "a", 500),
        *(("sp63", "Q_ult", "a", a) for a in (300, 1000, 1500)),
    ],
)
def test_the_branches_meet(method, name, key, at):
    below, above = (check(method, Q=40, **{key: at + step})["values"][name] for step in (-1e-3, 1e-3))
    assert below == pytest.approx(above, rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_no_resistance_is_a_failure_with_its_reason(method):
    for keys, words in [
        ({"N": 1200}, "crushes"),
        ({"N": 9000}, "crushes"),
        ({"N": -240, "q_sw": 0}, "tension"),
        ({"N": -900, "q_sw": 20}, "tension"),
    ]:
        found = check(method, Q=10, **keys)
        assert (found["verdict"], found["utilization"], warned(found, words)) == ("fail", None, True)


@pytest.mark.parametrize("method", METHODS)
def test_no_shear_passes_and_its_sign_is_ignored(method):
    idle = check(method, Q=0, q=20)
    assert (idle["verdict"], idle["utilization"]) == ("pass", 0)
    assert check(method, Q=-200, q=20)["utilization"] == check(method, Q=200, q=20)["utilization"] > 1


def test_the_strut_governs_a_heavily_reinforced_web():
    found = check(q_sw=2000, Q=330)
    assert (found["verdict"], found["utilization"]) == ("fail", pytest.approx(330 / 300))


@pytest.mark.parametrize(
    ("method", "spacing", "keys", "verdict"),
    [
        ("sp63", 375, {"Q": 50}, "pass"),
        ("sp63", 376, {"Q": 50}, "fail"),
        ("sp63", 251, {"Q": 51}, "fail"),
        ("sp63", 250, {"Q": 51}, "pass"),
        ("sp63", 300, {"Q": 100, "q": 40}, "pass"),  # the concrete alone carries up to √(4·75 kN·m·q) = 109.5 kN
        ("sp63", 300, {"Q": 109.8, "q": 40}, "fail"),  # though it suffices on the section that is worst with stirrups
        ("sp63", 200, {"Q": 250}, "pass"),
        ("sp63", 201, {"Q": 250}, "fail"),
        ("sp63-simplified", 300, {"Q": 50}, "pass"),
        ("sp63-simplified", 300, {"Q": 55}, "fail"),
        ("le2025", 300, {"Q": 55}, "pass"),
    ],
)
def test_the_spacing_decides_the_verdict_but_not_the_utilization(method, spacing, keys, verdict):
    found = check(method, q_sw=400, spacing=spacing, **keys)
    assert found["verdict"] == verdict
    assert found["utilization"] == pytest.approx(check(method, q_sw=400, **keys)["utilization"])


@pytest.mark.parametrize("method", METHODS)
def test_what_the_reader_is_told(method):
    bare = check(method, q_sw=0, Q=45, a=1500)
    assert (bare["verdict"], [each["code"] for each in bare["remarks"]]) == ("pass", ["no-stirrups"])
    assert warned(check(method, Q=45, a=1499), "beyond it")
    assert warned(check(method, q_sw=49, Q=45), "too light")


@pytest.mark.parametrize("method", METHODS)
def test_a_pass_on_the_stirrups_alone_is_warned_of(method):
    found = [check(method, Q=10, N=N) for N in (-239, -240, -24_000)]
    assert [(each["verdict"], warned(each, "stirrups alone")) for each in found] == [
        ("pass", False),
        ("pass", True),
        ("pass", True),
    ]


# At N = −180 kN, φ_n = 0.25 and the full check gives 2·√(0.25·75 kN·m·0.75·q_sw), but never at a C under 300 mm.
@pytest.mark.parametrize(
    ("q_sw", "N", "simplified", "full"), [(160, -180, 92.5, 94.87), (200, -180, 112.5, 106.07), (200, -240, 100, 45)]
)
def test_the_simplified_check_warns_where_tension_makes_it_the_less_safe(q_sw, N, simplified, full):
    short, long = (check(method, q_sw, Q=40, N=N) for method in ("sp63-simplified", "sp63"))
    assert (short["values"]["Q_ult"], long["values"]["Q_ult"]) == pytest.approx((simplified, full), abs=0.01)
    assert warned(short, 'method = "sp63"') == (simplified > full)


def test_a_fixed_length_above_h0_is_warned_of():
    assert [warned(check(Q=45, options={"c_sw": c}), "c_sw") for c in ("500 mm", "501 mm")] == [False, True]


def test_a_missing_input_is_named():
    member = beam(Q=40) | {"section": {"b": "200 mm", "h0": "500 mm"}, "compare": ["le2025"]}
    code, le = results(member, KIND)
    assert (code["verdict"], le["verdict"], warned(le, "section.mu")) == ("pass", "not_applicable", True)
    with pytest.raises(InputError, match=r"section\.h\b"):
        result(member | {"loads": [load(Q=40, N=10)]}, KIND)


def test_the_plot_follows_the_steps():
    (plot,) = items(beam(Q=150, q=40), Plot)
    action, resistance, *_ = plot.series
    assert (action.points[0], action.points[-1]) == (pytest.approx((300, 138e3)), pytest.approx((1500, 90e3)))
    assert [y for _, y in resistance.points] == pytest.approx([75e6 / C + 75 * min(C, 1000) for C, _ in action.points])
    assert (len(items(beam(Q=150, a=200), Drawing)), items(beam(Q=150, a=200), Plot)) == (2, [])


@pytest.mark.parametrize("method", METHODS)
def test_the_result_is_the_same_in_other_units(method):
    other = beam(method, Q=0) | {
        "section": {"b": "20 см", "h": "0,6 м", "h0": f"{500 / 25.4} in", "mu": "2 %"},
        "loads": [{"Q": f"{90 / 9.80665} тс", "q": "20 N/mm", "a": "1.1 m", "N": "-30000 N"}],
    }
    assert result(other, KIND)["values"] == pytest.approx(check(method, Q=90, q=20, a=1100, N=-30)["values"], rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("q_sw", [0, 150])
def test_loads_on_arrays_are_as_each_alone(method, q_sw):
    numbers = [(0, 0, 100, 0), (90, 30, 900, 200), (-200, 500, 3000, -100), (40, 5, 400, 1300), (60, 9, 2000, -500)]
    loads = [load(Q=Q, q=q, a=a, N=N) for Q, q, a, N in numbers] + [load(Q=70), load(Q=20)]
    member = beam(method, q_sw, spacing=300, Q=0)
    rows = trace(project(member | {"loads": loads}, kind=KIND), "steps").members[0].results[0].loads
    alone = [result(member | {"loads": [each]}, KIND) for each in loads]
    assert [(row.verdict, row.utilization) for row in rows] == [
        (r["verdict"], pytest.approx(r["utilization"])) for r in alone
    ]


def amount(low, high, unit):
    return st.integers(low * 10, high * 10).map(lambda tenths: f"{tenths / 10} {unit}")


BEAMS = st.fixed_dictionaries(
    {
        "section": st.fixed_dictionaries(
            {
                "b": amount(150, 600, "mm"),
                "h": st.just("900 mm"),
                "h0": amount(250, 850, "mm"),
                "A_s": amount(200, 4000, "mm^2"),
            }
        ),
        "concrete": st.sampled_from([{"class": "B25"}, {"class": "B12.5", "kind": "fine"}]),
        "loads": st.tuples(
            st.fixed_dictionaries(
                {"Q": amount(-600, 600, "kN")},
                optional={"q": amount(0, 200, "kN/m"), "a": amount(50, 3000, "mm"), "N": amount(-900, 3000, "kN")},
            )
        ).map(list),
    },
    optional={
        "stirrups": st.fixed_dictionaries(
            {
                "class": st.just("A400"),
                "diameter": amount(4, 14, "mm"),
                "legs": st.integers(1, 4),
                "spacing": amount(50, 400, "mm"),
            }
        )
    },
)


@seeded
@given(BEAMS, st.sampled_from(["en", "ru"]), st.sampled_from(["si", "mkgf", "us"]))
def test_every_printed_line_adds_up_and_every_figure_is_drawn(member, language, units):
    loaded = project(member | {"compare": METHODS[1:]}, kind=KIND, language=language, units=units)
    assert sum(assert_adds_up(line, language) for line in printed_lines(loaded)) > 0
    assert document_of(trace(loaded)).blocks
