"""Prints a sheet's prose: its paragraphs, headings, lists, tables and pictures."""

from base64 import b64decode, b64encode

from calcdoc.engine.prose import ProseHeading, ProseItem, ProseList, ProseParagraph, ProsePicture, ProseTable, Spans
from calcdoc.model.project_trace import SheetPicture, SheetText
from calcdoc.report.document import Cell, Document, Illustration, Listing, Paragraph, Row, Runs, Table
from calcdoc.report.drawing.picture import Picture, raster_format
from calcdoc.report.page import PT

_PIXEL = 0.75  # pt, as a screen shows it
_TALLEST = 170.0  # mm, which leaves room for a heading and the caption on the first sheet of a frame


def add_prose(doc: Document, item: ProseItem, sheet: SheetText, shift: int) -> None:
    """Add an item. `shift` is added to the level with which a heading was written."""
    match item:
        case ProseParagraph():
            doc.blocks.append(Paragraph(_runs(doc, item.spans)))
        case ProseHeading():
            doc.heading(item.level + shift, item.text)
        case ProseList():
            items, start = [_runs(doc, each) for each in item.items], item.start
            doc.blocks.append(Listing(items, start is not None, 1 if start is None else start, item.depth))
        case ProseTable():
            rows = [Row([Cell(_runs(doc, it), at in item.right) for at, it in enumerate(row)]) for row in item.rows]
            doc.blocks.append(Table(doc.table_caption(item.caption), [_runs(doc, it) for it in item.head], rows))
        case ProsePicture():
            stored = {each.name: each for each in sheet.pictures}[item.name]
            doc.blocks.append(Illustration(doc.figure_caption(item.caption), _picture(stored, doc.page.text_width)))


def _runs(doc: Document, spans: Spans) -> Runs:
    return tuple(
        run._replace(italic=run.italic or span.italic, bold=span.bold)
        for span in spans
        for run in doc.style.runs(span.text)
    )


def _picture(stored: SheetPicture, room: float) -> Picture:
    content = b64decode("".join(stored.content), validate=True)
    scale = min(_PIXEL, room / PT / stored.width, _TALLEST / PT / stored.height)
    width, height = (max(int(100 * scale * side) / 100, 0.01) for side in (stored.width, stored.height))
    source = f"data:image/{raster_format(content)};base64,{b64encode(content).decode()}"
    return Picture(f'<img alt="" style="width: {width}pt; max-width: 100%" src="{source}">', width, height, content)
