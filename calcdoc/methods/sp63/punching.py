"""The method `sp63` for punching."""

from calcdoc.engine.declare import Text
from calcdoc.methods.sp63.detailing import DETAILING
from calcdoc.methods.sp63.distribution import tau
from calcdoc.methods.sp63.materials import SP63
from calcdoc.methods.sp63.plan import Plan
from calcdoc.methods.sp63.setup import SETUP
from calcdoc.methods.sp63.strength import BASIC, OUTER

PLAN = Plan(SETUP, BASIC, OUTER, DETAILING, tau)
SP63_PUNCHING = PLAN.method(
    "sp63", Text("Punching by SP 63.13330.2018", "Продавливание по СП 63.13330.2018"), SP63, normative=True
)
