"""Gives each label to the support or wall end that it stands by."""

from collections import defaultdict
from collections.abc import Sequence

import shapely

from calcdoc.model.spelling import identity, shown
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.entities import Label
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.slabs import Shape
from calcdoc.reading.floor.walls import End

FARTHEST = 2000.0  # mm: from a label's insertion point to its support
_AS_NEAR = 1.25  # a second support within this many times the distance to the first may be the one meant


def names_of(
    labels: list[Label], attributes: list[Label], targets: Sequence[Shape | End], corners: list[Place], remarks: Remarks
) -> dict[int, str]:
    """Return each target's name, by its place in the list. One whose label is in doubt has a fault, and the name "".

    A support with no label takes its block's attribute, if it has just one.
    """
    tree = shapely.STRtree([*(target.polygon for target in targets), *(shapely.Point(c.point or ()) for c in corners)])
    claims = [(label, _candidates(label, tree, len(targets))) for label in labels]
    settled = {found[0] for _, found in claims if len(found) == 1}
    given: dict[int, dict[str, Label]] = defaultdict(dict)
    names: dict[int, str] = {}
    for label, found in claims:
        place, words = Place(label.layer, label.point), shown(label.words)
        if not found or found[0] >= len(targets):
            remarks.note(notices.STRAY_LABEL, place, words=words)
        elif rivals := [other for other in found[1:] if other not in settled and other < len(targets)]:
            remarks.refuse(
                place,
                'the label "{words}" is about as near to two supports; move it closer to its own',
                "марка «{words}» почти одинаково близка к двум опорам; придвиньте её к своей",
                words=words,
            )
            names |= dict.fromkeys([found[0], *rivals], "")
        elif given[found[0]].setdefault(identity(label.words), label) is not label:
            remarks.note(notices.LABEL_TWICE, place._replace(shape=targets[found[0]].polygon))
    spare: dict[int | None, list[Label]] = defaultdict(list)
    for label in attributes:
        spare[_owner(label, tree, len(targets))].append(label)
    for owner, held in spare.items():
        if owner is not None and len(held) == 1 and owner not in given and owner not in names:
            given[owner][identity(held[0].words)] = held[0]
            continue
        for label in held:
            remarks.note(notices.ENTITY_LEFT_OUT, Place(label.layer, label.point), kind="ATTRIB")
    first: dict[str, int] = {}
    for target, own in given.items():
        (key, label), *others = own.items()
        names[target] = ""
        if others:
            remarks.refuse(
                targets[target].place,
                "the support has several labels ({words}); keep one on the labels' layer",
                "у опоры несколько марок ({words}); оставьте на слое марок одну",
                words=", ".join(shown(each.words) for each in list(own.values())[:5]),
            )
        elif first.setdefault(key, target) != target:
            for each in (first[key], target):
                remarks.refuse(
                    targets[each].place,
                    'the label "{words}" is repeated; give each support its own',
                    "марка «{words}» повторяется; дайте каждой опоре свою",
                    words=shown(label.words),
                )
        else:
            names[target] = label.words
    return names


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
