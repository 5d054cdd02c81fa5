"""Hides that are scanned again, and records that cannot be read."""

import json
import random
import sqlite3
import unittest
from contextlib import closing

from rig import Json, Rig, rectangle
from small_job import small_hide, small_order


def rescanned(hide: Json, noise: float) -> Json:
    """With other points, another start and the other direction, as a camera would give it."""
    dice = random.Random(1)

    def ring(points: list[list[float]]) -> list[list[float]]:
        doubled = [p for a, b in zip(points, points[1:] + points[:1])
                   for p in (a, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2])]
        return [[c + dice.uniform(-noise, noise) for c in p] for p in reversed(doubled)]
    return {**hide, "outline": ring(hide["outline"]), "defects": list(map(ring, hide["defects"]))}


def tangled_hide() -> Json:
    """A quality zone zigzags along the butt's edge, where the generated zones will meet."""
    zigzag = [[400 + i / 13, 300 + (-1) ** i * 5] for i in range(10_400)]
    return {"id": "tangled", "backbone": [[0, 600], [1600, 600]],
            "outline": [[0, 0], [1500, 0], [1600, 600], [1500, 1200], [0, 1200]],
            "butt": rectangle(300, 300, 1000, 600),
            "zones": [{"quality": 2, "outline": [*zigzag, [1200, 250], [400, 250]]}]}


class Records(unittest.TestCase):
    def setUp(self) -> None:
        self.rig = self.enterContext(Rig())
        self.rig.start_table("--speed", 5000, "--baud", 0)
        self.rig.start_daemon()
        self.rig.do("load_order", order=small_order(40))
        self.rig.push(small_hide())
        self.cut = self.rig.wait("idle")["order"]["cut"]

    def restart_after(self, sql: str, *values: object) -> Json:
        self.rig.terminate()
        with closing(sqlite3.connect(self.rig.folder / "state/arkd.db")) as database, database:
            database.execute(sql, values)
        self.rig.start_daemon()
        return self.rig.status()

    def test_the_use_of_leather_outlasts_a_restart(self) -> None:
        before = self.rig.status()["order"]
        self.assertEqual(before["hides"], 1)
        self.assertEqual(before["yield"], self.rig.do("history")["history"][0]["yield"])
        self.assertAlmostEqual(before["hides_needed"], before["remaining"] / self.cut, delta=3)
        self.assertEqual(self.restart_after("SELECT 1")["order"], before)

    def test_a_second_scan_of_a_cut_hide_is_not_cut_again(self) -> None:
        rig = self.rig
        for noise in (0.01, 1):
            answer = rig.push(rescanned(small_hide(), noise))
            self.assertEqual((answer["duplicate"], answer["job"]), (True, 1))
        answer = rig.push({**rescanned(small_hide(), 1), "defects": []})
        self.assertIn("was cut in job 1", answer["warnings"][0])
        self.assertEqual(rig.wait("ready")["order"]["cut"], self.cut)
        rig.push({**small_hide(), "outline": rectangle(100, 50, 220, 300)})
        self.assertGreater(rig.wait("idle")["order"]["cut"], self.cut)

    def test_a_scan_that_shows_the_cuts_is_a_remnant(self) -> None:
        answer = self.rig.push({**small_hide(), "defects": [rectangle(90, 40, 200, 220)]})
        self.assertEqual((answer["duplicate"], answer.get("warnings")), (False, None))
        self.assertGreater(self.rig.wait("idle")["order"]["cut"], self.cut)

    def test_generated_zones_that_could_not_be_read_back_are_not_stored(self) -> None:
        order = {"parts": [{"id": "strap", "outline": rectangle(0, 0, 40, 20), "grain": 0}]}
        self.rig.do("load_order", order=order)
        self.assertTrue(self.rig.push(tangled_hide())["ok"])
        self.assertIn("cross each other", self.rig.wait("fault")["message"])
        self.rig.terminate()
        self.rig.start_daemon()
        self.assertEqual(self.rig.do("abort")["state"], "idle")

    def test_such_zones_from_the_first_release_are_dropped(self) -> None:
        zone = {"direction": 0, "tolerance": 15, "outline": tangled_hide()["butt"]}
        hide = json.dumps({**tangled_hide(), "stretch": [zone, zone]})
        status = self.restart_after("UPDATE drawings SET hide_json = ?", hide)
        self.assertEqual((status["state"], status["job"]["hide"]), ("idle", "tangled"))

    def test_a_damaged_job_keeps_its_count_and_its_number(self) -> None:
        self.restart_after("UPDATE drawings SET layout_json = '{'")
        status = self.restart_after("UPDATE jobs SET stage = 'cutting'")
        self.assertRegex(status["message"], "job 1 in .* is damaged")
        self.assertEqual((status["order"]["cut"], status["controller"]["needs_home"]),
                         (self.cut, True))
        self.assertTrue(self.rig.push(small_hide())["duplicate"])
        self.assertEqual(self.rig.push(small_hide("next"))["job"], 2)

    def test_a_damaged_order_goes_on_when_it_is_loaded_again(self) -> None:
        status = self.restart_after("UPDATE orders SET json = '[]'")
        self.assertIn("load the order again", status["message"])
        self.assertEqual(self.rig.do("load_order", order=small_order(40))["cut"], self.cut)
        self.assertEqual(self.restart_after("SELECT 1")["order"]["cut"], self.cut)

    def test_a_damaged_calibration_bars_only_the_camera(self) -> None:
        status = self.restart_after("REPLACE INTO notes VALUES ('calibration', '{}')")
        self.assertEqual(status["order"]["cut"], self.cut)
        self.assertIn("arkctl calibrate", self.rig.push(small_hide("next"))["error"])
        self.rig.do("calibrate", clear=True)
        self.assertTrue(self.rig.push(small_hide("next"))["ok"])


if __name__ == "__main__":
    unittest.main()
