"""Builds the summary of a trace of 0.2.0, which has no data for the schedules.

Its rows read as that release printed them, so that `verify` can tell an edited verdict or utilization in its reports.
"""

from calcdoc.engine.text import Text
from calcdoc.engine.trace import VERDICTS
from calcdoc.model.project_trace import Trace
from calcdoc.report import wording
from calcdoc.report.document import Document, Row
from calcdoc.report.outline.trail import summary_anchor


def add_old_summary(doc: Document, trace: Trace) -> None:
    doc.heading(1, Text("Summary", "Сводка результатов"), "summary")
    rows = []
    for number, member in enumerate(trace.members, 1):
        link = f"member-{number}" if member.worked else ""
        for place, result in enumerate(member.results):
            cells = [
                doc.cell(Text("compared", "для сравнения")) if place else doc.cell(member.id, link=link),
                doc.cell(wording.method_id(result.method)),
                doc.cell(result.load or wording.DASH),
                doc.cell(wording.DASH if (it := result.utilization) is None else doc.style.ratio(it), numeric=True),
                doc.cell(wording.verdict_of(member, result.verdict), tone=wording.TONE[result.verdict]),
            ]
            anchor = "" if place or member.worked else summary_anchor(number)
            rank = None if place else (VERDICTS.index(result.verdict), result.utilization)
            rows.append(Row(cells, anchor=anchor, rank=rank))
    doc.table(Text("Results by member", "Результаты по элементам"), wording.SUMMARY_HEAD, rows, "summary-table")
