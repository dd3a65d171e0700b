"""Contours through whole projects. The column is 400 mm square and h0 = 200 mm, so the closed contour is 2400 mm."""

import math
import random
from itertools import pairwise

import pytest
from building import result

SIDES = ["right", "top", "left", "bottom"]
ROUND = {"diameter": "400 mm"}


def mm(**sizes):
    return {key: f"{value:.9f} mm" for key, value in sizes.items()}


def polygon(points, degrees=0, digits=9):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return {"unit": "mm", "points": [[round(x * c - y * s, digits), round(x * s + y * c, digits)] for x, y in points]}


def box(left=9000, right=9000, bottom=9000, top=9000):
    return [(-left, -bottom), (right, -bottom), (right, top), (-left, top)]


def joint(Mx=0, My=0, F=200, **keys):
    loads = [{"F": f"{F} kN", "Mx": f"{Mx} kN*m", "My": f"{My} kN*m"}]
    usual = {"slab": mm(h=250, h0=200), "concrete": {"class": "B25"}, "support": mm(cx=400, cy=400), "loads": loads}
    return result(usual | keys)


def u(**keys):
    return joint(**keys)["values"]["u"]


def assert_same(one, other, rel=1e-6):
    assert one["verdict"] == other["verdict"]
    assert (one["utilization"] or 0) == pytest.approx(other["utilization"] or 0, rel=rel)


@pytest.mark.parametrize("seed", range(40))
def test_mirroring_and_turning_change_nothing(seed):
    def moved(turns, mirror):
        draw = random.Random(seed)

        def move(x, y):
            x = -x if mirror else x
            for _ in range(turns):
                x, y = -y, x
            return x, y

        def side(name):
            return SIDES[
                [(1, 0), (0, 1), (-1, 0), (0, -1)].index(
                    move(*{"right": (1, 0), "top": (0, 1), "left": (-1, 0), "bottom": (0, -1)}[name])
                )
            ]

        def shape(points):
            return polygon([move(*point) for point in points])

        keys = {
            "support": draw.choice(
                [
                    ROUND,
                    shape(polygon(box(150, 150, 250, 250), draw.choice([0, 25]))["points"]),
                    shape([(0, 0), (400, 0), (400, 150), (150, 150), (150, 350), (0, 350)]),
                    {"wall_end": side("right"), "thickness": "200 mm"},
                ]
            )
        }
        if "wall_end" not in keys["support"] and draw.random() < 0.5:
            polar = [(draw.choice([500, 800, 4000]) * draw.uniform(1, 1.1), math.tau * i / 7) for i in range(7)]
            keys["outline"] = shape([(r * math.cos(a), r * math.sin(a)) for r, a in polar])
        else:
            keys["edges"] = mm(
                **{
                    side(s): draw.choice([0, 100, 350])
                    for s in draw.sample(["right", "top", "bottom"], draw.randrange(3))
                }
            )
            if not {side("top")} & set(keys["edges"]):
                keys["openings"] = [shape([(-300, 600), (draw.uniform(-200, 0), 650), (-100, 900)])]
        options = {"sp63": draw.choice([{}, {"eccentricity": "signed", "modulus": "stressed"}])}
        return joint(*move(draw.randrange(-20, 20), draw.randrange(-20, 20)), options=options, **keys)

    for turns, mirror in ((1, False), (2, False), (0, True), (3, True)):
        assert_same(moved(0, False), moved(turns, mirror))


GAPS = [
    {"left": 0},
    {"left": 100},
    {"left": 450},
    {"left": 0, "top": 100},
    {"right": 300, "bottom": 500},
    {"left": 50, "right": 200},
    {"left": 0, "right": 0, "top": 50},
    {"left": 150, "right": 900, "top": 700, "bottom": 100},
]


def divided(points, parts):
    pairs = zip(points, [*points[1:], points[0]], strict=True)
    return [(a + (c - a) * i / parts, b + (d - b) * i / parts) for (a, b), (c, d) in pairs for i in range(parts)]


