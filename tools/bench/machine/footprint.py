#!/usr/bin/env python3
"""What the daemon costs its computer: at start, over many hides, and on large or refused input."""

import argparse
import json
import math
import os
import socket
import statistics
import subprocess
import sys
import time
from pathlib import Path

from rig import BIN, PATIENCE, Json, Rig, rectangle, sample, until

FLAT_MEGABYTES = 1.0
STOCK_HIDES = 500
STOCK_MEGABYTES = 32


def seconds_to_ready(rig: Rig) -> float:
    """From before the process exists to its word to systemd."""
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        address = rig.folder / "notify"
        address.unlink(missing_ok=True)
        systemd.bind(str(address))
        systemd.settimeout(PATIENCE)
        words = [str(BIN / "arkd"), "--config", str(rig.write_settings())]
        start = time.monotonic()
        rig.children["arkd"] = subprocess.Popen(
            words, stderr=subprocess.DEVNULL, env={**os.environ, "NOTIFY_SOCKET": str(address)})
        assert systemd.recv(99) == b"READY=1"
        return time.monotonic() - start


def restarts(rig: Rig, name: str) -> bool:
    times = []
    for _ in range(10):
        if "arkd" in rig.children:
            rig.kill()
        times.append(seconds_to_ready(rig) * 1000)
    time.sleep(0.5)
    idle = rig.megabytes("VmRSS")
    print(f"{name:28}ready in {statistics.median(times):5.1f} ms (worst {max(times):5.1f}), "
          f"idle at {idle:.1f} MB")
    return max(times) < 100 and idle < 10


def start(arguments: argparse.Namespace) -> bool:
    with Rig({"cutting": {"auto_start": False}}) as rig:
        subprocess.run(["strip", "-o", rig.folder / "stripped", BIN / "arkd"], check=True)
        size = (rig.folder / "stripped").stat().st_size / 2**20
        print(f"stripped daemon: {size:.2f} MB")
        passed = [size <= 3.5, restarts(rig, "an empty database")]
        rig.do("load_order", order=sample("derby-order.json"))
        rig.push(sample("cow-hide.json"))
        rig.wait("ready")
        rig.do("history")
        passed.append(restarts(rig, "a layout to recover"))
        if arguments.database:
            rig.kill()
            for old in (rig.folder / "state").glob("arkd.db*"):
                old.unlink()
            (rig.folder / "state/arkd.db").write_bytes(arguments.database.read_bytes())
            passed.append(restarts(rig, "the given database"))
        return all(passed)


def nesting(_arguments: argparse.Namespace) -> bool:
    """From the sample hide's scan to its first layout, and the memory while it is searched."""
    waits, peaks, children = [], [], []
    for _ in range(5):
        with Rig({"nesting": {"method": "best", "time": 2},
                  "cutting": {"auto_start": False}}) as rig:
            rig.start_daemon()
            rig.do("load_order", order=sample("derby-order.json"))
            began = time.monotonic()
            rig.push(sample("cow-hide.json"))
            until(lambda: rig.status()["job"]["parts"] > 0, "the first layout")
            waits.append(time.monotonic() - began)
            time.sleep(1.5)
            for child in rig.workers():
                status = Path(f"/proc/{child}/status").read_text()
                children.append(int(status.split("VmHWM:")[1].split()[0]))
            rig.wait("ready")
            peaks.append(rig.megabytes("VmHWM"))
    print(f"first layout after {statistics.median(waits):.3f} s; the daemon peaks at "
          f"{max(peaks):.1f} MB, and its child at {max(children, default=0) / 1024:.1f} MB")
    return max(peaks) < 16


