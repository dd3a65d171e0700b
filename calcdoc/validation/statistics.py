"""Measures how well calculated loads agree with measured ones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Statistics(NamedTuple):
    """The statistics of the ratio test/calculated. What too few tests cannot give is None."""

    n: int
    mean: float | None = None
    cov: float | None = None
    r2: float | None = None  # the square of the correlation of the two loads
    fractile_5: float | None = None  # of the sample itself, with no distribution assumed
    unsafe: float | None = None  # the share of ratios under 1


def statistics(pairs: Sequence[tuple[float, float]]) -> Statistics:
    """Return the statistics of pairs of a test load and a calculated one."""
    if not pairs:
        return Statistics(0)
    tested, calculated = np.array(pairs).T
    ratios = tested / calculated
    # A line goes through any two points, and equal loads have no correlation.
    correlated = len(pairs) > 2 and all(np.ptp(loads) > 1e-9 * loads.max() for loads in (tested, calculated))
    return Statistics(
        len(pairs),
        float(ratios.mean()),
        float(ratios.std(ddof=1) / ratios.mean()) if len(pairs) > 1 else None,
        float(np.corrcoef(tested, calculated)[0, 1] ** 2) if correlated else None,
        float(np.quantile(ratios, 0.05)),
        float((ratios < 1 - 1e-9).mean()),
    )
