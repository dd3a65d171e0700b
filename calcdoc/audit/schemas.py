"""JSON Schemas of the project file and of the stored trace, made from the classes that read and hold them."""

from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from msgspec import NODEFAULT, Struct
from msgspec.structs import fields

from calcdoc.engine import trace
from calcdoc.engine.operations import COMPARISONS, OPERATIONS, Term
from calcdoc.engine.sources import Source
from calcdoc.engine.steps import Choice, Read, Step
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.units import Language
from calcdoc.methods import registry
from calcdoc.model import project_trace
from calcdoc.model.acceptance import AcceptTable
from calcdoc.model.analysis_tables import CombinationTable, Factors
from calcdoc.model.fields import Field, Grade, LengthUnit, Name, Quantity, Switch, SwitchOrNames, Word
from calcdoc.model.kinds import KINDS
from calcdoc.model.schema import Document, LoadTable
from calcdoc.model.section_tables import Selection
from calcdoc.model.sources import Headers, Patterns, TableSource, Units
from calcdoc.model.tables import KeyTable, Nested, Pair, Several, fields_of
from calcdoc.model.unit_names import expected
from calcdoc.reading.floor.levels import Levels
from calcdoc.reading.floor.spec import FloorTable
from calcdoc.reading.project import FORMAT

Schema = dict[str, Any]

_DRAFT = "https://json-schema.org/draft/2020-12/schema"
_STRING: Schema = {"type": "string"}
_NUMBER: Schema = {"type": "number"}
_NONE: Schema = {"const": False}  # takes away what the defaults give
_SCALARS = {str: "string", float: "number", int: "integer", bool: "boolean", NoneType: "null"}


def _object(properties: Schema, *required: str) -> Schema:
    closed = {"type": "object", "properties": properties, "additionalProperties": False}
    return closed | ({"required": list(required)} if required else {})


