"""Finds the sections at which a joint's columns meet the slab: the top of the one below, the foot of the one above."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from calcdoc.engine.remarks import Remark
from calcdoc.engine.units import size
from calcdoc.model.spelling import folded
from calcdoc.reading.analysis import remarks
from calcdoc.reading.analysis.results import Results
from calcdoc.reading.analysis.structure import Elements, Structure, element_id
from calcdoc.reading.tables.doubtful_rows import NOISE
from calcdoc.reading.tables.layout import known_unit

_NEAR_END = 0.4  # of a bar's length. A program leaves out the rigid zone within the slab
_UPRIGHT = math.cos(math.radians(15))
_APART = 2000.0  # mm between the ends of two columns that a rigid link may still join
_NODE_HEADERS = frozenset(map(folded, ("Node", "Joint", "Узел")))
_MIDAS = re.compile(r"(?i)([IJ])(?: ?\[.*\])?|([0-9])/([1-9])")


@dataclass
class Section:
    """The rows of one section of a bar, or of one node."""

    element: str
    all_rows: list[int]
    rows: dict[int, int] = field(default_factory=dict)  # by the place of the load's name
    extremes: list[int] = field(default_factory=list)  # РСУ rows, of which several may have one name
    repeated: list[int] = field(default_factory=list)  # that differ from an earlier row of the same load


class ColumnEnd(NamedTuple):
    """Where a column meets the slab."""

    sections: list[Section]  # several if nothing tells which is at the slab; none if it is not in the tables
    is_upward: bool | None = None  # how its bar is drawn, if the model's tables show it


def section_of(element: str, rows: list[int], results: Results) -> Section:
    section, names, loads = Section(element, rows), results.names, results.loads
    for row in rows:
        name = names[code := loads[row]]
        if name.kind in ("mode", "unnamed"):
            continue
        if name.bound == "extreme":
            section.extremes += [row] if name.kind != "case" else []
        elif (first := section.rows.setdefault(code, row)) != row and not _alike(first, row, results):
            section.repeated.append(row)
    return section


def _alike(first: int, second: int, results: Results) -> bool:
    """Return whether two rows differ by no more than the two sides of a station at which a bar is split."""
    limits = (NOISE, NOISE * 1000, NOISE * 1000)
    pairs = zip(results.parts, limits, strict=True)
    return all(math.isclose(values[first], values[second], rel_tol=1e-3, abs_tol=limit) for values, limit in pairs)


@lru_cache(maxsize=4096)
def _position(text: str) -> float | None:
    """Return a section's number or its distance along the bar; for Midas, a share of the bar's length."""
    if found := _MIDAS.fullmatch(text):
        return float(found[1] in "Jj") if found[1] else int(found[2]) / int(found[3])
    try:
        position = float(text.replace(",", "."))
    except ValueError:
        return None
    return position if math.isfinite(position) else None


class _Bar:
    """A bar's rows, by section. The sections are in order from its start, if their names tell that."""

    def __init__(self, id: str, results: Results) -> None:
        self.id, self._results = id, results
        by_text: dict[str, list[int]] = {}
        for row in results.rows_of[id]:
            by_text.setdefault(results.sections[row], []).append(row)
        cells = results.exports[results.table_of(results.rows_of[id][0])].table.columns.get("section")
        self._by_node = cells is not None and folded(cells.header) in _NODE_HEADERS
        self._unit = known_unit(cells.unit) if cells and cells.unit and not _is_numbered(cells.header) else None
        self._is_share = any(map(_MIDAS.fullmatch, by_text))
        self.is_ordered = not self._by_node and None not in map(_position, by_text)
        self._rows: dict[float | str | None, list[int]] = {}
        for text in sorted(by_text, key=lambda text: _position(text) or 0.0) if self.is_ordered else by_text:
            self._rows.setdefault(_position(text) if self.is_ordered else element_id(text), []).extend(by_text[text])

    def ends(self) -> list[Section]:
        """Return the sections that may be at its ends."""
        keys = list(self._rows)
        return [self._section(key) for key in (dict.fromkeys((keys[0], keys[-1])) if self.is_ordered else keys)]

    def _section(self, key: float | str | None) -> Section:
        return section_of(self.id, self._rows[key], self._results)

    @property
    def is_placed(self) -> bool:
        """Whether the names of its sections say at which of its nodes they are."""
        return self.is_ordered or self._by_node

    def at(self, node: str, is_start: bool, length: float | None) -> Section | None:
        """Return the section at one of its nodes; None if the table has none there."""
        if self._by_node:
            return self._section(node) if node in self._rows else None
        position = list(self._rows)[0 if is_start else -1]
        assert isinstance(position, float)
        if self._is_share:
            is_there = position == (0 if is_start else 1)
        elif self._unit and length:
            is_there = abs(position * size(self._unit) / length - (0 if is_start else 1)) <= _NEAR_END
        elif len(self._rows) > 1:
            is_there = position <= 1 or not is_start
        else:
            is_there = position <= 1 if is_start else position > 1
        return self._section(position) if is_there else None


