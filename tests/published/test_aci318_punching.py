"""Punching by ACI 318-19 against published examples and laboratory tests."""

from pathlib import Path
from statistics import mean, stdev

import pytest
from building import result

from calcdoc.methods.codes.aci318_19.punching import ACI318_PUNCHING
from calcdoc.validation.codes import terms_of
from calcdoc.validation.comparison import compare
from calcdoc.validation.table import read_tests

PSI, INCH = 0.00689475729, 25.4
SLABS = Path(__file__).parents[3] / "shared" / "data" / "punching_siburg_336.csv"


def joint(cx, cy, h, d, load, **more):
    return result(
        {
            "method": "aci318-19",
            "support": {"cx": f"{cx} in", "cy": f"{cy} in"},
            "slab": {"h": f"{h} in", "h0": f"{d} in"},
            "concrete": {"f_c": "4000 psi"},
            "loads": [load],
        }
        | more
    )


def test_csi_safe_verification_aci_rc_pn_001():
    found = joint(12, 36, 10, 8.5, {"F": "189.45 kip", "Mx": "293.83 kip*in", "My": "315.61 kip*in"})
    assert (found["utilization"], found["values"]["v_u"]) == pytest.approx((1.22, 1.33069), rel=0.002)
    assert found["verdict"] == "fail"


def test_structurepoint_flat_plate_edge_column():
    found = joint(16, 16, 7, 5.75, {"F": "21.7 kip", "Mx": "46.65 kip*ft"}, edges={"left": "0 in"})
    assert (found["utilization"], found["values"]["v_u"]) == pytest.approx((0.723095, 0.945961), rel=0.002)
    assert found["verdict"] == "pass"


def test_incon_studs():
    """The source's v_s and A_v are those required. Its v_s follows from a v_u of 295 psi, where 295.9 is exact."""
    studs = {"anchorage": "headed", "f_yk": "51 ksi", "diameter": "0.375 in", "spacing": "8.65 in"}
    rows = {"first_row": "2.25 in", "row_spacing": "2.75 in", "rows": 14}
    values = joint(20, 12, 7, 5.625, {"F": "110 kip", "Mx": "600 kip*in"}, shear_reinforcement=studs | rows)["values"]
    assert values["v_u"] / PSI == pytest.approx(295, rel=0.004)
    assert values["v_s_req"] / PSI == pytest.approx(203.6, rel=0.007)
    assert values["A_v_req"] / INCH**2 == pytest.approx(0.95, rel=0.007)


@pytest.mark.skipif(not SLABS.exists(), reason="the set of tests is not distributed with the project")
def test_siburgs_336_slabs():
    tests = read_tests(SLABS)
    calculated = compare(tests, ACI318_PUNCHING, terms_of("punching", "aci318-19")).calculated
    ratios = [record.specimen.capacity / calculated[record.row] for record in tests.records]
    assert len(ratios) == 336
    assert (mean(ratios), stdev(ratios) / mean(ratios)) == pytest.approx((1.368, 0.243), abs=0.005)
