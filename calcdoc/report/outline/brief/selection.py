"""Chooses what the brief form prints of a result: its checks and rules, and the steps on which they depend."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcdoc.engine.operations import references
from calcdoc.engine.text import Amount, Symbol, symbol_of
from calcdoc.engine.trace import OPTION, Entry, Item, Result, RowTable, Statement, Working
from calcdoc.engine.units import dimension_of
from calcdoc.report.outline.brief import simplifying
from calcdoc.report.outline.brief.simplifying import reached, uses
from calcdoc.report.outline.steps import is_said_once

_MATERIAL_KEYS = ("concrete.", "steel.", "load.gamma_b1", "shear_reinforcement.class", "stirrups.class", OPTION)
_VERDICT_RULES = ("fail", "not_applicable", "incomplete")


class Brief(NamedTuple):
    """What is printed of one working."""

    working: Working
    whole: Mapping[str, Entry]  # as traced
    entries: Mapping[str, Entry]  # with their formulas shortened
    needed: set[str]
    zeros: list[Entry]  # that are named in one line, instead of being worked
    materials: set[str]  # those of `needed` that follow from the classes of the materials alone
    is_aside: bool  # it checks nothing, and no check depends on it

    def tables(self) -> Iterator[RowTable]:
        return (item for item in items_of(self.working) if isinstance(item, RowTable))


def items_of(working: Working) -> Iterator[Item]:
    return (item for part in working.parts for item in part.items)


def is_printed(statement: Statement) -> bool:
    """Return whether a statement stands in a brief chapter. A warning stands once, among the volume's remarks."""
    return statement.status != "warning" and not is_said_once(statement) and bool(statement.text.for_reviewer().en)


def briefs_of(result: Result) -> list[Brief]:
    checking = [any(entry.kind == "check" for entry in working.entries()) for working in result.workings]
    first = checking.index(True) if any(checking) else len(checking)
    return [_brief(working, place < first, any(checking)) for place, working in enumerate(result.workings)]


def _brief(working: Working, before_checks: bool, has_checks: bool) -> Brief:
    whole = {entry.name: entry for entry in working.entries()}
    statements = [item for item in items_of(working) if isinstance(item, Statement) and is_printed(item)]
    prepares = before_checks and not any(each.status in _VERDICT_RULES for each in statements)
    roots = {name for name, entry in whole.items() if entry.kind == "check"}
    if prepares:  # its lengths place the contours, and what it measures are the chosen bars, though no formula says so
        steps = filter(_is_step, whole.values())
        roots.update(each.name for each in steps if each.kind == "placed" or _is_length(each) or not has_checks)
    roots.update(name for each in statements for name in references(*each.facts))
    if not (prepares or roots or any(each.status != "note" for each in statements)):
        return Brief(working, whole, whole, set(), [], set(), True)
    roots.update(_mentioned(statements, whole), _placing(working, whole))
    zeros = simplifying.plain_zeros(whole)
    entries = {name: simplifying.without_zeros(each, zeros, whole) for name, each in whole.items()} if zeros else whole
    needed = reached(roots, entries, zeros)
    left_out = zeros & (roots | {name for each in needed - zeros for name in uses(whole[each])})
    materials = _materials(whole)
    readers = Counter(name for each in needed - zeros for name in set(uses(entries[each])))
    alone = {name for name in needed - roots - zeros - materials if readers[name] == 1 and _is_bare(entries[name])}
    entries = dict(entries)
    for name in whole:
        if name in needed:
            entries[name] = simplifying.folded(entries[name], entries, alone)
    needed = reached(roots, entries, zeros) - zeros
    return Brief(working, whole, entries, needed, _named_zeros(left_out, zeros, whole), materials & needed, False)


def _is_step(entry: Entry) -> bool:
    return entry.kind not in ("input", "default")


def _is_length(entry: Entry) -> bool:
    return dimension_of(entry.unit) == dimension_of("mm")


def _is_bare(entry: Entry) -> bool:
    """Return whether a step is a formula and nothing else, so that nothing is lost where it is written into another."""
    if entry.kind != "formula" or entry.term is None or entry.term[0] in simplifying.OVER_ROWS:
        return False
    return not (entry.row or entry.facts or entry.note)


def _mentioned(statements: list[Statement], entries: Mapping[str, Entry]) -> Iterator[str]:
    """Yield the steps whose symbols or values stand in the words of the statements."""
    pieces = [piece for each in statements for piece in each.text.for_reviewer().pieces("en")]
    symbols = {piece for piece in pieces if isinstance(piece, Symbol)}
    values = [piece.value for piece in pieces if isinstance(piece, Amount) and piece.value]
    for entry in entries.values() if symbols or values else ():
        if isinstance(entry.value, float) and _is_step(entry) and not entry.row:
            quoted = any(math.isclose(entry.value, value) for value in values)
            if quoted or (entry.symbol and symbol_of(entry.symbol) in symbols):
                yield entry.name


def _placing(working: Working, entries: Mapping[str, Entry]) -> Iterator[str]:
    """Yield the lengths that are worked just before a contour's table and that no formula reads: they place it."""
    read = {name for entry in entries.values() for name in uses(entry)}
    for part in working.parts:
        lengths: list[str] = []
        for item in part.items:
            if isinstance(item, RowTable):
                yield from lengths
            elif isinstance(item, Entry) and item.kind == "formula" and item.name not in read:
                lengths += [item.name] * _is_length(item)


def _materials(entries: Mapping[str, Entry]) -> set[str]:
    """Return the strengths and moduli that are read from a table by a material's class, or follow from such."""
    given = {name for name, entry in entries.items() if not _is_step(entry) and entry.key.startswith(_MATERIAL_KEYS)}
    found: set[str] = set()
    for name, entry in entries.items():
        if entry.kind not in ("lookup", "formula") or entry.row or entry.facts:
            continue
        read = set(uses(entry))
        from_class = entry.kind == "lookup" or read & found
        if from_class and read - found <= given and dimension_of(entry.unit) == dimension_of("MPa"):
            found.add(name)
    return found


def _named_zeros(left_out: set[str], zeros: set[str], entries: Mapping[str, Entry]) -> list[Entry]:
    """Return the zeros that printed formulas would have read, and those from which they come."""
    said = {name for name in zeros if (term := entries[name].term) is None or term[0] != "sum"}
    behind = reached(left_out, entries, entries.keys() - zeros) & said
    named = left_out | {name for name in behind if said.isdisjoint(uses(entries[name]))}
    return [entry for name, entry in entries.items() if name in named]
