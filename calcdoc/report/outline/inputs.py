"""Prints a member's inputs as they were typed, the defaults that were assumed, and its loads."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import LOAD, Entry, Given, LoadRow, Result, file_key
from calcdoc.model.labels import Label, label_of
from calcdoc.model.links import is_formula
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.document import Cell, Document, Lead, Row
from calcdoc.report.formulas import compose
from calcdoc.report.style import NO_BREAK

_QUANTITY, _SYMBOL = Text("Quantity", "Величина"), Text("Symbol", "Обозн.")
_KEY = Text("Key in the project", "Ключ в проекте")
_KEY_OR_FILE = Text("Key in the project, or file", "Ключ в проекте или файл")
_FIRST = ("support.", "slab.", "section.")
_ITEM = re.compile(r"(.*?\.\d+)\.(.+)")  # of a list: "openings.2.cx"
_LOAD_SYMBOLS = {
    "Mx": "M_x", "My": "M_y", "M_about_x": "M_(x)", "M_about_y": "M_(y)", "N_below": "N_inf", "N_above": "N_sup",
    "Mx_below": "M_x_inf", "Mx_above": "M_x_sup", "My_below": "M_y_inf", "My_above": "M_y_sup",
}  # fmt: skip


def symbol_text(spelling: str) -> Text:
    return Text(f"${spelling}$", f"${spelling}$") if spelling else Text("", "")


def row_anchor(anchor: str, entry: Entry, result: Result, load: str) -> str:
    """Return the anchor of the row that lists an input or a default, in the chapter that has this anchor."""
    key, is_linked = file_key(entry.key, result.method.id), is_formula(entry.typed)
    if entry.kind == "input" and entry.key.startswith(LOAD):
        names = [each.name for each in result.loads]
        if load not in names:
            return anchor
        number = names.index(load) + 1
        return link_anchor(anchor, key, load) if is_linked else anchor_of(anchor, "load", number)
    return link_anchor(anchor, key, "") if is_linked else anchor_of(anchor, entry.kind, key)


def link_anchor(chapter: str, key: str, load: str) -> str:
    """Return the anchor of the line that works an input's formula."""
    return anchor_of(chapter, "link", f"{key}-{load.encode().hex()}" if load else key)


def anchor_of(chapter: str, table: str, key: str | int) -> str:
    return f"{chapter}-{table}-{key}"


def label(member: MemberTrace, key: str) -> Label | None:
    """Return a key's label; None for a key of a user's own method, which the schema does not know."""
    return label_in(member.kind, key)


def label_in(kind: str, key: str) -> Label | None:
    try:
        return label_of(kind, key)
    except KeyError:
        return None


def entries_of(member: MemberTrace, kind: str) -> Iterator[tuple[Result, Entry]]:
    for result in (*member.results, *member.also):
        for working in result.workings:
            yield from ((result, entry) for entry in working.entries() if entry.kind == kind)


def _shown(doc: Document, entry: Entry) -> Text:
    """Return an entry's value as printed: a word or a switch is shown by its meaning."""
    if isinstance(entry.value, str | bool) and entry.note:
        return entry.note
    return Text.verbatim(compose.value(entry, doc.style))


def used_inputs(member: MemberTrace) -> dict[str, Entry]:
    """Return the inputs that the workings read, loads apart, by their keys in the project file."""
    used: dict[str, Entry] = {}
    for result, entry in entries_of(member, "input"):
        if not entry.key.startswith(LOAD):
            used.setdefault(file_key(entry.key, result.method.id), entry)
    return used


def ordered(member: MemberTrace) -> list[str]:
    return sorted(member.given, key=lambda key: not key.startswith(_FIRST))


def add_inputs(doc: Document, member: MemberTrace, anchor: str) -> None:
    used = used_inputs(member)
    rows = []
    for item, keys in groupby(ordered(member), key=lambda key: match[1] if (match := _ITEM.match(key)) else key):
        if item in member.given:
            entry = used.pop(item) if item in used else plain_entry(member, item)
            rows.append(_input_row(doc, item, entry, anchor))
        else:
            parts = {key.removeprefix(f"{item}."): member.given[key] for key in keys}
            found = label(member, item)
            title = Text(": ", ": ").join(found.titles) if found else item
            source = "; ".join(dict.fromkeys(given.origin or item for given in parts.values()))
            cells = [doc.cell(title), doc.cell(_listed(parts), span=3), doc.cell(source)]
            rows.append(Row(cells, anchor=anchor_of(anchor, "input", item)))
    rows += [_input_row(doc, key, entry, anchor) for key, entry in used.items()]
    source_head = _KEY_OR_FILE if any(given.origin for given in member.given.values()) else _KEY
    head = (_QUANTITY, _SYMBOL, Text("As given", "Задано"), Text("As used", "Принято"), source_head)
    doc.table(Text("Inputs", "Исходные данные"), head, rows)


