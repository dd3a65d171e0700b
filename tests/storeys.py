"""A small plan for tests of storeys: the columns A, B and C, 400 mm square, 6 m apart."""

import ezdxf

import calcdoc
from calcdoc.reading.project import project_from

PLACES = {"A": (0, 0), "B": (6000, 0), "C": (12_000, 0)}
FLOOR = {"drawing": "plan.dxf", "layers": {"slab": "S", "supports": "C", "walls": "W", "labels": "M"}}
DEFAULTS = {"slab": {"h": "220 mm", "h0": "180 mm"}, "concrete": {"class": "B25", "gamma_b1": 1.0}}
LEVELS = {"2": "3 m", "3": "6 m"}


def draw(folder, shift=(0, 0), mm=1):
    """Save the plan, with a wall from x = 16 m to 20 m. One unit of the drawing is `mm` millimetres."""
    drawing = ezdxf.new(units={1: 4, 1000: 6}[mm])

    def moved(x, y):
        return (x + shift[0]) / mm, (y + shift[1]) / mm

    def box(layer, left, bottom, right, top):
        corners = [moved(left, bottom), moved(right, bottom), moved(right, top), moved(left, top)]
        drawing.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})

    box("S", -6000, -6000, 24_000, 6000)
    box("W", 16_000, 3000, 20_000, 3200)
    for mark, (x, y) in PLACES.items():
        box("C", x - 200, y - 200, x + 200, y + 200)
        drawing.modelspace().add_text(mark, dxfattribs={"layer": "M", "insert": moved(x + 300, y + 300)})
    drawing.saveas(folder / "plan.dxf")


def project(folder, *floors, defaults=None, **more):
    if not (folder / "plan.dxf").exists():
        draw(folder)
    data = {"format": 1, "defaults": {"punching": DEFAULTS | (defaults or {})}, "floor": [FLOOR | it for it in floors]}
    return project_from(data | more, str(folder / "project.toml"))


def results_of(made):
    """Each member's first result, by its id, as `check --json` gives it."""
    return {each["id"]: each["results"][0] for each in calcdoc.calculate(made).to_dict()["members"]}
