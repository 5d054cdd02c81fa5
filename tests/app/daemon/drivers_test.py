"""The HPGL and JSON-lines drivers and the link, against arksim or a device played by the test."""

import math
import os
import socket
import unittest
from pathlib import Path

from judge import TOLERANCE, Judge
from rig import BIN, PATIENCE, Json, Rig, rectangle, until
from small_job import small_hide, small_order

QUICK = ("--speed", 50, "--baud", 0)


class OnTable(unittest.TestCase):
    protocol = ""

    def rig_with(self, controller: Json, **settings: Json) -> Rig:
        rig: Rig = self.enterContext(Rig({
            "controller": {"protocol": self.protocol, "retry_interval": 0.02, "timeout": 60,
                           **controller}, **settings}, homes=False))
        return rig

    def begin(self, *options: object, pty: bool = False, order: Json | None = None,
              hide: Json | None = None, **settings: Json) -> Rig:
        """Starts a job on a simulated table."""
        self.order = order or small_order()
        rig = self.rig_with(settings.pop("controller", {}), **settings)
        rig.start_table(*options, pty=pty, protocol=self.protocol)
        self.start_job(rig, hide)
        return rig

    def start_job(self, rig: Rig, hide: Json | None = None) -> None:
        rig.start_daemon()
        rig.wait_for_controller()
        rig.do("home", here=True)
        rig.do("load_order", order=self.order)
        rig.push(hide or small_hide())

    def judge(self, rig: Rig) -> Judge:
        return Judge(self.order, rig.do("layout")["layout"])

    def expect_whole_job(self, rig: Rig, parts: int = 6) -> None:
        self.assertEqual(rig.wait("idle")["job"]["cut"], parts)
        self.assertLessEqual(self.judge(rig).deviation(rig.strokes()), TOLERANCE)

    def expect_doubt(self, rig: Rig, words: str) -> None:
        status = rig.wait("fault")
        self.assertIn(words, status["message"])
        rig.wait_for_controller()
        self.assertTrue(rig.status()["controller"]["needs_home"])
        self.assertFalse(rig.ask("resume")["ok"])

    @staticmethod
    def wait_for_cutting(rig: Rig) -> None:
        until(lambda: any(stroke["down"] for stroke in rig.strokes()), "the first cut")


