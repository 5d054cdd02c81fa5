"""Hides that are scanned ahead: kept, planned over, found again on the table, and costed."""

import csv
import io
import json
import random
import threading
import time
import unittest

from rig import Rig, rectangle, until
from stock_job import laid_again, paired_order, ragged_hide


class StockCase(unittest.TestCase):
    def begin(self, hides=(), order=None, speed=10000, **settings):
        self.rig = rig = self.enterContext(Rig(
            {"nesting": {"method": "best", "time": 0.15}, "cutting": {"auto_start": False},
             **settings}))
        rig.start_table("--speed", speed, "--baud", 0, record=False)
        rig.start_daemon()
        self.hides = {hide["id"]: hide for hide in hides}
        for hide in hides:
            rig.do("stock_add", hide=hide, again=hide["id"] == "twin")
        if order:
            rig.do("load_order", order=order)
        return rig

    def ids(self):
        return [hide["id"] for hide in self.rig.do("stock_list")["hides"]]

    def lay(self, name, degrees=70):
        answer = self.rig.push(laid_again(self.hides[name], degrees, f"scan of {name}"))
        self.assertTrue(answer["ok"], answer)
        return self.rig.wait("ready")["job"]

    def cut(self):
        self.rig.do("start")
        return self.rig.wait("idle")

    def planned(self):
        until(lambda: not self.rig.status()["stock_plan"]["planning"], "the plan")
        plan = self.rig.status()["stock_plan"]
        self.assertEqual(plan["failure"], "")
        return plan["hides"]


class Keeping(StockCase):
    def test_hides_are_added_listed_shown_and_removed(self):
        rig = self.begin()
        files = [rig.write(f"{i}.json", ragged_hide(i, price=50 + i)) for i in (1, 2)]
        added = rig.arkctl("stock", "add", *files, "--lot", "<b>7", "--colour", "чёрный")
        self.assertEqual(added.returncode, 0, added.stderr)
        rig.kill()
        rig.start_daemon()
        listed = json.loads(rig.arkctl("stock", "list", "--json").stdout)["hides"]
        self.assertEqual([(h["id"], h["lot"], h["colour"], h["price"]) for h in listed],
                         [("hide-1", "<b>7", "чёрный", 51), ("hide-2", "<b>7", "чёрный", 52)])
        self.assertEqual(rig.do("stock_list", lot="other")["hides"], [])

        shown = json.loads(rig.arkctl("stock", "show", "hide-2", "--out", "-").stdout)
        self.assertCountEqual(shown["outline"], ragged_hide(2)["outline"])
        self.assertEqual(shown["price"], 52)
        self.assertEqual(rig.arkctl("stock", "remove", "hide-1").returncode, 0)
        self.assertEqual(self.ids(), ["hide-2"])
        self.assertIn('no hide "hide-1"', rig.arkctl("stock", "remove", "hide-1").stderr)

    def test_the_camera_sends_a_hide_to_stock_and_may_repeat_it(self):
        rig = self.begin(order=paired_order(2))
        answers = [rig.push(ragged_hide(1, stock=True)) for _ in range(2)]
        self.assertEqual([(a["stock"], a["duplicate"]) for a in answers],
                         [(True, False), (True, True)])
        self.assertEqual(self.ids(), ["hide-1"])
        self.assertIsNone(rig.status()["job"])
        self.assertEqual(rig.push(ragged_hide(2, id="hide-1", stock=True))["code"],
                         "stock_id_taken")

    def test_bad_input_leaves_the_stock_unchanged(self):
        rig = self.begin([ragged_hide(1)], stock={"most_hides": 3})
        good = rig.write("good.json", ragged_hide(2))
        (rig.folder / "torn.json").write_text(json.dumps(ragged_hide(3))[:200])
        for files, words in [
            ([rig.write("old.json", ragged_hide(1))], '"hide-1" is in stock already'),
            ([rig.write("twin.json", ragged_hide(3, id="hide-2"))], "two of these hides"),
            (["torn.json"], "torn.json"),
            (["absent.json"], "absent.json"),
            ([rig.write("dear.json", ragged_hide(3, price="12,50"))], "price"),
            ([rig.write("gift.json", ragged_hide(3, price=-1))], "price"),
            (["--price", "nan"], "price"),
            ([rig.write(f"{i}.json", ragged_hide(i)) for i in (3, 4)], "limit of 3"),
        ]:
            with self.subTest(words):
                refused = rig.arkctl("stock", "add", good, *files)
                self.assertEqual(refused.returncode, 2, refused.stderr)
                self.assertIn(words, refused.stderr)
                self.assertEqual(self.ids(), ["hide-1"])


