"""The project file on disk: read with a stamp, and written only over the content that has that stamp."""

import codecs
import hashlib
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from tomlkit.exceptions import TOMLKitError

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.files import MAX_MEGABYTES, decode, encoding_of, read_bytes
from calcdoc.reading.project import FORMAT
from calcdoc.reading.syntax import parse_toml
from calcdoc.reading.toml.editing import edited
from calcdoc.reading.toml.values import canonical
from calcdoc.report.files import is_disk_full, unwritten, write_durably
from calcdoc.web import backups
from calcdoc.web.wire import Denied, Json, as_json

_CHANGED = Text(
    "the file has changed on disk since it was opened, so it is not overwritten",
    "после открытия файл был изменён на диске, поэтому он не перезаписан",
)
_UNSOUND = Text(
    "these changes cannot be written into the file as it is laid out, so it is left as it was; make them in a text "
    "editor",
    "эти изменения не удаётся внести в файл при таком его оформлении, он оставлен как был; внесите их в текстовом "
    "редакторе",
)
_UNWRITTEN = Text(
    "the file cannot be written ({why}); check that it is not read-only or locked by another program",
    "не удалось записать файл ({why}); проверьте, не защищён ли он от записи и не занят ли другой программой",
)


def content_of(file: Path) -> bytes | None:
    """Return the file's bytes, or None if there is no file yet. Raises `Unreadable`."""
    return read_bytes(file) if os.path.lexists(file) else None


def stamp_of(content: bytes | None) -> str:
    """Return a hash of the file's content. Its time would not do: that may be coarse, or be kept by an edit."""
    return "none" if content is None else hashlib.sha256(content).hexdigest()[:32]


def data_of(content: bytes | None) -> Json:
    """Parse a project file's bytes into data for the page. Raises `Unreadable`."""
    try:
        data: Json = as_json(parse_toml(decode(content or b"")))
    except Denied:
        raise Unreadable(Text("keys are nested too deeply", "слишком глубокая вложенность ключей")) from None
    return data or {"format": FORMAT}


def _codec(content: bytes) -> str:
    """Return the file's codec, in a form that leaves the byte-order mark in the text and so writes it back."""
    name = encoding_of(content)
    if name in ("utf-16", "utf-32"):
        return name + ("-le" if content.startswith(codecs.BOM_UTF16_LE) else "-be")
    return name


def _escaped(text: str, codec: str) -> str:
    """Escape the characters that the codec lacks. They can only be new, and so stand in double quotes."""
    lacking = {ord(letter): f"\\U{ord(letter):08x}" for letter in set(text) if not letter.encode(codec, "ignore")}
    return text.translate({code: escape.replace("U0000", "u") for code, escape in lacking.items()})


def _candidates(content: bytes, data: Json) -> Iterator[bytes]:
    codec = _codec(content)
    whole = content.decode(codec)
    text = whole.lstrip("\ufeff").rstrip("\x1a")
    mark, end = whole[: len(whole) - len(whole.lstrip("\ufeff"))], whole[len(whole.rstrip("\x1a")) :]
    old, is_mac = as_json(parse_toml(decode(content))), "\r" in text and "\n" not in text
    text = edited(re.sub(r"\r(?!\n)", "\n", text), old, data)
    text = text.replace("\n", "\r") if is_mac else text
    yield (mark + _escaped(text, codec) + end).encode(codec)
    yield (mark + text + end).encode("utf-8")  # too few letters may be left to tell the code page by


def rewritten(content: bytes, data: Json) -> bytes:
    """Return the file's content edited to hold `data`, checked by reading it back. Raises `Denied`."""
    with suppress(TOMLKitError):
        for candidate in _candidates(content, data):
            with suppress(Unreadable):
                if canonical(as_json(parse_toml(decode(candidate)))) == canonical(data):
                    return candidate
    raise Denied(422, _UNSOUND)


def _is_readable(content: bytes | None) -> bool:
    try:
        data_of(content)
    except Unreadable:
        return False
    return True


def save(file: Path, data: Json, stamp: str, backup: str | None = None, replaces: bool = False) -> str:
    """Write the data, keep a backup of what they replace, and return the new stamp. Raises `Denied` or `Unreadable`.

    Data that were opened from a `backup` get its comments and layout. Only data that the user has agreed
    `replaces` the file's are written over a file that does not parse.
    """
    if stamp_of(content := content_of(file)) != stamp:
        raise Denied(409, _CHANGED)
    layout = backups.read(file, backup) if backup else None
    old = None if replaces and not _is_readable(content) else content
    if (written := rewritten(layout or old or b"", data)) == content:
        return stamp
    if len(written) > MAX_MEGABYTES * 2**20:
        text = Text("the file would be larger than {n} MB; split it", "файл был бы больше {n} МБ; разделите его")
        raise Denied(413, text.format(n=MAX_MEGABYTES))
    target = file.resolve()  # a link that the user opened stays a link
    part = target.with_name(f".{target.name}.{os.urandom(4).hex()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if content is not None:
            target.open("r+b").close()  # replacing it would get round its being read-only
        try:
            write_durably(part, written)
            if content is not None:
                shutil.copymode(target, part)
                backups.keep(file, content)
            if content_of(file) != content:  # editing a long file takes time
                raise Denied(409, _CHANGED)
            part.replace(target)
        finally:
            part.unlink(missing_ok=True)
    except OSError as error:
        if is_disk_full(error):
            raise Denied(422, Text.verbatim(f"{file.name}: ") + unwritten(error)) from None
        raise Denied(422, _UNWRITTEN.format(why=error.strerror or type(error).__name__)) from None
    backups.prune(file)
    return stamp_of(written)
