"""Lays out the difference between two revisions as a document, for a page or for the terminal."""

from collections.abc import Iterator, Sequence

from calcdoc.audit.diff.chains import Chains
from calcdoc.audit.diff.changes import Difference, MemberChange, ResultChange, StepChange, reworded
from calcdoc.audit.diff.inputs import InputChange, same
from calcdoc.audit.paper import blank_page
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import VERDICTS, Entry, Given, LoadRow, Result, file_key
from calcdoc.model.kinds import KINDS
from calcdoc.model.labels import is_key, label_of
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.document import Cell, Document, Row
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.outline.naming import capital, named
from calcdoc.report.style import DIGITS, NO_BREAK, Style
from calcdoc.version import VERSION

_OLD, _NEW = Text("Was", "Было"), Text("Now", "Стало")
_QUANTITY = Text("Quantity", "Величина")
_LOST = Text(
    "Adequate before the changes, and now: {members}.", "До изменений прочность была обеспечена, теперь: {members}."
)
_ADDED = Text("Among those added: {members}.", "Среди добавленных: {members}.")
_REMOVED = Text("Among those removed: {members}.", "Среди удалённых: {members}.")
_UNCHANGED_INPUTS = Text(
    "The inputs are the same, yet the results differ: the method has changed, or a report was edited. "
    "Run calcdoc verify on each report.",
    "Исходные данные те же, но результаты различаются: изменился метод или отчёт был отредактирован. "
    "Проверьте каждый отчёт командой calcdoc verify.",
)


def page_of(difference: Difference, names: tuple[str, str], style: Style) -> Document:
    language = style.language
    fields = [
        (title.plain(language), _described(name, trace.heading.fields, trace.version, style))
        for title, name, trace in zip((_OLD, _NEW), names, (difference.old, difference.new), strict=True)
    ]
    doc = blank_page(difference.new.heading, Text("Changes in the calculation", "Изменения в расчёте"), style, fields)
    _add_summary(doc, difference)
    chains = Chains(difference, style)
    for number, change in enumerate(difference.changed, 1):
        _add_member(doc, change, f"member-{number}", list(chains.of(change)))
    return doc


def _described(name: str, fields: dict[str, str], version: str, style: Style) -> str:
    revision = Text("revision {n}", "изм. {n}").format(n=fields.get("revision", "")).plain(style.language)
    parts = (name, fields.get("code"), "revision" in fields and revision, fields.get("date"))
    return ", ".join(part for part in (*parts, version != VERSION and f"calcdoc {version}") if part)


def _add_summary(doc: Document, difference: Difference) -> None:
    doc.heading(1, Text("Summary", "Сводка изменений"), "summary")
    changed, added, removed = difference.changed, difference.added, difference.removed
    if not difference:
        doc.paragraph(Text("No differences in inputs or results.", "Исходные данные и результаты совпадают."), "good")
        return
    flipped = [change for change in changed if len(set(change.verdicts)) > 1]
    if lost := [change.new for change in flipped if not change.verdicts[0]]:
        doc.paragraph(_LOST.format(members=_by_verdict(lost)), "bad")
    if failing := [member for member in added if member.results[0].verdict != "pass"]:
        doc.paragraph(_ADDED.format(members=_by_verdict(failing)), "bad")
    if dropped := [member for member in removed if member.results[0].verdict != "pass"]:
        doc.paragraph(_REMOVED.format(members=_by_verdict(dropped)), "doubt")
    tally = Text(
        "Members changed: {changed} (with another verdict: {flipped}); added: {added}; removed: {removed}; "
        "unchanged: {same}.",
        "Элементов изменено: {changed} (с другим результатом проверки: {flipped}); добавлено: {added}; "
        "удалено: {removed}; без изменений: {same}.",
    )
    rest = len(difference.new.members) - len(changed) - len(added)
    doc.paragraph(
        tally.format(changed=len(changed), flipped=len(flipped), added=len(added), removed=len(removed), same=rest)
    )
    rows = []
    for number, change in enumerate(changed, 1):
        old, new = change.verdicts
        what = Text("changed", "изменён") if old == new else Text("another verdict", "другой результат")
        name = doc.cell(change.new.id, link=f"member-{number}")
        rows.append(
            Row([name, doc.cell(what), _verdict(doc, change.old), _verdict(doc, change.new)], not old and new > 0)
        )
    none = _verdict(doc, None)
    rows += [Row([doc.cell(m.id), doc.cell(Text("added", "добавлен")), none, _verdict(doc, m)]) for m in added]
    rows += [Row([doc.cell(m.id), doc.cell(Text("removed", "удалён")), _verdict(doc, m), none]) for m in removed]
    caption = Text("Utilizations and verdicts", "Коэффициенты использования и результаты")
    doc.table(caption, (wording.MEMBER, Text("Change", "Изменение"), _OLD, _NEW), rows)


