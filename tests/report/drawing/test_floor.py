"""The plan of a floor: its size, axes and faults."""

import re

import pytest

from calcdoc.engine.figures import Line
from calcdoc.engine.text import Text
from calcdoc.model.project_trace import DrawingFault, GridAxis, Plan, Spot
from calcdoc.report.drawing.floor import Tag, draw_fragment, fragments_of
from calcdoc.report.drawing.picture import picture_of
from calcdoc.report.style import Style

MM = 72 / 25.4
STYLE = Style("en")


def pictures(across, up, faults=()):
    """Draw a slab on a grid of 6 m, with axes X0, X1… and Y0, Y1…"""
    right, top = 6000.0 * across - 5000, 6000.0 * up - 5000
    slab = Line(((-1000.0, -1000.0), (right, -1000.0), (right, top), (-1000.0, top)), "concrete", True)
    spots = tuple(Spot(f"C{i}-{j}", (6000.0 * i, 6000.0 * j)) for i in range(across) for j in range(up))
    axes = [GridAxis(f"X{i}", (6000.0 * i, -9000.0), (6000.0 * i, top + 9000)) for i in range(across)]
    axes += [GridAxis(f"Y{j}", (right + 9000, 6000.0 * j), (-9000.0, 6000.0 * j)) for j in range(up)]
    plan = Plan("plan.dxf", "mm", (slab,), spots, axes=tuple(axes), faults=faults)
    tags = {spot.id: Tag("0.500", "good", "summary") for spot in spots}
    drawn = (draw_fragment(plan, fragment, tags, STYLE) for fragment in fragments_of(plan, tags))
    return [picture_of(canvas, Text("Plan", "План"), STYLE) for canvas in drawn]


def places(picture):
    found = re.findall(r'<text x="([-\d.]+)" y="([-\d.]+)"[^>]*>([^<]+)<', picture.svg)
    return {words: (float(x), float(y)) for x, y, words in found}


@pytest.mark.parametrize(("across", "up"), [(10, 6), (6, 10), (20, 20), (40, 3)])
def test_a_plan_fills_the_sheet_with_legible_marks_and_their_axes(across, up):
    marks = []
    for picture in pictures(across, up):
        assert picture.width <= 175 * MM
        assert picture.height <= 215 * MM
        assert picture.width > 160 * MM or picture.height > 195 * MM
        shrunk = picture.width / float(re.search(r'viewBox="\S+ \S+ (\S+)', picture.svg)[1])
        for size, i, j in re.findall(r'font-size="([\d.]+)">C(\d+)-(\d+)<', picture.svg):
            assert 0.66 * float(size) * shrunk > 1.95 * MM  # the font's capitals are 0.66 em high
            assert {f"X{i}", f"Y{j}"} <= places(picture).keys()
            marks.append((int(i), int(j)))
    assert sorted(marks) == [(i, j) for i in range(across) for j in range(up)]


def test_a_wide_plan_is_turned_and_not_mirrored():
    (picture,) = pictures(12, 4)
    at = places(picture)
    assert "the plan is turned by 90°" in at
    assert at["X11"][1] < at["X0"][1]  # x points up
    assert at["Y3"][0] < at["Y0"][0]  # and y to the left


def test_faults_are_shown_and_a_distant_one_does_not_shrink_the_plan():
    faults = (
        DrawingFault(((2000.0, 2000.0), (4000.0, 2000.0), (4000.0, 4000.0)), Text("not closed", "не замкнута")),
        DrawingFault(((9000.0, 9000.0),), Text("<unknown>", "<неизвестно>")),
        DrawingFault(((9e6, 9e6),), Text("far off", "далеко")),
    )
    (plain,), (faulty,) = pictures(5, 5), pictures(5, 5, faults)
    assert {"not closed", "&lt;unknown&gt;", "!1", "!2"} <= places(faulty).keys()
    assert "far off" not in places(faulty)
    assert places(faulty)["X4"] == pytest.approx(places(plain)["X4"], abs=5)
