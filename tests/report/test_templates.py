"""An office's own templates."""

import re

import pdfplumber
import pytest
from building import project

import calcdoc
from calcdoc.engine.errors import InputError

JOINT = {
    "method": "sp63",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h0": "200 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"F": "300 kN"}],
}
EXTENDS = '{% extends "calcdoc/screen.html" %}\n'


@pytest.fixture
def build(tmp_path):
    def with_templates(templates, target="r.html"):
        folder = tmp_path / "office"
        folder.mkdir(exist_ok=True)
        for name, content in templates.items():
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode("utf-8-sig"))
        calcdoc.render(calcdoc.calculate(project(JOINT)), tmp_path / target, templates=folder)
        return (tmp_path / target).read_text(encoding="utf-8") if target.endswith(".html") else tmp_path / target

    return with_templates


def test_a_block_is_replaced_and_the_rest_is_kept(build):
    page = build({"screen.html": EXTENDS + "{% block contents %}<p>Бюро</p>{% endblock %}"})
    assert "<p>Бюро</p>" in page
    assert "<nav>" not in page
    assert "M1 passes" in page


def test_a_style_sheet_and_one_macro_are_replaced(build):
    macro = "{% macro Paragraph(block) %}<p class='ours'>{{ block.text | runs }}</p>{% endmacro %}"
    page = build({"report.css": '{% include "calcdoc/report.css" %} h1 { color: teal }', "blocks.html": macro})
    for part in ("h1 { color: teal }", ".signatures small", "<p class='ours'>M1 passes", 'class="step'):
        assert part in page


def test_the_sandbox_makes_the_same_page(build, tmp_path):
    calcdoc.render(calcdoc.calculate(project(JOINT)), tmp_path / "plain.html")
    assert build({"screen.html": EXTENDS}) == (tmp_path / "plain.html").read_text(encoding="utf-8")


def test_a_page_of_ones_own_still_carries_its_proof(build):
    page = build({"screen.html": "<html><head></head><body>{{ doc.title }}</body></html>"})
    usual = build({"screen.html": EXTENDS})
    assert re.search(r'<script [^>]*id="calcdoc-trace">[^<]+</script>', usual)[0] in page
    assert re.search("Fingerprint</th><td>([^<]+)", usual)[1] in page.partition("<body>")[2]
    assert "default-src 'none'" in page


def test_a_pdf_takes_them_too(build, pango):
    title = '{% extends "calcdoc/report.html" %}{% block title %}<h1>Our office</h1>{% endblock %}'
    with pdfplumber.open(build({"report.html": title}, "r.pdf")) as pdf:
        assert "Our office" in pdf.pages[0].extract_text()
        assert "Fingerprint" in pdf.pages[-1].extract_text()


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("{% if %}", "Expected an expression"),
        ("{{ doc.titel }}", "titel"),
        ("{{ 1 / 0 }}", "division by zero"),
        ('{% include "absent.html" %}', "absent.html"),
        ('{% include "../outside.txt" %}', "outside.txt"),
        ("{{ doc.__class__ }}", "unsafe"),
        ("{{ doc.blocks.clear() }}", "unsafe"),
        ("{{ doc.templates.iterdir() }}", "iterdir"),
    ],
)
def test_a_broken_template_is_named_with_its_line(build, tmp_path, line, why):
    (tmp_path / "outside.txt").write_text("not a template", encoding="utf-8")
    with pytest.raises(InputError, match=rf"office.screen\.html, line 3: .*{why}"):
        build({"screen.html": f"{EXTENDS}{{% block title %}}\n{line}\n{{% endblock %}}"})
    assert not (tmp_path / "r.html").exists()


@pytest.mark.parametrize(
    ("templates", "message"),
    [
        ({"screen.html": '{% extends "screen.html" %}'}, r"screen\.html, line 1: it uses itself"),
        ({"report.css": "\n/* Бюро */".encode("cp1251")}, r"report\.css, line 2: it is not in UTF-8"),
        ({"screen.html": "words"}, "no <head>"),
        ({"sceen.html": EXTENDS}, "there are no templates"),
    ],
)
def test_other_mistakes_are_explained(build, templates, message):
    with pytest.raises(InputError, match=message):
        build(templates)
