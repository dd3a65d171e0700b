"""Prints a member's inputs as one compact table, and the loads that matter most, in the report's own units."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any

from calcdoc.engine.records import replace
from calcdoc.engine.text import COMMA, SPACE, Text
from calcdoc.engine.trace import LOAD, VERDICTS, Entry, LoadRow, file_key
from calcdoc.engine.units import size
from calcdoc.model.labels import nested
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.document import Cell, Document, Row
from calcdoc.report.formulas.operands import typed_digits
from calcdoc.report.outline import inputs
from calcdoc.report.outline.brief.elements import unit_in_head
from calcdoc.report.outline.brief.values import add_small, meaning_of, stated
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.style import rounded

_FEW_LOADS = 4  # the governing one and those next to it
_HEAD = (Text("Quantity", "Величина"), Text("Value", "Значение")) * 2
_SETTINGS = ("support.reach", "shear_reinforcement.select")  # they steer the program, and describe no structure
_SEMICOLON = Text.verbatim("; ")
_LONGEST = 400  # letters of a shape's coordinates, of which a slab's outline may have thousands
_ON_THE_PLAN = Text("as the plan shows", "по плану")
_BY_DEFAULT = Text(" (assumed)", " (принято)")


def add_inputs(doc: Document, member: MemberTrace, anchor: str, more: Sequence[Entry]) -> None:
    """Add the inputs, two to a row, and `more` values: the materials' strengths, and what is assumed for it alone."""
    used = inputs.used_inputs(member)
    single = {key: used.get(key) or inputs.plain_entry(member, key) for key in inputs.ordered(member) if _is_one(key)}
    pairs = [
        _pair(doc, entry, inputs.anchor_of(anchor, "input", key))
        for key, entry in (single | {key: entry for key, entry in used.items() if key not in single}).items()
        if key not in _SETTINGS or key in used
    ]
    pairs += [_pair(doc, entry, "") for entry in more]
    half = (len(pairs) + 1) // 2
    blank = [doc.cell(""), doc.cell("")]
    rows = [Row([*left, *right]) for left, right in zip_longest(pairs[:half], pairs[half:], fillvalue=blank)]
    long: list[tuple[Text, Text]] = []
    for title, words in _shapes(doc, member):
        is_long = len(words.en) > _LONGEST
        long += [(title, words)] * is_long
        rows.append(Row([doc.cell(title), doc.cell(_ON_THE_PLAN if is_long else words, span=3)]))
    if rows:
        rows[0] = replace(rows[0], anchor=f"{anchor}-inputs")
        doc.table(Text("Inputs", "Исходные данные"), _HEAD, rows)
    for title, words in long:
        doc.fold(title, partial(Document.paragraph, text=words))


def _is_one(key: str) -> bool:
    """Return whether a key holds a value of its own, and not a part of a list such as the openings."""
    return not any(part.isdigit() for part in key.split("."))


def _pair(doc: Document, entry: Entry, anchor: str) -> list[Cell]:
    title = entry.title + _BY_DEFAULT if entry.kind == "default" else entry.title
    return [doc.cell(title), replace(doc.cell(stated(entry, doc.style)), anchor=anchor)]


def _shapes(doc: Document, member: MemberTrace) -> Iterator[tuple[Text, Text]]:
    """Yield the title and the sizes of each opening, and of each list of points."""
    lists: dict[str, dict[str, str]] = {}
    for key in member.given:
        if not _is_one(key):
            parts = key.split(".")
            cut = next(place for place, part in enumerate(parts) if part.isdigit())
            lists.setdefault(".".join(parts[:cut]), {})[".".join(["list", *parts[cut:]])] = key
    for name, keys in lists.items():
        items = nested(keys)["list"]
        items = list(items.values()) if isinstance(items, dict) else items
        if all(map(_is_point, items)):
            yield _title(member, name, whole=True), _described(doc, member, name, items)
        else:
            for number, item in enumerate(items, 1):
                key = f"{name}.{number}"
                yield _title(member, key, whole=True), _described(doc, member, key, item)


def _is_point(held: Any) -> bool:
    return isinstance(held, dict) and held.keys() == {"x", "y"}


def _title(member: MemberTrace, key: str, *, whole: bool = False) -> Text:
    label = inputs.label(member, key)
    if label is None:
        return Text.verbatim(key)
    return Text(": ", ": ").join(label.titles) if whole else label.titles[-1].lowered()


