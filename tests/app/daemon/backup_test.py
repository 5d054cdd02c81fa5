"""A backup is taken from a running table, and restored on a computer that has nothing."""

import json
import unittest

from rig import Rig, until
from stock_job import laid_again, paired_order, ragged_hide


class Backup(unittest.TestCase):
    def table(self, speed=10000):
        rig = self.enterContext(Rig({"nesting": {"time": 0.1}}))
        rig.start_table("--speed", speed, "--baud", 0, record=False)
        return rig

    def restore(self, rig, file):
        return rig.arkctl("restore", file, "--config", rig.write_settings(), "--json")

    def test_one_taken_in_mid_cut_restores_whole(self):
        old = self.table(speed=20)
        old.start_daemon()
        for seed in range(4):
            old.do("stock_add", hide=ragged_hide(seed, lot="A", price=90))
        old.do("add_order", order=paired_order(2, id="first"))
        old.push(laid_again(ragged_hide(0), 30))
        until(lambda: old.status()["job"]["stage"] == "done", "the first hide")
        ticket = old.do("hand_over", issue=True)["tickets"][0]
        old.do("add_order", order=paired_order(8, id="second"), due="2031-03-01")
        old.do("add_order", order=paired_order(2, id="third", colour="red"))
        old.push(laid_again(ragged_hide(1), 70, "second scan"))
        until(lambda: (job := old.status()["job"])["number"] == 2 and job["cut"] >= 2, "the cut")

        before = old.status()["job"]["cut"]
        taken = old.arkctl("backup", "table.backup")
        after = old.status()["job"]
        self.assertEqual(taken.returncode, 0, taken.stderr)
        self.assertEqual(after["stage"], "cutting")
        self.assertEqual((old.folder / "table.backup").stat().st_mode & 0o777, 0o600)
        stock = old.do("stock_list")["hides"]
        first_hide = old.do("history")["history"][-1]

        new = self.table()
        restored = self.restore(new, old.folder / "table.backup")
        self.assertEqual(restored.returncode, 0, restored.stderr)
        self.assertIn("job 2 was being cut", restored.stderr)
        self.assertEqual((new.folder / "state/arkd.toml.restored").read_text(),
                         (old.folder / "arkd.toml").read_text())
        new.homes = False
        new.start_daemon()
        status = new.status()
        self.assertEqual((status["state"], status["job"]["stage"]), ("idle", "aborted"))
        self.assertTrue(status["controller"]["needs_home"])
        self.assertTrue(before <= status["job"]["cut"] <= after["cut"])
        self.assertEqual([(one["id"], one["due"], one["remaining"]) for one in status["queue"]],
                         [("second", "2031-03-01", 32 - status["job"]["cut"]), ("third", None, 8)])
        second_hide, first_again = new.do("history")["history"]
        self.assertEqual((first_again, second_hide["cut"]), (first_hide, status["job"]["cut"]))
        self.assertEqual([hide for hide in new.do("stock_list")["hides"]
                          if hide["id"] != "hide-1-rest-2"], stock)
        self.assertEqual(new.do("hand_over", ticket=1)["tickets"], [ticket])

        new.wait_for_controller()
        new.do("home")
        new.push(laid_again(ragged_hide(2), 10))
        until(lambda: new.status()["job"]["stock_hide"] == "hide-2", "a hide of the stock")

    def test_a_bad_copy_changes_nothing_and_a_good_one_keeps_what_it_replaces(self):
        rig = self.table()
        rig.start_daemon()
        rig.do("stock_add", hide=ragged_hide(1))
        self.assertEqual(rig.arkctl("backup", "good").returncode, 0)
        rig.do("stock_add", hide=ragged_hide(2))
        for name in ("arkd.toml", "state/arkd.db"):
            self.assertIn("is no backup", rig.arkctl("backup", name).stderr)
        self.assertIn("stop it first", self.restore(rig, "good").stderr)
        rig.kill()

        good = (rig.folder / "good").read_bytes()
        for bad in (good.replace(b"hide-1", b"hide-7"), good[:len(good) // 2], b"", b"text" * 999):
            (rig.folder / "bad").write_bytes(bad)
            refused = self.restore(rig, "bad")
            self.assertEqual(refused.returncode, 2, refused.stderr)
            self.assertIn("nothing has been changed", refused.stderr)
        down = rig.arkctl("backup", "later", "--config", "arkd.toml", "--json")
        self.assertEqual(json.loads(down.stdout)["stock"], 2)

        def stock():
            rig.start_daemon()
            names = [hide["id"] for hide in rig.do("stock_list")["hides"]]
            rig.kill()
            return names
        kept = rig.folder / json.loads(self.restore(rig, "good").stdout)["kept"]
        self.assertEqual(stock(), ["hide-1"])
        for file in kept.iterdir():
            file.rename(rig.folder / "state" / file.name)
        self.assertEqual(stock(), ["hide-1", "hide-2"])


if __name__ == "__main__":
    unittest.main()
