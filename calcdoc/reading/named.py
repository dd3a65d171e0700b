"""The files that a project names. No output may replace them."""

from collections.abc import Iterator, Mapping
from datetime import date
from os.path import exists
from pathlib import Path
from typing import Any

from calcdoc.model.project import Project

_NAMING = {"document": "logo", "table": "file", "floor": "drawing", "sheet": "file"}


def named_files(data: Mapping[str, Any]) -> Iterator[tuple[str, dict[str, Any], str]]:
    """Yield each dotted key that names a file, the table that holds it and its key there, even from faulty data."""
    for section, key in _NAMING.items():
        held = data.get(section)
        for place, table in enumerate(held if isinstance(held, list) else [held], 1):
            if isinstance(table, dict) and isinstance(table.get(key), str | int | date) and str(table[key]).strip():
                yield f"{section}.{place}.{key}" if isinstance(held, list) else f"{section}.{key}", table, key


def path_of(folder: Path, name: str) -> Path:
    """Return the path of a named file, taking backslashes too, so that a project from Windows opens anywhere."""
    return folder / name.strip().replace("\\", "/")


def files_of(data: Mapping[str, Any], file: Path) -> tuple[Path, ...]:
    """Return the paths of the project file and of the files that it names."""
    named = (path_of(file.parent, str(table[key])) for _, table, key in named_files(data))
    return (file, *named, *pictures_of(data, file.parent))


def pictures_of(data: Mapping[str, Any], folder: Path) -> Iterator[Path]:
    """Yield the paths of the pictures that the project's sheets show."""
    for name in dict.fromkeys(str(table[key]) for _, table, key in named_files({"sheet": data.get("sheet")})):
        from calcdoc.reading.pictures import picture_paths  # a project with no sheets does not wait for their parser

        yield from picture_paths(folder, name, path_of(folder, name))


def is_input(project: Project, target: Path) -> bool:
    """Return whether the target is one of the project's files, even through a link or in another letter case."""
    # Path.exists raises on a name that is too long.
    return exists(target) and any(exists(path) and target.samefile(path) for path in project.files)  # noqa: PTH110
