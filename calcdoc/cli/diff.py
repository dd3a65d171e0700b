"""Defines `calcdoc diff`, which compares two projects or reports."""

from collections.abc import Iterator
from pathlib import Path

import click

from calcdoc import api
from calcdoc.audit.diff.changes import compare
from calcdoc.audit.diff.page import page_of
from calcdoc.audit.extract import SUFFIXES, open_report
from calcdoc.calculation.project import check, trace_of
from calcdoc.cli import common, terminal
from calcdoc.cli.progress import showing_progress
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.units import Language
from calcdoc.model.project_trace import Trace
from calcdoc.report.document import Document, Heading, Paragraph, Runs, Table, Tone
from calcdoc.report.files import DOCUMENT_SUFFIXES, write_document
from calcdoc.report.style import Style, raised

_COLOURS = {"good": "green", "bad": "red", "doubt": "yellow"}


@click.command()
@click.argument("old", type=click.Path(path_type=Path))
@click.argument("new", type=click.Path(path_type=Path))
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), help="Write the changes as a page: .html, .pdf or .docx."
)
@click.option("--lang", type=click.Choice(LANGUAGES), help="The language, instead of that of NEW.")
@common.plugin_option
def diff(old: Path, new: Path, output: Path | None, lang: Language | None) -> None:
    """Compare two projects or built reports, in any mix. Exits 1 if they differ."""
    faults = list(_output_faults(output, old, new)) if output else []
    traces, language = [], lang
    for path in (old, new):
        try:
            traces.append(_trace(path))
        except InputError as error:
            faults += error.faults
            language = lang or error.language
    if faults:
        raise InputError(dict.fromkeys(faults), language or traces[-1].heading.language)
    difference = compare(*traces)
    style = Style(lang or difference.new.heading.language, difference.new.heading.units)
    page = page_of(difference, _names(old, new), style)
    if output:
        with showing_progress():
            write_document(page, output)
    terminal.say("\n".join(_lines(page, summary_only=output is not None)))
    if output:
        terminal.say(Text("Wrote {file}", "Записан {file}").format(file=str(output)).plain(style.language), err=True)
    click.get_current_context().exit(1 if difference else 0)


def _trace(path: Path) -> Trace:
    if path.suffix.lower() in SUFFIXES:
        return open_report(path).trace
    project = api.load(path)
    return trace_of(project, check(project), "steps")


def _output_faults(output: Path, *compared: Path) -> Iterator[Fault]:
    if output.suffix.lower() not in DOCUMENT_SUFFIXES:
        text = Text("end the name with one of {known}", "допустимые расширения: {known}")
        yield Fault(text.format(known=", ".join(DOCUMENT_SUFFIXES)), str(output))
    elif output.resolve() in [path.resolve() for path in compared]:
        text = Text(
            "is one of the files compared; choose another name", "это один из сравниваемых файлов; выберите другое имя"
        )
        yield Fault(text, str(output))


def _names(old: Path, new: Path) -> tuple[str, str]:
    """Return the shortest ends of the paths that tell them apart, since the page is sent to others."""
    first, second = old.resolve().parts, new.resolve().parts
    count = next((n for n in range(1, min(len(first), len(second))) if first[-n] != second[-n]), 1)
    return "/".join(first[-count:]), "/".join(second[-count:])


def _lines(page: Document, summary_only: bool) -> Iterator[str]:
    yield from (terminal.printable(f"{title}: {value}") for title, value in page.fields[:2])
    for block in page.blocks:
        if isinstance(block, Heading):
            if summary_only and block.anchor != "summary":
                return
            yield "\n" + click.style(f"== {_plain(block.text)} ==", bold=True)
        elif isinstance(block, Paragraph):
            yield _toned(_plain(block.text), block.tone)
        elif isinstance(block, Table):
            yield "\n" + _plain(block.caption)
            rows: list[list[tuple[str, Tone]]] = [[(_plain(title), "") for title in block.head]]
            rows += [[(_plain(cell.text), cell.tone) for cell in row.cells] for row in block.rows]
            widths = [max(len(text) for text, _ in column) for column in zip(*rows, strict=True)]
            widths[-1] = 0
            for row in rows:
                cells = (_toned(text.ljust(width), tone) for (text, tone), width in zip(row, widths, strict=True))
                yield "  " + "  ".join(cells)


def _toned(text: str, tone: Tone) -> str:
    return click.style(text, _COLOURS[tone], bold=tone == "bad") if tone else text


def _plain(runs: Runs) -> str:
    def spelled(text: str, script: str) -> str:
        if script == "sup":
            return raised(text.replace("−", "-")) if text.lstrip("−").isdecimal() else f"^{text}"
        return f"_{text}" if script else text

    return terminal.printable("".join(spelled(run.text, run.script) for run in runs))
