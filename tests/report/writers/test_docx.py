"""The Word report: its structure, what `verify` makes of it, and its pages as LibreOffice sets them."""

import io
import os
import posixpath
import re
import subprocess
import tomllib
import zipfile
from functools import cache
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import docx
import pdfplumber
import pytest
from building import project, trace
from click.testing import CliRunner
from PIL import Image

from calcdoc.audit import word_file
from calcdoc.cli.commands import commands
from calcdoc.engine.records import replace
from calcdoc.reading.project import project_from
from calcdoc.report import fonts
from calcdoc.report.document import Illustration, Line, Table
from calcdoc.report.proof import with_proof
from calcdoc.report.writers.docx.writer import write

MAIN = "word/document.xml"
# A new Linux machine has only DejaVu, far wider than Times. STIX, which a dependency brings, has Times' widths.
FONTS = """<fontconfig>
  <dir>{folder}</dir>
  <alias binding="same"><family>Times New Roman</family><accept><family>STIXGeneral</family></accept></alias>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
</fontconfig>"""
MM = 72 / 25.4
TYPED = '#panic() $x$ <b>& \\ "q" *_[ ]]>'
# By hand: u = 4·(400 + 180) = 2320 mm, F_b,ult = 0.9·1.05·2320·180 = 394.632 kN, and 500/394.632 = 1.267.
JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"name": "A", "F": "500 kN"}],
}
# The sequences of ECMA-376, cut to the elements that we write. Word refuses a file that departs from them.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr tabs spacing ind jc outlineLvl sectPr",
    "rPr": "lit nor sty rStyle rFonts b i noProof color w sz vertAlign lang",
    "tbl": "tblPr tblGrid tr",
    "tblPr": "tblStyle tblpPr tblW tblInd tblBorders tblLayout tblCellMar",
    "tr": "trPr tc",
    "tc": "tcPr p",
    "tcPr": "tcW gridSpan vMerge tcBorders shd textDirection vAlign",
    "sectPr": "headerReference footerReference pgSz pgMar pgNumType titlePg",
    "style": "name basedOn next qFormat pPr rPr tblPr",
    "numbering": "abstractNum num",
    "settings": "updateFields compat mathPr",
    "sSubSup": "e sub sup",
    "rad": "radPr deg e",
}


def with_logo(doc):
    image = io.BytesIO()
    Image.new("RGB", (200, 80), "teal").save(image, "PNG")
    return replace(doc, page=replace(doc.page, logo=image.getvalue()))


@cache
def joint(frame="none", language="en"):
    member = JOINT | {"id": TYPED}
    return with_logo(with_proof(trace(project(member, title=TYPED, code="14-KZh", frame=frame, language=language))))


@cache
def written(frame="none", language="en"):
    return write(joint(frame, language))


def example(name, **document):
    data = tomllib.loads((Path(__file__).parents[3] / "projects" / name / "project.toml").read_text("utf-8"))
    data["document"] |= document
    return with_logo(with_proof(trace(project_from(data, "project.toml"))))


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def edited(old, new, name=MAIN):
    files = parts(written())
    assert old.encode() in files[name]
    return zipped(files | {name: files[name].replace(old.encode(), new.encode(), 1)})


def local(element):
    return element.tag.rpartition("}")[2]


@pytest.fixture
def run(tmp_path):
    def command(name, *contents):
        paths = [tmp_path / f"{number}.docx" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content)
        done = CliRunner().invoke(commands, [name, *map(str, paths)], catch_exceptions=False)
        return done.exit_code, done.output

    return command


@pytest.mark.parametrize("frame", ["none", "gost"])
def test_the_package_keeps_to_the_schema(frame):
    files = parts(written(frame))
    trees = {name: ElementTree.fromstring(data) for name, data in files.items() if name.endswith((".xml", ".rels"))}
    types = trees["[Content_Types].xml"]
    assert {name.rpartition(".")[2] for name in files} <= {each.get("Extension") for each in types}
    overridden = {each.get("PartName")[1:] for each in types if local(each) == "Override"}
    assert {name for name in trees if re.fullmatch(r"word/\w+\.xml", name)} <= overridden <= set(files)
    for name, tree in trees.items():
        folder, file = posixpath.split(name)
        if name.endswith(".rels"):
            assert all(posixpath.normpath(posixpath.join(folder, "..", it.get("Target"))) in files for it in tree)
        used = set(re.findall(r'r:(?:id|embed)="(\w+)"', files[name].decode()))
        assert used <= {it.get("Id") for it in trees.get(f"{folder}/_rels/{file}.rels", ())}
        for element in tree.iter():
            if order := ORDER.get(local(element), "").split():
                places = [order.index(local(child)) for child in element]
                assert places == sorted(places), (name, local(element))
    text = "".join(files[name].decode() for name in trees)
    assert set(re.findall(r'Style w:val="(\w+)"', text)) <= set(re.findall(r'w:styleId="(\w+)"', text))
    assert text.count('"begin"') == text.count('"separate"') == text.count('"end"')
    assert not re.search("</w:tbl>(?!<w:p>)", text)
    for ids in (re.findall(r'docPr id="(\d+)"', text), re.findall(r'bookmarkStart w:id="(\d+)"', text)):
        assert len(set(ids)) == len(ids) > 0


