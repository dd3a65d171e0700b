"""Writes a document as a PDF, set by Typst."""

import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from markupsafe import Markup

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.report import columns, fonts, templating
from calcdoc.report.document import Cell, Document, Heading, Illustration, Line, Row, Table
from calcdoc.report.drawing.picture import Picture, raster_format
from calcdoc.report.formulas import typst as mathematics
from calcdoc.report.formulas.tree import Formula
from calcdoc.report.page import FRAME, LEADING, PT
from calcdoc.report.proof import ATTACHMENT
from calcdoc.report.writers import typst_text

_SIZES = {"text": 10.5, "formula": 10.3, "table": 9.2}  # pt
_FACES: tuple[fonts.Face, ...] = ("regular", "italic", "bold", "bold_italic", "fallback", "math")
_FAMILIES = re.compile(r'font-family="Report[^"]*"')
_NO_DATE = 946684800  # 2000-01-01, so that the same input gives the same bytes
_MOST_WHOLE = 1200  # letters in a step or a row that is kept on one page
_BROKEN = Text("templates in {folder}: Typst says: {why}", "шаблоны из папки {folder}: сообщение Typst: {why}")
_LOADS = Text(
    "templates in {folder}: Typst's “{word}” is not allowed, since it can reach the network. Join files with Jinja's "
    "include, and print the word itself as {quoted}",
    "шаблоны из папки {folder}: команда Typst «{word}» запрещена, так как может обращаться к сети. Подключайте файлы "
    "через include из Jinja, а само слово печатайте как {quoted}",
)
_NO_GLYPH = Text(
    "the report's fonts have no {letters}; take that out of the project, or write HTML or DOCX",
    "в шрифтах отчёта нет знаков {letters}; уберите их из проекта или выведите отчёт в HTML или DOCX",
)


def write(doc: Document) -> bytes:
    # Typst reads nothing outside this folder.
    with TemporaryDirectory(prefix="calcdoc-") as folder:
        lay_out(doc, Path(folder))
        return compiled(doc, Path(folder))


def lay_out(doc: Document, folder: Path) -> None:
    """Fill the folder with all that Typst needs."""
    pictures: dict[str, str] = {}
    rasters: dict[bytes, str] = {}

    def picture(drawn: Picture) -> Markup:
        if content := drawn.raster:
            return Markup(f'"{rasters.setdefault(content, f"{len(rasters)}.{raster_format(content)}")}"')
        return Markup(f'"{pictures.setdefault(drawn.svg, f"{len(pictures)}.svg")}"')

    def formula(each: Formula, taken: float = 0.0) -> Markup:
        """Write a formula for a line of which other things have `taken` so many em."""
        return Markup(mathematics.write(each, doc.page.text_width / PT / _SIZES["formula"] - taken))

    filters: templating.Filters = {
        "runs": typst_text.content,
        "formula": formula,
        "picture": picture,
        "columns": lambda table: _columns(table, doc.page.text_width),
        "long": _is_long,
        "kind": lambda block: type(block).__name__,
    }
    logo = ("logo.png" if doc.page.logo.startswith(b"\x89PNG") else "logo.jpg") if doc.page.logo else ""
    source = templating.render(
        "report.typ",
        doc,
        filters,
        finalize=typst_text.printed,
        words=templating.words(doc),
        sizes=_SIZES,
        frame=FRAME,
        leading=LEADING,
        logo=logo,
        anchors=frozenset(block.anchor for block in doc.blocks if isinstance(block, Heading)),
    )
    if doc.templates and (found := typst_text.LOADING.search(source.decode("utf-8"))):
        fault = _LOADS.format(folder=str(doc.templates), word=found[0], quoted=f'{{{{ "{found[0]}" }}}}')
        raise InputError([Fault(fault)], doc.style.language)
    (folder / "report.typ").write_bytes(source + _proof(doc, source).encode("utf-8"))
    for svg, name in pictures.items():
        (folder / name).write_bytes(_FAMILIES.sub('font-family="STIXGeneral, DejaVu Sans"', svg).encode("utf-8"))
    for content, name in rasters.items():
        (folder / name).write_bytes(content)
    (folder / ATTACHMENT).write_bytes(doc.proof)
    if logo:
        (folder / logo).write_bytes(doc.page.logo)
    (folder / "fonts").mkdir()
    for face in _FACES:
        shutil.copyfile(fonts.file_of(face), folder / "fonts" / f"{face}.ttf")


