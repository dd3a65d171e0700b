"""The editor's page in a browser, and a project to open in it."""

import tomllib

from playwright.sync_api import expect

# By hand, SP 63 (8.88): F_b,ult = 1.05 MPa × 4 (400 + 200) mm × 200 mm = 504 kN, so 252 kN uses half of it.
INTERIOR = """format = 1

[defaults.punching]
concrete = { class = "B25", gamma_b1 = 1 }  # from the brief

[[punching]]
id = "C-1"
support = { cx = "400 mm", cy = "400 mm" }
slab = { h = "240 mm", h0 = "200 mm" }
loads = [{ name = "main", F = "252 kN" }]
"""

expect.set_options(timeout=15_000)


class Editor:
    def __init__(self, page, file):
        self.page, self.file = page, file
        self.verdict, self.utilization = page.locator("#verdict strong"), page.locator("#utilization")

    def __getitem__(self, name):
        return self.page.locator(f'[name="{name}"]')

    def type(self, table="", **values):
        for key, text in values.items():
            self[f"{table}.{key.rstrip('_')}".lstrip(".")].fill(text)

    def settled(self):
        expect(self.page.locator('[aria-busy="true"]')).to_have_count(0)

    def saved(self):
        self.page.keyboard.press("Control+s")
        expect(self.page.locator("#saved")).to_have_text("saved")
        return tomllib.loads(self.file.read_text(encoding="utf-8"))

    def downloaded(self, name):
        with self.page.expect_download() as download:
            self[name].click()
        return download.value.path().read_text(encoding="utf-8")

    def drag(self, handle, right, up):
        """By so many millimetres on the structure."""
        self.settled()
        scale = self.page.evaluate("document.querySelector('#plan').getScreenCTM().a")
        box = self.page.locator(handle).bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right * scale, y - up * scale, steps=4)
        self.page.mouse.up()
