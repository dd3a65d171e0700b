"""What each operation of a formula computes: on floats, and on arrays over loads.

A `Term` is a formula as plain data, which is how a trace stores it:

    ("ref", name)                     the value of another entry of the same working
    ("num", value, text, unit)        a constant: its value in base units, and as written ("0.8", "1/3", "π")
    ("in", term, unit)                the bare number of a quantity in `unit`, for an empirical formula
    ("as", term, unit)                a bare number taken as a quantity in `unit`
    (operation, term, ...)            any key of `OPERATIONS` or `COMPARISONS`

"sum", "greatest" and "least" run over the rows of a table and hold one term for each row, all of one shape.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from calcdoc.engine.units import size

Value = Any  # a float, a word, a truth value, or an array of them with one item for each load
Term = tuple[Any, ...]

NOISE = 1e-12  # what is left of a difference, relative to its terms, when it is zero but for rounding


def _denoised(total: Value, scale: Value) -> Value:
    if type(total) is float or not isinstance(total, np.ndarray):
        return 0.0 if abs(total) <= NOISE * scale < math.inf else total
    total[abs(total) <= NOISE * scale] = 0.0  # every caller has just made this array
    return total


def _add(a: Value, b: Value) -> Value:
    return _denoised(a + b, abs(a))


def _subtract(a: Value, b: Value) -> Value:
    return _denoised(a - b, abs(a))


def _sum(*terms: Value) -> Value:
    return _denoised(sum(terms), sum(map(abs, terms)))


def _either_kind(on_floats: Callable[..., float], on_arrays: Callable[..., Value]) -> Callable[..., Value]:
    def operation(*operands: Value) -> Value:
        for operand in operands:
            if isinstance(operand, np.ndarray):
                return on_arrays(*operands)
        return on_floats(*operands)

    return operation


def _wave(on_floats: Callable[..., float], on_arrays: Callable[..., Value]) -> Callable[..., Value]:
    wave = _either_kind(on_floats, on_arrays)
    return lambda angle: _denoised(wave(angle), abs(angle))


_sin, _cos = _wave(math.sin, np.sin), _wave(math.cos, np.cos)
_least = _either_kind(lambda *a: min(a), lambda *a: reduce(np.minimum, a))
_greatest = _either_kind(lambda *a: max(a), lambda *a: reduce(np.maximum, a))
_floor = _either_kind(lambda a: float(math.floor(a)), np.floor)
_atan2 = _either_kind(math.atan2, np.arctan2)

OPERATIONS: dict[str, Callable[..., Value]] = {
    "add": _add,
    "sub": _subtract,
    "mul": lambda a, b: a * b + 0.0,  # adding zero turns −0.0 into 0.0
    "div": lambda a, b: a / b + 0.0,
    "pow": _either_kind(math.pow, np.power),
    "neg": lambda a: 0.0 - a,
    "abs": abs,
    "sqrt": _either_kind(math.sqrt, np.sqrt),
    "sin": _sin,
    "cos": _cos,
    "tan": lambda a: _sin(a) / _cos(a),
    "cot": lambda a: _cos(a) / _sin(a),
    "exp": _either_kind(math.exp, np.exp),
    "ln": _either_kind(math.log, np.log),
    "lg": _either_kind(math.log10, np.log10),
    "asin": _either_kind(math.asin, np.arcsin),
    "atan": _either_kind(math.atan, np.arctan),
    "acos": _either_kind(math.acos, np.arccos),
    "atan2": lambda y, x: _atan2(y + 0.0, x + 0.0),
    "floor": lambda a: _floor(a + NOISE * abs(a)),
    "ceil": lambda a: 0.0 - _floor(NOISE * abs(a) - a),
    "min": _least,
    "max": _greatest,
    "sum": _sum,
    "least": _least,
    "greatest": _greatest,
}

# Sides that differ by rounding alone are equal, so a spacing typed at its limit meets it in any units.
COMPARISONS: dict[str, Callable[[Value, Value], Value]] = {
    "lt": lambda a, b: _subtract(a, b) < 0,
    "le": lambda a, b: _subtract(a, b) <= 0,
    "gt": lambda a, b: _subtract(a, b) > 0,
    "ge": lambda a, b: _subtract(a, b) >= 0,
    "eq": lambda a, b: _subtract(a, b) == 0,
    "ne": lambda a, b: _subtract(a, b) != 0,
}
OPPOSITES = {"lt": "ge", "le": "gt", "gt": "le", "ge": "lt", "eq": "ne", "ne": "eq"}


def evaluate(term: Term, value_of: Callable[[Any], float]) -> Value:
    """Work a stored formula. Raises ArithmeticError or ValueError where it has no value."""
    operation = term[0]
    if operation == "ref":
        return value_of(term[1])
    if operation == "num":
        return term[1]
    if operation == "in":
        return evaluate(term[1], value_of) / size(term[2])
    if operation == "as":
        return evaluate(term[1], value_of) * size(term[2])
    function = OPERATIONS.get(operation) or COMPARISONS[operation]
    if len(term) != 3:
        return function(*[evaluate(operand, value_of) for operand in term[1:]])
    _, a, b = term
    return function(
        value_of(a[1]) if a[0] == "ref" else evaluate(a, value_of),
        value_of(b[1]) if b[0] == "ref" else evaluate(b, value_of),
    )


def parts(term: Term) -> Iterator[Term]:
    """The term and every term inside it, from left to right."""
    waiting = [term]
    while waiting:
        yield (part := waiting.pop())
        if part[0] not in ("ref", "num"):
            waiting += part[1:2] if part[0] in ("in", "as") else part[:0:-1]


@lru_cache(maxsize=4096)  # members repeat their formulas
def references(*terms: Term | None) -> tuple[str, ...]:
    """The names that the terms refer to, from left to right, each once."""
    return tuple(dict.fromkeys(part[1] for term in terms if term for part in parts(term) if part[0] == "ref"))
