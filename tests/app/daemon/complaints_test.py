"""The usual complaints: each is staged in arksim, then found and cured as the manual says."""

import json
import math
import subprocess
import tomllib
import unittest

from judge import TOLERANCE, Judge
from rig import BIN, PATIENCE, Json, Rig, read_json, rectangle
from small_job import BRISK, small_hide, small_order

FAST = ("--speed", 5000, "--baud", 0)
PEN = {"type": "pen", "offset": [40, 0], "select_code": "M64 P1", "release_code": "M65 P1",
       "down_z": 0, "hpgl_tool": 4}
PEN_FLAGS = {"grbl": ("--selected-tool", "pen:M64 P1:M65 P1:40,0"),
             "hpgl": ("--tool", "pen:4:40,0"), "jsonl": ("--tool", "pen:40,0")}


def doctor(rig: Rig) -> dict[str, Json]:
    report = json.loads(rig.arkctl("doctor", "--config", "arkd.toml", "--json").stdout)
    return {check["check"]: check for check in report["checks"]}


def restart(rig: Rig, changes: dict[str, Json]) -> None:
    rig.terminate()
    for section, keys in changes.items():
        rig.settings.setdefault(section, {}).update(keys)
    rig.start_daemon()


def distance_to_line(point: list[float], start: list[float], end: list[float]) -> float:
    way = complex(*end) - complex(*start)
    share = ((complex(*point) - complex(*start)) / way).real if way else 0
    return abs(complex(*start) + way * min(1, max(0, share)) - complex(*point))


def still_attached(rig: Rig, *flags: object) -> list[list[float]]:
    """Makes a test cut, and returns the millimetres of its edge that are not cut through."""
    made = len(rig.record())
    rig.arkctl("test-cut", "--at", "200,200", *flags).check_returncode()
    parted = [entry["parted"] for entry in rig.record()[made:] if "parted" in entry]
    edge = [point for i in range(100) for along in [200.5 + i]
            for point in ([along, 200], [300, along], [along, 300], [200, along])]
    return [p for p in edge if all(distance_to_line(p, *line) > 0.05 for line in parted)]


