"""The pattern dialog's questions in Chromium, against the real daemon and the real arkctl."""

import unittest

from browser import Browser
from page_rig import PageRig
from rig import until

DRAWING = """<svg width='300mm' height='120mm' viewBox='0 0 300 120'>
<path d='M10 10H140L130 90H20Z'/><text x='40' y='50'>vamp</text>
<text x='40' y='70'>cut 2 &lt;b>mirrored</text>
<path id='tongue' d='M170.7 10H260V70H170V10'/></svg>"""
MARKS = """return [...document.querySelectorAll("#pattern-picture .question circle")].map(
    (mark) => [mark.cx.baseVal.value / 100, mark.cy.baseVal.value / 100])"""


class Questions(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(Browser())

    def begin(self, drawing, language="en"):
        self.rig = self.enterContext(PageRig())
        self.rig.serve()
        self.browser.open(self.rig.port(), f"?lang={language}")
        self.addCleanup(self.browser.driver.get, "about:blank")
        file = self.rig.folder / "derby.svg"
        file.write_text(drawing)
        self.browser.click("order")
        self.browser.driver.find_element("id", "pattern-file").send_keys(str(file))

    def answer(self, flag):
        self.browser.tap(f'button[value="{flag}"]')

    def test_accept_waits_until_each_question_is_answered(self):
        browser = self.browser
        self.begin(DRAWING)
        browser.wait_for_text("pattern-outcome", "questions (2)")
        self.assertIn("gap of 0.7 mm", browser.text("pattern-notes"))
        self.assertIn("<b>mirrored", browser.text("pattern-notes"))
        self.assertEqual(browser.run(MARKS), [[170.35, -110], [40, -50]])
        self.answer("close-gaps=0.8")
        browser.wait_for_text("pattern-outcome", "questions (1)")
        self.assertFalse(browser.enabled("accept-pattern"))
        self.answer("accept=copies")
        browser.wait_for_text("pattern-parts", "tongue")
        self.assertEqual(browser.run(MARKS), [])

        self.answer("close-gaps=0.8")  # takes it back
        browser.wait_for_text("pattern-outcome", "questions (1)")
        self.assertFalse(browser.enabled("accept-pattern"))
        self.answer("accept=left-out")
        browser.wait_for_text("pattern-parts", "vamp")
        browser.click("accept-pattern")
        until(lambda: self.rig.status()["order"], "the order")
        self.assertEqual(self.rig.status()["order"]["ordered"], 1)

    def test_the_scale_is_asked_for_in_russian(self):
        self.begin("<svg viewBox='0 0 500 500'><rect width='360' height='144'/></svg>", "ru")
        self.browser.wait_for_text("pattern-notes", "масштаб пикселей")
        self.assertFalse(self.browser.enabled("accept-pattern"))
        self.answer("units=pt")
        self.browser.wait_for_text("pattern-parts", "127 × 51")
        self.assertTrue(self.browser.enabled("accept-pattern"))


if __name__ == "__main__":
    unittest.main()
