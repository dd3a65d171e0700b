"""A floor's joints among defaults, tables and members of the project file."""

import ezdxf
import pytest

from calcdoc.engine.errors import InputError
from calcdoc.reading.project import project_from

DEFAULTS = {"slab": {"h": "220 mm", "h0": "185 mm"}, "concrete": {"class": "B25"}, "loads": [{"F": "300 kN"}]}
COLUMN = [(-200, -300), (200, -300), (200, 300), (-200, 300)]
WIDE = [(-9000, -9000), (9000, -9000), (9000, 9000), (-9000, 9000)]
NEAR_EDGE = [(-500, -9000), (9000, -9000), (9000, 9000), (-500, 9000)]
SKEW = [(-3000, -9000), (9000, -9000), (9000, 9000), (1500, 9000)]


def plain(space):
    space.add_lwpolyline(COLUMN, close=True, dxfattribs={"layer": "C"})
    space.add_text("A", dxfattribs={"layer": "M"})


def read(folder, slab=WIDE, defaults=None, draw=plain, **more):
    doc = ezdxf.new(units=4)
    doc.layers.add("M")
    doc.modelspace().add_lwpolyline(slab, close=True, dxfattribs={"layer": "S"})
    draw(doc.modelspace())
    doc.saveas(folder / "plan.dxf")
    floor = {"drawing": "plan.dxf", "layers": {"slab": "S", "supports": "C", "labels": "M"}}
    data = {"format": 1, "defaults": {"punching": DEFAULTS | (defaults or {})}, "floor": [floor]}
    return project_from(data | more, str(folder / "project.toml"))


def told(project):
    return "\n".join(notice.text.plain("en") for notice in project.notices)


@pytest.mark.parametrize("slab", [WIDE, NEAR_EDGE])
@pytest.mark.parametrize(
    "shape",
    [
        {"support": {"cx": "900 mm", "cy": "900 mm", "angle": "90 deg"}},
        {"edges": {"top": "0 mm"}},
        {"outline": {"unit": "mm", "points": SKEW}},
        {"openings": [{"x": "900 mm", "y": "0 mm", "diameter": "200 mm"}]},
        {"contour": {"unit": "mm", "elements": [{"centre": [0, 0], "radius": 900, "start": "0°", "end": "360°"}]}},
    ],
)
def test_only_typed_joints_inherit_shapes(tmp_path, slab, shape):
    project = read(tmp_path, slab, shape, punching=[{"id": "B", "support": {"cx": "300 mm", "cy": "300 mm"}}])
    drawn, typed = project.members
    (key,) = shape
    assert drawn.given == read(tmp_path, slab).members[0].given
    assert any(name.startswith("support.angle" if key == "support" else key) for name in typed.given)
    assert f"{key}: not applied" in told(project)


@pytest.mark.parametrize(
    ("own", "gap"),
    [
        ({"support": {"cx": "600 mm"}}, 200),
        ({"support": {"diameter": "1 m"}}, 0),
        ({"support": {"angle": "90 deg"}}, 200),
        ({"support": {"cx": "300 mm"}}, 300),
        ({"support": {"cx": "1200 mm"}, "edges": {"left": "300 mm"}}, 300),
    ],
)
def test_a_larger_support_does_not_push_the_edge_out(tmp_path, own, gap):
    (joint,) = read(tmp_path, NEAR_EDGE, punching=[{"id": "A"} | own]).members
    assert joint.edges == {"left": gap}
    assert joint.given["edges.left"].typed == f"{gap} mm"


def test_a_table_cannot_make_a_support_stick_out(tmp_path):
    (tmp_path / "t.csv").write_text("id;cx, mm\nA;1200\n", "utf-8")
    with pytest.raises(InputError, match=r"100\smm past the slab's edge"):
        read(tmp_path, NEAR_EDGE, table=[{"file": "t.csv", "holds": "punching"}])


def test_a_gap_that_replaces_an_outline_is_told(tmp_path):
    assert not told(read(tmp_path, SKEW))
    project = read(tmp_path, SKEW, punching=[{"id": "A", "edges": {"top": "1 m"}}])
    assert "A: edges replaces the whole outline" in told(project)


@pytest.mark.parametrize(("words", "id"), [(r"A\P400x600", "A"), (r"{\fArial;A}\PØ400", "A"), (r"A\P12", "A 12")])
def test_a_section_under_a_mark_is_no_part_of_it(tmp_path, words, id):
    def draw(space):
        space.add_lwpolyline(COLUMN, close=True, dxfattribs={"layer": "C"})
        space.add_mtext(words, {"layer": "M", "insert": (400, 500)})

    assert read(tmp_path, draw=draw).members[0].id == id


def test_a_lone_attribute_names_a_support_with_no_label(tmp_path):
    def block(*attributes, label=""):
        def draw(space):
            space.doc.blocks.new("c").add_lwpolyline(COLUMN, close=True)
            insert = space.add_blockref("c", (0, 0), {"layer": "C", "rotation": 30})
            for words in attributes:
                insert.add_attrib(words, words, (0, 0))
            space.add_text(label, dxfattribs={"layer": "M"})

        return draw

    assert read(tmp_path, draw=block("A")).members[0].id == "A"
    labelled = read(tmp_path, draw=block("A", label="B"))
    assert labelled.members[0].id == "B"
    assert "ATTRIB is left out" in told(labelled)
    assert read(tmp_path, draw=block("A", "B25")).members[0].id == "1"
