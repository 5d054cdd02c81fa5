"""The figures of a shift, which come from what was really cut, and the advice that goes by them."""

import unicodedata
import unittest

from queue_case import QueueCase, shoes, squares
from rig import rectangle, until


class Figures(QueueCase):
    def assertAsInHistory(self):
        status = self.rig.status()
        rows = {row["order"]: row for row in self.rig.do("history", by="order")["history"]}
        for order in status["queue"]:
            row = rows[order["id"]]
            self.assertAlmostEqual(order["yield"], row["yield"], 2)
            self.assertEqual([order[key] for key in ("hides", "cut", "rejected")],
                             [row[key] for key in ("hides", "cut", "rejected")])
            self.assertLessEqual(order["yield"], 100)
        self.assertAlmostEqual(status["job"]["yield"],
                               self.rig.do("history")["history"][0]["yield"], 2)
        return status

    def test_an_abort_counts_only_what_was_cut(self):
        rig = self.begin(squares("a", 38, 120), speed=40)
        self.assertEqual(self.lay(self.sheet())["parts"], 70)
        self.pause_after(2)
        rig.do("abort")
        status = self.assertAsInHistory()
        self.assertNear(status["job"]["yield"], status["job"]["cut"] * 38 * 38 / 1200)
        self.assertEqual(status["order"]["hides_needed"], 2)
        self.assertEqual(status["advice_code"]["code"], "advice_remnant")

    def test_the_remnant_of_a_hide_that_was_aborted_uncut_is_a_whole_hide(self):
        rig = self.begin(squares("a", 98, 20))
        self.cut(self.sheet())
        self.assertEqual(rig.status()["advice_code"]["code"], "advice_scan")
        self.lay(self.sheet())
        rig.do("abort")
        self.cut_remnant("second")
        order = self.assertAsInHistory()["order"]
        self.assertEqual((order["hides"], order["leather_dm2"]), (2, 24))
        self.assertNear(order["yield"], 20 * 98 * 98 / 2400)

    def test_orders_share_a_hide_by_what_they_take_of_it_and_of_its_remnant(self):
        rig = self.begin(squares("a", 98, 2), squares("b", 20, 1))
        self.cut(self.sheet())
        rig.do("amend_order", order=squares("b", 20, 100))
        self.cut_remnant("first")
        self.assertAsInHistory()
        self.restart()
        [b] = self.assertAsInHistory()["queue"]
        self.assertNear(b["leather_dm2"], 12 * 40_000 / (40_000 + 2 * 98 * 98))
        for row in rig.do("history", by="order")["history"]:
            self.assertNear(row["yield"], b["yield"])

    def test_a_finished_order_is_announced_and_a_reject_goes_to_the_remnant(self):
        rig = self.begin(shoes("derby", 1))
        self.cut(self.sheet(600, 400))
        self.assertEqual(rig.status()["announcement"],
                         'Order "derby" is finished. Hides: 1; leather: 24.0 dm²; yield: 13.5 %; '
                         "pairs: 1; rejects: 0. No other order is waiting.")
        self.reject(1, "tongue")
        status = rig.status()
        self.assertEqual((status["announcement"], status["advice_code"]["code"]),
                         ("", "advice_remnant"))
        self.cut_remnant("first")
        self.assertIn("rejects: 1", rig.arkctl("status").stdout)
        self.assertEqual(self.assertAsInHistory()["table"][0]["parts"], 5)

    def test_a_corrected_order_is_nested_on_the_hide_that_took_no_part(self):
        rig = self.begin(squares("a", 2540, 3))
        rig.push(self.sheet())
        until(lambda: "no part" in rig.status()["message"], "the search")
        rig.do("load_order", order=squares("a", 100, 3))
        status = rig.wait("ready")
        self.assertEqual((status["message"], status["job"]["parts"]), ("", 3))


