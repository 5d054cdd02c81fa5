"""What the verifier lets through to a file or to the knife, and what it says on the way."""

import json
import sqlite3
import unittest
from contextlib import closing

from rig import Json, Rig, rectangle
from small_job import small_hide, small_order

OWN = ("--hide", "hide.json", "--order", "order.json")


class Gate(unittest.TestCase):
    def setUp(self) -> None:
        self.rig = self.enterContext(Rig())

    def warnings(self, *words: object) -> str:
        result = self.rig.arkctl(*words)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stderr

    def nest(self, *words: object) -> str:
        return self.warnings("nest", "--method", "shuttle", "--quiet", "--out", "l.json", *words)

    def test_a_grain_whose_pole_is_in_no_zone_is_asked_about(self) -> None:
        sheet = rectangle(0, 0, 300, 100)
        hide = {"outline": sheet, "stretch": [{"direction": 0, "tolerance": 10, "outline": sheet}]}
        part: Json = {"id": "strap", "outline": rectangle(0, 0, 40, 20), "grain": 0}
        self.rig.start_table()
        self.rig.start_daemon()
        self.rig.do("load_order", order={"parts": [{**part, "pole": [5000, 5000]}]})
        self.rig.push(hide)
        self.assertRegex(self.rig.wait("ready")["job"]["question"],
                         r'part "strap" has a grain, but its pole lies in no stretch zone')
        self.assertIn("--anyway", self.rig.ask("start")["error"])

    def test_a_program_asks_for_the_exact_path(self) -> None:
        self.rig.write("hide.json", small_hide())
        self.rig.write("order.json", small_order())
        self.nest(*OWN)
        program = self.rig.arkctl("export", *OWN, "--layout", "l.json").stdout
        self.assertEqual(program.splitlines()[0], "G61")

    def test_an_illegal_layout_in_the_books_is_never_cut(self) -> None:
        rig = self.rig
        rig.start_table("--speed", 100, "--fault", "hold@20")
        rig.start_daemon()
        rig.do("load_order", order=small_order())
        rig.push(small_hide())
        rig.wait("paused")
        layout = rig.do("layout")["layout"]
        rig.terminate()
        layout["placements"][1] = {**layout["placements"][0], "x": layout["placements"][0]["x"] + 5}
        with closing(sqlite3.connect(rig.folder / "state/arkd.db")) as database, database:
            database.execute("UPDATE drawings SET layout_json = ?", [json.dumps(layout)])
        rig.start_daemon()
        rig.do("home")
        made = len(rig.strokes())
        for command in ("resume", "export"):
            self.assertRegex(rig.ask(command)["error"], "fails its check: .* overlaps")
        self.assertEqual(rig.strokes()[made:], [])


if __name__ == "__main__":
    unittest.main()
