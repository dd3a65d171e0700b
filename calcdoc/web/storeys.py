"""Finds what depends on a whole floor: its pairs of close joints. A floor is searched again only if a joint changed."""

from dataclasses import dataclass

from calcdoc.model.project import Floor
from calcdoc.model.spelling import identity
from calcdoc.reading.project import with_pairs
from calcdoc.web.reader import Listed, Paired, PairSign, State
from calcdoc.web.scheduling import GiveWay


@dataclass(frozen=True)
class Storey:
    floor: Floor  # with its pairs
    joints: list[Listed]
    pairs: list[Listed]
    kept: Paired


def storey_of(state: State, number: int, give_way: GiveWay | None = None) -> Storey:
    """Return one of the project's floors with its members."""
    floor = state.bare.floors[number]
    joints = [each for id in floor.places if (each := state.by_id.get(identity(id)))]
    named = [each for each in state.with_plus if number in floors_named_by(state, each.entry.id)]
    members = {}
    for each in joints:
        if give_way:
            give_way()
        members[each.entry.id] = state.read(each).member
    sign = tuple((each.sign, members.get(each.entry.id) is None) for each in (*joints, *named))
    if (kept := state.paired.get(number)) is None or kept.sign != sign:
        entries = [each.entry for each in (*joints, *named)]
        (found,), pairs = with_pairs([floor], entries, lambda entry: members.get(entry.id), state.context)
        kept = Paired(sign, found, pairs)
        if joints:  # or else the sign does not tell one drawing from another
            state.paired[number] = kept
    listed = []
    for entry in kept.pairs:
        written = state.by_id.get(identity(entry.id))
        parts = [*(state.by_id[identity(id)] for id in kept.floor.pairs[entry.id]), *filter(None, [written])]
        own = PairSign(tuple(each.sign for each in parts), tuple(entry.remarks))
        listed.append(Listed(entry, written.index if written else None, own))
    return Storey(kept.floor, joints, listed, kept)


def storeys_of(state: State, give_way: GiveWay | None) -> list[Storey]:
    return [storey_of(state, number, give_way) for number in range(len(state.bare.floors))]


def floors_named_by(state: State, id: str) -> set[int]:
    """Return the number of the floor that has this joint, or the first joint of this pair."""
    name = identity(id)
    starts = [name, *(name[:at].strip() for at, letter in enumerate(name) if letter == "+")]
    return {state.floor_numbers[start] for start in starts if start in state.floor_numbers}


def pair_named(state: State, id: str) -> Listed | None:
    numbers = floors_named_by(state, id) if "+" in id else ()
    pairs = (pair for number in numbers for pair in storey_of(state, number).pairs)
    return next((pair for pair in pairs if identity(pair.entry.id) == identity(id)), None)


def waits_for_joints(state: State, listed: Listed) -> bool:
    """Return whether this is the project's word on a pair that was not made, since one of its joints has a fault."""
    if listed.entry.is_drawn or not listed.entry.names_pair:
        return False
    joints = (state.by_id.get(identity(half)) for half in listed.entry.id.split("+"))
    return any(each and each.entry.is_drawn and state.read(each).member is None for each in joints)


def all_members(state: State, storeys: list[Storey]) -> list[Listed]:
    """Return the members in the order in which `calcdoc check` gives them."""
    if not storeys:
        return state.listed
    pairs = [pair for storey in storeys for pair in storey.pairs]
    taken = {pair.index for pair in pairs if pair.index is not None}
    ids = {identity(pair.entry.id) for pair in pairs}
    rest = [
        each
        for each in state.listed
        if each.entry.names_pair and not (identity(each.entry.id) in ids and each.index in (None, *taken))
    ]
    return [*(each for each in state.listed if not each.entry.names_pair), *pairs, *rest]
