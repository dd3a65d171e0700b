"""The joints that a floor adds of itself: wall corners, and the contour round two close supports."""

import json
import math

import ezdxf
import pytest
from click.testing import CliRunner

import calcdoc
from calcdoc.cli.commands import commands

HEAD = """format = 1
[document]
language = "en"
[defaults.punching]
slab = { h = "220 mm", h0 = "180 mm" }
concrete = { class = "B25", gamma_b1 = 1.0 }
[[floor]]
drawing = "plan.dxf"
layers = { slab = "SLAB", supports = "COLUMNS", walls = "WALLS", openings = "HOLES", labels = "MARKS" }
"""
PER_MM = 1.05 * 180  # N that a millimetre of contour resists
ELL = [(0, 0), (3000, 0), (3000, 200), (250, 200), (250, 3000), (0, 3000)]


def box(x, y, cx, cy):
    return [(x - cx / 2, y - cy / 2), (x + cx / 2, y - cy / 2), (x + cx / 2, y + cy / 2), (x - cx / 2, y + cy / 2)]


def project(folder, shapes, labels, loads, angle=0.0, more=""):
    drawing = ezdxf.new(units=4)
    for layer in ("SLAB", "COLUMNS", "WALLS", "HOLES", "MARKS"):
        drawing.layers.add(layer)
    space = drawing.modelspace()
    for layer, rings in ({"SLAB": [box(0, 0, 40_000, 40_000)]} | shapes).items():
        for ring in rings:
            space.add_lwpolyline(ring, close=True, dxfattribs={"layer": layer})
    for words, at in labels.items():
        space.add_text(words, dxfattribs={"layer": "MARKS", "insert": at})
    for entity in space:
        entity.rotate_z(math.radians(angle))
    drawing.saveas(folder / "plan.dxf")
    members = "".join(f'[[punching]]\nid = "{id}"\nloads = [{rows}]\n' for id, rows in loads.items())
    (folder / "project.toml").write_text(HEAD + members + more, encoding="utf-8")
    return folder


def results(folder):
    return {each["id"]: each["results"][0] for each in calcdoc.calculate(calcdoc.load(folder)).to_dict()["members"]}


def codes(result):
    return {remark["code"] for remark in result["remarks"]}


@pytest.mark.parametrize("angle", [0, 90, 180, 270, 30])
@pytest.mark.parametrize(
    ("shapes", "length"),
    [
        ({}, 900 + math.hypot(200, 250)),
        ({"HOLES": [box(1250, 1200, 2000, 2000)]}, 900),
        ({"SLAB": [box(10_000, 0, 20_000, 20_000)]}, 360 + math.hypot(200, 250)),
    ],
)
def test_a_labelled_corner_is_a_joint(tmp_path, angle, shapes, length):
    folder = project(tmp_path, {"WALLS": [ELL]} | shapes, {"W": (50, -200)}, {"W": '{ F = "100 kN" }'}, angle)
    assert results(folder)["W"]["utilization"] == pytest.approx(100e3 / (PER_MM * length), rel=1e-3)


def test_a_labelled_corner_with_no_load_is_listed_and_is_no_error(tmp_path):
    shapes, labels = {"WALLS": [ELL], "COLUMNS": [box(9000, 0, 400, 400)]}, {"W": (0, -200), "C": (9000, 300)}
    loaded = calcdoc.load(project(tmp_path, shapes, labels, {"C": '{ F = "100 kN" }'}))
    assert [member.id for member in loaded.members] == ["C"]
    assert "a wall's corner with no load" in [why.en for _, why in loaded.floors[0].unchecked]


def pair(folder, gap=300, first='{ F = "300 kN" }', second='{ F = "300 kN" }', shapes=None, **keys):
    columns = {"COLUMNS": [box(0, 0, 400, 400), box(400 + gap, 0, 400, 400)]} | (shapes or {})
    return project(folder, columns, {"A": (-250, 0), "B": (650 + gap, 0)}, {"A": first, "B": second}, **keys)


