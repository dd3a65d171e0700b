"""The pages of both PDF engines. WeasyPrint is slow, so it sets every example only with CALCDOC_ALL_PAGES=1."""

import io
import os
import re
from functools import cache
from importlib import import_module
from typing import NamedTuple

import pypdf
import pypdfium2
import pytest
from examples import NAMES, calculation
from pypdf import PdfReader

from calcdoc import api
from calcdoc.audit.verify.visible import pdf
from calcdoc.audit.verify.visible.comparing import visible_findings
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.report.document import Document, Heading, Line, Row
from calcdoc.report.page import FRAME, PT, Box, Page
from calcdoc.report.proof import ATTACHMENT, with_proof
from calcdoc.report.style import Style, TextRun
from calcdoc.storage import trace_file

EVERY = [
    (name, language, ("gost", "none")[(number + turn) % 2])
    for number, name in enumerate(NAMES)
    for turn, language in enumerate(("ru", "en"))
]
SHORT = [("beam", "ru", "gost"), ("raft", "en", "none")]  # the raft has two drawings that read as one
MODULES = {"typst": "calcdoc.report.writers.typst", "weasyprint": "calcdoc.report.writers.pdf"}
TYPED = ["#panic()", "$x$", "<b>&amp;", "a\\b", '"q"', "*_[", "@ref", "//c", "--", "`r`", "~", "{{7*7}}", "import"]
SLACK = 0.5  # mm, for the tail of an italic letter


class Letter(NamedTuple):
    text: str
    left: float  # mm
    top: float
    right: float
    bottom: float

    def inside(self, box, slack=SLACK):
        across = box.x - slack <= self.left and self.right <= box.x + box.width + slack
        return across and box.y - slack <= self.top and self.bottom <= box.y + box.height + slack


@pytest.fixture(params=MODULES)
def write(request):
    if request.param == "weasyprint":
        request.getfixturevalue("pango")
    return import_module(MODULES[request.param]).write


@cache
def calculated(name):
    return api.trace(calculation(name))


def example(name, language, **fields):
    heading = calculated(name).heading
    return replace(calculated(name), heading=replace(heading, language=language, fields={**heading.fields, **fields}))


def blank(frame="none", logo=b"", paper="a4", **fields):
    fields = {"title": "Slab", **fields}
    doc = Document(Style("en"), fields["title"], "", page=Page("en", frame == "gost", paper, fields, logo))
    doc.heading(1, Text.verbatim("Start"))
    return doc


def letters_of(content):
    pages = []
    for page in pypdfium2.PdfDocument(content):
        text, height, letters = page.get_textpage(), page.get_height(), []
        for index in range(text.count_chars()):
            letter = chr(pypdfium2.raw.FPDFText_GetUnicode(text, index))
            left, bottom, right, top = text.get_charbox(index)
            if not letter.isspace() and right > left:
                letters.append(Letter(letter, left * PT, (height - top) * PT, right * PT, (height - bottom) * PT))
        pages.append(letters)
    return pages


def body(page, number):
    margins = page.margins(first=number == 2)
    return Box(margins.left, margins.top, page.text_width, page.size[1] - margins.top - margins.bottom)


def within(letters, box, slack=SLACK):
    return "".join(letter.text for letter in letters if letter.inside(box, slack))


def squeezed(text):
    return "".join(text.split())


def assert_nothing_strays(page, pages):
    for number, letters in enumerate(pages, 1):
        text = body(page, number)
        outside = [letter for letter in letters if not letter.inside(text)]
        if not page.gost:
            bands = [text._replace(y=5, height=text.y - 5), text._replace(y=text.y + text.height + 2, height=10)]
            expected = "".join(page.running_header()) + f"Page of Лист из {number} {len(pages)}"
            stray = [it for it in outside if it.text not in expected or not any(map(it.inside, bands))]
        else:
            sheet = (*page.stamp(first=number == 2), *page.archive_cells(), page.format_note())
            cells = [cell.box for cell in sheet] if number > 1 else [FRAME]
            stray = [it for it in outside if not any(it.inside(cell, 0.1) for cell in cells)]
        assert stray == [], f"page {number}"


