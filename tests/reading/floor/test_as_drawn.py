"""Drawings are read as draughtsmen draw them, and a fault concerns only the joints near it."""

import math
import tomllib

import pytest
from building import trace
from ezdxf.acis import api as acis
from ezdxf.math import Matrix44
from ezdxf.render import forms
from floors import DEFAULTS, LAYERS, Floor, box, lines, ring

from calcdoc.engine.errors import InputError
from calcdoc.reading.floor import loading
from calcdoc.reading.floor.inspection import inspect_drawing
from calcdoc.reading.project import project_from

UNLABELLED = {role: name for role, name in LAYERS.items() if role != "labels"}
HOLE = box(600, 0, 400, 400)
HOLE_KEYS = {"x": 600, "y": 0, "cx": 400, "cy": 400}
UNLOADED = DEFAULTS | {"loads": False}


@pytest.fixture
def floor(tmp_path):
    return Floor(tmp_path)


def draw(space, layer, *paths):
    for path in paths:
        space.add_lwpolyline(path, dxfattribs={"layer": layer})


def grid(space, names="AXES"):
    for name, (x, y), way in [
        ("4", (0, -22_000), 1),
        ("5", (9000, -22_000), 1),
        ("В", (-22_000, 0), 0),
        ("Г", (-22_000, 9000), 0),
    ]:
        space.add_line((x, y), (x, 21_000) if way else (21_000, y), {"layer": "AXES"})
        centre = (x, y - 400) if way else (x - 400, y)
        space.add_circle(centre, 400, {"layer": "AXES"})
        space.add_text(name, dxfattribs={"layer": names, "insert": (centre[0] - 100, centre[1] - 150)})


def unchecked(floor):
    return [why.en for _, why in floor.project.floors[0].unchecked]


def project(floor, *floors):
    data = {"format": 1, "defaults": {"punching": DEFAULTS}, "floor": list(floors)}
    return project_from(data, str(floor.folder / "project.toml"))


@pytest.mark.parametrize(
    "paths",
    [
        [[(400, -200), (800, 200)], [(400, 200), (800, -200)]],
        [[(400, 0), (800, 0)], [(600, -200), (600, 200)]],
        [[(400, -200), (800, 200)], [(400, 200), (800, -200)], HOLE],
        [[(400, -200), (800, 200), (800, -200), (400, 200)]],
        [[*HOLE, HOLE[0]], [(300, 0), (1100, 0)], [(600, -250), (600, 400)]],
        [[(380, y), (820, y)] for y in (-200, 200)] + [[(x, -220), (x, 220)] for x in (400, 800)],
    ],
    ids=["diagonals", "upright cross", "three sides", "one polyline", "centre lines", "overshoots"],
)
def test_ways_to_draw_an_opening(floor, paths):
    draw(floor.space, "OPENINGS", *paths)
    assert not floor.doubts()
    assert floor.values("openings.") == {f"1.{key}": value for key, value in HOLE_KEYS.items()}


@pytest.mark.parametrize("outlined", [False, True])
@pytest.mark.parametrize("kind", ["solid", "3dface", "polyline", "mesh"])
def test_a_column_of_triangles(floor, kind, outlined):
    space, corners = floor.space if outlined else floor.without_column(), box(0, 0, 400, 400)
    triangles = [[(0, 0), corners[i - 1], corners[i]] for i in range(4)]
    if kind == "mesh":
        space.add_polyface({"layer": "COLUMNS"}).append_faces([[(*at, 0) for at in each] for each in triangles])
    for each in triangles if kind != "mesh" else ():
        if kind == "polyline":
            ring(space, "COLUMNS", each)
        else:
            getattr(space, f"add_{kind}")(each, dxfattribs={"layer": "COLUMNS"})
    assert not floor.doubts()
    assert floor.values("support.c") == {"x": 400, "y": 400}


def test_a_half_shaded_column_with_its_bars(floor):
    floor.space.add_solid(box(0, 0, 400, 400)[:3], dxfattribs={"layer": "COLUMNS"})
    floor.space.add_circle((-150, 150), 12, {"layer": "COLUMNS"})
    assert not floor.doubts()
    assert floor.values("support.c") == {"x": 400, "y": 400}


def test_a_flat_3d_polyline(floor):
    floor.space.add_polyline3d([(*at, 3300) for at in HOLE], close=True, dxfattribs={"layer": "OPENINGS"})
    assert floor.read().values("openings.1.") == HOLE_KEYS


@pytest.mark.parametrize(("x", "width", "doubts"), [(19_900, 300, {}), (20_100, 100, {"C": ["support-outside-slab"]})])
def test_a_column_past_the_edge_is_its_part_under_the_slab(floor, x, width, doubts):
    ring(floor.space, "COLUMNS", box(x, 0, 400, 400))
    assert floor.label("C", x, 0).doubts() == doubts
    assert floor.values("support.c", "C") == {"x": width, "y": 400}
    assert floor.values("edges.", "C") == {"right": 0}


