"""Decides which values a brief chapter leaves to the chapter on the method, which states them for all members."""

from collections.abc import Iterable, Iterator

from calcdoc.engine.trace import LOAD, Entry
from calcdoc.report.outline.brief.selection import Brief
from calcdoc.report.outline.brief.simplifying import uses


def materials_of(briefs: Iterable[Brief]) -> dict[str, tuple[Entry, Brief]]:
    """Return the materials' strengths by name. Where one has another value later on, that is worked in its place."""
    found: dict[str, tuple[Entry, Brief]] = {}
    for brief in briefs:
        for name, entry in brief.whole.items():
            if name in brief.materials:
                found.setdefault(name, (entry, brief))
    return found


def strengths_used(briefs: Iterable[Brief]) -> set[str]:
    """Return the names of the materials' values that the other printed steps read."""
    return {
        name
        for brief in briefs
        for each in brief.needed - brief.materials
        for name in uses(brief.entries[each])
        if name in brief.materials
    }


def assumptions_of(briefs: Iterable[Brief]) -> Iterator[Entry]:
    """Yield the defaults that bear on the printed steps: the numbers that they read, and every word and switch."""
    for brief in briefs:
        for name, entry in () if brief.is_aside else brief.whole.items():
            is_assumed = entry.kind == "default" and not (entry.key.startswith(LOAD) and entry.value == 0)
            if is_assumed and (name in brief.needed or not isinstance(entry.value, float)):
                yield entry
