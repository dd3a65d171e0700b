"""Plans and schedules of like storeys."""

import re

import ezdxf
import pytest
from outline import html_tree
from storeys import project

import calcdoc
from calcdoc.audit.extract import open_report
from calcdoc.audit.verify.verification import verify
from calcdoc.report.outline.naming import levels_named

LEVELS = {str(n): f"{3 * n} m" for n in range(2, 8)}
# Each joint carries 1.05 × 4 × 580 × 180 = 438.5 kN.
FORCES = {"3-A": 400, "5-B": 350, "4-C": 500, "6-C": 480, "7-C": 300}
BARS = {
    "class": "A500",
    "diameter": "8 mm",
    "spacing": "100 mm",
    "first_row": "70 mm",
    "row_spacing": "60 mm",
    "rows": 6,
}


def report(folder, document, own=(), only=()):
    punching = [{"id": id, "loads": [{"F": f"{force} kN"}]} for id, force in FORCES.items()] + list(own)
    floor = {"levels": LEVELS, "loads": [{"F": "200 kN"}]}
    made = project(folder, floor, punching=punching, document={"language": "en"} | document)
    calcdoc.render(calcdoc.calculate(made, only=only), folder / "r.html")
    return html_tree((folder / "r.html").read_text("utf-8"))


def words(element):
    return " ".join("".join(element.itertext()).split())


def rows(page):
    table = next(each for each in page.iter() if each.get("id") == "summary-table")
    cells = ([words(cell) for cell in row] for row in table.iter("tr"))
    return [tuple(row[:2]) for row in cells if row[0] and row[0] != "Mark"]


def plans(page):
    figures = (each for each in page.iter("figure") if "plan.dxf" in words(each))
    return [(words(each.find(".//figcaption")), " ".join(each.find(".//svg").itertext())) for each in figures]


def test_an_envelope_hides_no_failure(tmp_path):
    page = report(tmp_path, {"detail": "typical"})
    assert rows(page) == [("3-A", "2–7"), ("5-B", "2–7"), ("4-C", "4"), ("6-C", "6"), ("7-C", "2, 3, 5, 7")]
    ((caption, drawn),) = plans(page)
    assert "Storeys 2–7 (plan.dxf), each joint on its worst storey" in caption
    assert re.findall(r"\d-[ABC]", drawn).count("4-C") == 1
    assert {"3-A", "0.912", "5-B", "0.798", "4-C"} <= set(drawn.split())
    assert "A, B (storeys 2–7)" in words(page)
    ids = {each.get("id") for each in page.iter()}
    assert {link[1:] for each in page.iter("a") if (link := each.get("href", "")).startswith("#")} <= ids
    assert not verify(open_report(tmp_path / "r.html")).findings


def test_a_joint_with_other_inputs_or_a_chapter_has_its_row(tmp_path):
    own = [{"id": "2-A", "shear_reinforcement": BARS}, {"id": "2-B", "show": True}]
    found = rows(report(tmp_path, {"detail": "typical"}, own))
    assert found[:4] == [("2-A", "2"), ("3-A", "3–7"), ("2-B", "2"), ("5-B", "2–7")]


@pytest.mark.parametrize(
    ("document", "count"),
    [
        ({"detail": "summary"}, 6),
        ({"detail": "typical", "storeys": "each"}, 6),
        ({"detail": "summary", "storeys": "envelope"}, 1),
    ],
)
def test_the_key(tmp_path, document, count):
    page = report(tmp_path, document)
    assert (len(plans(page)), len(rows(page))) == (count, 18 if count > 1 else 5)


def test_a_report_of_some_joints_speaks_only_of_their_storeys(tmp_path):
    page = report(tmp_path, {"detail": "typical"}, only=["2-A", "3-A"])
    assert rows(page) == [("3-A", "2, 3")]
    assert "Storeys 2, 3 " in plans(page)[0][0]


def test_runs_of_storeys():
    assert levels_named(["10", "9", "8", "2", "3", "Roof", "-1"]) == "2, 3, 8–10, -1, Roof"
    assert levels_named(["L08", "L09", "L10", "L12", "-1", "-2", "-3"]) == "-1, -2, -3, L08–L10, L12"


def test_the_layers_of_a_dxf_are_named_by_level(tmp_path):
    made = project(tmp_path, {"levels": {"2": "3 m", "R/1": "6 m"}, "loads": [{"F": "200 kN"}]})
    calcdoc.render(calcdoc.calculate(made), tmp_path / "r.dxf")
    assert {"CALCDOC-2-BARS", "CALCDOC-R_1-BARS"} <= {it.dxf.name for it in ezdxf.readfile(tmp_path / "r.dxf").layers}


def test_a_schedule_of_bars_that_runs_over_pages_is_verified(tmp_path):
    levels = {f"Storey {n}": f"{3 * n} m" for n in range(1, 41)}
    floor = {"levels": levels, "loads": [{"F": "450 kN"}], "shear_reinforcement": BARS}
    made = project(tmp_path, floor, document={"detail": "summary", "storeys": "envelope", "frame": "gost"})
    calcdoc.render(calcdoc.calculate(made), tmp_path / "r.pdf", engine="typst")
    assert not verify(open_report(tmp_path / "r.pdf")).findings
