"""A running `calcdoc serve`, and a client that asks it as its page does."""

import http.client
import json
import subprocess
import sys
from contextlib import closing, contextmanager
from urllib.parse import urlsplit


class Server:
    def __init__(self, process):
        self.process = process
        self.address = process.stdout.readline().strip()
        assert self.address, process.stderr.read()
        self.port = urlsplit(self.address).port

    def ask(self, method, path, body=None, **headers):
        """The status, the content and the headers. A header that is None is not sent."""
        headers = {"X-Calcdoc": "1"} | {name.replace("_", "-"): value for name, value in headers.items()}
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            content = json.dumps(body).encode() if isinstance(body, dict) else body
            connection.request(method, path, content, {name: value for name, value in headers.items() if value})
            response = connection.getresponse()
            return response.status, response.read(), response.headers

    def get(self, route):
        return self._json(*self.ask("GET", f"/api/{route}"))

    def post(self, route, **body):
        return self._json(*self.ask("POST", f"/api/{route}", body))

    @staticmethod
    def _json(status, content, _):
        assert status == 200, content
        return json.loads(content)


@contextmanager
def serving(*arguments, cwd=None):
    command = [sys.executable, "-m", "calcdoc", "serve", "--no-browser", "--port", "0", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=cwd, encoding="utf-8", errors="replace", **pipes) as process:
        try:
            yield Server(process)
        finally:
            process.kill()
