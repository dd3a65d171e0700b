"""The files that a project names. No output may replace them."""

from collections.abc import Iterator, Mapping
from datetime import date
from os.path import exists
from pathlib import Path
from typing import Any

from calcdoc.model.project import Project

_NAMING = {"document": "logo", "table": "file", "floor": "drawing"}


def named_files(data: Mapping[str, Any]) -> Iterator[tuple[str, dict[str, Any], str]]:
    """In parsed TOML, sound or not: each dotted key that names a file, the table that holds it, and its key there."""
    for section, key in _NAMING.items():
        held = data.get(section)
        for place, table in enumerate(held if isinstance(held, list) else [held], 1):
            if isinstance(table, dict) and isinstance(table.get(key), str | int | date) and str(table[key]).strip():
                yield f"{section}.{place}.{key}" if isinstance(held, list) else f"{section}.{key}", table, key


def path_of(folder: Path, name: str) -> Path:
    """A project that was written on Windows opens anywhere."""
    return folder / name.strip().replace("\\", "/")


def files_of(data: Mapping[str, Any], file: Path) -> tuple[Path, ...]:
    """The project file, and those that it names."""
    return (file, *(path_of(file.parent, str(table[key])) for _, table, key in named_files(data)))


def is_input(project: Project, target: Path) -> bool:
    """Under any name: through a link, or in another letter case where that is the same file."""
    # Path.exists raises on a name that is too long.
    return exists(target) and any(exists(path) and target.samefile(path) for path in project.files)  # noqa: PTH110
