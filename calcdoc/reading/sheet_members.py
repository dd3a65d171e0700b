"""Reads a `[[sheet]]`: finds its text, declares it, and reads its inputs and loads against the names that it has."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any, NamedTuple

from calcdoc.engine.errors import Fault
from calcdoc.engine.steps import Input
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given, Link, SheetValue
from calcdoc.model.fields import Context, Field, Refused
from calcdoc.model.links import IN_TEXT
from calcdoc.model.project_trace import OWN_SHEET, SheetText
from calcdoc.model.schema import LoadTable, SheetTable, loads_of
from calcdoc.model.spelling import Unreadable, nearest, shown, suggestion, unknown_key
from calcdoc.model.tables import word
from calcdoc.reading.files import decode, read_bytes
from calcdoc.reading.named import path_of
from calcdoc.reading.pictures import read_pictures
from calcdoc.sheets import names
from calcdoc.sheets.faults import FaultySheet
from calcdoc.sheets.keys import INPUTS, Key, Number, Supplied
from calcdoc.sheets.limits import MAX_MEGABYTES, MAX_NAME, MAX_ROWS
from calcdoc.sheets.packaged import packaged_ids, packaged_text
from calcdoc.sheets.scope import ALWAYS, Value
from calcdoc.sheets.sheet import Sheet, declared
from calcdoc.sheets.syntax import Syntax

_DOTTED = re.compile(r"\S\.[^\W\d]")  # as in Loads.q
_LISTED = 30  # names in a message
_NO_TABLE = Text("a table is needed here; write { key = value }", "здесь нужна таблица; напишите { ключ = значение }")
_NO_ROWS = Text(
    "a list of 1 to {n} rows is needed here; write [{{ column = value }}]",
    "здесь нужен список строк, от 1 до {n}; напишите [{{ столбец = значение }}]",
).format(n=MAX_ROWS)
_TWICE = Text("this name is given twice, in two spellings; keep one", "это имя задано дважды, в разном написании")
_MISSING = Text("not given ({title}); add it to {where}", "не задано ({title}); добавьте в {where}")
_NOT_A_LOAD = Text(
    "a load holds numbers only, and none named unit; give this in inputs",
    "в нагрузке допустимы только числа, кроме названных unit; задайте это в inputs",
)


class ReadSheet(NamedTuple):
    table: SheetTable
    faults: list[Fault]
    fields: Mapping[str, Any] = {}  # of the member: its method, its inputs and its sheet


@dataclass(frozen=True)
class _OtherSheets:
    """Gives a sheet's text the values of other sheets, each as an input, and keeps those inputs."""

    sheets: Any  # the project's `SheetLinks`
    given: dict[str, Given] = field(default_factory=dict, compare=False)
    _values: dict[str, Value] = field(default_factory=dict, compare=False)

    def __call__(self, name: Syntax) -> Value | None:
        if not self.sheets.resembles(name.owner):  # more likely a misspelled table
            return None
        found: SheetValue = self.sheets.value(name)
        called = f"{found.sheet}.{found.name}"
        if (key := IN_TEXT + called) not in self._values:
            link = Link(("ref", called), found.unit, (called,), (found,))
            self.given[key] = Given(found.value, f"= {called}", link=link)
            step = Input(called, key, unit=found.unit, title=found.title, symbol=found.marked_symbol)
            self._values[key] = Value(step, found.unit, ALWAYS)
        return self._values[key]


def _identity(key: str) -> str:
    return names.identity(key) if len(key) <= MAX_NAME and names.NAME.fullmatch(key) else key


def _rows(raw: Any) -> list[Mapping[str, Any]]:
    return [row for row in (raw if isinstance(raw, list) else [raw]) if isinstance(row, Mapping)]


