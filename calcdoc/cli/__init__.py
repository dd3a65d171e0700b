"""The command line."""

from calcdoc.cli.commands import main

__all__ = ["main"]
