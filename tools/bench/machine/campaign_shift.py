"""One run of the campaign in which the machine is sound and the operator does things at random.

After each of them, the status, the page and the history must show what the knife has really cut.
"""

import random

from attendant import Stop
from figures import (Cut, Piece, area_of, check_figures, check_history, check_yields, expect,
                     metres_of, net_area)
from judge import TOLERANCE, Judge
from page_rig import PageRig
from rig import Json, rectangle, until

ROUNDS = 7


def shift_order(name: str, dice: random.Random) -> Json:
    return {"id": name, "gap": 3, "margin": 2, "parts": [
        {"id": f"{name}-{i}", "quantity": dice.randint(2, 7),
         "mirrored_quantity": dice.randint(0, 2),
         "outline": rectangle(0, 0, dice.randint(30, 90), dice.randint(30, 70))} for i in range(2)]}


class ShiftRun:
    def __init__(self, seed: int) -> None:
        self.dice = dice = random.Random(seed)
        self.rig = PageRig({"controller": {"poll_interval": 0.02, "retry_interval": 0.02,
                                           "boot_time": 0, "timeout": 60}})
        self.orders = [shift_order(name, dice) for name in "ab"]
        self.cuts: dict[int, Cut] = {}
        self.laying = 0
        # The entries that the record had when the job on the table was started.
        self.begun = 0
        self.earlier_blades = 0.0
        self.done: list[str] = []
        self.stops: list[Stop] = []
        self.children_killed = 0

    def describe(self) -> list[object]:
        return [self.orders, self.done]

    def set_up(self) -> None:
        self.rig.start_table("--speed", 150, "--baud", 0)
        self.rig.serve()
        for order in self.orders:
            self.rig.do("add_order", order=order)

    def cut(self) -> None:
        for _ in range(ROUNDS):
            if all(order["finished"] for order in self.rig.status()["queue"]):
                self.reject()
            if self.lay():
                self.work()
            if self.cuts and self.dice.random() < 0.4:
                self.reject()

    def lay(self) -> bool:
        """Returns whether a layout waits."""
        remnant = self.laying and self.dice.random() < 0.5
        self.done.append("remnant" if remnant else "hide")
        if remnant:
            self.rig.do("remnant")
        else:
            self.laying += 1
            size = self.dice.randint(150, 260), self.dice.randint(100, 200)
            assert self.rig.push({"id": f"hide-{self.laying}",
                                  "outline": rectangle(100, 100, *size)})["ok"]
        if self.rig.wait("ready", "idle")["state"] == "idle":
            return False
        if self.dice.random() < 0.15:
            self.done.append("abort at ready")
            self.rig.do("abort")
            return False
        return True

    def work(self) -> None:
        self.begun = len(self.rig.record())
        self.rig.do("start")
        deed = self.dice.choice(["finish", "abort", "blade", "kill"])
        self.done.append(deed)
        parts = self.dice.randint(1, 3)

        def has_got_there() -> bool:
            status = self.rig.status()
            check_yields(status)
            return bool(status["state"] == "idle" or status["job"]["cut"] >= parts)

        until(has_got_there, "the first parts")
        if deed == "abort":
            self.rig.ask("abort")
        elif deed == "blade":
            self.rig.do("blade_change")
            self.compare()
            self.rig.do("blade_fitted")
            self.earlier_blades = metres_of(list(self.cuts.values()))
        elif deed == "kill":
            self.rig.kill()
            self.rig.serve()
            self.rig.wait_for_controller()
            self.rig.do("home")
            self.compare()
        if deed in ("blade", "kill") and self.rig.status()["state"] != "idle":
            self.rig.do("resume")
        self.rig.wait("idle")
        self.rig.wait_for_controller()
        self.compare()

    def reject(self) -> None:
        good = [(job, i) for job, cut in self.cuts.items()
                for i, piece in enumerate(cut.pieces) if piece.state == "cut"]
        if not good:
            return
        job, piece = self.dice.choice(good)
        self.done.append(f"reject {piece} of {job}")
        self.rig.do("reject", job=job, piece=piece, reason="flaw")
        self.cuts[job].pieces[piece].state = "rejected"
        if self.rig.status()["job"]["number"] == max(self.cuts):
            self.compare_figures()

    def compare(self) -> None:
        """With the head at rest."""
        inputs = self.rig.do("layout", inputs=True)
        parts = {part["id"]: part for order in self.orders for part in order["parts"]}
        judge = Judge({"parts": list(parts.values())}, inputs["layout"])
        strokes = [entry for entry in self.rig.record()[self.begun:] if entry.get("down")]
        assert all(judge.stray(stroke) < TOLERANCE for stroke in strokes), "the knife strayed"
        pieces = []
        for told, miss, edges in zip(self.rig.do("pieces")["pieces"], judge.misses(strokes),
                                     judge.pieces):
            assert told["state"] == "started" or (told["state"] == "cut") == (miss < TOLERANCE), \
                f"the record does not show {told}"
            pieces.append(Piece(told["order"], net_area(parts[told["part"]]),
                                sum(abs(b - a) for a, b in edges) / 1000, told["state"]))
        before = [cut for job, cut in self.cuts.items()
                  if cut.laying == self.laying and job != inputs["job"]]
        usable = area_of(inputs["hide"]["outline"]) - sum(cut.taken() for cut in before)
        self.cuts[inputs["job"]] = Cut(self.laying, usable, pieces,
                                       self.rig.status()["state"] != "idle")
        self.compare_figures()

    def compare_figures(self) -> None:
        cuts = list(self.cuts.values())
        check_history(self.rig.do("history", by="order")["history"], self.orders, cuts)
        with self.rig.channel() as page:
            shown = {"the status": self.rig.status(), "the page": page.ask("status")}
            for what, status in shown.items():
                check_figures(status, what, self.orders, cuts)
                expect(status["blade"], {"metres": metres_of(cuts) - self.earlier_blades}, what)

    def judge(self) -> tuple[int, int]:
        """All is judged as it happens, and no part is cut again unless it was begun."""
        return 0, 0