class SheetReader:
    """A reader of `[[sheet]]` members. Each inherits only those of the default inputs that its sheet has."""

    def __init__(self, defaults: SheetTable, context: Context) -> None:
        self._context = context
        self._inherited: Mapping[str, Any] = defaults.inputs if isinstance(defaults.inputs, Mapping) else {}
        self._known: set[str] | None = set()  # the names of all the sheets; None once one could not be read
        self._texts: dict[str, SheetText] = {}  # by file
        self.stored: SheetText | None = None  # stands in the place of the file, when a report is verified

    def unused_defaults(self) -> Iterator[Fault]:
        for key in self._inherited if self._known else ():
            if _identity(key) not in (self._known or ()):
                yield Fault(unknown_key(key, ()), key=INPUTS + shown(key))

    def read(self, table: SheetTable, own: Any) -> ReadSheet:
        """Read a member. `own` is the `inputs` key as the member itself has it."""
        known, self._known = self._known, None
        file, id = word(table.file), word(table.method) or OWN_SHEET
        if bool(table.file) == bool(table.method) or isinstance(table.file or table.method, Refused):
            return ReadSheet(table, [])  # the table has this fault
        if not isinstance(own, Mapping | None) and own is not False:
            return ReadSheet(table, [Fault(_NO_TABLE, key="inputs")])
        inherited = {_identity(key): (key, raw) for key, raw in self._inherited.items() if own is not False}
        given = {_identity(key): (key, raw) for key, raw in (own or {}).items()}
        try:
            text = self.stored or self._text(file, id)
            sheet = declared(
                text, self._context.language, _supplied(inherited | given, table.loads), id, self._outer(text)
            )
        except Unreadable as error:
            return ReadSheet(table, [Fault(error.text, key=f"file ({shown(file)})" if file else "method")])
        except FaultySheet as error:
            return ReadSheet(table, [Fault(each, file or f"{id}.md") for each in error.texts])
        self._known = None if known is None else known | set(sheet.keys)
        faults = list(_repeats(own or {}, INPUTS))
        given = {key: each for key, each in inherited.items() if key in sheet.keys} | given
        inputs = dict(self._values(dict(given.values()), sheet.keys, INPUTS, faults))
        faults += _missing(sheet, {*given}, _rows(table.loads))
        fields = {"method": id, "given": {**sheet.own, **inputs}, "text": text, "declared": sheet.method}
        fields["scope"] = sheet.scope
        if isinstance(outer := sheet.scope.outer, _OtherSheets):
            fields["given"] = {**sheet.own, **inputs, **outer.given}
        return ReadSheet(self._with_loads(table, sheet, faults), faults, fields)

    def _outer(self, text: SheetText) -> "_OtherSheets | None":
        sheets = self._context.links.sheets
        return _OtherSheets(sheets) if sheets and any(_DOTTED.search(line) for line in text.lines) else None

    def _text(self, file: str | None, id: str) -> SheetText:
        if file is None:
            if text := packaged_text(id):
                return text
            unknown = Text('there is no packaged sheet "{id}"; ', "готового листа «{id}» нет; ").format(id=shown(id))
            own = Text("; a sheet of your own is named in file", "; свой лист указывают в file")
            raise Unreadable(unknown + suggestion(id, packaged_ids()) + own)
        path = path_of(self._context.folder, file)
        if file not in self._texts:  # members share a sheet, and its pictures are slow to check
            lines = tuple(decode(read_bytes(path, MAX_MEGABYTES)).split("\n"))
            self._texts[file] = SheetText(PurePath(path).name, lines, read_pictures(self._context.folder, file, lines))
        return self._texts[file]

    def _values(
        self, raws: Mapping[str, Any], keys: Mapping[str, Key], prefix: str, faults: list[Fault]
    ) -> Iterator[tuple[str, Given]]:
        for typed, raw in raws.items():
            if (key := keys.get(_identity(typed))) is None:
                faults.append(Fault(_unknown(typed, keys), key=prefix + shown(typed)))
            elif key.field is not None:
                if isinstance(value := key.field.take(raw, self._context), Refused):
                    faults.append(Fault(value.text, key=prefix + typed))
                else:
                    yield prefix + key.name, value
            elif not isinstance(raw, list) or not 0 < len(_rows(raw)) == len(raw) <= MAX_ROWS or not all(raw):
                faults.append(Fault(_NO_ROWS, key=prefix + typed))
            else:
                for number, row in enumerate(raw, 1):
                    faults += _repeats(row, within := f"{prefix}{key.name}.{number}.")
                    yield from self._values(row, key.columns, within, faults)

    def _with_loads(self, table: SheetTable, sheet: Sheet, faults: list[Fault]) -> SheetTable:
        """Read the table again, with its loads spelled as the sheet spells its names."""
        fields: dict[str, Field] = {}

        def respelled(load: Any, number: int) -> Any:
            if not isinstance(load, Mapping):
                return load
            faults.extend(_repeats(load, where := f"loads.{number}."))
            found = {"name": load["name"]} if "name" in load else {}
            for typed, raw in ((typed, raw) for typed, raw in load.items() if typed != "name"):
                if (key := sheet.keys.get(_identity(typed))) is None:
                    faults.append(Fault(_unknown(typed, sheet.keys), key=where + shown(typed)))
                elif not isinstance(key.field, Number) or key.name in ("name", "unit"):
                    faults.append(Fault(_NOT_A_LOAD, key=where + typed))
                else:
                    fields[key.name], found[key.name] = key.field, raw
            return found

        raw = {**table.unknown, **table.entries()}
        if isinstance(loads := raw.get("loads"), list | Mapping):
            listed = loads if isinstance(loads, list) else [loads]
            raw["loads"] = [respelled(load, number) for number, load in enumerate(listed, 1)]
        whole = SheetTable.extended({"loads": loads_of(LoadTable.extended(fields, ()))}, ())
        return whole.read(raw, self._context)


