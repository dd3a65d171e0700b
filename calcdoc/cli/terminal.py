"""Prints summaries, notices and faults on a console of any encoding."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterator
from typing import TextIO

import click

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.project_trace import Trace
from calcdoc.model.spelling import is_control
from calcdoc.report import wording
from calcdoc.report.remark_groups import RemarkGroup, groups_of, notices_of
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
_RUSSIAN = re.compile("[А-я]")
_TAKES_CODES = 4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING
_NAMED = 100  # members of one remark; the rest are counted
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
    stream = sys.stderr if err else sys.stdout
    if isinstance(stream, io.TextIOWrapper) and not stream.isatty() and _loses_russian(text, stream.encoding):
        stream.reconfigure(encoding="utf-8", errors=SPELL_OUT)
    click.echo(text, file=stream, color=None if _shows_colours(stream) else False)


def _loses_russian(text: str, encoding: str) -> bool:
    return not "Я".encode(encoding, "ignore") and bool(_RUSSIAN.search(text))


def _shows_colours(stream: TextIO) -> bool:
    """Return False for a Windows console that cannot be made to take colour codes, and would print them raw."""
    if sys.platform != "win32" or not stream.isatty():
        return True
    import ctypes
    import msvcrt

    console, handle, mode = ctypes.windll.kernel32, msvcrt.get_osfhandle(stream.fileno()), ctypes.c_ulong()
    return bool(
        console.GetConsoleMode(ctypes.c_void_p(handle), ctypes.byref(mode))
        and console.SetConsoleMode(ctypes.c_void_p(handle), mode.value | _TAKES_CODES)
    )


def printable(line: str) -> str:
    """Replace control characters, so that words from someone else's report cannot steer the terminal."""
    return "".join("?" if is_control(letter) else letter for letter in line.replace(NO_BREAK, " "))


def print_notices(trace: Trace, language: Language) -> None:
    for notice in notices_of(trace):
        say(notice.text.plain(language) + _code(notice.code), err=True)


def _code(code: str) -> str:
    """Return a remark's code as it follows the words, for the engineer to write in an [[accept]]."""
    return f" [{code}]" if code else ""


def _remark_lines(group: RemarkGroup, language: Language) -> Iterator[str]:
    worst = group.worst
    ids = ", ".join(group.ids[:_NAMED])
    if more := len(group.ids[_NAMED:]):
        ids += Text(" and {n} more", " и ещё {n}").format(n=more).plain(language)
    method = f"{wording.method_id(worst.method).plain(language)}: " if worst.method else ""
    yield f"! {ids}{_code(group.code)}"
    whose = Text("The worst is {id}. ", "Наихудший случай — {id}. ").format(id=worst.ids[0]).plain(language)
    yield f"  {whose if group.varies and group.ids[1:] else ''}{method}{worst.remark.text.plain(language)}"
    for reason, answered in group.answers:
        form = Text("Accepted{ids}: {reason}", "Принято{ids}: {reason}")
        yield "  " + form.format(ids=f" ({', '.join(answered)})" if answered else "", reason=reason).plain(language)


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
        if not member.is_prose
    }
    widths = [
        max(map(len, column)) for column in zip(head, *(row for each in rows.values() for row in each), strict=True)
    ]

    def line(row: list[str]) -> str:
        return "  ".join(
            [*(cell.ljust(w) for cell, w in zip(row[:3], widths, strict=False)), row[3].rjust(widths[3]), row[4]]
        )

    lines = [click.style(line(head), bold=True)]
    lines += (line(row) for each in rows.values() for row in each)
    lines += (each for group in groups_of(trace) if group.worst.member for each in _remark_lines(group, language))
    say("\n".join(lines))
