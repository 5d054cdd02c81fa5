"""The daemon's sockets under careless clients."""

import json
import socket
import stat
import subprocess
import unittest
from contextlib import ExitStack

from rig import BIN, Line, Rig, until
from small_job import small_hide, small_order


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


class Sockets(unittest.TestCase):
    def test_sockets_are_private_survive_a_crash_and_serve_one_daemon(self) -> None:
        with Rig() as rig:
            rig.start_daemon()
            rig.kill()
            self.assertIn("Is arkd running", rig.arkctl("status").stderr)
            rig.start_daemon()
            for name in ("vision.sock", "control.sock"):
                self.assertEqual(stat.S_IMODE((rig.folder / name).stat().st_mode), 0o600)
            second = subprocess.run([BIN / "arkd", "--config", rig.folder / "arkd.toml"],
                                    capture_output=True, text=True, timeout=60)
            self.assertEqual(second.returncode, 1)
            self.assertIn("another arkd", second.stderr)
            self.assertEqual(json.loads(rig.arkctl("status", "--json").stdout)["state"], "idle")

    def test_a_second_daemon_with_other_books_leaves_the_sockets_alone(self) -> None:
        with Rig({"vision": {"group_access": True}}) as rig, Rig() as other:
            (rig.folder / "control.sock").touch()
            rig.start_daemon()
            self.assertEqual(stat.S_IMODE((rig.folder / "vision.sock").stat().st_mode), 0o660)
            other.settings["control"]["listen"] = f"unix:{rig.folder}/control.sock"
            second = subprocess.run([BIN / "arkd", "--config", other.write_settings()],
                                    capture_output=True, text=True, timeout=60)
            self.assertEqual(second.returncode, 1)
            self.assertIn("another arkd", second.stderr)
            self.assertEqual(rig.status()["state"], "idle")

    def test_a_browser_cannot_smuggle_a_command_in(self) -> None:
        with Rig() as rig:
            rig.start_daemon()
            with rig.connect() as browser:
                browser.socket.sendall(b'POST / HTTP/1.1\r\nHost: table\r\n\r\n'
                                       b'{"command": "log_level", "level": "error"}\n')
                self.assertIn("not HTTP", browser.read()["error"])
                self.assertEqual(browser.reader.readline(), b"")
            self.assertEqual(rig.do("log_level")["level"], "info")

    def test_long_lines_share_one_allowance(self) -> None:
        with Rig() as rig:
            rig.start_daemon()
            with rig.connect() as first, rig.connect() as second:
                first.socket.sendall(b" " * (30 << 20))
                second.socket.sendall(b" " * (12 << 20))
                self.assertIn("try again", second.read()["error"])
                self.assertTrue(rig.ask("pause")["ok"])
                self.assertTrue(first.ask({"command": "status"})["ok"])

    def test_a_cut_goes_on_through_bad_input(self) -> None:
        with Rig() as rig:
            rig.start_table("--speed", 100, "--fault", "hold@60")
            rig.start_daemon()
            rig.do("load_order", order=small_order())
            rig.push(small_hide())
            rig.wait("paused")
            for line, words in (
                    (b'{"outline": [[0,0],[NaN,0],[0,9]]}', "column"),
                    (b'{"outline": [[0,0],[1e8,0],[0,1e8]]}', "outline"),
                    (b'{"outline": [[0,0],[50,50],[100,100]]}', "outline"),
                    (b'{"outline": [[0,0],[99,0],[0,99]], "defetcs": []}', "defects"),
                    (b"[" * 100_000, "deep"), (b"[" + b"0," * 1_000_000, "limit of 1000000"),
                    (b"\xff\x00\x84", "")):
                with self.subTest(line=line[:50]), rig.connect("vision") as camera:
                    camera.socket.sendall(line + b"\n")
                    answer = camera.read()
                    self.assertEqual(answer["kind"], "input")
                    self.assertIn(words, answer["error"])
            rig.do("resume")
            self.assertEqual(rig.wait("idle")["job"]["cut"], 6)

    def test_bad_lines_are_answered_and_the_connection_goes_on(self) -> None:
        with Rig() as rig:
            rig.start_daemon()
            rig.do("load_order", order=small_order())
            with rig.connect("vision") as camera:
                for line, words in ((b'{"outline": [[0, 0', "line 1"), (b"[1]", "object"),
                                    (b'{"command": "start"}', "only hides"),
                                    (b'{"outline": [[0,0],[1e300,0],[0,9]]}', "outline"),
                                    (b'{"format": "ark-hide/9", "outline": []}', "version")):
                    camera.socket.sendall(line + b"\r\n")
                    self.assertIn(words, camera.read()["error"])
                camera.socket.sendall(json.dumps(small_hide()).encode())
                camera.socket.shutdown(socket.SHUT_WR)
                self.assertTrue(camera.read()["ok"])
            self.assertIn('did you mean "status"', rig.ask("stauts")["error"])
            self.assertIn("revison", rig.ask("start", revison=1)["error"])
            with rig.connect() as control:
                control.socket.sendall(b'7\n{"command": "order"}\n')
                self.assertEqual([control.read()["ok"], control.read()["ok"]], [False, True])

    def test_limits_on_lines_and_connections(self) -> None:
        with Rig({"vision": {"max_connections": 2}, "control": {"line_timeout": 0.2}}) as rig:
            rig.start_daemon()
            with rig.connect() as dawdler:
                dawdler.socket.sendall(b'{"command": ')
                self.assertIn("not ended", dawdler.read()["error"])
            with ExitStack() as stack:
                cameras = [stack.enter_context(rig.connect("vision")) for _ in range(3)]
                self.assertIn("limit of 2 connections", cameras[2].read()["error"])
                cameras[0].socket.sendall(b" " * ((32 << 20) + 20_000))
                self.assertIn("limit of 32 MB", cameras[0].read()["error"])
                self.assertIn("no order", cameras[1].ask(small_hide())["error"])

    def test_a_scan_that_is_lost_on_the_socket_casts_doubt_on_the_waiting_hide(self) -> None:
        for vision, cameras in (({"line_timeout": 0.2}, 1), ({"max_connections": 1}, 2)):
            with Rig({"vision": vision}) as rig, ExitStack() as stack:
                rig.start_daemon()
                rig.do("load_order", order=small_order())
                lines = [stack.enter_context(rig.connect("vision")) for _ in range(cameras)]
                self.assertTrue(lines[0].ask(small_hide())["ok"])
                self.assertFalse(rig.wait("ready")["refused_scan"])
                lines[-1].socket.sendall(b'{"outline": [[0, 0')
                self.assertFalse(lines[-1].read()["ok"])
                until(lambda: rig.status()["refused_scan"], "the doubt")

    def test_a_token_guards_tcp(self) -> None:
        port, token = free_port(), "a token for the test"
        with Rig({"vision": {"listen": f"tcp:127.0.0.1:{port}", "token": token}}) as rig:
            rig.start_daemon()
            rig.do("load_order", order=small_order())
            for first in (small_hide(), {"token": token[:-1]}, {"token": token * 2}):
                with Line(port) as stranger:
                    self.assertIn("token", stranger.ask(first)["error"])
                    self.assertEqual(stranger.reader.readline(), b"")
            self.assertIsNone(rig.status()["job"])
            with Line(port) as camera:
                self.assertTrue(camera.ask({"token": token})["ok"])
                self.assertEqual(camera.ask(small_hide())["job"], 1)


if __name__ == "__main__":
    unittest.main()
