"""What the campaign does to a table, for each protocol."""

# What the simulator does by itself, at a line, command or move of the job.
FAULTS = {
    "grbl": ["drop", "reset", "quiet-reset", "reboot", "error", "alarm", "door", "hold", "lose",
             "garble", "silence", "soft-limit", "power-cut", "estop"],
    "hpgl": ["drop", "cut-off", "reboot", "power-cut", "offline", "lose", "garble", "silence"],
    "jsonl": ["drop", "reboot", "power-cut", "banner", "garble", "lose", "lose-done", "error",
              "alarm", "door", "hold", "silence", "estop"]}
# The job has more of those than this.
JOB_LENGTH = {"grbl": 250, "hpgl": 150, "jsonl": 110}
QUERY_FAULTS = ["drop", "reboot", "error", "alarm", "lose", "garble", "power-cut"]

# Bytes that the cable changes, each so that the knife would go far astray.
CHANGES = {"grbl": ["G0 X/G0 X1", "G1 X/G1 X1", "G1 X/G91 X", "Z5/X5", "Z-1/Z1"],
           "hpgl": ["PR/PA", "PD;/PU;", "PU;/PD;"],
           "jsonl": ["[1/[3", '"outline"/"outlinf"']}

# What somebody does at the panel of a table at rest. The daemon is stopped for an unseen one.
REBOOTS = {"idle-reboot": ["reboot"], "unseen-reboot": ["reboot"]}
BEFORE_THE_SCAN = {
    "grbl": REBOOTS | {"unseen-alarm": ["alarm"], "unseen-g92": ["G92 X9 Y9"], "inches": ["$13=1"],
                       "laser": ["$32=1"], "idle-estop": ["estop", "release"],
                       "blade-reboot": ["G0 A90", "reboot"]},
    "hpgl": REBOOTS,
    "jsonl": REBOOTS | {"idle-estop": ["estop", "release"]}}
AFTER_THE_SCAN = {"offset": "G10 L2 P1 X40 Y25", "blade-offset": "G10 L2 P1 A45"}

# The daemon learns of these only by waiting in vain, so their runs have a short timeout.
WAITED_OUT = {"silence", "lose", "garble", "offline", "reboot", "power-cut", "alarm", "soft-limit",
              "query", "change", "unseen-alarm", *REBOOTS}
# These must cost no part, and end in no fault.
PAUSES = {"door", "hold", "pause", "lost-pause"}
# Grbl runs the lines behind a refused one, and one that was on its way to a board that rebooted.
# A changed line has run before any report can show it.
UNAVOIDABLE_STRAYS = {"grbl": {"error", "reboot", "power-cut", "change"}, "hpgl": {"change"},
                      "jsonl": set[str]()}


def kinds(protocol: str) -> list[str]:
    own = ["lost-pause", "query", "shift", *AFTER_THE_SCAN] if protocol == "grbl" else []
    return ["clean", "kill", "kill-child", "pause", *FAULTS[protocol], "mixed", "change",
            *BEFORE_THE_SCAN[protocol], *own]
