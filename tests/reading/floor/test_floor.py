import math
import subprocess
import sys
from pathlib import Path

import ezdxf
import pytest
import shapely
from building import result
from ezdxf.math import Matrix44

import calcdoc
from calcdoc.engine.errors import InputError
from calcdoc.engine.trace import Given
from calcdoc.model.fields import Context
from calcdoc.reading.floor.read import read_floor

LAYERS = {"slab": "slab", "supports": "Columns", "openings": "OPENINGS", "labels": "MARKS", "walls": "WALLS"}
SLAB = {"slab": {"h": "220 mm", "h0": "180 mm"}, "concrete": {"class": "B25"}}
LOADS = {"loads": [{"F": "300 kN", "Mx": "20 kN*m", "My": "-12 kN*m"}]}
SQUARE = {"cx": "400 mm", "cy": "400 mm"}


def box(x, y, cx, cy):
    return [(x - cx / 2, y - cy / 2), (x + cx / 2, y - cy / 2), (x + cx / 2, y + cy / 2), (x - cx / 2, y + cy / 2)]


class Plan:
    def __init__(self, folder, slab=None, column=True, version="R2010", units=4):
        self.folder, self.doc = folder, ezdxf.new(version, units=units)
        self.space = self.doc.modelspace()
        for name in LAYERS.values():
            self.doc.layers.add(name.upper())
        if slab != []:
            self.ring("SLAB", slab or box(0, 0, 40_000, 40_000))
        if column:
            self.ring("COLUMNS", box(0, 0, 400, 400)).label("C1", 300, 300)

    def add(self, kind, layer, *args, **attributes):
        return getattr(self.space, f"add_{kind}")(*args, dxfattribs={"layer": layer, **attributes})

    def ring(self, layer, points):
        self.space.add_polyline2d(points, format="xyb", close=True, dxfattribs={"layer": layer})
        return self

    def label(self, words, x, y):
        self.add("text", "MARKS", words, insert=(x, y))
        return self

    def move(self, matrix):
        for entity in self.space:
            entity.transform(matrix)
        return self

    def read(self, fmt="asc", thickest=0.0, language="en", **keys):
        self.doc.saveas(self.folder / "plan.dxf", fmt=fmt)
        return read_floor({"drawing": "plan.dxf", "layers": LAYERS} | keys, self.folder, Context(language), thickest)

    def joint(self, name="C1", **keys):
        reading = self.read(**keys)
        assert not reading.faults, told(reading)
        return reading.members[name]


def told(reading, notices=False):
    return "\n".join(each.plain("en") for each in ([it.text for it in reading.notices] if notices else reading.faults))


def bare(keys):
    if isinstance(keys, dict):
        return {key: bare(value) for key, value in keys.items() if key not in ("reach", "id")}
    return [bare(each) for each in keys] if isinstance(keys, list) else keys.value if isinstance(keys, Given) else keys


def assert_same(found, typed, rel=1e-9, **more):
    first, second = (result(SLAB | LOADS | more | joint) for joint in (found, typed))
    assert first["verdict"] == second["verdict"]
    assert first["utilization"] == pytest.approx(second["utilization"], rel=rel)
    assert first["utilization"] > 0


@pytest.fixture
def plan(tmp_path):
    return lambda *args, **keys: Plan(tmp_path, *args, **keys)


@pytest.mark.parametrize(
    ("matrix", "size", "edges", "opening"),
    [
        (Matrix44(), (400, 600), {"left": 150, "bottom": 0}, (700, 100, 300, 400)),
        (Matrix44.scale(-1, 1, 1), (400, 600), {"right": 150, "bottom": 0}, (-700, 100, 300, 400)),
        (Matrix44.z_rotate(math.pi / 2), (600, 400), {"bottom": 150, "right": 0}, (-100, 700, 400, 300)),
        (Matrix44.translate(7.4e9 + 0.123, -5.1e9, 0), (400, 600), {"left": 150, "bottom": 0}, (700, 100, 300, 400)),
    ],
)
def test_a_corner_column_is_the_joint_typed_by_hand(plan, matrix, size, edges, opening):
    drawn = plan([(-350, -299), (9000, -299), (9000, 9000), (-350, 9000)], column=False)
    drawn.ring("COLUMNS", box(0, 0, 400, 600)).ring("OPENINGS", box(700, 100, 300, 400)).label("C1", 300, 400)
    found = drawn.ring("OPENINGS", box(6000, 6000, 300, 400)).move(matrix).joint()
    typed = {
        "support": {"cx": size[0], "cy": size[1]},
        "edges": edges,
        "openings": [dict(zip(("x", "y", "cx", "cy"), opening, strict=True))],
    }
    assert bare(found) == typed
    assert found["support"]["cx"].typed == f"{size[0]} mm"
    assert found["openings"][0]["x"].origin.startswith("plan.dxf, OPENINGS, (")
    for table in (typed["support"], typed["edges"], typed["openings"][0]):
        table["unit"] = "mm"
    assert_same(found, typed)


