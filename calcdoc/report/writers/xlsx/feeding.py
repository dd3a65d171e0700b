"""Finds the calculation sheets that a member takes values from. Worksheets do not pass values to each other."""

from collections.abc import Iterable, Mapping

from calcdoc.model.project_trace import MemberTrace
from calcdoc.model.spelling import identity


def feeding_sheets(member: MemberTrace, typed: Iterable[str], sheets: Mapping[str, MemberTrace]) -> set[str]:
    """Return the ids of the sheets that it names, and of those that they name. `typed` has its loads' formulas.

    It goes by the words alone, so it may find one too many, which only costs a recalculation.
    """
    found: set[str] = set()
    waiting = [[*typed, *_formulas(member)]]
    while waiting:
        text = identity(" ".join(waiting.pop()).replace("'", ""))
        named = [id for id in sheets if id not in found and identity(id.replace("'", "") + ".") in text]
        found.update(named)
        waiting += (_formulas(sheets[id]) for id in named)
    return found - {member.id}


def _formulas(member: MemberTrace) -> list[str]:
    own = [given.typed for given in member.given.values() if given.typed.startswith("=")]
    return [*own, *(member.sheet.lines if member.sheet else ())]
