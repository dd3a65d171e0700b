"""Offers the recent projects and a new one, and then hands the editor's address over to the chosen project."""

from collections.abc import Callable
from html import escape
from pathlib import Path

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from calcdoc.engine.errors import InputError
from calcdoc.web import recent
from calcdoc.web.guard import Guard

_STATIC = Path(__file__).with_name("static")
_LONGEST = 4096  # bytes of a path
_NO_PATH = "Give the full path of a folder or a project file. / Укажите полный путь к папке или файлу проекта."


class StartPage:
    """The editor's server until a project is chosen. `editor_of` makes the editor of a path, or raises InputError."""

    def __init__(self, port: int, editor_of: Callable[[Path], ASGIApp]) -> None:
        self._editor_of = editor_of
        routes = [Route("/", _page), Route("/start.js", _script), Route("/api/open", self._open, methods=["POST"])]
        self._app: ASGIApp = Guard(Starlette(routes=routes), port)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await self._app(scope, receive, send)

    async def _open(self, request: Request) -> Response:
        size = request.headers.get("content-length", "")
        typed = await request.body() if size.isdecimal() and int(size) <= _LONGEST else b""
        path = Path(typed.decode("utf-8", "replace").strip().strip('"'))  # Explorer's "Copy as path" adds quotes
        if b"\0" in typed or not path.is_absolute():
            return JSONResponse({"error": _NO_PATH}, 422)
        try:
            self._app = self._editor_of(path)
        except InputError as error:
            return JSONResponse({"error": str(error)}, 422)
        return JSONResponse({})


def _page(_: Request) -> Response:
    items = "".join(
        f'<li><button type="button" value="{escape(str(file))}">{escape(str(file))}</button></li>'
        for file in recent.projects()
    )
    page = (_STATIC / "start.html").read_text(encoding="utf-8")
    before, _mark, after = page.replace("{new}", escape(str(recent.new_folder()))).partition("{recent}")
    return HTMLResponse(before + (items or "<li>—</li>") + after)


def _script(_: Request) -> Response:
    return Response((_STATIC / "start.js").read_bytes(), media_type="text/javascript")
