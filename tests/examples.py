"""The packaged examples, for tests that go through them all."""

from functools import cache
from pathlib import Path

import calcdoc

PROJECTS = Path(__file__).parents[1] / "projects"
NAMES = sorted(file.parent.name for file in PROJECTS.glob("*/project.toml"))
_SAMPLES = {"residential-floor": ["К-1", "Т-9"], "tower": ["3-1/А", "Покр-2/Б"]}  # a whole volume has hundreds of pages


@cache
def calculation(name):
    return calcdoc.calculate(calcdoc.load(PROJECTS / name), only=_SAMPLES.get(name, ()))
