"""What a table holds and is left out, or may be misread, never ends in a pass."""

import re
import tomllib

import openpyxl
import pytest

import calcdoc
from calcdoc.engine.errors import InputError
from calcdoc.reading.project import project_from
from calcdoc.web.pasting import Target, loads_in

JOINT = {
    "slab": {"h": "250 mm", "h0": "210 mm"},
    "concrete": {"class": "B30"},
    "support": {"cx": "900 mm", "cy": "250 mm"},
}
REACTIONS = """TABLE:  Joint Reactions
Story;Label;Unique Name;Output Case;Case Type;FX;FY;FZ;MX;MY;MZ
;;;;;kN;kN;kN;kN-m;kN-m;kN-m
Base;A;3;ULS1;Combination;4;30;500;85;0;0
Base;B;4;ULS1;Combination;4;30;200;0;0;0"""
AS_EXPORTED = {"columns": {"id": "Label", "name": "Output Case", "F": "FZ"}, "ignore": ["FX", "FY", "MZ"]}


def read_all(folder, *tables, ids="AB"):
    data = {"format": 1, "defaults": {"punching": JOINT}, "punching": [{"id": id} for id in ids], "table": list(tables)}
    return project_from(data, str(folder / "project.toml"))


def read(folder, content, ids="AB", **table):
    """`content` is a text table, or the rows of a workbook."""
    if isinstance(content, str):
        (file := folder / "t.csv").write_text(content, "utf-8")
    else:
        book = openpyxl.Workbook()
        for row in content:
            book.active.append(row)
        book.save(file := folder / "t.xlsx")
    return read_all(folder, {"file": file.name, "holds": "loads"} | table, ids=ids)


def results(project):
    return {each["id"]: each["results"][0] for each in calcdoc.calculate(project).to_dict()["members"]}


def verdicts(project):
    return [each["verdict"] for each in results(project).values()]


def blocked(project):
    return {member.id: [each.code for each in member.remarks] for member in project.members if member.remarks}


def said(project):
    (remark,) = {each for member in project.members for each in member.remarks}
    return remark.text.plain("en")


def advised(project, key):
    """The line that the remark says to write."""
    return tomllib.loads(re.search(rf"{key} = (\{{.*?\}}|\[.*\])", said(project))[0])


@pytest.mark.parametrize(
    ("holds", "header", "cell", "code", "mend"),
    [
        ("punching", "lefft, mm", "0", "unread-column-like-key", "did you mean left?"),
        ("punching", "buttom_mm", "100", "unread-column-like-key", "did you mean bottom?"),
        ("punching", "lefft", "100 mm", "unread-column-like-key", "did you mean left?"),
        ("punching", "lefft, mmm", "100", "unread-column-like-key", "did you mean left?"),
        ("punching", "До края слева, мм", "100", "unread-column-like-key", "did you mean left?"),
        ("punching", "opening.cx, mm", "300", "unread-column-like-key", "did you mean openings.cx?"),
        ("punching", "Отверстие, мм", "300", "unread-column-like-key", "openings.cx"),
        ("punching", "Opening", "yes", "unread-column-like-key", "openings.cx"),
        ("punching", "ho, mm", "150", "unread-column-like-key", "did you mean h0?"),
        ("punching", "b", "300", "unread-column-like-key", "did you mean cx?"),
        ("punching", "b/h", "300x300", "unread-column-like-key", "cx, cy"),
        ("punching", "concret", "B20", "unread-column-like-key", "did you mean concrete?"),
        ("punching", "Класс", "В20", "unread-column-like-key", "did you mean concrete?"),
        ("punching", "option.sp63.moment_share", "1", "unread-column-like-key", "options.METHOD.OPTION"),
        ("punching", "Сечение", "300х300", "unread-lengths", "holds lengths"),
        ("punching", 'Gap "Z", m', "0,1", "unread-lengths", "holds lengths"),
        ("punching", "Зазор", "100 мм", "unread-lengths", "holds lengths"),
        ("punching", "Elevation, m", "3", "unread-lengths", "holds lengths"),
        ("loads", "gama_b1", "0.9", "unread-column-like-key", "did you mean gamma_b1?"),
        ("loads", "Mxx", "20", "unread-forces", "did you mean Mx?"),
        ("loads", "Момент", "20", "unread-forces", "M_about_x"),
        ("loads", "Мизг", "20", "unread-forces", "M_about_x"),
        ("loads", "Изгиб X", "20", "unread-forces", "M_about_x"),
        ("loads", "h0, mm", "150", "member-key-in-loads", 'holds = "punching"'),
        ("loads", "lefft, mm", "100", "member-key-in-loads", 'holds = "punching"'),
    ],
)
def test_a_column_that_was_meant_to_be_read(tmp_path, holds, header, cell, code, mend):
    text = f"id;F, kN;{header}\nA;200;-\nB;200;" + (f"\n;100;{cell}" if holds == "loads" else cell)
    project = read(tmp_path, text, holds=holds)
    assert (blocked(project), verdicts(project)) == ({"B": [code]}, ["pass", "incomplete"])
    assert mend in said(project)
    assert [(each.code, each.members) for each in project.notices] == [("unread-columns", ("B",)), (code, ("B",))]
    assert dict(project.notices[1].arguments)["header"].plain("en") == header
    assert not blocked(read(tmp_path, text, holds=holds, **advised(project, "ignore")))


