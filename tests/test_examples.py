"""Every example under projects/. After a change that is meant, run pytest --snapshot-update and read the diff."""

import re
from functools import cache
from itertools import cycle

import pdfplumber
import pytest
from calculator import assert_adds_up
from examples import NAMES, calculation
from outline import html_outline, html_tree
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

import calcdoc
from calcdoc import api
from calcdoc.engine.records import replace
from calcdoc.report.document import Line
from calcdoc.report.formulas import plain
from calcdoc.report.outline.volume import document_of
from calcdoc.report.proof import with_proof
from calcdoc.report.writers import html
from calcdoc.testing import CalculationSnapshot

# Every example is printed in SI in both languages, and in one of the four other ways, taken in turn.
OTHER_WAY = dict(zip(NAMES, cycle([("ru", "mkgf"), ("en", "us"), ("en", "mkgf"), ("ru", "us")])))
each_example = pytest.mark.parametrize("name", NAMES)
each_language = pytest.mark.parametrize("language", ["en", "ru"])


class TextFile(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


@cache
def trace(name):
    return api.trace(calculation(name))


@cache
def document(name, language, units):
    shown = replace(trace(name), heading=replace(trace(name).heading, language=language, units=units))
    return with_proof(shown) if units == "si" else document_of(shown)


@cache
def page(name, language):
    return html.write(document(name, language, "si")).decode("utf-8")


@pytest.mark.parametrize(
    ("name", "language", "units"),
    [(name, *way) for name in NAMES for way in (("en", "si"), ("ru", "si"), OTHER_WAY[name])],
)
def test_every_printed_line_adds_up(name, language, units):
    lines = [block for block in document(name, language, units).blocks if isinstance(block, Line)]
    printed = {plain.write(formula) for line in lines for formula in (*line.conditions, line.formula) if formula}
    assert sum(assert_adds_up(line, language) for line in sorted(printed)) >= 10


@pytest.mark.parametrize(("name", "language"), [(name, way[0]) for name, way in OTHER_WAY.items()])
def test_html_is_whole_and_needs_nothing_else(name, language):
    elements = list(html_tree(page(name, language)).iter())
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
    assert calculation(name) == snapshot.use_extension(CalculationSnapshot.of(lang="en", units="si"))


@each_language
@each_example
def test_html(name, language, snapshot):
    assert html_outline(page(name, language)) == snapshot.use_extension(TextFile)


@pytest.mark.parametrize(
    ("name", "language", "footer", "phrases"),
    [
        # By hand: h0 = (209 + 197)/2 = 203 mm, u = 2·(603 + 803) = 2812 mm, 0.9·1.15 MPa·u·h0 = 590.8 kN.
        ("interior-column", "ru", "2026-14-КР.РР", ["Плита перекрытия типового этажа", "2812 мм", "590,8 кН"]),
        ("tsybin2026", "en", "Page {} of {}", ["Contents", "Tsybin", "Conclusion"]),
    ],
    ids=["ru", "en"],
)
def test_pdf_reads_back(pango, tmp_path, name, language, footer, phrases):
    calcdoc.render(calculation(name), tmp_path / "r.pdf", lang=language, units="si")
    with pdfplumber.open(tmp_path / "r.pdf") as pdf:
        texts = [" ".join(each.extract_text(x_tolerance=1.5).split()) for each in pdf.pages]
        bookmarks = [" ".join(title.split()) for _, title, *_ in pdf.doc.get_outlines()]
        assert all(0 < letter["x0"] <= letter["x1"] < each.width for each in pdf.pages for letter in each.chars)
    assert [phrase for phrase in phrases if phrase not in " ".join(texts)] == []
    assert len(texts) > 2
    for number, text in enumerate(texts[1:], 2):
        assert footer.format(number, len(texts)) in text
    chapters = re.findall(r"^h2: (.*)", html_outline(page(name, language)), re.MULTILINE)
    assert len(chapters) >= 3  # the conclusion, the method and a member
    assert [title for title in bookmarks if title in chapters] == chapters
