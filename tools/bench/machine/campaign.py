#!/usr/bin/python3
"""The fault campaign: breaks a cut at random, recovers as an operator would, and judges it.

A seed stands for the same run whenever --protocol, --kind and --clean are the same.
"""

import argparse
import sys
import traceback
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor

from campaign_run import Run
from campaign_shift import ShiftRun
from mishaps import kinds
from table_kit import PROTOCOLS

COLUMNS = ["runs", "stops", "parts cut again", "strays told of", "children killed", "failed"]


def perform(plan: tuple[int, str, str]) -> Counter[str]:
    run: Run | ShiftRun = ShiftRun(plan[0]) if plan[2] == "shift" else Run(*plan)
    try:
        with run.rig:
            run.set_up()
            run.cut()
            again, told = run.judge()
            counts = [1, len(run.stops), again, told, run.children_killed]
            return Counter(dict(zip(COLUMNS, counts)))
    except Exception:
        print("--first-seed {} --runs 1 --protocol {} --kind {}".format(*plan), *run.describe(),
              *run.stops, traceback.format_exc(), sep="\n", file=sys.stderr)
        return Counter(runs=1, failed=1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, help="without it, one of each kind")
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=6, help="runs at once; they mostly wait")
    parser.add_argument("--protocol", choices=PROTOCOLS)
    parser.add_argument("--kind", help="only this kind of fault")
    parser.add_argument("--clean", action="store_const", dest="kind", const="clean",
                        help="no faults, so that every stop is a false alarm")
    arguments = parser.parse_args()
    cases = [(protocol, kind) for protocol in PROTOCOLS for kind in kinds(protocol)
             if arguments.protocol in (None, protocol) and arguments.kind in (None, kind)]
    if not cases:
        parser.error(f"--kind {arguments.kind}: there is no such kind")
    seeds = range(arguments.first_seed, arguments.first_seed + (arguments.runs or len(cases)))
    plans = [(seed, *cases[seed % len(cases)]) for seed in seeds]
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for (_, protocol, kind), counts in zip(plans, pool.map(perform, plans)):
            totals[f"{protocol} {kind}"] += counts
    totals["all"] = sum(totals.values(), Counter())
    print(f"{'':20}", *COLUMNS, sep="  ")
    for name, total in totals.items():
        print(f"{name:20}", *(f"{total[column]:{len(column)}}" for column in COLUMNS), sep="  ")
    return 1 if totals["all"]["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
