"""The office's stock, target and types; and what is said where no layout passes."""

import json

import ezdxf
import pytest
from building import project, result

import calcdoc
from calcdoc.audit.explain.subject import subject_of
from calcdoc.calculation.project import check
from calcdoc.engine.errors import InputError
from calcdoc.reading.project import project_from
from calcdoc.web.listing import members_of
from calcdoc.web.reader import Reader

COMMON = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm", "mu": "1 %"},
    "concrete": {"class": "B25", "gamma_b1": 1.0},
}
BARE = 1.05e-3 * 4 * 580 * 180  # kN, by (8.88)


def joint(F, **bars):
    return COMMON | {"shear_reinforcement": {"class": "A500", "select": True} | bars, "loads": [{"F": f"{F} kN"}]}


def codes(member):
    return [each.code for each in check(project(member))[0].runs[0].remarks]


@pytest.mark.parametrize("method", ["sp63", "en1992-2004", "aci318-19"])
def test_bars_come_from_the_offices_stock(method):
    found = result(joint(600, diameters=["10 mm"], module="25 mm") | {"method": method})
    values = found["values"]
    assert (found["verdict"], values["d_sw"], values["s_w"] % 25, values["s_r"] % 25) == ("pass", 10, 0, 0)


def test_a_module_that_the_rules_do_not_allow_is_said():
    assert "off-module" in codes(joint(600, module="100 mm"))  # rows are at most h0/3 = 60 mm apart


def test_the_usual_stock_suits_the_slab():
    raft = result(joint(9000) | {"slab": {"h": "1000 mm", "h0": "930 mm"}, "support": {"cx": "600 mm", "cy": "600 mm"}})
    assert raft["values"]["d_sw"] >= 12
    assert raft["values"]["s_w"] % 50 == raft["values"]["s_r"] % 50 == 0
    assert result(joint(450))["values"]["d_sw"] == 8


@pytest.mark.parametrize("F", [0.95 * BARE, 600])
def test_a_joint_over_the_target_gets_bars_that_meet_it(F):
    found = result(joint(round(F), target=0.8))
    assert (found["verdict"], found["utilization"] <= 0.8, found["values"]["n_sw"] > 0) == ("pass", True, True)


def test_a_target_that_cannot_be_met_is_said():
    member = joint(800, target=0.8)
    assert (result(member)["verdict"], "target-missed" in codes(member)) == ("pass", True)
    assert result(member)["utilization"] == pytest.approx(800 / (2 * BARE), rel=1e-3)


def test_given_bars_are_not_troubled_by_an_inherited_stock():
    defaults = joint(600, diameters=["10 mm"], module="50 mm", target=0.9)
    bars = {"unit": "mm", "diameter": 8, "spacing": 100, "first_row": 60, "row_spacing": 60, "rows": 6}
    data = {"format": 1, "defaults": {"punching": defaults}, "punching": [{"id": "A", "shear_reinforcement": bars}]}
    assert calcdoc.calculate(project_from(data, "test.toml")).passed


def test_where_no_layout_passes_the_best_is_shown_but_not_billed():
    found, (checked,) = result(joint(890)), check(project(joint(890)))
    assert (found["verdict"], found["utilization"]) == ("fail", pytest.approx(890 / (2 * BARE), rel=1e-3))
    assert (checked.bill().suffices, checked.bill().bars, checked.bill().mass) == (False, (), None)


@pytest.mark.parametrize(
    ("load", "is_said"),
    [
        ({"F": "200 kN", "Mx": "40 kN*m"}, True),
        ({"F": "200 kN", "Mx": "-40 kN*m"}, False),
        ({"F": "200 kN", "Mx_below": "20 kN*m", "Mx_above": "20 kN*m"}, True),
        ({"F": "400 kN", "Mx_below": "20 kN*m", "Mx_above": "20 kN*m"}, False),
    ],
)
def test_a_joint_that_fails_only_for_want_of_signs_says_so(load, is_said):
    member = COMMON | {"edges": {"left": "0 mm"}, "loads": [load]}
    assert (result(member)["verdict"], "unsigned-moments" in codes(member)) == ("fail", is_said)


def floor(types):
    forces = (300, 450, 520, 600, 660, 720, 800, 860, 890)
    joints = [{"id": f"J{F}"} | joint(F, diameters=["6 mm", "8 mm"]) for F in forces]
    return {"format": 1, "document": {"language": "en"}, "punching": joints} | (
        {"selection": {"types": types}} if types else {}
    )


def bills(data, only=()):
    return {each.member.id: each.bill() for each in check(project_from(data, "test.toml"), only)}


@pytest.mark.parametrize("types", [1, 2, 3])
def test_types_cover_the_joints_and_their_cost_is_said(types):
    own, typed = ([bill for bill in bills(floor(n)).values() if bill and bill.suffices] for n in (0, types))
    assert len({tuple(bill.layout.values()) for bill in typed}) <= types < len({tuple(b.layout.values()) for b in own})
    found = calcdoc.calculate(project_from(floor(types), "test.toml")).to_dict()
    assert [each["results"][0]["verdict"] for each in found["members"]] == [*["pass"] * 8, "fail"]
    extra = 100 * (sum(bill.mass for bill in typed) / sum(bill.mass for bill in own) - 1)
    assert f"{extra:.0f} % more" in json.dumps(found["notices"])


def test_a_joint_has_the_same_type_alone_explained_and_in_the_editor(tmp_path):
    data = floor(1)
    whole = bills(data)["J450"]
    assert whole == bills(data, {"J450"})["J450"] != bills(floor(0))["J450"]
    run, _ = subject_of(project_from(data, "test.toml"), "J450", None, None)
    assert run.member.bar_type == tuple(whole.layout.values())
    rows = members_of(Reader(tmp_path / "project.toml").state(data), "en", lambda: None)["members"]
    assert float(rows[1]["utilization"]) == pytest.approx(run.utilization, abs=1e-3)


def test_the_dxf_has_a_dimensioned_detail_of_each_type(tmp_path):
    calcdoc.render(calcdoc.calculate(project_from(floor(2), "test.toml")), tmp_path / "bars.dxf")
    space = ezdxf.readfile(tmp_path / "bars.dxf").modelspace()
    titles = [each.dxf.text for each in space.query('TEXT[layer=="CALCDOC-DETAILS"]') if "as at" in each.dxf.text]
    assert [title[:2] for title in titles] == ["R1", "R2"]
    assert 400 in {round(each.get_measurement()) for each in space.query("DIMENSION")}


@pytest.mark.parametrize("selection", [{"types": 0}, {"types": 2.5}, {"type": 2}, 3])
def test_a_wrong_selection_is_refused(selection):
    with pytest.raises(InputError, match="selection"):
        project_from(floor(0) | {"selection": selection}, "test.toml")


@pytest.mark.parametrize("rest", [{}, {"edges": {"left": "300 mm"}}, {"support": {"diameter": "500 mm"}}])
def test_the_report_counts_and_weighs_the_bars_that_are_drawn(rest):
    values, bill = result(joint(460) | rest)["values"], check(project(joint(460) | rest))[0].bill()
    assert (values["n_sw"], values["m_sw"]) == (len(bill.bars), pytest.approx(bill.mass))
