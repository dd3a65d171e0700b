"""A report is millions of small objects that all live until it is written, so walking them for garbage is time lost."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

RARELY = 200_000  # new objects between the collector's runs
NEVER = 0


@contextmanager
def collected(how_often: int) -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(how_often, 50, 100)
    try:
        yield
    finally:
        # Two threads may overlap here, and the one that ends last must not leave the collector off.
        gc.set_threshold(usual[0] or RARELY, *usual[1:])
