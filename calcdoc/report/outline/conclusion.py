"""Builds the conclusion that opens the report: what was checked, what was found, and what was not checked."""

import re
from collections.abc import Iterator, Sequence

from calcdoc.engine.text import COMMA, SPACE, Amount, Text
from calcdoc.engine.trace import CONCLUSION, VERDICTS, Statement, Verdict
from calcdoc.model.kinds import KINDS, has_checks
from calcdoc.model.method_names import name_of
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.report import wording
from calcdoc.report.document import Document
from calcdoc.report.outline.naming import capital, named
from calcdoc.report.outline.remarks import Remarks
from calcdoc.report.outline.trail import lead_of

_TALLY: dict[Verdict, Text] = {
    "pass": Text("Pass: {n} of {all}.", "Прочность обеспечена: {n} из {all}."),
    "incomplete": Text("Not checked in full: {n} of {all} ({ids}).", "Проверено не полностью: {n} из {all} ({ids})."),
    "not_applicable": Text(
        "Outside the method's scope: {n} of {all} ({ids}).", "Вне области применения методики: {n} из {all} ({ids})."
    ),
    "fail": Text("FAIL: {n} of {all} ({ids}).", "Прочность НЕ ОБЕСПЕЧЕНА: {n} из {all} ({ids})."),
}
_OTHER_PAIRING = re.compile(r" \[x: [^\]]*\]$")  # marks a load tried with its moments swapped
_SUBJECTS = {
    "punching": Text("Punching is checked by {method}.", "Выполнен расчёт на продавливание по {method}."),
    "beam_shear": Text("Shear is checked by {method}.", "Выполнен расчёт на действие поперечных сил по {method}."),
}
_OTHER_SUBJECT = Text("{title}, by {method}.", "{title}: расчёт по {method}.")
_COUNTS = {
    "punching": Text("Joints: {n}.", "Число узлов: {n}."),
    "beam_shear": Text("Beams: {n}.", "Число балок: {n}."),
}
_OTHER_COUNT = Text("Members: {n}.", "Число элементов: {n}.")
_RESEARCH = Text("a method that is not normative ({it})", "ненормативной методике ({it})")
# What describes the structure, by the keys that may give it.
_FEATURES = (
    (Text("slab thickness {it}", "толщина плиты {it}"), ("slab.h",), "mm"),
    (Text("concrete {it}", "бетон класса {it}"), ("concrete.class",), ""),
    (Text("concrete with $R_bt$ = {it}", "бетон с $R_bt$ = {it}"), ("concrete.R_bt",), "MPa"),
    (Text("concrete with $f_ck$ = {it}", "бетон с $f_ck$ = {it}"), ("concrete.f_ck",), "MPa"),
    (
        Text("shear reinforcement {it}", "поперечная арматура класса {it}"),
        ("shear_reinforcement.class", "stirrups.class"),
        "",
    ),
)
_LISTED = 3  # values of one feature; more are given as a range


def add_conclusion(doc: Document, trace: Trace, remarks: Remarks, is_short: bool) -> None:
    """Add the conclusion. That of a short report leaves out what its chapters say on the next page."""
    doc.heading(1, Text("Conclusion", "Заключение"), "conclusion")
    checked = [member for member in trace.members if wording.is_judged(member)]
    if replaced := trace.heading.fields.get("replaces"):
        form = Text("This calculation replaces {it}.", "Настоящий расчёт выпущен взамен расчёта {it}.")
        doc.paragraph(form.format(it=replaced))
    groups: dict[tuple[str, str], list[MemberTrace]] = {}
    for member in (member for member in checked if not member.sheet):
        groups.setdefault((member.kind, member.results[0].method.id), []).append(member)
    for group in groups.values():
        doc.paragraph(SPACE.join(_subject(group, is_short)))
    if sheets := [member for member in trace.members if member.sheet and not member.is_prose]:
        titles = Text("; ", "; ").join(dict.fromkeys(member.results[0].method.title for member in sheets))
        doc.paragraph(Text("Calculation sheets: {it}.", "Расчётные листы: {it}.").format(it=titles))
    if trace.omitted:
        form = Text(
            "Members of the project that are not in this report: {n}.", "Элементов проекта, не вошедших в отчёт: {n}."
        )
        doc.paragraph(form.format(n=trace.omitted))
    if measured := sum(not has_checks(member.kind) for member in trace.members):
        form = Text(
            "Contours measured, with no check of strength: {n}.",
            "Контуров, для которых вычислена только геометрия: {n}.",
        )
        doc.paragraph(form.format(n=measured))
    for answer in dict.fromkeys(_answers(trace)):
        doc.paragraph(answer)
    for verdict in reversed(VERDICTS):
        if found := [member for member in checked if member.results[0].verdict == verdict]:
            tally = _TALLY[verdict].format(n=len(found), all=len(checked), ids=named(found))
            if len(checked) == 1:
                tally = capital(named(found)) + Text(": ", ": ") + wording.STATED_VERDICT[verdict] + Text(".", ".")
            doc.paragraph(tally, wording.TONE[verdict])
    rated = [member for member in checked if member.results[0].utilization is not None and not is_short]
    worst = max(rated, key=lambda member: member.results[0].utilization or 0.0, default=None)
    if findings := list(_findings(doc, checked, worst)):
        doc.paragraph(SPACE.join(findings), lead=lead_of(doc, worst, worst.results[0]) if worst else None)
    _add_reservations(doc, trace, remarks)


