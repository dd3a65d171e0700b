"""SP 63's uniform bars: on a grid, clear of edges, and with no less steel than the check counts."""

import math
from itertools import pairwise

import pytest
from building import project
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Point, Polygon, box

from calcdoc.calculation.project import check


def bars_at(support, h0=180, s=100, first=60, step=60, rows=5, steel=None, **rest):
    sizes = {"diameter": 8, "spacing": s, "first_row": first, "row_spacing": step, "rows": rows}
    member = {
        "support": {"unit": "mm"} | support,
        "slab": {"h": f"{h0 + 40} mm", "h0": f"{h0} mm"},
        "concrete": {"class": "B25"},
        "shear_reinforcement": {"class": "A500", "unit": "mm"} | sizes | (steel or {}),
        "loads": [{"F": "100 kN"}],
    }
    bars = check(project(member | rest))[0].bill().bars
    assert min(math.dist(bars[0], other) for other in bars[1:]) > 5
    return bars


@st.composite
def layouts(draw):
    h0 = draw(st.integers(12, 60)) * 10
    first, step = draw(st.integers(math.ceil(h0 / 3), h0 // 2)), draw(st.integers(h0 // 4, h0 // 3))
    s = draw(st.integers(h0 // 4, h0))
    return {"h0": h0, "s": s, "first": first, "step": step, "rows": math.ceil((1.5 * h0 - first) / step) + 1}


def per_length(layout):
    """Bars to a millimetre of the contour, by (8.92): the rows within h0 of the face, each at its spacing."""
    return ((layout["h0"] - layout["first"]) // layout["step"] + 1) / layout["s"]


def assert_rows(bars, layout, axis, sign, face, low, high):
    """Each row in front of a face runs at least from `low` to `high`, with no gap over the spacing."""
    for row in range(layout["rows"]):
        at = sign * (face + layout["first"] + row * layout["step"])
        past = row * layout["step"] + 1e-3  # where it meets the row of the next face
        line = sorted(
            b[1 - axis] for b in bars if abs(b[axis] - at) < 1e-3 and low - past <= b[1 - axis] <= high + past
        )
        assert line[0] <= low + 1e-3
        assert line[-1] >= high - 1e-3
        assert max(b - a for a, b in pairwise(line)) <= layout["s"] + 1e-3


@settings(max_examples=15)
@given(layouts(), st.integers(200, 700), st.integers(200, 700), st.booleans())
def test_a_column_or_a_head_has_whole_rows_at_each_face(layout, cx, cy, has_head):
    support, rest = {"cx": cx, "cy": cy}, {}
    if has_head:
        cx, cy = cx + 1500, cy + 1500
        rest = {"head": {"unit": "mm", "cx": cx, "cy": cy, "depth": 100}, "steel": {"around_head": 1}}
    bars = bars_at(support, **layout, **rest)
    for axis, (face, half) in enumerate(((cx / 2, cy / 2), (cy / 2, cx / 2))):
        for sign in (1, -1):
            assert_rows(bars, layout, axis, sign, face, -half - layout["first"], half + layout["first"])
            near = [b for b in bars if abs(b[1 - axis]) - half <= sign * b[axis] - face + 1e-6 <= layout["h0"] + 1e-3]
            corners = sum(abs(abs(b[1 - axis]) - half - sign * b[axis] + face) < 1e-3 for b in near)
            assert len(near) - corners / 2 >= per_length(layout) * (2 * half + layout["h0"]) - 1e-6


@settings(max_examples=15)
@given(layouts(), st.integers(150, 500), st.sampled_from([0, 3, 5, 6, 8]))
def test_a_circle_or_a_polygon_has_the_counted_steel_on_each_side(layout, radius, corners):
    h0, turn = layout["h0"], 2 * math.pi / (corners or 4)
    points = [[radius * math.cos(turn * n), radius * math.sin(turn * n)] for n in range(corners)]
    bars = bars_at({"points": points} if corners else {"diameter": 2 * radius}, **layout)
    shape = Polygon(points) if corners else Point(0, 0).buffer(radius, 256)
    contour, zone = (shape.buffer(at, join_style="mitre") for at in (h0 / 2, h0 + 0.1))
    counted = [bar for bar in bars if zone.covers(Point(bar))]
    assert len(counted) >= per_length(layout) * contour.length - 0.1
    for n in range(corners or 4):
        side = [
            b
            for b in counted
            if abs(math.remainder(math.atan2(b[1], b[0]) - turn * (n + 0.5), 2 * math.pi)) <= turn / 2 + 1e-6
        ]
        assert len(side) >= 0.97 * per_length(layout) * contour.length / (corners or 4)
    assert min(shape.distance(Point(bar)) for bar in bars) >= h0 / 3 - 0.1


@settings(max_examples=15)
@given(layouts(), st.integers(160, 400))
def test_a_wall_end_has_rows_along_its_three_faces(layout, t):
    bars = bars_at({"wall_end": "top", "thickness": t}, **layout)  # from the middle of the tip
    assert_rows(bars, layout, 1, 1, 0, -t / 2 - layout["first"], t / 2 + layout["first"])
    for sign in (1, -1):
        assert_rows(bars, layout, 0, sign, t / 2, -t - layout["h0"] / 2, layout["first"])
    assert not [bar for bar in bars if abs(bar[0]) < t / 2 and bar[1] < 0]


@settings(max_examples=15)
@given(layouts(), st.integers(200, 400), st.integers(200, 400))
def test_a_wall_corner_has_rows_outside_and_bars_across_its_diagonal(layout, a_1, a_2):
    h0, length = layout["h0"], math.hypot(a_1, a_2)
    bars = bars_at({"wall_corner": "bottom_left", "thickness_x": a_1, "thickness_y": a_2}, **layout)
    for axis in (0, 1):
        assert_rows(bars, layout, axis, -1, 0, -layout["first"], a_1 + a_2 - h0 / 2)
    inner = [(x - a_2 - h0 / 2 - a_1 / 2, y - a_1 - h0 / 2 - a_2 / 2) for x, y in bars if x > 0 and y > 0]
    near = [(x, y) for x, y in inner if abs(x * a_2 + y * a_1) / length <= h0 / 2 + 1e-3]
    assert (
        sum(abs(x * a_1 - y * a_2) / length <= length / 2 + 1e-3 for x, y in near) >= per_length(layout) * length - 1e-3
    )
    assert all(x > a_2 and y > a_1 for x, y in bars if x > 0 and y > 0)


@pytest.mark.parametrize(("steel", "cover"), [({}, 25), ({"cover": 60}, 60)])
@pytest.mark.parametrize("gap", [0, 70, 150])
def test_bars_keep_their_cover_at_an_edge_and_an_opening(steel, cover, gap):
    opening = {"unit": "mm", "x": 450, "y": 100, "cx": 200, "cy": 200}
    bars = bars_at({"cx": 400, "cy": 400}, steel=steel, edges={"left": f"{gap} mm"}, openings=[opening])
    assert cover + 4 - 1e-3 <= min(x for x, _ in bars) + 200 + gap < cover + 4 + 60
    assert min(box(350, 0, 550, 200).distance(Point(bar)) for bar in bars) >= cover + 4 - 1e-3


def test_the_grid_of_a_square_column_is_counted_by_hand():
    # Across 400 + 2·60 mm there are 7 lines at most 100 apart, and 4 more rows on each side; 5 × 5 fall inside.
    assert len(bars_at({"cx": 400, "cy": 400})) == 15**2 - 5**2
