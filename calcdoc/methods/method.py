"""What a method is: its sheets, and a plan that says on which contours they are tried."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calcdoc.engine.expression import Tree
from calcdoc.engine.frame import Frame, Tables
from calcdoc.engine.nodes import Node, walk
from calcdoc.engine.operations import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.sources import Source
from calcdoc.engine.steps import Choice, Input
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.engine.tracing import Exhibit

OPTION = "options."  # the start of an option's key
LOAD = "load."  # and of a load's


@dataclass(frozen=True)
class Trial:
    """A sheet to be worked for every load. Trials of one sheet compete: the worst is printed, the rest are listed."""

    sheet: Sheet
    inputs: Mapping[str, float | str] = field(default_factory=dict)  # measured by the geometry code
    tables: Tables = field(default_factory=dict)
    exhibits: Mapping[str, Exhibit] = field(default_factory=dict)  # by the names of the sheet's slots
    label: Text | None = None  # tells it from its rivals


@dataclass(frozen=True)
class Job:
    """One member as a method's plan sees it: its inputs and that method's options, without the loads."""

    member: Any
    given: Mapping[str, Given]

    @cached_property
    def frame(self) -> Frame:
        return Frame({key: given.value for key, given in self.given.items()})

    def __getitem__(self, step: Tree) -> Value:
        """The value of a step or a condition that does not depend on the load."""
        return self.frame[step]


@dataclass(frozen=True, eq=False)
class Method:
    id: str
    kind: str  # of the members that it checks
    title: Text
    source: Source
    normative: bool
    sheets: Sequence[Sheet]  # all that `plan` may use, in the order of the report
    plan: Callable[[Job], Sequence[Trial]] | None = None  # by default, each sheet once

    def trials(self, job: Job) -> Sequence[Trial]:
        return self.plan(job) if self.plan else [Trial(sheet) for sheet in self.sheets]

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """All its declarations."""
        return tuple(dict.fromkeys(node for sheet in self.sheets for node in walk(sheet)))

    @cached_property
    def options(self) -> dict[str, Input | Choice]:
        # A choice comes after the number that may stand for it, and so is the one kept.
        read = (node for node in self.nodes if isinstance(node, Input | Choice))
        return {node.key.removeprefix(OPTION): node for node in read if node.key.startswith(OPTION)}
