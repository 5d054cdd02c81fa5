"""What the page's server refuses, and that no browser can hold the machine up."""

import http.client
import json
import socket
import subprocess
import unittest

import websocket

from page_rig import TOKEN, Channel, PageRig
from rig import BIN, PATIENCE, Rig, sample, until
from small_job import small_hide, small_order

FAST = ("--speed", 5000, "--baud", 0)


def fetch(port, path="/", method="GET", **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
    connection.request(method, path, headers=headers)
    with connection.getresponse() as response:
        return response.status, response.headers, response.read()


class Guards(unittest.TestCase):
    def test_files_go_only_to_the_pages_own_site(self):
        with PageRig({"page": {"hosts": ["table-3.example"]}}) as rig:
            rig.serve()
            port = rig.port()
            status, headers, body = fetch(port)
            self.assertEqual((status, body[:9]), (200, b"<!DOCTYPE"))
            self.assertIn("frame-ancestors 'none'", headers["Content-Security-Policy"])
            self.assertEqual(fetch(port, Host=f"table-3.example:{port}")[0], 200)
            self.assertEqual(fetch(port, Host=f"other.example:{port}")[0], 403)
            self.assertEqual(fetch(port, Origin="http://other.example")[0], 403)
            self.assertEqual(fetch(port, method="POST")[0], 405)
            self.assertEqual(fetch(port, "/../arkd.toml")[0], 404)
            self.assertEqual(fetch(port, Cookie="x" * 20_000)[0], 400)

    def test_the_websocket_opens_only_for_the_pages_own_site(self):
        with PageRig() as rig:
            rig.serve()
            port = rig.port()
            for headers in ({"origin": "http://other.example"}, {"origin": "null"},
                            {"origin": f"http://127.0.0.1:{port + 1}"}, {"suppress_origin": True},
                            {"host": "other.example", "origin": "http://other.example"}):
                with self.subTest(headers), self.assertRaisesRegex(
                        websocket.WebSocketBadStatusException, "403"):
                    Channel(port, **headers)
            with rig.channel() as page:
                self.assertEqual(page.ask("status")["state"], "idle")
                self.assertIn("no such command", page.ask("controller_settings")["error"])

    def test_nothing_passes_without_the_token_and_the_token_is_never_written(self):
        with PageRig({"log": {"level": "debug"}}) as rig:
            rig.serve(small_order(), small_hide())
            for first in ({"command": "abort"}, {"token": TOKEN[:-1]}, {"token": TOKEN + "x"}):
                with Channel(rig.port()) as stranger:
                    self.assertTrue(stranger.exchange(first)["needs_token"])
                    self.assertRaises(ConnectionError, stranger.ask, "abort")
            with Channel(rig.port()) as stranger:
                self.assertRaises(ConnectionError, stranger.exchange, {"token": "x" * 2000})
            fetch(rig.port(), f"/?token={TOKEN}")
            with rig.channel() as page:
                self.assertEqual(page.ask("status")["state"], "ready")
                self.assertFalse(page.ask("order", token=TOKEN)["ok"])
            bundle = json.dumps(rig.do("bundle"))
            rig.terminate()
            self.assertIn("[page]", bundle)
            self.assertNotIn(TOKEN[:-1], bundle + rig.log())

    def test_an_address_off_loopback_needs_a_token(self):
        for keys, status in (({}, 2), ({"token": TOKEN}, 0)):
            with Rig({"page": {"listen": "tcp:0.0.0.0:8150", **keys}}) as rig:
                check = subprocess.run([BIN / "arkd", "--check", "--config", rig.write_settings()],
                                       capture_output=True, text=True)
                self.assertEqual(check.returncode, status)
                self.assertEqual("needs a token" in check.stderr, status == 2)

    def test_sizes_and_connections_are_limited(self):
        with PageRig({"page": {"max_connections": 2}}) as rig:
            rig.serve()
            idlers = [socket.create_connection(("127.0.0.1", rig.port()), PATIENCE)
                      for _ in range(40)]
            with rig.channel() as first, rig.channel() as second, Channel(rig.port()) as third:
                self.assertEqual(idlers[0].recv(1), b"")
                self.assertIn("limit of 2", third.exchange({"token": TOKEN})["error"])
                first.socket.sock.sendall(b"\x82\xff" + (33 << 20).to_bytes(8, "big") + bytes(4))
                self.assertRaises(ConnectionError, first.ask, "status")
                second.socket.send("1 {")
                number, answer = second.read()
                self.assertEqual((number, answer["kind"]), (1, "input"))
                self.assertTrue(second.ask("status")["ok"])
            for idler in idlers:
                idler.close()

    def test_a_stalled_browser_delays_no_cut_and_is_dropped(self):
        for timeout in (3600, 0.5):
            with PageRig({"page": {"timeout": timeout, "max_connections": 1}}) as rig:
                rig.start_table(*FAST)
                rig.serve(sample("derby-order.json"), sample("cow-hide.json"))
                with rig.channel() as stalled:
                    for _ in range(1000):  # far more in answers than the sockets can hold
                        stalled.send({"command": "scene"})
                    rig.do("start")
                    job = rig.wait("idle")["job"]
                    self.assertEqual(job["cut"], job["parts"])

                    def admitted():
                        with Channel(rig.port()) as newcomer:
                            return newcomer.exchange({"token": TOKEN})["ok"]
                    if timeout < 1:
                        until(admitted, "the stalled page's place")
                    else:
                        self.assertFalse(admitted())

    def test_a_busy_default_port_stops_no_cut_but_a_chosen_one_is_an_error(self):
        with Rig() as first, Rig() as second, Rig({"page": {"enabled": False}}) as third:
            for rig in (first, second, third):
                rig.start_table(*FAST)
                rig.start_daemon()
            for rig in (first, second, third):
                rig.do("load_order", order=small_order())
                rig.push(small_hide())
                self.assertEqual(rig.wait("idle")["job"]["cut"], 6)
            for rig in (third, second, first):
                rig.terminate()
            logs = [(rig.folder / "arkd.log").read_text() for rig in (first, second, third)]
            self.assertIn("cannot serve the page", logs[0] + logs[1])
            self.assertNotIn("page", logs[2])
        with socket.create_server(("127.0.0.1", 0)) as taken, PageRig(
                {"page": {"listen": f"tcp:127.0.0.1:{taken.getsockname()[1]}"}}) as rig:
            daemon = subprocess.run([BIN / "arkd", "--config", rig.write_settings()],
                                    capture_output=True, text=True, timeout=PATIENCE)
            self.assertEqual(daemon.returncode, 1)
            self.assertIn("cannot serve the page", daemon.stderr)


if __name__ == "__main__":
    unittest.main()
