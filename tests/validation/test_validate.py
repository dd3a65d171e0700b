"""The command `validate`, against hand calculations."""

import json
import math
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from calcdoc.cli.validate import validate
from calcdoc.engine.errors import InputError
from calcdoc.methods import registry
from calcdoc.validation.codes import terms_of

DATA = Path(__file__).parents[3] / "shared" / "data"
# R_bt·u·h0 is 240, 360 and 240 kN, so the ratios are 1.25, 0.75 and 1.
SLABS = """id,cx (mm),cy (mm),h0 (cm),R_bt (MPa),F (kN),remark,M_crack (kNm)
A,200,200,10,2,300,<b>$yielded,1
B,200,500,10,2,270,,1
C,200,200,10,2,240,,1
"""


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "tests.csv").write_text(text, encoding="utf-8")
        return tmp_path / "tests.csv"

    return write


def run(tests, *flags, methods=("sp63",)):
    arguments = [str(tests), *(f"--method={method}" for method in methods), *map(str, flags)]
    return CliRunner().invoke(validate, arguments, catch_exceptions=False).stdout


def data(tests, *methods):
    return json.loads(run(tests, "--json", methods=methods or ("sp63",)))


def test_statistics(table):
    found = data(table(SLABS))
    groups = found["methods"]["sp63"]
    expected = {"n": 3, "mean": 1, "cov": 0.25, "r2": 0, "fractile_5": 0.775, "unsafe": 1 / 3}
    assert groups["all"] == pytest.approx(expected, abs=1e-9)
    assert (groups["square"]["mean"], groups["rectangular"]["cov"]) == (pytest.approx(1.125), None)
    assert "circular" not in groups
    assert found["unread_columns"] == ["M_crack (kNm)"]


def test_a_cylinder_strength_is_converted_and_said_to_be(table):
    found = data(table("col_shape;c1_mm;d_mm;fc_MPa;V_test_kN\ncircular;200;100;21,6;250"))
    assert found["rows"][0]["calculated"]["sp63"] == pytest.approx(0.232 * 9 * math.pi * 300 * 100 / 1000)
    assert found["assumptions"][1:] == ["R_bt = 0.232·(f_c/0.8)^(2/3) MPa (not measured; rows: 1)"]


def test_a_beam_that_breaks_the_spacing_rules_counts(table):
    text = "b_mm,h0_mm,a_mm,R_b_MPa,R_bt_MPa,A_sw_mm2,spacing_mm,R_sw_MPa,Q_kN\n200,300,900,30,2,200,400,300,150"
    found = data(table(text), "sp63-simplified")
    assert found["rows"][0]["calculated"]["sp63-simplified"] == pytest.approx((0.5 * 2 * 200 + 150) * 300 / 1000)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("D,200,200,#REF!,2,300", "D5 (h0 (cm))"),
        ("D,200,200,10,2,", "not given: V_test"),
        ("D,200,200,10,2,-5", "outside the range"),
        ("D,200,,10,2,300", "one size"),
        ("D,200,200,10,2,300,5,,1", "cell I5 has no header"),
    ],
)
def test_a_bad_row_is_counted_and_explained_everywhere(table, tmp_path, row, reason):
    tests = table(SLABS + row)
    found = data(tests)
    assert found["methods"]["sp63"]["all"]["n"] == 3
    assert [(each["row"], reason in each["reason"]) for each in found["unused"]["sp63"]] == [(5, True)]
    for said in (run(tests, "-o", tmp_path / "r.html"), (tmp_path / "r.html").read_text(encoding="utf-8")):
        assert "rows not used: 1 of 4" in said
        assert reason in said


def test_a_row_is_left_out_only_by_the_method_that_cannot_take_it(table):
    text = "cx_mm,cy_mm,h0_mm,mu_pct,R_bt_MPa,left_mm,F_kN\n"
    text += "200,200,100,1,2,,300\n200,200,100,,2,,300\n200,200,100,1,2,0,99"
    found = data(table(text), "sp63", "filatov2021")
    missing, edge = found["unused"]["filatov2021"]
    assert ("slab.mu" in missing["reason"], "free edge" in edge["reason"]) == (True, True)
    assert found["unused"]["sp63"] == []
    assert found["normative"] == {"sp63": True, "filatov2021": False}


