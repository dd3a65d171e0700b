"""Warnings and notices as data, so that a program can tell them apart without reading their words."""

from collections.abc import Iterable

from msgspec import Struct

from calcdoc.engine.text import Amount, Text

Argument = Text | Amount | str | int


class Remark(Struct, frozen=True):
    """A warning about a result, or a notice about a project. Its `code` is released, and never changes."""

    code: str
    text: Text
    arguments: tuple[tuple[str, Text | Amount], ...] = ()  # the named values that stand in the text
    members: tuple[str, ...] = ()  # the ids that a notice concerns; none if it concerns the whole project
    blocks_pass: bool = False  # a member that has it is at best incomplete
    lead: Text | None = None  # the start of the text, which names the loads
    severity: float | None = None  # the figure that is largest where it is worst, if its rule names one


def remark(
    code: str, form: Text, *, members: Iterable[str] = (), blocks_pass: bool = False, **arguments: Argument
) -> Remark:
    """Make a remark by filling the places of `form`, and keep what filled them."""
    kept = tuple(
        (name, each if isinstance(each, Text | Amount) else Text.verbatim(str(each)))
        for name, each in arguments.items()
    )
    return Remark(code, form.format(**arguments), kept, tuple(members), blocks_pass)
