"""Writes a formula as Word's own equations (OMML), one for each line.

LibreOffice reads an equation as the source of its own formula language, where "in" is an operator and a lone bracket
an error. It quotes a literal run, which Word sets as any other, so all but letters, operators and whole
numbers are literal.
"""

from functools import lru_cache
from html import escape

from calcdoc.engine.text import Symbol
from calcdoc.report.formulas import layout
from calcdoc.report.formulas.breaking import lines
from calcdoc.report.formulas.tree import (
    Fenced,
    Formula,
    Fraction,
    Gap,
    Level,
    Node,
    Number,
    Operator,
    Power,
    Root,
    Row,
    Unit,
    Variable,
    Winner,
    Word,
)
from calcdoc.report.style import NO_BREAK, base_runs, word_runs

NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
# Than our own layout: Cambria Math is a wider face, and LibreOffice sets every equation at 12 pt.
_WIDER = 1.2
_UPRIGHT = '<m:rPr><m:lit/><m:sty m:val="p"/></m:rPr>'
_TEXT = "<m:rPr><m:nor/></m:rPr>"
_NOTHING = "\u200b"  # the missing operand of an operator at either end of a line


def broken(formula: Formula, width: float) -> list[Row]:
    """Break a formula into lines for Word, within `width` in em."""
    return lines(formula, width / _WIDER, lambda row: sum(map(_width, row)))


@lru_cache(maxsize=8192)
def _width(node: Node) -> float:
    """Return a node's width, cached since the breaker measures it many times and a volume repeats its symbols."""
    return layout.width((node,))


def write(row: Row) -> str:
    return f"<m:oMath>{_row(row)}</m:oMath>"


def _run(text: str, properties: str = "") -> str:
    space = ' xml:space="preserve"' if " " in text else ""
    return f"<m:r>{properties}<m:t{space}>{escape(text, quote=False)}</m:t></m:r>"


def _is_binary(node: Node) -> bool:
    return isinstance(node, Operator) and node.level not in (Level.SIGN, Level.LIST)


def _row(row: Row) -> str:
    before = _run(_NOTHING, _UPRIGHT) if not row or _is_binary(row[0]) else ""
    after = _run(_NOTHING, _UPRIGHT) if row and _is_binary(row[-1]) else ""
    return before + "".join(map(_node, row)) + after


def _node(node: Node) -> str:
    match node:
        case Operator(sign, Level.LIST | Level.QUOTIENT):
            return _run(sign, _UPRIGHT)
        case Operator(sign):
            return _run(sign.replace("·", "⋅"))
        case Variable(symbol):
            return _variable(symbol, _run(symbol.sup, _UPRIGHT) if symbol.sup else "")
        case Number(digits, unit):
            # A whole number is safe unquoted, and LibreOffice sets a quoted denominator flush left.
            number = _run(digits) if digits.isdecimal() else _with_powers(digits, _UPRIGHT)
            return number + (_with_powers(node.text[len(digits) :], _TEXT) if unit else "")
        case Unit(label):
            return _with_powers(NO_BREAK + label, _TEXT)
        case Word(text):
            return _run(text, _UPRIGHT)
        case Gap():
            return _run("\u2009", _UPRIGHT)
        case Fraction(above, below):
            return f"<m:f><m:num>{_row(above)}</m:num><m:den>{_row(below)}</m:den></m:f>"
        case Power(Variable(symbol), exponent) if not symbol.sup:
            return _variable(symbol, _row(exponent))
        case Power(base, exponent):
            return _scripted(_node(base), "", _row(exponent))
        case Root(body):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_row(body)}</m:e></m:rad>'
        case Fenced(body, left, right):
            fences = f'<m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr>' if left != "(" else ""
            return f"<m:d>{fences}<m:e>{_row(body)}</m:e></m:d>"
        case Winner(body):
            return f'<m:bar><m:barPr><m:pos m:val="bot"/></m:barPr><m:e>{_row(body)}</m:e></m:bar>'


def _scripted(base: str, below: str, above: str) -> str:
    if not below and not above:
        return base
    tag = "m:s" + ("Sub" if below else "") + ("Sup" if above else "")
    scripts = (f"<m:sub>{below}</m:sub>" if below else "") + (f"<m:sup>{above}</m:sup>" if above else "")
    return f"<{tag}><m:e>{base}</m:e>{scripts}</{tag}>"


def _variable(symbol: Symbol, above: str) -> str:
    base = "".join(
        "".join(map(_run, run.text)) if run.italic else _run(run.text, _UPRIGHT) for run in base_runs(symbol.base)
    )
    return _scripted(base, _run(symbol.sub, _UPRIGHT) if symbol.sub else "", above)


def _with_powers(text: str, properties: str) -> str:
    """Write text as OMML, with its raised digits as true exponents."""
    parts: list[str] = []
    for run in word_runs(text):
        if run.script and parts:
            parts[-1] = _scripted(parts[-1], "", _run(run.text, _UPRIGHT))
        else:
            parts.append(_run(run.text, properties))
    return "".join(parts)
