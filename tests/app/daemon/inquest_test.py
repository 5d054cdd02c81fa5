"""The campaign's judge must be able to fail a run."""

import unittest

from attendant import Stop
from inquest import Inquest
from rig import Json, rectangle
from tool_job import Marks

ORDER: Json = {"parts": [{"id": "tab", "outline": rectangle(0, 0, 200, 40), "holes": [], "marks": [
    {"kind": "punch", "path": [[10, 20]], "diameter": 4}]}]}
LAYOUT: Json = {"placements": [{"part": "tab", "x": 0, "y": 0, "angle": 0, "mirrored": False}]}


def stroke(start: list[float], end: list[float], heading: float = 0, **more: str) -> Json:
    return {"from": start, "to": end, "down": True, "heading_from": heading, "heading": heading,
            **more}


OUTLINE = [stroke([0, 0], [200, 0]), stroke([200, 0], [200, 40], 90),
           stroke([200, 40], [0, 40], 180), stroke([0, 40], [0, 0], -90)]
PUNCH = stroke([10, 20], [10, 20], tool="eyelet")
SLASH = stroke([0, 0], [200, 40], 11)


class Judging(unittest.TestCase):
    marks = Marks(ORDER, LAYOUT, tangential=True)

    def untold(self, record: list[Json], *stops: Stop) -> list[Json]:
        return Inquest(self.marks, record, list(stops)).strays(told=False)

    def test_a_right_cut_has_no_stray_and_lacks_nothing(self) -> None:
        self.assertEqual(self.untold([PUNCH, *OUTLINE]), [])
        self.assertEqual(self.marks.missing([PUNCH, *OUTLINE], {0}, 0.05), [])

    def test_a_dragged_punch_a_wrong_tool_and_a_crosswise_blade_are_strays(self) -> None:
        wrong = [stroke([10, 20], [14, 20], tool="eyelet"), {**PUNCH, "tool": "awl"},
                 stroke([0, 0], [200, 0], 90)]
        self.assertEqual(self.untold(wrong + OUTLINE), wrong)
        self.assertEqual([self.marks.stray(wrong[0]), self.marks.stray(wrong[2])], [4, 200])

    def test_a_slash_is_measured_from_one_edge(self) -> None:
        self.assertEqual(self.marks.stray(SLASH), 40)

    def test_only_a_fault_before_the_booking_tells_of_a_stray(self) -> None:
        record = [SLASH, *OUTLINE]
        self.assertEqual(self.untold(record, Stop("fault", "", 2, set())), [])
        for stop in (Stop("fault", "", 0, set()), Stop("fault", "", 5, {0}),
                     Stop("paused", "", 2, set())):
            self.assertEqual(self.untold(record, stop), [SLASH])

    def test_a_hole_that_was_not_punched_is_missing(self) -> None:
        missing = self.marks.missing(OUTLINE, {0}, 1)
        self.assertEqual([(line.tool, share) for line, share in missing], [("eyelet", 1)])


if __name__ == "__main__":
    unittest.main()
