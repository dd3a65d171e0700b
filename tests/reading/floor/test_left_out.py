"""What a drawing holds and the reader leaves out never ends in a plain pass, nor stops a sound floor."""

import json
import re
from pathlib import Path

import pytest
from floors import DEFAULTS, LAYERS, Floor, box, lines, ring

import calcdoc
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import InputError
from calcdoc.methods.registry import find
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.layers import LayerRoles
from calcdoc.reading.project import project_from


@pytest.fixture
def floor(tmp_path):
    return Floor(tmp_path)


HOLE = box(600, 0, 400, 400)
HOLE_KEYS = {"x": 600, "y": 0, "cx": 400, "cy": 400}


@pytest.mark.parametrize(
    "name", ["Отв. ВК", "КЖ_ОТВЕРСТИЯ", "ОтвОВ", "Проемы", "проём", "Шахты", "S-SLAB-OPNG", "Holes", "A-VOID", "SHAFT"]
)
def test_names_that_mean_openings(name):
    assert LayerRoles({})[name].means_openings


@pytest.mark.parametrize("name", ["Водоотвод", "Ответственные", "Whole plan", "avoid", "Оси", "0"])
def test_names_that_do_not(name):
    assert not LayerRoles({})[name].means_openings


@pytest.mark.parametrize(
    "draw",
    [
        lambda floor: ring(floor.space, "Отв ВК", HOLE),
        lambda floor: floor.space.add_line((400, -200), (800, 200), {"layer": "Отв ВК"}),
        lambda floor: floor.space.add_mline([(400, 0), (800, 0)], dxfattribs={"layer": "Отв ВК"}),
        lambda floor: ring(floor.block("Отв ВК"), "THIN", HOLE),
        lambda floor: ring(floor.block("COLUMNS"), "Отв ВК", HOLE),
    ],
)
def test_an_unlisted_layer_of_openings_stops_the_joints_near_it(floor, draw):
    draw(floor)
    assert floor.doubts() == {"A": ["openings-layer-unread"]}
    notice = floor.notices["openings-layer-unread"]
    assert notice.members == ("A",)
    assert dict(notice.arguments)["layer"].plain("en") == "Отв ВК"
    assert 'ignore = ["Отв ВК"]' in notice.text.plain("ru")
    assert not floor.doubts(ignore=["отв вк"])
    assert not floor.notices


def test_the_verdicts_follow(floor):
    def verdicts(**keys):
        return [
            MethodRun(member, find(member.kind, member.method)).verdict
            for member in floor.read(**keys).members.values()
        ]

    ring(floor.space, "SHAFTS", HOLE)
    assert verdicts() == ["incomplete", "pass"]
    assert verdicts(layers=LAYERS | {"openings": "SHAFTS"}) == ["pass", "pass"]
    assert floor.values("openings.1.") == HOLE_KEYS


def test_marks_and_hatching_of_openings_that_were_read_are_no_alarm(floor):
    ring(floor.space, "OPENINGS", HOLE)
    floor.space.add_hatch(dxfattribs={"layer": "Отв штриховка"}).paths.add_polyline_path(HOLE[:3])
    floor.space.add_text("Отв. 1", dxfattribs={"layer": "Отв марки", "insert": (900, 900)})
    assert not floor.read().notices


def test_what_has_no_known_place_concerns_every_joint(floor):
    floor.space.add_blockref("lost", (0, 0), {"layer": "VOIDS"})
    assert list(floor.doubts()) == ["A", "B"]


def test_an_unbound_reference_with_a_layer_of_openings(floor):
    floor.doc.add_xref_def("mep.dwg", "MEP")
    floor.space.add_blockref("MEP", (0, 0))
    assert not floor.doubts()
    assert list(floor.notices) == ["block-unread"]
    floor.doc.layers.add("X").dxf.unprotected_set("name", "MEP|OPENINGS")
    assert floor.doubts() == {"A": ["reference-unread"], "B": ["reference-unread"]}
    assert not floor.doubts(ignore="MEP|OPENINGS")


