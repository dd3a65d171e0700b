"""The limits on shear bars in slabs and beams (6.2.9, 10.3.12, 10.3.13, 10.3.17, 10.4.14), in plain numbers."""

import math

import pytest
from building import result
from pytest import approx

JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm", "mu": "1 %", "span": "6 m"},
    "concrete": {"class": "B25", "gamma_b1": 1.0},
    "steel": {"class": "A500"},
    "loads": [{"F": "300 kN"}],
}
BEAM = {
    "section": {"b": "200 mm", "h": "550 mm", "h0": "500 mm", "mu": "1 %"},
    "concrete": {"R_b": "14.5 MPa", "R_bt": "1.05 MPa", "E_b": "30000 MPa"},
    "loads": [{"Q": "40 kN"}],
}
BEAM_METHODS = ["sp63", "sp63-simplified", "le2025"]
RAFT = {"h": "1500 mm", "h0": "1400 mm"}
SHALLOW = {"b": "200 mm", "h": "140 mm", "h0": "110 mm", "mu": "1 %"}


def joint(steel=None, slab=None, method="sp63", **sizes):
    sizes = {"diameter": 6, "spacing": 120, "first_row": 70, "row_spacing": 60} | sizes
    bars = (steel or {"class": "A500"}) | {"rows": 7} | {key: f"{size} mm" for key, size in sizes.items() if size}
    return result(JOINT | {"method": method, "slab": slab or JOINT["slab"], "shear_reinforcement": bars})


def beam(method="sp63", R_sw=300, diameter=6, spacing=75, **tables):
    stirrups = {"R_sw": f"{R_sw} MPa", "diameter": f"{diameter} mm", "legs": 2, "spacing": f"{spacing} mm"}
    return result(BEAM | {"method": method, "stirrups": stirrups} | tables, "beam_shear")


def codes(found):
    return [each["code"] for each in found["remarks"]]


@pytest.mark.parametrize(("typed", "used"), [(280, 280), (300, 300), (435, 300)])
@pytest.mark.parametrize("method", ["sp63", "sp63-ixy", "budarin2025"])
def test_a_slab_takes_r_sw_up_to_300(method, typed, used):
    found = joint({"R_sw": f"{typed} MPa"}, method=method)
    assert found["values"]["q_sw"] == approx(used * 2 * math.pi * 9 / 120)
    assert (found["verdict"], "r-sw-limited" in codes(found)) == ("pass", typed > 300)


@pytest.mark.parametrize(("typed", "used"), [(300, 300), (435, 300)])
@pytest.mark.parametrize("method", BEAM_METHODS)
def test_a_beam_takes_r_sw_up_to_300(method, typed, used):
    found = beam(method, typed)
    assert found["values"]["q_sw"] == approx(used * 2 * math.pi * 9 / 75)
    assert (found["verdict"], codes(found)) == ("pass", ["r-sw-limited"] * (typed > 300))


def test_a_laboratory_beam_keeps_its_measured_r_sw_and_does_not_pass_on_it():
    found = beam(R_sw=410, section=SHALLOW, loads=[{"Q": "5 kN"}])
    assert found["values"]["q_sw"] == approx(410 * 2 * math.pi * 9 / 75)
    assert (found["verdict"], codes(found)) == ("incomplete", ["r-sw-of-specimen"])


@pytest.mark.parametrize(
    ("first_row", "row_spacing", "rows"),
    [
        (60, 60, 3),
        (60, 61, 2),
        (70, 90, 2),
        (90, 90, 1),  # the second row stands at the very foot of the pyramid
    ],
)
def test_rows_up_to_half_the_depth_apart_count_where_they_cross_the_pyramid(first_row, row_spacing, rows):
    found = joint(first_row=first_row, row_spacing=row_spacing)
    assert (found["verdict"], found["values"]["A_sw"]) == ("pass", approx(rows * math.pi * 9))


def test_a_given_area_of_rows_far_apart_is_warned_of():
    steel = {"class": "A500", "A_sw": "85 mm^2"}
    assert [codes(joint(steel, diameter=0, row_spacing=s)) for s in (60, 80)] == [[], ["rows-far-apart"]]


@pytest.mark.parametrize(
    ("slab", "widest"),
    [
        ({"h": "999 mm", "h0": "950 mm"}, 300),
        ({"h": "1000 mm", "h0": "950 mm"}, 475),
        ({"h0": "950 mm"}, 300),
        ({"h0": "1200 mm"}, 500),
        ({"h": "1900 mm", "h0": "1800 mm"}, 500),
    ],
)
def test_the_widest_spacing_of_rows_depends_on_the_thickness(slab, widest):
    first_row = 0.4 * int(slab["h0"].split()[0])
    found = [joint(slab=slab, diameter=12, first_row=first_row, row_spacing=s) for s in (widest, widest + 1)]
    assert [(each["verdict"], "row-spacing" in codes(each)) for each in found] == [("pass", False), ("fail", True)]


def test_bars_too_thin_for_a_tied_cage_are_warned_of():
    raft = {"slab": RAFT, "first_row": 500, "row_spacing": 400}
    pairs = [(joint(diameter=5), joint(diameter=6)), (joint(diameter=6, **raft), joint(diameter=8, **raft))]
    for thin, enough in [*pairs, (beam(diameter=5), beam(diameter=6))]:
        assert (thin["verdict"], codes(thin), codes(enough)) == ("pass", ["thin-bars"], [])


def test_bars_chosen_for_a_thick_raft_follow_its_rules():
    # F_b,ult = 1.05·4·1800·1400 = 10584 kN, so the least bars that count are enough.
    chosen = {"class": "A500", "select": True}
    found = result(JOINT | {"slab": RAFT, "shear_reinforcement": chosen, "loads": [{"F": "11000 kN"}]})
    assert (found["verdict"], codes(found)) == ("pass", [])
    assert found["values"]["d_sw"] >= 8 and 300 < found["values"]["s_r"] <= 1400 / 3


@pytest.mark.parametrize("method", BEAM_METHODS)
def test_a_beam_under_150_deep_needs_stirrups_only_for_its_strength(method):
    # The concrete carries 0.5·1.05·200·110 = 11.55 kN, and 0.75·h0 is 82.5 mm.
    light = {"section": SHALLOW, "loads": [{"Q": "10 kN"}]}
    assert codes(result(BEAM | light | {"method": method}, "beam_shear")) == []
    assert beam(method, spacing=100, **light)["verdict"] == "pass"
    assert codes(beam(method, spacing=100, **light | {"section": SHALLOW | {"h": "150 mm"}})) == ["stirrup-spacing"]
    assert codes(beam(method, spacing=100, section=SHALLOW, loads=[{"Q": "20 kN"}])) == ["stirrup-spacing"]