@pytest.mark.parametrize("angle", [0, 30, 90])
def test_the_common_contour_fails_where_each_alone_passes(tmp_path, angle):
    found = results(pair(tmp_path, first='{ F = "400 kN" }', second='{ F = "400 kN" }', angle=angle))
    assert [each["verdict"] for each in found.values()] == ["pass", "pass", "fail"]
    assert found["A+B"]["utilization"] == pytest.approx(800e3 / (PER_MM * 2 * (1280 + 580)), rel=1e-4)
    assert "contours-overlap" not in codes(found["A"])


@pytest.mark.parametrize(("gap", "is_pair"), [(750, True), (770, False)])
def test_squares_pair_under_a_gap_of_their_side_and_two_depths(tmp_path, gap, is_pair):
    assert ("A+B" in results(pair(tmp_path, gap))) == is_pair


def test_the_forces_moment_counts_whole_and_the_given_one_by_half(tmp_path):
    found = results(pair(tmp_path, first='{ F = "200 kN", Mx = "10 kN*m" }'))["A+B"]
    moment, modulus = 100e3 * 350 + 0.5 * 10e6, 1280 * (1280 / 3 + 580)
    assert found["utilization"] == pytest.approx((500e3 / 3720 + moment / modulus) / PER_MM)


def test_loads_pair_by_name_or_else_the_greatest_are_added(tmp_path):
    rows = '{{ name = "{}", F = "{} kN" }}, {{ name = "{}", F = "{} kN" }}'.format
    named = results(pair(tmp_path, first=rows("a", 100, "b", 300), second=rows("b", 100, "a", 300)))["A+B"]
    other = results(pair(tmp_path, first=rows("a", 100, "b", 300), second=rows("c", 100, "d", 300)))["A+B"]
    assert [each["values"]["F"]["value"] for each in (named, other)] == pytest.approx([400, 600])
    assert ["pair-greatest" in codes(each) for each in (named, other)] == [False, True]


@pytest.mark.parametrize("angle", [0, 30])
def test_the_pair_has_the_edges_and_openings_of_both(tmp_path, angle):
    shapes = {"SLAB": [box(0, 9800, 40_000, 20_000)], "HOLES": [box(350, 0, 100, 100)]}
    found = results(pair(tmp_path, shapes=shapes, angle=angle))["A+B"]
    assert found["values"]["u"]["value"] == pytest.approx(1280 + 2 * 490, abs=1)


def test_a_pair_takes_keys_of_its_own_and_its_report_verifies(tmp_path):
    more = '[[punching]]\nid = "A+B"\nshear_reinforcement = { class = "A500", select = true }\n'
    folder = pair(tmp_path, first='{ N_below = "450 kN", Mx_below = "5 kN*m" }', second='{ F = "400 kN" }', more=more)
    assert results(folder)["A+B"]["verdict"] == "pass"
    run = CliRunner().invoke
    for arguments in (["build", folder, "-o", folder / "r.html"], ["verify", folder / "r.html"], ["freeze", folder]):
        done = run(commands, list(map(str, arguments)), catch_exceptions=False)
        assert done.exit_code == 0, done.output
    checked = json.loads(run(commands, ["check", str(folder), "--json"]).stdout)
    assert [member["id"] for member in checked["members"]] == ["A", "B", "A+B"]


def test_a_pair_with_forces_in_tonnes_verifies(tmp_path):
    folder = pair(tmp_path, first='{ F = "15.3 tf" }', second='{ F = "14.72 tf" }')
    for arguments in (["build", folder, "-o", folder / "r.html"], ["verify", folder / "r.html"]):
        done = CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)
        assert done.exit_code == 0, done.output


