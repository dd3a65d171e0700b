"""A pair of opposite faces of the reduced pyramid: its compression zone, its shear and its forces."""

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Clause,
    Expr,
    Item,
    Root,
    Step,
    Text,
    Variable,
    When,
    advice,
    constant,
    cot,
    either,
    given,
    sin,
    warn,
)
from calcdoc.methods.codes.sp63_2018.materials import R_b
from calcdoc.methods.research.trekin2024.inputs import (
    PAPER,
    RATIOS,
    SIDES,
    R_sh,
    a_c,
    alpha,
    face_moment,
    h0,
    k1,
    k2,
    mu_c,
    phi,
    phi_st,
    tested,
    xi,
)

_INFERRED = Text(
    "The bars across the base of the whole pyramid; the paper prints no formula.",
    "Стержни в пределах основания полной пирамиды; формула в статье не приведена.",
)


def _formula(number: str) -> Clause:
    return PAPER.clause(formula=number)


class Faces:
    """The steps of faces 1 or 2. The `reference`, for the dynamic ceiling, is static with default angle and zone."""

    def __init__(self, n: int, *, reference: bool = False) -> None:
        self.n, self._suffix = n, f"_{n}_st" if reference else f"_{n}"
        b, angle = SIDES[n], phi_st if reference else phi
        base = b + 2 * h0 * cot(angle)
        self.A_s = self._step(
            "A_s",
            RATIOS[n] * h0 * base,
            "mm^2",
            DERIVED,
            Text("Area of the tension bars", "Площадь растянутой арматуры"),
            note=_INFERRED,
        )
        self.A_sc = self._step(
            "A_sc", mu_c * h0 * base, "mm^2", DERIVED, Text("Area of the compression bars", "Площадь сжатой арматуры")
        )

        depth = Text("Depth of the compression zone", "Высота сжатой зоны")
        solved = Variable(
            "x" + self._suffix,
            unit="mm",
            title=self._titled(depth),
            source=DERIVED,
            note=Text(
                "From $N_b$ + $N_sc$ = $N_s$ by (9)–(12), divided by $sigma_b$; the paper does not print this "
                "equation.",
                "Из условия $N_b$ + $N_sc$ = $N_s$ по (9)–(12) после сокращения на $sigma_b$; в статье это уравнение "
                "не приведено.",
            ),
        )
        measured = self._step("x", xi * h0, "mm", PAPER.clause(), depth)
        self.x = x = solved if reference else either(tested, measured, solved)

        # The forces (9) to (12) for a unit stress σ_b.
        width = b + x * cot(angle)
        self._concrete = width * x / 2
        self._compressed_bars = alpha * self.A_sc
        self._stretch = alpha * (h0 - x) / x
        compression = either(given(mu_c), self._concrete + self._compressed_bars, self._concrete)
        self.root = Root(solved, compression, self._stretch * self.A_s, constant(0, "mm"), h0)

        self.c = self._step(
            "c", b + 2 * x * cot(angle), "mm", _formula("5"), Text("Longer base of a face", "Большее основание грани")
        )
        self.h_red = self._step(
            "h_red", x / sin(angle), "mm", _formula("6"), Text("Slant height of a face", "Высота грани")
        )
        self.A_red = self._step(
            "A_red", (b + self.c) / 2 * self.h_red, "mm^2", _formula("7"), Text("Area of a face", "Площадь грани")
        )
        self.Q_b = self._step(
            "Q_b",
            k1 * k2 * R_sh * self.A_red * sin(angle),
            "kN",
            _formula("2"),
            Text("Shear that one face carries", "Усилие, воспринимаемое одной гранью"),
        )

    def _titled(self, title: Text) -> Text:
        return title + Text(f" (pair {self.n})", f" (пара {self.n})")

    def _step(
        self, name: str, formula: Expr | list[Case], unit: str, source: Clause, title: Text, note: Text | None = None
    ) -> Step:
        return Step(name + self._suffix, formula, unit=unit, source=source, title=self._titled(title), note=note)

    @property
    def bars(self) -> list[Item]:
        return [self.A_s, When(given(mu_c), [self.A_sc])]

    def forces(self) -> list[Item]:
        """Declare a face's forces under the given moment, or else at the stress that the tests reached at failure."""
        of_concrete = self._concrete * (h0 - self.x / 3)
        sigma_b = self._step(
            "sigma_b",
            [
                Case(
                    ~given(face_moment),
                    0.65 * R_b,
                    source=PAPER.clause(),
                    note=Text(
                        "At failure: the tests reached 0.62–0.65 of $R_b$.",
                        "При разрушении: в опытах напряжения достигали 0,62–0,65 от $R_b$.",
                    ),
                ),
                Case(given(mu_c) & (mu_c > 0), face_moment / (of_concrete + self._compressed_bars * (h0 - a_c))),
                Case(None, face_moment / of_concrete),
            ],
            "MPa",
            _formula("14"),
            Text("Greatest stress in the concrete", "Наибольшее напряжение в сжатом бетоне"),
        )
        N_b = self._step(
            "N_b",
            sigma_b * self._concrete,
            "kN",
            _formula("9"),
            Text("Force in the concrete", "Усилие в бетоне сжатой зоны"),
        )
        N_sc = self._step(
            "N_sc",
            sigma_b * self._compressed_bars,
            "kN",
            _formula("10"),
            Text("Force in the compression bars", "Усилие в сжатой арматуре"),
        )
        sigma_s = self._step(
            "sigma_s",
            sigma_b * self._stretch,
            "MPa",
            _formula("12"),
            Text("Stress in the tension bars", "Напряжение в растянутой арматуре"),
        )
        N_s = self._step(
            "N_s",
            sigma_s * self.A_s,
            "kN",
            _formula("12"),
            Text("Force in the tension bars", "Усилие в растянутой арматуре"),
        )
        crushed = Text(
            f"The given moment stresses the concrete of faces {self.n} beyond $R_b$; the slab is not checked in "
            "bending.",
            f"От заданного момента напряжение в бетоне граней {self.n} превышает $R_b$; прочность плиты на изгиб "
            "не проверена.",
        ) + advice("Check that separately.", "Выполните эту проверку отдельно.")
        return [
            *self.bars,
            sigma_b,
            N_b,
            When(given(mu_c), [N_sc]),
            N_s,
            warn(sigma_b > R_b, crushed, code="compression-zone-crushed"),
        ]


FACES = (Faces(1), Faces(2))
STATIC_FACES = (Faces(1, reference=True), Faces(2, reference=True))
