"""Builds the chapter of a calculation sheet, which is printed whole and in its written order."""

from collections.abc import Iterator

from calcdoc.engine import trace
from calcdoc.engine.prose import ProseHeading, ProseItem
from calcdoc.engine.records import replace
from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import LOAD, Entry, Result, Statement, Verdict, Working
from calcdoc.model.kinds import KINDS
from calcdoc.model.links import IN_TEXT, is_formula
from calcdoc.model.project_trace import MemberTrace, SheetText
from calcdoc.report import wording
from calcdoc.report.document import Document, Line
from calcdoc.report.formulas import compose
from calcdoc.report.outline import inputs
from calcdoc.report.outline.links import add_links
from calcdoc.report.outline.prose import add_prose
from calcdoc.report.outline.remarks import blocking
from calcdoc.report.outline.steps import LISTED_ELSEWHERE, Printer
from calcdoc.report.outline.trail import lead_of

_CONCLUSIONS: dict[Verdict, Text] = {
    "pass": Text("All the checks are satisfied.", "Все проверки выполнены."),
    "fail": Text("The checks are NOT SATISFIED.", "Условия проверок НЕ ВЫПОЛНЕНЫ."),
    "not_applicable": Text(
        "This case is outside the sheet's scope, and the rest of it was not worked.",
        "Случай вне области применения расчёта; оставшаяся часть листа не вычислялась.",
    ),
    "incomplete": Text("The check is incomplete.", "Проверка не завершена."),
}


def add_sheet(doc: Document, member: MemberTrace, anchor: str) -> None:
    assert member.sheet
    result = member.results[0]
    is_titled = result.method.title != Text.verbatim(member.sheet.file)
    title = KINDS[member.kind].chapter.format(title=result.method.title, id=member.id)
    title = result.method.title if member.sheet.is_prose else title
    doc.heading(1, title if is_titled else Text.verbatim(member.id), anchor)
    if member.notes:
        doc.notes(member.notes)
    if len(result.loads) > 1:
        inputs.add_loads(doc, member, anchor)
        text = Text("The working is for the governing load, {it}.", "Расчёт дан для определяющего сочетания: {it}.")
        doc.paragraph(text.format(it=result.load or ""))
    if not member.sheet.is_prose:
        add_links(doc, member, anchor)
    _add_working(doc, member, result, _SheetPrinter(doc, anchor, result), 2)
    if member.sheet.is_prose:  # whose words come first
        add_links(doc, member, anchor)
    doc.listing(blocking(member))
    for number, other in enumerate(member.also, 1):
        doc.heading(2, Text("Under load {load}", "Расчёт на сочетание {load}").format(load=other.load or ""))
        _add_working(doc, member, other, _SheetPrinter(doc, anchor, other, f"also{number}"), 3)


def _add_working(doc: Document, member: MemberTrace, result: Result, printer: "_SheetPrinter", level: int) -> None:
    assert member.sheet
    for working in result.workings:
        printer.add_whole(working, member.sheet, level)
    if wording.is_judged(replace(member, results=(result,))):
        text = _CONCLUSIONS[result.verdict]
        if result.utilization is not None:
            form = Text("The utilization is {it}.", "Коэффициент использования {it}.")
            text += SPACE + form.format(it=doc.style.ratio(result.utilization))
        doc.paragraph(text, wording.TONE[result.verdict], lead_of(doc, member, result))


class _SheetPrinter(Printer):
    """Prints inputs where the sheet has them, and repeats what the sheet repeats."""

    def add_whole(self, working: Working, sheet: SheetText, level: int) -> None:
        self.open(working)
        self.explained |= {(entry.symbol, entry.title) for entry in self.entries.values()}
        for entry in self.entries.values():
            self.sheet.anchors[entry.name] = self.anchor if _is_in_table(entry) else self._anchor_of(entry)
        levels = [item.level for part in working.parts for item in part.items if isinstance(item, ProseHeading)]
        self._shift = level - min(levels, default=level)
        for part in working.parts:
            if part.title:
                self.doc.heading(level, part.title)
            for item, following in zip(part.items, [*part.items[1:], None], strict=False):
                self._add_in_place(item, following, sheet)

    def _add_in_place(self, item: trace.Item, following: trace.Item | None, sheet: SheetText) -> None:
        if isinstance(item, Entry):
            if not _is_in_table(item):
                self.doc.blocks.append(self._line(item, following, sheet))
        elif isinstance(item, ProseItem):
            add_prose(self.doc, item, sheet, self._shift)
        elif isinstance(item, Statement) and item.status == "note" and not item.facts:
            self.doc.paragraph(item.text)
        else:
            self.add_item(item)

    def _line(self, entry: Entry, following: trace.Item | None, sheet: SheetText) -> Line:
        style, line = self.doc.style, self.step(entry)
        if entry.kind == "check":
            # A strict check with equal sides has the ratio 1, and the requirement after it says that it fails.
            is_broken = isinstance(following, Statement) and following.status == "broken" and entry.value == 1
            line = replace(line, lead="", outcome=() if is_broken else line.outcome)
        if isinstance(entry.value, str):
            words = entry.title + Text(": ", ": ") + (entry.note or Text.verbatim(entry.value))
            line = replace(line, title=style.runs(words), formula=None, notes=())
        if entry.kind in LISTED_ELSEWHERE:
            line = replace(line, notes=[style.runs(note) for note in self._whence(entry, sheet)])
        return replace(line, setting="close")

    def _whence(self, entry: Entry, sheet: SheetText) -> Iterator[Text]:
        """Say how an input was given, unless the line shows just what the sheet has."""
        if entry.kind == "default":
            yield Text("Assumed by default.", "Принято по умолчанию.")
        elif is_formula(entry.typed):
            yield Text("Given in the project by the formula above.", "Задано в проекте формулой, см. выше.")
        elif isinstance(entry.value, float) and _digits(entry.typed) != _digits(compose.value(entry, self.doc.style)):
            yield Text("Given as {it}.", "Задано: {it}.").format(it=entry.typed)
        elif (
            not (sheet.gives(entry) or entry.key.startswith(LOAD)) and self.result and not self.result.method.normative
        ):
            yield Text("Given in the project.", "Задано в проекте.")


def anchors_of(member: MemberTrace, anchor: str) -> dict[str, str]:
    """Return the anchor of each line of a sheet by its name, and that of its chapter under ""."""
    result = member.results[0]
    lines = ((working, entry) for working in result.workings for entry in working.entries() if not _is_in_table(entry))
    return {"": anchor} | {entry.name: f"{anchor}-{result.method.id}-{it.id}-{entry.name}" for it, entry in lines}


def _is_in_table(entry: Entry) -> bool:
    return _is_cell(entry) or entry.key.startswith(IN_TEXT)


def _is_cell(entry: Entry) -> bool:
    """Return whether this is a given cell of a table, which stands in that table."""
    return bool(entry.row) and entry.kind in LISTED_ELSEWHERE


def _digits(quantity: str) -> str:
    number = "".join(quantity.split()[:1]).replace(",", ".").replace("−", "-").rstrip("%°")
    return number.rstrip("0").rstrip(".") if "." in number else number
