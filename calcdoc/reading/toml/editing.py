"""Changes the text of a TOML file to hold other data, touching only the lines that differ.

tomlkit edits the values. The lines are kept here, since it counts the comment above a header to the table before,
so that removing a member would take its neighbour's comment, and it gathers members of one kind that stood apart.
"""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from calcdoc.reading.toml.values import canonical, changed_text, key_text, matched, value_text

Keys = tuple[str, ...]
Place = tuple[float, ...]  # sections are written in this order; a longer one comes just after its beginning

_STRING = r'''"""(?:[^"\\]|\\.|"(?!""))*+"{3,5}|\'\'\'(?:[^']|'(?!''))*+'{3,5}|"(?:[^"\\]|\\.)*+"|'[^']*+\''''
_TOKEN = re.compile(rf"""{_STRING}|#[^\r\n]*|[\[\]{{}}=\n]|[^\s\[\]{{}}=#"']+""", re.DOTALL)


@dataclass
class _Line:
    """A key and its value, or only `before` for a header, a comment or a blank."""

    before: str
    value: str = ""
    after: str = ""

    def __str__(self) -> str:
        return self.before + self.value + self.after


@dataclass
class _Section:
    place: Place
    gap: str = ""  # the blank lines and free-standing comments above it
    lines: list[_Line] = field(default_factory=list)


@dataclass
class _Table:
    section: _Section | None = None  # that holds its lines; none if only longer headers imply it
    prefix: Keys = ()  # of its dotted keys there
    keys: dict[str, "_Line | _Table | list[_Table]"] = field(default_factory=dict)


def _lines(text: str) -> Iterator[tuple[_Line, str]]:
    """Yield each statement of a TOML text, with its key or its header."""
    start = depth = end = 0
    equals = first = -1
    for token in _TOKEN.finditer(text):
        word = token[0]
        if word == "\n" and not depth:
            if equals < 0:
                yield _Line(text[start : token.end()]), text[start:end].strip()
            else:
                yield _Line(text[start:first], text[first:end], text[end : token.end()]), text[start:equals].strip()
            start, equals, first = token.end(), -1, -1
        elif word == "=" and equals < 0:
            equals = token.start()
        elif word[0] not in "#\n":
            first = token.start() if equals >= 0 > first else first
            depth += (word in "[{") - (word in "]}")
            end = token.end()


def _keys_of(spelling: str) -> Keys:
    if re.fullmatch(r"[\w.-]+", spelling):
        return tuple(spelling.split("."))
    keys, table = [], tomllib.loads(spelling.replace("\xa0", " ") + " = 0")
    while table:
        ((key, table),) = table.items()
        keys.append(key)
    return tuple(keys)


def _sections_in(held: _Line | _Table | list[_Table]) -> Iterator[_Section]:
    if isinstance(held, _Table) and held.section and not held.prefix:
        yield held.section
    for inner in held if isinstance(held, list) else held.keys.values() if isinstance(held, _Table) else ():
        yield from _sections_in(inner)


def _are_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, dict) for each in value)


