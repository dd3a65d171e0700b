"""Made-up projects of any size. No two joints are alike, and the same size gives the same project."""

import random
from pathlib import Path

_HEAD = 'format = 1\n\n[document]\ntitle = "Benchmark"\nlanguage = "en"\n'
_TABLE = '\n[[table]]\nfile = "loads.csv"\nholds = "loads"\n'
_JOINT = """
[[punching]]
id = "C-{number}"
support = {{ cx = "{cx} mm", cy = "{cy} mm" }}
slab = {{ h = "{h} mm", h0 = "{h0} mm" }}
concrete = {{ class = "{concrete}" }}
openings = [{{ x = "{x} mm", y = "{y} mm", cx = "{width} mm", cy = "{depth} mm" }}]
"""


def building(folder: Path, joints: int, loads: int) -> Path:
    """Inner columns, each with an opening near enough to cut its contour, and their loads in a CSV file."""
    chance = random.Random(1)
    members, rows = [], ["id,name,F (kN),Mx (kN*m),My (kN*m)"]
    for number in range(1, joints + 1):
        cx, cy, h = chance.randint(350, 600), chance.randint(350, 600), chance.randint(220, 300)
        members.append(
            _JOINT.format(
                number=number,
                cx=cx,
                cy=cy,
                h=h,
                h0=h - 35,
                concrete=chance.choice(["B25", "B30", "B35"]),
                x=chance.choice([-1, 1]) * chance.randint(700, 1100),
                y=chance.randint(-600, 600),
                width=chance.randint(200, 400),
                depth=chance.randint(200, 400),
            )
        )
        for load in range(1, loads + 1):
            force, moment_x, moment_y = chance.uniform(150, 400), chance.uniform(-40, 40), chance.uniform(-40, 40)
            rows.append(f"C-{number},LC{load},{force:.2f},{moment_x:.2f},{moment_y:.2f}")
    project = folder / f"{joints}x{loads}"
    project.mkdir(parents=True, exist_ok=True)
    (project / "project.toml").write_text(_HEAD + _TABLE + "".join(members), encoding="utf-8")
    (project / "loads.csv").write_text("\n".join(rows) + "\n", encoding="utf-8")
    return project
