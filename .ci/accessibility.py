"""Runs axe on HTML files in Chromium, and exits 1 on a breach of WCAG 2 AA. Usage: accessibility.py AXE_JS FILE..."""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

axe, *files = map(Path, sys.argv[1:])
breaches = []
with sync_playwright() as playwright:
    page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page(bypass_csp=True)
    for file in files:
        page.goto(file.resolve().as_uri())
        page.add_script_tag(path=axe)
        for found in page.evaluate("axe.run({ runOnly: ['wcag2a', 'wcag2aa'] })")["violations"]:
            breaches.append(f"{file.name}: {found['help']}: {found['nodes'][0]['html'][:200]}")
sys.exit("\n".join(breaches) or 0)
