"""Writing reports to disk, so that a failure leaves the old file whole."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Trace
from calcdoc.engine.units import Language
from calcdoc.report import html, pdf, stored
from calcdoc.report.document import Document
from calcdoc.report.proof import with_proof

_WRITERS: dict[str, Callable[[Document], bytes]] = {".html": html.write, ".pdf": pdf.write}
DOCUMENT_SUFFIXES = tuple(_WRITERS)
SUFFIXES = (*DOCUMENT_SUFFIXES, ".json")


def write_reports(trace: Trace, targets: Sequence[Path], language: Language, templates: Path | None = None) -> None:
    """A target that cannot be made does not keep the others from being written."""
    document = cache(lambda: replace(with_proof(trace), templates=templates))
    faults: list[Fault] = []
    for target in targets:
        suffix = target.suffix.lower()
        try:
            write_atomically(
                target, stored.write(trace) if suffix == ".json" else _WRITERS[suffix](document()), language
            )
        except InputError as error:
            faults += [Fault(fault.text, str(target)) for fault in error.faults]
    if faults:
        raise InputError(faults, language)


def write_document(document: Document, target: Path) -> None:
    """`target` ends with one of `DOCUMENT_SUFFIXES`."""
    write_atomically(target, _WRITERS[target.suffix.lower()](document), document.style.language)


def write_atomically(target: Path, content: bytes, language: Language) -> None:
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        text = Text(
            "cannot be written ({why}); close it if it is open in another program, or choose another name or folder",
            "не удалось записать ({why}); закройте файл, если он открыт в другой программе, или выберите другое имя "
            "или папку",
        )
        raise InputError([Fault(text.format(why=error.strerror or str(error)), str(target))], language) from None
