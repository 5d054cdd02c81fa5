"""The files of the first release open whole. They are never made again: add new ones beside."""

import json
import re
import shutil
import subprocess
import unittest

from interface import FILES, ReleasedCase, run
from judge import TOLERANCE, Judge, distance
from rig import BIN, Rig, read_json, until
from stock_job import ragged_hide

JOB = ("--hide", "hide.json", "--order", "order.json")


def stored(name):
    return read_json(FILES / name)


def cuts(program):
    """The strokes of G-code or HPGL with the knife down; a prick is one of no length."""
    found, here = [], 0j
    for line in program.splitlines():
        start = here
        if move := re.match(r"(?:G[01] X|P[UD])([\d.]+)(?: Y|,)([\d.]+)", line):
            here = complex(float(move[1]), float(move[2]))
        if line.startswith(("G1 X", "G1 Z-", "PD")):
            found.append((start, here))
    return found


class Files(ReleasedCase):
    def arkctl(self, *words):
        result = run("arkctl", *words)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertNotIn("unknown", result.stderr)
        return result.stdout

    def test_a_hide_and_an_order_keep_every_member(self):
        with Rig({"cutting": {"auto_start": False}}) as rig:
            rig.start_daemon()
            self.assertNotIn("warnings", rig.do("load_order", order=stored("order.json")))
            self.assertNotIn("warnings", rig.push(stored("hide.json")))
            held = rig.do("layout", inputs=True)
            self.assertHolds(held["order"], stored("order.json"))
            self.assertHolds(held["hide"], stored("hide.json"))

    def test_a_layout_is_legal_and_gives_the_same_cuts(self):
        layout = stored("layout.json")
        report = json.loads(self.arkctl("verify", *JOB, "--layout", "layout.json", "--json"))
        self.assertEqual((report["faults"], report["parts"]), ([], len(layout["placements"])))
        self.assertAlmostEqual(report["yield"], layout["yield"], 2)
        # A contour may be entered elsewhere, but each program's cuts lie on the other's.
        for language, name, unit in (("gcode", "layout.ngc", 0.003), ("hpgl", "layout.plt", 2)):
            ours = cuts(self.arkctl("export", *JOB, "--layout=layout.json", "--format", language))
            theirs = cuts((FILES / name).read_text())
            self.assertGreater(len(theirs), 400)
            for one, other in ((ours, theirs), (theirs, ours)):
                self.assertLess(max(min(distance(p, edge) for edge in other)
                                    for a, b in one for p in (a, (a + b) / 2, b)), unit)

    def test_exported_drawings_are_imported(self):
        def areas(order):
            with Rig() as rig:
                file = rig.folder / rig.write("order.json", order)
                return [part["area"] for part in
                        json.loads(self.arkctl("measure", file, "--json"))["parts"]]

        for name in ("layout.dxf", "layout.plt"):
            with self.subTest(name):
                found = areas(json.loads(self.arkctl("import", name, "--out", "-")))
                for area in areas(stored("order.json")):
                    self.assertLess(min(abs(other / area - 1) for other in found), 0.005)
        # The picture is not to scale.
        picture = json.loads(self.arkctl("import", "layout.svg", "--out", "-",
                                         "--accept", "@clipped,@filled,drawn,overlap,colours"))
        self.assertGreaterEqual(len(picture["parts"]), len(stored("layout.json")["placements"]))

    def test_a_lattice_is_laid(self):
        lattice = stored("lattice.json")
        vamp = {**stored("order.json")["parts"][0], "regions": [], "quantity": 99}
        with Rig() as rig:
            order = rig.folder / rig.write("order.json", {"gap": 3, "parts": [vamp]})
            layout = json.loads(self.arkctl("nest", "--sheet", "600x500", "--order", order,
                                            "--method", "lattice", "--lattice", "lattice.json"))
        places = [complex(p["x"], p["y"]) for p in layout["placements"]]
        for basis in ("a1", "a2"):
            step = abs(complex(*lattice[basis]))  # the method may turn the lattice
            self.assertLess(min(abs(abs(a - b) - step) for a in places for b in places), 1e-3)

    def test_grading_rules_and_quantities_apply(self):
        graded = json.loads(self.arkctl("grade", "order.json", "--rules", "grading.json",
                                        "--sizes", "41-43"))
        self.assertEqual([part["outline"][1][0] - part["outline"][0][0] for part in graded["parts"]
                          if part["id"].startswith("vamp")], [78, 80, 82])
        counted = json.loads(self.arkctl("import", "order.json", "--quantities", "quantities.csv",
                                         "--out", "-"))
        # Three pairs are three, also of a part that no kit names.
        self.assertEqual([(part["quantity"], part["mirrored_quantity"])
                          for part in counted["parts"]], [(12, 12), (3, 3)])

    def test_a_calibration_and_a_bundle_open(self):
        fit = json.loads(self.arkctl("calibrate", "calibration.json", "--dry-run", "--json"))
        self.assertHolds(fit["calibration"], stored("calibration.json"))
        self.assertTrue(json.loads(self.arkctl("replay", "bundle.json", "--json"))["same"])

    def test_settings_with_every_key_cut_a_hide(self):
        with Rig() as rig:
            rig.start_table("--speed", 5000, "--baud", 0, "--rotary", "--down-code", 3,
                            "--up-code", 5, pty=True)
            rig.children["arkd"] = subprocess.Popen(
                [BIN / "arkd", "--config", shutil.copy(FILES / "every-key.toml", rig.folder)],
                stderr=subprocess.DEVNULL)

            def arkctl(*words):
                return rig.arkctl("--token", "the operator's test token", *words)

            until(lambda: arkctl("status").returncode == 0, "the daemon")
            arkctl("home", "--here").check_returncode()
            arkctl("order", "load", FILES / "order.json", "--material", "calf").check_returncode()
            arkctl("hide", "push", FILES / "hide.json").check_returncode()
            arkctl("watch", "--until", "idle").check_returncode()
            judge = Judge(stored("order.json"), json.loads(arkctl("layout").stdout))
            self.assertLessEqual(max(judge.misses(rig.strokes())), TOLERANCE)
            self.assertEqual(rig.strokes()[-1]["to"], [5, 800])
            self.assertTrue(rig.events("M8") and rig.events("M4"))

    def test_a_database_caught_in_mid_cut_finishes_its_order(self):
        with Rig({"history": {"keep_days": 36500}}) as rig:
            shutil.copytree(FILES / "state", rig.folder / "state")
            rig.start_table("--speed", 5000, "--baud", 0)
            rig.start_daemon()
            status = rig.status()
            self.assertEqual((status["message"], status["calibrated"]),
                             ("the daemon stopped during this cut", True))
            self.assertEqual((status["order"]["cut"], status["job"]["cut"]), (15, 3))
            layout = rig.do("layout")["layout"]
            self.assertHolds(layout, stored("bundle.json")["job"]["layout"])
            done = {p["piece"] for p in rig.do("pieces")["pieces"] if p["state"] == "cut"}
            rig.do("home")
            rig.do("resume")
            self.assertEqual(rig.wait("idle")["order"]["cut"], 24)
            misses = Judge(stored("order.json"), layout).misses(rig.strokes())
            self.assertEqual({i for i, miss in enumerate(misses) if miss > TOLERANCE}, done)

            for job, name in enumerate(("hide.json", "next-hide.json"), 1):
                self.assertHolds(rig.push(stored(name)), {"duplicate": True, "job": job})
            self.assertHolds(rig.do("load_order", order=stored("order.json")),
                             {"number": 1, "cut": 24})
            rig.do("push_hide", hide={**stored("hide.json"), "id": "the last"}, again=True)
            self.assertEqual(rig.wait("idle")["order"]["remaining"], 0)
            self.assertEqual([job["cut"] for job in rig.do("history")["history"]], [2, 12, 12])

            rig.do("stock_add", hide=ragged_hide(1, lot="2041"), coordinates="table")
            self.assertEqual([(hide["id"], hide["lot"]) for hide in rig.do("stock_list")["hides"]],
                             [("hide-1", "2041")])


if __name__ == "__main__":
    unittest.main()
