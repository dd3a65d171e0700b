"""The named styles, lists and settings. A look is stated here alone, so that an office can restyle the report."""

from collections.abc import Iterator

from calcdoc.report.document import Listing
from calcdoc.report.formulas.breaking import INDENT
from calcdoc.report.page import PT, Page
from calcdoc.report.writers.docx.markup import KEEP, borders, part, size, twips

FONT = "Times New Roman"
STAND_IN = 1.33  # times as wide is DejaVu Serif, which stands in where that font is missing
TEXT_SIZE, TABLE_SIZE = 11.0, 9.0  # pt
EM = TEXT_SIZE * PT
FORMULA_INDENT = 1.4 * EM
CELL_PADDING = 1.2  # mm
STAMP_PADDING = 0.3
HEADING_LEVELS = 6
LOCALES = {"en": "en-GB", "ru": "ru-RU"}
TONES = {"good": "1C6B35", "bad": "B3151B", "doubt": "7A4A00"}

_BOLD, _GREY = "<w:b/>", '<w:color w:val="444444"/>'
_WHOLE = "<w:keepLines/>"
_CENTRED = '<w:jc w:val="center"/>'
_ALL_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")


def spacing(before: float, after: float) -> str:
    """Return the markup for the space before and after a paragraph, given in pt."""
    return f'<w:spacing w:before="{round(20 * before)}" w:after="{round(20 * after)}"/>'


def exactly(height: float) -> str:
    """Return the markup for lines of exactly this height, in mm."""
    return f'<w:spacing w:before="0" w:after="0" w:line="{twips(height)}" w:lineRule="exact"/>'


def _indent(left: float, hanging: float = 0.0) -> str:
    return f'<w:ind w:left="{twips(left)}" w:hanging="{twips(hanging)}"/>'


def _style(kind: str, name: str, content: str, *, own: bool = True, then: str = "") -> str:
    """Write a style's definition. Word knows its built-in styles by their English names, in any language."""
    id = name.title().replace(" ", "").replace("Toc", "TOC")
    base = {"paragraph": '<w:basedOn w:val="Normal"/>', "table": '<w:basedOn w:val="TableNormal"/>'}.get(kind, "")
    custom, following = ' w:customStyle="1"' * own, f'<w:next w:val="{then}"/>' if then else ""
    return (
        f'<w:style w:type="{kind}"{custom} w:styleId="{id}"><w:name w:val="{name}"/>{base}{following}<w:qFormat/>'
        f"{content}</w:style>"
    )


def _looks(layout: str, letters: str = "") -> str:
    return f"<w:pPr>{layout}</w:pPr><w:rPr>{letters}</w:rPr>"


def _paragraph_styles(page: Page) -> Iterator[str]:
    right = f'<w:tabs><w:tab w:val="right" w:pos="{twips(page.text_width)}"/></w:tabs>'
    dotted = right.replace("w:pos", 'w:leader="dot" w:pos')
    lead = (1.9 if page.language == "ru" else 2.9) * EM
    for level in range(1, HEADING_LEVELS + 1):
        layout = f'{KEEP}{_WHOLE}{spacing(14 if level == 1 else 10, 4)}<w:outlineLvl w:val="{level - 1}"/>'
        letters = _BOLD + size({1: 15, 2: 12.5}.get(level, TEXT_SIZE))
        yield _style("paragraph", f"heading {level}", _looks(layout, letters), own=False, then="BodyText")
    built_in = {
        "Title": _looks(spacing(2, 10), _BOLD + size(20)),
        "Subtitle": _looks(spacing(0, 0), _GREY + size(13)),
        "Body Text": _looks(spacing(4, 4)),
        "List Paragraph": _looks(spacing(1, 1)),
        "caption": _looks(_WHOLE + spacing(7, 3), size(10.5)),
        "TOC Heading": _looks(KEEP + spacing(10, 4), _BOLD + size(12.5)),
        "toc 1": _looks(dotted + spacing(2, 0)),
        "toc 2": _looks(dotted + _indent(1.3 * EM)),
        "header": _looks(right, _GREY + size(8.5)),
        "footer": _looks('<w:jc w:val="right"/>', _GREY + size(8.5)),
    }
    own = {
        "Step": _looks(_WHOLE + spacing(6, 1)),
        "Formula": _looks(_WHOLE + right + spacing(2, 2) + _indent(FORMULA_INDENT)),
        "Formula Continued": _looks(_WHOLE + right + spacing(2, 2) + _indent(FORMULA_INDENT + INDENT * EM)),
        "Formula Number": _looks('<w:jc w:val="right"/>'),
        "Where": _looks(_WHOLE + _indent(FORMULA_INDENT + lead, lead), size(10)),
        "Remark": _looks(_WHOLE + _indent(FORMULA_INDENT), _GREY + size(10)),
        "Verdict": _looks(_WHOLE + spacing(3, 4), _BOLD),
        "Figure": _looks(KEEP + spacing(8, 0) + _CENTRED),
        "Table Text": _looks(spacing(1, 1), size(TABLE_SIZE)),
        "Table Number": _looks(spacing(1, 1) + '<w:jc w:val="right"/>', size(TABLE_SIZE)),
        "Table Head": _looks(KEEP + spacing(1, 1) + _CENTRED, size(TABLE_SIZE)),
        "Stamp": _looks("", "<w:noProof/>" + size(8)),
        "Spacer": _looks(exactly(PT), size(1)),
    }
    yield from (_style("paragraph", name, looks, own=False) for name, looks in built_in.items())
    yield from (_style("paragraph", name, looks) for name, looks in own.items())


