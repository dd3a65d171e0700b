"""The results of all members, for the list and the plan, and what several members have in common."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from calcdoc.calculation.project import check
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import InputError
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.units import Language
from calcdoc.model.project import Member
from calcdoc.model.spelling import identity
from calcdoc.reading.drawn import settled
from calcdoc.web.faults import fault_json, for_editor
from calcdoc.web.floor_plan import place_of, plans_of
from calcdoc.web.inherited import inherited_by
from calcdoc.web.reader import Read, State
from calcdoc.web.results import checked_alone, ratio_text, refusals_in
from calcdoc.web.scheduling import GiveWay
from calcdoc.web.storeys import Storey, all_members, pair_named, storeys_of, waits_for_joints
from calcdoc.web.wire import Json

_Worked = tuple[Member, MethodRun]


def members_of(state: State, language: Language, give_way: GiveWay) -> Json:
    storeys = storeys_of(state, give_way)
    numbers = {id: number for number, storey in enumerate(storeys) for id in storey.floor.places}
    rows, faults, members = [], list(state.faults), list[Member]()
    worked: dict[str, _Worked] = {}
    for listed in (everyone := all_members(state, storeys)):
        give_way()
        entry, read = listed.entry, Read(None, []) if waits_for_joints(state, listed) else state.read(listed)
        faults += read.faults
        row: Json = {"id": entry.id, "kind": entry.kind, "index": listed.index, "sourced": bool(entry.found)}
        row |= {"verdict": None, "utilization": None, "ratio": None}
        if entry.is_drawn and (number := numbers.get(entry.id)) is not None:
            row |= place_of(entry.id, read.member, storeys[number].floor, number)
        rows.append(row)
        if read.member:
            members.append(member := replace(read.member, compare=()))
            try:
                run = checked_alone(state, member, read, give_way).runs[0]
            except InputError as error:
                faults += refusals_in(error)
                continue
            assert isinstance(run, MethodRun)
            row |= {"verdict": run.verdict, "ratio": run.utilization}
            row["utilization"], worked[entry.id] = ratio_text(run.utilization, language), (run.member, run)
    for kind, reader in state.readers.items():
        faults += (replace(fault, key=f"defaults.{kind}.{fault.key}") for fault in reader.late_faults())
    drawn = {each.entry.id: each.entry.drawn for each in everyone if each.entry.drawn}
    notices = list(settled(state.bare.notices, drawn, members))
    notices += dict.fromkeys(notice for each in state.typed(give_way).notices.values() for notice in each)
    codes = _codes(state, storeys, worked, notices, give_way)
    answers = [(each.remark, set(map(identity, each.members))) for each in state.bare.acceptances]
    for row in rows:
        own, name = codes.get(row["id"], set()), identity(row["id"])
        answered = {code for code, ids in answers if code in own and (not ids or name in ids)}
        row |= {"remarks": len(own - answered), "answered": len(answered)}
    return {
        "members": rows,
        "faults": [fault_json(fault, language) for fault in faults],
        "notices": [for_editor(notice.text).plain(language) for notice in notices],
        **plans_of(state.bare.floors, language),
    }


def bare_floors(state: State, language: Language) -> Json:
    """Return the plans with their joints and no results, to be shown while those are first calculated."""
    rows = [
        {"id": id, "kind": listed.entry.kind, "index": listed.index, "sourced": True}
        | place_of(id, None, floor, number)
        for number, floor in enumerate(state.bare.floors)
        for id in floor.places
        if (listed := state.by_id.get(identity(id)))
    ]
    return {"members": rows, "faults": [], "notices": [], **plans_of(state.bare.floors, language)}


def _codes(
    state: State, storeys: Iterable[Storey], worked: Mapping[str, _Worked], notices: Iterable[Remark], give_way: GiveWay
) -> dict[str, set[str]]:
    """Return the codes of each member's remarks: those of its result, of its neighbours and of the notices."""
    codes = defaultdict[str, set[str]](set)
    for id, (_, run) in worked.items():
        give_way()
        codes[id].update(each.code for each in run.remarks)
    for storey in storeys:
        members = tuple(replace(worked[id][0], compare=()) for id in storey.floor.places if id in worked)
        types = [member.bar_type for member in members]
        if (found := storey.kept.overlaps) is None or found[0] != types:
            give_way()
            project = replace(state.bare, floors=(storey.floor,), members=members, bar_types=0)
            checked = check(project, run=lambda member, _: worked[member.id][1])
            found = storey.kept.overlaps = types, {each.member.id: each.overlaps for each in checked}
        for id, remarks in found[1].items():
            codes[id].update(each.code for each in remarks)
    for notice in notices:
        for id in notice.members:
            codes[id].add(notice.code)
    return codes


def inherited_by_all(state: State, ids: Iterable[str], data: Json) -> Json:
    """Return the values that members inherit, by key. One that is not the same for all has `typed` null."""
    found = (pair_named(state, id) or state.by_id.get(identity(id)) for id in ids)
    each = [inherited_by(listed.entry, state.read(listed).member, data) for listed in found if listed]
    shared = {}
    for key in dict.fromkeys(key for values in each for key in values):
        typed, origins = ({values.get(key, {}).get(part) for values in each} for part in ("typed", "origin"))
        shared[key] = {
            "typed": typed.pop() if len(typed) == 1 else None,
            "origin": origins.pop() if len(origins) == 1 else "",
        }
    return shared
