"""tools/setup/install, against stand-ins for apt and dpkg."""

import os
import pty
import subprocess
import tempfile
import unittest
from pathlib import Path

INSTALL = Path(__file__).resolve().parents[2] / "tools/setup/install"
STAND_INS = {
    "dpkg-query": "exit 1",
    "sudo": 'exec "$@"',
    "apt-get": 'case "$*" in *--simulate*) printf "$PLAN";; install*) echo "$*" >"$DONE";; esac',
}
DISPLACING = r"Remv libboost-dev [1.74.0.3]\nInst libboost1.81-dev (1.81.0-5)\n"


class Install(unittest.TestCase):
    def install(self, plan: str, typed: bytes = b"", ci: str = "") -> tuple[int, str, str]:
        """The exit status, what was said, and what apt was told to do."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, script in STAND_INS.items():
            (folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (folder / name).chmod(0o755)
        (folder / "done").touch()
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, typed)
        run = subprocess.run(
            [INSTALL, "build"], stdin=terminal if typed else subprocess.DEVNULL, text=True,
            capture_output=True, timeout=60,
            env={"PATH": f"{folder}:/usr/bin:/bin", "PLAN": plan, "DONE": str(folder / "done"),
                 "CI": ci})
        return run.returncode, run.stderr, (folder / "done").read_text()

    def test_nothing_is_asked_if_nothing_goes(self) -> None:
        status, _, done = self.install(r"Inst cmake (3.25)\n")
        self.assertEqual(status, 0)
        self.assertIn("--no-remove", done)

    def test_nothing_is_removed_without_a_yes(self) -> None:
        for typed in (b"", b"\n", b"n\n"):
            status, said, done = self.install(DISPLACING, typed)
            self.assertEqual((status, done), (1, ""))
            self.assertIn("libboost-dev", said)

    def test_a_yes_or_an_unattended_run_goes_on(self) -> None:
        for typed, ci in ((b"y\n", ""), (b"", "true")):
            status, said, done = self.install(DISPLACING, typed, ci)
            self.assertEqual((status, "libboost-dev" in said), (0, True))
            self.assertIn("libboost1.81-dev", done)
            self.assertNotIn("--no-remove", done)


if __name__ == "__main__":
    unittest.main()
