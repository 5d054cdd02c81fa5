#!/usr/bin/env python3
"""Has other programs read `arkctl export`, and compares what they print with the layout.

Needs rs274 (Debian's linuxcnc-uspace) and hp2xx.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from judge import TOLERANCE, Judge
from rig import ROOT, Json, Rig, read_json


def run(folder: Path, *words: str) -> str:
    # rs274 keeps a file in the home folder.
    return subprocess.run(words, cwd=folder, env={**os.environ, "HOME": str(folder)}, check=True,
                          stdin=subprocess.DEVNULL, capture_output=True, text=True).stdout


def read_gcode(folder: Path) -> list[Json]:
    (folder / "tools").touch()
    strokes, here = [], [0.0, 0.0, 0.0]
    for numbers in re.findall(r"STRAIGHT_(?:FEED|TRAVERSE)\((.*)\)",
                              run(folder, "rs274", "-t", "tools", "-g", "program")):
        to = [float(number) for number in numbers.split(",")[:3]]
        strokes.append({"from": here[:2], "to": to[:2], "down": min(here[2], to[2]) < 0})
        here = to
    return strokes


def read_hpgl(folder: Path) -> list[Json]:
    """hp2xx's gnuplot output is millimetres, a blank line for each lift, one point for a dot."""
    run(folder, "hp2xx", "-q", "-t", "-m", "gpt", "-x", "0", "-y", "0", "-f", "plot", "program")
    strokes = []
    for block in (folder / "plot").read_text().split("\n\n"):
        line = [[float(word) for word in row.split()] for row in block.splitlines()
                if row.strip() and not row.startswith("#")]
        strokes += [{"from": a, "to": b, "down": True} for a, b in zip(line, line[1:] or line)]
    return strokes


TRIALS: list[tuple[str, str, dict[str, Json], Callable[[Path], list[Json]]]] = [
    ("rs274, three axes", "gcode", {"vacuum": {"on": "M8", "off": "M9"}}, read_gcode),
    ("rs274, rotary axis", "gcode", {"knife": {"type": "tangential"}}, read_gcode),
    ("rs274, rotary, G93", "gcode", {"knife": {"type": "tangential", "inverse_time": True}},
     read_gcode),
    ("hp2xx", "hpgl", {}, read_hpgl),
]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hide", type=Path, default=ROOT / "config/samples/cow-hide.json")
    parser.add_argument("--order", type=Path, default=ROOT / "config/samples/derby-order.json")
    arguments = parser.parse_args()
    if not shutil.which("rs274") or not shutil.which("hp2xx"):
        parser.error("install linuxcnc-uspace and hp2xx first")
    inputs = ["--hide", arguments.hide.resolve(), "--order", arguments.order.resolve()]
    worst = 0.0
    for name, language, settings, read in TRIALS:
        with Rig({**settings, "cutting": {"overcut": 1}}) as rig:
            rig.arkctl("nest", *inputs, "--method", "shuttle", "--out", "layout").check_returncode()
            rig.arkctl("export", *inputs, "--layout", "layout", "--config", rig.write_settings(),
                       "--format", language, "--out", "program").check_returncode()
            judge = Judge(read_json(arguments.order), read_json(rig.folder / "layout"))
            deviation = judge.deviation(read(rig.folder))
        print(f"{name:20}{len(judge.pieces):5} parts, off by {deviation:.4f} mm", flush=True)
        worst = max(worst, deviation)
    return 0 if worst <= TOLERANCE else 1


if __name__ == "__main__":
    sys.exit(main())
