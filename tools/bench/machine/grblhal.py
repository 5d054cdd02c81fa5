#!/usr/bin/env python3
"""Cuts on the real grblHAL firmware, compiled for a PC with four axes, and judges its steps.

grblHAL's Simulator needs a table around it first:

- It binds to loopback, since it listens everywhere as it comes.
- It counts the step pulses of each axis, from the four numbers in TABLE_START. At each new block,
  stop and change of an output, it appends the counts and the outputs' bits to the file `steps`.
- During homing, a switch closes and stops its axis at X-10, Y-10, Z10 and A350.
- It has four auxiliary outputs, which `$PINSTATE` lists and SIGHUP clears.
- SIGUSR1 presses or releases the emergency stop, and SIGUSR2 switches the power off.
- `offset` in nvs_buffer_sync_physical() has 32 bits, as on a board, or no work offset is kept.

On a busy computer its step buffer can run dry, which the daemon reports as a fault.
"""

import argparse
import cmath
import math
import os
import select
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from judge import TOLERANCE, Judge, edge_of
from rig import PATIENCE, Json, Rig, rectangle, until
from small_job import small_hide, small_order

STEPS = (250, 250, 250, 10)
SET_UP = ["$22=0", *(f"${setting + axis}={value}" for axis in range(4) for setting, value in
                     ((100, STEPS[axis]), (110, 12000), (120, 2000))), "$701=1"]
# Homing ends 1 mm or degree off each switch, and the offset leads from there to the table's zero.
HOMING = ["$23=11", "$24=600", "$25=6000", "$26=10", "$44=4", "$45=3", "$46=0", "$130=500",
          "$131=500", "$133=400", "$22=9", "G10 L2 P1 X9 Y9 Z-9"]
LOCKING = [*HOMING, "$22=13"]
BLADE_HOMING = ["$46=8", "G10 L2 P1 A9"]

# Each tool's output is its place in this list.
TOOLS: dict[str, Json] = {
    "tools.awl": {"type": "punch", "diameter": 1.5, "offset": [-40, 5],
                  "down_code": "M62 P0", "up_code": "M63 P0"},
    "tools.pen": {"type": "pen", "offset": [25, -10], "feed": 600,
                  "down_code": "M64 P1", "up_code": "M65 P1"}}
TOOLED: dict[str, Json] = {**TOOLS, "knife": {"type": "tangential"},
                           "vacuum": {"on": "M8", "off": "M9"}}
TOOL_WORK = [[[10, 8]], [[5, 30], [45, 30]]]


def tooled_order() -> Json:
    disc = small_order()["parts"][0]["outline"]
    marks = [{"kind": "punch", "path": TOOL_WORK[0], "diameter": 1.5},
             {"kind": "line", "path": TOOL_WORK[1]}]
    return {"id": "tooled", "gap": 3, "margin": 3, "parts": [
        {"id": "tab", "outline": rectangle(0, 0, 60, 40), "marks": marks, "rotations": [37],
         "quantity": 2},
        {"id": "disc", "outline": [[x - 8, y - 10] for x, y in disc], "marks": marks}]}


def talk(rig: Rig, lines: list[str]) -> None:
    """The simulator takes one connection, so the daemon must be away."""
    port = int(rig.settings["controller"]["link"].rsplit(":", 1)[1])
    with socket.create_connection(("127.0.0.1", port), PATIENCE) as link, \
            link.makefile("rb") as replies:
        # It drops what comes before it has booted.
        while not select.select([link], [], [], 0.2)[0]:
            link.sendall(b"?")
        time.sleep(1)
        link.recv(65536)  # with blank settings it sends error:7 unasked
        for line in lines:
            link.sendall(line.encode() + b"\n")
            reply = next(r for r in replies if r.startswith((b"ok", b"error")))
            assert reply == b"ok\r\n", (line, reply)


def switch_on(rig: Rig, steps: list[int]) -> None:
    port = rig.settings["controller"]["link"].rsplit(":", 1)[1]
    rig.children["grblhal"] = subprocess.Popen(
        [rig.folder / "firmware", "-p", port, "-n", "-t", "2"], cwd=rig.folder,
        env={**os.environ, "TABLE_START": " ".join(map(str, steps))}, stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL)


def switch_off(rig: Rig) -> list[int]:
    """Returns where the head is left."""
    rig.children["grblhal"].send_signal(signal.SIGUSR2)
    rig.children["grblhal"].wait(PATIENCE)
    rig.kill("grblhal")
    return rows(rig)[-1][:4]


