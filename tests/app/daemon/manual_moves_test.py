"""A technician at the machine: test cut, unlock and jog."""

import unittest

from judge import TOLERANCE, Judge
from rig import Json, Rig, rectangle, until
from small_job import small_hide, small_order

MARKED_SQUARE: Json = {"parts": [{"id": "square", "outline": rectangle(0, 0, 100, 100), "marks": [
    {"kind": "slit", "path": [[30, 20], [30, 80], [70, 80]]},
    {"kind": "slit", "path": [[30, 55], [55, 55]]}]}]}


class ManualMoves(unittest.TestCase):
    def rig(self, *table: object) -> Rig:
        rig: Rig = self.enterContext(Rig({"cutting": {"auto_start": False}}))
        rig.start_table(*table)
        rig.start_daemon()
        return rig

    def test_the_test_cut_is_a_marked_square_and_spares_a_waiting_hide(self) -> None:
        rig = self.rig("--speed", 200)
        self.assertIn("leave the table", rig.arkctl("test-cut", "--at", "2950,0").stderr)
        self.assertIn("141.4", rig.arkctl("test-cut", "--at", "500,300").stdout)
        placement = {"part": "square", "x": 500, "y": 300, "angle": 0, "mirrored": False}
        judge = Judge(MARKED_SQUARE, {"placements": [placement]})
        self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)
        self.assertEqual(rig.do("history")["history"], [])
        rig.do("load_order", order=small_order())
        rig.push(small_hide())
        self.assertIn("on the table", rig.arkctl("test-cut").stderr)

    def test_a_test_cut_that_is_held_does_not_go_on(self) -> None:
        rig = self.rig("--speed", 20)
        rig.panel("fault hold@9")
        self.assertIn("hold button", rig.arkctl("test-cut").stderr)
        rig.wait_for_controller()
        made = len(rig.strokes())
        self.assertFalse(rig.ask("resume")["ok"])
        rig.do("jog", to=[0, 0], feed=20000)
        self.assertEqual([(s["to"], s["down"]) for s in rig.strokes()[made:]], [([0, 0], False)])

    def test_after_an_alarm_the_head_can_be_jogged_but_nothing_is_cut(self) -> None:
        rig = self.rig("--speed", 200, "--homing", "required")
        self.assertIn("arkctl unlock", rig.arkctl("jog", "--x", 10).stderr)
        rig.arkctl("unlock").check_returncode()
        self.assertIn("in doubt", rig.arkctl("jog", "--x", 10, "--y", -5).stderr)
        self.assertIn("arkctl home", rig.arkctl("test-cut").stderr)
        rig.do("home")
        rig.arkctl("jog", "--to", "200,100").check_returncode()
        rig.arkctl("jog", "--y", -30).check_returncode()
        self.assertIn("not on the table", rig.arkctl("jog", "--y", -71).stderr)
        self.assertEqual([(s["to"], s["down"]) for s in rig.strokes()],
                         [([10, -5], False), ([200, 100], False), ([200, 70], False)])
        # The relative mode of a jog must not reach the next cut.
        rig.do("load_order", order=small_order())
        rig.push(small_hide())
        rig.do("start")
        rig.wait("idle")
        judge = Judge(small_order(), rig.do("layout")["layout"])
        self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)

    def test_a_pause_ends_a_jog(self) -> None:
        rig = self.rig()
        with rig.connect() as technician:
            technician.send({"command": "jog", "to": [2900, 0], "feed": 600})
            until(lambda: (rig.status()["controller"]["position"] or [0])[0] > 0, "the jog")
            rig.do("pause")
            self.assertIn("paused", technician.read()["error"])
        rig.wait_for_controller()
        self.assertLess(rig.strokes()[-1]["to"][0], 2900)
        self.assertFalse(rig.status()["controller"]["needs_home"])


if __name__ == "__main__":
    unittest.main()
