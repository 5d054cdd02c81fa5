"""Controllers whose settings, offsets or position would turn a right layout into a wrong cut."""

import unittest

from judge import TOLERANCE, Judge
from rig import Json, Rig, rectangle, until
from small_job import BRISK, small_hide, small_order

M_CODES: Json = {"down_code": "M3 S1000", "up_code": "M5"}
M_CODE_TABLE = ("--down-code", 3, "--up-code", 5)


class Position(unittest.TestCase):
    def rig(self, *table: object, before: tuple[str, ...] = (), homes: bool = True,
            **settings: Json) -> Rig:
        """`before` is done at the panel before the daemon starts."""
        rig: Rig = self.enterContext(Rig({"controller": {**BRISK, "timeout": 30},
                                          "cutting": {"auto_start": False}, **settings}, homes))
        rig.start_table("--speed", 2000, "--baud", 0, *table)
        rig.panel(*before)
        rig.start_daemon()
        rig.wait_for_controller()
        rig.do("load_order", order=small_order(20))
        return rig

    def offer(self, rig: Rig, name: str = "small") -> None:
        self.assertTrue(rig.push(small_hide(name))["ok"])
        rig.wait("ready")

    def refused(self, rig: Rig, words: str, command: str = "start", **members: object) -> None:
        made = len(rig.strokes())
        self.assertIn(words, rig.ask(command, **members).get("error", "it was accepted"))
        self.assertEqual(rig.strokes()[made:], [])

    def cuts_true(self, rig: Rig) -> None:
        made = len(rig.strokes())
        rig.do("start")
        rig.wait("idle")
        judge = Judge(small_order(), rig.do("layout")["layout"])
        self.assertLessEqual(judge.deviation(rig.strokes()[made:]), TOLERANCE)
        self.assertEqual(rig.events("crash"), [])

    def doctor(self, rig: Rig) -> Json:
        return next(c for c in rig.do("doctor")["checks"] if c["check"] == "controller")

    def restart(self, rig: Rig, *meanwhile: str) -> None:
        rig.terminate()
        rig.panel(*meanwhile)
        rig.start_daemon()
        rig.wait_for_controller()

    def test_an_unhomed_grblhal_is_homed_without_a_move_down(self) -> None:
        rig = self.rig("--firmware", "grblhal", "--surface", -30, before=("G0 Z1", "reboot"),
                       homes=False)
        self.offer(rig)
        self.refused(rig, "arkctl home")
        self.assertIn("H:0", self.doctor(rig)["finding"])
        rig.do("home")
        self.assertEqual(rig.strokes(), [])
        self.cuts_true(rig)

    def test_a_locked_grblhal_homes_with_an_m_code_knife(self) -> None:
        rig = self.rig("--firmware", "grblhal", "--homing", "required", *M_CODE_TABLE,
                       knife=M_CODES)
        self.refused(rig, "error:46 (it must be homed first)", "unlock")
        rig.do("home")
        self.offer(rig)
        self.cuts_true(rig)

    def test_a_knife_that_is_down_without_power_is_not_dragged_home(self) -> None:
        rig = self.rig("--firmware", "grblhal", "--homing", "required",
                       knife={"down_code": "M5", "up_code": "M3"})
        self.refused(rig, "start-up lock", "home")
        self.assertEqual(rig.events("home"), [])
        rig.arkctl("home", "--tools-up").check_returncode()

    def test_a_new_daemon_does_not_trust_a_head_that_was_switched_on_in_mid_table(self) -> None:
        rig = self.rig("--start", "500,300", homes=False, cutting={"auto_start": True})
        self.restart(rig)
        self.assertTrue(rig.status()["controller"]["needs_home"])
        self.offer(rig)
        self.refused(rig, "arkctl home")
        rig.do("home")
        rig.wait("idle")
        judge = Judge(small_order(), rig.do("layout")["layout"])
        self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)

    def test_without_switches_a_jog_does_not_end_the_doubt(self) -> None:
        rig = self.rig("--homing", "off", homes=False)
        rig.do("jog", by=[1, 1])
        self.assertEqual(rig.ask("home")["code"], "controller_zero_unknown")
        self.offer(rig)
        self.refused(rig, "arkctl home")
        rig.do("home", here=True)
        self.cuts_true(rig)

    def test_a_head_that_was_left_at_zero_proves_nothing(self) -> None:
        rig = self.rig("--homing", "off", *M_CODE_TABLE, knife=M_CODES)
        self.restart(rig, "place 200,100", "power-cut")
        self.offer(rig)
        self.refused(rig, "arkctl home")

    def test_a_reboot_between_hides_is_noticed(self) -> None:
        for actions, stopped in ((["reboot"], False), (["G0 X70 Y30", "reboot"], False),
                                 (["reset"], False), (["reboot"], True)):
            with self.subTest(actions=actions, stopped=stopped):
                rig = self.rig("--homing", "off", cutting={"auto_start": True, "park": [0, 0]})
                rig.push(small_hide("first"))
                cut = rig.wait("idle")["order"]["cut"]
                if stopped:
                    self.restart(rig, *actions)
                else:
                    rig.panel(*actions)
                    until(lambda: rig.status()["controller"]["needs_home"], "the doubt")
                self.offer(rig)
                self.refused(rig, "arkctl home")
                self.assertEqual(rig.do("order")["cut"], cut)

    def test_a_restart_with_the_head_where_it_was_left_needs_no_homing(self) -> None:
        rig = self.rig("--homing", "off")
        rig.do("jog", to=[40, 50])
        self.restart(rig)
        self.offer(rig)
        self.cuts_true(rig)
        self.restart(rig, "G0 X7")
        self.assertIn("was left at", self.doctor(rig)["finding"])

    def test_an_offset_changed_since_the_scan_is_refused_until_it_is_restored(self) -> None:
        rig = self.rig("--corner", "-500,-400")
        rig.panel("G10 L2 P1 X-1", "G10 L2 P1 X-500")
        self.offer(rig)
        self.doctor(rig)
        rig.panel("G10 L2 P1 X-460 Y-375")
        self.refused(rig, "from X-500.000 Y-400.000 to X-460.000 Y-375.000 since the hide was")
        self.restart(rig)
        self.refused(rig, "since the hide was scanned")
        self.assertEqual((rig.status()["state"], self.doctor(rig)["verdict"]), ("ready", "fault"))
        rig.panel("G10 L2 P1 X-500 Y-400")
        self.cuts_true(rig)

    def test_an_offset_changed_during_the_search_stops_a_start_that_was_asked_for(self) -> None:
        rig = self.rig(nesting={"method": "best", "time": 3600}, cutting={"auto_start": True})
        rig.push(small_hide())
        self.doctor(rig)
        rig.panel("G10 L2 P1 X40")
        self.refused(rig, "work offset has changed")

    def test_an_offset_changed_since_the_calibration_is_refused(self) -> None:
        rig = self.rig()
        marks = {"points": [{"camera": p, "table": p}
                            for p in rectangle(0, 0, 900, 900) + [[400, 300]]]}
        rig.do("calibrate", calibration=marks)
        self.doctor(rig)
        self.restart(rig, "G10 L2 P1 X40 Y25")
        self.offer(rig)
        self.refused(rig, "since the camera was calibrated")
        rig.do("abort")
        self.assertIn("since these marks", rig.ask("calibrate", calibration=marks)["error"])
        for mark in marks["points"]:
            mark["table"] = [mark["table"][0] - 40, mark["table"][1] - 25]
        rig.do("calibrate", calibration=marks)
        self.offer(rig)
        rig.do("start")

    def test_a_g92_zero_that_our_reset_erases_is_missed_until_it_is_stored(self) -> None:
        for firmware in ("grbl", "fluidnc"):
            with self.subTest(firmware):
                rig = self.rig("--firmware", firmware, "--corner", "40,25",
                               before=("G0 X0 Y0 Z5", "G10 L2 P1 X0 Y0", "G92 X0 Y0"),
                               homes=False)
                rig.do("home")
                rig.panel("G0 X40 Y25")
                self.offer(rig)
                self.refused(rig, "G10 L20 P1")
                self.restart(rig)
                self.refused(rig, "erased the work offset X40.000 Y25.000")
                self.refused(rig, "100 mm at a time", "jog", to=[5, 5])
                rig.panel("G10 L20 P1 X0 Y0")
                self.cuts_true(rig)

    def test_inches_stop_every_move(self) -> None:
        rig = self.rig("--inches", before=("G0 X254 Z5",), homes=False)
        self.assertEqual(rig.status()["controller"]["position"], [254, 0])
        self.offer(rig)
        self.refused(rig, "$13=0")
        self.refused(rig, "$13=0", "jog", by=[10, 0])
        self.refused(rig, "$13=0", "home")
        self.assertEqual((self.doctor(rig)["verdict"], self.doctor(rig)["remedy"]),
                         ("fault", "set $13=0 on it"))
        rig.panel("$13=0")
        rig.do("home")
        self.cuts_true(rig)

    def test_laser_mode_stops_only_a_knife_on_the_spindle_output(self) -> None:
        rig = self.rig(*M_CODE_TABLE, knife=M_CODES)
        self.offer(rig)
        rig.panel("$32=1")
        self.refused(rig, "$32=0")
        rig = self.rig("--laser")
        self.offer(rig)
        self.cuts_true(rig)

    def test_a_fluidnc_alarm_from_before_the_connection_is_kept(self) -> None:
        rig = self.rig("--firmware", "fluidnc", "--corner", "-30,-20", before=("alarm",),
                       homes=False)
        self.assertEqual(rig.status()["controller"]["position"], [30, 20])
        self.offer(rig)
        self.refused(rig, "arkctl home")
        rig.do("home")
        self.cuts_true(rig)

    def test_a_controller_that_answers_only_ok_cuts_with_a_warning(self) -> None:
        rig = self.rig("--firmware", "terse")
        self.offer(rig)
        self.cuts_true(rig)
        self.assertEqual(self.doctor(rig)["verdict"], "warning")
        self.assertIn("does not list its settings", rig.arkctl("status").stdout)


if __name__ == "__main__":
    unittest.main()