def _subject(members: Sequence[MemberTrace], is_short: bool) -> Iterator[Text]:
    kind, method = members[0].kind, members[0].results[0].method
    name = name_of(method) if method.normative else _RESEARCH.format(it=name_of(method))
    title = method.title if kind not in KINDS or KINDS[kind].is_custom else KINDS[kind].title
    yield _SUBJECTS.get(kind, _OTHER_SUBJECT).format(method=name, title=title)
    if not is_short:
        yield _COUNTS.get(kind, _OTHER_COUNT).format(n=len(members))
    counts = {sum(not _OTHER_PAIRING.search(load.name) for load in member.results[0].loads) for member in members}
    if (most := max(counts)) > 1 and not is_short:
        is_even = len(counts) == 1
        count = Text.verbatim(str(most)) if is_even else Text("up to {n}", "до {n}").format(n=most)
        yield Text("Loads on each: {n}.", "Число сочетаний нагрузок для каждого элемента: {n}.").format(n=count)
    features = [form.format(it=it) for form, keys, unit in _FEATURES if (it := _values(members, keys, unit))]
    if features:
        yield capital(Text("; ", "; ").join(features)) + Text(".", ".")


def _values(members: Sequence[MemberTrace], keys: Sequence[str], unit: str) -> Text | None:
    given = {member.given[key].value for member in members for key in keys if key in member.given}
    if not unit:
        return COMMA.join(Text.verbatim(word) for word in sorted(map(str, given))) if given else None
    if not (amounts := [Amount(float(value), unit) for value in sorted(map(float, given))]):
        return None
    if len(amounts) > _LISTED:
        return Text("{low} to {high}", "от {low} до {high}").format(low=amounts[0], high=amounts[-1])
    return COMMA.join(Text("{it}", "{it}").format(it=amount) for amount in amounts)


def _findings(doc: Document, checked: Sequence[MemberTrace], worst: MemberTrace | None) -> Iterator[Text]:
    if worst and (ratio := worst.results[0].utilization) is not None:
        form = Text("The highest utilization is {k} ({it}).", "Наибольший коэффициент использования {k} ({it}).")
        yield form.format(k=doc.style.ratio(ratio), it=named([worst]))
    passing = [(it, it.digest.bars) for it in checked if it.digest and it.results[0].verdict == "pass"]
    if needing := [member for member, bars in passing if bars and bars.is_needed]:
        yield Text(
            "These pass only with the shear reinforcement of the schedule: {it}.",
            "Прочность обеспечена только при установке поперечной арматуры по ведомости: {it}.",
        ).format(it=named(needing))
    if spare := [it for it, bars in passing if bars and not bars.is_needed and it.kind == "punching"]:
        yield Text(
            "These are checked with their given shear reinforcement, and also pass without it: {it}.",
            "Рассчитаны с заданной поперечной арматурой, но прочность обеспечена и без неё: {it}.",
        ).format(it=named(spare))


def _add_reservations(doc: Document, trace: Trace, remarks: Remarks) -> None:
    for group in remarks.places:
        doc.paragraph(wording.for_reviewer(group.worst.statement), "doubt")
        remarks.add_answers(doc, group)
    if any(plan.faults for plan in trace.plans):
        text = Text(
            "Parts of the drawing could not be read. They are marked on the plan.",
            "Часть чертежа не удалось прочитать. Эти места отмечены на плане.",
        )
        doc.paragraph(text, "doubt")
    if remarks.numbered:
        form = Text(
            "Read this conclusion with the chapter “Remarks” ({n} in all).",
            "Выводы следует читать вместе с разделом «Замечания» (всего замечаний: {n}).",
        )
        doc.paragraph(form.format(n=len(remarks.numbered)))


def _answers(trace: Trace) -> Iterator[Text]:
    """Yield the conclusions of studies that have no checks, such as that of the unit width."""
    workings = (working for member in trace.members for working in member.results[0].workings)
    for part in (part for working in workings for part in working.parts if part.title == CONCLUSION):
        yield from (wording.for_reviewer(item.text) for item in part.items if isinstance(item, Statement))