@pytest.mark.parametrize(
    ("text", "method", "message"),
    [
        (SLABS.replace("h0 (cm)", "h0"), "sp63", r"D1 \(h0\): the column has no unit"),
        (SLABS.replace("F (kN)", "F (mm)"), "sp63", "does not fit"),
        (SLABS.replace("M_crack (kNm)", "d_mm"), "sp63", "gives the same as"),
        (SLABS.replace("F (kN)", "load"), "sp63", "no column V_test"),
        (SLABS, "le2025", "for tests of slabs"),
        (SLABS, "filatov2021", "rows not used: 3 of 3"),
        ("x,y\n1,2", "sp63", "no header gives"),
    ],
    ids=range(7),
)
def test_refusals(table, text, method, message):
    with pytest.raises(InputError, match=message):
        run(table(text), methods=[method])


def test_a_report_never_replaces_the_table(table):
    with pytest.raises(InputError, match=r"\.html, \.pdf"):
        run(table(SLABS), "-o", table(SLABS))


def test_the_report_has_four_plots_and_keeps_a_remark_as_text(tmp_path, table):
    run("le2025", "-o", tmp_path / "r.html", "--lang=ru", methods=["le2025"])
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (page.count("<figure>"), page.count("\u00a0*"), "ненормативный" in page) == (4, 3, True)
    run(table(SLABS), "-o", tmp_path / "r.html")
    assert "* A: &lt;b&gt;$yielded" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_the_packaged_slabs():
    loads = [row["calculated"]["sp63"] for row in data("filatov2021")["rows"]]
    assert loads == pytest.approx([2.61 * math.pi * 315 * 0.105, 1.82 * 120, 1.6 * 180, 1.91 * 240])


def test_every_method_has_its_terms():
    assert all(terms_of(kind, id) for kind in ("punching", "beam_shear") for id in registry.names(kind))


@pytest.mark.skipif(not DATA.is_dir(), reason="the sets of tests are not part of the project")
@pytest.mark.parametrize(
    ("method", "mean", "cov"),
    [
        ("sp63", 1.003, 0.296),
        ("filatov2021", 0.966, 0.266),
        ("budarin2025", 1.074, 0.174),
        ("trekin2024", 1.346, 0.273),
    ],
)
def test_the_336_slabs(method, mean, cov):
    groups = data(DATA / "punching_siburg_336.csv", method)["methods"][method]
    assert [each["n"] for each in groups.values()] == [336, 187, 14, 135]
    assert (groups["all"]["mean"], groups["all"]["cov"]) == pytest.approx((mean, cov), abs=0.01)


def test_a_workbook(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "tests.xlsx"
    book.active.title = "Slabs"
    book.active.append(["cx (mm)", "cy (mm)", "h0 (m)", "R_bt (MPa)", "F (kN)"])
    for row in ([200, 200, 0.1, 1.125, 270], [200, 200, "0,1", "2,5", 150], [200, 200, 0.1, date(2026, 5, 2), 300]):
        book.active.append(row)
    book.save(path)
    found = data(path)
    assert [row["calculated"]["sp63"] for row in found["rows"]] == [pytest.approx(135), pytest.approx(300), None]
    assert "a date" in found["unused"]["sp63"][0]["reason"]
    book.create_sheet("Notes").append(["words"])
    book.save(path)
    with pytest.raises(InputError, match="--sheet"):
        run(path)
    assert json.loads(run(path, "--sheet=Slabs", "--json"))["rows"] == found["rows"]


def test_a_specimen_keeps_the_measured_strength_of_its_stirrups(table):
    text = "b_mm,h0_mm,a_mm,R_b_MPa,R_bt_MPa,A_sw_mm2,spacing_mm,R_sw_MPa,Q_kN\n200,300,900,30,2,100,200,500,150"
    found = data(table(text), "sp63-simplified")
    assert found["rows"][0]["calculated"]["sp63-simplified"] == pytest.approx((0.5 * 2 * 200 + 250) * 300 / 1000)
