"""Matched pairs and the queue of orders, as the operator meets them on the page."""

import unittest

from browser import Browser
from page_rig import PageRig
from rig import rectangle, until

MARKUP = "<b>boot"
SHEET = {"id": "sheet", "outline": rectangle(0, 0, 900, 600), "lot": "A"}


def shoes(name="derby", pairs=2, **more):
    """A pair's two vamps and its tongue come from one hide."""
    return {"id": name, "gap": 4, "margin": 4, **more,
            "kits": [{"id": "pair-42", "same_hide": True, "parts": [
                {"part": "vamp", "quantity": 1, "mirrored_quantity": 1}, {"part": "tongue"}]}],
            "parts": [{"id": "vamp", "outline": [[0, 0], [120, 0], [100, 80], [10, 70]],
                       "quantity": pairs, "mirrored_quantity": pairs, "mate_within": 200},
                      {"id": "tongue", "outline": rectangle(0, 0, 60, 50), "quantity": pairs}]}


class Matching(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(Browser())

    def begin(self, *orders, hide=None, tail="?lang=en"):
        self.rig = self.enterContext(PageRig())
        self.rig.start_table("--baud", 0, "--speed", 5000)
        self.rig.serve()
        for order in orders:
            self.rig.do("add_order", order=order)
        self.browser.open(self.rig.port(), tail)
        self.addCleanup(self.leave)
        if hide:
            self.assertTrue(self.rig.push(hide)["ok"])
            self.settle()
        return self.rig, self.browser

    def leave(self):
        self.browser.driver.get("about:blank")
        self.assertEqual([e for e in self.browser.errors() if "WebSocket" not in e], [])

    def settle(self):
        self.browser.settle(self.rig.wait("ready")["job"]["revision"])

    def change(self, act, *arguments):
        before = self.rig.status()["job"]["revision"]
        act(*arguments)
        until(lambda: self.rig.status()["job"]["revision"] != before, "a change of the layout")
        self.settle()

    def pole(self, **wanted):
        """Of the first placement with these members."""
        piece = next(i for i, placement in enumerate(self.rig.placements())
                     if wanted.items() <= placement.items())
        return self.browser.run("const {x, y} = page.table.spots[values[0]]; return [x, y];", piece)

    def element(self, selector):
        until(lambda: any(found.is_displayed() for found in
                          self.browser.driver.find_elements("css selector", selector)), selector)
        return self.browser.driver.find_element("css selector", selector)

    def type(self, selector, text):
        self.element(selector).clear()
        self.element(selector).send_keys(text)

    def give(self, picker, order):
        self.browser.driver.find_element("id", picker).send_keys(
            str(self.rig.folder / self.rig.write("order.json", order)))

    def queue(self):
        return {order["id"]: order for order in self.rig.status()["queue"]}

    def pairs(self):
        return sorted(placement["pair"] for placement in self.rig.placements())

    def test_hand_edits_keep_each_set_whole(self):
        rig, browser = self.begin(shoes(pairs=3), hide=SHEET)
        vamp = self.pole(part="vamp", pair=1)
        browser.drag(vamp)
        for name, text in (("order", "derby"), ("kit", "pair-42"), ("pair", "1"),
                           ("mate", "of 200 mm"), ("set", "the 2 ringed")):
            browser.wait_for_text(f"its-{name}", text)
        browser.drag(vamp, (700, 500))
        browser.wait_for_text("toast", "farther than 200 mm from its mate")
        self.settle()

        self.change(browser.click, "remove")
        browser.wait_for_text("toast", "whole matched set is taken off: 3")
        self.assertEqual(self.pairs(), [1, 1, 1, 2, 2, 2])
        browser.click("tool-add")
        browser.click("add-0m")
        self.change(browser.click, "keep")
        browser.wait_for_text("toast", "rest of its matched set is added")
        self.assertEqual(self.pairs(), [1, 1, 1, 2, 2, 2, 3, 3, 3])

        self.change(browser.click, "pin")
        pinned = [(p["x"], p["y"]) for p in rig.placements() if p.get("pinned")]
        self.assertEqual(len(pinned), 3)
        browser.click("tool-defect")
        self.change(browser.drag, self.pole(part="tongue", pair=1))
        browser.wait_for_text("toast", "Parts taken off: 3, since a matched set")
        self.change(browser.click, "undo")
        self.assertEqual(len(rig.placements()), 9)
        browser.click("nest")
        self.change(browser.click, "nest-now")
        self.assertEqual([(p["x"], p["y"]) for p in rig.placements() if p.get("pinned")], pinned)
        self.assertEqual(self.pairs(), [1, 1, 1, 2, 2, 2, 3, 3, 3])

    def test_two_orders_on_a_hide_are_picked_pair_by_pair(self):
        _, browser = self.begin(shoes(), shoes(MARKUP, 1), hide=SHEET)
        browser.wait_for_text("controls", f"{MARKUP}: vamp")
        browser.wait_for_text("order-name", "derby and 1 more")
        browser.click("tool-pick")
        browser.click("by-pair")
        until(lambda: browser.run("return page.tool.picking.groups.length") == 3, "three pairs")
        for name in ("derby: pair-42 #1", "derby: pair-42 #2", f"{MARKUP}: pair-42 #1"):
            browser.click("later")
            browser.wait_for_text("pick-group", name)
            browser.wait_for_text("pick-count", "3")

    def test_the_queue_is_kept_on_the_page(self):
        _, browser = self.begin(shoes())
        browser.click("order")
        self.element("#due").send_keys("0301")
        self.give("add-file", shoes(MARKUP))
        browser.wait_for_text("order-outcome", "Finish the date")
        browser.run("document.getElementById('due').value = '2027-03-01'")
        self.give("add-file", shoes(MARKUP))
        browser.wait_for_text("queue", "due 2027-03-01")
        self.assertEqual(list(self.queue()), [MARKUP, "derby"])
        self.give("add-file", shoes())
        browser.wait_for_text("order-outcome", "already")

        browser.choose("derby")
        browser.wait_for_text("order-title", "derby")
        self.type("#amend-gap", "6")
        self.type("[name=more-pair-42]", "10")
        browser.click("save-order")
        browser.wait_for_text("order-outcome", "4 mm before, 6 mm now")
        browser.wait_for_text("order-parts", "12")
        browser.click("save-order")
        browser.wait_for_text("order-outcome", "Nothing has changed")
        self.assertEqual(self.queue()["derby"]["kits"][0]["ordered"], 12)
        self.give("amend-file", shoes(MARKUP, 5))
        browser.wait_for_text("order-outcome", "the file is of order")
        self.give("amend-file", shoes(pairs=7))
        browser.wait_for_text("queue", "0 of 7 pairs")

        browser.click("remove-order")
        browser.click("agree")
        browser.wait_for_text("order-outcome", "derby has left the queue")
        self.assertEqual(list(self.queue()), [MARKUP])

    def test_a_set_whose_hide_has_gone_is_the_operators_choice(self):
        small = {"id": "small", "outline": rectangle(0, 0, 360, 110), "lot": "A"}
        rig, browser = self.begin(shoes(), hide=small, tail="?lang=ru")
        browser.click("start")
        until(lambda: rig.status()["job"]["cut"] == 3, "the cut")
        rig.wait("idle")
        browser.wait_for_text("parts", "3 / 3")
        browser.drag(self.pole(part="vamp"))
        browser.click("reject")
        browser.click("agree")
        browser.wait_for_text("recuts", "small")
        browser.click("close-recuts")
        browser.click("remnant")
        browser.click("agree")
        browser.click("recut")
        self.element("[name=recut-part]").click()
        browser.click("agree")
        browser.wait_for_text("recut-outcome", "из той же партии")
        self.assertEqual([recut["source"] for recut in rig.status()["recuts"]], ["lot"])
        until(lambda: not browser.driver.find_elements("name", "recut-part"), "the new list")
        self.element("[name=recut-set]").click()
        browser.click("agree")
        browser.wait_for_text("recut-summary", "Неполных парных наборов нет")
        self.assertEqual(rig.status()["order"]["remaining"], 6)

    def test_pairs_whose_lot_has_run_out_are_begun_afresh(self):
        order = shoes(pairs=1)
        order["kits"][0]["same_hide"] = ["vamp"]
        rig, browser = self.begin(
            order, hide={"id": "small", "outline": rectangle(0, 0, 280, 110), "lot": "A"})
        browser.click("start")
        until(lambda: rig.status()["job"]["cut"] == 2, "the vamps")
        rig.wait("idle")
        self.assertTrue(rig.push({**SHEET, "lot": "B"})["ok"])
        self.settle()
        browser.wait_for_text("message", "would mix them")
        browser.click("afresh")
        self.change(browser.click, "agree")
        self.assertEqual(self.pairs(), [1, 1, 1])
        until(lambda: browser.enabled("start"), "the question to be settled")

    def test_a_pattern_gets_both_rules_and_joins_the_queue(self):
        rig, browser = self.begin(shoes())
        (rig.folder / "mule.svg").write_text(
            "<svg width='300mm' height='100mm' viewBox='0 0 300 100'><rect id='vamp' width='120' "
            "height='80'/><rect id='tab' x='150' width='60' height='30'/></svg>")
        browser.click("order")
        browser.driver.find_element("id", "pattern-file").send_keys(str(rig.folder / "mule.svg"))
        self.type("#pattern-count", "3")
        browser.wait_for_text("pattern-parts", "3 + 3")
        self.assertTrue(self.element("[name=same-hide-tab]").is_selected())
        self.element("[name=same-hide-tab]").click()
        self.type("[name=mate-within-vamp]", "250")
        browser.click("queue-pattern")
        browser.wait_for_text("order-outcome", "mule.svg is in the queue")
        self.assertTrue(rig.push(SHEET)["ok"])
        self.settle()
        rules = browser.run("return page.table.shapes.parts.filter(({order}) => order === 'mule')"
                            ".map((part) => [part.id, part.sets[0] !== null, part.mate_within])")
        self.assertEqual(sorted(rules), [["tab", False, None], ["vamp", True, 250]])


if __name__ == "__main__":
    unittest.main()
