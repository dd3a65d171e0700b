import io
import json
import math
import re
from zipfile import ZipFile

import ezdxf
import openpyxl
import pytest
from building import project
from click.testing import CliRunner

import calcdoc
from calcdoc import api
from calcdoc.audit.extract import open_report
from calcdoc.audit.verify.verification import verify
from calcdoc.cli.check import check
from calcdoc.engine.errors import InputError
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.geometry.shapes import Polygon
from calcdoc.model.project import Floor
from calcdoc.report.document import Illustration
from calcdoc.report.outline.volume import document_of
from calcdoc.storage import trace_file

X, Y = 5_400_000.0, -7_300_000.0  # far from the origin
BARS = {
    "class": "A500",
    "diameter": "10 mm",
    "spacing": "100 mm",
    "first_row": "80 mm",
    "row_spacing": "60 mm",
    "rows": 5,
}


def joint(id, F=300, **more):
    """Its contour by SP 63 is a square of 600 mm, which carries 1.05 × 2400 × 200 = 504 kN."""
    return {
        "id": id,
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h": "240 mm", "h0": "200 mm", "mu": "1 %", "span": "6 m"},
        "concrete": {"class": "B25", "gamma_b1": 1, "aggregate": "20 mm"},
        "steel": {"class": "A500"},
        "loads": [{"name": "L1", "F": f"{F} kN"}],
    } | more


def floor(*placed, unit="mm", angles=None, walls=(), **document):
    places = {member["id"]: (X + x, Y + y) for member, x, y in placed}
    xs, ys = zip(*places.values(), strict=True)
    middle = ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)
    slab = Polygon.rectangle(max(xs) - min(xs) + 5000, max(ys) - min(ys) + 5000, middle)
    shaft = Polygon.rectangle(900, 600, (X - 1700, Y - 1700))
    corner = (((X + 2000, Y - 1500), Text("a wall's corner", "угол стены")),)
    return replace(
        project(*(member for member, _, _ in placed), **document),
        floors=(Floor("plans/floor.dxf", unit, (slab,), (shaft,), walls, places, angles or {}, corner),),
        notices=(Remark("column-not-read", Text("The column Mk is not used.", "Столбец Mk не учтён.")),),
    )


def three(**document):
    return floor((joint("К-1"), 0, 0), (joint("К-2", 630), 590, 0), (joint("К-3", 252), 6000, 0), **document)


def written(loaded, target, only=(), **options):
    calcdoc.render(calcdoc.calculate(loaded, only=only), target, **options)
    return target


def warnings(loaded, only=()):
    members = calcdoc.calculate(loaded, only=only).to_dict()["members"]
    return {each["id"]: [it for it in each["results"][0]["warnings"] if "overlap" in it] for each in members}


def plan_in(page):
    return page[page.index('id="plans"') : page.index('id="summary"')]


def test_the_report_opens_with_a_linked_plan(tmp_path):
    page = written(three(), tmp_path / "r.html").read_text(encoding="utf-8")
    plan = plan_in(page)
    assert re.search(r'fill="#fff">К-2</text>\s*<text[^>]*fill="#fff">1\.25', plan)  # white on black
    assert re.search(r'\d">К-3</text>\s*<text[^>]*\d">0\.5', plan)
    assert sorted(re.findall(r'href="#(member-\d)"', plan)) == ["member-1", "member-2", "member-3"]
    assert "The column Mk is not used." in page
    assert (
        "corner (2.1\xa0m from joint К-2)" in page
        and "7301500" not in page.partition("<main>")[2].partition("</main>")[0]
    )
    assert "plans/" not in page


@pytest.mark.parametrize(
    ("detail", "links"),
    [("governing", ["member-2"] * 3), ("summary", ["summary-1", "summary-2", "summary-3"])],
)
def test_a_joint_with_no_chapter_links_to_what_stands_for_it(tmp_path, detail, links):
    page = written(three(), tmp_path / "r.html", detail=detail).read_text(encoding="utf-8")
    assert sorted(re.findall(r'href="#([a-z]+-\d)"', plan_in(page))) == links
    assert all(f'id="{link}"' in page for link in links)


@pytest.mark.parametrize(("name", "only"), [("r.html", ()), ("r.html", "К-1"), ("r.pdf", "К-2"), ("r.docx", "К-3")])
def test_a_report_with_a_plan_verifies(tmp_path, name, only):
    assert verify(open_report(written(three(), tmp_path / name, only, engine="typst"))).findings == ()


def test_verify_catches_a_changed_utilization_on_the_plan(tmp_path):
    file = written(three(), tmp_path / "r.html", detail="summary")
    page = file.read_text(encoding="utf-8")
    file.write_text(page.replace(plan_in(page), plan_in(page).replace(">1.25", ">0.95")), encoding="utf-8")
    assert verify(open_report(file)).has("edited")


def test_verify_catches_a_dropped_warning_and_a_changed_contour(tmp_path):
    trace = api.trace(calcdoc.calculate(three()))
    (plan,), (first, *rest) = trace.plans, trace.members
    silent = replace(first, results=(replace(first.results[0], warnings=()),))
    cut = replace(plan.spots[2], basic=plan.spots[2].basic[1:])
    for forged in (
        replace(trace, members=(silent, *rest)),
        replace(trace, plans=(replace(plan, spots=(*plan.spots[:2], cut)),)),
    ):
        (tmp_path / "r.json").write_bytes(trace_file.write(forged))
        assert not verify(open_report(tmp_path / "r.json")).matches


def test_overlapping_contours_name_each_other_also_with_only():
    found = warnings(three())
    assert "basic contour overlaps that of К-2" in found["К-1"][0]
    assert "basic contour overlaps that of К-1" in found["К-2"][0]
    assert found["К-3"] == []
    assert warnings(three(), "К-1") == {"К-1": found["К-1"]}


