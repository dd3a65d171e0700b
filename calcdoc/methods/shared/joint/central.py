"""The scope of a method made for an interior column under a central force."""

from collections.abc import Sequence

from calcdoc.engine.declare import Check, Clause, Item, Named, Text, When, constant, given, scope, sqrt, warn
from calcdoc.engine.procedure import Rule
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.inputs import (
    D,
    JointActions,
    c_x,
    drawn,
    has_edges,
    has_openings,
    on_pad,
    p,
    reinforced,
    selected,
)

_NOT_COVERED = (
    (
        ~given(c_x, D),
        Text(
            "The support is not a rectangular or a round column.",
            "Опора не является прямоугольной или круглой колонной.",
        ),
    ),
    (
        has_edges,
        Text(
            "The joint has a free edge, and the method is for interior columns.",
            "Опора расположена у свободного края, а методика относится к средним колоннам.",
        ),
    ),
    (
        has_openings,
        Text(
            "The joint has openings, which the method does not cover.",
            "Вблизи опоры есть отверстия, а методика их не учитывает.",
        ),
    ),
    (
        drawn,
        Text(
            "The method does not cover a contour given by coordinates.",
            "Методика неприменима к контуру, заданному координатами.",
        ),
    ),
    (
        reinforced | selected,
        Text(
            "The joint has shear reinforcement, which the method does not cover.",
            "В узле есть поперечная арматура, а методика её не учитывает.",
        ),
    ),
    (
        on_pad,
        Text(
            "The method is for slabs, not for footings.", "Методика относится к плитам, а не к отдельным фундаментам."
        ),
    ),
)


def interior_column(source: Clause) -> list[Item]:
    """Declare the scope rules that open a procedure, so that a joint out of scope is not asked for unused inputs."""
    return [scope(~outside, reason, source, code="outside-scope") for outside, reason in _NOT_COVERED]


def is_outside(job: Job, rules: Sequence[Item]) -> bool:
    """Return whether the joint breaches one of these rules of scope, and so has no contour to draw."""
    return any(job[rule.breached] for rule in rules if isinstance(rule, Rule) and rule.breached is not None)


def central_force(actions: JointActions, resistance: Named, check: Check, source: Clause) -> list[Item]:
    """Declare the items that close a procedure: with moments the resistance is shown, but gets no verdict."""
    # A moment that moves the force by under a millimetre is an analysis program's noise.
    bent = sqrt(actions.given_x**2 + actions.given_y**2) > actions.F * constant(1, "mm")
    return [
        When(
            bent,
            [
                warn(
                    resistance < actions.F,
                    Text(
                        "The force alone exceeds the resistance by this method.",
                        "Несущая способность по этой методике недостаточна даже без учёта моментов.",
                    ),
                    code="force-alone-fails",
                )
            ],
        ),
        scope(
            ~bent,
            Text(
                "The load has a moment, and the method is for a central force: only the resistance to the force is "
                "shown.",
                "В сочетании есть момент, а методика относится к центральному продавливанию: приведена только "
                "несущая способность по силе.",
            ),
            source,
            code="central-force-only",
        ),
        scope(actions.F > 0, Text("There is no punching force.", "Продавливающая сила равна нулю."), code="no-force"),
        warn(
            given(p),
            Text(
                "The method makes no allowance for the opposing pressure, so it is not deducted.",
                "Разгружающее давление методикой не учитывается и из силы не вычтено.",
            ),
            code="relief-not-used",
        ),
        check,
    ]
