"""What systemd and a technician can learn of the daemon."""

import json
import signal
import socket
import unittest

from rig import PATIENCE, Json, Rig, read_json, until
from small_job import BRISK, small_hide, small_order


def doctor(rig: Rig) -> dict[str, Json]:
    result = rig.arkctl("doctor", "--config", "arkd.toml", "--json")
    report = json.loads(result.stdout)
    assert result.returncode == (0 if report["ok"] else 1)
    return {check["check"]: check for check in report["checks"]}


def verdicts(rig: Rig, *checks: str) -> list[str]:
    report = doctor(rig)
    return [report[check]["verdict"] for check in checks]


class Diagnosis(unittest.TestCase):
    def test_systemd_hears_of_readiness_and_of_a_loop_that_runs(self) -> None:
        with Rig() as rig, socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
            systemd.bind(str(rig.folder / "notify"))
            systemd.settimeout(PATIENCE)
            rig.start_daemon(["env", f"NOTIFY_SOCKET={rig.folder}/notify", "WATCHDOG_USEC=3000000"])
            self.assertEqual([systemd.recv(99) for _ in range(3)],
                             [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"])
            rig.children["arkd"].send_signal(signal.SIGTERM)
            until(lambda: systemd.recv(99) == b"STOPPING=1", "the last word")

    def test_the_doctor_follows_a_commissioning(self) -> None:
        with Rig({"controller": {**BRISK, "timeout": 30}}) as rig:
            rig.write_settings()
            self.assertEqual(verdicts(rig, "daemon", "settings", "permissions"),
                             ["fault", "ok", "ok"])
            rig.start_daemon()
            self.assertEqual(verdicts(rig, "daemon", "database", "controller", "vision"),
                             ["ok", "ok", "fault", "warning"])
            rig.start_table("--speed", 1000, "--homing", "required", pty=True)
            rig.wait_for_controller()
            self.assertIn("arkctl home", doctor(rig)["controller"]["remedy"])
            rig.do("home")
            rig.push(small_hide())
            report = doctor(rig)
            self.assertIn("Grbl 1.1h", report["controller"]["finding"])
            self.assertIn("no order", report["vision"]["finding"])
            self.assertRegex(report["speed"]["finding"], r"^\d{3} parts")
            rig.settings["cutting"]["auto_start"] = False
            rig.write_settings()
            self.assertEqual(verdicts(rig, "settings", "controller"), ["warning", "ok"])
            rig.settings["cutting"]["auto_strat"] = False
            rig.write_settings()
            self.assertIn("auto_start", doctor(rig)["settings"]["finding"])
            self.assertEqual(rig.strokes(), [])

    def test_the_doctor_finds_a_mute_controller_and_damaged_books(self) -> None:
        with Rig({"controller": BRISK}) as rig:
            rig.start_table()
            rig.start_daemon()
            rig.wait_for_controller()
            rig.children["arksim"].send_signal(signal.SIGSTOP)
            self.assertIn("does not answer", doctor(rig)["controller"]["finding"])
            rig.terminate()
            (rig.folder / "state/arkd.db").write_bytes(b"scribble" * 999)
            rig.start_daemon()
            self.assertIn("damaged", doctor(rig)["database"]["finding"])

    def test_the_log_follows_its_level_and_outlasts_a_crash(self) -> None:
        with Rig() as rig:
            rig.start_daemon()
            self.assertEqual(rig.arkctl("log-level", "debug").stdout, "debug\n")
            rig.ask("order")
            rig.arkctl("log-level", "warning")
            rig.ask("pieces")
            rig.push({"outline": "\x1b[2J"})
            until(lambda: "refused" in rig.arkctl("logs", "--last", 1).stdout and
                  "outline" in rig.arkctl("logs", "--last", 1).stdout, "the log")
            self.assertFalse(rig.ask("log_level", level="loud")["ok"])
            rig.kill()
            log = rig.arkctl("logs", "--config", "arkd.toml").stdout
            self.assertIn("debug: command: order", log)
            self.assertNotIn("pieces", log)

    def test_a_bundle_holds_no_secret_and_repeats_its_layout(self) -> None:
        token = "a token for the test"
        for nesting in ({"method": "shuttle", "step": 7}, {"method": "best", "time": 0.3}):
            with Rig({"vision": {"token": token}, "nesting": nesting,
                      "table": {"width": 370}}) as rig, Rig() as elsewhere:
                rig.start_table("--speed", 5000, "--baud", 0)
                rig.start_daemon()
                rig.do("load_order", order=small_order(10))
                for name in ("first", "second"):
                    rig.do("push_hide", hide=small_hide(name))
                    rig.wait("ready")
                    rig.do("start", anyway=True)  # it reaches beyond the table
                    rig.wait("idle")
                file = elsewhere.folder / "bundle.json"
                rig.arkctl("bundle", "--out", file).check_returncode()
                self.assertNotIn(token, file.read_text())
                bundle = read_json(file)
                self.assertIn("listening", "".join(bundle["log"][:4]))
                replay = elsewhere.arkctl("replay", file, "--out", "layout.json")
                self.assertEqual(replay.returncode, 0, replay.stdout + replay.stderr)
                self.assertEqual(read_json(elsewhere.folder / "layout.json")["placements"],
                                 rig.do("layout")["layout"]["placements"])
                bundle["job"]["layout"]["placements"].pop()
                replay = elsewhere.arkctl("replay", elsewhere.write("edited.json", bundle))
                self.assertEqual((replay.returncode, replay.stdout[:7]), (1, "Another"))

                rig.kill()
                rig.arkctl("bundle", "--config", "arkd.toml", "--out", file).check_returncode()
                self.assertNotIn(token, file.read_text())
                self.assertIn("no job", elsewhere.arkctl("replay", file).stderr)


if __name__ == "__main__":
    unittest.main()
