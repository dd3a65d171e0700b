"""Gathers a member's working for a spreadsheet: every contour and rule, and which values may be changed there."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from calcdoc.calculation.loads import name_of
from calcdoc.calculation.project import Checked, reason_for
from calcdoc.calculation.run import MethodRun, info_of
from calcdoc.engine import progress
from calcdoc.engine.errors import Fault, InputError, MissingInput, StepError, Unsupported
from calcdoc.engine.guards import guarded_work
from calcdoc.engine.judging import INCOMPLETE, NO_RATIO, PASS
from calcdoc.engine.nodes import walk
from calcdoc.engine.records import replace
from calcdoc.engine.steps import Input, IsGiven, Lookup, Named, Step
from calcdoc.engine.text import Text
from calcdoc.engine.trace import LOAD, VERDICTS, Given, Statement, Verdict, Working
from calcdoc.engine.units import size
from calcdoc.methods.method import Candidate
from calcdoc.methods.shared.plausibility import plausible_range
from calcdoc.model.fields import Quantity
from calcdoc.model.kinds import KINDS
from calcdoc.model.labels import is_key, label_of
from calcdoc.model.links import feeders
from calcdoc.model.live_working import Limits, LiveWorking, OtherLoads
from calcdoc.model.project import Project
from calcdoc.model.project_trace import SELECT

# The reader builds shapes from sizes and tests them against each other. It does neither with these.
_FREE_TABLES, _FREE_KEYS = (LOAD, "concrete.", "steel."), (".R_sw", ".f_yk")
_ANY: Limits = (-math.inf, math.inf)
_TRACING = Text("Writing out the steps", "Запись хода расчёта")


def live_workings(project: Project, checked: Sequence[Checked]) -> list[LiveWorking]:
    """Work each member by each method under its governing load, and by the first under the loads that it shows."""
    found: list[LiveWorking] = []
    sheets = {member.id: member for member in project.members if KINDS[member.kind].is_sheet}
    for each in progress.counted(checked, _TRACING, project.language):
        fed_by = feeders([each.member], sheets)
        for run in (run for run in each.runs if isinstance(run, MethodRun)):
            is_first = run is each.runs[0]
            shown = each.member.show_loads if is_first else ()
            try:
                found += [_under(run, load, fed_by) for load in (run.load_number, *_shown(run, shown))]
            except (MissingInput, StepError, Unsupported) as error:  # in a step that only the report needs
                if is_first:
                    key, text = reason_for(error, run.method)
                    raise InputError([Fault(text, project.file, run.member.id, key)], project.language) from None
    return found


def _shown(run: MethodRun, names: Sequence[str]) -> Iterator[int]:
    loads = run.member.loads
    return (n for n in range(len(loads) if names else 0) if n != run.load_number and name_of(loads, n) in names)


def _under(run: MethodRun, load: int, fed_by: Sequence[str]) -> LiveWorking:
    member, printed = run.member, run.worst_under(load)
    rest = [each for each in run.planned if not any(each is it for it in printed)]
    workings = tuple(_worked(run, each, load, is_rival=False) for each in printed if not each.dropped)
    rivals = tuple(_worked(run, each, load, is_rival=True) for each in rest if not each.dropped)
    searches: dict[str, frozenset[str]] = {}
    for search in (search for procedure in {it.procedure for it in run.planned} for search in procedure.searches):
        read = {node.name for node in walk(search) if isinstance(node, Named)}
        searches[search.variable.name] = searches.get(search.variable.name, frozenset()) | read
    is_all_free = KINDS[member.kind].is_custom or KINDS[member.kind].is_sheet
    return LiveWorking(
        member.id,
        info_of(run.method),
        name_of(member.loads, load) if member.loads else None,
        load == run.load_number,
        workings,
        rivals,
        _free(run, run.given_under(load), is_all_free),
        is_all_free,
        run.reads.has_tried_loads,
        searches,
        _best_verdict(run, load, (*workings, *rivals)),
        _others(run, load),
        SELECT in member.given,
        tuple(fed_by),
    )


def _worked(run: MethodRun, candidate: Candidate, load: int, *, is_rival: bool) -> Working:
    typed = {key: each for key, each in run.given_under(load).items() if key not in candidate.inputs}
    procedure = candidate.procedure.deciding if is_rival else candidate.procedure
    working = guarded_work(procedure, run.frame_of(candidate, load), typed)
    return replace(working, title=candidate.label or working.title) if is_rival else working


def _best_verdict(run: MethodRun, load: int, workings: tuple[Working, ...]) -> Verdict:
    if run.outcome.utilization[load] <= 1:
        return VERDICTS[int(run.outcome.verdict[load])]
    ranks = [INCOMPLETE if any(each.blocks_pass for each in run.input_remarks) else PASS]
    for item in (item for working in workings for part in working.parts for item in part.items):
        if isinstance(item, Statement) and (status := item.status.replace("broken", "fail")) in VERDICTS:
            ranks.append(VERDICTS.index(status))
    return VERDICTS[max(ranks)]


def _others(run: MethodRun, load: int) -> OtherLoads | None:
    if (count := len(run.member.loads) - 1) < 1:
        return None
    utilization = float(np.delete(run.outcome.utilization, load).max())
    verdict = VERDICTS[int(np.delete(run.outcome.verdict, load).max())]
    return OtherLoads(count, None if utilization == NO_RATIO else utilization, verdict)


def _free(run: MethodRun, given: Mapping[str, Given], is_all_free: bool) -> dict[str, Limits]:
    """Return the values on which the plan does not depend, each with the limits within which it would be accepted."""
    planned_from = {node.name for tree in run.reads.values for node in walk(tree) if isinstance(node, Named)}
    # To type over a default is to give the key, and that may choose other formulas.
    asked = {key for node in run.method.nodes if isinstance(node, IsGiven) for key in node.keys}
    free: dict[str, Limits] = {}
    for node in run.method.nodes:
        if not isinstance(node, Named) or node.table or node.name in planned_from:
            continue
        if isinstance(node, Lookup):
            cells = [cell * size(node.unit) for cell in node.cells.values()]
            free[node.name] = min(cells), max(cells)
        elif isinstance(node, Input | Step) and node.key:
            key = node.key
            if not (is_all_free or key.startswith(_FREE_TABLES) or key.endswith(_FREE_KEYS)):
                continue
            limits = _limits(run.member.kind, node, given, is_all_free)
            if isinstance(node, Step):
                free[node.name] = limits
            if key in given or not (key in asked or (key.startswith(LOAD) and not is_all_free)):
                free[key] = limits
    return free


def _limits(kind: str, node: Input | Step, given: Mapping[str, Given], is_all_free: bool) -> Limits:
    found = [_ANY, (node.limits if isinstance(node, Input) else None) or _ANY]
    if not is_all_free and is_key(kind, node.key.replace(LOAD, "loads.")):
        field = label_of(kind, node.key.replace(LOAD, "loads.1.")).field
        found.append((field.limits if isinstance(field, Quantity) else None) or _ANY)
        found.append(plausible_range(node.key, given) or _ANY)
    return max(low for low, _ in found), min(high for _, high in found)
