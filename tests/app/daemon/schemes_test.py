"""Schemes from `arkctl schemes` to the books: their cuts, their plies, and what is refused."""

import json
import unittest

from queue_case import QueueCase, shoes, squares
from rig import read_json, rectangle

STACKS = {"auto_start": True, "most_plies": 4}


def tiles(pairs):
    """A sheet of 220 x 220 holds four."""
    both = {"quantity": 1, "mirrored_quantity": 1}
    return {"id": "tiles", "gap": 2, "margin": 2,
            "kits": [{"id": "pair", "parts": [{"part": "tile", **both}]}],
            "parts": [{"id": "tile", "outline": rectangle(0, 0, 100, 100), "quantity": pairs,
                       "mirrored_quantity": pairs}]}


def by_hand(times, plies):
    """Two pairs of tiles to a sheet."""
    placements = [{"part": "tile", "x": x, "y": y, "mirrored": x > 10}
                  for x in (5, 215) for y in (5, 115)]
    return {"format": "ark-schemes/1", "order": "tiles", "schemes": [
        {"times": times, "plies": plies, "sheet": [220, 220],
         "layout": {"placements": placements}}]}


class Schemes(QueueCase):
    def arkctl(self, *words, status=0):
        done = self.rig.arkctl(*words)
        self.assertEqual(done.returncode, status, done.stderr + done.stdout)
        return done.stdout + done.stderr

    def make(self, order, *words, status=0):
        return self.arkctl("schemes", "--order", self.rig.write("order.json", order), *words,
                           "--iterations", 50, "--out", "schemes.json", status=status)

    def load(self, schemes, **more):
        self.rig.do("scheme_load", schemes=schemes, **{"at": [100, 50], **more})

    def lay_next(self, **choice):
        self.rig.do("scheme_next", **choice)
        return self.rig.wait("ready")["job"]

    def cut_next(self, **choice):
        self.lay_next(**choice)
        self.rig.do("start")
        return self.rig.wait("idle")

    def test_an_order_is_cut_stack_by_stack_and_every_ply_is_booked(self):
        rig = self.begin(tiles(22), cutting=STACKS)
        self.assertIn("Sheets: 11.", self.make(tiles(22), "--sheet", "220x220", "--plies", 4))
        run = read_json(rig.folder / "schemes.json")
        stacks = [one["plies"] for one in run["schemes"] for _ in range(one["times"])]
        self.assertEqual(stacks, [4, 4, 3])
        self.assertIn("scheme next", self.arkctl("scheme", "load", "schemes.json",
                                                 "--at", "100,50", "--price", 2))
        for plies in stacks:
            job = self.lay_next()
            self.assertEqual((job["plies"], job["parts"], job["cut"]), (plies, 4 * plies, 0))
            self.assertIn(f"plies: {plies}; 220 x 220 mm) with its corner at X100 Y50",
                          rig.status()["advice"])
            rig.do("start")
            self.assertEqual(rig.wait("idle")["job"]["cut"], 4 * plies)
        order = rig.status()["order"]
        self.assertEqual([order[key] for key in ("cut", "pairs", "hides", "scheme", "finished")],
                         [44, 22, 11, None, True])
        self.assertNear(order["yield"], 100 * 4e4 / 220 ** 2)
        cuts = [point for stroke in rig.strokes() if stroke["down"]
                for point in (stroke["from"], stroke["to"])]
        self.assertEqual({101.9 < x < 318.1 and 51.9 < y < 268.1 for x, y, *_ in cuts}, {True})

        rows = rig.do("history")["history"][::-1]
        self.assertEqual([(row["plies"], row["cut"], row["costing"]["net_price"]) for row in rows],
                         [(plies, 4 * plies, 2 * plies) for plies in stacks])
        total = rig.do("report")["total"]
        self.assertEqual([total[key] for key in ("hides", "pairs", "parts", "net_price")],
                         [11, 22, 44, 22])
        self.assertNear(total["leather_dm2"], 11 * 4.84)
        self.assertNear(total["knife_metres"], 3 * 4 * 0.4)
        self.assertIn("plies", self.arkctl("history"))
        tickets = rig.do("hand_over", bundle=22, issue=True)["tickets"]
        self.assertEqual([[part["count"] for part in one["parts"]] for one in tickets], [[22, 22]])

    def test_a_stack_is_rejected_whole_and_single_parts_by_name(self):
        rig = self.begin(tiles(12), cutting=STACKS)
        self.load(by_hand(2, 3))
        first = self.cut_next()["job"]["number"]
        self.assertIn("Plies rejected: 3", self.arkctl("reject", 0))
        rig.do("cut_again", part="tile", foot="right", reason="flaw")
        self.assertEqual([(group["count"], group["rejected"])
                          for group in rig.do("pick_list")["groups"]], [(6, 3), (6, 1)])
        self.cut_next()
        self.assertEqual(rig.do("reject", job=first, piece=3)["plies"], 2)
        self.restart()
        order = rig.status()["order"]
        self.assertEqual([order[key] for key in ("cut", "rejected", "scheme")], [18, 6, None])
        self.assertRefused("3 plies", "remnant")
        self.assertRefused("3 plies", "advance", feed=100)
        # Three of each foot are wanted, so of a stack of three only one place for each is cut.
        self.assertEqual(self.lay_next(scheme=1)["parts"], 6)

    def test_a_kill_in_mid_cut_loses_no_ply_and_counts_the_cut_once(self):
        rig = self.begin(tiles(16), speed=20, cutting=STACKS)
        self.load(by_hand(2, 4))
        self.lay_next()
        self.restart()
        self.assertEqual(rig.wait("ready")["job"]["plies"], 4)
        self.pause_after(4)
        self.restart()
        status = rig.status()
        self.assertEqual((status["state"], status["order"]["cut"] % 4), ("fault", 0))
        self.assertEqual(status["order"]["scheme"]["sheets_cut"], 0)
        rig.do("resume")
        rig.wait("idle")
        self.restart()
        order = rig.status()["order"]
        self.assertEqual((order["cut"], order["hides"]), (16, 4))
        self.assertEqual(order["scheme"], {"number": 1, "schemes": 1, "sheets_cut": 4, "sheets": 8,
                                           "plies": 4})

    def test_a_lower_stack_leaves_its_sheets_for_later(self):
        self.begin(squares("other", 50, 1), tiles(8), cutting=STACKS)
        self.load(by_hand(1, 4), order="tiles")
        self.assertRefused("most plies", "scheme_next", plies=5)
        self.assertEqual(self.cut_next(plies=3)["job"]["orders"], ["tiles"])
        self.load(by_hand(1, 4), order="tiles", at=[300, 300])
        self.assertEqual(self.cut_next()["job"]["plies"], 1)
        self.assertEqual(self.queue("cut"), [0, 16])
        self.assertRefused("no such scheme", "scheme_next", order="tiles")

    def test_a_scan_is_not_taken_for_the_stack(self):
        rig = self.begin(tiles(8), cutting=STACKS)
        self.load(by_hand(1, 4))
        self.assertIn("counted as one sheet", self.lay(self.sheet())["question"])
        self.assertEqual(self.lay_next()["question"], "")
        self.assertRefused("is on the table", "nest")
        self.assertRefused("is on the table", "scheme_drop")
        rig.do("abort")
        self.assertIsNone(rig.do("scheme_drop")["order"]["scheme"])

    def test_an_amended_order_is_not_cut_by_its_old_schemes(self):
        rig = self.begin(tiles(8), cutting=STACKS)
        self.load(by_hand(1, 4))
        self.lay_next()
        rig.do("amend_order", gap=20)
        self.assertEqual(rig.wait("idle")["order"]["scheme"]["sheets_cut"], 0)
        self.assertRefused("has changed", "scheme_next")
        self.assertRefused("scheme 1: ", "scheme_load", schemes=by_hand(1, 4), at=[0, 0])
        self.assertEqual(rig.strokes(), [])

    def test_what_the_table_cannot_cut_is_not_loaded(self):
        rig = self.begin(tiles(8))
        for words, schemes, at in (("cutting.most_plies", by_hand(1, 2), [0, 0]),
                                   ("reach", by_hand(1, 1), [2900, 0]),
                                   ('order "boots"', {**by_hand(1, 1), "order": "boots"}, [0, 0])):
            self.assertRefused(words, "scheme_load", schemes=schemes, at=at)
        self.assertIsNone(rig.status()["order"]["scheme"])

    def test_matched_pairs_get_their_numbers_sheet_by_sheet(self):
        order = shoes("derby", 4)
        rig = self.begin(order, cutting=STACKS)
        self.assertIn('"vamp"', self.make(order, "--sheet", "330x170", "--plies", 2, status=2))
        self.make(order, "--sheet", "330x170")
        self.arkctl("scheme", "load", "schemes.json", "--at", "0,0")
        while rig.status()["order"]["scheme"]:
            self.note(self.cut_next()["job"]["number"])
        self.assertPairs("derby", 4)

    def test_a_roll_keeps_its_grain_in_a_short_length(self):
        order = squares("lining", 100, 20)
        order["parts"][0].update(grain=0, rotations=[0, 90])
        rig = self.begin(order, cutting=STACKS)
        self.assertIn("--table", self.make(order, "--roll", 510, status=2))
        said = self.make(order, "--roll", 510, "--table", "250x600", "--plies", 2, "--json")
        run = json.loads(said.splitlines()[0])
        self.assertLess(run["length"], 410)
        self.arkctl("scheme", "load", "schemes.json", "--at", "0,0", "--price", 10)
        while rig.status()["order"]["scheme"]:
            self.cut_next()
            placements = rig.do("layout")["layout"]["placements"]
            self.assertEqual({one["angle"] for one in placements}, {0})
        self.assertNear(rig.do("report")["total"]["net_price"], run["length"] / 100)

    def test_a_scheme_must_say_where_the_grain_runs(self):
        order = tiles(2)
        order["parts"][0]["grain"] = 0
        self.begin(order)
        schemes = by_hand(1, 1)
        self.assertRefused('"tile" has a grain', "scheme_load", schemes=schemes, at=[0, 0])
        schemes["schemes"][0]["layout"]["stretch"] = []
        self.load(schemes)
        self.make(order, "--sheet", "220x220", "--stretch", "off")
        self.arkctl("scheme", "load", "schemes.json", "--at", "0,0")

    def test_a_sheet_that_holds_no_part_is_named_with_it(self):
        self.begin()
        said = self.make(tiles(4), "--sheet", "90x400", status=2)
        self.assertIn("a sheet of 90 x 400 mm has no place for tile", said)


if __name__ == "__main__":
    unittest.main()