def test_headings_contents_tables_and_equations_are_native():
    doc, opened, files = joint(), docx.Document(io.BytesIO(written())), parts(written())
    body = files[MAIN].decode()
    headings = [each.text for each in opened.paragraphs if each.style.name in ("Heading 1", "Heading 2")]
    assert headings[0] == "1 Conclusion"
    assert [each.text.strip() for each in opened.paragraphs if each.style.name.startswith("toc")] == headings
    assert opened.styles["Heading 1"].paragraph_format.keep_with_next
    assert r'TOC \o "1-2"' in body
    assert set(re.findall(r'w:anchor="(\w+)"', body)) == set(re.findall(r'w:name="(\w+)"', body))
    captions = [each for each in opened.paragraphs if each.style.name == "Caption" and each.text.startswith("Table")]
    assert len(captions) == body.count("<w:tblHeader/>") == sum(isinstance(block, Table) for block in doc.blocks)
    assert all(each.paragraph_format.keep_with_next for each in captions)
    assert body.count("<m:oMath>") >= sum(isinstance(block, Line) and bool(block.formula) for block in doc.blocks) > 0
    assert "<m:f>" in body
    assert b'w:lang w:val="ru-RU"' in parts(written("gost", "ru"))["word/styles.xml"]


def test_users_text_stays_as_typed():
    opened = docx.Document(io.BytesIO(written()))
    assert opened.core_properties.title == TYPED
    assert [each.text for each in opened.paragraphs if each.style.name == "Title"] == [TYPED]
    assert TYPED in [cell.text for table in opened.tables for row in table.rows for cell in row.cells]
    assert TYPED in opened.sections[0].header.tables[0].cell(0, 0).text
    assert docx.Document(io.BytesIO(write(replace(joint(), title="a\x0bb\uffff")))).core_properties.title == "a b "


def test_the_same_input_gives_the_same_bytes_and_a_picture_is_stored_once():
    doc = joint()
    assert write(doc) == written()
    pictures = [block for block in doc.blocks if isinstance(block, Illustration)]
    files = parts(write(replace(doc, blocks=[*doc.blocks, *pictures])))
    assert files[MAIN].count(b"svgBlip") == 2 * len(pictures)
    for kind in ("svg", "png"):
        assert sum(bool(re.search(rf"drawing\d+\.{kind}", name)) for name in files) == len(pictures)


def test_each_of_many_drawings_has_its_own_fallback():
    doc = joint()
    first = next(block for block in doc.blocks if isinstance(block, Illustration))
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="{}pt" height="72pt"/>'
    many = [replace(first, picture=replace(first.picture, svg=svg.format(72 * n))) for n in range(1, 19)]
    files = parts(write(replace(doc, blocks=many)))
    sizes = [Image.open(io.BytesIO(files[f"word/media/drawing{n}.png"])).size for n in range(1, 19)]
    assert [round(width / height) for width, height in sizes] == list(range(1, 19))


@pytest.mark.parametrize(("frame", "language"), [("none", "en"), ("gost", "ru")])
def test_verify_passes_also_after_another_program_saves_it(run, frame, language):
    saved = io.BytesIO()
    docx.Document(io.BytesIO(written(frame, language))).save(saved)
    assert run("verify", written(frame, language))[0] == 0
    assert run("verify", saved.getvalue())[0] == 0


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("<m:t>394.6</m:t>", "<m:t>594.6</m:t>"),
        (">1.267</w:t>", ">0.967</w:t>"),
        ("<m:t>394.6</m:t>", "<w:rPr><w:vanish/></w:rPr><m:t>394.6</m:t>"),
        ("<m:d><m:e>", '<m:d><m:dPr><m:begChr m:val="|"/></m:dPr><m:e>'),
    ],
)
def test_verify_catches_an_edit(run, old, new):
    code, output = run("verify", edited(old, new))
    assert code == 1
    assert "disagrees with itself" in output


def test_verify_catches_an_edited_drawing(run):
    name = next(name for name, data in parts(written()).items() if name.endswith(".svg") and b">400" in data)
    assert run("verify", edited(">400", ">500", name))[0] == 1


def test_diff_reads_it(run):
    stronger = write(with_proof(trace(project(JOINT | {"id": TYPED, "concrete": {"class": "B30"}}))))
    assert "B30" in run("diff", written(), stronger)[1]


