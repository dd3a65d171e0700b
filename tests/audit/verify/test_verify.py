"""Each test spoils a built report in one way, as its sender might, and runs the command on it."""

import base64
import gzip
import io
import json
import re
from functools import cache

import pytest
from building import project, trace
from click.testing import CliRunner
from examples import NAMES, calculation
from pypdf import PdfReader, PdfWriter

import calcdoc
from calcdoc.audit.extract import open_report
from calcdoc.cli.commands import commands
from calcdoc.engine.records import replace
from calcdoc.engine.steps import Lookup
from calcdoc.methods.codes.sp63_2018 import materials
from calcdoc.report.document import Line
from calcdoc.report.proof import with_proof
from calcdoc.report.writers import html, pdf
from calcdoc.storage import trace_file

# By hand: u = 4·(400 + 180) = 2320 mm, F_b,ult = 0.9·1.05·2320·180 = 394.632 kN, and 500/394.632 = 1.267.
JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"name": "A", "F": "500 kN"}, {"name": "B", "F": "300 kN"}],
    "options": {"sp63": {"moment_share": 0.6}},
}
EDITED, CHANGED = "disagrees with itself", "not with the installed method"


@cache
def joint():
    return trace(project(JOINT, title="Floor 3"))


@cache
def page():
    return html.write(with_proof(joint())).decode()


@pytest.fixture
def verify(tmp_path):
    def run(content, suffix):
        path = tmp_path / f"report{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        done = CliRunner().invoke(commands, ["verify", str(path)], catch_exceptions=False)
        return done.exit_code, done.output

    return run


def objects(data):
    if isinstance(data, dict):
        yield data
    for each in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from objects(each)


def entry(data, name):
    return next(each for each in objects(data) if each.get("type") == "Entry" and each["name"] == name)


def member(data):
    return data["members"][0]


def result(data):
    return member(data)["results"][0]


def resealed(data):
    return trace_file.write(trace_file.read(json.dumps(data).encode()))


@pytest.mark.parametrize("example", NAMES)
def test_examples_verify(example, tmp_path, verify):
    targets = [tmp_path / "built.html", tmp_path / "built.json"]
    calcdoc.render(calculation(example), *targets)
    for target in targets:
        code, said = verify(target.read_bytes(), target.suffix)
        assert (code, len(said.splitlines())) == (0, 2), said
        assert open_report(target).fingerprint in said


def test_json_laid_out_anew_verifies(verify):
    assert verify(json.dumps(json.loads(trace_file.write(joint())), indent=3), ".json")[0] == 0


SPOILED = {
    "input's value": (lambda d: member(d)["given"]["slab.h"].update(value=230.0), "slab.h"),
    "input's text": (lambda d: member(d)["given"]["slab.h"].update(typed="230 mm"), "slab.h"),
    "input": (lambda d: member(d)["given"]["slab.h0"].update(value=190.0, typed="190 mm"), "step h0"),
    "option": (lambda d: member(d)["options"]["sp63"]["moment_share"].update(value=0.5), "moment_share"),
    "load": (lambda d: result(d)["loads"][0]["given"]["F"].update(value=3e5, typed="300 kN"), "step F"),
    "value": (lambda d: entry(d, "F_b_ult").update(value=6e5), "600 kN, but its formula gives 394.632 kN"),
    "formula": (lambda d: entry(d, "F_b_ult")["term"].__setitem__(0, "add"), "step F_b_ult"),
    "reference": (lambda d: entry(d, "F_b_ult").update(term=["ref", "nothing"]), "step F_b_ult"),
    "condition": (lambda d: entry(d, "u").update(facts=[["lt", ["ref", "u"], ["ref", "h0"]]]), "step u"),
    "verdict": (lambda d: result(d).update(verdict="pass"), "verdict"),
    "utilization": (lambda d: result(d).update(utilization=0.9), "utilization"),
    "load's verdict": (lambda d: result(d)["loads"][0].update(verdict="pass"), "load A"),
}


