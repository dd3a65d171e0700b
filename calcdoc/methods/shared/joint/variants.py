"""The trials that every method adds to its own: the joint without its edges, and the other sign of unsigned moments."""

from collections.abc import Iterator, Sequence

from calcdoc.engine.declare import Text
from calcdoc.engine.records import replace
from calcdoc.methods.method import Job, Planner, Trial
from calcdoc.methods.shared.joint.inputs import moment_sign

_NO_EDGE = Text("; as if the slab had no free edge", "; без учёта свободных краёв плиты")
_SIGNS = {
    1.0: Text("; moments of like signs", "; моменты одного знака"),
    -1.0: Text("; moments of unlike signs", "; моменты разных знаков"),
}


def with_variants(plan: Planner) -> Planner:
    """Return the plan with these trials added."""

    def trials(job: Job) -> Sequence[Trial]:
        found = list(plan(job))
        if (job.member.edges or job.member.outline) and any(trial.lines for trial in found):
            found += list(_without_edges(plan, job, found))
        return [each for trial in found for each in _by_sign(trial)] if moment_sign.key in job.chosen else found

    return trials


def _without_edges(plan: Planner, job: Job, own: Sequence[Trial]) -> Iterator[Trial]:
    """The codes' rules for edges leave out or offset a moment, and must not make a joint safer than an inner one."""
    worked = [(trial.sheet, trial.tables) for trial in own if not trial.dropped]
    for trial in plan(job.of("no edges", replace(job.member, edges={}, outline=None))):
        if trial.lines and trial.label and not trial.dropped and (trial.sheet, trial.tables) not in worked:
            yield replace(trial, label=trial.label + _NO_EDGE, imagined=True)


def _by_sign(trial: Trial) -> Iterator[Trial]:
    """Turned into a joint's axes, two moments of unknown sign make two different pairs."""
    if trial.dropped or not (trial.lines or trial.peak is not None):
        yield trial
        return
    for sign, words in _SIGNS.items():
        label = (trial.label or Text("Contour round the support", "Контур вокруг опоры")) + words
        yield replace(trial, inputs={**trial.inputs, moment_sign.key: sign}, label=label)
