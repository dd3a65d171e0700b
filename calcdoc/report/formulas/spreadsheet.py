"""Writes a stored formula as that of a spreadsheet's cell, with only functions that Excel and LibreOffice share.

Cells hold their values in the reader's units, so a piece of a formula carries its scale, and a factor is written only
where scales differ.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcdoc.engine.operations import COMPARISONS, OPERATIONS, Term
from calcdoc.engine.units import size

_RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_SIGNS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=", "ne": "<>"}
_EXTREMES = {"min": "MIN", "least": "MIN", "max": "MAX", "greatest": "MAX"}
# Of bare numbers and of angles in radians.
_FUNCTIONS = {
    "sin": "SIN({})",
    "cos": "COS({})",
    "tan": "TAN({})",
    "cot": "TAN(PI()/2-({}))",
    "acos": "ACOS({})",
    "asin": "ASIN({})",
    "atan": "ATAN({})",
    "exp": "EXP({})",
    "ln": "LN({})",
    "lg": "LOG10({})",
    "floor": "INT(ROUND({},10))",
    "ceil": "(-INT(-ROUND({},10)))",
}
# Excel takes 8192 characters, 64 levels of functions and 255 arguments.
_LONGEST, _DEEPEST, _MOST_OPERANDS = 2000, 20, 100
_DEGREE = size("deg")


class NoSuchFunction(Exception):
    """A formula has an operation that a spreadsheet lacks."""


class Piece(NamedTuple):
    """A part of a cell's formula. Its number, times `scale`, is `value` in base units."""

    text: str
    value: float
    scale: float = 1.0
    level: int = _ATOM
    depth: int = 0
    is_constant: bool = False


def number(value: float) -> str:
    return f"{value + 0.0:.15g}".upper()


def _bound(piece: Piece, level: int) -> str:
    return piece.text if piece.level >= level else f"({piece.text})"


def _constant(value: float, scale: float = 1.0) -> Piece:
    text = "PI()" if value / scale == math.pi else number(value / scale)
    return Piece(text, value, scale, _SUM if value < 0 else _ATOM, is_constant=True)


def scaled(piece: Piece, scale: float) -> Piece:
    """Return the same value as a number of units of this size."""
    factor = piece.scale / scale
    if math.isclose(factor, 1, rel_tol=1e-14):
        return piece._replace(scale=scale)
    if piece.is_constant:
        return _constant(piece.value, scale)
    if factor in (_DEGREE, 1 / _DEGREE):
        text = f"{'RADIANS' if factor == _DEGREE else 'DEGREES'}({piece.text})"
        return Piece(text, piece.value, scale, _ATOM, piece.depth + 1)
    times, over = number(factor), number(1 / factor)
    tail = f"*{times}" if (len(times), -factor) < (len(over), -1 / factor) else f"/{over}"
    return Piece(_bound(piece, _PRODUCT) + tail, piece.value, scale, _PRODUCT, piece.depth)


def _alike(pieces: Sequence[Piece]) -> list[Piece]:
    scale = next((piece.scale for piece in pieces if not piece.is_constant), pieces[0].scale)
    return [scaled(piece, scale) for piece in pieces]


def _exact_zero(piece: Piece, magnitude: float) -> Piece:
    """Round away what is left of terms that cancel, as the engine does: its sign could choose a case or a quadrant."""
    if piece.value or not magnitude:
        return piece
    places = 11 - math.ceil(math.log10(magnitude / piece.scale))
    return Piece(f"ROUND({piece.text},{places})", 0.0, piece.scale, _ATOM, piece.depth + 1)


