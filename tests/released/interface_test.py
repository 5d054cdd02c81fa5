"""Each command, flag, key, message and member that a release documents is still there."""

import unittest
from pathlib import Path

from interface import interface


class Interface(unittest.TestCase):
    def test_nothing_released_is_missing(self):
        released = (Path(__file__).parent / "interface.txt").read_text().splitlines()
        self.assertGreater(len(released), 800)
        self.assertEqual(sorted(set(released) - interface()), [])


if __name__ == "__main__":
    unittest.main()