class Complaints(unittest.TestCase):
    def begin(self, settings: dict[str, Json], *table: object, protocol: str = "grbl") -> Rig:
        rig: Rig = self.enterContext(Rig(settings))
        rig.start_table(*FAST, *table, protocol=protocol)
        rig.start_daemon()
        return rig

    def measure(self, rig: Rig) -> list[float]:
        """Has a figure drawn, and returns its sides and its diagonals."""
        made = len(rig.strokes())
        drawn = rig.arkctl("test-cut", "--size", "2000x1500", "--pen")
        self.assertIn("2500.0", drawn.stdout, drawn.stderr)
        marks = [s for s in rig.strokes()[made:] if s["down"]]
        self.assertEqual({s.get("tool") for s in marks}, {"pen"})
        a, b, c, d = (max((s["to"] for s in marks), key=lambda p: x * p[0] + y * p[1])
                      for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
        return [round(math.dist(*ends), 1) for ends in ((a, b), (a, d), (a, c), (d, b))]

    def correct(self, rig: Rig, measures: list[float]) -> subprocess.CompletedProcess[str]:
        return rig.arkctl("correct-gantry", "--config", "arkd.toml", "--size", "2000x1500",
                          "--sides", "{}x{}".format(*measures[:2]),
                          "--diagonals", "{}x{}".format(*measures[2:]))

    def test_parts_are_out_of_scale_and_out_of_square(self) -> None:
        for protocol, pen in PEN_FLAGS.items():
            with self.subTest(protocol):
                # A correction that is wrong already must be replaced, not added to twice.
                rig = self.begin({"tools.pen": PEN, "gantry": {"scale_y": 1.001, "skew": -0.1}},
                                 "--scale", "1.004x0.997", "--skew", 0.3, *pen, protocol=protocol)
                measures = self.measure(rig)
                self.assertGreater(measures[2] - measures[3], 10)
                self.assertIn("contradict",
                              self.correct(rig, [*measures[:3], measures[3] + 9]).stderr)
                self.correct(rig, measures).check_returncode()
                self.correct(rig, measures).check_returncode()
                self.assertIn("restart", doctor(rig)["settings"]["remedy"])
                written = tomllib.loads((rig.folder / "arkd.toml").read_text())
                restart(rig, {"gantry": written["gantry"]})
                rig.do("home", here=True)
                for found, true in zip(self.measure(rig), (2000, 1500, 2500, 2500)):
                    self.assertAlmostEqual(found, true, delta=0.21)
                made = len(rig.strokes())
                rig.do("load_order", order=small_order())
                rig.push(small_hide())
                rig.wait("idle")
                judge = Judge(small_order(), rig.do("layout")["layout"])
                self.assertLessEqual(judge.deviation(rig.strokes()[made:]), TOLERANCE + 0.03)
                rig.arkctl("jog", "--to", "2000,2000").check_returncode()
                self.assertLess(math.dist(rig.strokes()[-1]["to"], (2000, 2000)), 0.3)

    def test_an_axis_is_far_out_of_scale(self) -> None:
        rig = self.begin({"tools.pen": PEN}, "--scale", "1.25x1", *PEN_FLAGS["grbl"])
        self.assertIn("1.2500", self.correct(rig, self.measure(rig)).stderr)
        self.assertIn("$100=40\n", rig.arkctl("controller-settings").stdout)
        changed = rig.arkctl("controller-settings", 100, 40 / 1.25)
        self.assertEqual(changed.stdout, "$100=32\n")
        self.assertIn("arkctl home", changed.stderr)
        rig.arkctl("home").check_returncode()
        self.assertEqual(self.measure(rig), [2000, 1500, 2500, 2500])

    def test_a_setting_is_changed_only_at_rest_and_is_read_back(self) -> None:
        rig = self.begin({"cutting": {"auto_start": False}}, "--inches", "--homing", "required")
        self.assertIn("$13=0", doctor(rig)["controller"]["remedy"])
        rig.arkctl("controller-settings", 13, 0).check_returncode()
        rig.do("home")
        self.assertEqual(rig.arkctl("controller-settings", 110, 9000.5).stderr, "")
        self.assertIn("lists no $999", rig.arkctl("controller-settings", 999, 1).stderr)
        self.assertIn("error:4", rig.arkctl("controller-settings", 110, 0).stderr)
        rig.panel("change $110=7/$111=7")
        self.assertIn("$111 now reads 7000", rig.arkctl("controller-settings", 110, 7000).stderr)
        rig.do("load_order", order=small_order())
        rig.push(small_hide())
        self.assertIn("on the table", rig.arkctl("controller-settings", 110, 1).stderr)
        self.assertEqual(rig.arkctl("controller-settings", 110).stdout, "$110=9000.5\n")

    def test_corners_are_not_cut_through(self) -> None:
        rig = self.begin({"knife": {"type": "tangential"}, "cutting": {"overcut": 3}},
                         "--firmware", "grblhal", "--rotary", "--blade-lag", 2)
        self.assertGreaterEqual(len(still_attached(rig)), 6)
        restart(rig, {"knife": {"corner_overcut": 3}})
        self.assertEqual(still_attached(rig), [])

        made = len(rig.strokes())
        square = {"id": "square", "outline": rectangle(0, 0, 40, 40), "quantity": 9}
        rig.do("load_order", order={"gap": 1, "margin": 4, "parts": [square]})
        rig.push({"outline": rectangle(1000, 1000, 160, 160)})
        rig.wait("idle")
        corners = [(p["x"], p["y"]) for p in rig.do("layout")["layout"]["placements"]]
        tips = [s[end] for s in rig.strokes()[made:] if s["down"] for end in ("from", "to")]
        self.assertEqual([(x, y) for x, y in tips for left, low in corners
                          if max(abs(x - left - 20), abs(y - low - 20)) < 19.99], [])
        self.assertAlmostEqual(min(x for x, _ in tips), min(corners)[0] - 3, delta=0.01)

    def test_the_depth_is_wrong(self) -> None:
        rig = self.begin({"knife": {"down_z": 1}}, "--thickness", 1.4)
        self.assertEqual(len(still_attached(rig)), 400)
        self.assertIn("does not enter", doctor(rig)["depth"]["finding"])
        restart(rig, {"knife": {"down_z": -10}})
        self.assertEqual(doctor(rig)["depth"]["verdict"], "fault")
        restart(rig, {"knife": {"down_z": -1}})
        self.assertEqual(doctor(rig)["depth"]["verdict"], "ok")
        self.assertEqual(len(still_attached(rig)), 400)

        rig.arkctl("jog", "--z", -5).check_returncode()
        self.assertIn("Z -1.500", rig.arkctl("jog", "--z", -1.5).stdout)
        self.assertEqual(rig.strokes()[-1]["z"], -1.5)
        self.assertIn("max_depth", rig.arkctl("jog", "--z", -5).stderr)
        self.assertIn("up_z", rig.arkctl("jog", "--z", 7).stderr)
        rig.arkctl("jog", "--x", 10).check_returncode()
        self.assertFalse(rig.strokes()[-1]["down"])

        restart(rig, {"materials.sole": {"down_z": -1.5}, "cutting": {"auto_start": False}})
        self.assertEqual(still_attached(rig, "--material", "sole"), [])
        made = len(rig.strokes())
        rig.do("load_order", order=small_order(), material="sole")
        rig.push(small_hide())
        rig.wait("ready")
        self.assertIn("on the table", rig.arkctl("jog", "--z", -1).stderr)
        rig.do("start")
        rig.wait("idle")
        self.assertEqual({s["z"] for s in rig.strokes()[made:] if s["down"]}, {-1.5})

    def test_the_link_drops_now_and_then(self) -> None:
        rig = self.begin({"controller": {**BRISK, "timeout": 10}})
        self.assertEqual(doctor(rig)["faults"]["verdict"], "ok")
        rig.do("load_order", order=small_order())
        for turn, fault in enumerate(["drop"] * 5 + ["garble"]):
            rig.panel(f"fault {fault}@20")
            if turn == 0:
                rig.push(small_hide())
            else:
                rig.arkctl("resume").check_returncode()
            rig.wait("fault")
            rig.wait_for_controller()
            rig.arkctl("home").check_returncode()
        rig.arkctl("resume").check_returncode()
        rig.wait("idle")
        found = doctor(rig)["faults"]
        self.assertEqual((found["verdict"], found["faults"]["counts"]),
                         ("warning", {"drop": 5, "noise": 1}))
        self.assertRegex(rig.arkctl("doctor").stdout, r"(?s)link dropped: 5.*cable.* [<>] ")
        self.assertIn("> G1", rig.arkctl("faults").stdout)

        rig.terminate()
        rig.arkctl("bundle", "--config", "arkd.toml").check_returncode()
        kept = read_json(rig.folder / "ark-bundle.json")["faults"]["last"]
        self.assertEqual([any("G1" in line["bytes"] for line in fault["traffic"])
                          for fault in kept], [True] * 6)
        rig.start_daemon()
        rig.arkctl("faults", "--clear").check_returncode()
        self.assertEqual(doctor(rig)["faults"]["verdict"], "ok")

    def test_the_daemon_does_not_start(self) -> None:
        def start() -> int:
            return subprocess.run([BIN / "arkd", "--config", rig.folder / "arkd.toml"],
                                  capture_output=True, timeout=PATIENCE).returncode

        rig = self.begin({})
        rig.terminate()
        rig.settings["vision"]["listen"] = taken = rig.settings["controller"]["link"]
        sound = rig.write_settings().read_text()
        self.assertEqual(start(), 1)
        self.assertIn(taken, rig.arkctl("logs", "--config", "arkd.toml", "--last", 1).stdout)
        self.assertIn(taken, doctor(rig)["start"]["finding"])

        secret = "a secret of the camera"
        for broken in (f'tokne = "{secret}"', f'token = "{secret}', f"token = {secret}"):
            (rig.folder / "arkd.toml").write_text(
                sound.replace("[control]", f"{broken} # {secret}\n[control]"))
            self.assertEqual(start(), 2)
            self.assertIn("line 7", doctor(rig)["settings"]["finding"])
            logs = rig.arkctl("logs", "--config", "arkd.toml")
            self.assertEqual((logs.returncode, "listening" in logs.stdout), (0, True))
            self.assertIn("line 7", logs.stderr)
            rig.arkctl("bundle", "--config", "arkd.toml").check_returncode()
            bundle = read_json(rig.folder / "ark-bundle.json")
            self.assertIn("line 7", bundle["settings_error"])
            self.assertIn("width = 3000", bundle["settings"])
            self.assertNotIn("camera", json.dumps(bundle))

        restart(rig, {"vision": {"listen": "unix:vision.sock"}})
        self.assertEqual(doctor(rig)["daemon"]["verdict"], "ok")


if __name__ == "__main__":
    unittest.main()