@pytest.mark.parametrize("draw", [ring, lines])
def test_other_layers_with_outlines_near_supports_get_a_notice(floor, draw):
    draw(floor.space, "FAR", box(0, 15_000, 400, 400))
    for at in (-500, 500):
        floor.space.add_line((at, -900), (at, 900), {"layer": "AXES"})
        floor.space.add_line((-900, at), (900, at), {"layer": "AXES"})
    assert not floor.read().notices
    draw(floor.space, "ВК", HOLE)
    assert not floor.doubts()
    assert floor.notices["layer-unread"].members == ("A",)
    assert list(floor.read(ignore=["ВК", "ОВ"]).notices) == ["ignored-layer-missing"]


def test_a_layer_is_not_both_listed_and_ignored(floor):
    with pytest.raises(InputError, match="both in layers and in ignore"):
        floor.read(ignore="openings")


@pytest.mark.parametrize(
    ("insert", "own"),
    [
        ("OPENINGS", "THIN"),
        ("OPENINGS", "MARKS"),
        ("OPENINGS", "HOLES"),
        ("0", "MEP$0$OPENINGS"),
        ("0", "A$0$B$1$openings"),
        ("MEP$0$OPENINGS", "MEP$0$0"),
    ],
)
def test_openings_in_blocks_and_bound_references(floor, insert, own):
    ring(floor.block(insert), own, HOLE)
    assert not floor.doubts()
    assert floor.values("openings.1.") == HOLE_KEYS


def test_a_whole_plan_inserted_on_a_listed_layer_keeps_its_layers(floor):
    plan = floor.block("COLUMNS")
    for entity in (floor.slab, floor.column):
        floor.space.move_to_layout(entity, plan)
    ring(plan, "FURNITURE", HOLE)
    assert not floor.doubts()
    assert list(floor.notices) == ["layer-unread"]


@pytest.mark.parametrize(
    "draw",
    [
        lambda floor: lines(floor.block("OPENINGS"), "THIN", HOLE, close=False),
        lambda floor: ring(floor.block("OPENINGS"), "THIN", box(200, 0, 400, 200)),
        lambda floor: floor.block("OPENINGS").add_mline(HOLE, dxfattribs={"layer": "THIN"}),
        lambda floor: ring(floor.block("0"), "AR$0$COLUMNS", box(50, 0, 400, 400)),
    ],
)
def test_indirect_lines_that_do_not_fit_stop_only_their_joint(floor, draw):
    draw(floor)
    ring(floor.block("OPENINGS"), "THIN", box(9600, 0, 400, 400))
    assert floor.doubts() == {"A": ["lines-unread"]}
    assert floor.values("support.c") == {"x": 400, "y": 400}
    assert floor.values("openings.1.", "B") == HOLE_KEYS


def test_a_second_label_from_a_reference_is_left_out(floor):
    floor.block("0").add_text("K-7", dxfattribs={"layer": "AR$0$MARKS"})
    assert not floor.doubts()
    assert list(floor.members) == ["A", "B"]
    assert floor.notices["label-unread"].members == ("A",)


def test_a_support_of_a_reference_needs_loads_to_be_checked(floor):
    ring(floor.block("0"), "AR$0$COLUMNS", box(0, 9000, 400, 400))
    assert list(floor.label("C", 0, 9000).read().members) == ["A", "B", "C"]
    loaded = [{"id": id, "loads": DEFAULTS["loads"]} for id in "AB"]
    assert list(floor.read(loaded, DEFAULTS | {"loads": False}).members) == ["A", "B"]
    assert floor.notices["joint-not-checked"].text.plain("en").startswith("C: ")


def test_an_indirect_opening_that_clashes_with_the_project(floor):
    ring(floor.block("OPENINGS"), "THIN", HOLE)
    assert floor.doubts(punching=[{"id": "A", "support": {"cx": "1000 mm"}}]) == {"A": ["drawing-clashes"]}


@pytest.mark.parametrize(
    ("points", "closed", "width", "keys"),
    [
        (box(600, 0, 300, 300), True, 100, HOLE_KEYS),
        ([(400, 0), (800, 0)], False, 400, HOLE_KEYS),
        (box(400, 0, 400, 200), True, 100, {"x": 425.02, "y": 0, "cx": 449.96, "cy": 300}),
        ([(500, 0, 0, 0, 1), (700, 0, 0, 0, 1)], True, 200, {"x": 600, "y": 0, "diameter": 400}),
        ([(580, 0, 0, 0, 1), (620, 0, 0, 0, 1)], True, 40, {"x": 600, "y": 0, "diameter": 80}),
        (HOLE, True, 30, HOLE_KEYS),
    ],
)
def test_a_wide_opening_has_its_width(floor, points, closed, width, keys):
    floor.space.add_lwpolyline(points, close=closed, dxfattribs={"layer": "OPENINGS", "const_width": width})
    assert not floor.doubts()
    assert floor.values("openings.1.") == pytest.approx(keys, abs=0.05)


