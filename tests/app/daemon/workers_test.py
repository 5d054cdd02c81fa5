"""Whatever becomes of a child process, the operator is told and the table goes on."""

import os
import shutil
import signal
import subprocess
import unittest

from rig import BIN, Rig, rectangle, until
from stock_job import laid_again, paired_order, ragged_hide


class Workers(unittest.TestCase):
    def begin(self, seconds):
        """The daemon runs from a folder of its own, so that its worker can be replaced."""
        self.rig = rig = self.enterContext(Rig({"nesting": {"method": "best", "time": seconds},
                                                "cutting": {"auto_start": False}}))
        shutil.copy(BIN / "arkd", rig.folder)
        self.worker = rig.folder / "arkworker"
        self.break_tasks()
        rig.start_table("--speed", 10000, "--baud", 0)
        rig.start_daemon(["sh", "-c", 'shift; exec "$0" "$@"', str(rig.folder / "arkd")])
        rig.do("load_order", order=paired_order(40))
        return rig

    def break_tasks(self, tasks="none", how="kill -9 $$"):
        self.worker.unlink(missing_ok=True)
        self.worker.write_text(f"#!/bin/sh\ncase $1 in {tasks}) {how}; exit;; esac\n"
                               f'exec {BIN / "arkworker"} "$1"\n')
        self.worker.chmod(0o755)

    def cut(self, **answer):
        self.rig.do("start", **answer)
        job = self.rig.wait("idle")["job"]
        self.assertEqual(job["cut"], job["parts"])
        self.assertGreater(job["cut"], 0)

    def test_a_search_that_is_killed_leaves_its_best_layout(self):
        rig = self.begin(3600)
        rig.push(ragged_hide(1))
        until(lambda: rig.status()["job"]["parts"] > 0, "a first layout")
        os.kill(rig.worker("nest"), signal.SIGKILL)
        job = rig.wait("ready")["job"]
        self.assertEqual(job["method"], "best")
        self.assertRegex(job["warnings"][0], "broke off.*signal 9")
        self.cut()

    def test_a_layout_is_kept_though_its_search_hangs(self):
        rig = self.begin(3600)
        rig.push(ragged_hide(1))
        until(lambda: rig.status()["job"]["parts"] > 0, "a first layout")
        os.kill(rig.worker("nest"), signal.SIGSTOP)
        rig.do("stop_search")
        self.assertIn("did not answer", rig.wait("ready")["job"]["warnings"][0])
        self.assertEqual(rig.workers(), [])
        self.cut()

    def test_the_shuttle_nests_when_no_search_can(self):
        rig = self.begin(3600)
        unknown = """echo '{"result": {"layout": {"placements": [{"part": 99}]}}}'"""
        for seed, how in enumerate(("exit 3", "echo nonsense", unknown), 1):
            self.break_tasks("nest", how)
            rig.push(ragged_hide(seed))
            job = rig.wait("ready")["job"]
            self.assertEqual(job["method"], "shuttle")
            self.assertIn("broke off", job["warnings"][0])
        self.cut()

    def test_a_layout_that_a_child_proposes_is_verified(self):
        rig = self.begin(3600)
        self.break_tasks("nest", """echo '{"result": {"layout": {"placements": [{}]}}}'""")
        rig.push(ragged_hide(1))
        self.assertIn("fails its check", rig.wait("fault")["message"])

    def test_a_scan_that_could_not_be_looked_up_waits_for_an_answer(self):
        rig = self.begin(0.1)
        rig.do("stock_add", hide=ragged_hide(1))
        self.break_tasks("look-up")
        self.assertTrue(rig.push(laid_again(ragged_hide(1), 40))["ok"])
        self.assertIn("could not be compared", rig.wait("ready")["job"]["question"])
        self.assertFalse(rig.ask("start")["ok"])
        self.cut(anyway=True)

    def test_an_account_that_could_not_be_made_is_made_later(self):
        rig = self.begin(0.1)
        self.break_tasks("account")
        rig.push(ragged_hide(1))
        rig.wait("ready")
        self.cut()
        self.assertIsNone(rig.do("history")["history"][0]["costing"])
        self.assertIn("signal 9", rig.status()["job"]["warnings"][-1])
        self.break_tasks()
        rig.push(ragged_hide(2))
        rig.wait("ready")
        self.cut()
        self.assertEqual([job["costing"]["hides"] for job in rig.do("history")["history"]], [1, 1])

    def test_the_waiting_hide_does_not_start_while_the_next_scan_is_looked_up(self):
        rig = self.begin(0.1)
        rig.do("stock_add", hide=ragged_hide(3))
        rig.push(ragged_hide(1))
        rig.wait("ready")
        self.break_tasks("look-up", f"touch {rig.folder}/began; exec sleep 600")
        with rig.connect("vision") as camera:
            camera.send(ragged_hide(2))
            until((rig.folder / "began").exists, "the look-up")
            self.assertEqual(rig.ask("start")["code"], "interlock_scan_under_way")
            os.kill(rig.worker(""), signal.SIGKILL)
            self.assertEqual(camera.read()["hide"], "hide-2")

    def test_a_sheet_whose_account_is_open_is_not_cut_again_unasked(self):
        rig = self.begin(0.1)
        sheet = {"id": "sheet", "outline": rectangle(0, 0, 1000, 700), "price": 70}
        rig.do("load_order", order=paired_order(2, id="few"))
        rig.do("stock_add", hide=sheet)
        rig.push(sheet)
        rig.wait("ready")
        self.break_tasks("account")
        self.cut()
        rig.do("load_order", order=paired_order(2, id="more"))
        self.assertEqual(rig.ask("remnant")["code"], "remnant_not_costed")
        rig.push({**sheet, "id": "again"})
        self.assertIn("cut in job 1", rig.wait("ready")["job"]["question"])

    def test_the_daemon_holds_none_of_the_workers_code(self):
        def has(program, name):
            return name in subprocess.check_output(["nm", "-C", BIN / program], text=True)
        for name in ("ark::best::", "ark::exact::", "ark::planOrder", "ark::recognise",
                     "ark::splitLeather", "importPattern", "LatticeFinder"):
            self.assertEqual((has("arkworker", name), has("arkd", name)), (True, False), name)
        self.assertEqual((has("arkd", "app::Service::"), has("arkctl", "app::Service::")),
                         (True, False))


if __name__ == "__main__":
    unittest.main()