def assert_no_heading_is_last(doc, pages):
    headings = tuple(
        squeezed(block.number + "".join(run.text for run in block.text))
        for block in doc.blocks
        if isinstance(block, Heading)
    )
    for number, letters in enumerate(pages, 1):
        inside = [letter for letter in letters if letter.inside(body(doc.page, number))]
        assert inside, f"page {number} is empty"
        foot = max(letter.bottom for letter in inside)
        last = "".join(letter.text for letter in inside if letter.bottom > foot - 3.5)
        assert not (len(last) > 3 and last in headings), f"page {number}"


def findings(doc, content, trace):
    return list(visible_findings(doc, pdf.seen(content), trace_file.sealed(trace)[1], same_version=True))


@pytest.mark.parametrize(
    ("write", "name", "language", "frame"),
    [("typst", *way) for way in EVERY]
    + [("weasyprint", *way) for way in (EVERY if os.environ.get("CALCDOC_ALL_PAGES") == "1" else SHORT)],
    indirect=["write"],
)
def test_example(write, name, language, frame):
    trace = example(name, language, frame=frame)
    doc = with_proof(trace)
    content = write(doc)
    pages = letters_of(content)
    assert_nothing_strays(doc.page, pages)
    assert_no_heading_is_last(doc, pages)
    assert not {"\0", "\ufffd", "\ufffe", "\uffff"} & {letter.text for letters in pages for letter in letters}
    # The HTML is written from the same document, and held to it by the same comparison.
    assert findings(doc, content, trace) == []
    reader = PdfReader(io.BytesIO(content))
    faces = {font.get_object()["/BaseFont"] for page in reader.pages for font in page["/Resources"]["/Font"].values()}
    assert [face for face in faces if not re.search("STIX|DejaVu|Report", face)] == []
    assert reader.attachments[ATTACHMENT] == [doc.proof]
    assert re.search(rb"pdfaid:part(>|=.)3", reader.root_object["/Metadata"].get_data())


def test_the_sheets_count_from_the_first_sheet_and_have_the_cells_outside_the_frame(write):
    doc = blank("gost", first_sheet="41")
    doc.heading(1, Text.verbatim("Joint"), "member-1")
    _, first, other = letters_of(write(doc))
    assert within(first, Box(170, 272, 15, 5)) == "42"
    assert within(first, Box(185, 272, 20, 5)) == "3"
    assert within(other, Box(195, 284, 10, 8)) == "43"
    assert re.search(r"Joint\.+43", within(first, body(doc.page, 2)))
    for letters in (first, other):
        assert sorted(within(letters, Box(8, 232, 5, 35))) == sorted("Signatureanddate")
        assert within(letters, Box(150, 292.5, 55, 4)) == "SizeA4"


def test_an_unframed_report_counts_from_the_first_sheet(write):
    (letters,) = letters_of(write(blank(first_sheet="41")))
    assert within(letters, Box(0, 280, 210, 17)) == "Page41"


def test_same_bytes_twice_and_a_changed_number_is_seen(write):
    trace = example("beam", "en")
    doc = with_proof(trace)
    first = next(place for place, block in enumerate(doc.blocks) if isinstance(block, Line) and block.formula)
    doc.blocks[first + 3 :] = []
    content = write(doc)
    assert content == write(doc)
    assert findings(doc, content, trace) == []
    line = doc.blocks[first]
    *working, result = line.formula.row
    changed = replace(line.formula, row=(*working, replace(result, digits="9" + result.digits)))
    edited = replace(doc, blocks=[*doc.blocks[:first], replace(line, formula=changed), *doc.blocks[first + 1 :]])
    assert findings(doc, write(edited), trace) != []


