"""The state folder of release 0.2.0 opens whole. answers.json is what that release said of it."""

import shutil
import unittest

from interface import FILES, ReleasedCase
from rig import Rig, read_json
from stock_job import laid_again, ragged_hide

RELEASE = FILES / "0.2.0"


class State(ReleasedCase):
    def setUp(self):
        self.rig = self.enterContext(Rig({"nesting": {"method": "best", "time": 0.2},
                                          "cutting": {"auto_start": False},
                                          "history": {"keep_days": 36500}}))
        shutil.copytree(RELEASE / "state", self.rig.folder / "state")
        self.rig.start_table("--speed", 5000, "--baud", 0)
        self.rig.start_daemon()
        self.said = read_json(RELEASE / "answers.json")

    def test_the_stock_the_plan_and_the_costs_are_as_they_were(self):
        rig = self.rig
        for command in ("order", "stock_list", "calibrate"):
            self.assertHolds(rig.do(command), self.said[command])
        for command in ("layout", "pieces"):
            self.assertHolds(rig.do(command)[command], self.said[command])
        for by, rows in self.said["history"].items():
            self.assertHolds(rig.do("history", by=by)["history"], rows)
        self.assertHolds(rig.status()["stock_plan"], self.said["stock_plan"])

    def test_the_order_goes_on_with_the_planned_hide(self):
        rig = self.rig
        before = rig.do("load_order", order=read_json(RELEASE / "order.json"))["cut"]
        self.assertEqual(before, self.said["order"]["cut"])
        rig.push(laid_again(ragged_hide(2), 140))
        job = rig.wait("ready")["job"]
        self.assertEqual([job["stock_hide"]], self.said["stock_plan"]["hides"])
        rig.do("home")
        rig.do("start")
        self.assertEqual(rig.wait("idle")["order"]["cut"], before + job["parts"])
        self.assertEqual(rig.do("history")["history"][0]["lot"], "2041")

    def test_the_remnant_is_recognised(self):
        remnant = self.rig.do("stock_show", id="hide-1-rest-1", scan=True)["hide"]
        self.rig.push(laid_again({"defects": [], **remnant}, 35))
        self.assertEqual(self.rig.wait("ready")["job"]["stock_hide"], "hide-1-rest-1")


if __name__ == "__main__":
    unittest.main()
