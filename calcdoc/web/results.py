"""Calculates the verdicts, checks and faults that the editor shows after each edit."""

from collections.abc import Sequence
from functools import partial

from calcdoc import api
from calcdoc.calculation.bar_types import is_choosing
from calcdoc.calculation.project import Checked, check
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import Fault, InputError, MissingInput, StepError, Unsupported
from calcdoc.engine.records import replace
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import Working
from calcdoc.engine.units import Language
from calcdoc.methods.method import Method
from calcdoc.methods.shared.joint.selection import SELECTION
from calcdoc.model.project import Member, Project
from calcdoc.model.spelling import identity
from calcdoc.reading.drawn import settled
from calcdoc.report import wording
from calcdoc.report.style import Style
from calcdoc.web.faults import fault_json, for_editor
from calcdoc.web.hints import hints_of
from calcdoc.web.inherited import inherited_by
from calcdoc.web.lacking import lacking
from calcdoc.web.plan import plan_of
from calcdoc.web.reader import Listed, Read, State
from calcdoc.web.scheduling import GiveWay
from calcdoc.web.storeys import floors_named_by, pair_named, storey_of, waits_for_joints
from calcdoc.web.wire import Denied, Json, taken

_JOINTS_FIRST = Text(
    "the common contour is checked once the faults of its two joints are corrected",
    "общий контур будет проверен после исправления ошибок в обоих его узлах",
)
_NO_BARS = Text("None is needed: the concrete alone suffices", "Не требуется: прочности бетона достаточно")
_ALSO_LACKS = Text("It also needs: {titles}.", "Также нужно задать: {titles}.")


def ratio_text(utilization: float | None, language: Language) -> str | None:
    return None if utilization is None else Style(language).ratio(utilization)


def refusals_in(error: InputError) -> tuple[Fault, ...]:
    return tuple(replace(fault, file="") for fault in error.faults)


def checked_alone(state: State, member: Member, read: Read, give_way: GiveWay | None = None) -> Checked:
    """Check a member with its type of bars, and without its neighbours. Raises InputError."""
    project = replace(state.bare, floors=(), members=(state.with_type(member, give_way),), bar_types=0)
    return check(project, run=partial(read.run, give_way=give_way))[0]


def chosen(state: State, body: Json) -> Listed | None:
    """Find the member that a request names: by `index` if given, since an id being typed may be blank or repeated."""
    kind, index = taken(body, "kind", str), body.get("index")
    of_kind = [each for each in state.listed if each.entry.kind == kind]
    if type(index) is int:
        found = [each for each in of_kind if each.index == index]
    else:
        name = identity(str(body.get("id", "")).strip())
        found = [each for each in of_kind if identity(each.entry.id) == name]
        found = found or [each for each in of_kind if (each.entry.own or {}).get("id") == body.get("id")]
    if kind == "punching" and (not found or found[0].entry.names_pair):
        pair = pair_named(state, found[0].entry.id if found else str(body.get("id", "")))
        found = [pair] if pair and (not found or pair.index == found[0].index) else found
    if not found and not state.faults:
        raise Denied(404, Text("the project has no such member", "в проекте нет такого элемента"))
    return found[0] if found else None


def _among_neighbours(state: State, member: Member, read: Read, give_way: GiveWay) -> tuple[Project, list[Checked]]:
    """Check a joint among those of its floor, whose contours may meet its own. Raises InputError."""
    storeys = [storey_of(state, number, give_way) for number in floors_named_by(state, member.id)]
    reads = {each.entry.id: state.read(each) for storey in storeys for each in (*storey.joints, *storey.pairs)}
    reads[member.id] = read

    def run(each: Member, method: Method) -> MethodRun:
        return reads[each.id].run(each, method, give_way)

    members = tuple(state.with_type(each.member, give_way) for each in reads.values() if each.member)
    project = replace(state.bare, members=members, floors=tuple(each.floor for each in storeys), bar_types=0)
    return project, check(project, {member.id}, run)


def _faults_of(state: State, listed: Listed | None, read: Read) -> list[Fault]:
    """Return a member's own faults, and those elsewhere that keep it from being calculated."""
    if listed is None:
        return state.faults
    if waits_for_joints(state, listed):
        return [Fault(_JOINTS_FIRST, member=listed.entry.id)]
    own = identity(listed.entry.id)
    others = {identity(each.entry.id) for each in state.listed if each.entry.id} - {own} if state.faults else set()
    shared = [
        fault
        for fault in state.faults
        if identity(fault.member) not in others and not fault.key.startswith(("document", "format"))
    ]
    return read.faults + (shared if read.member is None else [])


def calculation_of(state: State, listed: Listed | None, give_way: GiveWay) -> api.Calculation:
    """Calculate one member for its full report. Raises InputError."""
    read = state.read(listed) if listed else Read(None, [])
    if read.member is None:
        raise InputError(_faults_of(state, listed, read))
    return api.Calculation(*_among_neighbours(state, read.member, read, give_way))


