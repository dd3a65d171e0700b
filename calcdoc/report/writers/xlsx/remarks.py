"""Writes the worksheets of what was not checked, and of the remarks that the engineer has answered."""

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import Trace
from calcdoc.report.remark_groups import groups_of, notices_of
from calcdoc.report.style import Style
from calcdoc.report.writers.xlsx.book import Book, words

_UNCHECKED = Text("Not checked or not used", "Не проверено и не учтено")
_ANSWERS = Text("Answers to remarks", "Ответы на замечания")
_HEAD = (
    Text("Members", "Элементы"),
    Text("Remark", "Замечание"),
    Text("The engineer's answer", "Ответ автора расчёта"),
)


def add_notices(book: Book, trace: Trace, style: Style) -> None:
    if found := notices_of(trace):
        title = _UNCHECKED.plain(style.language)
        book.table(book.worksheet(title), [[title], *([words(each.text, style)] for each in found)])


def add_answers(book: Book, trace: Trace, style: Style) -> None:
    rows = [
        [", ".join(ids or group.ids), words(group.worst.statement, style), reason]
        for group in (groups_of(trace) if trace.acceptances else ())
        for reason, ids in group.answers
    ]
    if rows:
        head = [title.plain(style.language) for title in _HEAD]
        book.table(book.worksheet(_ANSWERS.plain(style.language)), [head, *rows])
