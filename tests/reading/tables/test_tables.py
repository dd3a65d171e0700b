"""Tables of loads and of members."""

import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calcdoc
from calcdoc.calculation.loads import batches, name_of
from calcdoc.engine.errors import InputError
from calcdoc.model.quantity import parse_quantity
from calcdoc.reading.project import project_from
from calcdoc.reading.tables import workbook

HERE = Path(__file__).parent
INPUTS = HERE.parents[3] / "shared" / "inputs"
DEFAULTS = {"slab": {"h": "220 mm", "h0": "185 mm"}, "concrete": {"class": "B25"}}
SUPPORT = {"support": {"cx": "400 mm", "cy": "400 mm"}}


def read(folder, content, ids=("A",), own=None, **table):
    """`content` is a text table, a workbook or a file."""
    file = content if isinstance(content, Path) else folder / ("t.csv" if isinstance(content, str) else "t.xlsx")
    if isinstance(content, str):
        file.write_text(content, "utf-8")
    elif content is not file:
        content.save(file)
    data = {
        "format": 1,
        "defaults": {"punching": DEFAULTS},
        "punching": [{"id": id} | (SUPPORT if own is None else own) for id in ids],
        "table": [{"file": str(file), "holds": "loads"} | table],
    }
    return project_from(data, str(folder / "project.toml"))


def book(*rows):
    made = openpyxl.Workbook()
    made.active.title = "S"
    for row in rows:
        made.active.append(row)
    return made


def values(member):
    return [(load.name, {key: each.value for key, each in load.given.items()}) for load in member.loads]


@pytest.mark.skipif(not INPUTS.is_dir(), reason="the samples are not at hand")
def test_the_samples(tmp_path):
    project = tmp_path / "project.toml"
    samples = [*INPUTS.glob("loads*"), *INPUTS.glob("bad-*")]
    assert len(samples) >= 9
    for file in samples:
        project.write_text((INPUTS / "project.toml").read_text("utf-8").replace("loads.csv", file.as_posix()), "utf-8")
        if file.name.startswith("bad"):
            with pytest.raises(InputError, match=file.name):
                calcdoc.load(project)
        else:
            members = calcdoc.calculate(calcdoc.load(project)).to_dict()["members"]
            assert [each["results"][0]["utilization"] for each in members] == pytest.approx([1.3017, 0.8686], abs=1e-4)


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("id,name,F (kN),Mx (kNm)\nA,a,412.5,-6.25\n,b,1200,", {}),
        ("Этаж 3\nМарка;РСУ;F, кН;Мх, кН·м\nА;a;412,5;-6,250\nЭтаж 3\nМарка;РСУ;F, кН;Мх, кН·м\nа;b;1 200;—", {}),
        ("Марка;РСУ;Усилия;\n;;F;Mx\n;;кН;кН·м\nA;a;4,125E+02;−6,25\nA;b;1200;", {}),
        ("id,name,F,Mx\nA,a,412.5 kN,-6250 N*m\nA,b,1.2 MN,", {}),
        ("id,name,F (kN),Mx (kNm)\nA,a,-412.5,+6.25\nA,b,− 1200,", {"negate": ["F", "Mx"]}),
        (
            "Узел;name;N, кН;Mx, кНм;Mk, кНм\nA;a;-412,5;-6,25;1\nA;b;-1200;;2",
            {"columns": {"id": "Узел", "F": "N, кН"}, "ignore": ["Mk"], "negate": ["N"]},
        ),
    ],
)
def test_forms_of_one_table(tmp_path, text, table):
    project = read(tmp_path, text, **table)
    assert values(project.members[0]) == [("a", {"F": 412_500, "Mx": -6_250_000}), ("b", {"F": 1_200_000})]
    assert "assumed to be zero: D" in project.notices[-1].text.plain("en")
    for load in project.members[0].loads:
        for key, each in load.given.items():
            assert parse_quantity(each.typed, "N" if key == "F" else "N*mm", "ru") == each.value


