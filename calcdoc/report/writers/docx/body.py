"""Writes the document's blocks as Word's paragraphs and tables."""

from collections.abc import Iterator
from functools import lru_cache

from calcdoc.engine.text import Text
from calcdoc.report import columns, document
from calcdoc.report.document import Block, Document
from calcdoc.report.formulas import omml
from calcdoc.report.formulas.tree import Formula, is_tall
from calcdoc.report.page import Page
from calcdoc.report.style import TextRun
from calcdoc.report.writers.docx import markup, styles
from calcdoc.report.writers.docx.markup import KEEP, NEW_PAGE, TAB, paragraph, run, runs
from calcdoc.report.writers.docx.pictures import Pictures

_NUMBER = 16.0  # mm kept for a formula's number, or for the word before a condition
_WIDER = 1.03  # Times New Roman, than the face that is measured
_SHORT = 12  # rows; a shorter table stays on one page
_CAPTION = 25.0  # mm kept under the tallest drawing
_WHERE = Text("where", "где")
_SHADED = '<w:shd w:val="clear" w:color="auto" w:fill="EEEEEE"/>'
_MIDDLE = '<w:vAlign w:val="center"/>'


def formula_width(page: Page) -> float:
    """Return the width that a formula may take on the page, in em."""
    return round((page.text_width - styles.FORMULA_INDENT - _NUMBER) / styles.EM, 2)


@lru_cache(maxsize=4096)
def _equations(formula: Formula, width: float) -> list[tuple[str, bool]]:
    return [(omml.write(row), is_tall(row)) for row in omml.broken(formula, width)]


def _displayed(equation: str) -> str:
    return f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>{equation}</m:oMathPara>'


