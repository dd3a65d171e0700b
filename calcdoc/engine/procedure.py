"""A procedure: the steps, checks and rules of a method, in the order in which they are read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, replace
from functools import cached_property
from string import Formatter
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from calcdoc.engine.expression import Condition
from calcdoc.engine.frame import Frame, Tables
from calcdoc.engine.nodes import Node, node
from calcdoc.engine.operations import Value
from calcdoc.engine.remarks import Remark
from calcdoc.engine.search import Search
from calcdoc.engine.sources import Clause
from calcdoc.engine.steps import Check, Choice, Named, refuse_mismatch
from calcdoc.engine.text import Amount, Text

Consequence = Literal["broken", "fail", "not_applicable", "incomplete", "warning", "note"]
OWN = "own-method"  # the code of a rule whose author gave it none


@node
class Rule(Node):
    """A condition, and what follows where it holds. Made by the functions below."""

    breached: Condition | None  # None: always
    breach: Consequence
    text: Text
    source: Clause | None = None
    _: KW_ONLY
    about: Sequence[Named] = ()  # fill the places `{name}` of the text
    stops: bool = False  # nothing after it is worked
    if_passing: bool = False  # a warning that means nothing once the member has failed
    code: str = OWN  # of its remark
    worst_by: Named | None = None  # one of `about`: the load where it is largest is quoted, not the most utilized

    def __post_init__(self) -> None:
        if self.breached is not None:
            refuse_mismatch(self.text.en, self.breached)
        places = {place for words in (self.text.en, self.text.ru) for _, place, _, _ in Formatter().parse(words)}
        if places - {None} != {step.name for step in self.about}:
            raise ValueError(f"the places of “{self.text.en}” are not the steps that it is about")
        if self.worst_by is not None and not any(step is self.worst_by for step in self.about):
            raise ValueError(f"“{self.text.en}” is not about {self.worst_by}")

    def figures(self, frame: Frame) -> dict[str, NDArray[np.float64]]:
        """Return the values that the text quotes, by name, each with one value for every load of the frame."""
        return {step.name: np.broadcast_to(frame[step], frame.count or 1) for step in self.about}

    def remark(self, figures: Mapping[str, NDArray[np.float64]], place: int = 0) -> Remark:
        """Word the rule with the figures of one load."""
        amounts = {step.name: Amount(float(figures[step.name][place]), step.unit) for step in self.about}
        return Remark(self.code, self.text.format(**amounts), tuple(amounts.items()), (), self.breach == "incomplete")


def require(condition: Condition, text: Text, source: Clause, *, stops: bool = False, code: str = OWN) -> Rule:
    """Make a requirement that is always printed. If broken it fails the member, whatever the utilization."""
    return Rule(~condition, "broken", text, source, stops=stops, code=code)


def fail(
    condition: Condition,
    reason: Text,
    source: Clause | None = None,
    *,
    about: Sequence[Named] = (),
    stops: bool = False,
    code: str = OWN,
) -> Rule:
    """Where the condition holds, the member fails for this reason. Otherwise nothing is printed."""
    return Rule(condition, "fail", reason, source, about=about, stops=stops, code=code)


def scope(
    condition: Condition,
    reason: Text,
    source: Clause | None = None,
    *,
    about: Sequence[Named] = (),
    stops: bool = True,
    code: str = OWN,
) -> Rule:
    """Where the condition does not hold, the verdict is `not_applicable` for this reason."""
    return Rule(~condition, "not_applicable", reason, source, about=about, stops=stops, code=code)


def needs(
    condition: Condition,
    reason: Text,
    source: Clause | None = None,
    *,
    about: Sequence[Named] = (),
    code: str = OWN,
    worst_by: Named | None = None,
) -> Rule:
    """Where the condition does not hold, a required check lacks its data: the verdict is at best `incomplete`."""
    return Rule(~condition, "incomplete", reason, source, about=about, code=code, worst_by=worst_by)


def warn(
    condition: Condition | None,
    text: Text,
    source: Clause | None = None,
    *,
    about: Sequence[Named] = (),
    if_passing: bool = False,
    code: str = OWN,
    worst_by: Named | None = None,
) -> Rule:
    """Where the condition holds, a warning goes into the report, the summary and the JSON."""
    return Rule(condition, "warning", text, source, about=about, if_passing=if_passing, code=code, worst_by=worst_by)


def note(
    text: Text, source: Clause | None = None, *, when: Condition | None = None, about: Sequence[Named] = ()
) -> Rule:
    """Make a remark that is printed in the report, and reaches neither the summary nor the JSON."""
    return Rule(when, "note", text, source, about=about)


@node
class Tabulation(Node):
    """Steps that have a value in each row, tabulated. The first row of each `kind` is worked in full."""

    caption: Text
    shown: Sequence[Named]
    kind: Choice | None = None


@node
class Slot(Node):
    """The place of a figure or a table that the method makes for each member."""

    name: str


@node
class When(Node):
    """Items that apply only where the condition holds."""

    condition: Condition
    items: Sequence["Item"]

    def __post_init__(self) -> None:
        refuse_mismatch(str(self.condition), self.condition)


@node
class Section(Node):
    title: Text
    items: Sequence["Item"]


Item = Named | Rule | Tabulation | Slot | When | Section


@node
class Procedure(Node):
    """A calculation, as a list of what must be seen or tested. Each step brings in the steps that it uses."""

    id: str
    title: Text | None
    items: Sequence[Item]
    searches: Sequence[Search] = ()

    def frame(self, inputs: Mapping[str, Value], tables: Tables | None = None, count: int = 0) -> Frame:
        return Frame(inputs, tables, {search.variable: search for search in self.searches}, count)

    @cached_property
    def deciding(self) -> "Procedure":
        """This procedure cut down to the items that can change a verdict, for the search for reinforcement."""
        return replace(self, items=tuple(_deciding(self.items)))


def _deciding(items: Sequence[Item]) -> Iterator[Item]:
    for item in items:
        match item:
            case Section() | When() if inner := tuple(_deciding(item.items)):
                yield replace(item, items=inner)
            case Rule() if item.stops or item.breach not in ("warning", "note"):
                yield item
            case Check():
                yield item
