"""Seeded joints of every kind, which can be written out turned as a whole, or with their points a millimetre out."""

import math
import random
from dataclasses import dataclass, replace

METHODS = ["sp63", "sp63-ixy", "budarin2025", "en1992-2004", "aci318-19", "mc2010", "filatov2021", "trekin2024"]
CENTRAL = ("filatov2021", "trekin2024")
FAR = 12_000


def box(cx, cy, x=0, y=0):
    return [(x - cx / 2, y - cy / 2), (x + cx / 2, y - cy / 2), (x + cx / 2, y + cy / 2), (x - cx / 2, y + cy / 2)]


def centred(points):
    pairs = list(zip(points, points[1:] + points[:1], strict=True))
    weights = [a[0] * b[1] - a[1] * b[0] for a, b in pairs]
    x, y = (sum(w * (a[v] + b[v]) for w, (a, b) in zip(weights, pairs, strict=True)) / 3 / sum(weights) for v in (0, 1))
    return [(px - x, py - y) for px, py in points]


def turn(point, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return (point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos)


@dataclass
class Joint:
    method: str
    h0: float
    support: list | float  # corners, or a diameter
    outline: list | None
    openings: list  # corners, or (x, y, diameter)
    bars: dict | None
    load: tuple  # F in kN, and Mx and My in kN·m
    head: tuple = ()  # for each step its corners or (x, y, diameter), and its depth

    def written(self, degrees=0.0, shaken: random.Random | None = None, scale=1.0):
        def point(each):
            x, y = turn(each, degrees)
            dx, dy = turn((shaken.uniform(0, 1), 0), shaken.uniform(0, 360)) if shaken else (0, 0)
            return [round(x + dx, 7), round(y + dy, 7)]

        def shape(each):
            if isinstance(each, list):
                return {"unit": "mm", "points": [point(corner) for corner in each]}
            x, y = point(each[:2])
            return {"unit": "mm", "x": x, "y": y, "diameter": each[2]}

        moments = turn(self.load[1:], degrees)
        forces = {"F": f"{self.load[0] * scale:.6f} kN"}
        forces |= {key: f"{each * scale:.8f} kN*m" for key, each in zip(("Mx", "My"), moments, strict=True)}
        is_round = not isinstance(self.support, list)
        return {
            "method": self.method,
            "support": {"unit": "mm", "diameter": self.support} if is_round else shape(self.support),
            "slab": {"unit": "mm", "h": self.h0 + 40, "h0": self.h0, "mu": "0.9 %", "span": 6000},
            "concrete": {"class": "B30", "aggregate": "20 mm"},
            "steel": {"class": "A500"},
            "loads": [forces],
            **({"outline": shape(self.outline)} if self.outline else {}),
            **({"openings": [shape(each) for each in self.openings]} if self.openings else {}),
            **({"head": [shape(each) | {"depth": depth} for each, depth in self.head]} if self.head else {}),
            **({"shear_reinforcement": self.bars} if self.bars else {}),
        }


def _support(rng, central):
    cx, cy = rng.randrange(300, 950, 50), rng.randrange(250, 700, 50)
    split = [(-cx / 2, -cy / 2), (0, -cy / 2), *box(cx, cy)[1:]]
    shapes = [box(cx, cy), box(cx, cy), split, float(cy)]
    if not central:
        shapes += [
            box(4 * cy, 250),
            centred([(0, 0), (cx + 200, 0), (cx + 200, 250), (250, 250), (250, cy + 200), (0, cy + 200)]),
            centred([(0, 0), (cx + 200, 0), (cx, cy), (0, cy)]),
            [turn((cy / 2 + 100, 0), 60 * i) for i in range(6)],
        ]
    return rng.choice(shapes)


def _outline(rng, left, bottom, right, top):
    a, b = (rng.choice([0, 0, 50, 100, 200, 300, 500, 800, 1200]) for _ in range(2))
    x, y, lean = left - a, bottom - b, rng.choice([0.05, 0.2, 0.6])
    return rng.choice(
        [
            None,
            [(x, -FAR), (FAR, -FAR), (FAR, FAR), (x, FAR)],
            [(x, -FAR), (FAR, -FAR), (FAR, FAR), (x, FAR), (x, 700), (x, 0), (x, -150)],
            [(x, y), (FAR, y), (FAR, FAR), (x, FAR)],
            [(x - lean * (top + FAR), -FAR), (FAR, -FAR), (FAR, FAR), (x + lean * (FAR - top), FAR)],
            [(x, y), (x, -FAR), (FAR, -FAR), (FAR, FAR), (-FAR, FAR), (-FAR, y)],
            [(x, y), (right + 2000, y), (right + 2000, y - 1500), (FAR, y - 1500), (FAR, FAR), (x, FAR)],
        ]
    )


def _bars(rng, method, h0):
    sizes = {"diameter": rng.choice([8, 10]), "spacing": rng.randrange(60, 200, 10), "rows": rng.randint(4, 7)}
    bars = {"unit": "mm", "class": "A400", "first_row": 0.4 * h0, "row_spacing": 0.33 * h0} | sizes
    return rng.choice([None, None, bars, bars | {"layout": "cross", "width_x": 300, "width_y": 300}])


def joint(seed, method):
    rng, central = random.Random(f"{seed} {method}"), method in CENTRAL
    h0, support = rng.randrange(160, 300, 10), _support(rng, central)
    corners = support if isinstance(support, list) else box(support, support)
    (left, right), (bottom, top) = ((min(values), max(values)) for values in zip(*corners, strict=True))
    force = rng.randrange(150, 700, 10)
    if central:
        return Joint(method, h0, support, None, [], None, (force, 0, 0))
    outline, openings = _outline(rng, left, bottom, right, top), []
    for side in rng.sample(["right", "top"], rng.choice([0, 0, 1, 2])):
        size, gap, off = (
            rng.randrange(200, 600, 100),
            rng.choice([0, 50, 200, 400, 900, 1300]),
            rng.choice([0, 150, 400]),
        )
        x, y = (right + gap + size / 2, bottom + 300 + off) if side == "right" else (left + 350 + off, top + gap + 100)
        openings.append(box(size, 200, x, y) if rng.random() < 0.7 else (x, y, 200))
    moments = [rng.choice([0, rng.randrange(-80, 80, 5)]) for _ in "xy"]
    bars = _bars(rng, method, h0)
    # A round column with nothing beside it has no axes of its own, and is worked in the project's.
    if not isinstance(support, list) and not outline:
        outline = box(2 * FAR, 2 * FAR)
    return Joint(method, h0, support, outline, openings, bars, (force, *moments))


def headed(seed, method):
    """A joint with a head of one or two steps, round or not, perhaps off centre. It may run past the slab's edges."""
    made, rng = joint(seed, method), random.Random(f"head {seed} {method}")
    corners = made.support if isinstance(made.support, list) else box(made.support, made.support)
    cx, cy = (2 * max(abs(corner[v]) for corner in corners) for v in (0, 1))
    x, is_round, steps = rng.choice([0, 0, 70]), rng.random() < 0.3, []
    for depth in rng.choice([[120], [250], [300, 130]]):
        cx, cy = (size + rng.choice([330, 890, 1470]) for size in (cx, cy))
        steps.append(((x, 0, math.hypot(cx, cy)) if is_round else box(cx, cy, x), depth))
    return replace(made, head=tuple(steps))
