"""Finds what calamine does not tell of a sheet: it gives an error or an uncalculated formula as an empty cell."""

import io
import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import product
from xml.parsers import expat
from zipfile import ZipFile

from calcdoc.reading.tables.layout import known_unit
from calcdoc.reading.tables.spreadsheet import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_large

Spot = tuple[int, int]  # row and column, from 0
Attributes = dict[str, str]

_PERCENT_FORMATS = ("9", "10")  # built into Excel
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,7})\$?([0-9]{1,10})")
# A formula, an error, a far cell, or UTF-16. A sheet with none, and no per cent, need not be parsed twice.
_TELLTALES = (rb"<f[\s/>]", rb":f[\s/>]", rb'"e"', rb"='", rb"= ", rb'r="(?:[A-Za-z]{2}|[A-Za-z][0-9]{7})', rb"\x00")


@dataclass
class Marks:
    errors: dict[Spot, str] = field(default_factory=dict)
    uncalculated: dict[Spot, str] = field(default_factory=dict)
    percents: set[Spot] = field(default_factory=set)
    units: dict[Spot, str] = field(default_factory=dict)  # that a number format shows
    merged: list[tuple[Spot, Spot]] = field(default_factory=list)  # first and last
    height: int = 0
    width: int = 0

    def reach(self, height: int, width: int) -> None:
        """Grow the sheet's known size, raising `Unreadable` before anything fills a rectangle that is too large."""
        self.height, self.width = max(self.height, height), max(self.width, width)
        if self.height > MAX_ROWS or self.width > MAX_COLUMNS or self.height * self.width > MAX_CELLS:
            raise too_large()


def is_percent(number_format: str) -> bool:
    """Return whether a number format shows the number times a hundred; a quoted per cent sign does not."""
    return "%" in _LITERAL.sub("", number_format)


def unit_shown(number_format: str) -> str:
    """The unit that it writes beside the number, as `0.0" tf"` does; empty if none."""
    parts = re.findall(
        r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([^\x00-\x7f])', number_format.split(";")[0]
    )
    words = "".join(map("".join, parts)).strip()
    return words if known_unit(words) else ""


class Damaged(Exception):
    """The file is no workbook, or breaks the rules of its format."""


def _refuse_entities(*_: object) -> None:
    raise Damaged("a workbook declares no entities")


def _unpacked(archive: ZipFile, part: str) -> bytes:
    try:
        return archive.read(part)
    except MemoryError:
        raise
    except Exception as error:  # each way of packing has errors of its own
        raise Damaged(part) from error


