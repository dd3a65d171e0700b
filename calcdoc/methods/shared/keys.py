"""Asks whether a project gives a key that no step reads."""

from calcdoc.engine.declare import Condition, given
from calcdoc.engine.trace import LOAD
from calcdoc.model.labels import is_key


def in_project(kind: str, *keys: str) -> Condition:
    """Return the condition that a member gives any of these keys. One that its kind cannot have is refused."""
    if unknown := [key for key in keys if not is_key(kind, _in_file(key))]:
        raise ValueError(f"[[{kind}]] has no key {unknown[0]}")
    return given(*keys)


def _in_file(key: str) -> str:
    return f"loads.{key.removeprefix(LOAD)}" if key.startswith(LOAD) else key
