"""Every example under projects/. After a change that is meant, run pytest --snapshot-update and read the diff."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pdfplumber
import pytest
from building import printed_lines, trace
from calculator import assert_adds_up
from outline import html_outline, html_tree, trace_outline
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

import calcdoc

PROJECTS = Path(__file__).parents[1] / "projects"
each_example = pytest.mark.parametrize("name", sorted(file.parent.name for file in PROJECTS.glob("*/project.toml")))
each_language = pytest.mark.parametrize("language", ["en", "ru"])


class TextFile(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


@pytest.fixture
def snapshot(snapshot):
    return snapshot.use_extension(TextFile)


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    @cache
    def page(name, language, units):
        file = tmp_path_factory.mktemp(name) / "report.html"
        calcdoc.render(calcdoc.calculate(calcdoc.load(PROJECTS / name)), file, lang=language, units=units)
        return file.read_text(encoding="utf-8")

    return page


@pytest.mark.parametrize("units", ["si", "mkgf", "us"])
@each_language
@each_example
def test_every_printed_line_adds_up(name, language, units):
    loaded = calcdoc.load(PROJECTS / name)
    lines = printed_lines(replace(loaded, heading=replace(loaded.heading, language=language, units=units)))
    assert sum(assert_adds_up(line, language) for line in lines) >= 10


@pytest.mark.parametrize("units", ["si", "mkgf", "us"])
@each_language
@each_example
def test_html_is_whole_and_needs_nothing_else(page, name, language, units):
    elements = list(html_tree(page(name, language, units)).iter())
    assert {"math", "svg", "table"} <= {element.tag for element in elements}
    ids = [element.get("id") for element in elements if element.get("id")]
    assert len(ids) == len(set(ids))
    pairs = [pair for element in elements for pair in element.items()]
    addresses = {value for key, value in pairs if key.endswith(("href", "src", "srcset", "action"))}
    styles = "".join([*(value or "" for _, value in pairs), *(each.text for each in elements if each.tag == "style")])
    addresses |= set(re.findall(r"(?:url\(|@import\s*)['\"]?([^)'\"]*)", styles))
    assert {address for address in addresses if not address.startswith("data:")} <= {f"#{id}" for id in ids}


@each_example
def test_trace(name, snapshot):
    assert trace_outline(trace(calcdoc.load(PROJECTS / name))) == snapshot


@each_language
@each_example
def test_html(page, name, language, snapshot):
    assert html_outline(page(name, language, "si")) == snapshot


@pytest.mark.parametrize(
    ("name", "language", "footer", "phrases"),
    [
        # By hand: h0 = (209 + 197)/2 = 203 mm, u = 2·(603 + 803) = 2812 mm, 0.9·1.15 MPa·u·h0 = 590.8 kN.
        ("interior-column", "ru", "Лист {} из {}", ["Плита перекрытия типового этажа", "2812 мм", "590,8 кН"]),
        ("tsybin2026", "en", "Page {} of {}", ["Contents", "Tsybin", "Conclusion"]),
    ],
    ids=["ru", "en"],
)
def test_pdf_reads_back(pango, page, tmp_path, name, language, footer, phrases):
    calcdoc.render(calcdoc.calculate(calcdoc.load(PROJECTS / name)), tmp_path / "r.pdf", lang=language, units="si")
    with pdfplumber.open(tmp_path / "r.pdf") as pdf:
        texts = [" ".join(each.extract_text(x_tolerance=1.5).split()) for each in pdf.pages]
        bookmarks = [" ".join(title.split()) for _, title, *_ in pdf.doc.get_outlines()]
        assert all(0 < letter["x0"] <= letter["x1"] < each.width for each in pdf.pages for letter in each.chars)
    assert [phrase for phrase in phrases if phrase not in " ".join(texts)] == []
    assert len(texts) > 2
    for number, text in enumerate(texts[1:], 2):
        assert footer.format(number, len(texts)) in text
    chapters = re.findall(r"^h2: (.*)", html_outline(page(name, language, "si")), re.MULTILINE)
    assert len(chapters) >= 4
    assert [title for title in bookmarks if title in chapters] == chapters
