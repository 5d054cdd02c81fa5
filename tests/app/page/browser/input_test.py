"""No button changes under the finger, and no input is dropped or misread."""

import time
import unittest

from page_case import PageCase
from rig import rectangle, until
from stock_job import laid_again, paired_order, ragged_hide


def tiles(copies=2):
    return {"id": "tiles", "gap": 4, "parts": [
        {"id": "tile", "outline": rectangle(0, 0, 80, 50), "quantity": copies, "rotations": "any"}]}


SHEET = {"id": "sheet", "outline": rectangle(0, 0, 600, 400)}


class Taps(PageCase):
    def double_tap(self, selector, meanwhile):
        """The taps are a quarter of a second apart by their own clock, however slow the page."""
        pixel, first = self.browser.middle(selector), time.time()
        for moment in (first, first + 0.25):
            for kind, points in (("touchStart", [pixel]), ("touchEnd", [])):
                self.browser.devtools("Input.dispatchTouchEvent", type=kind, touchPoints=points,
                                      timestamp=moment)
            until(meanwhile, "the first tap's effect")
        self.browser.run("await page.table.link.ask('stock_list')")

    def missing(self):
        return [hide["id"] for hide in self.rig.do("stock_list")["hides"] if hide["missing"]]

    def test_a_double_tap_marks_one_hide_missing_and_that_can_be_undone(self):
        rig, browser = self.begin(paired_order(8))
        for seed in range(4):
            rig.do("stock_add", hide=ragged_hide(seed))
        first = rig.do("stock_plan")["hides"][0]
        browser.tap("#stock")
        self.double_tap("#stock-hides button",
                        lambda: (cards := self.texts("#stock-hides b")) and first not in cards[0])
        self.assertEqual(self.missing(), [first])
        browser.tap("#stock-missing button")
        until(lambda: not self.missing() and not self.texts("#stock-missing button"), "the undo")

    def test_a_double_tap_on_this_one_does_nothing_else(self):
        rig, browser = self.begin(paired_order(12))
        for hide in (ragged_hide(1), ragged_hide(1, id="twin"), ragged_hide(2), ragged_hide(3)):
            rig.do("stock_add", hide=hide, again=True)
        rig.do("stock_plan")
        self.lay(laid_again(ragged_hide(1), 40))
        browser.tap("#tool-defect")
        browser.tap("#identify")
        self.double_tap("#stock-hides button", lambda: not self.is_open("stock-dialog"))
        self.settle()
        self.assertEqual((self.missing(), browser.run("return page.table.shapes.drawn")), ([], []))

    def test_cancel_keeps_its_place_and_its_meaning_after_a_turn(self):
        rig, browser = self.begin(tiles(1), SHEET)
        browser.touch([self.inside(0), (200, 150), (300, 200)])
        until(lambda: self.inside(0)[0] > 250, "the move")
        self.settle()
        before = rig.placements()
        browser.tap("#turn15")
        during = browser.middle("#let-go")
        until(lambda: rig.placements() != before, "the turn")
        self.settle()
        self.assertEqual(browser.middle("#let-go"), during)
        browser.tap("#let-go")
        until(lambda: rig.placements() == before, "the turn to be taken back")

    def test_a_key_or_another_tool_straight_after_a_turn_loses_nothing(self):
        rig, browser = self.begin(tiles(1), SHEET)
        browser.drag(self.inside(0), (200, 150), (300, 200))
        until(lambda: self.inside(0)[0] > 250, "the move")
        self.settle()
        angle = rig.placements()[0]["angle"]
        browser.press("KeyQ", "KeyF")
        until(lambda: rig.placements()[0].get("pinned"), "the pin")
        browser.press("KeyQ", "Digit3")
        browser.wait_for_text("controls", "Mark a defect")
        self.assertEqual(rig.placements()[0]["angle"], angle + 2)

    def test_defects_can_be_marked_in_ones_own_zone_and_in_quick_turn(self):
        rig, browser = self.begin(tiles(1), SHEET)
        browser.tap("#tool-quality")
        browser.touch(rectangle(300, 100, 200, 200))
        until(lambda: browser.run("return page.table.shapes.drawn.length"), "the zone")
        browser.tap("#tool-defect")
        browser.wait_for_text("controls", "Mark a defect")
        browser.run("page.tool.tap({x: 350, y: 200}); page.tool.tap({x: 450, y: 200})")
        until(lambda: len(rig.do("layout", inputs=True)["hide"]["defects"]) == 2, "both defects")

    def test_abort_and_reject_are_offered_only_while_they_apply(self):
        rig, browser = self.begin(tiles(3), SHEET, speed=5)
        rig.do("start")

        def states():
            return [piece["state"] for piece in rig.do("pieces")["pieces"]]
        until(lambda: {"started", "cut"} <= set(states()), "the second part")
        rig.do("pause")
        for state, offered in (("started", False), ("cut", True)):
            browser.touch([self.inside(states().index(state))])
            until(lambda: self.texts(f"#reject + .key .{state}"), "the selection")
            self.assertEqual(browser.enabled("reject"), offered)
        browser.tap("#abort")
        until(lambda: self.is_open("confirm-dialog"), "the question")
        rig.do("resume")
        rig.wait("idle")
        until(lambda: not self.is_open("confirm-dialog"), "the question to go")


