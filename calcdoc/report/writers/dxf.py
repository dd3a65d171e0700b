"""Writes contours, bars and labels as a DXF that lies over the floor's own drawing."""

import io
import math
import re
from collections.abc import Hashable, Mapping, Sequence

from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.figures import Curve, Point
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.units import size
from calcdoc.model.project_trace import Bill, MemberTrace, Plan, Spot, Trace
from calcdoc.report import wording
from calcdoc.report.bills import TYPE_MARK, bar_length, described, type_key
from calcdoc.report.drawing.lettering import one_line
from calcdoc.report.style import NO_BREAK, Style
from calcdoc.report.writers.dxf_details import Dimension, dimensions, support_key, upright

_COLOURS = {
    "SUPPORTS": 8,
    "CONTOURS": 5,
    "OUTER": 4,
    "BARS": 6,
    "LABELS": 7,
    "TYPES": 6,
    "NOT-PASSING": 1,
    "UNCHECKED": 30,
}
_INSUNITS = {25.4: 1, 304.8: 2, 1.0: 4, 10.0: 5, 1000.0: 6, 1e6: 7, 914.4: 10, 100.0: 14}  # by the size in mm
_LETTERS = 100.0  # mm high
_DETAIL_GAP = 1500.0  # mm
_FONT = "CALCDOC"
_NO_JOINTS = Text(
    "there are no punching joints to draw; leave this file out",
    "нет узлов продавливания, чертить нечего; уберите этот файл из команды",
)
_MIXED = Text(
    "the floors are drawn in different units, so one file cannot lie over them all; write each floor with --only",
    "перекрытия начерчены в разных единицах, и один файл на них не наложить; выводите их по одному, с ключом --only",
)


def write(trace: Trace, bills: Mapping[str, Bill]) -> bytes:
    """Return the DXF of a project's joints. `trace` need hold no more than verdicts and plans."""
    if len(scales := {round(size(plan.unit) * plan.scale, 6) for plan in trace.plans}) != 1:
        raise InputError([Fault(_MIXED if scales else _NO_JOINTS)])
    drawing = new(
        "R2010", units=_INSUNITS.get(round(scales.pop() / trace.plans[0].scale, 6), 0)
    )  # in UTF-8, as every DXF since 2007 is
    drawing.styles.add(_FONT, font="arial.ttf")  # the default font has no Cyrillic
    style, members = Style(trace.heading.language, trace.heading.units), {each.id: each for each in trace.members}
    levels = [re.sub(r"[^\w+.-]", "_", plan.level) for plan in trace.plans]  # as the name of a layer allows
    is_by_level = len({level.lower() for level in levels} - {""}) == len(levels)
    alike: dict[Hashable, list[str]] = {}
    for id, member in members.items():
        if member.kind == "punching" and (bill := bills.get(id)) and bill.suffices:
            alike.setdefault(type_key(member, bill.layout, bill.words), []).append(id)
    types = {TYPE_MARK.format(n=number): ids for number, ids in enumerate(alike.values(), 1)}
    marks = {id: mark for mark, ids in types.items() for id in ids}
    for number, plan in enumerate(trace.plans, 1):
        name = levels[number - 1] if is_by_level else number
        layers = _Layers(drawing, plan, f"CALCDOC-{name}-" if len(trace.plans) > 1 else "CALCDOC-", style)
        for spot in plan.spots:
            if spot.id in members:
                layers.joint(spot, members[spot.id], bills.get(spot.id), marks.get(spot.id))
        for point, why in plan.unchecked:
            layers.circle("UNCHECKED", point, _LETTERS)
            layers.text("UNCHECKED", (point[0] + 1.5 * _LETTERS, point[1]), why, _LETTERS / 2)
    _add_details(drawing, trace, types, bills, style)
    places = [[each / size(plan.unit) / plan.scale for each in spot.at] for plan in trace.plans for spot in plan.spots]
    if places:  # so that it opens on the joints, however far from the origin they are
        low, high = ([pick(each) for each in zip(*places, strict=True)] for pick in (min, max))
        height = math.dist(low, high) + 50 * _LETTERS / size(trace.plans[0].unit) / trace.plans[0].scale
        drawing.set_modelspace_vport(height, ((low[0] + high[0]) / 2, (low[1] + high[1]) / 2))
    drawing.write(stream := io.StringIO())
    return drawing.encode(stream.getvalue())