def overlaps_of(state: State, listed: Listed | None, language: Language, give_way: GiveWay) -> list[str]:
    """Return the warnings that a joint's contour meets a neighbour's. They are slower to find than its verdict."""
    read = state.read(listed) if listed else Read(None, [])
    if read.member is None:
        return []
    _, (checked,) = _among_neighbours(state, read.member, read, give_way)
    return [remark.text.plain(language) for remark in checked.overlaps]


def member_of(state: State, listed: Listed | None, data: Json, language: Language) -> Json:
    read = state.read(listed) if listed else Read(None, [])
    faults, member = _faults_of(state, listed, read), read.member
    answer: Json = {"loads": [], "results": [], "checks": [], "bars": [], "plan": None, "on_floor": False}
    if member and listed:
        checked = None
        try:
            checked = checked_alone(state, member, read)
            answer |= _results(checked, language)
        except InputError as error:
            faults += refusals_in(error)
        answer["plan"] = plan_of(member, checked.runs[0] if checked else None, listed.entry.own or {})
        answer["hints"] = hints_of(member, language)
        answer["on_floor"] = listed.entry.is_drawn
        answer["notices"] = _notices(state, listed, member, language)
    answer["sourced"] = bool(listed.entry.found) if listed and state.is_whole else None
    inherited = inherited_by(listed.entry, member, data) if listed else {}
    return answer | {"faults": [fault_json(fault, language) for fault in faults], "inherited": inherited}


def _notices(state: State, listed: Listed, member: Member, language: Language) -> list[str]:
    """Return the project's notices that name a member, but for those that its own warnings repeat."""
    told = {each.code for each in member.remarks}
    own = (each for each in state.bare.notices if member.id in each.members and each.code not in told)
    notices = settled(own, {member.id: listed.entry.drawn} if listed.entry.drawn else {}, [member])
    return [for_editor(each.text).plain(language) for each in notices if member.id in each.members]


def _results(checked: Checked, language: Language) -> Json:
    trace = checked.trace("verdicts")
    try:
        main = checked.runs[0].result("steps")
    except (MissingInput, StepError, Unsupported):  # in a step that only the report needs, and the report says so
        main = checked.runs[0].result("loads")
    bars = _chosen_bars(main.workings, language)
    if not bars and is_choosing(checked.member) and main.utilization is not None and main.utilization <= 1:
        bars = [{"title": _NO_BARS.plain(language), "value": ""}]
    return {
        "checks": _checks(main.workings, language),
        "bars": bars,
        "loads": [
            {
                "name": load.name,
                "utilization": ratio_text(load.utilization, language),
                "verdict": load.verdict,
                "given": {key: given.typed for key, given in load.given.items()},
                "in_table": any(given.origin for given in load.given.values()),
            }
            for load in main.loads
        ],
        "results": [
            {
                "method": result.method.id,
                "title": result.method.title.plain(language),
                "normative": result.method.normative,
                "verdict": result.verdict,
                "verdict_text": wording.verdict_of(trace, result.verdict).plain(language),
                "utilization": ratio_text(result.utilization, language),
                "load": result.load,
                "codes": [each.code for each in result.remarks],  # of the warnings, in their order
                "warnings": [
                    for_editor(warning, f"options.{result.method.id}.").plain(language) for warning in result.warnings
                ]
                + ([] if isinstance(run, MethodRun) else _also_lacking(checked.member, run.method, language)),
            }
            for result, run in zip(trace.results, checked.runs, strict=True)
        ],
    }


def _also_lacking(member: Member, method: Method, language: Language) -> list[str]:
    """Name the inputs that a method lacks, beyond the one that its refusal names."""
    titles = [Text("“{it}”", "«{it}»").format(it=title) for title in lacking(member, method)[1:]]
    return [_ALSO_LACKS.format(titles=Text.verbatim(", ").join(titles)).plain(language)] if titles else []


def _checks(workings: Sequence[Working], language: Language) -> list[Json]:
    """List the checks under the governing load, the worst first."""
    found = [(entry, working) for working in workings for entry in working.entries() if entry.kind == "check"]
    return [
        {
            "title": entry.title.plain(language),
            "where": working.title and working.title.plain(language),
            "utilization": ratio_text(float(entry.value), language),
            "verdict": "fail" if float(entry.value) > 1 else "pass",
        }
        for entry, working in sorted(found, key=lambda pair: -float(pair[0].value))
    ]


def _chosen_bars(workings: Sequence[Working], language: Language) -> list[Json]:
    """List the bars that the program chose, which no field of the form shows."""
    return [
        {
            "title": entry.title.plain(language),
            "value": Text.verbatim("{it}").format(it=Amount(float(entry.value), entry.unit)).plain(language),
        }
        for working in workings
        if working.id == SELECTION.id
        for entry in working.entries()
        if entry.kind in ("placed", "formula")
    ]
