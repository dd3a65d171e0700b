"""Heads from a layer of a plan. The columns A, B and C are 400 mm square, under a slab with h0 = 180 mm."""

import ezdxf
import pytest
from building import trace
from storeys import FLOOR, draw, project, results_of

from calcdoc.engine.errors import InputError

LOADS = {"loads": [{"F": "600 kN"}]}
DEPTH = {"head": {"depth": "150 mm"}}
PLAIN = 600e3 / (1.05 * 4 * 580 * 180)
AT_COLUMN = 600e3 / (1.05 * 4 * 730 * 330)


def box(x, half, y=0):
    return [(x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)]


def floor(folder, *outlines, keys=DEPTH, lines=(), **more):
    """An outline is a list of corners, or a circle's centre and radius."""
    draw(folder)
    drawing, layer = ezdxf.readfile(folder / "plan.dxf"), {"dxfattribs": {"layer": "H"}}
    for each in outlines:
        space = drawing.modelspace()
        space.add_lwpolyline(each, close=True, **layer) if isinstance(each, list) else space.add_circle(*each, **layer)
    for corners in lines:
        for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
            drawing.modelspace().add_line(start, end, **layer)
    drawing.save()
    return project(folder, {"layers": FLOOR["layers"] | {"heads": "H"}} | LOADS | keys, **more)


def utilizations(made):
    return {id: each["utilization"] for id, each in results_of(made).items()}


def notices(made):
    return {each.code: each.members for each in made.notices}


def test_each_support_takes_the_head_round_it(tmp_path):
    made = floor(tmp_path, box(0, 1200), ((6000, 0), 1200))
    assert utilizations(made) == pytest.approx({"A": AT_COLUMN, "B": AT_COLUMN, "C": PLAIN})
    assert [line.role for line in trace(made).plans[0].lines].count("head") == 2


def test_a_head_off_centre_keeps_its_place(tmp_path):
    given = floor(tmp_path, box(200, 1200, -100)).members[0].given
    assert [given[f"head.1.{key}"].value for key in ("x", "y", "cx", "cy")] == [200, -100, 2400, 2400]


def test_the_depth_comes_from_the_joint_the_floor_or_the_defaults_and_is_never_guessed(tmp_path):
    heads, own = (box(0, 1200), box(6000, 1200)), [{"id": "B"} | DEPTH]
    found = results_of(floor(tmp_path, *heads, keys={}, punching=own))
    assert (found["A"]["verdict"], found["A"]["remarks"][0]["code"]) == ("incomplete", "head-depth-unknown")
    assert found["B"]["utilization"] == pytest.approx(AT_COLUMN)
    made = floor(tmp_path, *heads, keys={}, defaults=DEPTH)
    assert utilizations(made) == pytest.approx({"A": AT_COLUMN, "B": AT_COLUMN, "C": PLAIN})
    assert "defaults-not-applied" not in notices(made)
    deeper = floor(tmp_path, *heads, keys={"head": {"depth": "300 mm"}}, punching=own)
    assert [each.given["head.1.depth"].value for each in deeper.members if each.heads] in ([300, 150], [150, 300])


def test_steps_need_a_depth_each(tmp_path):
    steps = (box(0, 1500), box(0, 800))
    assert results_of(floor(tmp_path, *steps))["A"]["verdict"] == "incomplete"
    made = floor(tmp_path, *steps, keys={"head": [{"depth": "300 mm"}, {"depth": "150 mm"}]})
    assert utilizations(made)["A"] == pytest.approx(600e3 / (1.05 * 4 * 880 * 480))


def test_steps_of_separate_lines_are_not_passed_as_one_deep_head(tmp_path):
    found = results_of(floor(tmp_path, lines=(box(0, 1200), box(0, 400))))["A"]
    assert (found["verdict"], found["remarks"][0]["code"]) == ("incomplete", "lines-in-head")


def test_a_head_that_supports_share_is_not_counted(tmp_path):
    made = floor(tmp_path, box(3000, 4500))
    assert utilizations(made) == pytest.approx(dict.fromkeys("ABC", PLAIN))
    assert notices(made)["head-shared"] == ("A", "B")


@pytest.mark.parametrize("x", [1100, 1300, 3000])
def test_a_head_that_misses_its_support_is_not_counted(tmp_path, x):
    made = floor(tmp_path, box(x, 1200))
    assert utilizations(made)["A"] == pytest.approx(PLAIN)
    assert "head-without-support" in notices(made)


def test_bars_are_chosen_within_the_usual_reach(tmp_path):
    bars = {"shear_reinforcement": {"class": "A500", "select": True}, "loads": [{"F": "1300 kN"}]}
    assert results_of(floor(tmp_path, box(6000, 1200), keys=DEPTH | bars))["B"]["verdict"] == "pass"


def test_a_floor_does_not_give_its_heads_a_shape(tmp_path):
    with pytest.raises(InputError, match="only the depth"):
        floor(tmp_path, box(0, 1200), keys={"head": {"diameter": "2 m", "depth": "150 mm"}})
