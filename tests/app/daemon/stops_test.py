"""A pause or an abort gets through whatever else is waiting or connected."""

import fcntl
import json
import os
import struct
import unittest
from contextlib import ExitStack
from pathlib import Path

from rig import Json, Rig, until
from small_job import BRISK, small_hide, small_order

# It would take over half an hour, so a stop that waited for it would fail the test.
SLOW_JOG: Json = {"command": "jog", "by": [2000, 0], "feed": 60}
TIOCGEXCL = 0x80045440


def lines(*requests: Json) -> bytes:
    return b"".join(json.dumps(request).encode() + b"\n" for request in requests)


class Stops(unittest.TestCase):
    def rig(self, **settings: Json) -> Rig:
        rig: Rig = self.enterContext(Rig({"controller": {**BRISK, "timeout": 30}, **settings}))
        rig.start_table()
        rig.start_daemon()
        rig.wait_for_controller()
        rig.do("load_order", order=small_order(20))
        return rig

    def test_a_stop_overtakes_jogs_on_its_own_connection_and_answers_keep_their_order(self) -> None:
        for stop in ("pause", "abort"):
            rig = self.rig(cutting={"auto_start": False})
            rig.push(small_hide())
            rig.wait("ready")
            with self.subTest(stop), rig.connect() as line:
                line.send(SLOW_JOG)
                until(lambda: rig.status()["controller"]["position"][0] > 0, "the jog")
                line.socket.sendall(lines(SLOW_JOG, {"command": "order"}, {"command": stop}))
                self.assertIn("the jog did not finish", line.read()["error"])
                self.assertIn("cancelled", line.read()["error"])
                self.assertEqual(line.read()["id"], "small")
                self.assertEqual(line.read(), {"ok": True, "state": "ready"})
                self.assertEqual(rig.status()["errand"], "")

    def test_a_stop_also_holds_for_a_hide_sent_just_before_it(self) -> None:
        rig = self.rig(nesting={"method": "best", "time": 3600})
        with rig.connect() as line:
            line.socket.sendall(lines({"command": "push_hide", "hide": small_hide()},
                                      {"command": "abort"}))
            self.assertEqual((line.read()["job"], line.read()["state"]), (1, "idle"))

    def test_idle_connections_lock_out_neither_pause_nor_abort(self) -> None:
        rig = self.rig(control={"line_timeout": 3600})
        rig.push(small_hide())
        until(rig.strokes, "a move")
        with ExitStack() as stack:
            for _ in range(200):
                stack.enter_context(rig.connect())
            self.assertIn("limit of 64", rig.arkctl("order").stderr)
            self.assertEqual(rig.arkctl("pause").stdout, "paused\n")
            self.assertEqual(rig.arkctl("abort").stdout, "idle\n")

    def test_at_the_limit_an_idle_connection_gives_way_and_a_watcher_does_not(self) -> None:
        rig = self.rig(vision={"max_connections": 1, "line_timeout": 0.1},
                       control={"max_connections": 2, "line_timeout": 0.1})
        with rig.connect() as watcher:
            until(lambda: watcher.ask({"command": "watch"})["ok"], "the watch")
            with rig.connect("vision") as idle:
                until(lambda: rig.push(small_hide())["ok"], "room for the camera")
                self.assertEqual(idle.reader.readline(), b"")
            self.assertIn("state", watcher.read())


class Ports(unittest.TestCase):
    def test_a_serial_port_is_exclusive_until_the_daemon_ends(self) -> None:
        with Rig({"controller": BRISK}) as rig:
            rig.start_table(pty=True)
            path = rig.folder / "table.tty"
            port = os.open(path, os.O_RDWR | os.O_NOCTTY)
            self.addCleanup(os.close, port)

            def exclusive() -> bool:
                return bool(struct.unpack("i", fcntl.ioctl(port, TIOCGEXCL, b"\0" * 4))[0])

            rig.start_daemon()
            rig.wait_for_controller()
            held = exclusive()
            rig.kill()
            rig.start_daemon()
            rig.wait_for_controller()
            rig.terminate()
            self.assertFalse(exclusive())
            status = Path("/proc/self/status").read_text()
            if int(status.split("CapEff:")[1].split()[0], 16) >> 21 & 1:
                self.assertTrue(held)  # without CAP_SYS_ADMIN, a pty is left open to all


if __name__ == "__main__":
    unittest.main()
