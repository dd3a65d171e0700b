"""Prints the inputs that are formulas of sheets' values: where each value is from, and each formula worked."""

from collections import Counter
from collections.abc import Iterator, Sequence

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry, SheetValue, file_key
from calcdoc.model.links import IN_TEXT, Linked, linked_inputs
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.document import Document, Line, Row, WorkingValues
from calcdoc.report.formulas import compose
from calcdoc.report.outline import inputs

_CAPTION = Text("Values taken from calculation sheets", "Величины, взятые из расчётных листов")
_HEAD = (
    Text("Quantity", "Величина"),
    Text("Symbol", "Обозн."),
    Text("Value", "Значение"),
    Text("Calculation sheet", "Расчётный лист"),
)


def add_links(doc: Document, member: MemberTrace, anchor: str) -> None:
    """Add a table of the values that the member takes from sheets, and a line for each formula of them."""
    worked = {"", *(working.load for result in (*member.results, *member.also) for working in result.workings)}
    linked = [each for each in linked_inputs(member) if each.load in worked or not doc.is_brief]
    if not linked:
        return
    read = {file_key(entry.key, result.method.id): entry for result, entry in inputs.entries_of(member, "input")}
    targets = [target_entry(member.kind, each, read.get(each.key)) for each in linked]
    values = {_name(value): value for each in linked for value in each.link.values}
    taken = Counter([*(value.symbol for value in values.values()), *{each.symbol for each in targets}])
    in_text = {_name(it.link.values[0]): read[it.key].symbol for it in linked if it.key in read and _is_in_text(it)}
    sources = {
        name: source_entry(value, name, in_text.get(name) or (value.marked_symbol if taken[value.symbol] > 1 else ""))
        for name, value in values.items()
    }
    anchors = {name: inputs.anchor_of(anchor, "taken", number) for number, name in enumerate(sources, 1)}
    if values:
        doc.table(_CAPTION, _HEAD, list(_rows(doc, list(values.values()), sources, anchors)))
    for each, target in zip(linked, targets, strict=True):
        if _is_in_text(each):
            continue
        place = inputs.link_anchor(anchor, each.key, each.load)
        named = {key: _name(value) for key, value in zip(each.link.names, each.link.values, strict=True)}
        entries = {key: replace(sources[name], name=key) for key, name in named.items()} | {target.name: target}
        where = {key: anchors[name] for key, name in named.items()} | {target.name: place}
        title = target.title
        if each.load and len(member.results[0].loads) > 1:
            title += Text(", load {name}", ", сочетание {name}").format(name=each.load)
        formula, number = compose.step(target, entries, doc.style), len(doc.sheets)
        doc.sheets.append(WorkingValues(anchor, member.results[0].method.id, each.load, doc.style, entries, where))
        doc.blocks.append(Line(doc.style.runs(title), formula=formula, anchor=place, sheet=number, setting="close"))


def source_entry(value: SheetValue, name: str, symbol: str = "") -> Entry:
    """Make the entry for which a name in a link's formula stands."""
    return Entry(name, "input", symbol or value.symbol, value.title, value.value, value.unit, origin=_name(value))


def _name(value: SheetValue) -> str:
    return f"{value.sheet}.{value.name}"


def _is_in_text(linked: Linked) -> bool:
    return linked.key.startswith(IN_TEXT)


def target_entry(kind: str, linked: Linked, read: Entry | None) -> Entry:
    """Make the step that gives a linked input. `read` is that input as a working has it."""
    last = linked.key.rpartition(".")[2]
    if read:
        symbol, title = read.symbol, read.title if read.title.en else Text.verbatim(last)
    else:
        key = f"loads.1.{last}" if linked.load else linked.key
        label = inputs.label_in(kind, key)
        symbol = inputs.load_symbol(last) if linked.load else ""
        title = Text(": ", ": ").join(label.titles[-1 if linked.load else 0 :]) if label else Text.verbatim(linked.key)
    return Entry("=", "formula", symbol, title, linked.given.value, linked.link.unit, term=linked.link.term)


def _rows(
    doc: Document, values: Sequence[SheetValue], sources: dict[str, Entry], anchors: dict[str, str]
) -> Iterator[Row]:
    for value, (name, entry) in zip(values, sources.items(), strict=True):
        sheet = Text.verbatim(value.sheet)
        if value.sheet not in doc.sheet_anchors:
            sheet += Text(" (not printed here)", " (здесь не приводится)")
        if value.verdict != "pass":
            sheet += Text(": ", ": ") + wording.STATED_VERDICT[value.verdict].lowered()
        places = doc.sheet_anchors.get(value.sheet, {})
        cells = [
            doc.cell(entry.title if entry.title.en else wording.DASH),
            doc.cell(inputs.symbol_text(entry.symbol)),
            doc.cell(compose.value(entry, doc.style), numeric=True),
            doc.cell(sheet, link=places.get(value.name) or places.get("", "")),
        ]
        yield Row(cells, anchor=anchors[name])
