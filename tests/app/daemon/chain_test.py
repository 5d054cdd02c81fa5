"""From scan to cut with the real programs."""

import cmath
import json
import math
import subprocess
import unittest
from xml.etree import ElementTree

from judge import TOLERANCE, Judge, edge_of
from rig import BIN, ROOT, Json, Rig, rectangle, sample, until
from small_job import small_hide, small_order

FAST = ("--speed", 5000, "--baud", 0)


class Chain(unittest.TestCase):
    def cut(self, rig: Rig, order: Json, hide: Json) -> Json:
        rig.start_daemon()
        rig.do("load_order", order=order)
        self.assertTrue(rig.push(hide)["ok"])
        rig.wait("idle")
        layout: Json = rig.do("layout")["layout"]
        return layout

    def test_the_samples_come_out_as_knife_paths(self) -> None:
        for pty in (False, True):
            with self.subTest(pty=pty), Rig() as rig:
                rig.start_table(*FAST, "--homing", "off", "--svg", "knife.svg", pty=pty)
                rig.start_daemon()
                samples = ROOT / "config/samples"
                for words in (["order", "load", samples / "derby-order.json"],
                              ["hide", "push", samples / "cow-hide.json"]):
                    rig.arkctl(*words).check_returncode()
                self.assertEqual(rig.arkctl("watch", "--until", "idle").returncode, 0)
                layout = json.loads(rig.arkctl("layout").stdout)
                self.assertGreater(len(layout["placements"]), 100)
                judge = Judge(sample("derby-order.json"), layout)
                self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)
                self.assertEqual(judge.cut_again(rig.strokes()), [])
                self.assertEqual(rig.events("overflow") + rig.events("error"), [])
                self.assertIn("<svg", rig.arkctl("layout", "--svg", "-").stdout)
                self.assertEqual((rig.terminate(), rig.terminate("arksim")), (0, 0))
                self.assertFalse((rig.folder / "control.sock").exists())
                ElementTree.parse(rig.folder / "knife.svg")

    def test_a_tangential_blade_points_along_its_cut(self) -> None:
        for inverse_time in (False, True):
            with Rig({"knife": {"type": "tangential", "inverse_time": inverse_time}}) as rig:
                rig.start_table(*FAST, "--rotary")
                judge = Judge(small_order(), self.cut(rig, small_order(), small_hide()))
                self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)
                for stroke in rig.strokes():
                    a, b = edge_of(stroke)
                    if stroke["down"] and abs(b - a) > 0.5:
                        blade = cmath.rect(1, math.radians(stroke["heading"]))
                        self.assertLess(abs(cmath.phase((b - a) / blade)), 0.01)

    def test_a_rotary_word_on_stock_grbl_stops_the_job_before_any_cut(self) -> None:
        with Rig({"knife": {"type": "tangential"}}) as rig:
            rig.start_table(*FAST)
            rig.start_daemon()
            rig.do("load_order", order=small_order())
            rig.push(small_hide())
            self.assertIn("error:20", rig.wait("fault")["message"])
            self.assertEqual([s for s in rig.strokes() if s["down"]], [])

    def test_vacuum_and_parking_frame_the_job(self) -> None:
        with Rig({"vacuum": {"on": "M8", "off": "M9"}, "cutting": {"park": [5, 900]}}) as rig:
            rig.start_table(*FAST)
            self.cut(rig, small_order(), small_hide())
            steps = [entry.get("event") or entry["to"] for entry in rig.record()]
            self.assertEqual(steps[steps.index("home") + 1], "M8")
            self.assertEqual(steps[-2:], [[5, 900], "M9"])

    def test_start_during_a_search_cuts_the_best_so_far(self) -> None:
        with Rig({"nesting": {"method": "best", "time": 3600},
                  "cutting": {"auto_start": False}}) as rig:
            rig.start_table(*FAST)
            rig.start_daemon()
            rig.do("load_order", order=small_order(50))
            rig.push(small_hide())
            self.assertEqual(rig.arkctl("start").returncode, 0)
            self.assertGreater(rig.wait("idle")["job"]["cut"], 5)
            judge = Judge(small_order(), rig.do("layout")["layout"])
            self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)

    def test_nothing_moves_before_start_and_a_cut_keeps_the_table(self) -> None:
        with Rig({"cutting": {"auto_start": False}}) as rig:
            rig.start_table("--speed", 2)
            rig.start_daemon()
            self.assertIn("no order", rig.push(small_hide())["error"])
            rig.do("load_order", order=small_order(20))
            rig.push(small_hide())
            job = rig.wait("ready")["job"]
            self.assertGreater(job["seconds_left"], 10)
            self.assertIn("changed", rig.ask("start", revision=job["revision"] - 1)["error"])
            self.assertEqual(rig.strokes(), [])
            rig.do("start", revision=job["revision"])
            until(rig.strokes, "a move")
            self.assertEqual(rig.do("pause")["state"], "paused")
            self.assertIn('"small" is being cut', rig.push(small_hide("next"))["error"])
            self.assertEqual(rig.push(small_hide())["duplicate"], True)
            self.assertEqual(rig.arkctl("start").returncode, 1)
            self.assertEqual(rig.do("resume")["state"], "cutting")
            self.assertEqual(rig.do("abort")["state"], "idle")
            rig.wait_for_controller()
            self.assertFalse(rig.status()["controller"]["needs_home"])
            self.assertIn("G0 Z5", rig.arkctl("trace").stdout.rsplit("\\x18", 1)[1])

    def test_sigterm_holds_a_moving_machine(self) -> None:
        with Rig() as rig:
            rig.start_table("--speed", 1)
            rig.start_daemon()
            rig.do("load_order", order=small_order(20))
            rig.push(small_hide())
            until(rig.strokes, "a move")
            holds = len(rig.events("hold"))
            self.assertEqual(rig.terminate(), 0)
            until(lambda: len(rig.events("hold")) > holds, "the hold")
            rig.start_daemon()
            self.assertEqual(rig.status()["state"], "fault")
            self.assertIn("arkctl home", rig.arkctl("resume").stderr)

    def test_the_controller_may_come_after_the_hide(self) -> None:
        with Rig({"controller": {"boot_time": 0, "retry_interval": 0.02}}) as rig:
            rig.start_daemon()
            rig.do("load_order", order=small_order())
            subprocess.run([BIN / "arksim", "hide", "--push", "unix:vision.sock"], cwd=rig.folder,
                           check=True, capture_output=True)
            self.assertIn("not connected", rig.wait("ready")["advice"])
            rig.start_table(*FAST, pty=True)
            self.assertEqual(rig.wait("idle")["job"]["cut"], 6)

    def test_leather_out_of_reach_is_left_alone(self) -> None:
        with Rig({"table": {"width": 260}}) as rig:
            rig.start_table(*FAST)
            rig.start_daemon()
            rig.do("load_order", order=small_order(20))
            rig.push(small_hide())
            rig.wait("ready")
            rig.do("start", anyway=True)
            self.assertGreater(rig.wait("idle")["job"]["cut"], 0)
            self.assertLessEqual(max(stroke["to"][0] for stroke in rig.strokes()), 260)

    def test_a_hide_in_pixels_is_cut_where_it_lies(self) -> None:
        def pixel(x: float, y: float) -> list[float]:
            depth = 1 + 1e-4 * x + 2e-4 * y
            return [(2 * x + 0.1 * y + 40) / depth, (1800 - 2 * y + 0.05 * x) / depth]

        # The hook fits this L-shaped hide only as drawn, so a mirrored hide would take none.
        outline = [[497, 297], [564, 297], [564, 323], [528, 328], [523, 354], [497, 354]]
        order = {"parts": [{"id": "hook", "outline": small_order()["parts"][1]["outline"]}]}
        marks = [[50, 50], [900, 60], [880, 700], [40, 720], [400, 350]]
        with Rig({"nesting": {"step": 1}}) as rig:
            rig.start_table(*FAST)
            rig.start_daemon()
            points = [{"camera": pixel(*mark), "table": mark} for mark in marks]
            fit = rig.arkctl("calibrate", rig.write("marks.json", {"points": points}))
            self.assertIn("Residual 0.000 mm. The picture's y points down", fit.stdout)
            points[4]["table"] = [410, 350]
            poor = rig.arkctl("calibrate", rig.write("marks.json", {"points": points}))
            self.assertEqual(poor.returncode, 2)
            self.assertIn("marks.json: the fit is poor", poor.stderr)
            rig.kill()
            layout = self.cut(rig, order, {"outline": [pixel(*p) for p in outline]})
            for seen, true in zip(sorted(rig.do("layout", inputs=True)["hide"]["outline"],
                                         key=lambda p: [round(c) for c in p]), sorted(outline)):
                self.assertLess(math.dist(seen, true), 1e-6)
            self.assertEqual(len(layout["placements"]), 1)
            self.assertLess(math.dist([layout["placements"][0][k] for k in "xy"], [500, 300]), 5)
            self.assertFalse(layout["placements"][0]["mirrored"])
            self.assertLessEqual(Judge(order, layout).deviation(rig.strokes()), TOLERANCE)

    def test_orders_and_hides_may_be_drawings(self) -> None:
        def corners(*box: float) -> list[list[float]]:
            return rectangle(*box) + rectangle(*box)[:1]

        def dxf(*box: float) -> str:
            points = "".join(f"10\n{x}\n20\n{y}\n" for x, y in rectangle(*box))
            return ("0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n"
                    "0\nSECTION\n2\nENTITIES\n"
                    f"0\nLWPOLYLINE\n8\n0\n90\n4\n70\n1\n{points}0\nENDSEC\n0\nEOF\n")

        def svg(*box: float) -> str:
            points = " ".join(f"{x},{500 - y}" for x, y in rectangle(*box))
            return ('<svg xmlns="http://www.w3.org/2000/svg" width="500mm" height="500mm" '
                    f'viewBox="0 0 500 500"><polygon points="{points}"/></svg>')

        def hpgl(*box: float) -> str:
            first, *rest = (f"{x * 40},{y * 40}" for x, y in corners(*box))
            return f"IN;SP1;PU{first};PD{','.join(rest)};PU;"

        with Rig({"cutting": {"auto_start": False}}) as rig:
            rig.start_daemon()
            for draw in (dxf, svg, hpgl):
                order, hide = (rig.folder / f"{name}.{draw.__name__}" for name in ("order", "hide"))
                order.write_text(draw(0, 0, 100, 80))
                hide.write_text(draw(50, 60, 400, 400))
                rig.arkctl("order", "load", order).check_returncode()
                rig.arkctl("hide", "push", hide, "--again").check_returncode()
                self.assertAlmostEqual(rig.wait("ready")["job"]["yield"], 5)
                rig.do("abort")
            marks = [{"camera": [2 * x, 2 * y], "table": [x, y]}
                     for x, y in rectangle(0, 0, 9, 9) + [[4, 3]]]
            rig.do("calibrate", calibration={"points": marks})
            self.assertIn("--coordinates", rig.arkctl("hide", "push", hide).stderr)
            rig.arkctl("hide", "push", hide, "--coordinates", "table").check_returncode()
            self.assertEqual(sorted(rig.do("layout", inputs=True)["hide"]["outline"]),
                             sorted(rectangle(50, 60, 400, 400)))

    def test_export_gives_the_same_program_with_and_without_the_daemon(self) -> None:
        with Rig({"cutting": {"auto_start": False}, "materials.calf": {"feed": 4321}}) as rig:
            rig.start_daemon()
            order = rig.write("order.json", small_order())
            self.assertEqual(rig.arkctl("order", "load", order, "--material", "pig").returncode, 2)
            rig.arkctl("order", "load", order, "--material", "calf").check_returncode()
            rig.push(small_hide())
            rig.wait("ready")
            rig.arkctl("layout", "--out", "layout.json").check_returncode()
            files = ["--hide", rig.write("hide.json", small_hide()), "--order", order, "--layout",
                     "layout.json", "--config", "arkd.toml", "--material", "calf"]
            for language, sign in (("gcode", "F4321"), ("hpgl", "PD"), ("dxf", "ENTITIES")):
                program = rig.arkctl("export", "--format", language).stdout
                self.assertIn(sign, program)
                self.assertTrue(program.isascii() or language == "dxf")
                self.assertEqual(rig.arkctl("export", "--format", language, *files).stdout, program)
            layout = rig.do("layout")["layout"]
            layout["placements"][1] = layout["placements"][0]
            rig.write("layout.json", layout)
            self.assertIn("fails its check", rig.arkctl("export", *files).stderr)


if __name__ == "__main__":
    unittest.main()
