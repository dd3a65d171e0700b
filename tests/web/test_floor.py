"""The floor as the home page: its plan, its list, and changing several joints at once."""

import pytest
import tomlkit
from floors import LAYERS, Floor, box, lines, ring
from playwright.sync_api import expect

import calcdoc
from calcdoc.reading import project as reading
from calcdoc.web.editor import Editor

# By hand, SP 63 (8.88): a column takes 1.05 MPa × 4 (400 + 200) mm × 200 mm = 504 kN, so 252 kN uses half of it.
# The hull of A and C is 1000 × 400 mm: 1.05 MPa × 2 (1200 + 600) mm × 200 mm = 756 kN, of which 504 kN is 0.667.
DEFAULTS = {
    "slab": {"h": "240 mm", "h0": "200 mm"},
    "concrete": {"class": "B25", "gamma_b1": 1},
    "loads": [{"name": "1", "F": "252 kN"}],
}


def drawn(folder, *punching, **keys):
    """A and C stand close together. К-10 is Cyrillic, and K-2 Latin. A wall's ends have no labels."""
    floor = Floor(folder)
    for mark, x, y in (("C", 600, 0), ("К-10", 0, 9000), ("K-2", 9000, 9000)):
        ring(floor.space, "COLUMNS", box(x, y, 400, 400))
        floor.label(mark, x, y)
    ring(floor.space, "WALLS", box(-10_000, -10_000, 6000, 200))
    lines(floor.space, "OPENINGS", [(15_000, -15_000), (16_000, -15_000), (16_000, -14_000)], close=False)
    floor.doc.saveas(folder / "plan.dxf")
    floors = [{"drawing": "plan.dxf", "layers": LAYERS, **keys}]
    return {"format": 1, "defaults": {"punching": DEFAULTS}, "floor": floors, "punching": list(punching)}


@pytest.fixture
def floor(opened):
    def open_floor(*punching, **keys):
        editor = opened("format = 1\n")
        expect(editor.verdict).to_have_text("No members yet.")
        editor.page.goto("about:blank")
        editor.file.write_text(tomlkit.dumps(drawn(editor.file.parent, *punching, **keys)), encoding="utf-8")
        editor.page.go_back()
        editor.page.click('[data-page="home"]')
        expect(editor.page.locator(".joint").first).to_be_visible()
        editor.settled()
        return editor, editor.page

    return open_floor


def joint(page, id):
    return page.locator(f'[data-joint="{id}"] .halo')


def click(page, id, *keys):
    joint(page, id).click(modifiers=list(keys), force=True)


def middle(page, id):
    page.evaluate("new Promise(requestAnimationFrame)")
    found = joint(page, id).bounding_box()
    return found["x"] + found["width"] / 2, found["y"] + found["height"] / 2


@pytest.mark.parametrize("more", [{}, {"selection": {"types": 1}}])
def test_pairs_have_the_numbers_of_check(tmp_path, more):
    bars = {"class": "A500", "select": True}
    heavy = {"id": "B", "loads": [{"F": "600 kN"}], "shear_reinforcement": bars}
    pair = {"id": "С+A", "loads": [{"F": "800 kN"}], "shear_reinforcement": bars}  # with a Cyrillic С
    editor = Editor(tmp_path / "project.toml")
    for written in ([], [pair, heavy], [heavy, {"id": "B+K-2"}]):
        data = drawn(tmp_path, *written) | more
        checked = calcdoc.calculate(reading.project_from(data, str(tmp_path / "project.toml"))).to_dict()["members"]
        listed = editor.members({"data": data}, "en")
        assert (listed["faults"], [row["id"] for row in listed["members"]]) == ([], [it["id"] for it in checked])
        for row, (result, *_) in zip(listed["members"], (it["results"] for it in checked), strict=True):
            answer = editor.member({"data": data, **row}, "en")
            assert row["ratio"] == pytest.approx(result["utilization"])
            assert (row["verdict"], row["utilization"]) == (result["verdict"], answer["results"][0]["utilization"])
            assert row["remarks"] >= len({each["code"] for each in result["remarks"]})
            assert answer["plan"] and "<html" in editor.working({"data": data, **row}, "en")


def test_an_edit_reads_only_its_joint_and_a_pair_waits_for_a_faulty_one(tmp_path, monkeypatch):
    editor, read, read_member = Editor(tmp_path / "project.toml"), [], reading.read_member
    data = drawn(tmp_path, {"id": "A"}, {"id": "A+C", "notes": "Close"})
    editor.members({"data": data}, "en")
    monkeypatch.setattr(reading, "read_member", lambda entry, *rest: read.append(entry.id) or read_member(entry, *rest))
    data["punching"][0]["loads"] = [{"name": "1", "F": "0.126 MN"}]
    editor.member({"data": data, "kind": "punching", "index": 0}, "en")
    assert read == ["A"]
    editor.members({"data": data}, "en")
    assert read == ["A", "A+C"]
    data["punching"][0]["loads"] = [{"name": "1", "F": "126 mm"}]
    assert {fault["member"] for fault in editor.members({"data": data}, "en")["faults"]} == {"A"}
    (fault,) = editor.member({"data": data, "kind": "punching", "index": 1}, "en")["faults"]
    assert "its two joints" in fault["text"]


