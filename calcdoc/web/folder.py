"""The project's folder, outside which the editor touches nothing."""

import re
from itertools import count
from pathlib import Path

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.reading.files import resolved_inside
from calcdoc.reading.named import named_files, pictures_of
from calcdoc.report.files import write_durably
from calcdoc.web.wire import Denied, Json

_OUTSIDE = Text(
    "the editor opens only files inside the project's folder; copy the file there, and give its name",
    "редактор открывает только файлы из папки проекта; скопируйте файл туда и укажите его имя",
)
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_FORBIDDEN = re.compile(r'[\x00-\x1f<>:"|?*]|[. ]$')  # Windows drops a last point or space, and ":" names a stream


def inside(folder: Path, name: str) -> Path | None:
    """Return the path of a file in the folder, or None if the name is unsafe or leads outside.

    The name is judged before the disk is asked: on Windows, to resolve //host/share is to reach the network.
    """
    parts = [part for part in name.strip().replace("\\", "/").split("/") if part != "."]
    if not parts or not parts[0] or any(_DEVICE.fullmatch(part) or _FORBIDDEN.search(part) for part in parts):
        return None
    return resolved_inside(folder, Path(*parts))


def strays(folder: Path, data: Json) -> list[Fault]:
    return [Fault(_OUTSIDE, key=at) for at, table, key in named_files(data) if not inside(folder, str(table[key]))]


def stamps(folder: Path, data: Json) -> list[tuple[int, ...]]:
    """Return a stamp for each file that the project names, which changes when the file does."""
    found: list[tuple[int, ...]] = []
    paths = [inside(folder, str(table[key])) for _, table, key in named_files(data)]
    for path in (*paths, *(pictures_of(data, folder) if all(paths) else ())):
        status = path.stat() if path and path.is_file() else None
        found.append((status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino) if status else ())
    return found


def store(folder: Path, name: str, content: bytes) -> str:
    """Write a file into the folder and return its name there. Nothing is overwritten; an equal file is reused."""
    if re.search(r"[/\\]|^[. ]", name) or _DEVICE.fullmatch(name) or _FORBIDDEN.search(name):
        raise Denied(400, Text("a file cannot have this name; rename it", "недопустимое имя файла; переименуйте его"))
    wanted, numbers = Path(name), count(2)
    path = folder / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
        while path.is_symlink() or path.exists():
            is_alike = not path.is_symlink() and path.is_file() and path.stat().st_size == len(content)
            if is_alike and path.read_bytes() == content:
                return path.name
            path = folder / f"{wanted.stem}-{next(numbers)}{wanted.suffix}"
        write_durably(path, content)
    except OSError as error:
        text = Text(
            "{name} cannot be written to the project's folder ({why})",
            "{name} не удалось записать в папку проекта ({why})",
        )
        raise Denied(422, text.format(name=name, why=error.strerror or type(error).__name__)) from None
    return path.name
