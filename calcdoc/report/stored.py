"""The full trace as JSON, with an entry to a line so that two traces can be compared as text.

Each object has its "type". A field at its default is left out, and a source is named by its key in "sources".
"""

import hashlib
import json
from collections.abc import Callable
from functools import cache
from json.encoder import encode_basestring as _quoted
from typing import Any

from msgspec import NODEFAULT, Struct
from msgspec.structs import fields

from calcdoc.engine.figures import Drawing
from calcdoc.engine.sources import Clause, Source
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import MemberTrace, Part, Result, RowTable, Trace, Working

_OPENED = {MemberTrace, Result, Working, Part, RowTable, Drawing}  # a field to a line
_BARE = {"term", "facts", "points", "choices", "shown", "marked"}  # hold no objects, so the C encoder can take them
_bare = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


@cache
def _layout(kind: Any) -> tuple[tuple[str, str, Any, bool], ...]:
    return tuple((each.name, f'"{each.name}": ', each.default, each.name in _BARE) for each in fields(kind))


def _float(value: float) -> str:
    return repr(value) if value - value == 0 else _bare(value)  # which refuses what is not finite


class _Writer:
    """Writes straight to text, and each wording and clause once, since a volume repeats them thousands of times."""

    def __init__(self) -> None:
        self.sources: dict[str, Source] = {}
        self._seen: dict[int, str] = {}  # by id: the trace keeps its objects alive
        self._by_type: dict[type, Callable[[Any], str]] = {
            str: _quoted,
            float: _float,
            Text: self._text,
            Clause: self._clause,
            Source: self._source,
            Amount: lambda it: f'{{"type": "Amount", "value": {_float(float(it.value))}, "unit": {_quoted(it.unit)}}}',
            tuple: lambda items: f"[{', '.join(map(self.line, items))}]",
            dict: lambda held: f"{{{', '.join([f'{_quoted(key)}: {self.line(held[key])}' for key in held])}}}",
        }

    def line(self, value: Any) -> str:
        kind = type(value)
        if kind not in self._by_type:
            self._by_type[kind] = self._object if issubclass(kind, Struct) else _bare
        return self._by_type[kind](value)

    def _object(self, value: Any) -> str:
        parts, line = [f'{{"type": "{type(value).__name__}"'], self.line
        for name, key, default, bare in _layout(value.__class__):
            held = getattr(value, name)
            if default is NODEFAULT or (held is not default and (default is None or held != default)):
                parts.append(key + (_bare(held) if bare else line(held)))
        return ", ".join(parts) + "}"

    def _text(self, text: Text) -> str:
        if (written := self._seen.get(id(text))) is None:
            written = self._seen[id(text)] = f'{{"en": {_quoted(text.en)}, "ru": {_quoted(text.ru)}}}'
        return written

    def _clause(self, clause: Clause) -> str:
        if (written := self._seen.get(id(clause))) is None:
            written = self._seen[id(clause)] = self._object(clause)
        return written

    def _source(self, source: Source) -> str:
        key = source.id
        while self.sources.setdefault(key, source) != source:  # two methods chose one id for different sources
            key += "#"
        return _quoted(key)

    def fields(self, value: Any, indent: str) -> list[str]:
        lines = [f'{indent}"type": "{type(value).__name__}"']
        for name, key, default, bare in _layout(value.__class__):
            held = getattr(value, name)
            if name != "format" and (default is NODEFAULT or held != default):
                lines.append(indent + key + (_bare(held) if bare else self._opened(held, indent)))
        return lines

    def _opened(self, value: Any, indent: str) -> str:
        inner = indent + " "
        if type(value) in _OPENED:
            return "{\n" + ",\n".join(self.fields(value, inner)) + f"\n{indent}}}"
        if type(value) is tuple and value:
            return "[\n" + ",\n".join([inner + self._opened(each, inner) for each in value]) + f"\n{indent}]"
        return self.line(value)


def sealed(trace: Trace) -> tuple[bytes, str]:
    """The trace as written, and its fingerprint: the start of the SHA-256 of all lines but the fingerprint's own."""
    writer = _Writer()
    lines = writer.fields(trace, " ")
    sources = {key: {"name": each.name, "reference": each.reference} for key, each in writer.sources.items()}
    head = f'{{\n "format": {trace.format},\n'.encode()
    body = ",\n".join([*lines, f' "sources": {writer.line(sources)}\n}}\n']).encode("utf-8")
    digest = hashlib.sha256(head)
    digest.update(body)
    digits = digest.hexdigest()
    fingerprint = "-".join(digits[i : i + 8] for i in range(0, 32, 8))
    return b"".join((head, f' "fingerprint": "{fingerprint}",\n'.encode(), body)), fingerprint


def write(trace: Trace) -> bytes:
    return sealed(trace)[0]


def read(content: bytes) -> Trace:
    """The inverse of `write`, also of its gzipped form. Raises InputError. The fingerprint is not checked here."""
    from calcdoc.report.restoring import restore  # which a build does not need

    return restore(content)[0]
