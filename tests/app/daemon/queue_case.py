"""Matched orders on a simulated table, and a tally of all that has been cut for them."""

import math
import sqlite3
import unittest
from collections import Counter, defaultdict
from contextlib import closing

from rig import Rig, rectangle, until

SIZES = {"vamp": (120, 80), "quarter": (90, 60), "tongue": (40, 30)}


def shoes(name, pairs, **more):
    """The vamps and quarters of a pair share a hide. Its tongues may come from any."""
    both = {"quantity": 1, "mirrored_quantity": 1}
    return {"id": name, "gap": 2,
            "kits": [{"id": "pair", "same_hide": ["vamp", "quarter"],
                      "parts": [{"part": part, **both} for part in SIZES]}],
            "parts": [{"id": part, "outline": rectangle(0, 0, *size), "quantity": pairs,
                       "mirrored_quantity": pairs,
                       **({"mate_within": 400} if part == "vamp" else {})}
                      for part, size in SIZES.items()], **more}


def squares(name, side, quantity, **more):
    return {"id": name, "gap": 2, "parts": [
        {"id": "square", "outline": rectangle(0, 0, side, side), "quantity": quantity}], **more}


class QueueCase(unittest.TestCase):
    def begin(self, *orders, speed=10000, protocol="grbl", **settings):
        self.rig = rig = self.enterContext(Rig({
            "nesting": {"time": 0.1}, "cutting": {"auto_start": False, "least_remnant": 0.01},
            **settings}))
        rig.start_table("--speed", speed, "--baud", 0, protocol=protocol)
        rig.start_daemon()
        self.sheets = 0
        # For each job, the name of its leather and its pieces.
        self.jobs = {}
        for order in orders:
            rig.do("add_order", order=order)
        return rig

    def sheet(self, width=400, height=300, **label):
        self.sheets += 1
        return {"id": f"sheet-{self.sheets}", "outline": rectangle(100, 100, width, height),
                **label}

    def lay(self, hide):
        answer = self.rig.push(hide)
        self.assertTrue(answer["ok"], answer)
        return self.rig.wait("ready")["job"]

    def note(self, leather):
        answer = self.rig.do("pieces")
        self.jobs[answer["job"]] = (leather, answer["pieces"])
        return answer["pieces"]

    def finish(self, leather, **start):
        self.rig.wait("ready")
        self.rig.do("start", **start)
        self.rig.wait("idle")
        return self.note(leather)

    def cut(self, hide):
        self.lay(hide)
        return self.finish(hide["id"])

    def cut_remnant(self, leather):
        self.rig.do("remnant")
        return self.finish(leather)

    def cut_the_rest(self):
        while any(order["remaining"] for order in self.rig.status()["queue"]):
            self.assertLess(self.sheets, 12)
            self.cut(self.sheet(600, 400))

    def pause_after(self, parts):
        self.rig.do("start")
        until(lambda: self.rig.status()["job"]["cut"] >= parts, "the first parts")
        self.rig.do("pause")
        self.rig.wait("paused")

    def reject(self, job, part, **wanted):
        piece = next(piece for piece in self.jobs[job][1] if piece["state"] == "cut" and
                     piece["part"] == part and wanted.items() <= piece.items())
        self.rig.do("reject", job=job, piece=piece["piece"])
        piece["state"] = "rejected"
        return piece

    def restart(self):
        self.rig.do("stock_list")  # answered once all that the status shows is written
        self.rig.kill()
        self.rig.start_daemon()
        self.rig.wait_for_controller()
        if self.rig.status()["controller"]["needs_home"]:
            self.rig.do("home")

    def queue(self, member="id"):
        return [order[member] for order in self.rig.do("list_orders")["orders"]]

    def stored(self, query):
        """The first column of the database's answer."""
        with closing(sqlite3.connect(f"file:{self.rig.folder}/state/arkd.db?mode=ro",
                                     uri=True)) as database:
            return [row[0] for row in database.execute(query)]

    def sources(self):
        return [recut["source"] for recut in self.rig.status()["recuts"]]

    def assertRefused(self, words, command, **members):
        answer = self.rig.ask(command, **members)
        self.assertFalse(answer["ok"], answer)
        self.assertIn(words, answer["error"])

    def assertPairs(self, order, pairs, mixed=()):
        """Each pair has each of its parts once, and but for `mixed`, a matched set of one hide."""
        good = [(leather, piece) for leather, pieces in self.jobs.values() for piece in pieces
                if piece["state"] == "cut" and piece["order"] == order]
        self.assertEqual(
            Counter((piece["pair"], piece["part"], piece["mirrored"]) for _, piece in good),
            {(pair, part, mirrored): 1 for pair in range(1, pairs + 1) for part in SIZES
             for mirrored in (False, True)})
        hides = defaultdict(set)
        for leather, piece in good:
            if piece["part"] != "tongue":
                hides[piece["pair"]].add(leather)
        self.assertEqual({pair for pair in hides if len(hides[pair]) > 1}, set(mixed))

    def assertNear(self, a, b):
        self.assertTrue(math.isclose(a, b, rel_tol=0.01), (a, b))
