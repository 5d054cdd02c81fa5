"""The page's commands against the real daemon."""

import json
import unittest

from page_rig import PageRig
from rig import rectangle, sample
from small_job import small_hide, small_order


def verify(rig):
    """By arkctl, from what the daemon holds."""
    held = rig.do("layout", inputs=True)
    rig.arkctl("verify", *(word for name in ("hide", "order", "layout")
                           for word in (f"--{name}", rig.write(f"{name}.json", held[name])))
               ).check_returncode()
    return held


class Edits(unittest.TestCase):
    def test_an_outdated_or_unnamed_layout_is_neither_edited_nor_started(self):
        with PageRig() as rig:
            rig.start_table()
            rig.serve(small_order(), small_hide())
            with rig.channel() as page:
                old = page.ask("scene")["revision"]
                page.do("remove", piece=0)
                for command, members in (("remove", {"piece": 0}), ("start", {}), ("resume", {}),
                                         ("undo", {}), ("nest", {})):
                    self.assertIn("has changed",
                                  page.ask(command, revision=old, **members)["error"])
                    self.assertIn("revision", page.ask(command, **members)["error"])
                self.assertEqual((rig.status()["state"], len(rig.placements())), ("ready", 5))
                page.do("start")
                self.assertEqual(page.ask("remove", revision=old + 1, piece=0)["kind"], "refused")

    def test_an_illegal_or_senseless_edit_changes_nothing(self):
        with PageRig() as rig:
            rig.serve(small_order(), small_hide())
            before = rig.do("layout")
            with rig.channel() as page:
                spots = page.ask("scene")["spots"]
                for command, members, why in (
                        ("place", {"piece": 0, "spot": spots[1]}, "overlaps"),
                        ("place", {"piece": 0, "spot": {**spots[0], "x": 5}}, "not wholly"),
                        ("place", {"spot": {**spots[0], "x": 340, "y": 200}}, "no more"),
                        ("place", {"piece": 0, "spot": {**spots[0], "x": 1e300}}, "place"),
                        ("place", {"piece": 0, "spot": {**spots[0], "part": 9}}, "spot.part"),
                        ("remove", {"piece": 6}, "piece"),
                        ("erase", {"drawn": 0}, "no number 0"),  # the scanned defect
                        ("draw", {"outline": rectangle(0, 0, 900, 900)}, "no usable leather"),
                        ("draw", {"outline": []}, ""),
                        ("move_node", {"node": 0, "to": [0, 0]}, "no nine-zone"),
                        ("push_copy", {"copies": spots[:1] * 3, "copy": 0, "to": [0, 0]}, "basis"),
                        ("take_variant", {"list": 0, "variant": 0}, "out of date"),
                        ("undo", {}, "nothing")):
                    answer = page.ask(command, revision=before["revision"], **members)
                    self.assertIn(why, answer["error"])
            self.assertEqual(rig.do("layout"), before)

    def test_undo_goes_back_through_edits_and_searches(self):
        with PageRig() as rig:
            rig.serve(small_order(), small_hide())
            with rig.channel() as page:
                first = page.ask("scene")["spots"][0]
                seen = []
                for command, members in (
                        ("pin", {"piece": 3, "pinned": True}),
                        ("draw", {"outline": rectangle(first["x"] + 10, first["y"], 4, 4)}),
                        ("nest", {}), ("draw", {"outline": rectangle(0, 0, 900, 70), "quality": 2}),
                        ("erase", {"drawn": 0})):
                    seen.append(verify(rig))
                    page.do(command, **members)
                    rig.wait("ready")
                seen.append(verify(rig))
                self.assertIn(seen[1]["layout"]["placements"][3], seen[3]["layout"]["placements"])
                for command, states in (("undo", seen[-2::-1]), ("redo", seen[1:])):
                    for state in states:
                        page.do(command)
                        held = verify(rig)
                        self.assertEqual((held["hide"], held["layout"]),
                                         (state["hide"], state["layout"]))

    def test_an_empty_layout_is_not_started(self):
        with PageRig() as rig:
            rig.start_table()
            rig.serve(small_order(), small_hide())
            with rig.channel() as page:
                self.assertEqual(
                    page.do("draw", outline=rectangle(0, 0, 900, 900), quality=1)["removed"], 6)
            self.assertIn("empty", rig.ask("start")["error"])

    def test_nine_zones_and_edits_are_in_the_books(self):
        settings = {"nesting": {"method": "lattice"}, "lattice": {"angle_step": 30},
                    "stretch": {"tolerance": 20, "belly": [5, 10]}}
        with PageRig(settings) as rig:
            rig.serve(sample("derby-order.json"), sample("cow-hide.json"))
            rig.arkctl("nest", "--hide", rig.write("cow.json", sample("cow-hide.json")), "--order",
                       rig.write("derby.json", sample("derby-order.json")), "--method", "lattice",
                       "--angle-step", 30, "--tolerance", 20, "--zone", "belly=5,10", "--table",
                       "3000x3000", "--out", "nested.json").check_returncode()
            layout = verify(rig)["layout"]
            self.assertEqual(len(layout["stretch"]), 9)
            self.assertEqual(layout, json.loads((rig.folder / "nested.json").read_text()))
            with rig.channel() as page:
                node = page.ask("scene")["stock"]["nodes"][0]
                moved = page.do("move_node", node=0, to=[node["x"] + 300, node["y"] + 300])
                self.assertGreater(moved["removed"], 0)
                page.do("draw", outline=rectangle(1200, 1000, 30, 30))
                nodes = page.ask("scene")["stock"]["nodes"]
                self.assertAlmostEqual(nodes[0]["x"], node["x"] + 300, 3)
            before = verify(rig)
            rig.kill()
            rig.serve()
            self.assertEqual(rig.status()["state"], "ready")
            self.assertEqual({**verify(rig), "revision": 0}, {**before, "revision": 0})
            with rig.channel() as page:
                self.assertEqual(page.ask("scene")["stock"]["nodes"], nodes)

    def test_an_order_file_is_read_as_it_was_saved(self):
        with PageRig() as rig:
            rig.serve()
            with rig.channel() as page:
                text = json.dumps(small_order(), ensure_ascii=False, indent=1)
                for encoding in ("utf-8-sig", "utf-16"):
                    loaded = page.exchange({"command": "load_order"}, text.encode(encoding))
                    self.assertEqual(loaded["parts"][0]["part"], "шайба ф")
                self.assertIn("line 2", page.exchange({"command": "load_order"}, b"{\n?")["error"])


if __name__ == "__main__":
    unittest.main()
