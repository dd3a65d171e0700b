"""Figures that set a member's methods side by side."""

from collections.abc import Iterator, Sequence

from calcdoc.calculation.run import MethodRun, info_of
from calcdoc.engine.figures import Bars, Drawing, Figure, Line, Point
from calcdoc.engine.text import Amount, Text
from calcdoc.geometry.shapes import Region
from calcdoc.geometry.walls import Wall
from calcdoc.model.method_names import name_of
from calcdoc.model.project import Member, Punching


def figures(member: Member, runs: Sequence[MethodRun]) -> Iterator[Figure]:
    bars = tuple((_name(run), Amount(run.utilization)) for run in runs if run.utilization is not None)
    if len(bars) > 2:  # two numbers need no chart
        yield Bars(Text("Utilization by method", "Коэффициент использования по разным методам"), bars, Amount(1.0))
    if isinstance(member, Punching) and not isinstance(member.support, Wall):
        yield from _perimeters(member.support, runs)


def _name(run: MethodRun) -> Text:
    method = info_of(run.method)
    return method.marked(name_of(method))


def _perimeters(support: Region, runs: Sequence[MethodRun]) -> Iterator[Drawing]:
    """Draw the methods' basic perimeters together. Methods that check the very same line share it."""
    names: dict[tuple[tuple[Point, ...], ...], list[Text]] = {}
    for run in runs:
        if lines := [candidate.placement.of(each) for candidate in run.contours[:1] for each in candidate.lines]:
            shape = tuple(tuple((round(x, 3), round(y, 3)) for x, y in element.outline()) for element in lines)
            names.setdefault(shape, []).append(_name(run))
    if len(names) < 2:
        return
    shapes = [Line(support.outline(), "support", closed=True, legend=Text("support", "опора"))]
    for series, (shape, sharing) in enumerate(names.items(), 1):
        legend = Text.verbatim("; ").join(sharing)
        shapes += [Line(points, "other", series=series, legend=legend) for points in shape]
    yield Drawing(
        Text(
            "The methods' basic perimeters, to one scale", "Основные расчётные контуры разных методов в одном масштабе"
        ),
        tuple(shapes),
    )
