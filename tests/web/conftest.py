import shutil
from pathlib import Path

import pytest
from browsing import Editor
from playwright.sync_api import sync_playwright
from serving import serving


@pytest.fixture(scope="module")
def browser(program):
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--no-sandbox"])


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    plugin = tmp_path_factory.mktemp("plugin") / "bending.py"
    page = (Path(__file__).parents[2] / "docs" / "own-method.md").read_text(encoding="utf-8")
    plugin.write_text(page.partition("```python\n")[2].partition("```")[0], encoding="utf-8")
    with serving(folder, "--plugin", plugin) as server:
        yield server.address.rstrip("/"), folder


@pytest.fixture
def opened(browser, served):
    """Every page must also log no error, but those of requests that its test has fail, and ask no other host."""
    address, folder = served
    context = browser.new_context(viewport={"width": 1366, "height": 768}, locale="en-GB")
    page = context.new_page()
    faults, allowed = [], []
    context.on("console", lambda message: faults.append(message.text))
    context.on("weberror", lambda it: faults.append(str(it.error)))
    context.on("request", lambda it: it.url.startswith((address, "data:", "blob:")) or faults.append(it.url))

    def open_editor(project=None, failing=()):
        allowed.extend(failing)
        shutil.rmtree(folder)
        folder.mkdir()
        if project:
            (folder / "project.toml").write_text(project, encoding="utf-8")
        for draft in page.request.get(f"{address}/api/versions").json().get("drafts", []):
            cleared = {"data": None, "tab": draft["tab"]}
            assert page.request.post(f"{address}/api/draft", data=cleared, headers={"X-Calcdoc": "1"}).ok
        page.goto(address)
        return Editor(page, folder / "project.toml")

    yield open_editor
    context.close()
    assert [fault for fault in faults if not any(words in fault for words in allowed)] == []
