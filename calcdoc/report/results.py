"""The JSON of `check --json`."""

from typing import Any

from calcdoc.engine.trace import FORMAT, Result, Trace
from calcdoc.engine.units import size, standard_unit


def results_of(trace: Trace) -> dict[str, Any]:
    members = [
        {
            "id": member.id,
            "kind": member.kind,
            "verdict": member.results[0].verdict,
            "results": list(map(_result, member.results)),
        }
        for member in trace.members
    ]
    return {"format": FORMAT, "members": members}


def _result(result: Result) -> dict[str, Any]:
    return {
        "method": result.method.id,
        "normative": result.method.normative,
        "load": result.load,
        "utilization": result.utilization,
        "verdict": result.verdict,
        "warnings": [warning.plain("en") for warning in result.warnings],  # display settings never change a result
        "values": _values(result),
    }


def _values(result: Result) -> dict[str, dict[str, Any]]:
    """The governing contour's steps, and those that hold for all contours."""
    values: dict[str, dict[str, Any]] = {}
    for working in sorted(result.workings, key=lambda working: not working.governs):
        entries = list(working.entries())
        if working.governs or not any(entry.row or entry.kind == "check" for entry in entries):
            for entry in entries:
                if isinstance(entry.value, float):
                    unit = standard_unit(entry.unit)
                    values.setdefault(entry.name, {"value": entry.value / size(unit), "unit": unit})
    return values