@pytest.mark.parametrize(
    ("points", "closed", "width", "size"),
    [
        ([(-400, 0), (400, 0)], False, 250, (800, 250)),
        (box(0, 0, 200, 200), True, 200, (400, 400)),
        (box(0, 0, 400, 400), True, 60, (400, 400)),
    ],
)
def test_a_wide_support_grows_only_if_it_is_solid(floor, points, closed, width, size):
    floor.without_column().add_lwpolyline(points, close=closed, dxfattribs={"layer": "COLUMNS", "const_width": width})
    assert not floor.doubts()
    assert tuple(floor.values("support.c").values()) == size


@pytest.mark.parametrize(("left", "gap"), [(-500, 250), (-200, 0)])
def test_a_wide_edge_is_taken_from_the_slab_unless_a_support_stands_on_it(floor, left, gap):
    floor.space.delete_entity(floor.slab)
    ring(floor.space, "SLAB", box(left + 10_000, 0, 20_000, 20_000), 100)
    assert not floor.doubts()
    assert floor.members["A"].edges == {"left": gap}


@pytest.mark.parametrize(
    ("outer", "inner", "closed"),
    [
        (box(0, 0, 1200, 1200), box(0, 0, 400, 400), True),
        (box(0, 0, 1200, 1200), box(0, 0, 400, 400), False),
        (box(0, 0, 1200, 1200), box(-400, -400, 400, 400), True),
        (box(0, 0, 1200, 400), box(0, 0, 400, 1200), True),
        (box(0, 0, 600, 600), box(300, 300, 600, 600), True),
        (box(-200, 0, 400, 400), box(200, 0, 400, 400), True),
    ],
)
def test_supports_within_or_across_each_other_never_pass(floor, outer, inner, closed):
    lines(floor.without_column(), "COLUMNS", outer)
    lines(floor.space, "COLUMNS", inner, closed)
    assert floor.doubts() == {"A": ["supports-overlap"]}
    assert not floor.doubts(punching=[{"id": "A", "support": {"cx": "400 mm", "cy": "400 mm"}}])


def test_of_two_nested_supports_the_inner_is_worked(floor):
    lines(floor.without_column(), "COLUMNS", box(0, 0, 1200, 1200))
    lines(floor.space, "COLUMNS", box(0, 0, 400, 500))
    assert floor.read().values("support.c") == {"x": 400, "y": 500}


@pytest.mark.parametrize(
    "strokes",
    [
        [((-200, -200), (200, 200)), ((-200, 200), (200, -200))],
        [((-200, 0), (200, 0)), ((0, -200), (0, 200))],
        [((-900, 0), (900, 0)), ((100, -300), (100, 300))],
        [((-200, y), (-y, 200)) for y in (-100, 0, 100)],
    ],
)
def test_diagonals_axes_and_hatching_are_no_second_support(floor, strokes):
    lines(floor.without_column(), "COLUMNS", box(0, 0, 400, 400))
    for stroke in strokes:
        lines(floor.space, "COLUMNS", list(stroke), close=False)
    assert not floor.doubts()
    assert floor.values("support.c") == {"x": 400, "y": 400}


def test_a_wall_and_its_lining_are_not_one_thick_wall(floor):
    ring(floor.space, "WALLS", box(-1500, 9000, 3000, 200))
    assert not floor.label("W", 100, 9000).doubts()
    ring(floor.space, "WALLS", box(-1500, 9150, 3000, 100))
    assert floor.doubts() == {"W": ["supports-overlap"]}


@pytest.mark.parametrize(
    "draw",
    [
        lambda space: ring(space, "OPENINGS", HOLE, invisible=1),
        lambda space: space.add_wipeout(HOLE).dxf.set("layer", "OPENINGS"),
    ],
)
def test_a_hidden_opening(floor, draw):
    draw(floor.space)
    assert floor.doubts() == {"A": ["outline-hidden"]}


