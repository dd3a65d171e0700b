"""Remembers the projects that were opened in the editor, for its start page."""

import json
from contextlib import suppress
from itertools import count
from pathlib import Path

import platformdirs

from calcdoc.engine.errors import InputError
from calcdoc.report.files import write_atomically

KEPT = 10


def _store() -> Path:
    return platformdirs.user_state_path("calcdoc", appauthor=False) / "recent.json"


def _stored() -> list[str]:
    with suppress(OSError, ValueError):
        names = json.loads(_store().read_text(encoding="utf-8"))
        return [name for name in names if isinstance(name, str)][:KEPT] if isinstance(names, list) else []
    return []


def projects() -> list[Path]:
    """Return the recent project files that still exist, the latest first."""
    found = []
    for file in map(Path, _stored()):
        with suppress(OSError, ValueError):
            found += [file] if file.is_file() else []
    return found


def remember(file: Path) -> None:
    names = list(dict.fromkeys([str(file), *_stored()]))[:KEPT]
    with suppress(InputError):  # the list is only a convenience
        write_atomically(_store(), json.dumps(names).encode("ascii"), "en")


def new_folder() -> Path:
    """Return a folder among the user's documents that does not exist yet."""
    folders = (platformdirs.user_documents_path() / "calcdoc" / f"project-{number}" for number in count(1))
    return next(folder for folder in folders if not folder.exists())
