"""The last versions of the project file, kept in a folder beside it. They are numbered, since a clock may go back."""

import os
import re
from contextlib import suppress
from pathlib import Path

from calcdoc.engine.text import Text
from calcdoc.reading.files import read_bytes
from calcdoc.report.files import is_disk_full, write_durably
from calcdoc.web.folder import inside
from calcdoc.web.wire import Denied, Json

FOLDER = "calcdoc-backups"
KEPT = 20

_NOT_KEPT = Text(
    "the file is not saved, since its backup cannot be written; make sure that {folder} beside it is an ordinary "
    "folder that you may write to",
    "файл не сохранён: не удалось записать его резервную копию; убедитесь, что {folder} рядом с ним — обычная папка, "
    "доступная для записи",
).format(folder=FOLDER)


def _numbered(file: Path) -> dict[int, Path]:
    """Return the file's backups by their numbers, the newest first."""
    name = re.compile(rf"{re.escape(file.stem)}\.([1-9][0-9]*){re.escape(file.suffix)}")
    found = {}
    with suppress(OSError):
        for path in folder.iterdir() if (folder := inside(file.parent, FOLDER)) else ():
            if (match := name.fullmatch(path.name)) and path.is_file() and not path.is_symlink():
                found[int(match[1])] = path
    return dict(sorted(found.items(), reverse=True))


def listed(file: Path) -> list[Json]:
    return [{"name": path.name, "time": path.stat().st_mtime} for path in _numbered(file).values()]


def read(file: Path, name: str) -> bytes | None:
    """Return a backup's content, or None if it is gone. Raises `Unreadable`."""
    return next((read_bytes(path) for path in _numbered(file).values() if path.name == name), None)


def keep(file: Path, content: bytes) -> None:
    """Copy the file's `content` before it is replaced. Raises `Denied`, or OSError for a full disk."""
    if (folder := inside(file.parent, FOLDER)) is None:
        raise Denied(422, _NOT_KEPT)
    kept = _numbered(file)
    last = max(kept, default=0)
    try:
        if kept and kept[last].read_bytes() == content:  # from a save that failed
            return
        folder.mkdir(exist_ok=True)
        write_durably(copy := folder / f"{file.stem}.{last + 1}{file.suffix}", content)
    except OSError as error:
        if is_disk_full(error):
            raise
        raise Denied(422, _NOT_KEPT) from None
    with suppress(OSError):  # a version is known by when it was saved
        os.utime(copy, (file.stat().st_mtime,) * 2)


def prune(file: Path) -> None:
    for path in list(_numbered(file).values())[KEPT:]:
        with suppress(OSError):
            path.unlink()
