"""In real Chromium: no step in the editor erases the file's content or unsaved work, or misreads a force."""

import subprocess
import sys
import tomllib

import pytest
from browsing import INTERIOR, Editor
from playwright.sync_api import expect

THEIRS = INTERIOR.replace("252 kN", "126 kN")
RUSSIAN = INTERIOR + '\n[document]\nlanguage = "ru"\n'


def on_disk(editor):
    return editor.file.read_text(encoding="utf-8")


def draft_with(editor, words):
    return editor.page.expect_response(lambda it: "/api/draft" in it.url and words in it.request.post_data)


def drafted(editor, force):
    with draft_with(editor, force):
        editor.type("loads.1", F=force)


def second_tab(editor, duplicate=False):
    """A duplicated tab, like one that a page opens, begins with a copy of the first one's sessionStorage."""
    if duplicate:
        with editor.page.expect_popup() as popup:
            editor.page.evaluate("void open(location.href)")
        return Editor(popup.value, editor.file)
    page = editor.page.context.new_page()
    page.goto(editor.page.url)
    return Editor(page, editor.file)


def start_anew(editor, name):
    expect(editor.verdict).to_have_text("Passes")
    editor.page.click('[data-lang="en"]')  # or a reload would take the example's language
    editor.page.click("#start")
    with draft_with(editor, '"replaces":true'):
        editor[name].click()


@pytest.mark.parametrize("is_reloaded", [False, True])
def test_undoing_a_load_from_disk_does_not_erase_the_disk(opened, is_reloaded):
    editor = opened(INTERIOR, failing=["409"])
    page = editor.page
    drafted(editor, "378 kN")
    editor.file.write_text(THEIRS, encoding="utf-8")
    with draft_with(editor, '"data":null'):
        editor["reload"].click()
    expect(editor["loads.1.F"]).to_have_value("126 kN")
    with draft_with(editor, "378 kN"):
        page.keyboard.press("Control+z")
    if is_reloaded:
        page.reload()
    expect(editor["loads.1.F"]).to_have_value("378 kN")
    with page.expect_response("**/api/save?*"):
        page.click("#save")
    assert on_disk(editor) == THEIRS
    expect(page.locator("#banner-conflict")).to_be_visible()

    editor["reload"].click() if is_reloaded else page.click("#redo")
    expect(page.locator("#banner-conflict")).to_have_count(0)
    editor.type("slab", h="250 mm")
    assert editor.saved() == tomllib.loads(THEIRS.replace("240 mm", "250 mm"))


def test_ones_own_save_can_be_undone_and_saved_again(opened):
    editor = opened(INTERIOR)
    editor.type("loads.1", F="378 kN")
    editor.saved()
    editor.page.click("#undo")
    editor.saved()
    assert on_disk(editor) == INTERIOR


@pytest.mark.parametrize("name", ["edge-column", "empty"])
def test_an_example_leaves_a_way_back_after_a_reload(opened, name):
    editor = opened(INTERIOR)
    page = editor.page
    start_anew(editor, name)
    page.reload()
    expect(page.locator("#saved")).to_have_text("unsaved changes")
    page.click("#save")
    expect(page.locator("dialog")).to_contain_text("Replace the saved project?")
    page.keyboard.press("Enter")  # the button in focus is the harmless one
    editor["backToSaved"].click()
    expect(editor["loads.1.F"]).to_have_value("252 kN")
    expect(page.locator("#saved")).to_have_text("saved")
    expect(page.locator("#banners div")).to_have_count(0)
    assert on_disk(editor) == INTERIOR


def test_unsaved_work_outlives_an_example_and_a_reload(opened):
    editor = opened(INTERIOR)
    page = editor.page
    drafted(editor, "378 kN")
    page.click("#start")
    with draft_with(editor, '"replaces":true'):
        editor["empty"].click()
    page.reload()
    expect(page.locator("#banner-replacing")).to_be_visible()
    page.click("#versions")
    page.locator('[name^="draft:"]').click()
    expect(editor["loads.1.F"]).to_have_value("378 kN")
    assert editor.saved() == tomllib.loads(INTERIOR.replace("252", "378"))


