"""Writes a formula in Typst's mathematics. Numbers and words are quoted, which keeps a decimal comma tight."""

import re
from functools import lru_cache

from calcdoc.engine.text import Symbol
from calcdoc.report import fonts
from calcdoc.report.formulas import layout
from calcdoc.report.formulas.breaking import INDENT, lines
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
    is_tall,
)
from calcdoc.report.style import SCRIPT, base_runs, word_runs
from calcdoc.report.writers.typst_text import escaped

_WIDER = 1.04  # Typst's mathematics against the measure of `layout`
_SURE = 0.97  # a line that takes less of the width than this fits, whatever the error of the measure
_SIGNS = {"·": "⋅", "/": r"\/", ";": r"\;#h(.3em);", ",": r"\,#h(.3em);"}
_FENCES = {"|": "abs", "⌈": "ceil", "⌊": "floor"}
_LETTER = re.compile("[A-Za-zα-ω]")  # what Typst slants by itself


def write(formula: Formula, width: float) -> str:
    """Write a formula as Typst code, within `width` in em. The template's `fit` shrinks what cannot break."""
    if _measure(formula.row) <= _SURE * width:
        return f"$ {_row(formula.row)} $"
    rows = lines(formula, _SURE * width, _measure)
    widest = max(_measure(row) + INDENT * bool(place) for place, row in enumerate(rows))
    # The empty string before an operator keeps it from being spaced as a sign.
    equation = "$ " + f' \\ #h({INDENT}em)""'.join(map(_row, rows)) + " $"
    return equation if widest <= _SURE * width else f"fit({_SURE * width:.1f}em,{equation})"


def _measure(row: Row) -> float:
    return sum(map(_width, row))


@lru_cache(maxsize=4096)  # members repeat their symbols, and the line breaker asks for each node many times
def _width(node: Node) -> float:
    if isinstance(node, Number):
        return _WIDER * fonts.width(node.text, "math")
    if isinstance(node, Fraction):
        return max(_measure(node.above), _measure(node.below)) + 0.3
    if isinstance(node, (Fenced, Root, Winner)):
        return _measure(node.body) + (0.0 if isinstance(node, Winner) else 1.1)
    if isinstance(node, Power) and isinstance(node.base, Fenced):
        return _width(node.base) + _WIDER * layout.width(node.exponent, SCRIPT)
    return _WIDER * layout.width((node,))


def _row(row: Row, nested: bool = False) -> str:
    """Write a row with spaces only between two names, since Typst would print those beside quoted text."""
    written = ""
    for node in row:
        part = _node(node, nested)
        written += f" {part}" if written[-1:].isalnum() and part[:1].isalnum() else part
    return written


@lru_cache(maxsize=4096)
def _node(node: Node, nested: bool) -> str:
    match node:
        case Operator():
            return _operator(node.sign, node.level)
        case Number():
            return _words(node.text)
        case Variable():
            return _variable(node.symbol, _words(node.symbol.sup))
        case Unit(label):
            return _words(f" {label}")
        case Word(text):
            return _words(text)
        case Gap():
            return "#h(.17em);"
        case Fraction(above, below):
            fraction = f"frac({_row(above, True)},{_row(below, True)})"
            return f"display({fraction})" if nested else fraction
        case Power(Variable(symbol), exponent):
            return _variable(symbol, _row(exponent))
        case Power(base, exponent):
            return f"attach({_node(base, nested)},tr:{_row(exponent)})"
        case Root(body):
            return f"sqrt({_row(body, nested)})"
        case Fenced(body, left, right):
            if left in _FENCES:
                return f"{_FENCES[left]}({_row(body, nested)})"
            fenced = f"\\{left}{_row(body, nested)}\\{right}"
            return f"lr({fenced})" if is_tall(body) else fenced
        case Winner(body):
            return f"underline({_row(body, nested)})"


def _operator(sign: str, level: Level) -> str:
    if level == Level.SIGN:
        return f'class("unary",{sign})'
    return _SIGNS.get(sign) or (_words(f" {sign} ") if sign.isalpha() else sign)


@lru_cache(maxsize=4096)
def _words(text: str) -> str:
    return "".join(f'^("{escaped(run.text)}")' if run.script else f'"{escaped(run.text)}"' for run in word_runs(text))


def _variable(symbol: Symbol, above: str) -> str:
    base = " ".join(
        f'"{escaped(run.text)}"'
        if not run.italic
        else run.text
        if _LETTER.fullmatch(run.text)
        else f'italic("{escaped(run.text)}")'
        for run in base_runs(symbol.base)
    )
    base = re.sub(r'(?<=") | (?=")', "", base) if len(base_runs(symbol.base)) > 1 else base
    return base + (f'_("{escaped(symbol.sub)}")' if symbol.sub else "") + (f"^({above})" if above else "")
