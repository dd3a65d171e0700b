"""Plain data is held in msgspec's structs, which are many times quicker than dataclasses to define, make and compare.

A class that keeps derived values beside its fields stays a dataclass.
"""

import dataclasses
from typing import Any, TypeVar

from msgspec import Struct, structs

Record = TypeVar("Record")


def replace(record: Record, /, **changes: Any) -> Record:
    """Return a copy of a struct or a dataclass, with some fields changed."""
    held: Any = record
    copy: Any = structs.replace(held, **changes) if isinstance(held, Struct) else dataclasses.replace(held, **changes)
    return copy  # type: ignore[no-any-return]
