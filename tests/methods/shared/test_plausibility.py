"""No built-in method passes a member on a strength that no concrete or bar has."""

import pytest
from building import result

from calcdoc.methods import registry

CONCRETE = {"R_b": "14.5 MPa", "R_bt": "1.05 MPa", "E_b": "30000 MPa", "f_ck": "20 MPa", "f_c": "20 MPa"}
JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "240 mm", "h0": "200 mm", "mu": "1 %", "span": "6 m"},
    "concrete": CONCRETE | {"aggregate": "20 mm"},
    "steel": {"R_s": "435 MPa", "f_yk": "500 MPa"},
    "loads": [{"F": "100 kN"}],
}
BEAM = {
    "section": {"b": "300 mm", "h": "500 mm", "h0": "450 mm", "mu": "1 %"},
    "concrete": CONCRETE,
    "stirrups": {"R_sw": "170 MPa", "f_yk": "240 MPa", "diameter": "10 mm", "legs": 2, "spacing": "150 mm"},
    "loads": [{"Q": "50 kN"}],
}
MEMBERS = {"punching": JOINT, "beam_shear": BEAM}
BUILT_IN = [(kind, id) for kind in MEMBERS for id in registry.names(kind) if id in registry.BUILT_IN]
# B25, C20/25 and A240 in kgf/cm², typed as MPa.
IN_KGF = {"R_b": "148 MPa", "R_bt": "10.7 MPa", "f_ck": "204 MPa", "f_c": "204 MPa"}


def check(kind, method, **tables):
    member = MEMBERS[kind]
    found = result(member | {"method": method} | {key: member[key] | new for key, new in tables.items()}, kind)
    keys = [each["arguments"]["key"] for each in found["remarks"] if each["code"] == "implausible-strength"]
    return found["verdict"], keys


@pytest.mark.parametrize(("kind", "method"), BUILT_IN)
def test_concrete_in_kgf_never_passes(kind, method):
    assert check(kind, method) == ("pass", [])
    verdict, keys = check(kind, method, concrete=IN_KGF)
    assert verdict != "pass" and keys


@pytest.mark.parametrize(
    ("kind", "method", "table", "key", "typed"),
    [
        ("punching", "sp63", "concrete", "R_bt", "5.4 MPa"),  # R_b of B10 under long-term load
        ("punching", "sp63", "concrete", "R_bt", "3.9 MPa"),  # of a far stronger concrete than its R_b
        ("punching", "budarin2025", "concrete", "R_b", "1.45 MPa"),  # in kN/cm²
        ("punching", "trekin2024", "concrete", "E_b", "3000 MPa"),  # in kN/cm²
        ("punching", "mc2010", "steel", "f_yk", "60 MPa"),  # in ksi
        ("punching", "mc2010", "steel", "E_s", "290 GPa"),
        ("punching", "aci318-19", "concrete", "f_c", "4 MPa"),  # in ksi
        ("beam_shear", "sp63", "stirrups", "R_sw", "1750 MPa"),  # A240 in kgf/cm², which 300 MPa would overrate
        ("beam_shear", "aci318-19", "stirrups", "f_yk", "2400 MPa"),
    ],
)
def test_the_mistyped_key_is_named(kind, method, table, key, typed):
    verdict, keys = check(kind, method, **{table: {key: typed}})
    assert verdict != "pass" and f"{table}.{key}" in keys


@pytest.mark.parametrize(("R_b", "R_bt"), [(2.1, 0.26), (47.5, 2.2), (71, 3.8), (90, 4.8)])
def test_real_concretes_are_not_doubted(R_b, R_bt):
    """B3.5 and B100 of SP 63's tables 6.7 and 6.8, and the measured strengths of a strong one."""
    assert check("punching", "sp63", concrete={"R_b": f"{R_b} MPa", "R_bt": f"{R_bt} MPa"})[1] == []


def test_a_strength_that_the_method_does_not_read_is_not_held_against_it():
    assert check("punching", "en1992-2004", concrete={"R_bt": "10 MPa"}) == ("pass", [])
