"""Draws the plan of a floor. One with too many joints for a page is cut into fragments, with a key to them."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from calcdoc.engine.figures import Point, Role
from calcdoc.engine.text import Text
from calcdoc.model.project_trace import Plan, Spot
from calcdoc.report.drawing.canvas import BLACK, THIN, WHITE, Canvas, Pen
from calcdoc.report.drawing.floor_marks import draw_faults, draw_grid
from calcdoc.report.drawing.label_placement import Room
from calcdoc.report.drawing.legend import Sample, add_legend, midline
from calcdoc.report.drawing.lettering import set_words
from calcdoc.report.drawing.looks import paint_line
from calcdoc.report.drawing.plane import MM, Box
from calcdoc.report.style import Style, TextRun

_SHEET = (174 * MM, 212 * MM)  # what every page has room for between a heading and a caption
_KEY = (_SHEET[0], 140 * MM)
_RIM, _LEGEND = 44.0, 40.0  # pt: a first guess at the room for bubbles and tags round the slab, and for the legend
_LARGEST = MM / 40  # a scale of 1:40, so that a few joints do not take a whole sheet
_WORTH_TURNING = 1.12  # times as large
_FEWEST, _MOST = 12, 120  # joints in a fragment
_CELL, _CROWD = 40.0, 1.5  # pt, and the mean number of joints to such a square at which tags still find room
_AROUND = 2500.0  # mm of the floor round a fragment's joints
_SIZE, _ID_WIDTH = 8.5, 72.0  # pt: its capitals and digits are 2 mm high
_BASIC, _OUTER = Pen(0.6), Pen(0.5, "2 1.2")
_FRAGMENT = Text("Fr. {n}", "Фр. {n}")
_GREY = "#777"
_FRAMES = {"good": None, "bad": Pen(0.6), "doubt": Pen(0.9)}


class Tag(NamedTuple):
    utilization: str
    tone: str
    link: str
    own: str = ""  # the anchor of its row, if the link leads to a joint that stands for it


class Fragment(NamedTuple):
    window: Box  # in mm on the floor, so that its `top` is the least y
    spots: Sequence[Spot]  # those that it names
    turned: bool = False  # by a right angle, anticlockwise; its words stay upright

    def scale(self, room: Point = (_SHEET[0] - _RIM, _SHEET[1] - _RIM - _LEGEND)) -> float:
        across, down = room[:: -1 if self.turned else 1]
        return 1 / max(self.window.width / across, self.window.height / down, 1 / _LARGEST)


def _whole(plan: Plan) -> Box:
    points = [point for line in plan.lines for point in line.points] + [point for point, _ in plan.unchecked]
    box = Box.around(points + [point for spot in plan.spots for point in _extent(spot)])
    near = box.grown(max(box.width, box.height) / 2)  # a stray line far off must not shrink the slab to a dot
    return Box.around(box.corners + [at for fault in plan.faults for at in fault.points if near.nearest(at) == at])


def _extent(spot: Spot) -> list[Point]:
    curves = filter(None, (spot.support, *spot.basic, *spot.outer))
    return [spot.at, *spot.placed(point for curve in curves for point in curve.points)]


def fragments_of(plan: Plan, tags: Mapping[str, Tag]) -> list[Fragment]:
    """Cut a plan into legible fragments. A report of some joints names the others too, if the whole stays legible."""
    whole = Fragment(_whole(plan), plan.spots)
    turned = whole._replace(turned=True)
    if turned.scale() >= _WORTH_TURNING * whole.scale() and _legible(turned):
        return [turned]
    if _legible(whole):
        return [whole]
    return list(_cut(whole._replace(spots=[spot for spot in plan.spots if spot.id in tags or spot.basic])))


def _legible(fragment: Fragment) -> bool:
    side, count = _CELL / fragment.scale(), len(fragment.spots)
    cells = {(spot.at[0] // side, spot.at[1] // side) for spot in fragment.spots}
    return count <= _FEWEST or count <= min(_MOST, _CROWD * len(cells))


def _cut(fragment: Fragment) -> Iterator[Fragment]:
    if _legible(fragment):
        yield fragment
        return
    box = Box.around(spot.at for spot in fragment.spots)
    axis, sign = (0, 1) if box.width / _SHEET[0] > box.height / _SHEET[1] else (1, -1)
    spots = sorted(fragment.spots, key=lambda spot: sign * spot.at[axis])
    # At the widest gap near the middle, so that a line of columns stays together.
    middle = range(len(spots) // 3, 2 * len(spots) // 3 + 1)
    at = max(middle, key=lambda i: (round(abs(spots[i].at[axis] - spots[i - 1].at[axis])), -abs(2 * i - len(spots))))
    for half in (spots[:at], spots[at:]):
        yield from _cut(Fragment(Box.around(point for spot in half for point in _extent(spot)).grown(_AROUND), half))


class _Sheet:
    def __init__(self, plan: Plan, fragment: Fragment, scale: float) -> None:
        self.canvas = Canvas(widest=_SHEET[0] + MM)
        self.room, self.window, self.scale, self.turned = Room(self.canvas), fragment.window, scale, fragment.turned
        self.frame = Box.around(map(self.to_page, self.window.corners))
        self.legend: dict[Text, Sample] = {}
        for line in plan.lines:
            self._region(line.points, line.role)
        draw_grid(self.room, plan.axes, self.to_page, self.frame)
        self.legend |= draw_faults(self.room, plan.faults, self.to_page, self.frame)
        if self.turned:
            self.legend[Text("the plan is turned by 90°", "план повёрнут на 90°")] = _turned_sample
        for point in filter(self.holds, (point for point, _ in plan.unchecked)):
            _cross(self.canvas, box := Box.at(self.to_page(point), 6, 6))
            self.room.words.add_box(box)
            self.legend[Text("not checked", "не проверяется")] = _cross

    def to_page(self, point: Point) -> Point:
        if self.turned:
            return (self.window.bottom - point[1]) * self.scale, (self.window.right - point[0]) * self.scale
        return (point[0] - self.window.left) * self.scale, (self.window.bottom - point[1]) * self.scale

    def holds(self, point: Point) -> bool:
        return self.window.nearest(point) == point

    def _region(self, outline: Sequence[Point], role: Role) -> None:
        box, window = Box.around(outline), self.window
        if box.right < window.left or box.left > window.right or box.bottom < window.top or box.top > window.bottom:
            return
        areas, rims = ([outline], [[*outline, outline[0]]]) if all(map(self.holds, outline)) else self._cut(outline)
        for area in ([*map(self.to_page, each)] for each in areas):
            if role == "opening":
                paint_line(self.canvas, area, role, True, 0)
                self.room.hatching.add_area(area)
                self.legend[Text("opening", "отверстие")] = _opening
            else:
                self.canvas.line(area, None, True, _GREY if role == "support" else "#f4f4f4")
        for rim in ([*map(self.to_page, each)] for each in rims):
            self.canvas.line(rim, THIN if role == "support" else Pen(0.8))
            self.room.lines.add_line(rim)

    def _cut(self, outline: Sequence[Point]) -> tuple[list[Sequence[Point]], list[Sequence[Point]]]:
        """Return what the window holds of an area, and of its rim."""
        import shapely

        window, rim = shapely.box(*self.window), shapely.LineString([*outline, outline[0]])
        areas = shapely.get_parts(shapely.make_valid(shapely.Polygon(outline)) & window)
        return (
            [list(each.exterior.coords) for each in areas if each.geom_type == "Polygon" and each.area],
            [list(each.coords) for each in shapely.get_parts(rim & window) if each.length],
        )

    def joint(self, spot: Spot) -> None:
        if spot.support:
            outline = [*map(self.to_page, spot.placed(spot.support.points))]
            self.canvas.line(outline, THIN, True, _GREY)
            self.room.words.add_box(Box.around(outline))
        for curves, pen, name in (
            (spot.basic, _BASIC, Text("design contour", "расчётный контур")),
            (spot.outer, _OUTER, Text("contour beyond the bars", "контур за границей арматуры")),
        ):
            if lines := [[*map(self.to_page, spot.placed(curve.points))] for curve in curves]:
                self.canvas.strokes(lines, pen)
                self.room.lines.add_box(Box.around(point for line in lines for point in line))
                self.legend[name] = partial(_stroke, pen)

    def tag(self, spot: Spot, tag: Tag | None) -> None:
        lines = [spot.id, tag.utilization + " ?" * (tag.tone == "doubt")] if tag else [spot.id]
        words = [set_words([TextRun(line)], _SIZE, _ID_WIDTH) for line in lines]
        tone = tag.tone if tag else "good"
        pad = 1.0 if tone == "good" else 3.4
        size = max(each.width for each in words) + pad, sum(each.height for each in words) + pad / 2
        around = Box.around(map(self.to_page, _extent(spot)))
        box = self.room.beside(around, self.to_page(spot.at), size)
        _frame(tone, self.canvas, box)
        top = box.top + pad / 4 + 0.4
        for each in words:
            self.canvas.write(each, (box.centre[0], top + each.height / 2), colour=WHITE if tone == "bad" else "")
            top += each.height
        if tag:
            self.canvas.link(tag.link, box, around, own=tag.own)
        if tone == "bad":
            self.legend[Text("FAILS", "прочность НЕ ОБЕСПЕЧЕНА")] = partial(_tag_sample, tone)
        elif tone == "doubt":
            name = Text("incomplete, or out of scope", "проверка неполная или метод неприменим")
            self.legend[name] = partial(_tag_sample, tone)


def _fitted(plan: Plan, fragment: Fragment, paper: Point, fill: Callable[[_Sheet], None], style: Style) -> Canvas:
    """Draw a fragment as large as the paper allows. What stands round it is known only once it is laid out."""
    scale = fragment.scale((paper[0] - _RIM, paper[1] - _RIM - _LEGEND))
    for attempt in range(4):
        sheet = _Sheet(plan, fragment, scale)
        fill(sheet)
        spare_width = paper[0] - sheet.canvas.box.width
        add_legend(sheet.canvas, sheet.legend.items(), style)
        spare_height, slack = paper[1] - sheet.canvas.box.height, 3 + 6 * attempt
        room = sheet.frame.width + spare_width - slack, sheet.frame.height + spare_height - slack
        better = fragment.scale((max(room[0], paper[0] / 3), max(room[1], paper[1] / 3)))
        if min(spare_width, spare_height) >= 0 and (attempt or better < 1.04 * scale):
            break
        scale = better
    return sheet.canvas


def draw_fragment(plan: Plan, fragment: Fragment, tags: Mapping[str, Tag], style: Style) -> Canvas:
    return _fitted(plan, fragment, _SHEET, partial(_add_joints, plan, fragment, tags), style)


def draw_key(plan: Plan, fragments: Sequence[Fragment], tags: Mapping[str, Tag], style: Style) -> Canvas:
    return _fitted(plan, Fragment(_whole(plan), ()), _KEY, partial(_add_key, plan, fragments, tags, style), style)


def _add_joints(plan: Plan, fragment: Fragment, tags: Mapping[str, Tag], sheet: _Sheet) -> None:
    for spot in plan.spots:
        if sheet.holds(spot.at):
            sheet.joint(spot)
    # Those that must be seen choose their places first.
    for spot in sorted(fragment.spots, key=lambda spot: tags[spot.id].tone == "good" if spot.id in tags else 2):
        sheet.tag(spot, tags.get(spot.id))


def _add_key(plan: Plan, fragments: Sequence[Fragment], tags: Mapping[str, Tag], style: Style, sheet: _Sheet) -> None:
    for spot in plan.spots:
        at = sheet.to_page(spot.at)
        if spot.id in tags and tags[spot.id].tone != "good":
            _spot_sample(sheet.canvas, Box.at(at, 5, 5))
            sheet.legend[Text("does not pass", "прочность не подтверждена")] = _spot_sample
        else:
            sheet.canvas.circle(at, 0.8, None, _GREY)
    for number, fragment in enumerate(fragments, 1):
        box = Box.around(sheet.to_page(spot.at) for spot in fragment.spots).grown(3.5)
        sheet.canvas.line(box.corners, Pen(0.6, "6 2.5"), True)
        words = set_words(style.runs(_FRAGMENT.format(n=number)), 10)  # in words: a ring would be an axis's bubble
        sheet.canvas.write(words, box.centre, backed=True)


def _frame(tone: str, canvas: Canvas, box: Box) -> None:
    canvas.line(box.corners, _FRAMES[tone], True, BLACK if tone == "bad" else WHITE)


def _swatch(box: Box) -> Box:
    return Box.at((box.right - 7, box.centre[1]), 14, box.height)


def _tag_sample(tone: str, canvas: Canvas, box: Box) -> None:
    _frame(tone, canvas, _swatch(box))


def _opening(canvas: Canvas, box: Box) -> None:
    paint_line(canvas, _swatch(box).corners, "opening", True, 0)


def _stroke(pen: Pen, canvas: Canvas, box: Box) -> None:
    canvas.line(midline(box), pen)


def _turned_sample(canvas: Canvas, box: Box) -> None:
    x, y = box.right - 8, box.bottom
    canvas.arrow([(x + 8 * math.cos(i * math.pi / 16), y - 8 * math.sin(i * math.pi / 16)) for i in range(12)], THIN, 4)


def _spot_sample(canvas: Canvas, box: Box) -> None:
    canvas.line(Box.at((box.right - 2.5, box.centre[1]), 5, 5).corners, None, True, BLACK)


def _cross(canvas: Canvas, box: Box) -> None:
    centre = (box.right - 3, box.centre[1])
    a, b, c, d = Box.at(centre, 3.6, 3.6).corners
    canvas.circle(centre, 2.7, THIN, WHITE)
    canvas.strokes([(a, c), (b, d)], Pen(0.6))
