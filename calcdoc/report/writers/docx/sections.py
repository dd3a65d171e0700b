"""Sets up Word's page: its size and margins, with the running header or the GOST frame in the header and footer."""

from itertools import pairwise

from calcdoc.engine.text import Text
from calcdoc.report import fonts
from calcdoc.report.page import FRAME, LEADING, PT, Box, Page, StampCell
from calcdoc.report.writers.docx import markup
from calcdoc.report.writers.docx.markup import field, paragraph, run, twips
from calcdoc.report.writers.docx.package import Package
from calcdoc.report.writers.docx.pictures import Pictures
from calcdoc.report.writers.docx.styles import STAMP_PADDING, STAND_IN, exactly

_EDGE = 9.0  # from the paper's edge to a running header or footer
_LOGO = (28.0, 9.0)
_COUNTERS = {"sheet": "PAGE", "sheets": "NUMPAGES"}
_END = paragraph("Spacer")  # a part may not end with a table
_MIDDLE = '<w:vAlign w:val="center"/>'


def title_section(page: Page, package: Package, pictures: Pictures) -> str:
    """Return the section properties of a GOST volume's title page."""
    header = _reference(package, "header", "default", 3, _framed(pictures))
    return _section(page, header + _reference(package, "footer", "default", 3, _END), _numbered(page))


def main_section(page: Page, package: Package, pictures: Pictures) -> str:
    if page.gost:
        headers = _outside_frame(page) + _framed(pictures), _outside_frame(page) + _framed(pictures)
        footers = _stamp(page, first=True), _stamp(page, first=False)
    else:
        headers = _END, _running_header(page, pictures, "word/header2.xml")
        footers = _counter(page), _counter(page)
    references = [
        _reference(package, kind, pages, number, content)
        for kind, contents in (("header", headers), ("footer", footers))
        for number, (pages, content) in enumerate(zip(("first", "default"), contents, strict=True), 1)
    ]
    return _section(page, "".join(references), ("" if page.gost else _numbered(page)) + "<w:titlePg/>")


def _numbered(page: Page) -> str:
    return f'<w:pgNumType w:start="{page.first_sheet}"/>' if page.first_sheet != 1 else ""


def _reference(package: Package, kind: str, pages: str, number: int, content: str) -> str:
    id = package.add_to_main(
        f"word/{kind}{number}.xml", kind, markup.part("hdr" if kind == "header" else "ftr", content)
    )
    return f'<w:{kind}Reference w:type="{pages}" r:id="{id}"/>'


def _section(page: Page, references: str, more: str) -> str:
    width, height = page.size
    foot = height - FRAME.y - FRAME.height - PT if page.gost else _EDGE
    distances = {**page.margins()._asdict(), "header": _EDGE, "footer": foot, "gutter": 0.0}
    margins = " ".join(f'w:{side}="{twips(distance)}"' for side, distance in distances.items())
    paper = f'<w:pgSz w:w="{twips(width)}" w:h="{twips(height)}"/>'
    return f"<w:sectPr>{references}{paper}<w:pgMar {margins}/>{more}</w:sectPr>"


def _framed(pictures: Pictures) -> str:
    return paragraph("Spacer", pictures.frame(FRAME))


def _outside_frame(page: Page) -> str:
    """Write the cells in the left margin, and the paper's size. LibreOffice would misplace text boxes on sheet 2."""
    cells, note = sorted(page.archive_cells(), key=lambda cell: (cell.box.y, cell.box.x)), page.format_note()
    rows = []
    for pair in zip(cells[::2], cells[1::2], strict=True):
        looks = '<w:textDirection w:val="btLr"/>' + _MIDDLE
        height = f'<w:trHeight w:val="{twips(pair[0].box.height)}" w:hRule="exact"/>'
        rows.append(markup.row([markup.cell(each.box.width, _stamp_text(each), looks) for each in pair], height))
    size = markup.cell(note.box.width, _stamp_text(note), _MIDDLE)
    tables = (
        (markup.table("StampTable", [each.box.width for each in cells[:2]], rows), cells[0].box),
        (markup.table("LayoutTable", [note.box.width], [markup.row([size])]), note.box._replace(y=note.box.y + 0.5)),
    )
    return "".join(_floating(table, box) + _END for table, box in tables)