def _parse(
    xml: bytes,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.EntityDeclHandler = _refuse_entities
    try:
        parser.Parse(xml, True)
    except expat.ExpatError as error:
        raise Damaged from error


def _local(name: str) -> str:
    return name.rpartition(":")[2]


class Xlsx:
    def __init__(self, content: bytes) -> None:
        self._archive = ZipFile(io.BytesIO(content))
        self._parts = {name.replace("\\", "/").lower(): name for name in self._archive.namelist()}
        book = self._elements("xl/workbook.xml")
        links = self._elements("xl/_rels/workbook.xml.rels")
        targets = {keys["Id"]: keys["Target"] for tag, keys in links if tag == "Relationship"}
        self._sheets = {keys["name"]: targets[keys["id"]] for tag, keys in book if tag == "sheet"}
        # Scripts that cannot calculate store 0 for each formula, and ask Excel to calculate on opening.
        self._is_stale = any(keys.get("fullCalcOnLoad") in ("1", "true") for _, keys in book)
        styles = self._elements("xl/styles.xml") if "xl/styles.xml" in self._parts else []
        first = next((n for n, (tag, _) in enumerate(styles) if tag == "cellXfs"), len(styles))
        codes = {keys.get("numFmtId"): keys.get("formatCode", "") for tag, keys in styles[:first] if tag == "numFmt"}
        formats = [keys.get("numFmtId", "0") for tag, keys in styles[first:] if tag == "xf"]
        self._percents = {
            str(n) for n, id in enumerate(formats) if (is_percent(codes[id]) if id in codes else id in _PERCENT_FORMATS)
        }
        self._units = {str(n): unit for n, id in enumerate(formats) if (unit := unit_shown(codes.get(id, "")))}

    def _read(self, part: str) -> bytes:
        return _unpacked(self._archive, self._parts.get(part.lower(), part))

    def _elements(self, part: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []
        _parse(self._read(part), lambda tag, keys: found.append((_local(tag), {_local(k): keys[k] for k in keys})))
        return found

    def marks(self, sheet: str) -> Marks:
        target = self._sheets[sheet]
        xml = self._read(
            posixpath.normpath(posixpath.join("" if target.startswith("xl/") else "xl", target)).lstrip("/")
        )
        scan, styles = _XlsxScan(self._percents, self._units, self._is_stale), {*self._percents, *self._units}
        telltales = (*_TELLTALES, *(f's="{style}"'.encode() for style in styles))
        if "0" in styles or b'c r="' not in xml or any(re.search(each, xml) for each in telltales):
            _parse(xml, scan.start, scan.end, scan.text)
        return scan.marks


class _XlsxScan:
    def __init__(self, percents: set[str], units: dict[str, str], is_stale: bool) -> None:
        self.marks, self._percents, self._units, self._is_stale = Marks(), percents, units, is_stale
        self._row = self._column = -1
        self._cell: Attributes = {}
        self._parts: dict[str, str] = {}  # of the cell: its formula and its value
        self._within = ""

    def start(self, tag: str, keys: Attributes) -> None:
        tag = _local(tag)
        if tag == "row":
            self._row, self._column = int(keys.get("r", self._row + 2)) - 1, -1
        elif tag == "c":
            self._cell, self._parts, self._column = keys, {}, self._column + 1
            if found := _REFERENCE.fullmatch(keys.get("r", "")):
                self._row, self._column = int(found[2]) - 1, -1
                for letter in found[1].upper():
                    self._column = (self._column + 1) * 26 + ord(letter) - ord("A")
        elif tag in ("f", "v", "is"):
            self._within, self._parts[tag] = tag, ""

    def text(self, words: str) -> None:
        if self._within and len(self._parts[self._within]) < 100:
            self._parts[self._within] += words

    def end(self, tag: str) -> None:
        self._within = ""
        if _local(tag) != "c" or not self._parts:
            return
        spot, kind, value = (self._row, self._column), self._cell.get("t", "n"), self._parts.get("v")
        self.marks.reach(self._row + 1, self._column + 1)
        is_missing = (value is None and "is" not in self._parts) or (value == "" and kind != "str")
        if "f" in self._parts and (is_missing or (self._is_stale and value == "0")):
            self.marks.uncalculated[spot] = "=" + self._parts["f"]
        elif kind == "e":
            self.marks.errors[spot] = value or "#"
        elif self._cell.get("s", "0") in self._percents:
            self.marks.percents.add(spot)
        elif kind == "n" and value and (unit := self._units.get(self._cell.get("s", "0"))):
            self.marks.units[spot] = unit


class Ods:
    def __init__(self, content: bytes) -> None:
        self._sheets: dict[str, Marks] = {}
        self._marks = Marks()
        self._row = self._column = self._rows = 0
        self._formula, self._is_in_note = "", False
        self._number: tuple[range, range] | None = None  # the rows and columns of the cell, if it holds one
        self._untyped: list[Spot] = []  # those of the cell, if it holds a formula whose result has no type
        _parse(_unpacked(ZipFile(io.BytesIO(content)), "content.xml"), self._start, self._end, self._text)

    def _end(self, tag: str) -> None:
        if tag == "office:annotation":
            self._is_in_note = False
        elif tag == "table:table-cell":
            self._untyped = []

    def _text(self, words: str) -> None:
        """Takes the unit from a number as it is shown."""
        if self._untyped and words.strip() and not self._is_in_note:  # a result is shown, but is not saved as a value
            self._marks.uncalculated |= dict.fromkeys(self._untyped, self._formula)
            self._untyped = []
        if self._number and known_unit(unit := words.lstrip("-−+0123456789., \u00a0\u202f").strip()):
            self._marks.units |= dict.fromkeys(product(*self._number), unit)
            self._number = None

    def marks(self, sheet: str) -> Marks:
        return self._sheets[sheet]

    def _start(self, tag: str, keys: Attributes) -> None:
        if tag == "table:table":
            self._marks = self._sheets[keys.get("table:name", "")] = Marks()
            self._row = self._rows = 0
        elif tag == "office:annotation":  # its paragraphs are not the cell's
            self._is_in_note = True
        elif tag == "table:table-row":
            self._row, self._column = self._row + self._rows, 0
            self._rows = int(keys.get("table:number-rows-repeated", 1))
        elif tag == "text:p" and not self._is_in_note:  # an empty result is saved as an empty paragraph, with no type
            for spot in self._untyped:
                self._marks.uncalculated.pop(spot, None)
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self._column
            self._column += int(keys.get("table:number-columns-repeated", 1))
            self._cell(keys, range(self._row, self._row + self._rows), range(first, self._column))

    def _cell(self, keys: Attributes, rows: range, columns: range) -> None:
        marks, kind, formula = self._marks, keys.get("office:value-type"), keys.get("table:formula")
        self._number = (rows, columns) if kind == "float" else None
        self._untyped = []
        if not (kind or formula):
            return
        marks.reach(rows.stop, columns.stop)
        down, across = (int(keys.get(f"table:number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
        if down or across:
            marks.merged.append(((rows.start, columns.start), (rows.start + down, columns.start + across)))
        spots = ((row, column) for row in rows for column in columns)
        if any(value == "error" and key.endswith(":value-type") for key, value in keys.items()):
            marks.errors |= dict.fromkeys(spots, "#")
        elif formula and (not kind or (kind != "string" and not any(key.endswith("value") for key in keys))):
            self._formula, places = formula.removeprefix("of:"), list(spots)
            marks.uncalculated |= dict.fromkeys(places, self._formula)
            self._untyped = [] if kind else places
        elif kind == "percentage":
            marks.percents.update(spots)