class _File:
    def __init__(self, text: str, newline: str) -> None:
        self._newline, self._numbers = newline, count(1)
        section = _Section((0,))
        self.root = table = _Table(section)
        self._sections = [section]
        loose: list[_Line] = []
        for line, name in _lines(text):
            if not name:
                loose.append(line)
            elif line.value:
                section.lines += [*loose, line]
                *outer, key = _keys_of(name)
                self._reach(table, outer, section).keys[key], loose = line, []
            else:
                gap, lead = self._share(loose, section)
                section, loose = _Section((next(self._numbers),), gap, [*lead, line]), []
                self._sections.append(section)
                table = self._open(name, section)
        self._tail = self._share([*loose, _Line("")], section)[0]

    @staticmethod
    def _share(loose: list[_Line], above: _Section) -> tuple[str, list[_Line]]:
        """Divide loose comments: each belongs to the header that it touches, or else to the lines that it follows."""
        blanks = [place for place, line in enumerate(loose) if not line.before.strip()]
        if not blanks:
            return "", loose
        above.lines += loose[: blanks[0]]
        return "".join(map(str, loose[blanks[0] : blanks[-1] + 1])), loose[blanks[-1] + 1 :]

    @staticmethod
    def _reach(table: _Table, keys: list[str], dotted_in: _Section | None = None) -> _Table:
        for depth, key in enumerate(keys, 1):
            held = table.keys.setdefault(key, _Table())
            assert not isinstance(held, _Line)
            table = held[-1] if isinstance(held, list) else held
            if dotted_in and not table.section:
                table.section, table.prefix = dotted_in, tuple(keys[:depth])
        return table

    def _open(self, header: str, section: _Section) -> _Table:
        *outer, key = _keys_of(header.strip("[]").strip())
        if header.startswith("[["):
            listed = self._reach(self.root, outer).keys.setdefault(key, [])
            assert isinstance(listed, list)
            listed.append(_Table())
        table = self._reach(self.root, [*outer, key])
        table.section = section
        return table

    def __str__(self) -> str:
        sections = sorted(self._sections, key=lambda section: section.place)
        return "".join(section.gap + "".join(map(str, section.lines)) for section in sections) + self._tail

    def _ended(self, text: str) -> str:
        return re.sub(r"\r?\n", self._newline, text)

    def _after(self, held: _Table | list[_Table]) -> Place:
        return (*max(section.place for section in _sections_in(held)), next(self._numbers))

    def _begin(self, header: str, place: Place) -> _Section:
        self._sections.append(_Section(place, self._newline, [_Line(header + self._newline)]))
        return self._sections[-1]

    def change(self, table: _Table, path: Keys, old: dict[str, Any], new: dict[str, Any]) -> None:
        for key, held in list(table.keys.items()):
            if key in new and canonical(old[key]) == canonical(new[key]):
                continue
            if key in new and isinstance(held, _Line) and (path or old[key] or not _are_tables(new[key])):
                held.value = self._ended(changed_text(held.value.replace("\r\n", "\n"), old[key], new[key], True))
            elif isinstance(held, _Table) and isinstance(new.get(key), dict) and (new[key] or _is_headed(held)):
                self.change(held, (*path, key), old[key], new[key])
            elif isinstance(held, list) and _are_tables(new.get(key)):
                self._change_list(held, (*path, key), old[key], new[key])
            else:
                self._remove(held)
                if table.section is None:  # its new keys will need a place
                    table.section = (
                        self._begin(f"[{key_text(*path)}]", self._after(table))
                        if new.keys() - old.keys() or key in new
                        else None
                    )
                del table.keys[key]
        added = [key for key in new if key not in table.keys]
        for key in added if path else sorted(added, key=lambda key: (key != "document", key != "defaults")):
            self._add(table, path, key, new[key])

    def _add(self, table: _Table, path: Keys, key: str, value: Any) -> None:
        if not path and _are_tables(value):
            place = self._after(table)
            table.keys[key] = [
                self._new(f"[[{key_text(key)}]]", (*place, n), (key,), each) for n, each in enumerate(value)
            ]
        elif isinstance(value, dict) and not table.prefix and path in ((), ("defaults",)):
            # The document and the defaults come before the members.
            is_first = not path and key == "document"
            earlier = [held for held in table.keys.values() if isinstance(held, _Table) and not is_first]
            if any(_sections_in(earlier)):
                place = self._after(earlier)
            else:  # a table that only longer headers imply has no section of its own to follow
                place = self._after(_Table(table.section) if table.section else table)
            table.keys[key] = self._new(f"[{key_text(*path, key)}]", place, (*path, key), value)
        else:
            table.section = table.section or self._begin(f"[{key_text(*path)}]", self._after(table))
            lines = table.section.lines
            last = max((n for n, line in enumerate(lines) if line.value), default=len(lines) - 1)
            indent = re.match(r"[ \t]*", lines[last].before) if lines else None
            before = f"{indent[0] if indent else ''}{key_text(*table.prefix, key)} = "
            table.keys[key] = line = _Line(before, self._ended(value_text(value, True)), self._newline)
            lines.insert(last + 1, line)

    def _new(self, header: str, place: Place, path: Keys, value: dict[str, Any]) -> _Table:
        table = _Table(section := self._begin(header, place))
        self.change(table, path, {}, value)
        if header == "[defaults]" and value and len(section.lines) == 1:
            section.gap, section.lines, table.section = "", [], None
        return table

    def _change_list(
        self, tables: list[_Table], path: Keys, old: list[dict[str, Any]], new: list[dict[str, Any]]
    ) -> None:
        sources = matched(old, new)
        kept = [source for source in sources if source is not None]
        starts = [next(_sections_in(table)).place for table in tables]
        for gone in set(range(len(old))) - set(kept):
            self._remove(tables[gone])
        for moved, slot in zip(kept, sorted(kept), strict=True):
            if moved != slot:
                for n, section in enumerate(sorted(_sections_in(tables[moved]), key=lambda each: each.place)):
                    section.place = (*starts[slot], 0, n)
        result: list[_Table] = []
        for source, value in zip(sources, new, strict=True):
            if source is not None:
                result.append(tables[source])
                self.change(tables[source], path, old[source], value)
                continue
            if result and sources[len(result) - 1] is None:
                *stem, last = next(_sections_in(result[-1])).place
                place: Place = (*stem, last + 1)
            elif result:
                place = (*self._after(result[-1]), 0)
            else:
                place = (*starts[0][:-1], starts[0][-1] - 0.5, 0)
            result.append(self._new(f"[[{key_text(*path)}]]", place, path, value))
        tables[:] = result

    def _remove(self, held: _Line | _Table | list[_Table]) -> None:
        """Remove a key's or a table's lines, keeping the comments that stand apart."""
        if isinstance(held, _Line):
            held.before = held.value = held.after = ""
            return
        for inner in held if isinstance(held, list) else held.keys.values():
            self._remove(inner)
        if isinstance(held, _Table) and held.section and not held.prefix:
            comments = held.section.gap.rstrip()
            held.section.gap, held.section.lines = comments and comments + self._newline, []


def _is_headed(table: _Table) -> bool:
    return table.section is not None and not table.prefix


def edited(text: str, old: dict[str, Any], new: dict[str, Any]) -> str:
    """Return `text`, which is valid TOML and holds `old`, changed to hold `new`."""
    newline = "\r\n" if 2 * text.count("\r\n") > text.count("\n") else "\n"
    is_open = bool(text) and not text.endswith("\n")
    file = _File(text + newline if is_open else text, newline)
    file.change(file.root, (), old, new)
    return str(file).removesuffix(newline) if is_open else str(file)
