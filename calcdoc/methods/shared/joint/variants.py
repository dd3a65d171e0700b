"""The candidates that every method adds: the joint without its edges, and the other sign of unsigned moments."""

from collections.abc import Iterator, Sequence

from calcdoc.engine.declare import Text
from calcdoc.engine.records import replace
from calcdoc.methods.method import Candidate, Job, Planner
from calcdoc.methods.shared.joint.inputs import moment_sign

_NO_EDGE = Text("; as if the slab had no free edge", "; без учёта свободных краёв плиты")
_SIGNS = {
    1.0: Text("; moments of like signs", "; моменты одного знака"),
    -1.0: Text("; moments of unlike signs", "; моменты разных знаков"),
}


def with_variants(plan: Planner) -> Planner:
    """Return the plan with these candidates added."""

    def candidates(job: Job) -> Sequence[Candidate]:
        found = list(plan(job))
        if (job.member.edges or job.member.outline) and any(candidate.lines for candidate in found):
            found += list(_without_edges(plan, job, found))
        return [each for candidate in found for each in _by_sign(candidate)] if moment_sign.key in job.chosen else found

    return candidates


def _without_edges(plan: Planner, job: Job, own: Sequence[Candidate]) -> Iterator[Candidate]:
    """Yield the joint's candidates as an inner one: rules for edges drop or offset a moment, and must not help."""
    worked = [(candidate.procedure, candidate.tables) for candidate in own if not candidate.dropped]
    for candidate in plan(replace(job, member=replace(job.member, edges={}, outline=None))):
        if (
            candidate.lines
            and candidate.label
            and not candidate.dropped
            and (candidate.procedure, candidate.tables) not in worked
        ):
            yield replace(candidate, label=candidate.label + _NO_EDGE, imagined=True)


def _by_sign(candidate: Candidate) -> Iterator[Candidate]:
    """Yield a candidate for each sign: turned into a joint's axes, two unsigned moments make two different pairs."""
    if candidate.dropped or not (candidate.lines or candidate.peak is not None):
        yield candidate
        return
    for sign, words in _SIGNS.items():
        label = (candidate.label or Text("Contour round the support", "Контур вокруг опоры")) + words
        yield replace(candidate, inputs={**candidate.inputs, moment_sign.key: sign}, label=label)
