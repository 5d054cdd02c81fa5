"""The operator of a simulated table, who does what the daemon asks and nothing more."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from figures import check_yields
from rig import PATIENCE, Json, Rig
from table_kit import TableKit

# A long wait is watched ever less closely, to spare the processor.
SLOWEST_PACE = 0.3


@dataclass
class Stop:
    state: str
    message: str
    # The entries that the table's record had by then.
    recorded: int
    # The pieces that the daemon called cut.
    cut: set[int]


class Attendant:
    def __init__(self, rig: Rig, kit: TableKit, pace: float) -> None:
        """`pace` is the seconds between two looks at the status, at first."""
        self.rig = rig
        self.kit = kit
        self.pace = pace
        self.stops: list[Stop] = []
        # What it was made to do before the job would start or go on.
        self.chores: list[str] = []
        self.refusal = ""

    def until(self, condition: Callable[[], object], what: str, patience: float = PATIENCE) -> None:
        deadline = time.monotonic() + patience
        rest = self.pace
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError(f"waited in vain for {what}; last refusal: {self.refusal}")
            time.sleep(rest)
            rest = min(1.2 * rest, SLOWEST_PACE)

    def ask(self, command: str, **members: object) -> Json:
        answer = self.rig.ask(command, **members)
        self.refusal = answer.get("error", self.refusal)
        return answer

    def home(self, advice: str = "") -> bool:
        controller = self.rig.status()["controller"]
        vouched: dict[str, bool] = {}
        if controller["tool_may_be_down"]:
            self.rig.panel("clear" if self.kit.protocol == "hpgl" else "lift")
            vouched["tools_up"] = True
        answer = self.ask("home", **vouched)
        if self.restore(answer.get("error", "")):
            return False
        if "--here" in advice + answer.get("error", ""):
            self.rig.panel(f"align {self.kit.unhomed_axes()}")
            answer = self.ask("home", here=True, **vouched)
        self.restore(answer.get("error", ""))
        return bool(answer["ok"])

    def restore(self, refusal: str) -> bool:
        """Puts back the setting of the controller that a refusal names."""
        lines = [setting for setting in ("$13=0", "$32=0") if setting in refusal]
        if "restore it" in refusal:
            lines += ["G10 L2 P1 X{} Y{}".format(*self.kit.corner) + " A0" * self.kit.tangential]
        if lines:
            self.rig.panel(*lines)
        return bool(lines)

    def go_on(self) -> bool:
        state = self.rig.status()["state"]
        answer = self.ask("start" if state == "ready" else "resume")
        refusal = answer.get("error", "")
        if self.restore(refusal):
            self.chores.append(refusal)
        elif "arkctl home" in refusal:
            self.chores.append(refusal)
            self.home(refusal)
        return bool(answer["ok"]) or self.rig.status()["state"] in ("cutting", "idle")

    def look(self) -> str:
        """Looks at the machine once, and gets it going if it has come to a stop."""
        status = self.rig.status()
        check_yields(status)
        state: str = status["state"]
        if state == "paused" or (state == "fault" and status["controller"]["state"] == "ready"):
            self.note(status)
            self.until(self.go_on, "resume")
        elif state == "ready":
            self.until(self.go_on, "start")
        return state

    def note(self, status: Json) -> None:
        pieces = self.rig.do("pieces")["pieces"]
        record = self.rig.record()
        # A door that is still open holds the machine again before it has moved.
        if self.stops and status["state"] == self.stops[-1].state == "paused" and \
                not any("from" in entry for entry in record[self.stops[-1].recorded:]):
            return
        self.stops.append(Stop(status["state"], status["message"], len(record),
                               {piece["piece"] for piece in pieces if piece["state"] == "cut"}))
        # A cutter that has lost its link runs on through its buffer.
        if self.kit.protocol != "hpgl" or status["state"] == "paused":
            time.sleep(self.pace)
            moves = [entry for entry in self.rig.record()[len(record):] if "from" in entry]
            assert not moves, f"it moved while the status said {status['state']}: {moves[0]}"

    def finish(self, patience: float = PATIENCE) -> None:
        self.until(lambda: self.look() == "idle", "the end of the job", patience)
