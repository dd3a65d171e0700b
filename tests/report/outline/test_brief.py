"""The brief working of every example and method: it adds up, can be followed, and speaks to the reviewer."""

import re
from decimal import Decimal
from functools import cache

import pytest
from building import project
from calculator import assert_adds_up
from examples import NAMES, calculation
from outline import html_tree

import calcdoc
from calcdoc import api
from calcdoc.model.kinds import KINDS
from calcdoc.report.document import Fold, Heading, Illustration, Line, Listing, Paragraph, Table
from calcdoc.report.formulas import plain
from calcdoc.report.formulas.tree import Fenced, Fraction, Number, Power, Root, Variable, Winner
from calcdoc.report.outline.volume import document_of
from calcdoc.report.writers import html

JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"name": "A", "F": "300 kN"}],
}
each_example = pytest.mark.parametrize("name", NAMES)
each_language = pytest.mark.parametrize("language", ["en", "ru"])


@cache
def example(name, language, units="si", working="brief", detail="full"):
    return document_of(api.as_shown(calculation(name), language, units, detail, working=working))


def brief(*members, **document):
    return document_of(api.as_shown(calcdoc.calculate(project(*members, **document)), None, None))


def words(runs):
    return "".join(f"_{run.text}" if run.script == "sub" else run.text for run in runs).replace("\u00a0", " ")


def formulas(blocks):
    lines = (block for block in blocks if isinstance(block, Line))
    return [formula for line in lines for formula in (*line.conditions, line.formula) if formula]


def texts(blocks):
    for block in blocks:
        match block:
            case Heading() | Paragraph():
                yield words(block.text)
            case Listing():
                yield from map(words, block.items)
            case Line():
                yield from map(words, (block.title, block.citation, *block.where, *block.notes))
                yield from map(plain.write, formulas([block]))
            case Table():
                yield from map(words, (block.caption, *block.head))
                yield from (words(cell.text) for row in block.rows for cell in row.cells)
            case Illustration():
                yield words(block.caption)


def chapters(doc):
    found = {}
    for block in doc.blocks:
        if isinstance(block, Heading) and block.level == 1:
            blocks = found[block.anchor] = []
        blocks.append(block)
    return found


def brief_chapters(doc):
    members = (blocks for anchor, blocks in chapters(doc).items() if anchor.startswith("member-"))
    return [blocks for blocks in members if any(isinstance(block, Line) and block.setting for block in blocks)]


def leaves(row):
    for node in row:
        match node:
            case Fraction():
                yield from leaves((*node.above, *node.below))
            case Power():
                yield from leaves((node.base, *node.exponent))
            case Root() | Fenced() | Winner():
                yield from leaves(node.body)
            case _:
                yield node


@each_example
@pytest.mark.parametrize(("language", "units"), [("en", "si"), ("ru", "mkgf"), ("en", "us")])
def test_every_line_and_every_row_of_sums_adds_up(name, language, units):
    doc = example(name, language, units)
    worked = [block for anchor, blocks in chapters(doc).items() if anchor.startswith("member-") for block in blocks]
    assert sum(assert_adds_up(line, language) for line in {plain.write(each) for each in formulas(worked)}) >= 5
    for table in (block for block in worked if isinstance(block, Table) and words(block.rows[-1].cells[0].text) == "Σ"):
        for column in list(zip(*(row.cells for row in table.rows), strict=True))[1:]:
            if column[-1].text:
                *terms, total = (Decimal(words(it.text).replace("−", "-").replace(",", ".")) for it in column)
                last = min(each.as_tuple().exponent for each in (*terms, total))
                assert abs(sum(terms) - total) <= Decimal(1).scaleb(last)


def printed_numbers(blocks):
    """Every number in words and cells, and every result of a line, without its sign or its power of ten."""
    results = [plain.write(it.formula).rpartition(" = ")[2] for it in blocks if isinstance(it, Line) and it.formula]
    said = [words(it.title) if isinstance(it, Line) else text for it in blocks for text in texts([it])]
    return {Decimal(each) for text in (*results, *said) for each in re.findall(r"\d+(?:\.\d+)?", text)}


@each_example
def test_every_number_in_a_formula_can_be_followed_to_a_line_a_cell_or_an_input(name):
    doc = example(name, "en")
    for blocks in brief_chapters(doc):
        places = printed_numbers([*blocks, *chapters(doc)["sources"]])
        zeros = " ".join(text for text in texts(blocks) if text.startswith("Equal to zero"))
        for line in (block for block in blocks if isinstance(block, Line)):
            nodes = [node for formula in formulas([line]) for node in leaves(formula.row)]
            for node in (each for each in nodes if isinstance(each, Number) and each.ref):
                value = Decimal(node.digits.partition("·")[0])
                symbols = {str(each.symbol) for each in nodes if isinstance(each, Variable) and each.ref == node.ref}
                assert (not value and any(symbol in zeros for symbol in symbols)) or any(
                    abs(value * scale - place) <= max(place / 1900, Decimal(1).scaleb(place.as_tuple().exponent) / 2)
                    for place in places
                    if bool(place) == bool(value)
                    for scale in (1, Decimal("0.001"), 1000)
                ), (node, plain.write(formulas([line])[-1]))


