"""Keeping the chosen bars, accepting a remark, and giving up a download."""

import tomllib

import pytest
from browsing import INTERIOR
from playwright.sync_api import expect

from calcdoc.web.editor import Editor
from calcdoc.web.wire import Denied

CHOOSING = INTERIOR + 'shear_reinforcement = { class = "A500", select = true }\n'


def frozen(folder, force):
    question = {"data": tomllib.loads(CHOOSING.replace("252 kN", force)), "kind": "punching", "index": 0}
    return Editor(folder / "project.toml").freeze(question, "en")["data"]["punching"][0]["shear_reinforcement"]


def test_a_joint_that_needs_no_bars_is_kept_without_any(tmp_path):
    assert frozen(tmp_path, "252 kN") is False


def test_bars_that_do_not_suffice_are_not_kept(tmp_path):
    with pytest.raises(Denied, match="no bars were chosen"):
        frozen(tmp_path, "1500 kN")  # bars at most double the concrete's 504 kN


def test_decisions_are_made_on_the_page_while_a_download_runs(opened):
    more = 'compare = ["filatov2021"]\noptions = { filatov2021 = {} }\n'
    editor = opened(CHOOSING.replace("252 kN", "700 kN") + more)
    page = editor.page
    expect(editor.verdict).to_have_text("Passes")
    page.route("**/api/download?*", lambda route: None)  # it is never answered
    page.click("#download")
    editor["pdf"].click()
    editor["keepBars"].click()
    expect(editor["keepBars"]).to_have_count(0)
    expect(editor.verdict).to_have_text("Passes")
    editor["cancel:pdf"].click()
    expect(page.locator("#banners > *")).to_have_count(0)

    editor.type("slab", h="30 cm")
    expect(page.locator('[data-origin="slab.h"]')).to_contain_text("The effective depth is")
    editor["compare:filatov2021"].dispatch_event("click")
    editor.type("support", cx="2000 mm", cy="200 mm")
    editor.settled()
    link = editor["accept:blade"]
    link.click()
    editor.type(reason="Seen on site")
    editor["accept"].click()
    expect(link).to_have_text("Accepted: Seen on site")
    saved = editor.saved()
    assert saved["accept"] == [{"remark": "blade", "members": ["C-1"], "reason": "Seen on site"}]
    (joint,) = saved["punching"]
    assert "select" not in joint["shear_reinforcement"] and "diameter" in joint["shear_reinforcement"]
    assert "options" not in joint
