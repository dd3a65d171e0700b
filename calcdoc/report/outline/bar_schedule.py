"""Builds the schedule of the joints' shear reinforcement: its types, their joints, counts and mass."""

from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from calcdoc.engine.text import COMMA, Text
from calcdoc.engine.units import label, size
from calcdoc.model.digest import Reinforcement
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.bills import AROUND_HEAD, TYPE_MARK, bar_length, bar_unit, type_key, type_words
from calcdoc.report.document import Cell, Document, Row
from calcdoc.report.style import NO_BREAK

TITLE = Text("Schedule of shear reinforcement", "Ведомость поперечной арматуры")

_SIZES = {
    "diameter": (Text("Ø", "Ø"), ""),
    "A_sw": (Text("$A_sw$", "$A_sw$"), "^2"),
    "spacing": (Text("Spacing along the contour", "Шаг вдоль контура"), ""),
    "first_row": (Text("Face to first row", "От грани до 1-го ряда"), ""),
    "row_spacing": (Text("Spacing of rows", "Шаг рядов"), ""),
}
_IN_A_ROW = 300  # letters of joints: a longer row may be split between pages, and verify could not read it
_NOTE = Text(
    "The number of bars at a joint is in brackets. The mass is that of straight bars, without hooks or heads.",
    "В скобках указано число стержней в узле. Масса дана для прямых стержней, без отгибов и головок.",
)
_NOT_COUNTED = Text(
    " Bars that are given by their area or without rows are not counted.",
    " Арматура, заданная площадью или без числа рядов, не подсчитана.",
)
_OVERLAP = Text(
    "The bars of a contour round two supports ({ids}) are counted and drawn besides those of each support. Where the "
    "zones overlap, the totals count bars twice; detail one layout there that satisfies each of the checks.",
    "Арматура общего контура двух опор ({ids}) подсчитана и показана отдельно от арматуры каждой опоры. В местах "
    "наложения зон стержни учтены в итогах повторно; там нужна единая раскладка, удовлетворяющая всем проверкам.",
)


class BarType(NamedTuple):
    mark: Text
    joints: list[tuple[MemberTrace, Reinforcement]]


def bar_types(members: Sequence[MemberTrace]) -> list[BarType]:
    alike: dict[Hashable, list[tuple[MemberTrace, Reinforcement]]] = {}
    for member in members:
        if member.digest and member.digest.joint and (bars := member.digest.bars) and bars.suffices:
            alike.setdefault(type_key(member, bars.layout, bars.words), []).append((member, bars))
    return [BarType(TYPE_MARK.format(n=n), joints) for n, joints in enumerate(alike.values(), 1)]


def add_bar_schedule(doc: Document, types: Sequence[BarType]) -> None:
    style = doc.style
    keys = [key for key in _SIZES if any(key in each.joints[0][1].layout for each in types)]
    titles = [
        _SIZES[key][0] + Text.verbatim(", " + label(bar_unit(style) + _SIZES[key][1], style.language)) for key in keys
    ]
    head = [
        *(Text("Type", "Тип"), Text("Class", "Класс"), *titles, Text("Rows", "Число рядов"), Text("Joints", "Узлы")),
        Text("Bars", "Всего, шт."),
        Text("Mass, {unit}", "Масса, {unit}").format(unit=label(style.unit("kg"), style.language)),
    ]
    rows = [row for each in types for row in _rows(doc, each, keys)]
    every = [bars for each in types for _, bars in each.joints]
    if len(rows) > 1:
        total = doc.cell(Text("Total", "Итого"), span=len(head) - 2)
        rows.append(Row([total, *_amounts(doc, every)], marked=True))
    doc.table(TITLE, head, rows, "bars-table")
    doc.paragraph(_NOTE if all(bars.count for bars in every) else _NOTE + _NOT_COUNTED)
    if pairs := [member.id for each in types for member, _ in each.joints if "pair.x_first" in member.given]:
        doc.paragraph(_OVERLAP.format(ids=", ".join(pairs)))


def _rows(doc: Document, of_type: BarType, keys: Sequence[str]) -> Iterator[Row]:
    member, first = of_type.joints[0]
    sizes = [
        bar_length(first.layout[key], doc.style, _SIZES[key][1]) if key in first.layout else wording.DASH
        for key in keys
    ]
    sizes.append(str(round(first.layout["rows"])) if "rows" in first.layout else wording.DASH)
    around = [AROUND_HEAD.format(v=round(step))] if (step := first.layout.get("around_head")) else []
    words = COMMA.join(
        [*map(Text.verbatim, first.words), *type_words(member), *around] or [Text.verbatim(wording.DASH)]
    )
    names = [f"{it.id}{NO_BREAK}({bars.count})" if bars.count else it.id for it, bars in of_type.joints]
    most = max(1, _IN_A_ROW // (max(map(len, names)) + 2))
    for start in range(0, len(names), most):
        joints, ids = of_type.joints[start : start + most], ", ".join(names[start : start + most])
        cells = [doc.cell(of_type.mark), doc.cell(words), *(doc.cell(each, numeric=True) for each in sizes)]
        yield Row([*cells, doc.cell(ids), *_amounts(doc, [bars for _, bars in joints])])


def _amounts(doc: Document, bars: Sequence[Reinforcement]) -> list[Cell]:
    if not (count := sum(each.count for each in bars)):
        return [doc.cell(wording.DASH, numeric=True)] * 2
    mass = sum(each.mass or 0.0 for each in bars) / size(doc.style.unit("kg"))
    return [doc.cell(str(count), numeric=True), doc.cell(doc.style.number(Decimal(f"{mass:.1f}")), numeric=True)]
