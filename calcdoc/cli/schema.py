"""`calcdoc schema`: the JSON Schema of the project file or of the trace."""

import json
from pathlib import Path

import click

from calcdoc.audit.schemas import project_schema, trace_schema
from calcdoc.cli import terminal
from calcdoc.cli.common import plugin_option
from calcdoc.engine.text import LANGUAGES
from calcdoc.engine.units import Language

_SCHEMAS = {"project": project_schema, "trace": trace_schema}


@click.command()
@click.argument("which", type=click.Choice(list(_SCHEMAS)))
@click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), help="Write it to this file.")
@click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True, help="Language of the titles.")
@plugin_option
def schema(which: str, output: Path | None, lang: Language) -> None:
    """Print the JSON Schema of the project file or of the trace."""
    # Escaped on the console, where a code page might spoil it.
    text = json.dumps(_SCHEMAS[which](lang), indent=2, ensure_ascii=output is None)
    if output is None:
        terminal.say(text)
    else:
        from calcdoc.report.files import write_atomically

        write_atomically(output, f"{text}\n".encode(), lang)
