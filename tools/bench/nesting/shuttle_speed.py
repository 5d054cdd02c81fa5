#!/usr/bin/env python3
"""The whole `arkctl nest --method shuttle` process against the shapely reference, in one run."""

import json
import sys
from statistics import median
from typing import Any

from runs import arguments, measure, nest


def poses(layout: dict[str, Any]) -> list[tuple[str, float, float]]:
    return [(p["part"], round(p["x"], 3), round(p["y"], 3)) for p in layout["placements"]]


def main() -> None:
    data = arguments(__doc__).parse_args().data
    order = data / "leather/orders/shoe-plain.json"
    shuttle = ("--method", "shuttle", "--gap", 0, "--margin", 0)
    differing = 0
    print("hide     reference s  arkctl s  ratio  step 1 mm s  placements")
    for expected in sorted((data / "leather/shuttle").glob("*.json")):
        hide = data / "leather/hides" / expected.name.split("@")[1]
        reference = measure(sys.executable, data / "tools/shuttle_reference.py", hide, order,
                            "--prepared", "--touching")
        ours = [nest(hide, order, *shuttle, "--step", 10) for _ in range(25)]
        seconds = median(run.seconds for run in ours)
        fine = nest(hide, order, *shuttle, "--step", 1)
        same = (poses(ours[0].layout) == poses(reference.layout)
                == poses(json.loads(expected.read_text())))
        differing += not same
        print(f"{hide.stem:8} {reference.seconds:11.1f} {seconds:9.3f}"
              f" {reference.seconds / seconds:6.0f} {fine.seconds:12.2f} ",
              "same" if same else "DIFFER", flush=True)
    sys.exit(1 if differing else 0)


if __name__ == "__main__":
    main()