def _floating(table: str, box: Box) -> str:
    place = f'w:vertAnchor="page" w:horzAnchor="page" w:tblpX="{twips(box.x)}" w:tblpY="{twips(box.y)}"'
    return table.replace("<w:tblW ", f"<w:tblpPr {place}/><w:tblW ", 1)


def _running_header(page: Page, pictures: Pictures, name: str) -> str:
    contents = ["".join(paragraph("Header", run(line)) for line in page.running_header())]
    widths = [page.text_width]
    if page.logo:
        contents.append(paragraph("Header", pictures.logo(name, page.logo, _LOGO), '<w:jc w:val="right"/>'))
        widths = [page.text_width - _LOGO[0], _LOGO[0]]
    looks = markup.borders("tcBorders", ["bottom"], 4, "777777") + _MIDDLE
    cells = [markup.cell(width, content, looks) for width, content in zip(widths, contents, strict=True)]
    return markup.table("LayoutTable", widths, [markup.row(cells)]) + _END


def _counter(page: Page) -> str:
    before, between = (text.plain(page.language) for text in (Text("Page ", "Лист "), Text(" of ", " из ")))
    total = run(between) + field("NUMPAGES", "1") if page.first_sheet == 1 else ""
    return paragraph("Footer", run(before) + field("PAGE", "1") + total)


def _stamp(page: Page, *, first: bool) -> str:
    """Write the title block as a table on the grid of its cells' edges. The footer's height keeps the text clear."""
    cells = sorted(page.stamp(first=first), key=lambda cell: cell.box.x)
    xs = sorted({x for cell in cells for x in (cell.box.x, cell.box.x + cell.box.width)})
    ys = sorted({y for cell in cells for y in (cell.box.y, cell.box.y + cell.box.height)})
    rows = []
    for top, bottom in pairwise(ys):
        crossed = []
        for cell in cells:
            x, y, width, height = cell.box
            if y <= top < y + height:
                merged = '<w:vMerge w:val="restart"/>' if y == top else "<w:vMerge/>"
                looks = (merged if height > bottom - top else "") + _MIDDLE
                content = _stamp_text(cell) if y == top else _END
                crossed.append(markup.cell(width, content, looks, xs.index(x + width) - xs.index(x)))
        rows.append(markup.row(crossed, f'<w:trHeight w:val="{twips(bottom - top)}" w:hRule="exact"/>'))
    margins = page.margins(first=first)
    clearance = paragraph("Spacer", "", exactly(ys[0] - (page.size[1] - margins.bottom)))
    widths = [right - left for left, right in pairwise(xs)]
    return clearance + markup.table("StampTable", widths, rows, xs[0] - margins.left) + _END


def _stamp_text(cell: StampCell) -> str:
    # Word may set another font than the one that was measured, so a line that fills its cell is narrowed.
    room = (cell.box.height if cell.turned else cell.box.width) - 2 * STAMP_PADDING
    widest = max(map(fonts.width, cell.lines), default=0.0) * cell.size * PT * STAND_IN
    letters = (f'<w:w w:val="{int(100 * room / widest)}"/>' if widest > room else "") + markup.size(cell.size)
    if cell.counter:
        content = field(_COUNTERS[cell.counter], "1", letters)
    else:
        content = f"<w:r><w:rPr>{letters}</w:rPr><w:br/></w:r>".join(run(line, letters) for line in cell.lines)
    return paragraph("Stamp", content, exactly(cell.size * PT * LEADING) + '<w:jc w:val="center"/>' * cell.centred)
