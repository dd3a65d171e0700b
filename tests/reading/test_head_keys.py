"""A head from a project file, from its defaults and from a table of members."""

import pytest

import calcdoc
from calcdoc.engine.errors import InputError
from calcdoc.geometry.shapes import Circle, Polygon
from calcdoc.reading.project import project_from

JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "200 mm", "h0": "170 mm"},
    "concrete": {"class": "B25", "gamma_b1": 1},
    "loads": [{"F": "900 kN"}],
}
PANEL = {"cx": "1200 mm", "cy": "1200 mm", "depth": "150 mm"}
WIDE = {"cx": "2400 mm", "cy": "2400 mm", "depth": "100 mm"}
BARS = {"class": "A500", "select": True}


def read(own, **defaults):
    data = {"format": 1, "document": {"language": "en"}, "defaults": {"punching": JOINT | defaults}}
    return project_from(data | {"punching": [{"id": "A"} | own]}, "test.toml").members[0]


def from_table(folder, text):
    (folder / "t.csv").write_text(text, "utf-8")
    data = {"format": 1, "defaults": {"punching": JOINT}, "table": [{"file": "t.csv", "holds": "punching"}]}
    return project_from(data, str(folder / "project.toml"))


def depths(member):
    return [each.value for key, each in member.given.items() if key.endswith(".depth")]


def test_a_head_of_one_step_merges_with_the_defaults():
    assert depths(read({"head": {"depth": "200 mm"}}, head=PANEL)) == [200]
    round_one = read({"head": {"diameter": "1 m"}}, head=PANEL)
    assert (round_one.heads, depths(round_one)) == ((Circle((0, 0), 500),), [150])
    assert read({"head": False}, head=PANEL).heads == ()


def test_steps_replace_the_inherited_ones_or_give_them_depths():
    assert depths(read({"head": [{"depth": "400 mm"}, {"depth": "200 mm"}]}, head=[PANEL, WIDE])) == [400, 200]
    assert read({"head": WIDE}, head=[PANEL, WIDE]).heads == (Polygon.rectangle(2400, 2400),)


def test_a_rectangular_head_turns_with_its_support():
    member = read({"support": {"angle": "90 deg"}, "head": PANEL | {"cx": "2 m"}})
    assert member.heads[0].reach((0, 1)) == pytest.approx(1000)


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ({"head": PANEL | {"cx": "300 mm"}}, "head.1: the step does not take in the support"),
        ({"head": PANEL | {"x": "500 mm"}}, "head.1: the step does not take in the support"),
        ({"head": [WIDE | {"depth": "300 mm"}, PANEL]}, "head.2: the step does not take in"),
        ({"head": [PANEL, WIDE | {"depth": "150 mm"}]}, "head.1.depth: a step must be deeper"),
        ({"head": PANEL | {"depth": "-150 mm"}}, "head.1.depth"),
        ({"head": {"depth": "150 mm"}}, "head.1.cx: not given"),
        ({"head": WIDE, "footing": {"cx": "2 m", "cy": "3 m"}}, "head.1: the step is not inside the footing"),
        ({"head": PANEL, "support": {"wall_end": "left", "thickness": "200 mm"}}, "head: a head together with"),
        ({"shear_reinforcement": BARS | {"around_head": 1}}, "around_head: the head has no such step"),
        ({"head": PANEL | {"depth": "0 mm"}, "shear_reinforcement": BARS | {"around_head": 1}}, "no such step"),
    ],
)
def test_faults(own, message):
    with pytest.raises(InputError, match=message):
        read(own)


def test_a_table_gives_heads_and_their_steps(tmp_path):
    headers = ["cx", "cy", "head.cx", "head.cy", "head.depth", "head.2.diameter", "head.2.depth"]
    text = "id;" + ";".join(f"{each}, mm" for each in headers)
    text += "\nA;400;400;1200;1200;150;;\nB;400;400;1200;1200;300;3000;150\nC;400;400;;;;;\nD;400;400;1200;1200;;;"
    project = from_table(tmp_path, text)
    assert [depths(each) for each in project.members] == [[150], [300, 150], [], []]
    members = calcdoc.calculate(project).to_dict()["members"]
    assert [each["verdict"] for each in members] == ["pass", "pass", "fail", "incomplete"]


def test_a_heads_size_under_a_merged_header_is_not_passed_as_the_supports(tmp_path):
    (member,) = from_table(tmp_path, ";Капитель;\nid;cx, mm;cy, mm\nA;2400;2400").members
    assert any(each.blocks_pass for each in member.remarks)


def test_a_default_depth_is_for_the_joints_that_have_a_head():
    assert read({}, head={"depth": "150 mm"}).heads == ()
    assert depths(read({"head": {"diameter": "1 m"}}, head={"depth": "150 mm"})) == [150]
