import base64
import io
from xml.etree import ElementTree

import platformdirs
import pytest
from fontTools.ttLib import TTFont
from terms import samples

from calcdoc.report import fonts
from calcdoc.report.formulas import compose, mathml
from calcdoc.report.style import Style


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    return tmp_path / "cache"


def test_the_embedded_font_has_what_formulas_need(cache):
    font, sheet = TTFont(io.BytesIO(base64.b64decode(fonts.embedded_math_font()))), samples()
    page = "".join(mathml.write(compose.step(entry, sheet, Style("ru"))) for entry in sheet.values())
    needed = "".join(ElementTree.fromstring(f"<p>{page}</p>").itertext()) + "𝐹ℎ𝛼𝜔√≥≠⌊"
    assert {letter for letter in needed if ord(letter) not in font.getBestCmap()} == set()
    assert "parenleft" in font["MATH"].table.MathVariants.VertGlyphCoverage.glyphs


def test_the_cache_is_used_and_a_damaged_one_is_made_anew(cache, monkeypatch):
    first = fonts.embedded_math_font()
    (kept,) = cache.iterdir()
    kept.write_bytes(kept.read_bytes()[:-1])
    assert fonts.embedded_math_font() == first
    monkeypatch.setattr(fonts, "_subset", None)
    assert fonts.embedded_math_font() == first


def test_it_works_where_no_cache_can_be_written(cache):
    cache.write_bytes(b"a file in the folder's place")
    assert base64.b64decode(fonts.embedded_math_font()).startswith(b"wOFF")
