"""Writes the JSON of `check --json`."""

import re
from typing import Any

from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Amount
from calcdoc.engine.trace import Result, Working
from calcdoc.engine.units import size, standard_unit
from calcdoc.model.project_trace import FORMAT, Trace

_UNNAMED = re.compile(r"-|\.[^[]*$")


def results_of(trace: Trace) -> dict[str, Any]:
    from calcdoc.report.remark_groups import notices_of  # which `import calcdoc` does not need

    members = [
        {
            "id": member.id,
            "kind": member.kind,
            "verdict": member.results[0].verdict,
            "results": list(map(_result, member.results)),
        }
        for member in trace.members
    ]
    return {
        "format": FORMAT,
        "members": members,
        "notices": [_remark(each) | {"members": list(each.members)} for each in notices_of(trace)],
    }


def _remark(remark: Remark) -> dict[str, Any]:
    arguments = {
        name: _quantity(*each) if isinstance(each, Amount) else each.plain("en") for name, each in remark.arguments
    }
    return {"code": remark.code, "text": remark.text.plain("en"), "arguments": arguments}


def _quantity(value: float, dimension: str) -> dict[str, Any]:
    unit = standard_unit(dimension)
    return {"value": value / size(unit), "unit": unit}


def _result(result: Result) -> dict[str, Any]:
    return {
        "method": result.method.id,
        "normative": result.method.normative,
        "load": result.load,
        "utilization": result.utilization,
        "verdict": result.verdict,
        "warnings": [warning.plain("en") for warning in result.warnings],  # display settings never change a result
        "remarks": list(map(_remark, result.remarks)),
        "values": _values(result),
    }


def _face(working: Working) -> str:
    """Return the number of the head's step beyond which a working checks; "" at the support."""
    number = working.id.rpartition("_")[2]
    return number if number.isdigit() else ""


def _values(result: Result) -> dict[str, dict[str, Any]]:
    """Return the values of the governing contour's steps, and of those that hold for all contours."""
    values: dict[str, dict[str, Any]] = {}
    face = next((_face(working) for working in result.workings if working.governs), "")
    for working in sorted(result.workings, key=lambda working: (not working.governs, _face(working) != face)):
        entries = list(working.entries())
        if working.governs or not any(entry.row or entry.kind == "check" for entry in entries):
            for entry in entries:
                # The steps that a sheet does not name have a hyphen or a class's dot in their names.
                if isinstance(entry.value, float) and not (working.id == "sheet" and _UNNAMED.search(entry.name)):
                    values.setdefault(entry.name, _quantity(entry.value, entry.unit))
    return values