FACES = [[(-3000, y), (0, y)] for y in (8900, 9100)]
AXIS = [(-3500, 9000), (500, 9000)]


@pytest.mark.parametrize("degrees", [0, 31])
@pytest.mark.parametrize(
    "paths",
    [
        FACES,
        [*FACES, AXIS],
        [*FACES, [(-3000, 9000), (0, 9000)]],
        [[*box(-1500, 9000, 3000, 200), (-3000, 8900)], AXIS],
        [[(0, 8900), (-3000, 8900), (-3000, 12_000)], [(0, 9100), (-2800, 9100), (-2800, 12_000)]],
        [[(-3000, 8900), (0, 8900), (0, 9100), (-3000, 9100)]],
    ],
    ids=["two lines", "and an axis", "and a short axis", "outline and axis", "round a corner", "one end open"],
)
def test_ways_to_draw_a_wall(floor, paths, degrees):
    draw(floor.space, "WALLS", *paths)
    floor.label("W", 100, 9000)
    for entity in floor.space:
        entity.transform(Matrix44.z_rotate(math.radians(degrees)))
    assert not floor.doubts()
    assert floor.values("support.thick", "W") == {"ness": pytest.approx(200, abs=0.02)}
    assert not floor.project.floors[0].faults


def test_a_lining_of_open_lines_is_no_thicker_wall(floor):
    draw(floor.space, "WALLS", *FACES, [(-3000, 9200), (0, 9200)])
    assert floor.label("W", 100, 9000).doubts() == {"W": ["outline-open"]}


def test_supports_and_walls_on_one_layer(floor):
    ring(floor.space, "COLUMNS", box(-1500, 9000, 3000, 200))
    ring(floor.space, "COLUMNS", box(9000, 9000, 1200, 200))
    for size in (2200, 1800):
        ring(floor.space, "COLUMNS", box(-9000, -9000, size, size))
    floor.label("W", 100, 9000).label("P", 9000, 9200)
    assert not floor.doubts(layers=LAYERS | {"walls": "COLUMNS"})
    assert sorted(floor.members) == ["A", "B", "P", "W"]
    assert floor.values("support.c", "P") == {"x": 1200, "y": 200}
    assert floor.values("support.thick", "W") == {"ness": 200}
    assert unchecked(floor).count("a wall's corner with no load") == 4


def test_wildcards(floor):
    ring(floor.space, "Отв [ВК]", HOLE)
    ring(floor.space, "Отв АР", box(9600, 0, 400, 400))
    assert not floor.doubts(layers=LAYERS | {"openings": "отв*"}, ignore="* ?р")
    assert floor.values("openings.1.") == HOLE_KEYS
    assert not floor.values("openings.", "B")
    with pytest.raises(InputError, match="COLUMNS has two roles"):
        floor.read(layers=LAYERS | {"supports": "C*", "openings": "*S"})


@pytest.mark.parametrize("names", ["AXES", "TEXTS", "MARKS"])
def test_axes_name_the_supports_with_no_label(floor, names):
    grid(floor.space, names)
    for x in (1500, 100):
        ring(floor.space, "COLUMNS", box(x, 9000, 400, 400))
    places = floor.read(layers=LAYERS | {"axes": "AXES"}).project.floors[0].places
    assert places == {"A": (0, 0), "B": (9000, 0), "4/Г": (100, 9000), "4/Г-2": (1500, 9000)}
    assert sorted(floor.read(layers=UNLABELLED | {"axes": "AXES"}).members) == ["4/В", "4/Г", "4/Г-2", "5/В"]
    assert [axis.name for axis in trace(floor.project).plans[0].axes] == ["4", "5", "В", "Г"]


def test_numbers_follow_the_plan_and_never_fill_a_gap_in_the_labels(floor):
    ring(floor.space, "COLUMNS", box(0, 9000, 400, 400))
    assert floor.read(layers=UNLABELLED).project.floors[0].places == {"1": (0, 9000), "2": (0, 0), "3": (9000, 0)}
    ring(floor.space, "COLUMNS", box(9000, 9000, 400, 400))
    assert sorted(floor.label("7", 0, 9000).read().members) == ["7", "8", "A", "B"]


def test_what_has_no_label_and_no_load_is_listed(floor):
    grid(floor.space)
    ring(floor.space, "WALLS", box(4500, 9000, 9000, 200))
    loaded = [{"id": id, "loads": DEFAULTS["loads"]} for id in ("4/В", "5/Г")]
    assert list(floor.read(loaded, UNLOADED, layers=UNLABELLED | {"axes": "AXES"}).members) == ["4/В", "5/Г"]
    assert sorted(unchecked(floor)) == ["a support with no label and no load", "a wall's end with no label"]