def _array(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _tuple(*items: Schema) -> Schema:
    return {"type": "array", "prefixItems": list(items), "items": False, "minItems": len(items)}


def _any_of(*ways: Schema) -> Schema:
    return {"anyOf": list(ways)}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def project_schema(language: Language = "en") -> Schema:
    """Return the JSON Schema of a project file. A member may inherit any key but its id, so no other is required."""
    maker = _Project(language)
    maker.definitions |= {kind: maker.member(kind) for kind in KINDS}
    keys = {
        "format": {"title": Text("Format of the file", "Формат файла").plain(language), "const": FORMAT},
        "document": maker.table(Document),
        "selection": maker.table(Selection),
        "defaults": _object({kind: _ref(kind) | {"not": {"required": ["id"]}} for kind in KINDS}),
        **{kind: _array(_ref(kind) | {"required": ["id"]}) for kind in KINDS},
        "table": _array(maker.table(TableSource) | {"required": list(TableSource.required)}),
        "accept": _array(maker.table(AcceptTable) | {"required": list(AcceptTable.required)}),
        "combination": _array(maker.table(CombinationTable) | {"required": list(CombinationTable.required)}),
        "floor": _array(maker.table(FloorTable) | {"required": list(FloorTable.required)}),
    }
    title = Text("calcdoc project", "Проект calcdoc").plain(language)
    return {"$schema": _DRAFT, "title": title, **_object(keys, "format"), "$defs": maker.definitions}


class _Project:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.definitions: Schema = {}

    def member(self, kind: str) -> Schema:
        keys = self.keys(KINDS[kind].table)
        # With no method registered, the kind's methods are all the user's own, and any name may be right.
        if "method" in keys and (names := registry.names(kind)):
            method = {"enum": list(names)}
            options = {name: self.options(kind, name) for name in names}
            for key, schema in (
                ("method", method),
                ("compare", _any_of(_array(method), method, _NONE)),
                ("options", _any_of(_object(options), _NONE)),
            ):
                if key in keys:
                    keys[key] = {"title": keys[key]["title"]} | schema
        if KINDS[kind].is_custom and not KINDS[kind].is_sheet:
            inputs = self.declared("inputs.", {})
            load = self.declared(trace.LOAD, self.keys(LoadTable))
            keys["inputs"] |= _any_of(inputs, _NONE)
            keys["loads"] |= _any_of(_array(load), load, _NONE)
        return _object(keys)

    def declared(self, prefix: str, common: Schema) -> Schema:
        """Return a schema of the keys that the user's own methods declare; with no such method, of any key."""
        ways: dict[str, list[Schema]] = {}
        for name in registry.names("custom"):
            for key, node in registry.find("custom", name).keyed.items():
                if key.startswith(prefix):
                    ways.setdefault(key.removeprefix(prefix), []).append(self.option(node))
        keys = {key: each[0] if len(each) == 1 else _any_of(*each) for key, each in ways.items()}
        return _object(common | keys) | {"additionalProperties": not registry.names("custom")}

    def options(self, kind: str, name: str) -> Schema:
        method = registry.find(kind, name)
        options = _object({key: self.option(option) for key, option in method.options.items()})
        return {"title": method.title.plain(self.language)} | _any_of(options, _NONE)

    def option(self, option: Read | Step) -> Schema:
        if not isinstance(option, Choice):
            return self.field(Quantity(option.title, option.unit))
        words = {"enum": list(option.words)}
        meanings = (f"{str(word).lower()}: {text.plain(self.language)}" for word, text in option.words.items())
        return (
            {"title": option.title.plain(self.language), "description": "\n".join(meanings)}
            | (words if option.number is None else _any_of(words, self.option(option.number)))
            | ({} if option.default is None else {"default": option.default})
        )

    def keys(self, table: type[KeyTable]) -> Schema:
        return {key: self.field(field) for key, field in fields_of(table).items()}

    def table(self, table: type[KeyTable]) -> Schema:
        if table.__name__ not in self.definitions:
            self.definitions[table.__name__] = _object(self.keys(table))
        return _ref(table.__name__)

    def field(self, field: Field) -> Schema:
        schema = self.value(field)
        if isinstance(field, Nested | Several) and not isinstance(field, Pair):
            schema = _any_of(*schema.get("anyOf", [schema]), _NONE)
        return {"title": field.title.plain(self.language)} | schema

    def value(self, field: Field) -> Schema:
        match field:
            case Quantity():
                hint = expected(field.unit).plain(self.language)
                return {"description": hint, "type": ["string", "integer" if field.whole else "number"]}
            case Grade():  # a class has many spellings, so the standard ones are only offered
                return _any_of({"enum": list(field.words)}, _STRING)
            case Word():
                return {"enum": list(field.words)}
            case LengthUnit():
                return _any_of({"enum": ["mm", "cm", "dm", "m", "in", "ft"]}, _STRING)
            case SwitchOrNames():
                name = self.value(Name(field.title))
                return _any_of({"type": "boolean"}, _array(name) | {"maxItems": field.most}, name)
            case Switch():
                return {"type": "boolean"}
            case Name():
                return {"type": ["string", "integer"]}
            case Factors():
                return {"type": "object", "additionalProperties": _NUMBER}
            case Patterns():
                return {"type": "object", "additionalProperties": {"type": ["string", "number", "array", "object"]}}
            case Headers() | Units():
                return {"type": "object", "additionalProperties": {"type": ["string", "integer", "object"]}}
            case Levels():
                return {"type": "object", "additionalProperties": _STRING, "minProperties": 1}
            case Pair():
                return _any_of(_tuple(*self.keys(field.table).values()), self.table(field.table))
            case Nested():
                return self.table(field.table)
            case Several():
                item = self.value(field.item)
                items = _array(item) | {"minItems": field.least, "maxItems": field.most}
                return items if field.least > 1 else _any_of(items, item)
        return {}  # `member` says what such a key holds


def trace_schema(language: Language = "en") -> Schema:
    """Return the JSON Schema of a stored trace: each object has its "type", and a default may be left out."""
    text, term = _ref("Text"), _ref("Term")
    operation = {"enum": [*OPERATIONS, *COMPARISONS]}
    definitions = {
        "Text": _object(dict.fromkeys(get_args(Language), _STRING), *get_args(Language)),
        "Amount": _object({"type": {"const": "Amount"}, "value": _NUMBER, "unit": _STRING}, "type", "value", "unit"),
        "Term": _any_of(
            _tuple({"const": "ref"}, _STRING),
            _tuple({"const": "num"}, _NUMBER, _STRING, _STRING),
            _by_first({"enum": ["in", "as"]}, _tuple({}, term, _STRING)),
            _by_first(operation, {"type": "array", "prefixItems": [{}], "items": term, "minItems": 2}),
        ),
    }
    _held(project_trace.Trace, definitions)
    whole = definitions.pop("Trace")
    source = _object({"name": text, "reference": text}, "name", "reference")
    whole["properties"] |= {
        "format": {"const": project_trace.FORMAT},
        "fingerprint": _STRING | {"pattern": "^[0-9a-f]{8}(-[0-9a-f]{8}){3}$"},
        "sources": {"type": "object", "additionalProperties": source},
    }
    whole["required"] += ["format", "fingerprint", "sources"]
    title = Text("calcdoc trace, in mm, N, MPa and rad", "Протокол расчёта calcdoc, в мм, Н, МПа и рад")
    return {"$schema": _DRAFT, "title": title.plain(language), **whole, "$defs": definitions}


def _by_first(first: Schema, rest: Schema) -> Schema:
    """Apply `rest` only to a list that starts with `first`; trying every guess would take exponential time."""
    return {"if": {"prefixItems": [first]}, "then": rest, "else": False}


def _held(hint: Any, definitions: Schema) -> Schema:
    origin, arguments = get_origin(hint), get_args(hint)
    if hint == Term:
        return _ref("Term")
    if hint in (Text, Amount):
        return _ref(hint.__name__)
    if hint is Source:
        return {"type": "string", "description": "A key of sources."}
    if hint in _SCALARS:
        return {"type": _SCALARS[hint]}
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin in (Union, UnionType):
        return _any_of(*(_held(each, definitions) for each in arguments))
    if origin is dict:
        return {"type": "object", "additionalProperties": _held(arguments[1], definitions)}
    if origin is tuple:
        items = [_held(each, definitions) for each in arguments if each is not ...]
        return _array(items[0]) if ... in arguments else _tuple(*items)
    if not (isinstance(hint, type) and issubclass(hint, Struct)):
        raise TypeError(f"the trace's schema has no form for {hint}")
    if hint.__name__ not in definitions:
        hints = get_type_hints(hint)
        keys = {"type": {"const": hint.__name__}} | {
            each.name: _held(hints[each.name], definitions) for each in fields(hint)
        }
        required = (each.name for each in fields(hint) if each.default is NODEFAULT)
        definitions[hint.__name__] = _object(keys, "type", *required)
    return _ref(hint.__name__)