def test_the_plan_shows_results_moves_and_opens_a_joint(floor):
    editor, page = floor({"id": "3-B", "loads": [{"F": "630 kN"}]}, levels={"2": "3 m", "3": "6 m"})
    expect(page.locator("#storey option")).to_have_text(["3 (+6.000) · ✕ 1", "2 (+3.000) · ✓"])
    expect(page.locator("#floor-plan .unchecked")).to_have_count(2)
    expect(page.locator("#floor-plan .drawingFault").first).to_be_visible()
    expect(page.locator("#places li")).to_contain_text(["Fault of the drawing", "Not checked"])

    def gap():
        return middle(page, "2-B")[0] - middle(page, "2-A")[0]

    whole, (x, y) = gap(), middle(page, "2-B")
    page.mouse.move(x, y)
    page.mouse.wheel(0, -130)
    assert (gap(), *middle(page, "2-B")) == pytest.approx((1.4 * whole, x, y), abs=1)
    page.mouse.down()
    page.mouse.move(x - 50, y + 30, steps=3)
    page.mouse.up()  # a drag that began on a joint does not open it
    page.keyboard.press("ArrowLeft")
    assert middle(page, "2-B") == pytest.approx((x + 10, y + 30), abs=1)
    page.keyboard.press("Home")
    fingers = page.context.new_cdp_session(page)
    for type, apart in (("touchStart", 30), ("touchMove", 60), ("touchEnd", None)):
        points = [{"id": n, "x": x + side * apart, "y": y} for n, side in enumerate((-1, 1)) if apart]
        fingers.send("Input.dispatchTouchEvent", {"type": type, "touchPoints": points})
    assert gap() == pytest.approx(2 * whole, abs=2)

    page.keyboard.press("PageUp")
    expect(page.locator('[data-joint="3-B"] .is-fail')).to_be_visible()
    click(page, "3-A+3-C")
    expect(editor.utilization).to_have_text("0.667")
    expect(page.locator("#remarks")).to_contain_text("round both")
    expect(page.locator('#members [data-id="3-A+3-C"] .warned')).to_be_visible()
    editor.type("concrete", gamma_b1="0.8")
    expect(editor.utilization).to_have_text("0.833")
    assert editor.saved()["punching"][1] == {"id": "3-A+3-C", "concrete": {"gamma_b1": 0.8}}


def test_several_joints_are_found_selected_and_changed_as_one_step(floor):
    own = {"id": "К-2", "slab": {"h0": "210 mm"}, "notes": "Mine"}  # Cyrillic, for the drawing's Latin mark
    editor, page = floor(own)
    page.fill("#filter", "к-")
    page.select_option("#order", "mark")
    expect(page.locator("#members .name")).to_have_text(["K-2", "К-10"])
    page.click("#select-shown")
    page.fill("#filter", "")
    x, y = middle(page, "B")
    page.keyboard.down("Shift")
    page.mouse.move(x - 25, y - 25)
    page.mouse.down()
    page.mouse.move(x + 25, y + 25, steps=2)
    page.mouse.up()
    page.keyboard.up("Shift")
    expect(page.locator(".joint.selected")).to_have_count(3)
    page.click('#members [data-id="К-10"]', modifiers=["Control"])
    page.click("#change-selected")
    expect(editor["slab.h0"]).to_have_attribute("placeholder", "they differ")
    editor["slab.h0"].press_sequentially("100 mm")  # 1.05 MPa × 2000 mm × 100 mm = 210 kN
    expect(page.locator("#selectedMembers .ratio")).to_have_text(["1.200", "1.200"])
    thin = {"slab": {"h0": "100 mm"}}
    assert editor.saved()["punching"] == [own | thin, {"id": "B"} | thin]
    page.select_option("#only", "notPassing")
    expect(page.locator("#members .name")).to_have_text(["B", "K-2"])
    page.click("#undo")
    assert editor.saved()["punching"] == [own]


def test_a_floors_joint_keeps_its_mark_and_its_place(floor):
    editor, page = floor({"id": "K-2", "notes": "Mine"}, {"id": "B", "slab": {"h0": "100 mm"}})
    click(page, "B")
    expect(editor.verdict).to_have_text("Fails")
    page.reload()
    expect(editor["id"]).not_to_be_editable()
    expect(page.locator("#copy")).to_be_disabled()
    page.click("#remove")
    expect(page.locator("dialog li")).to_have_text(["Slab"])
    editor["reset"].click()
    expect(editor.utilization).to_have_text("0.500")
    expect(editor["id"]).to_have_value("B")
    editor.type("slab", h="250 mm")
    expect(editor["id"]).not_to_be_editable()
    assert editor.saved()["punching"] == [{"id": "K-2", "notes": "Mine"}, {"id": "B", "slab": {"h": "250 mm"}}]