def test_a_replaced_project_comes_back_from_its_backup_with_its_comments(opened):
    editor = opened(INTERIOR)
    page = editor.page
    start_anew(editor, "empty")
    page.click("#save")
    editor["replace"].click()
    expect(page.locator("#saved")).to_have_text("saved")
    assert "252 kN" not in on_disk(editor)

    page.reload()
    expect(page.locator("#saved")).to_have_text("saved")
    page.click("#versions")
    editor["backup:project.1.toml"].click()
    expect(editor.utilization).to_contain_text("0.50")
    page.click("#save")
    editor["replace"].click()
    expect(page.locator("#saved")).to_have_text("saved")
    assert on_disk(editor) == INTERIOR


@pytest.mark.parametrize("duplicate", [False, True])
def test_each_tab_keeps_its_own_unsaved_work(opened, duplicate):
    first = opened(INTERIOR)
    drafted(first, "378 kN")
    second = second_tab(first, duplicate)
    expect(second["loads.1.F"]).to_have_value("252 kN")
    expect(second.page.locator("#banners div")).to_have_count(0)
    drafted(second, "126 kN")
    for editor, force in ((first, "378 kN"), (second, "126 kN")):
        editor.page.reload()
        expect(editor["loads.1.F"]).to_have_value(force)

    second.saved()
    first.page.reload()
    expect(first["loads.1.F"]).to_have_value("378 kN")
    expect(first.page.locator("#banner-conflict")).to_be_visible()


def test_the_work_of_a_closed_tab_is_offered_once(opened):
    first = opened(INTERIOR)
    drafted(first, "378 kN")
    address = first.page.url
    first.page.close()
    second = Editor(first.page.context.new_page(), first.file)
    second.page.goto(address)
    second["openDraft"].click()
    expect(second["loads.1.F"]).to_have_value("378 kN")
    assert second.saved() == tomllib.loads(INTERIOR.replace("252", "378"))
    second.page.reload()
    expect(second.utilization).to_contain_text("0.75")
    expect(second.page.locator("#banners div")).to_have_count(0)


def test_work_that_cannot_be_saved_can_be_downloaded(opened):
    editor = opened(INTERIOR, failing=["422"])
    editor.file.with_name("calcdoc-backups").write_bytes(b"")
    editor.type("loads.1", F="378 kN")
    editor.page.click("#save")
    expect(editor.page.locator("#banner-error")).to_contain_text("calcdoc-backups")
    assert on_disk(editor) == INTERIOR
    assert "378 kN" in editor.downloaded("mine")


@pytest.mark.parametrize(
    ("project", "key", "typed", "meant"),
    [
        (RUSSIAN, "loads.1.F", "1,200 kN", "1200 kN"),
        (INTERIOR, "loads.1.F", "+1,200кН", "1200 кН"),
        (RUSSIAN, "loads.1.Mx", "−1,200 kN*m", "-1200 kN*m"),
    ],
    ids=["russian", "cyrillic-unit", "negative"],
)
def test_a_comma_typed_on_the_english_page_is_never_taken_as_decimal(opened, project, key, typed, meant):
    editor = opened(project)
    page = editor.page
    expect(editor.utilization).to_be_visible()
    page.click('[data-lang="en"]')
    expect(editor.verdict).to_have_text("Passes")
    editor[key].fill(typed)
    editor.settled()
    expect(editor.verdict).to_have_text("No result")
    expect(page.locator("#told")).to_contain_text(f'"{typed}" is ambiguous')

    editor.saved()
    checked = subprocess.run([sys.executable, "-m", "calcdoc", "check", editor.file], capture_output=True, check=False)
    assert checked.returncode == 2
    page.click('[data-lang="ru"]')
    expect(page.locator("#told")).to_contain_text("двояко")
    expect(editor[key]).to_have_value(typed)
    editor[key].fill(meant)
    expect(editor.utilization).to_be_visible()


def test_a_russian_projects_own_decimal_commas_still_read(opened):
    editor = opened(RUSSIAN.replace("252 kN", "252,000 kN"))
    expect(editor.utilization).to_contain_text("0,50")
    editor.type("loads.1", F="378,000 kN")
    expect(editor.utilization).to_contain_text("0,75")
    editor.page.click('[data-lang="en"]')
    expect(editor.utilization).to_contain_text("0.75")
    editor.type("loads.1", F="0,126 MN")
    expect(editor.utilization).to_contain_text("0.25")
