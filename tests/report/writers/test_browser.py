"""The HTML report in real Chromium."""

from importlib.resources import files

import pytest
from building import project, trace
from playwright.sync_api import expect, sync_playwright

import calcdoc
from calcdoc.engine.records import replace
from calcdoc.report.proof import with_proof
from calcdoc.report.writers import html

SETUP, BASIC = "#member-1-sp63-setup-", "#member-1-sp63-basic-"
EXAMPLES = ["eight-methods", "raft", "tsybin2026", "code-beams"]
HOSTILE = "</script><img src=x>"


def joint(name, force, **more):
    return {
        "id": name,
        "method": "sp63",
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h0": "200.123456 mm"},
        "concrete": {"class": "B25"},
        "loads": [{"name": "light", "F": "10 kN"}, {"name": HOSTILE, "F": force}],
    } | more


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """About 450 kN passes, so C2 fails and the others' utilizations are in the order of their forces."""
    path = tmp_path_factory.mktemp("reports")
    joints = joint("C10", "300 kN"), joint("C2", "900 kN", compare=["en1992-2004"]), joint("C1", "100 kN")
    traced = trace(project(*joints))
    traced = replace(traced, heading=replace(traced.heading, fields={"file": "floor.toml"}))
    (path / "joints.html").write_bytes(html.write(with_proof(traced)))
    return path


@pytest.fixture(scope="module")
def browser(program):
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--no-sandbox"])


@pytest.fixture
def opened(browser, folder):
    """Every page of every test must also log no error and ask for nothing."""
    faults, pages = [], []

    def open_page(name="joints", **options):
        file = folder / f"{name}.html"
        if not file.exists():
            calcdoc.render(calcdoc.calculate(calcdoc.load(files("calcdoc.projects") / name / "project.toml")), file)
        page = browser.new_page(**options)
        pages.append(page)
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda each: each.url.startswith((file.as_uri(), "data:")) or faults.append(each.url))
        page.goto(file.as_uri())
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


def ref(page, step, name):
    """The substituted number, which comes after the symbol."""
    page.locator(step).scroll_into_view_if_needed()
    return page.locator(f'{step} [data-ref="{name}"]').last


def members(page):
    return page.locator("#summary-table td:first-child a:visible").all_inner_texts()


def test_pointing_shows_meaning_unrounded_value_and_source(opened):
    page = opened()
    ref(page, BASIC + "F_b_ult", "A_b").hover()
    area = 4 * (400 + 200.123456) * 200.123456
    symbol, number, unit = page.locator("#tip .value").inner_text().replace("=", "").split()
    assert (symbol, float(number), unit) == ("Ab", pytest.approx(area, rel=1e-13), "mm2")
    assert page.locator("#tip .meaning").inner_text() in page.locator(BASIC + "A_b > p").first.inner_text()
    expect(page.locator("#tip .source")).to_contain_text("8.89")
    page.mouse.move(0, 0)
    expect(page.locator("#tip")).to_be_hidden()


def test_a_click_goes_to_a_shared_step_and_back_returns(opened):
    page = opened()
    number = ref(page, BASIC + "F_b_ult", "R_bt")
    number.click()
    expect(page.locator(SETUP + "R_bt")).to_be_in_viewport()
    expect(page.locator(SETUP + "R_bt")).to_be_focused()
    expect(number).not_to_be_in_viewport()
    page.go_back()
    expect(number).to_be_focused()
    expect(number).to_be_in_viewport()
    page.go_forward()
    expect(page.locator(SETUP + "R_bt")).to_be_in_viewport()


def test_a_step_lists_what_uses_it(opened):
    page = opened()
    page.locator(BASIC + "A_b > p").first.click()
    assert page.locator("#bar a").all_inner_texts() == ["Fb,ult"]
    page.locator("#bar a").click()
    expect(page.locator(BASIC + "F_b_ult")).to_be_focused()
    page.locator("#bar").get_by_role("button", name="Back").click()
    expect(page.locator(BASIC + "A_b")).to_be_focused()


@pytest.mark.parametrize(
    ("step", "name", "place", "source"),
    [
        (BASIC + "k_F", "F", "member-1-load-2", f"floor.toml, loads.F, load {HOSTILE}, given as 300 kN"),
        (BASIC + "A_b", "h0", "member-1-input-slab.h0", "floor.toml, slab.h0, given as 200.123456 mm"),
        (SETUP + "R_bt", "gamma_b1", "member-1-default-concrete.gamma_b1", "default"),
        (BASIC + "u", "L_i[4]", "member-1-sp63-basic-L_i[4]", "Source:"),
    ],
)
def test_a_number_leads_to_its_row_or_cell(opened, step, name, place, source):
    page = opened()
    ref(page, step, name).click()
    expect(page.locator(f'[id="{place}"]')).to_be_focused()
    expect(page.locator(f'[id="{place}"]')).to_be_in_viewport()
    expect(page.locator("#bar .source")).to_contain_text(source)


