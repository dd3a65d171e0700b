"""Puts the workbook together: the summary, the schedules, the remarks and the members' live workings."""

from collections.abc import Mapping, Sequence

from calcdoc.engine import progress
from calcdoc.engine.text import Text
from calcdoc.model.live_working import LiveWorking
from calcdoc.model.project_trace import Bill, Trace
from calcdoc.report.style import Style
from calcdoc.report.writers.xlsx import remarks, schedule, summary
from calcdoc.report.writers.xlsx.book import Book
from calcdoc.report.writers.xlsx.live_sheet import LiveSheet

_WRITING = Text("Writing the formulas", "Запись формул")


def write(trace: Trace, bills: Mapping[str, Bill], workings: Sequence[LiveWorking] = ()) -> bytes:
    """Return the workbook of a project's members. `trace` need hold no more than verdicts and digests."""
    style, book = Style(trace.heading.language, trace.heading.units), Book()
    first = book.worksheet(summary.TITLE.plain(style.language))
    remarks.add_notices(book, trace, style)
    schedule.add_schedules(book, trace, style)
    remarks.add_answers(book, trace, style)
    members = {member.id: member for member in trace.members}
    sheets = [LiveSheet(book, live, members[live.member], style) for live in workings]
    for sheet in progress.counted(sheets, _WRITING, style.language):
        ids = sheet.live.fed_by
        sheet.fill([each for each in sheets if each.live.member in ids] if ids else [])
    summary.fill(book, first, trace, bills, sheets, style)
    return book.content()
