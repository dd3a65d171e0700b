"""Entries and terms built by hand, to test printing apart from the engine."""

import math
from fractions import Fraction

from calcdoc.engine.operations import evaluate
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry
from calcdoc.engine.units import size

TITLE = Text("title", "название")


def num(text, unit=""):
    return ("num", (math.pi if text == "π" else float(Fraction(text))) * size(unit), text, unit)


def chain(operation, first, *rest):
    for term in rest:
        first = (operation, first, term)
    return first


class Sheet(dict):
    """Entries by name."""

    def given(self, name, value, unit="", typed="", row=0):
        key = f"{name}[{row}]" if row else name
        self[key] = Entry(
            key, "input" if typed else "placed", name, TITLE, value * size(unit), unit, row=row, typed=typed
        )
        return ("ref", key)

    def value(self, term):
        return evaluate(term, lambda name: self[name].value)

    def worked(self, name, term, unit="", kind="formula", row=0):
        key = f"{name}[{row}]" if row else name
        self[key] = Entry(key, kind, name, TITLE, self.value(term), unit, term=term, row=row)
        return self[key]


def samples():
    """A sheet with the kinds of formula that the methods have, and some too wide for a page."""
    s = Sheet()
    R_bt, u, h0 = s.given("R_bt", 1.035, "MPa"), s.given("u", 2440, "mm"), s.given("h0", 210, "mm")
    F, F_b = s.given("F", 431.27, "kN", "431.27 kN"), s.given("F_b_ult", 530.334, "kN")
    M_x, M_y, M_b = s.given("M_x", 31.5, "kN*m"), s.given("M_y", -12.25, "kN*m"), s.given("M_b_ult", 107.8346, "kN*m")
    R, L, alpha = s.given("R", 305, "mm"), s.given("L", 479.0929, "mm"), s.given("alpha", 90, "deg")
    f_ck, rho, n = s.given("f_ck", 30, "MPa"), s.given("rho_l", 1.2, "%"), s.given("n", 3.3333333)
    beta, mu, alpha_s = s.given("beta", 4.068852), s.given("mu_s", 0.0123456), s.given("alpha_s", 6.6666667)
    one, two = num("1"), num("2")

    def square(term):
        return ("pow", term, two)

    s.worked("F_ult", chain("mul", R_bt, u, h0), "kN")
    moments = ("add", ("div", ("abs", M_x), M_b), ("div", ("abs", M_y), M_b))
    s.worked("eta", ("add", ("div", F, F_b), ("min", moments, ("mul", num("0.5"), ("div", F, F_b)))), kind="check")
    bracket = ("sub", one, ("mul", ("div", R, L), ("sin", alpha)))
    s.worked("I_u_i", ("mul", ("div", ("mul", L, square(R)), two), bracket), "mm^3", row=2)
    s.worked("L_a", ("mul", R, ("in", alpha, "rad")), "mm")
    s.worked("I_x", ("mul", ("ref", "I_u_i[2]"), square(("cos", s.given("alpha_c", -33.3, "deg")))), "mm^3")
    k = s.worked("k", ("min", ("add", one, ("sqrt", ("div", num("200"), ("in", h0, "mm")))), two))
    strength = ("pow", chain("mul", num("100"), rho, ("in", f_ck, "MPa")), num("1/3"))
    s.worked("v_Rd_c", ("as", chain("mul", num("0.12"), ("ref", k.name), strength), "MPa"), "MPa")
    root = ("sqrt", ("add", one, ("div", two, ("mul", alpha_s, mu))))
    s.worked("x0", chain("mul", alpha_s, mu, h0, ("sub", root, one)), "mm")
    angle = ("acos", ("div", one, ("sqrt", ("add", beta, n))))
    s.worked("lambda_l", ("sub", ("mul", s.given("g", 9.7513), ("in", angle, "rad")), n))
    s.worked("N", ("ceil", ("div", u, num("300", "mm"))))
    s.worked("ΔA'_s", chain("mul", num("π"), square(R), ("cot", s.given("phi", 52, "deg"))), "mm^2")
    s.worked("W_x^+", ("div", ("ref", "I_x"), ("sub", R, s.given("x_c", -2.77, "mm"))), "mm^2")
    rows = [
        ("mul", s.given("L_i", 100 + 37.31 * i, "mm", row=i), square(s.given("x_i", 53.7 * i - 300, "mm", row=i)))
        for i in range(1, 10)
    ]
    s.worked("I", ("sum", *rows), "mm^3")
    s.worked("r", ("sqrt", ("div", ("sum", *rows), u)), "mm")
    s.worked("x_max", ("greatest", *(("abs", row[2][1]) for row in rows)), "mm")
    return s
