"""The stock, picking and projector views in Chromium, in both languages."""

import unittest

from browser import Browser
from page_rig import PageRig
from rig import until
from stock_job import laid_again, paired_order, ragged_hide

MARKUP = "<img src=x onerror=alert(1)>"


class English(unittest.TestCase):
    language = "en"
    words = {"lot": "lot", "right": "right", "which": "Which", "uncalibrated": "alibrat"}

    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(Browser())

    def begin(self, hides=(), pairs=4):
        self.rig = rig = self.enterContext(PageRig({"nesting": {"method": "best", "time": 0.15}}))
        rig.start_table("--baud", 0, "--speed", 5000, record=False)
        rig.serve(paired_order(pairs))
        for hide in hides:
            rig.do("stock_add", hide=hide, again=True)
        self.browser.open(rig.port(), f"?lang={self.language}")
        self.addCleanup(self.leave)
        return rig, self.browser

    def leave(self):
        self.browser.driver.get("about:blank")
        self.assertEqual([e for e in self.browser.errors() if "WebSocket" not in e], [])

    def photograph(self, name):
        self.browser.photograph(f"{name}-{self.language}")

    def check_fit(self):
        """Nothing is pushed off the smallest screen, and the names have room."""
        hidden = self.browser.run("""
            const all = [document.documentElement, ...document.querySelectorAll(
                "#figures, #names dd")];
            return all.filter((e) => e.scrollWidth > e.clientWidth).map((e) => e.id || e.tagName);
        """)
        self.assertEqual(hidden, [])

    def cards(self):
        return self.browser.run("return [...document.querySelectorAll('#stock-hides b')]"
                                ".map((title) => title.textContent)")

    def press_card(self, index):
        self.browser.driver.find_elements("css selector", "#stock-hides button")[index].click()

    def lay(self, hide):
        self.rig.push(hide)
        self.browser.settle(self.rig.wait("ready")["job"]["revision"])

    def test_the_hides_to_fetch_are_shown_and_a_missing_one_is_replaced(self):
        rig, browser = self.begin([ragged_hide(i, lot=MARKUP, price=90) for i in range(4)], 8)
        browser.click("stock")
        browser.click("plan-stock")
        until(lambda: len(self.cards()) == 2, "the plan")
        first, second = rig.status()["stock_plan"]["hides"]
        self.assertEqual(self.cards(), [f"1. {first}", f"2. {second}"])
        browser.wait_for_text("stock-hides", f"{self.words['lot']} {MARKUP}")
        browser.wait_for_text("stock-summary", "180")
        self.assertEqual(browser.run(
            "const canvas = document.querySelector('#stock-hides canvas');"
            "return canvas.getContext('2d').getImageData(85, 70, 1, 1).data[3]"), 255)
        self.photograph("stock")
        self.press_card(0)
        until(lambda: len(cards := self.cards()) == 2 and first not in "".join(cards), "a new plan")

    def test_the_operator_says_which_of_two_hides_it_is(self):
        rig, browser = self.begin([ragged_hide(1), ragged_hide(1, id="twin")])
        self.lay(laid_again(ragged_hide(1), 40))
        self.assertFalse(browser.enabled("start"))
        self.photograph("doubt")
        if not browser.enabled("not-from-stock"):
            browser.click("identify")
        browser.wait_for_text("stock-title", self.words["which"])
        until(lambda: len(self.cards()) == 2, "the candidates")
        self.photograph("identify")
        self.press_card(self.cards().index("twin"))
        until(lambda: rig.status()["job"]["stock_hide"] == "twin", "the answer")

    def test_groups_have_colours_and_are_picked_one_at_a_time(self):
        rig, browser = self.begin()
        self.lay(ragged_hide(1))
        self.photograph("layout")
        self.check_fit()
        rig.do("start")
        rig.wait("idle")
        browser.click("tool-pick")
        browser.click("by-side")
        browser.wait_for_text("pick-count", "16")
        for _ in range(2):
            before = browser.text("pick-group")
            browser.click("later")
            until(lambda: browser.text("pick-group") != before, "the next group")
        self.assertIn(self.words["right"], browser.text("pick-group").lower())
        browser.wait_for_text("pick-count", "8")
        self.photograph("pick")
        self.check_fit()

        browser.run("window.print = () => document.title = 'printed'")
        browser.click("by-part")
        browser.wait_for_text("pick-count", "16")
        browser.click("print")
        self.assertEqual(browser.driver.title, "printed")
        browser.devtools("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(browser.devtools, "Emulation.setEmulatedMedia", media="")
        self.assertEqual(len(browser.text("print-groups").splitlines()), 8)
        self.assertIn(self.words["right"], browser.text("print-groups"))
        self.photograph("print")

    def lit(self, pixel):
        """Whether the projector's canvas is painted at that pixel of the screen."""
        return self.browser.run(
            "await new Promise(requestAnimationFrame);"
            "const back = new DOMMatrix(page.canvas.style.transform).inverse();"
            "const {x, y, w} = back.transformPoint({x: values[0], y: values[1]});"
            "return page.painter.context.getImageData(x / w, y / w, 1, 1).data[3] > 0", *pixel)

    def test_the_projector_lights_a_group_where_it_lies(self):
        rig, browser = self.begin()
        self.lay(ragged_hide(1))
        browser.open(rig.port(), f"projector.html?lang={self.language}")
        browser.wait_for_text("caption", self.words["uncalibrated"])
        self.assertFalse(browser.enabled("projection"))
        until(lambda: browser.run("return page.table.choices"), "the table's size")
        browser.click("calibrate")

        def projected(x, y):
            """A projector that hangs askew."""
            depth = 1 + 0.0002 * y
            return 150 + (0.7 * x + 0.05 * y) / depth, 880 - (0.95 * y + 0.02 * x) / depth
        for mark, place in enumerate([(200, 200), (1000, 200), (1000, 1000), (200, 1000)]):
            for axis, value in zip("xy", place):
                field = browser.driver.find_element("id", f"mark-{mark}-{axis}")
                field.clear()
                field.send_keys(str(value))
            start = browser.run("return page.calibration.draft.screen[values[0]]", mark)
            end = dict(zip("xy", projected(*place)))
            for kind, pixel in (("Pressed", start), ("Moved", end), ("Released", end)):
                browser.mouse(kind, pixel)
        self.photograph("calibration")
        browser.click("keep-calibration")
        browser.driver.refresh()
        browser.wait_for_text("caption", "hide-1")
        self.photograph("projector")

        rig.do("start")
        rig.wait("idle")
        with rig.channel() as operator:
            self.assertTrue(operator.ask("pick", by="side", group=1)["ok"])
        browser.wait_for_text("caption", "× 8")
        self.assertIn(self.words["right"], browser.text("caption").lower())
        pieces = rig.do("pieces")["pieces"]
        self.assertEqual([self.lit(projected(piece["x"], piece["y"])) for piece in pieces],
                         [piece["mirrored"] for piece in pieces])
        self.photograph("projector-group")
        browser.press("PageUp")
        until(lambda: self.words["right"] not in browser.text("caption").lower(), "the step back")


class Russian(English):
    language = "ru"
    words = {"lot": "партия", "right": "прав", "which": "Какая", "uncalibrated": "алибр"}


if __name__ == "__main__":
    unittest.main()