class Body:
    def __init__(self, doc: Document, pictures: Pictures) -> None:
        self._doc, self._pictures = doc, pictures
        self.lists: list[document.Listing] = []
        tables = (block for block in doc.blocks if isinstance(block, document.Table))
        links = [cell.link for table in tables for row in table.rows for cell in row.cells if cell.link]
        targets = dict.fromkeys([*(heading.anchor for heading in doc.contents), *links])
        self._bookmarks = {anchor: id for id, anchor in enumerate(targets, 1)}
        self._unplaced = set(targets)

    def bookmark(self, anchor: str) -> str:
        """Return an anchor's bookmark name. Word takes no hyphen in a name, and hides one that starts with "_"."""
        return f"_Ref{900_000_000 + self._bookmarks[anchor]}"

    def link(self, anchor: str, content: str) -> str:
        return f'<w:hyperlink w:anchor="{self.bookmark(anchor)}" w:history="1">{content}</w:hyperlink>'

    def _target(self, anchor: str, content: str) -> str:
        if anchor not in self._unplaced:
            return content
        self._unplaced.remove(anchor)
        id = f'w:id="{self._bookmarks[anchor]}"'
        return f'<w:bookmarkStart {id} w:name="{self.bookmark(anchor)}"/>{content}<w:bookmarkEnd {id}/>'

    def blocks(self) -> Iterator[str]:
        for place, block in enumerate(self._doc.blocks, 1):
            yield from self._block(block, last=place == len(self._doc.blocks))

    def _block(self, block: Block, *, last: bool) -> Iterator[str]:
        match block:
            case document.Heading(level, number, text, anchor):
                content = self._target(anchor, run(f"{number} ") + runs(text))
                begins = level == 1 and anchor.startswith("member-")
                yield paragraph(f"Heading{min(level, styles.HEADING_LEVELS)}", content, NEW_PAGE * begins)
            case document.Paragraph(text, tone):  # signatures do not stand on a page of their own
                yield paragraph("Verdict" if tone else "BodyText", _toned(text, tone), KEEP * last)
            case document.Listing(items):
                self.lists.append(block)
                mark = f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{len(self.lists)}"/></w:numPr>'
                yield from (paragraph("ListParagraph", runs(item), mark) for item in items)
            case document.Line():
                yield from self._line(block)
            case document.Table():
                yield from self._table(block)
            case document.Illustration(caption, picture):
                page = self._doc.page
                room = page.text_width, page.size[1] - page.margins().top - page.margins().bottom - _CAPTION
                yield paragraph("Figure", self._pictures.drawing(picture, "".join(it.text for it in caption), room))
                yield paragraph("Caption", runs(caption), styles.spacing(2, 8) + '<w:jc w:val="center"/>')

    def _line(self, line: document.Line) -> Iterator[str]:
        """Yield the paragraphs of a step or a rule, which all stay on one page."""
        citation = runs([TextRun(" ["), *line.citation, TextRun("]")], "Clause") if line.citation else ""
        parts = [("Step", self._target(line.anchor, runs(line.title)) + citation, "")]
        for condition in line.conditions:
            parts += self._formula(condition, line.lead, "")
        if line.formula:
            parts += self._formula(line.formula, "", line.number)
        for place, meaning in enumerate(line.where, 1):
            lead = run(_WHERE.plain(self._doc.style.language)) if place == 1 else ""
            parts.append(("Where", lead + TAB + runs(meaning) + run("." if place == len(line.where) else ";"), ""))
        parts += [("Remark", runs(note), "") for note in line.notes]
        if line.outcome:
            parts.append(("Verdict", _toned(line.outcome, line.tone), ""))
        for place, (style, content, number) in enumerate(parts, 1):
            keep = KEEP * (place < len(parts))
            written = paragraph(style, content, keep)
            yield self._beside(written, paragraph("FormulaNumber", run(number), keep)) if number else written

    def _formula(self, formula: Formula, lead: str, number: str) -> Iterator[tuple[str, str, str]]:
        """Yield each line's style, content and any number that needs a cell: Word shrinks fractions amid text."""
        equations = _equations(formula, formula_width(self._doc.page))
        for place, (equation, tall) in enumerate(equations, 1):
            style = "Formula" if place == 1 else "FormulaContinued"
            label = number if place == len(equations) else ""
            if lead and place == 1:
                yield style, run(f"{lead} ") + equation, ""
            elif label and not tall:
                yield style, equation + TAB + run(label), ""
            else:
                yield style, _displayed(equation), label

    def _beside(self, equation: str, number: str) -> str:
        widths = [self._doc.page.text_width - _NUMBER, _NUMBER]
        cells = [markup.cell(widths[0], equation, _MIDDLE), markup.cell(widths[1], number, _MIDDLE)]
        return markup.table("LayoutTable", widths, [markup.row(cells)])

    def _table(self, table: document.Table) -> Iterator[str]:
        room = self._doc.page.text_width
        size, shares = columns.fitted(table, room / _WIDER)
        if (roomy := columns.fitted(table, room / styles.STAND_IN)).size >= 7:  # pt, so that no word had to break
            shares = roomy.shares  # with which a number keeps its unit in a wider font too
        widths, size = [room * share / 100 for share in shares], min(int(2 * size) / 2, styles.TABLE_SIZE)
        pt = size if size != styles.TABLE_SIZE else 0.0
        head = [
            markup.cell(width, paragraph("TableHead", runs(title, pt=pt)), _SHADED + _MIDDLE)
            for width, title in zip(widths, table.head, strict=False)
        ]
        rows = [markup.row(head, "<w:tblHeader/>")] if head else []
        for place, row in enumerate(table.rows, 1):
            cells, column, keep = [], 0, KEEP * (place < len(table.rows) < _SHORT)
            for cell in row.cells:
                content = runs(cell.text, cell.tone.title() or "Marked" * row.marked, pt)
                content = self.link(cell.link, content) if cell.link else content
                content = self._target(row.anchor, self._target(cell.anchor, content))
                written = paragraph("TableNumber" if cell.numeric else "TableText", content, keep)
                width = sum(widths[column : column + cell.span])
                cells.append(markup.cell(width, written, _SHADED * row.marked, cell.span))
                column += cell.span
            rows.append(markup.row(cells))
        yield paragraph("Caption", self._target(table.anchor, runs(table.caption)), KEEP)
        yield markup.table("RuledTable", widths, rows)
        yield paragraph("Spacer", "", styles.exactly(1.5))


def _toned(text: document.Runs, tone: document.Tone) -> str:
    return runs(text, f"{tone.title()}Verdict" if tone else "")
