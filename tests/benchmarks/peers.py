"""The other programs, each on a punching check. `python peers.py` is handcalcs' cold run."""

import time


def wthisj_seconds(count):
    """For one solution of a column with an opening. Building its perimeter is not counted."""
    import wthisj

    total = 0.0
    for number in range(count):
        column = wthisj.PunchingShearSection(col_width=16 + number % 8, col_depth=20, slab_avg_depth=8, condition="I")
        column.add_opening(xo=28, yo=4, width=12, depth=12)
        start = time.perf_counter()
        column.solve(Vz=-70, Mx=250, My=180, verbose=False)
        total += time.perf_counter() - start
    return total / count


def efficalc_seconds(joints):
    """For one printed step of an HTML report. Its formulas are LaTeX, which the browser has yet to set."""
    from efficalc import Calculation, Input, absolute, brackets, minimum
    from efficalc.report_builder import ReportBuilder

    steps = []

    def step(name, formula, unit=""):
        steps.append(name)
        return Calculation(name, formula, unit, "A step of the check", reference="8.1.49")

    def report():
        for number in range(joints):
            c_x, c_y, h_0 = Input("c_x", 400 + number, "mm"), Input("c_y", 500, "mm"), Input("h_0", 200, "mm")
            R_bt, F = Input("R_{bt}", 1.15, "MPa"), Input("F", 300e3, "N")
            M_x, M_y = Input("M_x", 30e6, "N mm"), Input("M_y", 20e6, "N mm")
            L_x, L_y = step("L_x", c_x + h_0, "mm"), step("L_y", c_y + h_0, "mm")
            u = step("u", 2 * brackets(L_x + L_y), "mm")
            W_x, W_y = step("W_x", L_x * L_y + L_x**2 / 3, "mm^2"), step("W_y", L_x * L_y + L_y**2 / 3, "mm^2")
            F_ult = step("F_{ult}", R_bt * u * h_0, "N")
            M_xu, M_yu = step("M_{xu}", R_bt * W_x * h_0, "N mm"), step("M_{yu}", R_bt * W_y * h_0, "N mm")
            k_F, k_M = step("k_F", F / F_ult), step("k_M", absolute(M_x) / M_xu + absolute(M_y) / M_yu)
            step("k", k_F + minimum(k_M, k_F / 2))

    start = time.perf_counter()
    ReportBuilder(report).get_html_as_str()
    return (time.perf_counter() - start) / len(steps)


def handcalcs_check():
    import pint
    from handcalcs.decorator import handcalc

    @handcalc()
    def check(c_x, c_y, h_0, R_bt, F, M_x, M_y):
        L_x = c_x + h_0
        L_y = c_y + h_0
        u = 2 * (L_x + L_y)
        W_x = L_x * L_y + L_x**2 / 3
        W_y = L_x * L_y + L_y**2 / 3
        F_ult = R_bt * u * h_0
        M_xu = R_bt * W_x * h_0
        M_yu = R_bt * W_y * h_0
        k_F = F / F_ult
        k_M = M_x / M_xu + M_y / M_yu
        k = k_F + min(k_M, k_F / 2)
        return k  # noqa: RET504 - handcalcs prints assignments alone

    units = pint.UnitRegistry()
    mm, kN, kNm = units.mm, units.kN, units.kN * units.m
    latex, _ = check(400 * mm, 500 * mm, 200 * mm, 1.15 * units.MPa, 300 * kN, 30 * kNm, 20 * kNm)
    return latex


if __name__ == "__main__":
    print(handcalcs_check())
