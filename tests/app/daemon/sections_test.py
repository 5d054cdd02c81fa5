"""A hide that is longer than the table, and a roll, cut in sections."""

import cmath
import itertools
import math
import random
import unittest

from queue_case import QueueCase, squares
from rig import rectangle

TABLE = {"width": 1000, "height": 800}
SIDE = 90


def long_hide(seed=1):
    """About 2 m by 0.6, with the wavy edge of a real one."""
    dice = random.Random(seed)
    waves = [(k, dice.uniform(0, 7), dice.uniform(0.01, 0.03)) for k in (3, 5, 8, 13, 21, 34)]
    ring = []
    for i in range(400):
        t = 2 * math.pi * i / 400
        r = 1 + sum(size * math.sin(k * t + phase) for k, phase, size in waves)
        ring.append(complex(1100 + 1000 * math.cos(t) * (1 + (r - 1) / 3),
                            400 + 300 * r * math.sin(t)))
    return ring


class Laying:
    """Where the leather lies on the table."""

    def __init__(self, feed=0, aside=0, turn=0):
        self.turn = cmath.rect(1, math.radians(turn))
        self.shift = complex(-feed, aside)

    def on_table(self, p):
        return (p + self.shift - 500) * self.turn + 500

    def on_leather(self, p):
        return (p - 500) / self.turn + 500 - self.shift


def seen(ring, laying, whole):
    """With a camera's noise. Unless it is `whole`, the picture ends with the table."""
    dice = random.Random(2)
    ring = [laying.on_table(p) + complex(dice.gauss(0, 0.3), dice.gauss(0, 0.3)) for p in ring]
    for end, way in () if whole else ((0, 1), (TABLE["width"], -1)):
        inside = []
        for a, b in zip(ring, ring[1:] + ring[:1]):
            if (a.real - end) * way >= 0:
                inside.append(a)
            if (a.real - end) * (b.real - end) < 0:
                inside.append(a + (b - a) * (end - a.real) / (b.real - a.real))
        ring = inside
    return [[p.real, p.imag] for p in ring]


class Sections(QueueCase):
    def setUp(self):
        self.begin(squares("a", SIDE, 500, margin=3), table=TABLE)
        # The corners of each part, on the leather.
        self.parts = []

    def cut_section(self, laying, **start):
        self.finish("long", **start)
        placements = self.rig.do("layout")["layout"]["placements"]
        self.assertGreater(len(placements), 5)
        self.parts += [[laying.on_leather(complex(p["x"], p["y"]) + SIDE * corner)
                        for corner in (0, 1, 1 + 1j, 1j)] for p in placements]

    def assertOneHideWithoutCrossings(self):
        def beside(a, b):
            return any(all(((p - start) / (end - start)).imag < 0 for p in b)
                       for start, end in zip(a, a[1:] + a[:1]))

        for a, b in itertools.combinations(self.parts, 2):
            self.assertTrue(beside(a, b) or beside(b, a), (a, b))
        [row] = self.rig.do("history", by="order")["history"]
        order = self.rig.status()["order"]
        self.assertEqual((row["hides"], order["hides"], order["cut"]), (1, 1, len(self.parts)))
        self.assertAlmostEqual(order["yield"], row["yield"], 2)
        self.assertTrue(40 < row["yield"] < 100, row)
        return order

    def scan_in_sections(self, whole):
        ring = long_hide()
        for number, laying in enumerate([Laying(), Laying(610, 12, 1.5), Laying(1190, -9, -1)]):
            answer = self.rig.push({"id": f"view-{number}", "outline": seen(ring, laying, whole)})
            self.assertEqual("feed" in answer, number > 0, answer)
            self.cut_section(laying, anyway=number == 0)
            self.restart()
        area = sum((a.conjugate() * b).imag for a, b in zip(ring, ring[1:] + ring[:1])) / 2e4
        self.assertAlmostEqual(self.assertOneHideWithoutCrossings()["leather_dm2"], area, delta=1.5)

    def test_scans_of_the_whole_hide_are_tied_by_its_edge(self):
        self.scan_in_sections(whole=True)

    def test_scans_of_the_table_alone_are_tied_by_the_edge_that_they_share(self):
        self.scan_in_sections(whole=False)

    def test_another_hide_or_a_wrong_feed_is_not_taken_on_trust(self):
        rig = self.rig
        self.assertEqual(rig.push({**self.sheet(), "feed": 5})["code"], "section_of_nothing")
        rig.push({"id": "first", "outline": seen(long_hide(), Laying(), False)})
        self.cut_section(Laying())
        later = {"id": "later", "outline": seen(long_hide(), Laying(600), False)}
        self.assertEqual(rig.push({**later, "feed": 400})["code"], "section_feed_contradicted")
        for seed in range(2, 6):
            other = {"id": f"other-{seed}", "outline": seen(long_hide(seed), Laying(600), False)}
            self.assertEqual(rig.push({**other, "continues": True})["code"], "section_not_tied")
        self.assertIn("may be the next section", self.lay(other)["question"])
        self.assertEqual(self.lay({**other, "id": "new", "continues": False})["question"], "")

    def test_a_stated_feed_needs_no_scan(self):
        self.rig.push({"id": "long", "outline": seen(long_hide(), Laying(), True)})
        self.cut_section(Laying(), anyway=True)
        self.assertEqual(self.rig.status()["advice_code"]["code"], "advice_advance")
        self.assertRefused("none of the hide", "advance", feed=5000)
        self.rig.do("advance", feed=100)
        self.assertEqual(self.rig.arkctl("hide", "advance", "--feed", 600).returncode, 0)
        self.restart()
        self.cut_section(Laying(596))
        self.rig.do("advance", feed=600)
        self.cut_section(Laying(1192))
        self.assertOneHideWithoutCrossings()

    def test_a_roll_goes_by_the_feed_alone(self):
        rig = self.rig
        roll = {"outline": rectangle(0, 100, 1000, 400)}
        rig.push({"id": "roll-1", **roll})
        self.cut_section(Laying())
        rig.do("advance", feed=700, roll=True)
        self.cut_section(Laying(700))
        self.restart()
        self.assertEqual(rig.push({"id": "roll-3", "feed": 800, **roll})["feed"], 800)
        self.cut_section(Laying(1500))
        self.assertIn("may be the next section", self.lay({"id": "roll-4", **roll})["question"])
        rig.do("advance", feed=500)
        self.cut_section(Laying(2000))
        self.assertNear(self.assertOneHideWithoutCrossings()["leather_dm2"], 3000 * 400 / 1e4)


if __name__ == "__main__":
    unittest.main()
