"""The keys of a [[table]], which names a file that holds members, loads, or the results and model of an analysis."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.model.fields import Context, Field, Name, Refused, Switch, Value, Word
from calcdoc.model.kinds import load_tables
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.model.tables import KeyTable, Several, word

MAX_TABLES = 200
MAX_PATTERNS = 2_000  # for one column of `where`
FORCES = ("bar_forces", "reactions")  # what a table of an analysis may hold
GEOMETRY = ("nodes", "bars")
PROGRAM_NAMES = ("lira", "scad", "etabs", "saf", "midas", "robot")

_COLUMN = Name(Text("Column", "Столбец"), longest=200, is_prose=True)
_Columns = tuple[Value, ...] | Refused | None


class Headers(Field, frozen=True):
    """A field that gives the file's own header for each dotted key."""

    def read(self, raw: Any, context: Context) -> dict[str, str]:
        if not isinstance(raw, Mapping):
            raise Unreadable(
                Text(
                    'a table is needed here; write columns = { id = "the header in the file" }',
                    'здесь нужна таблица; напишите columns = { id = "заголовок в файле" }',
                )
            )
        return {key: _COLUMN.read(header, context).typed for key, header in _dotted(raw)}


def _dotted(keys: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, raw in keys.items():
        yield from _dotted(raw, f"{prefix}{key}.") if isinstance(raw, Mapping) else [(prefix + key, raw)]


class Units(Field, frozen=True):
    """A field that gives a unit for each column, by its header or its key."""

    def read(self, raw: Any, context: Context) -> dict[str, str]:
        if not isinstance(raw, Mapping):
            raise Unreadable(
                Text(
                    'a table is needed here; write units = { N = "kN" }',
                    'здесь нужна таблица; напишите units = { N = "тс" }',
                )
            )
        return {key: Name(self.title).read(unit, context).typed for key, unit in _dotted(raw)}


class Patterns(Field, frozen=True):
    """A field that gives, for each header, the texts that a row may have under it."""

    def read(self, raw: Any, context: Context) -> dict[str, list[str]]:
        if not isinstance(raw, Mapping):
            raise Unreadable(
                Text(
                    'a table is needed here; write where = { "the header" = ["ULS*"] }',
                    'здесь нужна таблица; напишите where = { "заголовок" = ["РСН*"] }',
                )
            )
        listed = {header: each if isinstance(each, list) else [each] for header, each in _dotted(raw)}
        for header, patterns in listed.items():
            if not 0 < len(patterns) <= MAX_PATTERNS:
                text = Text('give "{header}" from 1 to {n} values', "задайте для «{header}» от 1 до {n} значений")
                raise Unreadable(text.format(header=shown(header), n=MAX_PATTERNS))
        return {
            header: [_COLUMN.read(f"{it:.15g}" if isinstance(it, float) else it, context).typed for it in patterns]
            for header, patterns in listed.items()
        }


class _Contents:
    """The words for what a table holds, which follow the kinds of member."""

    def __iter__(self) -> Iterator[str]:
        return iter(("loads", *load_tables(), *FORCES, *GEOMETRY))


class TableSource(KeyTable):
    file: Annotated[Value, Name(Text("File of the table", "Файл таблицы"), longest=1000)] = None
    holds: Annotated[Value, Word(Text("What it holds", "Содержимое"), _Contents())] = None
    sheet: Annotated[Value, Name(Text("Sheet of the workbook", "Лист книги"))] = None
    columns: Annotated[Any, Headers(Text("The file's own headers, by key", "Заголовки в файле для ключей"))] = None
    ignore: Annotated[_Columns, Several(Text("Columns to leave out", "Пропускаемые столбцы"), _COLUMN, 1000)] = None
    negate: Annotated[
        _Columns, Several(Text("Columns whose sign is reversed", "Столбцы с обратным знаком"), _COLUMN, 100)
    ] = None
    where: Annotated[Any, Patterns(Text("The rows to read, by header", "Отбор строк по заголовкам"))] = None
    units: Annotated[Any, Units(Text("Units that the file does not give", "Единицы, не указанные в файле"))] = None
    decimal: Annotated[Value, Word(Text("Decimal mark", "Десятичный разделитель"), (",", "."))] = None
    program: Annotated[Value, Word(Text("Analysis program", "Расчётная программа"), PROGRAM_NAMES)] = None
    along_x: Annotated[Value, Name(Text("Moment in the direction of x", "Момент в направлении x"))] = None
    along_y: Annotated[Value, Name(Text("Moment in the direction of y", "Момент в направлении y"))] = None
    signed: Annotated[Value, Switch(Text("Moments keep their signs", "Учитывать знаки моментов"))] = None

    required = ("file", "holds")

    def rules(self) -> Iterator[Fault]:
        only = Text("applies only where holds is one of: {words}", "применяется, только если holds — одно из: {words}")
        holds = word(self.holds)
        for key in ("program", "along_x", "along_y", "signed"):
            words = (*FORCES, *GEOMETRY) if key == "program" else FORCES
            if holds and holds not in words and key in self.entries():
                yield Fault(only.format(words=", ".join(words)), key=key)
        if self.flat().get("signed") and not (self.along_x or self.along_y):
            text = Text(
                "a sign needs its axis; add along_x and along_y, each with a minus if its sign must be reversed",
                "знак имеет смысл только вместе с осью; задайте along_x и along_y, при необходимости с минусом",
            )
            yield Fault(text, key="signed")
