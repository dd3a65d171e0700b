"""A report is millions of small objects that all live until it is written, so walking them for garbage is time lost."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

RARELY = 200_000  # new objects between the collector's runs
BRIEFLY = 20_000  # so few that no run is felt between two keystrokes
NEVER = 0


@contextmanager
def collected(how_often: int) -> Iterator[None]:
    usual, enabled = gc.get_threshold(), gc.isenabled()
    gc.set_threshold(how_often, 50, 100)
    if how_often:
        gc.enable()
    try:
        yield
    finally:
        if not enabled:
            gc.disable()
        # Two threads may overlap here, and the one that ends last must not leave the collector off.
        gc.set_threshold(usual[0] or RARELY, *usual[1:])
