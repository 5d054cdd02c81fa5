"""From the factory's own files to planned orders, on the page alone."""

import unittest
from pathlib import Path

from page_case import PageCase
from rig import until

LOAFER = Path(__file__).resolve().parents[4] / "config/samples/loafer"


class FactoryOrder(PageCase):
    def setUp(self):
        self.begin()

    def element(self, selector):
        until(lambda: self.browser.driver.find_elements("css selector", selector), selector)
        return self.browser.driver.find_element("css selector", selector)

    def choose_files(self, name, *files):
        self.element(f"#{name}").send_keys("\n".join(map(str, files)))

    def open_pattern(self, material, part):
        if not self.element("#order-dialog").is_displayed():
            self.browser.click("order")
        self.choose_files("pattern-file", LOAFER / "loafer.dxf")
        self.browser.wait_for_text("pattern-notes", "several materials")
        self.assertFalse(self.browser.enabled("accept-pattern"))
        self.element(f'#pattern-material [value="{material}"]').click()
        self.browser.wait_for_text("pattern-parts", part)

    def accept(self, name, outcome):
        until(lambda: self.browser.enabled(name), "the order")
        self.browser.click(name)
        self.browser.wait_for_text("order-outcome", outcome)

    def test_a_delivery_and_two_materials_are_planned(self):
        browser = self.browser
        browser.click("stock")
        browser.click("open-delivery")
        self.choose_files("delivery-files", *LOAFER.glob("hides/*.json"),
                          LOAFER / "packing-list.csv")
        browser.wait_for_text("delivery-hides", "Pig lining, beige, 2077, II, 0.7–0.9")
        self.assertRegex(browser.text("delivery-lots"), r"2041.*-1\.\d")
        browser.click("close-delivery")

        for material, part, article, button in (("CALF", "APRON", "Box calf", "accept-pattern"),
                                                ("LINING", "HEEL", "Pig lining", "queue-pattern")):
            self.open_pattern(material, part)
            self.choose_files("table-file", LOAFER / "size-run.xlsx")
            browser.wait_for_text("pattern-parts", "4 + 4")
            self.element("#pattern-article").send_keys(article)
            self.accept(button, "loafer.dxf")
        until(lambda: len(self.rig.status()["queue"]) == 2, "both orders")
        self.assertEqual([one["lots"] for one in self.rig.do("stock_plan")["orders"]],
                         [["2041"], ["2077"]])

    def test_corrections_outlast_a_refusal_a_language_and_the_week(self):
        browser = self.browser
        self.open_pattern("CALF", "STRAP")
        self.element('[name="ordered-STRAP"]').click()
        self.element("#pattern-rules summary").click()
        self.element('[name="quality-VAMP"]').send_keys("4")
        self.element("#pattern-gap").send_keys("2,5")
        self.element('#pattern-sizes [name="41"]').send_keys("3")
        browser.wait_for_text("pattern-parts", "3 + 3")
        browser.run("document.getElementById('language').click()")
        browser.wait_for_text("pattern-rules", "Качество: 4")
        browser.run("document.getElementById('language').click()")

        browser.run("document.getElementById('material').add(new Option('', 'gone', true, true))")
        until(lambda: browser.enabled("accept-pattern"), "the order")
        browser.click("accept-pattern")
        browser.wait_for_text("pattern-outcome", "gone")
        self.assertIn("3 + 3", browser.text("pattern-parts"))
        browser.run("document.getElementById('material').value = ''")
        self.accept("accept-pattern", "is loaded")
        self.assertEqual(self.rig.status()["order"]["ordered"], 24)

        browser.open(self.rig.port())
        self.open_pattern("CALF", "APRON")
        self.assertIn("Quality: 4", browser.text("pattern-rules"))
        self.assertNotIn("STRAP", browser.text("pattern-parts"))
        self.assertEqual(self.element("#pattern-gap").get_attribute("value"), "2,5")
        self.assertEqual(self.element('#pattern-sizes [name="41"]').get_attribute("value"), "")
        browser.click("forget-pattern")
        browser.wait_for_text("pattern-parts", "STRAP")


if __name__ == "__main__":
    unittest.main()