@pytest.mark.parametrize("method", ["sp63", "en1992-2004", "aci318-19"])
@pytest.mark.parametrize(
    "outline",
    [
        [(-20_000, -6400), (20_000, 5600), (20_000, 30_000), (-20_000, 30_000)],
        [(300, -30_000), (300, -300), (30_000, -300), (30_000, 30_000), (-30_000, 30_000), (-30_000, -30_000)],
    ],
)
def test_skew_and_reentrant_edges_act_as_the_whole_outline(plan, outline, method):
    found = plan(outline).move(Matrix44.translate(3e9, 4e9, 0)).joint()
    typed = {"support": SQUARE, "outline": {"points": outline, "unit": "mm"}}
    assert_same(found, typed, 1e-4, method=method, slab=SLAB["slab"] | {"mu": "1 %"})


@pytest.mark.parametrize("degrees", [7, 30, 45, 133])
def test_a_turned_flush_column_and_opening_stay_flush(plan, degrees):
    drawn = plan([(-200, -9000), (9000, -9000), (9000, 9000), (-200, 9000)]).ring("OPENINGS", box(300, 0, 200, 200))
    found = drawn.move(Matrix44.z_rotate(math.radians(degrees))).joint()
    typed = {
        "support": SQUARE,
        "edges": {"left": "0 mm"},
        "openings": [{"x": 300, "y": 0, "cx": 200, "cy": 200, "unit": "mm"}],
    }
    lengths = [result(SLAB | LOADS | joint)["values"]["u"] for joint in (found, typed)]
    assert lengths[0] == pytest.approx(lengths[1], abs=0.5)


def test_values_are_written_in_the_projects_language(plan):
    drawn = plan(column=False).ring("COLUMNS", box(0, 0, 800.25, 200)).label("C1", 300, 300)
    drawn.move(Matrix44.z_rotate(math.radians(12.125)))
    english, russian = (drawn.joint(language=language)["support"] for language in ("en", "ru"))
    assert [english[key].typed for key in ("cx", "angle")] == ["800.25 mm", "12.1250 deg"]
    assert [russian[key].typed for key in ("cx", "angle")] == ["800,25 мм", "12,1250°"]
    assert bare(russian) == bare(english)


def test_nested_mirrored_scaled_blocks_inherit_their_layer(plan):
    drawn = plan(column=False)
    drawn.doc.blocks.new("unit", base_point=(5, 5)).add_lwpolyline(box(5, 5, 1, 1), close=True)
    drawn.doc.blocks.new("blade").add_blockref("unit", (100, 0), {"xscale": 800, "yscale": 200, "rotation": 30})
    insert = drawn.add("blockref", "COLUMNS", "blade", (1000, 0), extrusion=(0, 0, -1))
    insert.add_attrib("MARK", "B1", (9000, 9000), {"layer": "MARKS"})
    reading = drawn.read(prefix="3-")
    assert bare(reading.members["3-B1"]) == {"support": {"cx": 800, "cy": 200, "angle": pytest.approx(-math.pi / 6)}}
    assert reading.floor.places["3-B1"] == pytest.approx((-1100, 0))


def _arcs(drawn):
    drawn.add("arc", "COLUMNS", (0, 0), 250, 10, 200)
    drawn.add("arc", "COLUMNS", (0, 0), 250, 200, 10)


def _hatched(drawn):
    drawn.add("circle", "COLUMNS", (0, 0), 250)
    drawn.add("line", "COLUMNS", (-350, 0), (350, 0))
    drawn.add("hatch", "COLUMNS").paths.add_edge_path().add_arc((0, 0), 250, ccw=False)