@pytest.mark.parametrize("seal", [json.dumps, resealed])
@pytest.mark.parametrize("what", SPOILED)
def test_an_edit_is_named(what, seal, verify):
    spoil, named = SPOILED[what]
    spoil(data := json.loads(trace_file.write(joint())))
    code, said = verify(seal(data), ".json")
    assert (code, EDITED in said, named in said.splitlines()[1]) == (1, True, True), said


def test_any_one_value_is_noticed_under_a_new_fingerprint(verify):
    data = json.loads(trace_file.write(joint()))
    places = [(it, key) for it in objects(data) for key in ("value", "utilization") if type(it.get(key)) is float]
    assert len(places) > 30
    for held, key in places:
        was = held[key]
        held[key] = was * 1.001 or 0.001
        assert verify(resealed(data), ".json")[0] == 1, held
        held[key] = was


@pytest.mark.parametrize(
    "spoil",
    [
        lambda d: member(d)["given"]["support.cx"].update(value=500.0, typed="500 mm"),
        lambda d: result(d)["loads"][1]["given"]["F"].update(value=2e5, typed="200 kN"),
        lambda d: (
            result(d)["method"].update(id="mine"),
            member(d)["options"].update(mine=member(d)["options"]["sp63"]),
        ),
        lambda d: entry(d, "F_b_ult")["source"].update(clause="1.1"),
    ],
)
def test_what_only_recalculation_can_notice(spoil, verify):
    spoil(data := json.loads(trace_file.write(joint())))
    code, said = verify(resealed(data), ".json")
    assert (code, CHANGED in said) == (1, True), said


def test_only_the_fingerprint_guards_the_title(verify):
    code, said = verify(trace_file.write(joint()).replace(b"Floor 3", b"Floor 4"), ".json")
    assert (code, "Fingerprint" in said) == (1, True)


def test_a_corrected_method_is_not_an_edit(verify, monkeypatch):
    table = next(it for it in vars(materials).values() if isinstance(it, Lookup) and it.cells.get("B25") == 1.05)
    with monkeypatch.context() as patch:
        patch.setitem(table._values, "B25", 1.5)
        old = html.write(with_proof(trace(project(JOINT))))
    code, said = verify(old, ".html")
    assert (code, CHANGED in said) == (1, True), said
    assert f"step {table.name}" in said
    assert "1.5 MPa, and the installed method gives 1.05 MPa" in said


def test_a_method_that_is_not_installed_is_said_to_be_so(verify):
    data = json.loads(trace_file.write(joint()))
    result(data)["method"].update(id="office", title={"en": "Ours", "ru": "Наш"})
    member(data)["options"] = {"office": member(data)["options"]["sp63"]}
    code, said = verify(resealed(data), ".json")
    assert (code, "IN PART" in said, "office: this method is not installed" in said) == (2, True, True), said
    result(data)["verdict"] = "pass"
    assert verify(resealed(data), ".json")[0] == 1


def test_another_machines_last_bits_are_no_mismatch(verify):
    data = json.loads(trace_file.write(joint()))
    entry(data, "F_b_ult")["value"] *= 1 + 1e-14
    assert verify(resealed(data), ".json")[0] == 0


def in_main(old, new):
    head, tag, body = page().partition("<main")
    changed, count = re.subn(old, new, body, count=1)
    assert count
    return head + tag + changed


