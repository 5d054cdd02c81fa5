"""The daemon and its child processes under the limits of the service's unit."""

import json
import os
import sys
import unittest
from pathlib import Path

import confined
from page_rig import PageRig
from rig import until
from stock_job import laid_again, paired_order, ragged_hide

PATTERN = (b"<svg width='200mm' height='100mm' viewBox='0 0 200 100'>"
           b"<rect id='strap' width='120' height='40'/></svg>")


def threads(pid):
    return [int(task.name) for task in Path(f"/proc/{pid}/task").iterdir()]


def niceness(thread):
    return os.getpriority(os.PRIO_PROCESS, thread)


def lowered(by):
    return min(19, niceness(0) + by)


class ConfinedRig(PageRig):
    def start_daemon(self, prefix=()):
        super().start_daemon([sys.executable, "-B", confined.__file__])


class Unit(unittest.TestCase):
    def stocked(self, kind):
        rig = self.enterContext(kind())
        rig.start_table("--speed", 5000, "--baud", 0)
        rig.serve(paired_order(4))
        files = [rig.write(f"{seed}.json", ragged_hide(seed)) for seed in (1, 2)]
        rig.arkctl("stock", "add", *files).check_returncode()
        return rig

    def test_a_pattern_is_imported_and_a_planned_hide_is_cut(self):
        rig = self.stocked(ConfinedRig)
        self.assertIn("Seccomp:\t2", Path(f"/proc/{rig.children['arkd'].pid}/status").read_text())
        with rig.channel() as page:
            answer = page.exchange({"command": "read_pattern", "name": "belt.svg"}, PATTERN)
        self.assertEqual(json.loads(answer["order"])["parts"][0]["id"], "strap")
        first = rig.do("stock_plan", time=0.2)["hides"][0]
        self.assertTrue(rig.push(laid_again(ragged_hide(int(first[-1])), 30))["ok"])
        rig.wait("ready")
        rig.do("home")
        rig.do("start")
        job = rig.wait("idle")["job"]
        self.assertEqual((job["stock_hide"], job["cut"]), (first, job["parts"]))
        self.assertGreater(job["cut"], 0)
        self.assertEqual(rig.terminate(), 0)

    def test_searches_run_at_low_priority_and_the_planner_fits_the_units_memory(self):
        rig = self.stocked(ConfinedRig)
        rig.do("load_order", order=paired_order(400, id="many"))
        daemon = rig.children["arkd"].pid
        with rig.connect() as planner:
            planner.send({"command": "stock_plan", "time": 3600})
            child = rig.worker("plan")
            self.assertEqual(niceness(daemon), niceness(0))
            self.assertGreaterEqual(niceness(child), lowered(5))
            self.assertIn(lowered(5), map(niceness, threads(daemon)))
            until(lambda: niceness(child) == 19, "the planner to give way")
            self.assertEqual(Path(f"/proc/{child}/oom_score_adj").read_text(), "1000\n")
            self.assertEqual(confined.unit("OOMPolicy"), ["continue"])
            if not confined.is_sanitized():
                limit = Path(f"/proc/{child}/limits").read_text().split("Max data size")[1]
                self.assertLess(int(limit.split()[0]) >> 20, confined.unit_megabytes() - 128)
            os.kill(child, 9)
            self.assertFalse(planner.read()["ok"])
        self.assertEqual(rig.status()["state"], "idle")

    def test_a_kill_during_a_plan_leaves_no_child_and_no_folder_after_a_restart(self):
        rig = self.stocked(PageRig)
        rig.do("load_order", order=paired_order(400, id="many"))
        with rig.connect() as planner:
            planner.send({"command": "stock_plan", "time": 3600})
            child = Path(f"/proc/{rig.worker('plan')}")
            folder = rig.folder / "state/arkd.tmp/ark-import"
            folder.mkdir()
            rig.kill()
        rig.serve()
        self.assertFalse(folder.exists())
        until(lambda: not os.path.exists(child / "exe"), "the child's end")


if __name__ == "__main__":
    unittest.main()
