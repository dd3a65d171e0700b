"""Text tables and their headers, as people save them."""

import pytest

from calcdoc.model.schema import PunchingLoad
from calcdoc.model.spelling import Unreadable
from calcdoc.model.tables import fields_of
from calcdoc.reading.tables.cells import CellReader, Cells
from calcdoc.reading.tables.headers import Names, find_headers, split_header
from calcdoc.reading.tables.spreadsheet import MAX_COLUMNS, Cell
from calcdoc.reading.tables.table_file import read_table_file

NAMES = Names({key: key for key in ("id", "F", "Mx", "Q", "q", "d", "rho", "V", "V_test", "R_bt")} | {"Марка": "id"})
RUSSIAN = "Усилия, этаж 3\r\n;;\r\nМарка;F, кН;Мх, кН·м\r\nК-1;1\u00a0204,3;-6,250\r\n\r\nК-2;355;0,5\r\n"


@pytest.fixture
def sheet(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        return read_table_file(tmp_path / "t.csv", None)

    return read


def values(sheet):
    table = find_headers(sheet, NAMES)
    assert [column.key for column in table.columns] == ["id", "F", "Mx"]
    ids, *loads = (
        Cells(key, fields_of(PunchingLoad).get(key), "", "", unit, table.rows.columns[header.column])
        for header, key, unit in table.columns
    )
    reader = CellReader(loads, sheet.separator)
    numbers = [[reader.read(cells, text).value for text in cells.texts] for cells in loads]
    return list(zip(ids.texts, *numbers, strict=True))


EXPECTED = [("К-1", 1_204_300, -6_250_000), ("К-2", 355_000, 500_000)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251", "cp866"])
@pytest.mark.parametrize("separator", ";\t")
def test_encodings_and_separators(sheet, encoding, separator):
    assert values(sheet(RUSSIAN.replace(";", separator), encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "id,F (kN),Mx [kN*m]\nК-1,1204.3,-6.25\nК-2,355,0.5",
        'id,"F, kN","Mx\nkNm"\nК-1,"1204,3","-6,250"\nК-2,355,"0,5"',
        "sep=:\nid:F_kN:Mx_kN_m\nК-1:1204.3:-6.25\nК-2:355:0.5",
        ",ID,f,MX\n,-,[kN],kNm\n,К-1,1204.3,−6.25\n,ID,f,MX\n,-,[kN],kNm\n,К-2,355,0.5,,",
        "Loads; floor 3\nid, F, Mx\nК-1, 1.2043 MN, -6.25 kNm\nК-2, 355 kN, 500 N*m",
    ],
)
def test_layouts(sheet, text):
    assert values(sheet(text)) == EXPECTED


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("d_mm", ("d", "mm")),
        ("rho_pct", ("rho", "%")),
        ("V_test_kN", ("V_test", "kN")),
        ("Rbt, МПа", ("R_bt", "МПа")),
        ("R_bt", ("R_bt", "")),
        ("q_kN_per_m", ("q", "kN/m")),
        ("Q kN", ("Q", "kN")),
        ("F (kM)", ("F", "kM")),
        ("V_calc_kN", (None, "kN")),
        ("V_t", (None, "t")),
        ("Mk, кН·м", (None, "кН·м")),
    ],
)
def test_a_header_splits(header, expected):
    assert split_header(header, NAMES) == expected


def test_places_are_a_spreadsheets(sheet):
    assert [row.cell(1).place for row in find_headers(sheet(RUSSIAN), NAMES).rows] == ["B4", "B6"]
    assert [Cell("", 7, column).place for column in (25, 26, 702)] == ["Z7", "AA7", "AAA7"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,F,Mx\nA,1,2", "has no unit"),
        ("id;F, kN;Mx, kNm\nA;1,250;2.5", "ambiguous"),
        ("id;F, kN;Mx, kNm\nA;1.250;2,5", "ambiguous"),
        ("id;F, kN;Mx\n;tf;kNm\nA;1;2", "different units"),
        ('id,F_kN,Mx_kNm\n"A,1,2\nB,3,4', "row 2 has a quotation mark"),
        ("PK\x03\x04", "workbook"),
        ("\n,,\n", "empty"),
        ("1," * (MAX_COLUMNS + 1), "columns"),
    ],
    ids=range(8),
)
def test_refusals(sheet, text, message):
    with pytest.raises(Unreadable, match=message):
        values(sheet(text))
