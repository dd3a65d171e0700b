"""What is to be explained: one member, by one method, under one load."""

from collections.abc import Iterable
from itertools import islice

from calcdoc.calculation.project import reason_for
from calcdoc.calculation.run import Run
from calcdoc.engine.errors import Fault, InputError, MissingInput, StepError, Unsupported
from calcdoc.engine.judging import NO_RATIO, Finding
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import VERDICTS, Result
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.model.project import Member, Project
from calcdoc.model.spelling import Unreadable, identity, nearest, shown

REFUSALS = (MissingInput, StepError, Unsupported)
_LISTED = 30  # known names in a message


class LoadRun(Run):
    """A run told for one of its loads. All are worked, since bars that the program chooses depend on them all."""

    def __init__(self, member: Member, method: Method, number: int | None) -> None:
        super().__init__(member, method)
        if number is not None:
            self._load, self.load = number, member.loads[number].name
            self.verdict = VERDICTS[self.outcome.verdict[number]]
            ratio = float(self.outcome.utilization[number])
            self.utilization = None if ratio == NO_RATIO else ratio
        self.number = self._load
        for outcome in self._outcomes:
            outcome.findings = self._own(outcome.findings)
        self._unchecked = self._own(self._unchecked)

    def _own(self, findings: list[Finding]) -> list[Finding]:
        return [found for found in findings if self.number in found.loads]


def pick(what: Text, name: str, known: Iterable[str]) -> str:
    """The known name that reads the same. Raises `Unreadable`."""
    names = dict.fromkeys(known)
    if found := name if name in names else next((each for each in names if identity(each) == identity(name)), None):
        return found
    text = Text('there is no {what} "{name}"', "нет {what} «{name}»").format(what=what, name=shown(name))
    if meant := nearest(name, names):
        text += Text("; did you mean {meant}?", "; возможно, нужно {meant}").format(meant=meant)
    elif names:
        listed = ", ".join(islice(names, _LISTED)) + ", …" * (len(names) > _LISTED)
        text += Text("; use one of: {names}", "; допустимы: {names}").format(names=listed)
    raise Unreadable(text)


def subject_of(project: Project, id: str, method: str | None, load: str | None) -> tuple[LoadRun, Result]:
    """By default the member's own method and its governing load. Raises `InputError`."""
    members = {member.id: member for member in project.members}
    member = None
    try:
        member = members[pick(Text("member", "элемента"), id, members)]
        asked = member.method if method is None else method
        found = registry.find(member.kind, pick(Text("method", "метода"), asked, registry.names(member.kind)))
        names = [each.name for each in member.loads]
        number = None if load is None else names.index(pick(Text("load", "сочетания"), load, names))
    except Unreadable as error:
        raise InputError([Fault(error.text, project.file, member.id if member else "")], project.language) from None
    try:
        run = LoadRun(member, found, number)
        return run, replace(run.result("steps"), loads=())
    except REFUSALS as error:
        key, text = reason_for(error, found)
        raise InputError([Fault(text, project.file, member.id, key)], project.language) from None
