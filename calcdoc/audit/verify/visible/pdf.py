"""Extracts the text of a PDF's pages."""

import io
from functools import partial

from pypdf import PdfReader

from calcdoc.audit.verify.visible.passages import Seen
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.report.document import Document
from calcdoc.report.formulas import plain
from calcdoc.report.formulas.tree import Fenced, Formula, Fraction, Node, Power, Root, Row, Variable, Winner, Word


def seen(content: bytes) -> Seen:
    try:
        reader = PdfReader(io.BytesIO(content))
        pages = [page.extract_text() for page in reader.pages]
        by_typst = str(reader.metadata and reader.metadata.creator).startswith("Typst")
    except Exception:  # pypdf raises errors of any class on a damaged file
        text = Text("its pages cannot be read; get the file again", "страницы не читаются; получите файл заново")
        raise InputError([Fault(text)]) from None
    return Seen(
        [*pages, ""],  # one page is not in order either
        rough=as_typst_paints if by_typst else plain.write,
        set_anew=partial(_set_anew, by_typst),
    )


def _set_anew(by_typst: bool, doc: Document) -> Seen | None:
    from calcdoc.report.writers import pdf, typst

    try:
        return seen((typst if by_typst else pdf).write(doc))
    except Exception:  # the engine is not installed, or refuses someone else's trace in any way
        return None


def as_typst_paints(formula: Formula) -> str:
    """Spell a formula in the order in which Typst paints it: a symbol's superscript before its subscript."""
    return plain.text(_raised_first(formula.row))


def _raised_first(row: Row) -> Row:
    return tuple(map(_node, row))


def _node(node: Node) -> Node:
    match node:
        case Variable(symbol):
            return Word(symbol.base + symbol.sup + symbol.sub)
        case Power(Variable(symbol), exponent):
            return Word(symbol.base + plain.text(_raised_first(exponent)) + symbol.sub)
        case Power(base, exponent):
            return Power(_node(base), _raised_first(exponent))
        case Fraction(above, below):
            return Fraction(_raised_first(above), _raised_first(below))
        case Root(body) | Fenced(body) | Winner(body):
            return replace(node, body=_raised_first(body))
        case _:
            return node
