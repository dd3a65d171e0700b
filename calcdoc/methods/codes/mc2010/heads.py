"""Heads, by practice: a perimeter at the support and beyond each step, each with the rotation of its own depth."""

from calcdoc.engine.declare import Item, Text, warn
from calcdoc.methods.codes.mc2010.materials import d
from calcdoc.methods.codes.mc2010.perimeter import a_out, k_e_way
from calcdoc.methods.codes.mc2010.strength import BEYOND_BARS, PUNCHING
from calcdoc.methods.shared.heads.rules import CLIPPED, OFF_CENTRE, HeadRules

_NO_OFFSET = Text(
    "The head is off centre, and the chosen $k_e$ takes no account of that.",
    "Утолщение смещено относительно опоры, и принятое значение $k_e$ этого не учитывает.",
)


class _Heads(HeadRules):
    rounded = radial = True
    first_row = 0.75

    def beyond(self) -> list[Item]:
        unseen = OFF_CENTRE & ~CLIPPED & ~k_e_way.is_("eccentricity")
        return [*super().beyond(), warn(unseen, _NO_OFFSET, if_passing=True, code="head-offset-not-counted")]


HEADS = _Heads(d, a_out, {PUNCHING.id: BEYOND_BARS}, has_ratio=True)
