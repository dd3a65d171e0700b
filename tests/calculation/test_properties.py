"""Whole projects: arrays agree with traces, and units of input change nothing."""

import pytest
from building import project, result, trace
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.engine.operations import evaluate

seeded = settings(derandomize=True, deadline=None, max_examples=20, database=None)
KEYS = [("F",), ("F", "Mx", "My"), ("F", "Mx", "p"), ("F", "M_about_x"), ("N_below", "Mx_below", "My_above")]
LENGTHS = {"mm": 1, "см": 10, "m": 1000, "in": 25.4}
FORCES = {"kN": 1, "тс": 9.80665, "N": 0.001, "kip": 4.4482216152605}


@st.composite
def joints(draw):
    """A function that writes one joint in any units."""
    cx, cy, h0 = draw(st.integers(250, 900)), draw(st.integers(250, 900)), draw(st.integers(150, 300))
    edges = draw(st.dictionaries(st.sampled_from(["left", "top"]), st.integers(0, 600)))
    method, sign = draw(st.sampled_from(["sp63", "sp63-ixy"])), draw(st.sampled_from(["worst", "signed"]))
    reinforced = draw(st.booleans())
    ranges = {
        "F": st.integers(100, 900),
        "N": st.integers(100, 900),
        "M": st.integers(-90, 90),
        "p": st.integers(1, 30),
    }
    kinds = draw(st.lists(st.sampled_from(KEYS), min_size=2, max_size=3))
    loads = [{key: draw(ranges[key[0]]) for key in keys} for keys in (*kinds, *kinds[:2])]

    def written(length="mm", force="kN"):
        def size(mm):
            return f"{mm / LENGTHS[length]:.15g} {length}"

        def action(key, number):
            power, unit = {"M": (1, f"{force}*{length}"), "p": (-2, f"{force}/{length}^2")}.get(key[0], (0, force))
            return f"{number / FORCES[force] * (1000 / LENGTHS[length]) ** power:.15g} {unit}"

        bars = {"diameter": size(10), "spacing": size(60), "first_row": size(h0 / 2), "row_spacing": size(h0 / 3)}
        return {
            "method": method,
            "support": {"cx": size(cx), "cy": size(cy)},
            "slab": {"h": size(h0 + 35), "h0": size(h0)},
            "concrete": {"class": "B25"},
            "options": {method: {"eccentricity": sign}},
            "loads": [{key: action(key, number) for key, number in load.items()} for load in loads],
            **({"edges": {side: size(gap) for side, gap in edges.items()}} if edges else {}),
            **({"shear_reinforcement": bars | {"class": "A240", "rows": 5}} if reinforced else {}),
        }

    return written


@seeded
@given(joints())
def test_each_load_of_an_array_is_as_it_is_traced_alone(written):
    joint = written()
    together = trace(project(joint), "steps").members[0].results[0]
    apart = trace(project(*(joint | {"loads": [load]} for load in joint["loads"])), "steps").members
    for row, member in zip(together.loads, apart, strict=True):
        alone = member.results[0]
        ratios = [entry.value for working in alone.workings for entry in working.entries() if entry.kind == "check"]
        assert (row.verdict, row.utilization) == (alone.verdict, pytest.approx(max(ratios), rel=1e-11))
    for working in together.workings:
        values = {entry.name: entry.value for entry in working.entries()}
        for entry in working.entries():
            assert entry.term is None or evaluate(entry.term, values.get) == pytest.approx(entry.value, rel=1e-11)
            assert all(evaluate(fact, values.get) for fact in entry.facts)


@seeded
@given(joints(), st.sampled_from(list(LENGTHS)), st.sampled_from(list(FORCES)))
def test_the_result_is_the_same_in_any_units(written, length, force):
    plain, other = result(written()), result(written(length, force))
    assert (other["verdict"], other["utilization"]) == (plain["verdict"], pytest.approx(plain["utilization"], rel=1e-9))
    assert other["values"] == pytest.approx(plain["values"], rel=1e-9, abs=1e-6)
