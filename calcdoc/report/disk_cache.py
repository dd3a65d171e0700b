"""Keeps what is slow to make in the user's cache folder. Without that folder a run is only slower."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path


def path_of(kind: str, recipe: str) -> Path:
    """Return the cache's file for a thing. `recipe` names all that the thing depends on."""
    from platformdirs import user_cache_path

    return user_cache_path("calcdoc", appauthor=False) / f"{kind}-{hashlib.sha256(recipe.encode()).hexdigest()[:16]}"


def kept(kind: str, recipe: str, make: Callable[[], bytes]) -> bytes:
    """Return the cached bytes, or make them and cache them."""
    if (content := read(path := path_of(kind, recipe))) is None:
        write(path, content := make())
    return content


def read(path: Path) -> bytes | None:
    """Return a cached file's content, if the file is there and whole: it starts with the content's SHA-256."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    return stored[32:] if hashlib.sha256(stored[32:]).digest() == stored[:32] else None


def write(path: Path, content: bytes) -> None:
    draft = path.with_suffix(f".{os.getpid()}")
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(hashlib.sha256(content).digest() + content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
