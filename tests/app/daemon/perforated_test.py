"""A layout takes memory for each part's shape, and not for each copy of it."""

import math
import unittest

from rig import Json, Rig, rectangle


def perforated(copies: int) -> Json:
    circle = [(math.cos(math.pi * i / 12), math.sin(math.pi * i / 12)) for i in range(24)]
    holes = [[[5 + 3.15 * column + x, 5 + 3.8 * row + y] for x, y in circle]
             for column in range(20) for row in range(10)]
    return {"id": f"vents-{copies}", "gap": 2, "margin": 2, "parts": [
        {"id": "vent", "outline": rectangle(0, 0, 70, 45), "holes": holes, "quantity": copies}]}


class Perforated(unittest.TestCase):
    def peak(self, copies: int) -> float:
        with Rig({"cutting": {"auto_start": False}}) as rig:
            # The address sanitizer would otherwise hold on to all that is freed.
            rig.start_daemon(("env", "ASAN_OPTIONS=quarantine_size_mb=1"))
            rig.do("load_order", order=perforated(copies))
            rig.push({"id": "sheet", "outline": rectangle(10, 10, 1700, 1100)})
            rig.wait("ready")
            answer = rig.do("layout", svg=True)
            self.assertEqual(len(answer["layout"]["placements"]), copies)
            self.assertLess(len(answer["svg"]), 1_000_000)
            if copies > 100:
                self.assertIn("--layout", rig.ask("export")["error"])
            return rig.megabytes("VmHWM")

    def test_a_hundred_times_the_copies_take_hardly_more_memory(self) -> None:
        self.assertLess(self.peak(400), 1.5 * self.peak(4))


if __name__ == "__main__":
    unittest.main()
