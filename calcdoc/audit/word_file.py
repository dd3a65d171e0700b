"""Reads the parts of an untrusted Word file, with limits on size and depth, and with no entity expanded."""

import base64
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from typing import IO
from xml.parsers import expat

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.report.writers.docx.package import relationships_of
from calcdoc.report.writers.docx.writer import TRACE_NAMESPACE
from calcdoc.storage.restoring import MEGABYTE

MAX_UNPACKED = 512 * MEGABYTE  # of all that is read; Word itself opens no more text than this
MAX_DEPTH = 250

Start = Callable[[str, dict[str, str]], None]  # a tag is its namespace, a space and its name
_CUSTOM = re.compile(r"customXml/item\d+\.xml")  # Word numbers them anew on saving
_WIDTH = re.compile(r"[1-9][0-9]{1,2}(\.[0-9]+)?")
DAMAGED = Text(
    "is cut short or damaged, or is not a Word file; get the file again, or build the report anew",
    "файл обрезан, повреждён или не является документом Word; получите его заново или пересоберите отчёт",
)
_TOO_LARGE = Text(
    "unpacks to more than {n} MB; build the report in parts, with --only",
    "после распаковки файл больше {n} МБ; соберите отчёт по частям, с ключом --only",
)
_ERRORS = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, LookupError, OSError, RuntimeError, ValueError)


def _refuse(*_: object) -> None:
    raise InputError([Fault(DAMAGED)])


def _ignore(_: str) -> None:
    return


def parse(stream: IO[bytes], start: Start, end: Callable[[str], None], text: Callable[[str], None]) -> None:
    depth = 0

    def opened(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_DEPTH:
            _refuse()
        start(tag, attributes)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        end(tag)

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse  # entities are declared there, and Word writes none
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = opened, closed, text
    while chunk := stream.read(MEGABYTE):
        parser.Parse(chunk)
    parser.Parse(b"", True)


class WordFile:
    def __init__(self, content: bytes) -> None:
        self._left = MAX_UNPACKED
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        except _ERRORS:
            raise InputError([Fault(DAMAGED)]) from None
        self.names = self._archive.namelist()
        if len({name.lower() for name in self.names}) < len(self.names):  # Word might show the other one
            _refuse()

    def spend(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            raise InputError([Fault(_TOO_LARGE.format(n=MAX_UNPACKED // MEGABYTE))])

    def read(
        self, name: str, start: Start, end: Callable[[str], None] = _ignore, text: Callable[[str], None] = _ignore
    ) -> None:
        try:
            entry = self._archive.getinfo(name)
            self.spend(entry.file_size)  # zipfile gives no more than the size that is stated
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                _refuse()
            with self._archive.open(entry) as stream:
                parse(stream, start, end, text)
        except InputError:
            raise
        except _ERRORS:
            raise InputError([Fault(DAMAGED)]) from None

    def links(self, source: str) -> dict[str, tuple[str, str]]:
        """Return, by id, the kind and the name of each part that `source` refers to."""
        found = {}

        def start(_: str, attributes: dict[str, str]) -> None:
            if "Id" in attributes and attributes.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(source), attributes["Target"]))
                found[attributes["Id"]] = posixpath.basename(attributes["Type"]), target.lstrip("/")

        self.read(relationships_of(source), start)
        return found

    def proofs(self) -> list[tuple[bytes, float]]:
        """Return each embedded trace, with the width to which its formulas were broken."""
        return [proof for name in self.names if _CUSTOM.fullmatch(name) and (proof := self._proof(name))]

    def _proof(self, name: str) -> tuple[bytes, float] | None:
        widths: list[str] = []
        pieces: list[str] = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            if tag == f"{TRACE_NAMESPACE} trace":
                widths.append(attributes["width"])

        self.read(name, start, text=pieces.append)
        if not widths:
            return None
        if not _WIDTH.fullmatch(widths[0]):
            _refuse()
        try:
            return base64.b64decode("".join("".join(pieces).split()), validate=True), float(widths[0])
        except ValueError:
            raise InputError([Fault(DAMAGED)]) from None
