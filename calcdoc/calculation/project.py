"""A whole project: every member by its method and those that it is compared with."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from calcdoc.calculation import comparison
from calcdoc.calculation.detail import left_out
from calcdoc.calculation.run import Depth, Run, info_of
from calcdoc.engine import progress
from calcdoc.engine.errors import Fault, InputError, MissingInput, StepError, Unsupported
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Detail, MemberTrace, Result, Trace, Verdict, file_key
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.model.project import Contour, Member, Project
from calcdoc.version import VERSION

_REFUSALS = (MissingInput, StepError, Unsupported)
_CALCULATING, _TRACING = Text("Calculating", "Расчёт"), Text("Writing out the steps", "Запись хода расчёта")


@dataclass(frozen=True)
class Refusal:
    """Stands for the run of a compared method that cannot take the member."""

    method: Method
    warnings: tuple[Text, ...]
    verdict: Verdict = "not_applicable"
    utilization: None = None
    load: None = None

    def result(self, depth: Depth) -> Result:
        return Result(info_of(self.method), self.verdict, None, None, self.warnings, ())


@dataclass(frozen=True)
class Checked:
    member: Member
    runs: tuple[Run | Refusal, ...]  # the first decides the verdict

    def trace(self, depth: Depth) -> MemberTrace:
        member = self.member
        results = (self.runs[0].result(depth), *(_compared_result(run, depth) for run in self.runs[1:]))
        unit = member.unit if isinstance(member, Contour) and member.unit in ("cm", "dm", "m") else ""
        worked = [
            run for run, result in zip(self.runs, results, strict=True) if isinstance(run, Run) and result.workings
        ]
        figures = comparison.figures(member, worked) if depth == "figures" and len(worked) > 1 else ()
        return MemberTrace(
            member.id,
            member.kind,
            member.given,
            results,
            unit,
            tuple(figures),
            member.options,
            member.notes,
            depth != "loads",
        )


def check(project: Project) -> list[Checked]:
    """Raises InputError with every member that its own method cannot take."""
    checked, faults = [], []
    for member in progress.counted(project.members, _CALCULATING, project.language):
        method = registry.find(member.kind, member.method)
        try:
            checked.append(Checked(member, (Run(member, method), *_compared(member, member.compare))))
        except _REFUSALS as error:
            key, text = reason_for(error, method)
            faults.append(Fault(text, project.file, member.id, key))
    if faults:
        raise InputError(faults, project.language)
    return checked


def retraced(member: Member, depth: Depth) -> MemberTrace:
    """For an audit, in which a refusal by the member's own method is a result like any other."""
    runs = tuple(_compared(member, (member.method, *member.compare)))
    try:
        return Checked(member, runs).trace(depth)
    except _REFUSALS as error:  # in a step that only the report needs
        return Checked(member, (_refusal(error, runs[0].method), *runs[1:])).trace(depth)


def _compared(member: Member, ids: Sequence[str]) -> Iterator[Run | Refusal]:
    for id in ids:
        method = registry.find(member.kind, id)
        try:
            yield Run(member, method)
        except _REFUSALS as error:
            yield _refusal(error, method)


def _compared_result(run: Run | Refusal, depth: Depth) -> Result:
    try:
        return run.result(depth)
    except _REFUSALS as error:  # in a step that only the report needs
        return _refusal(error, run.method).result(depth)


def _refusal(error: MissingInput | StepError | Unsupported, method: Method) -> Refusal:
    key, text = reason_for(error, method)
    return Refusal(method, (Text.verbatim(f"{key}: " if key else "") + text,))


def reason_for(error: MissingInput | StepError | Unsupported, method: Method) -> tuple[str, Text]:
    """The key as the project file has it, and what is wrong."""
    if not isinstance(error, MissingInput):
        text = Text("method {method}: {text}", "метод {method}: {text}").format(method=method.id, text=error.text)
        return file_key(error.key, method.id) if isinstance(error, Unsupported) else "", text
    keys = [file_key(key, method.id) for key in dict.fromkeys(error.keys)]
    text = Text("the method {method} needs “{title}”", "методу {method} нужна величина «{title}»")
    text += Text(", but {remark}", ", но {remark}") if error.remark else Text("", "")
    text += Text("; give {keys}", "; задайте {keys}")
    either = Text(" or ", " или ").join(map(Text.verbatim, keys))
    return keys[0], text.format(method=method.id, title=error.title, keys=either, remark=error.remark or "")


def trace_of(project: Project, checked: Sequence[Checked], depth: Depth, detail: Detail = "full") -> Trace:
    """Members whose working `detail` leaves out are traced only as far as their loads."""
    unworked = left_out([] if detail == "full" else [each.trace("verdicts") for each in checked], detail)
    members = []
    for each in progress.counted(checked, _TRACING, project.language):
        try:
            stand_in = unworked.get(each.member.id)
            members.append(each.trace(depth) if stand_in is None else replace(each.trace("loads"), stand_in=stand_in))
        except _REFUSALS as error:  # in a step that only the report needs
            key, text = reason_for(error, each.runs[0].method)
            raise InputError([Fault(text, project.file, each.member.id, key)], project.language) from None
    conventions = dict.fromkeys(run.method.convention for each in checked for run in each.runs)
    fields = {key: value for key, value in project.heading.fields.items() if key != "detail"}
    if detail != "full":
        fields["detail"] = detail
    # The bare name: a report is sent out, and its author's folders are nobody else's business.
    heading = replace(project.heading, fields=fields | {"file": PurePath(project.file).name})
    return Trace(VERSION, heading, tuple(members), tuple(figure for figure in conventions if figure))
