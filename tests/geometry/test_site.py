"""Contours against ones that shapely builds and that are sampled densely."""

import math
import random
from itertools import combinations

import numpy as np
import pytest
import shapely
from shapely import affinity

from calcdoc.geometry.area import area_inside
from calcdoc.geometry.cutting import clear_distance, is_one_line
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shadows import shadow_of
from calcdoc.geometry.shapes import Arc, Circle, Polygon, Segment
from calcdoc.geometry.site import Contour, Site

WAYS = {"left": (-1, 0), "right": (1, 0), "bottom": (0, -1), "top": (0, 1)}
CONCAVE = [
    [(0, 0), (6, 0), (6, 2), (2, 2), (2, 5), (0, 5)],
    [(2, 0), (4, 0), (4, 3), (6, 3), (6, 5), (0, 5), (0, 3), (2, 3)],
    [(2, 0), (4, 0), (4, 2), (6, 2), (6, 4), (4, 4), (4, 6), (2, 6), (2, 4), (0, 4), (0, 2), (2, 2)],
]
SQUARE = Polygon.rectangle(400, 400)


def shape(region):
    if isinstance(region, Circle):
        return shapely.Point(region.centre).buffer(region.radius, quad_segs=256)
    return shapely.Polygon(region.points)


def some_region(draw, centre):
    kind = draw.randrange(4)
    if kind == 0:
        return Circle(centre, draw.uniform(100, 350))
    if kind < 3:
        return Polygon.rectangle(
            draw.uniform(200, 800), draw.uniform(200, 800), centre, (kind - 1) * draw.uniform(0, 6)
        )
    made = shapely.Polygon(np.array(draw.choice(CONCAVE)) * draw.uniform(60, 130))
    made = affinity.rotate(made, draw.choice([0, draw.uniform(0, 360)]))
    made = affinity.translate(made, centre[0] - made.centroid.x, centre[1] - made.centroid.y)
    return Polygon.through(made.exterior.coords[:-1])


def moments(points, weights):
    x, y = points.T / 1000
    return np.array([weights @ f for f in (x * 0 + 1, x, y, x * x, y * y, x * y)]) / 1000


def moments_of(elements):
    shares, weights = np.polynomial.legendre.leggauss(16)
    points = np.array([e.at((s + 1) / 2) for e in elements for s in shares]).reshape(-1, 2)
    return moments(points, np.array([e.length * w / 2 for e in elements for w in weights]))


def sampled(body, slab, sides, openings):
    """The boundary of the body swept to the edges, within the slab and in sight of no opening."""
    for side in sides:
        body = (body | affinity.translate(body, *(2e4 * v for v in WAYS[side]))).convex_hull
    lines = shapely.get_parts(shapely.segmentize(body.exterior & slab.buffer(-1e-4, join_style="mitre"), 0.5))
    runs = [np.array(each.coords) for each in lines if each.length]
    if not runs:
        return np.zeros(6)
    points = np.concatenate([(run[1:] + run[:-1]) / 2 for run in runs])
    weights = np.concatenate([np.hypot(*np.diff(run, axis=0).T) for run in runs])
    for opening in openings:
        corners = np.array(shape(opening).exterior.coords)
        cone = shapely.MultiPoint([(0, 0), *corners * 1000]).convex_hull
        weights = weights * ~shapely.contains_xy(cone, *points.T)
    return moments(points, weights)


@pytest.mark.parametrize("seed", range(120))
def test_every_contour_agrees_with_a_sampled_one(seed):
    draw = random.Random(seed)
    support, rounded = some_region(draw, (0.0, 0.0)), draw.random() < 0.5
    offset = draw.uniform(80, 400)
    gaps = {side: draw.choice([0, draw.uniform(0, 900)]) for side in draw.sample(list(WAYS), draw.randrange(5))}
    angles = [draw.choice([math.pi, draw.uniform(0, 7)]) for _ in range(draw.randrange(4))]
    openings = tuple(some_region(draw, (1300 * math.cos(a), 1300 * math.sin(a))) for a in angles)
    site = Site(support, gaps, None, openings)
    contours = site.contours(Loop(site.core, offset, rounded), [shadow_of(each) for each in openings])

    core = shape(support).convex_hull
    style = "round" if rounded or isinstance(support, Circle) else "mitre"
    body = core.buffer(offset, quad_segs=256, join_style=style)
    order = ("left", "bottom", "right", "top")
    slab = shapely.box(*(b + sum(WAYS[s]) * gaps.get(s, 1e4) for b, s in zip(core.bounds, order, strict=True)))
    tight = {side for side, b, s in zip(order, body.bounds, slab.bounds, strict=True) if abs(b) > abs(s)}
    expected = [
        sampled(body, slab, sides, openings)
        for count in range(4)
        for sides in combinations(gaps, count)
        if tight <= set(sides)
    ]
    found = [moments_of(contour.elements) for contour in contours if not contour.outside]
    for these, those in ((expected, found), (found, expected)):
        for one in these:
            assert any(np.allclose(one, other, atol=3e-3, rtol=1e-3) for other in those)
    for opening in openings:
        assert clear_distance(site.core, opening) == pytest.approx(core.distance(shape(opening)), abs=0.01)


