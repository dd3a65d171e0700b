"""Gives each label to the support or wall end that it stands by."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from typing import NamedTuple

import shapely

from calcdoc.model.spelling import identity, shown
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.entities import Label
from calcdoc.reading.floor.entity_facts import SECTION
from calcdoc.reading.floor.naming import reading_order
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import middle
from calcdoc.reading.floor.slabs import Shape
from calcdoc.reading.floor.walls import End

FARTHEST = 2000.0  # mm: from a label's insertion point to its support
_AS_NEAR = 1.25  # a second support within this many times the distance to the first may be the one meant


class Labelling(NamedTuple):
    names: dict[int, str]  # by the target's place in the list
    repeated: dict[int, str]  # the targets whose label one of `names` has too


def names_of(
    labels: list[Label],
    attributes: list[Label],
    targets: Sequence[Shape | End],
    corners: list[Place],
    wanted: Container[int],
    remarks: Remarks,
) -> Labelling:
    """Give the labels to the `wanted` targets. A support with no label takes its block's only attribute."""
    # A wall's corner is a point here, and takes only a label that is plainly its own: it robs no support of one.
    at_corners = {place: each.tip for place, each in enumerate(targets) if isinstance(each, End) and each.across}
    shapes = (shapely.Point(at_corners[n]) if n in at_corners else each.polygon for n, each in enumerate(targets))
    tree = shapely.STRtree([*shapes, *(shapely.Point(corner.point or ()) for corner in corners)])
    claims = [(label, _candidates(label, tree, len(targets))) for label in labels]
    settled = {found[0] for _, found in claims if len(found) == 1}
    given: dict[int, dict[str, Label]] = defaultdict(dict)
    by_corner: dict[int, list[Label]] = defaultdict(list)
    for label, found in claims:
        place, words = Place(label.layer, label.point), shown(label.words)
        if found and found[0] in at_corners and found[0] in wanted:
            by_corner[found[0]].append(label)
            continue
        if not found or found[0] >= len(targets):
            remarks.note(notices.STRAY_LABEL, place, words=words)
            continue
        if found[0] not in wanted:
            continue
        if rivals := [
            other for other in found[1:] if other not in settled and other not in at_corners and other < len(targets)
        ]:
            for each in (found[0], *rivals):
                remarks.fault(notices.LABEL_BETWEEN, place._replace(shape=targets[each].polygon), words=words)
        if given[found[0]].setdefault(identity(label.words), label) is not label:
            remarks.note(notices.LABEL_TWICE, place._replace(shape=targets[found[0]].polygon))
    spare: dict[int | None, list[Label]] = defaultdict(list)
    for label in attributes:
        spare[_owner(label, tree, len(targets))].append(label)
    for owner, held in spare.items():
        if owner is not None and owner not in wanted:
            continue
        if owner is not None and len(held) == 1 and owner not in given:
            given[owner][identity(held[0].words)] = held[0]
            continue
        for label in held:
            remarks.note(notices.ENTITY_LEFT_OUT, Place(label.layer, label.point), kind="ATTRIB")
    bearers: dict[str, dict[int, str]] = defaultdict(dict)
    for target, own in given.items():
        words = _chosen(list(own.values()), targets[target], remarks)
        bearers[identity(words)][target] = words
    labelling = Labelling({}, {})
    for same in bearers.values():
        first, *others = reading_order({target: middle(targets[target].polygon) for target in same})
        labelling.names[first] = same[first]
        labelling.repeated.update((target, same[target]) for target in others)
        for target in same if others else ():
            remarks.fault(notices.LABEL_SHARED, targets[target].place, words=shown(same[first]))
    counts = Counter(identity(label.words) for held in by_corner.values() for label in held)
    for corner, held in by_corner.items():
        if len(held) == 1 == counts[key := identity(held[0].words)] and key not in bearers:
            labelling.names[corner] = held[0].words
            continue
        for label in held:
            remarks.note(notices.STRAY_LABEL, Place(label.layer, label.point), words=shown(label.words))
    return labelling


def _chosen(labels: list[Label], target: Shape | End, remarks: Remarks) -> str:
    """Return the words of a target's label, of all the texts by it."""
    marks = [label for label in labels if not re.fullmatch(SECTION, label.words, re.IGNORECASE)] or labels
    if len(marks) > 1:
        remarks.fault(notices.SEVERAL_LABELS, target.place, words=", ".join(shown(each.words) for each in marks[:5]))
    return min(marks, key=lambda label: target.polygon.distance(shapely.Point(label.point))).words


def _owner(label: Label, tree: shapely.STRtree, targets: int) -> int | None:
    """Return the place of the support that an attribute's block draws, if there is one."""
    if not label.block:
        return None
    drawn = shapely.multipoints([point for stroke in label.block for point in stroke.points]).convex_hull
    own: list[int] = [i for i in tree.query(drawn.centroid, "intersects").tolist() if i < targets]
    return own[0] if len(own) == 1 and tree.geometries[own[0]].area > drawn.area / 4 else None


def _candidates(label: Label, tree: shapely.STRtree, targets: int) -> list[int]:
    """Return the places of the shape nearest to a label, and then of those that are about as near."""
    if (owner := _owner(label, tree, targets)) is not None:
        return [owner]
    point = shapely.Point(label.point)
    near = tree.query(point, "dwithin", FARTHEST)
    ranked = sorted(zip(shapely.distance(tree.geometries[near], point).tolist(), near.tolist(), strict=True))
    return [place for distance, place in ranked if distance <= _AS_NEAR * ranked[0][0]]
