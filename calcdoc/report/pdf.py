"""A document as a PDF, set by WeasyPrint."""

import contextlib
import io
from datetime import UTC, datetime
from typing import Any

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.report import fonts, html
from calcdoc.report.document import Document
from calcdoc.report.formulas import svg
from calcdoc.report.formulas.tree import Formula
from calcdoc.report.proof import ATTACHMENT

_FORMULA_WIDTH = 455.0  # pt: the text block of print.css, less a line's indent and the word before a condition
_FACES: tuple[fonts.Face, ...] = ("regular", "italic", "bold", "bold_italic", "fallback")
_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)  # of the attachment, so that the same input gives the same bytes
_NO_PANGO = Text(
    "a PDF needs the Pango library, which was not found. Install it and try again; HTML works without it. "
    "Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0. macOS: brew install pango. "
    "Windows: install MSYS2, run “pacman -S mingw-w64-x86_64-pango” in it, and set WEASYPRINT_DLL_DIRECTORIES to "
    "C:\\\\msys64\\\\mingw64\\\\bin",
    "для PDF нужна библиотека Pango, а она не найдена. Установите её и повторите; HTML работает и без неё. "
    "Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0. macOS: brew install pango. "
    "Windows: установите MSYS2, выполните в нём «pacman -S mingw-w64-x86_64-pango» и задайте переменную "
    "WEASYPRINT_DLL_DIRECTORIES = C:\\\\msys64\\\\mingw64\\\\bin",
)


def _weasyprint(doc: Document) -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):  # its own advice
            import weasyprint
    except (ImportError, OSError):
        raise InputError([Fault(_NO_PANGO)], doc.style.language) from None
    return weasyprint


def _formula(formula: Formula) -> str:
    return "".join(svg.write(formula, _FORMULA_WIDTH, 10.5))


def write(doc: Document) -> bytes:
    weasyprint = _weasyprint(doc)
    addresses = {face: f"font:{face}" for face in _FACES}

    class FontsOnly(weasyprint.urls.URLFetcher):  # type: ignore[misc,name-defined]
        """Reads the report's fonts, and no other file or address."""

        def fetch(self, url: str, headers: Any = None) -> Any:
            for face, address in addresses.items():
                if url == address:
                    return weasyprint.urls.URLFetcherResponse(url, fonts.file_of(face).read_bytes())
            raise ValueError(f"a report reads no {url}")

    page = weasyprint.HTML(string=html.fill("print.html", doc, _formula, fonts=addresses), url_fetcher=FontsOnly())
    attached = []
    if doc.proof:
        dates = {"created": _NO_DATE, "modified": _NO_DATE}
        attached = [
            weasyprint.Attachment(file_obj=io.BytesIO(doc.proof), name=ATTACHMENT, relationship="Source", **dates)
        ]
    written: bytes = page.write_pdf(font_config=weasyprint.text.fonts.FontConfiguration(), attachments=attached)
    return written
