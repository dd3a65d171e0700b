"""Drop panels, shear caps and capitals: a section at d/2 from the column and from each change of thickness."""

from calcdoc.engine.declare import Item, Text, note
from calcdoc.methods.codes.aci318_19.concrete import ACI318
from calcdoc.methods.codes.aci318_19.procedures import OUTER, a_b
from calcdoc.methods.codes.aci318_19.section import d
from calcdoc.methods.shared.heads.rules import HeadRules
from calcdoc.methods.shared.joint.inputs import a_last

_SIZES = Text(
    "The least sizes of a drop panel that reduces the slab's thickness or its top bars are not checked.",
    "Минимальные размеры капители, при которых можно уменьшить толщину плиты или верхнюю арматуру, не проверяются.",
)


class _Heads(HeadRules):
    radial = True

    def beyond(self) -> list[Item]:
        return [*super().beyond(), note(_SIZES, ACI318.clause("8.2.4"))]


HEADS = _Heads(d, a_last + a_b, {OUTER.id: None})
