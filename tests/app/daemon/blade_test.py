"""A change of the blade in mid-hide, and the metres that each blade has cut."""

import math
import unittest

from judge import TOLERANCE, Judge
from queue_case import QueueCase, squares
from rig import until


class Blades(QueueCase):
    def test_a_blade_is_changed_and_tried_in_mid_hide(self):
        order = squares("a", 60, 12)
        rig = self.begin(order, speed=60,
                         cutting={"auto_start": False, "service_x": 20, "service_y": 700})
        self.lay(self.sheet(400, 200))
        self.assertRefused("no cut is stopped", "blade_test")
        self.pause_after(2)
        self.assertEqual(rig.arkctl("blade", "change").returncode, 0)
        status = rig.status()
        before = status["job"]["cut"]
        self.assertEqual((status["state"], status["blade"]["changing"]), ("paused", True))
        self.assertEqual(status["controller"]["position"], [20, 700])
        self.assertAlmostEqual(status["blade"]["metres"], before * 0.24)
        for _ in range(2):
            self.assertEqual(rig.do("blade_fitted", name="Z10")["number"], 2)
        tests = [rig.do("blade_test")["at"] for _ in range(2)]
        self.assertGreater(math.dist(*tests), 15)
        self.restart()
        rig.do("resume")
        self.assertEqual(rig.wait("idle")["order"]["cut"], 12)

        judge = Judge(order, rig.do("layout")["layout"])
        cuts = [stroke for stroke in rig.strokes() if stroke["down"]]
        self.assertLess(max(judge.misses(cuts)), TOLERANCE)
        self.assertLessEqual(len(judge.cut_again(cuts)), 1)
        strays = [cut for cut in cuts if judge.stray(cut) > TOLERANCE]
        self.assertAlmostEqual(sum(math.dist(cut["from"], cut["to"]) for cut in strays), 120, 1)
        for x, y in tests:
            for piece in rig.do("pieces")["pieces"]:
                self.assertGreater(max(abs(piece["x"] - x), abs(piece["y"] - y)), 30 + 7.5)
        self.assertEqual([(blade["name"], blade["metres"]) for blade in rig.do("blades")["blades"]],
                         [("Z10", round((12 - before) * 0.24, 3)), ("", round(before * 0.24, 3))])
        self.assertEqual(len(rig.do("layout", inputs=True)["hide"]["defects"]), 2)

    def test_the_cut_goes_on_from_the_same_part_with_every_protocol(self):
        for protocol in ("grbl", "hpgl", "jsonl"):
            with self.subTest(protocol):
                rig = self.begin(squares("a", 60, 8), speed=40, protocol=protocol)
                self.lay(self.sheet())
                rig.do("start")
                until(lambda: rig.status()["job"]["cut"], "the first part")
                rig.do("blade_change")
                self.assertIsNone(rig.status()["job"]["under_knife"])
                rig.do("blade_test")
                self.assertEqual(rig.events("advance"), [])
                rig.do("resume")
                status = rig.wait("idle")
                self.assertEqual((status["order"]["cut"], status["blade"]["metres"]), (8, 1.92))
                self.assertEqual(rig.do("blade_change")["state"], "idle")


if __name__ == "__main__":
    unittest.main()