def test_hidden_attributes(floor):
    ring(floor.doc.blocks.new("c"), "0", box(0, 0, 400, 400))
    insert = floor.space.add_blockref("c", (0, 9000), {"layer": "COLUMNS"})
    insert.add_attrib("ID", "x17", (0, 9000), {"layer": "MARKS"}).is_invisible = True
    assert list(floor.read().members) == ["A", "B", "x17"]  # as 0.2.0 named it
    insert.add_attrib("CLASS", "B25", (0, 9000), {"layer": "MARKS"}).is_invisible = True
    assert list(floor.read().members) == ["A", "B", "1"]
    assert not floor.label("C", 300, 9300).doubts()
    assert list(floor.members) == ["A", "B", "C"]


def test_scale(floor):
    ring(floor.space, "OPENINGS", HOLE)
    for entity in floor.space:
        entity.scale_uniform(1 / 50)
    assert not floor.doubts(scale=50, window=[-20, -20, 20, 20])
    assert list(floor.members) == ["A"]
    assert floor.values("openings.1.") == HOLE_KEYS


def test_ignoring_the_rest_keeps_the_layers_listed_by_a_pattern(floor):
    ring(floor.space, "HOLES-1", HOLE)
    floor.read(layers=LAYERS | {"openings": "HOLES*"}, ignore="*")
    assert floor.values("openings.1.") == HOLE_KEYS


def test_a_window_between_two_close_supports_passes_neither(floor):
    ring(floor.space, "COLUMNS", box(700, 0, 400, 400))
    assert list(floor.doubts(layers=UNLABELLED, window=[-300, -300, 300, 300]).values()) == [["window-parts-pair"]]
    assert not floor.doubts(layers=UNLABELLED, window=[-300, -300, 1000, 300])


def test_a_window_cuts_no_slab_and_hides_no_opening(floor):
    ring(floor.space, "OPENINGS", HOLE)
    assert list(floor.read(window=[-300, -300, 300, 300]).members) == ["A"]
    assert floor.values("openings.1.") == HOLE_KEYS
    assert not floor.values("edges.")
    assert list(floor.notices) == ["window-leaves-supports"]
    with pytest.raises(InputError, match="no closed outline in the window"):
        floor.read(window=[90_000, 0, 99_000, 9000])
    with pytest.raises(InputError, match="the window has no area"):
        floor.read(window=[0, 0, 0, 9000])


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(("code", "size"), [(4, 1), (0, 1000), (1, 1)])
def test_inspect_prints_floors_that_work_and_share_one_parse(floor, monkeypatch, language, code, size):
    for entity in list(floor.space):
        floor.space.add_entity(entity.copy().translate(50_000, 0, 0))
    for entity in floor.space:
        entity.scale_uniform(1 / size)
    floor.doc.header["$INSUNITS"] = code
    floor.doc.saveas(floor.folder / "plan.dxf")
    told, toml = inspect_drawing(floor.folder / "plan.dxf", language)
    assert "A typical support is 400 mm wide" in told[1].plain("en")
    opened, parse = [], loading.open_drawing
    monkeypatch.setattr(loading, "open_drawing", lambda path: opened.append(path) or parse(path))
    members = project(floor, *tomllib.loads(toml)["floor"]).members
    assert [(each.id, each.given["support.cx"].value, each.remarks) for each in members] == [
        (id, 400, ()) for id in ("1-A", "1-B", "2-A", "2-B")
    ]
    assert len(opened) == 1


@pytest.mark.parametrize(
    ("damage", "code", "blocks"),
    [
        (lambda text: text.replace("  0\nEOF\n", ""), "drawing-recovered", False),
        (lambda text: text.replace("\n9200.0\n", "\n9200.0x\n"), "drawing-damaged", True),
    ],
)
def test_a_damaged_file(floor, damage, code, blocks):
    floor.read()
    (file := floor.folder / "plan.dxf").write_text(damage(file.read_text("utf-8")), "utf-8")
    found = project(floor, {"drawing": "plan.dxf", "layers": LAYERS})
    assert code in [each.code for each in found.notices]
    assert [each.code for each in found.members[0].remarks] == [code] * blocks


def test_a_file_with_no_header(floor):
    floor.read()
    text = (file := floor.folder / "plan.dxf").read_text("utf-8")
    file.write_text(text[text.index("  0\nSECTION\n  2\nENTITIES") :], "utf-8")
    spec = {"drawing": "plan.dxf", "layers": {"slab": "SLAB", "supports": "COLUMNS"}}
    found = project(floor, spec | {"unit": "mm"})
    assert found.members[0].given["support.cx"].value == 400
    assert "unit-overridden" not in [each.code for each in found.notices]
    with pytest.raises(InputError, match="declares no unit"):
        project(floor, spec)


