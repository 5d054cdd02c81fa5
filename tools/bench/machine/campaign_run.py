"""One run of the campaign: a table built at random, a cut that is broken, and the verdict."""

import os
import random
import signal
import sqlite3
import threading
from contextlib import closing, suppress

import mishaps
from attendant import Attendant
from figures import Cut, Piece, area_of, check_figures, check_history, expect, metres_of, net_area
from inquest import Inquest
from judge import TOLERANCE
from rig import Rig
from table_kit import TableKit
from tool_job import Marks, tool_hide, tool_order

PIECES = 6
SPEED = 150
# Seconds. Even the short one is far more than a busy computer keeps a program waiting.
SHORT_TIMEOUT = 3
LONG_TIMEOUT = 60


class Run:
    def __init__(self, seed: int, protocol: str, kind: str) -> None:
        self.dice = dice = random.Random(seed)
        self.seed = seed
        self.protocol = protocol
        self.kind = kind
        self.faults = [] if kind in ("clean", "kill-child") else [kind]
        if kind == "mixed":
            self.faults = dice.choices(["kill", *mishaps.FAULTS[protocol]], k=3)
        self.kit = TableKit.at_random(protocol, dice)
        if kind == "laser":
            self.kit.knife = "M3"
        if kind.startswith("blade"):
            self.kit.firmware, self.kit.tangential = dice.choice(["grblhal", "fluidnc"]), True
        timeout = SHORT_TIMEOUT if mishaps.WAITED_OUT & set(self.faults) else LONG_TIMEOUT
        self.rig = Rig({**self.kit.settings(),
                        "cutting": {"auto_start": kind not in mishaps.AFTER_THE_SCAN},
                        "controller": {"poll_interval": 0.02, "retry_interval": 0.02,
                                       "boot_time": 0, "timeout": timeout,
                                       "homing_timeout": timeout}},
                       homes=False)
        if kind == "kill-child":
            self.rig.settings["nesting"] = {"method": "best", "time": 0.2}
        self.children_killed = 0
        self.operator = Attendant(self.rig, self.kit, pace=0.03)
        self.stops = self.operator.stops
        # The entries that the record had at each of the campaign's own kills and pauses.
        self.meddled: list[int] = []

    def describe(self) -> list[object]:
        return [self.faults, self.kit]

    def set_up(self) -> None:
        outlasts = {"silence", "offline"} & set(self.faults) and self.dice.random() < 0.7
        flags = ["--speed", SPEED, "--boot-time", 0.25,
                 "--fault-time", SHORT_TIMEOUT + 1 if outlasts else 0.1]
        if self.kind == "query":
            fault = self.dice.choice(mishaps.QUERY_FAULTS)
            flags += ["--query-fault", f"{fault}@{self.dice.randint(1, 30)}"]
        self.kit.start(self.rig, *flags)
        self.rig.start_daemon()
        self.rig.do("load_order", order=tool_order())
        self.operator.until(self.operator.home, "homing")
        if self.kind in mishaps.BEFORE_THE_SCAN[self.protocol]:
            self.meddle_at_rest()
        counts = self.dice.sample(range(1, mishaps.JOB_LENGTH[self.protocol]), len(self.faults))
        actions = [f"fault {fault}@{count}" for fault, count in zip(self.faults, counts)
                   if fault in mishaps.FAULTS[self.protocol]]
        if self.kind == "change":
            changes = [change for change in mishaps.CHANGES[self.protocol]
                       if "Z" not in change or self.kit.knife == "Z"]
            actions += [f"change {self.dice.choice(changes)}@{self.dice.randint(1, PIECES)}"]
        self.rig.panel(*actions, *["change !/"] * (self.kind == "lost-pause"))

    def meddle_at_rest(self) -> None:
        """With the head off the origin, where a reboot does harm."""
        self.rig.do("jog", to=[60, 70], feed=20000)
        unseen = self.kind.startswith("unseen")
        if unseen:
            self.rig.terminate()
        self.meddled.append(len(self.rig.record()))
        self.rig.panel(*mishaps.BEFORE_THE_SCAN[self.protocol][self.kind])
        if unseen:
            self.rig.start_daemon()

    def meddle_in_the_cut(self, fault: str) -> None:
        record = self.rig.folder / "knife.jsonl"
        size = record.stat().st_size + self.dice.choice([0, self.dice.randrange(20_000)])
        self.operator.until(lambda: record.stat().st_size >= size or self.operator.look() == "idle",
                            "the cut to get that far")
        if fault == "kill":
            self.rig.kill()
            self.meddled.append(len(self.rig.record()))
            self.rig.start_daemon()
            # The camera cannot know whether its hide arrived, so it sends it again.
            assert self.rig.push(tool_hide())["ok"]
        else:
            self.meddled.append(len(self.rig.record()))
            self.operator.until(lambda: self.operator.look() in ("cutting", "idle"), "the cut")
            self.rig.ask("pause")

    def kill_children(self, done: threading.Event) -> None:
        dice = random.Random(self.seed)
        while not done.wait(dice.expovariate(1 / dice.choice([0.005, 0.1]))):
            for child in self.rig.workers():
                with suppress(ProcessLookupError):
                    os.kill(child, signal.SIGKILL)
                    self.children_killed += 1

    def cut(self) -> None:
        done = threading.Event()
        killer = threading.Thread(target=self.kill_children, args=[done])
        if self.kind != "kill-child":
            done.set()
        killer.start()
        try:
            self.scan_and_cut()
            self.rig.do("stock_list")  # it is answered when the job's account has been tried
        finally:
            done.set()
            killer.join()

    def scan_and_cut(self) -> None:
        with self.rig.connect("vision") as camera:
            camera.send(tool_hide())
            if self.faults[:1] != ["kill"] or self.dice.random() < 0.7:
                assert camera.read()["ok"]
            for fault in self.faults:
                if fault in ("kill", "pause", "lost-pause"):
                    self.meddle_in_the_cut(fault)
        if self.kind in mishaps.AFTER_THE_SCAN:
            self.rig.wait("ready")
            self.rig.do("doctor")  # by its answer, the offset of the scan has been read
            self.meddled.append(len(self.rig.record()))
            self.rig.panel(mishaps.AFTER_THE_SCAN[self.kind])
        self.operator.finish()

    def judge(self) -> tuple[int, int]:
        """Returns how many parts were cut again, and how many strays the operator was told of."""
        marks = Marks(tool_order(), self.rig.do("layout")["layout"], self.kit.tangential)
        inquest = Inquest(marks, self.rig.record(), self.stops)
        told, untold = inquest.strays(told=True), inquest.strays(told=False)
        assert not untold, f"a tool left the layout, and nobody was told: {untold[0]}"
        assert not told or mishaps.UNAVOIDABLE_STRAYS[self.protocol] & set(self.faults), \
            f"a tool left the layout: {told[0]}"
        missing = marks.missing(inquest.touches(), set(range(PIECES)), TOLERANCE)
        assert not missing, f"a part is not whole: {missing[0]}"
        for stop in self.stops:
            assert not marks.missing(inquest.touches(stop.recorded), stop.cut, TOLERANCE), \
                "a part was counted before it was cut"
        assert not inquest.cut_after_booking(), "a confirmed part was cut again"
        again = len(inquest.cut_again())
        assert again <= sum(stop.state == "fault" for stop in self.stops), \
            f"{again} parts were cut again"
        self.judge_alarms(inquest)
        self.judge_events(inquest)
        self.audit()
        self.compare_figures(marks)
        return again, len(told)

    def judge_alarms(self, inquest: Inquest) -> None:
        """Each stop needs a cause of its own, which came before it."""
        for number, stop in enumerate(self.stops, 1):
            events = inquest.events(stop.recorded)
            causes = sum(count for event, count in events.items() if event.startswith("fault:"))
            causes += events["noise"] + sum(at <= stop.recorded for at in self.meddled)
            assert number <= causes, f"a false alarm: {stop.message}"
            assert stop.state == "paused" or not set(self.faults) <= mishaps.PAUSES, \
                f"a pause ended in a fault: {stop.message}"
        assert not self.operator.chores or not set(self.faults) <= mishaps.PAUSES, \
            f"a false alarm: {self.operator.chores[0]}"

    def judge_events(self, inquest: Inquest) -> None:
        events = inquest.events()
        assert not events["overflow"], "the receive buffer overflowed"
        assert not events["crash"], "the knife was driven into the table"
        advances = [i for i, entry in enumerate(inquest.record) if entry.get("event") == "advance"]
        assert all(i > max(inquest.owners) for i in advances), "the material moved in mid-job"
        for fault in set(self.faults) & set(mishaps.FAULTS[self.protocol]):
            assert events[f"fault:{fault}"], f"the fault {fault} never happened"
        assert events["noise"] or self.kind != "change", "no byte was changed"

    def audit(self) -> None:
        order, history = self.rig.do("order"), self.rig.do("history")["history"]
        assert [(p["cut"], p["remaining"]) for p in order["parts"]] == [(2, 0)] * 3, order
        assert [(job["stage"], job["cut"]) for job in history] == [("done", PIECES)], history
        with closing(sqlite3.connect(self.rig.folder / "state/arkd.db")) as database:
            assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            assert database.execute("SELECT state FROM pieces").fetchall() == [("cut",)] * PIECES

    def compare_figures(self, marks: Marks) -> None:
        """The record has shown by now that every piece is whole."""
        order, hide = tool_order(), tool_hide()
        parts = {part["id"]: part for part in order["parts"]}
        pieces = [Piece(order["id"], net_area(parts[placement["part"]]),
                        marks.length(i, "knife") / 1000, "cut")
                  for i, placement in enumerate(self.rig.do("layout")["layout"]["placements"])]
        cuts = [Cut(1, area_of(hide["outline"]) - area_of(hide["defects"][0]), pieces, False)]
        status = self.rig.status()
        check_figures(status, "the status", [order], cuts)
        check_history(self.rig.do("history", by="order")["history"], [order], cuts)
        expect(status["blade"], {"metres": metres_of(cuts)}, "the status")
