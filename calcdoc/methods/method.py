"""What a method is: its procedures, and a plan that says on which contours they are tried."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import and_, or_
from typing import Any, TypeVar, TypeVarTuple

from msgspec import Struct, field

from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.expression import Either, Junction, Tree
from calcdoc.engine.figures import Figure
from calcdoc.engine.frame import Frame, Tables
from calcdoc.engine.judging import FAIL, Outcome
from calcdoc.engine.nodes import AnyNode, Node, walk
from calcdoc.engine.operations import Value
from calcdoc.engine.procedure import Procedure, Rule, When
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.sources import Clause, Source
from calcdoc.engine.steps import Choice, Input, IsGiven, Named, Read, Step
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import OPTION
from calcdoc.engine.tracing import FigureMaker
from calcdoc.geometry.shapes import Element, Placement, Point
from calcdoc.methods.amendments import Amendments, Swaps
from calcdoc.methods.head_scope import head_refusal
from calcdoc.methods.schedule import Column

Cached = TypeVar("Cached")
Arguments = TypeVarTuple("Arguments")


class Candidate(Struct, frozen=True):
    """A procedure to work under every load. Of those with one procedure the worst is printed, and the rest listed."""

    procedure: Procedure
    inputs: Mapping[str, float | str] = field(default_factory=dict)  # found by the plan, not given by the user
    tables: Tables = field(default_factory=dict)
    figure_makers: Mapping[str, FigureMaker] = field(default_factory=dict)  # by the names of the procedure's slots
    label: Text | None = None  # tells it from its rivals
    listed: Sequence[tuple[Text, Amount]] = ()  # more columns for the list of rivals
    dropped: Text | None = None  # why it is only listed, and not worked
    lines: Sequence[Element] = ()  # its contour, to be drawn over those of other methods
    outer: Sequence[Element] = ()  # the contour beyond the bars, if the same procedure checks that too
    edges: frozenset[str] = frozenset()  # the names of the free edges to which those two are open
    is_cut: bool = False  # openings take a part of its contour
    bars: Callable[[], Sequence[Point]] = tuple  # places the shear bars, when they are asked for
    placement: Placement = Placement()  # brings all these from the candidate's axes into the project's
    imagined: bool = False  # it is a lower bound and no real contour, so it is left out unless it is the worst
    peak: Named | None = None  # it is printed for the load at which this step is greatest, not for the governing one
    remarks: Sequence[Remark] = ()  # made by the plan, of the member as a whole
    hidden: frozenset[str] = frozenset()  # keys of the member that do not hold for it, as where a head is its support

    def over(self, given: Mapping[str, Value]) -> dict[str, Value]:
        """Return the member's inputs as this candidate has them."""
        shown = {key: each for key, each in given.items() if key not in self.hidden} if self.hidden else given
        return {**shown, **self.inputs}


class PlanReads(Struct):
    """What a plan has asked of a member. A spreadsheet cannot follow a change of these."""

    values: set[Tree] = field(default_factory=set)
    has_tried_loads: bool = False  # its candidates depend on the verdicts of a trial


class Job(Struct, frozen=True, dict=True):
    """One member as a method's plan sees it: its inputs and that method's options, without the loads."""

    member: Any
    inputs: Mapping[str, Value]
    load_keys: frozenset[str]  # those that any of its loads gives
    # Works candidates under all the loads, for their verdicts alone. What shapes the candidates asks `fails` instead.
    judge: Callable[[Sequence[Candidate]], Outcome]
    chosen: Mapping[str, float | str] = field(default_factory=dict)  # by the plan, over the user's inputs
    amendments: Amendments | None = None
    _cache: dict[Hashable, Any] = field(default_factory=dict)
    reads: PlanReads = field(default_factory=PlanReads)

    @cached_property
    def frame(self) -> Frame:
        return Frame({**self.inputs, **self.chosen})

    def __getitem__(self, step: Tree) -> Value:
        """Return the value of a step or a condition that does not depend on the load."""
        self.reads.values.add(own := self.own(step))
        return self.frame[own]

    def fails(self, candidates: Sequence[Candidate]) -> bool:
        """Return whether any load fails these candidates, for a plan whose own candidates depend on that."""
        self.reads.has_tried_loads = True
        return FAIL in self.judge(candidates).verdict

    def with_inputs(self, values: Mapping[str, float | str]) -> "Job":
        return replace(self, chosen={**self.chosen, **values})

    def candidate(
        self, procedure: Procedure, inputs: Mapping[str, float | str] | None = None, **rest: Any
    ) -> Candidate:
        return Candidate(self.own(procedure), {**self.chosen, **(inputs or {})}, **rest)

    def own(self, declared: AnyNode) -> AnyNode:
        """Return a declaration as this method has it, which may be one that amends another."""
        return self.amendments(declared) if self.amendments else declared

    def cached(self, make: Callable[[*Arguments], Cached], *arguments: *Arguments) -> Cached:
        """Call a function of geometry once for the same arguments, whatever layouts of bars are tried."""
        if (key := (make, *arguments)) not in self._cache:
            self._cache[key] = make(*arguments)
        kept: Cached = self._cache[key]
        return kept


