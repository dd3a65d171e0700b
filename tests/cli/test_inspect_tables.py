"""`calcdoc inspect` on tables: what it prints can be pasted into a project as it is."""

import json
import tomllib
from pathlib import Path

import openpyxl
import pytest

EXPORTS = Path(__file__).parents[3] / "shared" / "data" / "exports"
JOINT = """
[[punching]]
id = "C1"
support = { cx = "400 mm", cy = "400 mm" }
slab = { h = "240 mm", h0 = "200 mm" }
concrete = { R_bt = "1 MPa" }
"""
BAR = 'elements = { below = "7" }'
# Each has 240 kN at the top of bar 7, or at node 7, or on the joint.
LAYOUTS = {
    "lira": "Усилия\n\n№ элем;№ сечен;N (кН);My (кН*м);Mz (кН*м);№ РСН\n7;1;-250;0;0;1\n7;2;-240;0;0;1",
    "scad": "Единицы измерения:\n- Силы: кН\n- Единицы длины для силовых факторов: м\n"
    "Элемент;Сечение;Комбинация;Значение;;\n;;;N;My;Mz\n7;1;1;-250;0;0\n7;2;1;-240;0;0",
    "etabs": "TABLE:  Element Forces - Columns\nUnique Name;Output Case;Case Type;Station;P;M2;M3\n;;;m;kN;kN-m;kN-m\n"
    "7;U;Combination;0;-250;0;0\n7;U;Combination;3;-240;0;0",
    "saf": "Member;Result for;Load case;Load combination;Section at [m];N [kN];My [kNm];Mz [kNm]\n"
    "7;Load combination;;U;0;-250;0;0\n7;Load combination;;U;3;-240;0;0",
    "midas": "Elem;Load;Part;Axial (kN);Moment-y (kN*m);Moment-z (kN*m)\n7;LCB1;I[1];-250;0;0\n7;LCB1;J[2];-240;0;0",
    "robot": "Member/Node/Case;FX (kN);MY (kNm);MZ (kNm)\n7/1/101 (C);250;0;0\n7/2/101 (C);240;0;0",
    None: "id;section;combination;N (kN);My (kNm);Mz (kNm)\n7;1;U;250;0;0\n7;2;U;240;0;0",
}


def checked(run, printed, more):
    Path("project.toml").write_text(f"format = 1\n{printed}\n{JOINT}{more}\n", "utf-8")
    done = run("check", "project.toml", "--json")
    assert done.exit_code in (0, 1), done.output
    return json.loads(done.stdout)["members"][0]["results"][0]


@pytest.mark.parametrize("program", LAYOUTS)
def test_a_programs_layout(run, program):
    Path("t.csv").write_text(LAYOUTS[program], "utf-8")
    printed = run("inspect", "t.csv", "--lang", "ru" if program in ("lira", "scad") else "en").stdout
    (table,) = tomllib.loads(printed)["table"]
    assert (table["holds"], table.get("program")) == ("bar_forces", program)
    assert checked(run, printed, BAR)["utilization"] == pytest.approx(240 / 480)


def test_our_own_loads_are_not_taken_for_reactions(run):
    Path("t.csv").write_text("id,name,F (kN),Mx (kNm),My (kNm)\nC1,U1,240,0,0\nC1,U2,100,0,0", "utf-8")
    printed = run("inspect", "t.csv").stdout
    assert "Combinations (2): U1; U2" in printed
    assert checked(run, printed, "")["utilization"] == pytest.approx(0.5)


def test_the_sheets_of_a_workbook(run):
    book = openpyxl.Workbook()
    head = ["№ элем", "№ сечен", "N (кН)", "My (кН*м)", "Mz (кН*м)", "№ загруж"]
    sheets = {
        **{f"Загружение {n}": [head, [7, 1, -110, 0, 0, n], [7, 2, -100, 0, 0, n]] for n in (1, 2)},
        'Узлы "А"': [["№ узла", "X (м)", "Y (м)", "Z (м)"], [1, 0, 0, 0], [2, 0, 0, 3.3]],
        "Notes": [["Who", "When"], ["I\x7f", "Today"]],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("t.xlsx")
    printed = run("inspect", "t.xlsx").stdout
    for words in ('"Sheet": empty', "Load cases (2): 1; 2", "0; 3300", "seem to be: Who; When", "# [[combination]]"):
        assert words in printed
    assert [table["holds"] for table in tomllib.loads(printed)["table"]] == ["bar_forces", "nodes"]
    more = BAR + '\n[[combination]]\nname = "U"\nfactors = { 1 = 1.1, 2 = 1.3 }'
    assert checked(run, printed, more)["utilization"] == pytest.approx(0.5)


def test_what_is_missing_is_told(run):
    Path("t.csv").write_text("№ элем;№ сечен;N;My;Mz;№ РСН\n7;1;-250;0;0;1", "utf-8")
    assert "To mend: C1 (N): the column has no unit" in run("inspect", "t.csv").stdout


@pytest.mark.parametrize(("content", "message"), [(b"", "empty"), (b"PK\x03\x04", "damaged"), (None, "no such file")])
def test_a_file_that_cannot_be_read(run, content, message):
    if content is not None:
        Path("t.xlsx").write_bytes(content)
    done = run("inspect", "t.xlsx")
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


@pytest.mark.skipif(not EXPORTS.is_dir(), reason="the real exports are not at hand")
def test_real_reactions(run):
    printed = run("inspect", str(EXPORTS / "etabs_joint_reactions.xlsx")).stdout
    assert "1.2G + 1.5Q" in printed
    # The file's Dead and Live at this node are 574.27 and 329.90 kN.
    force = checked(run, printed, 'elements = { node = "3" }')["values"]["F"]["value"]
    assert force == pytest.approx(1.2 * 574.27 + 1.5 * 329.90, abs=0.05)
