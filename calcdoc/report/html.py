"""A document as one HTML file that needs nothing else, and as the page that WeasyPrint sets."""

from base64 import b64encode
from collections.abc import Callable
from html import escape
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from calcdoc.engine.text import Text
from calcdoc.report import fonts
from calcdoc.report.document import Document, Runs
from calcdoc.report.formulas import mathml
from calcdoc.report.formulas.tree import Formula

_WORDS = {
    "contents": Text("Contents", "Содержание"),
    "where": Text("where", "где"),
    "signature": Text("signature", "подпись"),
    "date": Text("date", "дата"),
    "page": Text("Page", "Лист"),
    "of": Text("of", "из"),
}


def _markup(runs: Runs) -> Markup:
    parts = []
    for text, italic, script in runs:
        part = f"<i>{escape(text)}</i>" if italic else escape(text)
        parts.append(f"<{script}>{part}</{script}>" if script else part)
    return Markup("".join(parts))


def _packaged(name: str) -> str | None:
    template = files("calcdoc.templates").joinpath(name)
    return template.read_text(encoding="utf-8") if template.is_file() else None


def fill(name: str, doc: Document, formula: Callable[[Formula], str], **more: object) -> str:
    environment = Environment(
        loader=FunctionLoader(_packaged),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "runs": _markup,
        "formula": lambda each: Markup(formula(each)),
        "kind": lambda block: type(block).__name__,
    }
    words = {key: text.plain(doc.style.language) for key, text in _WORDS.items()}
    return (
        environment.get_template(name).render(doc=doc, words=words, proof=b64encode(doc.proof).decode(), **more) + "\n"
    )


def write(doc: Document) -> bytes:
    return fill("screen.html", doc, mathml.write, math_font=fonts.embedded_math_font()).encode("utf-8")