class Hpgl(OnTable):
    protocol = "hpgl"

    def test_a_small_buffer_on_a_serial_port_takes_a_whole_job(self) -> None:
        rig = self.begin(*QUICK, "--buffer", 255, pty=True)
        self.expect_whole_job(rig)
        self.assertEqual((rig.events("overflow"), len(rig.events("advance"))), ([], 1))

    def test_a_mute_cutter_is_paced_and_its_parts_are_sent_not_cut(self) -> None:
        rig = self.begin("--speed", 20, "--baud", 9600, "--buffer", 255, "--units", 100, pty=True,
                         controller={"flow_control": "xonxoff"},
                         hpgl={"confirms": False, "units_per_mm": 100})
        job = rig.wait("idle")["job"]
        self.assertEqual((job["cut"], job["sent"]), (0, 6))
        until(lambda: rig.events("advance") or rig.events("overflow"), "the job's end")
        self.assertEqual(rig.events("overflow"), [])
        self.assertTrue(rig.events("xoff"))
        self.assertLessEqual(self.judge(rig).deviation(rig.strokes()), TOLERANCE)
        self.assertEqual(rig.do("confirm")["cut"], 6)
        self.assertEqual(rig.do("history")["history"][0]["sent"], 0)

    def test_a_serial_port_without_flow_control_is_refused(self) -> None:
        rig = self.rig_with({}, hpgl={"confirms": False})
        rig.start_table(pty=True, protocol="hpgl")
        rig.start_daemon()
        answer = rig.ask("home", here=True)
        self.assertIn("controller.flow_control", answer.get("error", ""))

    def test_a_loss_of_power_leaves_no_slash(self) -> None:
        rig = self.begin(*QUICK, "--homing", "off", "--fault", "reboot@30", "--boot-time", 0,
                         controller={"timeout": 2}, cutting={"feed": 60000},
                         hpgl={"confirms": True})
        self.expect_doubt(rig, "")
        self.assertEqual(rig.status()["job"]["cut"], 0)
        rig.panel("align XY")
        rig.do("home", here=True, tools_up=True)
        rig.do("resume")
        self.expect_whole_job(rig)

    def test_a_move_that_noise_turns_into_a_plunge_is_noticed(self) -> None:
        rig = self.begin(*QUICK, "--change", "PA/PD@2")
        self.expect_doubt(rig, "with its tool down")

    def test_half_a_number_is_never_run(self) -> None:
        rig = self.begin(*QUICK, "--dialect", "plain", "--fault", "cut-off@30",
                         hpgl={"confirms": True})
        self.expect_doubt(rig, "link")
        self.assertIn("clear its buffer", rig.ask("home", here=True).get("error", ""))
        rig.panel("clear")
        rig.do("home", here=True, tools_up=True)
        rig.do("resume")
        self.expect_whole_job(rig)

    def test_an_offline_cutter_cuts_nothing_of_an_aborted_job(self) -> None:
        sheet = {"outline": rectangle(100, 50, 300, 200)}
        rig = self.begin(*QUICK, hide={"id": "first", **sheet}, cutting={"auto_start": False},
                         hpgl={"confirms": True})
        rig.wait("ready")
        rig.panel("offline")
        rig.do("start")
        until(lambda: rig.status()["controller"]["state"] == "busy", "the first part")
        rig.do("abort")
        rig.push({"id": "second", **sheet})
        rig.wait("ready")
        started = rig.ask("start")["ok"]
        rig.panel("online")
        if not started:
            rig.wait_for_controller()
            rig.do("start")
        self.expect_whole_job(rig)
        self.assertEqual(self.judge(rig).cut_again(rig.strokes()), [])
        self.assertEqual(len(rig.events("advance")), 1)

    def test_a_pause_goes_on_where_it_was(self) -> None:
        rig = self.begin("--speed", 10)
        self.wait_for_cutting(rig)
        rig.do("pause")
        until(lambda: rig.status()["controller"]["held"], "the hold")
        rig.do("resume")
        self.expect_whole_job(rig)
        self.assertEqual(self.judge(rig).cut_again(rig.strokes()), [])

    def test_an_abort_drops_the_rest_of_a_part_and_cuts_no_command_short(self) -> None:
        teeth = [[i / 10, 100 + i % 2] for i in range(20_000, -1, -1)]
        self.order = {"parts": [{"id": "comb", "outline": [[0, 0], [2000, 0], *teeth]}]}
        server = self.enterContext(socket.socket())
        server.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        server.bind(("127.0.0.1", 0))
        server.listen()
        server.settimeout(PATIENCE)
        rig = self.rig_with({"link": f"tcp:127.0.0.1:{server.getsockname()[1]}"},
                            hpgl={"confirms": False})
        self.start_job(rig, {"outline": rectangle(0, 0, 2100, 200)})
        with server.accept()[0] as cutter, cutter.makefile("r") as plot:
            cutter.settimeout(PATIENCE)
            next(line for line in plot if line.startswith("PD"))
            rig.do("abort")
            rest = list(iter(plot.readline, "PU;\n"))
        self.assertEqual(rig.do("order")["sent"], 0)
        self.assertLess(len(rest), 1000)
        for command in rest:
            self.assertRegex(command, r"^PA\d+,\d+;$")

    def begin_long_part(self) -> Rig:
        teeth = [[i, 100 + i % 2 * 50] for i in range(2000, -1, -1)]
        rig = self.begin("--speed", 20, "--baud", 0, hide={"outline": rectangle(0, 0, 2100, 200)},
                         order={"parts": [{"id": "comb", "outline": [[0, 0], [2000, 0], *teeth]}]},
                         hpgl={"confirms": True})
        self.wait_for_cutting(rig)
        return rig

    def knife_is_down(self, rig: Rig) -> bool:
        port = int(rig.settings["controller"]["link"].rsplit(":")[-1])
        with socket.create_connection(("127.0.0.1", port), PATIENCE) as cutter:
            cutter.sendall(b"OA;OI;")
            answers = b""
            while b"ARKSIM" not in answers:
                answers += cutter.recv(100) or self.fail("the cutter has hung up")
        return b",1\rARKSIM" in answers

    def test_a_daemon_that_is_stopped_in_mid_part_lifts_the_knife(self) -> None:
        rig = self.begin_long_part()
        rig.terminate()
        self.assertFalse(self.knife_is_down(rig))

    def test_a_daemon_that_was_killed_in_mid_part_asks_and_then_lifts_the_knife(self) -> None:
        rig = self.begin_long_part()
        until(lambda: len(rig.strokes()) > 100, "a long cut")
        rig.kill()
        rig.start_daemon()
        rig.do("abort")
        self.assertIn("--tools-up", rig.ask("home", here=True).get("error", ""))
        rig.do("home", here=True, tools_up=True)
        rig.kill()
        self.assertFalse(self.knife_is_down(rig))

    def test_a_printer_port_takes_a_plot(self) -> None:
        self.order = small_order()
        rig = self.rig_with({"link": "serial:lp0"}, hpgl={"confirms": False})
        os.mkfifo(rig.folder / "lp0")  # like /dev/usb/lp0, it is no terminal
        with open(os.open(rig.folder / "lp0", os.O_RDONLY | os.O_NONBLOCK), "rb") as cutter:
            self.start_job(rig)
            self.assertEqual(rig.wait("idle")["job"]["sent"], 6)
            self.assertRegex(cutter.read(), rb"(?s)IN;.*PD.*PG;\n$")