def test_b_and_h_are_the_supports_sides(tmp_path):
    text = "id;F, kN;b, mm;h, mm\nA;380;300;350"
    mapping = advised(read(tmp_path, text, "A", holds="punching"), "columns")
    (member,) = read(tmp_path, text, "A", holds="punching", **mapping).members
    assert [member.given[key].value for key in ("support.cx", "support.cy", "slab.h")] == [300, 350, 250]
    assert not member.remarks


def test_a_failure_stays_a_failure(tmp_path):
    assert verdicts(read(tmp_path, "id;F, kN;lefft, mm\nA;5000;0", "A", holds="punching")) == ["fail"]


def test_a_value_in_a_row_of_its_own_belongs_to_the_member_above(tmp_path):
    text = "id;F, kN;lefft, mm\nA;200;\n;;100\nB;200;"
    assert [*blocked(read(tmp_path, text, holds="punching"))] == ["A"]


@pytest.mark.parametrize("holds", ["punching", "loads"])
def test_a_tables_own_columns_block_nothing(tmp_path, holds):
    own = {"Ось": "Б/2", "№": 1, "N": 1, "N узла": 17, "Type": "edge", "Comment": "see", "lefft, mm": "", "Этаж": 3}
    own |= {"Story": "L2", "Opening": "no", "Area, m2": 36, "Класс": "КС-2", "Шаг": 2, "Date": "01.02.2026", "Лист": 4}
    if holds == "loads":
        own |= {"X, m": 6, "Height, m": 3, "Отметка, м": 9, "Station, m": 0, "Сечение": 2, "t, s": 1}
    text = f"id;F, kN;Mx, kNm;{';'.join(own)}\nA;200;5;{';'.join(map(str, own.values()))}"
    assert not blocked(read(tmp_path, text, "A", holds=holds))


def test_a_column_that_another_table_reads_is_not_left_out(tmp_path):
    (tmp_path / "t.csv").write_text("id;h0, mm;F, kN\nA;200;300", "utf-8")
    tables = {"file": "t.csv", "holds": "punching", "ignore": ["F"]}, {"file": "t.csv", "holds": "loads"}
    assert not blocked(read_all(tmp_path, *tables, ids="A"))


@pytest.mark.parametrize("cell", ["45 kN*m", "300x300"])
def test_a_quantity_under_no_header(tmp_path, cell):
    project = read(tmp_path, [["id", "F, kN"], ["A", 200], ["B", 200, cell]])
    assert blocked(project) == {"B": ["column-without-header"]}


def test_an_openings_size_that_is_taken_for_the_supports(tmp_path):
    text = ";;Opening;\nid;F, kN;cx, mm;cy, mm\nA;200;900;900\nB;200;;"
    assert blocked(read(tmp_path, text, holds="punching")) == {"A": ["column-under-group"] * 2}
    assert not blocked(read(tmp_path, text, holds="punching", columns={"cx": "cx", "cy": "cy"}))


@pytest.mark.parametrize(
    ("above", "ids"), [("A;900 kN;", "A"), ("а;900;", "A"), (";900;40", "AB"), ("Этаж;3;", ""), (";900;40;max", "")]
)
def test_a_load_above_the_headers(tmp_path, above, ids):
    project = read(tmp_path, f"{above}\nid;F, kN;Mx, kN*m\nA;200;0\nB;200;0")
    assert blocked(project) == {id: ["row-above-headers"] for id in ids}
    assert [(each.code, each.members) for each in project.notices] == [("row-above-headers", tuple(ids))]


