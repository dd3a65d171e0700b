"""Draws plots and bar charts."""

import math
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from calcdoc.engine.figures import Bars, Plot, Point
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.units import label, size
from calcdoc.report.drawing.canvas import Canvas, Pen
from calcdoc.report.drawing.legend import Sample, add_legend, midline
from calcdoc.report.drawing.lettering import Words, set_words
from calcdoc.report.drawing.looks import in_series, paint_marker
from calcdoc.report.drawing.plane import MM, Box
from calcdoc.report.style import Style, word_runs

_FIELD = Box(0, 0, 128 * MM, 68 * MM)
_FRAME, _GRID, _CURVE, _GUIDE = Pen(0.6), Pen(0.3, colour="#ccc"), Pen(1.2), Pen(0.6, colour="#555")
_TICK = 3.0
_BAR_LENGTH, _BAR_HEIGHT, _NAME_WIDTH = 78 * MM, 10.0, 60 * MM


class Ruler(NamedTuple):
    """One axis of a plot."""

    ticks: list[Decimal]  # in the unit shown
    unit: str

    def share(self, shown: float) -> float:
        return (shown - float(self.ticks[0])) / float(self.ticks[-1] - self.ticks[0])


def round_ticks(values: Sequence[float], most: int) -> list[Decimal]:
    """Return multiples of 1, 2 or 5 times a power of ten that span the values, and zero too if it is near them."""
    low, high = min(values, default=0.0), max(values, default=0.0)
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        low, high = sorted((0.0, high * 1.2 or 1.0))
    if 0 < low < high / 4:
        low = 0.0
    if low / 4 < high < 0:
        high = 0.0
    power = math.floor(math.log10((high - low) / most))
    steps = (Decimal(digit).scaleb(power).normalize() for digit in (1, 2, 5, 10, 20))
    step = next(step for step in steps if (high - low) / float(step) <= most + 1e-6)
    first, last = math.floor(low / float(step) + 1e-6), math.ceil(high / float(step) - 1e-6)
    return [i * step if i else Decimal(0) for i in range(first, last + 1)]


def _ruler(values: Sequence[float], unit: str, most: int, style: Style) -> Ruler:
    shown = style.unit(unit)
    return Ruler(round_ticks([value / size(shown) for value in values], most), shown)


def _title(title: Text, ruler: Ruler, within: float, style: Style) -> Words:
    unit = word_runs(f", {label(ruler.unit, style.language)}") if ruler.unit else ()
    return set_words(style.runs(title) + unit, within=within)


def draw_plot(plot: Plot, style: Style) -> Canvas:
    points = [point for series in plot.series for point in series.points]
    across = _ruler([x for x, _ in points], plot.x_unit, 8, style)
    up = _ruler([y for _, y in points], plot.y_unit, 7, style)
    canvas = Canvas()
    _draw_field(canvas, across, up, style)
    ticked = canvas.box
    words = _title(plot.x_title, across, _FIELD.width, style)
    canvas.write(words, (_FIELD.centre[0], ticked.bottom + 3 + words.height / 2))
    words = _title(plot.y_title, up, _FIELD.height, style)
    canvas.write(words, (ticked.left - 5 - words.height / 2, _FIELD.centre[1]), turned=True)

    entries: list[tuple[Text, Sample]] = []
    drawn: Counter[str] = Counter()
    for series in (series for series in plot.series if series.points):
        kind = series.style if len(set(series.points)) > 1 else "dots"  # a line of one point would not show
        shares = [(across.share(x / size(across.unit)), up.share(y / size(up.unit))) for x, y in series.points]
        _draw_series(canvas, [(x * _FIELD.width, (1 - y) * _FIELD.height) for x, y in shares], kind, drawn[kind])
        entries.append((series.name, partial(_series_sample, kind, drawn[kind])))
        drawn[kind] += 1
    add_legend(canvas, entries, style)
    return canvas


def _draw_field(canvas: Canvas, across: Ruler, up: Ruler, style: Style) -> None:
    xs = {tick: across.share(float(tick)) * _FIELD.width for tick in across.ticks}
    ys = {tick: (1 - up.share(float(tick))) * _FIELD.height for tick in up.ticks}
    grid = [(tick, [(x, 0.0), (x, _FIELD.bottom)]) for tick, x in xs.items()]
    grid += [(tick, [(0.0, y), (_FIELD.right, y)]) for tick, y in ys.items()]
    canvas.strokes((line for tick, line in grid if tick), _GRID)
    canvas.strokes((line for tick, line in grid if not tick), _FRAME)
    canvas.line(_FIELD.corners, _FRAME, closed=True)
    canvas.strokes(([(x, _FIELD.bottom), (x, _FIELD.bottom + _TICK)] for x in xs.values()), _FRAME)
    canvas.strokes(([(0, y), (-_TICK, y)] for y in ys.values()), _FRAME)
    numbers = [(x, set_words(word_runs(style.number(tick)))) for tick, x in xs.items()]
    stride = math.ceil((max(words.width for _, words in numbers) + 4) * (len(xs) - 1) / _FIELD.width)
    for x, words in numbers[::stride]:
        canvas.write(words, (x, _FIELD.bottom + _TICK + 2 + words.height / 2))
    for tick, y in ys.items():
        words = set_words(word_runs(style.number(tick)))
        canvas.write(words, (-_TICK - 2 - words.width / 2, y + 0.5))


def _draw_series(canvas: Canvas, points: Sequence[Point], kind: str, index: int) -> None:
    if kind == "dots":
        for point in points:
            paint_marker(canvas, point, index)
    else:
        canvas.line(points, in_series(_GUIDE if kind == "guide" else _CURVE, index + 1))


def _series_sample(kind: str, index: int, canvas: Canvas, box: Box) -> None:
    _draw_series(canvas, [(box.right - 6, box.centre[1])] if kind == "dots" else midline(box), kind, index)


def draw_bars(chart: Bars, style: Style) -> Canvas:
    values = [0.0, *(amount.value for _, amount in chart.bars), *([chart.limit.value] if chart.limit else [])]
    scale = _BAR_LENGTH / (max(values) - min(values) or 1)
    names = [set_words(style.runs(name), within=_NAME_WIDTH) for name, _ in chart.bars]
    rows, bottom = [], 0.0
    for name in names:
        height = max(name.height, _BAR_HEIGHT) + 6
        rows.append(bottom + height / 2)
        bottom += height

    canvas = Canvas()
    for y, name, (_, amount) in zip(rows, names, chart.bars, strict=True):
        canvas.write(name, (min(values) * scale - 5 - name.width / 2, y + 0.5))
        bar = Box.around([(0, y - _BAR_HEIGHT / 2), (amount.value * scale, y + _BAR_HEIGHT / 2)])
        canvas.line(bar.corners, Pen(0.5), True, "#ccc")
    canvas.line([(0, 0), (0, bottom)], _FRAME)
    limit = chart.limit.value * scale if chart.limit else math.inf
    if chart.limit:
        canvas.line([(limit, -2), (limit, bottom + 2)], Pen(1.0, "5 2"))
        words = _value(chart.limit, style)
        canvas.write(words, (limit, -3 - words.height / 2))
    for y, (_, amount) in zip(rows, chart.bars, strict=True):
        words = _value(amount, style)
        left = max(amount.value * scale, 0) + 3
        if left - 3 <= limit <= left + words.width + 2:  # step over the limit line
            left = limit + 3
        canvas.write(words, (left + words.width / 2, y + 0.5))
    return canvas


def _value(amount: Amount, style: Style) -> Words:
    return set_words(word_runs(style.amount(amount) if amount.unit else style.ratio(amount.value)))