Planner = Callable[[Job], Sequence[Candidate]]


@dataclass(frozen=True, eq=False)
class Method:
    id: str
    kind: str  # of the members that it checks
    title: Text
    source: Source
    normative: bool
    procedures: Sequence[Procedure]  # all that `plan` may use, in the order of the report
    plan: Planner | None = None  # by default, each procedure once
    convention: Figure | None = None  # shows the signs of its loads; drawn once in a report
    omits: Sequence[tuple[Clause, Text]] = ()  # what its source has on the subject, and the method does not check
    amendments: Amendments | None = None
    schedule: Sequence[Column] = ()  # by default, the load and the terms of the governing check
    refusal: Callable[[MissingInput | StepError], Text] | None = None  # words a step with no value, in a sheet

    def candidates(self, job: Job) -> Sequence[Candidate]:
        if refusal := head_refusal(job.member, job.inputs, lambda: self.keyed):
            return [Candidate(refusal)]
        if not self.plan:
            return [Candidate(procedure) for procedure in self.procedures]
        return self.plan(replace(job, amendments=self.amendments))

    def amended(
        self, id: str, title: Text, source: Source, swaps: Swaps, within: Mapping[Procedure, Swaps] | None = None
    ) -> "Method":
        """Return a research method that is this one with some steps replaced, in its plan too."""
        if self.amendments:
            raise ValueError(f"{self.id} amends another method itself: amend that one")
        own = Amendments(self.procedures, swaps, within or {})
        procedures = tuple(map(own, self.procedures))
        return replace(self, id=id, title=title, source=source, normative=False, procedures=procedures, amendments=own)

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """The declarations that the method's procedures use."""
        return tuple(dict.fromkeys(node for procedure in self.procedures for node in walk(procedure)))

    @cached_property
    def keyed(self) -> dict[str, Read | Step]:
        """The inputs and choices that the method reads, by key."""
        return {node.key: node for node in self.nodes if isinstance(node, Read | Step) and node.key and not node.table}

    @cached_property
    def required(self) -> tuple[str, ...]:
        """The keys that every member needs, whichever cases it takes."""
        bits = {key: 1 << place for place, key in enumerate(self.keyed)}  # sets would be quadratic in a long chain
        needs: dict[Node, int] = {}
        for node in self.nodes:
            needs[node] = _needs(node, needs, bits)
        asked = {key for node in self.nodes if isinstance(node, IsGiven) for key in node.keys}
        always = reduce(or_, (needs[procedure] for procedure in self.procedures), 0)
        return tuple(key for key, bit in bits.items() if always & bit and key not in asked)

    @cached_property
    def options(self) -> dict[str, Input | Choice]:
        # A choice comes after the number that may stand for it, and so is the one kept.
        read = (node for node in self.nodes if isinstance(node, Input | Choice))
        return {node.key.removeprefix(OPTION): node for node in read if node.key.startswith(OPTION)}


def _needs(node: Node, known: Mapping[Node, int], bits: Mapping[str, int]) -> int:
    """Return the keys without which a node can never be worked. `known` has those of the nodes it refers to."""
    match node:
        case Read():
            return bits.get(node.key, 0) if node.fallback() is None else 0
        case Step() if node.key:
            return 0
        case Step():
            first = node.cases[0].condition
            formulas = reduce(and_, (known.get(case.expr, 0) for case in node.cases))
            return formulas if first is None else formulas | known[first]
        case Junction():
            return known[node.first]
        case Either() | When():
            return known[node.condition]
        case Rule():
            return 0 if node.breached is None else known[node.breached]
    links = (each for link in node._links().values() for each in (link if isinstance(link, tuple | list) else [link]))
    return reduce(or_, (known[link] for link in links if isinstance(link, Node)), 0)
