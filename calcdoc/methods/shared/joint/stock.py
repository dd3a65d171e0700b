"""The sizes that shear bars are chosen from: the office's own `diameters` and `module`, or the usual ones."""

import math
from collections.abc import Mapping, Sequence
from itertools import count, takewhile
from typing import Any, NamedTuple

from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.inputs import STEEL

DIAMETERS = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0)  # mm
MODULE = STEEL + "module"
THICK = 400.0  # mm of effective depth, from which bars are thicker and their spacings rounder
_THINNEST = ((700.0, 12.0), (THICK, 10.0), (0.0, 8.0))  # by the effective depth: a thinner bar would not stand upright


class Stock(NamedTuple):
    """The sizes to choose from, in mm, each from small to large."""

    diameters: Sequence[float]
    spacings: Sequence[float]
    first_rows: Sequence[float]
    row_spacings: Sequence[float]


def _multiples(step: float, low: float, high: float, most: int) -> list[float]:
    numbers = range(math.floor(high / step + 1e-9), max(math.ceil(low / step - 1e-9), 1) - 1, -1)
    return sorted(float(n * step) for n in numbers[:: math.ceil(len(numbers) / most) or 1])


def round_sizes(low: float, high: float, most: int = 100) -> list[float]:
    """Return multiples of 10 mm in a range, or of 5 mm if none; of many, `most` spread from the largest down."""
    return _multiples(10, low, high, most) or _multiples(5, low, high, most)


def is_multiple(size: float, module: float) -> bool:
    return abs(math.remainder(size, module)) < 1e-6


def distances(job: Job, low: float, high: float, most: int, usual: float = 10.0) -> list[float]:
    """Return sizes within a code's limits: multiples of the office's module, or else of `usual`, or else finer ones."""
    module = job.inputs.get(MODULE)
    own = _multiples(module, low, high, most) if module else []
    return own or _multiples(usual, low, high, most) or round_sizes(low, high, most)


def spacings(job: Job, low: float, high: float, most: int, usual: float = 10.0) -> list[float]:
    """Return `distances` where only `high` is the code's limit, so that a module may give a size under `low`."""
    if (module := job.inputs.get(MODULE)) and module <= high + 1e-6:
        return _multiples(module, low, high, most) or _multiples(module, 0.0, high, 1)
    return distances(job, low, high, most, usual)


def own_diameters(inputs: Mapping[str, Any]) -> list[float]:
    """Return the office's diameters from a joint's inputs; none if it gives none."""
    keys = takewhile(inputs.__contains__, (f"{STEEL}diameters.{place}" for place in count(1)))
    return sorted({float(inputs[key]) for key in keys})


def diameters(
    job: Job, depth: float, thickest: float, least: float = 0.0, most: float = math.inf, usual: Sequence[float] = ()
) -> list[float]:
    """Return the office's diameters, or the usual ones up to `thickest`. `least` and `most` are the code's limits."""
    if job.inputs.get(STEEL + "class") == "B500":
        most = min(most, 12.0)  # the thickest wire that is made
    if own := own_diameters(job.inputs):
        return [each for each in own if least <= each <= most + 1e-6]
    fitting = [each for each in usual or DIAMETERS if least <= each <= min(thickest, most) + 1e-6]
    thinnest = next(size for start, size in _THINNEST if depth >= start)
    return [each for each in fitting if each >= thinnest] or fitting[-1:]