def start_firmware(rig: Rig, program: Path, lines: list[str]) -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        rig.settings["controller"]["link"] = f"tcp:127.0.0.1:{probe.getsockname()[1]}"
    (rig.folder / "firmware").symlink_to(program)
    switch_on(rig, [0, 0, 0, 0])
    time.sleep(1)
    talk(rig, SET_UP + lines)


def rows(rig: Rig) -> list[list[int]]:
    return [list(map(int, row.split()))
            for row in (rig.folder / "steps").read_text().split("\n")[:-1]]


def strokes(rig: Rig) -> list[Json]:
    path = [[steps / unit for steps, unit in zip(row, STEPS)] for row in rows(rig)]
    return [{"from": a[:2], "to": b[:2], "down": min(a[2], b[2]) < 0, "headings": (a[3], b[3])}
            for a, b in zip(path, path[1:])]


def tool_strokes(rig: Rig, output: int) -> list[Json]:
    offset = list(TOOLS.values())[output]["offset"]
    path = rows(rig)
    tips = [[row[axis] / STEPS[axis] + offset[axis] for axis in (0, 1)] for row in path]
    return [{"from": a, "to": b, "down": True}
            for row, a, b in zip(path, tips, tips[1:]) if row[4] >> output & 1]


def tool_deviation(rig: Rig, order: Json, layout: Json) -> float:
    """Each tool's work is judged as if it were the outline of each part."""
    return max(Judge({"parts": [{"id": part["id"], "outline": work} for part in order["parts"]]},
                     layout).deviation(tool_strokes(rig, output))
               for output, work in enumerate(TOOL_WORK))


def blade_error(steps: list[Json]) -> float:
    """The largest angle between the blade and a cut of over 2 mm, in degrees."""
    ways = [(edge_of(step)[1] - edge_of(step)[0], step) for step in steps if step["down"]]
    return max(abs(math.remainder(math.degrees(cmath.phase(way)) - heading, 360))
               for way, step in ways if abs(way) > 2 for heading in step["headings"])


def in_mid_cut(rig: Rig, parts: int = 1) -> None:
    until(lambda: rig.status()["job"]["cut"] >= parts and
          all(row[2] < 0 for row in rows(rig)[-2:]), "a cut")


def pause(rig: Rig) -> None:
    rig.do("home", here=True)
    in_mid_cut(rig)
    assert rig.do("pause")["state"] == "paused"
    time.sleep(1)
    rig.do("resume")


def crash(rig: Rig) -> None:
    rig.do("home", here=True)
    in_mid_cut(rig)
    rig.kill()
    rig.start_daemon()
    assert "arkctl home" in rig.ask("resume")["error"]
    rig.do("home", here=True)
    rig.do("resume")


def refuse(rig: Rig) -> None:
    rig.do("home", here=True)
    assert "error:20" in rig.wait("fault")["message"]
    rig.kill()
    del rig.settings["vacuum"]
    rig.start_daemon()
    rig.do("home", here=True)
    rig.do("resume")


def jog_first(rig: Rig) -> None:
    rig.wait("ready")
    rig.do("unlock")
    rig.do("home", here=True)
    rig.do("jog", to=[40, 30])
    rig.do("jog", by=[-10, 5])
    rig.do("doctor")
    assert rig.status()["controller"]["position"] == [30, 35]
    rig.do("start")


def home_first(rig: Rig) -> None:
    rig.wait("ready")
    assert "arkctl home" in rig.ask("start")["error"]
    rig.do("home")
    assert not any(stroke["down"] for stroke in strokes(rig)), "homing took the knife down"


def at_panel(rig: Rig, *lines: str) -> None:
    rig.terminate()
    talk(rig, list(lines))
    rig.start_daemon()


def mend_settings(rig: Rig) -> None:
    rig.wait("ready")
    assert "$13=0" in rig.ask("start")["error"]
    at_panel(rig, "$13=0")
    rig.do("home", here=True)
    at_panel(rig, "G10 L2 P1 X40")
    assert "since the hide was scanned" in rig.ask("start")["error"]
    at_panel(rig, "G10 L2 P1 X0")
    assert not any(stroke["down"] for stroke in strokes(rig)), "it cut"
    rig.do("start")


def soft_limit(rig: Rig) -> None:
    home_first(rig)
    assert "ALARM:2" in rig.wait("fault")["message"]
    rig.do("home")
    at_panel(rig, "$20=0")
    rig.do("home")
    rig.do("resume")


