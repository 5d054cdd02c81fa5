"""Several skins on the table at once."""

import sqlite3
import unittest
from contextlib import closing

from queue_case import QueueCase, shoes, squares
from rig import rectangle, until


def skin(number, width=200, **more):
    return {"id": f"skin-{number}", "outline": rectangle(400 * number, 100, width + number, 200),
            "adds": True, **more}


class Skins(QueueCase):
    def lay_all(self, *skins):
        for one in skins:
            answer = self.rig.push(one)
            self.assertTrue(answer["ok"], answer)
        return self.rig.wait("ready")

    def history(self):
        return [(row["hide"], row["cut"]) for row in self.rig.do("history")["history"][::-1]]

    def plunges(self):
        strokes = self.rig.strokes()
        return sum(b["down"] and not a["down"] for a, b in zip(strokes, strokes[1:]))

    def test_they_are_planned_together_and_cut_with_one_start(self):
        rig = self.begin(squares("a", 98, 10), cutting={"auto_start": True})
        status = self.lay_all(*map(skin, range(4)))
        self.assertEqual([status["job"]["parts"]] + [other["parts"] for other in status["table"]],
                         [4, 4, 2, 0])
        self.assertEqual(status["order"]["hides_needed"], 3)
        self.assertTrue(rig.push(skin(2))["duplicate"])
        rig.do("start")
        status = rig.wait("idle")
        self.assertEqual(self.history(), [("skin-0", 4), ("skin-1", 4), ("skin-2", 2)])
        self.assertEqual((status["order"]["hides"], self.plunges()), (3, 10))
        self.assertIn('"skin-3" got no part', status["job"]["warnings"][0])
        self.restart()
        self.assertEqual([other["job"] for other in rig.status()["table"]], [1, 2])

    def test_a_plotter_advances_the_material_only_after_the_last(self):
        rig = self.begin(squares("a", 98, 8), protocol="hpgl")
        self.lay_all(skin(0), skin(1))
        rig.do("start")
        self.assertEqual(rig.wait("idle")["order"]["cut"], 8)
        until(lambda: rig.events("advance"), "the advance")
        record = rig.record()
        first = record.index(rig.events("advance")[0])
        self.assertFalse([entry for entry in record[first:] if entry.get("down")])
        self.assertIn("has moved the material on", rig.ask("remnant")["error"])

    def test_pairs_keep_to_their_skins(self):
        rig = self.begin(shoes("derby", 2))
        self.lay_all(skin(0, 260), skin(1, 340))
        rig.do("start")
        self.assertEqual(rig.wait("idle")["order"]["pairs"], 2)
        self.assertEqual(self.stored("SELECT count(DISTINCT job) FROM pieces WHERE part < 2"
                                     " GROUP BY pair"), [1, 1])

    def test_a_scan_without_the_member_replaces_them_all(self):
        rig = self.begin(squares("a", 98, 10))
        self.lay_all(skin(0), skin(1))
        self.assertEqual(rig.push(skin(1, 300))["replaced"], ["skin-1"])
        self.assertEqual([other["parts"] for other in rig.wait("ready")["table"]], [6])
        self.assertEqual(rig.push(self.sheet())["replaced"], ["skin-0", "skin-1"])
        self.restart()
        self.assertEqual(rig.status()["table"], [])

    def test_a_skin_on_another_is_refused_and_one_in_doubt_holds_the_start(self):
        rig = self.begin(squares("a", 98, 10))
        self.lay_all(skin(0, colour="black"), skin(1, colour="red"))
        self.assertRefused('skin "skin-1": ', "start")
        self.assertEqual(rig.push(skin(0, id="upper"))["code"], "skins_overlap")
        rig.do("abort")
        self.assertEqual(rig.status()["table"], [])

    def test_a_kill_in_the_first_skin_loses_no_part_and_cuts_none_twice(self):
        rig = self.begin(squares("a", 98, 12), speed=100)
        self.lay_all(*map(skin, range(3)))
        self.restart()
        self.assertEqual([other["parts"] for other in rig.wait("ready")["table"]], [4, 4])
        self.pause_after(1)
        self.restart()
        rig.do("resume")
        until(lambda: rig.status()["job"]["number"] == 2, "the next skin")
        rig.wait("ready")
        rig.do("start")
        rig.wait("idle")
        self.assertEqual(self.history(), [("skin-0", 4), ("skin-1", 4), ("skin-2", 4)])
        self.assertLessEqual(self.plunges(), 13)

    def test_a_kill_between_two_skins_loses_no_part_and_cuts_none_twice(self):
        """The database is made to refuse the next write, so the kill falls just there."""
        for refused in ("INSERT ON jobs WHEN new.number = 2", "UPDATE ON pieces WHEN new.job = 2"):
            with self.subTest(refused):
                rig = self.begin(squares("a", 98, 12))
                self.lay_all(*map(skin, range(3)))
                self.change_database(f"CREATE TRIGGER halt BEFORE {refused}"
                                     " BEGIN SELECT raise(FAIL, 'no'); END")
                rig.do("start")
                rig.wait("fault")
                rig.kill()
                self.change_database("DROP TRIGGER halt")
                rig.start_daemon()
                self.assertEqual((rig.wait("ready")["job"]["hide"], self.plunges()), ("skin-1", 4))
                rig.wait_for_controller()
                rig.do("home")
                rig.do("start")
                rig.wait("idle")
                self.assertEqual(self.history(), [("skin-0", 4), ("skin-1", 4), ("skin-2", 4)])
                self.assertEqual(self.plunges(), 12)

    def change_database(self, script):
        with closing(sqlite3.connect(self.rig.folder / "state/arkd.db")) as database:
            database.executescript(script)


if __name__ == "__main__":
    unittest.main()
