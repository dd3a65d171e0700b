"""A second process that draws the figures of a long report while the first one sets its formulas.

It is only an aid: whatever it does not send is drawn here, to the same bytes.
"""

import os
import pickle
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from typing import IO

from calcdoc.engine.figures import Figure
from calcdoc.report.drawing.picture import Picture, draw
from calcdoc.report.style import Style

Order = tuple[Figure, Style]

WORTH_IT = 150  # figures; fewer are drawn before a process has started
_FIRST = 12  # that are drawn here while it starts
# It imports from this process's own path, and so never from the folder of a project.
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"

_allowed: ContextVar[bool] = ContextVar("allowed", default=False)


@contextmanager
def second_process() -> Iterator[None]:
    """For the command line. In a program that embeds Python, `sys.executable` may be that program itself."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    token = _allowed.set(cores > 1 and not getattr(sys, "frozen", False))
    try:
        yield
    finally:
        _allowed.reset(token)


class Pictures:
    """Of the figures that were ordered, which come in that order."""

    def __init__(self, orders: Sequence[Order] = (), arriving: IO[bytes] | None = None) -> None:
        self._places = {(id(figure), style): place for place, (figure, style) in enumerate(orders)}
        self._arriving, self._arrived = arriving, list[Picture]()

    def of(self, figure: Figure, style: Style) -> Picture:
        place = self._places.get((id(figure), style))
        while place is not None and place >= len(self._arrived) and self._arriving:
            try:
                self._arrived.append(pickle.load(self._arriving))
            except (EOFError, OSError, pickle.UnpicklingError):
                self._arriving = None
        return self._arrived[place] if place is not None and place < len(self._arrived) else draw(figure, style)


@contextmanager
def drawn_ahead(figures: Iterable[Order]) -> Iterator[Pictures]:
    with ExitStack() as stack:
        pictures = Pictures()
        if _allowed.get() and len(orders := list(figures)) >= WORTH_IT:
            with suppress(OSError):
                pictures = Pictures(orders[_FIRST:], _start(orders[_FIRST:], stack))
        yield pictures


def _start(orders: Sequence[Order], stack: ExitStack) -> IO[bytes] | None:
    from subprocess import DEVNULL, PIPE, Popen
    from tempfile import TemporaryFile

    with TemporaryFile() as file:  # a pipe would keep this process waiting until the other had started
        pickle.dump(orders, file)
        file.seek(0)
        command = [sys.executable, "-P", "-c", _START, *sys.path]
        process = stack.enter_context(Popen(command, stdin=file, stdout=PIPE, stderr=DEVNULL))
    stack.callback(process.kill)
    return process.stdout


def serve() -> None:
    """The second process. A thread does the sending, so that a full pipe does not stop the drawing."""
    import gc
    from concurrent.futures import ThreadPoolExecutor

    def send(content: bytes) -> None:
        try:
            sys.stdout.buffer.write(content)
            sys.stdout.buffer.flush()
        except OSError:  # the first process has gone
            os._exit(0)

    gc.disable()
    sys.setswitchinterval(0.0005)
    with ThreadPoolExecutor(1) as sender:
        for figure, style in pickle.load(sys.stdin.buffer):
            sender.submit(send, pickle.dumps(draw(figure, style)))