CELL = r"><a [^>]*>1\.267</a></td>"
PAGES = {
    "summary": lambda: in_main(CELL, ">0.967</td>"),
    "digit before": lambda: in_main(r">300.kN</td>", ">1300 kN</td>"),
    "formula": lambda: in_main(r"(<mn[^>]*>)394\.6", r"\g<1>594.6"),
    "operator": lambda: in_main("<mo>·</mo>", "<mo>+</mo>"),
    "label": lambda: in_main(r"(<text[^>]*>)580", r"\g<1>680"),
    "outcome": lambda: in_main(r"NOT SATISFIED\.", "Satisfied."),
    "conclusion": lambda: in_main("M1 FAILS", "M1 passes"),
    "title": lambda: page().replace("Floor 3", "Floor 4"),
    "contents": lambda: page().replace(">3.1 ", ">3.7 ", 1),
    "fingerprint": lambda: page().replace(trace_file.sealed(joint())[1], "-".join(["0" * 8] * 4)),
    "hidden": lambda: in_main(CELL, "><b hidden>1.267</b></td>"),
    "comment": lambda: in_main(CELL, "><!-- 1.267 -->0.967</td>"),
    "styled away": lambda: in_main(CELL, '><b style="display: none">1.267</b></td>'),
    "by a sheet": lambda: in_main(CELL, '><style>td .x{font-size:0}</style><b class="x">1.267</b></td>'),
    "posing as an aid": lambda: in_main(CELL, '><b style="color:#fff">1.267</b><b data-aid>0.967</b></td>'),
    "white copy": lambda: in_main(r"(<tr[^>]*><td.*?)1\.267(.*?</tr>)", r"\g<1>0.967\2<tbody class=w>\g<0></tbody>"),
}


@pytest.mark.parametrize("what", PAGES)
def test_a_changed_page_is_noticed(what, verify):
    code, said = verify(PAGES[what](), ".html")
    assert (code, EDITED in said) == (1, True), said


def test_the_changed_line_is_named(verify):
    line = verify(PAGES["formula"](), ".html")[1].splitlines()[1]
    assert all(part in line for part in ("Joint M1", "F_b,ult", "594.6", "394.6")), line


def test_a_page_with_the_trace_of_another_joint(verify):
    other = gzip.compress(trace_file.write(trace(project(JOINT | {"loads": [{"name": "A", "F": "200 kN"}]}))))
    assert (
        verify(re.sub(r'(id="calcdoc-trace">)[^<]*', rf"\g<1>{base64.b64encode(other).decode()}", page()), ".html")[0]
        == 1
    )


def test_an_offices_own_header_and_aids_pass(verify):
    own = in_main("</h2>", "</h2><p data-aid>Show 1.5 or more: pass</p>")
    own = re.sub("(<body[^>]*>)", r"\1<p>Office No. 7, tel. 12-34, form 2.1</p>", own)
    assert verify(own.replace("</main>", "</main><footer>Sheet 1.0</footer>"), ".html")[0] == 0


def test_pdf(verify):
    doc = with_proof(joint())
    intact = pdf.write(doc)
    assert verify(intact, ".pdf")[0] == 0
    assert verify(intact[:-2000], ".pdf")[0] == 2

    bare = PdfWriter()
    bare.add_page(PdfReader(io.BytesIO(intact)).pages[0])
    bare.write(reprinted := io.BytesIO())
    assert verify(reprinted.getvalue(), ".pdf")[0] == 2

    weaker = with_proof(trace(project(JOINT | {"concrete": {"class": "B40"}})))
    at = next(n for n, it in enumerate(doc.blocks) if isinstance(it, Line) and it.anchor.endswith("-F_b_ult"))
    doc.blocks[at] = replace(doc.blocks[at], formula=weaker.blocks[at].formula)
    code, said = verify(pdf.write(doc), ".pdf")
    assert (code, "F_b,ult" in said) == (1, True), said


@pytest.mark.parametrize(
    ("suffix", "content"),
    [
        (".html", lambda: page()[: len(page()) * 9 // 10]),
        (".html", lambda: "<html><script></script></html>"),
        (".html", lambda: in_main("<table", "<div>" * 500 + "<table")),
        (".json", lambda: trace_file.write(joint())[:-50]),
        (".json", lambda: '{"format": 1, "members": []}'),
        (".pdf", lambda: "%PDF-1.7\n%%EOF"),
        (".txt", lambda: ""),
    ],
)
def test_a_cut_or_foreign_file_exits_2(suffix, content, verify):
    code, said = verify(content(), suffix)
    assert (code, f"report{suffix}: " in said) == (2, True)
