#!/usr/bin/python3
"""Imports the files that a folder's expected.json lists, and compares their areas with it."""
import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

ALLOWED_PERCENT = 0.5


def areas(arkctl: Path, pattern: Path, order: Path) -> list[float]:
    subprocess.run([arkctl, "import", pattern, "--out", order], check=True, capture_output=True)
    report = subprocess.check_output([arkctl, "measure", order, "--json"])
    return sorted(part["area"] for part in json.loads(report)["parts"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--arkctl", type=Path, default=Path("build/release/bin/arkctl"))
    arguments = parser.parse_args()
    misses = 0
    with tempfile.TemporaryDirectory() as scratch:
        order = Path(scratch, "order.json")
        for case in json.loads((arguments.folder / "expected.json").read_text()):
            found = areas(arguments.arkctl, arguments.folder / case["file"], order)
            expected = sorted(case["areas_mm2"])
            worst = max(abs(a / b - 1) * 100 for a, b in zip(found, expected))
            good = len(found) == len(expected) and worst <= ALLOWED_PERCENT
            misses += not good
            print(f"{case['file']:40} {len(found)} of {len(expected)} parts, worst {worst:.4f} %",
                  "" if good else "MISSED")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
