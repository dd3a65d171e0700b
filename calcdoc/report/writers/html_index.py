"""What the HTML report's script knows of each value, as JSON. templates/following.js reads it.

Members repeat one another, so what is said of a value is stored once, and a sheet holds only its numbers:

    texts   [html]
    items   [name, symbol, title, unit, source, anchor after the member's, [names used], [names that
            chose it]]; the second to the fifth are texts
    sheets  [member's anchor, [item], [value]]; a value is a number, a word, or for an input [value, source's text]
    notes   {the row of a member that is not worked: what is said on reaching the member that stands for it}
"""

import json
from collections.abc import Callable, Hashable
from functools import cache

from msgspec.structs import replace

from calcdoc.engine.operations import references
from calcdoc.engine.text import COMMA, Text
from calcdoc.engine.trace import LOAD, VERDICTS, Entry, file_key
from calcdoc.engine.units import size
from calcdoc.report import wording
from calcdoc.report.document import Document, Runs, WorkingValues
from calcdoc.report.formulas import compose
from calcdoc.report.formulas.notation import variable
from calcdoc.report.style import Style, symbol_runs

_WORDS = {
    "help": Text(
        "Point at a symbol or a number to see what it is. A click goes to where it was made, and Back returns.",
        "Наведите указатель на обозначение или число, чтобы узнать, что это. Щелчок ведёт туда, где оно получено, "
        "«Назад» возвращает.",
    ),
    "keys": Text(
        "Keys: Tab enters a member, ↑ ↓ choose a line, ← → a value, Enter follows it, Esc closes.",
        "Клавиши: Tab — к элементу, ↑ ↓ — строка, ← → — величина, Enter — перейти, Esc — закрыть.",
    ),
    "source": Text("Source:", "Источник:"),
    "uses": Text("Used in:", "Используется:"),
    "chosen": Text("Depends on:", "Зависит от:"),
    "row": Text("Its own row of the schedule", "Его строка в ведомости"),
    "unworked": Text(
        "The working for load {load} is not printed. The governing load is worked instead.",
        "Расчёт на сочетание {load} не приводится. Вместо него показан расчёт на определяющее сочетание.",
    ),
    "unused": Text("No other step uses it.", "В других шагах не используется."),
    "back": Text("Back", "Назад"),
    "close": Text("Close", "Закрыть"),
    "find": Text("Find in the schedule", "Поиск по ведомости"),
    "example": Text("Find: a mark, or > 0.9", "Поиск: марка или > 0,9"),
    "verdict": Text("Verdict", "Результат"),
    "any": Text("Any verdict", "Любой результат"),
    "shown": Text("Shown: {n} of {all}", "Показано: {n} из {all}"),
}
_DEFAULT = Text("default, since the project gives no {key}", "по умолчанию: в проекте не задано {key}")
_MEASURED = Text("measured on the drawing", "измерено по схеме")
_OF_LOAD = Text("load {load}", "сочетание {load}")
_TYPED = Text("given as {typed}", "задано {typed}")


def write(doc: Document, markup: Callable[[Runs], str]) -> str:
    index = _Index(doc, markup)
    sheets = [index.sheet(sheet) for sheet in doc.sheets]
    words = {key: text.plain(doc.style.language) for key, text in _WORDS.items()}
    words |= {f"rank{n}": wording.STATED_VERDICT[each].plain(doc.style.language) for n, each in enumerate(VERDICTS)}
    whole: dict[str, object] = {
        "words": words,
        "file": doc.file,
        "texts": [*index.texts],
        "items": [*index.items],
        "sheets": sheets,
    }
    whole["notes"] = {each.row: each.words for each in doc.stand_ins.values()}
    return json.dumps(whole, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


class _Index:
    def __init__(self, doc: Document, markup: Callable[[Runs], str]) -> None:
        self.file, self.markup = doc.file, markup
        self.texts: dict[str, int] = {"": 0}
        self.items: dict[Hashable, int] = {}
        self.symbols: dict[tuple[str, int], int] = {("", 0): 0}
        self.text = cache(lambda style, text: self._kept(style.runs(text)))
        self.item = cache(self._item)
        self.size = cache(lambda style, unit: size(style.unit(unit)))
        self.unit = cache(lambda style, unit: self.text(style, Text.verbatim(style.with_unit("", style.unit(unit)))))

    def _kept(self, runs: Runs) -> int:
        return self.texts.setdefault(self.markup(runs), len(self.texts))

    def sheet(self, sheet: WorkingValues) -> tuple[str, list[int], list[object]]:
        style = sheet.style
        items: list[int] = []
        for name, entry in sheet.entries.items():
            anchor = sheet.anchors[name].removeprefix(sheet.member)
            items.append(self.item(replace(entry, value=0.0, typed="", origin=""), anchor, sheet.method, style))
        for anchor, rule in sheet.rules.items():
            source = self.text(style, rule.source.citation) if rule.source else 0
            said = (0, self.text(style, rule.text), 0, source)
            items.append(self._number(("", *said, anchor.removeprefix(sheet.member), references(*rule.facts), ())))
        return sheet.member, items, [self._value(entry, sheet) for entry in sheet.entries.values()]

    def _number(self, item: Hashable) -> int:
        return self.items.setdefault(item, len(self.items))

    def _item(self, entry: Entry, anchor: str, method: str, style: Style) -> int:
        source = self.text(style, _source(entry, method))
        said = (self._symbol(entry), self.text(style, entry.title), self.unit(style, entry.unit), source)
        uses = (*references(*entry.facts, entry.term), *entry.choices)
        return self._number((entry.name, *said, anchor, uses, entry.choices))

    def _symbol(self, entry: Entry) -> int:
        key = (entry.symbol, entry.row)
        if key not in self.symbols:
            self.symbols[key] = self._kept(symbol_runs(variable(entry).symbol)) if entry.symbol else 0
        return self.symbols[key]

    def _value(self, entry: Entry, sheet: WorkingValues) -> object:
        style = sheet.style
        value: object
        if isinstance(entry.value, (str, bool)):
            value = entry.note.plain(style.language) if entry.note else compose.value(entry, style)
        else:  # 15 digits leave out only the noise of changing the unit
            value = float(f"{entry.value / self.size(style, entry.unit):.15g}")
        if entry.kind != "input":
            return value
        place = (entry.origin,) if entry.origin else (self.file, file_key(entry.key, sheet.method))
        parts = [Text.verbatim(part) for part in place if part]
        if entry.key.startswith(LOAD) and sheet.load:
            parts.append(_OF_LOAD.format(load=sheet.load))
        if entry.typed:
            parts.append(_TYPED.format(typed=entry.typed))
        return value, self.text(style, COMMA.join(parts))


def _source(entry: Entry, method: str) -> Text:
    if entry.source and entry.kind not in ("default", "placed"):
        return entry.source.citation
    parts = [entry.source.citation] if entry.source and not entry.source.is_derived else []
    if entry.kind == "default":
        parts.insert(0, _DEFAULT.format(key=file_key(entry.key, method)))
    elif entry.kind == "placed":
        parts.insert(0, _MEASURED)
    return Text("; ", "; ").join(parts)
