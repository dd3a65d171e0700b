"""Formulas and conditions: trees that know their dimension and compute on floats or arrays."""

import math
from dataclasses import field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from calcdoc.engine.frame import Frame
from calcdoc.engine.nodes import Node, node, parts_of
from calcdoc.engine.operations import COMPARISONS, OPERATIONS, Value
from calcdoc.engine.units import Dimension, combined, dimension_of, exact_size, size

NUMBER = dimension_of("")
ANGLE = dimension_of("rad")
MAX_NESTING = 200  # operations inside one another in one formula; a chain of steps has no limit
_SIGNS = {"add": "+", "sub": "−", "mul": "·", "div": "/", "pow": "^", "lt": "<", "le": "≤", "gt": ">", "ge": "≥"}


class Mismatch(NamedTuple):
    """Two dimensions that had to be the same, and the part of the formula where they met."""

    part: "Tree"
    left: Dimension
    right: Dimension


@node
class Tree(Node):
    """A formula or a condition."""

    # A mismatch is kept until a step is declared, so that the error can name the step.
    mismatch: Mismatch | None = field(init=False, default=None)
    table: str = field(init=False, default="")  # the table in whose every row it has another value
    searched: bool = field(init=False, default=False)  # whether it depends on the variable of a search
    nesting: int = field(init=False, default=0)  # levels of operations, down to the steps that it names

    def run(self, frame: Frame, row: int) -> Value:
        raise NotImplementedError

    @cached_property
    def keys_read(self) -> frozenset[str]:
        """The keys of all the inputs that this tree may read or ask about, in any of its cases."""
        return frozenset(self._own_keys()).union(*(part.keys_read for part in parts_of(self, Tree)))

    def _own_keys(self) -> tuple[str, ...]:
        return ()

    def _nesting_as_part(self) -> int:
        return self.nesting

    def _inherit(self, *parts: "Tree") -> None:
        tables = {part.table for part in parts} - {""}
        if len(tables) > 1:
            raise ValueError(f"{self} mixes the rows of {' and '.join(sorted(tables))}")
        nesting = 1 + max(part._nesting_as_part() for part in parts)
        if nesting > MAX_NESTING:
            raise ValueError(f"a formula has over {MAX_NESTING} operations inside one another: split it into steps")
        self._derive(
            nesting=nesting,
            mismatch=next((part.mismatch for part in parts if part.mismatch), None),
            table=next(iter(tables), ""),
            searched=any(part.searched for part in parts),
        )

    def _common(self, *dimensions: Dimension | None) -> Dimension | None:
        known = [dimension for dimension in dimensions if dimension is not None]
        for other in known[1:]:
            if other != known[0] and not self.mismatch:
                self._derive(mismatch=Mismatch(self, known[0], other))
        return known[0] if known else None

    def __bool__(self) -> bool:
        raise TypeError(f"{self} has no value yet: use &, | and ~ on conditions, and cases instead of `if`")

    def __repr__(self) -> str:
        return str(self)


@node
class Expr(Tree):
    """A formula. Python's operators on it make larger formulas, and comparisons make conditions."""

    dimension: Dimension | None = field(init=False, default=None)  # None for a bare 0, which fits any

    def __add__(self, other: "Operand") -> "Expr":
        return apply("add", self, other)

    def __radd__(self, other: "Operand") -> "Expr":
        return apply("add", other, self)

    def __sub__(self, other: "Operand") -> "Expr":
        return apply("sub", self, other)

    def __rsub__(self, other: "Operand") -> "Expr":
        return apply("sub", other, self)

    def __mul__(self, other: "Operand") -> "Expr":
        return apply("mul", self, other)

    def __rmul__(self, other: "Operand") -> "Expr":
        return apply("mul", other, self)

    def __truediv__(self, other: "Operand") -> "Expr":
        return apply("div", self, other)

    def __rtruediv__(self, other: "Operand") -> "Expr":
        return apply("div", other, self)

    def __pow__(self, power: float | Fraction) -> "Expr":
        return apply("pow", self, power)

    def __neg__(self) -> "Expr":
        return apply("neg", self)

    def __abs__(self) -> "Expr":
        return apply("abs", self)

    def __lt__(self, other: "Operand") -> "Condition":
        return Comparison("lt", self, as_expr(other))

    def __le__(self, other: "Operand") -> "Condition":
        return Comparison("le", self, as_expr(other))

    def __gt__(self, other: "Operand") -> "Condition":
        return Comparison("gt", self, as_expr(other))

    def __ge__(self, other: "Operand") -> "Condition":
        return Comparison("ge", self, as_expr(other))

    def equals(self, other: "Operand") -> "Condition":
        return Comparison("eq", self, as_expr(other))


