"""Defines `calcdoc serve`, which opens the editor."""

from pathlib import Path

import click

from calcdoc.cli import terminal
from calcdoc.cli.common import plugin_option


@click.command()
@click.argument("project", required=False, type=click.Path(path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), help="By default 8765, or a free one if that is taken.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@plugin_option
def serve(project: Path | None, port: int | None, no_browser: bool) -> None:
    """Open the editor in a browser. PROJECT need not exist yet; without it, recent projects are offered."""
    from calcdoc.web import server

    def announce(address: str) -> None:
        terminal.say(address)
        terminal.say(
            "The editor is at this address; Ctrl+C stops it. / Редактор открыт по этому адресу; Ctrl+C — выход.",
            err=True,
        )

    server.serve(project, port, announce, open_browser=not no_browser)