def test_moments_about_the_axes(tmp_path):
    project = read(tmp_path, REACTIONS, **AS_EXPORTED)
    assert (blocked(project), verdicts(project)) == ({"A": ["moments-about-axes"]}, ["incomplete", "pass"])
    mapped = read(tmp_path, REACTIONS, **AS_EXPORTED | advised(project, "columns"))
    # SP 63, 8.1.49: the contour is 1110 by 460 mm, and the moment acts across it.
    force = 500e3 / (1.15 * 210 * 2 * (1110 + 460))
    moment = 85e6 / 2 / (1.15 * 210 * (1110 * 460 + 460**2 / 3))
    assert results(mapped)["A"]["utilization"] == pytest.approx((force + moment) / 0.9)  # γ_b1
    assert verdicts(mapped) == ["fail", "pass"]
    (ignored,) = (each for each in mapped.notices if each.code == "ignored-forces")
    assert (ignored.members, dict(ignored.arguments)["headers"].en) == (("A", "B"), "FX; FY; MZ")


@pytest.mark.parametrize("other", ["Mz, kNm", "Мк (т*м)", "FZ, kN", "M2, kNm", "T", "Qz_kN", "Output Case"])
def test_ignoring_a_programs_column_does_not_make_its_moments_ours(tmp_path, other):
    text = f"id;F, kN;Mx, kNm;{other}\nA;200;5;1"
    assert blocked(read(tmp_path, text, "A", ignore=[other])) == {"A": ["moments-about-axes"]}
    assert not blocked(read(tmp_path, text, "A", ignore=[other], columns={"Mx": "Mx"}))


def test_a_bar_has_two_bending_moments(tmp_path):
    text, table = "id;N, kN;Mk, kNm;My, kNm;Mz, kNm\nA;200;1;0;7", {"columns": {"F": "N"}, "ignore": ["Mk", "Mz"]}
    mapping = advised(read(tmp_path, text, "A", **table), "columns")
    assert mapping == {"columns": {"F": "N", "M_about_y": "My", "M_about_x": "Mz"}}
    assert not blocked(read(tmp_path, text, "A", **table | mapping))


def test_the_advice_does_not_clash_with_a_moment_that_is_mapped(tmp_path):
    text = "id;F, kN;My, kNm;Mz, kNm\nA;200;3;7"
    mapping = advised(read(tmp_path, text, "A", columns={"Mx": "Mz"}), "columns")
    assert mapping == {"columns": {"M_about_y": "My", "M_about_x": "Mz"}}
    assert not blocked(read(tmp_path, text, "A", **mapping))


@pytest.mark.parametrize("headers", ["Mx, kNm;My, kNm;Mz, kNm", "M1, kNm;M2, kNm;M3, kNm"])
def test_the_error_on_a_bars_moment_gives_both_ways_that_it_may_be_turned(tmp_path, headers):
    _, first, second = re.findall(r"M\w", headers)
    with pytest.raises(InputError) as raised:
        read(tmp_path, f"id;N, kN;{headers}\nA;300;0.1;3;80", "A", columns={"F": "N"})
    for y, x in ((first, second), (second, first)):
        assert f'M_about_y = "{y}", M_about_x = "{x}"' in str(raised.value)


@pytest.mark.parametrize(
    ("names", "values", "mapped", "is_blocked"),
    [
        ("N Mx My Mz", "0.1;3;80", "Mx My", True),
        ("N Mx My Mz", "0.1;80;60", "Mx My", True),
        ("F Mx My Mz", "0.1;3;80", "Mx My", True),
        ("N Mk My Mz", "0.1;3;0.5", "My", True),
        ("P T M2 M3", "0.1;3;80", "M2", True),
        ("N Mx My Mz", "80;3;0.1", "My Mz", True),
        ("FZ MX MY MZ", "40;30;0", "MX", True),
        ("N Mx My Mz", "0.1;3;80", "My Mz", False),
        ("N Mx My Mz", "40;30;0.1", "Mx My", False),
        ("N Mk My Mz", "0.3;0;0", "My Mz", False),
        ("N Mk My Mz", "0.1;3;1e-5", "My", False),
        ("FZ MX MY MZ", "1;1;20", "MX MY", False),
    ],
)
def test_an_ignored_moment_that_bends_the_column(tmp_path, names, values, mapped, is_blocked):
    force, *moments = names.split()
    text = f"id;{force}, kN;{';'.join(each + ', kNm' for each in moments)}\nA;300;{values}"
    columns = {"F": force} | dict(zip(("M_about_x", "M_about_y"), mapped.split(), strict=False))
    project = read(tmp_path, text, "A", columns=columns, ignore=[each for each in moments if each not in mapped])
    assert blocked(project) == ({"A": ["ignored-bending-moment"]} if is_blocked else {})