class FormulaWriter:
    """`cell` gives the cell of a name. `set_aside` puts a piece that grows too large into a cell of its own."""

    def __init__(self, cell: Callable[[str], Piece], set_aside: Callable[[Piece], Piece]) -> None:
        self._cell, self._set_aside = cell, set_aside

    def write(self, term: Term) -> Piece:
        name = term[0]
        if name == "ref":
            return self._cell(term[1])
        if name == "num":
            return _constant(term[1], size(term[3]))
        if name == "in":
            inner = scaled(self.write(term[1]), size(term[2]))
            return inner._replace(value=inner.value / inner.scale, scale=1.0)
        if name == "as":
            inner = scaled(self.write(term[1]), 1.0)
            return inner._replace(value=inner.value * size(term[2]), scale=size(term[2]))
        return self._applied(name, [self.write(operand) for operand in term[1:]])

    def _applied(self, name: str, operands: list[Piece]) -> Piece:
        is_long = len(operands) > _MOST_OPERANDS or sum(len(each.text) for each in operands) > _LONGEST
        if is_long and len(operands) > 2 and (name == "sum" or name in _EXTREMES):
            halves = operands[: len(operands) // 2], operands[len(operands) // 2 :]
            operands = [self._set_aside(self._applied(name, half)) for half in halves]
        piece = _compared(name, *_alike(operands)) if name in COMPARISONS else _operation(name, operands)
        return self._set_aside(piece) if len(piece.text) > _LONGEST or piece.depth > _DEEPEST else piece


def _compared(name: str, left: Piece, right: Piece) -> Piece:
    text = left.text + _SIGNS[name] + right.text
    if left.value and math.isclose(left.value, right.value, rel_tol=1e-11):  # equal but for rounding, as at a limit
        gap = Piece(f"{left.text}-{_bound(right, _PRODUCT)}", 0.0, left.scale)
        if COMPARISONS["eq"](left.value, right.value):
            text = f"{_exact_zero(gap, abs(left.value)).text}{_SIGNS[name]}0"
    holds = float(COMPARISONS[name](left.value, right.value))
    return Piece(text, holds, 1.0, _RELATION, max(left.depth, right.depth) + 1)


def _operation(name: str, operands: Sequence[Piece]) -> Piece:
    value = float(OPERATIONS[name](*(each.value for each in operands)))
    first, last, depth = operands[0], operands[-1], max(each.depth for each in operands)

    def call(text: str, scale: float = 1.0) -> Piece:
        return Piece(text, value, scale, _ATOM, depth + 2)

    match name:
        case "add" | "sub" | "sum":
            first, *rest = _alike(operands)
            text = ("-" if name == "sub" else "+").join([first.text, *(_bound(each, _PRODUCT) for each in rest)])
            piece = Piece(text, value, first.scale, _SUM, depth)
            return _exact_zero(piece, max(abs(each.value) for each in operands))
        case "mul":
            text = f"{_bound(first, _PRODUCT)}*{_bound(last, _POWER)}"
            return Piece(text, value, first.scale * last.scale, _PRODUCT, depth)
        case "div":
            text = f"{_bound(first, _PRODUCT)}/{_bound(last, _POWER)}"
            return Piece(text, value, first.scale / last.scale, _PRODUCT, depth)
        case "pow":
            first = first if last.is_constant and last.value.is_integer() else scaled(first, 1.0)
            text = f"{_bound(first, _ATOM)}^{_bound(scaled(last, 1.0), _ATOM)}"
            return Piece(text, value, first.scale**last.value, _POWER, depth)
        case "neg":  # a spreadsheet reads -A1^2 as (-A1)^2
            return Piece(f"-{_bound(first, _ATOM)}", value, first.scale, _SUM, depth)
        case "abs":
            return call(f"ABS({first.text})", first.scale)
        case "sqrt":
            return call(f"SQRT({first.text})", math.sqrt(first.scale))
        case "atan2":  # a spreadsheet takes x first, and has no angle at the origin
            y, x = _alike(operands)
            text = f"ATAN2({x.text},{y.text})"
            return call(text if x.value or y.value else f"IFERROR({text},0)")
        case _ if name in _EXTREMES:
            alike = _alike(operands)
            return call(f"{_EXTREMES[name]}({','.join(each.text for each in alike)})", alike[0].scale)
        case _ if name in _FUNCTIONS and len(operands) == 1:
            piece = call(_FUNCTIONS[name].format(scaled(first, 1.0).text))
            return _exact_zero(piece, abs(first.value)) if name in ("sin", "cos", "tan", "cot") else piece
    raise NoSuchFunction(name)
