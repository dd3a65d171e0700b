import asyncio
import json
from functools import partial

import pytest

from calcdoc.web import recent, server
from calcdoc.web.start_page import StartPage

OWN = {"host": "127.0.0.1:1", "x-calcdoc": "1"}


@pytest.fixture
def start(tmp_path, monkeypatch):
    monkeypatch.setattr(recent, "_store", lambda: tmp_path / "state" / "recent.json")
    return lambda: StartPage(1, partial(server._editor, port=1))


def ask(app, path, body=None, headers=OWN):
    sent, content = [], (body or "").encode()
    listed = [
        (key.encode(), value.encode()) for key, value in (headers | {"content-length": str(len(content))}).items()
    ]
    scope = {"type": "http", "method": "POST" if body else "GET", "path": path, "headers": listed, "query_string": b""}

    async def receive():
        return {"type": "http.request", "body": content}

    async def send(message):
        sent.append(message)

    asyncio.run(app(scope, receive, send))
    return sent[0]["status"], b"".join(each.get("body", b"") for each in sent[1:]).decode()


def test_a_chosen_project_gets_the_editor_and_is_offered_next_time(start, tmp_path):
    (folder := tmp_path / "Плита & [1]").mkdir()
    (folder / "project.toml").write_text("format = 1\n[document]\ntitle = 'Chosen'\n", encoding="utf-8")
    assert ask(app := start(), "/api/project")[0] == 404
    assert ask(app, "/api/open", f'"{folder}"')[0] == 200
    assert "Chosen" in ask(app, "/api/project")[1]
    assert "Плита &amp; [1]" in ask(start(), "/")[1]


def test_a_relative_path_a_spoilt_file_and_another_site_are_refused(start, tmp_path):
    (spoilt := tmp_path / "project.toml").write_bytes(b"\xff\xfe\x00\xd8")
    app = start()
    assert "full path" in json.loads(ask(app, "/api/open", "slab")[1])["error"]
    assert ask(app, "/api/open", str(spoilt))[0] == 422
    assert ask(app, "/api/open", str(tmp_path / "new"), {"host": "127.0.0.1:1"})[0] == 403
    assert recent.projects() == []
