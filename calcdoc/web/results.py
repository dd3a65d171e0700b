"""The verdicts that follow the typing."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from calcdoc import api
from calcdoc.calculation.project import Checked, check
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.engine.units import Language
from calcdoc.model.project import Member, Project
from calcdoc.model.spelling import identity, shown
from calcdoc.reading.defaults import is_written
from calcdoc.report import wording
from calcdoc.report.style import Style
from calcdoc.web.plan import plan_of
from calcdoc.web.reader import Listed, Read, State
from calcdoc.web.wire import Denied, Json, fault_json, taken

_DEFAULTS = Text("defaults", "общие данные")


def _ratio(utilization: float | None, language: Language) -> str | None:
    return None if utilization is None else Style(language).ratio(utilization)


def _refusals(error: InputError) -> tuple[Fault, ...]:
    return tuple(replace(fault, file="") for fault in error.faults)


def members_of(state: State, language: Language) -> Json:
    rows, faults, alone = [], list(state.faults), replace(state.bare, floors=())
    for listed in state.listed:
        read = state.read(listed)
        faults += read.faults
        row = {"id": listed.entry.id, "kind": listed.entry.kind, "index": listed.index}
        rows.append(row | {"verdict": None, "utilization": None})
        if read.member:
            try:  # neither compared methods nor neighbours change a verdict
                run = check(replace(alone, members=(replace(read.member, compare=()),)), run=read.run)[0].runs[0]
                rows[-1] |= {"verdict": run.verdict, "utilization": _ratio(run.utilization, language)}
            except InputError as error:
                faults += _refusals(error)
    for kind, reader in state.readers.items():
        faults += (replace(fault, key=f"defaults.{kind}.{fault.key}") for fault in reader.late_faults())
    return {
        "members": rows,
        "faults": [fault_json(fault, language) for fault in faults],
        "notices": [notice.plain(language) for notice in state.bare.notices],
    }


def chosen(state: State, body: Json) -> Listed | None:
    """By `index` where that is given, since an id may be missing or repeated while it is being typed."""
    kind, index = taken(body, "kind", str), body.get("index")
    of_kind = [each for each in state.listed if each.entry.kind == kind]
    if type(index) is int:
        found = [each for each in of_kind if each.index == index]
    else:
        name = identity(str(body.get("id", "")).strip())
        found = [each for each in of_kind if identity(each.entry.id) == name]
        found = found or [each for each in of_kind if (each.entry.own or {}).get("id") == body.get("id")]
    if not found and not state.faults:
        raise Denied(404, Text("the project has no such member", "в проекте нет такого элемента"))
    return found[0] if found else None


def _checked(state: State, member: Member, read: Read) -> tuple[Project, list[Checked]]:
    """Among the joints of its floor, whose contours may meet its own. Raises InputError."""
    beside = {id for floor in state.bare.floors if member.id in floor.places for id in floor.places}
    reads = {each.entry.id: state.read(each) for each in state.listed if each.entry.id in beside} | {member.id: read}
    project = replace(state.bare, members=tuple(each.member for each in reads.values() if each.member))
    return project, check(project, {member.id}, lambda each, method: reads[each.id].run(each, method))


def _faults_of(state: State, listed: Listed | None, read: Read) -> list[Fault]:
    """Its own, and those elsewhere that keep it from being worked."""
    if listed is None:
        return state.faults
    own = identity(listed.entry.id)
    others = {identity(each.entry.id) for each in state.listed if each.entry.id} - {own} if state.faults else set()
    shared = [
        fault
        for fault in state.faults
        if identity(fault.member) not in others and not fault.key.startswith(("document", "format"))
    ]
    return read.faults + (shared if read.member is None else [])


def calculation_of(state: State, listed: Listed | None) -> api.Calculation:
    """Raises InputError."""
    read = state.read(listed) if listed else Read(None, [])
    if read.member is None:
        raise InputError(_faults_of(state, listed, read))
    return api.Calculation(*_checked(state, read.member, read))


def member_of(state: State, listed: Listed | None, data: Json, language: Language) -> Json:
    read = state.read(listed) if listed else Read(None, [])
    faults, member = _faults_of(state, listed, read), read.member
    answer: Json = {"loads": [], "results": [], "plan": None}
    if member and listed:
        checked = None
        try:
            _, (checked,) = _checked(state, member, read)
            answer |= _results(checked, language)
        except InputError as error:
            faults += _refusals(error)
        answer["plan"] = plan_of(member, checked.runs[0] if checked else None, listed.entry.own or {})
    inherited = _inherited(listed, member, data, language) if listed else {}
    return answer | {"faults": [fault_json(fault, language) for fault in faults], "inherited": inherited}


def _results(checked: Checked, language: Language) -> Json:
    trace = checked.trace("verdicts")
    return {
        "loads": [
            {
                "name": load.name,
                "utilization": _ratio(load.utilization, language),
                "verdict": load.verdict,
                "given": {key: given.typed for key, given in load.given.items()},
            }
            for load in checked.runs[0].result("loads").loads
        ],
        "results": [
            {
                "method": result.method.id,
                "title": result.method.title.plain(language),
                "normative": result.method.normative,
                "verdict": result.verdict,
                "verdict_text": wording.verdict_of(trace, result.verdict).plain(language),
                "utilization": _ratio(result.utilization, language),
                "load": result.load,
                "warnings": [warning.plain(language) for warning in result.warnings],
            }
            for result in trace.results
        ],
    }


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, Given]]:
    if isinstance(value, Mapping | list | tuple):
        for name, inner in value.items() if isinstance(value, Mapping) else enumerate(value, 1):
            yield from _flat(inner, f"{key}.{name}" if key else str(name))
    elif value is not False or key.startswith(("options", "inputs")):
        yield key, value if isinstance(value, Given) else Given("", value if isinstance(value, str) else shown(value))


def _inherited(listed: Listed, member: Member | None, data: Json, language: Language) -> Json:
    """From the layers as they are written, so that a member with faults shows them too."""
    entry, defaults = listed.entry, data.get("defaults")
    own = entry.own or {}
    layers = [(defaults.get(entry.kind) if isinstance(defaults, dict) else None, _DEFAULTS.plain(language))]
    layers += ((layer, "") for layer in entry.found)
    found = {
        key: {"typed": given.typed, "origin": given.origin or origin}
        for layer, origin in layers
        for key, given in (_flat(layer) if isinstance(layer, Mapping) else ())
        if key != "id" and not is_written(own, key)
    }
    if member is None:
        return found
    # The member tells what gave way to an alternative, and numbers a floor's openings after its own.
    apart = ("method", "compare", "options", "notes", *(() if entry.shares else ("loads",)))
    found = {key: each for key, each in found.items() if key in member.given or key.startswith(apart)}
    count = len(own["openings"]) if isinstance(own.get("openings"), list) else int("openings" in own)
    return found | {
        key: {"typed": given.typed, "origin": given.origin}
        for key, given in member.given.items()
        if given.origin and key.startswith("openings.") and int(key.split(".")[1]) > count
    }
