"""Projects for tests, from plain data."""

import calcdoc
from calcdoc.calculation.project import check, trace_of
from calcdoc.reading.project import project_from
from calcdoc.report.document import Line
from calcdoc.report.formulas import plain
from calcdoc.report.outline.volume import document_of


def project(*members, kind="punching", **document):
    numbered = [{"id": f"M{number}"} | member for number, member in enumerate(members, 1)]
    return project_from({"format": 1, "document": {"language": "en"} | document, kind: numbered}, "test.toml")


def results(member, kind="punching"):
    """The JSON results of one member, by its method and by those it is compared with."""
    return calcdoc.calculate(project(member, kind=kind)).to_dict()["members"][0]["results"]


def result(member, kind="punching"):
    """The first result, with `values` as bare numbers in mm, kN, kN*m, N/mm, MPa and deg."""
    first = results(member, kind)[0]
    return first | {"values": {name: each["value"] for name, each in first["values"].items()}}


def trace(loaded, depth="figures"):
    return trace_of(loaded, check(loaded), depth)


def printed_lines(loaded):
    """Every formula and condition of the project's report, as plain text."""
    lines = [block for block in document_of(trace(loaded, "steps")).blocks if isinstance(block, Line)]
    return [plain.write(formula) for line in lines for formula in (*line.conditions, line.formula) if formula]