@pytest.mark.parametrize("seed", range(40))
def test_nothing_outside_a_ragged_slab_counts(seed):
    draw = random.Random(seed)
    count = draw.randrange(5, 14)
    polar = [(draw.choice([420, 700, 3000]) * draw.uniform(1, 1.2), math.tau * i / count) for i in range(count)]
    outline = Polygon.through([(r * math.cos(a), r * math.sin(a)) for r, a in polar])
    site = Site(draw.choice([SQUARE, Circle((0.0, 0.0), 200)]), {}, outline)
    contours = site.contours(Loop(site.core, draw.uniform(80, 400), seed % 2 == 0), (), 1200)
    slab = shape(outline).buffer(1e-3)
    assert contours
    assert all(slab.covers(shapely.Point(e.at(i / 20))) for c in contours for e in c.elements for i in range(21))


def opened_to(site, loop, count):
    return min((c for c in site.contours(loop) if len(c.opened) == count and not c.outside), key=lambda c: c.length)


def test_a_finely_drawn_edge_does_not_hide_another():
    left = [(-250 + y * y / 1e5, y) for y in range(3000, -401, -20)]
    bottom = [(x, -400 - x * x / 1e5) for x in range(-240, 3001, 20)]  # bends away, with a corner in front
    site = Site(SQUARE, {}, Polygon.through([*left, *bottom, (3000, 3000)]))
    assert opened_to(site, Loop(SQUARE, 100), 2).length == pytest.approx(550 + 700, abs=5)


@pytest.mark.parametrize("centre", [(1900, 1900), (1000, 0)])
def test_an_opening_inside_a_wide_contour_is_deducted(centre):
    site = Site(SQUARE, {}, None, (Circle(centre, 50),))
    loop = Loop(SQUARE, 1800)
    assert site.contours(loop)[0].length < 16000 - 100
    assert site.cut(Contour(loop.elements), ()).length < 16000 - 100


def test_one_line():
    assert is_one_line([Segment((0, 0), (500, 1)), Segment((700, 1), (1000, 0))])
    assert not is_one_line([Segment((0, 0), (500, 0)), Segment((0, 300), (500, 300))])
    assert not any(is_one_line([Arc((30, 70), 300, a / 10, a / 10 + math.tau)]) for a in range(200))


@pytest.mark.parametrize(
    ("site", "rounded", "count", "area"),
    [
        (Site(SQUARE, {}), False, 0, 600**2),
        (Site(SQUARE, {}), True, 0, 400**2 + 4 * 400 * 100 + math.pi * 100**2),
        (Site(Circle((0, 0), 200), {"left": 50}), False, 1, math.pi * 300**2 / 2 + 600 * 250),
        (Site(SQUARE, {"left": 300, "top": 0}), False, 2, 800 * 500),
        (Site(SQUARE, {"left": 300, "right": 0}), False, 2, 700 * 600),
        (Site(SQUARE, {}, None, (Circle((300, 0), 80),)), False, 0, 600**2 - math.pi * 80**2 / 2),
        (Site(SQUARE, {}, None, (Polygon.rectangle(200, 100, (0, 350)),)), False, 0, 600**2),
        (Site(SQUARE, {}, None, (Polygon.rectangle(200, 100, (0, 300)),)), False, 0, 600**2 - 200 * 50),
    ],
)
def test_area(site, rounded, count, area):
    assert area_inside(site, opened_to(site, Loop(site.core, 100, rounded), count)) == pytest.approx(area, rel=1e-5)


def test_area_between_nearly_parallel_edges_stops_at_the_contour():
    site = Site(SQUARE, {}, Polygon.through([(-450, -9000), (450, -9000), (350, 9000), (-350, 9000)]))
    assert area_inside(site, opened_to(site, Loop(SQUARE, 100), 2)) == pytest.approx(800 * 600, rel=5e-3)


def test_area_is_clipped_by_an_edge_that_the_loop_crosses():
    assert area_inside(Site(SQUARE, {"left": 0}), Contour((), loop=Loop(SQUARE, 300))) == pytest.approx(700 * 1000)


def test_area_of_a_drawn_contour():
    assert area_inside(Site(SQUARE, {}), Contour(Loop(SQUARE, 100).elements)) == pytest.approx(600**2)
