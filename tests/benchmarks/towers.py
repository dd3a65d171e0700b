"""A made-up tower of any size: one plan with axes, and tables laid out as LIRA-SAPR exports them.

The forces come from tributary areas and a seeded scatter, not from an analysis.
`python tests/benchmarks/towers.py` renews the plan and the tables of the example `tower`.
"""

import random
from itertools import product
from pathlib import Path

import ezdxf

SPAN, STOREY, OVERHANG, COLUMN = 6000, 3000, 400, 500  # mm
LETTERS = "АБВГДЕЖИКЛМН"
PRESSURE = 1.0  # tf/m², factored

_PROJECT = """format = 1

[document]
title = "Benchmark"
language = "ru"
frame = "gost"
engine = "typst"
detail = "typical"

[defaults.punching]
slab = {{ h = "220 mm", h0 = "185 mm" }}
concrete = {{ class = "B30" }}
shear_reinforcement = {{ class = "A500", select = true }}

[[floor]]
drawing = "plan.dxf"
layers = {{ slab = "Плита", supports = "Колонны", openings = "Отверстия", axes = "Оси" }}
levels = {{ {levels} }}
"""
_TABLE = '\n[[table]]\nfile = "{file}.csv"\nholds = "{holds}"\nprogram = "lira"\n'


def draw(folder, across, along):
    """Save a grid of columns, with a duct beside every fourth inner one."""
    drawing = ezdxf.new("R2010", units=4)
    space, width, depth = drawing.modelspace(), (across - 1) * SPAN, (along - 1) * SPAN
    for name in ("Плита", "Колонны", "Отверстия", "Оси"):
        drawing.layers.add(name)

    def box(layer, x, y, cx, cy):
        corners = [(x + i * cx / 2, y + j * cy / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})

    def axis(name, start, end, bubble):
        space.add_line(start, end, dxfattribs={"layer": "Оси"})
        space.add_circle(bubble, 400, dxfattribs={"layer": "Оси"})
        text = space.add_text(name, height=400, dxfattribs={"layer": "Оси"})
        text.set_placement(bubble, align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER)

    box("Плита", width / 2, depth / 2, width + 2 * OVERHANG, depth + 2 * OVERHANG)
    for i in range(across):
        axis(str(i + 1), (i * SPAN, -2000), (i * SPAN, depth + 1000), (i * SPAN, -2400))
    for j in range(along):
        axis(LETTERS[j], (-2000, j * SPAN), (width + 1000, j * SPAN), (-2400, j * SPAN))
    for i, j in product(range(across), range(along)):
        box("Колонны", i * SPAN, j * SPAN, COLUMN, COLUMN)
        if 0 < i < across - 1 and 0 < j < along - 1 and (i + j) % 4 == 2:
            box("Отверстия", i * SPAN + 800, j * SPAN + 10 * (i + j), 300, 400)
    drawing.saveas(folder / "plan.dxf")


def _number(value, places=2):
    return f"{value:z.{places}f}".replace(".", ",")


def export(folder, across, along, storeys, combinations):
    """Save the model's nodes and bars, and the forces at both ends of each column under each combination."""
    chance, nodes, bars, forces = random.Random(1), [], [], []
    shares = [1.0, *(chance.uniform(0.8, 0.97) for _ in range(combinations - 1))]  # of the full load
    winds = [(0.0, 0.0), *((chance.uniform(-1, 1), chance.uniform(-1, 1)) for _ in range(combinations - 1))]
    for place, (i, j) in enumerate(product(range(across), range(along)), 1):
        sides = [(n == 0) - (n == count - 1) for n, count in ((i, across), (j, along))]  # not zero at an edge
        area = (SPAN / 2 + OVERHANG if sides[0] else SPAN) * (SPAN / 2 + OVERHANG if sides[1] else SPAN) / 1e6
        for level in range(storeys + 1):
            at = (i * SPAN, j * SPAN, level * STOREY)
            nodes.append([1000 * level + place, *(_number(each / 1000, 1) for each in at)])
        carried = [0.0] * combinations
        for storey in range(storeys, 0, -1):
            bar, load = 1000 * storey + place, PRESSURE * area * chance.uniform(0.95, 1.1)
            bars.append([bar, bar - 1000, bar])
            sway = 2.5 * (storeys + 1 - storey) / storeys
            for n, (share, wind) in enumerate(zip(shares, winds, strict=True)):
                My, Mz = (1.6 * side * share + sway * gust for side, gust in zip(sides, wind, strict=True))
                top = carried[n] + load * share
                carried[n] = top + 2.06  # the column's own weight
                for section, N, sign in ((1, carried[n], -1), (2, top, 1)):
                    values = (-N, 0.0, sign * My, My / 1.5, sign * Mz, Mz / 1.5)
                    forces.append([bar, section, *map(_number, values), n + 1])
    tables = {
        "nodes": ("№ узла;X (м);Y (м);Z (м)", nodes),
        "bars": ("№ элем;Узел 1;Узел 2", bars),
        "forces": ("№ элем;№ сечен;N (т);Mk (т*м);My (т*м);Qz (т);Mz (т*м);Qy (т);№ РСН", forces),
    }
    for name, (head, rows) in tables.items():
        lines = [";".join(map(str, row)) for row in sorted(rows, key=lambda row: row[0])]
        text = "\n".join(["Условные данные: не результат расчёта", "", head, *lines, ""])
        (folder / f"{name}.csv").write_text(text, encoding="utf-8-sig", newline="\n")


def tower(folder, storeys, combinations=100):
    """Write a project of 60 joints a storey, and return its folder."""
    project = folder / f"tower{storeys}x{combinations}"
    project.mkdir(parents=True, exist_ok=True)
    draw(project, 10, 6)
    export(project, 10, 6, storeys, combinations)
    levels = ", ".join(f'{n + 1} = "{n * STOREY} mm"' for n in range(1, storeys + 1))
    tables = (("forces", "bar_forces"), ("nodes", "nodes"), ("bars", "bars"))
    text = _PROJECT.format(levels=levels) + "".join(_TABLE.format(file=file, holds=holds) for file, holds in tables)
    (project / "project.toml").write_text(text, encoding="utf-8")
    return project


if __name__ == "__main__":
    example = Path(__file__).parents[2] / "projects" / "tower"
    ezdxf.options.write_fixed_meta_data_for_testing = True  # so that the file has no date
    draw(example, 4, 3)
    export(example, 4, 3, 8, 3)
