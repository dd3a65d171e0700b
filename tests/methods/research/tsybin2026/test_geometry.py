"""A contour's properties against quadrature, and under changes that must not matter."""

import math

import numpy as np
import pytest
from building import result
from hypothesis import example, given, settings
from hypothesis import strategies as st

seeded = settings(derandomize=True, deadline=None, max_examples=30, database=None)
points = st.tuples(st.integers(-2000, 2000), st.integers(-2000, 2000))
sweeps = st.builds(lambda size, sign: size * sign, st.integers(5, 360) | st.just(360), st.sampled_from([1, -1]))
segments = st.tuples(points, points).filter(lambda ends: math.dist(*ends) > 50)
arcs = st.builds(lambda c, r, a, s: (c, r, a, a + s), points, st.integers(200, 1500), st.integers(-360, 400), sweeps)
FRAME_FREE = ("L", "I_p", "I_u", "I_v")
CENTRAL = (*FRAME_FREE, "I_x", "I_y", "I_xy", "W_x_plus", "W_x_minus", "W_y_plus", "W_y_minus")


@st.composite
def contours(draw):
    """Arcs of different radii and segments of different slopes, so that none overlap."""
    curved = draw(st.lists(arcs, min_size=1, max_size=2, unique_by=lambda arc: arc[1]))
    slope = lambda ends: round(math.atan2(ends[1][1] - ends[0][1], ends[1][0] - ends[0][0]) % math.pi, 1)  # noqa: E731
    return curved + draw(st.lists(segments, max_size=3, unique_by=slope))


def computed(elements):
    def written(e):
        if len(e) == 2:
            return {"from": list(e[0]), "to": list(e[1])}
        return {"centre": list(e[0]), "radius": e[1], "start": f"{e[2]} deg", "end": f"{e[3]} deg"}

    return result({"unit": "mm", "elements": [written(each) for each in elements]}, "contour")["values"]


def at(element, shares):
    if len(element) == 2:
        return np.array(element[0]) + np.outer(shares, np.subtract(element[1], element[0]))
    centre, radius, start, end = element
    angles = np.radians(start + (end - start) * shares)
    return np.array(centre) + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def by_quadrature(elements):
    nodes, weights = np.polynomial.legendre.leggauss(24)
    lengths = [math.dist(*e) if len(e) == 2 else e[1] * math.radians(abs(e[3] - e[2])) for e in elements]
    dl = np.concatenate([weights / 2 * length for length in lengths])
    xy = np.concatenate([at(each, (nodes + 1) / 2) for each in elements])
    centroid = dl @ xy / dl.sum()
    tensor = (xy - centroid).T * dl @ (xy - centroid)
    dense = np.concatenate([at(each, np.linspace(0, 1, 20001)) for each in elements]) - centroid
    found = {"L": dl.sum(), "I_xy": tensor[0, 1], "I_p": np.trace(tensor)}
    found["I_v"], found["I_u"] = np.linalg.eigvalsh(tensor)
    for n, v in enumerate("xy"):
        found |= {f"{v}_c": centroid[n], f"I_{v}": tensor[n, n]}
        found |= {f"W_{v}_plus": tensor[n, n] / dense[:, n].max(), f"W_{v}_minus": -tensor[n, n] / dense[:, n].min()}
    return found, tensor


def assert_same(found, expected, names, rel=1e-6):
    for name in names:
        noise = 1e-8 * expected["I_p"] if name.startswith("I") else 1e-6
        assert found[name] == pytest.approx(expected[name], rel=rel, abs=noise), name


def moved(elements, move, turn=0):
    return [
        (move(*e[0]), move(*e[1])) if len(e) == 2 else (move(*e[0]), e[1], e[2] + turn, e[3] + turn) for e in elements
    ]


@seeded
@given(contours())
@example([((0, 0), 500, -100, -10)])
@example([((0, 0), 500, 350, 460)])
@example([((0, 0), 500, 200, -30)])
@example([((100, 50), 500, 30, 390)])
def test_against_quadrature(elements):
    found, (expected, tensor) = computed(elements), by_quadrature(elements)
    assert_same(found, expected, expected)
    for axis in "uv":
        angle = math.radians(found[f"alpha_{axis}"])
        way = np.array([math.cos(angle), math.sin(angle)])
        assert tensor @ way == pytest.approx(expected[f"I_{axis}"] * way, abs=1e-8 * expected["I_p"])


@seeded
@given(contours(), st.sampled_from([(1234.5, -77), (4.5e8, 6.2e9)]))
def test_a_shift_moves_the_centroid_alone(elements, shift):
    before, after = computed(elements), computed(moved(elements, lambda x, y: (x + shift[0], y + shift[1])))
    assert_same(after, before, CENTRAL, rel=1e-4)
    assert (after["x_c"] - shift[0], after["y_c"] - shift[1]) == pytest.approx((before["x_c"], before["y_c"]), abs=1e-3)


@seeded
@given(contours(), st.integers(-180, 180))
def test_a_rotation_keeps_the_principal_moments(elements, turn):
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    turned = moved(elements, lambda x, y: (x * cos - y * sin, x * sin + y * cos), turn)
    assert_same(computed(turned), computed(elements), FRAME_FREE)


@seeded
@given(contours(), st.sampled_from([0.25, 0.5, 0.625]))
def test_splitting_and_reversing_change_nothing(elements, share):
    pieces = []
    for e in elements:
        cut = tuple(at(e, np.array([share]))[0].tolist()) if len(e) == 2 else e[2] + (e[3] - e[2]) * share
        pieces += [(*e[:-2], e[-1], cut), (*e[:-2], e[-2], cut)]
    assert_same(computed(pieces[::-1]), computed(elements), (*CENTRAL, "x_c", "y_c"))


@pytest.mark.parametrize("x", [0, 0.1, 4.5e8 + 0.1])
def test_a_single_segment_has_no_modulus_across_itself(x):
    found = computed([((x, 100), (x, 700))])
    assert (found["I_x"], found["I_v"], found["I_xy"]) == (0, 0, 0)
    assert [found[name] for name in ("I_y", "W_y_plus", "W_y_minus", "alpha_u")] == pytest.approx([18e6, 6e4, 6e4, 90])
    assert not {"W_x_plus", "W_x_minus"} & set(found)
