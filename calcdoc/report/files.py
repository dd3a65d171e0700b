"""Writes reports to disk, so that a failure leaves the old file whole."""

import errno
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path

from calcdoc.engine import progress
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.project_trace import Bill, Engine, Trace
from calcdoc.report.document import Document
from calcdoc.report.proof import with_proof
from calcdoc.storage import trace_file

DOCUMENT_SUFFIXES = (".html", ".pdf", ".docx")
OVERVIEW_SUFFIXES = (".xlsx", ".dxf")  # which need verdicts and bars, but no steps
SUFFIXES = (*DOCUMENT_SUFFIXES, ".json", *OVERVIEW_SUFFIXES)

_SLOW = 1000  # blocks: about a hundred pages
_WRITING = Text("Writing {file}", "Запись {file}")
_FALLING_BACK = Text(
    "WeasyPrint cannot be loaded (it needs the Pango library), so Typst sets the PDF.",
    "WeasyPrint не загружается (ему нужна библиотека Pango), поэтому PDF выводит Typst.",
)
_TRY_TYPST = Text(
    "This volume will be slow with WeasyPrint; to build it faster, add --engine typst.",
    "WeasyPrint будет выводить этот том долго; чтобы собрать его быстрее, добавьте --engine typst.",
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
    engine: Engine = "weasyprint",
) -> None:
    """Write the report to each target. One that cannot be made does not keep the others from being written."""
    document = cache(lambda: replace(with_proof(trace), templates=templates))
    if any(target.suffix.lower() == ".pdf" for target in targets):
        engine = _usable(engine, language)
        if engine == "weasyprint" and len(document().blocks) > _SLOW:
            progress.notice(_TRY_TYPST, language)
    faults: list[Fault] = []
    for target in targets:
        suffix = target.suffix.lower()
        try:
            doc = None if suffix == ".json" else document()
            progress.begin(_WRITING.format(file=target.name), language)
            write_atomically(target, _writer(suffix, engine)(doc) if doc else trace_file.write(trace), language)
        except InputError as error:
            faults += [Fault(fault.text, str(target)) for fault in error.faults]
        except BrokenPipeError:  # of the console, not of this file
            raise
        except OSError as error:  # a writer's own temporary files
            faults.append(Fault(unwritten(error), str(target)))
    if faults:
        raise InputError(faults, language)


def write_overview(trace: Trace, bills: Mapping[str, Bill], target: Path, language: Language) -> None:
    """Write an overview of the members to `target`, which ends with one of `OVERVIEW_SUFFIXES`."""
    progress.begin(_WRITING.format(file=target.name), language)
    try:
        content = import_module(f"{__package__}.writers{target.suffix.lower()}").write(trace, bills)
    except InputError as error:
        raise InputError([Fault(fault.text, str(target)) for fault in error.faults], language) from None
    except OSError as error:
        raise InputError([Fault(unwritten(error), str(target))], language) from None
    write_atomically(target, content, language)


def write_document(document: Document, target: Path) -> None:
    """Write a document to `target`, which ends with one of `DOCUMENT_SUFFIXES`."""
    suffix, language = target.suffix.lower(), document.style.language
    engine = _usable("weasyprint", language) if suffix == ".pdf" else "weasyprint"
    progress.begin(_WRITING.format(file=target.name), language)
    write_atomically(target, _writer(suffix, engine)(document), language)


def _usable(engine: Engine, language: Language) -> Engine:
    from calcdoc.report.writers import pdf

    if engine == "weasyprint" and not pdf.available():
        progress.notice(_FALLING_BACK, language)
        return "typst"
    return engine


def _writer(suffix: str, engine: Engine) -> Callable[[Document], bytes]:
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
