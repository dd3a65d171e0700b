"""Pictures are judged from their SVG alone, with the text measured afresh from the font."""

import math
import random
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

from calcdoc.engine.figures import Arrow, Axis, Bars, Dots, Drawing, Label, Line, Plot, Series, Size
from calcdoc.engine.text import Amount, Text
from calcdoc.report import fonts
from calcdoc.report.drawing.picture import draw
from calcdoc.report.style import Style

EN, RU = Style("en"), Style("ru")
MM = 72 / 25.4
SVG = "{http://www.w3.org/2000/svg}"
words = Text.verbatim
CAPTION = words("Figure")


def parse(figure, style=EN):
    return ElementTree.fromstring(draw(figure, style).svg)


def numbers(text):
    return [float(found) for found in re.findall(r"-?[\d.]+", text)]


def points(path):
    values = numbers(path.get("d"))
    return list(zip(values[::2], values[1::2], strict=True))


def paths(root, **wanted):
    wanted = {name.replace("_", "-"): value for name, value in wanted.items()}
    return [path for path in root.iter(f"{SVG}path") if wanted.items() <= path.attrib.items()]


def texts(root):
    return [text.text.replace("\u00a0", " ") for text in root.iter(f"{SVG}text")]


def ink(text):
    """Left, top, right and bottom of a run."""
    size = float(text.get("font-size", 9))
    length = size * fonts.width(text.text, text.get("font-style", "regular"))
    if text.get("transform"):
        x, y, _ = numbers(text.get("transform"))
        return x - 0.68 * size, y - length, x + 0.15 * size, y
    x, y = float(text.get("x")), float(text.get("y"))
    return x, y - 0.68 * size, x + length, y + 0.15 * size


def box_of(root, wording):
    (box,) = [ink(text) for text in root.iter(f"{SVG}text") if text.text.replace("\u00a0", " ") == wording]
    return box


def assert_legible(root):
    left, top, width, height = numbers(root.get("viewBox"))
    boxes = [(text.text, ink(text)) for text in root.iter(f"{SVG}text")]
    corners = [corner for _, box in boxes for corner in (box[:2], box[2:])]
    for x, y in corners + [point for path in paths(root) for point in points(path)]:
        assert left <= x <= left + width and top <= y <= top + height
    for (one, a), (other, b) in combinations(boxes, 2):
        assert min(a[2], b[2]) - max(a[0], b[0]) < 0.05 or min(a[3], b[3]) <= max(a[1], b[1]), (one, other)
    assert numbers(root.get("width"))[0] == pytest.approx(width, abs=0.011)
    assert width <= 165 * MM


def rectangle(left, bottom, right, top):
    return (left, bottom), (right, bottom), (right, top), (left, top)


def random_joint(seed):
    pick = random.Random(seed)
    a, b, d = pick.uniform(100, 1200), pick.uniform(100, 600), pick.uniform(60, 200)
    contour = rectangle(-a - d, -b - d, a + d, b + d)
    centroid = pick.choice([(0, 0), (3, -2), (pick.uniform(-a, a), pick.uniform(-b, b))])
    turn = pick.choice([0, 0.02, math.pi / 2, pick.uniform(-1.5, 1.5)])
    shapes = [
        Line(rectangle(-a, -b, a, b), "support", True, legend=Text("Column", "Колонна")),
        Line(contour, "contour", True, legend=Text("Design contour", "Расчётный контур")),
        Dots((centroid,), "centroid", Text("Centroid", "Центр тяжести")),
        Label(centroid, Text("$C$", "$C$")),
        Label(contour[2], Text("Peak $tau_max$ = $=1.234 MPa$", "Наибольшее $tau_max$ = $=1.234 MPa$")),
        Arrow(((0, b + 3 * d), (0, b + d)), Text("$F$", "$F$")),
        Size((-a - d, -b - d), (-a, -b), "bottom", "a"),
        Size((-a, -b), (a, -b), "bottom", "c_x"),
        Size((a, -b), (a + d, -b - d), "bottom", "a"),
        Size(contour[0], contour[1], "bottom", "L_x"),
        Size((-a, -b), (-a, b), "left", "c_y"),
        Size(contour[0], contour[3], "left", "L_y"),
        Size((0, 0), centroid, pick.choice(["top", "bottom"]), "e_x"),
        Size((0, 0), centroid, pick.choice(["left", "right"]), "e_y"),
    ]
    for through, angle, names, role in (
        ((0, 0), 0, ("x", "y"), "axis"),
        (centroid, 0, ("x_c", "y_c"), "central"),
        (centroid, turn, ("u", "v"), "principal"),
    ):
        shapes += [Axis(through, angle + i * math.pi / 2, name, role) for i, name in enumerate(names)]
    for i in range(pick.randint(4, 14)):
        shapes.append(Label((pick.uniform(-a, a), b + d), words(str(i + 1)), (0, 1), ringed=True))
    for i in range(pick.randint(0, 3)):
        x, y = a + pick.uniform(200, 900), pick.uniform(-900, 900)
        shapes += [
            Line(rectangle(x, y, x + 300, y + 200), "opening", True, legend=Text("Opening", "Отверстие")),
            Line(((x, y), (0, 0), (x, y + 200)), "construction"),
            Label((x + 150, y + 100), words(f"O{i}")),
        ]
    return Drawing(CAPTION, tuple(shapes))


