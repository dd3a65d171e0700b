"""What every method says of a wall's corner."""

from calcdoc.engine.declare import Clause, Item, Text, given, warn
from calcdoc.methods.shared.joint.inputs import JointActions, at_wall_corner, p


def unused_at_corner(actions: JointActions, source: Clause) -> list[Item]:
    """Declare the warnings of what a load gives, and the check of a wall's corner by the force alone leaves out."""
    moments = Text(
        "A wall's corner is checked for the force alone: the given moments do not enter the check.",
        "Угол стен рассчитан только на действие силы: заданные моменты в расчёт не входят.",
    )
    return [warn(at_wall_corner & actions.bent, moments, source, code="corner-moments"), unrelieved(source)]


def unrelieved(source: Clause) -> Item:
    """Declare the warning that no pressure is deducted at a wall's corner."""
    pressure = Text(
        "At a wall's corner the force is the sum of the shear along the contour, so the pressure $p$ is not deducted.",
        "У угла стен сила равна сумме поперечных сил по контуру, поэтому давление $p$ из неё не вычитается.",
    )
    return warn(at_wall_corner & given(p), pressure, source, code="relief-not-used")
