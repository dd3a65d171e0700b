"""Defines `calcdoc verify`, which recomputes a built report."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import click

from calcdoc.audit.extract import OpenedReport, open_report
from calcdoc.audit.verify import verification as audit
from calcdoc.cli import common, terminal
from calcdoc.engine.errors import InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.units import Language
from calcdoc.report.proof import FINGERPRINT
from calcdoc.version import VERSION

_LISTED = 20
_EDITED = Text(
    "MISMATCH: the report disagrees with itself. It was edited after it was built.",
    "РАСХОЖДЕНИЕ: отчёт противоречит сам себе. Его изменили после сборки.",
)
_CHANGED = Text(
    "MISMATCH: the report agrees with itself, but not with the installed method. The method has been corrected "
    "since, or the report was not calculated by it. Build the report again.",
    "РАСХОЖДЕНИЕ: отчёт согласован сам с собой, но не с установленным методом. Метод с тех пор исправлен, либо отчёт "
    "рассчитан не им. Пересоберите отчёт.",
)
_IN_PART = Text(
    "Verified IN PART: the report agrees with itself, but not all of it could be recalculated. Install its methods, "
    "or name them with --plugin.",
    "Отчёт проверен ЧАСТИЧНО: он согласован сам с собой, но пересчитать удалось не всё. Установите его методы или "
    "укажите их в --plugin.",
)
_UNREAD = Text(
    "Verified IN PART: the calculation that the report carries is confirmed, but not all of its pages could be read "
    "back and compared with it. Verify the file as calcdoc built it, or its HTML form.",
    "Отчёт проверен ЧАСТИЧНО: вложенный в него расчёт подтверждён, но не всё на страницах удалось прочитать и сверить "
    "с ним. Проверьте файл в том виде, в каком его собрал calcdoc, или отчёт в формате HTML.",
)
_VERIFIED = Text(
    "Verified: the report agrees with itself and with the installed methods (members: {members}, steps: {steps}).",
    "Отчёт проверен: он согласован сам с собой и с установленными методами (элементов: {members}, шагов: {steps}).",
)
_REWORDED = Text(
    "Verified IN PART: the verdicts and utilizations are confirmed, and the stored steps agree with their own "
    "formulas. The working, text and drawings are NOT confirmed, since this version works or prints them otherwise. "
    "Verify it with the version that built it, or build it again.",
    "Отчёт проверен ЧАСТИЧНО: результаты и коэффициенты использования подтверждены, сохранённые шаги соответствуют "
    "своим формулам. Ход расчёта, текст и рисунки НЕ подтверждены, так как эта версия ведёт или печатает расчёт "
    "иначе. Проверьте отчёт той версией, в которой он собран, или пересоберите его.",
)
_OTHER_VERSION = Text(
    "Built by calcdoc {built}, and verified by {installed}.",
    "Отчёт собран в calcdoc {built}, а проверен в {installed}.",
)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--lang", type=click.Choice(LANGUAGES), help="The language of the answer; the report's own by default.")
@common.plugin_option
def verify(file: Path, lang: Language | None) -> None:
    """Recompute a built report from itself. Exits 1 on a mismatch."""
    try:
        opened = open_report(file)
        lang = lang or opened.trace.heading.language
        verification = audit.verify(opened)
    except InputError as error:
        raise InputError([replace(fault, file=str(file)) for fault in error.faults], lang or "en") from None
    for line in _lines(opened, verification):
        terminal.say(terminal.printable(line.plain(lang)))
    in_part = any(map(verification.has, ("unchecked", "reworded", "unread")))
    sys.exit(1 if not verification.matches else 2 if in_part else 0)


def _lines(opened: OpenedReport, verification: audit.Verification) -> Iterator[Text]:
    verified = _VERIFIED.format(members=len(opened.trace.members), steps=verification.steps)
    outcomes = (
        ("edited", _EDITED),
        ("changed", _CHANGED),
        ("unchecked", _IN_PART),
        ("reworded", _REWORDED),
        ("unread", _UNREAD),
    )
    yield next((text for kind, text in outcomes if verification.has(kind)), verified)
    findings = list(dict.fromkeys(verification.findings))
    for finding in findings[:_LISTED]:
        yield Text.verbatim("  {place}: {text}").format(place=finding.place, text=finding.text)
    if len(findings) > _LISTED:
        yield Text("  and {n} more", "  и ещё {n}").format(n=len(findings) - _LISTED)
    if not verification.same_version:
        yield _OTHER_VERSION.format(built=opened.trace.version, installed=VERSION)
    if verification.matches:
        yield FINGERPRINT + Text.verbatim(f": {opened.fingerprint}")