@pytest.mark.parametrize("seed", range(40))
def test_a_joint_is_legible_and_complete(seed):
    joint = random_joint(seed)
    root = parse(joint, (EN, RU, Style("ru", "mkgf"), Style("en", "us"))[seed % 4])
    assert_legible(root)
    assert numbers(root.get("height"))[0] <= 121 * MM
    numbered = {shape.text.en for shape in joint.shapes if isinstance(shape, Label) and shape.ringed}
    assert {"x", "y", "u", "v", "C", "F", *numbered} <= set(texts(root))


@pytest.mark.parametrize("origin", [(0, 0), (7.4e9, -2.2e9)])
@pytest.mark.parametrize(("small", "highest"), [(False, 57), (True, 43)])
def test_one_scale_with_y_up(origin, small, highest):
    x, y = origin
    shapes = (Line(((x, y), (x + 300, y), (x + 300, y + 400)), "contour"), Axis((0, 0), 0, "x", "axis"))
    root = parse(Drawing(CAPTION, shapes, small))
    a, b, c = points(paths(root, stroke_width="1.9")[0])
    assert (b[0] - a[0]) / 300 == pytest.approx((b[1] - c[1]) / 400, rel=1e-3)
    assert 0.8 * highest < (b[1] - c[1]) / MM < numbers(root.get("height"))[0] / MM <= highest


@pytest.mark.parametrize("end", [(900, 0), (0, 900), (0, 0)])
def test_a_figure_without_breadth(end):
    shapes = (Line(((0, 0), end), "contour"), Axis((0, 0), 0, "x", "axis"), Size((0, 0), end, "bottom"))
    root = parse(Drawing(CAPTION, shapes))
    assert_legible(root)
    assert texts(root) == (["x", "900 mm"] if end[0] else ["x"])


def test_a_crowd_of_numbers_is_thinned_out():
    ring = [(900 * math.cos(i * math.pi / 100), 900 * math.sin(i * math.pi / 100)) for i in range(200)]
    labels = [Label(point, words(str(i + 1)), point, ringed=True) for i, point in enumerate(ring)]
    root = parse(Drawing(CAPTION, (Line(tuple(ring), "contour", True), *labels)))
    assert_legible(root)
    assert 30 < len(texts(root)) < 200


def test_coinciding_axes_share_a_line_and_keep_their_names():
    axes = [Axis((0, 0), 0, name, role) for name, role in (("x", "axis"), ("x_c", "central"), ("u", "principal"))]
    root = parse(Drawing(CAPTION, (Line(rectangle(-1, -1, 1, 1), "contour", True), *axes)))
    assert "".join(texts(root)) == "x,xc,u"
    assert len(paths(root, fill="#000")) == 1


def test_a_chain_shares_the_tier_inside_the_overall_size():
    sizes = [Size((a, 0), (b, 0), "bottom") for a, b in ((0, 1000), (0, 20), (20, 700), (700, 1000))]
    root = parse(Drawing(CAPTION, (Line(rectangle(0, 0, 1000, 500), "contour", True), *sizes)), Style("ru", "mkgf"))
    overall, short, long, last = (box_of(root, f"{value} см") for value in (100, 2, 68, 30))
    assert short[3] == long[3] == last[3] < overall[1]
    assert short[2] < points(paths(root, stroke_width="1.9")[0])[0][0]


def test_a_label_gives_up_its_side_to_keep_off_a_line():
    shapes = (Line(((-500, 0), (500, 0)), "contour"), Label((0, 0), words("here"), (1, 0)))
    root = parse(Drawing(CAPTION, shapes))
    _, top, _, bottom = box_of(root, "here")
    level = points(paths(root, stroke_width="1.9")[0])[0][1]
    assert 1 < max(top - level, level - bottom) < 10


