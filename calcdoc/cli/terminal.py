"""Prints summaries, notices and faults on a console of any encoding."""

import codecs
import sys
import unicodedata

import click

from calcdoc.engine.units import Language
from calcdoc.model.project_trace import Trace
from calcdoc.model.spelling import is_control
from calcdoc.report import wording
from calcdoc.report.style import NO_BREAK, Style

SPELL_OUT = "calcdoc.spell_out"
_PLAIN = {
    "−": "-",
    "—": "-",
    "–": "-",
    "·": "*",
    "≤": "<=",
    "≥": ">=",
    "“": '"',
    "”": '"',
    "«": '"',
    "»": '"',
    "′": "'",
}
_COLOURS = {"good": "green", "bad": "red", "doubt": "yellow"}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Return an ASCII spelling of a character that the console's encoding lacks."""
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower(), error.start + 1
    plain = _PLAIN.get(letter) or unicodedata.normalize("NFKC", letter)
    return plain.encode("ascii", "backslashreplace").decode(), error.start + 1


codecs.register_error(SPELL_OUT, _spell_out)


def say(text: str, *, err: bool = False) -> None:
    # Left to choose the stream itself, click writes UTF-8 to an ASCII console.
    click.echo(text, file=sys.stderr if err else sys.stdout)


def printable(line: str) -> str:
    """Replace control characters, so that words from someone else's report cannot steer the terminal."""
    return "".join("?" if is_control(letter) else letter for letter in line.replace(NO_BREAK, " "))


def print_notices(trace: Trace, language: Language) -> None:
    if trace.notices or trace.plans:
        from calcdoc.report.outline.overview import notices

        for text in notices(trace):
            say(text.plain(language), err=True)


def print_summary(trace: Trace, language: Language) -> None:
    style = Style(language)
    head = [title.plain(language) for title in wording.SUMMARY_HEAD]
    rows = {
        member.id: [
            [
                "" if place else member.id,
                wording.method_id(result.method).plain(language),
                result.load or wording.DASH,
                wording.DASH if result.utilization is None else style.ratio(result.utilization),
                click.style(
                    wording.verdict_of(member, result.verdict).plain(language), _COLOURS[wording.TONE[result.verdict]]
                ),
            ]
            for place, result in enumerate(member.results)
        ]
        for member in trace.members
    }
    widths = [
        max(map(len, column)) for column in zip(head, *(row for each in rows.values() for row in each), strict=True)
    ]

    def line(row: list[str]) -> str:
        return "  ".join(
            [*(cell.ljust(w) for cell, w in zip(row[:3], widths, strict=False)), row[3].rjust(widths[3]), row[4]]
        )

    lines = [click.style(line(head), bold=True)]
    for member in trace.members:
        lines += map(line, rows[member.id])
        lines += (f"  ! {remark.plain(language)}" for remark in wording.remarks(member))
    say("\n".join(lines))