@pytest.mark.parametrize(
    ("text", "table", "message"),
    [
        ("id,F (kN),Mx (kNm)\nA,,5", {}, r"A: B2 \(F \(kN\)\): the force is blank"),
        ("id,N_below (kN),N_above (kN)\nA,5,", {}, "C2.*the force is blank"),
        ("id,N_below (kN),N_above (kN)\nA,-9,-5\nA,5,9", {}, "B3.*negate"),
        ("id,F (kN),N_below (kN)\nA,9,5", {}, "cannot stand together"),
        ("id,F (kN)\nA,-5", {}, "B2.*negate"),
        ("id,F (kN)\nA,1e12", {}, "outside the range"),
        ('id,name,"F, кН"\nA,"1,2","1,200"', {}, "ambiguous"),
        ("id;F, кН\nA;950\nA;1,200", {}, "ambiguous"),
        ("id;F, кН\nA;9,5\nA;1.200", {}, "ambiguous"),
        ("id,F (kN)\nA,412,5", {}, "C2.*no header"),
        ("id,F (kN),Mz (kNm)\nA,1,2", {}, "unknown column of forces.*M_about_x"),
        ("id,F (kN),Mz\nA,1,2 kNm", {}, "unknown column of forces"),
        ("id,F (kN),f (tf)\nA,1,2", {}, "gives the same"),
        ("id,F (kN),Mx (kNm)\nA,1,#N/A", {}, "C2.*spreadsheet error"),
        ("id,F (kN)\n,1\nA,2", {}, "none stands above"),
        ("id,F (kN)\nA,1\nB,2", {}, 'A3.*no member "B"'),
        ("id,name,F (kN)\nA,a,1\nA,a,2", {}, "B3.*also named"),
        ("id,F (kN)\nA,1", {"negate": ["Mx"]}, "negate: no column"),
        ("id,F (kN)\nA,1", {"columns": {"Mx": "M1"}}, 'no column "M1"'),
        ("id,F (kN)\nA,1", {"shet": "S"}, "did you mean sheet"),
        ("id,F (kN)\nA,900\nid,F (kN),Mx (kNm)\nA,1,2", {}, "row 3 repeats the headers"),
        ("id,F (kN)\n", {}, "no rows"),
        ("id,F (kN)\n" + "A,x\n" * 30, {}, r"B6.*\n.*and 25 more like this$"),
        ("PK\x03\x04", {}, "damaged"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_faults(tmp_path, text, table, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, **table)


def test_a_member_is_never_left_without_a_load(tmp_path):
    with pytest.raises(InputError, match="B: loads: the member has no load in"):
        read(tmp_path, "id,F (kN)\nA,1", ids="AB")


def test_a_loads_duration_needs_a_class(tmp_path):
    with pytest.raises(InputError, match=r"C2.*only to a concrete class"):
        read(tmp_path, "id,F (kN),gamma_b1\nA,1,0.9", own=SUPPORT | {"concrete": {"R_bt": "1 MPa"}})


def test_an_extra_column_is_named(tmp_path):
    assert [each.text.plain("en") for each in read(tmp_path, "id,F (kN),Axis\nA,1,B/2").notices] == [
        "t.csv: columns not read: Axis."
    ]


def test_the_project_file_lies_over_a_row(tmp_path):
    text = (
        "id,cx (mm),cy (mm),h0 (cm),concrete,openings.x (m),openings.y (m),openings.diameter (mm),F (kN),My (kNm),"
        "options.sp63.eccentricity\nA,300,500,17,B30,1,0,200,100,5,signed\n,,,,,,,,200"
    )
    opening = {"x": "0 m", "y": "1 m", "diameter": "100 mm"}
    own = {"support": {"diameter": "450 mm"}, "openings": [opening], "loads": [{"F": "50 kN"}]}
    (member,) = read(tmp_path, text, own=own, holds="punching").members
    assert (member.support.radius, [each.radius for each in member.openings]) == (225, [50, 100])
    assert [member.given[key].value for key in ("slab.h", "slab.h0", "concrete.class")] == [220, 170, "B30"]
    assert (member.given["slab.h0"].origin, member.options["sp63"]["eccentricity"].origin) == ("t.csv, D2", "t.csv, K2")
    assert values(member) == [("1", {"F": 50e3}), ("2", {"F": 100e3, "My": 5e6}), ("3", {"F": 200e3})]
    assert (name_of(member.loads, 2), member.loads[-1], member.loads[1:2]) == (
        "3",
        [*member.loads][2],
        (member.loads[1],),
    )
    for fast, plain in zip(batches(member.loads), batches(tuple(member.loads)), strict=True):
        assert (list(fast.loads), fast.size) == (list(plain.loads), plain.size)
        assert {key: str(value) for key, value in fast.inputs.items()} == {k: str(v) for k, v in plain.inputs.items()}


def test_a_floor_takes_a_row_and_the_project_file(tmp_path):
    ezdxf = pytest.importorskip("ezdxf")
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    for layer, x, half in (("S", 0, 9000), ("C", 0, 200), ("O", 800, 100)):
        corners = [(x - half, -half), (x + half, -half), (x + half, half), (x - half, half)]
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
    space.add_text("A", dxfattribs={"layer": "L", "insert": (0, 0), "height": 50})
    drawing.saveas(tmp_path / "p.dxf")
    (tmp_path / "t.csv").write_text("id,h0 (mm),F (kN)\nA,170,100", "utf-8")
    data = {
        "format": 1,
        "defaults": {"punching": DEFAULTS},
        "floor": [{"drawing": "p.dxf", "layers": {"slab": "S", "supports": "C", "openings": "O", "labels": "L"}}],
        "table": [{"file": "t.csv", "holds": "punching"}],
        "punching": [
            {"id": "А", "support": {"cy": "600 mm"}, "openings": {"x": "0 m", "y": "1 m", "diameter": "1 dm"}}
        ],
    }
    project = project_from(data, str(tmp_path / "project.toml"))
    (member,) = project.members
    assert [member.given[key].value for key in ("support.cx", "support.cy", "slab.h0")] == [400, 600, 170]
    assert (len(member.openings), len(member.loads), [*project.floors[0].places]) == (2, 1, [member.id])


def test_beams(tmp_path):
    text = "id,b (mm),h0 (mm),concrete,Q (kN),q (kN/m)\nB1,300,550,B25,-230,42"
    (beam,) = read(tmp_path, text, ids=(), holds="beam_shear").members
    assert (beam.given["section.b"].value, values(beam)) == (300, [("1", {"Q": -230e3, "q": 42})])


@pytest.mark.parametrize(
    ("rows", "message"),
    [("A,400,400,185,1\nA,500,400,185,2", "B3.*differs from B2"), ("A,400,400,300,1", r"slab.h0 \(t.csv, D2\)")],
)
def test_faults_of_members(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "id,cx (mm),cy (mm),h0 (mm),F (kN)\n" + rows, ids=(), holds="punching")


@pytest.mark.parametrize("name", ["book.xls", "book.ods"])
def test_other_workbooks(tmp_path, name):
    file = HERE / name
    (member,) = read(tmp_path, file, ids=(), holds="punching", sheet="Good").members
    assert (member.id, member.given["slab.mu"].value) == ("1", 0.011)
    assert values(member) == [("a", {"F": 412_500, "Mx": -6.25e6}), ("b", {"F": 1_204_300, "Mx": -6.25e6})]
    assert member.loads[1].given["F"].origin == f"{name}, good, F4"
    with pytest.raises(InputError, match=r"bad, E2.*spreadsheet error"):
        read(tmp_path, file, ids=(), holds="punching", sheet="bad")
    with pytest.raises(InputError, match=r"several sheets \(good, bad\)"):
        read(tmp_path, file)


def test_xlsx(tmp_path):
    made = book(
        [],
        ["id", "cx, mm", "cy, mm", "mu, %", "F, kN", "Mx, kNm"],
        [7, 400, 400, 0.011, 1.125, 2],
        [None] * 4 + ["3,5"],
    )
    made.active["D3"].number_format = "0.0%"
    made.active.merge_cells("F3:F4")
    made.create_sheet("Empty")
    (member,) = read(tmp_path, made, ids=(), holds="punching").members
    assert (member.id, member.given["slab.mu"].typed) == ("7", "1.1 %")
    assert values(member) == [("1", {"F": 1125, "Mx": 2e6}), ("2", {"F": 3500, "Mx": 2e6})]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["1.10", 1, "#REF!"], "S, C2.*error #REF!"),
        (["1.10", 1, "=B2*2"], r"C2.*=B2\*2 has no saved value"),
        ([datetime.date(2026, 1, 3), 1], "A2.*date"),
        ([1.1, 1], "may be any of 1.1, 1.10"),
        (["1.1", True], "cannot be read as a number"),
    ],
)
def test_what_excel_does_to_cells(tmp_path, row, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, book(["id", "F, kN", "Mx, kNm"], row), ids=("1.1", "1.10"))


