#!/usr/bin/python3
"""Nests an order, writes it with `arkctl dxf`, and compares what ezdxf reads with the layout."""
import argparse
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ezdxf.filemanagement import readfile

MILLIMETRES = 4


def placed(outline: list[list[float]], placement: Any) -> list[complex]:
    angle = math.radians(placement["angle"])
    side = -1 if placement["mirrored"] else 1
    return [complex(side * x, y) * complex(math.cos(angle), math.sin(angle))
            + complex(placement["x"], placement["y"]) for x, y in outline]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hide", default="config/samples/cow-hide.json")
    parser.add_argument("--order", default="config/samples/derby-order.json")
    parser.add_argument("--arkctl", type=Path, default=Path("build/release/bin/arkctl"))
    arguments = parser.parse_args()
    arkctl = arguments.arkctl
    job = ["--hide", arguments.hide, "--order", arguments.order]
    with tempfile.TemporaryDirectory() as scratch:
        layout, drawing = Path(scratch, "layout.json"), Path(scratch, "layout.dxf")
        subprocess.check_output([arkctl, "nest", *job, "--method", "shuttle", "--out", layout])
        subprocess.check_output([arkctl, "dxf", *job, layout, "--out", drawing])
        placements = json.loads(layout.read_text())["placements"]
        document = readfile(str(drawing))
    parts = json.loads(subprocess.check_output([arkctl, "flatten", arguments.order]))["parts"]
    outlines = {part["id"]: part["outline"] for part in parts}
    drawn: Any = document.modelspace().query('POLYLINE[layer=="PARTS"]')
    worst = 0.0
    for placement, polyline in zip(placements, drawn):
        wanted = placed(outlines[placement["part"]], placement)
        read = [complex(p.x, p.y) for p in polyline.points()]
        for some, others in ((wanted, read), (read, wanted)):
            worst = max(worst, *(min(abs(p - q) for q in others) for p in some))
    faults = len(document.audit().errors)
    print(f"{len(drawn)} of {len(placements)} parts, worst point {worst:.1e} mm off, "
          f"$INSUNITS {document.units}, {faults} audit errors")
    good = len(drawn) == len(placements) > 0 and worst < 1e-3 and document.units == MILLIMETRES
    return 0 if good and faults == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
