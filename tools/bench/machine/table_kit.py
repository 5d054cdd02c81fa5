"""One of the many ways to build a table: the daemon's settings, and a simulator that fits them."""

import random
from dataclasses import dataclass

from rig import Json, Rig
from tool_job import CORNER_ANGLE, TOOLS

PROTOCOLS = ["grbl", "hpgl", "jsonl"]
KNIVES: dict[str, Json] = {"Z": {}, "M3": {"down_code": "M3", "up_code": "M5"},
                           "M64": {"down_code": "M64 P3", "up_code": "M65 P3"}}


@dataclass
class TableKit:
    protocol: str
    pty: bool = False
    # The rest of the simulator's flags.
    flags: tuple[object, ...] = ()
    # These are for Grbl.
    firmware: str = "grblhal"
    tangential: bool = False
    knife: str = "Z"
    homing_masks: str = "4,3"
    corner: tuple[int, int] = (0, 0)

    @classmethod
    def at_random(cls, protocol: str, dice: random.Random) -> "TableKit":
        kit = cls(protocol, pty=dice.random() < 0.5)
        if protocol == "grbl":
            kit.firmware = dice.choice(["grbl", "grblhal", "grblhal", "fluidnc"])
            kit.tangential = kit.firmware != "grbl" and dice.random() < 0.7
            kit.knife = dice.choice(["Z", "Z", "Z", "M3", *["M64"] * (kit.firmware != "grbl")])
            # Grbl itself does not tell which axes it homes.
            kit.homing_masks = dice.choice(["4,3"] if kit.firmware == "grbl" else
                                           ["4,3", "4,3,8" if kit.tangential else "3", "3"])
            kit.corner = (dice.randint(-60, 0), dice.randint(-60, 0))
            kit.flags = ("--homing", dice.choice(["required", "on"]),
                         "--spin-up", dice.choice([0, 0.5]))
        elif protocol == "hpgl":
            kit.flags = ("--homing", dice.choice(["on", "off"]),
                         "--buffer", dice.choice([255, 1024]),
                         "--dialect", dice.choice(["hp", "hp", "plain"]))
        if protocol != "grbl":
            kit.flags += ("--baud", dice.choice([9600, 115200]))
        if dice.random() < 0.5:
            place = [dice.randint(0, 600), dice.randint(0, 400), 12, dice.randrange(360)]
            kit.flags += ("--start", ",".join(map(str, place[:4 if protocol == "grbl" else 2])))
        return kit

    def unhomed_axes(self) -> str:
        """Those that only the operator can put right."""
        if self.protocol != "grbl":
            return "XY" if self.protocol == "hpgl" else ""
        homed = sum(map(int, self.homing_masks.split(",")))
        return "".join(axis for bit, axis in enumerate("XYZA") if not homed >> bit & 1)

    def tools(self) -> dict[str, Json]:
        tools = {name: dict(tool) for name, tool in TOOLS.items()}
        if self.knife != "Z":
            tools["pen"]["down_code"] = tools["pen"].pop("select_code")
            tools["pen"]["up_code"] = tools["pen"].pop("release_code")
            del tools["pen"]["down_z"]
        return tools

    def settings(self) -> dict[str, Json]:
        settings = {f"tools.{name}": tool for name, tool in self.tools().items()}
        settings["page"] = {"enabled": False}
        if self.protocol == "grbl":
            settings["vacuum"] = {"on": "M8", "off": "M9", "dwell": 0.1}
            settings["knife"] = dict(KNIVES[self.knife])
            if self.tangential:
                settings["knife"] |= {"type": "tangential", "corner_angle": CORNER_ANGLE}
        return settings

    def start(self, rig: Rig, *more: object) -> None:
        flags = [*self.flags, *more]
        for name, tool in self.tools().items():
            offset = "{},{}".format(*tool["offset"])
            if self.protocol == "jsonl":
                flags += ["--tool", f"{name}:{offset}"]
            elif self.protocol == "hpgl":
                flags += ["--tool", f"{name}:{tool['hpgl_tool']}:{offset}"]
            elif "select_code" in tool:
                flags += ["--selected-tool",
                          f"{name}:{tool['select_code']}:{tool['release_code']}:{offset}"]
            else:
                flags += ["--tool", f"{name}:{tool['down_code']}:{tool['up_code']}:{offset}"]
        if self.protocol == "grbl":
            flags += ["--firmware", self.firmware, "--homing-masks", self.homing_masks,
                      "--surface", -30, "--corner={},{}".format(*self.corner)]
            flags += ["--rotary"] if self.tangential else []
            if self.knife == "M3":
                flags += ["--down-code", 3, "--up-code", 5]
            elif self.knife == "M64":
                flags += ["--down-code", 64, "--up-code", 65, "--knife-output", 3]
        rig.start_table(*flags, pty=self.pty, protocol=self.protocol)