def test_an_id_that_lost_its_zero(tmp_path):
    assert values(read(tmp_path, book(["id", "F, kN"], [1, 5]), ids=("01",)).members[0]) == [("1", {"F": 5000})]


def test_limits(tmp_path, monkeypatch):
    made = book(["id", "F, kN"], ["A", 5])
    made.active["XFD1048576"] = 1
    with pytest.raises(InputError, match="million cells"):
        read(tmp_path, made)
    monkeypatch.setattr(workbook, "MAX_UNPACKED_MEGABYTES", 0)
    with pytest.raises(InputError, match="unpacks to over"):
        read(tmp_path, made)


@settings(derandomize=True, deadline=None, max_examples=25)
@given(
    st.lists(st.floats(-9999, 9999), min_size=1, max_size=20),
    st.sampled_from(["{:.3f}", "{:.15g}", "{:.4E}", "{:.0f}"]),
    st.sampled_from(["tf*m", "kip*ft", "kN*m"]),
)
def test_a_column_reads_as_its_typed_text_does(tmp_path_factory, moments, form, unit):
    cells = [form.format(round(moment, 9)) for moment in moments]
    text = f"id,F (kN),Mx ({unit})\n" + "".join(f"A,1,{cell}\n" for cell in cells)
    loads = read(tmp_path_factory.mktemp("t"), text, negate=["Mx"]).members[0].loads
    expected = [-parse_quantity(f"{cell} {unit}", unit) for cell in cells]
    assert [load.given["Mx"].value for load in loads] == expected
    assert [parse_quantity(load.given["Mx"].typed, unit) for load in loads] == expected


