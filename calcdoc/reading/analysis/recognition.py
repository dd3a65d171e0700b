"""Tells from its headers what each sheet of a table holds, and which program wrote it."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from calcdoc.engine.records import replace
from calcdoc.model.kinds import load_tables
from calcdoc.model.sources import FORCES, GEOMETRY
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.analysis.export import headers_in, lacking
from calcdoc.reading.analysis.programs import NO_PROGRAM, PROGRAMS
from calcdoc.reading.analysis.workbooks import Workbook
from calcdoc.reading.tables.headers import MAX_TITLE_ROWS, Names, find_headers
from calcdoc.reading.tables.keys import ID, LOAD, keys_of, spellings
from calcdoc.reading.tables.layout import named
from calcdoc.reading.tables.spreadsheet import Worksheet


class Guess(NamedTuple):
    """What a sheet seems to be, as the keys of a [[table]]."""

    holds: str
    programs: tuple[str, ...] = ()  # those that fit it equally well; none if it needs no program


class _Fit(NamedTuple):
    score: tuple[int, ...]
    holds: str
    program: str


def _own_keys(sheet: Worksheet) -> tuple[str, set[str]]:
    """Return the kind of member that has the most of a sheet's headers as its keys, and those keys."""
    found = {}
    for kind in load_tables():
        columns = find_headers(sheet, Names(spellings(keys_of(kind, (kind,))))).columns
        found[kind] = {column.key for column in columns if column.key}
    return max(found.items(), key=lambda pair: len(pair[1]))


def own_holds(sheet: Worksheet) -> str | None:
    """Guess from its headers whether a sheet holds loads or a kind of member; None if no header is known."""
    kind, keys = _own_keys(sheet)
    if not keys - {ID}:
        return None
    return kind if any(key != ID and not key.startswith(LOAD) for key in keys) else "loads"


def guesses(book: Workbook, sheets: Mapping[str, Worksheet]) -> dict[str, Guess]:
    """Return, by name, a guess for each of a file's sheets that has one."""
    found = {}
    for name, whole in sheets.items():
        sheet = replace(whole, rows=whole.rows[: 2 * MAX_TITLE_ROWS])
        fits = list(_fits(book, sheet))
        best = max((fit.score for fit in fits), default=())
        fits = [fit for fit in fits if fit.score == best]
        programs = tuple(fit.program for fit in fits if fit.holds == fits[0].holds)
        if ("" in programs or not fits) and (holds := _as_our_own(sheet, bool(fits))):
            found[name] = Guess(holds)
        elif fits:
            found[name] = Guess(fits[0].holds, () if "" in programs else programs)
    return found


def _as_our_own(sheet: Worksheet, fits_an_export: bool) -> str | None:
    """Return what a sheet holds if it is a table of loads or members. One with a joint's F is no table of reactions."""
    with suppress(Unreadable):
        keys = _own_keys(sheet)[1]
        if ID in keys and (LOAD + "F" in keys or not fits_an_export):
            return own_holds(sheet)
    return None


def _fits(book: Workbook, sheet: Worksheet) -> Iterator[_Fit]:
    """Yield each way to read a sheet as an export. Its name counts most, then its headers, then their spelling."""
    for name, program in {"": NO_PROGRAM, **PROGRAMS}.items():
        for holds in (*FORCES, *GEOMETRY):
            usual = book.first_of(program.sheets.get(holds, ""))
            if usual not in (None, sheet.name):
                continue
            try:
                headed = headers_in(sheet, program, holds)
            except Unreadable:
                continue
            if not lacking(headed, holds):
                headers = program.headers[holds]
                # Keys that share a cell, as in Robot, have no header of their own.
                known = [(column, headers.get(column.key, "")) for column in headed.columns if column.key]
                first = sum(bool(named(column, [spelt.split("|")[0]])) for column, spelt in known)
                yield _Fit((usual is not None, len(known), first), holds, name)
