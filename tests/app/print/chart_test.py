"""`arkctl chart`, judged by the text and the picture of its pages."""

import unittest

from case import DERBY, SAMPLES, PrintCase, box

SHEET = ("--sheet", "1000x600")


class Charts(PrintCase):
    def setUp(self) -> None:
        super().setUp()
        self.order = ("--order", self.save("board.json", {
            "id": "board", "gap": 4, "margin": 10,
            "parts": [{"id": "стелька", "outline": box(240, 90), "grain": 0, "quantity": 288}]}))

    def lattice(self) -> tuple[str, ...]:
        self.call("lattice", *self.order, *SHEET, "--a1", "244,0", "--a2", "0,94",
                  "--out", "lattice.json")
        return ("chart", "lattice.json", *self.order, "--out", "chart.pdf")

    def test_a_lattice_has_its_steps_offset_counts_and_yield(self) -> None:
        self.call(*self.lattice(), *SHEET)
        [page] = self.pages("chart.pdf")
        for words in ("Scale 1:6", "Yield 86.4 %", "a1 244.0 0.0", "a2 0.0 94.0",
                      "its pole 130.0 55.0", "lower edge 10.0 10.0", "1. стелька 24 0"):
            self.assertIn(words, page)
        self.assertEqual(self.paper("chart.pdf"), [297, 210])

    def test_the_drawing_is_to_its_stated_scale(self) -> None:
        self.call(*self.lattice(), *SHEET, "--paper", "a3", "--scale", "5", "--language", "ru")
        [page] = self.pages("chart.pdf")
        self.assertIn("Масштаб 1:5", page)
        self.assertIn("Использование 86,4 %", page)
        self.assertEqual(self.paper("chart.pdf"), [420, 297])
        self.assertIn(200, {int(length) for length in self.level_lines("chart.pdf")})

    def test_what_would_mislead_is_refused(self) -> None:
        chart = self.lattice()
        self.assertIn("--sheet", self.refusal(*chart))
        self.assertIn("saved with 24 parts", self.refusal(*chart, "--sheet", "900x600"))
        self.assertIn("100x100 holds no part", self.refusal(*chart, "--sheet", "100x100"))
        self.assertIn("--scale 3.8 or more", self.refusal(*chart, *SHEET, "--scale", "2"))
        self.assertIn("lattice.json", self.refusal(*chart, *SHEET, "--sheet-grain", "90"))
        placed = {"part": "стелька", "x": 20, "y": 20, "angle": 0}
        overlap = self.save("bad.json", {"placements": [placed, placed]})
        self.assertIn("bad.json",
                      self.refusal("chart", overlap, *self.order, *SHEET, "--out", "chart.pdf"))
        self.assertIn(".pdf", self.refusal("chart", overlap, *self.order, *SHEET, "--out", "c.svg"))

    def test_a_long_list_of_parts_goes_on_to_further_pages(self) -> None:
        self.call("grade", DERBY, "--base", "42", "--sizes", "36-46", "--pairs", "1",
                  "--same-hide", "none", "--mate-within", "none", "--out", "run.json")
        job = ("--order", "run.json", "--hide", str(SAMPLES / "cow-hide.json"), "--stretch", "off")
        self.call("nest", *job, "--method", "shuttle", "--step", "25", "--out", "layout.json")
        self.call("chart", "layout.json", *job, "--out", "chart.pdf")
        layout, text = self.load("layout.json"), " ".join(self.pages("chart.pdf"))
        self.assertIn("page 2 of 2", text)
        self.assertIn(f"Yield {layout['yield']:.1f} %", text)
        for part in {placed["part"] for placed in layout["placements"]}:
            hands = [copy["mirrored"] for copy in layout["placements"] if copy["part"] == part]
            self.assertIn(f". {part} {hands.count(False)} {hands.count(True)}", text)

    def test_each_section_of_a_roll_has_its_page(self) -> None:
        self.call("nest", *self.order, "--roll", "1400", "--table", "3000x1600",
                  "--method", "shuttle", "--step", "10", "--out", "roll.json")
        self.call("chart", "roll.json", *self.order, "--out", "chart.pdf")
        pages = self.pages("chart.pdf")
        self.assertGreater(len(pages), 1)
        for number, page in enumerate(pages, 1):
            self.assertIn(f"Section {number} of {len(pages)}", page)

    def test_schemes_say_how_often_they_are_cut(self) -> None:
        self.lattice()
        placements = [{"part": "стелька", "x": 10 + 244 * n, "y": 10 + 94 * m, "angle": 0}
                      for n in range(4) for m in range(6)]
        self.save("schemes.json", {"format": "ark-schemes/1", "order": "board", "schemes": [
            {"times": 3, "plies": 4, "sheet": [1000, 600], "lattice": self.load("lattice.json"),
             "layout": {"placements": placements, "stretch": []}}]})
        self.call("chart", "schemes.json", *self.order, "--out", "chart.pdf")
        summary, scheme = self.pages("chart.pdf")
        self.assertIn("1. 1000 × 600 mm 3 4 24 86.4", summary)
        self.assertIn("стелька 288 288 0", summary)
        for words in ("Cut 3 times", "Plies: 4. Sheets in all: 12", "a1 244.0 0.0"):
            self.assertIn(words, scheme)


if __name__ == "__main__":
    unittest.main()
