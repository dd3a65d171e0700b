"""Lays out an explanation as a document, to be sent to a reviewer."""

from collections.abc import Iterable, Sequence

from calcdoc.audit.explain.margin import Effects
from calcdoc.audit.explain.tree import Explanation, Tree
from calcdoc.audit.paper import blank_page
from calcdoc.engine.text import COMMA, Text
from calcdoc.engine.trace import Entry, Result
from calcdoc.model.project_trace import Heading, MemberTrace
from calcdoc.report import wording
from calcdoc.report.document import Document, Line, Row
from calcdoc.report.formulas import compose
from calcdoc.report.outline.naming import capital, named
from calcdoc.report.style import Style

_TITLE = Text("Explanation of the calculation", "Пояснение к расчёту")
_ORDER = Text(
    "The value comes first, and under each step those that it uses, down to the inputs.",
    "Сначала приведена искомая величина, а под каждой формулой — входящие в неё величины, до исходных данных.",
)


def page_of(
    heading: Heading,
    member: MemberTrace,
    explanation: Explanation,
    notes: Sequence[Text],
    margin: Sequence[str | Effects],
    style: Style,
) -> Document:
    """Return the page. The member's first result is the one explained, and `notes` say how it was obtained."""
    doc, result = blank_page(heading, _TITLE, style), member.results[0]
    doc.heading(1, capital(named([member])), "summary")
    doc.paragraph(_outcome(member, result, style), wording.TONE[result.verdict])
    doc.listing([*notes, *(text for each in result.warnings if (text := wording.for_reviewer(each)).en)])
    if tree := explanation.tree:
        doc.heading(1, explanation.title or Text("The working", "Ход расчёта"), "working")
        doc.paragraph(_ORDER)
        doc.blocks += (_line(tree, entry, style) for entry, _, where in tree.walk(explanation.root) if where is None)
    for title, tree, root in explanation.branches:
        doc.heading(2, title)
        doc.blocks += (_line(tree, entry, style) for entry, _, where in tree.walk(root) if where is None)
    for text in explanation.after:
        doc.paragraph(text)
    _add_margin(doc, [part for part in margin if part])
    return doc


def _outcome(member: MemberTrace, result: Result, style: Style) -> Text:
    parts = [wording.method_name(result.method)]
    if result.load is not None:
        parts.append(Text("load {load}", "сочетание {load}").format(load=result.load))
    if result.utilization is not None:
        parts.append(Text("utilization {n}", "коэффициент использования {n}").format(n=style.ratio(result.utilization)))
    return COMMA.join(parts) + Text(": {it}.", ": {it}.").format(it=wording.stated_verdict(member, result.verdict))


def _line(tree: Tree, entry: Entry, style: Style) -> Line:
    facts = (*tree.equations.get(entry.name, ()), *entry.facts)
    notes = (capital(wording.for_reviewer(text)) for text in (tree.origin(entry), *tree.notes(entry)) if text)
    lead = Text("where", "при") if entry.kind == "solved" else Text("since", "так как")
    return Line(
        style.runs(entry.title),
        style.runs(entry.source.citation) if entry.source else (),
        [compose.fact(fact, tree.entries, style) for fact in facts],
        compose.step(entry, tree.entries, style),
        notes=[style.runs(note) for note in notes if note.en],
        lead=lead.plain(style.language),
    )


def _add_margin(doc: Document, parts: Iterable[str | Effects]) -> None:
    for place, part in enumerate(parts):
        if not place:
            doc.heading(1, Text("The margin", "Запас несущей способности"), "margin")
        if isinstance(part, str):
            doc.paragraph(Text.verbatim(part.lstrip(" !")))
        else:
            rows = [Row([doc.cell(words.replace("->", "→")) for words in row]) for row in part]
            head = (Text("Input", "Параметр"), Text("Change", "Изменение"), wording.UTILIZATION)
            doc.table(Text("The effect of the inputs", "Влияние исходных данных"), head, rows)
