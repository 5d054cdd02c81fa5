"""Runs a program as a user would, and measures the whole process."""

import argparse
import json
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ARKCTL = Path(__file__).resolve().parents[3] / "build/release/bin/arkctl"


@dataclass
class Run:
    seconds: float
    megabytes: float
    layout: dict[str, Any]


def arguments(purpose: str | None) -> argparse.ArgumentParser:
    cli = argparse.ArgumentParser(description=purpose)
    cli.add_argument("data", type=Path, help="the folder that holds leather/ and tools/")
    return cli


def measure(*command: object) -> Run:
    """The command prints a layout. GNU time reads its peak memory without counting ours."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, command)],
                          capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode:
        sys.exit(done.stderr)
    return Run(seconds, int(done.stderr.split()[-1]) / 1024, json.loads(done.stdout))


def nest(hide: Path, order: Path, *options: object) -> Run:
    return measure(ARKCTL, "nest", "--hide", hide, "--order", order, "--quiet", *options)
