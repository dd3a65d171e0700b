"""`calcdoc inspect`: what a table or a drawing holds, and the TOML to start from."""

from collections.abc import Iterable
from pathlib import Path

import click

from calcdoc.cli import terminal
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.units import Language
from calcdoc.model.spelling import Unreadable

_DRAWINGS = (".dxf", ".dwg")

Description = tuple[Iterable[Text], str]  # the lines that tell what the file holds, and the TOML


def _table(file: Path, language: Language) -> Description:
    from calcdoc.reading.analysis.contents import describe_table

    return describe_table(file, language)


def _drawing(file: Path, language: Language) -> Description:
    from calcdoc.reading.floor.inspection import inspect_drawing  # ezdxf and shapely are slow to load

    return inspect_drawing(file, language)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True)
def inspect(file: Path, lang: Language) -> None:
    """Say what a table or a drawing holds, and print the TOML to start from."""
    try:
        told, toml = (_drawing if file.suffix.lower() in _DRAWINGS else _table)(file, lang)
        # As comments, so that the whole output can be pasted into a project.
        lines = [f"# {terminal.printable(text.plain(lang))}".rstrip() for text in told]
    except Unreadable as error:
        raise InputError([Fault(error.text, str(file))], lang) from None
    terminal.say("\n".join([*lines, "", toml]).rstrip())
