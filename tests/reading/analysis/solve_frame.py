"""Writes frame.json: a two-storey flat slab on four columns, solved by PyNite. Run it after `pip install PyNiteFEA`.

The forces in the columns are what an analysis program would export. What each slab puts on each joint is summed from
the slab's own members, so it owes nothing to the columns' forces. Units are kN and m, and Z is up.
"""

import json
from itertools import product
from pathlib import Path

import numpy as np
from Pynite import FEModel3D

PLAN = {"A": (0, 0), "B": (6, 0), "C": (6, 5), "D": (0, 5)}
COMBINATIONS = {"Dead": {"Dead": 1}, "Live": {"Live": 1}, "Wind": {"Wind": 1}}
COMBINATIONS |= {"ULS1": {"Dead": 1.35, "Live": 1.5}, "ULS2": {"Dead": 1.0, "Wind": 1.5}}
DOWNWARD = {"B1", "C2", "D1", "D2"}  # so the first floor has a joint for each way of drawing its two columns


def solved():
    model = FEModel3D()
    model.add_material("concrete", 30e6, 12.5e6, 0.2, 25)
    model.add_section("column", 0.18, 0.0054, 0.00135, 0.0037)
    model.add_section("strip", 0.5, 0.0026, 0.0026, 0.005)
    for (mark, (x, y)), level in product(PLAN.items(), range(3)):
        model.add_node(f"{mark}{level}", x, y, 3 * level)
    for number, mark in enumerate(PLAN):
        model.def_support(f"{mark}0", *[True] * 6)
        for level in (1, 2):
            column, strip = f"{mark}{level}", f"strip {mark}{level}"
            nodes = [f"{mark}{level - 1}", column][:: -1 if column in DOWNWARD else 1]
            model.add_member(column, *nodes, "concrete", "column")
            model.add_member_dist_load(column, "FZ", -4.5, -4.5, case="Dead")
            model.add_member(strip, column, f"{'BCDA'[number]}{level}", "concrete", "strip")
            model.add_member_dist_load(strip, "FZ", -25, -25, case="Dead")
            model.add_member_dist_load(strip, "FZ", -4 - 3 * number, -8 * level, case="Live")
    for level, (direction, force) in product((1, 2), {"FX": 30, "FY": -18}.items()):
        model.add_node_load(f"A{level}", direction, force, case="Wind")
    for name, factors in COMBINATIONS.items():
        model.add_load_combo(name, factors)
    model.analyze_linear(check_stability=False)
    return model


def section_forces(member, load):
    """N (tension positive), My and Mz at each end, on the face that looks along the bar."""
    f = member.f(load).ravel()
    return [[-f[0], -f[4], -f[5]], [f[6], f[10], f[11]]]


def on_slab(model, node, load):
    """The force along Z and the moments about X and Y that a joint applies to the slab's members."""
    total = np.zeros(6)
    for name, member in model.members.items():
        for end, own in enumerate((member.i_node, member.j_node)):
            if name.startswith("strip") and own.name == node:
                total += member.F(load).ravel()[6 * end : 6 * end + 6]
    return total[2:5]


def rounded(values):
    return (np.round(values, 4) + 0.0).tolist()


def main():
    model = solved()
    columns = {name: member for name, member in model.members.items() if not name.startswith("strip")}
    frame = {
        "nodes": {name: [node.X, node.Y, node.Z] for name, node in model.nodes.items()},
        "bars": {name: [bar.i_node.name, bar.j_node.name] for name, bar in columns.items()},
        "axes": {name: rounded(bar.T()[:3, :3]) for name, bar in columns.items()},
        "forces": {
            name: {it: rounded(section_forces(bar, it)) for it in COMBINATIONS} for name, bar in columns.items()
        },
        "slab": {name: {it: rounded(on_slab(model, name, it)) for it in ("ULS1", "ULS2")} for name in columns},
        "reactions": {
            name: {it: rounded([node.RxnFZ[it], node.RxnMX[it], node.RxnMY[it]]) for it in COMBINATIONS}
            for name, node in model.nodes.items()
            if name.endswith("0")
        },
    }
    tables = (
        f'"{key}": {{\n' + ",\n".join(f'  "{name}": {json.dumps(each)}' for name, each in table.items()) + "\n}"
        for key, table in frame.items()
    )
    Path(__file__).with_name("frame.json").write_text("{\n" + ",\n".join(tables) + "\n}\n", "utf-8")


if __name__ == "__main__":
    main()