def _lines(drawn):
    points = box(0, 0, 400, 400)
    for first, second in ((0, 1), (2, 1), (3, 0), (2, 3), (0, 2)):
        drawn.add("line", "COLUMNS", points[first], points[second])


@pytest.mark.parametrize(
    ("draw", "support"),
    [
        (_arcs, {"diameter": 500}),
        (_hatched, {"diameter": 500}),
        (lambda d: d.ring("COLUMNS", [(-250, 0, 1), (250, 0, 1)]), {"diameter": 500}),
        (lambda d: d.add("ellipse", "COLUMNS", (0, 0), (250, 0), 1), {"diameter": 500}),
        (_lines, {"cx": 400, "cy": 400}),
        (lambda d: d.add("solid", "COLUMNS", [(0, 0), (400, 0), (0, 300), (400, 300)]), {"cx": 400, "cy": 300}),
        (lambda d: d.ring("COLUMNS", [(0, 0), (100, 0), (400, 0), (400, 300), (0, 300)]), {"cx": 400, "cy": 300}),
    ],
)
def test_ways_to_draw_a_support(plan, draw, support):
    drawn = plan(column=False)
    draw(drawn)
    drawn.add("mtext", "MARKS", r"{\fArial|b1;\C1;\U+041A-1}\P", insert=(400, 400))
    assert bare(drawn.joint("К-1")) == {"support": support}


def test_curves_err_to_the_safe_side(plan):
    drawn = plan([(-9000, -400), (-1500, -400, -0.1), (1500, -400), (9000, -400), (9000, 9000), (-9000, 9000)], False)
    drawn.add("ellipse", "COLUMNS", (0, 0), (300, 0), 0.5)
    drawn.add("ellipse", "OPENINGS", (0, 900), (400, 0), 0.5)
    found = bare(drawn.label("C1", 0, 0).joint())
    assert all(0.99 < math.hypot(x / 300, y / 150) < 1.0001 for x, y in found["support"]["points"])
    opening = shapely.Polygon(found["openings"][0]["points"])
    assert all(opening.distance(shapely.Point(400 * math.cos(t), 900 + 200 * math.sin(t))) < 0.05 for t in range(999))
    assert opening.area < 1.01 * math.pi * 400 * 200
    radius = (1500**2 + 150**2) / 300
    assert radius - 0.05 < shapely.Polygon(found["outline"]["points"]).distance(shapely.Point(0, -250 - radius))


def test_a_spline_closes_an_opening(plan):
    drawn = plan()
    drawn.add("spline", "OPENINGS").set_open_uniform([(500, 0), (800, 600), (1100, 0)], degree=2)
    drawn.add("line", "OPENINGS", (500, 0), (1100, 0.5))
    area = shapely.Polygon(bare(drawn.joint())["openings"][0]["points"]).area
    assert 1 <= area / (2 / 3 * 600 * 300) < 1.005


def test_a_wall_end_is_measured_from_its_tip(plan):
    drawn = plan([(-9000, -9000), (400, -9000), (400, 9000), (-9000, 9000)], column=False)
    drawn.ring("WALLS", box(-1000, 0, 2000, 200)).ring("WALLS", box(-2100, 1400, 200, 3000)).label("W1", 100, 200)
    reading = drawn.ring("OPENINGS", box(-100, 500, 200, 200)).ring("OPENINGS", box(-2600, 0, 400, 100)).read()
    tip = (200 + 180) / 3 - 90  # the centroid of a U of three equal sides lies a third of one from its front
    typed = {
        "support": {"wall_end": "right", "thickness": "200 mm"},
        "edges": {"right": "400 mm"},
        "openings": [{"x": tip - 100, "y": 500, "cx": 200, "cy": 200, "unit": "mm"}],
    }
    assert_same(reading.members["W1"], typed)
    assert reading.floor.places == {"W1": pytest.approx((0, 0))}
    unchecked = {why.en: point for point, why in reading.floor.unchecked}
    assert unchecked == {
        "a wall's corner with no load": pytest.approx((-2200, -100)),
        "a wall's end with no label": pytest.approx((-2100, 2900)),
    }


