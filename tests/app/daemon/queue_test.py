"""A queue of orders that share the hides, and orders that change while they are cut."""

import json
import unittest
from collections import Counter

from queue_case import QueueCase, shoes, squares
from rig import rectangle


class Queue(QueueCase):
    def test_the_order_due_sooner_goes_first_and_the_later_one_fills_its_waste(self):
        rig = self.begin(squares("undated", 20, 500))
        rig.do("add_order", order=squares("late", 30, 8), due="2027-05-01")
        rig.do("add_order", order=squares("soon", 140, 9), due="2027-04-01")
        self.assertEqual(self.queue(), ["soon", "late", "undated"])
        self.restart()
        self.assertEqual(self.queue("due"), ["2027-04-01", "2027-05-01", None])
        self.assertEqual(rig.status()["order"]["id"], "soon")
        self.lay(self.sheet())
        placed = Counter(piece["order"] for piece in rig.do("pieces")["pieces"])
        self.assertEqual((placed["soon"], placed["late"]), (4, 8))
        self.assertGreater(placed["undated"], 0)

    def test_a_shared_hide_is_charged_by_the_area_of_each_orders_parts(self):
        rig = self.begin(squares("a", 100, 3), squares("b", 100, 1))
        self.cut(self.sheet(240, 240, price=80))
        self.assertEqual(self.queue("cut"), [3, 1])
        hide, = rig.do("history")["history"]
        self.assertEqual((hide["order"], hide["cut"], hide["costing"]["hides"]), ("a + b", 4, 1))
        rows = {row["order"]: row for row in rig.do("history", by="order")["history"]}
        self.assertNear(rows["a"]["costing"]["net_price"], 60)
        self.assertNear(rows["b"]["costing"]["net_price"], 20)
        yields = self.queue("yield")
        self.assertNear(yields[0], hide["yield"])
        self.restart()
        self.assertEqual(self.queue("yield"), yields)

    def test_orders_share_a_hide_only_if_their_leather_allows(self):
        rig = self.begin(squares("black", 50, 2, colour="black"),
                         squares("tan", 50, 2, colour="tan"), squares("any", 50, 2),
                         **{"materials.lining": {"feed": 3000}})
        job = self.lay(self.sheet(colour="tan"))
        self.assertEqual((job["orders"], job["question"]), (["tan", "any"], ""))
        job = self.lay(self.sheet())
        self.assertEqual(job["orders"], ["black", "any"])
        self.assertRefused('"tan"', "start")
        rig.do("amend_order", id="any", material="lining")
        rig.do("nest", order="any")
        job = rig.wait("ready")["job"]
        self.assertEqual((job["orders"], job["question"]), (["any"], ""))

    def test_a_load_replaces_only_the_order_that_was_loaded(self):
        rig = self.begin()
        rig.do("load_order", order=squares("first", 140, 9))
        rig.do("add_order", order=squares("added", 200, 9))
        self.cut(self.sheet(300, 150))
        answer = rig.do("load_order", order=squares("second", 50, 1))
        self.assertIn('"first" has left', answer["warnings"][0])
        self.assertEqual(self.queue(), ["second", "added"])
        self.assertEqual(rig.do("add_order", order=squares("first", 140, 9))["cut"], 2)

    def test_a_reject_opens_its_own_order_again_unless_that_was_removed(self):
        rig = self.begin()
        rig.do("load_order", order=squares("first", 50, 3))
        self.cut(self.sheet())
        rig.do("load_order", order=squares("second", 60, 1))
        self.reject(1, "square")
        self.restart()
        self.assertEqual(self.queue("remaining"), [1, 1])
        self.assertEqual(sorted(piece["order"] for piece in self.cut(self.sheet())),
                         ["first", "second"])
        rig.do("remove_order", id="first")
        piece = next(piece for piece in self.jobs[1][1] if piece["state"] == "cut")
        self.assertIn("removed", rig.do("reject", job=1, piece=piece["piece"])["warnings"][0])
        self.assertEqual(self.queue(), ["second"])

    def test_bad_requests_change_nothing(self):
        rig = self.begin(squares("0", 50, 1))
        self.assertRefused('"0" already', "add_order", order=squares("0", 60, 1))
        for due in ("2027-02-30", "27-01-01", "soon"):
            self.assertRefused("a date", "add_order", order=squares("1", 50, 1), due=due)
        many = squares("many", 50, 1)
        many["parts"] = [many["parts"][0] | {"id": str(i)} for i in range(5000)]
        self.assertRefused("5001 kinds", "add_order", order=many)
        self.assertRefused("no order", "remove_order", id="1")
        self.assertRefused("no order", "amend_order", order=squares("1", 50, 1))
        self.assertRefused("no kits", "amend_order", add_pairs={"pair": 1})
        self.assertRefused("gap", "amend_order", gap=-1)
        self.assertRefused("what is to change", "amend_order")
        for name in range(1, 100):
            rig.do("add_order", order=squares(str(name), 50, 1))
        self.assertRefused("at most 100", "add_order", order=squares("100", 50, 1))
        self.assertRefused("--id", "amend_order", gap=1)
        self.assertEqual(self.queue(), [str(name) for name in range(100)])

    def test_the_commands_of_arkctl_and_the_bundle(self):
        rig = self.begin(shoes("derby", 1))

        def run(*words):
            done = rig.arkctl(*words)
            self.assertEqual(done.returncode, 0, done.stderr)
            return done.stdout

        run("order", "add", rig.write("b.json", shoes("boot", 1)), "--due", "2027-01-31")
        self.assertIn("2 mm before, 3 mm now",
                      run("order", "amend", "--id", "boot", "--gap", 3, "--add-pairs", "pair=1"))
        self.assertRegex(run("order", "list"), r"boot +2027-01-31 +12 .*\n *derby")
        self.cut(self.sheet(900, 500))
        self.assertRegex(run("pick-list", "--by", "pair"),
                         r"derby +pair +1 +6 .*\n *boot +pair +1 +6 .*\n *boot +pair +2 +6 ")
        self.reject(1, "quarter", order="derby")
        self.reject(1, "tongue", order="boot", pair=1)
        self.assertIn("hide remnant", run("status"))
        rig.do("remnant")
        rig.wait("ready")
        self.assertIn("G1", run("export"))
        run("bundle", "--out", "bundle.json")
        self.assertTrue(json.loads(run("replay", "bundle.json", "--json"))["same"])
        self.assertIn("has left the queue", run("order", "remove", "boot"))


