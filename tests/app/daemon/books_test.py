"""Records outlive failed accounts, wrong clocks, looping cameras, backups and reloaded orders."""

import math
import shutil
import sqlite3
import time
import unittest
from contextlib import closing

from rig import Rig, rectangle, until
from small_job import small_hide, small_order
from stock_job import paired_order, ragged_hide


class BooksCase(unittest.TestCase):
    def begin(self, order, *table, **settings):
        self.rig = rig = self.enterContext(Rig({"cutting": {
            "auto_start": False, "least_remnant": 0.01}, **settings}))
        rig.start_table("--baud", 0, *(table or ("--speed", 10000)), record=bool(table))
        rig.start_daemon()
        rig.do("load_order", order=order)
        self.database = rig.folder / "state/arkd.db"
        return rig

    def cut(self, hide):
        self.assertTrue(self.rig.push(hide)["ok"])
        self.rig.wait("ready")
        self.rig.do("start")
        return self.rig.wait("idle")

    def restart_after(self, script):
        self.rig.terminate()
        with closing(sqlite3.connect(self.database)) as database:
            database.executescript(script)
        self.rig.start_daemon()

    def cut_jobs(self):
        return [job["job"] for job in self.rig.do("history")["history"] if job["cut"]]

    def stock(self):
        return [hide["id"] for hide in self.rig.do("stock_list")["hides"]]

    def doctor(self, name):
        return next(check for check in self.rig.do("doctor")["checks"] if check["check"] == name)


class Accounts(BooksCase):
    def test_a_remnant_of_more_points_than_a_hide_may_have_is_stocked(self):
        disc = [[round(20 * f(i * math.tau / 1000), 4) for f in (math.cos, math.sin)]
                for i in range(1000)]
        rig = self.begin({"id": "discs", "gap": 2, "parts": [
            {"id": "disc", "outline": disc, "quantity": 210}]})
        sheet = {"id": "sheet", "outline": rectangle(0, 0, 1000, 800), "price": 10}
        rig.do("stock_add", hide=sheet)
        self.assertEqual(self.cut(sheet)["order"]["cut"], 210)
        self.assertEqual(self.stock(), ["sheet-rest-1"])
        self.assertEqual(len(rig.do("stock_show", id="sheet-rest-1", scan=True)["hide"]["defects"]),
                         210)

    def test_an_account_that_fails_is_a_warning_and_is_made_later(self):
        rig = self.begin(paired_order(2))
        rig.do("stock_add", hide=ragged_hide(1, price=100))
        self.restart_after("CREATE TRIGGER barred BEFORE INSERT ON costings "
                           "BEGIN SELECT RAISE(ABORT, 'barred'); END")
        self.cut(ragged_hide(1))
        (job,) = rig.do("history")["history"]
        self.assertEqual((job["stage"], job["cut"], job["costing"]), ("done", 8, None))
        self.assertIn("not yet costed", rig.wait("idle")["job"]["warnings"][-1])
        self.assertEqual(self.doctor("database")["verdict"], "warning")
        rig.do("load_order", order=small_order(40))
        for seed in range(25):
            rig.push(ragged_hide(10 + seed))
        self.restart_after("DROP TRIGGER barred")
        (remnant,) = rig.do("stock_list")["hides"]
        self.assertAlmostEqual(
            rig.do("history")["history"][-1]["costing"]["net_price"] + remnant["price"], 100, 1)
        self.assertEqual(self.doctor("database")["verdict"], "ok")

    def test_a_job_whose_closing_was_never_written_is_closed_at_the_start(self):
        rig = self.begin(paired_order(2))
        rig.do("stock_add", hide=ragged_hide(1))
        self.cut(ragged_hide(1))
        self.assertEqual(self.stock(), ["hide-1-rest-1"])
        self.restart_after("UPDATE jobs SET stage = 'cutting'; DELETE FROM costings; "
                           "DELETE FROM stock_scans; DELETE FROM stock")
        status = rig.status()
        self.assertEqual((status["state"], status["job"]["stage"], status["order"]["cut"]),
                         ("idle", "done", 8))
        self.assertEqual(self.stock(), ["hide-1-rest-1"])


class History(BooksCase):
    def test_a_wrong_clock_erases_neither_cuts_nor_progress(self):
        rig = self.begin(paired_order(40))
        self.cut(ragged_hide(1))
        parts = self.cut(ragged_hide(2))["order"]["cut"]
        rig.do("load_order", order=small_order(40))
        self.restart_after("UPDATE jobs SET received_at = 60 WHERE number = 2; "
                           "UPDATE orders SET loaded_at = 50 WHERE number = 1")
        self.cut(small_hide())
        self.assertEqual(self.cut_jobs(), [3, 2, 1])
        self.assertEqual(rig.do("load_order", order=paired_order(40))["cut"], parts)

    def test_the_doctor_sees_a_clock_that_has_gone_back(self):
        self.begin(small_order())
        self.cut(small_hide())
        self.assertEqual(self.doctor("clock")["verdict"], "ok")
        self.restart_after(f"UPDATE jobs SET received_at = {time.time() + 30 * 86400}")
        self.assertEqual(self.doctor("clock")["verdict"], "warning")

    def test_a_camera_in_a_loop_erases_no_cut(self):
        rig = self.begin(small_order(40), history={"keep_hides": 3})
        self.cut(small_hide())
        for seed in range(30):
            rig.push(ragged_hide(seed))
        self.assertEqual(self.cut_jobs(), [1])
        self.assertLessEqual(len(rig.do("history")["history"]), 5)
        moved = [[x + 0.5, y] for x, y in small_hide()["outline"]]
        self.assertTrue(rig.push({**small_hide(), "outline": moved})["duplicate"])