Operand = Expr | float | Fraction


@node
class Constant(Expr):
    value: float  # in base units
    text: str
    unit: str = ""

    def __post_init__(self) -> None:
        self._derive(dimension=dimension_of(self.unit) if self.value or self.unit else None)

    def run(self, frame: Frame, row: int) -> Value:
        return self.value

    def __str__(self) -> str:
        return f"{self.text} {self.unit}".strip()


@node
class Operation(Expr):
    name: str
    operands: tuple[Expr, ...]

    def __post_init__(self) -> None:
        self._inherit(*self.operands)
        self._derive(dimension=self._dimension())

    def _dimension(self) -> Any:  # pint does not annotate the arithmetic of dimensions
        given = [operand.dimension for operand in self.operands]
        first, last = (NUMBER if dimension is None else dimension for dimension in (given[0], given[-1]))
        match self.name, self.operands[-1]:
            case "mul", _:
                return combined(first, last, 1)
            case "div", _:
                return combined(first, last, -1)
            case "pow", Constant(text=power, unit="") if first != NUMBER:
                return first ** Fraction(power) if Fraction(power) else NUMBER
            case "pow", _:  # only a pure number takes a power that varies
                return self._common(first, last, NUMBER)
            case "sqrt", _:
                return first ** Fraction(1, 2)
            case "sin" | "cos" | "tan" | "cot", _:
                self._common(first, ANGLE)
                return NUMBER
            case "acos" | "asin" | "atan", _:
                self._common(first, NUMBER)
                return ANGLE
            case "atan2", _:
                self._common(*given)
                return ANGLE
            case "floor" | "ceil" | "exp" | "ln" | "lg", _:
                return self._common(first, NUMBER)
        return self._common(*given)

    def run(self, frame: Frame, row: int) -> Value:
        operands = self.operands
        if len(operands) != 2:
            return OPERATIONS[self.name](*[operand.run(frame, row) for operand in operands])
        value = OPERATIONS[self.name](operands[0].run(frame, row), operands[1].run(frame, row))
        # Floats overflow in silence, and a later division or minimum would hide it.
        if type(value) is float and not math.isfinite(value):
            raise OverflowError
        return value

    def __str__(self) -> str:
        if self.name not in _SIGNS:
            return f"{self.name}({', '.join(map(str, self.operands))})"
        sides = (f"({side})" if getattr(side, "name", "") in _SIGNS else str(side) for side in self.operands)
        return (f" {_SIGNS[self.name]} " if self.name in ("add", "sub") else _SIGNS[self.name]).join(sides)


@node
class Conversion(Expr):
    """Turns a quantity into its bare number in `unit` (name "in"), or a bare number into a quantity ("as")."""

    name: str
    operand: Expr
    unit: str

    def __post_init__(self) -> None:
        self._inherit(self.operand)
        takes, gives = (dimension_of(self.unit), NUMBER) if self.name == "in" else (NUMBER, dimension_of(self.unit))
        self._common(self.operand.dimension, takes)
        self._derive(dimension=gives)

    def run(self, frame: Frame, row: int) -> Value:
        value = self.operand.run(frame, row)
        return value / size(self.unit) if self.name == "in" else value * size(self.unit)

    def __str__(self) -> str:
        return f"({self.operand} {self.name} {self.unit})"