def test_a_skew_wall_turns_its_joint_and_says_so(plan):
    drawn = plan(column=False).ring("WALLS", box(-1000, 0, 2000, 200)).ring("OPENINGS", box(0, 500, 200, 300))
    reading = drawn.label("W1", 100, 0).move(Matrix44.z_rotate(math.radians(20))).read()
    assert bare(reading.members["W1"])["openings"] == [{"x": 0, "y": 500, "cx": 200, "cy": 300}]
    assert reading.floor.angles == {"W1": pytest.approx(math.radians(20))}
    assert "turned counter-clockwise by 20°" in told(reading, notices=True)


def test_a_closed_shaft_has_corners_and_no_ends(plan):
    floor = plan().ring("WALLS", box(6000, 0, 2000, 2000)).ring("WALLS", box(6000, 0, 1600, 1600)).read().floor
    assert [why.en for _, why in floor.unchecked] == ["a wall's corner with no load"] * 4
    assert sum(wall.area for wall in floor.walls) == pytest.approx(2000**2 - 1600**2)


def test_holes_and_several_slabs(plan):
    drawn = plan().ring("SLAB", box(700, 0, 300, 300)).ring("SLAB", box(25_000, 0, 10_000, 40_000))
    drawn.ring("COLUMNS", box(20_300, 0, 400, 400)).label("C2", 20_300, 0)
    drawn.ring("SLAB", box(-4300, 0, 8000, 9000))
    reading = drawn.read()
    assert bare(reading.members["C1"])["openings"] == [{"x": 700, "y": 0, "cx": 300, "cy": 300}]
    assert bare(reading.members["C1"])["edges"] == bare(reading.members["C2"])["edges"] == {"left": 100}
    assert "two slabs meet" in told(reading, notices=True)


def test_the_corner_of_a_large_hole_is_a_reentrant_corner(plan):
    found = plan().ring("SLAB", box(2300, -2300, 4000, 4000)).joint()
    outline = [(300, -4300), (300, -300), (4300, -300), (4300, 9000), (-9000, 9000), (-9000, -4300)]
    assert_same(found, {"support": SQUARE, "outline": {"points": outline, "unit": "mm"}}, 1e-3)


def test_an_opening_through_the_edge_is_also_an_edge(plan):
    reading = plan(box(0, 8500, 18_000, 18_000)).ring("OPENINGS", box(700, -400, 400, 600)).read()
    found = bare(reading.members["C1"])
    assert [500, -100] in found["outline"]["points"]
    assert found["openings"] == [{"x": 700, "y": -400, "cx": 400, "cy": 600}]
    assert "both as an opening and as a free edge" in told(reading, notices=True)


def test_no_method_looks_past_what_was_read(plan):
    drawn, thick = plan().ring("OPENINGS", box(4000, 0, 600, 600)), {"slab": {"h": "800 mm", "h0": "740 mm"}}
    with pytest.raises(InputError, match='reach = "5 m"'):
        result(SLAB | LOADS | thick | drawn.joint())
    typed = {"support": SQUARE, "openings": [{"x": 4000, "y": 0, "cx": 600, "cy": 600, "unit": "mm"}]}
    assert_same(drawn.joint(reach="5 m"), typed, **thick)
    assert_same(drawn.joint(thickest=800), typed, **thick)


def _cycle(drawn):
    drawn.doc.blocks.new("a").add_blockref("a", (0, 0))
    drawn.add("blockref", "0", "a", (0, 0))


def _multitude(drawn):
    drawn.doc.blocks.new("a").add_point((0, 0))
    drawn.add("blockref", "0", "a", (0, 0)).grid((2000, 2000), (1, 1))


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda d: d.doc.layers.remove("WALLS"), "no layer WALLS; its layers are 0, COLUMNS, Defpoints, MARKS"),
        (lambda d: d.doc.header.__setitem__("$INSUNITS", 0), "declares no unit"),
        (lambda d: d.doc.header.__setitem__("$INSUNITS", 1), "supports are about 10160 mm wide"),
        (_cycle, "holds itself"),
        (_multitude, "over 1000000 entities"),
    ],
)
def test_faults(plan, draw, message):
    draw(drawn := plan())
    reading = drawn.read()
    assert message in told(reading)
    assert reading.floor is None


