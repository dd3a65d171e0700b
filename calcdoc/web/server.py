"""Starts the editor on loopback."""

import errno
import os
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from os.path import isdir, lexists
from pathlib import Path

import uvicorn
from starlette.types import ASGIApp

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.project import FILE_NAME
from calcdoc.reading.syntax import stated_language
from calcdoc.web import recent
from calcdoc.web.routes import make_app
from calcdoc.web.saving import content_of, data_of
from calcdoc.web.start_page import StartPage

HOST = "127.0.0.1"
USUAL_PORT = 8765


def project_file(path: Path) -> Path:
    """Return the project file that a path names. Raises InputError if the editor could only spoil it."""
    is_folder = isdir(path) or (not lexists(path) and path.suffix.lower() != ".toml")  # noqa: PTH112 - never raises
    file, content = path / FILE_NAME if is_folder else path, None
    try:
        data_of(content := content_of(file))
    except Unreadable as error:
        language = stated_language((content or b"").decode("ascii", "ignore").replace("\0", ""))
        raise InputError([Fault(error.text, str(file))], language) from None
    return file.absolute()


def listen(port: int | None) -> socket.socket:
    if port is None:
        with suppress(InputError):
            return listen(USUAL_PORT)
    listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)  # named, or replies are delayed
    try:
        # On Windows, SO_REUSEADDR would let two programs share the port.
        listener.setsockopt(socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1)
        listener.bind((HOST, port or 0))
        listener.listen()
    except OSError as error:
        listener.close()
        why = Text("is already in use", "уже занят")
        if error.errno != errno.EADDRINUSE:
            why = Text("cannot be used ({why})", "недоступен ({why})").format(why=os.strerror(error.errno or 0))
        text = Text(
            "port {port} {why}; choose another with --port, or write --port 0 for any free one",
            "порт {port} {why}; задайте другой в --port или напишите --port 0, чтобы взять любой свободный",
        ).format(port=port or 0, why=why)
        raise InputError([Fault(Text(f"{text.en} / {text.ru}", text.ru))]) from None
    return listener


def _editor(path: Path, port: int) -> ASGIApp:
    """Make the editor of a project that a person opens, and remember that project."""
    recent.remember(file := project_file(path))
    return make_app(file, port)


def serve(path: Path | None, port: int | None, announce: Callable[[str], None], open_browser: bool) -> None:
    """Run the editor's server until Ctrl+C. With no path and no project here, a browser is offered the recent ones."""
    file = project_file(path or Path())
    with listen(port) as listener, suppress(KeyboardInterrupt):
        port = listener.getsockname()[1]
        app: ASGIApp
        if open_browser and path is None and not lexists(file):
            app = StartPage(port, partial(_editor, port=port))
        else:
            app = _editor(file, port) if open_browser else make_app(file, port)
        config = uvicorn.Config(
            app,
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            log_config=None,
            log_level="critical",
            timeout_graceful_shutdown=1,
        )
        announce(address := f"http://{HOST}:{port}/")
        if open_browser:  # a browser may not return until it is closed
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        uvicorn.Server(config).run([listener])
