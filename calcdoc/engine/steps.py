"""The named values of a method: inputs, choices, formulas, look-ups and checks."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, field
from typing import ClassVar

import numpy as np

from calcdoc.engine.errors import DimensionError, MissingInput
from calcdoc.engine.expression import Condition, Constant, Expr, Mismatch, Operand, Tree, as_expr, constant
from calcdoc.engine.frame import Frame
from calcdoc.engine.nodes import Node, node
from calcdoc.engine.operations import COMPARISONS, Value
from calcdoc.engine.sources import Clause
from calcdoc.engine.text import Text
from calcdoc.engine.units import base_unit, dimension_of

Word = str | bool


def refuse_mismatch(name: str, *parts: Tree) -> None:
    for part in parts:
        if found := part.mismatch:
            raise DimensionError(name, str(found.part), base_unit(found.left), base_unit(found.right))


@node
class Named(Expr):
    """A value with a name. A formula that uses it prints its symbol, not its working."""

    name: str
    _: KW_ONLY
    title: Text
    unit: str = ""  # fixes the dimension
    symbol: str = ""  # where it is not the name; see `symbol_of`
    source: Clause | None = None
    note: Text | None = None
    row: int = 0  # from 1, if it is declared for one row of a sheet's table

    def __post_init__(self) -> None:
        self._derive(dimension=dimension_of(self.unit))

    def run(self, frame: Frame, row: int) -> Value:
        place = (self, row) if self.table else self
        known = frame.known.get(place)
        return frame.work(self, place, row) if known is None else known

    def _nesting_as_part(self) -> int:
        return 0

    def compute(self, frame: Frame, row: int) -> Value:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.name


@node
class Read(Named):
    """A value that is read from the inputs by its dotted key, or with `rows` from each row of that table."""

    key: str
    _: KW_ONLY
    rows: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._derive(table=self.rows)

    def _own_keys(self) -> tuple[str, ...]:
        return (self.key,)

    def fallback(self) -> Value:
        raise NotImplementedError

    def compute(self, frame: Frame, row: int) -> Value:
        value = frame.tables[self.rows][row].get(self.key) if self.rows else frame.input(self.key)
        if value is None and (value := self.fallback()) is None:
            raise MissingInput((self.key,), self.title)
        return value


@node
class Input(Read):
    """A number read from the inputs. A `default` that is used is listed as an assumption."""

    _: KW_ONLY
    default: Constant | float | None = None
    limits: tuple[float, float] | None = None  # of an option: inclusive, in base units

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.default is not None:
            self._common(self.dimension, as_expr(self.default).dimension)
            refuse_mismatch(self.name, self)

    def fallback(self) -> Value:
        return self.default.value if isinstance(self.default, Constant) else _float_or_none(self.default)


@node
class Choice(Read):
    """A word or a switch, each with its meaning. With `number`, that input may be given under the key instead."""

    words: Mapping[Word, Text]
    _: KW_ONLY
    default: Word | None = None
    number: Input | None = None

    def fallback(self) -> Value:
        return self.default

    def is_(self, *words: Word) -> Condition:
        if unknown := set(words) - set(self.words):
            raise ValueError(f"{self.name} is never {unknown}")
        return Chosen(self, words)

    @property
    def is_number(self) -> Condition:
        return ~Chosen(self, tuple(self.words))


@node
class Chosen(Condition):
    choice: Choice
    words: tuple[Word, ...]

    def __post_init__(self) -> None:
        self._inherit(self.choice)

    def run(self, frame: Frame, row: int) -> Value:
        word = self.choice.run(frame, row)
        return isinstance(word, (str, bool)) and word in self.words

    def __str__(self) -> str:
        return f"{self.choice} in {self.words}"


@node
class IsGiven(Condition):
    keys: tuple[str, ...]

    def _own_keys(self) -> tuple[str, ...]:
        return self.keys

    def run(self, frame: Frame, row: int) -> Value:
        return not frame.inputs.keys().isdisjoint(self.keys)

    def __str__(self) -> str:
        return f"given{self.keys}"


@node
class Flag(Condition):
    """A fact that a method's plan finds of a member. It holds where `raised` is among the inputs."""

    key: str

    @property
    def raised(self) -> dict[str, float]:
        return {self.key: 1.0}

    def _own_keys(self) -> tuple[str, ...]:
        return (self.key,)

    def run(self, frame: Frame, row: int) -> Value:
        return self.key in frame.inputs

    def __str__(self) -> str:
        return self.key


def raised(facts: Mapping[Flag, object]) -> dict[str, float]:
    """Return the inputs that raise each flag whose fact holds."""
    return {flag.key: 1.0 for flag, holds in facts.items() if holds}