class Planning(StockCase):
    def test_an_order_is_cut_as_planned_and_its_remnant_enters_the_stock(self):
        rig = self.begin([ragged_hide(i, price=100, lot="A") for i in range(4)], paired_order(8),
                         cutting={"auto_start": False, "least_remnant": 0.01})
        plan = json.loads(rig.arkctl("stock", "plan", "--json").stdout)
        self.assertEqual((len(plan["hides"]), plan["cost"], plan["unplaced"]), (2, 200, 0))
        for turn, name in enumerate(plan["hides"]):
            self.assertEqual(self.lay(name, 70 + 130 * turn)["stock_hide"], name)
            self.assertIn(name, self.ids())
            self.cut()
            self.assertNotIn(name, self.ids())
        self.assertEqual(rig.status()["order"]["remaining"], 0)
        self.assertEqual(self.planned(), [])

        remnants = [h for h in rig.do("stock_list")["hides"] if h["remnant"]]
        self.assertEqual((remnants[-1]["id"], remnants[-1]["lot"]),
                         (plan["hides"][1] + "-rest-2", "A"))
        (lot,) = csv.DictReader(io.StringIO(
            rig.arkctl("history", "--by", "lot", "--cost", "--csv").stdout))
        self.assertEqual((lot["lot"], lot["hides"]), ("A", "2"))
        self.assertAlmostEqual(float(lot["net_price"]) + sum(h["price"] for h in remnants), 200, 1)
        self.assertAlmostEqual(float(lot["pair_dm2"]) * 8, float(lot["leather_dm2"]), 1)

    def test_only_the_orders_lot_and_colour_are_planned(self):
        rig = self.begin([ragged_hide(1, lot="A", colour="tan"), ragged_hide(2, lot="B"),
                          ragged_hide(3, lot="B", colour="tan")],
                         paired_order(2, lot="B", colour="tan"))
        self.assertEqual(rig.do("stock_plan")["hides"], ["hide-3"])

    def test_a_hide_of_another_lot_never_starts_by_itself(self):
        rig = self.begin([ragged_hide(1, lot="A")], paired_order(2, lot="B"),
                         cutting={"auto_start": True})
        self.assertIn('"A"', self.lay("hide-1")["question"])
        self.assertEqual(rig.status()["state"], "ready")

    def test_a_missing_hide_is_planned_around(self):
        rig = self.begin([ragged_hide(i) for i in range(3)], paired_order(2))
        (first,) = rig.do("stock_plan")["hides"]
        rig.do("stock_missing", id=first)
        (second,) = self.planned()
        self.assertNotEqual(second, first)
        rig.kill()
        rig.start_daemon()
        self.assertEqual(self.planned(), [second])

    def test_the_rest_is_planned_again_after_a_hide_out_of_turn_and_a_reject(self):
        rig = self.begin([ragged_hide(i) for i in range(4)], paired_order(8),
                         cutting={"auto_start": False, "least_remnant": 1})
        planned = rig.do("stock_plan")["hides"]
        self.lay(next(name for name in self.hides if name not in planned))
        self.cut()
        (last,) = self.planned()
        self.lay(last)
        self.assertEqual(self.cut()["order"]["remaining"], 0)
        rig.do("reject", piece=0)
        (extra,) = self.planned()
        self.assertEqual(self.lay(extra)["parts"], 1)

    def test_a_cut_and_a_pause_do_not_wait_for_the_plan(self):
        rig = self.begin([ragged_hide(i) for i in range(4)], paired_order(40), speed=1)
        self.lay("hide-0")
        with rig.connect() as planning:
            planning.send({"command": "stock_plan", "time": 3000})
            until(lambda: rig.status()["stock_plan"], "the planner")
            rig.do("start")
            rig.do("pause")
            self.assertTrue(rig.wait("paused")["stock_plan"]["planning"])


