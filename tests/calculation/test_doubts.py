"""Forces that are too small to be meant. The joint resists 1.05·2400·200 N = 504 kN."""

import pytest
from building import result

import calcdoc

JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "240 mm", "h0": "200 mm", "mu": "1 %"},
    "concrete": {"class": "B25", "gamma_b1": 1.0},
}


def told(found):
    return found["verdict"], [remark["code"] for remark in found["remarks"] if remark["code"] != "low-beta"]


@pytest.mark.parametrize(
    ("force", "expected"),
    [
        ("1.200 kN", ("incomplete", ["may-be-thousands"])),
        ("9.999 kN", ("incomplete", ["may-be-thousands"])),
        ("10.100 kN", ("pass", [])),
        ("1.2000 kN", ("pass", ["low-utilization"])),
        ("0.200 kN", ("pass", ["low-utilization"])),
        ("1.200e0 kN", ("pass", ["low-utilization"])),
        ("0.300 MN", ("pass", [])),
    ],
)
def test_a_force_that_may_be_thousands(force, expected):
    assert told(result(JOINT | {"loads": [{"F": force}]})) == expected


def test_neither_its_moment_nor_another_load_hides_it():
    loads = [{"F": "300 kN"}, {"F": "1.200 kN", "Mx": "60 kN*m"}]
    assert told(result(JOINT | {"method": "en1992-2004", "loads": loads})) == ("incomplete", ["may-be-thousands"])


def test_in_a_table_only_its_member_is_held_back(tmp_path):
    (tmp_path / "t.csv").write_text("id,F (kN)\nA,350\nA,1.200\nB,350.250\n", encoding="utf-8")
    (tmp_path / "project.toml").write_text(
        'format = 1\n[defaults.punching]\nsupport = { cx = "400 mm", cy = "400 mm" }\nslab = { h0 = "200 mm" }\n'
        'concrete = { class = "B25" }\n[[punching]]\nid = "A"\n[[punching]]\nid = "B"\n'
        '[[table]]\nfile = "t.csv"\nholds = "loads"\n',
        encoding="utf-8",
    )
    members = calcdoc.calculate(calcdoc.load(tmp_path)).to_dict()["members"]
    assert [member["verdict"] for member in members] == ["incomplete", "pass"]
    assert "write 1200; if not, write 1.2000" in members[0]["results"][0]["warnings"][0]
