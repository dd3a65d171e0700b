"""Writes a formula as inline SVG with real text, for WeasyPrint, which does not lay out MathML."""

import math
from html import escape

from calcdoc.report.formulas import layout
from calcdoc.report.formulas.breaking import INDENT, lines
from calcdoc.report.formulas.layout import RULE, SPACE, Box, Letters, Stroke
from calcdoc.report.formulas.tree import Formula

_EM = 100  # SVG units
_MARGIN = 0.12  # above and below each line, in em


def write(formula: Formula, width_pt: float, size_pt: float = 11) -> list[str]:
    """Return an `<svg>` for each line, to be set flush left as blocks: later lines carry their own indent."""
    rows = lines(formula, width_pt / size_pt, layout.width)
    return [_svg(layout.set_row(row), INDENT if i else 0.0, width_pt, size_pt) for i, row in enumerate(rows)]


def _svg(box: Box, indent: float, width_pt: float, size_pt: float) -> str:
    margin = _MARGIN * (2 if box.up + box.down > 2 else 1)  # stacked fractions need more air
    top = max(box.up, 0.8) + margin
    across, tall = max(indent + box.width, 0.1), top + max(box.down, 0.3) + margin
    size_pt = min(size_pt, width_pt / across)  # a line that cannot break is set smaller

    def place(x: float, y: float) -> tuple[int, int]:
        return round((x + indent) * _EM), round((top - y) * _EM)

    def path(strokes: list[Stroke]) -> str:
        steps = []
        for stroke in strokes:
            points = iter(stroke.points)
            for command in stroke.commands:
                ends = [place(*next(points)) for _ in range(2 if command == "Q" else 1)]
                steps.append(command + " ".join(f"{x} {y}" for x, y in ends))
        return "".join(steps)

    elements = []
    for run in _merged(box.letters):
        x, y = place(run.x, run.y)
        face = ' font-style="italic"' if run.italic else ""
        size = "" if run.size == 1 else f' font-size="{run.size * _EM:.3g}"'
        elements.append(f'<text x="{x}" y="{y}"{face}{size}>{escape(run.text)}</text>')
    if drawn := [stroke for stroke in box.strokes if not stroke.filled]:
        pen = f'fill="none" stroke="#000" stroke-width="{RULE * _EM:g}" stroke-linejoin="round"'
        elements.append(f'<path d="{path(drawn)}" {pen}/>')
    if filled := [stroke for stroke in box.strokes if stroke.filled]:
        elements.append(f'<path d="{path(filled)}"/>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{math.floor(across * size_pt * 100) / 100:g}pt"'
        f' height="{tall * size_pt:.2f}pt" viewBox="0 0 {across * _EM:.1f} {tall * _EM:.1f}"'
        f' font-family="Report, Report Fallback" font-size="{_EM}">{"".join(elements)}</svg>'
    )


def _merged(letters: list[Letters]) -> list[Letters]:
    """Merge neighbouring letters of one face into one stretch, which makes for far fewer elements."""
    merged: list[Letters] = []
    for run in letters:
        if merged:
            last = merged[-1]
            gap = run.x - last.x - last.width
            between = "" if abs(gap) < 1e-6 else " " if abs(gap - SPACE * run.size) < 1e-6 else None
            if (
                between is not None
                and (last.size, last.italic) == (run.size, run.italic)
                and abs(last.y - run.y) < 1e-6
            ):
                merged[-1] = last._replace(text=last.text + between + run.text, width=last.width + gap + run.width)
                continue
        merged.append(run)
    return merged
