"""The plan over the stock: for the whole queue, lot by lot, and from the plan in hand."""

import json
import sqlite3
import unittest
from collections import Counter
from contextlib import closing

from rig import rectangle, until
from stock_job import laid_again, paired_order, ragged_hide
from stock_test import StockCase

KEEP_NO_REMNANT = {"auto_start": False, "least_remnant": 1}
KEEP_REMNANTS = {"auto_start": False, "least_remnant": 0.01}


def matched_order(pairs, **more):
    order = paired_order(pairs, **more)
    for kit in order["kits"]:
        kit["same_hide"] = True
    return order


def codes(answer):
    return [warning["code"] for warning in answer.get("warning_codes", [])]


class PlanCase(StockCase):
    def stored(self):
        """The placements of the stored plan, by hide."""
        with closing(sqlite3.connect(self.rig.folder / "state/arkd.db")) as database:
            return {name: json.loads(text) for name, text in database.execute(
                "SELECT id, placements FROM plan_steps JOIN stock ON hide = number ORDER BY turn")}

    def placements(self):
        return self.rig.do("layout")["layout"]["placements"]

    def add_order(self, order, *options):
        added = self.rig.arkctl("order", "add", self.rig.write("added.json", order), *options)
        self.assertEqual(added.returncode, 0, added.stderr)


class Queue(PlanCase):
    def test_orders_share_hides_and_the_sooner_one_is_cut_first(self):
        rig = self.begin([ragged_hide(i, price=10) for i in range(5)], matched_order(10),
                         cutting=KEEP_NO_REMNANT)
        self.add_order(matched_order(2, id="rush"), "--due", "2027-01-04")
        plan = rig.do("stock_plan")
        rush, usual = plan["orders"]
        self.assertEqual((rush["order"], rush["parts"], rush["hides"]),
                         ("rush", 8, plan["hides"][:1]))
        self.assertEqual((usual["parts"], usual["hides"]), (40, plan["hides"]))
        self.assertAlmostEqual(rush["costing"]["net_price"] + usual["costing"]["net_price"],
                               plan["costing"]["net_price"], 1)
        self.assertIn("rush", rig.arkctl("stock", "plan").stdout)
        while planned := self.planned():
            self.lay(planned[0])
            self.cut()
        self.assertEqual([order["remaining"] for order in rig.status()["queue"]], [0, 0])

    def test_orders_of_two_colours_get_hides_of_their_own(self):
        rig = self.begin([ragged_hide(1, colour="tan"), ragged_hide(2, colour="red")],
                         paired_order(2, colour="red"))
        self.add_order(paired_order(2, id="other", colour="tan"))
        self.assertEqual({order["order"]: order["hides"]
                          for order in rig.do("stock_plan")["orders"]},
                         {"pairs": ["hide-2"], "other": ["hide-1"]})

    def test_the_plan_follows_the_queue_and_keeps_its_hides(self):
        rig = self.begin([ragged_hide(i) for i in range(4)], paired_order(2))
        (first,) = rig.do("stock_plan")["hides"]
        self.add_order(paired_order(6, id="more"))
        until(lambda: len(self.planned()) > 1, "the longer plan")
        self.assertIn(first, self.planned())
        rig.arkctl("order", "remove", "pairs").check_returncode()
        until(lambda: {at["order"] for step in self.stored().values() for at in step} == {"more"},
              "the shorter plan")

    def test_a_waiting_hide_keeps_its_planned_parts_when_the_order_is_amended(self):
        rig = self.begin([ragged_hide(1)], matched_order(2))
        rig.do("stock_plan")
        self.assertEqual(self.lay("hide-1")["parts"], 8)
        amended = matched_order(2)
        amended["kits"].pop(0)
        amended["parts"] = [part for part in amended["parts"] if part["id"].endswith("42")]
        rig.arkctl("order", "amend", rig.write("less.json", amended)).check_returncode()
        until(lambda: rig.wait("ready")["job"]["parts"] == 4, "the new layout")
        self.assertEqual(rig.status()["stock_plan"]["failure"], "")
        self.assertEqual({at["pair"] for at in self.placements()}, {1})


class Lots(PlanCase):
    def test_an_order_that_spans_lots_is_cut_in_whole_kits_and_says_so(self):
        rig = self.begin([ragged_hide(i, lot=lot) for i, lot in enumerate("ABC")],
                         paired_order(8), cutting=KEEP_NO_REMNANT)
        self.assertIn("spans lots", rig.arkctl("stock", "plan").stderr)
        self.assertIn("plan_spans_lots", codes(rig.status()["stock_plan"]))
        while planned := self.planned():
            self.assertIn("plan_spans_lots", codes(self.lay(planned[0])))
            for size in ("41", "42"):
                counts = Counter((at["part"], at["mirrored"]) for at in self.placements()
                                 if at["part"].endswith(size))
                self.assertIn(len(counts), (0, 4))
                self.assertLessEqual(len(set(counts.values())), 1, counts)
            self.cut()
        self.assertEqual(rig.status()["order"]["remaining"], 0)


