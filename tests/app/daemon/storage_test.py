"""Orders over many hides, remnants, history, and a disk that fails."""

import csv
import resource
import sqlite3
import unittest
from contextlib import closing

from judge import TOLERANCE, Judge
from rig import Json, Rig, until
from small_job import BRISK, small_hide, small_order


class Storage(unittest.TestCase):
    def rig(self, order: Json, *table: object, **settings: Json) -> Rig:
        rig: Rig = self.enterContext(Rig(settings))
        rig.start_table("--baud", 0, *(table or ("--speed", 5000)))
        rig.start_daemon()
        rig.do("load_order", order=order)
        return rig

    def cut(self, rig: Rig, name: str) -> int:
        self.assertFalse(rig.push(small_hide(name))["duplicate"])
        return int(rig.wait("idle")["job"]["cut"])

    def test_each_hide_takes_what_is_left_and_pruning_forgets_none_of_it(self) -> None:
        rig = self.rig(small_order(12), history={"keep_hides": 2})
        cuts: list[int] = []
        while rig.do("order")["remaining"] > 0:
            cuts.append(self.cut(rig, f"hide {len(cuts)}"))
            rig.do("history")  # answered once every write is on the disk
            rig.kill()
            rig.start_daemon()
            self.assertEqual(rig.do("order")["cut"], sum(cuts))
        self.assertGreater(len(cuts), 2)
        self.assertEqual([part["cut"] for part in rig.do("order")["parts"]], [12, 12, 12])
        self.assertEqual([job["cut"] for job in rig.do("history")["history"]], cuts[:-3:-1])
        self.assertIn("complete", rig.push(small_hide("one more"))["error"])

    def test_a_retry_is_not_cut_twice_even_after_other_hides_and_a_restart(self) -> None:
        rig = self.rig(small_order(30))
        first = self.cut(rig, "a")
        second = self.cut(rig, "b")
        self.assertEqual(rig.terminate(), 0)
        rig.start_daemon()
        answer = rig.push(small_hide("a"))
        self.assertEqual((answer["duplicate"], answer["job"]), (True, 1))
        self.assertEqual(rig.do("load_order", order=small_order(30))["cut"], first + second)
        rig.arkctl("hide", "push", rig.write("a.json", small_hide("a")), "--again")
        self.assertGreater(rig.wait("idle")["order"]["cut"], first + second)
        self.assertEqual(rig.do("load_order", order=small_order(30), again=True)["cut"], 0)

    def test_a_rejected_part_is_cut_again_from_the_remnant(self) -> None:
        rig = self.rig(small_order())
        self.assertEqual(self.cut(rig, "a"), 6)
        first = rig.do("layout")["layout"]["placements"]
        rig.arkctl("reject", 3).check_returncode()
        self.assertIn("rejected, not cut", rig.arkctl("reject", 3).stderr)
        self.assertEqual(rig.do("order")["remaining"], 1)
        rig.arkctl("hide", "remnant").check_returncode()
        self.assertEqual(rig.wait("idle")["order"]["remaining"], 0)
        both = {"placements": first + rig.do("layout")["layout"]["placements"]}
        check = rig.arkctl("verify", "--hide", rig.write("hide.json", small_hide("a")),
                           "--order", rig.write("order.json", small_order(3)),
                           "--layout", rig.write("both.json", both))
        self.assertEqual(check.returncode, 0, check.stdout + check.stderr)
        rig.arkctl("reject", 0, "--job", 1).check_returncode()
        self.assertEqual(rig.do("order")["remaining"], 1)
        total = rig.do("history", by="order")["history"][0]
        self.assertEqual((total["hides"], total["cut"], total["rejected"]), (1, 5, 2))

    def test_history_as_csv_runs_no_formula(self) -> None:
        rig = self.rig(small_order())
        self.cut(rig, '=cmd|"x",1')
        row, = csv.DictReader(rig.arkctl("history", "--csv").stdout.splitlines())
        self.assertEqual(row["hide"], "'" + '=cmd|"x",1')
        self.assertAlmostEqual(float(row["yield"]), rig.status()["job"]["yield"], 2)
        self.assertGreater(float(row["cut_seconds"]), 0)

    def test_a_full_disk_stops_the_cut_and_loses_nothing(self) -> None:
        rig = self.rig(small_order(), "--speed", 100, "--fault", "hold@60")
        rig.push(small_hide())
        rig.wait("paused")
        pid, endless = rig.children["arkd"].pid, resource.RLIM_INFINITY
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (4096, endless))
        until(lambda: rig.ask("resume")["ok"], "resume")
        status = rig.wait("fault")
        self.assertIn("the disk is full", status["message"])
        self.assertLess(status["job"]["cut"], 6)
        self.assertIn("the disk is full", rig.ask("resume")["error"])
        self.assertIn("the disk is full", rig.push(small_hide("next"))["error"])
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (endless, endless))
        rig.do("resume")
        rig.wait("idle")
        judge = Judge(small_order(), rig.do("layout")["layout"])
        self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)
        self.assertEqual(judge.cut_again(rig.strokes()), [])
        self.assertEqual(rig.do("history")["history"][0]["cut"], 6)

    def test_damaged_or_newer_books_are_kept_and_nothing_is_cut(self) -> None:
        rig = self.rig(small_order(20))
        self.cut(rig, "a")
        rig.terminate()
        path = rig.folder / "state/arkd.db"
        sound = path.read_bytes()
        with closing(sqlite3.connect(path)) as database:
            database.execute("PRAGMA user_version = 99")
        for content, words in ((path.read_bytes(), "newer"), (b"scribble" * 999, "damaged"),
                               (sound[:8192] + b"\xff" * (len(sound) - 8192), "damaged"),
                               (sound[:len(sound) // 2], "damaged")):
            path.write_bytes(content)
            rig.start_daemon()
            self.assertIn(words, rig.wait("fault")["message"])
            self.assertIn(words, rig.push(small_hide("b"))["error"])
            self.assertIn(words, rig.ask("resume")["error"])
            self.assertEqual(rig.terminate(), 0)
            self.assertEqual(path.read_bytes(), content)

    def test_without_a_homing_cycle_the_operator_vouches_for_the_position(self) -> None:
        rig = self.rig(small_order(), "--speed", 100, "--homing", "off", "--fault", "reset@40",
                       "--fault", "reboot@150", controller=BRISK)
        rig.push(small_hide())
        rig.wait("fault")
        self.assertIn("arkctl home", rig.ask("resume")["error"])
        self.assertIn("--here", rig.ask("home")["error"])
        rig.do("home", here=True)
        rig.do("resume")
        self.assertIn("was reset", rig.wait("fault")["message"])
        self.assertIn("--here", rig.ask("home")["error"])
        rig.do("abort")
        rig.terminate()
        rig.start_daemon()
        self.assertTrue(rig.status()["controller"]["needs_home"])
        rig.arkctl("home", "--here").check_returncode()
        self.assertFalse(rig.status()["controller"]["needs_home"])


if __name__ == "__main__":
    unittest.main()
