"""The keys of a head: a drop panel, a capital, a thickening of a raft or a step of a pad."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Annotated

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.model.fields import Context, Refused, Value, quantity
from calcdoc.model.shape_tables import NEAR, Corners
from calcdoc.model.tables import Nested, Several, Sized, number

MAX_STEPS = 6
HEAD_SIZE = (20, 100_000)  # mm
HEAD = "head."  # the start of its keys among a member's inputs
HEAD_WORDS = r"(?i)капит|банкет|утолщ|ступен|capital|drop|thicken|\bheads?\b"  # in a table's header
SHAPE_KEYS = ("cx", "cy", "diameter", "points")
DEPTH = quantity("mm", 0, 10_000, "Depth added to the slab", "Высота сверх толщины плиты")


class Head(Sized):
    cx: Annotated[Value, quantity("mm", *HEAD_SIZE, "Size along x", "Размер вдоль x")] = None
    cy: Annotated[Value, quantity("mm", *HEAD_SIZE, "Size along y", "Размер вдоль y")] = None
    diameter: Annotated[Value, quantity("mm", *HEAD_SIZE, "Diameter", "Диаметр")] = None
    points: Corners = None
    depth: Annotated[Value, DEPTH] = None
    x: Annotated[Value, quantity("mm", *NEAR, "Centre's x, if off centre", "Смещение центра по x")] = None
    y: Annotated[Value, quantity("mm", *NEAR, "Centre's y, if off centre", "Смещение центра по y")] = None

    alternatives = (("cx cy", "diameter"), ("x y cx cy diameter", "points"))
    required = ("cx diameter points",)
    together = ("cx cy",)
    is_inherited_in_part = True


_STEPS = Several(
    Text("Head: a drop panel, a capital or steps", "Капитель, банкетка или ступени"),
    Nested(Text("Step of the head", "Ступень утолщения"), Head),
    MAX_STEPS,
)
Heads = Annotated[tuple[Head | Refused, ...] | Refused | None, _STEPS]


def deepest(raw: object, context: Context) -> float:
    """Return the most that a head, as a file has it, adds to the slab."""
    steps = read if isinstance(read := _STEPS.take(raw, context), tuple) else ()
    return max((number(step.depth) or 0.0 for step in steps if isinstance(step, Head)), default=0.0)


def has_shape(heads: object) -> bool:
    """Return whether a head, as it was read, gives an outline, and not depths alone."""
    steps = heads if isinstance(heads, tuple) else ()
    return any(isinstance(step, Head) and step.entries().keys() - {"depth", "unit"} for step in steps)


def depth_key(step: int) -> str:
    """Return the key of a step's depth. Steps are counted from 1, the innermost first."""
    return f"{HEAD}{step}.depth"


def depths_of(inputs: Mapping[str, float], steps: int) -> list[float] | None:
    """Return what each step adds to the slab, without those that add nothing; None if one is not known."""
    keys = [depth_key(step) for step in range(1, steps + 1)]
    return [inputs[key] for key in keys if inputs[key] > 0] if all(key in inputs for key in keys) else None


def depth_faults(heads: Sequence[Head | Refused]) -> Iterator[Fault]:
    """Refuse a step that is no deeper than the next: its own height was likely typed for its depth from the slab."""
    depths = [number(each.depth) if isinstance(each, Head) else None for each in heads]
    for step, (inner, outer) in enumerate(pairwise(depths), 1):
        if inner is not None and outer and inner <= outer:
            text = Text(
                "a step must be deeper than the next one out; measure each from the slab, so that two steps of "
                "300 mm have depths of 600 mm and 300 mm",
                "внутренняя ступень должна быть выше следующей; высоту каждой отсчитывайте от плиты: для двух ступеней "
                "по 300 мм задайте 600 мм и 300 мм",
            )
            yield Fault(text, key=depth_key(step))
