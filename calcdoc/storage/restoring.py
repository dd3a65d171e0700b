"""Reads a stored trace strictly. It comes from someone else's file, so every type, size and formula is checked."""

import json
import math
import re
import zlib
from collections.abc import Callable
from functools import cache, lru_cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from msgspec import Struct
from msgspec.structs import fields

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.operations import COMPARISONS, OPERATIONS, Term
from calcdoc.engine.sources import Source
from calcdoc.engine.text import LANGUAGES, Amount, Text
from calcdoc.engine.units import label, size
from calcdoc.model.project_trace import FORMAT, Trace

MEGABYTE = 2**20
MAX_SIZE = 256 * MEGABYTE  # of the JSON, unpacked
MAX_DEPTH = 64  # of a formula
MAX_WORDS = 1_000_000  # characters in one string

_ANY_NUMBER = ("min", "max", "sum", "least", "greatest")
_TWO = ("add", "sub", "mul", "div", "pow", "atan2", *COMPARISONS)
_NEVER_EMPTY = {("Trace", "members"), ("MemberTrace", "results")}
# Pint works out the powers in a unit, so it is given only plain ones.
_FACTOR = r"\(?(?:[A-Za-z%]+|1)(?:(?:\^|\*\*)(?:-?\d{1,2}(?:\.\d{1,3})?|\(-?\d{1,2}/\d{1,2}\)))?\)?"
_UNIT = re.compile(rf"(?:{_FACTOR}(?: ?[*/] ?{_FACTOR}){{0,5}})?", re.ASCII)
_SURROGATE = re.compile("[\ud800-\udfff]")

_NO_TRACE = Text(
    "this is not a calcdoc trace, or it is cut short or damaged; get the file again, or build the report anew",
    "это не протокол расчёта calcdoc, либо он обрезан или повреждён; получите файл заново или пересоберите отчёт",
)
_TOO_LARGE = Text(
    "the trace is larger than {n} MB; build the report in parts, with --only",
    "протокол расчёта больше {n} МБ; соберите отчёт по частям, с ключом --only",
)
_NEWER = Text(
    "the trace has format {found}, and this calcdoc reads format {known}; upgrade calcdoc",
    "протокол расчёта имеет формат {found}, а эта версия calcdoc читает формат {known}; обновите calcdoc",
)
_DAMAGED = Text(
    "the trace is damaged: expected {what}; get the file again, or build the report anew",
    "протокол расчёта повреждён: ожидалось {what}; получите файл заново или пересоберите отчёт",
)

Sources = dict[str, Source]
Reader = Callable[[Any, Sources], Any]


class _Wrong(Exception):
    """A fault in a stored trace. Its `path` is filled from the inside out."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.path: list[str] = []


def restore(content: bytes) -> tuple[Trace, str]:
    """Read a stored trace, and return it with the fingerprint that it states. Raises InputError."""
    data = _parsed(_unpacked(content))
    if not isinstance(data, dict) or data.get("type") != "Trace" or type(data.get("format")) is not int:
        raise InputError([Fault(_NO_TRACE)])
    if data["format"] != FORMAT:
        newer = _NEWER.format(found=str(data["format"])[:20], known=FORMAT)
        raise InputError([Fault(newer if data["format"] > FORMAT else _NO_TRACE)])
    try:
        fingerprint = _at("fingerprint", _string, data.pop("fingerprint", ""), {})
        sources = _at("sources", _sources, data.pop("sources", None), {})
        return _reader(Trace)(data, sources), fingerprint
    except _Wrong as wrong:
        place = ".".join(ascii(key[:40])[1:-1] for key in reversed(wrong.path))
        raise InputError([Fault(_DAMAGED.format(what=wrong.what), key=place)]) from None


def _unpacked(content: bytes) -> bytes:
    if content.startswith(b"\x1f\x8b"):
        stream = zlib.decompressobj(wbits=31)
        try:
            content = stream.decompress(content, MAX_SIZE + 1)
        except zlib.error:
            raise InputError([Fault(_NO_TRACE)]) from None
        if len(content) <= MAX_SIZE and (not stream.eof or stream.unused_data):
            raise InputError([Fault(_NO_TRACE)])
    if len(content) > MAX_SIZE:
        raise InputError([Fault(_TOO_LARGE.format(n=MAX_SIZE // MEGABYTE))])
    return content


def _parsed(content: bytes) -> Any:
    try:
        return json.loads(content.decode("utf-8-sig"), object_pairs_hook=_unrepeated) if b'"Trace"' in content else None
    except (ValueError, RecursionError):
        return None


def _unrepeated(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Build a JSON object, refusing a repeated key: a person would read its first value and the program its last."""
    if len(held := dict(pairs)) != len(pairs):
        raise ValueError("a repeated key")
    return held


