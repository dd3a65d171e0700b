"""The command line."""

from calcdoc.cli.exits import guarded

__all__ = ["main"]


def main() -> None:
    """Run the command line. Its modules load under the guard, since Ctrl+C may come while they do."""

    def run() -> None:
        from calcdoc.cli.commands import start

        start()

    guarded(run)
