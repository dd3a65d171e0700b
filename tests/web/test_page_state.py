"""The page stays true and usable through slips of the hand, a lost server, a broken file and a narrow window."""

import tomllib

import pytest
from browsing import INTERIOR
from playwright.sync_api import expect

OPENING = '{ x = "700 mm", y = "0 mm", cx = "200 mm", cy = "200 mm" }'


def test_a_double_click_removes_one_thing(opened):
    member = INTERIOR[INTERIOR.index("[[punching]]") :]
    editor = opened(INTERIOR + member.replace("C-1", "C-2") + f"openings = [{OPENING}, {OPENING}]\n")
    editor.page.dblclick("#remove")
    editor["remove:openings.1"].dblclick()
    assert [(each["id"], len(each["openings"])) for each in editor.saved()["punching"]] == [("C-2", 1)]


def test_an_empty_project_gets_no_member_until_one_is_typed(opened):
    editor = opened()
    editor["empty"].click()
    expect(editor["id"]).to_have_value("C-1")
    assert "punching" not in editor.saved()
    editor.type("slab", h="220 mm")
    editor.type(id="K-7")
    assert editor.saved()["punching"] == [{"id": "K-7", "slab": {"h": "220 mm"}}]


def test_the_caption_follows_undo(opened):
    editor = opened(INTERIOR + f"openings = [{OPENING}]\n")
    editor.page.locator("#opening-1").press("Shift+ArrowRight")
    expect(editor.page.locator("#hint")).to_contain_text("x = 800 mm")
    editor.page.keyboard.press("Control+z")
    expect(editor.page.locator("#hint")).to_contain_text("x = 700 mm")


def test_the_full_calculation_keeps_its_place_when_the_window_regains_focus(opened):
    editor = opened(INTERIOR + '[[table]]\nfile = "loads.csv"\nholds = "loads"\n')
    page = editor.page
    editor.file.with_name("loads.csv").write_text("id;name;F, kN\nC-1;wind;300\n", encoding="utf-8")
    page.reload()
    expect(editor.verdict).to_have_text("Passes")
    page.click('[data-tab="working"]')
    body = page.frame_locator("#working iframe").locator("body")
    expect(body).to_contain_text("wind")
    body.evaluate("() => scrollTo({ top: 400, behavior: 'instant' })")
    with page.expect_response("**/api/working?*"):
        page.evaluate("dispatchEvent(new Event('focus'))")
    editor.settled()
    assert body.evaluate("() => scrollY") == 400


def test_word_of_a_lost_server_goes_when_it_is_back(opened):
    editor = opened(INTERIOR, failing=["ERR_FAILED"])
    editor.type("slab", h="250 mm")
    editor.page.route("**/api/**", lambda route: route.abort())
    editor.page.click("#save")
    expect(editor.page.locator("#banner-error")).to_contain_text("does not answer")
    editor.page.unroute("**/api/**")
    expect(editor.page.locator("body")).not_to_contain_text("does not answer")
    expect(editor.verdict).to_have_text("Passes")


def test_a_broken_file_leaves_the_page_and_its_work(opened):
    editor = opened(INTERIOR + "oops = \n")
    page = editor.page
    expect(page.locator("#banner-broken")).to_contain_text("line 11")
    expect(page.locator("#save")).to_have_text("Save")
    editor.file.write_text(INTERIOR, encoding="utf-8")
    expect(editor.utilization).to_have_text("0.500")
    with page.expect_response(lambda it: "/api/draft" in it.url and "378" in it.request.post_data):
        editor.type("loads.1", F="378 kN")
    editor.file.write_text(broken := INTERIOR + "[again\n", encoding="utf-8")
    page.reload()
    expect(editor.utilization).to_have_text("0.750")
    assert "378 kN" in editor.downloaded("mine")
    page.click("#save")
    editor["replace"].click()
    expect(page.locator("#banners > div")).to_have_count(0)
    assert tomllib.loads(editor.file.read_text(encoding="utf-8")) == tomllib.loads(INTERIOR.replace("252", "378"))
    assert [each.read_text(encoding="utf-8") for each in editor.file.parent.glob("calcdoc-backups/*")] == [broken]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_laptop_at_150_per_cent_shows_save_and_the_utilization(opened, language):
    editor = opened(INTERIOR)
    editor.page.set_viewport_size({"width": 911, "height": 512})
    expect(editor.verdict).to_have_text("Passes")
    editor.page.click(f'[data-lang="{language}"]')
    editor.type("slab", h="250 mm")
    editor.page.locator('[name="slab.h"]').evaluate("field => field.scrollIntoView({ block: 'center' })")
    for part in ("#save", "#utilization", "#remove", '[name="slab.h"]'):
        expect(editor.page.locator(part)).to_be_in_viewport(ratio=0.99)
    assert editor.page.evaluate("document.documentElement.scrollWidth") <= 911
