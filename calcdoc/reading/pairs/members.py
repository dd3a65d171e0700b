"""Finds the joints of a floor that stand so close that one contour round both may govern, and makes them a member."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace as copied
from functools import cache
from typing import Any

import shapely

from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Text, advice
from calcdoc.engine.trace import Given
from calcdoc.engine.units import Language
from calcdoc.geometry.shapes import Point
from calcdoc.geometry.walls import Wall
from calcdoc.model.project import Floor, Member, Punching
from calcdoc.model.spelling import identity
from calcdoc.reading.drawn import GEOMETRY
from calcdoc.reading.gathering import GatheredMember
from calcdoc.reading.pairs.loads import Forces, forces_of, paired
from calcdoc.reading.pairs.shapes import Joint, hull_of, placed, shapes_of

_BARS = "shear_reinforcement"
_OWN = (*GEOMETRY, "id", "notes", "head", "loads", "elements", "show")  # keys that a pair takes from neither joint
# By method: the distance of its contour from the support, and what that adds to the length, in effective depths.
_CONTOURS = {"en1992-2004": (2.0, 4 * math.pi), "mc2010": (0.5, math.pi)}
_SQUARE_CONTOUR = (0.5, 4.0)
_WORSE = {"mu": min, "mu_x": min, "mu_y": min, "mu_c": min, "span": max, "span_x": max, "span_y": max, "a_v": max}

_PAIR = Text(
    "The contour round both supports is checked under their summed loads. The codes have no rule for it.",
    "Общий контур двух опор проверен на суммарные усилия. В нормах такого правила нет.",
)
_OWN_LOADS = Text(
    "The contour round both supports is checked under loads given for it, and not under their summed "
    "loads. The codes have no rule for it.",
    "Общий контур двух опор проверен на заданные для него усилия, а не на суммарные усилия опор. В "
    "нормах такого правила нет.",
)
_GREATEST = Text(
    "The loads of the two joints do not all pair by name, so the greatest force and moments of each are added.",
    "Сочетания двух узлов не удаётся сопоставить по названиям, поэтому сложены наибольшие усилия каждого.",
)
_OWN_KEYS = advice(
    "To set this, give the pair a [[punching]] with its id.",
    "Чтобы это изменить, задайте паре свой [[punching]] с её id.",
)
_NO_BARS = (
    Text(
        "The shear bars of each support are not counted on the contour round both.",
        "Поперечная арматура у каждой из опор на общем контуре не учтена.",
    )
    + _OWN_KEYS
)
_UNLIKE = (
    Text(
        "The two joints differ in their materials, bending bars, method or its options; those of {id} are taken.",
        "У двух узлов различаются материалы, продольная арматура, методика расчёта или её настройки; "
        "приняты данные узла {id}.",
    )
    + _OWN_KEYS
)
_CHAIN = Text(
    "More than two supports stand close together here. A contour round three or more is not checked.",
    "Рядом стоят более двух опор. Общий контур трёх и более опор не проверен.",
)


def pairs_on(
    floor: Floor,
    entries: Mapping[str, GatheredMember],
    member_of: Callable[[GatheredMember], Member | None],
    language: Language,
) -> tuple[Floor, list[GatheredMember]]:
    """Return the floor with its pairs placed on it, and their entries. `entries` are all the project's, by identity."""
    joints = list(_joints(floor, entries, member_of))
    named = {key: entry for key, entry in entries.items() if "+" in key}
    couples = list(_couples(joints, named)) if len(joints) > 1 else []
    counts = Counter(joint.member.id for couple in couples for joint in couple)
    members = {joint.member.id: joint.member for joint in joints}
    forces = cache(lambda id: forces_of(members[id]))
    found, places, parts = [], dict(floor.places), {}
    for first, second in couples:
        ids = first.member.id, second.member.id
        written = named.get(identity("+".join(ids))) or named.get(identity("+".join(ids[::-1])))
        id = written.id if written else "+".join(ids)
        parts[id] = ids
        if written and not written.names_pair:  # the project checks the two as a joint of its own
            continue
        entry, places[id] = _entry(id, first, second, written, (forces(ids[0]), forces(ids[1])), floor.file, language)
        if max(counts[each] for each in ids) > 1:
            entry.remarks.append(remark("pair-chain", _CHAIN))
        found.append(entry)
    return replace(floor, places=places, pairs=parts), found


def _joints(
    floor: Floor, entries: Mapping[str, GatheredMember], member_of: Callable[[GatheredMember], Member | None]
) -> Iterator[Joint]:
    for id, at in floor.places.items():
        member = member_of(entry) if (entry := entries.get(identity(id))) else None
        if not (entry and isinstance(member, Punching) and member.loads):
            continue
        if not (isinstance(support := member.support, Wall) or member.contour or "footing.cx" in member.given):
            yield Joint(entry, member, at, hull_of(placed(member.heads[-1] if member.heads else support, at)))


