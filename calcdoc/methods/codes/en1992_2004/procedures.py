"""The procedures of punching by Eurocode 2, in the order of the report."""

from calcdoc.engine.declare import Item, Procedure, Section, Slot, Text, When, given, note, scope
from calcdoc.methods.codes.en1992_2004.beta import BETA, LOADED, V_Ed, beta
from calcdoc.methods.codes.en1992_2004.concrete import EN1992, SCOPE
from calcdoc.methods.codes.en1992_2004.detailing import DETAILING, EDGE_BARS
from calcdoc.methods.codes.en1992_2004.edge_moment import EDGE_MOMENTS
from calcdoc.methods.codes.en1992_2004.footing import FOOTING, WORST, searched
from calcdoc.methods.codes.en1992_2004.outlines import widened_shadow
from calcdoc.methods.codes.en1992_2004.perimeter import ELEMENTS, a_1, d, eta_0, u
from calcdoc.methods.codes.en1992_2004.resistance import CONCRETE, REINFORCED, UNREINFORCED, face_check, v_Ed
from calcdoc.methods.shared.joint.contours import SHIFTED, USABLE, OpeningRule, opening_reach
from calcdoc.methods.shared.joint.inputs import BUILDABLE, drawn, p, reinforced

_OPENINGS = EN1992.clause("6.4.2(3)", figure="6.14")
_PERIMETERS = EN1992.clause("6.4.2")
OPENINGS = OpeningRule(
    opening_reach(6 * d, _OPENINGS),
    _OPENINGS,
    inclusive=True,
    shadow=widened_shadow,
)

SETUP = Procedure(
    "setup",
    None,
    [
        Section(
            Text("Place of the perimeter", "Положение контрольного периметра"),
            [
                V_Ed,
                d,
                When(~drawn, [a_1]),
                note(
                    Text(
                        "The drawn contour is taken as the basic perimeter at 2$d$.",
                        "Заданный контур принят за основной периметр на расстоянии 2$d$.",
                    ),
                    when=drawn,
                ),
                SHIFTED,
                BUILDABLE,
                EDGE_BARS,
                OPENINGS.item,
                note(
                    Text(
                        "An opening whose radial length $l_1$ exceeds its width $l_2$ is widened to √($l_1$·$l_2$).",
                        "Отверстие, у которого радиальная длина $l_1$ больше ширины $l_2$, расширяется до "
                        "√($l_1$·$l_2$).",
                    ),
                    _OPENINGS,
                    when=given("openings.count"),
                ),
            ],
        )
    ],
)

# What the code has no perimeter for, by the key that marks the candidate.
_UNCOVERED = {
    "perimeter.wall": Text(
        "The code gives no control perimeter for the end of a wall.",
        "Нормы не задают контрольный периметр для торца стены.",
    ),
    "perimeter.strip": Text(
        "The shortest perimeter runs right across the slab between free edges: check it for one-way shear instead.",
        "Кратчайший периметр пересекает плиту от края до края: её следует проверить по наклонному сечению, как балку.",
    ),
    "perimeter.cut_pad": Text(
        "A pad with openings or with a drawn contour is not covered.",
        "Фундамент с отверстиями или с заданным контуром не рассматривается.",
    ),
}

_SLAB: list[Item] = [
    Section(
        Text("Basic control perimeter", "Основной контрольный периметр"),
        [
            *USABLE,
            Slot("section"),
            ELEMENTS,
            u,
            scope(
                ~given(eta_0) | (eta_0 > 0),
                Text(
                    "The whole face of the support is in the shadow of openings.",
                    "Вся грань опоры исключена отверстиями.",
                ),
                _OPENINGS,
                code="face-wholly-in-shadow",
            ),
            note(
                Text(
                    "With an edge, an opening, shear reinforcement, a drawn contour or moments on an irregular "
                    "support, the pressure $p$ is not deducted. That is on the safe side.",
                    "При крае, отверстии, поперечной арматуре, заданном контуре или моментах на опоре сложной формы "
                    "давление $p$ не вычитается, что идёт в запас.",
                ),
                when=given(p),
            ),
        ],
    ),
    Section(Text("Eccentricity of the reaction", "Учёт эксцентриситета реакции"), [*BETA, *EDGE_MOMENTS]),
    face_check(beta),
    Section(
        Text("On the basic perimeter", "Проверка по основному периметру"),
        [v_Ed, When(~reinforced, UNREINFORCED), When(reinforced, REINFORCED)],
    ),
    When(reinforced, [DETAILING]),
]
CHECKS = Procedure(
    "perimeter",
    None,
    [
        *(
            scope(~given(key), reason, _PERIMETERS, code=key.replace("_", "-").replace(".", "-"))
            for key, reason in _UNCOVERED.items()
        ),
        Section(
            Text("Resistance of the concrete", "Сопротивление бетона"),
            [
                *SCOPE,
                *CONCRETE,
                *LOADED,
            ],
        ),
        When(searched, FOOTING),
        When(~searched, _SLAB),
    ],
    [WORST],
)
