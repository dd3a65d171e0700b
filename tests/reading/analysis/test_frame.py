"""A frame solved by PyNite, exported in each layout, gives back what its slabs put on their joints."""

import exporting
import pytest
from exporting import BAR, CASES, COMBINATIONS, FRAME, LAYOUTS, MOMENTS

import calcdoc
from calcdoc.calculation.run import MethodRun
from calcdoc.methods import registry
from calcdoc.methods.codes.sp63_2018.actions import applied
from calcdoc.reading.project import project_from

JOINT = {"slab": {"h0": "210 mm"}, "concrete": {"class": "B30"}, "support": {"cx": "600 mm", "cy": "300 mm"}}
FACTORS = ({"Dead": 1.35, "Live": 1.5}, {"Dead": 1.0, "Wind": 1.5})
each_program = pytest.mark.parametrize("program", LAYOUTS)


def project(folder, program, loads=COMBINATIONS, with_model=True, more=None, **keys):
    forces, nodes, bars = LAYOUTS[program](folder, loads)
    x, y = MOMENTS.get(program, ("My", "Mz"))
    tables = [{"file": forces, "holds": "bar_forces", "along_x": x, "along_y": y} | keys]
    tables += [{"file": nodes, "holds": "nodes"}, {"file": bars, "holds": "bars"}] * with_model
    joints = [
        {"id": id, "elements": {"below": BAR[id]} | ({"above": BAR[id[0] + "2"]} if id[1] == "1" else {})} for id in BAR
    ]
    data = {"format": 1, "defaults": {"punching": JOINT}, "punching": joints, **(more or {})}
    return project_from(data | {"table": [each | {"program": program} for each in tables]}, str(folder / "p.toml"))


def actions(member):
    """F in kN and the moments along x and y in kN·m, as the declared steps work them, for each load."""
    run = MethodRun(member, registry.find("punching", "sp63"))
    frames = (run.frame_of(run.governing[-1], number) for number in range(len(member.loads)))
    return [(it[applied.F] / 1e3, it[applied.M_x] / 1e6, it[applied.M_y] / 1e6) for it in frames]


def on_slab(id, unsigned=False):
    """The same from the slab's own members: Mx = −M_about_y, and My = M_about_x."""
    found = [(force, -about_y, about_x) for force, about_x, about_y in FRAME["slab"][id].values()]
    return [pytest.approx(tuple(map(abs, each)) if unsigned else each, abs=2e-3) for each in found]


@each_program
@pytest.mark.parametrize("with_model", [True, False])
def test_forces_come_back_and_moments_are_never_too_small(tmp_path, program, with_model):
    read = project(tmp_path, program, with_model=with_model)
    for member in read.members:
        assert not member.remarks
        found = actions(member)
        assert found[0] == on_slab(member.id, unsigned=True)[0]  # under gravity the two columns bend opposite ways
        force, about_x, about_y = FRAME["slab"][member.id]["ULS2"]
        assert found[1][0] == pytest.approx(force, abs=2e-3)
        assert found[1][1] > abs(about_y) - 2e-3 and found[1][2] > abs(about_x) - 2e-3
    assert all(each["results"][0]["verdict"] != "incomplete" for each in calcdoc.calculate(read).to_dict()["members"])


@each_program
def test_signed_moments_come_back_where_the_bars_are_drawn_alike(tmp_path, program):
    members = {member.id: member for member in project(tmp_path, program, signed=True).members}
    said = {id: [each.code for each in member.remarks] for id, member in members.items()}
    for id in ("A1", "A2", "B2"):  # drawn upward
        assert (actions(members[id]), said[id]) == (on_slab(id), [])
    for id in ("D1", "D2", "C2"):  # downward, so that the stated signs do not hold
        assert (actions(members[id]), said[id]) == (on_slab(id, unsigned=True), ["drawn-the-other-way"])
    assert said["B1"] == said["C1"] == ["signs-not-used"]


@each_program
def test_load_cases_are_combined_by_the_project(tmp_path, program):
    numbered = program in ("lira", "scad", "robot")
    combinations = [
        {"name": name, "factors": {str(CASES.index(case) + 1) if numbered else case: k for case, k in factors.items()}}
        for name, factors in zip(COMBINATIONS, FACTORS, strict=True)
    ]
    member = project(tmp_path, program, CASES, more={"combination": combinations}, signed=True).members[0]
    assert [load.name for load in member.loads] == list(COMBINATIONS)
    assert (actions(member), member.remarks) == (on_slab("A1"), ())


@each_program
def test_bare_load_cases_are_never_checked(tmp_path, program):
    for each in calcdoc.calculate(project(tmp_path, program, CASES)).to_dict()["members"]:
        (result,) = each["results"]
        assert (result["verdict"], result["utilization"]) == ("incomplete", None)
        assert result["remarks"][0]["code"] == "cases-without-combination"


def test_a_column_and_its_reaction_load_a_raft_alike(tmp_path):
    forces, nodes, bars = exporting.midas(tmp_path, COMBINATIONS)
    rows = [f"1;{name};" + ";".join(map(str, FRAME["reactions"]["A0"][name])) for name in COMBINATIONS]
    (tmp_path / "r.csv").write_text("\n".join(["Node;Load;FZ (kN);MX (kN*m);MY (kN*m)", *rows]), "utf-8")
    tables = [
        {"file": forces, "holds": "bar_forces", "along_x": "Moment-y", "along_y": "Moment-z", "signed": True},
        {"file": "r.csv", "holds": "reactions", "along_x": "-MY", "along_y": "MX", "signed": True},
        {"file": nodes, "holds": "nodes"},
        {"file": bars, "holds": "bars"},
    ]
    joints = [{"id": "bar", "elements": {"above": BAR["A1"]}}, {"id": "node", "elements": {"node": 1}}]
    data = {"format": 1, "defaults": {"punching": JOINT}, "punching": joints}
    read = project_from(data | {"table": [each | {"program": "midas"} for each in tables]}, str(tmp_path / "p.toml"))
    reactions = (FRAME["reactions"]["A0"][name] for name in COMBINATIONS)
    expected = [pytest.approx((force, -about_y, about_x), abs=2e-3) for force, about_x, about_y in reactions]
    assert [actions(member) for member in read.members] == [expected, expected]
