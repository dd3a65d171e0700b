"""Writes a document as PDF/A-3, set by WeasyPrint."""

import contextlib
import io
import os
import re
import threading
from base64 import b64decode
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from functools import cache, partial
from html import escape
from typing import Any

from markupsafe import Markup

from calcdoc.engine import progress
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.report import columns, fonts
from calcdoc.report.document import Document
from calcdoc.report.formulas import svg
from calcdoc.report.formulas.tree import Formula
from calcdoc.report.page import PT, Page
from calcdoc.report.proof import ATTACHMENT
from calcdoc.report.writers import gost_frame, html

_SIZE = 10.5  # pt, of the text in print.css
_SMALL = 9.5  # pt, of the formulas of a brief working
_INDENT, _LEAD = 2.0, 3.9  # em: a formula's indent with a verdict's bar, and the word before a condition
_FACES: tuple[fonts.Face, ...] = ("regular", "italic", "bold", "bold_italic", "fallback")
_SCREEN_FAMILY = "font-family=\"Report, 'Times New Roman', serif\""  # of the drawings
_HEIGHT = re.compile(r' height="([\d.]+)pt"')
_RASTER = re.compile(r"data:(image/(?:png|jpeg));base64,([A-Za-z0-9+/=]+)")  # a sheet's picture
_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)  # so that the same input gives the same bytes
_ONE_AT_A_TIME = threading.Lock()
_LISTED = 20
_NO_GLYPH = Text(
    "The report's fonts have no {letters}. Another font stands in, or they come out blank: look at the PDF.",
    "В шрифтах отчёта нет знаков {letters}. Они набраны шрифтом этого компьютера или не напечатаны: проверьте PDF.",
)
_UNAVAILABLE = Text(
    "WeasyPrint cannot load its Pango library; use the Typst engine, which needs none",
    "WeasyPrint не может загрузить библиотеку Pango; выберите движок Typst, которому она не нужна",
)


@cache
def available() -> bool:
    """Return whether WeasyPrint and the system's libraries that it needs can be loaded. Prints nothing."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):  # its own advice
            import weasyprint  # noqa: F401
    except (ImportError, OSError, AttributeError):  # the last from a Pango too old to have a function
        return False
    return True


def write(doc: Document) -> bytes:
    if not available():
        raise InputError([Fault(_UNAVAILABLE)], doc.style.language)
    import weasyprint

    filled = html.fill(
        "print.html",
        doc,
        partial(_formula, doc.page.text_width / PT),
        partial(columns.fitted, width=doc.page.text_width),
        paged=True,
        fonts={face: f"font:{face}" for face in _FACES},
    )
    page = filled.decode("utf-8").replace(_SCREEN_FAMILY, f'font-family="{gost_frame.FAMILY}"')
    if letters := fonts.lacking(page):
        progress.notice(_NO_GLYPH.format(letters=" ".join(letters[:_LISTED])), doc.style.language)
    dates = {"created": _NO_DATE, "modified": _NO_DATE}
    proof = weasyprint.Attachment(file_obj=io.BytesIO(doc.proof), name=ATTACHMENT, relationship="Source", **dates)
    with _typesetting():
        written: bytes = weasyprint.HTML(string=page, url_fetcher=_fetcher(_resources(doc.page))).write_pdf(
            font_config=weasyprint.text.fonts.FontConfiguration(),
            attachments=[proof] if doc.proof else [],
            pdf_variant="pdf/a-3b",
        )
    return written


def _formula(text_width: float, formula: Formula, number: str = "", lead: str = "", small: bool = False) -> Markup:
    taken = _INDENT + (_LEAD if lead else 0) + (fonts.width(number) + 1 if number else 0)
    lines = svg.write(formula, text_width - taken * _SIZE, _SMALL if small else _SIZE)
    if number and (height := _HEIGHT.search(lines[-1])):
        lines.append(f'<span class="tag" style="line-height: {height[1]}pt">{escape(number)}</span>')
    return Markup("".join(lines))


def _resources(page: Page) -> dict[str, bytes]:
    """Return all the fonts and pictures that print.html may ask for, by address."""
    found = {f"font:{face}": fonts.file_of(face).read_bytes() for face in _FACES} | {"page:logo": page.logo}
    if page.gost:
        stamps = {"title": [], "first": page.stamp(first=True), "next": page.stamp(first=False)}
        found |= {f"page:{name}": gost_frame.frame(page, cells).encode("utf-8") for name, cells in stamps.items()}
    return found


def _fetcher(resources: Mapping[str, bytes]) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Own(URLFetcher):  # type: ignore[misc]
        """A fetcher of the report's own resources, which reads no file and no address."""

        def fetch(self, url: str, headers: Any = None) -> Any:
            if held := _RASTER.fullmatch(url):
                return URLFetcherResponse(url, b64decode(held[2]), {"Content-Type": held[1]})
            if url not in resources:
                raise ValueError(f"a report reads no {url}")
            kind = {"Content-Type": "image/svg+xml"} if resources[url].startswith(b"<svg") else None
            return URLFetcherResponse(url, resources[url], kind)

    return Own()


@contextlib.contextmanager
def _typesetting() -> Iterator[None]:
    """Fix SOURCE_DATE_EPOCH while typesetting: without HarfBuzz-Subset, fontTools dates fonts by it or the clock."""
    with _ONE_AT_A_TIME:
        epoch = os.environ.get("SOURCE_DATE_EPOCH")
        os.environ["SOURCE_DATE_EPOCH"] = str(int(_NO_DATE.timestamp()))
        try:
            yield
        finally:
            if epoch is None:
                del os.environ["SOURCE_DATE_EPOCH"]
            else:
                os.environ["SOURCE_DATE_EPOCH"] = epoch
