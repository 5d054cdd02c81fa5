#!/usr/bin/env python3
"""Whether this build reaches another build's order yield in less time, on unmatched size runs."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from runs import ARKCTL, arguments


def order_yield(data: Path, case: str, programs: Path, seconds: float, seed: int) -> float:
    done = subprocess.run(
        [sys.executable, data / "tools/run_factory.py", "plan", case, "--loose", "--bin", programs,
         "--time", str(seconds), "--seed", str(seed)],
        capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return float(done.stdout.split()[1])


def main() -> None:
    cli = arguments(__doc__)
    cli.add_argument("other", type=Path, help="the folder with the other build's arkctl")
    cli.add_argument("--own", type=Path, default=ARKCTL.parent, help="the same for this build")
    cli.add_argument("--cases", nargs="+", default=["derby", "short"])
    cli.add_argument("--times", type=float, nargs=2, default=[10, 3], metavar=("OTHER", "OWN"))
    cli.add_argument("--seeds", type=int, default=3)
    cli.add_argument("--jobs", type=int, default=1, help="runs at once; leave each its core")
    args = cli.parse_args()
    builds = list(zip((args.other, args.own), args.times))
    with ThreadPoolExecutor(args.jobs) as pool:
        runs = {(case, programs, seconds): [
            pool.submit(order_yield, args.data, case, programs, seconds, seed)
            for seed in range(1, args.seeds + 1)]
            for case in args.cases for programs, seconds in builds}
        for (case, programs, seconds), seeds in runs.items():
            yields = [run.result() for run in seeds]
            print(f"{case:8} {seconds:4g} s {mean(yields):6.2f}  from {min(yields):.2f} to "
                  f"{max(yields):.2f}  {programs}", flush=True)


if __name__ == "__main__":
    main()
