"""Writes reports to disk, so that a failure leaves the old file whole."""

import errno
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import get_args

from calcdoc.engine import progress
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.live_working import LiveWorking
from calcdoc.model.project_trace import Bill, Engine, Trace
from calcdoc.report.document import Document, Table
from calcdoc.report.proof import with_proof
from calcdoc.storage import trace_file

DOCUMENT_SUFFIXES = (".html", ".pdf", ".docx")
OVERVIEW_SUFFIXES = (".xlsx", ".dxf")  # which need verdicts and bars, but no steps
SUFFIXES = (*DOCUMENT_SUFFIXES, ".json", *OVERVIEW_SUFFIXES)

_LONG = 300  # blocks and rows of tables: 15 to 20 pages, on which WeasyPrint spends some 10 s
_WRITING = Text("Writing {file}", "Запись {file}")
_FALLING_BACK = Text(
    "WeasyPrint cannot be loaded (it needs the Pango library), so Typst sets the PDF.",
    "WeasyPrint не загружается (ему нужна библиотека Pango), поэтому PDF выводит Typst.",
)
_TRY_TYPST = Text(
    "This volume will be slow with WeasyPrint; to build it faster, add --engine typst.",
    "WeasyPrint будет выводить этот том долго; чтобы собрать его быстрее, добавьте --engine typst.",
)
_GOES_TO_TYPST = Text(
    "This document is long, so Typst sets the PDF: it is much faster. To choose for yourself, write "
    'engine = "typst" or engine = "weasyprint" in [document], or add --engine to build.',
    "Документ большой, поэтому PDF выводит Typst: он намного быстрее. Чтобы выбрать самим, напишите "
    'в [document] engine = "typst" или engine = "weasyprint" либо добавьте к build параметр --engine.',
)
_BACK_TO_WEASYPRINT = Text(
    "Typst's fonts lack some letters of this document, so WeasyPrint sets the PDF after all.",
    "В шрифтах Typst нет некоторых знаков этого документа, поэтому PDF всё же выводит WeasyPrint.",
)
_DISK_FULL = Text(
    "cannot be written: the disk is full ({why}); free some space and try again",
    "не удалось записать: на диске нет места ({why}); освободите его и повторите",
)
_UNWRITTEN = Text(
    "cannot be written ({why}); close it if it is open in another program, or choose another name or folder",
    "не удалось записать ({why}); закройте файл, если он открыт в другой программе, или выберите другое имя или папку",
)
_HELD = Text(
    "cannot be written: it is open in {program}, or is read-only; close it there and try again, or choose another name",
    "не удалось записать: файл открыт в {program} или доступен только для чтения; закройте его и повторите или "
    "выберите другое имя",
)


def write_reports(
    trace: Trace,
    targets: Sequence[Path],
    language: Language,
    templates: Path | None = None,
    engine: Engine | None = None,
) -> None:
    """Write the report to each target. One that cannot be made does not keep the others from being written."""
    document = cache(lambda: replace(with_proof(trace), templates=templates))
    pdf = cache(lambda: _pdf_writer(document(), engine, language))
    faults: list[Fault] = []
    for target in targets:
        suffix = target.suffix.lower()
        try:
            doc = None if suffix == ".json" else document()
            progress.begin(_WRITING.format(file=target.name), language)
            if doc:
                write_atomically(target, (pdf() if suffix == ".pdf" else _writer(suffix))(doc), language)
            else:
                write_atomically(target, trace_file.write(trace), language)
        except InputError as error:
            faults += [Fault(fault.text, str(target)) for fault in error.faults]
        except BrokenPipeError:  # of the console, not of this file
            raise
        except OSError as error:  # a writer's own temporary files
            faults.append(Fault(unwritten(error), str(target)))
    if faults:
        raise InputError(faults, language)