def test_the_example_names_no_author():
    folder = HERE.parents[2] / "projects" / "workbook"
    assert [len(member.loads) for member in calcdoc.load(folder).members] == [2, 2, 2, 2]
    assert b"creator" not in zipfile.ZipFile(folder / "joints.xlsx").read("docProps/core.xml")


@pytest.mark.parametrize("above", ["A;900;", "B;900;40"])
def test_values_above_the_headers_are_no_title(tmp_path, above):
    with pytest.raises(InputError, match="B1: a row of values stands above"):
        read(tmp_path, f"{above}\nid;F, kN;Mx, kN*m\nA;400;0")


def test_a_title_with_a_number_is_told(tmp_path):
    (notice,) = read(tmp_path, "Этаж;3\n1;2\nid;F, kN\nA;400").notices
    assert "row 1 holds numbers" in notice.text.plain("en")


def test_headers_may_be_repeated_in_other_words_only(tmp_path):
    text = "id;F, kN;Mx, kN*m\nA;400;1\n{}\nA;500;2"
    (member,) = read(tmp_path, text.format("Марка;F (кН);MX [кН·м]")).members
    assert [load.given["F"].value for load in member.loads] == [400e3, 500e3]
    for headers in ("id;F, tf;Mx, kN*m", "id;F, kN;My, kN*m"):
        with pytest.raises(InputError, match="row 3 repeats the headers"):
            read(tmp_path, text.format(headers))


def test_rows_past_the_first_batch(tmp_path):
    rows = [f"A,{n}" for n in range(1, 1201)]
    rows[700], rows[900] = "", "A,901,-5"
    (member,) = read(tmp_path, "\n".join(["id,F (kN),Mx (kN*m)", *rows])).members
    assert [load.given["F"].value for load in member.loads] == [1000 * n for n in range(1, 1201) if n != 701]
    assert [load.given["Mx"].origin for load in member.loads if "Mx" in load.given] == ["t.csv, C902"]
