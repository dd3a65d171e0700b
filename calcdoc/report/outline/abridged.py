"""What a report says of the workings that it leaves out."""

from collections.abc import Sequence

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.report.outline.naming import named

_ALL_LOADS = Text(
    "Every member was calculated under all its loads. ", "Все элементы рассчитаны на все сочетания нагрузок. "
)
_BY_DETAIL = {
    "summary": Text(
        "This is a summary: it prints no inputs or working but those that the engineer chose.",
        "Это сводный отчёт: исходные данные и ход расчёта приводятся только по выбору автора.",
    ),
    "typical": Text(
        "Joints are of one kind if they agree in the sort of support, the position, and in having openings or shear "
        "reinforcement. The working is printed for the most utilized member of each kind, marked “typical”, and for "
        "every one that does not pass.",
        "Однотипными считаются узлы с одинаковыми видом опоры, положением в плите, наличием отверстий и поперечной "
        "арматуры. Подробный расчёт приведён для элемента каждого типа с наибольшим коэффициентом использования "
        "(«типовой») и для всех элементов, прочность которых не подтверждена.",
    ),
    "governing": Text(
        "Members are alike if they differ in their loads alone. The working is printed for the most utilized of each "
        "group of like members, marked “typical”, and for every member that does not pass.",
        "Однотипными считаются элементы, которые различаются только нагрузками. Подробный расчёт приведён для элемента "
        "каждой группы с наибольшим коэффициентом использования («типовой») и для всех элементов, прочность которых "
        "не подтверждена.",
    ),
}
_STANDS_FOR = Text(
    "This is the most utilized of its kind, and its working stands for: {members}.",
    "Расчёт является типовым. Однотипные элементы с коэффициентом использования не выше: {members}.",
)


def abridgement(trace: Trace) -> Text | None:
    """Say whose working is printed, unless everyone's is."""
    if all(member.worked for member in trace.members):
        return None
    return _ALL_LOADS + _BY_DETAIL.get(trace.heading.fields.get("detail", ""), Text("", ""))


def stand_ins(members: Sequence[MemberTrace]) -> dict[str, Text]:
    """Return, by id, what a worked member's chapter says of those that it stands for."""
    groups: dict[str, list[MemberTrace]] = {}
    for member in members:
        if member.stand_in:
            groups.setdefault(member.stand_in, []).append(member)
    return {id: _STANDS_FOR.format(members=named(group)) for id, group in groups.items()}
