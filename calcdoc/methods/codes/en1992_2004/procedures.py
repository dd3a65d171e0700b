"""The procedures of punching by Eurocode 2, in the order of the report."""

from calcdoc.engine.declare import Flag, Item, Procedure, Section, Slot, Text, When, given, note, scope
from calcdoc.methods.codes.en1992_2004.beta import BETA, LOADED, V_Ed, beta
from calcdoc.methods.codes.en1992_2004.concrete import EN1992, SCOPE
from calcdoc.methods.codes.en1992_2004.detailing import DETAILING, EDGE_BARS
from calcdoc.methods.codes.en1992_2004.edge_moment import EDGE_MOMENTS
from calcdoc.methods.codes.en1992_2004.footing import FOOTING, WORST, searched
from calcdoc.methods.codes.en1992_2004.openings import CLAUSE, OPENINGS, WIDENED
from calcdoc.methods.codes.en1992_2004.outlines import IS_STRIP
from calcdoc.methods.codes.en1992_2004.perimeter import ELEMENTS, a_1, at_wall, d, eta_0, is_reduced, l_w, u
from calcdoc.methods.codes.en1992_2004.resistance import CONCRETE, OUTSIDE, REINFORCED, UNREINFORCED, face_check, v_Ed
from calcdoc.methods.shared.joint.contours import USABLE
from calcdoc.methods.shared.joint.inputs import BUILDABLE, drawn, p, reinforced
from calcdoc.methods.shared.joint.openings import SHIFTED

_PERIMETERS = EN1992.clause("6.4.2")

SETUP = Procedure(
    "setup",
    None,
    [
        Section(
            Text("Position of the control perimeter", "Положение контрольного периметра"),
            [
                V_Ed,
                d,
                When(~drawn, [a_1]),
                When(at_wall, [l_w]),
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
                WIDENED,
            ],
        )
    ],
)

IS_CUT_PAD = Flag("perimeter-cut-pad")
# What the code has no perimeter for, by the flag that marks the candidate.
_UNCOVERED = {
    IS_STRIP: Text(
        "The shortest perimeter runs across the slab between free edges: the slab needs a check for one-way shear "
        "instead.",
        "Кратчайший периметр пересекает плиту от края до края: требуется расчёт плиты по наклонным сечениям.",
    ),
    IS_CUT_PAD: Text(
        "A pad with openings or with a drawn contour is not covered.",
        "Фундамент с отверстиями или с заданным контуром не рассматривается.",
    ),
}

_PERIMETER = Section(
    Text("Basic control perimeter", "Основной контрольный периметр"),
    [
        *USABLE,
        Slot("section"),
        ELEMENTS,
        u,
        scope(
            ~is_reduced | (eta_0 > 0),
            Text(
                "The whole face of the support is in the shadow of openings.",
                "Вся грань опоры исключена отверстиями.",
            ),
            CLAUSE,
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
)
_ECCENTRICITY = Text("Eccentricity of the reaction", "Учёт эксцентриситета реакции")
_SLAB: list[Item] = [
    _PERIMETER,
    Section(_ECCENTRICITY, [*BETA, *EDGE_MOMENTS]),
    face_check(beta),
    Section(
        Text("On the basic perimeter", "Проверка по основному периметру"),
        [v_Ed, When(~reinforced, UNREINFORCED), When(reinforced, REINFORCED)],
    ),
    When(reinforced, [DETAILING]),
]
_OPENING: list[Item] = [
    *(scope(~flag, reason, _PERIMETERS, code=flag.key) for flag, reason in _UNCOVERED.items()),
    Section(Text("Resistance of the concrete", "Сопротивление бетона"), [*SCOPE, *CONCRETE, *LOADED]),
]
CHECKS = Procedure("perimeter", None, [*_OPENING, When(searched, FOOTING), When(~searched, _SLAB)], [WORST])

# Parts of it for a head: a small one has only its face checked, and the outer perimeter may lie in the thinner slab.
_FACTOR: list[Item] = [*_OPENING, _PERIMETER, Section(_ECCENTRICITY, BETA)]
FACE_ALONE = Procedure("face", Text("Face of the support", "Грань опоры"), [*_FACTOR, face_check(beta)])
BEYOND_BARS = Procedure("outer", Text("Outer perimeter", "Внешний периметр"), [When(~searched, [*_FACTOR, OUTSIDE])])
