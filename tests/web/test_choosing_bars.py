"""The office's stock and the number of types, typed into the editor's form."""

from browsing import INTERIOR
from playwright.sync_api import expect

CHOOSING = INTERIOR.replace("252 kN", "700 kN") + 'shear_reinforcement = { class = "A500", select = true }\n'


def test_the_stock_and_the_types_are_typed_and_saved(opened):
    editor = opened(CHOOSING)
    expect(editor.verdict).to_have_text("Passes")
    editor.type("shear_reinforcement", diameters="10 mm; 12 mm", module="50 mm", target="0.9")
    editor.settled()
    editor.page.get_by_text("Tables and drawings").first.click()
    editor.type("selection", types="3")
    saved = editor.saved()
    assert saved["selection"] == {"types": 3}
    assert saved["punching"][0]["shear_reinforcement"]["diameters"] == ["10 mm", "12 mm"]
