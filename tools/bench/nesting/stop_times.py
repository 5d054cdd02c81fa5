#!/usr/bin/env python3
"""The worst cases for keeping `--time` and for answering Ctrl-C, which should take under 0.3 s."""

import json
import math
import signal
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

from best_limits import order_of
from runs import ARKCTL, arguments


def rectangle(width: float, height: float) -> list[list[float]]:
    return [[0, 0], [width, 0], [width, height], [0, height]]


def tabs(copies: int, **more: object) -> dict[str, Any]:
    return {"gap": 2, "margin": 2, "parts": [
        {"id": "tab", "outline": rectangle(70, 30), "quantity": copies, "rotations": "any",
         "min_quality": 1, **more}]}


def perforated(copies: int) -> dict[str, Any]:
    circle = [(math.cos(math.pi * i / 12), math.sin(math.pi * i / 12)) for i in range(24)]
    holes = [[[5 + 3.15 * column + x, 5 + 3.8 * row + y] for x, y in circle]
             for column in range(20) for row in range(10)]
    return tabs(copies, outline=rectangle(70, 45), holes=holes)


def panels(kinds: int, copies: int) -> dict[str, Any]:
    return {"gap": 2, "parts": [
        {"id": f"p{i}", "outline": rectangle(40 + i * 37 % 211, 30 + i * 53 % 127),
         "quantity": copies, "rotations": [0, 90]} for i in range(kinds)]}


def run(words: list[object], stop_after: float | None) -> float:
    """The seconds from the start, or from Ctrl-C, to the end. 0 if it ended before Ctrl-C."""
    with subprocess.Popen([ARKCTL, "nest", "--quiet", "--json", *map(str, words)],
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as child:
        if stop_after is not None:
            time.sleep(stop_after)
            if child.poll() == 0:
                return 0
            child.send_signal(signal.SIGINT)
        start = time.perf_counter()
        said = child.communicate()[1]
        # Once the search is over, Ctrl-C ends the program as it ends any other.
        if child.returncode not in (0, -signal.SIGINT):
            raise SystemExit(f"exit {child.returncode}: {said.decode()}")
        return time.perf_counter() - start


def main() -> None:
    cli = arguments(__doc__)
    cli.add_argument("--only", default="", help="run the cases whose name contains this")
    given = cli.parse_args()
    hides = given.data / "leather/hides"
    cow: list[object] = ["--hide", hides / "cow-0.json"]
    pile = [word for i in (0, 2, 4, 6) for word in ("--hide", hides / f"cow-{i}.json")]
    small = order_of(10, 1000, 6, 12)
    cases: dict[str, tuple[dict[str, Any], list[object], int]] = {
        "18 small rectangles": (tabs(18), cow, 1),
        "18 small rectangles, four hides": (tabs(18), pile, 4),
        "10,000 tiny parts": (small, cow, 1),
        "5,000 kinds": (order_of(5000, 1, 20, 110), cow, 1),
        "300 kinds that are too large": (order_of(300, 1, 700, 1100), cow, 1),
        "1,100 perforated parts": (perforated(1100), cow, 1),
        "20,000 panels on sheets": (panels(2000, 10), ["--sheet", "2000x1000", "--copies", 4], 4),
        "a roll": (order_of(20, 20, 30, 90), ["--roll", 1400], 1),
        "lattice of tiny parts": (order_of(2, 20000, 5, 6), [*cow, "--method", "lattice"], 0),
        "shuttle in fine steps": (small, [*cow, "--method", "shuttle", "--step", 0.2], 0),
        "align of 5,000 kinds": (order_of(5000, 1, 10, 30), [*cow, "--method", "align"], 0),
    }
    print("| Case | Seconds over `--time 1` | Slowest answer to Ctrl-C |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "order.json")
        for name, (order, options, timed_hides) in cases.items():
            if given.only not in name:
                continue
            path.write_text(json.dumps(order))
            words = ["--order", path, *options]
            over = f"{run([*words, '--time', 1], None) - timed_hides:.2f}" if timed_hides else ""
            answer = max(run([*words, "--time", 5], after) for after in (1.0, 2.2, 4.5))
            print(f"| {name} | {over} | {answer:.2f} |", flush=True)


if __name__ == "__main__":
    main()
