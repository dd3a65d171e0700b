"""Adds the inputs and the workings of a brief chapter."""

from calcdoc.engine.trace import Entry, Result
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report.document import Document
from calcdoc.report.outline.brief import inputs, shared
from calcdoc.report.outline.brief.selection import briefs_of
from calcdoc.report.outline.brief.steps import BriefPrinter


class BriefChapter:
    def __init__(self, doc: Document, member: MemberTrace, anchor: str) -> None:
        self.doc, self.member, self.anchor = doc, member, anchor
        self.briefs = {id(result): briefs_of(result) for result in (*member.results, *member.also)}
        self.materials = shared.materials_of(self.briefs[id(member.results[0])])

    def add_inputs(self) -> None:
        doc, member = self.doc, self.member
        used = shared.strengths_used(self.briefs[id(member.results[0])])
        more: list[Entry] = [entry for name, (entry, _) in self.materials.items() if name in used]
        for result in (*member.results, *member.also):
            assumed = shared.assumptions_of(self.briefs[id(result)])
            more += [entry for entry in assumed if (result.method.id, entry.key) not in doc.assumed]
        inputs.add_inputs(doc, member, self.anchor, list(dict.fromkeys(more)))
        inputs.add_defaults(doc, member, self.anchor)
        if member.results[0].loads:
            inputs.add_loads(doc, member, self.anchor)

    def add_workings(self, result: Result, level: int, tag: str = "") -> None:
        listed = {(name, entry.value) for name, (entry, _) in self.materials.items()}
        printer = BriefPrinter(self.doc, self.anchor, result, tag, listed, draws=result is self.member.results[0])
        for brief in self.briefs[id(result)]:
            printer.add_brief(brief, level)