def plain_entry(member: MemberTrace, key: str) -> Entry:
    """Make an entry for an input that only the geometry reads, or that no method of this member does."""
    given, found = member.given[key], label(member, key)
    if found is None:  # nor is its dimension known, so it can only be shown as typed
        return Entry(key, "input", "", Text.verbatim(key), given.typed, typed=given.typed, origin=given.origin)
    (*tables, own), unit, _ = found
    title = Text(": ", ": ").join([*tables, own.lowered()]) if tables else own
    return Entry(key, "input", "", title, given.value, unit or "", typed=given.typed, origin=given.origin)


def _input_row(doc: Document, key: str, entry: Entry, anchor: str) -> Row:
    cells = (
        entry.title,
        symbol_text(entry.symbol),
        entry.typed.replace(" ", NO_BREAK),
        _shown(doc, entry),
        entry.origin or key,
    )
    return Row([doc.cell(each) for each in cells], anchor=anchor_of(anchor, "input", key))


def _listed(parts: dict[str, Given]) -> str:
    """List a shape's keys as "from (2 dm; 0 dm); to (5 dm; 0 dm)", or "x = 700 mm; cx = 300 mm"."""
    listed = []
    for point, keys in groupby(parts, key=lambda key: key.rpartition(".")[0] or key):
        values = "; ".join(parts[key].typed for key in keys)
        listed.append(f"{point} = {values}" if point in parts else f"{point} ({values})")
    return "; ".join(listed)


def add_assumptions(doc: Document, member: MemberTrace, anchor: str) -> None:
    rows: dict[str, Row] = {}
    for result, entry in entries_of(member, "default"):
        title = entry.title
        if isinstance(entry.value, float) and entry.note:
            title += Text(" ({note})", " ({note})").format(note=entry.note)
        if entry.source and not entry.source.is_derived:
            title += Text(", ", ", ") + entry.source.citation
        key = file_key(entry.key, result.method.id)
        cells = [doc.cell(each) for each in (title, symbol_text(entry.symbol), _shown(doc, entry), key)]
        rows.setdefault(key, Row(cells, anchor=anchor_of(anchor, "default", key)))
    if rows:
        caption = Text(
            "Assumptions: defaults used where the project is silent", "Допущения: значения, принятые по умолчанию"
        )
        doc.table(caption, (_QUANTITY, _SYMBOL, Text("Assumed", "Принято"), _KEY), list(rows.values()))


def load_keys(member: MemberTrace, loads: Iterable[LoadRow]) -> list[str]:
    """Return the columns of a table of loads. A joint's switches are none: they show in the formulas of its moments."""
    given = {key: each for load in loads for key, each in load.given.items()}
    return [key for key, each in given.items() if member.kind != "punching" or not isinstance(each.value, bool)]


def load_symbol(key: str) -> str:
    return _LOAD_SYMBOLS.get(key, key)


def outcome_cells(doc: Document, member: MemberTrace, load: LoadRow) -> list[Cell]:
    ratio = "" if load.utilization is None else doc.style.ratio(load.utilization)
    lead = Lead(ratio, member.id, member.results[0].method.id, load.name) if ratio else None
    return [
        doc.cell(ratio or wording.DASH, numeric=True, lead=lead),
        doc.cell(wording.STATED_VERDICT[load.verdict], tone=wording.TONE[load.verdict]),
    ]


def add_loads(doc: Document, member: MemberTrace, anchor: str) -> None:
    """Add the table of all loads as typed, with the utilization by the member's own method."""
    result = member.results[0]
    keys = load_keys(member, result.loads)
    rows = [
        Row(
            [
                doc.cell(load.name),
                *(doc.cell(load.given[key].typed if key in load.given else wording.DASH, numeric=True) for key in keys),
                *outcome_cells(doc, member, load),
            ],
            load.governs and len(result.loads) > 1,
            anchor_of(anchor, "load", number),
        )
        for number, load in enumerate(result.loads, 1)
    ]
    head = (
        wording.LOAD,
        *(symbol_text(load_symbol(key)) for key in keys),
        wording.UTILIZATION,
        wording.RESULT,
    )
    caption = Text("Loads, and their results by {method}", "Сочетания нагрузок и результаты по {method}")
    caption = caption.format(method=wording.method_name(result.method))
    if len(rows) > 1:
        caption += SPACE + Text("(the governing one is marked)", "(определяющее выделено)")
    doc.table(caption, head, rows)
