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
    by_noun: dict[tuple[Text, Text], list[str]] = {}
    for member in members:
        by_noun.setdefault(_NOUNS.get(member.kind, _MEMBER), []).append(member.id)
    return Text("; ", "; ").join(
        nouns[len(ids) > 1] + Text.verbatim(" ") + COMMA.join(map(Text.verbatim, sorted(ids, key=by_mark)))
        for nouns, ids in by_noun.items()
    )
