"""Writes the schedules of members: a worksheet for each kind and method, with numbers that stay numbers."""

from collections.abc import Iterator, Sequence

from calcdoc.engine.text import Text
from calcdoc.engine.units import label, size
from calcdoc.model.digest import Digest
from calcdoc.model.kinds import has_checks
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.report import wording
from calcdoc.report.outline import joint_cells
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.outline.naming import in_order
from calcdoc.report.outline.schedule import title_of
from calcdoc.report.style import Style
from calcdoc.report.writers.xlsx.book import Book, Value, ratio_format, words

_RATIO = Text("Utilization as calculated", "Коэфф. исп. по расчёту")


def add_schedules(book: Book, trace: Trace, style: Style) -> None:
    groups: dict[tuple[str, str], list[MemberTrace]] = {}
    for member in in_order(trace):
        if has_checks(member.kind) and member.digest and (member.digest.values or member.digest.joint):
            groups.setdefault((member.kind, member.results[0].method.id), []).append(member)
    for (_, method), members in groups.items():
        title = title_of(members).plain(style.language)
        sheet = book.worksheet(f"{title} {method}" if len(groups) > 1 else title)
        head, *rows = _rows(members, style)
        book.table(sheet, [head, *rows])
        for number, member in enumerate(members, 1):
            ratio = member.results[0].utilization
            book.put(sheet, number, len(head) - 2, ratio, {"num_format": ratio_format(ratio)})


def _rows(members: Sequence[MemberTrace], style: Style) -> Iterator[list[Value]]:
    def titled(title: Text, unit: str) -> str:
        return ", ".join(filter(None, (words(title, style), label(unit, style.language))))

    digests = [member.digest or Digest() for member in members]
    fullest = sorted(digests, key=lambda each: -len(each.values))  # the first sets the order
    columns = dict.fromkeys((it.symbol, style.unit(it.amount.unit)) for digest in fullest for it in digest.values)
    has_joints = any(digest.joint for digest in digests)
    joint = [titled(Text("Support", "Опора"), style.unit("mm")), titled(Text("Position", "Положение"), "")]
    yield [
        titled(Text("Mark", "Марка"), ""),
        *(joint if has_joints else ()),
        titled(wording.LOAD, ""),
        *(titled(symbol_text(symbol), unit) for symbol, unit in columns),
        titled(_RATIO, ""),
        titled(Text("Governed by", "Определяющая проверка"), ""),
    ]
    for member, digest in zip(members, digests, strict=True):
        row: list[Value] = [member.id]
        if digest.joint:
            texts = joint_cells.support_of(member, digest.joint, style), joint_cells.position_of(digest.joint)
            row += [words(text, style) for text in texts]
        elif has_joints:
            row += [None, None]
        own = {(it.symbol, style.unit(it.amount.unit)): it.amount.value for it in digest.values}
        row += [member.results[0].load, *(own[key] / size(key[1]) if key in own else None for key in columns)]
        yield [*row, member.results[0].utilization, words(digest.decided_by, style) if digest.decided_by else None]