@pytest.mark.parametrize("frame", ["gost", "none"])
def test_a_long_table_repeats_its_header(write, frame):
    doc = blank(frame)
    rows = [Row([doc.cell(f"row{number}."), doc.cell("1", numeric=True)]) for number in range(110)]
    doc.table(Text.verbatim("Long"), [Text.verbatim("Name"), Text.verbatim("Force")], rows)
    pages = letters_of(write(doc))
    assert_nothing_strays(doc.page, pages)
    texts = ["".join(letter.text for letter in letters) for letters in pages]
    with_rows = [text for text in texts if "row" in text]
    assert len(with_rows) >= 3
    assert all("NameForcerow" in text for text in with_rows)
    assert re.findall(r"row(\d+)\.", "".join(texts)) == [str(number) for number in range(110)]


def test_headings_stay_with_their_text_and_the_contents_have_their_pages(write):
    doc = blank("gost")
    for number in range(36):
        doc.heading(2, Text.verbatim(f"Part{number}z"))
        doc.listing([Text.verbatim("words")] * (1 + number % 4))
    content = write(doc)
    pages = letters_of(content)
    assert_no_heading_is_last(doc, pages)
    texts = ["".join(letter.text for letter in letters) for letters in pages]
    last = max(number for number, text in enumerate(texts, 1) if "1.36Part35z" in text)
    assert last > 3
    assert re.search(rf"1\.36Part35z\.*{last}", texts[1])
    assert "1.36 Part35z" in [mark.get_title() for mark in pypdfium2.PdfDocument(content).get_toc()]


def test_long_titles_stay_in_their_cells(write):
    long = "Многофункциональный жилой комплекс с подземной автостоянкой, " * 4
    doc = blank("gost", title=long, organisation=long, code="Ш" * 70, author="Щ" * 33)
    doc.heading(1, Text.verbatim("Next"), "member-1")
    doc.paragraph(Text.verbatim("words"))
    pages = letters_of(write(doc))
    assert_nothing_strays(doc.page, pages)
    for number in (2, 3):
        for cell in doc.page.stamp(first=number == 2):
            counted = {"": "", "sheet": number, "sheets": len(pages)}[cell.counter]
            assert within(pages[number - 1], cell.box, 0.1) == squeezed("".join(cell.lines) + str(counted))


@pytest.mark.parametrize("frame", ["gost", "none"])
def test_users_text_prints_as_typed(write, frame):
    typed = " ".join(TYPED)
    doc, text = blank(frame, title=typed, code=typed), Text.verbatim(typed)
    doc.heading(1, text, "member-1")
    doc.paragraph(text)
    doc.listing([text])
    doc.table(text, [text], [Row([doc.cell(text)])])
    doc.blocks.append(Line([TextRun(typed)], notes=[[TextRun(typed)]]))
    doc.paragraph(Text.verbatim("Щ" * 200))
    pages = letters_of(write(doc))
    assert_nothing_strays(doc.page, pages)
    last = within(pages[-1], body(doc.page, len(pages)))
    assert last.count(squeezed(typed)) == 8
    assert last.count("Щ") == 200
    assert "".join(letter.text for letter in pages[-1]).count(squeezed(typed)) == 9 + (frame == "none")


def test_letter_paper_and_a_logo(write):
    from PIL import Image

    logo = io.BytesIO()
    Image.new("RGB", (90, 30), "navy").save(logo, "PNG")
    doc = blank(logo=logo.getvalue(), paper="letter")
    doc.heading(1, Text.verbatim("Next"), "member-1")
    doc.paragraph(Text.verbatim("words " * 80))
    content = write(doc)
    assert_nothing_strays(doc.page, letters_of(content))
    for page in pypdfium2.PdfDocument(content):
        assert page.get_size() == pytest.approx((612, 792), abs=0.1)
        assert list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    written = pypdf.PdfWriter(clone_from=io.BytesIO(content))
    pictures = [each for each in written._objects if isinstance(each, dict) and each.get("/Subtype") == "/Image"]
    assert pictures
    assert not any(each.get("/Interpolate") == pypdf.generic.BooleanObject(True) for each in pictures)  # PDF/A
