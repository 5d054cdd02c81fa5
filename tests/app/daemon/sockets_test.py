"""The daemon's sockets under careless clients."""

import json
import socket
import stat
import subprocess
import unittest
from contextlib import ExitStack

from rig import BIN, Line, Rig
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
