"""Writes a document as one HTML file that needs nothing else, and as the page that WeasyPrint sets."""

import hashlib
import re
from base64 import b64encode
from collections.abc import Callable
from functools import lru_cache, partial
from html import escape
from typing import Any

from markupsafe import Markup

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.report import fonts, templating
from calcdoc.report.document import Cell, Document, Paragraph, Runs, Table
from calcdoc.report.formulas import mathml
from calcdoc.report.formulas.tree import Formula
from calcdoc.report.style import word_runs
from calcdoc.report.writers import html_index

_SCRIPTS = ("page.js", "following.js", "travelling.js", "summary.js")  # joined into one
_HEAD = re.compile(rb"<head(?:\s[^>]*)?>(.*?)</head\s*>", re.DOTALL | re.IGNORECASE)
_PROOF = b'<script type="application/gzip" id="calcdoc-trace">%b</script>\n'
_NO_HEAD = Text(
    'the templates in {folder} make a page with no <head>…</head>; add it, or extend "calcdoc/screen.html"',
    'шаблоны из папки {folder} дают страницу без <head>…</head>; добавьте его или наследуйте "calcdoc/screen.html"',
)


def _markup(runs: Runs) -> Markup:
    return _markup_of(tuple(runs))


@lru_cache(maxsize=4096)  # members repeat their words
def _markup_of(runs: Runs) -> Markup:
    parts = []
    for text, italic, script, bold in runs:
        part = f"<i>{escape(text)}</i>" if italic else escape(text)
        part = f"<b>{part}</b>" if bold else part
        parts.append(f"<{script}>{part}</{script}>" if script else part)
    return Markup("".join(parts))


def _linked(doc: Document | None, block: Cell | Paragraph) -> Markup:
    """Return a block's words, with its utilization as a link to the check in `doc` that gives it or stands for it."""
    words, lead = _markup(block.text), block.lead
    if not (doc and lead):
        return words
    anchor, instead = doc.checks.get((lead.member, lead.method, lead.load)), ""
    if not anchor:
        other = doc.stand_ins.get(lead.member)
        anchor = doc.checks.get((other.id if other else lead.member, lead.method, None))
        instead = f' data-own="{other.row}"' if other else " data-unworked"
    if not anchor:
        return words
    text, ratio = str(words), str(_markup(word_runs(lead.ratio)))
    start = max(text.find(ratio), 0)
    end = start + len(ratio) if ratio in text else len(text)
    return Markup(f'{text[:start]}<a href="#{escape(anchor)}"{instead}>{text[start:end]}</a>{text[end:]}')


def _css_string(text: str) -> Markup:
    return Markup('"' + "".join(char if char.isalnum() else f"\\{ord(char):x} " for char in text) + '"')


def _on_screen(formula: Formula, number: str = "", lead: str = "", small: bool = False) -> Markup:
    tag = f' <span class="tag">{escape(number)}</span>' if number else ""
    return str.__new__(Markup, mathml.write(formula) + tag)  # Markup's own constructor is several times slower


def fill(
    name: str, doc: Document, formula: Callable[..., Markup], columns: Callable[[Table], object], **more: Any
) -> bytes:
    """Fill an HTML template. `formula` takes a formula, its `number`, `lead` and `small`; `columns` may fix widths."""
    filters: templating.Filters = {
        "runs": _markup,
        "linked": partial(_linked, None if more.get("paged", True) else doc),
        "formula": formula,
        "columns": columns,
        "css": _css_string,
        "kind": lambda block: type(block).__name__,
    }
    page = templating.render(name, doc, filters, words=templating.words(doc), **more)
    return _with_fingerprint(page, doc) if doc.templates and doc.proof else page


def _with_fingerprint(page: bytes, doc: Document) -> bytes:
    """Add the program's version and the fingerprint, parts of the proof, if an office's title block left them out."""
    lacking = [f"{name}: {value}" for name, value in templating.proof_fields(doc) if value.encode() not in page]
    if not lacking:
        return page
    end = page.rfind(b"</body>") % (len(page) + 1)
    return page[:end] + f'<p class="note">{escape("; ".join(lacking))}</p>\n'.encode() + page[end:]


def index_of(doc: Document) -> str:
    """Return the JSON from which the script makes its tips."""
    return html_index.write(doc, _markup)


def script() -> str:
    return "".join(templating.packaged(name) or "" for name in _SCRIPTS)


def script_source() -> str:
    """Return what a content security policy must allow for the report's script to run."""
    return f"'sha256-{b64encode(hashlib.sha256(script().encode('utf-8')).digest()).decode()}'"


def write(doc: Document) -> bytes:
    """Return the HTML report. The policy, the proof and the script are added here, so no template can lose them."""
    page = fill("screen.html", doc, _on_screen, lambda _: None, paged=False, math_font=fonts.embedded_math_font())
    head = _HEAD.search(page)
    if head is None:
        raise InputError([Fault(_NO_HEAD.format(folder=str(doc.templates)))], doc.style.language)
    policy = (
        f"default-src 'none'; script-src {script_source()}; style-src 'unsafe-inline'; font-src data:; img-src data:"
    )
    index = index_of(doc)
    parts = (
        page[: head.start(1)],
        f'\n<meta http-equiv="Content-Security-Policy" content="{policy}">'.encode(),
        head[1],
        f"<style>\n{fonts.embedded_figure_fonts()}</style>\n".encode() if b"<svg" in page else b"",
        _PROOF % b64encode(doc.proof) if doc.proof else b"",
        f'<script type="application/json" id="calcdoc-index" data-aid>{index}</script>\n'.encode(),
        f'<script type="module" data-aid>{script()}</script>\n'.encode(),
        memoryview(page)[head.end(1) :],
        b"\n",
    )
    return b"".join(parts)
