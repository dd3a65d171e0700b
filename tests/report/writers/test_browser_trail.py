"""A reviewer's way through the HTML report in Chromium: from a utilization to what it rests on, and back."""

from importlib.resources import files

import pytest
from building import project, trace
from playwright.sync_api import expect, sync_playwright

import calcdoc
from calcdoc.report.proof import with_proof
from calcdoc.report.writers import html

PHONE = {"viewport": {"width": 360, "height": 700}}


def joint(name, force):
    return {
        "id": name,
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h0": "180 mm"},
        "concrete": {"class": "B25"},
        "loads": [{"name": "light", "F": "10 kN"}, {"name": "heavy", "F": f"{force} kN"}],
    }


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("trail")
    workbook = calcdoc.calculate(calcdoc.load(files("calcdoc.projects") / "workbook" / "project.toml"))
    for working in ("brief", "complete"):
        calcdoc.render(workbook, path / f"{working}.html", working=working)
    # By hand: F_b,ult = 0.9·1.05·2320·180 = 394.632 kN, so the utilizations are 0.507, 0.950 and 1.267.
    like = project(joint("К-15", 200), joint("К-2", 375), joint("С-3", 500), detail="governing")
    calcdoc.render(calcdoc.calculate(like), path / "like.html")
    return path


@pytest.fixture(scope="module")
def browser(program):
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--no-sandbox"])


@pytest.fixture
def opened(browser, folder):
    """The page must also log no error and ask for nothing."""
    faults, pages = [], []

    def open_page(name, **options):
        address = (folder / f"{name}.html").as_uri()
        pages.append(page := browser.new_page(**options))
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda each: each.url.startswith((address, "data:")) or faults.append(each.url))
        page.goto(address)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


def by_mouse(page, name):
    """Follow a value of the line that the reader has reached, and return what was clicked."""
    value = page.locator(f'.current [data-ref="{name}"]').first.element_handle()
    value.click()
    return value


def by_keyboard(page, name):
    for _ in range(40):
        page.keyboard.press("ArrowRight")
        if page.evaluate("document.activeElement.dataset.ref") == name:
            value = page.evaluate_handle("document.activeElement")
            page.keyboard.press("Enter")
            return value
    raise AssertionError(f"the line has no {name}")


def go_back_to(page, element):
    page.go_back()
    page.wait_for_function("it => it === document.activeElement", arg=element, timeout=5000)
    page.evaluate("async () => { for (let i = 0; i < 6; i++) await new Promise(requestAnimationFrame) }")
    assert element.evaluate("it => it === document.activeElement")
    assert 0 <= element.evaluate("it => it.getBoundingClientRect().top / innerHeight") < 1


@pytest.mark.parametrize("follow", [by_mouse, by_keyboard])
@pytest.mark.parametrize("working", ["brief", "complete"])
@pytest.mark.parametrize(
    ("names", "end"),
    [(["k_F", "F_b_ult", "R_bt", "R_bt_table", "R_bt_table"], "B25"), (["k_F", "F"], "joints.xlsx, РСУ, C3")],
    ids=["class", "cell"],
)
def test_a_utilization_leads_to_its_sources_and_back(opened, working, follow, names, end):
    page = opened(working)
    link = page.locator("#summary-table td.number a").first
    link.click() if follow is by_mouse else link.press("Enter")
    expect(page.locator(".current.good")).to_contain_text(link.inner_text())
    left = [link.element_handle(), *(follow(page, name) for name in names)]
    expect(page.locator("#bar")).to_contain_text(end)
    expect(page.locator(":is(tr, td).current")).to_be_in_viewport()
    for element in reversed(left):
        go_back_to(page, element)


def test_a_second_joint_also_returns_to_the_summary(opened):
    page = opened("brief")
    for number in (0, 2):
        link = page.locator("#summary-table td:first-child a").nth(number).element_handle()
        link.click()
        page.locator(f"#member-{number + 1}-sp63-basic-k > p").first.click()
        go_back_to(page, by_mouse(page, "k_F"))
        go_back_to(page, link)


