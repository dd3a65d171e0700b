"""Prints where in a table the columns' forces of a worked load stand, since F and the moments are derived from them."""

import re

from calcdoc.engine.text import Text
from calcdoc.engine.trace import LOAD, Entry, LoadRow
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report.document import Document, Row
from calcdoc.report.outline.inputs import load_symbol, symbol_text
from calcdoc.report.style import NO_BREAK

_DERIVED_FROM = ("N_below", "N_above", "M_about_x", "M_about_y")
_PLAIN = re.compile(r"(-?\d+(?:[.,](?!\d{3} )\d+)?) ([\w*·]+)")  # not 1,200, which may be thousands
_HEAD = (
    Text("Symbol", "Обозн."),
    Text("Value", "Значение"),
    Text("Element, section and cell", "Элемент, сечение и ячейка"),
)


def add_load_cells(doc: Document, member: MemberTrace) -> None:
    """Add a table of the inputs of each worked load that has its columns' forces, or a reaction, from a table."""
    worked = {result.load for result in (member.results[0], *member.also)}
    entries = (entry for working in member.results[0].workings for entry in working.entries())
    read = {entry.key.removeprefix(LOAD): entry for entry in entries if entry.key.startswith(LOAD)}
    for load in member.results[0].loads:
        if load.name in worked and any(given.origin for key, given in load.given.items() if key in _DERIVED_FROM):
            caption = Text("Source of the forces of load {name}", "Источник усилий сочетания {name}")
            doc.table(caption.format(name=load.name), _HEAD, _rows(doc, load, read))


def _value(typed: str) -> Text:
    """Return a cell's number and unit with the report's decimal mark and signs, and with its own digits."""
    if not (found := _PLAIN.fullmatch(typed)):
        return Text.verbatim(typed.replace(" ", NO_BREAK))
    number, unit = found[1].replace("-", "−"), NO_BREAK + found[2].replace("*", "·")
    return Text(number.replace(",", ".") + unit, number.replace(".", ",") + unit)


def _rows(doc: Document, load: LoadRow, read: dict[str, Entry]) -> list[Row]:
    return [
        Row(
            [
                doc.cell(symbol_text(read[key].symbol if key in read else load_symbol(key))),
                doc.cell(_value(given.typed), numeric=True),
                doc.cell(given.origin),
            ]
        )
        for key, given in load.given.items()
        if given.origin
    ]
