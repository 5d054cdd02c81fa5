"""Punches and a pen on each driver and in each export, on turned and mirrored parts."""

import cmath
import math
import socket
import unittest
from collections import defaultdict
from collections.abc import Iterable

from judge import TOLERANCE, Edge, Edges, edge_of, samples
from rig import PATIENCE, Json, Rig, rectangle
from small_job import small_hide

# What each tool's tip has made, by the tool's name. A punched hole is an edge of no length.
Work = dict[str, list[Edge]]

TOOLS: dict[str, Json] = {
    "tools.awl": {"type": "punch", "diameter": 1.5, "offset": [-40, 5], "hpgl_tool": 3,
                  "down_code": "M64 P0", "up_code": "M65 P0"},
    "tools.eyelet": {"type": "punch", "diameter": 4, "offset": [0, 30], "hpgl_tool": 4,
                     "holes": True, "down_code": "M64 P1", "up_code": "M65 P1"},
    "tools.pen": {"type": "pen", "offset": [25, -10], "hpgl_tool": 5, "feed": 3000,
                  "select_code": "M64 P2", "release_code": "M65 P2", "down_z": -0.2}}
SIMULATED = ("--tool", "awl:M64 P0:M65 P0:-40,5", "--tool", "eyelet:M64 P1:M65 P1:0,30",
             "--selected-tool", "pen:M64 P2:M65 P2:25,-10")
EYELET = [[50 + 2 * math.cos(i * math.pi / 16), 30 + 2 * math.sin(i * math.pi / 16)]
          for i in range(32)]
ORDER: Json = {"id": "tabs", "gap": 3, "margin": 3, "parts": [{
    "id": "tab", "outline": rectangle(0, 0, 60, 40), "holes": [EYELET], "rotations": [37],
    "quantity": 1, "mirrored_quantity": 1,
    "label": {"text": "г", "at": [25, 20], "height": 12, "angle": 20},
    "marks": [{"kind": "punch", "path": [[10, 5]], "diameter": 1.5},
              {"kind": "punch", "path": [[14, 5]], "diameter": 1.5},
              {"kind": "line", "path": [[5, 35], [20, 35]]}]}]}


def edges_of(line: list[complex]) -> list[Edge]:
    return list(zip(line, line[1:] or line))


def expected_work(layout: Json) -> Work:
    work: Work = defaultdict(list)
    for placement in layout["placements"]:
        def place(x: float, y: float, pose: Json = placement) -> complex:
            return complex(-x if pose["mirrored"] else x, y) * \
                cmath.rect(1, math.radians(pose["angle"])) + complex(pose["x"], pose["y"])
        baseline = cmath.rect(1, math.radians(37 + (-20 if placement["mirrored"] else 20)))
        letter = [place(25, 20) + p * baseline for p in (4 + 6j, -4 + 6j, -4 - 6j)]
        work["pen"] += edges_of(letter) + edges_of([place(5, 35), place(20, 35)])
        work["awl"] += edges_of([place(10, 5)]) + edges_of([place(14, 5)])
        work["eyelet"] += edges_of([place(50, 30)])
        work["knife"] += edges_of([place(0, 0), place(60, 0), place(60, 40), place(0, 40),
                                   place(0, 0)])
    return work


def plotted_work(lines: Iterable[str]) -> Work:
    tools = {keys["hpgl_tool"]: (name.removeprefix("tools."), complex(*keys["offset"]))
             for name, keys in TOOLS.items()} | {1: ("knife", 0j)}
    work: Work = defaultdict(list)
    (name, offset), here = tools[1], 0j
    for command in (line.strip(";\n") for line in lines):
        if command == "PG":
            break
        if command.startswith("SP"):
            name, offset = tools[int(command[2:])]
        elif command[:2] in ("PU", "PD") and command[2:]:
            to = complex(*map(int, command[2:].split(","))) / 40
            if command.startswith("PD"):
                work[name].append((here + offset, to + offset))
            here = to
    return work


def drawn_work(dxf: str) -> Work:
    layers = {"PUNCH_1_50": "awl", "PUNCH_4_00": "eyelet", "PEN_TEXT": "pen", "MARKS": "pen",
              "PARTS": "knife", "HOLES": "knife"}
    work: Work = defaultdict(list)
    line: list[complex] = []
    for entity in dxf.split("ENTITIES\n  0\n")[1].split("\n  0\n"):
        kind, *rest = entity.split("\n")
        groups = dict(zip(map(str.strip, rest[::2]), rest[1::2]))
        if (name := layers.get(groups.get("8", ""))) is None:
            continue
        if kind in ("VERTEX", "CIRCLE"):
            line.append(complex(float(groups["10"]), float(groups["20"])))
        if kind in ("SEQEND", "CIRCLE"):
            work[name] += edges_of(line + line[:1] if name == "knife" else line)
            line = []
    return work


