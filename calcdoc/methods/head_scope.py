"""What any method, a user's own too, answers for a joint with a head that it cannot check."""

from collections.abc import Callable, Collection, Mapping

from calcdoc.engine.operations import Value
from calcdoc.engine.procedure import Procedure, Rule
from calcdoc.engine.text import Text, advice
from calcdoc.model.heads import HEAD, depths_of
from calcdoc.model.project import Member, Punching

_NO_DEPTH = Rule(
    None,
    "incomplete",
    Text(
        "The depth of the head is not known, so the joint is not checked.",
        "Высота утолщения не задана, узел не рассчитан.",
    )
    + advice(
        'Give head = {{ depth = "…" }} in the joint or in its floor.',
        'Задайте head = {{ depth = "…" }} в узле или в его перекрытии.',
    ),
    code="head-depth-unknown",
)
_NO_RULE = Rule(
    None,
    "not_applicable",
    Text(
        "The method has no rule for a drop panel, a capital or a step.",
        "Методика не распространяется на капители, банкетки и ступени.",
    )
    + advice(
        "Check the joint by a design code, or remove head to check the plain slab.",
        "Рассчитайте узел по нормам или уберите head, чтобы проверить плиту без утолщения.",
    ),
    code="head-not-covered",
)
_REFUSALS = {rule: Procedure("head", None, [rule]) for rule in (_NO_DEPTH, _NO_RULE)}


def head_refusal(
    member: Member, inputs: Mapping[str, Value], keys_read: Callable[[], Collection[str]]
) -> Procedure | None:
    """Return the procedure that says why a joint is not checked. A method that reads a head's keys has rules for it."""
    if not isinstance(member, Punching) or (depths := depths_of(inputs, len(member.heads))) == []:
        return None
    if depths is None:
        return _REFUSALS[_NO_DEPTH]
    return None if any(key.startswith(HEAD) for key in keys_read()) else _REFUSALS[_NO_RULE]
