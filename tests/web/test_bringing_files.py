"""Tables and drawings that are dropped on the page."""

import io

import ezdxf
from browsing import INTERIOR
from playwright.sync_api import expect

from calcdoc.web import uploads


def test_a_preview_guesses_axes_and_heads_and_stores_nothing(tmp_path):
    drawing, text = ezdxf.new(), io.StringIO()
    for layer in ("Плита", "Колонны", "КЖ_Оси", "Капители", "Откоси"):
        drawing.modelspace().add_line((0, 0), (1, 1), dxfattribs={"layer": layer})
    drawing.write(text)
    found = uploads.preview(tmp_path, "plan.dxf", text.getvalue().encode())
    assert found["guess"] == {"slab": "Плита", "supports": "Колонны", "axes": "КЖ_Оси", "heads": "Капители"}
    assert list(tmp_path.iterdir()) == []


def test_a_revised_table_replaces_the_first(opened):
    editor = opened(INTERIOR)
    expect(editor.verdict).to_have_text("Passes")

    def drop(force):
        table = {"name": "loads.csv", "mimeType": "text/csv", "buffer": f"id;name;F, kN\nC-1;t;{force}\n".encode()}
        editor.page.set_input_files("#chooser", table)

    def cancel():
        editor.page.get_by_role("button", name="Cancel").click()

    drop(100)
    cancel()
    assert not list(editor.file.parent.glob("*.csv"))
    drop(300)
    editor["take"].click()
    expect(editor["table.1.file"]).to_have_value("loads.csv")
    drop(300)
    expect(editor["take"]).to_be_disabled()
    editor["replaces"].select_option("")
    expect(editor["take"]).to_be_disabled()
    cancel()
    drop(400)
    expect(editor["take"]).to_have_text("Replace")
    editor["take"].click()
    expect(editor["table.1.file"]).to_have_value("loads-2.csv")
    assert editor.saved()["table"] == [{"file": "loads-2.csv", "holds": "loads"}]