def given(*any_of: "Read | Step | str") -> Condition:
    """Make the condition that the project gives at least one of these inputs or keys."""
    return IsGiven(tuple(each if isinstance(each, str) else each.key for each in any_of))


@node
class Case(Node):
    """One branch of a step. The first whose condition holds is taken; the last has None for a condition."""

    condition: Condition | None
    formula: Operand
    _: KW_ONLY
    source: Clause | None = None
    note: Text | None = None
    expr: Expr = field(init=False)

    def __post_init__(self) -> None:
        self._derive(expr=as_expr(self.formula))


@node
class Step(Named):
    """A formula, or a list of cases. With `key`, a value given in the project stands instead."""

    formula: Operand | Sequence[Case]
    _: KW_ONLY
    source: Clause = field()
    key: str = ""
    cases: tuple[Case, ...] = field(init=False, default=())

    shows_failed_cases: ClassVar[bool] = True  # the conditions of the cases before the one that holds

    def __post_init__(self) -> None:
        super().__post_init__()
        cases = tuple(self.formula) if isinstance(self.formula, Sequence) else (Case(None, self.formula),)
        conditions = [case.condition for case in cases if case.condition is not None]
        if cases[-1].condition is not None or len(conditions) != len(cases) - 1:
            raise ValueError(f"{self.name}: the last case, and only the last, has no condition")
        self._derive(cases=cases)
        self._inherit(*conditions, *(case.expr for case in cases))
        for case in cases:
            if not self.mismatch and case.expr.dimension not in (None, self.dimension):
                self._derive(mismatch=Mismatch(case.expr, case.expr.dimension, dimension_of(self.unit)))
        refuse_mismatch(self.name, self)

    def _own_keys(self) -> tuple[str, ...]:
        return (self.key,) if self.key else ()

    def compute(self, frame: Frame, row: int) -> Value:
        if not self.key:
            cases = self.cases
            return cases[0].expr.run(frame, row) if len(cases) == 1 else _first_that_holds(cases, frame, row)
        if self.key in frame.inputs:
            return frame.input(self.key)
        try:
            return _first_that_holds(self.cases, frame, row)
        except MissingInput as missing:
            raise MissingInput((self.key, *missing.keys), self.title, missing.remark) from None


def _first_that_holds(cases: tuple[Case, ...], frame: Frame, row: int) -> Value:
    """Work the first case that holds. A case is worked only for its own loads, so it cannot fail on the others."""
    for case in cases:
        holds: Value = case.condition is None or case.condition.run(frame, row)
        if isinstance(holds, np.ndarray):
            break
        if holds:
            return case.expr.run(frame, row)
    result = np.empty(len(holds))
    if frame.too_deep_to_split:
        for load in np.arange(len(holds)).reshape(-1, 1):
            result[load] = _first_that_holds(cases, frame.take(load), row)
        return result
    if len(taken := holds.nonzero()[0]):
        result[taken] = case.expr.run(frame.take(taken), row)
    if len(left := (~holds).nonzero()[0]):
        result[left] = _first_that_holds(cases[cases.index(case) + 1 :], frame.take(left), row)
    return result


@node
class Check(Step):
    """The ratio of an action to a resistance. It holds up to 1, and the largest is the utilization."""

    def compute(self, frame: Frame, row: int) -> Value:
        ratio = super().compute(frame, row)
        if np.count_nonzero(ratio < 0):  # a negative resistance would otherwise pass
            raise ValueError("a negative ratio")
        at_limit = COMPARISONS["eq"](ratio, 1.0)
        return np.where(at_limit, 1.0, ratio) if isinstance(ratio, np.ndarray) else 1.0 if at_limit else ratio


@node
class Lookup(Named):
    """A cell of the source's table. `cells` are in `unit`, by the word of a choice."""

    by: Choice
    cells: Mapping[str, float]
    _: KW_ONLY
    source: Clause = field()

    def __post_init__(self) -> None:
        super().__post_init__()
        self._inherit(self.by)
        self._derive(_values={word: constant(cell, self.unit).value for word, cell in self.cells.items()})

    def compute(self, frame: Frame, row: int) -> Value:
        word = self.by.run(frame, row)
        if word not in self.cells:
            remark = Text("{word} is not in the table ({table})", "значения {word} нет в таблице ({table})")
            raise MissingInput((self.by.key,), self.title, remark.format(word=word, table=self.source.citation))
        return self.__dict__["_values"][word]


def _float_or_none(number: float | None) -> float | None:
    return None if number is None else float(number)
