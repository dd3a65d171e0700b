"""The method `filatov2021`."""

from functools import partial

from calcdoc.engine.declare import Text
from calcdoc.geometry.loop import Loop
from calcdoc.methods import schedule
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.codes.sp63_2018.setup import a_b
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.research import published
from calcdoc.methods.research.filatov2021 import drawing, paper, strength
from calcdoc.methods.research.filatov2021.perimeter import FILATOV_2021
from calcdoc.methods.shared.joint.axes import AXES
from calcdoc.methods.shared.joint.central import is_outside
from calcdoc.methods.shared.joint.drawings import CONVENTION
from calcdoc.methods.shared.joint.planning import cleaned
from calcdoc.methods.shared.joint.site import site_of


def _reduced(job: Job) -> Candidate:
    if is_outside(job, strength.INTERIOR):
        return job.candidate(strength.PROCEDURE)  # which stops at its scope
    site = site_of(job, job[h0])
    contour = Loop(site.core, job[a_b]).elements
    return job.candidate(
        strength.PROCEDURE, figure_makers={"plan": partial(drawing.plan, site, contour)}, lines=contour
    )


def _plan(job: Job) -> list[Candidate]:
    recomputed = (
        [Candidate(paper.PROCEDURE, figure_makers=paper.FIGURE_MAKERS)] if job[published.paper.is_(True)] else []
    )
    return [_reduced(job), *recomputed]


FILATOV = Method(
    "filatov2021",
    "punching",
    Text(
        "Punching on a reduced perimeter, by Filatov and Galyautdinov",
        "Продавливание по методике Филатова и Галяутдинова",
    ),
    FILATOV_2021,
    normative=False,
    procedures=(AXES, strength.PROCEDURE, paper.PROCEDURE),
    plan=cleaned(_plan),
    convention=CONVENTION,
    schedule=(
        schedule.depth("h0"),
        schedule.punching_force("F"),
        schedule.perimeter("u_red"),
        schedule.resistance("F_ult", "F_b_ult"),
    ),
)
