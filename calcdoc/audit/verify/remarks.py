"""Checks that a trace's remarks agree with the warnings and notices that its report prints."""

from collections.abc import Iterator, Sequence

from calcdoc.audit.verify.findings import Finding, place, shown
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Result
from calcdoc.model.project_trace import MemberTrace, Trace

_UNMATCHED = Text(
    "the remarks and the printed warnings differ in {text}",
    "замечания и напечатанные предупреждения расходятся: {text}",
)
_REORDERED = Text("their order", "порядок")
_DROPPED = Text("the result lacks its member's remark {text}", "в результате нет замечания к элементу {text}")
_PASSED = Text("it passes despite the remark {text}", "проверка пройдена вопреки замечанию {text}")


def notice_findings(trace: Trace, same_version: bool) -> Iterator[Finding]:
    return _word_findings(Text("Notices", "Замечания к проекту"), trace.notices, trace.remarks, same_version)


def remark_findings(member: MemberTrace, result: Result, same_version: bool) -> Iterator[Finding]:
    """Yield what is wrong with a result's remarks. No method is needed for this."""
    where = place(member.id, result.method.id)
    yield from _word_findings(where, result.warnings, result.remarks, same_version)
    if result.verdict == "pass":
        for each in (*member.remarks, *result.remarks):
            if each.blocks_pass:
                yield Finding("edited", where, _PASSED.format(text=shown(each.text)))
    if result.loads:  # a compared method that refuses the member has none, and only its reason for a remark
        for each in member.remarks:
            if each not in result.remarks:
                yield Finding("edited", where, _DROPPED.format(text=shown(each.text)))


def _word_findings(
    where: Text, printed: Sequence[Text], remarks: Sequence[Remark], same_version: bool
) -> Iterator[Finding]:
    words = [each.text for each in remarks]
    if (remarks or same_version) and words != list(printed):  # up to 0.2.0 a trace has the words alone
        odd = next((shown(it) for it in (*words, *printed) if (it in words) != (it in printed)), _REORDERED)
        yield Finding("edited", where, _UNMATCHED.format(text=odd))