def _by_verdict(members: Sequence[MemberTrace]) -> Text:
    """Name members with their verdicts, the worst first, as in "joints 2, 12 – NOT ADEQUATE"."""
    return Text("; ", "; ").join(
        named(same) + Text(" – ", " — ") + wording.STATED_VERDICT[verdict]
        for verdict in reversed(VERDICTS)
        if (same := [member for member in members if member.results[0].verdict == verdict])
    )


def _verdict(doc: Document, member: MemberTrace | None) -> Cell:
    return _outcome(doc, member, member.results[0]) if member else doc.cell(wording.DASH)


def _outcome(doc: Document, member: MemberTrace, result: Result | LoadRow | None) -> Cell:
    if result is None:
        return doc.cell(wording.DASH)
    text = wording.stated_verdict(member, result.verdict)
    if result.utilization is not None:
        text = Text.verbatim(f"{doc.style.ratio(result.utilization)}; ") + text
    return doc.cell(text, tone=wording.TONE[result.verdict])


def _add_member(doc: Document, change: MemberChange, anchor: str, chains: Sequence[Text]) -> None:
    doc.heading(1, capital(named([change.new])), anchor)
    if change.unexplained:
        doc.paragraph(_UNCHANGED_INPUTS, "doubt")
    for chain in chains:
        doc.paragraph(Text("Through the sheets: {it}.", "По цепочке: {it}.").format(it=chain))
    rows = list(_method_rows(doc, change))
    titles = {
        file_key(entry.key, result.method.id): entry.title
        for member in (change.old, change.new)
        for result in member.results
        for working in result.workings
        for entry in working.entries()
        if entry.key
    }
    rows += [_input_row(doc, change.new.kind, each, titles) for each in change.inputs]
    for old, new in change.loads:
        if (load := old or new) and not (old and new):
            title = Text("Load {name}", "Сочетание {name}").format(name=load.name)
            rows.append(Row([doc.cell(title), *map(doc.cell, ("loads", _load(old), _load(new)))]))
    if rows:
        doc.table(Text("Inputs", "Исходные данные"), (_QUANTITY, Text("Key", "Ключ"), _OLD, _NEW), rows)
    if change.results:
        rows = [_result_row(doc, change, each) for each in change.results]
        head = (wording.METHOD, Text("Governing load", "Определяющее сочетание"), _OLD, _NEW)
        doc.table(Text("Results", "Результаты"), head, rows)
    elif change.inputs or change.loads:
        doc.paragraph(Text("The governing results are the same.", "Определяющие результаты не изменились."))
    if change.loads and max(len(member.results[0].loads) for member in (change.old, change.new)) > 1:
        rows = [
            Row([doc.cell(load.name), _outcome(doc, change.old, old), _outcome(doc, change.new, new)])
            for old, new in change.loads
            if (load := new or old)
        ]
        doc.table(Text("Results by load", "Результаты по сочетаниям"), (wording.LOAD, _OLD, _NEW), rows)
    for result in change.results:
        _add_steps(doc, result)


def _method_rows(doc: Document, change: MemberChange) -> Iterator[Row]:
    if len(set(change.methods)) > 1:
        yield Row([doc.cell(wording.METHOD), doc.cell("method"), *map(doc.cell, change.methods)])
    compared = [sorted(result.method.id for result in member.results[1:]) for member in (change.old, change.new)]
    if compared[0] != compared[1]:
        title = Text("Methods to compare", "Методы для сравнения")
        yield Row([doc.cell(title), doc.cell("compare"), *(doc.cell(", ".join(c) or wording.DASH) for c in compared)])


