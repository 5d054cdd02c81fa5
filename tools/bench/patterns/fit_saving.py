#!/usr/bin/python3
"""Fits orders of plain points with `arkctl fit`, and judges the result with shapely."""
import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from shapely.geometry import LineString, Point


def sampled(contour: list[Any]) -> Any:
    points: list[list[float]] = []
    for vertex in contour:
        if isinstance(vertex, list):
            points.append(vertex)
            continue
        controls = (points[-1], vertex["apex"], vertex["to"])
        weight = vertex["f"] / (1 - vertex["f"])
        for t in (k / 500 for k in range(1, 501)):
            shares = ((1 - t) ** 2, 2 * weight * t * (1 - t), t * t)
            points.append([sum(s * p[i] for s, p in zip(shares, controls)) / sum(shares)
                           for i in (0, 1)])
    # Not a LinearRing, of which GEOS 3.11 gives a wrong Hausdorff distance.
    return LineString(points + points[:1])


def strays(ring: Any, other: Any) -> float:
    places = [Point(p) for p in ring.coords[::5]]
    places += [ring.interpolate(k / 2000, normalized=True) for k in range(2000)]
    return float(max(other.distance(place) for place in places))


def contours(order: Path) -> list[list[Any]]:
    parts = json.loads(order.read_text())["parts"]
    return [ring for part in parts for ring in [part["outline"], *part.get("holes", [])]]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orders", type=Path, nargs="+")
    parser.add_argument("--tolerance", type=float, default=0.5)
    parser.add_argument("--arkctl", type=Path, default=Path("build/release/bin/arkctl"))
    arguments = parser.parse_args()
    good = True
    totals = [0, 0]
    for order in arguments.orders:
        with tempfile.TemporaryDirectory() as scratch:
            out = Path(scratch, "fitted.json")
            report = json.loads(subprocess.check_output(
                [arguments.arkctl, "fit", order, "--json", "--out", out,
                 "--tolerance", str(arguments.tolerance)]))["total"]
            fitted = contours(out)
        pairs = [(sampled(given), sampled(fit)) for given, fit in zip(contours(order), fitted)]
        worst = max(max(given.hausdorff_distance(fit), strays(given, fit), strays(fit, given))
                    for given, fit in pairs)
        good = good and worst <= arguments.tolerance + 0.001
        geos = sum(len(given.simplify(arguments.tolerance).coords) - 1 for given, _ in pairs)
        totals = [totals[0] + report["polyline_points"], totals[1] + report["fitted_points"]]
        print(f"{order.name}: given {report['given_points']}, polyline {report['polyline_points']} "
              f"(shapely's {geos}), fitted {report['fitted_points']}, "
              f"saved {report['saved']:.1f} %, worst {worst:.4f} mm")
    print(f"together: saved {100 - 100 * totals[1] / totals[0]:.1f} %")
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
