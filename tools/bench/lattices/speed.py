#!/usr/bin/python3
"""Times each lattice of an order's parts, and its 360-degree sweep over a hide's butt.

Each time is that of a whole arkctl run, reading the files included.
"""
import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any


def timed(command: list[Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    output = subprocess.check_output([*command, "--json"], stderr=subprocess.DEVNULL)
    seconds = time.perf_counter() - start
    return json.loads(output), seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hide", type=Path)
    parser.add_argument("order", type=Path)
    parser.add_argument("--arkctl", type=Path, default=Path("build/release/bin/arkctl"))
    arguments = parser.parse_args()
    parts = [part["id"] for part in json.loads(arguments.order.read_text())["parts"]]
    listing = [arguments.arkctl, "nest", "--hide", arguments.hide, "--order", arguments.order,
               "--method", "lattice", "--list-variants"]
    good = True
    print("| Part | Lattice | Density | Search, s | Variants | Sweep, s |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        saved = Path(scratch, "lattice.json")
        for part, other in zip(parts, parts[1:] + parts[:1]):
            kinds = {"single": ["--kind", "single"], "double": ["--kind", "double"],
                     f"with {other}": ["--second", other]}
            for name, options in kinds.items():
                lattice, search = timed([arguments.arkctl, "lattice", "--order", arguments.order,
                                         "--part", part, *options, "--out", saved])
                swept, sweep = timed([*listing, "--lattice", saved])
                good = good and search < 0.5 and sweep < 1
                print(f"| {part} | {name} | {lattice['density']:.4f} | {search:.2f} "
                      f"| {len(swept['variants'])} | {sweep:.2f} |")
    swept, sweep = timed(listing)
    print(f"The method's own searches and sweeps: {len(swept['variants'])} variants, {sweep:.2f} s")
    return 0 if good else 1


if __name__ == "__main__":
    raise SystemExit(main())