def write_overview(
    trace: Trace, bills: Mapping[str, Bill], target: Path, language: Language, workings: Sequence[LiveWorking] = ()
) -> None:
    """Write an overview of the members to `target`, which ends with one of `OVERVIEW_SUFFIXES`."""
    progress.begin(_WRITING.format(file=target.name), language)
    try:
        if target.suffix.lower() == ".xlsx":
            content = import_module(f"{__package__}.writers.xlsx.writer").write(trace, bills, workings)
        else:
            content = import_module(f"{__package__}.writers.dxf").write(trace, bills)
    except InputError as error:
        raise InputError([Fault(fault.text, str(target), fault.member) for fault in error.faults], language) from None
    except OSError as error:
        raise InputError([Fault(unwritten(error), str(target))], language) from None
    write_atomically(target, content, language)


def write_document(document: Document, target: Path) -> None:
    """Write a document to `target`, which ends with one of `DOCUMENT_SUFFIXES`."""
    suffix, language = target.suffix.lower(), document.style.language
    stated = document.page.fields.get("engine")
    engine = next((each for each in get_args(Engine) if each == stated), None)
    write = _pdf_writer(document, engine, language) if suffix == ".pdf" else _writer(suffix)
    progress.begin(_WRITING.format(file=target.name), language)
    write_atomically(target, write(document), language)


def _pdf_writer(document: Document, engine: Engine | None, language: Language) -> Callable[[Document], bytes]:
    """Return the writer of the engine that was asked for, or else of the one that suits the document."""
    if engine == "typst":
        return _writer(".pdf", engine)
    from calcdoc.report.writers import pdf

    def by_typst_if_it_can(doc: Document) -> bytes:
        try:
            return _writer(".pdf", "typst")(doc)
        except InputError:  # of a letter that its fonts lack; nobody asked for Typst, so that must not end the build
            if not pdf.available():
                raise
        progress.notice(_BACK_TO_WEASYPRINT, language)
        return pdf.write(doc)

    is_long = sum(len(block.rows) if isinstance(block, Table) else 1 for block in document.blocks) > _LONG
    if is_long and engine is None and document.templates is None:
        progress.notice(_GOES_TO_TYPST, language)
        return by_typst_if_it_can
    if not pdf.available():
        progress.notice(_FALLING_BACK, language)
        return _writer(".pdf", "typst")
    if is_long:
        progress.notice(_TRY_TYPST, language)
    return pdf.write


def _writer(suffix: str, engine: Engine = "weasyprint") -> Callable[[Document], bytes]:
    """Return the function that writes a format, importing it only now that it is asked for."""
    module = {".html": "html", ".docx": "docx.writer", ".pdf": "typst" if engine == "typst" else "pdf"}[suffix]
    write: Callable[[Document], bytes] = import_module(f"{__package__}.writers.{module}").write
    return write


def held_fault(target: Path) -> Fault | None:
    """Return a fault if a program has locked the file, as on Windows, before a long build. Changes nothing."""
    try:
        if target.is_file():
            target.open("r+b").close()
    except PermissionError:
        return _held(target)
    except OSError:  # writing it will say what is wrong
        pass
    return None


def _held(target: Path) -> Fault:
    program = Text("another program", "другой программе")
    if usual := {".docx": "Word", ".xlsx": "Excel"}.get(target.suffix.lower()):
        program = Text("{name} or ", "{name} или ").format(name=usual) + program
    return Fault(_HELD.format(program=program), str(target))


def write_atomically(target: Path, content: bytes, language: Language) -> None:
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content)
            with draft.open("r+b") as stream:  # a network drive may say only now that it is full
                os.fsync(stream.fileno())
            try:
                draft.replace(target)
            except PermissionError:  # the folder took the draft, so it is the file that is held
                raise InputError([_held(target)], language) from None
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError([Fault(unwritten(error), str(target))], language) from None


def write_durably(file: Path, content: bytes) -> None:
    """Write a new file through to the disk, or leave none."""
    with ExitStack() as undo:
        with file.open("xb") as stream:
            undo.callback(file.unlink)
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        undo.pop_all()


def is_disk_full(error: OSError) -> bool:
    return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def unwritten(error: OSError) -> Text:
    """Say why a file was not written, and what to do."""
    return (_DISK_FULL if is_disk_full(error) else _UNWRITTEN).format(why=error.strerror or str(error))
