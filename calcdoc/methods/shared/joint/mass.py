"""The number and the mass of a joint's shear bars."""

from calcdoc.engine.declare import DERIVED, PI, Input, Step, Text, constant, either, given
from calcdoc.methods.shared.joint.inputs import d_sw, h

n_sw = Input("n_sw", "selection.count", title=Text("Number of bars", "Количество стержней"))
bar_depth = Input(
    "l_sw",
    "selection.depth",
    unit="mm",
    title=Text("Bar length, taken as the effective depth", "Длина стержня, принятая равной рабочей высоте"),
)
h_added = Input(
    "h_add", "selection.head", unit="mm", title=Text("Depth of the head at the bars", "Высота утолщения у стержней")
)
_length = either(given(h), h, bar_depth)
mass = Step(
    "m_sw",
    n_sw * (PI * d_sw**2 / 4) * either(given(h_added), _length + h_added, _length) * constant(7850, "kg/m^3"),
    unit="kg",
    source=DERIVED,
    title=Text("Mass of the bars, without hooks or heads", "Масса стержней без отгибов и головок"),
)
