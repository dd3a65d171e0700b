"""Names members in the report's prose. A mark may be a number, so it never stands without its noun."""

import re
from collections.abc import Iterable, Sequence

from calcdoc.engine.text import COMMA, Text
from calcdoc.model.project_trace import MemberTrace, Trace

_MEMBER = (Text("member", "элемент"), Text("members", "элементы"))
_NOUNS = {
    "punching": (Text("joint", "узел"), Text("joints", "узлы")),
    "beam_shear": (Text("beam", "балка"), Text("beams", "балки")),
    "contour": (Text("contour", "контур"), Text("contours", "контуры")),
}
_ON_STOREYS = Text("{marks} (storeys {levels})", "{marks} (этажи {levels})")
_RUN = 3  # storeys, from which they are named together


def capital(text: Text) -> Text:
    return Text(*(words[:1].upper() + words[1:] for words in (text.en, text.ru)))


def by_mark(id: str) -> list[str | int]:
    """Return a key that sorts К-2 before К-10."""
    return [int(part) if place % 2 else part for place, part in enumerate(re.split(r"([0-9]+)", id))]


def in_order(trace: Trace) -> Sequence[MemberTrace]:
    """Return the members as the project lists them; by mark where they come from a drawing, which has no order."""
    return sorted(trace.members, key=lambda member: by_mark(member.id)) if trace.plans else trace.members


def named(members: Iterable[MemberTrace]) -> Text:
    """Name members as in "joints 2, 12; beam B-1"."""
    by_noun: dict[tuple[Text, Text], list[MemberTrace]] = {}
    for member in members:
        by_noun.setdefault(_NOUNS.get(member.kind, _MEMBER), []).append(member)
    return Text("; ", "; ").join(
        nouns[len(own) > 1] + Text.verbatim(" ") + _listed(own) for nouns, own in by_noun.items()
    )


def _listed(members: Sequence[MemberTrace]) -> Text:
    """List ids. The marks that repeat on several storeys follow, as in "4/В, 5/В (storeys 2–9)"."""
    by_marks: dict[str, list[MemberTrace]] = {}
    for member in members:
        by_marks.setdefault(member.mark if member.level else "", []).append(member)
    ids, by_levels = [], dict[str, list[str]]()
    for mark, same in sorted(by_marks.items(), key=lambda pair: by_mark(pair[0])):
        if mark and len(same) >= _RUN:
            by_levels.setdefault(levels_named([member.level for member in same]), []).append(mark)
        else:
            ids += [member.id for member in same]
    parts = [COMMA.join(map(Text.verbatim, sorted(ids, key=by_mark)))] if ids else []
    parts += (_ON_STOREYS.format(marks=", ".join(marks), levels=levels) for levels, marks in by_levels.items())
    return Text("; ", "; ").join(parts)


def _next(level: str) -> str | None:
    """Return the name of the storey after one such as "7", "09" or "Story3"; None if it has no such number."""
    found = re.fullmatch(r"([^0-9+−-]*)([0-9]+)([^0-9]*)", level)
    return f"{found[1]}{int(found[2]) + 1:0{len(found[2])}}{found[3]}" if found else None


def levels_named(levels: Iterable[str]) -> str:
    """List storeys, with a run of numbers as a range: "2–9, 11, Roof"."""
    runs: list[list[str]] = []
    for level in sorted(set(levels), key=by_mark):
        if runs and level == _next(runs[-1][-1]):
            runs[-1].append(level)
        else:
            runs.append([level])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) >= _RUN else ", ".join(run) for run in runs)