def soak(arguments: argparse.Namespace) -> bool:
    """Each hide is new, arrives on a new connection, and is cut to its end."""
    order = sample("derby-order.json")
    for part in order["parts"]:
        for key in ("quantity", "mirrored_quantity"):
            part[key] = part.get(key, 0) * 20_000
    marks = []
    with Rig({"nesting": {"method": arguments.method, "time": arguments.time}}) as rig:
        rig.start_table("--speed", 1e6, "--baud", 0, record=False)
        rig.start_daemon()
        rig.do("load_order", order=order)
        print(f"{'hides':>6}{'parts':>8}{'resident MB':>13}{'descriptors':>13}{'threads':>9}")
        for hide in range(1, arguments.hides + 1):
            subprocess.run([BIN / "arksim", "hide", "--seed", str(hide), "--length", "1200",
                            "--width", "1000", "--push", "unix:vision.sock"],
                           cwd=rig.folder, check=True, capture_output=True)
            with rig.connect() as watcher:
                status = watcher.ask({"command": "watch"})
                while status["state"] != "idle":
                    assert status["state"] != "fault", status["message"]
                    status = watcher.read()
            assert status["job"]["cut"] == status["job"]["parts"] > 0
            if hide % max(1, arguments.hides // 10) == 0:
                rig.do("history", last=1)
                time.sleep(0.5)
                process = Path(f"/proc/{rig.children['arkd'].pid}")
                files, threads = (len(os.listdir(process / name)) for name in ("fd", "task"))
                marks.append((rig.megabytes("VmRSS"), files))
                print(f"{hide:6}{status['order']['cut']:8}{marks[-1][0]:13.2f}{files:13}"
                      f"{threads:9}", flush=True)
        rig.terminate()
        if arguments.database:
            arguments.database.write_bytes((rig.folder / "state/arkd.db").read_bytes())
    return marks[-1][0] - marks[0][0] < FLAT_MEGABYTES and marks[-1][1] == marks[0][1]


def stock(_arguments: argparse.Namespace) -> bool:
    """Fills the stock, plans the sample order over it, and cuts the first hide of the plan."""
    with Rig({"nesting": {"method": "best", "time": 1}}) as rig:
        rig.start_table("--speed", 1e6, "--baud", 0, record=False)
        rig.start_daemon()

        def show(step: str, began: float) -> None:
            print(f"{step:28}{time.monotonic() - began:7.2f} s, resident "
                  f"{rig.megabytes('VmRSS'):5.1f} MB, peak {rig.megabytes('VmHWM'):5.1f} MB")

        files = [rig.folder / f"hide-{seed}.json" for seed in range(STOCK_HIDES)]
        for seed, file in enumerate(files):
            subprocess.run([BIN / "arksim", "hide", "--seed", str(seed), "--out", file],
                           check=True, capture_output=True)
        began = time.monotonic()
        rig.arkctl("stock", "add", *files).check_returncode()
        show(f"{len(rig.do('stock_list')['hides'])} hides added", began)
        rig.do("load_order", order=sample("derby-order.json"))
        began = time.monotonic()
        first = rig.do("stock_plan")["hides"][0]
        show("planned", began)
        scan = {**rig.do("stock_show", id=first, scan=True)["hide"], "id": "scan"}
        began = time.monotonic()
        assert rig.push(scan)["ok"]
        show("recognised", began)
        assert rig.wait("idle")["job"]["stock_hide"] == first
        show("cut", began)
        return rig.megabytes("VmHWM") < STOCK_MEGABYTES


def wavy(x: float, y: float, radius: float, waves: int, points: int) -> list[list[float]]:
    turns = (i * math.tau / points for i in range(points))
    return [[round(centre + radius * (1 + math.cos(waves * t) / 8) * axis(t), 4)
             for centre, axis in ((x, math.cos), (y, math.sin))] for t in turns]


def job_cost(vertices: int, parts: int) -> tuple[float, float, int]:
    """Ten times the parts lie on ten times the leather."""
    radius = 900 * math.sqrt(parts)
    middle = radius * 1.2
    hide = {"outline": wavy(middle, middle, radius, 6, 600 * vertices),
            "defects": [wavy(middle + radius * i / 25 * math.cos(i),
                             middle + radius * i / 25 * math.sin(i), 12, 3, 20 * vertices)
                        for i in range(20)]}
    order = {"gap": 2, "margin": 2, "parts": [
        {"id": f"{waves}", "outline": wavy(0, 0, 190 / waves, waves, 60 * vertices),
         "quantity": 15 * waves * parts} for waves in (2, 3, 4, 5)]}
    with Rig({"table": {"width": 8000, "height": 8000}}) as rig:
        rig.start_daemon()
        rig.do("load_order", order=order)
        idle, before = rig.megabytes("VmRSS"), rig.cpu_seconds()
        assert rig.push(hide)["ok"]
        with rig.connect() as watcher:
            status = watcher.ask({"command": "watch"})
            while status["state"] == "nesting":
                status = watcher.read()
        return rig.cpu_seconds() - before, rig.megabytes("VmHWM") - idle, status["job"]["parts"]


def growth(_arguments: argparse.Namespace) -> bool:
    """From the camera's line to a verified toolpath."""
    print(f"{'job':20}{'parts':>6}{'CPU s':>8}{'ratio':>7}{'MB over idle':>14}{'ratio':>7}")
    costs = {"usual": job_cost(1, 1), "10 x vertices": job_cost(10, 1),
             "10 x parts": job_cost(1, 10)}
    worst = 0.0
    for name, (seconds, megabytes, parts) in costs.items():
        ratios = seconds / costs["usual"][0], megabytes / costs["usual"][1]
        print(f"{name:20}{parts:6}{seconds:8.3f}{ratios[0]:7.1f}{megabytes:14.1f}{ratios[1]:7.1f}")
        worst = max(worst, *ratios)
    return worst < 15


def refusals(_arguments: argparse.Namespace) -> bool:
    def hide(**members: object) -> bytes:
        document: Json = {"outline": rectangle(0, 0, 900, 900), **members}
        return json.dumps(document, separators=(",", ":")).encode()

    lines = {"a line of 40 MB": b" " * (40 << 20),
             "5 million vertices": hide(outline=[[0, 0]] * 5_000_000),
             "300,000 vertices": hide(outline=[[0, 0]] * 300_000),
             "15 million numbers": hide(outline=[0] * 15_000_000),
             "a million defects": hide(defects=[[[1, 1], [2, 1], [1, 2]]] * 1_000_000),
             "nested 900,000 deep": b"[" * 900_000,
             "a 100 km hide": hide(outline=rectangle(0, 0, 1e8, 1e8))}
    passed = True
    for name, line in lines.items():
        with Rig() as rig:
            rig.start_daemon()
            with rig.connect("vision") as camera:
                began = time.monotonic()
                camera.socket.sendall(line + b"\n")
                answer = camera.read()
            seconds, peak = time.monotonic() - began, rig.megabytes("VmHWM")
            print(f"{name:24}{seconds:6.2f} s{peak:6.0f} MB  {answer['error'][:70]}")
            passed = passed and seconds < 2 and peak < 1024 and rig.status()["state"] == "idle"
    return passed


def main() -> int:
    trials = {trial.__name__: trial for trial in (start, nesting, soak, stock, growth, refusals)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trial", choices=trials)
    parser.add_argument("--hides", type=int, default=1000, help="for soak")
    parser.add_argument("--method", default="shuttle", help="for soak")
    parser.add_argument("--time", type=float, default=0.1, help="of each search in soak")
    parser.add_argument("--database", "--books", type=Path,
                        help="soak leaves its database here; start reads it")
    arguments = parser.parse_args()
    return 0 if trials[arguments.trial](arguments) else 1


if __name__ == "__main__":
    sys.exit(main())