def simulated_work(rig: Rig) -> Work:
    work: Work = defaultdict(list)
    for stroke in rig.strokes():
        if stroke["down"]:
            work[stroke.get("tool", "knife")].append(edge_of(stroke))
    return work


class Tools(unittest.TestCase):
    def check(self, rig: Rig, work: Work) -> None:
        layout = rig.do("layout")["layout"]
        self.assertCountEqual([p["mirrored"] for p in layout["placements"]], [False, True])
        expected = expected_work(layout)
        self.assertCountEqual(work, expected)
        for name, made in work.items():
            for ours, theirs in ((made, expected[name]), (expected[name], made)):
                near = Edges((edge, 0) for edge in theirs)
                worst = max(near.nearest(p)[0] for edge in ours for p in samples(edge))
                self.assertLessEqual(worst, TOLERANCE, name)

    def on_simulator(self, settings: dict[str, Json]) -> Rig:
        rig: Rig = self.enterContext(Rig(settings))
        rig.start_table("--speed", 100, *SIMULATED)
        rig.start_daemon()
        rig.wait_for_controller()
        return rig

    def test_grbl_works_every_tool_before_the_outline(self) -> None:
        rig = self.on_simulator(TOOLS)
        rig.do("load_order", order=ORDER)
        rig.push(small_hide())
        self.assertEqual(rig.wait("idle")["job"]["cut"], 2)
        self.check(rig, simulated_work(rig))
        tools = [stroke.get("tool", "knife") for stroke in rig.strokes() if stroke["down"]]
        self.assertEqual([tool for tool, after in zip(tools, [*tools[1:], ""]) if tool != after],
                         ["pen", "awl", "eyelet", "knife"] * 2)

    def test_the_other_drivers_work_every_tool(self) -> None:
        for protocol, tools in (("hpgl", ("awl:3:-40,5", "eyelet:4:0,30", "pen:5:25,-10")),
                                ("jsonl", ("awl:-40,5", "eyelet:0,30", "pen:25,-10"))):
            with self.subTest(protocol), Rig({"controller": {"timeout": 60}, **TOOLS}) as rig:
                rig.start_table("--speed", 100, *(f"--tool={tool}" for tool in tools),
                                protocol=protocol)
                rig.start_daemon()
                rig.do("load_order", order=ORDER)
                rig.push(small_hide())
                rig.wait("idle")
                self.check(rig, simulated_work(rig))

    def test_each_export_holds_the_work_of_each_tool(self) -> None:
        rig = self.on_simulator({**TOOLS, "cutting": {"auto_start": False}})
        rig.do("load_order", order=ORDER)
        rig.push(small_hide())
        rig.wait("ready")
        gcode, hpgl, dxf = (rig.arkctl("export", "--format", name).stdout
                            for name in ("gcode", "hpgl", "dxf"))
        self.check(rig, plotted_work(hpgl.splitlines()))
        self.check(rig, drawn_work(dxf))
        self.assertRegex(gcode + hpgl, r"\A[A-Z0-9 .,;\n-]+\Z")

        player: Rig = self.enterContext(Rig())
        player.start_table("--speed", 100, *SIMULATED)
        port = int(player.settings["controller"]["link"].rsplit(":", 1)[1])
        with socket.create_connection(("127.0.0.1", port), PATIENCE) as link, \
                link.makefile("r", encoding="ascii") as replies:
            for line in gcode.splitlines():
                link.sendall(line.encode() + b"\n")
                answer = next(reply for reply in replies if reply.startswith(("ok", "error")))
                self.assertEqual(answer, "ok\n", line)
        self.check(rig, simulated_work(player))

    def test_nothing_is_cut_without_the_punch(self) -> None:
        rig = self.on_simulator({"tools.pen": TOOLS["tools.pen"]})
        answer = rig.ask("load_order", order=ORDER)
        if answer["ok"]:
            rig.push(small_hide())
        self.assertIn("the part tab has a punch mark of 1.5 mm",
                      rig.wait("fault", "idle")["message"] if answer["ok"] else answer["error"])
        self.assertEqual(simulated_work(rig), {})


if __name__ == "__main__":
    unittest.main()
