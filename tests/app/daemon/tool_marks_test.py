"""Stops, restarts and a noisy link leave no mark that nobody is told of."""

import signal
import time
import unittest

from rig import Json, Rig, rectangle, until
from small_job import BRISK, small_hide

PEN: dict[str, Json] = {"tools.pen": {"type": "pen", "offset": [20, 0], "feed": 60,
                                      "down_code": "M64 P0", "up_code": "M65 P0"}}
LINED: Json = {"id": "lined", "parts": [{"id": "plate", "outline": rectangle(0, 0, 150, 100),
                                         "marks": [{"kind": "line",
                                                    "path": [[10, 50], [140, 50]]}]}]}
SLOW: Json = {"auto_start": False, "feed": 60}


class ToolMarks(unittest.TestCase):
    def rig(self, *table: object, homes: bool = True, speed: int = 20, **settings: Json) -> Rig:
        rig: Rig = self.enterContext(Rig({"controller": {**BRISK, "timeout": 30},
                                          "cutting": {"auto_start": False}, **settings}, False))
        rig.start_table("--speed", speed, "--firmware", "grblhal", *table)
        rig.start_daemon()
        if homes:
            rig.do("home")
        rig.do("load_order", order=LINED)
        rig.push(small_hide())
        rig.wait("ready")
        return rig

    def marks(self, rig: Rig) -> list[Json]:
        return [stroke for stroke in rig.strokes() if stroke["down"]]

    def begin_slow_stroke(self, rig: Rig) -> None:
        rig.do("start")
        until(lambda: self.marks(rig), "a tool")
        start = self.marks(rig)[0]["from"]
        until(lambda: rig.status()["controller"]["position"] not in (start, None), "the stroke")

    def test_a_tool_that_may_be_down_is_remembered_and_asked_about(self) -> None:
        rig = self.rig("--homing", "required", "--tool", "pen:M64 P0:M65 P0:20,0", **PEN)
        self.begin_slow_stroke(rig)
        at = rig.status()["controller"]["position"]
        until(lambda: rig.status()["controller"]["position"] != at, "the line")
        rig.panel("reset")
        rig.wait("fault")
        rig.kill()
        rig.start_daemon()
        made = self.marks(rig)
        self.assertIn("--tools-up", rig.arkctl("home").stderr)
        rig.panel("lift")
        rig.arkctl("home", "--tools-up").check_returncode()
        self.assertEqual(self.marks(rig), made)

    def test_a_blade_or_height_that_is_not_homed_is_asked_about(self) -> None:
        for masks, axis in (("4,3", "A"), ("3,8", "Z")):
            with self.subTest(axis):
                rig = self.rig("--rotary", "--homing-masks", masks, "--start", "0,0,4,90",
                               homes=False, knife={"type": "tangential"})
                self.assertIn(f"{axis} is not homed", rig.arkctl("home").stderr)
                self.assertFalse(rig.ask("start")["ok"])
                rig.panel(f"align {axis}")
                rig.do("home", here=True)
                rig.do("start")
                self.assertEqual(rig.wait("idle")["job"]["cut"], 1)
                self.assertEqual({(round(mark["heading"]) % 90, mark["z"])
                                  for mark in self.marks(rig)}, {(0, -1)})

    def test_an_emergency_stop_is_named_and_one_home_recovers(self) -> None:
        rig = self.rig()
        rig.panel("estop")
        self.assertIn("emergency stop is pressed", rig.ask("start")["error"])
        rig.panel("release")
        rig.do("home")
        rig.do("start")
        self.assertEqual(rig.wait("idle")["job"]["cut"], 1)

    def test_a_pause_whose_byte_is_lost_still_stops_the_knife(self) -> None:
        rig = self.rig(cutting=SLOW)
        self.begin_slow_stroke(rig)
        holds = len(rig.events("hold"))
        rig.panel("change !/")
        self.assertEqual(rig.do("pause")["state"], "paused")
        self.assertGreater(len(rig.events("hold")), holds)

    def test_a_part_whose_plunge_is_damaged_is_not_booked(self) -> None:
        rig = self.rig()
        rig.panel("change Z-1/Z1")
        rig.do("start")
        status = rig.wait("idle", "fault")
        self.assertEqual((status["state"], status["order"]["cut"]), ("fault", 0))
        self.assertIn("left its path", status["message"])

    def test_a_daemon_that_was_stopped_does_not_blame_the_controller(self) -> None:
        rig = self.rig(speed=2, cutting=SLOW, controller={**BRISK, "timeout": 3})
        self.begin_slow_stroke(rig)
        rig.children["arkd"].send_signal(signal.SIGSTOP)
        time.sleep(3.5)
        rig.children["arkd"].send_signal(signal.SIGCONT)
        self.assertIn("the daemon itself", rig.wait("fault")["message"])


if __name__ == "__main__":
    unittest.main()
