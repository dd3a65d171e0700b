"""Values that are searched for: the root of an equation, and the worst of a range."""

from functools import cached_property
from itertools import product

import numpy as np

from calcdoc.engine.expression import Expr
from calcdoc.engine.frame import Frame, Index
from calcdoc.engine.nodes import Node, node, walk
from calcdoc.engine.operations import COMPARISONS, Value
from calcdoc.engine.steps import Named, refuse_mismatch

_HALVINGS = 60
_GRID = 65  # points in each round of a search for the worst; a round narrows the range 32 times
_ROUNDS = 7


@node
class Variable(Named):
    """An unknown that steps use like any other value. The procedure's `searches` say how it is found.

    Of two searches that each use the other's variable, the one listed first is the outer.
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        self._derive(searched=True)

    def compute(self, frame: Frame, row: int) -> Value:
        own = frame.searches[self]
        for earlier in frame.searches.values():
            if earlier is own:
                break
            if self in earlier.uses and earlier.variable in own.uses:
                earlier.variable.run(frame, row)  # or the nesting would depend on which is asked for first
        return frame.known[self] if self in frame.known else own.solve(frame)  # it may be found with the earlier one


@node
class Search(Node):
    variable: Variable

    @cached_property
    def uses(self) -> frozenset[Variable]:
        return frozenset(each for each in walk(self) if isinstance(each, Variable))

    def solve(self, frame: Frame) -> Value:
        raise NotImplementedError


@node
class Root(Search):
    """Finds the value between `low` and `high` at which the sides are equal. `low` itself is never tried."""

    left: Expr
    right: Expr
    low: Expr
    high: Expr

    def __post_init__(self) -> None:
        bounds = (self.low <= self.variable, self.variable <= self.high)
        refuse_mismatch(self.variable.name, self.left.equals(self.right), *bounds)

    def _sides(self, frame: Frame, trial: Value) -> tuple[Value, Value]:
        assumed = frame.assuming(self.variable, trial)
        return self.left.run(assumed, 0), self.right.run(assumed, 0)

    def solve(self, frame: Frame) -> Value:
        low, high = self.low.run(frame, 0), self.high.run(frame, 0)
        left, right = self._sides(frame, high)
        above_at_high = left > right
        if np.any(at_high := COMPARISONS["eq"](left, right)):  # the sides there do not tell which way to go
            low = np.where(at_high, high, low) if isinstance(at_high, np.ndarray) else high
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            left, right = self._sides(frame, middle)
            past = (left > right) == above_at_high
            if isinstance(past, np.ndarray):
                low, high = np.where(past, low, middle), np.where(past, middle, high)
            else:
                low, high = (low, middle) if past else (middle, high)
        if np.any(missed := abs(left - right) > 1e-9 * abs(left)):  # a side of 0 is met at one end only
            middle = np.where(missed, np.where(past, low, high), middle)
            middle = middle if middle.ndim else float(middle)
            left, right = self._sides(frame, middle)
        if np.any(abs(left - right) > 1e-9 * abs(left)):
            raise ValueError("no root in the range")
        return middle


@node
class WorstOf(Search):
    """Finds which of a few numbers makes `objective` greatest; the first, if they tie."""

    objective: Expr
    among: tuple[float, ...]

    def __post_init__(self) -> None:
        refuse_mismatch(self.variable.name, self.objective)

    def solve(self, frame: Frame) -> Value:
        searches = [self, *self._partners(frame)]
        ways = np.array(list(product(*(search.among for search in searches))), dtype=float)
        variables = [search.variable for search in searches]

        def objective(values: Value, index: Index | None = None) -> Value:
            assumed = frame.assuming(self.variable, values[0], index)
            assumed.known.update(zip(variables, values, strict=True))
            return self.objective.run(assumed, 0)

        if frame.count:  # every way under every load, at once
            results = objective(ways.T.repeat(frame.count, axis=1), np.arange(len(ways) * frame.count) % frame.count)
            best = results.reshape(len(ways), -1).argmax(axis=0) if isinstance(results, np.ndarray) else 0
        else:
            best = np.argmax([objective(way) for way in ways.tolist()])
        found = list(ways.T[:, best]) if isinstance(best, np.ndarray) else ways[best].tolist()
        frame.known.update(zip(variables, found, strict=True))
        return found[0]

    def _partners(self, frame: Frame) -> list["WorstOf"]:
        """Return the next searches with this objective. They are solved together, since nesting them is slow."""
        listed = list(frame.searches.values())
        partners = []
        for search in listed[listed.index(self) + 1 :]:
            if not isinstance(search, WorstOf) or search.objective is not self.objective:
                break
            if search.variable in self.uses and not frame.has_found(search.variable):
                partners.append(search)
        return partners


@node
class Worst(Search):
    """Finds the value from `low` to `high` at which `objective` is greatest."""

    objective: Expr
    low: Expr
    high: Expr

    def __post_init__(self) -> None:
        refuse_mismatch(self.variable.name, self.objective, self.low <= self.variable, self.variable <= self.high)

    def solve(self, frame: Frame) -> Value:
        loads = np.arange(frame.count or 1)
        start, end = (np.broadcast_to(bound.run(frame, 0), loads.shape) for bound in (self.low, self.high))
        if np.any(COMPARISONS["gt"](start, end)):
            raise ValueError("an empty range")
        low, high = start, end
        for _ in range(_ROUNDS):
            grid = np.linspace(low, high, _GRID, axis=1)
            assumed = frame.assuming(self.variable, grid.ravel(), np.repeat(loads, _GRID))
            results = np.broadcast_to(self.objective.run(assumed, 0), grid.size).reshape(grid.shape)
            best = results.argmax(axis=1)
            low, high = grid[loads, np.maximum(best - 1, 0)], grid[loads, np.minimum(best + 1, _GRID - 1)]
        # A peak at a kink such as C = 2·h0 is then that very number, not its neighbour.
        found = np.clip([float(f"{value:.9g}") for value in grid[loads, best]], start, end)
        return found if frame.count else float(found[0])
