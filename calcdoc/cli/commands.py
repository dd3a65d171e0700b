"""The group of commands. Each lives in the module of its name, which is imported only when it is called."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from calcdoc.cli import exits, russian_help
from calcdoc.version import VERSION

_NAMES = (
    "new",
    "inspect",
    "check",
    "build",
    "freeze",
    "explain",
    "verify",
    "diff",
    "validate",
    "methods",
    "schema",
    "serve",
)


class _Commands(click.Group):
    def list_commands(self, context: click.Context) -> list[str]:
        return list(_NAMES)

    def get_command(self, context: click.Context, name: str) -> click.Command | None:
        return getattr(import_module(f"{__package__}.{name}"), name) if name in _NAMES else None

    def parse_args(self, context: click.Context, args: list[str]) -> list[str]:
        with _own_statuses(context):  # --help is printed here
            if russian_help.is_wanted(args):
                from calcdoc.cli import terminal

                terminal.say(russian_help.page(self, context, args))
                context.exit(0 if args else exits.REFUSED)
            if args and args[0].startswith("--lang") and {"-h", "--help"} & set(args):
                args = ["--help"]  # the program itself has no such option
            return super().parse_args(context, args)

    def invoke(self, context: click.Context) -> Any:
        with _own_statuses(context):
            return super().invoke(context)


@contextmanager
def _own_statuses(context: click.Context) -> Iterator[None]:
    """Keep from click the errors that it would end with status 1, which says that a member does not pass."""
    from calcdoc.cli import terminal
    from calcdoc.engine.errors import InputError

    try:
        yield
    except InputError as error:
        terminal.say(str(error), err=True)
        context.exit(exits.REFUSED)
    except KeyboardInterrupt:
        terminal.say(exits.INTERRUPTION, err=True)
        context.exit(exits.INTERRUPTED)
    except BrokenPipeError as error:
        raise exits.PipeClosed from error
    except EOFError as error:
        raise RuntimeError("unexpected end of data") from error


@click.group(cls=_Commands, epilog=russian_help.HINT, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="calcdoc")
def commands() -> None:
    """Punching and beam shear calculations that a reviewer can follow line by line.

    PROJECT is a TOML file, or a folder that holds project.toml.
    Exit status: 0 done, 1 a member does not pass, 2 the input or the call is wrong, or a file cannot be written.
    """


def _with_home(argument: str) -> str:
    """Expand a leading ~ on Windows, whose shells leave that to the program."""
    return str(Path.home()) + argument[1:] if os.name == "nt" and argument[:2] in ("~", "~/", "~\\") else argument


def start() -> None:
    """Set up the process, and run the command that its arguments name."""
    # Both shorten the start: the arrays are too small for threads, and little of what is made is garbage.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The editor collects often, so that no run is felt between two keystrokes.
    gc.set_threshold(20_000 if sys.argv[1:2] == ["serve"] else 200_000, 50, 100)
    if sys.argv[1:2] == ["check"]:  # all that it makes is needed to the end
        gc.disable()
    atexit.register(gc.freeze)  # or Python would search all that is loaded for garbage, only to exit
    from calcdoc.cli import terminal

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console's code page may lack Cyrillic or Greek
            stream.reconfigure(errors=terminal.SPELL_OUT)
    # On Windows click would read "Block [1]" as a pattern that matches "Block 1", and put variables in for %NAME%.
    commands([_with_home(each) for each in sys.argv[1:]], prog_name="calcdoc", windows_expand_args=False)