@pytest.mark.parametrize(
    ("spoil", "code"),
    [
        (lambda space: draw(space, "OPENINGS", HOLE), "outline-open"),
        (lambda space: draw(space, "SLAB", [(900, -3000), (900, 3000)]), "outline-open"),
        (lambda space: draw(space, "WALLS", [(900, -3000), (900, 3000)]), "outline-open"),
        (lambda space: space.add_mline([(900, 0), (3000, 0)], dxfattribs={"layer": "WALLS"}), "entity-unread"),
        (
            lambda space: space.add_circle((900, 0), 50, {"layer": "OPENINGS", "extrusion": (0, 0.1, 1)}),
            "entity-unread",
        ),
        (lambda space: ring(space, "OPENINGS", box(300, 0, 400, 200)), "opening-overlaps-support"),
        (lambda space: ring(space, "SLAB", box(0, 0, 2000, 2000)), "outline-round-support"),
        (lambda space: ring(space, "SLAB", box(-11_000, 0, 20_000, 4000)), "slabs-overlap"),
        (lambda space: ring(space, "WALLS", [(900, 0), (1300, 400), (1300, 0), (900, 300)]), "outline-crosses-itself"),
    ],
)
def test_a_fault_stays_local_and_is_drawn(floor, spoil, code):
    spoil(floor.space)
    assert floor.doubts() == {"A": [code]}
    assert floor.notices[code].members == ("A",)
    traced = trace(floor.project)
    assert [each.results[0].verdict for each in traced.members] == ["incomplete", "pass"]
    assert traced.plans[0].faults
    assert "(" not in floor.notices[code].text.for_reviewer().plain("en")


@pytest.mark.parametrize(("gap", "doubts"), [(1300, {"A": ["outline-open"]}), (1340, {})])
def test_an_open_opening_counts_within_six_depths_or_as_far_as_bars_need(floor, gap, doubts):
    draw(floor.space, "OPENINGS", box(400 + gap, 0, 400, 400))  # 6h is 1320 mm
    assert floor.doubts() == doubts
    assert floor.notices["outline-open"].members == tuple(doubts)
    assert list(floor.doubts(punching=[{"id": "A", "slab": {"h": "300 mm"}}])) == ["A"]


def test_a_gap_in_the_slabs_only_outline(floor):
    floor.slab.set_points([(-300, -20), (-300, -9000), (20_000, -9000), (20_000, 9000), (-300, 9000), (-300, 20)])
    floor.slab.closed = False
    assert floor.doubts() == {"A": ["outline-open"]}
    assert floor.values("edges.") == {"left": 100}


def test_a_column_that_does_not_close_keeps_its_joint(floor):
    lines(floor.without_column(), "COLUMNS", box(0, 0, 400, 400), close=False)
    assert floor.doubts() == {"A": ["outline-open"]}


@pytest.mark.parametrize(
    ("label", "at", "doubts"),
    [
        ("A", (0, 9000), {"A": ["label-shared"], "A-2": ["label-shared"]}),
        ("C", (300, 300), {"A": ["labels-several"]}),
        ("400x400", (300, 300), {}),
    ],
)
def test_labels_in_doubt(floor, label, at, doubts):
    ring(floor.space, "COLUMNS", box(0, 9000, 400, 400))
    assert floor.label(label, *at).doubts() == doubts


def test_a_support_outside_the_slab(floor):
    ring(floor.space, "COLUMNS", box(30_000, 0, 400, 400))
    assert not floor.doubts()
    assert unchecked(floor) == ["a support outside the slab"]
    assert floor.label("C", 30_000, 0).doubts() == {"C": ["support-outside-slab"]}


def test_a_sleeve_in_a_columns_block_is_no_plain_support(floor):
    ring(floor.block("COLUMNS"), "ВК", HOLE)
    doubts = floor.doubts(layers=UNLABELLED)
    assert list(doubts.values()) == [["outline-by-support"]] * 3
    assert sum("+" in id for id in doubts) == 1  # the two outlines, and their pair


def test_a_column_that_is_not_understood_keeps_its_joint(floor):
    solid = floor.without_column().add_3dsolid({"layer": "COLUMNS"})
    acis.export_dxf(solid, [acis.body_from_mesh(forms.cube().scale_uniform(400))])
    assert floor.doubts() == {"A": ["entity-unread"]}


def test_an_outline_that_only_follows_edges_is_no_fault(floor):
    for x in (-10_500, 9500):
        ring(floor.space, "SLAB", box(x, 0, 19_000 if x < 0 else 21_000, 40_000))
    assert not floor.doubts()
    assert floor.values("edges.") == {"left": 800}
