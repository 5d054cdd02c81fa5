#!/usr/bin/env python3
"""Order yield of the whole orders over seeds 1 to 3, judged by the data's own run_orders.py."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from runs import ARKCTL, arguments


def run_orders(data: Path, way: str, seconds: float, seed: int) -> dict[str, float]:
    done = subprocess.run(
        [sys.executable, data / "tools/run_orders.py", way, "--bin", ARKCTL.parent,
         "--time", str(seconds), "--seed", str(seed)],
        capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return {row.split()[0]: float(row.split()[1]) for row in done.stdout.splitlines()[:-1]}


def main() -> None:
    cli = arguments(__doc__)
    cli.add_argument("way", choices=["plan", "table", "stock"])
    cli.add_argument("--time", type=float, default=10, help="seconds for each hide")
    cli.add_argument("--jobs", type=int, default=1, help="runs at once; leave each its core")
    args = cli.parse_args()
    with ThreadPoolExecutor(args.jobs) as pool:
        seeds = list(pool.map(lambda seed: run_orders(args.data, args.way, args.time, seed),
                              (1, 2, 3)))
    for order in seeds[0]:
        yields = [run[order] for run in seeds]
        print(f"{order:10} {mean(yields):6.2f}  from {min(yields):.2f} to {max(yields):.2f}")
    print(f"{'mean':10} {mean(value for run in seeds for value in run.values()):6.2f}")


if __name__ == "__main__":
    main()
