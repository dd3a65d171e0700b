"""The greatest moment that a slab can pass inward to an edge or corner column (I.1.2(5))."""

from calcdoc.engine.declare import Expr, Item, Step, Text, When, advice, either, given, needs
from calcdoc.geometry.shapes import Point
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.codes.en1992_2004.beta import applied
from calcdoc.methods.codes.en1992_2004.concrete import EN1992, f_ck
from calcdoc.methods.codes.en1992_2004.perimeter import at_corner, c_2, d, measured, t_x

_LIMIT = EN1992.clause("I.1.2(5)")
_EDGES = {1: ("the free edge", "свободного края"), 2: ("the second free edge", "второго свободного края")}
_inner = {
    n: measured(f"y_{n}", f"From {en} to the support's inner face", f"Расстояние от {ru} до внутренней грани опоры")
    for n, (en, ru) in _EDGES.items()
}
_normal = {
    (n, v): measured(
        f"n_{v}_{n}",
        f"Cosine between ${v}$ and the inward normal of {en}",
        f"Косинус угла между осью ${v}$ и внутренней нормалью {ru}",
        "",
    )
    for n, (en, ru) in _EDGES.items()
    for v in "xy"
}


def _check(n: int, other: int) -> Item:
    def inward(v: str, moment: Expr) -> Expr:
        unsigned = applied.unsigned_x if v == "x" else applied.unsigned_y
        return either(unsigned, abs(_normal[n, v]), _normal[n, v]) * moment

    along_x, along_y = inward("x", applied.M_x), inward("y", applied.M_y)
    has_x, has_y = given(_normal[n, "x"]), given(_normal[n, "y"])
    M = Step(
        f"M_in_{n}",
        either(has_x & has_y, along_x + along_y, either(has_x, along_x, along_y)),
        unit="kN*m",
        source=_LIMIT,
        title=Text(f"Moment toward the interior, across {_EDGES[n][0]}", f"Момент внутрь плиты поперёк {_EDGES[n][1]}"),
    )
    b_e = Step(
        f"b_e_{n}",
        either(at_corner & ~given(t_x), _inner[other] + _inner[n] / 2, c_2 + _inner[n]),
        unit="mm",
        source=EN1992.clause("9.4.2", figure="9.9"),
        title=Text("Effective width of the slab at the edge", "Эффективная ширина плиты у края"),
    )
    limit = Step(
        f"M_lim_{n}",
        0.17 * b_e * d**2 * f_ck,
        unit="kN*m",
        source=_LIMIT,
        title=Text("Greatest moment that this width transfers", "Наибольший момент, передаваемый на этой ширине"),
    )
    (en, ru), moment, most = _EDGES[n], f"{{{M.name}}}", f"{{{limit.name}}}"
    text = Text(
        f"The inward moment across {en}, {moment}, exceeds the {most} that the slab can transfer to the support "
        "in bending.",
        f"Момент поперёк {ru} {moment} больше предельного {most}, который плита может передать на опору изгибом.",
    ) + advice(
        "Redistribute it to the span, or provide an edge beam designed for torsion.",
        "Перераспределите его в пролёт или предусмотрите контурную балку, рассчитанную на кручение.",
    )
    rule = needs(limit >= M, text, _LIMIT, about=[M, limit], code="edge-moment", worst_by=M)
    return When(given(_inner[n]) & (M > 0), [M, limit, rule])


EDGE_MOMENTS = [_check(1, 2), _check(2, 1)]


def edges_measured(site: Site, contour: Contour) -> dict[str, float]:
    """Return the inputs of `EDGE_MOMENTS` for the edges to which a perimeter is open."""
    found = {}
    for n, edge in zip(_EDGES, contour.opened, strict=False):
        inward: Point = (-edge.normal[0], -edge.normal[1])
        found[_inner[n].key] = edge.distance + site.core.reach(inward)
        found |= {_normal[n, v].key: cosine for v, cosine in zip("xy", inward, strict=True) if abs(cosine) > 1e-9}
    return found
