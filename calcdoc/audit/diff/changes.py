"""Finds what differs between two traces."""

from collections.abc import Iterator
from dataclasses import dataclass

from calcdoc.audit.diff.inputs import InputChange, Inputs, Pair, same
from calcdoc.engine.operations import Term
from calcdoc.engine.text import Text
from calcdoc.engine.trace import VERDICTS, Entry, LoadRow, Result
from calcdoc.model.project_trace import OWN_SHEET, MemberTrace, Trace
from calcdoc.model.spelling import identity


@dataclass(frozen=True)
class StepChange:
    working: Text | None
    old: Entry | None
    new: Entry | None


@dataclass(frozen=True)
class ResultChange:
    """The change in a member's result by one method, which either revision may lack."""

    old: Result | None
    new: Result | None
    steps: tuple[StepChange, ...] = ()
    raised: tuple[Text, ...] = ()  # warnings
    cleared: tuple[Text, ...] = ()


@dataclass(frozen=True)
class MemberChange:
    old: MemberTrace
    new: MemberTrace
    inputs: list[InputChange]
    loads: list[Pair]  # added, removed, or with another utilization or verdict
    results: list[ResultChange]

    @property
    def verdicts(self) -> tuple[int, int]:
        """Return the places in VERDICTS of the member's old and new verdicts."""
        return VERDICTS.index(self.old.results[0].verdict), VERDICTS.index(self.new.results[0].verdict)

    @property
    def methods(self) -> tuple[str, str]:
        return self.old.results[0].method.id, self.new.results[0].method.id

    @property
    def unexplained(self) -> bool:
        """Return whether results differ although all that the user gave is the same."""
        pairs = [*self.loads, *((result.old, result.new) for result in self.results)]
        is_own_sheet = self.old.sheet != self.new.sheet and self.methods[1] == OWN_SHEET
        remarks = [[it for it in member.remarks if it.code == "sheet-not-passing"] for member in (self.old, self.new)]
        if is_own_sheet or remarks[0] != remarks[1]:
            return False
        return not self.inputs and len(set(self.methods)) == 1 and all(old and new for old, new in pairs)


@dataclass(frozen=True)
class Difference:
    old: Trace
    new: Trace
    added: list[MemberTrace]
    removed: list[MemberTrace]
    changed: list[MemberChange]  # those that ceased to pass, other flips, then the rest

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.changed)


def compare(old: Trace, new: Trace) -> Difference:
    left = {(member.kind, identity(member.id)): member for member in old.members}
    added, changed = [], []
    for member in new.members:
        if (before := left.pop((member.kind, identity(member.id)), None)) is None:
            added.append(member)
        elif change := _member(before, member):
            changed.append(change)
    return Difference(old, new, added, list(left.values()), sorted(changed, key=_urgency))


def _urgency(change: MemberChange) -> int:
    old, new = change.verdicts
    return 3 if old == new else 0 if not old else 1 if new > old else 2


def _member(old: MemberTrace, new: MemberTrace) -> MemberChange | None:
    given = Inputs(old, new)
    inputs = list(given.changes())
    loads = [(a, b) for a, b in given.loads if not (a and b and _same_outcome(a, b))]
    edited = bool(inputs or loads)
    partners = {b.name: a.name for a, b in given.loads if a and b}
    in_order = [load.name for load in old.results[0].loads] == [*partners.values()] == [*partners]
    same_keys = _same_keys(old, new, given.loads)
    left = {result.method.id: result for result in old.results}
    results = []
    for after in new.results:
        if (before := left.pop(after.method.id, None)) is None:
            results.append(ResultChange(None, after))
            continue
        moved = not _same_outcome(before, after)
        # Of loads that tie, the first governs; and a warning has the numbers of the first load that raises it.
        comparable = edited or moved or partners.get(after.load or "") == before.load
        steps = tuple(_steps(before, after)) if comparable and old.worked and new.worked else ()
        if not (edited or moved or same_keys):
            steps = tuple(step for step in steps if step.old and step.new and not same(step.old.value, step.new.value))
        raised, cleared = _only(after, before), _only(before, after)
        if not (edited or moved or (in_order and same_keys)):
            raised = cleared = ()
        if moved or steps or raised or cleared:
            results.append(ResultChange(before, after, steps, raised, cleared))
    results += [ResultChange(before, None) for before in left.values()]
    change = MemberChange(old, new, inputs, loads, results)
    return change if edited or results or len(set(change.methods)) > 1 else None


def _same_keys(old: MemberTrace, new: MemberTrace, loads: list[Pair]) -> bool:
    """Return whether both revisions give the same keys. If not, with equal inputs, a default was written out, which may
    bring in a step or a remark but moves nothing."""
    options = [{(id, name) for id, each in member.options.items() for name in each} for member in (old, new)]
    return (
        old.given.keys() == new.given.keys()
        and options[0] == options[1]
        and all(a.given.keys() == b.given.keys() for a, b in loads if a and b)
    )


def _same_outcome(old: Result | LoadRow, new: Result | LoadRow) -> bool:
    return old.verdict == new.verdict and same(old.utilization, new.utilization)


def _only(one: Result, other: Result) -> tuple[Text, ...]:
    known = {warning.plain("en") for warning in other.warnings}
    return tuple(warning for warning in one.warnings if warning.plain("en") not in known)


def _steps(old: Result, new: Result) -> Iterator[StepChange]:
    """Yield the changed steps in the order of working; one that moves alike in several workings comes once."""
    left, right = (
        {(working.id, entry.name): (working.title, entry) for working in result.workings for entry in working.entries()}
        for result in (old, new)
    )
    told = set()
    for key in {**right, **left}:
        before, after = (side[key][1] if key in side else None for side in (left, right))
        read = all(entry.kind in ("input", "default") for entry in (before, after) if entry)
        if read and not (before and after and before.kind == after.kind == "default"):
            continue  # it is among the inputs, unless the program's own default has changed
        if before and after and same(before.value, after.value) and not reworded(before, after):
            continue
        if (mark := (key[1], before and before.value, after and after.value)) not in told:
            told.add(mark)
            yield StepChange((right.get(key) or left[key])[0], before, after)


def reworded(old: Entry, new: Entry) -> bool:
    """Return whether the step has another formula."""
    return bool(old.term and new.term and not _same_term(old.term, new.term))


def _same_term(old: Term, new: Term) -> bool:
    return len(old) == len(new) and all(
        _same_term(a, b) if isinstance(a, tuple) and isinstance(b, tuple) else same(a, b)
        for a, b in zip(old, new, strict=True)
    )