def _add_details(
    drawing: Drawing,
    trace: Trace,
    types: Mapping[Text, Sequence[str]],
    bills: Mapping[str, Bill],
    style: Style,
) -> None:
    """Draw each type in a row under the plans, once for each size of support, at the joint with the most bars."""
    plans, members = trace.plans, {each.id: each for each in trace.members}
    spots = {spot.id: spot for plan in plans for spot in plan.spots}
    points = [point for plan in plans for line in plan.lines for point in line.points]
    for spot in spots.values():
        points += [spot.at, *(point for curve in (*spot.basic, *spot.outer) for point in spot.placed(curve.points))]
    layers = None
    left, top = (min((point[axis] for point in points), default=0.0) for axis in (0, 1))
    for mark, ids in types.items():
        by_support: dict[Hashable, list[str]] = {}
        for id in (id for id in ids if id in spots and bills[id].bars):
            by_support.setdefault(support_key(members[id]), []).append(id)
        for alike in by_support.values():
            layers = layers or _Details(drawing, plans[0], "CALCDOC-", style)
            id = max(alike, key=lambda id: len(bills[id].bars))
            left = layers.detail((left, top - 2 * _DETAIL_GAP), mark, spots[id], bills[id]) + _DETAIL_GAP


class _Layers:
    """The DXF layers of one floor, which take mm and write the drawing's unit."""

    colours = _COLOURS

    def __init__(self, drawing: Drawing, plan: Plan, prefix: str, style: Style) -> None:
        self._space, self._prefix, self._style = drawing.modelspace(), prefix, style
        self._scale = size(plan.unit) * plan.scale
        for name, colour in self.colours.items():
            drawing.layers.add(prefix + name, color=colour)

    def _at(self, point: Point) -> Point:
        return point[0] / self._scale, point[1] / self._scale

    def _on(self, layer: str) -> dict[str, str]:
        return {"layer": self._prefix + layer}

    def joint(self, spot: Spot, member: MemberTrace, bill: Bill | None, mark: Text | None) -> None:
        kinds = {"SUPPORTS": (spot.support,) if spot.support else (), "CONTOURS": spot.basic, "OUTER": spot.outer}
        points = [spot.at]
        for layer, curves in kinds.items():
            for curve in curves:
                self._curve(layer, spot, curve)
                points += spot.placed(curve.points)
        for bar in spot.placed(bill.bars) if bill else ():
            assert bill
            self.circle("BARS", bar, bill.layout["diameter"] / 2)
        result = member.results[0]
        ratio = wording.DASH if result.utilization is None else self._style.ratio(result.utilization)
        words, passes = Text.verbatim(f"{spot.id}: {ratio}"), result.verdict == "pass"
        x, y = min(x for x, _ in points), max(y for _, y in points) + _LETTERS / 2
        if bill:
            self.text("LABELS", (x, y), described(bill, self._style), 0.6 * _LETTERS)
            if mark and bill.bars:
                self.text("TYPES", (max(x for x, _ in points) + _LETTERS / 2, spot.at[1]), mark, _LETTERS)
            y += _LETTERS
        if not passes:
            words += Text.verbatim(" ") + wording.VERDICT[result.verdict]
        self.text("LABELS" if passes else "NOT-PASSING", (x, y), words, _LETTERS)

    def _curve(self, layer: str, spot: Spot, curve: Curve) -> None:
        points = spot.placed(curve.points)
        first, last = points[0], points[-1]
        closed = math.dist(first, last) < 1e-4 and len(points) > 3
        if curve.centre is None and len(points) == 2:
            self._space.add_line(self._at(first), self._at(last), dxfattribs=self._on(layer))
        elif curve.centre is None:
            corners = map(self._at, points[:-1] if closed else points)
            self._space.add_lwpolyline(corners, close=closed, dxfattribs=self._on(layer))
        else:
            (centre,), radius = spot.placed([curve.centre]), math.dist(curve.centre, curve.points[0])
            start, then, end = (
                math.degrees(math.atan2(y - centre[1], x - centre[0])) for x, y in (first, points[1], last)
            )
            if closed:
                self.circle(layer, centre, radius)
            else:
                onward = (then - start) % 360 < 180
                self._space.add_arc(self._at(centre), radius / self._scale, start, end, onward, self._on(layer))

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self._space.add_circle(self._at(centre), radius / self._scale, dxfattribs=self._on(layer))

    def text(self, layer: str, at: Point, text: Text, height: float) -> None:
        words = one_line("".join(run.text for run in self._style.runs(text))).replace(NO_BREAK, " ")
        # To CAD, "%%d" is a degree, "^J" a new line and "\U+0041" a letter.
        words = words.replace("%", "%%%") if "%%" in words else words
        words = words.replace("^", "^ ").replace("\\U+", "\\U+005CU+")
        attributes = {**self._on(layer), "style": _FONT, "insert": self._at(at)}
        self._space.add_text(words, height=height / self._scale, dxfattribs=attributes)