class Files(BooksCase):
    def test_no_part_is_sent_once_the_state_folder_is_gone(self):
        rig = self.begin(small_order(), "--speed", 100, "--fault", "hold@60")
        rig.push(small_hide())
        rig.wait("ready")
        rig.do("start")
        cut = rig.wait("paused")["job"]["cut"]
        (rig.folder / "state").rename(rig.folder / "elsewhere")
        self.assertEqual(self.doctor("database")["verdict"], "fault")
        until(lambda: rig.ask("resume")["ok"], "resume")
        status = rig.wait("fault", "idle")
        self.assertIn("has been removed", status["message"])
        self.assertLessEqual(status["job"]["cut"], cut + 1)
        (rig.folder / "elsewhere").rename(rig.folder / "state")
        rig.do("resume")
        rig.wait("idle")
        self.assertEqual(rig.do("history")["history"][0]["cut"], 6)

    def test_a_backup_copied_over_the_file_after_a_kill_is_what_opens(self):
        for held_back in (False, True):
            with self.subTest(log_left_behind=held_back):
                rig = self.begin(small_order())
                backup = rig.folder / "backup.db"
                with closing(sqlite3.connect(self.database)) as reader:
                    with closing(sqlite3.connect(backup)) as copy:
                        reader.backup(copy)
                    rig.do("load_order", order=paired_order(2))
                    if held_back:  # a reader keeps the log from being emptied
                        reader.execute("BEGIN")
                        reader.execute("SELECT * FROM orders").fetchall()
                    rig.do("load_order", order=paired_order(4, id="later"))
                    rig.kill()
                    log = self.database.with_name("arkd.db-wal").read_bytes()
                self.database.with_name("arkd.db-wal").write_bytes(log)
                shutil.copy(backup, self.database)
                rig.start_daemon()
                self.assertEqual(rig.status()["order"]["id"], "small")

    def test_the_log_of_a_killed_daemon_is_replayed_onto_its_own_file(self):
        rig = self.begin(small_order())
        with closing(sqlite3.connect(self.database)) as reader:
            reader.execute("BEGIN")
            reader.execute("SELECT * FROM orders").fetchall()
            for name in ("second", "third"):
                rig.do("load_order", order=paired_order(2, id=name))
            rig.kill()
            shutil.copytree(rig.folder / "state", rig.folder / "as killed")
        shutil.rmtree(rig.folder / "state")
        (rig.folder / "as killed").rename(rig.folder / "state")
        self.assertGreater(self.database.with_name("arkd.db-wal").stat().st_size, 0)
        rig.start_daemon()
        self.assertEqual(rig.status()["order"]["id"], "third")


class Progress(BooksCase):
    def load(self, order, *words):
        return self.rig.arkctl("order", "load", self.rig.write("order.json", order), *words)

    def test_a_changed_order_does_not_restart_unasked(self):
        rig = self.begin(small_order(40))
        changed = {**small_order(40), "gap": 4}
        self.load(changed).check_returncode()
        self.load(small_order(40)).check_returncode()
        cut = self.cut(small_hide())["order"]["cut"]
        for _ in ("in hand", "put aside"):
            refused = self.load(changed)
            self.assertNotEqual(refused.returncode, 0)
            self.assertRegex(refused.stderr, f"{cut} parts.*--again")
            self.load(paired_order(2)).check_returncode()
        self.assertEqual(rig.do("load_order", order=small_order(40))["cut"], cut)
        self.load(changed, "--again").check_returncode()
        self.assertEqual(rig.do("order")["cut"], 0)

    def test_a_finished_order_does_not_restart_unasked(self):
        rig = self.begin(small_order())
        self.cut(small_hide())
        self.assertIn("--again", self.load(small_order()).stderr)
        self.assertEqual(rig.do("order")["remaining"], 0)
        self.load(small_order(), "--again").check_returncode()
        self.assertEqual(rig.do("order")["remaining"], 6)

    def test_orders_without_ids_are_told_apart_by_their_parts(self):
        rig = self.begin({**small_order(40), "id": ""})
        self.cut(small_hide())
        self.assertEqual(rig.ask("load_order", order={**small_order(41), "id": ""}).get("code"),
                         "order_has_progress")
        rig.do("load_order", order=paired_order(2, id=""))

    def test_an_order_keeps_its_material(self):
        rig = self.begin(small_order(), **{"materials.calf": {"feed": 1500}})
        self.load(small_order(), "--material", "calf").check_returncode()
        for order, words, material in [
            (small_order(), (), "calf"), (small_order(3), (), "calf"),
            (small_order(3), ("--again",), "calf"), (paired_order(2), (), ""),
            (small_order(3), (), "calf"), (small_order(3), ("--material", ""), ""),
        ]:
            self.load(order, *words).check_returncode()
            self.assertEqual(rig.do("order")["material"], material)


if __name__ == "__main__":
    unittest.main()