def test_the_conclusions_and_the_loads_lead_to_the_check(opened):
    page = opened("like")
    for link in (page.locator("#conclusion ~ p a").first, page.locator("p.verdict a"), page.locator("tr.marked a")):
        link.click()
        expect(page.locator(".current.bad")).to_contain_text("1.267")
        expect(page.locator("#bar .instead")).to_have_count(0)
    page.locator("#member-3-load-1 a").click()
    expect(page.locator("#bar .instead")).to_contain_text("load light is not printed")


def test_a_result_has_a_tip(opened):
    page = opened("like")
    page.locator("#member-3-sp63-basic-F_b_ult").scroll_into_view_if_needed()
    page.locator("#member-3-sp63-basic-F_b_ult mn").last.hover()
    expect(page.locator("#tip .value")).to_contain_text("394.632")


def test_a_strength_in_the_chapter_on_the_method_leads_to_its_class(opened):
    page = opened("like")
    line = page.locator("#sources ~ .step").first
    line.scroll_into_view_if_needed()
    line.locator("[data-ref]").last.click()
    expect(page.locator("td.current")).to_contain_text("B25")


def test_a_member_with_no_working_says_what_stands_for_it(opened):
    page = opened("like")
    page.get_by_role("searchbox").fill("15")
    page.locator("#summary-1 td.number a").click()
    expect(page.locator("#bar .instead")).to_contain_text("К-15 (utilization 0.507) is not printed. С-3")
    page.get_by_role("searchbox").fill("C-3")
    page.locator("#bar .instead a").click()
    expect(page.locator("#summary-1")).to_be_in_viewport()


def test_a_mark_on_the_plan_says_what_stands_for_it(opened, folder):
    floor = calcdoc.load(files("calcdoc.projects") / "residential-floor" / "project.toml")
    calcdoc.render(calcdoc.calculate(floor), folder / "floor.html")
    page = opened("floor")
    mark = page.locator("svg a[data-own]").first
    own = page.locator(f"#{mark.get_attribute('data-own')} td").first.inner_text()
    mark.focus()
    expect(page.locator("#tip")).to_contain_text(own)
    page.keyboard.press("Enter")
    expect(page.locator("h2.current")).to_be_in_viewport()
    expect(page.locator("#bar .instead")).to_contain_text(own)
    go_back_to(page, mark.element_handle())


def test_the_filter_takes_bounds_and_letters_that_look_alike(opened):
    page = opened("like")
    for typed, marks in {
        "over 0.9": ["К-2", "С-3"],
        ">0,9 <1": ["К-2"],
        "больше 1": ["С-3"],
        "не более 60 %": ["К-15"],
        "K-15": ["К-15"],
        "k15": ["К-15"],
        "K- > 0.9": ["К-2"],
        "0,507": ["К-15"],
    }.items():
        page.get_by_role("searchbox").fill(typed)
        assert page.locator("#summary-table [data-rank] td:first-child:visible").all_inner_texts() == marks, typed


def test_a_phone_shows_each_utilization_and_verdict(opened):
    page = opened("like", **PHONE)
    page.locator("#summary-table").evaluate("it => it.scrollIntoView()")
    cells = page.locator("#summary-table td.pinned")
    for each in (*cells.all(), page.locator("#summary-table .said").first):
        expect(each).to_be_in_viewport(ratio=0.99)
    verdicts = cells.evaluate_all("all => all.map(it => getComputedStyle(it, '::after').content)")
    assert verdicts == ['"adequate"', '"adequate"', '"NOT ADEQUATE"']


def test_a_load_with_a_hostile_name_stays_text(opened, folder):
    name = "<img src=x onerror=alert(1)>$&"
    loads = [{"name": name, "F": "1 kN"}, {"name": "heavy", "F": "300 kN"}]
    (folder / "named.html").write_bytes(html.write(with_proof(trace(project(joint("A", 1) | {"loads": loads})))))
    page = opened("named")
    page.locator("#member-1-load-1 a").click()
    expect(page.locator("#bar .instead")).to_contain_text(name)
