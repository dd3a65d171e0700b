"""The method `sp63` for punching."""

from calcdoc.engine.declare import Text
from calcdoc.methods.codes.sp63_2018.detailing import DETAILING
from calcdoc.methods.codes.sp63_2018.distribution import tau
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.methods.codes.sp63_2018.plan import Sp63Plan
from calcdoc.methods.codes.sp63_2018.setup import SETUP
from calcdoc.methods.codes.sp63_2018.strength import BASIC, OUTER

PLAN = Sp63Plan(SETUP, BASIC, OUTER, DETAILING, tau)
SP63_PUNCHING = PLAN.method(
    "sp63", Text("Punching by SP 63.13330.2018", "Продавливание по СП 63.13330.2018"), SP63, normative=True
)
