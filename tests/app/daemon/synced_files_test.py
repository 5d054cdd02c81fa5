"""A file that arkctl has written is on the disk, so a stick can be pulled or the power cut."""

import os
import re
import subprocess
import unittest

from rig import BIN, PATIENCE, ROOT, Rig
from small_job import small_hide, small_order


class SyncedFiles(unittest.TestCase):
    def test_each_file_is_synced_before_it_gets_its_name_and_its_folder_after(self) -> None:
        with Rig({"cutting": {"auto_start": False}}) as rig:
            rig.start_daemon()
            rig.do("load_order", order=small_order())
            rig.push(small_hide())
            rig.wait("ready")
            for words in (["export", "--out", "cut.ngc"], ["bundle"],
                          ["import", ROOT / "config/samples/wallet.svg", "--messages", "said"]):
                subprocess.run(["strace", "-o", "calls", "-e", "trace=fsync,/^rename",
                                BIN / "arkctl", "--socket", "control.sock", *words],
                               cwd=rig.folder, check=True, capture_output=True, timeout=PATIENCE,
                               env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0"})
                calls = re.findall(r"^(fsync|rename)", (rig.folder / "calls").read_text(), re.M)
                self.assertEqual(calls, ["fsync", "rename", "fsync"], words)


if __name__ == "__main__":
    unittest.main()
