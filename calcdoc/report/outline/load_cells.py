"""Prints where in a table the columns' forces of a worked load stand, since F and the moments are derived from them."""

from calcdoc.engine.text import Text
from calcdoc.engine.trace import LOAD, Entry, LoadRow
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report.document import Document, Row
from calcdoc.report.outline.inputs import load_symbol, symbol_text
from calcdoc.report.style import NO_BREAK

_DERIVED_FROM = ("N_below", "N_above", "M_about_x", "M_about_y")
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


def _rows(doc: Document, load: LoadRow, read: dict[str, Entry]) -> list[Row]:
    return [
        Row(
            [
                doc.cell(symbol_text(read[key].symbol if key in read else load_symbol(key))),
                doc.cell(given.typed.replace(" ", NO_BREAK), numeric=True),
                doc.cell(given.origin),
            ]
        )
        for key, given in load.given.items()
        if given.origin
    ]
