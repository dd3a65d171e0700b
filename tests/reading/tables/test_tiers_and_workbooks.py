"""Headers in two tiers, empty results of formulas, and what a workbook is blamed for."""

import zipfile

import pytest

from calcdoc.engine.errors import InputError
from calcdoc.reading.tables import workbook
from tests.reading.tables.test_tables import book, read, values


@pytest.mark.parametrize(
    ("text", "unread"),
    [
        ("Марка;Сечение;Значение;\n;;F, кН;Mx, кНм\nA;3;400;5", "Сечение"),
        ("Этаж;Сечение;Значение;;\n;;id;F, кН;Mx, кНм\n2;3;A;400;5", "Этаж; Сечение"),
        ("id;F, kN;Mx, kNm;Where;\n;;;Storey;Node\nA;400;5;2;17", "Node"),
        ("id;F, kN;Other;;\n;;Storey;Node;Mx, kNm\nA;400;2;17;5", "Storey; Node"),
        ("Марка;Узел;Значение;\n;;F;Mx\n;;кН;кН·м\nA;3;400;5\nМарка;Узел;Значение;\n;;F;Mx", "Узел"),
    ],
)
def test_tiers_that_are_not_merged(tmp_path, text, unread):
    project = read(tmp_path, text)
    assert values(project.members[0]) == [("1", {"F": 400e3, "Mx": 5e6})]
    (notice,) = project.notices
    assert notice.code == "unread-columns"
    assert unread in str(notice.text.en)


def test_a_group_in_the_upper_tier_is_noticed(tmp_path):
    text = "id;F, kN;Opening;\n;;cx, mm;cy, mm\nA;400;300;300"
    (member,) = read(tmp_path, text, ids=(), holds="punching").members
    assert {remark.code for remark in member.remarks} == {"column-under-group"}


def ods(folder, cell):
    words = "".join(
        f'<table:table-cell office:value-type="string"><text:p>{each}</text:p></table:table-cell>{end}'
        for each, end in [("id", ""), ("F, kN", ""), ("Mx, kNm", "</table:table-row><table:table-row>"), ("A", "")]
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(folder / "t.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="S">'
            f'<table:table-row>{words}<table:table-cell office:value-type="float" office:value="400"/>'
            f'<table:table-cell table:formula="of:=[.Z9]">{cell}</table:table-cell></table:table-row>'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return folder / "t.ods"


NOTE = "<office:annotation><text:p>Ask</text:p><text:p/></office:annotation>"


@pytest.mark.parametrize("cell", ["<text:p/>", NOTE + "<text:p/>"])
def test_an_empty_result_is_an_empty_cell(tmp_path, cell):
    """LibreOffice saves the result of IF(…; "") as an empty paragraph with no type."""
    assert values(read(tmp_path, ods(tmp_path, cell)).members[0]) == [("1", {"F": 400e3})]


@pytest.mark.parametrize("cell", ["", NOTE, "<text:p>12</text:p>"])
def test_a_formula_with_no_result_is_refused(tmp_path, cell):
    with pytest.raises(InputError, match="no saved value"):
        read(tmp_path, ods(tmp_path, cell))


def test_our_own_failure_is_not_called_damage(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "_rows", lambda grid: grid["a slip"])
    with pytest.raises(InputError, match=r"calcdoc failed.*TypeError") as raised:
        read(tmp_path, book(["id", "F, kN"], ["A", 5]))
    assert "damaged" not in str(raised.value)
