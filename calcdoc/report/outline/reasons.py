"""Why each assumption is made, in a sentence for the reviewer. One that is not here cites its source, or has a note."""

from calcdoc.engine.text import Text

_NATIONAL = Text("The code recommends this value.", "Это значение рекомендовано нормами.")

# By the key and the value.
REASONS: dict[tuple[str, object], Text] = {
    ("options.moment_share", 0.5): Text(
        "The slab takes the other half of the moment in bending over the support.",
        "Вторую половину момента плита воспринимает изгибом в надопорной полосе.",
    ),
    ("options.eccentricity", "worst"): Text(
        "So the result is safe under either sign of the applied moment.",
        "Так результат верен при любом знаке внешнего момента.",
    ),
    ("options.modulus", "smaller"): Text(
        "It belongs to the farthest point of the contour, which is on the safe side.",
        "Он отвечает наиболее удалённой точке контура, что идёт в запас.",
    ),
    ("options.relief", "contour"): Text(
        "It is smaller than the base of the punching pyramid, which is on the safe side.",
        "Она меньше основания пирамиды продавливания, что идёт в запас.",
    ),
    ("options.blade", False): Text(
        "The code takes the contour round the whole support, whatever its proportions.",
        "По нормам контур принимают по всему периметру опоры при любом соотношении её сторон.",
    ),
    ("concrete.gamma_b1", 0.9): Text(
        "The load is taken as long-term, which is on the safe side.", "Нагрузка принята длительной, что идёт в запас."
    ),
    ("concrete.kind", "heavy"): Text(
        "Its strengths are those of the code's table, with no reduction.",
        "Его сопротивления принимают по таблице норм без снижения.",
    ),
    ("shear_reinforcement.layout", "uniform"): Text(
        "So the bars count along the whole contour.", "Поэтому арматура учтена по всей длине контура."
    ),
    ("options.alpha_cc", 1.0): _NATIONAL,
    ("options.gamma_c", 1.5): _NATIONAL,
    ("options.gamma_s", 1.15): _NATIONAL,
    ("options.k_out", 1.5): _NATIONAL,
    ("options.lambda", 1.0): Text("The concrete is of normal weight.", "Бетон принят тяжёлым."),
    ("options.phi", 0.75): Text("The code gives this value for shear.", "Это значение нормы дают для среза."),
    ("options.k2", 1.0): Text(
        "No gain is counted, which is on the safe side.", "Повышение не учтено, что идёт в запас."
    ),
}

_CAP = Text(
    "The moments count for no more than half of the utilization by the force, as cl. 8.1.46 of SP 63 lays down.",
    "Вклад моментов принят не более половины коэффициента использования по силе, как установлено п. 8.1.46 СП 63.",
)
# What a method always assumes, by the kind of member and the method's id.
PREMISES = {("punching", "sp63"): _CAP, ("punching", "sp63-ixy"): _CAP}