def test_a_foreign_damaged_or_swollen_file_is_refused(run, monkeypatch):
    foreign = io.BytesIO()
    docx.Document().save(foreign)
    refused = {
        foreign.getvalue(): "holds no calcdoc trace",
        written()[:-200]: "damaged",
        edited("<w:document ", '<!DOCTYPE d [<!ENTITY a "b">]><w:document '): "damaged",
        edited("<w:body>", "<w:body>" + "<w:p>" * 300 + "</w:p>" * 300): "damaged",
        edited("<w:body>", "<w:body>" + " " * 2**21): "more than 1 MB",
    }
    monkeypatch.setattr(word_file, "MAX_UNPACKED", 2**20)
    for content, reason in refused.items():
        code, output = run("verify", content)
        assert (code, reason in output) == (2, True), output


@pytest.fixture(scope="module")
def converted(program, tmp_path_factory):
    """By frame: the document, and the characters of each page."""
    office, folder = program("soffice", "libreoffice"), tmp_path_factory.mktemp("office")
    docs = {
        "gost": example("wall-end", frame="gost", language="ru", code="14-КЖ", title="Длинное название " * 12),
        "none": example("beam", frame="none", language="en", paper="letter", title=TYPED),
    }
    for frame, doc in docs.items():
        (folder / f"{frame}.docx").write_bytes(write(doc))
    command = [office, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "pdf"]
    (folder / "fonts.conf").write_text(FONTS.format(folder=escape(str(fonts.file_of("regular").parent))), "utf-8")
    env = os.environ | {"FONTCONFIG_FILE": str(folder / "fonts.conf")}
    subprocess.run(
        [*command, "gost.docx", "none.docx"], cwd=folder, env=env, check=True, capture_output=True, timeout=600
    )
    found = {}
    for frame, doc in docs.items():
        with pdfplumber.open(folder / f"{frame}.pdf") as pdf:
            assert (pdf.pages[0].width / MM, pdf.pages[0].height / MM) == pytest.approx(doc.page.size, abs=0.5)
            found[frame] = doc, [[char for char in page.chars if char["text"].strip()] for page in pdf.pages]
    return found


def joined(chars):
    return "".join(char["text"] for char in chars)


@pytest.mark.parametrize("frame", ["none", "gost"])
def test_libreoffice_sets_every_equation_whole_inside_the_margins(converted, frame):
    doc, pages = converted[frame]
    (width, height), shown = doc.page.size, ""
    for number, chars in enumerate(pages, 1):
        margins = doc.page.margins(first=number == 2)
        if frame == "gost" and number > 1:
            archive = [c for c in chars if not c["upright"]]
            assert sorted(joined(archive)) == sorted(
                "".join(line for cell in doc.page.archive_cells() for line in cell.lines).replace(" ", "")
            )
            assert all(c["x0"] / MM > 8 and c["x1"] / MM < 13 and 207 < c["top"] / MM < 292 for c in archive)
        body = [
            char for char in chars if char["upright"] and margins.top - 1 < char["top"] / MM < height - margins.bottom
        ]
        assert body
        assert not [c for c in body if c["x0"] / MM < margins.left - 0.5 or c["x1"] / MM > width - margins.right + 0.5]
        shown += joined(body)
        rest = [char for char in chars if not margins.top - 1 < char["top"] / MM < height - margins.bottom]
        if frame == "none":
            assert f"Page{number}of{len(pages)}" in joined(rest)
            continue
        cells = doc.page.stamp(first=number == 2) if number > 1 else []
        for cell in cells:
            x, y, across, down = (MM * each for each in cell.box)
            inside = [c for c in rest if x <= c["x0"] and c["x1"] <= x + across and y < c["top"] + 2 < y + down]
            counters = {"sheet": str(number), "sheets": str(len(pages))}
            assert joined(inside) == counters.get(cell.counter, "".join(cell.lines).replace(" ", ""))
    assert "¿" not in shown  # LibreOffice's mark for what it cannot parse
    assert frame == "gost" or TYPED.replace(" ", "") in shown
    equations = re.findall("<m:oMath>(.*?)</m:oMath>", parts(write(doc))[MAIN].decode())
    numbers = [number for each in equations for number in re.findall(r"<m:t>(\d[\d.,]+)</m:t>", each)]
    assert len(numbers) > 50
    assert all(shown.count(number) >= numbers.count(number) for number in set(numbers))


@pytest.mark.parametrize("frame", ["none", "gost"])
def test_libreoffice_gives_the_contents_their_page_numbers(converted, frame):
    doc, pages = converted[frame]
    texts = [joined(chars) for chars in pages]
    for heading in doc.contents:
        name = "".join((heading.number + "".join(run.text for run in heading.text)).split())
        page = max(number for number, text in enumerate(texts, 1) if name in text)
        assert re.search(rf"{re.escape(name)}\.*{page}", texts[frame == "gost"])