class _Details(_Layers):
    """The layers of the types' details, which are drawn at full size."""

    colours = {"DETAILS": 6, "DIMENSIONS": 3}  # noqa: RUF012 - never changed

    def detail(self, corner: Point, mark: Text, spot: Spot, bill: Bill) -> float:
        """Draw a joint's bars in its own axes, below and to the right of a point. Return where the detail ends."""
        curves = (spot.support,) if spot.support else spot.basic  # a wall has no outline of its own
        own, bars = replace(spot, at=(0.0, 0.0), angle=-bill.angle), upright(bill)
        outline = [point for curve in curves for point in own.placed(curve.points)]
        xs, ys = zip(*bars, *outline, strict=True)
        shift = Spot("", (corner[0] + 5 * _LETTERS - min(xs), corner[1] - 5 * _LETTERS - max(ys)))
        for curve in curves:
            self._curve("DETAILS", replace(own, at=shift.at), curve)
        for bar in shift.placed(bars):
            self.circle("DETAILS", bar, bill.layout["diameter"] / 2)
        for each in dimensions(bill, outline if spot.support else ()):
            self._dimension(each, *shift.placed((each.start, each.end)))
        title = Text("{mark}, as at {id}: {n} bars", "{mark}, по узлу {id}: {n} шт.")
        self.text(
            "DETAILS", (corner[0], corner[1] + _LETTERS), title.format(mark=mark, id=spot.id, n=len(bars)), _LETTERS
        )
        line = Text("", "") if spot.support else Text("; the line is the contour", "; линия — расчётный контур")
        self.text("DETAILS", corner, described(bill, self._style) + line, 0.35 * _LETTERS)
        return corner[0] + max(max(xs) - min(xs) + 8 * _LETTERS, 20 * _LETTERS)

    def _dimension(self, dimension: Dimension, start: Point, end: Point) -> None:
        length, steps, unit = math.dist(start, end), dimension.steps, _LETTERS / self._scale
        whole = bar_length(length, self._style)
        words = f"{steps}×{bar_length(length / steps, self._style)}" if steps > 1 else whole
        sizes = {"dimtxt": 0.3, "dimtsz": 0.1, "dimasz": 0.1, "dimexo": 0.2, "dimexe": 0.15, "dimgap": 0.08}
        self._space.add_aligned_dim(
            self._at(start),
            self._at(end),
            dimension.offset / self._scale,
            text=words.replace(NO_BREAK, ""),
            dimstyle="Standard",
            override={name: share * unit for name, share in sizes.items()} | {"dimtad": 1, "dimtxsty": _FONT},
            dxfattribs=self._on("DIMENSIONS"),
        ).render()
