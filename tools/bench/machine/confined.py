"""Runs a command as the service's unit would confine it, where no systemd runs.

Usage: confined.py PROGRAM [ARGUMENT...]. It needs Debian's Python, for libseccomp."""

import errno
import importlib
import os
import resource
import subprocess
import sys

from rig import BIN, ROOT


def is_sanitized() -> bool:
    """A sanitizer reserves terabytes of addresses, and keeps freed memory."""
    program = (BIN / "arkd").read_bytes()
    return b"__asan_init" in program or b"__tsan_init" in program


def unit(key: str) -> list[str]:
    """Each value of this key, in the file's order."""
    lines = (ROOT / "config/systemd/arkd.service").read_text().splitlines()
    return [line.removeprefix(f"{key}=") for line in lines if line.startswith(f"{key}=")]


def unit_megabytes() -> int:
    return int(unit("MemoryMax")[-1].removesuffix("M"))


def allowed_calls() -> set[str]:
    """As systemd.exec(5) has it: after a first list that allows, each line adds or takes away."""
    listing = subprocess.run(["systemd-analyze", "--no-pager", "syscall-filter"], check=True,
                             capture_output=True, text=True).stdout
    groups = {lines[0]: lines[1:] for block in listing.split("\n\n") if (lines := [
        line.strip() for line in block.splitlines() if line.strip()[:1] not in ("", "#")])}

    def calls(names: list[str]) -> set[str]:
        return {call for name in names
                for call in (calls(groups[name]) if name.startswith("@") else {name})}
    allowed = calls(["@default"])
    for line in unit("SystemCallFilter"):
        named = calls(line.removeprefix("~").split())
        allowed = allowed - named if line.startswith("~") else allowed | named
    return allowed


def main() -> None:
    seccomp = importlib.import_module("seccomp")
    rules = seccomp.SyscallFilter(seccomp.ERRNO(getattr(errno, unit("SystemCallErrorNumber")[-1])))
    for call in allowed_calls():
        if seccomp.resolve_syscall(seccomp.Arch.NATIVE, call) >= 0:
            rules.add_rule(seccomp.ALLOW, call)
    if not is_sanitized():
        # Stricter than the unit, which counts only the pages in use, but for each process alone.
        resource.setrlimit(resource.RLIMIT_AS, (unit_megabytes() << 20,) * 2)
    # The leak checker needs ptrace, which the unit denies. The other tests look for leaks.
    os.environ["ASAN_OPTIONS"] = "detect_leaks=0"
    rules.load()
    os.execv(sys.argv[1], sys.argv[1:])


if __name__ == "__main__":
    main()
