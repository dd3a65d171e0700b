"""The slab's bars and spans, which SP 63 does without and the other methods need."""

from calcdoc.engine.declare import DERIVED, Clause, Expr, Input, Step, Text, either, given, sqrt
from calcdoc.methods.shared.keys import in_project

_BARS = Text("Tension reinforcement ratio", "Коэффициент продольного армирования")


class Ratios:
    """The ratio of the tension bars under a method's own symbol: along `x` and `y`, and their geometric `mean`."""

    def __init__(self, name: str, source: Clause = DERIVED) -> None:
        along_x, along_y = (
            Input(f"{name}_{v}", f"slab.mu_{v}", unit="%", title=_BARS + Text(f" along ${v}$", f" вдоль оси ${v}$"))
            for v in "xy"
        )
        self.differ = given(along_x)
        self.mean = Step(name, sqrt(along_x * along_y), key="slab.mu", unit="%", title=_BARS, source=source)
        self.x, self.y = (either(self.differ, each, self.mean) for each in (along_x, along_y))


def _span(v: str) -> Expr:
    along = Input(f"L_{v}", f"slab.span_{v}", unit="mm", title=Text(f"Span along ${v}$", f"Пролёт вдоль оси ${v}$"))
    return either(given(along), along, span)


span = Input("L_span", "slab.span", unit="mm", symbol="L", title=Text("Span of the slab", "Пролёт плиты"))
spans_differ = in_project("punching", "slab.span_x")
span_x, span_y = _span("x"), _span("y")