def test_what_is_left_out_is_told(plan):
    drawn = plan().ring("COLUMNS", box(0, 0, 400, 400)).label("C9", 9000, 0).ring("OPENINGS", box(30_000, 0, 90, 90))
    notices = told(reading := drawn.read(), notices=True)
    assert list(reading.members) == ["C1"]
    assert "layer COLUMNS, (0; 0): an outline that is drawn twice" in notices
    assert 'layer MARKS, (9000; 0): the label "C9" has no support' in notices
    assert "(30000; 0): an opening in no slab" in notices


def test_units(plan):
    drawn = plan(units=6).move(Matrix44.scale(0.001))
    assert bare(drawn.joint()) == bare(drawn.joint(unit="м", fmt="bin")) == {"support": {"cx": 400, "cy": 400}}
    for declared in (1, 4, 7):  # inches, millimetres and kilometres
        drawn.doc.header["$INSUNITS"] = declared
        reading = drawn.read(unit="m")
        assert bare(reading.members["C1"]) == {"support": {"cx": 400, "cy": 400}}
        assert [notice.code for notice in reading.notices] == ["unit-overridden"]


@pytest.mark.parametrize(("page", "encoding"), [("ANSI_1251", "cp1251"), ("DOS866", "cp866"), ("ANSI_1252", "cp1251")])
def test_old_code_pages(plan, tmp_path, page, encoding):
    plan(version="R12", units=0).read()
    text = (tmp_path / "plan.dxf").read_text("ascii").replace("ANSI_1252", page)
    (tmp_path / "plan.dxf").write_text(text.replace("C1\n", "Пилон-1\n").replace("MARKS", "МАРКИ"), encoding)
    spec = {"drawing": "plan.dxf", "layers": LAYERS | {"labels": "марки"}, "unit": "mm"}
    assert list(read_floor(spec, tmp_path, Context()).members) == ["Пилон-1"]


@pytest.mark.parametrize(("content", "message"), [(b"AC1032\0", "DWG"), (b"hello\nthere\n", "not a DXF"), (b"", "")])
def test_other_files_are_refused(tmp_path, content, message):
    (tmp_path / "plan.dxf").write_bytes(content)
    reading = read_floor({"drawing": "plan.dxf", "layers": LAYERS}, tmp_path, Context())
    assert reading.faults[0].file == "plan.dxf"
    assert message in told(reading)


def test_plain_openings_need_no_shapely():
    script = """
import sys
from calcdoc.geometry.shapes import Circle, Polygon
from calcdoc.model.shapes import overlap
for support in (Polygon.rectangle(400, 400), Polygon.rectangle(800, 100, angle=-0.7), Circle((0, 0), 200)):
    for opening in (Circle((280, 280), 100), Polygon.rectangle(200, 200, (300, 260))):
        assert not overlap(support, opening)
assert "shapely" not in sys.modules
assert overlap(Polygon.rectangle(400, 400), Circle((260, 260), 100))
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_example_finds_every_joint():
    project = calcdoc.load(Path(__file__).parents[3] / "projects" / "residential-floor")
    assert len(project.members) == len(project.floors[0].places) == 58
    assert {len(member.loads) for member in project.members} == {20}


def test_a_kept_drawing_serves_any_thickness(tmp_path):
    drawn = Plan(tmp_path).ring("OPENINGS", box(4000, 0, 500, 500)).label("C9", 9000, 0)
    drawn.ring("WALLS", box(-9000, 0, 3000, 200)).label("W1", -7400, 0)
    drawn.move(Matrix44.z_rotate(0.3))  # a skew wall's end gets its notice when its joint is found
    fresh = {thickest: drawn.read(thickest=thickest) for thickest in (200, 300, 150)}
    assert ["openings" in each.members["C1"] for each in fresh.values()] == [False, True, False]
    kept, spec = {}, {"drawing": "plan.dxf", "layers": LAYERS}
    for thickest, reading in fresh.items():
        assert read_floor(spec, tmp_path, Context("en"), thickest, kept) == reading
        (tmp_path / "plan.dxf").unlink(missing_ok=True)


def test_lines_padded_with_spaces(tmp_path):
    plain, file = Plan(tmp_path).read(), tmp_path / "plan.dxf"
    file.write_text(file.read_text("utf-8").replace("\n", "  \n"), "utf-8")
    assert read_floor({"drawing": "plan.dxf", "layers": LAYERS}, tmp_path, Context("en")) == plain
