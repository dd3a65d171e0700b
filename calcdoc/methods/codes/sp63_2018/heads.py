"""Heads. SP 63 has no rule for them: practice applies 8.1.46–8.1.52 at the support and beyond each step."""

from calcdoc.engine.records import replace
from calcdoc.geometry.site import Site
from calcdoc.methods.codes.sp63_2018.detailing import a_req
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.codes.sp63_2018.setup import a_out
from calcdoc.methods.codes.sp63_2018.strength import OUTER
from calcdoc.methods.method import Candidate
from calcdoc.methods.shared.heads.rules import HeadRules


class _Heads(HeadRules):
    def adjusted(self, candidate: Candidate, site: Site, is_step: bool) -> Candidate:
        """Drop the extent that rows would need, which was found as if the slab were as deep everywhere."""
        if a_req.key not in candidate.inputs:
            return candidate
        return replace(candidate, inputs={key: each for key, each in candidate.inputs.items() if key != a_req.key})


HEADS = _Heads(h0, a_out, {OUTER.id: None})
