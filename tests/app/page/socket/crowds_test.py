"""No crowd of careless clients exhausts the daemon or locks the operator out."""

import json
import math
import socket
import unittest
from contextlib import ExitStack

from confined import is_sanitized
from page_rig import PageRig
from rig import PATIENCE, until
from small_job import BRISK, small_hide, small_order

STATUS = b'{"command": "status"}\n'


def bulky_order(megabytes):
    """It takes long to read, and is refused only at its last part."""
    disc = [[round(50 + 50 * math.cos(i * math.tau / 1000), 4),
             round(50 + 50 * math.sin(i * math.tau / 1000), 4)] for i in range(1000)]
    part = json.dumps({"outline": disc}, separators=(",", ":"))[1:]
    parts = [f'{{"id":"{i}",{part}' for i in range((megabytes << 20) // len(part))]
    return ('{"parts":[' + ",".join(parts) + ',{"id":"last"}]}').encode()


class Crowds(unittest.TestCase):
    def paused(self, prefix=(), **settings):
        rig = self.enterContext(PageRig({"controller": {**BRISK, "timeout": 60}, **settings}))
        rig.start_table()
        rig.runs += 1
        rig.start_daemon(prefix)
        rig.wait_for_controller()
        rig.do("home")
        rig.do("load_order", order=small_order(20))
        rig.push(small_hide())
        rig.wait("ready")
        rig.do("start")
        rig.do("pause")
        rig.wait("paused")
        self.stack = self.enterContext(ExitStack())
        return rig

    def assert_operable(self, rig):
        rig.do("resume")
        rig.wait("cutting")
        rig.do("pause")
        rig.wait("paused")

    def assert_peak_below(self, rig, megabytes):
        if not is_sanitized():
            self.assertLess(rig.megabytes("VmHWM"), megabytes)

    def test_clients_that_never_read_cost_little_and_give_way(self):
        rig = self.paused(control={"line_timeout": 3600, "max_connections": 8})
        for _ in range(8):
            self.stack.enter_context(rig.connect()).socket.sendall(STATUS * 3000)
        self.assert_operable(rig)
        until(lambda: rig.ask("order")["ok"], "a place")
        self.assert_peak_below(rig, 40)

    def test_watchers_that_fill_the_socket_leave_the_machine_operable(self):
        rig = self.paused()
        for _ in range(64):
            watcher = self.stack.enter_context(rig.connect())
            self.assertTrue(watcher.ask({"command": "watch"})["ok"])
        self.assertEqual(rig.ask("order")["code"], "socket_too_many_connections")
        self.assert_operable(rig)

    def test_watching_again_and_again_costs_nothing(self):
        with PageRig() as rig:
            rig.serve(small_order(), small_hide())
            with rig.connect() as watcher:
                for _ in range(100):
                    watcher.socket.sendall(b'{"command": "watch"}\n' * 100)
                    self.assertTrue(all(watcher.reader.readline() for _ in range(100)))
            self.assert_peak_below(rig, 25)

    def test_few_descriptors_are_shared_out(self):
        rig = self.paused(prefix=("prlimit", "--nofile=64"))
        for _ in range(200):
            self.stack.enter_context(rig.connect("vision"))
            self.stack.enter_context(rig.connect())
            self.stack.enter_context(socket.create_connection(("127.0.0.1", rig.port()), PATIENCE))
        with rig.channel() as page:
            self.assertEqual(page.ask("status")["state"], "paused")
            answer = page.exchange({"command": "read_pattern", "name": "bad.svg"}, b"<svg>")
            self.assertIn("bad.svg", answer["refusal"])
        self.assert_operable(rig)

    def test_uploads_do_not_pile_up_and_a_stop_behind_them_is_obeyed(self):
        rig = self.paused()
        rig.do("resume")
        order = bulky_order(15)
        with rig.channel() as page:
            for _ in range(8):
                page.send({"command": "load_order"}, order)
            page.send({"command": "pause"})
            answers = dict(page.read() for _ in range(9))
            self.assertTrue(answers.pop(page.number)["ok"])
            self.assertEqual([answer["ok"] for answer in answers.values()], [False] * 8)
            self.assertEqual(page.exchange({"command": "load_order"}, order)["kind"], "input")
        self.assert_peak_below(rig, 256)
        until(lambda: is_sanitized() or rig.megabytes("VmRSS") < 60, "the memory to come back")

    def test_an_upload_has_the_same_limit_of_values_as_a_line(self):
        with PageRig() as rig:
            rig.serve()
            with rig.channel() as page:
                answer = page.exchange({"command": "load_order"}, b"[" + b"0," * 5_000_000 + b"0]")
            self.assertEqual(answer["code"], "socket_too_many_values")

    def test_long_answers_that_nobody_reads_are_dropped(self):
        order = bulky_order(2).replace(b',{"id":"last"}', b"")
        with PageRig() as rig, ExitStack() as stack:
            rig.serve(json.loads(order), small_hide())
            clients = [stack.enter_context(rig.connect()) for _ in range(40)]
            for client in clients:
                client.send({"command": "layout", "inputs": True})
                client.socket.recv(1, socket.MSG_PEEK)
            whole = [client.reader.readline().endswith(b"\n") for client in clients]
            self.assertTrue(whole[-1])
            self.assertLess(whole.count(True), 25)


if __name__ == "__main__":
    unittest.main()