def rewritten(folder, old, new):
    file = folder / "project.toml"
    file.write_text(file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    return folder


@pytest.mark.parametrize("more", ["", ', { name = "b", F = "1 kN" }'])
def test_mixed_durations_take_the_lesser_factor(tmp_path, more):
    first = '{ name = "a", F = "330 kN", gamma_b1 = 0.9 }' + more
    found = results(pair(tmp_path, first=first, second='{ name = "a", F = "330 kN" }'))["A+B"]
    assert (found["verdict"], found["utilization"]) == ("fail", pytest.approx(660e3 / (0.9 * PER_MM * 3720)))


def by_eurocode(folder, keys_of_b):
    rewritten(pair(folder), 'id = "B"', f'id = "B"\n{keys_of_b}')
    rewritten(folder, '"180 mm" }', '"180 mm", mu = "1.5 %" }\nmethod = "en1992-2004"')
    return results(rewritten(folder, 'class = "B25", gamma_b1 = 1.0', 'f_ck = "25 MPa"'))["A+B"]


def test_mixed_ratios_of_bars_take_the_lesser(tmp_path):
    alike, mixed = (by_eurocode(tmp_path, keys)["utilization"] for keys in ("", 'slab = { mu = "0.5 %" }'))
    assert mixed / alike == pytest.approx(3 ** (1 / 3))  # (6.47)


@pytest.mark.parametrize("keys", ["options.en1992-2004.beta = 1.6", 'slab = { mu_x = "0.5 %", mu_y = "0.5 %" }'])
def test_mixed_options_do_not_pass(tmp_path, keys):
    found = by_eurocode(tmp_path, keys)
    assert found["verdict"] != "pass"
    assert "pair-unlike" in codes(found)


def test_own_loads_of_a_pair_are_not_called_the_sum(tmp_path):
    found = results(pair(tmp_path, more='[[punching]]\nid = "A+B"\nloads = [{ F = "100 kN" }]\n'))["A+B"]
    assert codes(found) & {"pair-own-loads", "common-contour"} == {"pair-own-loads"}


@pytest.mark.parametrize(("ids", "force"), [(["A", "B"], 560), (["A"], 560), ([], 560), ([], 400)])
def test_chosen_bars_of_a_pair_are_frozen_with_its_joints(tmp_path, ids, force):
    folder = pair(tmp_path, first=f'{{ F = "{force} kN" }}', second='{ F = "400 kN" }')
    rewritten(folder, "[[floor]]", 'shear_reinforcement = { class = "A500", select = true }\n[[floor]]')
    before = results(folder)["A+B"]
    done = CliRunner().invoke(commands, ["freeze", str(folder), *ids], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    assert "A+B" in done.output
    after = results(folder)["A+B"]
    assert (after["verdict"], after["utilization"]) == ("pass", pytest.approx(before["utilization"]))
    calcdoc.render(calcdoc.calculate(calcdoc.load(folder)), report := folder / "r.html", detail="summary")
    assert "count bars twice" in report.read_text(encoding="utf-8")


def test_the_id_of_an_unlabelled_corner_is_told_and_takes_loads(tmp_path):
    folder = project(tmp_path, {"WALLS": [ELL], "COLUMNS": [box(9000, 9000, 400, 400)]}, {"A": (9000, 9000)}, {})
    drawing = ezdxf.readfile(folder / "plan.dxf")
    for name, start, end in (("1", (0, -5000), (0, 12_000)), ("B", (-5000, 0), (12_000, 0))):
        drawing.modelspace().add_line(start, end, dxfattribs={"layer": "AXES"})
        drawing.modelspace().add_text(name, height=300, dxfattribs={"layer": "AXES", "insert": start})
    drawing.save()
    text, joint = (
        HEAD.replace('"MARKS"', '"MARKS", axes = "AXES"'),
        '[[punching]]\nid = "{}"\nloads = [{{ F = "9 kN" }}]\n',
    )
    (folder / "project.toml").write_text(text + joint.format("A"), encoding="utf-8")
    (told,) = (each.text for each in calcdoc.load(folder).notices if each.code == "wall-ids")
    assert "1/B (0, 0)" in told.plain("en")
    assert not told.for_reviewer().plain("en")
    (folder / "project.toml").write_text(text + joint.format("A") + joint.format("1/B"), encoding="utf-8")
    assert results(folder)["1/B"]["utilization"] == pytest.approx(
        9e3 / (PER_MM * (900 + math.hypot(200, 250))), rel=1e-3
    )
