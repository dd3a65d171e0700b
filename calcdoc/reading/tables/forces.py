"""Finds columns of forces and moments that are unknown, ignored, or named as an analysis program names them."""

import re
from collections.abc import Collection, Iterator, Sequence

from calcdoc.engine.remarks import remark
from calcdoc.engine.text import Text
from calcdoc.model.schema import PunchingLoad
from calcdoc.model.spelling import folded, nearest, shown, tidy
from calcdoc.model.tables import rivals_of
from calcdoc.reading.tables.headers import Column
from calcdoc.reading.tables.keys import LOAD, short
from calcdoc.reading.tables.layout import Layout, after_numbers, bare_name, header_of, is_force, unit_in, values_in
from calcdoc.reading.tables.opened import LISTED, LeftOut


def _spelt(names: str) -> frozenset[str]:
    return frozenset(map(folded, names.split()))


# As ETABS, SAP2000, LIRA-SAPR, SCAD, SAF, Robot and Midas head their results.
_VERTICAL = _spelt("FZ RZ Pz Nz F3")
_SIDEWAYS = _spelt("FX FY RX RY Px Py F1 F2 Qx Qy Vx Vy Shear-y")
_OF_A_BAR = _spelt("Qz Vz V2 V3 Shear-z Axial")
_TORSION = _spelt("Mk Мкр Mt T Torsion")
_MOMENTS = _TORSION | _spelt("Mz M1 M2 M3 RUX RUY RUZ Moment-y Moment-z")
_OF_PROGRAMS = _VERTICAL | _SIDEWAYS | _OF_A_BAR | _MOMENTS
_BOOKKEEPING = r"(?i)output ?case|case ?type|step ?type|unique ?name|.*node/case|№ ?(?:элем|сечен)\.?"
_ENDING = r"(?:[\s_.-].*|[0-9]*|max|min|[Ee]?d)"
_MOMENT = rf"[MМ]_?[xyzXYZхуХУ]{{0,2}}{_ENDING}|(?i:(?!opt).*(?:moment|момент).*)"
_FORCE = rf"[FNPQVР]{_ENDING}|(?i:.*(?:force|\bсил[аы]|reaction|реакци).*)"
_NUMBERING = r"(?i)N\W*(?:п/?п|элем|узл|сочет|загруж|колонн|эта|of\b).*"  # N for №

REPEATED_FORCE = Text(
    'gives the same as "{first}"; correct the header of the one that holds something else, or keep one if '
    "they are equal",
    "задаёт то же, что «{first}»; исправьте заголовок столбца, в котором другое усилие, а если они совпадают, "
    "оставьте один",
)
_SEE_MANUAL = Text(
    "see “Tables from an analysis program” in the manual", "см. раздел «Выгрузка из расчётной программы» в руководстве"
)
_ABOUT_AXES = Text(
    "the table has an analysis program's columns ({signs}), so its moments ({headers}) turn about the axes, but they "
    "were read as acting in the direction of the axes; {mend}",
    "в таблице есть столбцы расчётной программы ({signs}), поэтому её моменты ({headers}) заданы вокруг осей, а "
    "прочитаны они как действующие в направлении осей; {mend}",
)
_GLOBAL_AXES = Text(
    "in the [[table]] write {line}. If they do act in the direction of x and y, map them to Mx and My instead.",
    "напишите в [[table]]: {line}. Если они всё же действуют в направлении x и y, сопоставьте их с Mx и My.",
)
_LOCAL_AXES = Text(
    "a bar bends about its own y and z, so both of those moments are needed. If its y runs along the joint's y, in "
    "the [[table]] write {line}; if along x, exchange the two keys. Check their signs.",
    "стержень изгибается вокруг своих осей y и z, поэтому нужны оба момента. Если его ось y идёт вдоль оси y узла, "
    "напишите в [[table]]: {line}; если вдоль x, поменяйте два ключа местами. Проверьте знаки.",
)


def _is_one_of(names: frozenset[str], column: Column) -> bool:
    return folded(re.sub(r"[\s_]", "", bare_name(column))) in names


def holds_forces(column: Column, layout: Layout) -> bool:
    """Return whether a column holds forces or moments: by its unit or, where its numbers have none, by its name."""
    if layout.has_force_unit(column):
        return True
    name, values = bare_name(column), values_in(layout.texts(column))
    if unit := unit_in(column, values):
        return is_force(unit) and not name.endswith(("_t", "_n"))
    if re.fullmatch(_NUMBERING, name) or (name == "N" and values == [str(n + 1) for n in range(len(values))]):
        return False
    is_named = is_programs_force(column) or re.fullmatch(f"{_MOMENT}|{_FORCE}", name)
    return bool(is_named) and any(True for _ in after_numbers(values))


def is_programs_force(column: Column) -> bool:
    """Return whether a column is named as an analysis program's force. A small t is a thickness, and m2 an area."""
    return _is_one_of(_OF_PROGRAMS, column) and bare_name(column) not in ("t", "т", "м2", "м3", "m2", "m3")


def _is_free(key: str, layout: Layout, but: Collection[Column] = ()) -> bool:
    """Return whether no other column gives this key of a load, or the same quantity in another way."""
    rivals = {key, *rivals_of(PunchingLoad).get(key, ())}
    return all((column := layout.read(LOAD + each)) is None or column in but for each in rivals)


def _is_moment(column: Column, layout: Layout) -> bool:
    if unit := unit_in(column, values_in(layout.texts(column))):
        return not is_force(unit, "N")
    return _is_one_of(_MOMENTS, column) or not (
        _is_one_of(_OF_PROGRAMS, column) or re.fullmatch(_FORCE, bare_name(column))
    )