@pytest.mark.parametrize(
    ("rows", "ids"),
    [
        ("A;1;350;0;0\nB;520;12;4", "B"),
        ("A;РСУ 1;350;20;5\nB;520;12", "B"),
        ("A;1;350\nB;520;12;4", "B"),
        ("A;1;350;0;0\nB;2;520;12", ""),
        ("A;1;350;0;40\nB;7;120;40", ""),
        ("A;1;350\nB;2;90", ""),
        ("A;1;350;0;0\nB;520;12;4;", ""),
    ],
)
def test_a_short_row(tmp_path, rows, ids):
    project = read(tmp_path, f"id;name;F, kN;Mx, kNm;My, kNm\n{rows}")
    assert blocked(project) == {id: ["shifted-row"] for id in ids}


@pytest.mark.parametrize(
    ("code", "ids"), [('0.0" тс"', "B"), (r"0\ \t\f;\-0", "B"), ("0 [$тс]", "B"), ('0" kN"', ""), ("#,##0.00_)", "")]
)
def test_a_unit_in_a_number_format(tmp_path, code, ids):
    book = openpyxl.Workbook()
    for row in (["id", "F, кН"], ["A", 200], ["B", 55]):
        book.active.append(row)
    book.active["B3"].number_format = code
    book.save(tmp_path / "t.xlsx")
    assert blocked(read_all(tmp_path, {"file": "t.xlsx", "holds": "loads"})) == {id: ["unit-in-format"] for id in ids}


@pytest.mark.parametrize(("cell", "letter"), [("-4З,5", "З"), ("1O0", "O"), ("4,О kN", "О")])
def test_a_letter_for_a_digit(tmp_path, cell, letter):
    with pytest.raises(InputError, match=f"the letter {letter} in place of a digit"):
        read(tmp_path, f"id;F, kN;Mx, kNm\nA;200;{cell}", "A")


@pytest.mark.parametrize(
    "headers", ["FZ, kN;FX, kN", "F, kN;M3, kNm", "F, kN;Mk, kNm", "F, kN;N, kN", "F, kN;F, tf", "F, kN;Момент, тсм"]
)
def test_no_error_advises_ignoring_a_moment_or_the_force(tmp_path, headers):
    with pytest.raises(InputError) as raised:
        read(tmp_path, f"id;{headers}\nA;1;2", "A")
    assert "ignore" not in str(raised.value)


def test_a_force_in_the_slabs_plane_may_be_ignored(tmp_path):
    with pytest.raises(InputError, match=r'ignore = \["FX"\]'):
        read(tmp_path, "id;F, kN;FX, kN\nA;1;2", "A")


def test_blank_moments_name_their_members(tmp_path):
    (notice,) = read(tmp_path, "id;F, kN;Mx, kNm\nA;200;1\nB;200;").notices
    assert (notice.code, notice.members, notice.blocks_pass) == ("blank-moments", ("B",), False)


def test_a_source_tells_of_a_reversed_sign_and_of_which_file(tmp_path):
    for id in "AB":
        (tmp_path / id).mkdir()
        (tmp_path / id / "t.csv").write_text(f"id;F, kN\n{id};-1.200", "utf-8")
    project = read_all(tmp_path, *({"file": f"{id}/t.csv", "holds": "loads", "negate": ["F"]} for id in "AB"))
    assert [(each.loads[0].given["F"].typed, each.loads[0].given["F"].origin) for each in project.members] == [
        ("1.200 kN", "A/t.csv, B2 (negate)"),
        ("1.200 kN", "B/t.csv, B2 (negate)"),
    ]


def test_a_programs_moments_are_not_pasted_by_name():
    pasted = loads_in("Output Case\tF, kN\tMX, kNm\nULS\t500\t85", "punching", [], "en", Target("C1", [], []))
    assert pasted["loads"] == []
    assert "M_about_x" in pasted["faults"][-1]