class Amending(QueueCase):
    def test_parts_keep_their_count_for_as_long_as_they_keep_their_shape(self):
        order = {"id": "o", "parts": [
            {"id": name, "outline": rectangle(0, 0, side, side), "quantity": 2}
            for name, side in (("kept", 50), ("reshaped", 60), ("renamed", 70), ("gone", 80))]}
        rig = self.begin(order)
        self.cut(self.sheet(price=10))
        answer = rig.do("amend_order", order={"id": "o", "gap": 4, "parts": [
            {"id": "new", "outline": rectangle(0, 0, 20, 20)},
            {"id": "named", "outline": rectangle(0, 0, 70, 70), "quantity": 2},
            {"id": "reshaped", "outline": rectangle(0, 0, 60, 61), "quantity": 2},
            {"id": "kept", "outline": rectangle(9, 9, 50, 50)[::-1], "quantity": 3}]})
        self.assertEqual([change["text_code"]["code"] for change in answer["changes"]], [
            "amended_length", "amended_added", "amended_renamed", "amended_shape",
            "amended_quantity", "amended_removed"])
        self.reject(1, "kept")
        self.reject(1, "gone")
        self.restart()
        self.assertEqual({part["part"]: part["cut"] for part in rig.do("order")["parts"]},
                         {"new": 0, "named": 2, "reshaped": 0, "kept": 1})
        self.assertEqual(rig.do("pieces")["pieces"], self.jobs[1][1])
        self.assertEqual(Counter(piece["part"] for piece in self.cut(self.sheet())),
                         {"new": 1, "reshaped": 2, "kept": 2})
        back = rig.do("amend_order", order=order)
        self.assertEqual({part["part"]: part["cut"] for part in back["parts"]},
                         {"kept": 3, "reshaped": 2, "renamed": 2, "gone": 1})

    def test_a_waiting_hide_follows_the_queue(self):
        rig = self.begin(shoes("derby", 1))
        self.assertEqual(self.lay(self.sheet(900, 500))["parts"], 6)
        rig.do("amend_order", add_pairs={"pair": 1})
        revision = rig.wait("ready")["job"]["revision"]
        rig.do("amend_order", due="2027-01-01")
        self.assertEqual(rig.status()["job"]["revision"], revision)
        rig.do("add_order", order=squares("belt", 30, 1))
        self.assertEqual(rig.wait("ready")["job"]["parts"], 13)
        rig.do("remove_order", id="derby")
        self.assertEqual(rig.wait("ready")["job"]["parts"], 1)
        rig.do("remove_order", id="belt")
        status = rig.status()
        self.assertEqual((status["state"], status["order"], status["queue"]), ("idle", None, []))

    def test_a_cut_goes_on_as_it_was_nested(self):
        rig = self.begin(shoes("derby", 2), speed=8)
        self.lay(self.sheet(900, 500))
        self.pause_after(1)
        self.assertRefused("being cut", "remove_order", id="derby")
        changed = shoes("derby", 2)
        for part in changed["parts"]:
            part["outline"] = rectangle(0, 0, 33, 33)
        self.assertRefused("being cut", "amend_order", order=changed)
        changed = shoes("derby", 3, gap=20)
        changed["parts"].reverse()
        rig.do("amend_order", order=changed)
        self.restart()
        rig.do("resume")
        self.assertEqual(rig.wait("idle")["order"]["cut"], 12)
        self.note("first")
        self.cut_the_rest()
        self.assertPairs("derby", 3)


if __name__ == "__main__":
    unittest.main()
