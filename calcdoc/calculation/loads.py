"""Groups a member's loads into arrays."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from calcdoc.engine.frame import Index
from calcdoc.engine.operations import Value
from calcdoc.engine.trace import LOAD
from calcdoc.model.load_list import LoadList, by_keys_given
from calcdoc.model.project import Load


class Batch(NamedTuple):
    """Loads that give the same keys, and so follow the same formulas."""

    loads: Index
    inputs: Mapping[str, Value]
    size: int  # 0 for one load, whose inputs are plain floats


def name_of(loads: Sequence[Load], number: int) -> str:
    """Return a load's name, without making the load if it comes from a table."""
    return loads.names[number] if isinstance(loads, LoadList) else loads[number].name


def typed_of(loads: Sequence[Load], key: str) -> Iterator[tuple[int, str]]:
    """Yield the number of each load that gives a key, and how that was typed."""
    written = loads.written if isinstance(loads, LoadList) else loads
    yield from ((number, load.given[key].typed) for number, load in enumerate(written) if key in load.given)
    start = len(written)
    for block, places in loads.parts if isinstance(loads, LoadList) else ():
        yield from enumerate(block.typed(key, places), start)
        start += len(places)


def _of_table(loads: LoadList) -> list[Batch]:
    arrays = loads.arrays()
    return [
        Batch(numbers, {LOAD + key: arrays[key][numbers] for key in keys}, len(numbers))
        if len(numbers) > 1
        else Batch(numbers, {LOAD + key: arrays[key].item(numbers[0]) for key in keys}, 0)
        for keys, numbers in by_keys_given(arrays, len(loads))
    ]


def batches(loads: Sequence[Load]) -> list[Batch]:
    """Group loads by the keys that they give. No loads make one empty batch, so procedures are still worked once."""
    if isinstance(loads, LoadList) and loads:
        return _of_table(loads)
    by_keys: dict[frozenset[str], list[int]] = {}
    for number, load in enumerate(loads):
        by_keys.setdefault(frozenset(load.given), []).append(number)
    found = []
    for keys, numbers in by_keys.items():
        columns = {LOAD + key: [loads[number].given[key].value for number in numbers] for key in keys}
        if len(numbers) == 1:
            found.append(Batch(np.array(numbers), {key: values[0] for key, values in columns.items()}, 0))
        else:
            found.append(
                Batch(np.array(numbers), {key: np.array(values) for key, values in columns.items()}, len(numbers))
            )
    return found or [Batch(np.array([0]), {}, 0)]
