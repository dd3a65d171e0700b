"""Reads a table's loads column by column, and holds them to the schema's rules."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Text
from calcdoc.model.fields import Context, Quantity
from calcdoc.model.kinds import load_tables
from calcdoc.model.load_list import Block, LoadColumn, LoadList, Numbers, Places, by_keys_given
from calcdoc.model.project import Load
from calcdoc.model.schema import MAX_LOADS, CheckedTable, LoadTable, repeated_names
from calcdoc.model.spelling import Unreadable
from calcdoc.model.tables import fields_of, rivals_of
from calcdoc.reading.tables.cells import BLANKS, Cells
from calcdoc.reading.tables.columns import no_column
from calcdoc.reading.tables.doubtful_rows import (
    NEARLY_ALL,
    NOISE,
    like_a_total,
    noise_force,
    pulling,
    punching_forces,
    total_rows,
)
from calcdoc.reading.tables.keys import ID, LOAD, NAME
from calcdoc.reading.tables.layout import is_force
from calcdoc.reading.tables.opened import LISTED, LeftOut, OpenedTable

_Words = NDArray[Any]  # a string for each row

_BLANK_FORCE = Text(
    "the force is blank; give it, and write 0 if there is none", "сила не задана; впишите её, а если её нет — 0"
)


class Share(NamedTuple):
    """One member's rows of one table."""

    table: OpenedTable
    block: Block
    places: Places
    names: list[str]  # empty for a load with no name
    remarks: tuple[Remark, ...] = ()  # on its rows that are not among `places`


class Owner(NamedTuple):
    id: str
    kind: str
    places: list[int]


def read_loads(table: OpenedTable, owners: Sequence[Owner]) -> list[Share]:
    """Read a table's loads, and return each owner's share of them."""
    owned = [np.array(owner.places, np.intp) for owner in owners]
    ids = np.full(len(table.rows), "", object)
    for owner, places in zip(owners, owned, strict=True):
        ids[places] = owner.id
    read = {key: _column(table, _either_sign(cells)) for key, cells in table.columns.items() if _is_value(key)}
    forces = punching_forces({key.removeprefix(LOAD): column.values for key, (column, _) in read.items()}, len(ids))
    pulls, is_noise = forces < -NOISE, (forces < 0) & (forces >= -NOISE)
    # Where nearly all rows pull, the sign is wrong; and a pasted row must never be dropped.
    if not table.needs_id or pulls.sum() >= NEARLY_ALL * np.isfinite(forces).sum() > 0:
        read |= {key: _column(table, table.columns[key]) for key in read.keys() & {LOAD + "F"}}
        pulls[:] = is_noise[:] = False
    refused = pulls.copy()
    for key, (_, faults) in read.items():
        for place, text in faults.items():
            table.refuse_cell(text, key, place, text.en[-30:], ids[place])
            refused[place] = True
    columns = {key.removeprefix(LOAD): column for key, (column, _) in read.items()}
    _replace_noise(columns, forces, np.flatnonzero(is_noise))
    block, names = Block(table.rows, columns), np.array(names_of(table, ids), object)
    for kind, schema in load_tables().items():
        is_meant = np.zeros(len(table.rows), bool)
        for owner, places in zip(owners, owned, strict=True):
            is_meant[places] = owner.kind == kind
        if len(places := np.flatnonzero(is_meant & ~refused)):
            _check(table, block, schema, places, ids)
    if totals := [table.rows[place] for place in total_rows(table, block.values(), names.tolist(), ids.tolist())]:
        table.findings.append(LeftOut(like_a_total(totals), totals))
    shares = []
    for places in owned:
        kept, left = places[~pulls[places]], places[pulls[places]].tolist()
        lines = [f"{names[place]} ({table.name}, {table.rows[place]})".strip() for place in left]
        shares.append(Share(table, block, kept, names[kept].tolist(), (pulling(lines),) if lines else ()))
    return shares


def _is_value(key: str) -> bool:
    return key.startswith(LOAD) and key != NAME


def _either_sign(cells: Cells) -> Cells:
    """Return a column of punching forces with a field that also takes those that pull."""
    if cells.key != LOAD + "F" or not isinstance(field := cells.field, Quantity) or not field.limits:
        return cells
    return cells._replace(field=replace(field, limits=(-field.limits[1], field.limits[1]), if_negative=None))


def _column(table: OpenedTable, cells: Cells) -> tuple[LoadColumn, dict[int, Text]]:
    """Read a column of numbers, and return it with the faults of its cells."""
    values, typed, faults = table.reader.numbers(cells)
    unit, origin = " " + cells.unit if cells.unit else "", f"{table.name}, {cells.letter}"
    return LoadColumn(values, cells.texts, unit, typed, origin, cells.change), faults


