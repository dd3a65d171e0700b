"""What only Typst has: its templates and its refusals."""

import pypdfium2
import pytest

from calcdoc.engine.errors import InputError
from calcdoc.engine.records import replace
from calcdoc.report.document import Document, Line
from calcdoc.report.formulas.tree import EQUALS, Formula, Number, Word
from calcdoc.report.page import PT
from calcdoc.report.style import Style, TextRun
from calcdoc.report.writers import typst

DOC = Document(Style("en"), '#panic() "$x$" import', "")


def first_page(doc):
    return pypdfium2.PdfDocument(typst.write(doc))[0].get_textpage()


def with_template(folder, source):
    (folder / "report.typ").write_text(source, encoding="utf-8")
    return replace(DOC, templates=folder)


def test_an_office_template_prints_values_as_typed(tmp_path):
    source = (
        '{% extends "calcdoc/report.typ" %}{% block title %}Ours: {{ doc.title }} #"{{ doc.title }}"\n\n{% endblock %}'
    )
    assert f"Ours: {DOC.title} {DOC.title}" in first_page(with_template(tmp_path, source)).get_text_range()


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("#nonsense(1)", "unknown variable: nonsense"),
        ("{{ doc.nonsense }}", "line 1"),
        ('#read("../outside.txt")', "Typst says"),
        ('#import "@local/none:0.1.0"', "“import” is not allowed"),
        ('#eval("1")', "“eval” is not allowed"),
    ],
)
def test_a_broken_template_is_an_input_error(tmp_path, monkeypatch, source, said):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    (tmp_path / "outside.txt").write_text("text", encoding="utf-8")
    with pytest.raises(InputError, match=said):
        typst.write(with_template(tmp_path, source))


def test_a_letter_that_no_font_has_is_named():
    with pytest.raises(InputError, match=r"漢 \(U\+6F22\)"):
        typst.write(replace(DOC, title="漢"))


def test_a_comma_is_tight_and_what_cannot_break_is_shrunk():
    formula = Formula((Word("Щ" * 90), EQUALS, Number("1,5")), "ru")
    text = first_page(replace(DOC, blocks=[Line([TextRun("Wide")], formula=formula, number="(1.1)")]))
    assert "1,5" in text.get_text_range()
    assert text.get_text_range().count("Щ") == 90
    assert max(text.get_charbox(index)[2] for index in range(text.count_chars())) * PT < 198.5
