"""Pattern files sent by the page, against the real daemon and the real arkctl."""

import json
import unittest

from page_rig import Channel, PageRig
from rig import Json

DRAWING = ("<svg width='200mm' height='100mm' viewBox='0 0 200 100'>"
           "<rect id='strap' width='120' height='40'/>"
           "<g id='logo'><circle cx='20' cy='20' r='5'/></g></svg>")


def read(page: Channel, files: str, **members: object) -> Json:
    return page.exchange({"command": "read_pattern", "name": "belt.svg", **members}, files.encode())


class Patterns(unittest.TestCase):
    def setUp(self) -> None:
        self.rig = self.enterContext(PageRig())
        self.rig.serve()
        self.page = self.enterContext(self.rig.channel())

    def test_a_pattern_and_its_table_make_an_order_but_load_nothing(self) -> None:
        table = "part;qty;mirrored\nstrap;7;\n"
        answer = read(self.page, DRAWING + table, table="week.csv", table_bytes=len(table),
                      layers=["logo=draw"], gap="2", accept="blanks")
        order = json.loads(answer["order"])
        self.assertEqual((order["id"], order["gap"]), ("belt", 2))
        self.assertEqual(order["parts"][0]["quantity"], 7)
        self.assertNotIn("holes", order["parts"][0])
        self.assertIn("week.csv: line 2", answer["warnings"][0])
        self.assertEqual(json.loads(answer["preview"])["layers"][0]["role"], "draw")
        self.assertIsNone(self.rig.status()["order"])

    def test_a_refusal_gives_the_cause_and_what_could_be_shown(self) -> None:
        self.assertIn("belt.svg: line 1: the XML is", read(self.page, DRAWING[:90])["refusal"])
        answer = read(self.page, DRAWING, units="0.001")
        self.assertIn("no closed outline", answer["refusal"])
        self.assertIn("preview", answer)
        self.assertNotIn("order", answer)

    def test_a_question_comes_with_its_place_and_no_order(self) -> None:
        broken = DRAWING.replace("</svg>", "<path d='M131 0H190V50H130V0'/></svg>")
        answer = read(self.page, broken)
        self.assertNotIn("order", answer)
        preview = json.loads(answer["preview"])
        self.assertEqual(preview["question_marks"], [{"x": 13050, "y": 10000, "text": "1"}])
        gap = preview["questions"][0]["answers"][0]["value"]
        order = json.loads(read(self.page, broken, close_gaps=gap)["order"])
        self.assertEqual(len(order["parts"]), 2)

    def test_names_and_options_are_only_ever_values(self) -> None:
        self.assertIn("without a folder", read(self.page, DRAWING, name="../belt.svg")["error"])
        self.assertIn("order", read(self.page, DRAWING, name="--help"))
        self.assertIn("the unit", read(self.page, DRAWING, units="--as-hide")["refusal"])
        self.assertIn("more than was sent",
                      read(self.page, DRAWING, table="a.csv", table_bytes=9999)["error"])
        self.assertIn("empty", read(self.page, "")["error"])


if __name__ == "__main__":
    unittest.main()
