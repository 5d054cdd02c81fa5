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
    layout: dict[str, Any]
    messages: str


def arguments(purpose: str | None) -> argparse.ArgumentParser:
    cli = argparse.ArgumentParser(description=purpose)
    cli.add_argument("data", type=Path, help="the folder that holds leather/ and tools/")
    return cli


def measure(*command: object) -> Run:
    """The command prints a layout."""
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode:
        sys.exit(done.stderr)
    return Run(seconds, json.loads(done.stdout), done.stderr)


def nest(hide: Path, order: Path, *options: object, under: tuple[str, ...] = ()) -> Run:
    return measure(*under, ARKCTL, "nest", "--hide", hide, "--order", order, "--quiet", *options)


def weigh(hide: Path, order: Path, *options: object) -> tuple[Run, float]:
    """Also the peak in MB. GNU time reads it without counting ours, but adds milliseconds."""
    run = nest(hide, order, *options, under=("/usr/bin/time", "-f", "%M"))
    return run, int(run.messages.split()[-1]) / 1024