@pytest.mark.parametrize("support", [mm(cx=400, cy=400), ROUND])
@pytest.mark.parametrize("gaps", GAPS)
@pytest.mark.parametrize("parts", [1, 7])
def test_an_outline_equal_to_edges(gaps, support, parts):
    outline = polygon(divided(box(**{side: gap + 200 for side, gap in gaps.items()}), parts))
    assert_same(joint(9, -6, support=support, edges=mm(**gaps)), joint(9, -6, support=support, outline=outline))


@pytest.mark.parametrize("gaps", GAPS)
@pytest.mark.parametrize("degrees", [17, 135])
def test_a_turned_outline_round_a_round_column(gaps, degrees):
    """By `sp63-ixy`, since SP 63 itself sums its moments along x and y."""
    outline = polygon(box(**{side: gap + 200 for side, gap in gaps.items()}), degrees)
    keys = {"support": ROUND, "method": "sp63-ixy"}
    assert_same(joint(edges=mm(**gaps), **keys), joint(outline=outline, **keys))


@pytest.mark.parametrize("degrees", [3, 17, 41, 200])
@pytest.mark.parametrize("left", [250, 900])
def test_rounded_coordinates_make_no_reentrant_corner(degrees, left):
    exact, rough = polygon(box(left), degrees), polygon(divided(box(left), 60), degrees, digits=0)
    assert_same(joint(support=ROUND, outline=exact), joint(support=ROUND, outline=rough), rel=1e-2)


def test_a_curved_edge():
    circle = [(19700 + 20000 * math.cos(math.tau * i / 500), 20000 * math.sin(math.tau * i / 500)) for i in range(500)]
    assert u(outline=polygon(circle)) == pytest.approx(1800, rel=1e-2)


@pytest.mark.parametrize(
    ("gaps", "length"),
    [({"left": 0}, 1600), ({"left": 100}, 1800), ({"left": 0, "top": 100}, 1100), ({"left": 0, "right": 100}, 1000)],
)
def test_lengths_at_edges(gaps, length):
    assert u(edges=mm(**gaps)) == pytest.approx(length)


@pytest.mark.parametrize("skew", [-200, -1, 1, 200])
def test_nearly_parallel_edges(skew):
    outline = polygon([(-300 - skew / 2, -9000), (300, -9000), (300, 9000), (-300 + skew / 2, 9000)])
    assert u(outline=outline) == pytest.approx(1200, rel=1e-2)


@pytest.mark.parametrize("corner", [(200, 200), (250, 250), (300, 300), (0, 200), (-200, 250), (600, 600), (900, 0)])
@pytest.mark.parametrize("moment", [0, 30, -30])
def test_a_reentrant_corner_is_no_better_than_an_opening_or_the_interior(corner, moment):
    x, y = corner
    slab = polygon([(-5000, -5000), (5000, -5000), (5000, y), (x, y), (x, 5000), (-5000, 5000)])
    found = joint(moment, outline=slab)["utilization"]
    assert found > joint(moment)["utilization"]
    assert found >= joint(moment, openings=[polygon([(x, y), (5000, y), (x, 5000)])])["utilization"] - 1e-9


def test_an_opening_across_the_negative_x_axis():
    assert u(openings=[mm(x=-700, y=0, cx=200, cy=400)]) == pytest.approx(2400 - 200)


def test_shadows_merge_past_half_a_turn():
    bars = [mm(x=-550, y=0, cx=100, cy=1000), mm(x=0, y=550, cx=1000, cy=100), mm(x=0, y=-550, cx=1000, cy=100)]
    assert u(openings=bars[:2]) == pytest.approx(1200)
    horseshoe = [(250, 500), (-500, 500), (-500, -500), (250, -500), (250, -600), (-600, -600), (-600, 600), (250, 600)]
    assert u(openings=[polygon(horseshoe)]) == pytest.approx(600 + 2 * 150)
    assert joint(openings=bars)["verdict"] == "not_applicable"


@pytest.mark.parametrize(("clear", "counts"), [(0, True), (1201, True), (1499, True), (1500, False)])
def test_an_opening_counts_within_six_thicknesses(clear, counts):
    lost = 200 * 300 / (200 + clear) if counts else 0
    assert u(openings=[mm(x=300 + clear, y=0, cx=200, cy=200)]) == pytest.approx(2400 - lost)