class Fields(PageCase):
    def test_a_number_is_understood_or_refused(self):
        rig, browser = self.begin(paired_order(4))
        browser.click("order")
        for typed, said in (("2-", '"2-" is not a number'), ("-20", "0 or more"),
                            ("", "give a number"), ("1,200", "write 1200 or 1.200")):
            browser.fill("amend-gap", typed)
            browser.click("save-order")
            browser.wait_for_text("order-outcome", said)
            self.assertIn("Gap, mm:", browser.text("order-outcome"))
        self.assertEqual(rig.status()["order"]["gap"], 3)
        browser.fill("amend-gap", "2,5")
        browser.click("language")
        browser.wait_for_text("amend-pairs", "пар")
        browser.click("save-order")
        until(lambda: rig.status()["order"]["gap"] == 2.5, "the gap")

    def test_a_double_tap_adds_the_pairs_once(self):
        rig, browser = self.begin(paired_order(4))
        browser.click("order")
        browser.middle("[name=more-pair-41]")
        browser.driver.find_element("name", "more-pair-41").send_keys("3")
        browser.run("const save = document.getElementById('save-order');"
                    "save.click(); save.click()")
        browser.wait_for_text("order-outcome", "is changed")
        self.assertEqual([kit["ordered"] for kit in rig.status()["order"]["kits"]], [5, 2])

    def test_a_warning_stands_outside_the_green_box(self):
        rig, browser = self.begin(tiles())
        rig.do("add_order", order=paired_order(2))
        order = {**tiles(3), "id": "odd"}
        browser.click("order")
        browser.driver.find_element("id", "order-file").send_keys(
            str(rig.folder / rig.write("odd.json", order)))
        browser.wait_for_text("order-outcome", "is loaded")
        self.assertEqual(self.texts("#order-outcome .good"), ["odd.json is loaded."])
        self.assertEqual(len(self.texts("#order-outcome .warn")), 1)

    def test_the_order_dialog_follows_a_cut(self):
        rig, browser = self.begin(tiles(8), SHEET, speed=10)
        browser.click("order")
        browser.middle("#queue input")
        browser.run("window.pressed = document.querySelector('#queue input')")
        cut = self.pause_after(2)
        until(lambda: self.texts("#order-parts td") == ["tile", "8", str(cut), str(8 - cut)],
              "the count")
        browser.wait_for_text("queue", f"{cut} of 8 parts")
        self.assertTrue(browser.run("return window.pressed.isConnected"))


class Projector(PageCase):
    def test_its_calibration_outlasts_a_resize_and_it_follows_the_language(self):
        rig, browser = self.begin(tiles(), SHEET)
        operator = browser.driver.current_window_handle
        browser.driver.switch_to.new_window("window")
        projector = browser.driver.current_window_handle
        self.addCleanup(browser.driver.switch_to.window, operator)
        self.addCleanup(browser.driver.close)

        def resize(width, height):
            browser.devtools("Emulation.setDeviceMetricsOverride", width=width, height=height,
                             deviceScaleFactor=1, mobile=False)
        resize(1000, 700)
        browser.open(rig.port(), "projector.html?lang=en")
        until(lambda: browser.run("return page.table.choices"), "the table's size")
        browser.click("calibrate")
        for kind, x in (("Pressed", 120), ("Moved", 130), ("Released", 130)):
            browser.mouse(kind, {"x": x, "y": 620})
        self.assertEqual(browser.middle("#mark-0"), {"x": 110, "y": 630})
        browser.fill("mark-0-x", "10,5")
        resize(2000, 1400)
        until(lambda: browser.middle("#mark-0") == {"x": 220, "y": 1260}, "the cross to follow")
        browser.click("keep-calibration")
        browser.wait_for_text("caption", "sheet")
        self.assertEqual(browser.run("return page.calibration.fit.table[0].x"), 10.5)

        browser.driver.switch_to.window(operator)
        browser.click("language")
        browser.driver.switch_to.window(projector)
        browser.wait_for_text("calibrate", "алибр")


if __name__ == "__main__":
    unittest.main()
