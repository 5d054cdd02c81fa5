"""What the stock knows of a hide, and what the knife has done to it, is never dropped."""

import sqlite3
import unittest
from contextlib import closing

from rig import Rig, rectangle, until
from small_job import small_order
from stock_job import laid_again, paired_order, ragged_hide

SHEET = {"id": "sheet", "outline": rectangle(100, 100, 1000, 700)}


def inside(point, ring):
    x, y = point
    return sum((ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
               for (ax, ay), (bx, by) in zip(ring, ring[1:] + ring[:1])) % 2 == 1


class RemnantCase(unittest.TestCase):
    def begin(self, hides, order, speed=10000, **cutting):
        self.rig = rig = self.enterContext(Rig({
            "nesting": {"time": 0.1},
            "cutting": {"auto_start": False, "least_remnant": 0.01, **cutting}}))
        rig.start_table("--speed", speed, "--baud", 0)
        rig.start_daemon()
        for hide in hides:
            rig.do("stock_add", hide=hide)
        rig.do("load_order", order=order)
        return rig

    def lay(self, hide):
        answer = self.rig.push(hide)
        self.assertTrue(answer["ok"], answer)
        return self.rig.wait("ready")["job"]

    def cut(self, hide):
        self.lay(hide)
        self.rig.do("start")
        self.rig.wait("idle")

    def stock(self):
        return {hide["id"]: hide for hide in self.rig.do("stock_list")["hides"]}

    def stored(self, name):
        return self.rig.do("stock_show", id=name, scan=True)["hide"]

    def assertAvoids(self, points):
        """Each lies in a defect of the hide that waits, for which parts are laid."""
        job = self.rig.do("layout", inputs=True)
        self.assertTrue(job["layout"]["placements"])
        self.assertEqual([point for point in points if not any(
            inside(point, defect) for defect in job["hide"]["defects"])], [])


class OldCuts(RemnantCase):
    def test_cuts_that_the_camera_does_not_see_are_carried_to_the_new_scan(self):
        for hide, order in (
            (ragged_hide(1), paired_order(2)), (SHEET, paired_order(2)),
            (ragged_hide(1), {"id": "many", "gap": 2, "parts": [
                {"id": "tab", "outline": rectangle(0, 0, 20, 20), "quantity": 90}]}),
        ):
            with self.subTest(hide=hide["id"], order=order["id"]):
                rig = self.begin([hide], order)
                self.cut(hide)
                (remnant,) = self.stock()
                cuts = self.stored(remnant)["defects"][len(hide.get("defects", [])):]
                self.assertEqual(len(cuts), rig.status()["job"]["cut"])
                rig.do("load_order", order=small_order())
                if self.lay(laid_again({"defects": [], **hide}, 200))["stock_candidates"]:
                    rig.do("stock_identify", id=remnant)
                self.assertEqual(rig.wait("ready")["job"]["stock_hide"], remnant)
                moved = laid_again({"outline": [], "defects": cuts}, 200)["defects"]
                self.assertAvoids([point for cut in moved for point in cut])

    def test_a_plan_does_not_charge_a_remnant_for_its_old_cuts(self):
        rig = self.begin([SHEET], paired_order(2))
        self.cut(SHEET)
        stocked = self.stock()["sheet-rest-1"]["area_dm2"]
        rig.do("load_order", order=small_order())
        cost = rig.do("stock_plan")["costing"]
        self.assertGreater(cost["remnant_dm2"], 0)
        self.assertLessEqual(cost["leather_dm2"] + cost["remnant_dm2"],
                             stocked + cost["parts_dm2"] + 0.01)

    def test_the_report_does_not_charge_a_remnant_for_its_old_cuts(self):
        rig = self.begin([ragged_hide(1)], paired_order(2))
        self.cut(ragged_hide(1))
        stocked = self.stock()["hide-1-rest-1"]["area_dm2"]
        rig.do("load_order", order=small_order())
        if self.lay(laid_again(ragged_hide(1), 200))["stock_candidates"]:
            rig.do("stock_identify", id="hide-1-rest-1")
            rig.wait("ready")
        rig.do("start", anyway=True)
        rig.wait("idle")
        total = rig.do("report", order=small_order()["id"])["total"]
        self.assertAlmostEqual(total["usable_dm2"], stocked, delta=0.06)

    def test_a_remnant_under_another_lot_is_asked_about(self):
        rig = self.begin([ragged_hide(1, lot="A")], paired_order(2))
        self.cut(ragged_hide(1))
        rig.do("load_order", order=small_order())
        answer = rig.push({**laid_again(ragged_hide(1), 90), "lot": "B"})
        self.assertIn('remnant "hide-1-rest-1"', " ".join(answer["warnings"]))

    def test_a_test_cut_is_known_to_the_remnant_wherever_it_goes(self):
        rig = self.begin([SHEET], small_order())
        self.cut(SHEET)
        before = self.stock()["sheet-rest-1"]["area_dm2"]
        rig.do("test_cut", at=[900, 600])
        self.assertAlmostEqual(self.stock()["sheet-rest-1"]["area_dm2"], before - 1)
        self.assertTrue(any(inside((950, 650), defect)
                            for defect in self.stored("sheet-rest-1")["defects"]))
        rig.kill()
        rig.start_daemon()
        rig.do("load_order", order=paired_order(2))
        rig.do("remnant")
        rig.wait("ready")
        self.assertAvoids([(950, 650)])

    def test_a_test_cut_is_laid_on_a_hide_that_is_scanned_again(self):
        rig = self.begin([], small_order())
        self.lay(ragged_hide(1))
        rig.do("abort")
        rig.do("test_cut", at=[500, 400])
        self.lay(ragged_hide(1, id="again"))
        self.assertAvoids([(501, 401), (599, 499)])
        self.lay(ragged_hide(2))
        self.assertEqual(len(rig.do("layout", inputs=True)["hide"]["defects"]), 3)

    def test_a_remnant_is_stocked_as_cut_free_only_if_the_knife_freed_it(self):
        for height, freed in ((700, True), (3100, False)):
            with self.subTest(freed=freed):
                sheet = {"id": "sheet", "outline": rectangle(100, 100, 4000, height)}
                self.begin([sheet], {"id": "bars", "gap": 2, "parts": [
                    {"id": "bar", "outline": rectangle(0, 0, 150, min(height, 2900) - 20)}]},
                    cut_remnant=True)
                self.lay(sheet)
                self.rig.do("start", anyway=True)  # it reaches beyond the table
                self.rig.wait("idle")
                stored = self.stored("sheet-rest-1")
                self.assertEqual(min(x for x, _ in stored["outline"]) > 250, freed)
                self.assertEqual(len(stored["defects"]), 0 if freed else 1)


class Aborts(RemnantCase):
    def test_a_hide_stays_whole_if_the_head_never_reached_it(self):
        far = {"id": "far", "outline": rectangle(2400, 2400, 500, 500), "price": 80}
        rig = self.begin([far], small_order(), speed=0.2)
        before = self.stock()
        self.lay(far)
        rig.do("start")
        until(lambda: rig.status()["controller"]["position"] != [0, 0], "the travel")
        rig.do("abort")
        self.assertEqual([stroke for stroke in rig.strokes() if stroke["down"]], [])
        self.assertEqual(self.stock(), before)
        self.assertIsNone(rig.do("history")["history"][0]["costing"])
        self.assertEqual(rig.status()["order"]["hides"], 0)
        self.assertEqual(self.lay(far)["stock_hide"], "far")

    def test_a_hide_is_a_remnant_once_its_first_part_is_begun(self):
        near = {"id": "near", "outline": rectangle(5, 5, 2000, 2000)}
        rig = self.begin([near], {"id": "long", "parts": [
            {"id": "strip", "outline": rectangle(0, 0, 1900, 900)}]}, speed=1)
        self.lay(near)
        rig.do("start")
        until(lambda: max(rig.status()["controller"]["position"]) > 30, "the knife")
        rig.do("abort")
        self.assertEqual(list(self.stock()), ["near-rest-1"])


class Telling(RemnantCase):
    def test_a_sheet_of_another_colour_or_lot_is_not_the_one_in_stock(self):
        rig = self.begin([{**SHEET, "colour": "black", "lot": "A"}],
                         paired_order(2, colour="black"), auto_start=True)
        for scan in ({**SHEET, "colour": "red", "lot": "B"},
                     {"outline": rectangle(100, 100, 1020, 700), "colour": "red"}):
            rig.push(scan)
            job = rig.wait("ready", "idle")["job"]
            self.assertEqual((job["stage"], job["stock_hide"], job["stock_candidates"]),
                             ("ready", None, []))
        self.assertEqual(self.lay({**SHEET, "id": "scan"})["stock_candidates"], ["sheet"])
        self.assertEqual(list(self.stock()), ["sheet"])

    def test_a_hide_with_a_folded_tip_is_asked_about(self):
        hide = ragged_hide(1, price=50)
        rig = self.begin([hide, ragged_hide(2)], paired_order(2))
        edge = max(x for x, _ in hide["outline"]) - 70
        folded = {**hide, "outline": [[min(x, edge), y] for x, y in hide["outline"] if x < edge]}
        self.assertEqual(self.lay(laid_again(folded, 40))["stock_candidates"], ["hide-1"])
        rig.do("stock_identify", id="hide-1")
        self.assertEqual(rig.wait("ready")["job"]["stock_hide"], "hide-1")

    def test_one_hide_does_not_enter_under_two_ids_unasked(self):
        rig = self.begin([ragged_hide(1), SHEET], paired_order(2))
        twin = rig.write("twin.json", laid_again(ragged_hide(1), 30, "twin"))
        pair = [rig.write(f"{name}.json", ragged_hide(2, id=name)) for name in "ab"]
        for files in ([twin], pair):
            refused = rig.arkctl("stock", "add", *files)
            self.assertEqual(refused.returncode, 2)
            self.assertIn("--again", refused.stderr)
        self.assertEqual(rig.push(ragged_hide(1, id="scan", stock=True))["code"], "stock_same_hide")
        sheets = [rig.write(f"{name}.json", {**SHEET, "id": name}) for name in "cd"]
        rig.arkctl("stock", "add", *sheets).check_returncode()
        rig.arkctl("stock", "add", twin, "--again").check_returncode()
        self.assertEqual(list(self.stock()), ["hide-1", "sheet", "c", "d", "twin"])


class Plans(RemnantCase):
    def test_an_order_without_a_colour_is_planned_on_one(self):
        colours = {f"hide-{i}": ("red", "black")[i % 2] for i in range(6)}
        rig = self.begin([ragged_hide(i, colour=colours[f"hide-{i}"]) for i in range(6)],
                         paired_order(8))
        self.assertRegex(rig.arkctl("stock", "plan").stderr, '"black", "red".*--colour')
        rig.arkctl("stock", "plan", "--colour", "black").check_returncode()
        rig.do("stock_missing", id=rig.status()["stock_plan"]["hides"][0])
        until(lambda: not rig.status()["stock_plan"]["planning"], "the plan")
        self.assertEqual([colours[name] for name in rig.status()["stock_plan"]["hides"]],
                         ["black", "black"])

    def test_an_order_goes_on_in_the_colour_that_it_was_begun_in(self):
        rig = self.begin([ragged_hide(i, colour=("red", "black")[i % 2]) for i in range(4)],
                         paired_order(8), least_remnant=1)
        self.cut(ragged_hide(1))
        self.assertEqual(rig.do("stock_plan")["hides"], ["hide-3"])

    def test_a_lot_that_has_enough_leather_is_not_mixed_with_another(self):
        rig = self.begin([ragged_hide(i, lot=lot) for i, lot in enumerate("ABCBDB")],
                         paired_order(8))
        lots = {self.stock()[name]["lot"] for name in rig.do("stock_plan")["hides"]}
        self.assertEqual(lots, {"B"})

    def test_a_damaged_plan_is_named_and_made_again(self):
        rig = self.begin([ragged_hide(1)], paired_order(2))
        rig.do("stock_plan")
        with closing(sqlite3.connect(rig.folder / "state/arkd.db")) as database, database:
            database.execute("UPDATE plan_steps SET placements = '[{'")
        self.assertEqual(self.lay(laid_again(ragged_hide(1), 70))["parts"], 8)
        until(lambda: "plan is damaged" in rig.status()["stock_plan"]["failure"], "the warning")
        rig.do("abort")
        until(lambda: not rig.status()["stock_plan"]["failure"], "the new plan")
        self.assertEqual(rig.status()["stock_plan"]["hides"], ["hide-1"])


if __name__ == "__main__":
    unittest.main()