def _table_looks(lines: str, padding: float) -> str:
    sides = "".join(f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right"))
    return f"<w:tblPr>{lines}<w:tblCellMar>{sides}</w:tblCellMar></w:tblPr>"


def styles(page: Page) -> str:
    faces = " ".join(f'w:{script}="{FONT}"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
    letters = f'<w:rFonts {faces}/>{size(TEXT_SIZE)}<w:lang w:val="{LOCALES[page.language]}"/>'
    marks = {tone.title(): f'<w:color w:val="{colour}"/>' for tone, colour in TONES.items()}
    marks |= {"Bad": _BOLD + marks["Bad"], "Marked": _BOLD, "Clause": _GREY + size(TABLE_SIZE)}
    marks |= {f"{tone.title()} Verdict": f'<w:color w:val="{colour}"/>' for tone, colour in TONES.items()}
    content = (
        f"<w:docDefaults><w:rPrDefault><w:rPr>{letters}</w:rPr></w:rPrDefault>"
        f"<w:pPrDefault><w:pPr><w:widowControl/>{spacing(0, 0)}</w:pPr></w:pPrDefault></w:docDefaults>",
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>',
        '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/>'
        f"{_table_looks('', 1.9)}</w:style>",
        *_paragraph_styles(page),
        *(_style("character", name, f"<w:rPr>{looks}</w:rPr>") for name, looks in marks.items()),
        _style("table", "Ruled Table", _table_looks(borders("tblBorders", _ALL_SIDES, 4, "777777"), CELL_PADDING)),
        _style("table", "Stamp Table", _table_looks(borders("tblBorders", _ALL_SIDES, 6), STAMP_PADDING)),
        _style("table", "Layout Table", _table_looks("", 0)),
    )
    return part("styles", "".join(content))


def numbering(lists: list[Listing]) -> str:
    """Write the numbering part, with a definition for each list in turn, so that each counts from 1."""
    definitions, uses = [], []
    for id, each in enumerate(lists, 1):
        form, mark = ("decimal", "%1.") if each.numbered else ("bullet", "–")
        definitions.append(
            f'<w:abstractNum w:abstractNumId="{id}"><w:multiLevelType w:val="singleLevel"/><w:lvl w:ilvl="0">'
            f'<w:start w:val="{each.start}"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{mark}"/>'
            '<w:lvlJc w:val="left"/>'
            f"<w:pPr>{_indent(9 + 6.5 * each.depth, 6.5)}</w:pPr></w:lvl></w:abstractNum>"
        )
        uses.append(f'<w:num w:numId="{id}"><w:abstractNumId w:val="{id}"/></w:num>')
    return part("numbering", "".join(definitions + uses))


def settings() -> str:
    """Write the settings, which ask Word to fill in the contents' page numbers: only it knows where pages break."""
    return part(
        "settings",
        '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
        '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:lMargin m:val="0"/><m:rMargin m:val="0"/>'
        '<m:defJc m:val="left"/></m:mathPr>',
    )
