"""Takes the trace out of a built report."""

import base64
import io
import logging
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.model.project_trace import Trace
from calcdoc.report.proof import ATTACHMENT
from calcdoc.storage.restoring import MEGABYTE, restore

MAX_FILE = 512 * MEGABYTE

_EMBEDDED = re.compile(rb"""<script\s[^<>]{0,200}\bid=["']?calcdoc-trace\b[^<>]{0,200}>([^<]*)</script>""")
_NO_TRACE = Text(
    "holds no calcdoc trace; give a report as calcdoc built it, not a copy printed or converted by another program",
    "не содержит протокола расчёта calcdoc; нужен отчёт в том виде, в каком его собрал calcdoc, а не копия, "
    "напечатанная или преобразованная другой программой",
)
_DAMAGED = Text(
    "is cut short or damaged, or is not a calcdoc report; get the file again, or build the report anew",
    "файл обрезан, повреждён или не является отчётом calcdoc; получите его заново или пересоберите отчёт",
)


@dataclass(frozen=True)
class OpenedReport:
    trace: Trace
    fingerprint: str  # as the trace states it
    path: Path
    content: bytes  # the whole file


def _from_html(content: bytes) -> bytes:
    if not (found := _EMBEDDED.findall(content)):
        raise InputError([Fault(_NO_TRACE)])
    if len(found) > 1 or content.rfind(b"</html>") < content.rfind(b"</script>"):
        raise InputError([Fault(_DAMAGED)])
    try:
        return base64.b64decode(b"".join(found[0].split()), validate=True)
    except ValueError:
        raise InputError([Fault(_DAMAGED)]) from None


def _from_pdf(content: bytes) -> bytes:
    if not content.startswith(b"%PDF-") or b"%%EOF" not in content[-1024:]:
        raise InputError([Fault(_DAMAGED)])
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # its remarks on a damaged file say less than our error
    try:
        found = PdfReader(io.BytesIO(content)).attachments.get(ATTACHMENT, [])
    except Exception:  # pypdf raises errors of any class on a damaged file
        raise InputError([Fault(_DAMAGED)]) from None
    if len(found) != 1:
        raise InputError([Fault(_DAMAGED if found else _NO_TRACE)])
    return found[0]


def _from_docx(content: bytes) -> bytes:
    from calcdoc.audit.word_file import WordFile

    found = WordFile(content).proofs()
    if len(found) != 1:
        raise InputError([Fault(_DAMAGED if found else _NO_TRACE)])
    return found[0][0]


_EXTRACTORS: dict[str, Callable[[bytes], bytes]] = {
    ".html": _from_html,
    ".pdf": _from_pdf,
    ".docx": _from_docx,
    ".json": bytes,
}
SUFFIXES = tuple(_EXTRACTORS)


def open_report(path: Path) -> OpenedReport:
    """Read the trace of a built report. Raises InputError if the file is missing, foreign, cut short or too large."""
    try:
        content = _content(path)
        return OpenedReport(*restore(_EXTRACTORS[path.suffix.lower()](content)), path, content)
    except InputError as error:
        raise InputError([replace(fault, file=str(path)) for fault in error.faults], error.language) from None


def _content(path: Path) -> bytes:
    try:
        if path.suffix.lower() not in SUFFIXES:
            text = Text(
                "is not a built report; give a file that ends with one of {known}",
                "это не собранный отчёт; укажите файл с одним из расширений: {known}",
            ).format(known=", ".join(SUFFIXES))
        elif not path.is_file():
            text = Text("there is no such file; check the name", "такого файла нет; проверьте имя")
        elif path.stat().st_size > MAX_FILE:
            text = Text(
                "is larger than {n} MB; build the report in parts, with --only",
                "файл больше {n} МБ; соберите отчёт по частям, с ключом --only",
            ).format(n=MAX_FILE // MEGABYTE)
        else:
            return path.read_bytes()
    except OSError as error:
        text = Text("cannot be read ({why})", "не удалось прочитать ({why})").format(why=error.strerror or str(error))
    raise InputError([Fault(text)])
