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
_UTF8_CYRILLIC_WORD = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){2}")
_NOT_TEXT = Text(
    "this is not a text file, or its encoding is damaged; save it as plain text in UTF-8",
    "это не текстовый файл, или его кодировка повреждена; сохраните его как обычный текст в UTF-8",
)


def read_bytes(path: Path) -> bytes:
    """Raises `Unreadable`."""
    limit = MAX_MEGABYTES * 2**20
    try:
        if not path.is_file():
            raise Unreadable(Text("there is no such file; check the path", "такого файла нет; проверьте путь"))
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        text = Text(
            "the file cannot be read ({reason}); check that you may open it, and that no program has locked it",
            "файл не читается ({reason}); проверьте права доступа и не занят ли он другой программой",
        )
        raise Unreadable(text.format(reason=error.strerror or type(error).__name__)) from None
    if len(content) > limit:
        text = Text("the file is larger than {n} MB; split it", "файл больше {n} МБ; разделите его")
        raise Unreadable(text.format(n=MAX_MEGABYTES))
    return content


def decode(content: bytes) -> str:
    """The text, with no byte-order mark and with plain line ends. Raises `Unreadable`."""
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        raise Unreadable(_NOT_TEXT) from None
    if "\0" in text:
        raise Unreadable(_NOT_TEXT)
    return re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if b"\0" in content:  # the high bytes of Latin letters and digits in UTF-16
        return "utf-16-le" if content[1::2].count(0) >= content[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # UTF-8 with a few bad bytes would come out of a code page as nonsense, so it is left to fail.
        return "utf-8" if _UTF8_CYRILLIC_WORD.search(content) else "cp1251"
    return "utf-8"