class JsonLines(OnTable):
    protocol = "jsonl"

    def test_a_job_goes_on_after_a_fault_and_homing(self) -> None:
        for fault, words in (("alarm", "reports a fault"), ("banner", "not understood"),
                             ("garble", ""), ("lose-done", "end of its work")):
            with self.subTest(fault):
                rig = self.begin(*QUICK, "--fault", f"{fault}@20")
                self.expect_doubt(rig, words)
                rig.do("home")
                rig.do("resume")
                self.expect_whole_job(rig)

    def test_a_refused_template_stops_the_job(self) -> None:
        rig = self.begin(*QUICK, "--fault", "error@20")
        status = rig.wait("fault")
        self.assertIn("refused", status["message"])
        self.assertLess(status["job"]["cut"], 6)

    def test_a_changed_digit_is_not_cut(self) -> None:
        rig = self.begin(*QUICK, "--change", '"outline":[[1/"outline":[[7',
                         controller={"timeout": 2})
        self.expect_doubt(rig, "")
        rig.do("home")
        rig.do("resume")
        self.expect_whole_job(rig)

    def test_a_large_part_arrives_at_9600_baud(self) -> None:
        disc = [[50 + 50 * math.cos(i * math.pi / 150), 50 + 50 * math.sin(i * math.pi / 150)]
                for i in range(300)]
        rig = self.begin("--speed", 1, "--baud", 9600, controller={"timeout": 3},
                         cutting={"feed": 60000},
                         order={"parts": [{"id": "disc", "outline": disc}]})
        self.expect_whole_job(rig, parts=1)

    def test_the_remnant_is_cut_free(self) -> None:
        rig = self.begin(*QUICK, cutting={"cut_remnant": True},
                         hide={"outline": rectangle(100, 50, 1500, 300)})
        rig.wait("idle")
        judge = self.judge(rig)
        freeing = [stroke for stroke in rig.strokes() if stroke["down"] and judge.stray(stroke) > 1]
        self.assertGreaterEqual(sum(math.dist(s["from"], s["to"]) for s in freeing), 299)


class Link(OnTable):
    protocol = "jsonl"

    def test_a_second_daemon_leaves_the_controller_to_the_first(self) -> None:
        first = self.begin(*QUICK, cutting={"auto_start": False})
        second = self.rig_with({"link": first.settings["controller"]["link"]})
        second.start_daemon()
        until(lambda: "not connected" not in second.status()["controller"]["detail"], "an attempt")
        self.assertIn("another arkd", second.status()["controller"]["detail"])
        first.wait("ready")
        first.do("start")
        self.expect_whole_job(first)

    @staticmethod
    def start_stallable(rig: Rig) -> None:
        rig.start_daemon(["env", f"LD_PRELOAD={BIN / 'libark_stalls.so'}",
                          f"ARK_STALL={rig.folder / 'stall'}",
                          "ASAN_OPTIONS=verify_asan_link_order=0"])

    @staticmethod
    def stall(rig: Rig) -> Path:
        (rig.folder / "stall").write_text("until a call waits")
        return rig.folder / "stall"

    def test_the_daemon_answers_while_a_stalled_port_is_closed(self) -> None:
        rig = self.rig_with({"timeout": 2})
        rig.start_table(*QUICK, "--fault-time", 1e4, pty=True, protocol="jsonl")
        self.start_stallable(rig)
        rig.wait_for_controller()
        stall = self.stall(rig)
        rig.panel("silence")
        rig.do("pause")
        until(lambda: not stall.read_text(), "the port to be closed")
        until(lambda: rig.status()["controller"]["state"] == "offline", "the lost link")

    def test_the_daemon_ends_while_a_name_is_looked_up(self) -> None:
        rig = self.rig_with({})
        rig.start_table(protocol="jsonl")
        self.start_stallable(rig)
        rig.wait_for_controller()
        stall = self.stall(rig)
        rig.panel("drop")
        until(lambda: not stall.read_text(), "the look-up")
        self.assertEqual(rig.terminate(), 0)


if __name__ == "__main__":
    unittest.main()
