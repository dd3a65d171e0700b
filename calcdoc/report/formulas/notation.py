"""Puts a term into mathematical notation, in symbols or numbers. All brackets are decided here and in `tree`."""

from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from calcdoc.engine.operations import Term, references
from calcdoc.engine.text import Symbol, symbol_of
from calcdoc.engine.trace import Entry
from calcdoc.engine.units import label, size
from calcdoc.report.formulas.operands import Digits, Operand, winner
from calcdoc.report.formulas.tree import (
    MINUS,
    NEGATIVE,
    PLUS,
    TIMES,
    Fenced,
    Fraction,
    Gap,
    Level,
    Number,
    Operator,
    Power,
    Root,
    Row,
    Unit,
    Variable,
    Winner,
    Word,
    fenced_if,
    joined,
    level,
    linear,
)
from calcdoc.report.style import Style, rounded

_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_NAMES = {"acos": "arccos", "asin": "arcsin", "atan": "arctan", "least": "min", "greatest": "max"}
_RUSSIAN_NAMES = {**_NAMES, "tan": "tg", "cot": "ctg", "atan": "arctg"}
_WAVES = ("sin", "cos", "tan", "cot")


def variable(entry: Entry, general: bool = False) -> Variable:
    """Return an entry's symbol; in a table's row, with the row's number for its i, unless `general`."""
    return _variable(entry.name, entry.symbol, 0 if general else entry.row)


@lru_cache(maxsize=4096)
def _variable(name: str, spelling: str, row: int) -> Variable:
    symbol = symbol_of(spelling) if spelling else Symbol(name)
    if row and symbol.sub.endswith("i"):
        symbol = symbol._replace(sub=f"{symbol.sub[:-1]}{row}")
    return Variable(symbol, name)


def quantity(shown: Decimal, unit: str, style: Style, ref: str = "") -> Row:
    number = Number(style.number(shown.copy_abs()), label(unit, style.language), ref)
    return (NEGATIVE, number) if shown < 0 else (number,)


@lru_cache(maxsize=4096)
def _rounded_quantity(value: float, unit: str, digits: int, named: str, style: Style, ref: str) -> Row:
    return quantity(rounded(value / size(unit), digits), named, style, ref)


@lru_cache(maxsize=1024)
def _written(text: str, unit: str, style: Style) -> Row:
    return quantity(Decimal(text), unit, style)


def in_symbols(term: Term, entries: Mapping[str, Entry], style: Style, general: bool = False) -> Row:
    """Write a term of the trace in symbols. With `general`, symbols of a table keep their i."""
    used = [entries[name] for name in references(term)]
    return _in_symbols(term, tuple([(entry.symbol, entry.row) for entry in used]), style, general)


@lru_cache(maxsize=4096)  # members repeat their formulas
def _in_symbols(term: Term, symbols: tuple[tuple[str, int], ...], style: Style, general: bool) -> Row:
    return _Symbols(style, dict(zip(references(term), symbols, strict=True)), general).row(term)


def in_numbers(bound: Term, digits: Digits, style: Style) -> Row:
    return _Numbers(style, digits).row(bound)


