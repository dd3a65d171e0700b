"""Reads a user's table of tests. A fault of the headers stops it; a fault of a row stays with that row."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.methods.research.published import Specimen
from calcdoc.model.quantity import is_bare, parse_unit
from calcdoc.model.spelling import Unreadable, folded, shown, suggestion, tidy
from calcdoc.model.unit_names import expected, unit_label
from calcdoc.reading.tables.cells import CellReader, Cells
from calcdoc.reading.tables.headers import Column, Headed, find_headers
from calcdoc.reading.tables.spreadsheet import Cell, Row, Worksheet, letters
from calcdoc.reading.tables.table_file import read_table_file
from calcdoc.validation.columns import CAPACITY, LABELS, REMARK, SHAPE, names, quantities
from calcdoc.validation.specimens import BEAMS, SHAPES, SLABS, Laboratory, Record

MAX_TESTS = 20_000

_BLANKS = {folded(word) for word in ("", "-", "n/a", "NA", "NaN")}
_SHAPE_WORDS = {
    folded(word): shape
    for shape, words in zip(
        SHAPES,
        (
            "square квадрат квадратная",
            "rectangular rectangle прямоугольник прямоугольная",
            "circular circle round круг круглая",
        ),
        strict=True,
    )
    for word in words.split()
}
# Of each string, one key at least; the first is named in the message.
_CONCRETE = "concrete.f_c concrete.R_bt concrete.R_b concrete.f_ck"
_NEEDED = {
    SLABS: (CAPACITY, "slab.h0 slab.h0x", "support.cx support.diameter", _CONCRETE),
    BEAMS: (CAPACITY, "section.h0", "section.b", "load.a", _CONCRETE),
}


def read_tests(path: Path, language: Language = "en", sheet_name: str | None = None) -> Laboratory:
    """Read a set of tests from a text table or a workbook. Raises `InputError`."""
    try:
        sheet = _sheet(path, sheet_name)
        kind, table = _kind(sheet)
    except Unreadable as error:
        raise InputError([Fault(error.text, str(path))], language) from None
    if faults := [Fault(text, str(path), key=place) for place, text in _header_faults(kind, table)]:
        raise InputError(faults, language)
    unread = tuple(_title(column) for column in table.columns if not column.key)
    numbers = {
        column.key: Cells(
            column.key, field, letters(place), _title(column), column.unit, [row.cell(place).text for row in table.rows]
        )
        for column, place in ((column, column.header.column) for column in table.columns)
        if column.key and (field := quantities(kind).get(column.key))
    }
    reader = CellReader(numbers.values(), sheet.separator)
    records = tuple(_record(kind, table, row, numbers, reader) for row in table.rows)
    return Laboratory(", ".join(filter(None, (path.name, sheet.name))), kind, records, unread)


def _sheet(path: Path, name: str | None) -> Worksheet:
    try:
        return read_table_file(path, name)
    except Unreadable as error:
        if "[[table]]" not in error.text.en:  # that mend is a project's, and there is no project here
            raise
        raise Unreadable(
            Text(
                "the workbook has several sheets; name one with --sheet",
                "в книге несколько листов; укажите нужный в --sheet",
            )
        ) from None


def _kind(sheet: Worksheet) -> tuple[str, Headed]:
    tables = {kind: find_headers(sheet, names(kind)) for kind in (SLABS, BEAMS)}
    # A diameter comes last, since in a table of beams it is the stirrups'.
    for kind, key in ((SLABS, "support.cx"), (SLABS, SHAPE), (BEAMS, "section.b"), (SLABS, "support.diameter")):
        if any(column.key == key for column in tables[kind].columns):
            return kind, tables[kind]
    raise Unreadable(
        Text(
            "no header gives a column's size (cx, c1, diameter) or a beam's width (b, bw); write each as \"cx, mm\"",
            "нет заголовка с размером колонны (cx, c1, diameter) или шириной балки (b, bw); пишите их как «cx, мм»",
        )
    )


def _title(column: Column) -> str:
    return shown(tidy(column.header.text))


def _is_blank(cell: Cell) -> bool:
    return folded(cell.text) in _BLANKS


def _lacking(kind: str, keys: Mapping[str, object]) -> Iterator[Text]:
    for first, *others in map(str.split, _NEEDED[kind]):
        if not keys.keys() & {first, *others}:
            yield Text("{key} ({title})", "{key} ({title})").format(
                key=first.rpartition(".")[2], title=quantities(kind)[first].title
            )


def _header_faults(kind: str, table: Headed) -> Iterator[tuple[str, Text]]:
    seen: dict[str, Column] = {}
    for column in table.columns:
        if column.key is None or (first := seen.setdefault(column.key, column)) is column:
            fault = _unit_fault(kind, table, column)
        elif column.key in quantities(kind) or column.key == SHAPE:
            fault = Text(
                'gives the same as "{first}"; remove or rename one of them',
                "задаёт то же, что «{first}»; удалите или переименуйте один из столбцов",
            ).format(first=_title(first))
        else:
            continue
        if fault:
            yield f"{column.header.place} ({_title(column)})", fault
    for lacking in _lacking(kind, seen):
        yield "", Text("there is no column {name}; add it", "нет столбца {name}; добавьте его").format(name=lacking)
    if not 0 < len(table.rows) <= MAX_TESTS:
        text = Text(
            "the table has {n} rows of tests; give from 1 to {most}",
            "число строк с испытаниями — {n}; задайте от 1 до {most}",
        )
        yield "", text.format(n=len(table.rows), most=MAX_TESTS)


def _unit_fault(kind: str, table: Headed, column: Column) -> Text | None:
    if (field := quantities(kind).get(column.key or "")) is None:
        return None
    if column.unit:
        try:
            parse_unit(column.unit, field.unit)
        except Unreadable as error:
            return error.text
    elif field.unit and any(is_bare(row.cell(column.header.column).text) for row in table.rows):
        return Text(
            'the column has no unit; {expected}: put it in the header, as in "{header}, {unit}"',
            "у столбца нет единицы измерения; {expected}: укажите её в заголовке, например «{header}, {unit}»",
        ).format(expected=expected(field.unit), header=_title(column), unit=unit_label(field.unit))
    return None


def _record(kind: str, table: Headed, row: Row, numbers: Mapping[str, Cells], reader: CellReader) -> Record:
    known = [(column, row.cell(column.header.column)) for column in table.columns if column.key]
    words: dict[str, str] = {}
    for column, cell in known:
        if column.key and not _is_blank(cell):
            words[column.key] = tidy(f"{words.get(column.key, '')} {cell.text}")
    author, mark, number = (words.get(key, "") for key in LABELS)
    name = shown(", ".join(filter(None, (author, mark or number))))
    try:
        table.check_width(row)
        inputs = {
            column.key: _value(reader, numbers[column.key], cell)
            for column, cell in known
            if column.key and column.key in numbers and not _is_blank(cell)
        }
        if lacking := list(_lacking(kind, inputs)):
            raise Unreadable(
                Text("not given: {names}", "не задано: {names}").format(names=Text("; ", "; ").join(lacking))
            )
        if kind == SLABS:
            _shape_support(inputs, words.get(SHAPE, ""))
        elif "section.A_s" in inputs:  # a ratio printed beside the area is that area rounded
            inputs.pop("section.mu", None)
    except Unreadable as error:
        return Record(row.number, name, None, error.text)
    capacity = inputs.pop(CAPACITY)
    remark = Text.verbatim(" ".join(map(shown, words[REMARK].split()))) if REMARK in words else None
    places = {column.key: cell.place for column, cell in known if column.key}
    return Record(row.number, name, Specimen(name, inputs, capacity, remark), places=places)


def _value(reader: CellReader, column: Cells, cell: Cell) -> float:
    try:
        return float(reader.read(column, cell.text).value)
    except Unreadable as error:
        raise Unreadable(Text.verbatim(f"{cell.place} ({column.header}): ") + error.text) from None


def _shape_support(inputs: dict[str, float], word: str) -> None:
    """Turn a laboratory's shape and one size of a column into a project's two sides or diameter."""
    shape = _SHAPE_WORDS.get(folded(word))
    if word and not shape:
        unknown = Text('unknown shape "{word}"; ', "неизвестная форма «{word}»; ").format(word=shown(word))
        raise Unreadable(unknown + suggestion(word, SHAPES))
    first, second, diameter = (inputs.get(f"support.{key}") for key in ("cx", "cy", "diameter"))
    sizes = {first, second, diameter} - {None}
    if shape == "circular" and len(sizes) == 1:
        inputs.pop("support.cy", None)
        inputs["support.diameter"] = diameter or inputs["support.cx"]
        inputs.pop("support.cx", None)
    elif shape == "square" and len(sizes) == 1 and first:
        inputs["support.cy"] = first
    elif shape in ("circular", "square") or (shape and diameter):
        text = Text("the column's sizes do not fit the shape {word}", "размеры колонны не соответствуют форме «{word}»")
        raise Unreadable(text.format(word=shown(word)))
    elif first and not second:
        raise Unreadable(
            Text(
                "the column has one size; give its second side, or square or circular in col_shape",
                "у колонны один размер; задайте вторую сторону либо square или circular в столбце col_shape",
            )
        )
