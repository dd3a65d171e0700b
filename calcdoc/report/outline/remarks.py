"""Builds the chapter of remarks: each once, with its members, its worst figures and the engineer's answer."""

from collections.abc import Iterable, Mapping, Sequence

from calcdoc.engine.text import SPACE, Text
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.report import places, wording
from calcdoc.report.document import Document
from calcdoc.report.outline.naming import capital, named
from calcdoc.report.remark_groups import RemarkGroup, groups_of, remarks_of

_BLOCKS = Text(
    "Until this is settled, the strength is not shown.", "До устранения замечания прочность не подтверждена."
)
_ANSWER = Text("The engineer's answer: {reason}", "Ответ автора расчёта: {reason}")
_ANSWER_FOR = Text("The engineer's answer ({members}): {reason}", "Ответ автора расчёта ({members}): {reason}")


class Remarks:
    """The remarks that a reviewer reads. All are numbered but the unchecked places, which are in the conclusion."""

    def __init__(self, trace: Trace) -> None:
        self._members: Mapping[str, MemberTrace] = {member.id: member for member in trace.members}
        stated = [group for group in groups_of(trace) if wording.for_reviewer(group.worst.statement).en]
        self.places = [group for group in stated if group.code == places.NOT_CHECKED]
        self.numbered = [group for group in stated if group.code != places.NOT_CHECKED]
        self._numbers: dict[str, list[int]] = {}
        for number, group in enumerate(self.numbered, 1):
            for id in group.ids:
                self._numbers.setdefault(id, []).append(number)

    def pointer(self, member: MemberTrace) -> Text | None:
        """Return a sentence that sends the reader to a member's remarks, if it has any."""
        if not (numbers := self._numbers.get(member.id)):
            return None
        one, many = Text("See remark {n}.", "См. замечание {n}."), Text("See remarks {n}.", "См. замечания {n}.")
        return (many if numbers[1:] else one).format(n=", ".join(map(str, numbers)))

    def add_chapter(self, doc: Document) -> None:
        if self.numbered:
            doc.heading(1, Text("Remarks", "Замечания"), "notices")
        for number, group in enumerate(self.numbered, 1):
            doc.paragraph(Text.verbatim(f"{number}. ") + self._statement(group), "doubt" if group.blocks_pass else "")
            self.add_answers(doc, group)

    def add_answers(self, doc: Document, group: RemarkGroup) -> None:
        doc.listing(
            [
                (_ANSWER_FOR if ids else _ANSWER).format(members=self._named(ids), reason=reason)
                for reason, ids in group.answers
            ]
        )

    def _named(self, ids: Iterable[str]) -> Text:
        return named(self._members.get(id) or MemberTrace(id, "", {}, ()) for id in ids)

    def _statement(self, group: RemarkGroup) -> Text:
        worst = group.worst
        parts = [capital(self._named(group.ids)) + Text(".", ".")] if worst.member else []
        if worst.method:
            form = Text("The comparative check by {method}.", "Сравнительный расчёт: {method}.")
            parts.append(form.format(method=wording.method_name(worst.method)))
        parts.append(_sentence(wording.for_reviewer(worst.statement)))
        case = [self._named(worst.ids)] if group.varies and group.ids[1:] else []
        if isinstance(load := dict(worst.remark.arguments).get("load"), Text) and worst.remark.lead:
            case.append(Text("load {it}", "сочетание {it}").format(it=load))
        if case:
            form = Text("The worst case: {it}.", "Наихудший случай: {it}.")
            parts.append(form.format(it=Text(", ", ", ").join(case)))
        return SPACE.join([*parts, *([_BLOCKS] if group.blocks_pass else [])])


def _sentence(text: Text) -> Text:
    return Text(*(words if words.endswith((".", "!", "?")) else f"{words}." for words in (text.en, text.ru)))


def blocking(member: MemberTrace) -> Sequence[Text]:
    """Return the statements that must stand beside a member, since they say why its strength is not shown."""
    result = member.results[0]
    shown = (each for each in remarks_of(result) if each.blocks_pass or result.verdict == "not_applicable")
    return [_sentence(text) for each in shown if (text := wording.for_reviewer(each.text)).en]