def test_touching_is_no_overlap_but_a_turned_corner_is():
    pair = (joint("A"), 0, 0), (joint("B"), 600, 0)
    assert warnings(floor(*pair)) == {"A": [], "B": []}
    assert all(warnings(floor(*pair, angles={"B": math.pi / 4})).values())


@pytest.mark.parametrize("method", ["sp63", "en1992-2004", "aci318-19", "mc2010"])
def test_an_outer_contour_is_found_by_every_code(tmp_path, method):
    loaded = floor((joint("A", method=method, shear_reinforcement=BARS | {"rows": 9}), 0, 0), (joint("B"), 1100, 0))
    assert "Beyond the shear reinforcement" in warnings(loaded)["B"][0]
    space = ezdxf.readfile(written(loaded, tmp_path / "p.dxf")).modelspace()
    assert {each.dxftype() for each in space.query('*[layer=="CALCDOC-OUTER"]')} in ({"LINE"}, {"LINE", "ARC"})
    assert len(space.query('CIRCLE[layer=="CALCDOC-BARS"]')) > 50


def test_a_large_floor_is_cut_into_fragments_that_name_each_joint_once():
    loaded = floor(*((joint(f"C{n}"), n % 20 * 6000, n // 20 * 6000) for n in range(260)))
    blocks = document_of(api.as_shown(calcdoc.calculate(loaded), None, None, "summary")).blocks
    pictures = [block.picture for block in blocks if isinstance(block, Illustration)]
    assert 3 < len(pictures) < 8
    assert sorted(re.findall(r">(C\d+)<", "".join(it.svg for it in pictures))) == sorted(f"C{n}" for n in range(260))


def test_the_workbook(tmp_path):
    loaded = project(joint("=1+1", 252, compare=["en1992-2004"]), joint("007", shear_reinforcement=BARS))
    content = written(loaded, tmp_path / "s.xlsx", lang="ru").read_bytes()
    sheet = openpyxl.load_workbook(io.BytesIO(content)).active
    head, first, compared, second = sheet.values
    assert (sheet.freeze_panes, sheet.auto_filter.ref, head[0]) == ("A2", "A1:K4", "Элемент")
    assert first[:6] == ("=1+1", "продавливание", "sp63", "L1", pytest.approx(0.5), "проходит")
    assert (sheet["A2"].data_type, compared[2], second[0]) == ("s", "en1992-2004", "007")
    count = 15**2 - 5**2  # 7 lines across 400 + 2·80 mm and 4 more rows on each side, less the nodes within the first
    assert second[9:] == (count, pytest.approx(count * math.pi * 0.005**2 * 0.24 * 7850))
    assert written(loaded, tmp_path / "t.xlsx", lang="ru").read_bytes() == content
    package = ZipFile(io.BytesIO(content))
    assert {each.date_time[0] for each in package.infolist()} == {1980}
    assert set(re.findall(rb">(\d{4})-", package.read("docProps/core.xml"))) == {b"1980"}


def test_the_dxf_lies_over_the_drawing_with_exact_arcs(tmp_path):
    drawing = ezdxf.readfile(written(floor((joint("К-1", method="en1992-2004"), 0, 0), unit="m"), tmp_path / "p.dxf"))
    arcs = drawing.modelspace().query('ARC[layer=="CALCDOC-CONTOURS"]')
    assert drawing.units == ezdxf.units.M
    assert [(arc.dxf.radius, (arc.dxf.end_angle - arc.dxf.start_angle) % 360) for arc in arcs] == [
        pytest.approx((0.4, 90))
    ] * 4
    assert {(round(arc.dxf.center.x, 6), round(arc.dxf.center.y, 6)) for arc in arcs} == {
        (x, y) for x in (5399.8, 5400.2) for y in (-7300.2, -7299.8)
    }
    assert drawing.modelspace().query("TEXT")[0].dxf.text.startswith("К-1: ")
    assert not drawing.audit().has_errors


def test_a_wall_end_stands_at_its_tip(tmp_path):
    end = joint("W", 100, support={"wall_end": "right", "thickness": "200 mm"})
    space = ezdxf.readfile(written(floor((end, 0, 0), angles={"W": math.pi / 2}), tmp_path / "p.dxf")).modelspace()
    ends = {(round(at.x - X), round(at.y - Y)) for it in space.query("LINE") for at in (it.dxf.start, it.dxf.end)}
    assert ends == {(-200, -300), (-200, 100), (200, 100), (200, -300)}


def test_joints_with_no_floor_stand_in_a_row_and_no_joints_is_an_error(tmp_path):
    space = ezdxf.readfile(written(project(joint("A"), joint("B")), tmp_path / "p.dxf")).modelspace()
    assert {round(line.dxf.start.x) for line in space.query("LINE")} == {-300, 300, 3300, 3900}
    contour = {"unit": "mm", "elements": [{"from": [0, 0], "to": [1, 0]}, {"from": [1, 0], "to": [1, 1]}]}
    with pytest.raises(InputError, match="no punching joints"):
        written(project(contour, kind="contour"), tmp_path / "none.dxf")


def test_check_prints_what_was_not_checked_on_standard_error(monkeypatch):
    monkeypatch.setattr(api, "load", lambda path: three())
    for options in ([], ["--json"]):
        done = CliRunner().invoke(check, ["any", *options])
        assert "Mk is not used" in done.stderr
        assert "a wall's corner" in done.stderr
        assert "overlaps that of" in done.stdout
    assert len(json.loads(done.stdout)["members"]) == 3