def _input_row(doc: Document, kind: str, change: InputChange, titles: dict[str, Text]) -> Row:
    title = titles.get(change.key, Text("", ""))
    if kind in KINDS and is_key(kind, change.key):
        parts = label_of(kind, change.key.replace("loads.", "loads.1.")).titles
        if change.load:
            parts = (Text("Load {name}", "Сочетание {name}").format(name=change.load), parts[-1])
        *tables, own = parts
        title = Text.verbatim(": ").join([*tables, own.lowered()])
        title = title if tables else own
    elif change.load:
        title = Text("Load {name}: {title}", "Сочетание {name}: {title}").format(name=change.load, title=title)
    old, new = (_given(given, doc.style) for given in (change.old, change.new))
    return Row([doc.cell(title), doc.cell(change.key), doc.cell(old), doc.cell(new)])


def _given(given: Given | None, style: Style) -> Text | str:
    if given and given.link:
        return f"{style.amount(Amount(float(given.value), given.link.unit))} {given.typed}"
    return given.typed.replace(" ", NO_BREAK) if given else Text("not given", "не задано")


def _load(load: LoadRow | None) -> str:
    return "; ".join(f"{key} = {given.typed}" for key, given in load.given.items()) if load else wording.DASH


def _result_row(doc: Document, member: MemberChange, change: ResultChange) -> Row:
    results = [result for result in (change.old, change.new) if result]
    first, *other = dict.fromkeys(result.load or wording.DASH for result in results)
    load = Text("{new} (was {old})", "{new} (было {old})").format(new=other[0], old=first) if other else first
    outcomes = (_outcome(doc, member.old, change.old), _outcome(doc, member.new, change.new))
    return Row([doc.cell(wording.method_id(results[-1].method)), doc.cell(load), *outcomes])


def _add_steps(doc: Document, change: ResultChange) -> None:
    if not change.new:
        return
    method = wording.method_id(change.new.method)
    for warning in change.raised:
        text = Text("New remark ({method}): {text}", "Новое замечание ({method}): {text}")
        doc.paragraph(text.format(method=method, text=warning), "doubt")
    for warning in change.cleared:
        text = Text("Former remark ({method}): {text}", "Прежнее замечание ({method}): {text}")
        doc.paragraph(text.format(method=method, text=warning))
    by_working: dict[Text | None, list[Row]] = {}
    in_tables = 0
    for step in change.steps:
        entry = step.new or step.old
        assert entry
        if entry.row:
            in_tables += 1
        else:
            by_working.setdefault(step.working, []).append(_step_row(doc, entry, step))
    for working, rows in by_working.items():
        caption = Text("Steps that moved, {method}", "Изменившиеся величины, {method}").format(method=method)
        head = (_QUANTITY, Text("Symbol", "Обозн."), _OLD, _NEW)
        doc.table(caption + Text.verbatim(". ") + working if working else caption, head, rows)
    if in_tables:
        text = Text(
            "Values that also changed in the tables of elements ({method}): {n}.",
            "Кроме того, изменилось значений в таблицах элементов ({method}): {n}.",
        )
        doc.paragraph(text.format(method=method, n=in_tables))


def _step_row(doc: Document, entry: Entry, step: StepChange) -> Row:
    title, digits = entry.title, DIGITS
    if step.old and step.new:
        if reworded(step.old, step.new):
            title += Text(" (by another formula)", " (по другой формуле)")
        while (
            digits < 12
            and not same(step.old.value, step.new.value)
            and _value(step.old, doc.style, digits) == _value(step.new, doc.style, digits)
        ):
            digits += 1
    values = (doc.cell(_value(each, doc.style, digits), numeric=True) for each in (step.old, step.new))
    return Row([doc.cell(title), doc.cell(symbol_text(entry.symbol)), *values])


def _value(entry: Entry | None, style: Style, digits: int) -> Text | str:
    if entry is None:
        return wording.DASH
    if isinstance(entry.value, str | bool):
        return entry.note or str(entry.value)
    if entry.kind == "check" and digits == DIGITS:
        return style.ratio(entry.value)
    return style.amount(Amount(entry.value, entry.unit), digits)
