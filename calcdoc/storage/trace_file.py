"""Writes the full trace as JSON, with an entry to a line so that two traces can be compared as text.

Each object has its "type". A field at its default is left out, and a source is named by its key in "sources".
"""

import json
import re
from collections.abc import Callable
from functools import cache
from json.encoder import encode_basestring as _quoted
from typing import Any

from msgspec import NODEFAULT, Struct
from msgspec.structs import fields, replace

from calcdoc.engine.figures import Drawing
from calcdoc.engine.sources import Clause, Source
from calcdoc.engine.text import Amount, Message, Text
from calcdoc.engine.trace import Entry, Given, Part, Result, RowTable, Working
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.storage.fingerprint import MARK, Fingerprint

_OPENED = {MemberTrace, Result, Working, Part, RowTable, Drawing}  # a field to a line
_BARE = {"term", "facts", "points", "choices", "shown", "marked"}  # hold no objects, so the C encoder can take them
_AMOUNT = re.compile(r"(?<=[^\\]\$=)-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:e[-+][0-9]{2})?(?= )")  # inside a wording
_bare = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


@cache
def _layout(kind: Any) -> tuple[tuple[str, str, Any, bool], ...]:
    return tuple((each.name, f'"{each.name}": ', each.default, each.name in _BARE) for each in fields(kind))


def _float(value: float) -> str:
    return repr(value) if value - value == 0 else _bare(value)  # which refuses what is not finite


def _calculated(value: float) -> str:
    return f"{MARK}{_float(float(value))}{MARK}"


def _bare_field(name: str, held: Any) -> str:
    return f"{MARK}{_bare(held)}{MARK}" if name == "points" else _bare(held)


class _Writer:
    """A JSON writer that encodes each wording and clause once, since a volume repeats them thousands of times."""

    def __init__(self, fingerprint: Fingerprint) -> None:
        self.fingerprint = fingerprint
        self.sources: dict[str, Source] = {}
        self.written: list[bytes] = []
        self.pieces: list[str] = []  # that follow what is written
        self._seen: dict[int, str] = {}  # by id: the trace keeps its objects alive
        self._around: dict[Entry, tuple[str, str]] = {}  # the text before and after the value
        self._by_type: dict[type, Callable[[Any], str]] = {
            str: _quoted,
            float: _calculated,
            Entry: self._entry,
            Given: self._given,
            Text: self._text,
            Message: self._text,
            Clause: self._clause,
            Source: self._source,
            Amount: lambda it: (
                f'{{"type": "Amount", "value": {_calculated(float(it.value))}, "unit": {_quoted(it.unit)}}}'
            ),
            tuple: lambda items: f"[{', '.join(map(self.line, items))}]",
            dict: lambda held: f"{{{', '.join([f'{_quoted(key)}: {self.line(held[key])}' for key in held])}}}",
        }

    def line(self, value: Any) -> str:
        kind = type(value)
        if kind not in self._by_type:
            other = _calculated if issubclass(kind, float) else _bare  # numpy's numbers are read back as plain ones
            self._by_type[kind] = self._object if issubclass(kind, Struct) else other
        return self._by_type[kind](value)

    def _object(self, value: Any) -> str:
        parts, line = [f'{{"type": "{type(value).__name__}"'], self.line
        for name, key, default, bare in _layout(value.__class__):
            held = getattr(value, name)
            if default is NODEFAULT or (held is not default and (default is None or held != default)):
                parts.append(key + (_bare_field(name, held) if bare else line(held)))
        return ", ".join(parts) + "}"

    def _entry(self, entry: Entry) -> str:
        if (around := self._around.get(blank := replace(entry, value=""))) is None:
            # The first match is the key: inside a string its quotes would be escaped.
            before, _, after = self._object(blank).partition('"value": ""')
            around = self._around[blank] = (f'{before}"value": ', after)
        value = entry.value
        return f"{around[0]}{_calculated(value) if type(value) is float else self.line(value)}{around[1]}"

    def _given(self, given: Given) -> str:
        """Write an input as `_object` would, but faster: a building's loads hold a million of them."""
        if given.link:
            return self._object(given)
        value = given.value
        origin = f', "origin": {_quoted(given.origin)}' if given.origin else ""
        written = _float(float(value)) if isinstance(value, float) else self.line(value)
        return f'{{"type": "Given", "value": {written}, "typed": {_quoted(given.typed)}{origin}}}'

    def _text(self, text: Text) -> str:
        if (written := self._seen.get(id(text))) is None:
            written = f'{{"en": {_quoted(text.en)}, "ru": {_quoted(text.ru)}}}'
            if "$=" in written:
                written = _AMOUNT.sub(lambda found: MARK + found[0] + MARK, written)
            self._seen[id(text)] = written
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

    def fields(self, value: Any, indent: str) -> None:
        pieces = self.pieces
        pieces.append(f'{indent}"type": "{type(value).__name__}"')
        for name, key, default, bare in _layout(value.__class__):
            held = getattr(value, name)
            if name != "format" and (default is NODEFAULT or held != default):
                pieces.append(f",\n{indent}{key}{_bare_field(name, held) if bare else ''}")
                if not bare:
                    self._opened(held, indent)

    def _opened(self, value: Any, indent: str) -> None:
        pieces, inner = self.pieces, indent + " "
        if type(value) in _OPENED:
            pieces.append("{\n")
            self.fields(value, inner)
            pieces.append(f"\n{indent}}}")
            if type(value) is MemberTrace:
                self.flush()
        elif type(value) is tuple and value:
            before, between = f"[\n{inner}", f",\n{inner}"
            for each in value:
                pieces.append(before)
                if type(each) is Entry:
                    pieces.append(self._entry(each))
                else:
                    self._opened(each, inner)
                before = between
            pieces.append(f"\n{indent}]")
        else:
            pieces.append(self.line(value))

    def flush(self) -> None:
        self.written.append(self.fingerprint.take("".join(self.pieces)))
        self.pieces.clear()


def sealed(trace: Trace) -> tuple[bytes, str]:
    """Return the trace's bytes and its fingerprint, which covers all lines but its own."""
    fingerprint = Fingerprint(trace.version)
    head = fingerprint.take(f'{{\n "format": {trace.format},\n')
    writer = _Writer(fingerprint)
    writer.fields(trace, " ")
    sources = {key: {"name": each.name, "reference": each.reference} for key, each in writer.sources.items()}
    writer.pieces.append(f',\n "sources": {writer.line(sources)}\n}}\n')
    writer.flush()
    return b"".join((head, f' "fingerprint": "{fingerprint}",\n'.encode(), *writer.written)), str(fingerprint)


def write(trace: Trace) -> bytes:
    return sealed(trace)[0]


def read(content: bytes) -> Trace:
    """Read a trace from its JSON, plain or gzipped, without checking the fingerprint. Raises InputError."""
    from calcdoc.storage.restoring import restore  # which a build does not need

    return restore(content)[0]