def test_the_keyboard_does_it_all_with_one_stop_for_a_member(opened):
    page = opened()
    assert page.locator('[tabindex="0"]').count() == 3
    page.locator("#summary-table a").first.press("Enter")
    page.keyboard.press("Tab")
    expect(page.locator('[id="member-1-input-support.cx"]')).to_be_focused()
    page.keyboard.press("ArrowDown")
    expect(page.locator("#bar")).to_contain_text("floor.toml, support.cy")
    page.locator(BASIC + "A_b > p").first.click()
    for key in ("ArrowDown", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator("#tip .value")).to_contain_text("Rbt =")
    page.keyboard.press("Enter")
    expect(page.locator(SETUP + "R_bt")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.locator("#bar a").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator("#bar")).to_be_hidden()
    expect(page.locator(SETUP + "R_bt")).to_be_focused()


def test_sorting_keeps_a_members_rows_together(opened):
    page = opened()
    for column, order in [
        ("Mark", ["C1", "C2", "C10"]),
        ("Utilization", ["C2", "C10", "C1"]),
        ("Utilization", ["C1", "C10", "C2"]),
        ("Utilization", ["C10", "C2", "C1"]),
    ]:
        page.locator("#summary-table").get_by_role("button", name=column).click()
        assert members(page) == order
        expect(page.locator("#summary-table tr:has(a:text-is('C2')) + tr")).to_contain_text("NOT ADEQUATE")


def test_filters_hide_members_on_the_screen_but_never_in_print(opened):
    page = opened()
    page.get_by_role("searchbox").fill("c1")
    assert members(page) == ["C10", "C1"]
    expect(page.locator("#summary-table").get_by_text("For comparison")).to_be_hidden()
    page.get_by_role("searchbox").fill("")
    page.get_by_role("combobox").select_option("NOT ADEQUATE")
    assert members(page) == ["C2"]
    expect(page.locator("output")).to_have_text("Shown: 1 of 3")
    page.emulate_media(media="print")
    assert members(page) == ["C10", "C2", "C1"]
    assert page.locator("[data-aid]:visible").count() == 0


def test_it_reads_the_same_without_javascript(opened):
    plain, live = opened(java_script_enabled=False), opened()
    assert plain.locator("body [data-aid]").count() == 0
    live.evaluate("document.querySelectorAll('[data-aid]').forEach(each => each.remove())")
    assert plain.locator("main").text_content() == live.locator("main").text_content()
    plain.locator("#summary-table td:first-child a").last.click()
    expect(plain.locator("#member-3")).to_be_in_viewport()


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_reference_resolves_and_a_phone_does_not_scroll_sideways(opened, name):
    page = opened(name, viewport={"width": 380, "height": 700})
    found = page.evaluate("""() => {
        const { items, sheets } = JSON.parse(document.getElementById("calcdoc-index").textContent);
        const refs = [...document.querySelectorAll("[data-ref]")];
        const ids = [...document.querySelectorAll("main [id]:not(svg *)")].map(each => each.id);
        const lost = refs.filter(ref => {
            const [member, own] = sheets[ref.closest("[data-sheet]").dataset.sheet];
            const item = own.map(number => items[number]).find(([name]) => name === ref.dataset.ref);
            const place = item && document.getElementById(member + item[5]);
            if (!place?.matches(".step")) return !place?.matches("tr, td, .table");
            return !place.id.endsWith("-" + ref.dataset.ref);
        });
        return [refs.length > 100, lost.map(ref => ref.dataset.ref), ids.filter((id, i) => ids.indexOf(id) !== i)];
    }""")
    assert found == [True, [], []]
    page.add_style_tag(content=".step { content-visibility: visible }")
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    page.locator(".step [data-ref]").last.click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_following_a_value_opens_the_fold_that_holds_it(opened):
    page = opened("interior-column")
    assert page.locator("details[open]").count() == 0
    ref(page, "#member-1-sp63-basic-A_b", "u").click()
    assert page.locator("details[open] #member-1-sp63-basic-u.current").is_visible()
