"""The routes. They are private to the editor's page, and may change in any version."""

import asyncio
import logging
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from pathlib import Path
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from calcdoc.engine.errors import InputError
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.files import MAX_MEGABYTES
from calcdoc.report.files import is_disk_full, unwritten
from calcdoc.web.editor import Attachment, Editor
from calcdoc.web.faults import fault_line
from calcdoc.web.guard import Guard
from calcdoc.web.wire import Denied, Json, malformed, parse_body

Answer = Json | str | Attachment
Action = Callable[[Json, Language], Answer]

STATIC = Path(__file__).with_name("static")
# Not from `mimetypes`, which on Windows reads a registry that may call a script plain text.
_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
}
_LISTED = 20  # faults in one refusal
_TOO_LARGE = Text("it is larger than {n} MB; split it", "размер больше {n} МБ; разделите данные").format(
    n=MAX_MEGABYTES
)
_TEMPORARY = Text("a temporary file ", "временный файл ")
_FAILED = Text(
    "calcdoc failed on these data ({why}); undo the last change, and please report it",
    "сбой calcdoc на этих данных ({why}); отмените последнее изменение и сообщите об ошибке",
)


async def _content(request: Request) -> bytes:
    limit, content = MAX_MEGABYTES * 2**20, bytearray()
    if int(request.headers.get("content-length", 0)) > limit:
        raise Denied(413, _TOO_LARGE)
    try:
        async for chunk in request.stream():
            content += chunk
            if len(content) > limit:
                raise Denied(413, _TOO_LARGE)
    except ClientDisconnect:
        raise malformed("body") from None
    return bytes(content)


async def _in_thread(work: Callable[[], Answer]) -> Answer:
    """Run blocking work in a daemon thread, so that Ctrl+C does not wait for a long report."""
    future: Future[Answer] = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(work())
            except Exception as error:
                future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(future)


def _language(asked: object) -> Language:
    return "ru" if asked == "ru" else "en"


async def _answer(action: Action, request: Request) -> Response:
    body: Json = dict(request.query_params)
    try:
        if request.method == "POST":
            content = await _content(request)
            body |= {"content": content} if request.url.path == "/api/upload" else parse_body(content)
        answer = await _in_thread(partial(action, body, _language(body.get("lang"))))
        if isinstance(answer, Attachment):
            named = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(answer.name, safe='')}"}
            return Response(answer.content, headers=named, media_type="application/octet-stream")
        return Response(answer, media_type="text/html") if isinstance(answer, str) else JSONResponse(answer)
    except (Denied, Unreadable) as error:
        status, words = getattr(error, "status", 422), error.text.plain(_language(body.get("lang")))
    except InputError as error:
        status, words = 422, "\n".join(fault_line(each, _language(body.get("lang"))) for each in error.faults[:_LISTED])
    except Exception as error:  # a fault of ours, or of a plugin: the user's unsaved work must outlive it
        if isinstance(error, OSError) and is_disk_full(error):
            return JSONResponse({"error": (_TEMPORARY + unwritten(error)).plain(_language(body.get("lang")))}, 422)
        why = f"{type(error).__name__}: {error}"[:300]
        logging.getLogger("calcdoc").error("%s: %s", request.url.path, why)
        status, words = 500, _FAILED.format(why=why).plain(_language(body.get("lang")))
    return JSONResponse({"error": words}, status)


async def _static(request: Request) -> Response:
    """Serve one of the page's files. The name is looked up among them, and never joined to a path."""
    files = {path.relative_to(STATIC).as_posix(): path for path in STATIC.rglob("*") if path.suffix in _TYPES}
    if (path := files.get(request.path_params.get("name", "index.html"))) is None:
        raise HTTPException(404)
    return Response(path.read_bytes(), media_type=_TYPES[path.suffix])


async def _no_icon(_: Request) -> Response:
    return Response(status_code=204)


async def _refused(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return JSONResponse({"error": error.detail}, error.status_code)


def make_app(file: Path, port: int) -> ASGIApp:
    editor = Editor(file)
    actions: dict[str, list[Action]] = {
        "GET": [editor.project, editor.stamp, editor.form, editor.versions],
        "POST": [
            *(
                editor.members,
                editor.member,
                editor.several,
                editor.floors,
                editor.overlaps,
                editor.working,
                editor.download,
            ),
            *(editor.draft, editor.save, editor.version, editor.loads, editor.upload, editor.example),
            *(editor.freeze, editor.progress, editor.cancel),
        ],
    }
    routes = [
        Route(f"/api/{action.__name__}", partial(_answer, action), methods=[method])
        for method, listed in actions.items()
        for action in listed
    ]
    routes += [Route("/", _static), Route("/static/{name:path}", _static), Route("/favicon.ico", _no_icon)]
    return Guard(Starlette(routes=routes, exception_handlers={HTTPException: _refused}), port)
