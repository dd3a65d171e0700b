"""Checks that a stored result agrees with itself. No method is needed for this."""

import math
import re
from collections.abc import Iterator, Mapping

from calcdoc.audit.verify.findings import Finding, place, shown, step
from calcdoc.engine.operations import Term, evaluate
from calcdoc.engine.text import Text
from calcdoc.engine.trace import (
    LOAD,
    OPTION,
    VERDICTS,
    Entry,
    Given,
    Grid,
    LoadRow,
    Ratio,
    Result,
    RowTable,
    Statement,
    Verdict,
    Working,
)
from calcdoc.engine.units import size
from calcdoc.model.project_trace import MemberTrace

_TOLERANCE = 1e-9  # for another machine's sines and powers
_ROOT_TOLERANCE = 1e-8  # a root is accepted at 1e-9
_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_VERDICT_OF: dict[str, Verdict] = {
    "broken": "fail",
    "fail": "fail",
    "not_applicable": "not_applicable",
    "incomplete": "incomplete",
}

_DIFFERS = Text(
    "the report has {stored}, but its formula gives {worked}", "в отчёте {stored}, а его формула даёт {worked}"
)
_NO_VALUE = Text("its formula cannot be worked from the stored values", "формула не вычисляется по данным отчёта")
_UNTRUE = Text("its condition does not hold for the stored values", "условие не выполняется при данных отчёта")
_NOT_GIVEN = Text(
    "the step takes {stored}, but the inputs have {given}", "в шаге принято {stored}, а в исходных данных {given}"
)
_NOT_IMPLIED = Text(
    "the report has {stored}, but its own checks give {worked}", "в отчёте {stored}, а его же проверки дают {worked}"
)


def step_findings(member: MemberTrace, result: Result) -> Iterator[Finding]:
    """Check every formula, condition and input of a result's workings, in the order of working."""
    given = member.given | {OPTION + key: each for key, each in member.options.get(result.method.id, {}).items()}
    loads = {load.name: load.given for load in result.loads}
    for working in result.workings:
        # Only a working with no check in it may be for another load than the governing one.
        name = result.load if any(entry.kind == "check" for entry in working.entries()) else working.load
        load = {LOAD + key: each for key, each in loads.get(name or "", {}).items()}
        for where, text in _faults(working, given | load):
            yield Finding("edited", place(member.id, result.method.id, where), text)


def _faults(working: Working, given: Mapping[str, Given]) -> Iterator[tuple[Text, Text]]:
    entries = {entry.name: entry for entry in working.entries()}
    for item in (item for part in working.parts for item in part.items):
        for each in item.entries if isinstance(item, RowTable) else (item,):
            if isinstance(each, Entry | Statement):
                try:
                    fault = _fault(each, entries, given)
                except (ArithmeticError, ValueError, KeyError):
                    fault = _NO_VALUE
                if fault:
                    yield step(each) if isinstance(each, Entry) else shown(each.text), fault


def _fault(item: Entry | Statement, entries: Mapping[str, Entry], given: Mapping[str, Given]) -> Text | None:
    def value_of(name: str) -> float:
        if not isinstance(value := entries[name].value, float):
            raise ValueError("a word in a formula")
        return value

    def worked(term: Term) -> float:
        _check_constants(term)
        if not math.isfinite(value := float(evaluate(term, value_of))):
            raise OverflowError
        return value

    if isinstance(item, Entry):
        if entries[item.name] is not item:
            return Text("two steps have this name", "это имя носят два шага")
        if (item.term is not None) != (item.kind in ("formula", "check")) or not entries.keys() >= {*item.choices}:
            return _NO_VALUE
        if item.term and not math.isclose(value := worked(item.term), value_of(item.name), rel_tol=_TOLERANCE):
            return _DIFFERS.format(stored=shown(item.value, item.unit), worked=shown(value, item.unit))
        if fault := _input_fault(item, given.get(item.key)):
            return fault
    for fact in item.facts:
        left, right = worked(fact[1]), worked(fact[2])
        nearly = fact[0] in ("eq", "le", "ge") and math.isclose(left, right, rel_tol=_ROOT_TOLERANCE)
        if not nearly and not evaluate(fact, value_of):
            return _UNTRUE
    return None


def _check_constants(term: Term) -> None:
    """Raise ValueError if a constant's text, which is printed, differs from its value, which is used."""
    if term[0] == "num":
        _, value, text, unit = term
        if _DECIMAL.fullmatch(text) and not math.isclose(float(text) * size(unit), value, rel_tol=1e-5):
            raise ValueError("a constant is not what it says")
    for operand in term[1:]:
        if isinstance(operand, tuple):
            _check_constants(operand)


def _input_fault(entry: Entry, given: Given | None) -> Text | None:
    if entry.kind != "input" or (given and (given.value, given.typed) == (entry.value, entry.typed)):
        return None
    if given and given.value == entry.value:
        return _NOT_GIVEN.format(stored=shown(entry.typed), given=shown(given.typed))
    return _NOT_GIVEN.format(stored=shown(entry.value, entry.unit), given=shown(given and given.value, entry.unit))


def verdict_findings(member: MemberTrace, result: Result) -> Iterator[Finding]:
    """Check the utilization and the verdict against the workings' checks and rules, and against the loads."""
    utilization, verdict = _implied(result, needs_checks=member.sheet is None)
    pairs: list[tuple[Text, object, object]] = [
        (Text("utilization", "коэффициент использования"), result.utilization, utilization),
        (Text("verdict", "результат"), result.verdict, verdict),
    ]
    if result.loads:
        worst = max(result.loads, key=_rank)
        governing = Text("governing load", "определяющее сочетание")
        pairs += [
            (governing, result.load, worst.name),
            (governing, ", ".join(load.name for load in result.loads if load.governs), worst.name),
            (_load(worst), worst.utilization, result.utilization),
            (_load(worst), worst.verdict, result.verdict),
            *((_load(load), load.verdict, "fail") for load in result.loads if (load.utilization or 0) > 1),
        ]
    for where, stored, worked in pairs:
        near = isinstance(stored, float) and isinstance(worked, float) and math.isclose(stored, worked, rel_tol=1e-7)
        if stored != worked and not near:
            text = _NOT_IMPLIED.format(stored=shown(stored), worked=shown(worked))
            yield Finding("edited", place(member.id, result.method.id, where), text)


def _load(load: LoadRow) -> Text:
    return Text("load {name}", "сочетание {name}").format(name=load.name)


def _rank(load: LoadRow) -> tuple[int, float]:
    return VERDICTS.index(load.verdict), -1.0 if load.utilization is None else load.utilization


def _implied(result: Result, needs_checks: bool) -> tuple[float | None, Verdict]:
    if not result.workings:
        return None, "not_applicable"
    ratios: list[float] = []
    verdicts: list[Verdict] = ["incomplete" if any(each.blocks_pass for each in result.remarks) else "pass"]
    for working in result.workings:
        ratios += [it.value for it in working.entries() if it.kind == "check" and isinstance(it.value, float)]
        items = [item for part in working.parts for item in part.items]
        verdicts += [_VERDICT_OF.get(item.status, "pass") for item in items if isinstance(item, Statement)]
        if working.parts and working.parts[0].title is None and items and isinstance(rivals := items[0], Grid):
            ratios += [cell.value for row in rivals.rows for cell in row if isinstance(cell, Ratio)]
    utilization = max(ratios, default=None)
    if utilization is None and result.loads and needs_checks:
        verdicts.append("incomplete")
    elif (utilization or 0) > 1:
        verdicts.append("fail")
    return utilization, max(verdicts, key=VERDICTS.index)
