"""Keeps other sites out: any page in the user's browser can send requests to a port on loopback."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from calcdoc.engine.text import Text
from calcdoc.report.writers.html import script_source

_FOREIGN = Text(
    "the editor answers only its own page; open the address that it printed",
    "редактор отвечает только своей странице; откройте адрес, который он вывел",
)


class Guard:
    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._hosts = {name + ("" if port == 80 else f":{port}") for name in ("127.0.0.1", "localhost")}
        # The report in a frame's srcdoc inherits this policy: hence the inline styles, data: and the hash.
        policy = (
            f"default-src 'none'; script-src 'self' {script_source()}; style-src 'self' 'unsafe-inline'; "
            "font-src 'self' data:; img-src 'self' data:; connect-src 'self'; base-uri about:; form-action 'none'; "
            "frame-ancestors 'none'"
        )
        self._headers = {
            "Content-Security-Policy": policy,
            "X-Frame-Options": "DENY",
            "X-Content-Type-Options": "nosniff",
            "Referrer-Policy": "same-origin",
            "Cross-Origin-Resource-Policy": "same-origin",
            "Cross-Origin-Opener-Policy": "same-origin",
            "Cache-Control": "no-store",
        }

    def _is_own(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host, is_reading = headers.get("host", "").lower(), scope["method"] in ("GET", "HEAD")
        # A link to the page may be followed from anywhere: that shows the other site nothing.
        is_opening = is_reading and scope["path"] == "/" and headers.get("sec-fetch-dest") == "document"
        return (
            host in self._hosts
            and headers.get("origin", f"http://{host}") == f"http://{host}"
            and (is_opening or headers.get("sec-fetch-site", "none") in ("none", "same-origin"))
            and (is_reading or headers.get("x-calcdoc") == "1")
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(self._headers)
            await send(message)

        if self._is_own(scope):
            await self._app(scope, receive, with_headers)
        else:
            await JSONResponse({"error": f"{_FOREIGN.en} / {_FOREIGN.ru}"}, 403)(scope, receive, with_headers)
