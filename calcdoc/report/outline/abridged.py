"""What a report says of the workings that it leaves out."""

from collections.abc import Iterator

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import SELECT, MemberTrace, Trace
from calcdoc.report.document import Document, Row

_SUMMARY = Text(
    "This is a summary. Every member was calculated under all its loads, but no inputs or working are printed.",
    "Это сводный отчёт. Все элементы рассчитаны на все сочетания нагрузок, но исходные данные и ход расчёта "
    "не приводятся.",
)
_GOVERNING = Text(
    "Every member was calculated under all its loads. Members are alike if they differ in their loads alone. The "
    "working is printed for the most utilized of each group of like members, and for every member that does not pass.",
    "Все элементы рассчитаны на все сочетания нагрузок. Однотипными считаются элементы, которые различаются только "
    "нагрузками. Подробный расчёт приведён для элемента каждой группы с наибольшим коэффициентом использования и для "
    "всех элементов, прочность которых не подтверждена.",
)
_CHOSEN = Text(
    "The verdict counts on any shear reinforcement that the program chose; the full report gives it.",
    "Результат получен с учётом подобранной поперечной арматуры, если она требуется; арматура приведена в полном "
    "отчёте.",
)
_IN_A_ROW = 40  # ids, so that a row never outgrows a page


def in_place_of_chapter(member: MemberTrace) -> Iterator[Text]:
    """Yield what the summary must say of a member that has no chapter."""
    if not member.worked:
        if SELECT in member.given:
            yield _CHOSEN
        yield from map(Text.verbatim, member.notes.splitlines())


def add_abridgement(doc: Document, trace: Trace) -> None:
    if not any(member.worked for member in trace.members):
        doc.paragraph(_SUMMARY)
        return
    groups: dict[str, list[str]] = {}
    for member in trace.members:
        if not member.worked:
            groups.setdefault(member.stand_in, []).append(member.id)
    if not groups:
        return
    rows = []
    for number, member in enumerate(trace.members, 1):
        ids = groups.get(member.id, [])
        rows += [
            Row([doc.cell(member.id, link=f"member-{number}"), doc.cell(", ".join(ids[first : first + _IN_A_ROW]))])
            for first in range(0, len(ids), _IN_A_ROW)
        ]
    doc.paragraph(_GOVERNING)
    head = (Text("Worked in full", "Подробный расчёт"), Text("Stands for", "Однотипные элементы"))
    doc.table(Text("Groups of like members", "Группы однотипных элементов"), head, rows, "like-members")
