"""A turn of the whole joint changes nothing, a millimetre next to nothing, and an edge never helps."""

import random

import pytest
from building import result
from random_joints import CENTRAL, METHODS, headed, joint

EVERY_JOINT = [(method, seed) for method in METHODS for seed in range(4 if method in CENTRAL else 16)]
WITH_HEADS = [(method, seed) for method in ("sp63", "en1992-2004", "aci318-19", "mc2010") for seed in range(12)]
EVERY_SUPPORT = [(make, *each) for make, joints in ((joint, EVERY_JOINT), (headed, WITH_HEADS)) for each in joints]


def codes(found):
    return [remark["code"] for remark in found["remarks"]]


@pytest.mark.parametrize(("make", "method", "seed"), EVERY_SUPPORT)
def test_turning_the_whole_joint_changes_nothing(make, method, seed):
    made, rng = make(seed, method), random.Random(seed)
    plain = result(made.written())
    for degrees in (rng.choice([0.1, 45, 90]), rng.uniform(0, 360)):
        turned = result(made.written(degrees))
        assert turned["verdict"] == plain["verdict"]
        assert turned["utilization"] == pytest.approx(plain["utilization"], rel=1e-5)


@pytest.mark.parametrize(("make", "method", "seed"), EVERY_SUPPORT)
def test_a_millimetre_changes_under_two_per_cent_or_is_a_close_call(make, method, seed):
    made, rng = make(seed, method), random.Random(seed)
    degrees = rng.choice([0, rng.uniform(0, 360)])
    plain, shaken = (result(made.written(degrees, each))["utilization"] for each in (None, random.Random(seed)))
    if shaken != pytest.approx(plain, rel=0.02):  # a threshold is crossed: load the joint so that it decides
        scale = 2 / (plain + shaken)
        safer = result(made.written(degrees, random.Random(seed) if shaken < plain else None, scale))
        assert safer["verdict"] != "pass" or "close-call" in codes(safer)


@pytest.mark.parametrize(("method", "seed"), [each for each in EVERY_JOINT if each[0] not in CENTRAL])
def test_an_edge_never_makes_a_joint_safer(method, seed):
    rng = random.Random(seed)
    member = joint(seed, method).written()
    member.pop("outline", None)
    member["loads"] = [{"F": "300 kN", "Mx": f"{rng.choice([30, 100, 400])} kN*m"}]  # toward the interior
    if method.startswith("sp63"):
        member["options"] = {method: {"eccentricity": "signed"}}
    inner = result(member)["utilization"]
    assert (
        result(member | {"edges": {"left": f"{rng.choice([0, 60, 300, 800])} mm"}})["utilization"] >= inner * 0.999999
    )
