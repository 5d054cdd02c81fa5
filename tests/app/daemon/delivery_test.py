"""Leather as it is bought, and the manual's way from the factory's files to two planned orders."""

import csv
import io
import json
import unittest
from pathlib import Path

from rig import Rig, rectangle

LOAFER = Path(__file__).resolve().parents[3] / "config/samples/loafer"
SCANS = sorted(LOAFER.glob("hides/*.json"))
LIST = LOAFER / "packing-list.csv"


def order(name, **leather):
    return {"id": name, "parts": [{"id": "panel", "outline": rectangle(0, 0, 100, 100)}], **leather}


class Delivery(unittest.TestCase):
    def setUp(self):
        self.rig = self.enterContext(Rig(
            {"nesting": {"time": 0.15}, "cutting": {"auto_start": False}}))
        self.rig.start_table("--speed", 10000, "--baud", 0, record=False)
        self.rig.start_daemon()

    def arkctl(self, *words, status=0):
        done = self.rig.arkctl(*words)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout + done.stderr if status else done.stdout

    def stock(self):
        return {hide["id"]: hide for hide in self.rig.do("stock_list")["hides"]}

    def table(self, text):
        path = self.rig.folder / "list.csv"
        path.write_text(text)
        return path

    def test_leather_and_lining_are_planned_each_on_its_own_article(self):
        self.assertIn("Measured dm2", self.arkctl("stock", "add", *SCANS, LIST))
        for material, article in (("calf", "Box calf"), ("lining", "Pig lining")):
            file = self.rig.folder / f"{material}.json"
            self.arkctl("import", LOAFER / "loafer.dxf", "--material", material, "--article",
                        article, "--rules", LOAFER / "rules.csv", "--sizes", 42, "--pairs", 1,
                        "--out", file)
            self.arkctl("order", "add", file)
        plan = json.loads(self.arkctl("stock", "plan", "--json"))
        self.assertEqual({one["order"]: (one["lots"], one["unplaced"]) for one in plan["orders"]},
                         {"loafer-CALF": (["2041"], 0), "loafer-LINING": (["2077"], 0)})

    def test_a_list_describes_what_was_scanned_before_and_outlasts_a_restart(self):
        self.arkctl("stock", "add", *SCANS[:2])
        self.arkctl("stock", "add", LIST)
        self.rig.terminate()
        self.rig.start_daemon()
        hide = self.stock()["0418"]
        self.assertEqual([hide[key] for key in ("article", "grade", "thickness", "lot")],
                         ["Box calf", "II", [1.2, 1.4], "2041"])
        self.assertAlmostEqual(hide["price"], 0.55 * hide["stated_area"] / 1e4)

        areas = json.loads(self.arkctl("stock", "areas", "--json"))
        self.assertAlmostEqual(areas["hides"][1]["difference_percent"], -3.3, delta=0.3)
        self.assertAlmostEqual(areas["lots"][0]["stated_dm2"],
                               sum(one["stated_dm2"] for one in areas["hides"]))

        exported = self.arkctl("stock", "export")
        self.assertEqual(next(csv.DictReader(io.StringIO(exported)))["thickness_mm"], "1.2-1.4")
        self.arkctl("stock", "add", self.table(exported.replace('"II"', '"III"')))
        self.assertEqual(self.stock()["0418"], hide | {"grade": "III"})

    def test_nothing_is_taken_from_a_list_with_a_fault(self):
        self.assertIn('"0418" is not in', self.arkctl(
            "stock", "add", *SCANS[:2], self.table("Hide,Lot\n417,7"), status=2))
        self.assertEqual(self.stock(), {})
        self.arkctl("stock", "add", *SCANS[:2])
        self.assertIn("list.csv: line 3, column 2", self.arkctl(
            "stock", "add", self.table("Hide,Area dm2\n417,150\n418,lots"), status=2))
        self.assertFalse(self.rig.ask("stock_describe", hides=[
            {"id": "0417", "lot": "7"}, {"id": "none", "lot": "7"}])["ok"])
        self.assertEqual(self.stock()["0417"]["lot"], "")

    def test_an_order_takes_only_its_article_and_thickness(self):
        self.arkctl("stock", "add", *SCANS[:3], self.table(
            "Hide,Lot,Article,Thickness\n417,7,A,1.1\n418,7,A,1.5\n419,7,B,1.5"))
        self.rig.do("load_order", order=order("any"))
        self.assertIn("names no article", self.rig.ask("stock_plan")["error"])

        self.rig.do("load_order", order=order("thick", article="a", thickness=[1.4, 1.6]))
        self.assertEqual(self.rig.do("stock_plan")["hides"], ["0418"])

        self.assertTrue(self.rig.push(json.loads(SCANS[0].read_text()))["ok"])
        self.assertIn("1.1 mm thick", json.dumps(self.rig.wait("ready")))


if __name__ == "__main__":
    unittest.main()
