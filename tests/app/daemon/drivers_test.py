"""The template and HPGL drivers, against controllers played by the test."""

import json
import socket
import unittest

from judge import TOLERANCE, Judge
from rig import PATIENCE, Json, Rig
from small_job import small_hide, small_order


def strokes_along(line: list[list[float]]) -> list[Json]:
    return [{"from": a, "to": b, "down": True} for a, b in zip(line, line[1:] or line)]


class Drivers(unittest.TestCase):
    def begin(self, protocol: str, **settings: Json) -> Rig:
        server = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        server.settimeout(PATIENCE)
        link = f"tcp:127.0.0.1:{server.getsockname()[1]}"
        rig: Rig = self.enterContext(
            Rig({"controller": {"protocol": protocol, "link": link, "timeout": 60}, **settings}))
        rig.start_daemon()
        self.peer = self.enterContext(server.accept()[0])
        self.peer.settimeout(PATIENCE)
        self.lines = self.enterContext(self.peer.makefile("r", encoding="utf-8"))
        rig.do("load_order", order=small_order())
        rig.push(small_hide())
        return rig

    def say(self, **message: object) -> None:
        self.peer.sendall(json.dumps(message).encode() + b"\n")

    def serve_until(self, *kinds: str) -> Json:
        """Accepts requests until one of these kinds comes, which is left unanswered."""
        for line in self.lines:
            if line.strip():
                request: Json = json.loads(line)
                if request["type"] in kinds:
                    return request
                self.say(seq=request["seq"], ok=True)
                if request["type"] == "stop":
                    self.say(event="done", seq=request["seq"])
        raise EOFError

    def perform(self, request: Json) -> None:
        self.say(seq=request["seq"], ok=True)
        self.say(event="done", seq=request["seq"])

    def test_templates_arrive_placed_and_count_only_when_done(self) -> None:
        rig = self.begin("jsonl")
        first = self.serve_until("template")
        self.say(seq=first["seq"], ok=True)
        self.say(seq=self.serve_until("ping")["seq"], ok=True)
        self.assertEqual(rig.status()["job"]["cut"], 0)
        self.say(event="fault", error="blade broken")
        self.perform(self.serve_until("stop"))
        self.assertIn("blade broken", rig.wait("fault")["message"])
        with rig.connect() as operator:
            operator.send({"command": "home"})
            self.perform(self.serve_until("home"))
            self.assertTrue(operator.read()["ok"])
        rig.do("resume")
        templates = []
        while (request := self.serve_until("template", "end"))["type"] == "template":
            templates.append(request)
            self.perform(request)
        self.perform(request)
        self.assertEqual(rig.wait("idle")["job"]["cut"], 6)
        self.assertEqual(templates[0]["piece"], first["piece"])
        layout = rig.do("layout")["layout"]
        strokes = []
        for template in templates:
            self.assertEqual({"part": template["id"], **template["pose"]},
                             layout["placements"][template["piece"]])
            for line in [ring + ring[:1] for ring in [template["outline"], *template["holes"]]] + \
                    [mark["path"] for mark in template["marks"]]:
                strokes += strokes_along(line)
        self.assertLessEqual(Judge(small_order(), layout).deviation(strokes), TOLERANCE)

    def test_a_refused_template_stops_the_job(self) -> None:
        rig = self.begin("jsonl")
        self.say(seq=self.serve_until("template")["seq"], ok=False, error="too large")
        self.perform(self.serve_until("stop"))
        status = rig.wait("fault")
        self.assertIn("too large", status["message"])
        self.assertEqual(status["job"]["cut"], 0)

    def plot(self, units: float) -> list[Json]:
        strokes, here = [], [0, 0]
        for line in self.lines:
            command = line.strip(";\n")
            if command == "PG":
                break
            if command == "OA":
                self.peer.sendall(b"%d,%d,0\r" % tuple(here))
            elif command[:2] in ("PU", "PD") and command[2:]:
                to = [int(number) for number in command[2:].split(",")]
                strokes.append({"from": [c / units for c in here], "to": [c / units for c in to],
                                "down": command[:2] == "PD"})
                here = to
        return strokes

    def test_a_mute_plotter_gets_parts_that_are_sent_not_cut(self) -> None:
        rig = self.begin("hpgl", hpgl={"units_per_mm": 100})
        strokes = self.plot(100)
        job = rig.wait("idle")["job"]
        self.assertEqual((job["cut"], job["sent"]), (0, 6))
        judge = Judge(small_order(), rig.do("layout")["layout"])
        self.assertLessEqual(judge.deviation(strokes), TOLERANCE)
        self.assertEqual(rig.do("confirm")["cut"], 6)
        self.assertEqual(rig.do("history")["history"][0]["sent"], 0)

    def test_a_plotter_that_answers_confirms_its_parts(self) -> None:
        rig = self.begin("hpgl", hpgl={"confirms": True})
        self.plot(40)
        job = rig.wait("idle")["job"]
        self.assertEqual((job["cut"], job["sent"]), (6, 0))

    def test_a_plotter_that_stands_elsewhere_confirms_nothing(self) -> None:
        rig = self.begin("hpgl", hpgl={"confirms": True})
        self.assertIn("OA;\n", self.lines)
        self.peer.sendall(b"0,0,0\r")
        status = rig.wait("fault")
        self.assertIn("stands at", status["message"])
        self.assertEqual(status["job"]["cut"], 0)


if __name__ == "__main__":
    unittest.main()
