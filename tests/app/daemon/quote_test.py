"""A quote as a costing clerk types and reads it."""

import json
import re
import unittest

from rig import Rig, rectangle, sample


def boxes(kinds, **more):
    return {"id": "boxes", "parts": [{"id": f"box-{n}", "outline": rectangle(0, 0, 50, 40), **more}
                                     for n in range(kinds)]}


class Quote(unittest.TestCase):
    def setUp(self):
        self.rig = self.enterContext(Rig())
        cow = {key: value for key, value in sample("cow-hide.json").items()
               if key not in ("backbone", "stretch", "butt")}
        self.cows = [word for n in range(3)
                     for word in ("--hide", self.rig.write(f"{n}.json", {**cow, "id": f"cow-{n}"}))]

    def test_a_decimal_comma_is_read_unless_it_could_mark_thousands(self):
        quote = ["cost", "--order", self.rig.write("order.json", boxes(1)), "--sheet", "60,5x50",
                 "--time", "0,05", "--json", "--price"]
        for typed, price in (("95,50", 95.5), ("0,120", 0.12), ("1200,250", 1200.25)):
            self.assertEqual(json.loads(self.rig.arkctl(*quote, typed).stdout)["cost"], price)
        for typed, why in (("1,200", "write 1200 or 1.200"), ("9,5,0", "--price"),
                           ("2-", "--price")):
            refused = self.rig.arkctl(*quote, typed)
            self.assertEqual(refused.returncode, 2)
            self.assertIn(why, refused.stderr)

    def test_estimated_backbones_take_one_line(self):
        told = self.rig.arkctl("cost", "--order", self.rig.write("order.json", boxes(1, grain=0)),
                               *self.cows, "--time", 0.05).stderr
        self.assertEqual(len(re.findall(".*backbone.*", told)), 1, told)
        self.assertIn("3 of the 3 hides", told)

    def test_in_the_picture_each_part_has_its_colour_and_no_badge_covers_it(self):
        self.rig.arkctl("nest", "--order", self.rig.write("order.json", boxes(40, grain=0)),
                        *self.cows[:2], "--method", "shuttle", "--svg", "picture.svg")
        picture = (self.rig.folder / "picture.svg").read_text()
        self.assertEqual(len(set(re.findall(r'fill="(#\w{6})" fill-opacity="0.85"', picture))), 40)
        self.assertNotIn('fill="#fff" fill-opacity', picture)
        self.assertRegex(picture, "butt: (any angle|-?\\d+° ±)")


if __name__ == "__main__":
    unittest.main()
