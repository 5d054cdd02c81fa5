"""A test that works the page in a browser, against the real daemon and the simulated table."""

import unittest

from browser import Browser
from page_rig import PageRig
from rig import Json, until


class PageCase(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = cls.enterClassContext(Browser())

    def begin(self, order: Json | None = None, hide: Json | None = None, speed: float = 5000,
              language: str = "en", **settings: Json) -> tuple[PageRig, Browser]:
        self.rig = self.enterContext(PageRig({"nesting": {"time": 0.1}, **settings}))
        self.rig.start_table("--baud", 0, "--speed", speed)
        self.rig.serve(order, hide)
        self.browser.open(self.rig.port(), f"?lang={language}")
        self.addCleanup(self.leave)
        until(lambda: self.browser.run("return page.table.status"), "the page")
        if hide:
            self.settle()
        return self.rig, self.browser

    def leave(self) -> None:
        self.browser.driver.get("about:blank")
        self.assertEqual([e for e in self.browser.errors() if "WebSocket" not in e], [])

    def settle(self) -> None:
        self.browser.settle(self.rig.wait("ready")["job"]["revision"])

    def lay(self, hide: Json) -> None:
        answer = self.rig.push(hide)
        self.assertTrue(answer["ok"], answer)
        self.settle()

    def cut(self) -> None:
        self.rig.do("start")
        self.browser.settle(self.rig.wait("idle")["job"]["revision"])

    def pause_after(self, parts: int) -> int:
        """Returns how many are cut by then."""
        self.rig.do("start")
        until(lambda: self.rig.status()["job"]["cut"] >= parts, "the first parts")
        self.rig.do("pause")
        return int(self.rig.wait("paused")["job"]["cut"])

    def inside(self, piece: int) -> tuple[float, float]:
        place = self.rig.do("pieces")["pieces"][piece]
        return place["x"], place["y"]

    def is_open(self, dialog: str) -> bool:
        return bool(self.browser.run("return document.getElementById(values[0]).open", dialog))

    def texts(self, selector: str) -> list[str]:
        return list(self.browser.run("return [...document.querySelectorAll(values[0])]"
                                     ".map((one) => one.textContent)", selector))
