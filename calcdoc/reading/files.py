"""Opens a user's file, and decodes text as Windows programs save it."""

import codecs
import re
from pathlib import Path

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable

MAX_MEGABYTES = 32

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# In a code page, Russian letters come in runs; an accent or a superscript stands beside Latin letters.
_CYRILLIC_WORD = rb"[\xc0-\xff]{2}"
_WESTERN_WORD = rb"[\xc0-\xff][a-z]{2}|[a-z]{2}[\xc0-\xff]|[mn][\xb2\xb3]"


def read_bytes(path: Path, megabytes: int = MAX_MEGABYTES) -> bytes:
    """Return a file's content. Raises `Unreadable` if it is missing, cannot be read or is too large."""
    limit = megabytes * 2**20
    try:
        if not path.is_file():
            raise Unreadable(Text("there is no such file; check the path", "такого файла нет; проверьте путь"))
        content = path.read_bytes() if path.stat().st_size <= limit else None
    except OSError as error:
        text = Text(
            "the file cannot be read ({reason}); check that you may open it, and that no program has locked it",
            "файл не читается ({reason}); проверьте права доступа и не занят ли он другой программой",
        )
        raise Unreadable(text.format(reason=error.strerror or type(error).__name__)) from None
    if content is None:
        text = Text("the file is larger than {n} MB; split it", "файл больше {n} МБ; разделите его")
        raise Unreadable(text.format(n=megabytes))
    return content


def decode(content: bytes) -> str:
    """Decode a file into text with no byte-order mark and with plain line ends. Raises `Unreadable`."""
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        raise _not_text(content[: error.start].decode(encoding, "replace")) from None
    if "\0" in text:
        raise _not_text(text.partition("\0")[0])
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _not_text(before: str) -> Unreadable:
    text = Text(
        "line {row} is not text, or its encoding is damaged; retype it, and save the file as plain text in UTF-8",
        "строка {row} не является текстом, или её кодировка повреждена; наберите её заново и сохраните файл в UTF-8",
    )
    return Unreadable(text.format(row=before.count("\n") + 1))


def encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if content.count(0) * 10 > len(content):  # the high bytes of Latin letters and digits in UTF-16
        return "utf-16-le" if content[1::2].count(0) >= content[::2].count(0) else "utf-16-be"
    readable = content.decode("utf-8", "ignore")
    bad = len(content) - len(readable.encode("utf-8"))
    good = len(readable) - len(readable.encode("ascii", "ignore"))
    # UTF-8 with a few bad bytes would come out of a code page as nonsense, so it is left to fail.
    if not bad or good > bad:
        return "utf-8"
    return "cp1252" if re.search(_WESTERN_WORD, content) and not re.search(_CYRILLIC_WORD, content) else "cp1251"


def resolved_inside(folder: Path, relative: Path) -> Path | None:
    """Return where a relative name leads through links; None if that is out of the folder, or the name is invalid."""
    try:
        path = (folder / relative).resolve()
        path.is_file()  # raises on a name that is too long
    except (OSError, RuntimeError):
        return None
    return path if path.is_relative_to(folder.resolve()) else None