def test_inches_under_a_metric_slab(floor):
    floor.doc.header["$INSUNITS"] = 1
    for entity in floor.space:
        entity.scale_uniform(0.1)
    assert floor.doubts() == {"A": ["unit-imperial"], "B": ["unit-imperial"]}
    assert not floor.doubts(defaults=DEFAULTS | {"slab": {"unit": "in", "h": 9, "h0": 7.5}})
    assert not floor.doubts(unit="in")
    assert not floor.doubts(unit="cm")
    assert floor.values("support.c") == {"x": 400, "y": 400}


def test_a_stated_unit_that_makes_columns_metres_wide(floor):
    floor.doc.header["$INSUNITS"] = 0
    assert floor.doubts(unit="cm") == {"A": ["unit-unlikely"], "B": ["unit-unlikely"]}
    floor.doc.header["$INSUNITS"] = 5
    assert not floor.doubts(unit="cm")


@pytest.mark.parametrize(
    ("own", "codes"),
    [
        ({}, []),
        ({"support": {"cx": "500 mm"}, "edges": {"top": "1 m"}}, []),
        ({"openings": [{"x": "0 m", "y": "1 m", "diameter": "0.2 m"}]}, []),
        ({"openings": False}, ["drawn-openings-removed"]),
        ({"edges": False}, ["drawn-outline-removed"]),
        ({"edges": {"left": "2 m"}}, ["drawn-outline-replaced"]),
        ({"outline": {"unit": "mm", "points": box(0, 0, 9000, 9000)}}, ["drawn-outline-replaced"]),
    ],
)
def test_a_joint_tells_what_the_project_took_from_it(floor, own, codes):
    floor.slab.set_points(box(9500, 0, 20_000, 20_000))
    ring(floor.space, "OPENINGS", HOLE)
    assert [each.code for each in floor.read([{"id": "A"} | own]).members["A"].remarks] == codes


def test_sizes_are_credited_to_the_drawing(floor, tmp_path):
    floor.slab.set_points(box(9500, 0, 20_000, 20_000))
    ring(floor.space, "OPENINGS", HOLE)
    floor.doc.saveas(tmp_path / "plan.dxf")
    layers = ", ".join(f"{role} = {json.dumps(name)}" for role, name in LAYERS.items())
    (tmp_path / "project.toml").write_text(
        'format = 1\n[document]\nlanguage = "en"\n[defaults.punching]\nslab = { h = "220 mm", h0 = "185 mm" }\n'
        'concrete = { class = "B25" }\nloads = [{ F = "200 kN" }]\n'
        f'[[floor]]\ndrawing = "plan.dxf"\nlayers = {{ {layers} }}\n',
        "utf-8",
    )
    calcdoc.render(calcdoc.calculate(calcdoc.load(tmp_path)), tmp_path / "report.html", working="complete")
    html = (tmp_path / "report.html").read_text("utf-8")
    for key, source in (
        ("support.cx", "COLUMNS, (0; 0)"),
        ("edges.left", "SLAB"),
        ("openings.1", "OPENINGS, (600; 0)"),
    ):
        row = re.search(rf'<tr[^>]* id="[^"]*-input-{key}".*?</tr>', html, re.DOTALL)[0]
        assert f"plan.dxf, {source}" in row
    assert "project.toml, plan.dxf" not in html


def test_each_notice_has_its_own_code_and_is_in_the_manual():
    codes = [each.code for each in vars(notices).values() if isinstance(each, notices.Notice)]
    manual = (Path(__file__).parents[3] / "docs" / "floors.md").read_text("utf-8")
    assert len(set(codes)) == len(codes)
    assert [code for code in codes if f"`{code}`" not in manual] == []


@pytest.mark.parametrize(
    ("code", "names"),
    [
        ("openings-layer-unread", "Вырезы в плите,ОВ_Вентканалы,вент. каналы,Гильзы,M-DUCT,Cut-outs,Penetrations"),
        ("edge-layer-unread", "Деформационный шов,КЖ_Швы,Край плиты,Контур плиты,Expansion joint,S-SLAB-EDGE"),
        (None, "Швеллер,Рабочий шов,Крайние оси,Контур плитки,Product,Ledge,Joinery,Construction joints"),
    ],
)
def test_what_a_layers_name_means(code, names):
    for name in names.split(","):
        assert getattr(LayerRoles({})[name].doubt, "code", None) == code, name


