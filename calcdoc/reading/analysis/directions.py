"""Which columns of an export are its force and its two moments, and with which signs, as the project states them."""

import re
from typing import NamedTuple

from calcdoc.engine.text import Text
from calcdoc.model.spelling import folded, shown, tidy
from calcdoc.model.tables import word
from calcdoc.reading.analysis.export import MOMENTS, Export, keys_of
from calcdoc.reading.analysis.programs import NO_PROGRAM
from calcdoc.reading.tables.headers import Column, trailing_unit
from calcdoc.reading.tables.layout import bare_name, header_of, is_force, named
from calcdoc.reading.tables.spreadsheet import Number
from calcdoc.reading.tables.stated import AMBIGUOUS, NO_SUCH_COLUMN, column_called, words_of

_TORSION = {
    "bar_forces": frozenset(map(folded, ("Mk", "Мкр", "Mt", "T", "Torsion", "Mx", "M1", "Bi-Moment"))),
    "reactions": frozenset(map(folded, ("Mz", "RUZ", "M3", "Mb"))),
}
_TORSION_IN_PROGRAMS = frozenset(map(folded, ("Mx", "M1")))  # in an engineer's own table these usually bend


class Directions(NamedTuple):
    """The keys of the force and of the two moments, with their signs. A moment that the table lacks has no key."""

    keys: tuple[str, str, str]  # if the axes are known, the second acts in the direction of x
    signs: tuple[int, int, int]  # that make compression positive, and a moment as `along_x` or `along_y` says
    titles: tuple[str, str]  # of the moments, as the file has them
    has_axes: bool
    has_signs: bool


def directions_of(export: Export) -> Directions:
    """Read `along_x`, `along_y`, `signed` and `negate`. What is wrong goes to the table's faults."""
    table, source = export.table, export.source
    columns = {column.key or "": column for column in export.headed.columns if column.key in ("N", *MOMENTS)}
    moments = sorted(columns.keys() - {"N"})
    signs = dict.fromkeys(["", *columns], 1) | {"N": export.program.compression if export.holds == "bar_forces" else 1}
    if len(moments) > 2:
        text = Text(
            "a joint has two bending moments; name both in columns, and leave torsion out",
            "у узла два изгибающих момента; укажите в columns оба, без крутящего",
        )
        table.refuse(text, "columns")
    for name in words_of(source.negate):
        if (column := column_called(name, list(columns.values()), keys_of(export.holds))) and column.key:
            signs[column.key] *= -1
        else:
            table.refuse(NO_SUCH_COLUMN.format(name=shown(name)), "negate")
    along: dict[str, str] = {}
    for key in ("along_x", "along_y"):
        if not (stated := tidy(word(source.entries().get(key)) or "")):
            continue
        name = stated.lstrip("+- ")
        column = column_called(name, [columns[each] for each in moments], keys_of(export.holds))
        if column and column.key and column.key not in along.values():
            along[key] = column.key
            signs[column.key] *= -1 if stated.startswith("-") else 1
        else:
            text = Text(
                '"{name}" is no bending moment of this table, or is named twice; its moments are: {moments}',
                "«{name}» — не изгибающий момент этой таблицы либо указан дважды; её моменты: {moments}",
            )
            listed = ", ".join(shown(bare_name(columns[each])) for each in moments) or "—"
            table.refuse(text.format(name=shown(name), moments=listed), key)
    rest = [key for key in moments if key not in along.values()] + ["", ""]
    first, second = (along.get(key) or rest.pop(0) for key in ("along_x", "along_y"))
    has_signs = "signed" in source.flat()
    if has_signs and len(along) < len(moments) and table.is_sound:
        text = Text(
            "the sign of each moment must be stated; give both along_x and along_y",
            "знак нужно задать для каждого момента; укажите и along_x, и along_y",
        )
        table.refuse(text, "signed")
    _refuse_unread(export, len(moments))
    _refuse_thousands(export, ["N", *moments])
    x, y = (shown(bare_name(columns[key])) if key else "0" for key in (first, second))
    return Directions(("N", first, second), (signs["N"], signs[first], signs[second]), (x, y), bool(along), has_signs)


def _refuse_unread(export: Export, moments: int) -> None:
    """Refuse an ignored force, and an unknown column that may be a bending moment which the table seems to lack."""
    ignored = words_of(export.source.ignore)
    for column in export.headed.columns:
        where = f"{column.header.place} ({header_of(column)})"
        if named(column, ignored) and column.key:
            text = Text(
                "the check needs this column; remove it from ignore", "столбец нужен для расчёта; уберите его из ignore"
            )
            export.table.refuse(text, where)
        elif moments < 2 and not column.key and not named(column, ignored) and _may_bend(column, export):
            text = Text(
                "an unknown column of moments; if it bends the column, name both such moments in columns, as M1 and "
                "M2; if it twists it, name it in ignore",
                "неизвестный столбец моментов; если момент изгибающий, укажите оба таких момента в columns как M1 и "
                "M2; если крутящий — укажите его в ignore",
            )
            export.table.refuse(text, where)


def _may_bend(column: Column, export: Export) -> bool:
    name = bare_name(column)
    is_moment = is_force(column.unit or trailing_unit(column.header.text), "N*mm") or re.fullmatch(
        r"(?i)[MМ]_?\w{1,2}|.*(?:moment|момент).*", name
    )
    is_unsure = export.program is NO_PROGRAM and folded(name) in _TORSION_IN_PROGRAMS
    return bool(is_moment) and (is_unsure or folded(name) not in _TORSION[export.holds])


def _refuse_thousands(export: Export, keys: list[str]) -> None:
    """Refuse a force such as 1.200 among whole numbers, where no cell shows that the point is a decimal one."""
    forces = export.texts("N")
    if export.source.decimal or not any(text.lstrip("-−").isdecimal() for text in forces):
        return
    pointed = (text for key in keys for text in export.texts(key) if "." in text and not isinstance(text, Number))
    if all(map(AMBIGUOUS.match, pointed)):
        for place, cell in enumerate(forces):
            if "." in cell and not isinstance(cell, Number):
                text = Text(
                    'the point in "{text}" may divide thousands; write decimal = "." or decimal = ","',
                    'точка в «{text}» может отделять тысячи; задайте decimal = "." или decimal = ","',
                )
                export.table.refuse_cell(text.format(text=shown(cell)), "N", place, "thousands")
                return
