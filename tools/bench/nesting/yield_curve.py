#!/usr/bin/env python3
"""Yield of `best` against time, judged by the data's own run_cases.py; a table and a plot."""

import json
import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from runs import ARKCTL, arguments

Yields = dict[str, float]


def run_cases(data: Path, only: str, seconds: float, threads: int, seed: int) -> Yields:
    done = subprocess.run(
        [sys.executable, data / "tools/run_cases.py", only, "--arkctl", ARKCTL,
         "--time", str(seconds), "--threads", str(threads), "--seed", str(seed)],
        capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return {row.split()[0]: float(row.split()[1]) for row in done.stdout.splitlines()[:-1]}


def plot(curve: dict[float, float], others: Yields) -> str:
    def x(seconds: float) -> float:
        return 80 + 500 * math.log(seconds / min(curve)) / math.log(max(curve) / min(curve))

    def y(percent: float) -> float:
        return 300 - (percent - 60) * 9

    def text(across: float, down: float, words: str, anchor: str = "middle") -> str:
        return f'<text x="{across:.0f}" y="{down:.0f}" text-anchor="{anchor}">{words}</text>'

    def rule(percent: float, style: str) -> str:
        return f'<path d="M55 {y(percent):.1f}H610" {style}/>'

    shapes = ['<rect width="640" height="350" fill="white"/>',
              text(330, 18, "Mean yield on real hides"), text(330, 340, "seconds of search")]
    for percent in range(60, 91, 5):
        shapes += [rule(percent, 'stroke="#e4e4e4"'),
                   text(48, y(percent) + 4, f"{percent} %", "end")]
    for name, value in others.items():
        shapes += [rule(value, 'stroke="#777" stroke-dasharray="5 4"'),
                   text(608, y(value) - 5, f"{name}: {value:.1f}", "end")]
    points = " ".join(f"{x(seconds):.1f},{y(value):.1f}" for seconds, value in curve.items())
    shapes.append(f'<polyline points="{points}" fill="none" stroke="#0072b2" stroke-width="2.5"/>')
    for seconds, value in curve.items():
        shapes += [f'<circle cx="{x(seconds):.1f}" cy="{y(value):.1f}" r="4" fill="#0072b2"/>',
                   text(x(seconds), y(value) - 10, f"{value:.1f}"),
                   text(x(seconds), 318, f"{seconds:g}")]
    return "\n".join(['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 350" width="640"'
                      ' font-family="sans-serif" font-size="13">', *shapes, "</svg>\n"])


def main() -> None:
    cli = arguments(__doc__)
    cli.add_argument("--only", default="plain/", help="part of a case's name")
    cli.add_argument("--times", type=float, nargs="+", default=[0.3, 1, 3, 10, 60])
    cli.add_argument("--threads", type=int, default=1)
    cli.add_argument("--jobs", type=int, default=1, help="runs at once; leave each its cores")
    cli.add_argument("--plot", type=Path, help="an SVG to write; needs two times or more")
    args = cli.parse_args()
    with ThreadPoolExecutor(args.jobs) as pool:
        runs = {seconds: [pool.submit(run_cases, args.data, args.only, seconds, args.threads, seed)
                          for seed in (1, 2, 3)] for seconds in sorted(args.times, reverse=True)}
    table = {seconds: {case: mean(run.result()[case] for run in seeds)
                       for case in seeds[0].result()} for seconds, seeds in sorted(runs.items())}
    curve = {seconds: mean(column.values()) for seconds, column in table.items()}
    cases = list(table[args.times[0]])
    print(f"{'case':22}", *(f"{seconds:5g} s" for seconds in table))
    for case in cases:
        print(f"{case:22}", *(f"{column[case]:7.2f}" for column in table.values()))
    print(f"{'mean':22}", *(f"{value:7.2f}" for value in curve.values()))
    if args.plot:
        baselines = json.loads((args.data / "leather/baselines.json").read_text())
        names = {"shuttle": "shuttle", "deepnest-60s": "Deepnest, 60 s",
                 "packingsolver-60s": "PackingSolver, 60 s"}
        args.plot.write_text(plot(curve, {name: mean(baselines[case][key] for case in cases)
                                          for key, name in names.items()}))


if __name__ == "__main__":
    main()
