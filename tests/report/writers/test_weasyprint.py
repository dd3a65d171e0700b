"""What is particular to the PDF that WeasyPrint sets."""

import gc
import io
import os
import subprocess
import sys
from pathlib import Path

import pdfplumber
import pytest
from PIL import Image
from pypdf import PdfReader

from calcdoc.engine.text import Text
from calcdoc.report.document import Document, Line, Row
from calcdoc.report.formulas.tree import Formula, Word
from calcdoc.report.page import PT, Page
from calcdoc.report.proof import ATTACHMENT
from calcdoc.report.style import Style
from calcdoc.report.writers import html, pdf

TYPED = '</style>"\\a <b>& #panic()'


def short(title="Slab", fields=None, **page):
    laid_out = Page("en", fields={"title": title} | (fields or {}), **page)
    doc = Document(Style("en", "si"), title, "", signatures=[("Author", "")], proof=b"trace", page=laid_out)
    doc.heading(1, Text.verbatim("Joint"), "member-1")
    doc.blocks.append(Line(doc.style.runs(Text.verbatim("Step")), formula=Formula((Word("x"),), "en"), number="(1.1)"))
    return doc


def pages(doc):
    return pdfplumber.open(io.BytesIO(pdf.write(doc))).pages


def words_in(page, *box):
    return page.within_bbox([each / PT for each in box]).extract_text()


def test_sheet_numbers_stand_in_their_cells(pango):
    title, first, last = pages(short(gost=True))
    assert "Sheet" not in title.extract_text()
    assert (words_in(first, 170, 272, 185, 277), words_in(first, 185, 272, 205, 277)) == ("2", "3")
    assert words_in(last, 195, 284, 205, 292) == "3"
    assert words_in(last, 190, 15, 200.1, 60) == "(1.1)"


def test_the_screen_shows_a_formulas_number():
    assert b">(1.1)</span>" in html.write(short())


def test_the_title_page_stays_one_page(pango):
    doc = short("Плита перекрытия " * 110, {"organisation": "Бюро " * 100, "code": "Ш" * 300}, gost=True)
    assert "Contents" in pages(doc)[1].extract_text()


def test_the_running_header_on_letter(pango):
    logo = io.BytesIO()
    Image.new("RGB", (90, 30)).save(logo, "PNG")
    first, second = pages(short(fields={"author": TYPED, "revision": "B"}, paper="letter", logo=logo.getvalue()))
    assert (round(second.width), round(second.height)) == (612, 792)
    assert words_in(second, 0, 0, 215, 24) == f"Slab\nPrepared by {TYPED} · Rev. B"
    assert (len(first.images), len(second.images)) == (1, 1)


@pytest.mark.parametrize("columns", [3, 25])
def test_a_wide_table_stays_inside_the_margins(pango, columns):
    doc = short()
    cells = [doc.cell("W" * 150), *[doc.cell("123456.789", numeric=True)] * columns]
    doc.table(Text.verbatim("W" * 150), [Text.verbatim("Utilization")] * len(cells), [Row(cells)])
    written = pages(doc)
    chars = [char for page in written for char in page.chars]
    assert max(edge["x1"] for page in written for edge in page.edges) * PT <= 198.5
    assert max(char["x1"] for char in chars) * PT <= 198.1
    assert sum(char["text"] == "W" for char in chars) == 300
    assert columns > 3 or written[1].extract_text().count("123456.789") == 3


def test_it_is_pdf_a_with_its_trace_and_its_own_fonts(pango):
    reader = PdfReader(io.BytesIO(pdf.write(short("Плита ⌀ қ ✓", gost=True))))
    assert b'pdfaid:part="3"' in reader.root_object["/Metadata"].get_data()
    assert reader.attachments[ATTACHMENT] == [b"trace"]
    used = reader.pages[0]["/Resources"]["/Font"]
    assert all("+Report" in used[name]["/BaseFont"] for name in used)


def test_another_process_makes_the_same_bytes_and_nothing_is_left_changed(pango):
    before = dict(os.environ), gc.get_threshold()
    written = pdf.write(short(gost=True))
    assert (dict(os.environ), gc.get_threshold()) == before
    code = "import sys, test_weasyprint as t; sys.stdout.buffer.write(t.pdf.write(t.short(gost=True)))"
    elsewhere = os.environ | {"SOURCE_DATE_EPOCH": "1700000000", "TZ": "Asia/Tokyo"}
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=Path(__file__).parent, env=elsewhere, capture_output=True, check=True
    )
    assert done.stdout == written


def test_a_missing_library_is_reported_quietly(tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('advice'); raise OSError('no pango')", encoding="utf-8")
    code = "from calcdoc.report.writers import pdf; print(pdf.available())"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("False\n", "")
