"""Sheets for tests: a project of one sheet, seeded random sheets, and damaged ones for fuzzing."""

import math
from pathlib import Path

import calcdoc
from calcdoc.reading.project import project_from


def project(folder, calc, language="en", is_whole=False, **keys):
    Path(folder, "s.md").write_text(calc if is_whole else f"```calc\n{calc}\n```\n", encoding="utf-8")
    data = {"format": 1, "document": {"language": language}, "sheet": [{"id": "S", "file": "s.md"} | keys]}
    return project_from(data, str(Path(folder, "project.toml")))


def result(folder, calc, **keys):
    """The JSON result, with `values` as bare numbers in mm, kN, kN*m and MPa."""
    first = calcdoc.calculate(project(folder, calc, **keys)).to_dict()["members"][0]["results"][0]
    return first | {"values": {name: each["value"] for name, each in first["values"].items()}}


def random_sheet(random, steps):
    """Return the lines of a sheet of lengths, and each name's value in mm as Python works it."""
    lines, values = [], {}

    def length(depth):
        if not depth or random.random() < 0.2:
            if values and random.random() < 0.7:
                name = random.choice(list(values))
                return name, values[name]
            unit, size = random.choice([("mm", 1), ("см", 10), ("m", 1000), ("ft", 304.8)])
            number = round(random.uniform(0.5, 90), random.randrange(6))
            return f"({number} {unit})", number * size
        (a, x), (b, y), (c, z) = (length(depth - 1) for _ in range(3))
        return random.choice(
            [
                (f"({a} + {b})", x + y),
                (f"(abs({a} - {b}) + 1 mm)", abs(x - y) + 1),
                (f"({a} * {b} / ({b} + {c}))", x * y / (y + z)),
                (f"sqrt({a}^2 + {b}^2)", math.hypot(x, y)),
                (f"min({a}; {b}, {c})", min(x, y, z)),
                (f"(max({a}; {b}) / 3)", max(x, y) / 3),
                (f"({a} * exp(-{b} / ({b} + {c})))", x * math.exp(-y / (y + z))),
                (f"({a} * ln(2 + {b} / {c}))", x * math.log(2 + y / z)),
                (f"({a} * sin(atan({b} / {c})))", x * math.sin(math.atan(y / z))),
                (f"(({a}^2 * {b})^(1/3))", (x * x * y) ** (1 / 3)),
            ]
        )

    for number in range(steps):
        text, value = length(random.randrange(3))
        if random.random() < 0.3:
            (a, x), (b, y) = length(1), length(1)
            if abs(x - y) > 1e-6 * x:
                text, value = f"{text} if {a} < {b} else {a}", value if x < y else x
        name = random.choice(["a", "γ_", "Ж_", "l'_"]) + str(number)
        lines.append(f"{name} = {text}")
        values[name] = value
    first, second = random.sample(list(values), 2)
    return [*lines, f"up = ceil({first}; 5 mm)", f"check {first} <= {second}"], values


PIECES = [
    *"()+-*/^;,.=<>?#[]|'\"«»{}_²⁻°%√$\\`:\n\t\x0c\u2028\u200b 0 1 9 e m t γ а".replace("  ", " "),
    *(
        f" {word} "
        for word in [
            "if",
            "otherwise",
            "and",
            "or",
            "not",
            "of",
            "from",
            "to",
            "end",
            "when",
            "check",
            "scope",
            "table",
            "default",
            "optional",
        ]
    ),
    *(
        "->",
        "1e30",
        "10^99 mm",
        "^0",
        "^99",
        "^(1/0)",
        "^0.37",
        " 0 ",
        " mm",
        " kN/m",
        "sum(",
        "root(",
        "given(",
        "min(",
    ),
    *("lookup(", "interpolate(", "ceil(", "layers.", "c.", "```", "```calc\n", "\n= ", "\n| ", " // ", "pi", '"flat"'),
]
WHOLE_LANGUAGE = """# Title // Заголовок

The depth is {h0}, for {use}.

```calc
table uses # uses [SP 20, table 8.3]
| use | title [text] | p [kPa] |
|-----|---|---|
| flat | Flats // Квартиры | 1.5 |
| office | Offices | 2 |
default use = "flat" of uses
h0 = 450 mm from 50 to 900
table layers
| name | t [mm]: depth | γ [kN/m^3] | kind of uses |
| Slab | h0 / 2 | 25 | flat |
| Felt | | 2 | office |
layers.g = γ * t if given(t) # weight
  = lookup(uses.p; kind) otherwise
table f
| x | y |
| 0 | 1 |
| 4 | 3 |
k = interpolate(f.y; h0 / 1 m) + sum(layers.g) / max(layers.g)
c = concrete("B25")
optional b_f = ? mm
x = root(c.R_b * x^2 = 2*10^5 N; 0; h0) -> cm
scope 0 < x <= h0 and not use == "office"
when x > 1 mm # wide
l = ceil(x * k^(1/3); 10 mm)
check r: l < h0 # fits [SP 63, 8.1, (8.3)]
end
require b_f >= x if given(b_f)
warn k > 1
```
"""


def damaged(random):
    """Return a sheet of the whole language with a few pieces put in, cut out or moved."""
    text = WHOLE_LANGUAGE
    for _ in range(random.choice([1, 1, 1, 2, 4])):
        at, other = random.randrange(len(text)), random.randrange(len(text))
        piece = random.choice([random.choice(PIECES), random.choice(PIECES), "", text[other:][: random.randrange(30)]])
        text = text[:at] + piece + text[at + random.choice([0, 0, 1, 3, 9]) :]
    return text
