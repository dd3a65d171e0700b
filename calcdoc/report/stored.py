"""The full trace as JSON, with an entry to a line so that two traces can be compared as text."""

import json
from dataclasses import MISSING, fields, is_dataclass
from typing import Any

from calcdoc.engine.figures import Drawing
from calcdoc.engine.sources import Source
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import MemberTrace, Part, Result, RowTable, Trace, Working

_OPENED = {kind.__name__ for kind in (Trace, MemberTrace, Result, Working, Part, RowTable, Drawing)}


def data_of(trace: Trace) -> dict[str, Any]:
    """Each object has its "type". A field at its default is left out, and a source is named by its id."""
    sources: dict[str, Any] = {}

    def plain(value: Any) -> Any:
        if isinstance(value, Text):
            return {"en": value.en, "ru": value.ru}
        if isinstance(value, Amount):
            return {"type": "Amount", "value": float(value.value), "unit": value.unit}
        if isinstance(value, Source):
            sources[value.id] = {"name": plain(value.name), "reference": plain(value.reference)}
            return value.id
        if is_dataclass(value):
            held = ((field, getattr(value, field.name)) for field in fields(value))
            return {"type": type(value).__name__} | {
                field.name: plain(each) for field, each in held if field.default is MISSING or each != field.default
            }
        if isinstance(value, dict):
            return {key: plain(each) for key, each in value.items()}
        return [plain(each) for each in value] if isinstance(value, tuple | list) else value

    return {"format": trace.format} | plain(trace) | {"sources": sources}  # type: ignore[no-any-return]


def _text(data: Any, indent: str) -> str:
    inner = indent + " "
    if isinstance(data, dict) and data.get("type") in _OPENED:
        lines = [f"{inner}{json.dumps(key)}: {_text(each, inner)}" for key, each in data.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(data, list) and data and isinstance(data[0], dict):
        return "[\n" + ",\n".join(inner + _text(each, inner) for each in data) + f"\n{indent}]"
    return json.dumps(data, ensure_ascii=False, allow_nan=False)


def write(trace: Trace) -> bytes:
    return (_text(data_of(trace), "") + "\n").encode("utf-8")
