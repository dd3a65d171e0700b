"""The method `sp63-ixy`: SP 63 with the moment term taken from the linear distribution."""

from dataclasses import replace

from calcdoc.engine.declare import Text, When, note
from calcdoc.methods.codes.sp63_2018 import distribution, strength
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.methods.codes.sp63_2018.punching import SP63_PUNCHING

_OWN = note(
    Text(
        "SP 63 ignores the product of inertia and gives no criterion with it. As an assumption beyond the code, the "
        "moment term is taken as the peak of the linear distribution of shear along the contour.",
        "СП 63 не учитывает центробежный момент инерции. Как допущение сверх норм, вклад моментов определён по "
        "наибольшему значению линейной эпюры погонных усилий на контуре.",
    )
)

_with_force = strength.MOMENTS.condition
SP63_IXY = SP63_PUNCHING.amended(
    "sp63-ixy",
    Text("SP 63 with the product of inertia", "СП 63 с учётом центробежного момента инерции"),
    SP63,
    {
        strength.k_M: replace(strength.k_M_ixy, name="k_M"),
        strength.MOMENTS: When(_with_force, [_OWN, distribution.g_x, distribution.g_y, distribution.PEAKS]),
        strength.MOMENT_RESISTANCE: When(_with_force, []),
        strength.SKEW_WARNING: When(_with_force, []),
    },
)
