#!/usr/bin/env python3
"""Loses or changes one random byte of a job, at a real table's speed, and sees who notices.

The table runs in real time, with the daemon's default feeds, polling and timeout, at 115200 baud.
"""

import argparse
import random
import sys
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial

from attendant import Attendant
from inquest import Inquest
from rig import Rig
from table_kit import PROTOCOLS, TableKit
from tool_job import Marks, tool_hide, tool_order

# Three parts of the size of a shoe's.
SCALE = 2
LARGEST_STRAY = 30
# A line is uncut if half of it has no mark within this many millimetres.
REACH = 1
# A changed feed or dwell can make a job last for hours. It is judged as it stands after this long.
PATIENCE = 240

KITS = {"grbl": [TableKit("grbl", pty=True, firmware="grbl"),
                 TableKit("grbl", firmware="grblhal", tangential=True),
                 TableKit("grbl", firmware="grblhal", knife="M3"),
                 TableKit("grbl", firmware="fluidnc", tangential=True)],
        "hpgl": [TableKit("hpgl", pty=True)], "jsonl": [TableKit("jsonl")]}


@dataclass
class Outcome:
    # To the table, and back.
    job_bytes: tuple[int, int] = (0, 0)
    damage: str = ""
    counts: Counter[str] = field(default_factory=Counter)
    # The largest that nobody was told of.
    stray: float = 0


def counted_bytes(rig: Rig) -> tuple[int, int]:
    rig.panel("count")
    to_table, back = map(int, rig.events("count")[-1]["detail"].split())
    return to_table, back


def judge(rig: Rig, operator: Attendant, outcome: Outcome) -> None:
    marks = Marks(tool_order(1, SCALE), rig.do("layout")["layout"], operator.kit.tangential)
    booked = {piece["piece"] for piece in rig.do("pieces")["pieces"] if piece["state"] == "cut"}
    inquest = Inquest(marks, rig.record(), operator.stops)
    untold = inquest.strays(told=False)
    outcome.stray = max(map(marks.stray, untold), default=0)
    outcome.damage = " ".join(event["detail"] for event in rig.events("noise"))
    outcome.counts.update({
        "stopped the job": bool(operator.stops),
        "strayed, and stopped the job": bool(inquest.strays(told=True)),
        "strayed unnoticed": bool(untold),
        f"strayed unnoticed by over {LARGEST_STRAY} mm": outcome.stray > LARGEST_STRAY,
        "left a booked part uncut": any(
            share > 0.5 for _, share in marks.missing(inquest.touches(), booked, REACH))})


def cut(kit: TableKit, action: str = "", seed: int = 1) -> Outcome:
    outcome = Outcome()
    with Rig(kit.settings() | {"controller": {"boot_time": 0}}, homes=False) as rig:
        operator = Attendant(rig, kit, pace=0.25)
        kit.start(rig, "--seed", seed)
        rig.start_daemon()
        rig.do("load_order", order=tool_order(1, SCALE))
        operator.until(operator.home, "homing")
        before = counted_bytes(rig)
        rig.panel(*[action] * bool(action))
        assert rig.push(tool_hide(SCALE))["ok"]
        try:
            operator.finish(PATIENCE)
        except TimeoutError:
            if rig.status()["state"] != "cutting":
                raise
            outcome.counts["made the job crawl"] = 1
        after = counted_bytes(rig)
        outcome.job_bytes = (after[0] - before[0], after[1] - before[1])
        judge(rig, operator, outcome)
    return outcome


def trial(kits: list[TableKit], lengths: list[int], action: str, seed: int) -> Outcome:
    dice = random.Random(seed)
    kit, length = kits[seed % len(kits)], lengths[seed % len(kits)]
    kind = dice.choice(["lose", "flip"])
    outcome = Outcome()
    try:
        # The number of polls varies, so the very last bytes may not come.
        while not outcome.damage:
            noise = f"{action} {kind}@{1 + int(dice.random() * length)}"
            outcome = cut(kit, noise, seed)
    except Exception:
        print(f"seed {seed}, {noise}, {kit}:\n{traceback.format_exc()}", file=sys.stderr)
        return Outcome(counts=Counter({"could not be recovered from": 1}))
    if outcome.counts["strayed unnoticed"] or failed(outcome.counts) or \
            outcome.counts["made the job crawl"]:
        print(f"seed {seed}, {noise}, {outcome.damage}, {outcome.stray:.2f} mm:",
              ", ".join(+outcome.counts), file=sys.stderr)
    return outcome


def failed(counts: Counter[str]) -> bool:
    return any(counts[name] for name in (f"strayed unnoticed by over {LARGEST_STRAY} mm",
                                         "left a booked part uncut", "could not be recovered from"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=500)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=40, help="runs at once; they mostly sleep")
    parser.add_argument("--protocol", choices=PROTOCOLS, default="grbl")
    parser.add_argument("--replies", action="store_true", help="hit the table's bytes instead")
    arguments = parser.parse_args()
    kits = KITS[arguments.protocol]
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.runs)
    with ProcessPoolExecutor(min(arguments.jobs, max(arguments.runs, len(kits)))) as pool:
        clean = list(pool.map(cut, kits))
        assert not any(+outcome.counts for outcome in clean), f"without noise: {clean}"
        lengths = [outcome.job_bytes[arguments.replies] for outcome in clean]
        action = "reply-noise" if arguments.replies else "noise"
        outcomes = list(pool.map(partial(trial, kits, lengths, action), seeds))
    totals: Counter[str] = Counter()
    for outcome in outcomes:
        totals.update(outcome.counts)
    print(f"Of {len(outcomes)} lost or changed bytes, in jobs of {max(lengths)} bytes at most:")
    for name, count in totals.items():
        print(f"{count:6} {name}")
    print(f"The largest unnoticed stray is {max(outcome.stray for outcome in outcomes):.2f} mm.")
    return 1 if failed(totals) else 0


if __name__ == "__main__":
    sys.exit(main())