def _at(key: str | int, read: Reader, data: Any, sources: Sources) -> Any:
    try:
        return read(data, sources)
    except _Wrong as wrong:
        wrong.path.append(str(key))
        raise


def _string(data: Any, _: object = None) -> str:
    if type(data) is not str or len(data) > MAX_WORDS or (not data.isascii() and _SURROGATE.search(data)):
        raise _Wrong("string")
    return data


def _number(data: Any, _: object = None) -> float:
    if (type(data) is float and math.isfinite(data)) or (type(data) is int and abs(data) <= 2**53):
        return data  # a whole number stays one, so that it is written as it was read
    raise _Wrong("number")


def _count(data: Any, _: object = None) -> int:
    if type(data) is not int or not 0 <= data < 2**31:
        raise _Wrong("integer ≥ 0")
    return data


def _scalar(data: Any, _: object = None) -> float | str | bool:
    return data if type(data) is bool else _string(data) if type(data) is str else float(_number(data))


@lru_cache(maxsize=1024)
def _is_unit(unit: str) -> bool:
    try:
        return bool(_UNIT.fullmatch(unit)) and 0 < size(unit) < math.inf and label(unit, "ru") is not None
    except Exception:  # pint has no one class for what it cannot read
        return False


def _unit(data: Any, _: object = None) -> str:
    if not _is_unit(_string(data)):
        raise _Wrong("unit")
    return str(data)


def _text(data: Any, _: object = None) -> Text:
    if type(data) is not dict or data.keys() != set(LANGUAGES) or set(map(type, data.values())) != {str}:
        raise _Wrong("{en, ru}")
    return _wording(data["en"], data["ru"])


@lru_cache(maxsize=4096)
def _wording(en: str, ru: str) -> Text:
    text = Text(_string(en), _string(ru))
    if "$=" in en or "$=" in ru:
        try:
            pieces = (piece for it in (text, text.for_reviewer()) for each in LANGUAGES for piece in it.pieces(each))
            amounts = [piece for piece in pieces if isinstance(piece, Amount)]
        except ValueError:
            raise _Wrong("number") from None
        for amount in amounts:
            _number(amount.value), _unit(amount.unit)
    return text


def _sources(data: Any, _: object) -> Sources:
    if type(data) is not dict or any(
        type(it) is not dict or it.keys() != {"name", "reference"} for it in data.values()
    ):
        raise _Wrong("{name, reference}")
    return {
        key: Source(_string(key).rstrip("#"), _text(each["name"]), _text(each["reference"]))
        for key, each in data.items()
    }


def _source(data: Any, sources: Sources) -> Source:
    if _string(data) not in sources:
        raise _Wrong("source")
    return sources[data]


def _term(data: Any, _: object = None, depth: int = 1) -> Term:
    if depth > MAX_DEPTH:
        raise _Wrong(f"formula, depth ≤ {MAX_DEPTH}")
    match data:
        case ["ref", name]:
            return ("ref", _string(name))
        case ["num", value, text, unit]:
            return ("num", _number(value), _string(text), _unit(unit))
        case ["in" | "as" as operation, operand, unit]:
            return (operation, _term(operand, None, depth + 1), _unit(unit))
        case [str(operation), _, *_] if operation in OPERATIONS:
            return _applied(data, depth)
    raise _Wrong("formula")


