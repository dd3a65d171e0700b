"""What the plan and the section of a joint show."""

import pytest
from building import project

import calcdoc
from calcdoc import api
from calcdoc.engine.figures import Axis, Drawing, Label, Line, Size
from calcdoc.report.drawing.picture import draw
from calcdoc.report.style import Style

METHODS = ["sp63", "en1992-2004", "aci318-19", "mc2010"]
JOINT = {
    "id": "A",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "240 mm", "h0": "200 mm", "mu": "1 %", "span": "6 m"},
    "concrete": {"class": "B25", "gamma_b1": 1, "aggregate": "20 mm"},
    "steel": {"class": "A500"},
    "loads": [{"name": "L1", "F": "300 kN"}],
}
BARS = {"class": "A500", "diameter": "10 mm", "spacing": "100 mm", "first_row": "80 mm", "row_spacing": "60 mm"}
OPENING = {"x": "700 mm", "y": "-650 mm", "cx": "300 mm", "cy": "400 mm"}


def figure(word, **keys):
    trace = api.as_shown(calcdoc.calculate(project(JOINT | keys)), "en", None, "full")
    items = (item for working in trace.members[0].results[0].workings for part in working.parts for item in part.items)
    return next(item for item in items if isinstance(item, Drawing) and item.caption.en.startswith(word))


def sizes(drawing, axis):
    sides = ("left", "right") if axis else ("top", "bottom")
    found = (each for each in drawing.shapes if isinstance(each, Size) and each.side in sides)
    return {round(abs(each.end[axis] - each.start[axis]), 6) for each in found}


@pytest.mark.parametrize("method", METHODS)
def test_gaps_and_rows_are_dimensioned(method):
    keys = {"edges": {"left": "330 mm"}, "openings": [OPENING], "shear_reinforcement": BARS | {"rows": 5}}
    plan = figure("Plan", method=method, **keys)
    assert {330, 700 - 150 - 200} <= sizes(plan, 0)
    assert 650 - 200 - 200 in sizes(plan, 1)
    assert {80, 60} <= sizes(plan, 0) | sizes(plan, 1)
    assert draw(plan, Style("ru")).height < 112 * 72 / 25.4


def test_the_gaps_to_an_outline_are_dimensioned():
    # The skew edge is x + y = 1000, and the nearest corner is (200, 200).
    points = [[-530, -4000], [5000, -4000], [-530, 1530]]
    plan = figure("Plan", outline={"unit": "mm", "points": points})
    assert 330 in sizes(plan, 0)
    words = ["".join(run.text for run in Style("en").runs(it.text)) for it in plan.shapes if isinstance(it, Label)]
    assert "424.3\u00a0mm to the edge" in words


@pytest.mark.parametrize(
    ("keys", "names"), [({}, {"x", "y"}), ({"edges": {"left": "0 mm", "top": "0 mm"}}, {"x", "y", "x_c", "y_c"})]
)
def test_only_the_axes_of_the_check_are_drawn(keys, names):
    assert {each.symbol for each in figure("Plan", **keys).shapes if isinstance(each, Axis)} == names


@pytest.mark.parametrize(
    ("support", "end"),
    [
        ({"wall_end": "right", "thickness": "200 mm"}, min),
        ({"wall_end": "left", "thickness": "200 mm"}, max),
        ({"wall_end": "top", "thickness": "200 mm"}, min),
        ({"wall_corner": "bottom_left", "thickness_x": "200 mm", "thickness_y": "250 mm"}, max),
    ],
)
def test_a_wall_runs_on_under_the_slab(support, end):
    section = figure("Section", support=support)
    slab, wall = (
        next(
            end(x for x, y in it.points if y == 0) for it in section.shapes if isinstance(it, Line) and it.role == role
        )
        for role in ("concrete", "support")
    )
    assert wall == slab
