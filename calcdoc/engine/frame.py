"""Evaluation. A frame works a step when it is first needed, for one load or for many at once."""

from collections.abc import Mapping, Sequence
from math import isfinite
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.operations import Value
from calcdoc.engine.text import Text

Index = NDArray[np.intp]
Tables = Mapping[str, Sequence[Mapping[str, float | str]]]

_STACK = 300  # about how many of Python's calls the steps that wait for one another may take up


class Evaluable(Protocol):
    """What a frame needs of a formula or a condition."""

    @property
    def table(self) -> str: ...
    def run(self, frame: "Frame", row: int) -> Value: ...


class Computable(Evaluable, Protocol):
    """What a frame needs of a named step."""

    @property
    def name(self) -> str: ...
    @property
    def title(self) -> Text: ...
    @property
    def searched(self) -> bool: ...
    @property
    def nesting(self) -> int: ...
    def compute(self, frame: "Frame", row: int) -> Value: ...


class _PutOff(Exception):
    """Unwinds the stack to work a step from the top. Its arguments are the frame, the step, its place and its row."""


def strict_arithmetic() -> np.errstate:
    """Return a context in which arrays fail where floats do, instead of giving NaN or infinity."""
    return np.errstate(divide="raise", invalid="raise", over="raise")


def _refuse_non_finite(value: Any) -> None:
    if isinstance(value, float) or (isinstance(value, np.ndarray) and value.dtype.kind == "f"):
        finite = np.isfinite(value)
        if np.count_nonzero(finite) != finite.size:
            raise ValueError("not a number") if np.isnan(value).any() else OverflowError()


def _differ(first: Value, second: Value) -> bool:
    return type(first) is not type(second) or isinstance(first, np.ndarray) or first != second


class Frame:
    """The inputs of one calculation, and the steps worked from them so far.

    With `count`, an input may be an array of that many loads; without, all are single values.
    """

    def __init__(
        self,
        inputs: Mapping[str, Value],
        tables: Tables | None = None,
        searches: Mapping[Any, Any] | None = None,  # the search that finds each variable
        count: int = 0,
    ) -> None:
        self.inputs, self.tables, self.searches, self.count = inputs, tables or {}, searches or {}, count
        self.known: dict[Any, Value] = {}
        self._parent: Frame | None = None
        self._index: Index | None = None  # which of the parent's loads this frame has
        self._whole = False  # whether it has them all, so that the parent may work a step in its place
        self._top = self._depth = 0  # how much of the stack was in use when it was made, and how much is now
        self._missing: dict[Any, MissingInput] = {}  # why steps that were put off have no value

    def __getitem__(self, tree: Evaluable) -> Value:
        """Return the value of a step, a formula or a condition."""
        return self.value(tree, 0)

    def value(self, tree: Evaluable, row: int) -> Value:
        if (known := self.known.get((tree, row) if tree.table else tree)) is not None:
            return known
        with strict_arithmetic():
            return self.run(tree, row)

    def run(self, tree: Evaluable, row: int = 0) -> Value:
        """Work a formula or a condition, for a caller that is inside `strict_arithmetic` already."""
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
        """Return a frame of the same calculation for only these loads."""
        return self if len(index) == self.count else self._child(index)

    @property
    def too_deep_to_split(self) -> bool:
        """Whether so many cases have split the loads in turn that they must now be taken one by one."""
        return self.count > 1 and self._top > _STACK + 100

    def has_found(self, variable: Computable) -> bool:
        return variable in self.known or self._inherited(variable) is not None

    def assuming(self, variable: Computable, value: Value, index: Index | None = None) -> "Frame":
        """Return a frame in which the variable has a trial value. `index` repeats loads, to try many at once."""
        if self.has_found(variable):
            raise RuntimeError(f"{variable} is found already, and steps worked with it would stand: use a new frame")
        child = self._child(index)
        child._whole = True
        child.known[variable] = value
        return child

    def input(self, key: str) -> Value:
        return self.inputs.get(key) if self._parent is None else self._narrowed(self._parent.input(key))

    def work(self, step: Computable, place: Any, row: int) -> Value:
        """Find a step's value, and keep it in `known` under `place`: the step, or the step and its row."""
        parent = self._parent
        if parent is not None and self._whole and not step.searched:
            value = self._narrowed(step.run(parent, row))
        elif parent is None or (value := self._inherited(place)) is None:
            value = (self._from_the_top if self._depth == self._top else self._computed)(step, place, row)
        self.known[place] = value
        return value

    def _from_the_top(self, step: Computable, place: Any, row: int) -> Value:
        """Work a chain of any length: a step that lies too deep is worked first, then the one that waited for it."""
        waiting = [(step, place, row)]
        while waiting:
            try:
                value = self._computed(*waiting[-1])
                self.known[waiting.pop()[1]] = value
            except _PutOff as deep:
                if deep.args[0] is not self:
                    raise
                waiting.append(deep.args[1:])
            except MissingInput as missing:  # a waiting step may offer its own key instead
                if len(waiting) == 1:
                    raise
                self._missing[waiting.pop()[1]] = missing.with_traceback(None)
        return value

    def _computed(self, step: Computable, place: Any, row: int) -> Value:
        if (depth := self._depth) > _STACK and depth > self._top:
            raise self._missing.get(place) or _PutOff(self, step, place, row)
        self._depth += 5 + 2 * step.nesting
        try:
            value = step.compute(self, row)
            if type(value) is not float or not isfinite(value):
                _refuse_non_finite(value)
        except (ArithmeticError, ValueError) as error:
            raise StepError(step.name, step.title, error) from None
        finally:
            self._depth = depth
        return value

    def _child(self, index: Index | None) -> "Frame":
        child = Frame(self.inputs, self.tables, self.searches, self.count if index is None else len(index))
        child._parent, child._index = self, index
        child._top = child._depth = self._depth
        return child

    def _inherited(self, place: Any) -> Value:
        if self._parent is None:
            return None
        value = self._parent.known.get(place)
        return self._narrowed(self._parent._inherited(place) if value is None else value)

    def _narrowed(self, value: Value) -> Value:
        return value[self._index] if self._index is not None and isinstance(value, np.ndarray) else value
