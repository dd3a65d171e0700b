"""Words faults and remarks for the editor, which names fields by their titles and never shows keys or TOML."""

import re
from collections.abc import Iterator
from functools import lru_cache

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import KEY, NOTHING, Message, Text
from calcdoc.engine.units import Language
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.model.kinds import KINDS
from calcdoc.model.schema import Document
from calcdoc.model.section_tables import Selection
from calcdoc.model.sources import TableSource
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of
from calcdoc.reading.custom import table_for
from calcdoc.reading.floor.spec import FloorTable
from calcdoc.web.mends import MENDS
from calcdoc.web.wire import Json

SECTIONS = {
    **{name: kind.title for name, kind in KINDS.items()},
    "table": Text("Table", "Таблица"),
    "floor": Text("Floor plan", "План этажа"),
    "document": Text("Document", "Документ"),
    "selection": Text("Choice of bars", "Подбор арматуры"),
    "defaults": Text("Common values", "Общие данные"),
}
_SOURCES = {"table": TableSource, "floor": FloorTable}
_SECTION = re.compile(r"\[\[(\w+)\]\] (\d+)")


def _titles_in(table: type[KeyTable], prefix: str = "") -> Iterator[tuple[str, Text]]:
    for key, field in fields_of(table).items():
        yield prefix + key, field.title
        if isinstance(inner := field.item if isinstance(field, Several) else field, Nested):
            yield f"{prefix}{key}.#", inner.title
            yield from _titles_in(inner.table, f"{prefix}{key}.")


@lru_cache(maxsize=1)
def _titles(own_methods: tuple[Method, ...]) -> dict[str, Text]:
    """Return the fields' titles by dotted key, without item numbers. "#" stands for an item of a list."""
    tables = [*(table_for((method,)) for method in own_methods), *(kind.table for kind in reversed(KINDS.values()))]
    titles = {key: title for table in tables for key, title in _titles_in(table)}
    for name, table in (("document", Document), ("selection", Selection), *_SOURCES.items()):
        titles |= {name: SECTIONS[name], f"{name}.#": SECTIONS[name], **dict(_titles_in(table, f"{name}."))}
    return titles


def _title(key: str) -> Text | None:
    if key.startswith("options.") and len(parts := key.split(".")) == 3:
        methods = (registry.find(kind, parts[1]) for kind in KINDS if registry.has(kind, parts[1]))
        return next((method.options[parts[2]].title for method in methods if parts[2] in method.options), None)
    titles = _titles(tuple(registry.find("custom", id) for id in registry.names("custom")))
    return titles.get(re.sub(r"\.\d+", "", key))


def _place(key: str, language: Language) -> str:
    """Name a key's field as the form heads it: openings.2.cx is "Opening 2, Size along x"."""
    parts, words = key.split("."), list[str]()
    if parts[0] == "defaults":
        parts, words = parts[2:], [SECTIONS["defaults"].plain(language)]
    for count, part in enumerate(parts, 1):
        is_item = part.isdecimal() and count > 1
        title = _title(".".join([*parts[: count - 1], "#" if is_item else part]))
        shown = title.plain(language) if title else part
        if is_item and title:
            words[-1] = f"{shown} {part}"
        else:
            words.append(shown)
    return ", ".join(filter(None, words))


def _named(key: str, beside: str) -> Text:
    """Return the title of a section or key. A key is sought in the table of the key `beside`, then in the member."""
    if (section := _SECTION.fullmatch(key)) and section[1] in SECTIONS:
        return SECTIONS[section[1]] + Text.verbatim(f" {section[2]}")
    table = re.sub(r"^defaults\.\w+\.", "", beside).rpartition(".")[0]
    title = _title(f"{table}.{key}") or _title(key)
    return Text("“{it}”", "«{it}»").format(it=title) if title else Text.verbatim(key)


def for_editor(text: Text, key: str = "") -> Text:
    """Word a message for the editor, from its code and arguments. `key` is that of the fault whose text it is."""
    if not isinstance(text, Message):
        return text
    if text.code:
        return _named(text.plain("en"), key) if text.code == KEY else for_editor(MENDS[text.code], key)
    form = NOTHING.join(for_editor(part, key) for part in text.parts)
    if text.arguments is None:
        return form
    return form.format(**{name: for_editor(each, key) for name, each in text.arguments.items()})


def fault_json(fault: Fault, language: Language) -> Json:
    """Describe a fault for the page: `key` leads to its field, `place` names it, `entry` finds a member with no id."""
    member, (key, _, cell), entry = fault.member, fault.key.partition(" ("), None
    if (section := _SECTION.fullmatch(member)) and section[1] in _SOURCES:
        member, key = "", f"{section[1]}.{section[2]}.{key}".rstrip(".")
    elif section:
        member, entry = _named(member, "").plain(language), {"kind": section[1], "index": int(section[2]) - 1}
    text = for_editor(fault.text, key).plain(language)
    if fault.file:  # no field of the form holds what is wrong in another file
        name = fault.file.replace("\\", "/").rpartition("/")[2]
        key, place = "", ", ".join(filter(None, (name, fault.key)))
    else:
        place = _named(key, "").plain(language) if _SECTION.fullmatch(key) else _place(key, language)
        text += f" ({cell}" if cell else ""
    return {"member": member, "entry": entry, "key": key, "place": place, "text": text}


def fault_line(fault: Fault, language: Language) -> str:
    told = fault_json(fault, language)
    return ": ".join(filter(None, (told["member"], told["place"], told["text"])))
