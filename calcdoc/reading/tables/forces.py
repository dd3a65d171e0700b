"""Finds columns of forces and moments that are unknown, ignored, or named as an analysis program names them."""

import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from calcdoc.engine.remarks import remark
from calcdoc.engine.text import Text, by_reader, coded, mended
from calcdoc.model.schema import PunchingLoad
from calcdoc.model.spelling import folded, nearest, shown, tidy
from calcdoc.model.tables import rivals_of
from calcdoc.reading.tables.cells import CellReader, Cells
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
_MOMENT = rf"[MМ]_?[xyzXYZхуХУ]{{0,2}}{_ENDING}|(?i:(?!opt).*(?:moment|момент|bending|изгиб|крутящ).*|[mм][\s_.]?изг.*)"
_FORCE = rf"[FNPQVР]{_ENDING}|(?i:.*(?:force|\bсил[аы]|reaction|реакци|усили[ея]).*)"
_NUMBERING = r"(?i)N\W*(?:п/?п|элем|узл|сочет|загруж|колонн|эта|of\b).*"  # N for №
_SLIGHT = 1e6  # N·mm: a moment under this is not compared with others
_NOISE = 1e4

REPEATED_FORCE = Text(
    'gives the same as "{first}"; correct the header of the one that holds something else, or keep one if '
    "they are equal",
    "задаёт то же, что «{first}»; исправьте заголовок столбца, в котором другое усилие, а если они совпадают, "
    "оставьте один",
)
_SEE_MANUAL = Text(
    "see “Tables from an analysis program” in the manual", "см. раздел «Выгрузка из расчётной программы» в руководстве"
)
_ABOUT_AXES = by_reader(
    engineer=Text(
        "the table has an analysis program's columns ({signs}), so its moments ({headers}) turn "
        "about the axes, but they were read as acting in the direction of the axes; {mend}",
        "в таблице есть столбцы расчётной программы ({signs}), поэтому её моменты ({headers}) "
        "заданы вокруг осей, а прочитаны они как действующие в направлении осей; {mend}",
    ),
    reviewer=Text(
        "the moments ({headers}) are taken as acting in the direction of the axes, but the table "
        "seems to give them about the axes.",
        "моменты ({headers}) приняты действующими в направлении осей, хотя в таблице они, "
        "по-видимому, заданы вокруг осей.",
    ),
)
IGNORE_COLUMN = coded("ignore-column", "write ignore = [{name}]", "напишите ignore = [{name}]")
_WRITE_IN_TABLE = coded("write-in-table", "in the [[table]] write", "напишите в [[table]]")
_GLOBAL_AXES = _WRITE_IN_TABLE + Text(
    " {line}. If they do act in the direction of x and y, map them to Mx and My instead.",
    ": {line}. Если они всё же действуют в направлении x и y, сопоставьте их с Mx и My.",
)
_ONE_LEFT = Text(
    "the moment that is mapped leaves only this direction. Check both, and if they are right, confirm it: {line}.",
    "при уже указанном моменте остаётся только это направление. Проверьте оба и, если всё верно, подтвердите: {line}.",
)
_LOCAL_AXES = Text(
    "a bar bends about two axes of its own, so both {first} and {second} are needed. See in the model how the column "
    "is turned. If {first} turns about the joint's y, {write} {line}; if about its x, {other}. Check "
    "their signs",
    "стержень изгибается вокруг двух своих осей, поэтому нужны оба момента, {first} и {second}. Посмотрите в модели, "
    "как повёрнута колонна. Если {first} действует вокруг оси y узла, {write}: {line}; если вокруг оси x: "
    "{other}. Проверьте знаки",
)
_BAR_OR_NODE = Text(
    "in a column's forces My and Mz both bend it, and go in columns as M_about_x and M_about_y, by how it is turned; "
    "only in a node's reactions is Mz torsion; ",
    "в усилиях колонны My и Mz — изгибающие моменты, их указывают в columns как M_about_x и M_about_y с учётом её "
    "поворота; крутящим Mz бывает только в реакциях узла; ",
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
            return (
                Text(
                    "if it acts in the plane of the slab, it takes no part in punching: ",
                    "если сила действует в плоскости плиты, в продавливании она не участвует: ",
                )
                + IGNORE_COLUMN
            ).format(name=layout.quoted(column))
        return coded(
            "map-force",
            "first name the column of the punching force in columns, as F",
            "сначала укажите в columns столбец продавливающей силы как F",
        )
    if is_joint and column in (bending := _bending_a_bar(layout)):
        return _bar_mend(layout, *bending)
    if is_joint and _is_one_of(_spelt("Mz"), column) and _find(layout, "My"):
        return _BAR_OR_NODE + _SEE_MANUAL
    kin = [
        key for key, held in layout.keys.items() if is_force(getattr(held, "unit", ""), "N*mm" if is_moment else "N")
    ]
    free = [key for key in kin if _is_free(short([key]), layout)]
    if not free or (is_moment and _is_one_of(_TORSION, column)):
        return Text("the check has no input left for it; ", "в расчёте ему ничего не соответствует; ") + _SEE_MANUAL
    meant = "F" if _is_one_of(_VERTICAL, column) else nearest(bare_name(column), [short([key]) for key in free])
    if meant and LOAD + meant in free and not _is_one_of(_MOMENTS, column):
        text = coded(
            "map-meant", "did you mean {key}? Then write {line}", "возможно, нужно {key}; тогда напишите {line}"
        )
        return text.format(key=meant, line=layout.mapping({LOAD + meant: column}))
    text = coded("map-one-of", "name it in columns as one of: {keys}", "укажите его в columns как одно из: {keys}")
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
    rows = layout.rows_with(*map(layout.texts, by_name.values()), or_zero=False)
    if bending := _bending_a_bar(layout):
        mend = _bar_mend(layout, *bending) + Text(".", ".")
        rows = layout.rows_with(*map(layout.texts, (*bending, *by_name.values())), or_zero=False)
        if "x" in by_name:
            mend += Text(" Add {name} to ignore.", " Добавьте {name} в ignore.").format(
                name=layout.quoted(by_name["x"])
            )
    else:
        about = {f"M_about_{axis}": column for axis in "xy" if (column := _find(layout, f"M{axis}"))}
        if all(_is_free(key, layout, about.values()) for key in about):
            mend = _GLOBAL_AXES.format(line=layout.mapping({LOAD + key: column for key, column in about.items()}))
        else:
            mend = _ONE_LEFT.format(line=layout.mapping({f"{LOAD}M{axis}": each for axis, each in by_name.items()}))
        if _find(layout, "Mz") and not _are_reactions(layout):
            mend += Text(" But ", " Однако ") + _BAR_OR_NODE + _SEE_MANUAL + Text(".", ".")
    if rows:
        headers = _listed(list(by_name.values()))
        yield LeftOut(
            remark(
                "moments-about-axes", _ABOUT_AXES, blocks_pass=True, headers=headers, signs=_listed(signs), mend=mend
            ),
            rows,
        )


def _find(layout: Layout, names: str) -> Column | None:
    """The first column with one of these names, whatever it is mapped to."""
    return next((column for column in layout.headed.columns if _is_one_of(_spelt(names), column)), None)


def _force(layout: Layout) -> Column | None:
    return layout.read(LOAD + "F") or layout.read(LOAD + "N_below") or _find(layout, "N P Axial FZ RZ F3")


def _are_reactions(layout: Layout) -> bool:
    return (force := _force(layout)) is not None and _is_one_of(_VERTICAL, force)


def _bending_a_bar(layout: Layout) -> tuple[Column, ...]:
    """The two bending moments, if the forces are a bar's in its own axes rather than a node's reactions."""
    first, second = _find(layout, "My M2 Moment-y"), _find(layout, "Mz M3 Moment-z")
    if not (first and second) or _are_reactions(layout):
        return ()
    is_axial = (force := _force(layout)) and _is_one_of(_spelt("N P") | _SIDEWAYS, force)
    has_signs = any(_is_one_of(_OF_A_BAR | _TORSION, column) for column in layout.headed.columns)
    return (first, second) if is_axial or has_signs or not _find(layout, "Mx M1") else ()


def _bar_mend(layout: Layout, first: Column, second: Column) -> Text:
    """Gives both ways in which the column may be turned, since no table tells."""
    torsion = _find(layout, "Mx M1")
    line, other = (
        layout.mapping({LOAD + "M_about_y": y, LOAD + "M_about_x": x}, torsion)
        for y, x in ((first, second), (second, first))
    )
    names = {"first": _listed([first]), "second": _listed([second])}
    mend = _LOCAL_AXES.format(write=_WRITE_IN_TABLE, line=line, other=other, **names)
    if torsion:
        mend += Text(
            ". A bar's {name} is its torsion, the only moment to leave out: ",
            ". {name} стержня — крутящий момент, пропустить можно только его: ",
        ).format(name=_listed([torsion]))
        mend += _SEE_MANUAL
    return mend


def _greatest(column: Column, layout: Layout) -> float:
    """The largest moment in the column, in N·mm. One with no unit is taken in kN·m, only to be compared."""
    unit = unit_in(column, ()) or "kN*m"
    cells = Cells("", layout.keys[LOAD + "Mx"], "", "", unit, layout.texts(column))
    return float(np.nanmax(np.abs(CellReader([cells], ";").numbers(cells)[0]), initial=0))


def ignored_bending(layout: Layout) -> Iterator[LeftOut]:
    """Finds an ignored moment of an analysis program that, by its name or by its size, bends the column."""
    if LOAD + "Mx" not in layout.keys or not (layout.read(LOAD + "F") or layout.read(LOAD + "N_below")):
        return
    moments = [each for each in layout.headed.columns if holds_forces(each, layout) and _is_moment(each, layout)]
    ignored, bar = [each for each in moments if each in layout.ignored], _bending_a_bar(layout)
    if not ignored or not (bar or (len(moments) > 2 and any(map(is_programs_force, moments)))):
        return
    read = [_greatest(each, layout) for each in moments if each.key and each not in ignored]
    reactions = _are_reactions(layout)
    bending = bar or (_find(layout, "Mx M1 RUX"), _find(layout, "My M2 RUY"))
    for column in ignored:
        if column in bending and len(read) < 2:
            limit = _NOISE
        elif column in bending or (not bar and not reactions and column == _find(layout, "Mz M3")):
            limit = max(_SLIGHT, min(read, default=0), max(read, default=0) / 10)  # torsion may be read in its place
        elif not reactions and (is_programs_force(column) or column == _find(layout, "Mx")):
            limit = max(_SLIGHT, 5 * max(read, default=0))
        else:
            continue
        if _greatest(column, layout) > limit:
            text = mended(
                Text(
                    'the ignored column "{header}" seems, by its name or its size, to bend the column',
                    "пропущенный столбец «{header}», судя по названию или величине, — изгибающий момент",
                ),
                Text(
                    "; {mend}. If it is indeed torsion, delete it from the table",
                    "; {mend}. Если он всё же крутящий, удалите его из таблицы",
                ),
            )
            mend = Text(
                "name both bending moments in columns, as M_about_x and M_about_y; ",
                "укажите в columns оба изгибающих момента как M_about_x и M_about_y; ",
            )
            mend = _bar_mend(layout, *bar) if column in bar else mend + _SEE_MANUAL
            made = remark("ignored-bending-moment", text, blocks_pass=True, header=header_of(column), mend=mend)
            yield LeftOut(made, layout.rows_with(layout.texts(column), or_zero=False))


def ignored_forces(layout: Layout) -> Iterator[LeftOut]:
    """Yield a remark on the ignored columns of forces, so that a reviewer sees what the project left out."""
    if columns := [column for column in layout.ignored if holds_forces(column, layout)]:
        text = Text(
            "columns of forces or moments that the project ignores: {headers}.",
            "по указанию в проекте не учтены столбцы усилий: {headers}.",
        )
        made = remark("ignored-forces", text, headers="; ".join(map(header_of, columns)))
        yield LeftOut(made, layout.rows_with(*map(layout.texts, columns)))
