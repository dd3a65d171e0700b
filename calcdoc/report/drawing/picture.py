"""Draws a figure as one SVG."""

from html import escape

from msgspec import Struct

from calcdoc.engine.figures import Drawing, Figure, Plot
from calcdoc.engine.text import Text
from calcdoc.report.drawing.canvas import Canvas, number
from calcdoc.report.drawing.charts import draw_bars, draw_plot
from calcdoc.report.drawing.lettering import FONT_SIZE, one_line
from calcdoc.report.drawing.scaled import draw_to_scale
from calcdoc.report.style import Style

_MARGIN = 1.4  # holds the half of a stroke that lies outside its points


class Picture(Struct, frozen=True):
    svg: str  # or, for a raster, the HTML that holds it
    width: float  # pt
    height: float
    raster: bytes = b""  # a user's own PNG or JPEG


def raster_format(content: bytes) -> str:
    return "png" if content.startswith(b"\x89PNG") else "jpeg"


def draw(figure: Figure, style: Style) -> Picture:
    """Draw a figure as an SVG. The caption becomes the SVG's title, and is not printed in it."""
    if isinstance(figure, Drawing):
        canvas = draw_to_scale(figure, style)
    elif isinstance(figure, Plot):
        canvas = draw_plot(figure, style)
    else:
        canvas = draw_bars(figure, style)
    return picture_of(canvas, figure.caption, style)


def picture_of(canvas: Canvas, caption: Text, style: Style) -> Picture:
    box = canvas.box.grown(_MARGIN)
    shrink = min(1.0, canvas.widest / box.width)  # below 1 only where the words alone are wider than the page
    width, height = round(box.width * shrink, 2), round(box.height * shrink, 2)
    view = " ".join(map(number, (box.left, box.top, box.width, box.height)))
    title = "".join(run.text for run in style.runs(caption))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}" width="{number(width)}pt"'
        f' height="{number(height)}pt" role="img">',
        f"<title>{escape(one_line(title), quote=False)}</title>",
        f'<g font-family="Report, \'Times New Roman\', serif" font-size="{number(FONT_SIZE)}" font-weight="normal"'
        ' font-style="normal" fill="#000" stroke-linejoin="round" text-rendering="geometricPrecision">',
        *canvas.elements,
        "</g>",
        "</svg>",
    ]
    return Picture("\n".join(lines), width, height)
