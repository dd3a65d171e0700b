"""Evaluation. A frame works a step when it is first needed, for one load or for many at once."""

from collections.abc import Mapping, Sequence
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcdoc.engine.errors import StepError
from calcdoc.engine.expression import Condition, Tree, refuse_non_finite
from calcdoc.engine.operations import Value
from calcdoc.engine.search import Search, Variable
from calcdoc.engine.steps import Named

Index = NDArray[np.intp]
Tables = Mapping[str, Sequence[Mapping[str, float | str]]]


def strict_arithmetic() -> np.errstate:
    """Makes arrays fail where floats do, instead of giving NaN or infinity."""
    return np.errstate(divide="raise", invalid="raise", over="raise")


def _differ(first: Value, second: Value) -> bool:
    return type(first) is not type(second) or isinstance(first, np.ndarray) or first != second


class Frame:
    """With `count`, an input may be an array of that many loads; without, all are single values."""

    __slots__ = ("_index", "_parent", "_whole", "count", "inputs", "known", "searches", "tables")

    def __init__(
        self,
        inputs: Mapping[str, Value],
        tables: Tables | None = None,
        searches: Mapping[Variable, Search] | None = None,
        count: int = 0,
    ) -> None:
        self.inputs, self.tables, self.searches, self.count = inputs, tables or {}, searches or {}, count
        self.known: dict[Any, Value] = {}
        self._parent: Frame | None = None
        self._index: Index | None = None  # which of the parent's loads this frame has
        self._whole = False  # whether it has them all, so that the parent may work a step in its place

    def __getitem__(self, tree: Tree) -> Value:
        """The value of a step, a formula or a condition."""
        return self.value(tree, 0)

    def value(self, tree: Tree, row: int) -> Value:
        if (known := self.known.get((tree, row) if tree.table else tree)) is not None:
            return known
        if isinstance(tree, Condition) and not tree.numeric:  # it has no arithmetic
            return self.run(tree, row)
        with strict_arithmetic():
            return self.run(tree, row)

    def run(self, tree: Tree, row: int = 0) -> Value:
        """As `value`, for a caller that is inside `strict_arithmetic` already."""
        try:
            return tree.run(self, row)
        except (ArithmeticError, ValueError) as error:
            raise StepError(str(tree), None, error) from None

    def learn(self, other: "Frame") -> None:
        """Take over the steps that another frame has worked from the same inputs and tables."""
        if other.tables != self.tables:
            return
        mine, theirs = self.inputs, other.inputs
        changed = theirs.keys() - mine.keys()
        changed.update([key for key, new in mine.items() if (old := theirs.get(key)) is not new and _differ(old, new)])
        for place, value in other.known.items():
            step = place[0] if type(place) is tuple else place
            if not step.searched and changed.isdisjoint(step.keys_read):
                self.known[place] = value

    def take(self, index: Index) -> "Frame":
        """The same calculation for some of the loads."""
        return self if len(index) == self.count else self._child(index)

    def has_found(self, variable: Variable) -> bool:
        return variable in self.known or self._inherited(variable) is not None

    def assuming(self, variable: Variable, value: Value, index: Index | None = None) -> "Frame":
        """The calculation with a trial value. `index` repeats the loads, to try many values at once."""
        if self.has_found(variable):
            raise RuntimeError(f"{variable} is found already, and steps worked with it would stand: use a new frame")
        child = self._child(index)
        child._whole = True
        child.known[variable] = value
        return child

    def input(self, key: str) -> Value:
        return self.inputs.get(key) if self._parent is None else self._narrowed(self._parent.input(key))

    def work(self, step: Named, place: Any, row: int) -> Value:
        parent = self._parent
        if parent is not None and self._whole and not step.searched:
            value = self._narrowed(step.run(parent, row))
        elif parent is None or (value := self._inherited(place)) is None:
            try:
                value = step.compute(self, row)
                if type(value) is not float or not isfinite(value):
                    refuse_non_finite(value)
            except (ArithmeticError, ValueError) as error:
                raise StepError(step.name, step.title, error) from None
        self.known[place] = value
        return value

    def _child(self, index: Index | None) -> "Frame":
        child = Frame(self.inputs, self.tables, self.searches, self.count if index is None else len(index))
        child._parent, child._index = self, index
        return child

    def _inherited(self, place: Any) -> Value:
        if self._parent is None:
            return None
        value = self._parent.known.get(place)
        return self._narrowed(self._parent._inherited(place) if value is None else value)

    def _narrowed(self, value: Value) -> Value:
        return value[self._index] if self._index is not None and isinstance(value, np.ndarray) else value
