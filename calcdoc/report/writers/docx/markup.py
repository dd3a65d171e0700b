"""The small pieces of WordprocessingML that every part uses. Lengths come in mm."""

import re
from collections.abc import Sequence
from html import escape

from calcdoc.report.document import Runs
from calcdoc.report.formulas import omml

SCHEMAS = "http://schemas.openxmlformats.org"
WORD = f"{SCHEMAS}/wordprocessingml/2006/main"
RELATIONS = f"{SCHEMAS}/officeDocument/2006/relationships"
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
TAB = "<w:r><w:tab/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
KEEP = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"

_NAMESPACES = {
    "w": WORD,
    "r": RELATIONS,
    "m": omml.NAMESPACE,
    "wp": f"{SCHEMAS}/drawingml/2006/wordprocessingDrawing",
    "a": f"{SCHEMAS}/drawingml/2006/main",
    "pic": f"{SCHEMAS}/drawingml/2006/picture",
    "mc": f"{SCHEMAS}/markup-compatibility/2006",
    "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
}
_BLANKS = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")  # line ends, and what XML cannot hold
_SCRIPTS = {"": "", "sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}


def twips(mm: float) -> int:
    return round(mm * 1440 / 25.4)


def emu(mm: float) -> int:
    return round(mm * 36000)


def escaped(text: str) -> str:
    return escape(_BLANKS.sub(" ", text))


def part(root: str, content: str) -> str:
    namespaces = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in _NAMESPACES.items())
    return f'{DECLARATION}<w:{root} {namespaces} mc:Ignorable="w15">{content}</w:{root}>'


def size(pt: float) -> str:
    return f'<w:sz w:val="{round(2 * pt)}"/>'


def _properties(properties: str) -> str:
    return f"<w:rPr>{properties}</w:rPr>" if properties else ""


def run(text: str, properties: str = "") -> str:
    return f'<w:r>{_properties(properties)}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>' if text else ""


def runs(text: Runs, style: str = "", pt: float = 0.0) -> str:
    named, sized = f'<w:rStyle w:val="{style}"/>' if style else "", size(pt) if pt else ""
    return "".join(
        run(each.text, named + "<w:b/>" * each.bold + "<w:i/>" * each.italic + sized + _SCRIPTS[each.script])
        for each in text
    )


def paragraph(style: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field_start(instruction: str, properties: str = "") -> str:
    pieces = (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    )
    return "".join(f"<w:r>{_properties(properties)}{piece}</w:r>" for piece in pieces)


def field(instruction: str, shown: str = "", properties: str = "") -> str:
    return field_start(instruction, properties) + run(shown, properties) + FIELD_END


def borders(tag: str, sides: Sequence[str], eighths: int, colour: str = "000000", space: int = 0) -> str:
    line = f'w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour}"'
    return f"<w:{tag}>{''.join(f'<w:{side} {line}/>' for side in sides)}</w:{tag}>"


def cell(width: float, content: str, properties: str = "", span: int = 1) -> str:
    spanned = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    return f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{spanned}{properties}</w:tcPr>{content}</w:tc>'


def row(cells: Sequence[str], properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths: Sequence[float], rows: Sequence[str], indent: float = 0.0) -> str:
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