def test_hatching_stays_inside_a_concave_support():
    outline = ((0, 0), (600, 0), (600, 200), (200, 200), (200, 600), (0, 600))
    body, hatch = paths(parse(Drawing(CAPTION, (Line(outline, "support", True),))))
    inner_x, inner_y = points(body)[3]
    ends = points(hatch)
    assert len(ends) > 40
    for a, b in zip(ends[::2], ends[1::2], strict=True):
        assert (a[0] + b[0]) / 2 <= inner_x + 0.01 or (a[1] + b[1]) / 2 >= inner_y - 0.01


def test_eight_series_have_eight_dashes_and_a_wording_has_one_entry():
    lines = tuple(Line(((0, i), (9, i)), "other", series=i, legend=words("Perimeter")) for i in range(1, 9))
    root = parse(Drawing(CAPTION, lines))
    assert len({path.get("stroke-dasharray") for path in paths(root)}) == 8
    assert texts(root) == ["Perimeter"]


def test_users_text_stays_text():
    name = words('<b a="1">&amp; $x$\x00\n]]>')
    for figure in (
        Drawing(name, (Label((0, 0), name),)),
        Plot(name, CAPTION, "", CAPTION, "", (Series(name, ((0, 0), (1, 1))),)),
        Bars(name, ((name, Amount(1)),)),
    ):
        root = parse(figure)
        assert root.find(f"{SVG}title").text == '<b a="1">&amp; $x$ ]]>'
        assert '<b a="1">&amp; $x$ ]]>' in texts(root)


def test_long_words_are_wrapped_and_none_are_lost():
    name = words("Ш" * 150 + " ось" * 40)
    root = parse(Drawing(CAPTION, (Line(((0, 0), (9, 9)), "edge", legend=name), Label((9, 9), name))), RU)
    assert_legible(root)
    assert "".join(texts(root)).replace(" ", "") == name.ru.replace(" ", "") * 2


def test_the_svg_is_plain_and_repeatable():
    svg = draw(random_joint(3), RU).svg
    assert svg == draw(random_joint(3), RU).svg
    assert not re.search(r"\.\d{3}", re.sub(r">[^<]*<", "", svg))
    elements = list(ElementTree.fromstring(svg).iter())
    assert {element.tag.removeprefix(SVG) for element in elements} == {"svg", "title", "g", "path", "circle", "text"}
    assert not {"id", "class", "style", "text-anchor"} & {name for element in elements for name in element.attrib}


def test_a_plot_puts_a_point_at_its_ticks_in_display_units():
    series = Series(words("Q"), ((0, 0), (30, 1.5 * 9806.65), (80, 3 * 9806.65)))
    root = parse(Plot(CAPTION, words("C"), "mm", words("Q"), "kN", (series,)), Style("ru", "mkgf"))
    assert {"C, см", "Q, тс"} <= set(texts(root))
    x, y = points(paths(root, stroke_width="1.2")[0])[1]
    assert x == pytest.approx(sum(box_of(root, "3")[::2]) / 2, abs=0.1)
    assert y == pytest.approx(sum(box_of(root, "1,5")[1::2]) / 2, abs=1.5)


@pytest.mark.parametrize(
    "values", [[0, 0], [5, 5], [-3, -3], [0.3, 0.1 + 0.2], [1e-7, 4e-7], [-2e12, 7e12], [123456.001, 123456.008], [7]]
)
def test_a_plot_of_any_range(values):
    series = Series(words("s"), tuple((value, value) for value in values))
    root = parse(Plot(CAPTION, words("a"), "", words("b"), "", (series,)))
    assert_legible(root)
    assert len(texts(root)) >= 9


def test_every_dot_is_plotted():
    pick = random.Random(1)
    series = Series(words("Tests"), tuple((pick.random(), pick.random()) for _ in range(400)), "dots")
    root = parse(Plot(CAPTION, words("a"), "", words("b"), "", (series,)))
    assert_legible(root)
    assert len(list(root.iter(f"{SVG}circle"))) == 400 + 1  # and one in the legend


def test_bars_are_in_proportion_to_the_limit():
    bars = tuple((words(name), Amount(value)) for name, value in (("A", 0.5), ("B", 1.0004), ("C", 0.98)))
    root = parse(Bars(CAPTION, bars, Amount(1)), RU)
    assert_legible(root)
    limit = points(paths(root, stroke_dasharray="5 2")[0])[0][0]
    ends = [max(x for x, _ in points(bar)) / limit for bar in paths(root, fill="#ccc")]
    assert ends == pytest.approx([0.5, 1.0004, 0.98], abs=1e-4)
    assert {"0,500", "1,0004", "1,000"} <= set(texts(root))
    assert box_of(root, "0,980")[0] > limit
