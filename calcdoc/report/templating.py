"""Finds and runs templates: an office's own, in Jinja's sandbox, before the packaged ones."""

import re
import traceback
from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files
from io import BytesIO
from pathlib import Path
from typing import Any

from jinja2 import (
    BaseLoader,
    Environment,
    FunctionLoader,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
)
from jinja2 import __version__ as jinja_version
from jinja2.bccache import Bucket, BytecodeCache

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.report.disk_cache import path_of, read, write
from calcdoc.report.document import Document
from calcdoc.version import VERSION

Filters = dict[str, Callable[..., Any]]

_PACKAGED = "calcdoc/"  # before a name, asks for the packaged template even where the folder has its own
_LARGEST = 20_000_000  # bytes
_BROKEN = Text("template {file}: {why}", "шаблон {file}: {why}")
_AT_LINE = Text("{file}, line {line}", "{file}, строка {line}")
_NONE = Text(
    "there are no templates in {folder}; name a folder that has one of: {names}",
    "в папке {folder} нет шаблонов; укажите папку, где есть один из файлов: {names}",
)
_NOT_FOUND = Text(
    "“{name}” is neither in the folder of templates nor a packaged template",
    "файла «{name}» нет ни в папке шаблонов, ни среди встроенных",
)
_CIRCULAR = Text(
    'it uses itself without end; to build on a packaged template write "calcdoc/" before its name',
    'бесконечно обращается сам к себе; чтобы взять встроенный шаблон, напишите перед его именем "calcdoc/"',
)
_NOT_UTF8 = Text("it is not in UTF-8; save it in that encoding", "кодировка не UTF-8; сохраните файл в ней")
_TOO_LARGE = Text("it is larger than 20 MB", "файл больше 20 МБ")
_WORDS = {
    "contents": Text("Contents", "Содержание"),
    "where": Text("where", "где"),
    "signature": Text("signature", "подпись"),
    "date": Text("date", "дата"),
    "page": Text("Page", "Лист"),
    "of": Text("of", "из"),
}
_OF_PROOF = re.compile(r"calcdoc \d|[0-9a-f]{8}(-[0-9a-f]{8})+$")


def packaged(name: str) -> str | None:
    name = name.removeprefix(_PACKAGED)
    found = [each for each in files("calcdoc.templates").iterdir() if each.name == name and each.is_file()]
    return found[0].read_text(encoding="utf-8") if found else None


class _PackagedBytecode(BytecodeCache):
    """Jinja's cache of compiled templates, kept where a damaged file or a read-only folder does no harm."""

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(read(self._path(bucket)) or b"")

    def dump_bytecode(self, bucket: Bucket) -> None:
        write(self._path(bucket), bucket.bytecode_to_string())

    def _path(self, bucket: Bucket) -> Path:
        # Jinja notices a change of the source or of Python, but not of itself or of the environment's settings.
        return path_of("template", f"{VERSION} {jinja_version} {bucket.environment.finalize is None} {bucket.key}")


def render(
    name: str, doc: Document, filters: Filters, *, finalize: Callable[[Any], Any] | None = None, **context: object
) -> bytes:
    """Return the filled template in UTF-8. `finalize` escapes what it prints, for a language other than HTML."""

    def run(kind: type[Environment], loader: BaseLoader, cache: BytecodeCache | None = None) -> bytes:
        environment = kind(
            loader=loader,
            bytecode_cache=cache,
            autoescape=True,
            finalize=finalize,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        environment.filters |= filters
        # Through a Path a template could read and write files, sandbox or not.
        pieces = environment.get_template(name).generate(doc=replace(doc, templates=None), **context)
        page = BytesIO()
        for piece in pieces:
            page.write(piece.encode("utf-8"))
        return page.getvalue()

    if doc.templates is None:
        return run(Environment, FunctionLoader(packaged), _PackagedBytecode())

    from jinja2.sandbox import ImmutableSandboxedEnvironment

    folder = _Folder(doc.templates, doc.style.language)
    try:
        return run(ImmutableSandboxedEnvironment, FunctionLoader(folder.load))
    except InputError:
        raise
    except Exception as error:  # a template's expressions can raise anything
        if not folder.read:
            raise
        raise folder.refusal(folder.place_of(error), _why(error)) from None


class _Folder:
    def __init__(self, path: Path, language: Language) -> None:
        self.path, self.language = path, language
        self.read: list[str] = []
        names = sorted(
            each.name for each in files("calcdoc.templates").iterdir() if each.name.endswith((".html", ".css", ".typ"))
        )
        if not any((path / name).is_file() for name in names):
            raise InputError([Fault(_NONE.format(folder=str(path), names=", ".join(names)))], language)

    def load(self, name: str) -> tuple[str, str, None] | str | None:
        file = self.path / name
        # Judged by its spelling first: on Windows even looking at a path can reach the network.
        inside = not Path(name).anchor and ".." not in Path(name).parts
        if name.startswith(_PACKAGED) or not inside or not file.is_file():
            return packaged(name)
        if not file.resolve().is_relative_to(self.path.resolve()):
            return None
        self.read.append(str(file))
        if file.stat().st_size > _LARGEST:
            raise self.refusal(Text.verbatim(str(file)), _TOO_LARGE)
        try:
            return file.read_text(encoding="utf-8-sig"), str(file), None
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            raise self.refusal(_AT_LINE.format(file=str(file), line=line), _NOT_UTF8) from None

    def place_of(self, error: Exception) -> Text:
        """Return the innermost line of the folder's files that the error passed through."""
        places = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
        if isinstance(error, TemplateSyntaxError):
            places.append((error.filename or "", error.lineno))
        for file, line in reversed(places):
            if file in self.read:
                return _AT_LINE.format(file=file, line=line)
        return Text.verbatim(", ".join(self.read))

    def refusal(self, place: Text, why: Text) -> InputError:
        return InputError([Fault(_BROKEN.format(file=place, why=why))], self.language)


def _why(error: Exception) -> Text:
    if isinstance(error, RecursionError):
        return _CIRCULAR
    if isinstance(error, TemplateNotFound):
        return _NOT_FOUND.format(name=str(error.name))
    return Text.verbatim(getattr(error, "message", None) or str(error) or type(error).__name__)


def words(doc: Document) -> dict[str, str]:
    """Return the few words that templates print themselves."""
    return {key: text.plain(doc.style.language) for key, text in _WORDS.items()}


def proof_fields(doc: Document) -> list[tuple[str, str]]:
    """Return the program's version and the fingerprint, which an office's templates may not drop."""
    return [(name, value) for name, value in doc.fields if _OF_PROOF.match(value)]
