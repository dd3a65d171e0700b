"""Levels of detail, the user's notes, the logo, and what a GOST volume numbers."""

import io
from base64 import b64decode
from pathlib import Path

import pytest
from building import project, trace
from outline import html_outline
from PIL import Image

import calcdoc
from calcdoc.audit.diff.changes import compare
from calcdoc.audit.extract import open_report
from calcdoc.audit.verify.verification import verify
from calcdoc.calculation.project import check, trace_of
from calcdoc.engine.errors import InputError
from calcdoc.engine.records import replace
from calcdoc.report.document import Heading, Line, Listing, Paragraph, Table
from calcdoc.report.outline.volume import document_of
from calcdoc.storage import trace_file

TYPED = "#panic() $x_1$ <b>&amp; {0} *a* \\"


def joint(id, F, cx="400 mm", **more):
    """By hand, it resists 1 MPa · 4·(400 + 200) mm · 200 mm = 480 kN."""
    return {
        "id": id,
        "support": {"cx": cx, "cy": "400 mm"},
        "slab": {"h": "240 mm", "h0": "200 mm"},
        "concrete": {"R_bt": "1 MPa"},
        "loads": [{"F": "10 kN"}, {"F": f"{F} kN"}],
    } | more


FLOOR = [
    joint("A", 100),
    joint("B", 400, notes="By the lift"),
    joint("C", 200, "0.4 m", notes=TYPED),
    joint("D", 50, "500 mm"),
]


def traced(members, detail, **document):
    loaded = project(*members, **document)
    return trace_of(loaded, check(loaded), "figures", detail)


def stand_ins(members):
    return {each.id: each.stand_in for each in traced(members, "governing").members if not each.worked}


def words(runs):
    return "".join(run.text for run in runs)


def chapters(doc):
    return [words(block.text) for block in doc.blocks if isinstance(block, Heading) and block.level == 1]


def rows(doc, anchor):
    table = next(block for block in doc.blocks if isinstance(block, Table) and block.anchor == anchor)
    return [[words(cell.text) for cell in row.cells] for row in table.rows]


def test_the_worst_of_like_members_stands_for_the_rest():
    doc = document_of(traced(FLOOR, "governing"))
    assert [title for title in chapters(doc) if "Joint" in title] == ["Joint B: punching", "Joint D: punching"]
    marks = [(row[0], row[-1]) for row in rows(doc, "summary-table") if row[0]]
    assert marks == [("A", "see\xa0B"), ("B", "typical"), ("C", "see\xa0B"), ("D", "printed")]
    assert any("stands for: joints A, C." in words(it.text) for it in doc.blocks if isinstance(it, Paragraph))


def test_every_failure_is_worked():
    assert stand_ins([joint("A", 500), joint("B", 600), joint("C", 100)]) == {"C": "B"}


@pytest.mark.parametrize(
    "other",
    [
        {"method": "sp63-ixy"},
        {"compare": ["sp63-ixy"]},
        {"options": {"sp63": {"moment_share": 1}}},
        {"edges": {"left": "3 m"}},
    ],
)
def test_any_other_input_makes_another_group(other):
    assert stand_ins([joint("A", 100), joint("B", 200, **other)]) == {}


def test_chosen_bars_are_never_left_unsaid():
    chosen = {"shear_reinforcement": {"class": "A240", "select": True}}
    members = [joint("A", 550, **chosen), joint("B", 600, **chosen)]
    assert stand_ins(members) == {}
    listed = " ".join(row[-3] for row in rows(document_of(traced(members, "summary")), "bars-table"))
    assert "A\xa0(" in listed and "B\xa0(" in listed


def test_a_summary_keeps_every_input_and_load_but_no_working():
    brief, full = traced(FLOOR, "summary"), traced(FLOOR, "full")
    for short, whole in zip(brief.members, full.members, strict=True):
        assert short.given == whole.given
        assert short.results[0] == replace(whole.results[0], workings=())
    assert chapters(document_of(brief)) == ["Conclusion", "Schedule of joints", "Method"]
    assert not compare(brief, full)


def test_the_projects_level_does_not_thin_the_results():
    assert calcdoc.calculate(project(*FLOOR, detail="summary")).to_dict()["members"][0]["results"][0]["values"]


