"""Ends a run that was cut short with a status of its own. Python and click would give 1, which means "a member fails".

Until this module has loaded, Ctrl+C is not handled, so it imports nothing slow.
"""

import errno
import io
import os
import signal
import sys

TYPE_CHECKING = False  # to import it from typing would be slow
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TextIO

REFUSED, CRASHED, INTERRUPTED, PIPE_CLOSED = 2, 3, 130, 141

INTERRUPTION = "Interrupted. / Прервано."
_CRASH = "calcdoc failed, and there is no result; please report it. / Сбой calcdoc, результата нет; сообщите о нём."
_UNWRITTEN = (
    "The result was not written ({why}); check that the disk has room and can be reached. / "
    "Результат не записан ({why}); проверьте, доступен ли диск и есть ли на нём место."
)
_NO_MEMORY = "Out of memory; split the project. / Не хватает памяти; разделите проект."


class PipeClosed(Exception):
    """Carries a closed pipe past click, which would turn it into status 1."""


def guarded(run: "Callable[[], None]") -> None:
    """Call `run`, and exit with its status if it finished and its output was delivered."""
    is_interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal is_interrupted
        is_interrupted = True
        # In a destructor or an extension's import, Python prints the exception, and goes on or raises another.
        sys.excepthook = lambda *_: None
        sys.unraisablehook = lambda _: None
        raise KeyboardInterrupt

    status: str | int | None = 0
    try:
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, interrupt)
        _prepare_streams()
        try:
            run()
        except SystemExit as end:
            status = end.code
        sys.stdout.flush()
        is_stopped_editor = sys.argv[1:2] == ["serve"] and not status  # Ctrl+C is its usual end
        if is_interrupted and status != INTERRUPTED and not is_stopped_editor:
            raise KeyboardInterrupt
    except (Exception, KeyboardInterrupt) as error:
        status, words = _outcome(KeyboardInterrupt() if is_interrupted else error)
        _deliver(sys.stderr, words and f"{words}\n")
    for stream in (sys.stdout, sys.stderr):
        _deliver(stream, "")
    sys.exit(status)


def _prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # it was closed before the start
            setattr(sys, name, io.StringIO())
        elif type(getattr(stream, "buffer", None)) is io.FileIO:
            # Unbuffered, as under PYTHONUNBUFFERED, it drops without an error what a full disk does not take.
            setattr(sys, name, os.fdopen(stream.fileno(), "w", 1, stream.encoding, stream.errors, closefd=False))


def _outcome(error: BaseException) -> tuple[int, str]:
    """Return the exit status and the message for what stopped the run."""
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED, INTERRUPTION
    if _is_closed_pipe(error):
        return PIPE_CLOSED, ""
    if isinstance(error, OSError):
        why = ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
        return REFUSED, _UNWRITTEN.format(why=why)
    if isinstance(error, MemoryError):
        return CRASHED, _NO_MEMORY
    from traceback import format_exception

    return CRASHED, "".join(format_exception(error)) + _CRASH


def _is_closed_pipe(error: BaseException) -> bool:
    if isinstance(error, OSError) and error.errno == errno.EINVAL:  # as Windows reports it
        return os.name == "nt" and not error.filename
    return isinstance(error, PipeClosed | BrokenPipeError)


def _deliver(stream: "TextIO", words: str) -> None:
    try:
        stream.write(words)
        stream.flush()
    except OSError:  # Python would flush it again at exit, complain, and change the status
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