def _is_numbered(header: str) -> bool:
    """Return whether a column counts sections, so that a unit of length from a preamble is not its own."""
    return bool(re.match("(?i)№|сеч", header))


class _Placed(NamedTuple):
    bar: str
    node: str  # at the slab
    is_start: bool


def column_ends(
    elements: Elements, results: Results, structure: Structure
) -> tuple[list[ColumnEnd | None], list[Remark]]:
    """Return the ends of the column below and of the column above, each None if there is none; and remarks."""
    said: list[Remark] = []
    columns = (elements.below, elements.above)
    placed = [
        _by_height(bars, is_below, structure, said) for bars, is_below in zip(columns, (True, False), strict=True)
    ]
    if placed[0] and placed[1]:
        top, foot = (structure.nodes[each.node] for each in placed if each)
        if (gap := math.dist(top, foot)) > _APART:
            said.append(remarks.columns_apart(placed[0].bar, placed[1].bar, gap))
    elif shared := _by_common_node(elements, structure):
        placed = list(shared)
    ends = [
        _end(bars, at, is_below, results, structure, said) if bars else None
        for bars, at, is_below in zip(columns, placed, (True, False), strict=True)
    ]
    return ends, said


def _by_height(bars: Sequence[str], is_below: bool, structure: Structure, said: list[Remark]) -> _Placed | None:
    """Return the highest node of a column below, or the lowest of one above; None if the model lacks a bar."""
    heights = {}
    for bar in bars:
        if not (ends := structure.ends(bar)):
            return None
        for node, place, is_start in zip(structure.bars[bar], ends, (True, False), strict=True):
            heights[_Placed(bar, node, is_start)] = place.z if is_below else -place.z
        if abs(ends[1].z - ends[0].z) <= _UPRIGHT * math.dist(*ends):
            said.append(remarks.not_upright(bar))
    return max(heights, key=heights.__getitem__, default=None)


def _by_common_node(elements: Elements, structure: Structure) -> tuple[_Placed, _Placed] | None:
    """Return the node that the two columns share, where the model has bars but no coordinates."""
    below, above = (
        {
            node: _Placed(bar, node, node == structure.bars[bar].start)
            for bar in bars
            for node in structure.bars.get(bar, ())
        }
        for bars in (elements.below, elements.above)
    )
    shared = list(below.keys() & above.keys())
    return (below[shared[0]], above[shared[0]]) if len(shared) == 1 else None


def _end(
    ids: Sequence[str], at: _Placed | None, is_below: bool, results: Results, structure: Structure, said: list[Remark]
) -> ColumnEnd:
    if absent := [id for id in ([at.bar] if at else ids) if id not in results.rows_of]:
        said.append(remarks.no_rows(absent, results))
        return ColumnEnd([])
    if at and (bar := _Bar(at.bar, results)).is_placed:
        ends = structure.ends(at.bar)
        if section := bar.at(at.node, at.is_start, math.dist(*ends) if ends else None):
            return ColumnEnd([section], at.is_start != is_below)
        said.append(remarks.no_end_section(at.bar, is_below))
        return ColumnEnd([])
    sections = [section for id in ([at.bar] if at else ids) for section in _Bar(id, results).ends()]
    if len(sections) == 1:
        said.append(remarks.one_section(sections[0].element))
    return ColumnEnd(_by_compression(sections, is_below, results), at.is_start != is_below if at else None)


def _by_compression(sections: list[Section], is_below: bool, results: Results) -> list[Section]:
    """Return the sections that may be at the slab. A column's own weight makes the compression grow downward."""
    force, names = results.parts[0], results.names
    common = set.intersection(*(set(section.rows) for section in sections))
    codes = [code for code in common if names[code].bound != "spectrum"]
    compressions = [[force[section.rows[code]] for code in codes] for section in sections]
    if not codes and all(section.extremes for section in sections):
        compressions = [[max(force[row] for row in section.extremes)] for section in sections]

    def is_nearer(one: list[float], other: list[float]) -> bool:
        gains = [b - a if is_below else a - b for a, b in zip(one, other, strict=True)]
        return bool(gains) and max(gains) > NOISE and min(gains) >= -NOISE

    pairs = zip(sections, compressions, strict=True)
    return [section for section, own in pairs if not any(is_nearer(other, own) for other in compressions)] or sections