def emergency_stop(rig: Rig) -> None:
    rig.children["grblhal"].send_signal(signal.SIGUSR1)
    until(lambda: "emergency stop" in rig.wait("fault")["message"], "the stop's name")
    assert "emergency stop is pressed" in rig.ask("home")["error"]
    rig.children["grblhal"].send_signal(signal.SIGUSR1)
    until(lambda: not rig.status()["controller"]["emergency_stop"], "the release")


def stops_and_power_cycle(rig: Rig) -> None:
    rig.do("home")
    until(lambda: rows(rig)[-1][4] == 2, "the pen")
    start = [steps / STEPS[0] for steps in rows(rig)[-1][:2]]
    until(lambda: math.dist(rig.status()["controller"]["position"], start) > 1, "its stroke")
    emergency_stop(rig)
    assert "--tools-up" in rig.ask("home")["error"]
    rig.children["grblhal"].send_signal(signal.SIGHUP)
    until(lambda: rows(rig)[-1][4] == 0, "the pen's lift by hand")
    rig.do("home", tools_up=True)
    rig.do("resume")
    in_mid_cut(rig)
    emergency_stop(rig)
    rig.do("home")
    rig.do("resume")
    power_cycle(rig)
    rig.do("home")
    rig.do("resume")


def power_cycle(rig: Rig) -> None:
    in_mid_cut(rig, 2)
    switch_on(rig, switch_off(rig))
    rig.wait("fault")
    rig.wait_for_controller()


def blade_by_hand(rig: Rig) -> None:
    assert "A is not homed" in rig.ask("home")["error"]
    rig.do("home", here=True)
    power_cycle(rig)
    assert "A is not homed" in rig.ask("home")["error"]
    assert not rig.ask("resume")["ok"]
    switch_on(rig, [*switch_off(rig)[:3], 0])
    until(lambda: rig.ask("home", here=True)["ok"], "the controller")
    rig.do("resume")


# A name, our settings, the controller's, and what is done once the hide is sent.
TRIALS: list[tuple[str, dict[str, Json], list[str], Callable[[Rig], None]]] = [
    ("pause and resume", {"vacuum": {"on": "M8", "off": "M9"}}, [], pause),
    ("tangential, G93", {"knife": {"type": "tangential", "inverse_time": True},
                         "controller": {"receive_buffer": 1023}}, [], pause),
    ("kill -9", {}, [], crash),
    ("a refused line", {"vacuum": {"on": "M77", "off": "M9"}}, [], refuse),
    ("unlock and jog", {"cutting": {"auto_start": False}}, [], jog_first),
    ("unhomed, H:0", {}, HOMING, home_first),
    ("inches and offset", {"cutting": {"auto_start": False}}, ["$13=1"], mend_settings),
    ("a soft limit", {}, [*HOMING, "$130=150", "$20=1"], soft_limit),
    ("stops, power cycle", TOOLED, [*LOCKING, *BLADE_HOMING], stops_and_power_cycle),
    ("blade not homed", TOOLED, LOCKING, blade_by_hand),
]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("simulator", type=Path, help="grblHAL_sim")
    parser.add_argument("--only", default="", help="run the trials whose name holds this")
    chosen = parser.parse_args()
    passed = True
    for name, settings, lines, disturb in TRIALS:
        if chosen.only not in name:
            continue
        order = tooled_order() if settings is TOOLED else small_order(1)
        with Rig(settings) as rig:
            start_firmware(rig, chosen.simulator.resolve(), lines)
            rig.start_daemon()
            rig.do("load_order", order=order)
            rig.push(small_hide())
            disturb(rig)
            cut = rig.wait("idle")["job"]["cut"]
            layout = rig.do("layout")["layout"]
            steps = strokes(rig)
            tools = tool_deviation(rig, order, layout) if settings is TOOLED else 0
        for part in order["parts"] if settings is TOOLED else []:
            del part["marks"]
        judge = Judge(order, layout)
        deviation = judge.deviation(steps)
        blade = blade_error(steps) if "knife" in settings else 0
        print(f"{name:20}{cut} parts cut, {len(judge.cut_again(steps))} of them again; off by: "
              f"knife {deviation:.3f} mm, tools {tools:.3f} mm, blade {blade:.1f} degrees",
              flush=True)
        passed = passed and max(deviation, tools) <= TOLERANCE and blade <= 1
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