def _supplied(inputs: Mapping[str, tuple[str, Any]], loads: Any) -> Supplied:
    tables = tuple(
        (key, tuple(tuple((_identity(column), _word(it)) for column, it in row.items()) for row in _rows(raw)))
        for key, (_, raw) in inputs.items()
        if isinstance(raw, list) and len(raw) <= MAX_ROWS
    )
    loaded = frozenset(_identity(key) for load in _rows(loads) for key in load if key != "name")
    return Supplied(frozenset(inputs), loaded, tables)


def _word(raw: Any) -> str:
    return raw if isinstance(raw, str) else shown(raw)


def _unknown(typed: str, keys: Mapping[str, Key]) -> Text:
    text = Text("the sheet has no such name", "на листе нет такого имени")
    known = [key.name for key in keys.values()]
    if meant := nearest(typed, known, 0.5):
        return text + Text("; did you mean {meant}?", "; возможно, нужно {meant}").format(meant=meant)
    listed = ", ".join(known[:_LISTED]) + ", …" * (len(known) > _LISTED)
    return text + Text("; it has {names}", "; есть {names}").format(names=listed) if known else text


def _repeats(raws: Mapping[str, Any], prefix: str) -> Iterator[Fault]:
    seen: dict[str, str] = {}
    for key in raws:
        if seen.setdefault(_identity(key), key) != key:
            yield Fault(_TWICE, key=prefix + shown(key))


def _missing(sheet: Sheet, given: set[str], loads: list[Mapping[str, Any]]) -> Iterator[Fault]:
    loaded = [set(map(_identity, load)) for load in loads]
    for identity, key in sheet.keys.items():
        if key.is_required and identity not in given:
            lacking = [number for number, load in enumerate(loaded, 1) if identity not in load]
            if len(lacking) == len(loads):
                yield Fault(_MISSING.format(title=key.title.lowered(), where="inputs"), key=INPUTS + key.name)
            elif lacking:
                yield Fault(_MISSING.format(title=key.title, where="loads"), key=f"loads.{lacking[0]}.{key.name}")