def _replace_noise(columns: dict[str, LoadColumn], forces: Numbers, places: Places) -> None:
    """Give F in place of the columns' forces, in the rows where it is negative by no more than noise."""
    given = [columns[key] for key in ("F", "N_below", "N_above") if key in columns]
    for place in places.tolist():
        if "F" not in columns:
            columns["F"] = replace(given[0], values=np.full(len(forces), np.nan), typed={})
        for column in given:
            column.values[place] = np.nan
        slight = noise_force(forces[place])
        columns["F"].values[place], columns["F"].typed[place] = slight.value, slight.typed


def names_of(table: OpenedTable, ids: _Words | list[str]) -> list[str]:
    """Return the name of each row's load, or ""."""
    if (cells := table.columns.get(NAME)) is None:
        return [""] * len(table.rows)
    names, faults = dict.fromkeys(cells.texts, ""), {}
    for text in names:
        try:
            names[text] = "" if text in BLANKS else table.reader.read(cells, text).typed
        except Unreadable as error:
            faults[text] = error.text
    for place, text in enumerate(cells.texts if faults else ()):
        if text in faults:
            table.refuse_cell(faults[text], NAME, place, "name", ids[place])
    return list(map(names.__getitem__, cells.texts))


def _check(table: OpenedTable, block: Block, schema: type[LoadTable], places: Places, ids: _Words) -> None:
    """Check loads against the schema, which reads one for each set of keys, and those whose values it doubts."""
    fields, rivals = fields_of(schema), rivals_of(schema)
    arrays = {key: column.values[places] for key, column in block.columns.items()}
    units = {key: getattr(fields[key], "unit", "") for key in arrays if key in fields}
    if not any(keys.split() & arrays.keys() for keys in schema.required):
        key = schema.required[0].split()[0]
        table.refuse(no_column(key, Text.verbatim(key)))
        return
    assumed: list[tuple[int, str]] = []
    for keys, numbers in by_keys_given(arrays, len(places)):
        group = places[numbers]
        blank = [key for key in units if key not in keys and not rivals.get(key, set()).intersection(keys)]
        assumed += ((place, key) for key in blank if is_force(units[key], "N*mm") for place in group.tolist())
        faults = [Fault(_BLANK_FORCE, key=key) for key in blank if is_force(units[key], "N")]
        if not faults:
            doubted = np.broadcast_to(schema.is_reversed({key: arrays[key][numbers] for key in keys}), group.shape)
            for alike in (group[~doubted], group[doubted]):
                if len(alike):
                    _refuse(table, list(schema.read(block.given(alike.item(0)), Context()).faults()), alike, ids)
        _refuse(table, faults, group, ids)
    if assumed:
        cells = ", ".join(table.cell(LOAD + key, place) for place, key in sorted(assumed)[:LISTED])
        text = Text("blank moments are assumed to be zero: {cells}.", "пустые моменты приняты равными нулю: {cells}.")
        more = Text(" and {n} more", " и ещё {n}").format(n=len(assumed) - LISTED)
        listed = Text.verbatim(cells) + more if len(assumed) > LISTED else cells
        rows = [table.rows[place] for place, _ in assumed]
        table.findings.append(LeftOut(remark("blank-moments", text, cells=listed), rows))


def _refuse(table: OpenedTable, faults: Sequence[Fault], places: Places, ids: _Words) -> None:
    for fault in faults:
        for place in places.tolist():
            table.refuse_cell(fault.text, LOAD + fault.key, place, fault.text, ids[place])


def joined(id: str, member: CheckedTable, written: Sequence[Load], shares: Sequence[Share]) -> LoadList:
    """Join all of a member's loads into one list. What is wrong with them as a whole goes to their tables' faults."""
    names = [load.name for load in written]
    for share in shares:
        names += share.names
    if "" in names:
        names = [name or str(place) for place, name in enumerate(names, 1)]

    def rows() -> Iterator[tuple[OpenedTable, int]]:
        return ((share.table, place) for share in shares for place in share.places.tolist())

    if repeats := [each for each in repeated_names(names) if each[0] > len(written)]:
        where = list(rows())
        for number, text in repeats:
            table, place = where[number - 1 - len(written)]
            table.refuse_cell(text, NAME, place, "repeated", id)
    if len(names) > MAX_LOADS:
        text = Text("the member has over {n} loads; keep fewer", "у элемента больше {n} нагрузок; сократите их число")
        shares[-1].table.refuse_cell(text.format(n=MAX_LOADS), ID, shares[-1].places.item(-1), "many", id)
    for table, block, places, *_ in shares:
        for key, column in block.columns.items():
            if why := member.refuses_in_loads(key):
                for place in places[~np.isnan(column.values[places])].tolist():
                    table.refuse_cell(why, LOAD + key, place, "refused", id)
    return LoadList(names, written, [(share.block, share.places) for share in shares])
