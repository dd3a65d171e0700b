"""A bound term in mathematical notation, with symbols or with numbers. All brackets are decided here and in `tree`."""

from decimal import Decimal
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from calcdoc.engine.operations import Term
from calcdoc.engine.text import Symbol, symbol_of
from calcdoc.engine.trace import Entry
from calcdoc.engine.units import Language, label, size
from calcdoc.report.formulas.operands import EXTREMES, Digits, Operand, winner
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
_NAMES = {"acos": "arccos", "least": "min", "greatest": "max"}
_RUSSIAN_NAMES = {**_NAMES, "tan": "tg", "cot": "ctg"}
_WAVES = ("sin", "cos", "tan", "cot")


def variable(entry: Entry, general: bool = False) -> Variable:
    """The entry's symbol; in a table's row with the row's number for its i, unless `general`."""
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
def _rounded_quantity(shown: float, digits: int, unit: str, language: Language, ref: str) -> Row:
    return quantity(rounded(shown, digits), unit, Style(language), ref)


class Notation(Struct, frozen=True):
    style: Style
    digits: Digits | None = None  # with None, symbols are printed
    general: bool = False  # symbols of a table keep their i

    def row(self, term: Term) -> Row:
        operation, *operands = term
        match operation:
            case "ref":
                return self._operand(operands[0], operands[0].unit)
            case "num":
                return self._constant(*operands[1:])
            case "in":
                return self._bare(*operands)
            case "as":
                return self._with_unit(self.row(operands[0]), operands[1])
            case "add" | "sub":
                return (*self.row(operands[0]), PLUS if operation == "add" else MINUS, *self._tight(operands[1]))
            case "neg":
                return (NEGATIVE, *self._tight(operands[0]))
            case "mul":
                left = self.row(operands[0])
                loosest = Level.SUM if operands[0][0] in ("neg", "num", "mul") else Level.SIGN
                return (*fenced_if(level(left) <= loosest, left), TIMES, *self._tight(operands[1]))
            case "div":
                return (Fraction(linear(self.row(operands[0])), linear(self.row(operands[1]))),)
            case "pow":
                return self._power(*operands)
            case "sqrt":
                return (Root(self.row(operands[0])),)
            case "abs" | "floor" | "ceil":
                left_fence, right_fence = _FENCES[operation][0], _FENCES[operation][1]
                return (Fenced(self.row(operands[0]), left_fence, right_fence),)
            case "sum" | "least" | "greatest" if self.digits is None:
                body = replace(self, general=True).row(operands[0])
                return _applied(Word("Σ" if operation == "sum" else _NAMES[operation]), body)
            case "sum":
                return joined([self.row(operands[0]), *map(self._tight, operands[1:])], PLUS)
        return self._function(term)

    def _tight(self, term: Term) -> Row:
        """The term as it stands after an operator."""
        row = self.row(term)
        return fenced_if(level(row) <= Level.SIGN, row)

    def _operand(self, operand: Operand, unit: str) -> Row:
        if self.digits is None:
            assert operand.entry is not None
            return (variable(operand.entry, self.general),)
        digits, ref = (
            max(self.digits.get(operand.group, 0), operand.digits),
            operand.entry.name if operand.entry else "",
        )
        return _rounded_quantity(operand.value / size(operand.unit), digits, unit, self.style.language, ref)

    def _constant(self, text: str, unit: str) -> Row:
        if text[0] in "-−":
            return (NEGATIVE, *self._constant(text[1:], unit))
        if "/" in text:
            above, below = text.split("/", 1)
            return self._with_unit((Fraction(self._constant(above, ""), linear(self._constant(below, ""))),), unit)
        if text.endswith("π"):
            factor = (*self._constant(text[:-1], ""), TIMES) if text[:-1] else ()
            return self._with_unit((*factor, Variable(Symbol("π"))), unit)
        return quantity(Decimal(text), unit, self.style)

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

    def _function(self, term: Term) -> Row:
        operation, russian = term[0], self.style.language == "ru"
        arguments = [self.row(argument) for argument in term[1:]]
        if operation in EXTREMES and self.digits is not None:
            if len(arguments) == 1:
                return arguments[0]
            won = winner(term)
            arguments[won] = (Winner(arguments[won]),)
        name = (_RUSSIAN_NAMES if russian else _NAMES).get(operation, str(operation))
        return _applied(Word(name), joined(arguments, Operator(";" if russian else ",", Level.LIST)))


def _applied(name: Word, argument: Row) -> Row:
    if len(argument) == 1 and isinstance(argument[0], Variable):
        return (name, Gap(), *argument)
    return (name, Fenced(argument))