def _couples(joints: Sequence[Joint], named: Mapping[str, GatheredMember]) -> Iterator[tuple[Joint, Joint]]:
    """Yield the joints whose common contour is shorter than their two, and those that the project names as a pair."""
    areas = [joint.area for joint in joints]
    most = max(length for _, length in _CONTOURS.values())
    # A common contour runs twice over the gap, and saves less than one whole contour.
    reaches = [(joint.area.length + most * joint.depth) / 2 for joint in joints]
    near = {(min(a, b), max(a, b)) for a, b in shapely.STRtree(areas).query(areas, "dwithin", reaches).T.tolist()}
    numbers = {identity(joint.member.id): number for number, joint in enumerate(joints)}
    halves = ([numbers.get(half.strip(), -1) for half in key.split("+")] for key in named)
    asked = {(min(both), max(both)) for both in halves if len(both) == 2 and min(both) >= 0}
    for a, b in sorted(near | asked):
        if a != b and ((a, b) in asked or _are_close(joints[a], joints[b])):
            yield joints[a], joints[b]


def _are_close(first: Joint, second: Joint) -> bool:
    depth = max(first.depth, second.depth)
    offset, more = max(_CONTOURS.get(joint.member.method, _SQUARE_CONTOUR) for joint in (first, second))
    # Drop panels of half the span would all pair, for a gain of a few per cent.
    if (first.member.heads or second.member.heads) and first.area.distance(second.area) >= 2 * offset * depth:
        return False
    hull = hull_of(first.area, second.area)
    return bool(hull.length < first.area.length + second.area.length + more * depth)


def _entry(
    id: str,
    first: Joint,
    second: Joint,
    written: GatheredMember | None,
    forces: tuple[Forces, Forces],
    file: str,
    language: Language,
) -> tuple[GatheredMember, Point]:
    """Return the pair's entry, and the place of its centroid. It has the slab of the thinner joint."""
    base = min(first, second, key=lambda joint: (joint.depth, not joint.values(f"{_BARS}.select")))
    centre, shapes = shapes_of(first, second, f"{file}, {id}", language)
    layers = [*base.entry.found[1:], base.entry.own or {}]
    found: list[Mapping[str, Any]] = [shapes, *({k: v for k, v in each.items() if k not in _OWN} for each in layers)]
    found.append({"slab": worse} if (worse := _worse_slab(first, second)) else {})
    counts_bars = _bars_serve_both(base, first, second)
    found.append({"head": False, "elements": False} | ({} if counts_bars else {_BARS: False}))
    own = {key for layer in ((*written.found, written.own or {}) if written else ()) for key in layer}
    loads, is_enveloped = paired(*forces, language)
    has_loads = bool(written and (written.shares or "loads" in (written.own or {})))
    code, text = ("pair-own-loads", _OWN_LOADS) if has_loads else ("common-contour", _PAIR)
    remarks: list[Remark] = [remark(code, text)]
    remarks += (each for joint in (first, second) for each in joint.member.remarks if each.blocks_pass)
    if is_enveloped and not has_loads:
        remarks.append(remark("pair-greatest", _GREATEST))
    if not counts_bars and _BARS not in own and any(joint.values(_BARS) for joint in (first, second)):
        remarks.append(remark("pair-without-bars", _NO_BARS))
    if set(_differences(first, second)) - own:
        remarks.append(remark("pair-unlike", _UNLIKE, blocks_pass=True, id=base.member.id))
    assert base.entry.drawn
    drawn = base.entry.drawn._replace(doubts=(), plain=None)
    entry = written or GatheredMember("punching", base.entry.where, id)
    return copied(entry, drawn=drawn, found=[*found, *entry.found], remarks=remarks, paired=loads), centre


def _worse_slab(first: Joint, second: Joint) -> dict[str, Given]:
    """Return the lesser ratio of bars and the longer span, where the two joints differ in them."""
    found = {}
    for key, worse in _WORSE.items():
        one, other = (joint.member.given.get(f"slab.{key}") for joint in (first, second))
        if one and other and one.value != other.value:
            found[key] = worse(one, other, key=lambda each: float(each.value))
    return found


def _differences(first: Joint, second: Joint) -> Iterator[str]:
    """Yield the keys in which the joints differ so that neither is known to be the worse."""

    def traits(joint: Joint) -> dict[str, object]:
        member = joint.member
        found: dict[str, object] = {
            "concrete": joint.values("concrete."),
            "method": member.method,
            "options": {key: each.value for key, each in member.options.get(member.method, {}).items()},
        }
        if not member.method.startswith("sp63"):  # which takes no account of the bending bars
            found |= {"steel": joint.values("steel."), "slab": {key for key in _WORSE if f"slab.{key}" in member.given}}
        return found

    one, other = traits(first), traits(second)
    return (key for key in one.keys() & other.keys() if one[key] != other[key])


def _bars_serve_both(base: Joint, first: Joint, second: Joint) -> bool:
    """Return whether bars are chosen for the pair, or the same uniform ones stand round both and fill the gap."""
    bars = {key.removeprefix(f"{_BARS}."): value for key, value in base.values(_BARS).items()}
    if bars.get("layout") == "cross" or first.member.heads or second.member.heads:
        return False
    zone = bars.get("first_row", 0.0) + (bars.get("rows", 1.0) - 0.5) * bars.get("row_spacing", 0.0)
    is_filled = first.values(_BARS) == second.values(_BARS) and first.area.distance(second.area) <= 2 * zone
    return bool(bars.get("select")) or is_filled
