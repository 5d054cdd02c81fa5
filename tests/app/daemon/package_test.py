"""The package's install script, run with stand-ins for the system's commands."""

import os
import shutil
import subprocess
import unittest

from rig import ROOT, Rig


class Package(unittest.TestCase):
    def test_only_a_first_install_says_how_to_open_the_page(self) -> None:
        with Rig() as rig:
            for command in ("getent", "dpkg-statoverride", "deb-systemd-helper", "systemctl",
                            "deb-systemd-invoke"):
                (rig.folder / command).symlink_to(shutil.which("true") or "")
            for earlier, says in (("", True), ("0.1.0", False)):
                script = subprocess.run(
                    ["sh", ROOT / "config/debian/postinst", "configure", earlier],
                    env={"PATH": f"{rig.folder}:{os.environ['PATH']}"},
                    check=True, capture_output=True, text=True)
                self.assertEqual("arkctl page" in script.stdout, says)

    def test_the_doctor_finds_the_page_guarded_whatever_the_settings(self) -> None:
        for page in ({}, {"token": "x" * 16}):
            with Rig({"page": {"listen": "tcp:127.0.0.1:0", **page}}) as rig:
                rig.start_daemon()
                checks = {check["check"]: check for check in rig.do("doctor")["checks"]}
                self.assertEqual(checks["page"]["verdict"], "ok")


if __name__ == "__main__":
    unittest.main()
