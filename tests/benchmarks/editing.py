"""Edits the example floor in headless Chromium, timing each edit from its input event to the frame that shows it."""

import shutil
import sys
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).parents[1]))

from serving import serving

FLOOR = Path(__file__).parents[2] / "projects" / "residential-floor"
PAUSES = (0, 150, 300, 450, 600)  # ms before an edit, so that edits also meet the list and the draft in progress
REPORTS = 6  # joints whose full calculation is timed

# A task that is queued from an animation frame runs once that frame is painted.
WATCH = """([part, type]) => {
    window.redrawn = new Promise((resolve) => addEventListener(type, ({ timeStamp }) => {
        const pane = document.querySelector(part);
        const painted = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        new MutationObserver((_, observer) => {
            if (pane.ariaBusy === "true") return;
            observer.disconnect();
            const frame = pane.querySelector("iframe");
            if (frame) frame.addEventListener("load", painted);
            else painted();
        }).observe(pane, { attributeFilter: ["aria-busy"] });
    }, { once: true, capture: true }));
}"""
SHOWN = """() => document.querySelector("#drawing:not(.old) .contour") && document.querySelector("#utilization")"""


class Edit(NamedTuple):
    joint: str
    what: str
    seconds: float


def chromium():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def settle(page):
    page.locator('[aria-busy="true"]').first.wait_for(state="detached")


def timed(page, part, event, action):
    page.evaluate(WATCH, [part, event])
    action()
    seconds = page.evaluate("window.redrawn") / 1000
    if not page.evaluate(SHOWN):
        sys.exit(f"an edit gave no result: {page.inner_text('aside')}")
    return seconds


def edits_of(page, number):
    """Each is one input event. The slab is the thickest so far, which makes the floor's plan be searched again."""
    size = "support.cx" if page.locator('[name="support.cx"]').count() else "support.thickness"
    size = size if page.locator(f'[name="{size}"]').count() else "support.diameter"
    drawn, unit = page.get_attribute(f'[name="{size}"]', "placeholder").split()
    yield "size", size, f"{float(drawn.replace(',', '.')) - 20:g} {unit}"
    yield "thickness", "slab.h", f"{221 + number} mm"
    yield "depth", "slab.h0", "180 mm"
    page.click('[name="add:loads"]')
    page.fill('[name="loads.1.name"]', "added")
    yield "load", "loads.1.F", "300 kN"


def measure(folder, scaled):
    """The edits of each joint in turn, and how long the full calculation took to follow an undo or a redo."""
    from playwright.sync_api import sync_playwright

    edits, reports, pauses = [], [], cycle(PAUSES)
    with serving(shutil.copytree(FLOOR, folder / "floor")) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=["--no-sandbox"])
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(server.address)
        page.wait_for_selector("#members .pass")
        settle(page)
        joints = [each.get_attribute("data-id") for each in page.query_selector_all("#members button")]
        for number, joint in enumerate(joints[: scaled(len(joints))]):
            page.click(f'#members [data-id="{joint}"]')
            page.wait_for_selector("#utilization")
            for what, name, text in edits_of(page, number):
                page.focus(f'[name="{name}"]')
                page.wait_for_timeout(next(pauses))
                seconds = timed(page, "aside", "input", lambda text=text: page.keyboard.insert_text(text))
                edits.append(Edit(joint, what, seconds))
            if number % (len(joints) // REPORTS) == 1:
                page.fill('[name="slab.h0"]', "182 mm")
                page.click('[data-tab="working"]')
                page.wait_for_selector("#working iframe")
                settle(page)
                reports.append(timed(page, "#working", "click", lambda: page.click("#undo")))
                page.click('[data-tab="form"]')
    return edits, reports