class Finding(StockCase):
    def test_an_unknown_hide_is_nested_as_it_is(self):
        rig = self.begin([ragged_hide(1)], paired_order(2))
        rig.push(ragged_hide(2, id="hide-1"))
        job = rig.wait("ready")["job"]
        self.assertEqual((job["stock_hide"], job["stock_candidates"], job["parts"]), (None, [], 8))
        self.cut()
        self.assertEqual(self.ids(), ["hide-1"])

    def test_zones_are_carried_over_and_a_new_flaw_is_avoided(self):
        poor = [{"quality": 1, "outline": rectangle(0, 0, 600, 1200)}]
        rig = self.begin([ragged_hide(1, zones=poor)], paired_order(8))
        rig.do("stock_plan")
        self.hides["hide-1"]["defects"].append(rectangle(720, 560, 40, 40))
        rig.push(laid_again(self.hides["hide-1"], 180))
        if rig.wait("ready")["job"]["stock_candidates"]:
            rig.do("stock_identify", id="hide-1")
        self.assertEqual(rig.wait("ready")["job"]["stock_hide"], "hide-1")
        pieces = rig.do("pieces")["pieces"]
        self.assertGreater(len(pieces), 3)
        self.assertLess(max(piece["x"] for piece in pieces), 900)
        job = rig.do("layout", inputs=True)
        self.assertEqual(len(job["hide"]["defects"]), 4)
        checked = rig.arkctl("verify", *(word for name in ("hide", "order", "layout") for word in
                                         (f"--{name}", rig.write(f"{name}.json", job[name]))))
        self.assertEqual(checked.returncode, 0, checked.stdout + checked.stderr)

    def test_between_two_like_hides_the_operator_decides(self):
        rig = self.begin([ragged_hide(1), ragged_hide(1, id="twin"), ragged_hide(2)],
                         paired_order(2), cutting={"auto_start": True, "least_remnant": 1})
        job = self.lay("twin")
        self.assertIsNone(job["stock_hide"])
        self.assertCountEqual(job["stock_candidates"], ["hide-1", "twin"])
        self.assertIn("stock identify", rig.ask("start")["error"])
        self.assertIn("does not look like", rig.ask("stock_identify", id="hide-2")["error"])
        rig.kill()
        rig.start_daemon()
        self.assertEqual(rig.arkctl("stock", "identify", "twin").returncode, 0)
        self.assertEqual(rig.wait("ready")["job"]["stock_hide"], "twin")
        self.cut()
        self.assertEqual(self.ids(), ["hide-1", "hide-2"])

    def test_a_hide_that_is_dropped_before_its_cut_stays_in_stock(self):
        rig = self.begin([ragged_hide(1)], paired_order(2))
        self.lay("hide-1")
        rig.do("abort")
        rig.wait("idle")
        self.assertEqual(self.ids(), ["hide-1"])
        self.assertEqual(self.lay("hide-1", 200)["stock_hide"], "hide-1")


class Kills(StockCase):
    def kill_during(self, work, seconds):
        def attempt():
            try:
                work()
            except (OSError, ValueError):
                pass  # the daemon died before it answered
        worker = threading.Thread(target=attempt)
        worker.start()
        time.sleep(seconds)
        self.rig.kill()
        worker.join()
        self.rig.start_daemon()

    def test_a_batch_enters_whole_or_not_at_all(self):
        rig, chance = self.begin(), random.Random(1)
        whole = 0
        for batch in range(12):
            before = self.ids()
            hides = [ragged_hide(10 * batch + i) for i in range(4)]
            for hide in hides:
                rig.do("stock_add", hide=hide, batch=batch + 1)
            self.assertEqual(self.ids(), before)
            answers = []

            def commit():
                answers.append(rig.ask("stock_commit", batch=batch + 1, count=4)["ok"])
            # The kill comes before the commit, during it, or after its answer.
            if batch % 3 == 2:
                commit()
            self.kill_during(commit if batch % 3 == 1 else lambda: None, chance.uniform(0, 0.004))
            added = self.ids()[len(before):]
            self.assertEqual(self.ids()[:len(before)], before)
            may_be_lost = batch % 3 < 2 and answers != [True]
            self.assertEqual(added, [] if batch % 3 == 0 or (may_be_lost and not added)
                             else [hide["id"] for hide in hides])
            whole += bool(added)
        self.assertGreaterEqual(whole, 4)

    def test_each_hide_is_either_in_stock_or_cut_once(self):
        rig = self.begin([ragged_hide(i, price=10) for i in range(5)], paired_order(10), speed=400,
                         cutting={"auto_start": False, "least_remnant": 0.01})
        chance = random.Random(2)

        def step():
            status = rig.ask("status")
            if status["state"] in ("ready", "paused", "fault"):
                rig.ask("home")
                rig.ask("start" if status["job"]["stage"] == "ready" else "resume")
            elif status["state"] == "idle":
                planned = status["stock_plan"] and status["stock_plan"]["hides"]
                if planned and planned[0] in self.hides:
                    rig.push(laid_again(self.hides[planned[0]], chance.uniform(0, 360), planned[0]))
                elif planned:
                    rig.ask("stock_missing", id=planned[0])
                elif status["order"]["remaining"]:
                    rig.ask("stock_plan")

        def work():
            while True:
                step()
                time.sleep(0.01)
        kills = 0
        while (status := rig.status())["order"]["remaining"] or status["state"] != "idle":
            # Longer and longer, so that a slow computer gets through too.
            self.kill_during(work, chance.uniform(0, 0.3 + 0.03 * kills))
            kills += 1
            cut = [row["hide"] for row in rig.do("history")["history"]
                   if row["stage"] in ("cutting", "done")]
            self.assertCountEqual(cut + [name for name in self.ids() if "rest" not in name],
                                  self.hides)
        self.assertEqual(status["order"]["cut"], 40)
        (order,) = rig.do("history", by="order")["history"]
        self.assertAlmostEqual(order["costing"]["net_price"] +
                               sum(hide["price"] for hide in rig.do("stock_list")["hides"]), 50, 1)


if __name__ == "__main__":
    unittest.main()