@pytest.mark.parametrize(
    "paths",
    [
        [[*HOLE, (400, -195)]],
        [HOLE],
        [[(380, y), (820, y)] for y in (-200, 200)] + [[(x, -220), (x, 220)] for x in (400, 800)],
        [[(405, y), (795, y)] for y in (-200, 200)] + [[(x, -195), (x, 195)] for x in (400, 800)],
        [[HOLE[i], HOLE[j]] for i in range(4) for j in range(i)],
    ],
    ids=["gap", "no last side", "overshoots", "four gaps", "diagonals"],
)
def test_a_nearly_closed_outline_gets_the_notice_with_its_joints(floor, paths):
    for points in paths:
        floor.space.add_lwpolyline(points, dxfattribs={"layer": "ВК"})
    assert not floor.doubts()
    assert "outlines near A are not read" in floor.notices["layer-unread"].text.plain("en")


def test_a_movement_joint_stops_the_joints_near_it_until_the_slab_is_parted(floor):
    floor.space.add_line((250, -20_000), (250, 20_000), {"layer": "Деформационный шов"})
    assert floor.doubts() == {"A": ["edge-layer-unread"]}
    floor.space.delete_entity(floor.slab)
    ring(floor.space, "SLAB", box(-9750, 0, 20_000, 40_000))
    ring(floor.space, "SLAB", box(10_300, 0, 20_000, 40_000))
    assert not floor.doubts()
    assert floor.values("edges.") == {"right": 50}


@pytest.mark.parametrize(("layer", "is_mixed"), [("0", False), ("ОВ", True)])
def test_a_block_whose_name_means_openings(floor, layer, is_mixed):
    ring(block := floor.doc.blocks.new("Отверстие 400х400"), "0", HOLE)
    if is_mixed:
        ring(block, "OPENINGS", box(1500, 0, 300, 300))
    insert = floor.space.add_blockref(block.name, (0, 0), {"layer": layer})
    assert floor.doubts() == {"A": ["openings-block-unread"]}
    assert not floor.doubts(ignore=layer)
    insert.dxf.layer = "OPENINGS"
    assert not floor.doubts()
    assert floor.values("openings.1.") == HOLE_KEYS


def test_an_outline_beside_a_column_in_its_block_may_be_an_opening(floor):
    floor.without_column()
    ring(block := floor.block("COLUMNS"), "0", box(0, 0, 400, 400))
    ring(block, "ВК", HOLE)
    assert floor.doubts() == {"A": ["lines-by-support-unread"]}
    assert "layers.openings" in floor.notices["lines-by-support-unread"].text.plain("ru")
    assert not floor.doubts(layers=LAYERS | {"openings": "ВК"})
    assert floor.values("openings.1.") == HOLE_KEYS


def test_loads_of_a_label_with_no_support_name_the_layer_beside_it(floor):
    ring(floor.label("P1", 300.5, 9600).space, "PYLONS", box(0, 9000, 1200, 250))
    floor.doc.saveas(floor.folder / "plan.dxf")
    (floor.folder / "loads.csv").write_text("id,F [kN]\n2-P1,100\n", encoding="utf-8")
    data = {
        "format": 1,
        "defaults": {"punching": DEFAULTS},
        "floor": [{"drawing": "plan.dxf", "layers": LAYERS, "prefix": "2-"}],
        "table": [{"file": "loads.csv", "holds": "loads"}],
    }
    with pytest.raises(InputError, match=r"no support is read by it.* on the layer PYLONS") as raised:
        project_from(data, str(floor.folder / "project.toml"))
    assert "(300,5; 9600)" in raised.value.faults[0].text.plain("ru")


def test_a_columns_hatch_and_centre_lines_need_no_notice(floor):
    floor.without_column()
    ring(block := floor.block("COLUMNS"), "0", box(0, 0, 400, 400))
    block.add_hatch().paths.add_polyline_path(box(0, 0, 400, 400))
    block.add_line((-300, 0), (300, 0))
    block.add_line((0, -300), (0, 300))
    assert not floor.read().notices


def test_an_outline_round_a_column_in_a_block_is_left_out(floor):
    ring(floor.block("COLUMNS"), "THIN", box(0, 0, 1200, 1200))
    assert floor.doubts() == {"A": ["lines-by-support-unread"]}
    assert floor.values("support.c") == {"x": 400, "y": 400}
