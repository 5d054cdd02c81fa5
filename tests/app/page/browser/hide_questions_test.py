"""What the page asks before it cuts a doubtful hide, or moves a machine that it does not know."""

import unittest

from browser import Browser
from page_rig import PageRig
from rig import until
from stock_job import paired_order, ragged_hide


class Questions(unittest.TestCase):
    def open(self, *table, **served):
        rig = self.enterContext(PageRig())
        rig.homes = not table
        rig.start_table("--speed", 5000, "--baud", 0, *table)
        rig.serve(**served)
        browser = self.enterContext(Browser())
        browser.open(rig.port())
        return rig, browser

    def test_a_hide_of_another_colour_is_cut_only_on_purpose(self):
        rig, browser = self.open(order=paired_order(2, colour="black"),
                                 hide=ragged_hide(1, colour="red"))
        browser.wait_for_text("message", 'colour is "red"')
        self.assertFalse(browser.enabled("start"))
        browser.click("anyway")
        browser.wait_for_text("consequence", 'colour is "red"')
        self.assertEqual(rig.status()["state"], "ready")
        browser.click("agree")
        until(lambda: rig.status()["job"]["cut"] == 8, "the cut")
        rig.wait("idle")
        rig.push({"outline": "none"})
        browser.wait_for_text("message", "The last scan was refused")
        self.assertEqual(browser.errors(), [])

    def test_a_machine_without_switches_is_homed_by_the_operators_word(self):
        rig, browser = self.open("--homing", "off", order=paired_order(2))
        browser.click("home")
        browser.click("agree")
        browser.wait_for_text("question", "stand at its zero")
        self.assertTrue(rig.status()["controller"]["needs_home"])
        browser.click("agree")
        until(lambda: not rig.status()["controller"]["needs_home"], "the word to be taken")


if __name__ == "__main__":
    unittest.main()
