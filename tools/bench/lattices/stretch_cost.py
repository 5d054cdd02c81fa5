#!/usr/bin/python3
"""What the stretch rule costs each method. Every part gets a grain, and half its copies mirrored.

The yields are without the rule, with the default zones, and with the butt held to the same
tolerance as the other eight.
"""
import argparse
import json
import subprocess
import tempfile
from pathlib import Path

METHODS = ("align", "shuttle", "lattice", "best")
RULES = {"Without stretch": ["--stretch", "off"],
         "±15°, butt free": ["--tolerance", "15"],
         "±15°, butt too": ["--tolerance", "15", "--zone", "butt=0,15"]}


def in_pairs(path: Path) -> str:
    order = json.loads(path.read_text())
    for part in order["parts"]:
        each = (part.get("quantity", 1) + part.get("mirrored_quantity", 0) + 1) // 2
        part.update(quantity=each, mirrored_quantity=each, grain=part.get("grain", 0))
    return json.dumps(order)


def judged(arguments: argparse.Namespace, order: Path, layout: Path) -> float:
    """The layout's yield, once the checker has passed it on the zones that it recorded."""
    written = json.loads(layout.read_text())
    hide = layout.with_name("zoned.json")
    hide.write_text(json.dumps(
        {**json.loads(arguments.hide.read_text()), "stretch": written.get("stretch", [])}))
    command = ([arguments.checker, hide, order, layout] if arguments.checker else
               [arguments.arkctl, "verify", "--hide", hide, "--order", order, "--layout", layout,
                "--stretch", "auto" if "stretch" in written else "off"])
    verdict = subprocess.run(command, capture_output=True, text=True, check=False)
    if verdict.returncode != 0:
        raise SystemExit(f"{written['method']} failed the check:\n{verdict.stdout}{verdict.stderr}")
    return float(written["yield"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hide", type=Path)
    parser.add_argument("order", type=Path)
    parser.add_argument("--time", default="10", help="seconds for `best`")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    parser.add_argument("--checker", type=Path,
                        help="run as CHECKER HIDE ORDER LAYOUT, in place of arkctl verify")
    parser.add_argument("--arkctl", type=Path, default=Path("build/release/bin/arkctl"))
    arguments = parser.parse_args()
    print(f"| Method | {' | '.join(RULES)} |")
    print("|---" * (1 + len(RULES)) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        order, layout = Path(scratch, "order.json"), Path(scratch, "layout.json")
        order.write_text(in_pairs(arguments.order))
        for method in arguments.methods:
            yields = []
            for rule in RULES.values():
                nested = subprocess.run(
                    [arguments.arkctl, "nest", "--hide", arguments.hide, "--order", order,
                     "--method", method, "--time", arguments.time, "--out", layout, *rule],
                    capture_output=True, text=True, check=False)
                if nested.returncode != 0:
                    raise SystemExit(nested.stderr)
                yields.append(f"{judged(arguments, order, layout):.1f}")
            print(f"| `{method}` | {' | '.join(yields)} |", flush=True)


if __name__ == "__main__":
    main()