@node
class OverRows(Expr):
    """The sum, the greatest or the least of a formula over the rows of its table."""

    name: str
    operand: Expr

    def __post_init__(self) -> None:
        if not self.operand.table:
            raise ValueError(f"{self.operand} is the same in every row: there is nothing to run over")
        self._inherit(self.operand)
        self._derive(dimension=self.operand.dimension, table="")

    def run(self, frame: Frame, row: int) -> Value:
        values = [self.operand.run(frame, each) for each in range(len(frame.tables[self.operand.table]))]
        return OPERATIONS[self.name](*values) if values or self.name != "sum" else 0.0

    def __str__(self) -> str:
        return f"{self.name}({self.operand})"


@node
class Either(Expr):
    """One of two formulas, by what the project gives or chooses. Only the one that applies is printed."""

    condition: "Condition"
    then: Expr
    otherwise: Expr

    def __post_init__(self) -> None:
        if self.condition.numeric:
            raise ValueError(f"{self.condition} compares numbers, which the reader must see: use a step with cases")
        self._inherit(self.condition, self.then, self.otherwise)
        self._derive(dimension=self._common(self.then.dimension, self.otherwise.dimension))

    def run(self, frame: Frame, row: int) -> Value:
        return (self.then if self.condition.run(frame, row) else self.otherwise).run(frame, row)

    def __str__(self) -> str:
        return f"either({self.then}, {self.otherwise})"


@node
class Condition(Tree):
    numeric: bool = field(init=False, default=False)  # whether it compares values, and so may differ by load

    def __and__(self, other: "Condition") -> "Condition":
        return Junction(True, self, other)

    def __or__(self, other: "Condition") -> "Condition":
        return Junction(False, self, other)

    def __invert__(self) -> "Condition":
        return Negation(self)


@node
class Comparison(Condition):
    name: str
    left: Expr
    right: Expr

    def __post_init__(self) -> None:
        self._inherit(self.left, self.right)
        self._common(self.left.dimension, self.right.dimension)
        self._derive(numeric=True)

    def run(self, frame: Frame, row: int) -> Value:
        return COMPARISONS[self.name](self.left.run(frame, row), self.right.run(frame, row))

    def __str__(self) -> str:
        return f"{self.left} {_SIGNS.get(self.name, '=')} {self.right}"


@node
class Junction(Condition):
    """Two conditions joined by "and" or "or". The second is tested only for the loads that the first leaves open."""

    both: bool
    first: Condition
    second: Condition

    def __post_init__(self) -> None:
        self._inherit(self.first, self.second)
        self._derive(numeric=self.first.numeric or self.second.numeric)

    def run(self, frame: Frame, row: int) -> Value:
        first = self.first.run(frame, row)
        if not isinstance(first, np.ndarray):
            return self.second.run(frame, row) if first == self.both else first
        result, undecided = first.copy(), np.flatnonzero(first == self.both)
        if len(undecided):
            result[undecided] = self.second.run(frame.take(undecided), row)
        return result

    def __str__(self) -> str:
        return f"({self.first} {'and' if self.both else 'or'} {self.second})"


@node
class Negation(Condition):
    condition: Condition

    def __post_init__(self) -> None:
        self._inherit(self.condition)
        self._derive(numeric=self.condition.numeric)

    def run(self, frame: Frame, row: int) -> Value:
        return self.condition.run(frame, row) ^ True

    def __str__(self) -> str:
        return f"not {self.condition}"


def constant(number: float | Fraction, unit: str = "") -> Constant:
    """Make a number that is printed as it is written: `constant(300, "mm")`, or `2 / 3` as that exact fraction."""
    if isinstance(number, float) and math.isfinite(number) and float(f"{number:.12g}") != number:
        fraction = Fraction(number).limit_denominator(1000)
        if math.isclose(fraction, number, rel_tol=1e-15):
            number = fraction if 10**9 % fraction.denominator else float(fraction)
    text = str(number) if isinstance(number, Fraction) else np.format_float_positional(number, trim="-")
    return Constant(float(Fraction(text) * exact_size(unit)), text, unit)


def as_expr(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else constant(operand)


def apply(name: str, *operands: Operand) -> Expr:
    return Operation(name, tuple(map(as_expr, operands)))