def _applied(data: list[Any], depth: int) -> Term:
    operation, *operands = data
    if operation not in _ANY_NUMBER and len(operands) != (2 if operation in _TWO else 1):
        raise _Wrong("formula")
    return (operation, *[_term(operand, None, depth + 1) for operand in operands])


def _fact(data: Any, _: object = None) -> Term:
    match data:
        case [str(operation), _, _] if operation in COMPARISONS:
            return _applied(data, 1)
    raise _Wrong("comparison")


def _one_of(words: tuple[Any, ...]) -> Reader:
    def read(data: Any, _: Sources) -> Any:
        if type(data) is not type(words[0]) or data not in words:
            raise _Wrong(" | ".join(map(json.dumps, words)))
        return data

    return read


def _several(item: Reader, least: int = 0) -> Reader:
    def read(data: Any, sources: Sources) -> tuple[Any, ...]:
        if type(data) is not list or len(data) < least:
            raise _Wrong(f"array, length ≥ {least}" if least else "array")
        return tuple([_at(place, item, each, sources) for place, each in enumerate(data)])

    return read


def _fixed(items: list[Reader]) -> Reader:
    def read(data: Any, sources: Sources) -> tuple[Any, ...]:
        if type(data) is not list or len(data) != len(items):
            raise _Wrong(f"array, length {len(items)}")
        return tuple([item(each, sources) for item, each in zip(items, data, strict=True)])

    return read


def _keyed(item: Reader) -> Reader:
    def read(data: Any, sources: Sources) -> dict[str, Any]:
        if type(data) is not dict:
            raise _Wrong("object")
        return {_string(key): _at(key, item, each, sources) for key, each in data.items()}

    return read


def _either(kinds: tuple[Any, ...]) -> Reader:
    if NoneType in kinds:
        rest = tuple(kind for kind in kinds if kind is not NoneType)
        inner = _reader(rest[0]) if len(rest) == 1 else _either(rest)
        return lambda data, sources: None if data is None else inner(data, sources)
    if set(kinds) == {float, str, bool}:
        return _scalar
    by_type = {kind.__name__: _reader(kind) for kind in kinds}

    def read(data: Any, sources: Sources) -> Any:
        name = data.get("type", "Text") if type(data) is dict else None
        if type(name) is not str or name not in by_type:
            raise _Wrong(" | ".join(by_type))
        return by_type[name](data, sources)

    return read


def _record(kind: Any) -> Reader:
    hints, name = get_type_hints(kind), kind.__name__
    readers = {key: _field(name, key, hint) for key, hint in hints.items()}
    needed = set(hints) if kind is Amount else {it.name for it in fields(kind) if it.required}

    def read(data: Any, sources: Sources) -> Any:
        if type(data) is not dict or data.pop("type", None) != name:
            raise _Wrong(name)
        if not needed <= data.keys() <= readers.keys():
            raise _Wrong(f"{name} {{{', '.join(readers)}}}")
        return kind(**{key: _at(key, readers[key], each, sources) for key, each in data.items()})

    return read


def _field(owner: str, key: str, hint: Any) -> Reader:
    if key == "unit" or key.endswith("_unit"):
        return _unit
    if key == "facts":
        return _several(_fact)
    return _several(_reader(get_args(hint)[0]), least=1) if (owner, key) in _NEVER_EMPTY else _reader(hint)


@cache
def _reader(hint: Any) -> Reader:
    """Make the reader of a type from the trace's own annotations, so that a new field needs no work here."""
    simple: dict[Any, Reader] = {str: _string, float: _number, int: _count, Text: _text, Source: _source, Term: _term}
    origin, inner = get_origin(hint), get_args(hint)
    if hint in simple:
        return simple[hint]
    if hint is bool or origin is Literal:
        return _one_of(inner or (True, False))
    if origin in (Union, UnionType):
        return _either(inner)
    if origin is dict:
        return _keyed(_reader(inner[1]))
    if origin is tuple:
        return _several(_reader(inner[0])) if inner[-1] is ... else _fixed([_reader(each) for each in inner])
    if hint is Amount or (isinstance(hint, type) and issubclass(hint, Struct)):
        return _record(hint)
    raise TypeError(f"a trace cannot hold {hint}")