class _Columns(NamedTuple):
    shares: list[float]
    scale: float  # of the type: below 1 where the longest words would not fit side by side
    one_line: list[bool]  # of each row, the head too: given its height, Typst sets a row once and not twice


def _columns(table: Table, width: float) -> _Columns:
    size, shares = columns.fitted(table, width, breaks_words=False)
    rooms = [share / 100 * width / PT / size + 0.1 for share in shares]  # the padding has this much to spare

    def one_line(row: Row) -> bool:
        cells = zip(row.cells, rooms, strict=True)
        return len(row.cells) == len(rooms) and all(columns.extent(cell, row)[1] <= room for cell, room in cells)

    head = [Row([Cell(title) for title in table.head])] if table.head else []
    return _Columns(shares, min(1.0, size / _SIZES["table"]), [one_line(row) for row in (*head, *table.rows)])


def _is_long(block: Line | Row) -> bool:
    """Return whether a step or a table's row might not fit on one page."""
    if isinstance(block, Row):
        return sum(len(run.text) for cell in block.cells for run in cell.text) > _MOST_WHOLE / 3
    texts = (block.title, *block.where, *block.notes)
    nodes = sum(len(each.row) for each in (*block.conditions, block.formula) if each)
    return sum(len(run.text) for runs in texts for run in runs) + 4 * nodes > _MOST_WHOLE


def _proof(doc: Document, source: bytes) -> str:
    """Return source that adds the trace, the program's version and the fingerprint, so no template can lose them."""
    if not doc.proof:
        return ""
    lacking = [
        f"{name}: {value}"
        for name, value in templating.proof_fields(doc)
        if typst_text.escaped(value).encode() not in source
    ]
    return (
        f"\n\n{typst_text.escaped('; '.join(lacking))}\n"
        f'#pdf.attach("{ATTACHMENT}", relationship: "source", mime-type: "application/gzip", description: "calcdoc")\n'
    )


def compiled(doc: Document, folder: Path) -> bytes:
    import typst

    own = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[str(folder / "fonts")])
    try:
        compiler = typst.Compiler(str(folder / "report.typ"), root=str(folder), font_paths=own)
        written = compiler.compile(format="pdf", pdf_standards="a-3b", pdf_tags=False, timestamp=_NO_DATE)
    except typst.TypstError as error:
        if letters := _unprintable(doc, folder, error.message):
            raise InputError([Fault(_NO_GLYPH.format(letters=letters))], doc.style.language) from None
        if doc.templates is None:
            raise
        line = re.search(r"^\s*\d+ │ (.*)", error.diagnostic, re.MULTILINE)
        why = error.message + (f" ({line[1].strip()[:120]})" if line else "")
        raise InputError([Fault(_BROKEN.format(folder=str(doc.templates), why=why))], doc.style.language) from None
    assert isinstance(written, bytes)
    return written


def _unprintable(doc: Document, folder: Path, message: str) -> str:
    """List the letters that no font has, if Typst's error is about those: PDF/A has no place for them."""
    from fontTools.ttLib import TTFont

    if "could not be displayed" not in message:
        return ""
    drawn = (block.picture.svg for block in doc.blocks if isinstance(block, Illustration))
    codes = set(map(ord, set((folder / "report.typ").read_text(encoding="utf-8")).union(*drawn)))
    for face in ("regular", "fallback", "math"):
        with TTFont(fonts.file_of(face), lazy=True) as font:
            codes -= font.getBestCmap().keys()
    return ", ".join([f"{chr(code)} (U+{code:04X})" for code in sorted(codes) if code > 0x20][:10])
