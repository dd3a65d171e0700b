"""The packaged example projects."""

from importlib.resources import files
from importlib.resources.abc import Traversable

from calcdoc.reading.project import FILE_NAME


def examples() -> dict[str, Traversable]:
    """Return the folders of the packaged examples, by name."""
    found = (each for each in files("calcdoc.projects").iterdir() if each.joinpath(FILE_NAME).is_file())
    return {each.name: each for each in sorted(found, key=lambda each: each.name)}
