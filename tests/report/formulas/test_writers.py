import io
import re
from xml.etree import ElementTree

import pytest
from calculator import assert_adds_up
from terms import TITLE, Sheet, num, samples

from calcdoc.engine.trace import Entry
from calcdoc.report import fonts
from calcdoc.report.formulas import breaking, compose, layout, mathml, plain, svg
from calcdoc.report.style import Style

SHEET = samples()


def formula(name, language="en"):
    return compose.step(SHEET[name], SHEET, Style(language))


ALL = [formula(name, language) for name, entry in SHEET.items() if entry.term for language in ("en", "ru")]


def digits(text):
    """What must survive in every format, in reading order."""
    return re.sub(r"[^0-9]", "", text.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")))


def broken(name, language, width):
    return [plain.text(row).strip() for row in breaking.lines(formula(name, language), width, layout.width)]


def test_a_line_breaks_at_an_equals_sign_which_russian_repeats():
    assert broken("F_ult", "en", 22) == ["F_ult = R_bt·u·h_0", "= 1.035 MPa·2440 mm·210 mm = 530.3 kN"]
    assert broken("F_ult", "ru", 23) == ["F_ult = R_bt·u·h_0 =", "= 1,035 МПа·2440 мм·210 мм = 530,3 кН"]


def test_a_product_breaks_at_a_cross():
    lines = broken("F_ult", "ru", 13)
    (place,) = (i for i, line in enumerate(lines) if line.endswith("×"))
    assert lines[place + 1].startswith("×")


@pytest.mark.parametrize("width", [16, 25, 44])
def test_lines_fit_and_lose_nothing(width):
    for each in ALL:
        first, *rest = rows = breaking.lines(each, width, layout.width)
        assert layout.width(first) <= width
        assert all(layout.width(row) + breaking.INDENT <= width for row in rest)
        text = "".join(map(plain.text, rows))
        assert digits(text) == digits(plain.write(each))
        assert text.count("(") == text.count(")")


def test_an_opened_fraction_keeps_its_meaning():
    for name in ("eta", "r", "x0", "I_u_i[2]"):
        row = breaking.opened(formula(name).row, lambda node: layout.width((node,)) > 9)
        # An underline that was cut into pieces is one argument again.
        text = re.sub(r"\]( [+−] |[·/])\[", r"\1", plain.text(row))
        assert assert_adds_up(text, "en") >= 1


@pytest.mark.parametrize("width", [40, 200, 480])
def test_svg_is_never_too_wide(width):
    for each in ALL:
        drawings = [ElementTree.fromstring(line) for line in svg.write(each, width)]
        assert all(float(drawing.get("width").removesuffix("pt")) <= width for drawing in drawings)
        assert digits("".join("".join(drawing.itertext()) for drawing in drawings)) == digits(plain.write(each))


def test_mathml_comes_in_pieces_and_loses_nothing():
    for each in ALL:
        pieces = ElementTree.fromstring(f"<p>{mathml.write(each)}</p>")
        assert {piece.tag for piece in pieces} == {"math"}
        assert digits("".join(pieces.itertext())) == digits(plain.write(each))
    assert mathml.write(formula("I")).count("<math") >= 9


def test_mathml_ties_symbols_and_numbers_to_their_entries():
    page = ElementTree.fromstring(f"<p>{mathml.write(formula('F_ult'))}</p>")
    assert ["".join(found.itertext()) for found in page.findall(".//*[@data-ref='h0']")] == ["h0", "210\u00a0mm"]


def test_only_the_outer_fraction_is_stacked():
    sheet = Sheet()
    half = ("div", sheet.given("a", 3), num("2"))
    entry = sheet.worked("y", ("div", half, ("pow", half, num("1/3"))))
    assert mathml.write(compose.general(entry, sheet, Style("en"))).count("<mfrac>") == 1


def test_a_users_word_stays_text():
    word = '<b a="1">&'
    each = compose.step(Entry('"<', "input", "c", TITLE, word), {}, Style("en"))
    for markup in (mathml.write(each), *svg.write(each, 400)):
        assert word in "".join(ElementTree.fromstring(f"<p>{markup}</p>").itertext())


def test_weasyprint_sets_searchable_text_where_the_layout_put_it():
    import pdfplumber
    import weasyprint

    faces = "".join(
        f"@font-face {{ font-family: Report; font-style: {style}; src: url({fonts.file_of(face).as_uri()}) }}"
        for style, face in (("normal", "regular"), ("italic", "italic"))
    )
    each = formula("F_ult", "ru")
    page = f"<style>{faces} @page {{ margin: 0 }} body {{ margin: 0 }}</style>{svg.write(each, 500, 10)[0]}"
    with pdfplumber.open(io.BytesIO(weasyprint.HTML(string=page).write_pdf())) as pdf:
        letters, text = pdf.pages[0].chars, pdf.pages[0].extract_text(x_tolerance=1.5)
    assert "1,035 МПа · 2440 мм · 210 мм = 530,3 кН" in text
    assert letters[-1]["x1"] == pytest.approx(10 * layout.width(each.row), abs=1)