def force_mend(column: Column, layout: Layout) -> Text:
    """Say how to mend an unread column of forces. Never advise leaving out a moment, or what may be the force."""
    is_moment = _is_moment(column, layout)
    is_joint = LOAD + "Q" not in layout.keys
    if is_joint and not is_moment and _is_one_of(_SIDEWAYS | _OF_A_BAR - _spelt("Axial"), column):
        # In some programs FX is a bar's axial force.
        if any(layout.read(LOAD + key) for key in ("F", "N_below")):
            return Text(
                "if it acts in the plane of the slab, it takes no part in punching: write ignore = [{name}]",
                "если сила действует в плоскости плиты, в продавливании она не участвует: напишите ignore = [{name}]",
            ).format(name=layout.quoted(column))
        return Text(
            "first name the column of the punching force in columns, as F",
            "сначала укажите в columns столбец продавливающей силы как F",
        )
    kin = [
        key for key, held in layout.keys.items() if is_force(getattr(held, "unit", ""), "N*mm" if is_moment else "N")
    ]
    free = [key for key in kin if _is_free(short([key]), layout)]
    if is_joint and not free and _is_one_of(_spelt("Mz"), column) and _is_bar(layout, layout.headed.columns):
        text = Text(
            "a bar's Mz bends it, and its Mx is torsion; ", "у стержня Mz — изгибающий момент, а Mx — крутящий; "
        )
        return text + _SEE_MANUAL
    if not free or (is_moment and _is_one_of(_TORSION, column)):
        return Text("the check has no input left for it; ", "в расчёте ему ничего не соответствует; ") + _SEE_MANUAL
    meant = "F" if _is_one_of(_VERTICAL, column) else nearest(bare_name(column), [short([key]) for key in free])
    if meant and LOAD + meant in free and not _is_one_of(_MOMENTS, column):
        text = Text("did you mean {key}? Then write {line}", "возможно, нужно {key}; тогда напишите {line}")
        return text.format(key=meant, line=layout.mapping({LOAD + meant: column}))
    text = Text("name it in columns as one of: {keys}", "укажите его в columns как одно из: {keys}")
    if is_moment and _is_one_of(_MOMENTS, column):
        text += Text("; for a moment that twists the column, ", "; если момент крутящий, ") + _SEE_MANUAL
    return text.format(keys=short(free))


def unknown_force(column: Column, layout: Layout) -> Text:
    text = Text("an unknown column of forces or moments; ", "неизвестный столбец с силами или моментами; ")
    return text + force_mend(column, layout)


def _of_a_program(column: Column, layout: Layout) -> bool:
    if _is_one_of(_OF_PROGRAMS, column):
        return holds_forces(column, layout) or not (column.unit or values_in(layout.texts(column)))
    return bool(re.fullmatch(_BOOKKEEPING, tidy(column.header.text)))


def _listed(columns: Sequence[Column]) -> str:
    return ", ".join(shown(bare_name(column)) for column in columns[-LISTED:])


def about_axes(layout: Layout) -> Iterator[LeftOut]:
    """Warn of moments that may be an analysis program's: its Mx turns about x, and ours acts in the direction of x."""
    by_name = {
        axis: column for axis in "xy" if (key := f"{LOAD}M{axis}") not in layout.mapped and (column := layout.read(key))
    }
    signs = [column for column in layout.headed.columns if by_name and _of_a_program(column, layout)]
    if not signs:
        return
    about = {}
    for axis, column in by_name.items():  # where the project has mapped the other moment, one direction is left
        key = f"M_about_{axis}"
        about[LOAD + (key if _is_free(key, layout, by_name.values()) else f"M{axis}")] = column
    mend = _GLOBAL_AXES.format(line=layout.mapping(about))
    rows = layout.rows_with(*map(layout.texts, by_name.values()), or_zero=False)
    mz = next((column for column in signs if _is_one_of(_spelt("Mz"), column)), None)
    if mz and "y" in by_name and mz.key is None and _is_bar(layout, signs):
        bending = {LOAD + "M_about_y": by_name["y"], LOAD + "M_about_x": mz}
        mend = _LOCAL_AXES.format(line=layout.mapping(bending))
        if "x" in by_name:
            mend += (
                Text(" A bar's Mx is its torsion: ", " Mx стержня — крутящий момент: ") + _SEE_MANUAL + Text(".", ".")
            )
        rows = sorted({*rows, *layout.rows_with(layout.texts(mz), or_zero=False)})
    if rows:
        headers = _listed(list(by_name.values()))
        yield LeftOut(
            remark(
                "moments-about-axes", _ABOUT_AXES, blocks_pass=True, headers=headers, signs=_listed(signs), mend=mend
            ),
            rows,
        )


def _is_bar(layout: Layout, signs: Sequence[Column]) -> bool:
    """Return whether the forces are a bar's, in its own axes, rather than a node's reactions."""
    force = layout.read(LOAD + "F") or layout.read(LOAD + "N_below")
    if force and _is_one_of(_VERTICAL | _SIDEWAYS, force):
        return not _is_one_of(_VERTICAL, force)
    return any(_is_one_of(_OF_A_BAR | _TORSION, column) for column in signs) or not any(
        _is_one_of(_spelt("Mx"), column) for column in layout.headed.columns
    )


def ignored_forces(layout: Layout) -> Iterator[LeftOut]:
    """Yield a remark on the ignored columns of forces, so that a reviewer sees what the project left out."""
    if columns := [column for column in layout.ignored if holds_forces(column, layout)]:
        text = Text(
            "columns of forces or moments that the project ignores: {headers}.",
            "по указанию в проекте не учтены столбцы усилий: {headers}.",
        )
        made = remark("ignored-forces", text, headers="; ".join(map(header_of, columns)))
        yield LeftOut(made, layout.rows_with(*map(layout.texts, columns)))
