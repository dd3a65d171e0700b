"""`calcdoc new`: a project from a packaged example."""

from contextlib import ExitStack
from pathlib import Path

import click

from calcdoc.cli import terminal
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.reading.examples import examples
from calcdoc.reading.project import FILE_NAME

DEFAULT = "interior-column"


def _in_both(text: Text) -> Text:
    """Give a text in both languages at once, since there is no project yet to tell the user's."""
    return Text.verbatim(f"{text.plain('en')} / {text.plain('ru')}")


def copy(name: str, folder: Path) -> Path:
    """Copy a packaged example into the folder, and return the new project file."""
    contents = {folder / each.name: each.read_bytes() for each in examples()[name].iterdir() if each.is_file()}
    exists = Text("already exists; choose another folder", "уже существует; выберите другую папку")
    if taken := [Fault(_in_both(exists), str(target)) for target in contents if target.exists()]:
        raise InputError(taken)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as undo:  # half an example would be in the way of the next try
            for target, content in contents.items():
                with target.open("xb") as file:
                    undo.callback(target.unlink)
                    file.write(content)
            undo.pop_all()
    except OSError as error:
        text = Text(
            "cannot be made ({why}); choose another folder", "не удалось создать ({why}); выберите другую папку"
        )
        raise InputError([Fault(_in_both(text.format(why=error.strerror or str(error))), str(folder))]) from None
    return folder / FILE_NAME


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--example", default=DEFAULT, show_default=True, type=click.Choice(list(examples())))
def new(folder: Path, example: str) -> None:
    """Start a project from a packaged example. Nothing is overwritten."""
    made = copy(example, folder)
    text = Text("Made {file}. Next: {command}", "Создан файл {file}. Далее: {command}")
    text = text.format(file=str(made), command=f'calcdoc build "{folder}" -o report.html')
    terminal.say("\n".join(map(text.plain, LANGUAGES)), err=True)
