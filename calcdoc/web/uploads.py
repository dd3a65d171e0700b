"""Brings files into the project's folder: an example's, and the tables and drawings dropped on the page."""

import re
from contextlib import suppress
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.analysis.recognition import own_holds
from calcdoc.reading.examples import examples
from calcdoc.reading.named import named_files
from calcdoc.reading.project import FILE_NAME
from calcdoc.reading.tables.table_file import read_table_file
from calcdoc.web.folder import inside, store
from calcdoc.web.saving import data_of
from calcdoc.web.wire import Denied, Json

_WORKBOOKS = (".xlsx", ".xls", ".ods")
_SUFFIXES = (*_WORKBOOKS, ".csv", ".tsv", ".txt", ".dxf")
# A layer takes the first role that fits: "Марки колонн" holds labels, and "Slab openings" openings.
_ROLES = {
    "axes": r"(?<![^\W\d_])(ос[иь]|осей|ax[ei]s|grids?)(?![^\W\d_])",
    "labels": "марк|подпис|текст|label|mark|tag|iden|text",
    "openings": "отверст|про[её]м|open|hole|void",
    "heads": "капит|банкет|capital|drop.?panel",
    "walls": "стен|wall",
    "supports": "колон|опор|пилон|col|support",
    "slab": "плит|перекр|slab|floor",
}


def example(folder: Path, name: str) -> Json:
    if (source := examples().get(name)) is None:
        raise Denied(404, Text("there is no such example", "такого примера нет"))
    data = data_of(source.joinpath(FILE_NAME).read_bytes())
    for _, table, key in named_files(data):
        table[key] = store(folder, table[key], source.joinpath(table[key]).read_bytes())
    return data


def upload(folder: Path, name: str, content: bytes) -> Json:
    """Store a table or drawing and describe it. One that cannot be read raises `Denied` or `Unreadable`."""
    return _described(name, content) | {"file": store(folder, name, content)}


def preview(folder: Path, name: str, content: bytes) -> Json:
    """Describe a table or drawing and store nothing. `copies` are the folder's files that have the same content."""
    paths = (inside(folder, each.name) for each in (folder.iterdir() if folder.is_dir() else ()))
    copies = []
    for path in filter(None, paths):
        with suppress(OSError):  # such as one that Excel holds open
            if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
                copies.append(path.name)
    return _described(name, content) | {"file": name, "copies": sorted(copies)}


def _described(name: str, content: bytes) -> Json:
    if (suffix := PurePosixPath(name).suffix.lower()) not in _SUFFIXES:
        text = Text(
            "only a table or a drawing can be added; save it as one of {known}",
            "добавить можно только таблицу или чертёж; сохраните файл в одном из форматов {known}",
        )
        raise Denied(415, text.format(known=", ".join(_SUFFIXES)))
    with TemporaryDirectory() as scratch:
        (path := Path(scratch, f"upload{suffix}")).write_bytes(content)
        return _drawing(path) if suffix == ".dxf" else _table(path)


def _drawing(path: Path) -> Json:
    from calcdoc.reading.floor.dxf_file import open_drawing
    from calcdoc.reading.floor.entities import Contents
    from calcdoc.reading.floor.layers import LayerRoles
    from calcdoc.reading.floor.remarks import Remarks

    dxf, unit = open_drawing(path), None
    with suppress(Unreadable):
        unit = dxf.declared_unit and dxf.unit(None)
    layers = sorted(Contents(dxf.drawing, LayerRoles({}), Remarks(path.name, 1.0)).layers.values())
    guess: dict[str, str] = {}
    for layer in sorted(layers, key=len):
        if role := next((role for role, sign in _ROLES.items() if re.search(sign, layer, re.IGNORECASE)), None):
            guess.setdefault(role, layer)
    return {"type": "dxf", "layers": layers, "guess": guess, "unit": unit}


def _table(path: Path) -> Json:
    from calcdoc.reading.tables.workbook import sheet_names

    names = sheet_names(path.read_bytes()) if path.suffix in _WORKBOOKS else []
    holds, sheet = None, None
    for name in names or [""]:
        with suppress(*([Unreadable] if len(names) > 1 else [])):
            if holds := own_holds(read_table_file(path, name or None)):
                sheet = name
                break
    return {"type": "table", "sheets": sorted(names, key=lambda name: name != sheet), "holds": holds or "loads"}
