import openpyxl
from building import project

import calcdoc


def test_a_ratio_just_over_1_is_not_shown_as_1(tmp_path):
    # By hand: 1 MPa · 2400 mm · 200 mm = 480 kN.
    joint = {"support": {"cx": "400 mm", "cy": "400 mm"}, "slab": {"h0": "200 mm"}, "concrete": {"R_bt": "1 MPa"}}
    members = (joint | {"loads": [{"F": f"{force} kN"}]} for force in (240, 480.1, 600))
    calcdoc.render(calcdoc.calculate(project(*members)), tmp_path / "s.xlsx")
    _, *ratios = openpyxl.load_workbook(tmp_path / "s.xlsx").active["E"]
    assert [cell.number_format for cell in ratios] == ["0.000", "0.0000", "0.000"]
