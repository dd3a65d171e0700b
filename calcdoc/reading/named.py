"""The files that a project is made of, which no output may replace."""

from collections.abc import Iterator
from os.path import exists
from pathlib import Path

from calcdoc.model.project import Project
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.files import decode, read_bytes
from calcdoc.reading.syntax import parse_toml

_NAMING = {"table": "file", "floor": "drawing"}
_NAMED_SUFFIXES = (".xlsx", ".dxf")  # those that both an input and an output may have


def is_input(project: Project, target: Path) -> bool:
    """Under any name: through a link, or in another letter case where that is the same file."""
    if not exists(target):  # noqa: PTH110 - Path.exists raises on a name that is too long
        return False
    file = Path(project.file)
    names = [file.name, *(floor.file for floor in project.floors)]
    if target.suffix.lower() in _NAMED_SUFFIXES:
        names += _named_in(file)
    paths = (file.parent / each for name in names for each in (name, name.strip().replace("\\", "/")))
    return any(exists(path) and target.samefile(path) for path in paths)  # noqa: PTH110


def _named_in(file: Path) -> Iterator[str]:
    try:
        data = parse_toml(decode(read_bytes(file)))
    except Unreadable:  # it is gone or spoilt since it was read
        return
    for section, key in _NAMING.items():
        held = data.get(section)
        for table in held if isinstance(held, list) else [held]:
            if isinstance(table, dict) and isinstance(table.get(key), str):
                yield table[key]
