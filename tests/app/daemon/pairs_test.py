"""Every pair ends matched and counted once, whatever happens to its parts on the way."""

import unittest

from queue_case import QueueCase, shoes
from stock_job import laid_again, ragged_hide


class Pairs(QueueCase):
    def test_two_orders_outlast_a_pause_a_kill_and_a_reject(self):
        rig = self.begin(shoes("derby", 2), shoes("boot", 2, gap=4), speed=20)
        self.assertEqual(self.lay(self.sheet(1000, 600))["orders"], ["derby", "boot"])
        self.pause_after(2)
        self.restart()
        rig.do("resume")
        rig.wait("idle")
        self.note("one")
        spoilt = [self.reject(1, "vamp", order="derby"), self.reject(1, "quarter", order="boot"),
                  self.reject(1, "tongue", order="boot", pair=1)]
        self.assertEqual(self.sources(), ["table", "table"])
        rig.do("amend_order", id="boot", add_pairs={"pair": 1})
        rig.do("remnant")
        rig.wait("ready")
        self.restart()
        self.assertGreaterEqual(len(self.finish("one")), len(spoilt))
        self.cut_the_rest()
        self.assertPairs("derby", 2)
        self.assertPairs("boot", 3)
        self.assertEqual(self.queue("cut"), [12, 18])

    def test_sets_that_an_abort_left_half_cut_are_completed_from_their_hide(self):
        order = shoes("derby", 3)
        order["kits"][0]["same_hide"] = True
        rig = self.begin(order, speed=10)
        self.lay(self.sheet(1000, 600))
        self.pause_after(1)
        self.assertEqual(self.sources(), [])
        rig.do("abort")
        self.note("one")
        self.assertEqual(set(self.sources()), {"table"})
        rig.wait_for_controller()
        rig.do("home")
        self.cut_remnant("one")
        self.assertPairs("derby", 3)

    def test_two_like_parts_of_one_set_are_replaced_over_a_restart(self):
        order = shoes("derby", 1)
        order["kits"][0]["parts"][1]["quantity"] = order["parts"][1]["quantity"] = 2
        rig = self.begin(order)
        self.cut(self.sheet(900, 500))
        for _ in range(2):
            self.reject(1, "quarter", mirrored=False)
        rig.do("remnant")
        rig.wait("ready")
        self.restart()
        self.assertEqual(rig.status()["state"], "ready")
        self.assertEqual(len(self.finish("one")), 2)
        self.assertEqual(self.queue("remaining"), [0])

    def test_a_remnant_in_stock_gives_the_replacement(self):
        rig = self.begin(shoes("derby", 1))
        rig.do("stock_add", hide=ragged_hide(1))
        self.lay(laid_again(ragged_hide(1), 20))
        self.finish("one")
        rig.do("amend_order", add_pairs={"pair": 1})
        self.cut(self.sheet())
        self.reject(1, "quarter")
        recut, = rig.status()["recuts"]
        self.assertEqual((recut["source"], recut["hide"]), ("stock", "hide-1-rest-1"))
        for found in (False, True):
            rig.do("stock_missing", id=recut["hide"], found=found)
            rig.do("stock_list")
            self.assertEqual(self.sources(), ["stock" if found else "choice"])
        self.restart()
        self.lay(rig.do("stock_show", id=recut["hide"], scan=True)["hide"])
        self.assertEqual(len(self.finish("one", anyway=True)), 1)
        self.assertPairs("derby", 2)

    def break_a_set_whose_hide_has_gone(self):
        rig = self.begin(shoes("derby", 2), history={"keep_hides": 2})
        self.cut(self.sheet(250, 200, lot="A"))
        self.cut(self.sheet(lot="A"))
        self.reject(1, "vamp")
        self.restart()
        status = rig.status()
        self.assertEqual((self.sources(), status["order"]["remaining"]), (["choice"], 1))
        self.assertIn("arkctl recut", status["advice"])
        self.assertIn("arkctl recut", rig.push(self.sheet(lot="A"))["error"])
        return rig

    def test_the_operator_chooses_the_one_part_from_the_same_lot(self):
        rig = self.break_a_set_whose_hide_has_gone()
        self.assertRefused("no such", "recut", what="part", pair=2)
        self.assertEqual(rig.arkctl("recut", "part").returncode, 0)
        self.restart()
        self.assertIn("would mix", self.lay(self.sheet(lot="B"))["question"])
        self.assertEqual(len(self.cut(self.sheet(lot="A"))), 1)
        self.assertPairs("derby", 2, mixed=[1])
        # The choice was for one reject. By now the history has let the set's own job go.
        self.reject(max(self.jobs), "vamp")
        self.assertEqual(self.sources(), ["choice"])
        rig.do("recut", what="set")
        self.assertEqual(self.queue("remaining"), [4])

    def test_the_operator_chooses_the_whole_set(self):
        rig = self.break_a_set_whose_hide_has_gone()
        rig.do("recut", what="set", order="derby", kit="pair", pair=1)
        self.assertEqual(rig.do("history")["history"][-1]["rejected"], 4)
        for piece in self.jobs[1][1]:
            piece["state"] = "cut" if piece["part"] == "tongue" else "rejected"
        self.assertEqual(len(self.cut(self.sheet(lot="A"))), 4)
        self.assertPairs("derby", 2)

    def test_a_hide_without_room_for_the_replacement_opens_the_choice(self):
        rig = self.begin(shoes("derby", 1))
        self.cut(self.sheet(250, 200))
        self.reject(1, "vamp")
        rig.do("remnant")
        rig.wait("idle")
        self.assertEqual(self.sources(), ["choice"])
        rig.do("recut", what="set")
        self.restart()
        self.assertEqual(self.queue("remaining"), [4])

    def test_kits_that_are_half_cut_wait_for_their_lot(self):
        rig = self.begin(shoes("derby", 12))
        first = self.cut(self.sheet(250, 200, lot="A"))
        begun = max(piece["pair"] for piece in first)
        self.assertIn(begun, range(2, 12))
        job = self.lay(self.sheet(1000, 700, lot="B"))
        self.assertEqual(job["question"], "")
        self.assertIn('lot "A"', " ".join(job["warnings"]))
        self.assertEqual({piece["pair"] for piece in self.finish("other")},
                         set(range(begun + 1, 13)))
        self.lay(self.sheet(1000, 700, lot="B"))
        self.restart()
        self.assertRefused("would mix", "start")
        self.cut(self.sheet(1000, 700, lot="A"))
        self.assertPairs("derby", 12)
        self.assertEqual(rig.status()["order"]["remaining"], 0)

    def test_kits_whose_lot_has_run_out_are_cut_afresh_if_the_operator_says_so(self):
        rig = self.begin(shoes("derby", 3))
        self.cut(self.sheet(250, 200, lot="A"))
        self.assertRefused("first scan", "recut", what="kit")
        self.assertIn("would mix", self.lay(self.sheet(1000, 700, lot="B"))["question"])
        self.assertRefused("--all", "recut", what="kit")
        self.assertEqual(rig.do("recut", what="kit", all=True)["sets"], 2)
        for piece in self.jobs[1][1]:
            piece["state"] = "cut" if piece["pair"] == 1 else "rejected"
        self.assertEqual(len(self.finish("other")), 12)
        self.assertPairs("derby", 3)


if __name__ == "__main__":
    unittest.main()
