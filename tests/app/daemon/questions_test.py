"""A scan that may not be of the leather on the table is not cut until the operator says so."""

import unittest

from rig import Rig, rectangle, until
from stock_job import laid_again, paired_order, ragged_hide

MARKS = [[100, 100], [900, 100], [900, 700], [100, 700], [500, 380], [300, 520], [720, 260],
         [640, 610]]


class Questions(unittest.TestCase):
    def begin(self, auto_start=True, **order):
        self.rig = rig = self.enterContext(Rig({"cutting": {"auto_start": auto_start}}))
        rig.start_table("--speed", 10000, "--baud", 0)
        rig.start_daemon()
        rig.wait_for_controller()
        rig.do("load_order", order=paired_order(200, **order))
        return rig

    def push(self, hide):
        answer = self.rig.push(hide)
        self.assertTrue(answer["ok"], answer)
        until(lambda: self.rig.status()["state"] != "nesting", "the layout")
        return answer

    def cut(self, hide):
        self.push(hide)
        job = self.rig.wait("idle", "ready")["job"]
        self.assertEqual((job["hide"], job["stage"]), (hide["id"], "done"))

    def assertAsks(self, words):
        status = self.rig.status()
        self.assertEqual(status["state"], "ready")
        for command in ("start", "resume"):
            self.assertFalse(self.rig.ask(command)["ok"], command)
        self.assertRegex(self.rig.ask("start")["error"], f"{words}.*--anyway")
        self.assertRegex(status["job"]["question"], words)
        self.assertIn("--anyway", status["advice"])
        self.assertRegex(self.rig.arkctl("export").stderr, f"{words}.*--anyway")
        self.assertRegex(self.rig.arkctl("status").stdout, words)

    def test_a_refused_scan_stops_the_hide_that_waits_even_over_a_restart(self):
        rig = self.begin(auto_start=False)
        self.push(ragged_hide(1))
        self.assertFalse(rig.push({"id": "next", "outline": [[0, 0]]})["ok"])
        self.assertAsks("a later scan was not taken")
        self.assertIn("outline", rig.status()["refused_scan"])
        rig.terminate()
        rig.start_daemon()
        rig.do("home")
        self.assertAsks("a later scan was not taken")
        rig.do("abort")
        rig.do("remnant")
        rig.wait("ready")
        self.assertAsks("a later scan was not taken")
        rig.arkctl("export", "--anyway").check_returncode()
        rig.arkctl("start", "--anyway").check_returncode()
        self.assertGreater(rig.wait("idle")["job"]["cut"], 0)

    def test_the_same_scan_again_settles_it(self):
        rig = self.begin(auto_start=False)
        self.push(ragged_hide(1))
        rig.ask("push_hide", hide={"outline": 7})
        self.assertAsks("a later scan was not taken")
        self.assertTrue(self.push(ragged_hide(1))["duplicate"])
        rig.do("start")

    def test_a_cut_hide_that_is_put_back_stops_the_hide_that_waits(self):
        rig = self.begin(auto_start=False)
        self.push(ragged_hide(1))
        rig.do("start")
        rig.wait("idle")
        self.push(ragged_hide(2))
        self.assertTrue(self.push(ragged_hide(1))["duplicate"])
        self.assertAsks("cut in job 1")

    def test_the_scan_after_a_refused_one_does_not_start_by_itself(self):
        rig = self.begin()
        rig.push({"outline": []})
        self.push(ragged_hide(1))
        status = rig.status()
        self.assertEqual(status["state"], "ready")
        self.assertIn("was refused", status["job"]["warnings"][0])
        rig.do("start")
        rig.wait("idle")
        self.cut(ragged_hide(2))

    def test_a_hide_that_was_just_cut_is_known_under_any_id_and_angle(self):
        self.begin()
        self.cut(ragged_hide(1))
        self.cut(ragged_hide(2))
        flipped = {"id": "flipped",
                   "outline": [[1500 - x, y] for x, y in ragged_hide(1)["outline"]]}
        for scan in ({**ragged_hide(1), "id": "scan-2"}, laid_again(ragged_hide(1), 133), flipped):
            with self.subTest(scan["id"]):
                self.push(scan)
                self.assertAsks("cut in job 1")
        self.cut(ragged_hide(3))

    def test_flawless_sheets_all_start_but_a_flaw_tells_one(self):
        self.begin()
        for outline in (rectangle(0, 0, 300, 200), [[0, 0], [300, 0], [300, 90], [0, 250]]):
            for name in "ab":
                self.cut({"id": f"{name}{len(outline)}{outline[2][1]}", "outline": outline})
        flawed = {"id": "c", "outline": rectangle(0, 0, 300, 200),
                  "defects": [rectangle(40, 30, 9, 9)]}
        self.cut(flawed)
        self.cut({**flawed, "id": "d", "defects": [rectangle(140, 90, 9, 9)]})
        self.push({**flawed, "id": "e"})
        self.assertAsks('"c"')

    def test_a_scan_that_cannot_lie_on_the_table_waits(self):
        rig = self.begin()
        self.push({"id": "pixels", "outline": rectangle(2700, 100, 700, 400)})
        self.assertAsks("beyond the table")
        self.push({"id": "frame", "outline": rectangle(0, 0, 3000, 3000)})
        self.assertAsks("the whole table")
        rig.do("abort")
        rig.do("calibrate", calibration={
            "points": [{"camera": [x, y], "table": [x + 50, y + 50]} for x, y in MARKS]})
        self.push({"id": "picture", "outline": rectangle(0, 0, 999, 799)})
        self.assertAsks("the camera's picture")
        self.cut({"id": "sheet in the corner", "outline": rectangle(0, 0, 300, 200)})

    def test_a_scan_too_large_for_the_table_enters_the_stock_only_as_millimetres(self):
        rig = self.begin()
        hide = {"id": "pixels", "outline": rectangle(0, 0, 5000, 4000)}
        self.assertIn("pixels;", rig.push({**hide, "stock": True})["error"])
        rig.do("stock_add", hide=hide, coordinates="table")

    def test_leather_of_another_colour_or_lot_needs_an_answer(self):
        rig = self.begin(colour="black", lot="A")
        self.push(ragged_hide(1, colour="red", lot="A"))
        self.assertAsks('"red".*"black"')
        self.push(ragged_hide(2, colour="black", lot="B"))
        self.assertAsks('"B".*"A"')
        rig.do("load_order", order=paired_order(200, id="other", colour="black", lot="B"))
        rig.wait("ready")
        rig.do("start")

    def test_an_order_without_a_colour_keeps_to_its_first(self):
        self.begin()
        self.cut(ragged_hide(1, colour="black"))
        self.push(ragged_hide(2, colour="red"))
        self.assertAsks('"red".*"black"')

    def test_a_member_of_the_wrong_type_refuses_the_scan(self):
        rig = self.begin()
        for member in ({"price": "50.00"}, {"stock": "yes"}, {"colour": [7]}):
            self.assertIn(next(iter(member)), rig.push(ragged_hide(1, **member))["error"])
        self.assertIsNone(rig.status()["job"])


if __name__ == "__main__":
    unittest.main()
