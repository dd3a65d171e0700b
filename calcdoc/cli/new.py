"""`calcdoc new`: a project from a packaged example."""

from importlib.resources import files
from pathlib import Path

import click

from calcdoc.cli import terminal
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text

DEFAULT = "interior-column"
_PROJECT = "project.toml"


def names() -> list[str]:
    return sorted(each.name for each in files("calcdoc.projects").iterdir() if each.joinpath(_PROJECT).is_file())


def copy(name: str, folder: Path) -> Path:
    """Returns the new project file."""
    contents = {
        folder / each.name: each.read_bytes()
        for each in files("calcdoc.projects").joinpath(name).iterdir()
        if each.is_file()
    }
    exists = Text("already exists; choose another folder", "уже существует; выберите другую папку")
    if taken := [Fault(exists, str(target)) for target in contents if target.exists()]:
        raise InputError(taken)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for target, content in contents.items():
            with target.open("xb") as file:
                file.write(content)
    except OSError as error:
        text = Text(
            "cannot be made ({why}); choose another folder", "не удалось создать ({why}); выберите другую папку"
        )
        raise InputError([Fault(text.format(why=error.strerror or str(error)), str(folder))]) from None
    return folder / _PROJECT


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--example", default=DEFAULT, show_default=True, type=click.Choice(names()))
def new(folder: Path, example: str) -> None:
    """Start a project from a packaged example. Nothing is overwritten."""
    made = copy(example, folder)
    terminal.say(f'Made {made}. Next: calcdoc build "{folder}" -o report.html', err=True)
