"""Shortens formulas without changing their values: leaves out terms that are zero, and folds mere restatements."""

from collections.abc import Collection, Iterable, Mapping

from calcdoc.engine.operations import COMPARISONS, Term, evaluate, references
from calcdoc.engine.records import replace
from calcdoc.engine.trace import Entry

OVER_ROWS = ("sum", "greatest", "least")
_KEEP_ZERO = ("div", "pow", "abs", "neg", "sqrt", "in", "as")  # zero where their first operand is
_SHORT = 2  # values in a formula that may be written into a sum


def uses(entry: Entry) -> tuple[str, ...]:
    """Return the names of the entries that an entry's formula, conditions and choices read."""
    return (*references(*entry.facts, entry.term), *entry.choices)


def value_of(term: Term, entries: Mapping[str, Entry]) -> float:
    return float(evaluate(term, lambda name: float(entries[name].value)))


def plain_zeros(entries: Mapping[str, Entry]) -> set[str]:
    """Return the values that are zero for want of a moment or by symmetry. One that a rule makes zero is not such."""
    zeros: set[str] = set()
    for entry in entries.values():
        if entry.row or type(entry.value) is not float or entry.value or entry.kind in ("check", "solved", "lookup"):
            continue
        if entry.term is None or (
            not entry.note
            and zeros.issuperset(references(*entry.facts))
            and (entry.term[0] == "sum" or _vanishes(entry.term, zeros, entries))
        ):
            zeros.add(entry.name)
    return zeros


def _vanishes(term: Term, zeros: Collection[str], entries: Mapping[str, Entry]) -> bool:
    operation = term[0]
    if operation == "ref":
        return term[1] in zeros
    if operation == "num":
        return not term[1]
    if operation in _KEEP_ZERO:
        return _vanishes(term[1], zeros, entries) and not value_of(term, entries)
    vanishing = [_vanishes(operand, zeros, entries) for operand in term[1:]]
    if operation in ("mul", "min"):
        return any(vanishing) and not value_of(term, entries)
    return operation in ("add", "sub", "max") and all(vanishing)


def without_zeros(entry: Entry, zeros: set[str], entries: Mapping[str, Entry]) -> Entry:
    """Return the entry without the addends that are zero."""

    def pruned(term: Term) -> Term:
        if zeros.isdisjoint(references(term)) or term[0] == "ref":
            return term
        if term[0] in ("in", "as"):
            return (term[0], pruned(term[1]), term[2])
        if term[0] in ("add", "sub") and _vanishes(term[2], zeros, entries):
            return pruned(term[1])
        if term[0] in ("add", "sub") and _vanishes(term[1], zeros, entries):
            return pruned(term[2]) if term[0] == "add" else ("neg", pruned(term[2]))
        return (term[0], *map(pruned, term[1:]))

    if entry.row or entry.term is None or (term := pruned(entry.term)) is entry.term:
        return entry
    return replace(entry, term=term)


def folded(entry: Entry, entries: Mapping[str, Entry], foldable: Collection[str]) -> Entry:
    """Write `foldable` steps into one that only repeats one of them, or only adds two short ones."""
    term = entry.term
    if entry.row or term is None or term[0] not in ("ref", "min", "max", "add"):
        return entry
    operands = [term] if term[0] == "ref" else term[1:]
    if not all(each[0] == "ref" and each[1] in foldable for each in operands):
        return entry
    steps = [entries[each[1]] for each in operands]
    if term[0] == "add":
        are_short = all(len(references(step.term)) <= _SHORT for step in steps)
        return replace(entry, term=("add", *(step.term for step in steps))) if are_short else entry
    if all(COMPARISONS["eq"](step.value, entry.value) for step in steps):
        return replace(entry, term=steps[0].term, source=entry.source or steps[0].source)
    return entry


def with_winning_rows(term: Term, entries: Mapping[str, Entry]) -> Term:
    """Return the term with only the winner left in each greatest or least over a table, which shows the rest."""
    if term[0] in ("ref", "num"):
        return term
    if term[0] in ("greatest", "least") and all(each[0] == "ref" for each in term[1:]):
        pick = max if term[0] == "greatest" else min
        return (term[0], pick(term[1:], key=lambda each: value_of(each, entries)))
    return (term[0], *(with_winning_rows(each, entries) if isinstance(each, tuple) else each for each in term[1:]))


def reached(roots: Iterable[str], entries: Mapping[str, Entry], ends: Collection[str] = ()) -> set[str]:
    """Return the roots and all that they depend on, without going on beyond the `ends`."""
    found: set[str] = set()
    waiting = list(roots)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += () if name in ends else uses(entries[name])
    return found