class Matching(PlanCase):
    def test_a_rejected_part_is_planned_only_on_its_own_hide(self):
        rig = self.begin([ragged_hide(i) for i in range(3)], matched_order(2),
                         cutting=KEEP_REMNANTS)
        (name,) = rig.do("stock_plan")["hides"]
        self.lay(name)
        self.cut()
        rig.do("reject", piece=0)
        self.assertEqual(self.planned(), [f"{name}-rest-1"])
        rig.do("stock_missing", id=f"{name}-rest-1")
        self.assertEqual(self.planned(), [])
        self.assertEqual(codes(rig.status()["stock_plan"]), ["plan_recuts_left"])
        rig.do("recut", what="part")
        (other,) = self.planned()
        self.assertEqual(self.lay(other)["parts"], 1)

    def test_a_set_that_fits_on_no_hide_is_an_error_that_names_the_rule(self):
        order = matched_order(2)
        for part in order["parts"]:
            part["outline"] = rectangle(0, 0, 330, 300)
        refused = self.begin([ragged_hide(1, defects=[])], order).arkctl("stock", "plan")
        self.assertEqual(refused.returncode, 1)
        self.assertIn("same_hide", refused.stderr)


class InHand(PlanCase):
    def test_a_search_of_no_time_warns_and_makes_no_plan_worse(self):
        rig = self.begin([ragged_hide(i) for i in range(6)], paired_order(14))
        self.assertIn("plan_hasty", codes(rig.do("stock_plan", time=0)))
        good = rig.do("stock_plan", time=0.4)
        again = rig.do("stock_plan", time=0)
        self.assertGreaterEqual(again["yield"], good["yield"])
        self.assertCountEqual(again["hides"], good["hides"])

    def test_a_reject_leaves_the_hides_to_fetch_as_they_are(self):
        rig = self.begin([ragged_hide(i) for i in range(6)], paired_order(8),
                         cutting=KEEP_NO_REMNANT)
        first, *rest = rig.do("stock_plan")["hides"]
        self.lay(first)
        self.cut()
        rig.do("reject", piece=0)
        self.assertEqual(self.planned(), rest)
        self.assertEqual(sum(map(len, self.stored().values())) - len(self.stored().get(first, [])),
                         rig.status()["order"]["remaining"])

    def test_a_remnant_is_used_before_a_hide_is_opened(self):
        rig = self.begin([ragged_hide(i) for i in range(3)], paired_order(2),
                         cutting=KEEP_REMNANTS)
        rig.push(laid_again(self.hides["hide-2"], 10))
        rig.wait("ready")
        self.cut()
        heels = {"format": "ark-order/1", "id": "heels",
                 "parts": [{"id": "heel", "outline": rectangle(0, 0, 90, 60), "quantity": 2}]}
        rig.do("load_order", order=heels)
        self.assertEqual(rig.do("stock_plan")["hides"], ["hide-2-rest-1"])


class WhileCutting(PlanCase):
    def begin_slow_cut(self, seconds):
        rig = self.begin([ragged_hide(i) for i in range(6)], paired_order(14), speed=1,
                         cutting=KEEP_NO_REMNANT, stock={"improve_time": seconds})
        planned = rig.do("stock_plan", time=0)["hides"]
        self.lay(planned[0])
        rig.do("start")
        return planned

    def test_the_rest_of_the_plan_is_made_again_within_the_time_allowed(self):
        planned = self.begin_slow_cut(1)
        until(lambda: self.rig.status()["stock_plan"]["costing"]["hides"] < len(planned),
              "the improved plan")
        status = self.rig.status()
        self.assertEqual((status["state"], status["stock_plan"]["unplaced"]), ("cutting", 0))
        self.assertLessEqual(set(status["stock_plan"]["hides"]), set(planned[1:]))

    def test_the_search_is_not_shown_as_planning_and_ends_with_the_cut(self):
        self.begin_slow_cut(3000)
        search = self.rig.worker("plan")
        self.assertFalse(self.rig.status()["stock_plan"]["planning"])
        self.rig.do("abort")
        until(lambda: search not in self.rig.workers(), "its end")

    def test_it_can_be_switched_off(self):
        self.begin_slow_cut(0)
        until(lambda: self.rig.status()["job"]["cut"] > 0, "the first part")
        self.assertEqual(self.rig.workers("plan"), [])


if __name__ == "__main__":
    unittest.main()
