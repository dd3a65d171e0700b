"""The words for verdicts and methods that the report and the terminal share."""

from collections.abc import Iterator

from calcdoc.engine.text import Text, by_reader
from calcdoc.engine.trace import MethodInfo, Result, Verdict
from calcdoc.model.kinds import has_checks
from calcdoc.model.method_names import id_or_name, name_of
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report.document import Tone

VERDICT: dict[Verdict, Text] = {
    "pass": Text("passes", "проходит"),
    "fail": Text("FAILS", "НЕ ПРОХОДИТ"),
    "not_applicable": Text("not applicable", "метод неприменим"),
    "incomplete": Text("incomplete", "проверка неполная"),
}
# What a document says in their place.
STATED_VERDICT: dict[Verdict, Text] = {
    "pass": Text("adequate", "прочность обеспечена"),
    "fail": Text("NOT ADEQUATE", "прочность НЕ ОБЕСПЕЧЕНА"),
    "not_applicable": Text("method not applicable", "методика неприменима"),
    "incomplete": Text("check incomplete", "проверка не завершена"),
}
NOT_CHECKED = Text("not checked", "расчёт не выполнен")  # of a member that has a fault, and so no result
EVERY_VERDICT = (*VERDICT.values(), *STATED_VERDICT.values())
TONE: dict[Verdict, Tone] = {"pass": "good", "fail": "bad", "not_applicable": "doubt", "incomplete": "doubt"}

MEMBER = Text("Member", "Элемент")
METHOD = Text("Method", "Метод")
LOAD = Text("Load", "Сочетание")
UTILIZATION = Text("Utilization", "Коэфф. использования")
RESULT = Text("Verdict", "Результат")
SUMMARY_HEAD = (MEMBER, METHOD, LOAD, UTILIZATION, RESULT)
NOTES = Text("Engineer's notes", "Пояснения автора расчёта")
DASH = "—"
_METHODS_DISAGREE = by_reader(
    engineer=Text(
        "It passes by {first}, but fails by {other}.", "По методу {first} проходит, но по методу {other} — нет."
    ),
    reviewer=Text(
        "The strength is adequate by {first}, but not in the comparative check by {other}.",
        "Прочность обеспечена по {first}, но не обеспечена в сравнительном расчёте: {other}.",
    ),
)


def method_id(method: MethodInfo) -> Text:
    return method.marked(Text.verbatim(method.id))


def method_name(method: MethodInfo) -> Text:
    """Return the name by which a reviewer knows a method, such as "SP 63.13330.2018", marked if not normative."""
    return method.marked(name_of(method))


def for_reviewer(text: Text) -> Text:
    """Return the statement of a remark, note or reason, without the advice. It is empty if the text is all advice."""
    return text.for_reviewer()


def method_title(method: MethodInfo) -> Text:
    return method.marked(method.title)


def is_judged(member: MemberTrace) -> bool:
    """Return whether a member passes or fails. A contour, or a sheet that checks nothing, is only calculated."""
    first = member.results[0]
    return has_checks(member.kind) and not (member.sheet and first.verdict == "pass" and first.utilization is None)


def verdict_of(member: MemberTrace, verdict: Verdict) -> Text:
    """Return the word for a member's verdict. A contour is only measured, so it is not said to pass."""
    return VERDICT[verdict] if is_judged(member) else Text("calculated", "вычислено")


def stated_verdict(member: MemberTrace, verdict: Verdict) -> Text:
    """Return a member's verdict in the words of a document."""
    return STATED_VERDICT[verdict] if is_judged(member) else verdict_of(member, verdict)


def disagreement(first: Result, compared: Result) -> Text | None:
    """Return a warning if a member passes by its own method and fails by a compared one."""
    if (first.verdict, compared.verdict) != ("pass", "fail"):
        return None
    other = compared.method.marked(id_or_name(compared.method))
    return _METHODS_DISAGREE.format(first=id_or_name(first.method), other=other)


def remarks(member: MemberTrace) -> Iterator[Text]:
    """Yield the warnings that must be read with a member's verdict."""
    first, *compared = member.results
    yield from first.warnings
    for result in compared:
        name = result.method.marked(id_or_name(result.method))
        if text := disagreement(first, result):
            yield text
        for warning in result.warnings:
            if warning not in first.warnings:
                yield Text("{method}: {warning}", "{method}: {warning}").format(method=name, warning=warning)
