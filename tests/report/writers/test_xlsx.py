import openpyxl
from building import project

import calcdoc
from calcdoc.reading.project import project_from


def test_a_ratio_just_over_1_is_not_shown_as_1(tmp_path):
    # By hand: 1 MPa · 2400 mm · 200 mm = 480 kN.
    joint = {"support": {"cx": "400 mm", "cy": "400 mm"}, "slab": {"h0": "200 mm"}, "concrete": {"R_bt": "1 MPa"}}
    members = (joint | {"loads": [{"F": f"{force} kN"}]} for force in (240, 480.1, 600))
    calcdoc.render(calcdoc.calculate(project(*members)), tmp_path / "s.xlsx")
    _, *ratios = openpyxl.load_workbook(tmp_path / "s.xlsx").active["E"]
    assert [cell.number_format for cell in ratios] == ["0.000", "0.0000", "0.000"]


def test_the_schedule_has_numbers_and_the_answers_have_a_worksheet(tmp_path):
    joint = {"support": {"cx": "2000 mm", "cy": "200 mm"}, "slab": {"h0": "200 mm"}, "concrete": {"R_bt": "1 MPa"}}
    members = [joint | {"id": "12", "loads": [{"F": "520 kN"}]}]
    data = {"format": 1, "punching": members, "accept": [{"remark": "blade", "reason": "=See part 7."}]}
    calcdoc.render(calcdoc.calculate(project_from(data, "test.toml")), tmp_path / "s.xlsx", lang="en")
    book = openpyxl.load_workbook(tmp_path / "s.xlsx")
    row = dict(zip(*book["Schedule of joints"].values, strict=True))
    # By hand: u = 2·(2200 + 400) mm, which holds 1040 kN.
    wanted = {"Mark": "12", "Support, mm": "2000×200", "F, kN": 520, "u, mm": 5200, "Utilization as calculated": 0.5}
    assert {title: row[title] for title in wanted} == wanted
    members, _, answer = book["Answers to remarks"][2]
    assert (members.value, answer.value, answer.data_type) == ("12", "=See part 7.", "s")
