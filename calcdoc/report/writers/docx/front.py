"""Writes what stands round the calculation: the title page or block, the contents and the signatures."""

from collections.abc import Iterator

from calcdoc.engine.text import Text
from calcdoc.report.document import Document
from calcdoc.report.writers.docx import markup
from calcdoc.report.writers.docx.body import Body
from calcdoc.report.writers.docx.markup import FIELD_END, KEEP, TAB, paragraph, run, runs
from calcdoc.report.writers.docx.package import MAIN
from calcdoc.report.writers.docx.pictures import Pictures
from calcdoc.report.writers.docx.styles import spacing

_LOGO = (50.0, 18.0)
_NAMES = 46.0  # mm, the column of the fields' names
_CENTRED = '<w:jc w:val="center"/>'


def title_block(doc: Document, pictures: Pictures) -> Iterator[str]:
    if doc.page.logo:
        yield paragraph("Normal", pictures.logo(MAIN, doc.page.logo, _LOGO), '<w:jc w:val="right"/>')
    if doc.subtitle:
        yield paragraph("Subtitle", run(doc.subtitle))
    yield paragraph("Title", run(doc.title))
    yield _fields(doc, doc.fields)
    yield paragraph("Spacer", "", markup.borders("pBdr", ["bottom"], 12, space=4))


def title_page(doc: Document, pictures: Pictures, section: str) -> Iterator[str]:
    organisation, code = (doc.page.fields.get(key, "") for key in ("organisation", "code"))
    if doc.page.logo:
        yield paragraph("Normal", pictures.logo(MAIN, doc.page.logo, _LOGO), spacing(0, 6) + _CENTRED)
    yield paragraph("Normal", run(organisation, markup.size(14)), _CENTRED)
    yield paragraph("Title", run(doc.title), spacing(150 if len(doc.title) < 200 else 30, 14) + _CENTRED)
    yield paragraph("Subtitle", run(doc.subtitle), _CENTRED)
    yield paragraph("Normal", run(code, markup.size(16)), spacing(14, 70) + _CENTRED)
    yield _fields(doc, [(name, value) for name, value in doc.fields if value not in (organisation, code)])
    yield from signatures(doc)
    yield paragraph("Spacer", "", section)


def _fields(doc: Document, fields: list[tuple[str, str]]) -> str:
    widths = [_NAMES, doc.page.text_width - _NAMES]
    rows = [
        markup.row([markup.cell(width, paragraph("Normal", run(it))) for width, it in zip(widths, pair, strict=True)])
        for pair in fields
    ]
    return markup.table("LayoutTable", widths, rows) if rows else ""


def _for_word(content: str) -> str:
    """Show runs only to Word 2013 and later: LibreOffice numbers pages only where it sees no contents field."""
    opening, closing = (
        '<mc:AlternateContent><mc:Choice Requires="w15">',
        "</mc:Choice><mc:Fallback/></mc:AlternateContent>",
    )
    return content.replace("<w:r>", f"<w:r>{opening}").replace("</w:r>", f"{closing}</w:r>")


def contents(doc: Document, body: Body) -> Iterator[str]:
    headings = doc.contents
    if not headings:
        return
    yield paragraph("TOCHeading", run(Text("Contents", "Содержание").plain(doc.style.language)))
    start = _for_word(markup.field_start(rf'TOC \o "1-{doc.contents_depth}" \h \z'))
    for place, heading in enumerate(headings, 1):
        page = markup.field(rf"PAGEREF {body.bookmark(heading.anchor)} \h")
        entry = body.link(heading.anchor, run(f"{heading.number} ") + runs(heading.text) + TAB + page)
        yield paragraph(f"TOC{min(heading.level, 2)}", start * (place == 1) + entry)
    yield paragraph("Spacer", _for_word(FIELD_END))


def signatures(doc: Document) -> Iterator[str]:
    """Yield the block of signatures. It ends with a table, so a paragraph must follow."""
    widths = [doc.page.text_width * share for share in (0.22, 0.31, 0.03, 0.25, 0.03, 0.16)]
    sign, date = (text.plain(doc.style.language) for text in (Text("signature", "подпись"), Text("date", "дата")))
    faint, ruled = '<w:color w:val="888888"/>' + markup.size(8), markup.borders("tcBorders", ["bottom"], 4)
    rows = []
    for place, (role, name) in enumerate(doc.signatures, 1):
        contents = (run(role), run(name), "", run(sign, faint), "", run(date, faint))
        layout = KEEP * (place < len(doc.signatures)) + spacing(14, 0)
        cells = [
            markup.cell(
                width, paragraph("Normal", content, layout), ruled * (column % 2) + '<w:vAlign w:val="bottom"/>'
            )
            for column, (width, content) in enumerate(zip(widths, contents, strict=True))
        ]
        rows.append(markup.row(cells))
    if rows:
        yield paragraph("Normal", "", KEEP)
        yield markup.table("LayoutTable", widths, rows)