def _described(doc: Document, member: MemberTrace, key: str, held: Any) -> Text:
    if isinstance(held, str):
        return meaning_of(inputs.plain_entry(member, held), doc.style)
    if isinstance(held, list):
        return COMMA.join(_described(doc, member, f"{key}.{place}", each) for place, each in enumerate(held, 1))
    parts = {name: _described(doc, member, f"{key}.{name}", each) for name, each in held.items()}
    if _is_point(held):
        return Text("({x}; {y})", "({x}; {y})").format(**parts)
    return _SEMICOLON.join(_title(member, f"{key}.{name}") + SPACE + words for name, words in parts.items())


def add_defaults(doc: Document, member: MemberTrace, anchor: str) -> None:
    """Fold in every default that the member's workings take, so that a value can be followed to it."""
    defaults = {file_key(entry.key, result.method.id): entry for result, entry in inputs.entries_of(member, "default")}

    def add(folded: Document) -> None:
        rows = [
            Row(
                [folded.cell(it.title), folded.cell(stated(it, folded.style))],
                anchor=inputs.anchor_of(anchor, "default", key),
            )
            for key, it in defaults.items()
        ]
        folded.table(Text("Values taken by default", "Значения, принятые по умолчанию"), _HEAD[:2], rows)

    if defaults:
        doc.fold(Text("What is assumed", "Принятые допущения"), add)


def add_loads(doc: Document, member: MemberTrace, anchor: str) -> None:
    """Add the governing load, the next few, and those that are worked. The rest are folded."""
    result = member.results[0]
    loads = dict(enumerate(result.loads, 1))
    worked = {each.load for each in (*member.results, *member.also)}
    worst = sorted(loads, key=lambda number: _severity(loads[number]), reverse=True)[:_FEW_LOADS]
    shown = {number: load for number, load in loads.items() if number in worst or load.name in worked}
    read = {it.key.removeprefix(LOAD): it for _, it in inputs.entries_of(member, "input") if it.key.startswith(LOAD)}
    caption = Text("Loads", "Сочетания нагрузок")
    if len(shown) < len(loads):
        caption = Text("The worst loads: {n} of {all}", "Наиболее невыгодные сочетания нагрузок: {n} из {all}")
    if len(loads) > 1:
        caption += Text(" (the governing one is marked)", " (определяющее выделено)")
    _add_load_table(member, anchor, read, shown, caption.format(n=len(shown), all=len(loads)), doc)
    if read:
        meanings = [symbol_text(it.symbol) + Text(" – ", " — ") + it.title.lowered() for it in read.values()]
        add_small(doc, Text("Here {list}.", "Здесь {list}.").format(list=_SEMICOLON.join(meanings)))
    if rest := {number: load for number, load in loads.items() if number not in shown}:
        title = Text("The other loads", "Остальные сочетания нагрузок")
        doc.fold(title, partial(_add_load_table, member, anchor, read, rest, title))


def _severity(load: LoadRow) -> tuple[bool, int, float]:
    return load.governs, VERDICTS.index(load.verdict), load.utilization or 0.0


def _add_load_table(
    member: MemberTrace,
    anchor: str,
    read: Mapping[str, Entry],
    loads: Mapping[int, LoadRow],
    caption: Text,
    doc: Document,
) -> None:
    style = doc.style
    keys = inputs.load_keys(member, loads.values())
    units = {key: _unit(member, key, read) for key in keys}

    def cell(load: LoadRow, key: str) -> Cell:
        given, unit = load.given.get(key), units[key]
        if given is None:
            return doc.cell(wording.DASH, numeric=True)
        if not isinstance(given.value, float):
            return doc.cell(meaning_of(Entry(key, "input", "", Text("", ""), given.value), style))
        if unit is None:  # no printed step reads this input of a user's own method, so its dimension is unknown
            return doc.cell(given.typed, numeric=True)
        shown = style.unit(unit)
        digits = typed_digits(given.value, shown, given.typed)
        return doc.cell(style.number(rounded(given.value / size(shown), digits)), numeric=True)

    rows = [
        Row(
            [doc.cell(load.name), *(cell(load, key) for key in keys), *inputs.outcome_cells(doc, member, load)],
            load.governs and len(member.results[0].loads) > 1,
            inputs.anchor_of(anchor, "load", number),
        )
        for number, load in loads.items()
    ]
    titles = [
        symbol_text(read[key].symbol if key in read and read[key].symbol else inputs.load_symbol(key))
        + unit_in_head(style.unit(units[key] or ""), style.language)
        for key in keys
    ]
    doc.table(caption, (wording.LOAD, *titles, wording.UTILIZATION, wording.RESULT), rows)


def _unit(member: MemberTrace, key: str, read: Mapping[str, Entry]) -> str | None:
    if key in read:
        return read[key].unit
    label = inputs.label(member, f"loads.1.{key}")
    return label.unit if label else None