class _Notation(Struct, frozen=True):
    style: Style

    def _operand(self, operand: Any, unit: str | None = None) -> Row:
        """Write the operand that a "ref" holds, in `unit` instead of its own."""
        raise NotImplementedError

    def _over_rows(self, term: Term) -> Row:
        raise NotImplementedError

    def _extreme(self, term: Term) -> Row:
        raise NotImplementedError

    def row(self, term: Term) -> Row:
        operation, first = term[0], term[1]
        match operation:
            case "ref":
                return self._operand(first)
            case "add" | "sub":
                return (*self.row(first), PLUS if operation == "add" else MINUS, *self._tight(term[2]))
            case "mul":
                left = self.row(first)
                loosest = Level.SUM if first[0] in ("neg", "num", "mul") else Level.SIGN
                return (*fenced_if(level(left) <= loosest, left), TIMES, *self._tight(term[2]))
            case "div":
                return (Fraction(linear(self.row(first)), linear(self.row(term[2]))),)
            case "num":
                return self._constant(term[2], term[3])
            case "pow":
                return self._power(first, term[2])
            case "in":
                return self._bare(first, term[2])
            case "as":
                return self._with_unit(self.row(first), term[2])
            case "neg":
                return (NEGATIVE, *self._tight(first))
            case "sqrt":
                return (Root(self.row(first)),)
            case "abs" | "floor" | "ceil":
                return (Fenced(self.row(first), _FENCES[operation][0], _FENCES[operation][1]),)
            case "sum" | "least" | "greatest":
                return self._over_rows(term)
            case "min" | "max":
                return self._extreme(term)
        return self._function(operation, list(map(self.row, term[1:])))

    def _tight(self, term: Term) -> Row:
        """Write a term to stand after an operator, in brackets if it needs them."""
        row = self.row(term)
        return (Fenced(row),) if len(row) > 1 and level(row) <= Level.SIGN else row

    def _constant(self, text: str, unit: str) -> Row:
        if text[0] in "-−":
            return (NEGATIVE, *self._constant(text[1:], unit))
        if "/" in text:
            above, below = text.split("/", 1)
            return self._with_unit((Fraction(self._constant(above, ""), linear(self._constant(below, ""))),), unit)
        if text.endswith("π"):
            factor = (*self._constant(text[:-1], ""), TIMES) if text[:-1] else ()
            return self._with_unit((*factor, Variable(Symbol("π"))), unit)
        return _written(text, unit, self.style)

    def _bare(self, term: Term, unit: str) -> Row:
        if term[0] == "ref":
            return self._operand(term[1], "rad" if unit == "rad" else "")
        if unit in ("", "rad"):
            return self.row(term)
        return (Fraction(linear(self.row(term)), quantity(Decimal(1), unit, self.style)),)

    def _with_unit(self, row: Row, unit: str) -> Row:
        if not unit:
            return row
        last = row[-1]
        if len(row) == 1 and isinstance(last, Number) and not last.unit:
            return (replace(last, unit=label(unit, self.style.language)),)
        ends_in_unit = isinstance(last, Unit) or (isinstance(last, Number) and bool(last.unit))
        return (*fenced_if(level(row) <= Level.SUM or ends_in_unit, row), Unit(label(unit, self.style.language)))

    def _power(self, base: Term, exponent: Term) -> Row:
        row, raised = self.row(base), linear(self.row(exponent))
        if base[0] in _WAVES and exponent[0] == "num" and exponent[2] in ("2", "3"):
            return (Power(row[0], raised), *row[1:])
        node = row[0]
        stands_alone = len(row) == 1 and (
            isinstance(node, Fenced)
            or (isinstance(node, Variable) and not node.symbol.sup and "′" not in node.symbol.base)
            or (isinstance(node, Number) and not node.unit and "·" not in node.digits)
        )
        return (Power(node if stands_alone else Fenced(row), raised),)

    def _function(self, operation: str, arguments: list[Row]) -> Row:
        russian = self.style.language == "ru"
        name = (_RUSSIAN_NAMES if russian else _NAMES).get(operation, operation)
        return _applied(Word(name), joined(arguments, Operator(";" if russian else ",", Level.LIST)))


class _Symbols(_Notation, frozen=True):
    symbols: Mapping[str, tuple[str, int]]  # by name: the spelling, and the row
    general: bool

    def _operand(self, operand: str, unit: str | None = None) -> Row:
        spelling, row = self.symbols[operand]
        return (_variable(operand, spelling, 0 if self.general else row),)

    def _over_rows(self, term: Term) -> Row:
        return _applied(Word("Σ" if term[0] == "sum" else _NAMES[term[0]]), replace(self, general=True).row(term[1]))

    def _extreme(self, term: Term) -> Row:
        return self._function(term[0], list(map(self.row, term[1:])))


class _Numbers(_Notation, frozen=True):
    digits: Digits

    def _operand(self, operand: Operand, unit: str | None = None) -> Row:
        digits = max(self.digits.get(operand.group, 0), operand.digits) if self.digits else operand.digits
        named = operand.unit if unit is None else unit
        return _rounded_quantity(operand.value, operand.unit, digits, named, self.style, operand.name)

    def _over_rows(self, term: Term) -> Row:
        return (
            joined([self.row(term[1]), *map(self._tight, term[2:])], PLUS) if term[0] == "sum" else self._extreme(term)
        )

    def _extreme(self, term: Term) -> Row:
        arguments = list(map(self.row, term[1:]))
        if len(arguments) == 1:
            return arguments[0]
        won = winner(term)
        arguments[won] = (Winner(arguments[won]),)
        return self._function(term[0], arguments)


def _applied(name: Word, argument: Row) -> Row:
    if len(argument) == 1 and isinstance(argument[0], Variable):
        return (name, Gap(), *argument)
    return (name, Fenced(argument))
