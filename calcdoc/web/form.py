"""The description of the form, made from the model's tables and from what the methods declare."""

from calcdoc.engine.steps import Choice, Read, Step
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import LOAD, OPTION, file_key
from calcdoc.engine.units import Language, label
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.model.fields import Field, Grade, LengthUnit, Notes, Quantity, Switch, Word
from calcdoc.model.kinds import KINDS, load_tables
from calcdoc.model.project_trace import Heading
from calcdoc.model.schema import Document, PunchingLoad
from calcdoc.model.section_tables import Selection
from calcdoc.model.sources import TableSource
from calcdoc.model.supports import SUPPORT_FORMS, Support
from calcdoc.model.tables import KeyTable, Nested, Pair, Several, fields_of
from calcdoc.reading.custom import Declared, table_for
from calcdoc.reading.floor.spec import JOINT_KEYS, STOREY_KEYS, FloorTable
from calcdoc.web.wire import Json

_LENGTH_UNITS = ("mm", "cm", "dm", "m", "in", "ft")
_BY_HEADER = ("columns", "where", "units")  # their keys are the file's own, so no form can list them
_BY_METHOD = ("options", "inputs")  # and a custom member's loads: each method describes its own
# What holds where the project is silent, apart from what a method declares.
_ASSUMED = {
    "support.origin": "contour",
    "language": Heading().language,
    "units": Heading().units,
    "frame": "none",
    "paper": "a4",
    "detail": "full",
    "working": "brief",
}


def form_of(language: Language) -> Json:
    form = _Form(language)
    return {
        "document": form.table(Document)["fields"],
        "selection": form.table(Selection)["fields"],
        "table": [field for field in form.table(TableSource)["fields"] if field["key"] not in _BY_HEADER],
        "floor": [
            field for field in form.table(FloorTable)["fields"] if field["key"] not in (*JOINT_KEYS, *STOREY_KEYS)
        ],
        "kinds": {kind: _kind(kind, language) for kind in KINDS},
    }


def _kind(kind: str, language: Language) -> Json:
    methods = [registry.find(kind, id) for id in registry.names(kind)]
    form, record = _Form(language, methods), KINDS[kind]
    table = form.table(record.table)
    omitted = (*_BY_METHOD, "loads") if record.is_custom else _BY_METHOD
    table["fields"] = [field for field in table["fields"] if field["key"] not in omitted]
    words = {"type": "word", "words": [{"value": each.id, "title": each.title.plain(language)} for each in methods]}
    for field in table["fields"]:
        if field["key"] == "method" and not record.is_sheet:
            field |= words | ({"default": record.default_method} if record.methods else {})
        elif field["key"] == "compare":
            field["item"] |= words
    return {
        "title": record.title.plain(language),
        "id_prefix": record.id_prefix.plain(language),
        "loads_note": record.loads_note.plain(language),
        **table,
        "takes_paste": kind in load_tables(),
        "methods": [form.method(each) for each in methods],
    }


class _Form:
    def __init__(self, language: Language, methods: list[Method] | None = None) -> None:
        self._language = language
        # The model has the words that a key may hold, and the methods that read it have their meanings.
        self._meanings = {
            (key, word): text
            for method in reversed(methods or [])
            for key, node in method.keyed.items()
            if isinstance(node, Choice)
            for word, text in node.words.items()
        }

    def method(self, method: Method) -> Json:
        own = self.table(table_for((method,))) if KINDS[method.kind].is_custom else {"fields": [], "required": []}
        return {
            "id": method.id,
            "title": method.title.plain(self._language),
            "keys": [file_key(key, method.id) for key in method.keyed if not key.startswith(OPTION)],
            "defaults": {
                key: default
                for key, node in method.keyed.items()
                if not key.startswith((OPTION, LOAD)) and (default := self._default(node)) is not None
            },
            "options": [self.field(key, Declared(node.title, node), OPTION) for key, node in method.options.items()],
            "fields": [field for field in own["fields"] if field["key"] in ("inputs", "loads")],
            "required": ["inputs", *own["required"]] if own["fields"] else [],
        }

    def table(self, table: type[KeyTable], prefix: str = "") -> Json:
        return {
            "fields": [self.field(key, field, prefix) for key, field in fields_of(table).items()],
            "alternatives": [[way.split() for way in ways] for ways in table.alternatives],
            "required": [key for keys in table.required for key in keys.split()],  # of alternatives, each in its way
        }

    def field(self, key: str, field: Field, prefix: str = "") -> Json:
        assumed = {"default": _ASSUMED[prefix + key]} if prefix + key in _ASSUMED else {}
        return {"key": key, "title": field.title.plain(self._language)} | assumed | self._value(field, prefix + key)

    def _value(self, field: Field, key: str) -> Json:
        match field:
            case Declared():
                return self._declared(field.node)
            case Quantity():
                return self._quantity(field.unit)
            case Grade():  # a class has many spellings, so the standard ones are only offered
                return {"type": "word", "words": [{"value": each, "title": each} for each in field.words], "free": True}
            case Word():
                titles = {word: self._meanings.get((key, word), Text.verbatim(word)) for word in field.words}
                return {"type": "word", "words": [self._word(word, title) for word, title in titles.items()]}
            case LengthUnit():
                return {
                    "type": "word",
                    "words": [{"value": u, "title": label(u, self._language)} for u in _LENGTH_UNITS],
                }
            case Switch():
                return {"type": "switch"}
            case Pair():
                return {"type": "point", "unit": label("mm", self._language)}
            case Nested():
                forms = SUPPORT_FORMS if field.table is Support else ()
                ways = {form.keys.split()[0]: form.title.plain(self._language) for form in forms}
                return {"type": "table", "ways": ways} | self.table(field.table, f"{key}.")
            case Several(item=Nested(table=table)) if table is PunchingLoad:  # its grid holds numbers only
                item = self.field("", field.item, key)
                item["fields"] = [each for each in item["fields"] if each["type"] != "switch"]
                return {"type": "list", "item": item}
            case Several():
                return {"type": "list", "item": self.field("", field.item, key)}
        return {"type": "text"} | ({"multiline": True} if isinstance(field, Notes) else {})

    def _word(self, value: object, title: Text) -> Json:
        return {"value": value, "title": title.plain(self._language)}

    def _quantity(self, unit: str) -> Json:
        return {"type": "quantity", "unit": label(unit, self._language)} if unit else {"type": "number"}

    def _default(self, node: Read | Step) -> str | bool | None:
        default = node.fallback() if isinstance(node, Read) else None
        if isinstance(default, float):
            return Text.verbatim("{it}").format(it=Amount(default, node.unit)).plain(self._language)
        return default if isinstance(default, str | bool) else None

    def _declared(self, node: Read | Step) -> Json:
        assumed = {} if (default := self._default(node)) is None else {"default": default}
        if not isinstance(node, Choice):
            return self._quantity(node.unit) | assumed
        is_switch = node.number is None and all(isinstance(word, bool) for word in node.words)
        return (
            ({} if node.number is None else self._quantity(node.number.unit) | {"free": True})
            | {"type": "switch" if is_switch else "word", "words": [self._word(*each) for each in node.words.items()]}
            | assumed
        )
