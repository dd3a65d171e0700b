"""The keys of a [[table]], which names a file that holds members or loads."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from calcdoc.engine.text import Text
from calcdoc.model.fields import Context, Field, Name, Refused, Value, Word
from calcdoc.model.kinds import load_tables
from calcdoc.model.spelling import Unreadable
from calcdoc.model.tables import KeyTable, Several

MAX_TABLES = 200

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


class _Contents:
    """The words for what a table holds, which follow the kinds of member."""

    def __iter__(self) -> Iterator[str]:
        return iter(("loads", *load_tables()))


class TableSource(KeyTable):
    file: Annotated[Value, Name(Text("File of the table", "Файл таблицы"), longest=1000)] = None
    holds: Annotated[Value, Word(Text("What it holds", "Содержимое"), _Contents())] = None
    sheet: Annotated[Value, Name(Text("Sheet of the workbook", "Лист книги"))] = None
    columns: Annotated[Any, Headers(Text("The file's own headers, by key", "Заголовки в файле для ключей"))] = None
    ignore: Annotated[_Columns, Several(Text("Columns to leave out", "Пропускаемые столбцы"), _COLUMN, 1000)] = None
    negate: Annotated[
        _Columns, Several(Text("Columns whose sign is reversed", "Столбцы с обратным знаком"), _COLUMN, 100)
    ] = None

    required = ("file", "holds")