@each_example
@each_language
def test_no_key_method_id_or_switch_is_printed(name, language):
    ids = "|".join(re.escape(id) for kind in KINDS.values() for id in kind.methods)
    keys = r"\b(?:support|slab|concrete|section|options|loads|edges|openings|stirrups|shear_reinforcement)\.\w"
    raw = r"\b(?:true|false)\b" + (r"|\b(?:left|right|top|bottom|tip|uniform|worst|signed)\b" * (language == "ru"))
    doc = example(name, language)
    blocks = [block for each in (*brief_chapters(doc), chapters(doc)["sources"]) for block in each]
    blocks += [inner for block in blocks if isinstance(block, Fold) for inner in block.unfolded()]
    assert [text for text in texts(blocks) if re.search(rf"{keys}|{raw}|\b(?:{ids})\b", text)] == []


@each_example
def test_html_holds_every_value_of_the_trace_once_and_folds_what_print_lacks(name):
    doc = example(name, "en")
    ids = [each.get("id") for each in html_tree(html.write(doc).decode()).iter() if each.get("id")]
    assert len(ids) == len(set(ids))
    assert {anchor for sheet in doc.sheets for anchor in (*sheet.anchors.values(), *sheet.rules)} - set(ids) == set()


@each_example
def test_every_check_and_every_rule_that_decides_stays(name):
    def decisive(doc):
        lines = (block for block in doc.blocks if isinstance(block, Line))
        return [words(it.title) for it in lines if it.tone == "bad" or (it.outcome and it.formula)]

    assert decisive(example(name, "en")) == decisive(example(name, "en", working="complete"))


@pytest.mark.parametrize("name", ["interior-column", "corner-column", "tsybin2026", "eurocode2"])
@pytest.mark.parametrize("working", ["brief", "complete"])
@pytest.mark.parametrize("detail", ["summary", "full"])
def test_why_inertia_is_a_length_cubed_is_said_once(name, working, detail):
    page = html.write(example(name, "en", "si", working, detail)).decode()
    assert page[page.index("<body") :].count("A contour is a line with no width") == 1


def test_a_column_without_moments_has_no_moduli_or_axes():
    # By hand: u = 4·(400 + 180) = 2320 mm, F_b,ult = 0.9·1.05·2320·180 = 394.6 kN, and 300/394.6 = 0.760.
    (blocks,) = brief_chapters(brief(JOINT))
    lines = [plain.write(each) for each in formulas(blocks)]
    assert [line.partition(" = ")[0] for line in lines] == ["a_b", "A_b", "F_b,ult", "k"]
    assert lines[-1].endswith("= 0.760 ≤ 1")
    assert any("u = 2320 mm" in text for text in texts(blocks))
    assert sum(isinstance(block, Illustration) for block in blocks) == 1


def test_a_moment_in_one_direction_leaves_out_the_other():
    (blocks,) = brief_chapters(brief(JOINT | {"loads": [{"F": "300 kN", "Mx": "20 kN*m"}]}))
    printed = " ".join(plain.write(each) for each in formulas(blocks))
    assert "M_bx,ult" in printed
    assert "M_by" not in printed
    assert any(text.startswith("Equal to zero") and "M_y" in text for text in texts(blocks))


def test_of_many_loads_the_worst_few_are_printed_in_one_unit():
    loads = [{"name": f"L{force}", "F": f"{force} kN"} for force in range(100, 300, 10)]
    (blocks,) = brief_chapters(brief(JOINT | {"loads": [*loads, {"name": "T", "F": "30.5 tf"}]}, language="ru"))
    table = [block for block in blocks if isinstance(block, Table)][1]
    assert words(table.head[1]) == "F, кН"
    rows = [[words(cell.text) for cell in row.cells[:2]] for row in table.rows]
    assert rows == [["L270", "270"], ["L280", "280"], ["L290", "290"], ["T", "299,1"]]  # 30.5·9.80665


def test_what_members_share_is_said_once_and_what_differs_stays_with_each():
    doc = brief(JOINT, JOINT | {"concrete": {"class": "B25", "gamma_b1": 1.0}}, JOINT)
    shared = list(texts(chapters(doc)["sources"]))
    assert [text.rpartition(" = ")[2] for text in shared if text.startswith("R_bt =")] == ["0.945 MPa", "1.05 MPa"]
    assert sum("γ_b1 = 0.9" in text for text in texts(doc.blocks)) == 1
    assert "γ_b1 = 1" in texts(chapters(doc)["member-2"])


def test_a_contour_is_always_complete():
    short, whole = (example("tsybin2026", "en", working=working) for working in ("brief", "complete"))
    assert formulas(chapters(short)["member-1"]) == formulas(chapters(whole)["member-1"])
