"""The group of commands. Each lives in the module of its name, which is imported only when it is called."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from calcdoc.garbage import RARELY
from calcdoc.version import VERSION

_NAMES = ("new", "check", "build", "explain", "verify", "diff", "validate", "methods", "schema", "serve")


class _Commands(click.Group):
    def list_commands(self, context: click.Context) -> list[str]:
        return list(_NAMES)

    def get_command(self, context: click.Context, name: str) -> click.Command | None:
        return getattr(import_module(f"{__package__}.{name}"), name) if name in _NAMES else None

    def invoke(self, context: click.Context) -> Any:
        from calcdoc.cli import terminal
        from calcdoc.engine.errors import InputError

        try:
            return super().invoke(context)
        except InputError as error:
            terminal.say(str(error), err=True)
            context.exit(2)
        except KeyboardInterrupt:  # click would exit with 1, which says that a member does not pass
            terminal.say("Interrupted. / Прервано.", err=True)
            context.exit(130)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="calcdoc")
def commands() -> None:
    """Punching and beam shear calculations that a reviewer can follow line by line.

    PROJECT is a TOML file, or a folder that holds project.toml.
    Exit status: 0 done, 1 a member does not pass, 2 the input or the call is wrong.
    """


def main() -> None:
    # Both shorten the start: the arrays are too small for threads, and little of what is made is garbage.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(RARELY, 50, 100)
    if sys.argv[1:2] in (["check"], ["build"]):  # all that these make is needed to the end
        gc.disable()
    atexit.register(gc.freeze)  # or Python would search all that is loaded for garbage, only to exit
    from calcdoc.cli import terminal

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console's code page may lack Cyrillic or Greek
            stream.reconfigure(errors=terminal.SPELL_OUT)
    commands(prog_name="calcdoc")
