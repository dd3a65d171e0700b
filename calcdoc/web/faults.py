"""Faults in the words of the form. The reader's own speak of keys and of TOML, which the page never shows."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.model.kinds import KINDS
from calcdoc.model.schema import Document
from calcdoc.model.sources import TableSource
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of
from calcdoc.reading.custom import table_for
from calcdoc.reading.floor.spec import FloorTable
from calcdoc.web.wire import Json

SECTIONS = {
    **{name: kind.title for name, kind in KINDS.items()},
    "table": Text("Table", "Таблица"),
    "floor": Text("Floor plan", "План этажа"),
    "document": Text("Document", "Документ"),
    "defaults": Text("Common values", "Общие данные"),
}
_SOURCES = {"table": TableSource, "floor": FloorTable}
_SECTION = re.compile(r"\[\[(\w+)\]\] (\d+)")
_KEY = r"[A-Za-z][A-Za-z0-9_.-]*(?<!\.)"
_PLACES = {"key": _KEY, "keys": rf"{_KEY}(?:(?:,| or| или) {_KEY})*", "any": ".*?", "kept": ".*?"}

# The reader's phrase and the page's, applied in this order. {key} and {keys} are given their titles, {kept} is
# carried over and {any} left out; ^ and $ are the text's ends. Any other is the title of a table's or floor's key.
_PHRASES = (
    (Text(", as {key} is given", ", так как задан ключ {key}"), Text("", "")),
    (Text("^not given ({any}); add {key}$", "^не задано ({any}); добавьте {key}$"), Text("not given", "не задано")),
    (
        Text("^not given ({any}); add {keys}$", "^не задано ({any}); добавьте {keys}$"),
        Text("give {keys}", "задайте {keys}"),
    ),
    (Text("; give {keys}$", "; задайте {keys}$"), Text("; give {keys}", "; задайте {keys}")),
    (Text("or give it loads", "или задайте loads"), Text("or enter its loads", "или введите нагрузки")),
    (Text("or give {key}$", "или задайте {key}$"), Text("or give {key}", "или задайте {key}")),
    (Text("together with {keys};", "вместе с {keys};"), Text("together with {keys};", "вместе с {keys};")),
    (
        Text(
            "together with {key} is not supported; remove one ({any})",
            "вместе с {key} не поддерживается; уберите одно из двух ({any})",
        ),
        Text(
            "together with {key} is not supported; remove one", "вместе с {key} не поддерживается; уберите одно из двух"
        ),
    ),
    (Text(" together, in quotes", " с единицей, в кавычках"), Text(" together", " с единицей")),
    (Text("remove contour", "уберите contour"), Text("remove the drawn contour", "уберите заданный контур")),
    (
        Text(' layout = "cross"; add that', ' layout = "cross"; задайте'),
        Text(" the cross layout; choose that", " крестообразной схеме; выберите"),
    ),
    (
        Text('remove paper, or write frame = "none"', 'удалите paper или напишите frame = "none"'),
        Text("choose A4, or no frame", "выберите А4 или уберите рамку"),
    ),
    (
        Text("name it in method or compare", "укажите метод в method или compare"),
        Text("choose it as the method or one to compare", "выберите его основным или для сравнения"),
    ),
    (
        Text("the option {key} = true", "параметром {key} = true"),
        Text("the option {key}", "параметром {key}"),
    ),
    (
        Text("; add a [[punching]]{any}$", "; добавьте [[punching]]{any}$"),
        Text("; press Add", "; нажмите «Добавить»"),
    ),
    (Text(" repeats the id of ", " тот же id, что "), Text(" repeats the mark of ", " та же марка, что ")),
    (
        Text("give each its own (look", "дайте каждому свой (похож"),
        Text("give each its own (look", "дайте разные (похож"),
    ),
    (Text("columns in negate", "столбцы в negate"), Text("columns under {negate}", "столбцы в поле {negate}")),
    (
        Text(
            'in [[floor]], add it to layers.openings, or leave it out on purpose with ignore = ["{any}"]',
            'добавьте его в layers.openings раздела [[floor]] или исключите явно: ignore = ["{any}"]',
        ),
        Text(
            "add it to the floor plan's layers of openings, or name it under {floor_ignore}",
            "добавьте его к слоям отверстий плана этажа или укажите в поле {floor_ignore}",
        ),
    ),
    (
        Text("in [[floor]], add the layer to layers", "добавьте слой в layers раздела [[floor]]"),
        Text("add the layer to the floor plan's", "добавьте слой к слоям плана этажа"),
    ),
    (
        Text('or else write ignore = ["{any}"]', 'иначе напишите ignore = ["{any}"]'),
        Text("or else name it under {floor_ignore}", "иначе укажите его в поле {floor_ignore}"),
    ),
    (
        Text('write ignore = ["{kept}"] in [[floor]]', 'напишите в [[floor]] ignore = ["{kept}"]'),
        Text("name {kept} under {floor_ignore}", "укажите {kept} в поле {floor_ignore}"),
    ),
    (Text("name it in ignore", "укажите его в ignore"), Text("name it under {ignore}", "укажите его в поле {ignore}")),
    (
        Text('write ignore = ["{any}"]', 'напишите ignore = ["{any}"]'),
        Text("name it under {ignore}", "укажите его в поле {ignore}"),
    ),
    (
        Text("name its header in columns = {any}$", "укажите его заголовок в columns = {any}$"),
        Text("rename its header in the file", "переименуйте его заголовок в файле"),
    ),
    (
        Text("name it in columns as one of", "укажите его в columns как одно из"),
        Text("rename its header in the file to one of", "замените его заголовок в файле на один из"),
    ),
    (
        Text("force in columns, as F", "укажите в columns столбец продавливающей силы как F"),
        Text("force F in the file", "озаглавьте в файле столбец продавливающей силы F"),
    ),
    (
        Text("Then write columns = {any}$", "тогда напишите columns = {any}$"),
        Text("Then rename its header in the file", "тогда переименуйте его заголовок в файле"),
    ),
    (
        Text("in the [[table]] write", "напишите в [[table]]"),
        Text("in the project file, in this table's section, write", "напишите в файле проекта, в разделе этой таблицы"),
    ),
    (
        Text("name one in its [[table]]{any}$", "укажите нужный в [[table]]{any}$"),
        Text("name one under {sheet}", "укажите нужный в поле {sheet}"),
    ),
    (
        Text("add it to [[floor]]{any}$", "укажите её в [[floor]]{any}$"),
        Text("choose it under {unit}", "выберите её в поле {unit}"),
    ),
    (Text("as [[floor]] says", "указанная в [[floor]]"), Text("as {unit} says", "указанная в поле {unit}")),
    (Text("correct unit in [[floor]]", "исправьте unit в [[floor]]"), Text("correct {unit}", "исправьте поле {unit}")),
    (
        Text("rite the true unit in [[floor]]{any}$", "кажите в [[floor]] настоящую единицу{any}$"),
        Text(
            "rite the true unit, or confirm it under {unit}",
            "кажите настоящую единицу или подтвердите её в поле {unit}",
        ),
    ),
    (
        Text('write reach = "{kept}" in its [[floor]]', 'задайте reach = "{kept}" в [[floor]]'),
        Text("give its floor plan {kept} under {reach}", "задайте для плана этажа {kept} в поле {reach}"),
    ),
    (
        Text(
            "[defaults.punching]: {keys}: not applied to the joints of a [[floor]]",
            "[defaults.punching]: {keys}: не применяется к узлам из [[floor]]",
        ),
        Text(
            "Common values: {keys}: not applied to the joints of a floor plan",
            "Общие данные: {keys}: не применяется к узлам плана этажа",
        ),
    ),
    (
        Text("give it a [[punching]] with its id", "задайте [[punching]] с его id"),
        Text("choose it in the list", "выберите его в списке"),
    ),
)


def _titles_in(table: type[KeyTable], prefix: str = "") -> Iterator[tuple[str, Text]]:
    for key, field in fields_of(table).items():
        yield prefix + key, field.title
        if isinstance(inner := field.item if isinstance(field, Several) else field, Nested):
            yield f"{prefix}{key}.#", inner.title
            yield from _titles_in(inner.table, f"{prefix}{key}.")


@lru_cache(maxsize=1)
def _titles(own_methods: tuple[Method, ...]) -> dict[str, Text]:
    """By dotted key with no numbers in it. "#" stands for an item of a list."""
    tables = [*(table_for((method,)) for method in own_methods), *(kind.table for kind in reversed(KINDS.values()))]
    titles = {key: title for table in tables for key, title in _titles_in(table)}
    for name, table in (("document", Document), *_SOURCES.items()):
        titles |= {name: SECTIONS[name], f"{name}.#": SECTIONS[name], **dict(_titles_in(table, f"{name}."))}
    return titles


def _title(key: str) -> Text | None:
    if key.startswith("options.") and len(parts := key.split(".")) == 3:
        methods = (registry.find(kind, parts[1]) for kind in KINDS if registry.has(kind, parts[1]))
        return next((method.options[parts[2]].title for method in methods if parts[2] in method.options), None)
    titles = _titles(tuple(registry.find("custom", id) for id in registry.names("custom")))
    return titles.get(re.sub(r"\.\d+", "", key))


def _place(key: str, language: Language) -> str:
    """As the form heads it: openings.2.cx is "Opening 2, Size along x"."""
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


def _named(key: str, beside: str, language: Language) -> str:
    """A key in a fault's text is spelled from the table of the fault's own key, or from the member."""
    table = re.sub(r"^defaults\.\w+\.", "", beside).rpartition(".")[0]
    title = _title(f"{table}.{key}") or _title(key)
    return Text("“{it}”", "«{it}»").format(it=title).plain(language) if title else key


@cache
def _patterns(language: Language) -> list[tuple[re.Pattern[str], str]]:
    def pattern(phrase: str) -> re.Pattern[str]:
        spelled = re.escape(phrase).replace(r"\^", "^").replace(r"\$", "$")
        return re.compile(re.sub(r"\\\{(\w+)\\\}", lambda it: f"(?P<{it[1]}>{_PLACES[it[1]]})", spelled))

    sources = reversed(_SOURCES.items())  # a key that both have is the table's
    fields = {key: _named(key, f"{name}.", language) for name, table in sources for key in fields_of(table)}
    fields["floor_ignore"] = _named("ignore", "floor.", language)
    fields |= {place: f"{{{place}}}" for place in _PLACES}
    return [(pattern(getattr(old, language)), getattr(new, language).format_map(fields)) for old, new in _PHRASES]


def reworded(text: Text, language: Language, key: str = "") -> str:
    """`key` is that of the fault whose text it is."""

    def titled(found: re.Match[str]) -> dict[str, str]:
        return {
            place: re.sub(_KEY, lambda it: _named(it[0], key, language), words) if place.startswith("key") else words
            for place, words in found.groupdict().items()
        }

    words = text.plain(language)
    for pattern, new in _patterns(language):
        if found := pattern.search(words):
            words = words[: found.start()] + new.format_map(titled(found)) + words[found.end() :]
    return _sections_named(words, language)


def _sections_named(words: str, language: Language) -> str:
    return _SECTION.sub(lambda it: f"{SECTIONS[it[1]].plain(language)} {it[2]}" if it[1] in SECTIONS else it[0], words)


def fault_json(fault: Fault, language: Language) -> Json:
    """`key` leads to its field, and `place` names that field. `entry` is the place of a member that has no id."""
    member, (key, _, cell), entry = fault.member, fault.key.partition(" ("), None
    if (section := _SECTION.fullmatch(member)) and section[1] in _SOURCES:
        member, key = "", f"{section[1]}.{section[2]}.{key}".rstrip(".")
    elif section:
        member, entry = _sections_named(member, language), {"kind": section[1], "index": int(section[2]) - 1}
    text = reworded(fault.text, language, key)
    if fault.file:  # no field of the form holds what is wrong in another file
        name = fault.file.replace("\\", "/").rpartition("/")[2]
        key, place = "", ", ".join(filter(None, (name, fault.key)))
    else:
        place, text = _sections_named(_place(key, language), language), text + (f" ({cell}" if cell else "")
    return {"member": member, "entry": entry, "key": key, "place": place, "text": text}


def fault_line(fault: Fault, language: Language) -> str:
    told = fault_json(fault, language)
    return ": ".join(filter(None, (told["member"], told["place"], told["text"])))
