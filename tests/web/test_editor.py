"""The editor in real Chromium, against `calcdoc serve` on a free port."""

import json
import shutil
import subprocess
import sys
import tomllib
from importlib.resources import files
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from serving import serving

FLOOR = files("calcdoc.projects") / "residential-floor"

# By hand, SP 63 (8.88): F_b,ult = 1.05 MPa × 4 (400 + 200) mm × 200 mm = 504 kN, so 252 kN uses half of it.
INTERIOR = """format = 1

[defaults.punching]
concrete = { class = "B25", gamma_b1 = 1 }  # from the brief

[[punching]]
id = "C-1"
support = { cx = "400 mm", cy = "400 mm" }
slab = { h = "240 mm", h0 = "200 mm" }
loads = [{ name = "main", F = "252 kN" }]
"""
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

expect.set_options(timeout=15_000)


class Editor:
    def __init__(self, page, file):
        self.page, self.file = page, file
        self.verdict, self.utilization = page.locator("#verdict strong"), page.locator("#utilization")

    def __getitem__(self, name):
        return self.page.locator(f'[name="{name}"]')

    def type(self, table="", **values):
        for key, text in values.items():
            self[f"{table}.{key.rstrip('_')}".lstrip(".")].fill(text)

    def settled(self):
        expect(self.page.locator('[aria-busy="true"]')).to_have_count(0)

    def saved(self):
        self.page.keyboard.press("Control+s")
        expect(self.page.locator("#saved")).to_have_text("saved")
        return tomllib.loads(self.file.read_text(encoding="utf-8"))

    def downloaded(self, name):
        with self.page.expect_download() as download:
            self[name].click()
        return download.value.path().read_text(encoding="utf-8")

    def drag(self, handle, right, up):
        """By so many millimetres on the structure."""
        self.settled()
        scale = self.page.evaluate("document.querySelector('#plan').getScreenCTM().a")
        box = self.page.locator(handle).bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right * scale, y - up * scale, steps=4)
        self.page.mouse.up()


@pytest.fixture(scope="module")
def browser(program):
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--no-sandbox"])


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    plugin = tmp_path_factory.mktemp("plugin") / "bending.py"
    page = (Path(__file__).parents[2] / "docs" / "own-method.md").read_text(encoding="utf-8")
    plugin.write_text(page.partition("```python\n")[2].partition("```")[0], encoding="utf-8")
    with serving(folder, "--plugin", plugin) as server:
        yield server.address.rstrip("/"), folder


@pytest.fixture
def opened(browser, served):
    """Every page must also log no error, but those of requests that its test has fail, and ask no other host."""
    address, folder = served
    page = browser.new_page(viewport={"width": 1366, "height": 768}, locale="en-GB")
    faults, allowed = [], []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda it: it.url.startswith((address, "data:", "blob:")) or faults.append(it.url))

    def open_editor(project=None, failing=()):
        allowed.extend(failing)
        shutil.rmtree(folder)
        folder.mkdir()
        if project:
            (folder / "project.toml").write_text(project, encoding="utf-8")
        assert page.request.post(f"{address}/api/draft", data={"data": None}, headers={"X-Calcdoc": "1"}).ok
        page.goto(address)
        return Editor(page, folder / "project.toml")

    yield open_editor
    page.close()
    assert [fault for fault in faults if not any(words in fault for words in allowed)] == []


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
    expect(page.locator("#verdict small")).to_contain_text("Strength in punching")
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
    assert saved["floor"] == [{"drawing": "plan.dxf", "layers": layers}]
    assert saved["punching"] == [{"id": name, "slab": {"h0": "60 mm"}}]