@pytest.mark.parametrize("frame", ["gost", "none"])
@pytest.mark.parametrize("detail", ["summary", "typical", "governing", "full"])
def test_each_level_verifies_and_prints_all_notes(tmp_path, detail, frame):
    loaded = project(*FLOOR, detail=detail, frame=frame, notes=f"First {TYPED}")
    calcdoc.render(calcdoc.calculate(loaded), file := tmp_path / "r.html")
    assert verify(open_report(file)).findings == ()
    outline = html_outline(file.read_text(encoding="utf-8"))
    assert (outline.count(TYPED), outline.count("By the lift")) == (2, 1)


def verified(tmp_path, edited):
    (file := tmp_path / "r.json").write_bytes(trace_file.write(edited))
    return verify(open_report(file))


def test_a_member_with_no_working_is_still_recalculated(tmp_path):
    whole = traced([joint("A", 600)], "summary")
    member = whole.members[0]
    passing = replace(member, results=(replace(member.results[0], verdict="pass", utilization=0.9),))
    assert not verified(tmp_path, replace(whole, members=(passing,))).matches


def test_a_working_cannot_be_dropped_from_a_fuller_report(tmp_path):
    members = traced(FLOOR, "summary").members
    assert verified(tmp_path, replace(traced(FLOOR, "governing"), members=members)).has("edited")


def test_notes_are_paragraphs_and_no_inputs():
    notes = "One\r\nline.\r\n \r\nTwo:\n- a\n2) b\n"
    whole = trace(project(joint("A", 100, notes=notes)))
    assert whole.members[0].given == trace(project(joint("A", 100))).members[0].given
    printed = [words(block.text) for block in document_of(whole).blocks if isinstance(block, Paragraph)]
    assert printed[printed.index("One line.") :][:4] == ["One line.", "Two:", "- a", "2) b"]


def test_a_gost_volume_numbers_formulas_by_chapter_and_ends_with_references():
    doc = document_of(traced(FLOOR[:2], "full", frame="gost"))
    numbers = [block.number for block in doc.blocks if isinstance(block, Line) and block.formula is not None]
    counts = {chapter: sum(each.startswith(f"({chapter}.") for each in numbers) for chapter in (2, 3, 4)}
    assert counts[3] == counts[4] > 0
    assert numbers == [f"({chapter}.{n + 1})" for chapter, count in counts.items() for n in range(count)]
    assert chapters(doc)[2:] == ["Joint A: punching", "Joint B: punching", "References"]
    assert isinstance(doc.blocks[-1], Listing)
    assert not any(block.number for block in document_of(traced(FLOOR, "full")).blocks if isinstance(block, Line))


def test_the_gost_frame_needs_a4():
    with pytest.raises(InputError, match=r"document\.paper.*A4"):
        project(*FLOOR, frame="gost", paper="letter")


def picture(kind, size=(40, 20)):
    Image.new("L", size).save(buffer := io.BytesIO(), kind)
    return buffer.getvalue()


def with_logo(tmp_path, name, content):
    (folder := tmp_path / "project").mkdir()
    (folder / name).write_bytes(content)
    contour = "[[contour]]\nid = 'K'\nunit = 'mm'\nelements = [{ from = [0, 0], to = [100, 100] }]"
    Path(folder, "project.toml").write_text(f"format = 1\n[document]\nlogo = '{name}'\n{contour}", encoding="utf-8")
    return calcdoc.load(folder)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_the_logo_travels_in_the_heading(tmp_path, kind):
    assert b64decode(with_logo(tmp_path, "logo", picture(kind)).heading.fields["logo"]) == picture(kind)


@pytest.mark.parametrize(
    ("name", "content", "mend"),
    [
        ("../logo.png", picture("PNG"), "inside the project's folder"),
        ("logo.png", picture("GIF"), "not a PNG"),
        ("logo.png", picture("PNG")[:45], "damaged"),
        ("logo.png", picture("PNG") + bytes(2**20), "1 MB"),
        ("logo.png", picture("PNG", (5001, 1)), "5000 pixels"),
    ],
    ids=["outside", "gif", "cut short", "heavy", "wide"],
)
def test_a_wrong_logo_is_refused(tmp_path, name, content, mend):
    with pytest.raises(InputError, match=rf"document\.logo.*{mend}"):
        with_logo(tmp_path, name, content)