def test_an_opening_at_an_edge():
    assert u(edges=mm(left=0), openings=[mm(x=-100, y=500, cx=200, cy=200)]) == pytest.approx(1600 - 150)


def test_a_negative_eccentricity_adds_like_a_positive_one():
    for side, sign in (("left", 1), ("right", -1)):
        values = joint(10, edges=mm(**{side: 0}))["values"]
        assert values["x_c"] == pytest.approx(sign * 143.75)
        assert values["M_x_c"] == pytest.approx(5 + 200 * 0.14375)


def drawn(*points):
    return {
        "unit": "mm",
        "elements": [{"from": list(a), "to": list(b)} for a, b in pairwise(points)],
    }


CLOSED = drawn(*box(300, 300, 300, 300), (-300, -300))


@pytest.mark.parametrize(
    "keys",
    [
        {
            "openings": [mm(x=x, y=y, diameter=690) for x, y in ((550, 0), (-550, 0), (0, 550), (0, -550))]
            + [mm(x=x, y=y, diameter=400) for x in (-700, 700) for y in (-700, 700)]
        },
        {"edges": mm(left=0, right=0, top=0)},
        {"edges": mm(left=50, right=50, top=50, bottom=50)},
        {"outline": polygon([(-250, 250), (250, 250), (300, -9000), (-300, -9000)])},
        {"contour": drawn((300, -300), (300, 300))},
        {"footing": mm(cx=500, cy=2000)},
        {"footing": mm(cx=600, cy=600)},
    ],
)
def test_no_punching_problem_never_passes(keys):
    assert joint(F=1, **keys)["verdict"] == "not_applicable"


@pytest.mark.parametrize("turns", range(4))
def test_wall_ends(turns):
    tip, beside = SIDES[turns], SIDES[(turns + 1) % 4]
    wall = {"wall_end": tip, "thickness": "250 mm"}
    values = joint(support=wall)["values"]
    assert (values["u"], values["x_c"], values["y_c"]) == pytest.approx((1350, 0, 0), abs=1e-6)
    assert u(support=wall, edges=mm(**{tip: 0})) == pytest.approx(500)  # SP 430, fig. 6.1б: 2(t + gap)
    assert u(support=wall, edges=mm(**{beside: 0})) == pytest.approx(800)
    assert u(support=wall, outline=polygon(box(top=125), 90 * turns)) == pytest.approx(800)
    opening = polygon([(600, -200), (800, -200), (800, 200), (600, 200)], 90 * turns)
    assert u(support=wall, openings=[opening]) == pytest.approx(1350 - 100)


def test_a_thin_wall_whose_tip_is_behind_the_origin():
    keys = {"support": {"wall_end": "right", "thickness": "150 mm"}, "slab": mm(h=700, h0=600)}
    assert_same(joint(edges=mm(right=0), **keys), joint(outline=polygon(box(right=-50)), **keys))


def test_a_drawn_contour_is_cut_by_openings():
    assert u(contour=CLOSED, openings=[mm(x=-700, y=0, cx=200, cy=400)]) == pytest.approx(2200)


def test_a_hundred_openings():
    holes = [
        mm(x=1400 * math.cos(math.tau * i / 100), y=1400 * math.sin(math.tau * i / 100), diameter=30)
        for i in range(100)
    ]
    assert u(support=ROUND, openings=holes) == pytest.approx(300 * (math.tau - 200 * math.asin(15 / 1400)))


def test_a_contour_too_long_to_govern_brings_no_warning():
    # Closed: 4·585 = 2340 mm. Open to an edge 3 m away: 585 + 2·3492.5 = 7570 mm, with a large F·e that the cap hides.
    member = {
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h": "220 mm", "h0": "185 mm"},
        "concrete": {"class": "B25"},
        "edges": {"left": "3 m"},
        "loads": [{"F": "400 kN"}],
    }
    found = result(member)
    assert (found["verdict"], found["values"]["u"], found["warnings"]) == ("pass", 2340, [])
