"""Writes the solved frame of tests/reading/analysis/frame.json as each analysis program would export it."""

import json
from pathlib import Path

import openpyxl

FRAME = json.loads((Path(__file__).parent / "reading" / "analysis" / "frame.json").read_text("utf-8"))
BAR = {name: 100 + number for number, name in enumerate(FRAME["bars"])}
NODE = {name: 1 + number for number, name in enumerate(FRAME["nodes"])}
CASES, COMBINATIONS = ("Dead", "Live", "Wind"), ("ULS1", "ULS2")
TONNE = 9.80665


def _sections(loads, scale=1):
    """Yield the bar, the load, the place (0, 0.5 or 1 of its length) and N, My, Mz with tension positive."""
    for bar, by_load in FRAME["forces"].items():
        for load in loads:
            for at in (0, 0.5, 1):
                yield (
                    bar,
                    load,
                    at,
                    *(round(((1 - at) * i + at * j) / scale, 6) for i, j in zip(*by_load[load], strict=True)),
                )


def _nodes(scale=1):
    return [[NODE[name], *(scale * each for each in place)] for name, place in FRAME["nodes"].items()]


def _bars():
    return [[BAR[name], NODE[start], NODE[end]] for name, (start, end) in FRAME["bars"].items()]


def _book(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path.name


def _text(path, rows, separator=";", encoding="utf-8", mark="."):
    cells = ([str(cell).replace(".", mark) if isinstance(cell, float) else str(cell) for cell in row] for row in rows)
    path.write_text("".join(separator.join(row) + "\n" for row in cells), encoding)
    return path.name


def _number(load):
    return (CASES if load in CASES else COMBINATIONS).index(load) + 1


def lira(folder, loads):
    forces = [
        f"{name}\n({unit})" for name, unit in (("N", "т"), ("Mk", "т*м"), ("My", "т*м"), ("Qz", "т"), ("Mz", "т*м"))
    ]
    sheets = {
        load: [["Усилия"], [], ["№ элем", "№ сечен", *forces, "№ загруж" if load in CASES else "№ РСН"]]
        + [
            [None if at else BAR[bar], int(1 + 2 * at), n, 0, y, 1, z, _number(load)]
            for bar, _, at, n, y, z in _sections([load], TONNE)
        ]
        for load in loads
    }
    model = {
        "Узлы": [["№ узла", "X\n(м)", "Y\n(м)", "Z\n(м)"], *_nodes()],
        "Элементы": [["№ элем", "№№ узлов"], *([id, f"{i} {j}"] for id, i, j in _bars()), [900, "2 5 8 11"]],
    }
    file = _book(folder / "model.xlsx", model)
    return _book(folder / "forces.xlsx", sheets), file, file


def scad(folder, loads):
    rows = [
        ["Величины усилий"],
        ["Единицы измерения:"],
        ["   - Силы: Т"],
        ["   - Единицы длины для силовых факторов: м"],
    ]
    rows += [["Элемент", "Сечение", "Загружение" if loads[0] in CASES else "Комбинация", "Значение"]]
    rows += [["", "", "", "N", "Mk", "My", "Qz", "Mz", "Qy"]]
    rows += [
        [BAR[bar], int(1 + 2 * at), _number(load), n, 0, y, 1, z, 1]
        for bar, load, at, n, y, z in _sections(loads, TONNE)
    ]
    return (
        _text(folder / "forces.csv", rows, encoding="cp1251", mark=","),
        _text(folder / "nodes.csv", [["Номер узла", "X, м", "Y, м", "Z, м"], *_nodes()]),
        _text(folder / "bars.csv", [["Элемент", "Узел 1", "Узел 2"], *_bars()]),
    )


def etabs(folder, loads):
    head = ["Story", "Column", "Unique Name", "Output Case", "Case Type", "Step Type", "Station", "P", "T", "M2", "M3"]
    rows = [["TABLE:  Element Forces - Columns"], [*head, "Element"], [*[None] * 6, "m", "kN", *["kN-m"] * 3]]
    for bar, load, at, n, y, z in _sections(loads):
        kind = "LinStatic" if load in CASES else "Combination"
        row = [bar[1], bar[0], BAR[bar], load, kind, None, 2.8 * at, n, 0, y, z]
        rows += [[*row, f"{BAR[bar]}-{part}"] for part in ((1, 2) if at == 0.5 else (1,))]
    sheets = {
        "Element Forces - Columns": rows,
        "Point Object Connectivity": [["TABLE:"], ["UniqueName", "X", "Y", "Z"], [None, *["mm"] * 3], *_nodes(1000)],
        "Column Object Connectivity": [["TABLE:"], ["Unique Name", "UniquePtI", "UniquePtJ"], *_bars()],
    }
    return (_book(folder / "model.xlsx", sheets),) * 3


def saf(folder, loads):
    head = [
        "Member",
        "Member Rib",
        "Result for",
        "Load case",
        "Load combination",
        "Section at [m]",
        "N",
        "Mx",
        "My",
        "Mz",
    ]
    rows = [head]
    for bar, load, at, n, y, z in _sections(loads):
        named = ["Load case", load, None] if load in CASES else ["Load combination", None, load]
        rows += [[BAR[bar], None, *named, 3 * at, str(n), 999, y, z], [None, "rib", *named, 3 * at, 1, 1, 1, 1]]
    sheets = {
        "Model": [["System of units", "Metric"], ["Global coordinate system", "minus Z vertical"]],
        "ResultInternalForce1D": rows,
        "StructuralPointConnection": [["Name", *(f"Coordinate {v} [m]" for v in "XYZ")]]
        + [[f"N{id}", x, -y, -z] for id, x, y, z in _nodes()],
        "StructuralCurveMember": [["Name", "Nodes"], *([id, f"N{i};N{j}"] for id, i, j in _bars())],
    }
    return (_book(folder / "model.xlsx", sheets),) * 3


def midas(folder, loads):
    rows = [["Elem", "Load", "Part", "Axial (kN)", "Torsion (kN*m)", "Moment-y (kN*m)", "Moment-z (kN*m)"]]
    for bar, load, at, n, y, z in _sections(loads):
        i, j = (NODE[node] for node in FRAME["bars"][bar])
        rows.append([BAR[bar], load, {0: f"I[{i}]", 0.5: "2/4", 1: f"J[{j}]"}[at], n, 0, y, z])
    bars = [["Element", "Node1", "Node2", "Node3"], *([*bar, 0] for bar in _bars())]
    return (
        _text(folder / "forces.txt", rows, "\t"),
        _text(folder / "nodes.txt", [["Node", "X(m)", "Y(m)", "Z(m)"], *_nodes()], "\t"),
        _text(folder / "bars.txt", bars, "\t"),
    )


def robot(folder, loads):
    rows = [
        [f" {BAR[bar]}/ {NODE[FRAME['bars'][bar][at]]}/ {_number(load)}{' (C)' * (load not in CASES)}", -n, y, z]
        for bar, load, at, n, y, z in _sections(loads)
        if at != 0.5
    ]
    rows = [["Member/Node/Case", "FX (kN)", "MY (kNm)", "MZ (kNm)"], *sorted(rows)]
    return (
        _text(folder / "forces.csv", rows, encoding="utf-16", mark=","),
        _text(folder / "nodes.csv", [["Node", "X (m)", "Y (m)", "Z (m)"], *_nodes()]),
        _text(folder / "bars.csv", [["Member", "Node 1", "Node 2"], *_bars()]),
    )


LAYOUTS = {each.__name__: each for each in (lira, scad, etabs, saf, midas, robot)}
MOMENTS = {"etabs": ("M2", "M3"), "midas": ("Moment-y", "Moment-z")}  # the others have My and Mz
