"""Reads the picture that `[document]` names."""

import io
import warnings
from base64 import b64encode
from pathlib import Path

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.files import read_bytes, resolved_inside

MAX_BYTES = 2**20
MAX_SIDE = 5000  # pixels; a small file may unpack to gigabytes

_OUTSIDE = Text(
    "the picture must be inside the project's folder; copy it there, and give its name, such as logo.png",
    "рисунок должен лежать в папке проекта; скопируйте его туда и укажите имя, например logo.png",
)
_TOO_LARGE = Text(
    "the picture is larger than 1 MB, or than {n} pixels a side; save a smaller one",
    "рисунок больше 1 МБ или {n} пикселей по стороне; сохраните уменьшенную копию",
).format(n=MAX_SIDE)
_NO_PICTURE = Text(
    "the file is not a PNG or a JPEG, or is damaged; save the picture in one of these formats",
    "файл не является рисунком PNG или JPEG либо повреждён; сохраните рисунок в одном из этих форматов",
)


def read_logo(folder: Path, name: str) -> str:
    """Return the logo's picture as base64. Raises `Unreadable`."""
    path = inside(folder, name)
    if path.is_file() and path.stat().st_size > MAX_BYTES:
        raise Unreadable(_TOO_LARGE)
    content = read_bytes(path)
    check_picture(content, _TOO_LARGE)
    return b64encode(in_rgb(content)).decode("ascii")


def in_rgb(content: bytes) -> bytes:
    """Return a sound picture as it is, or in RGB if it is in a printer's CMYK, which a PDF/A for screens forbids."""
    from PIL import Image

    with Image.open(io.BytesIO(content)) as image:
        if image.mode != "CMYK":
            return content
        image.convert("RGB").save(converted := io.BytesIO(), "JPEG", quality=92, icc_profile=None)
    return converted.getvalue()


def inside(folder: Path, name: str) -> Path:
    """Return the path of a picture in the folder. Raises `Unreadable`."""
    relative = Path(name.replace("\\", "/"))
    if relative.anchor:  # refused unseen: on Windows, even to resolve //host/share is to reach the network
        raise Unreadable(_OUTSIDE)
    if (path := resolved_inside(folder, relative)) is None:
        raise Unreadable(_OUTSIDE)
    return path


def check_picture(content: bytes, too_large: Text) -> None:
    """Refuse all but a sound PNG or JPEG."""
    from PIL import Image, ImageFile

    # Importing WeasyPrint makes Pillow forgive a picture that is cut short.
    forgiving, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image,
        ):
            if fits := max(image.size) <= MAX_SIDE:
                image.load()
    except Image.DecompressionBombError:
        fits = False
    except (OSError, SyntaxError, ValueError):
        raise Unreadable(_NO_PICTURE) from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = forgiving
    if not fits:
        raise Unreadable(too_large)
