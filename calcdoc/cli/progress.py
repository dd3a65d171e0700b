"""Shows on standard error how far long work is."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import click

from calcdoc.cli import terminal
from calcdoc.engine import progress

DELAY = 2.0  # s of silence, in which most work is done
_REDRAW, _PLAIN_PERIOD = 0.2, 10.0  # s between lines: on a terminal, and in a file or a pipe


class _Display:
    """A progress line, drawn from its own thread since an engine sets a whole PDF in one call."""

    def __init__(self) -> None:
        self.finished = threading.Event()
        self._lock = threading.Lock()
        self._state = ("", 0, 0)
        self._width = 0  # of the line that stands on the terminal
        self._in_place = sys.stderr.isatty()

    def advance(self, stage: str, done: int, total: int) -> None:
        self._state = (stage, done, total)

    def notice(self, words: str) -> None:
        with self._lock:
            self.erase()
            terminal.say(words, err=True)

    def erase(self) -> None:
        if self._width:
            click.echo(f"\r{' ' * self._width}\r", file=sys.stderr, nl=False)
            self._width = 0

    def run(self) -> None:
        start, pause = time.monotonic(), DELAY
        while not self.finished.wait(pause):
            stage, done, total = self._state
            if stage:
                minutes, seconds = divmod(int(time.monotonic() - start), 60)
                self._draw(f"{stage}{f': {done}/{total}' if total else ''} [{minutes}:{seconds:02}]")
            pause = _REDRAW if self._in_place or not stage else _PLAIN_PERIOD

    def _draw(self, line: str) -> None:
        with self._lock:
            if self._in_place:
                click.echo(f"\r{line.ljust(self._width)}", file=sys.stderr, nl=False)
                self._width = len(line)
            else:
                terminal.say(line, err=True)


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show a progress line while the block runs. Print nothing inside it: the line is erased only at its end."""
    display = _Display()
    thread = threading.Thread(target=display.run, daemon=True)
    thread.start()
    try:
        with progress.heard_by(display):
            yield
    finally:
        display.finished.set()
        thread.join()
        display.erase()
