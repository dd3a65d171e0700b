"""The words for verdicts and methods that the report and the terminal share."""

from collections.abc import Iterator

from calcdoc.engine.text import Text
from calcdoc.engine.trace import MethodInfo, Verdict
from calcdoc.model.kinds import has_checks
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report.document import Tone

VERDICT: dict[Verdict, Text] = {
    "pass": Text("passes", "проходит"),
    "fail": Text("FAILS", "НЕ ПРОХОДИТ"),
    "not_applicable": Text("not applicable", "метод неприменим"),
    "incomplete": Text("incomplete", "проверка неполная"),
}
TONE: dict[Verdict, Tone] = {"pass": "good", "fail": "bad", "not_applicable": "doubt", "incomplete": "doubt"}

MEMBER = Text("Member", "Элемент")
METHOD = Text("Method", "Метод")
LOAD = Text("Load", "Сочетание")
UTILIZATION = Text("Utilization", "Коэфф. использования")
RESULT = Text("Verdict", "Результат")
SUMMARY_HEAD = (MEMBER, METHOD, LOAD, UTILIZATION, RESULT)
NOTES = Text("Engineer's notes", "Пояснения автора расчёта")
DASH = "—"


def method_id(method: MethodInfo) -> Text:
    return method.marked(Text.verbatim(method.id))


def method_title(method: MethodInfo) -> Text:
    return method.marked(method.title)


def verdict_of(member: MemberTrace, verdict: Verdict) -> Text:
    """Return the word for a member's verdict. A contour is only measured, so it is not said to pass."""
    return VERDICT[verdict] if has_checks(member.kind) else Text("calculated", "вычислено")


def remarks(member: MemberTrace) -> Iterator[Text]:
    """Yield the warnings that must be read with a member's verdict."""
    first, *compared = member.results
    yield from first.warnings
    for result in compared:
        name = method_id(result.method)
        if result.verdict == "fail" and first.verdict == "pass":
            form = Text(
                "It passes by {first}, but fails by {other}.", "По методу {first} проходит, но по методу {other} — нет."
            )
            yield form.format(first=first.method.id, other=name)
        for warning in result.warnings:
            if warning not in first.warnings:
                yield Text("{method}: {warning}", "{method}: {warning}").format(method=name, warning=warning)
