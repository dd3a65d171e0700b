"""The analysis model's geometry, from tables of `nodes` and `bars`; and which of its elements meet at a joint."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from calcdoc.engine.text import Text
from calcdoc.model.spelling import identity, shown
from calcdoc.reading.analysis.export import Export
from calcdoc.reading.tables.cells import BLANKS
from calcdoc.reading.tables.keys import ID

_WHOLE = re.compile(r"0*([0-9]+)(?:[.,]0+)?")
# For each vertical that SAF may name: which of the file's axes become x, y and z, and with which signs.
_UPRIGHT = {
    "Z": ("xyz", (1, 1, 1)),
    "MINUS Z": ("xyz", (1, -1, -1)),
    "Y": ("xzy", (1, -1, 1)),
    "MINUS Y": ("xzy", (1, 1, -1)),
    "X": ("yzx", (1, 1, 1)),
    "MINUS X": ("yzx", (1, -1, -1)),
}


def element_id(text: str) -> str:
    """Return a form that is equal for two spellings of one bar's or node's id, such as 7, 07 and 7.0."""
    return found[1] if (found := _WHOLE.fullmatch(text)) else identity(text)


class Elements(NamedTuple):
    """Where a joint's forces are in the analysis: its columns, or else a node that has a reaction.

    A column is one bar or several, in any order. `above` alone is a column that stands on a raft.
    """

    below: tuple[str, ...] = ()
    above: tuple[str, ...] = ()
    node: str = ""


class Node(NamedTuple):
    """A node's place in mm, with z up."""

    x: float
    y: float
    z: float


class Bar(NamedTuple):
    """The ids of a bar's nodes. Its sections are counted from `start`."""

    start: str
    end: str


@dataclass
class Structure:
    """The model's nodes and bars, each by its `element_id`. Both are empty if the project has no such tables."""

    nodes: dict[str, Node] = field(default_factory=dict)
    bars: dict[str, Bar] = field(default_factory=dict)

    def ends(self, bar: str) -> tuple[Node, Node] | None:
        """Return the places of a bar's start and end; None if the tables lack the bar or one of its nodes."""
        found = self.bars.get(bar)
        if found is None or found.start not in self.nodes or found.end not in self.nodes:
            return None
        return self.nodes[found.start], self.nodes[found.end]

    def add(self, export: Export) -> None:
        """Add a table of nodes or of bars. What is wrong goes to the table's faults."""
        known: dict[str, Any] = self.nodes if export.holds == "nodes" else self.bars
        ids = export.texts(ID)
        for place, item in _nodes(export) if export.holds == "nodes" else _bars(export):
            if ids[place] in BLANKS:
                export.table.refuse_cell(
                    Text("the id is blank; give it", "номер не задан; впишите его"), ID, place, "id"
                )
            elif known.setdefault(element_id(ids[place]), item) != item:
                text = Text(
                    '"{id}" is given twice, with other values; keep one, or name the column of unique ids in columns',
                    "«{id}» задан дважды с разными значениями; оставьте один или укажите в columns столбец "
                    "уникальных номеров",
                )
                export.table.refuse_cell(text.format(id=shown(ids[place])), ID, place, "twice")


def _nodes(export: Export) -> Iterator[tuple[int, Node]]:
    table, vertical = export.table, export.vertical.upper().removesuffix(" VERTICAL") or "Z"
    if vertical not in _UPRIGHT:
        text = Text(
            'the sheet Model has the unknown coordinate system "{name}"; write "Z vertical" there if Z points up',
            "на листе Model задана неизвестная система координат «{name}»; если ось Z направлена вверх, напишите "
            "там «Z vertical»",
        )
        table.refuse(text.format(name=shown(export.vertical)))
        return
    columns = []
    for key, sign in zip(*_UPRIGHT[vertical], strict=True):
        values, _, faults = table.reader.numbers(table.columns[key])
        for place in np.flatnonzero(np.isnan(values)).tolist():
            fault = faults.get(place) or Text("the coordinate is blank; give it", "координата не задана; впишите её")
            table.refuse_cell(fault, key, place, fault.en[-30:])
        columns.append((sign * values + 0.0).tolist())
    if table.is_sound:
        yield from enumerate(map(Node, *columns))


def _bars(export: Export) -> Iterator[tuple[int, Bar]]:
    """Yield the elements that are bars. A plate has more than two nodes, and a spring may have one."""
    cells = map(export.texts, ("start", "end", "third", "nodes", "path"))
    for place, (start, end, third, listed, path) in enumerate(zip(*cells, strict=True)):
        if path:
            nodes = [path.split(";")[at].strip() for at in (0, -1)]
        else:
            nodes = re.split(r"[\s,;]+", listed) if listed else [start, end, "" if third == "0" else third]
        if len(nodes := [element_id(node) for node in nodes if node not in BLANKS]) == 2:
            yield place, Bar(*nodes)
