"""Describes a table's file for `calcdoc inspect`: its sheets, its loads, and the `[[table]]` that reads it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.fields import Context
from calcdoc.model.kinds import KINDS, load_tables
from calcdoc.model.sources import FORCES, GEOMETRY, TableSource
from calcdoc.model.spelling import Unreadable, shown, tidy
from calcdoc.reading.analysis.export import Export, open_exports
from calcdoc.reading.analysis.load_names import LoadName, load_names
from calcdoc.reading.analysis.programs import PROGRAMS
from calcdoc.reading.analysis.recognition import Guess, guesses
from calcdoc.reading.analysis.structure import Structure
from calcdoc.reading.analysis.workbooks import Workbook
from calcdoc.reading.tables.cells import BLANKS
from calcdoc.reading.tables.columns import open_table
from calcdoc.reading.tables.headers import MAX_TITLE_ROWS
from calcdoc.reading.tables.keys import ID, NAME
from calcdoc.reading.tables.opened import Faults
from calcdoc.reading.tables.spreadsheet import Worksheet
from calcdoc.reading.toml.values import key_text, value_text

_LISTED = 200  # names in a line; the rest are counted
_INDENT = Text("  ", "  ")

_HOLDS = {
    "bar_forces": Text("forces in bars", "усилия в стержнях"),
    "reactions": Text("reactions", "реакции"),
    "nodes": Text("the model's nodes", "узлы расчётной схемы"),
    "bars": Text("the model's bars", "стержни расчётной схемы"),
    "loads": Text("loads", "нагрузки"),
}
_MEMBERS = Text("members ({kind})", "элементы ({kind})")
_UNKNOWN = Text("not recognized; its headers seem to be: {names}", "не распознано; вероятные заголовки: {names}")
_BY_HAND = Text(
    "No known layout fits. Set holds, and name the headers in columns.",
    "Ни один известный формат не подошёл. Задайте holds и укажите заголовки в columns.",
)
_FROM = Text(", seemingly from {program}", ", по-видимому из {program}")
_NO_PROGRAM = Text(
    "The program is not known, so compression is taken as positive. If it is negative here, add negate.",
    "Программа не определена, поэтому сжатие считается положительным. Если здесь оно отрицательно, добавьте negate.",
)
_KINDS = {
    "combination": Text("Combinations ({n}): {names}", "Сочетания ({n}): {names}"),
    "case": Text("Load cases ({n}): {names}", "Загружения ({n}): {names}"),
    "doubtful": Text(
        "Cases or combinations ({n}); pick the combinations with where: {names}",
        "Загружения или сочетания ({n}); отберите сочетания с помощью where: {names}",
    ),
    "mode": Text("Modes, which are no loads ({n}): {names}", "Формы колебаний, не нагрузки ({n}): {names}"),
}
_NOT_CONCURRENT = Text(
    "Envelopes, spectra or extreme rows, which serve only a roof or a raft ({n}): {names}",
    "Огибающие, спектры или РСУ, пригодные только для покрытия или фундаментной плиты ({n}): {names}",
)
_TO_MEND = Text("To mend: {fault}", "Требует исправления: {fault}")
_NEEDS_FACTORS = Text(
    "A load case counts only in a combination. Write yours, with their own factors in place of 1.0:",
    "Загружение учитывается только в составе сочетания. Запишите свои, с нужными коэффициентами вместо 1.0:",
)
_NEEDS_ELEMENTS = Text(
    "Name each joint's elements, or give a [[floor]] its levels and add the model's nodes and bars:",
    "Укажите элементы схемы для каждого узла либо задайте levels в [[floor]] и добавьте узлы и стержни схемы:",
)


def describe_table(path: Path, language: Language) -> tuple[list[Text], str]:
    """Return the lines that tell what a file holds, and the TOML to start from. Raises `Unreadable`."""
    kept: dict[Any, Any] = {}
    book, sheets, unread = Workbook(path, kept), {}, {}
    for name in book.names or [""]:
        try:
            sheets[name] = book.sheet(name or None)
        except Unreadable as error:
            if not book.names[1:]:
                raise
            unread[name] = error.text
    if not unread and not any(sheet.rows for sheet in sheets.values()):
        raise Unreadable(Text("the table is empty", "таблица пуста"))
    found = guesses(book, sheets)
    told = [
        _title(name, path) + (unread.get(name) or _summary(sheets[name], found.get(name)))
        for name in book.names or [""]
    ]
    blocks: list[str] = []
    hints: list[str] = []
    for spec in _specs(path, found, bool(book.names[1:])):
        source, faults = TableSource.read(spec, Context(language)), Faults()
        told += [Text("", ""), _what(spec["holds"]) + Text(":", ":")]
        if spec["holds"] in (*FORCES, *GEOMETRY):
            exports, _ = open_exports(source, path, faults, kept)
            told += (_INDENT + line for line in _of_exports(exports))
            hints += _hints(exports, language)
        else:
            told += (_INDENT + line for line in _of_our_own(source, spec["holds"], faults, kept))
        told += (_INDENT + _TO_MEND.format(fault=_placed(each.key, each.text)) for each in faults)
        blocks.append(_block("table", spec))
    if not found:
        told.append(_BY_HAND)
        spec = {"file": path.as_posix(), "holds": "loads"} | ({"sheet": book.names[0]} if book.names[1:] else {})
        blocks.append(_block("table", spec) + '\n# columns = { id = "...", F = "..." }')
    return told, "\n\n".join([*blocks, *dict.fromkeys(hints)])


def _title(sheet: str, path: Path) -> Text:
    form = Text('Sheet "{name}": ', "Лист «{name}»: ") if sheet else Text("{name}: ", "{name}: ")
    return form.format(name=sheet or path.name)


def _placed(place: str, text: Text) -> Text:
    return Text.verbatim(f"{place}: " if place else "") + text


def _what(holds: str) -> Text:
    text = _HOLDS.get(holds) or _MEMBERS.format(kind=KINDS[holds].title.lowered())
    return Text(*(words[:1].upper() + words[1:] for words in (text.en, text.ru)))


def _summary(sheet: Worksheet, guess: Guess | None) -> Text:
    if not sheet.rows:
        return Text("empty", "пусто")
    if guess is None:
        head = max(sheet.rows[:MAX_TITLE_ROWS], key=lambda row: sum(text[:1].isalpha() for text in row.texts))
        return _UNKNOWN.format(names=_listed(head.texts))
    titles = Text(" or ", " или ").join(Text.verbatim(PROGRAMS[name].title) for name in guess.programs)
    return _what(guess.holds).lowered() + (_FROM.format(program=titles) if guess.programs else Text("", ""))


def _listed(names: Iterable[str]) -> Text:
    distinct = [name for name in dict.fromkeys(map(tidy, names)) if name]
    more = Text(" and {n} more", " и ещё {n}").format(n=len(distinct) - _LISTED)
    first = Text.verbatim("; ".join(name[:150] for name in distinct[:_LISTED]))
    return first + more if distinct[_LISTED:] else first


def _counted(form: Text, names: Iterable[str]) -> Iterator[Text]:
    if distinct := [name for name in dict.fromkeys(names) if name not in BLANKS]:
        yield form.format(n=len(distinct), names=_listed(distinct))


def _specs(path: Path, found: Mapping[str, Guess], has_sheets: bool) -> Iterator[dict[str, str]]:
    """Yield the keys of each [[table]]. One of an export takes all the sheets that fit it."""
    by_guess: dict[Guess, list[str]] = {}
    for name, guess in found.items():
        by_guess.setdefault(guess, []).append(name)
    for (holds, programs), names in by_guess.items():
        spec = {"file": path.as_posix(), "holds": holds} | ({"program": programs[0]} if programs else {})
        if not has_sheets or (holds in (*FORCES, *GEOMETRY) and (names[1:] or not names[0].strip())):
            yield spec
        else:
            yield from (spec | {"sheet": name} for name in names)


def _block(name: str, keys: Mapping[str, Any]) -> str:
    return "\n".join([f"[[{name}]]", *(f"{key_text(key)} = {value_text(keys[key])}" for key in keys)])


def _names(exports: Sequence[Export]) -> list[LoadName]:
    return list(dict.fromkeys(name for export in exports if export.holds in FORCES for name in load_names(export)))


def _of_exports(exports: Sequence[Export]) -> Iterator[Text]:
    if not exports:
        return
    rows, ids = sum(export.count for export in exports), {id for it in exports for id in it.texts(ID)} - BLANKS
    yield Text("Rows: {rows}; different ids: {n}", "Строк: {rows}; разных номеров: {n}").format(rows=rows, n=len(ids))
    columns = {cells.header: cells.unit for cells in exports[0].table.columns.values()}
    headers = (header if unit in header else f"{header} ({unit})" for header, unit in columns.items())
    yield Text("Columns read: {names}", "Читаются столбцы: {names}").format(names=_listed(headers))
    if exports[0].holds in GEOMETRY:
        structure = Structure()
        for export in exports:
            structure.add(export)
        heights = sorted({round(node.z) for node in structure.nodes.values()})
        form = Text("Elevations, mm ({n}): {names}", "Отметки, мм ({n}): {names}")
        yield from _counted(form, map(str, heights))
        return
    names = _names(exports)
    for kind, form in _KINDS.items():
        yield from _counted(form, (name.name for name in names if name.kind == kind))
    yield from _counted(_NOT_CONCURRENT, (name.name for name in names if name.bound and name.kind != "mode"))
    if not exports[0].source.program:
        yield _NO_PROGRAM


def _of_our_own(source: TableSource, holds: str, faults: Faults, kept: dict[Any, Any]) -> Iterator[Text]:
    table = open_table(source, Path(), tuple(load_tables()) if holds == "loads" else (holds,), faults, kept)
    for key, form in ((ID, Text("Marks ({n}): {names}", "Марки ({n}): {names}")), (NAME, _KINDS["combination"])):
        yield from _counted(form, table.columns[key].texts if key in table.columns else ())
    yield from (finding.remark.text for finding in table.findings)


def _hints(exports: Sequence[Export], language: Language) -> Iterator[str]:
    """Yield, as comments, what a project needs besides a table of forces. No factor or element is presumed."""
    if not (names := _names(exports)):
        return
    cases = dict.fromkeys((name.name for name in names if name.kind == "case"), 1.0)
    if cases and not any(name.kind in ("combination", "doubtful") for name in names):
        keys = {"name": Text("ULS 1", "РСН 1").plain(language), "factors": dict(list(cases.items())[:_LISTED])}
        yield f"# {_NEEDS_FACTORS.plain(language)}\n{_commented(_block('combination', keys))}"
    first = shown(next((id for id in exports[0].texts(ID) if id not in BLANKS), ""))
    elements = {"node": first} if exports[0].holds == "reactions" else {"below": first, "above": "..."}
    joint = {"id": Text("C-1", "К-1").plain(language), "elements": elements}
    yield f"# {_NEEDS_ELEMENTS.plain(language)}\n{_commented(_block('punching', joint))}"


def _commented(text: str) -> str:
    return "\n".join(f"# {line}" for line in text.splitlines())