class Plan(QueueCase):
    def stock(self, name, width, **label):
        hide = {"id": name, "outline": rectangle(100, 100, width, 200), **label}
        self.rig.do("stock_add", hide=hide)
        return hide

    def test_an_empty_plan_says_why(self):
        rig = self.begin(squares("a", 250, 3, colour="red"))
        self.assertEqual(rig.do("stock_plan")["reason"], "the stock is empty")
        self.stock("black", 300, colour="black")
        self.assertIn('needs colour "red"', rig.arkctl("stock", "plan").stdout)
        self.stock("red", 400, colour="red")
        self.assertEqual(rig.do("stock_plan")["reason_code"]["code"], "plan_nothing_fits")

    def test_names_match_whatever_their_case_spaces_and_composition(self):
        rig = self.begin(squares("a", 98, 7, colour="Чёрный  матовый", lot="Lot É"))
        colour = unicodedata.normalize("NFD", "чёрный матовый ")
        hide = self.stock("one", 200, colour=colour, lot=" lot é")
        self.stock("two", 210, colour="ЧЁРНЫЙ МАТОВЫЙ", lot="LOT E\u0301")
        self.stock("other", 400, colour="черный матовый", lot="Lot É")
        plan = rig.do("stock_plan")
        self.assertEqual((sorted(plan["hides"]), plan["unplaced"]), (["one", "two"], 0))
        self.assertEqual(len(plan["orders"][0]["lots"]), 1)
        self.assertEqual(len(rig.do("stock_list", colour="чёрный матовый")["hides"]), 2)
        self.assertEqual(self.lay(hide)["question"], "")

    def test_the_figures_are_of_the_hides_that_are_listed(self):
        rig = self.begin(squares("a", 98, 12), stock={"improve_time": 0})
        prices = {"one": {"price": 10}, "two": {"price": 20}, "three": {}}
        hides = {name: self.stock(name, 200 + 15 * i, **price)
                 for i, (name, price) in enumerate(prices.items())}
        rig.do("stock_plan")
        self.assertIn("at least 30.00; hides without a price: 1",
                      rig.arkctl("stock", "plan").stdout)
        for left in (3, 2, 1):
            status = rig.status()
            plan = status["stock_plan"]
            listed = plan["hides"]
            self.assertEqual([len(listed), plan["hides_to_go"], status["order"]["hides_needed"],
                              plan["costing"]["hides"]], [left] * 4)
            self.assertEqual(plan["known_cost"],
                             sum(hides[name].get("price", 0) for name in listed))
            self.assertEqual(plan["cost"] is None, "three" in listed)
            self.cut(hides[listed[0]])

    def test_a_plan_that_waits_for_the_hide_on_the_table_is_not_planning(self):
        rig = self.begin(squares("a", 98, 8))
        self.stock("one", 200)
        self.stock("two", 230)
        rig.do("stock_plan")
        self.lay(self.sheet())
        rig.do("stock_missing", id="one")
        plan = rig.status()["stock_plan"]
        self.assertEqual((plan["planning"], plan["waits"]), (False, True))


class CutAgain(QueueCase):
    def test_a_part_is_named_by_its_name_size_and_foot(self):
        both = {"quantity": 2, "mirrored_quantity": 2}
        rig = self.begin({"id": "mules", "gap": 2, "parts": [
            {"id": f"Союзка-{size}", "outline": rectangle(0, 0, size, 60), **both}
            for size in (41, 42)]})
        self.cut(self.sheet())
        rig.do("load_order", order=squares("next", 50, 1))
        named = {"part": "союзка", "reason": "stitching"}
        self.assertRefused("several sizes", "cut_again", **named)
        self.assertRefused("both feet", "cut_again", size=42, **named)
        self.assertRefused("no good part", "cut_again", size=43, foot="left", **named)
        self.assertRefused("only 2", "cut_again", size=42, foot="left", count=3, **named)
        self.assertRefused("flaw, knife, stitching", "cut_again", part="союзка", reason="luck")
        done = rig.arkctl("cut-again", "союзка", "--size", 42, "--foot", "right",
                          "--reason", "knife")
        self.assertEqual(done.returncode, 0, done.stderr)
        parts = rig.do("order", id="mules")["parts"]
        self.assertEqual([(part["size"], part["foot"]) for part in parts if part["remaining"]],
                         [("42", "right")])
        rig.do("reject", piece=next(piece["piece"] for piece in rig.do("pieces")["pieces"]
                                    if piece["state"] == "cut"), reason="flaw")
        self.assertEqual(self.stored("SELECT reason FROM rejects ORDER BY 1"), ["flaw", "knife"])

    def test_a_pattern_may_be_drawn_for_the_right_foot(self):
        rig = self.begin({"id": "mules", "gap": 2, "drawn_foot": "right", "parts": [
            {"id": "vamp", "outline": rectangle(0, 0, 40, 60), "mirrored_quantity": 1}]})
        self.cut(self.sheet())
        rig.do("cut_again", part="vamp", foot="right", reason="flaw")
        parts = rig.do("order", id="mules")["parts"]
        self.assertEqual([(part["foot"], part["mirrored"], part["remaining"]) for part in parts],
                         [("right", False, 1), ("left", True, 0)])

    def test_a_matched_part_from_several_hides_needs_its_pair(self):
        rig = self.begin(shoes("derby", 2))
        self.cut(self.sheet(260, 170))
        self.cut_the_rest()
        named = {"part": "vamp", "foot": "left", "reason": "flaw"}
        self.assertRefused("number of the pair", "cut_again", **named)
        answer = rig.do("cut_again", pair=1, **named)
        self.assertEqual((answer["pieces"][0]["job"], answer["recuts"][0]["pair"]), (1, 1))
        rig.do("recut", what="set")
        self.assertEqual(self.stored("SELECT reason FROM rejects ORDER BY 1"),
                         ["flaw"] + ["set"] * 3)


if __name__ == "__main__":
    unittest.main()
