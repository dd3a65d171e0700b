"""Turns the tree of a formula into one Python function, which makes the same calls without walking the tree.

The source holds only names that are made here: no text of a method or of a project goes into it.
"""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from calcdoc.engine.operations import Value

if TYPE_CHECKING:
    from calcdoc.engine.expression import Tree
    from calcdoc.engine.frame import Frame

Runner = Callable[["Frame", int], Value]


class FunctionSource:
    """A function being written. Each method gives the name that holds a value in it."""

    def __init__(self) -> None:
        self._lines = ["def run(frame, row):", "known = frame.known"]
        self._objects: dict[str, Any] = {"isfinite": math.isfinite}
        self._done: dict[Tree, str] = {}

    def value(self, tree: "Tree") -> str:
        if tree not in self._done:
            self._done[tree] = tree.write(self)
        return self._done[tree]

    def name(self, thing: object) -> str:
        self._objects[name := f"o{len(self._objects)}"] = thing
        return name

    def call(self, function: Callable[..., Value], *arguments: str, finite: bool = False) -> str:
        value = self._assign(f"{self.name(function)}({', '.join(arguments)})")
        if finite:
            self._lines.append(f"if type({value}) is float and not isfinite({value}): raise OverflowError")
        return value

    def step(self, step: "Tree") -> str:
        name = self.name(step)
        place = f"({name}, row)" if step.table else name
        value = self._assign(f"known.get({place})")
        self._lines.append(f"if {value} is None: {value} = frame.work({name}, {place}, row)")
        return value

    def _assign(self, source: str) -> str:
        value = f"v{len(self._lines)}"
        self._lines.append(f"{value} = {source}")
        return value

    def function(self, tree: "Tree") -> Runner:
        result = self.value(tree)
        exec("\n    ".join([*self._lines, f"return {result}"]), self._objects)
        runner: Runner = self._objects["run"]
        return runner
