"""The editor in real Chromium, against `calcdoc serve` on a free port."""

import json
import subprocess
import sys
import tomllib
from importlib.resources import files

import pytest
from browsing import INTERIOR
from playwright.sync_api import expect

FLOOR = files("calcdoc.projects") / "residential-floor"

AT_EDGE = (
    INTERIOR
    + """edges = { left = "15 cm" }
openings = [{ x = "0.7 m", y = "0 m", cx = "300 mm", cy = "300 mm" }]
"""
)
DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
PASTE = """(box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_an_edge_column_from_nothing_to_its_report(opened):
    editor = opened()
    page = editor.page
    editor["empty"].click()
    editor.type("support", cx="400 mm", cy="40 см")
    editor.type("slab", h="220 mm", h0="185 mm")
    editor.type("concrete", class_="B25")
    editor["add:edges"].click()
    editor.type("edges", left="150 mm")
    editor["add:openings"].click()
    editor.type("openings.1", x="700 mm", y="0 mm", cx="200 mm", cy="200 mm")
    editor.type("loads.1", name="<b>ULS</b>", F="330 kN", Mx="10 kN*m")
    expect(editor.verdict).to_have_text("Fails")
    expect(page.locator("#verdict small")).to_contain_text("Punching strength")
    expect(editor["concrete.gamma_b1"]).to_have_attribute("placeholder", "0.9 (default)")
    expect(page.locator("#verdict small")).to_contain_text("<b>ULS</b>")

    editor["add:shear_reinforcement"].click()
    bars = {"diameter": "10 mm", "spacing": "60 mm", "first_row": "65 mm", "row_spacing": "60 mm", "rows": "8"}
    editor.type("shear_reinforcement", class_="A500", **bars)
    expect(editor.verdict).to_have_text("Passes")
    editor.settled()
    assert editor.saved()["punching"][0]["shear_reinforcement"] == {"class": "A500", **bars, "rows": 8}

    checked = subprocess.run(
        [sys.executable, "-m", "calcdoc", "check", str(editor.file), "--json"], capture_output=True, check=True
    )
    (result,) = json.loads(checked.stdout)["members"][0]["results"]
    shown = editor.utilization.inner_text()
    assert float(shown) == pytest.approx(result["utilization"], abs=10 ** -len(shown.partition(".")[2]))
    expect(page.locator("#members .ratio")).to_have_text(shown)

    page.click("#download")
    assert shown in editor.downloaded("html")
    page.click('[data-tab="working"]')
    report = page.frame_locator("#working iframe")
    expect(report.locator("body")).to_contain_text(shown)
    report.locator('a[href^="#"]:visible').first.click()
    expect(report.locator("body")).to_contain_text("<b>ULS</b>")


def test_a_wrong_unit_hides_the_verdict_until_it_is_mended(opened):
    editor = opened(INTERIOR)
    page, depth = editor.page, editor["slab.h0"]
    expect(editor.utilization).to_contain_text("0.50")
    expect(editor["concrete.class"]).to_have_attribute("placeholder", "B25")
    depth.fill("200 kN")
    page.keyboard.press("ArrowLeft")
    expect(depth).to_have_attribute("aria-invalid", "true")
    expect(page.locator('[data-fault="slab.h0"]')).to_contain_text("kN")
    expect(editor.verdict).to_have_text("No result")
    editor.settled()
    expect(page.locator(".pass")).to_have_count(0)
    expect(depth).to_be_focused()
    assert depth.evaluate("box => box.selectionStart") == 5

    depth.fill("20 cm")
    expect(editor.utilization).to_contain_text("0.50")
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    page.click('[data-lang="ru"]')
    expect(editor.verdict).to_have_text("Проходит")
    expect(editor.utilization).to_contain_text("0,50")


def test_no_verdict_outlives_an_edit_or_the_server(opened):
    editor = opened(INTERIOR, failing=["ERR_FAILED"])
    page, held = editor.page, []
    expect(editor.verdict).to_have_text("Passes")
    page.route("**/api/member?*", lambda route: held.append(route))
    with page.expect_request("**/api/member?*"):
        editor.type("loads.1", F="126 kN")
    expect(page.locator("#verdict")).to_have_css("opacity", "0.3")
    editor.type("loads.1", F="756 kN")
    with page.expect_request("**/api/member?*"):
        held[0].continue_()
    expect(editor.utilization).to_contain_text("0.50")  # the answer for 126 kN was dropped
    expect(page.locator("aside")).to_have_attribute("aria-busy", "true")
    page.unroute("**/api/member?*")
    expect(editor.utilization).to_contain_text("1.50")

    page.route("**/api/**", lambda route: route.abort())
    expect(page.locator("#banner-offline")).to_be_visible()
    expect(page.locator(".pass, .fail")).to_have_count(0)
    page.unroute("**/api/**")
    expect(editor.verdict).to_have_text("Fails")


def test_dragging_and_undoing(opened):
    editor = opened(AT_EDGE)
    page = editor.page
    expect(page.locator("#opening-1")).to_be_visible()
    editor.drag("#opening-1", -101, 199)
    expect(editor["openings.1.x"]).to_have_value("600 mm")
    expect(editor["openings.1.y"]).to_have_value("200 mm")
    editor.drag("#edge-left", -50, 0)
    expect(editor["edges.left"]).to_have_value("200 mm")
    page.focus("#opening-1")
    page.keyboard.press("ArrowRight")
    editor.settled()
    page.keyboard.press("Shift+ArrowRight")
    expect(editor["openings.1.x"]).to_have_value("710 mm")

    while page.is_enabled("#undo"):
        page.keyboard.press("Control+z")
    expect(editor["openings.1.x"]).to_have_value("0.7 m")
    page.keyboard.press("Control+y")
    (joint,) = editor.saved()["punching"]
    assert (joint["openings"][0]["x"], joint["openings"][0]["y"]) == ("600 mm", "200 mm")
    assert joint["edges"] == {"left": "15 cm"}
    assert "# from the brief" in editor.file.read_text(encoding="utf-8")


def test_pasting_loads_and_managing_members(opened):
    editor = opened(INTERIOR)
    page = editor.page
    editor["loads.1.name"].evaluate(PASTE, "wind\t378\t0\t0\r\nsnow\t126\t0\t0\r\n")
    editor["pasteAdd"].click()
    expect(editor["loads.2.F"]).to_have_value("378 kN")
    expect(page.locator("[data-load]")).to_contain_text(["0.50", "0.75", "0.25"])

    page.click("#copy")
    expect(editor["id"]).to_have_value("C-2")
    editor["way:support.diameter"].click()
    editor.type("support", diameter="500 mm")
    page.click('#members [data-id="C-1"]')
    page.click("#remove")
    page.click('[data-page="document"]')
    editor.type(title="Level 3")
    saved = editor.saved()
    assert saved["document"] == {"title": "Level 3"}
    assert [(each["id"], each["support"]) for each in saved["punching"]] == [("C-2", {"diameter": "500 mm"})]


def test_adding_to_common_loads_and_openings_keeps_them(opened):
    common, _, joint = AT_EDGE.partition("[[punching]]")
    editor = opened(common + joint.replace('id = "C-1"', "") + '[[punching]]\nid = "C-1"\n')
    expect(editor.utilization).to_be_visible()
    editor["add:loads"].click()
    editor.type("loads.2", F="10 kN")
    editor["add:openings"].click()
    editor.type("openings.2", x="0 m", y="1 m", cx="100 mm", cy="100 mm")
    (saved,) = editor.saved()["punching"]
    assert [each["F"] for each in saved["loads"]] == ["252 kN", "10 kN"]
    assert [each["x"] for each in saved["openings"]] == ["0.7 m", "0 m"]


def test_a_value_that_a_method_asks_for_gets_its_field(opened):
    editor = opened(INTERIOR)
    editor["method"].select_option("budarin2025")
    expect(editor.page.locator('[data-fault="steel"]')).to_contain_text("Steel class")
    expect(editor["steel.class"]).to_be_visible()


def test_a_member_of_an_own_method_from_nothing(opened):
    editor = opened("format = 1\n")
    expect(editor.verdict).to_have_text("No members yet.")
    editor.page.click("#add")
    editor["custom"].click()
    editor.type("inputs", b="300 mm", h0="450 mm", A_s="9.42 cm2")
    editor["inputs.concrete"].select_option("B25")
    editor.type("loads.1", M="120 kN*m")
    expect(editor.utilization).to_have_text("0.727")  # worked by hand in docs/own-method.md
    assert editor.saved()["custom"][0]["method"] == "bending"


def test_every_example_has_a_title_and_every_format_downloads(opened):
    editor = opened(INTERIOR)
    page = editor.page
    expect(editor.verdict).to_have_text("Passes")
    page.click("#start")
    assert [it.inner_text() for it in page.locator(".choices button").all() if it.inner_text()[0].islower()] == []
    page.keyboard.press("Escape")
    starts = {"html": b"<!DOCTYPE", "pdf": b"%PDF", "docx": b"PK", "xlsx": b"PK", "json": b"{", "dxf": b"  0"}
    for format, start in starts.items():
        page.click("#download")
        with page.expect_download(timeout=120_000) as download:
            editor[format].click()
        assert download.value.suggested_filename.endswith(f".{format}")
        assert download.value.path().read_bytes().startswith(start)


def test_unsaved_work_survives_a_reload_and_never_overwrites_another(opened):
    editor = opened(INTERIOR, failing=["409"])
    page = editor.page
    expect(editor.verdict).to_have_text("Passes")
    with page.expect_response("**/api/draft?*"):
        editor.type("loads.1", F="378 kN")
    page.reload()
    expect(editor.utilization).to_contain_text("0.75")
    expect(page.locator("#saved")).to_have_text("unsaved changes")

    theirs = INTERIOR.replace("252 kN", "126 kN")
    editor.file.write_text(theirs, encoding="utf-8")
    expect(page.locator("#banner-conflict")).to_be_visible()
    with page.expect_response("**/api/save?*"):
        page.click("#save")
    assert editor.file.read_text(encoding="utf-8") == theirs
    assert tomllib.loads(editor.downloaded("mine")) == tomllib.loads(INTERIOR.replace("252 kN", "378 kN"))
    editor["reload"].click()
    expect(editor.utilization).to_contain_text("0.25")
    expect(page.locator("#banner-conflict")).to_have_count(0)


def test_a_floor_from_a_dropped_drawing_and_table(opened):
    editor = opened("format = 1\n")
    page = editor.page
    expect(editor.verdict).to_have_text("No members yet.")
    page.evaluate(DROP, ["plan.dxf", list((FLOOR / "plan.dxf").read_bytes())])
    editor["supports"].select_option(label="Колонны")
    editor["take"].click()
    page.set_input_files("#chooser", str(FLOOR / "loads.xlsx"))
    editor["take"].click()
    page.locator("#findings button", has_text="Common values").first.click()
    editor.type("slab", h="220 mm", h0="185 mm")
    editor.type("concrete", class_="B30")
    joint = page.locator("#members button:has(.pass)").first
    name = joint.get_attribute("data-id")
    joint.click()
    expect(page.locator("#other-loads tr")).to_have_count(20)
    editor.type("slab", h0="60 mm")
    expect(editor.verdict).to_have_text("Fails")
    expect(editor["slab.h0"]).to_be_focused()
    saved = editor.saved()
    layers = {"slab": "Плита", "supports": "Колонны", "walls": "Стены", "openings": "Отверстия", "labels": "Марки"}
    assert saved["floor"] == [{"drawing": "plan.dxf", "layers": layers | {"axes": "Оси"}}]
    assert saved["punching"] == [{"id": name, "slab": {"h0": "60 mm"}}]


def test_a_head_is_shown_edited_and_kept(opened):
    editor = opened(INTERIOR + 'head = { cx = "1200 mm", cy = "1200 mm", depth = "150 mm" }\n')
    expect(editor["head.1.cx"]).to_have_value("1200 mm")
    expect(editor.page.locator("#plan .head")).to_have_count(1)
    editor.type("head.1", depth="180 mm")
    editor.settled()
    saved = editor.saved()["punching"][0]["head"]
    assert saved in ((step := {"cx": "1200 mm", "cy": "1200 mm", "depth": "180 mm"}), [step])
