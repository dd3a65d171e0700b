"""Finds an export's sheets in a workbook, and what the file says apart from its headers: units and the vertical."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calcdoc.model.spelling import folded
from calcdoc.reading.tables.spreadsheet import Row, Worksheet
from calcdoc.reading.tables.table_file import read_table_file, sheets_in

_SAF_UNITS = {"METRIC": ("kN", "m"), "IMPERIAL": ("kip", "ft")}
_PREAMBLE = {
    "force": r"Силы",
    "arm": r"Единицы длины для силовых факторов",
    "moment": r"Моменты",
    "length": r"Линейные размеры|Координаты",
}


class Workbook:
    """A table's file, each of whose sheets is read once. A text file has one sheet, named None."""

    def __init__(self, path: Path, kept: dict[Any, Any]) -> None:
        """Open a file. `kept` holds the sheets that were read before. Raises `Unreadable`."""
        self._path, self._kept = path, kept
        if (key := ("sheets", path)) not in kept:
            kept[key] = sheets_in(path)
        self.names: list[str] = kept[key]

    def sheet(self, name: str | None) -> Worksheet:
        if (key := (self._path, name)) not in self._kept:
            self._kept[key] = read_table_file(*key)
        found: Worksheet = self._kept[key]
        return found

    def first_of(self, names: str) -> str | None:
        """Return the first of these names, divided by "|", that a sheet has."""
        own = {folded(name): name for name in self.names}
        return next((own[folded(name)] for name in names.split("|") if name and folded(name) in own), None)

    def setting(self, name: str) -> str:
        """Return a setting of the sheet Model, as SAF has it: a name and its value in each row."""
        rows = self.sheet(model).rows[:100] if (model := self.first_of("Model")) else ()
        return next((row.cell(1).text for row in rows if folded(row.cell(0).text) == folded(name)), "")

    def units(self, titles: Sequence[Row]) -> dict[str, str]:
        """Return the units of a force, a moment and a length, as far as SCAD's preamble or SAF's Model gives them."""
        found = {}
        if system := _SAF_UNITS.get(self.setting("System of units").upper()):
            found = {"force": system[0], "arm": system[1], "length": system[1]}
        found |= stated_units(titles)
        return ({"moment": f"{found['force']}*{found['arm']}"} if {"force", "arm"} <= found.keys() else {}) | found


def stated_units(rows: Sequence[Row]) -> dict[str, str]:
    """Return the units that these lines of a preamble give, by what they measure."""
    lines = (" ".join(filter(None, row.texts)) for row in rows)
    return {
        name: stated[1]
        for line in lines
        for name, words in _PREAMBLE.items()
        if (stated := re.fullmatch(rf"[-–\s]*(?:{words}) ?: *(\S+)", line))
    }
