"""The command that compares methods with laboratory tests."""

import json
from collections.abc import Iterator
from os.path import isdir, isfile
from pathlib import Path
from typing import TYPE_CHECKING

import click

from calcdoc.cli import terminal
from calcdoc.cli.common import output_option
from calcdoc.cli.progress import showing_progress
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.units import Language
from calcdoc.report.style import Style

if TYPE_CHECKING:
    from calcdoc.validation.comparison import Validation
    from calcdoc.validation.specimens import Laboratory


@click.command()
@click.argument("tests")
@click.option("--method", "methods", multiple=True, required=True, metavar="M", help="A method. May be repeated.")
@click.option("--sheet", metavar="NAME", help="The sheet, where a workbook has several.")
@click.option("--json", "as_json", is_flag=True, help="Print the statistics and every row as JSON.")
@output_option(help="A report with plots: .html, .pdf or .docx. May be repeated.")
@click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True)
def validate(
    tests: str, methods: tuple[str, ...], sheet: str | None, as_json: bool, targets: tuple[Path, ...], lang: Language
) -> None:
    """Compare methods with laboratory tests.

    TESTS is a CSV file or a workbook, with units in its headers,
    or a packaged set: filatov2021 (slabs) or le2025 (beams).
    """
    from calcdoc.report.files import write_document
    from calcdoc.validation import comparison, report, wording

    _refuse_targets(targets, lang)
    validation = comparison.validate(_tests(tests, sheet, lang), methods, lang)
    if not any(each.calculated for each in validation.comparisons):
        texts = (text for count, reasons in wording.unused(validation) for text in (count, *reasons))
        raise InputError([Fault(text, tests) for text in texts], lang)
    if as_json:
        terminal.say(json.dumps(wording.as_json(validation, lang), allow_nan=False))
    else:
        terminal.say("\n".join(_lines(validation, lang)))
    if targets:
        document = report.document_of(validation, lang)
        for target in targets:
            with showing_progress():
                write_document(document, target)
            terminal.say(Text("Wrote {file}", "Записан {file}").format(file=str(target)).plain(lang), err=True)


def _refuse_targets(targets: tuple[Path, ...], language: Language) -> None:
    from calcdoc.report.files import DOCUMENT_SUFFIXES

    text = Text(
        "give the name of a file that ends with one of {known}", "укажите имя файла с одним из расширений: {known}"
    ).format(known=", ".join(DOCUMENT_SUFFIXES))
    # Path.is_dir raises on a name that is too long.
    if wrong := [each for each in targets if each.suffix.lower() not in DOCUMENT_SUFFIXES or isdir(each)]:  # noqa: PTH112
        raise InputError([Fault(text, str(target)) for target in wrong], language)


def _tests(name: str, sheet: str | None, language: Language) -> "Laboratory":
    from calcdoc.validation.specimens import PACKAGED, packaged
    from calcdoc.validation.table import read_tests

    if isfile(name):  # noqa: PTH113
        return read_tests(Path(name), language, sheet)
    if name in PACKAGED:
        return packaged(name)
    text = Text(
        "there is no such file; check the path, or name a packaged set: {sets}",
        "такого файла нет; проверьте путь или укажите встроенный набор: {sets}",
    )
    raise InputError([Fault(text.format(sets=", ".join(PACKAGED)), name)], language)


def _lines(validation: "Validation", language: Language) -> Iterator[str]:
    from calcdoc.validation import wording

    table = (wording.HEAD, *wording.summary(validation, Style(language)))
    rows = [[text.plain(language) for text in row] for row in table]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield wording.title_of(validation).plain(language)
    for number, row in enumerate(rows):
        cells = (cell.rjust(widths[n]) if n > 1 else cell.ljust(widths[n]) for n, cell in enumerate(row))
        yield click.style("  ".join(cells), bold=not number)
    for count, reasons in wording.unused(validation):
        yield click.style(f"! {count.plain(language)}", "yellow")
        yield from (f"    {reason.plain(language)}" for reason in reasons)
    yield from (remark.plain(language) for remark in wording.remarks(validation))
    yield ""
    yield from wording.assumptions(validation, language)
    for comparison in validation.comparisons:
        if settings := wording.settings(comparison):
            yield f"{comparison.method.id}: " + "; ".join(text.plain(language) for text in settings)
