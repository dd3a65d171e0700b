"""Reads the pictures that a sheet shows, from the project's folder alone."""

import io
import re
from base64 import b64encode
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import SheetPicture
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.files import decode, read_bytes
from calcdoc.reading.logo import MAX_SIDE, check_picture, inside
from calcdoc.sheets.faults import FaultySheet, SheetError
from calcdoc.sheets.limits import MAX_FAULTS, MAX_MEGABYTES, MAX_PICTURE_MEGABYTES, MAX_PICTURES, MAX_PICTURES_MEGABYTES
from calcdoc.sheets.prose import pictures_named

_MEGABYTE = 2**20
_PART = 2**19  # characters, since a trace's strings are limited
_ORIENTATION = 0x0112
_ADDRESS = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:")
_NOT_A_FILE = Text(
    "a picture is never fetched; save it in the project's folder, and give the name of its file",
    "рисунки из сети не загружаются; сохраните рисунок в папке проекта и укажите имя файла",
)
_TOO_LARGE = Text(
    "the picture is larger than {mb} MB, or than {n} pixels a side; save a smaller one",
    "рисунок больше {mb} МБ или {n} пикселей по стороне; сохраните уменьшенную копию",
).format(mb=MAX_PICTURE_MEGABYTES, n=MAX_SIDE)
_TOO_MANY = Text(
    "a sheet has at most {n} pictures, of {mb} MB in all; split it, or save smaller ones",
    "на листе не больше {n} рисунков общим объёмом до {mb} МБ; разделите лист или уменьшите рисунки",
).format(n=MAX_PICTURES, mb=MAX_PICTURES_MEGABYTES)


def read_pictures(folder: Path, file: str, lines: tuple[str, ...]) -> tuple[SheetPicture, ...]:
    """Read the pictures of the sheet `file`, whose names start from its own folder. Raises `FaultySheet`."""
    pictures: list[SheetPicture] = []
    errors: list[SheetError] = []
    total = 0
    for count, (name, place) in enumerate(pictures_named(lines).items(), 1):
        try:
            content, width, height = _upright(_content(_path(folder, file, name)))
        except Unreadable as error:
            errors.append(SheetError(place, error.text))
        else:
            total, coded = total + len(content), b64encode(content).decode("ascii")
            parts = tuple(coded[at : at + _PART] for at in range(0, len(coded), _PART))
            pictures.append(SheetPicture(name, width, height, parts))
        if count > MAX_PICTURES or total > MAX_PICTURES_MEGABYTES * _MEGABYTE:
            errors.append(SheetError(place, _TOO_MANY))
            break
    if errors:
        raise FaultySheet(errors[-MAX_FAULTS:])
    return tuple(pictures)


def picture_paths(folder: Path, file: str, path: Path) -> list[Path]:
    """Return the files of the pictures of the sheet `file`, which is at `path`, as far as they can be told."""
    found = []
    try:
        names = list(pictures_named(tuple(decode(read_bytes(path, MAX_MEGABYTES)).split("\n"))))
    except Unreadable:
        return []
    for name in names[:MAX_PICTURES]:
        try:
            found.append(_path(folder, file, name))
        except Unreadable:
            continue
    return found


def _path(folder: Path, file: str, name: str) -> Path:
    if _ADDRESS.match(name):
        raise Unreadable(_NOT_A_FILE)
    own = PurePosixPath(file.strip().replace("\\", "/")).parent
    return inside(folder, str(own / unquote(name).replace("\\", "/")))


def _content(path: Path) -> bytes:
    content = read_bytes(path, MAX_PICTURE_MEGABYTES)
    check_picture(content, _TOO_LARGE)
    return content


def _upright(content: bytes) -> tuple[bytes, int, int]:
    """Return a picture that every format shows alike, with its size: turned as its camera says, and not in CMYK."""
    from PIL import Image, ImageOps

    with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
        if image.getexif().get(_ORIENTATION, 1) == 1 and image.mode != "CMYK":
            return content, image.width, image.height
        turned, saved = ImageOps.exif_transpose(image), io.BytesIO()
        if image.format == "PNG":
            turned.save(saved, "PNG")
        else:
            turned.convert("RGB").save(saved, "JPEG", quality=92, icc_profile=None)
        return saved.getvalue(), turned.width, turned.height
