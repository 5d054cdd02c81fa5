#!/usr/bin/env python3
"""Pushes each case through the daemon to the simulator: match, memory, idle CPU and travel."""

import argparse
import json
import sys
import time
from pathlib import Path

from judge import TOLERANCE, Judge, edge_of, placed_lines
from rig import Json, Rig, read_json


def cases(folder: Path) -> list[tuple[str, Path, Path]]:
    """The listed cases, and each hide that they leave out with the first case's order."""
    listed = json.loads((folder / "cases.json").read_text())
    found = [(c["name"], folder / c["hide"], folder / c["order"]) for c in listed]
    used = {hide for _, hide, _ in found}
    return found + [(hide.stem, hide, found[0][2])
                    for hide in sorted((folder / "hides").glob("*.json")) if hide not in used]


def nearest_neighbour_travel(order: Json, layout: Json) -> float:
    starts = [placed_lines(order, placement)[0][0] for placement in layout["placements"]]
    here, travel = 0j, 0.0
    while starts:
        nearest = min(starts, key=lambda start: abs(start - here))
        travel += abs(nearest - here)
        starts.remove(here := nearest)
    return travel


def measure(name: str, hide: Path, order: Json, nesting: Json) -> bool:
    with Rig({"table": {"width": 4000}, "cutting": {"auto_start": False},
              "nesting": nesting}) as rig:
        rig.start_table("--speed", 5000, "--baud", 0)
        rig.start_daemon()
        rig.do("load_order", order=order)
        assert rig.push(read_json(hide))["ok"]
        planning = rig.wait("ready")["job"]["planning_seconds"]
        rig.do("start")
        rig.wait("idle")
        layout = rig.do("layout")["layout"]
        strokes = rig.strokes()
        time.sleep(0.4)
        idle_start, busy = time.monotonic(), rig.cpu_seconds()
        deviation = Judge(order, layout).deviation(strokes)
        time.sleep(max(0.0, idle_start + 1 - time.monotonic()))
        idle, peak = (rig.cpu_seconds() - busy) * 1e6, rig.megabytes("VmHWM")
    travel = sum(abs(b - a) for a, b in (edge_of(s) for s in strokes if not s["down"]))
    print(f"{name:22}{len(layout['placements']):6}{deviation:10.4f}{peak:9.1f}{idle:9.0f}"
          f"{travel / nearest_neighbour_travel(order, layout):11.2f}{planning * 1000:9.0f}",
          flush=True)
    return deviation <= TOLERANCE


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with cases.json, hides/ and orders/")
    parser.add_argument("--only", default="", help="cases whose name contains this")
    parser.add_argument("--method", default="shuttle")
    parser.add_argument("--time", type=float, default=10)
    arguments = parser.parse_args()
    print(f"{'case':22}{'parts':>6}{'off, mm':>10}{'peak MB':>9}{'idle us':>9}"
          f"{'travel/NN':>11}{'plan ms':>9}")
    nesting = {"method": arguments.method, "time": arguments.time}
    matches = [measure(name, hide, read_json(order), nesting)
               for name, hide, order in cases(arguments.folder) if arguments.only in name]
    return 0 if matches and all(matches) else 1


if __name__ == "__main__":
    sys.exit(main())
