"""Lists what the programs offer to users and scripts, by running them. Prints one name a line."""

import json
import re
import socket
import subprocess
import unittest
from collections.abc import Iterator
from pathlib import Path

from rig import BIN, PATIENCE, Rig, read_json
from stock_job import ragged_hide

FILES = Path(__file__).parent / "files"
SECTIONS = ("table vision control page controller nesting lattice stretch cutting materials.calf "
            "knife vacuum hpgl history log stock tools.punch tools.pen").split()
LATER_SECTIONS = """[stock]
[tools.punch]
type = "punch"
offset = [-40, 0]
diameter = 2
down_code = "M64 P0"
up_code = "M65 P0"
[tools.pen]
type = "pen"
offset = [40, 0]
down_code = "M64 P1"
up_code = "M65 P1"
"""
CONTROL = ("status trace logs doctor bundle order layout pieces history export start resume home "
           "jog unlock test_cut log_level load_order push_hide remnant nest stop_search calibrate "
           "reject confirm pick_list stock_add stock_commit stock_discard stock_list stock_show "
           "stock_remove stock_missing stock_plan stock_identify").split()


class ReleasedCase(unittest.TestCase):
    def assertHolds(self, whole, part):
        """Objects may have gained members; all else is equal."""
        if isinstance(part, dict):
            for key, value in part.items():
                self.assertHolds(whole[key], value)
        elif isinstance(part, list):
            self.assertEqual(len(whole), len(part))
            for a, b in zip(whole, part):
                self.assertHolds(a, b)
        else:
            self.assertEqual(whole, part)


def run(*words: object, folder: Path = FILES) -> subprocess.CompletedProcess[str]:
    return subprocess.run([BIN / str(words[0]), *map(str, words[1:])], cwd=folder,
                          capture_output=True, text=True, timeout=PATIENCE)


def commands(*words: str) -> Iterator[str]:
    name = " ".join(words)
    options, _, rest = run(*words, "--help").stdout.partition("Subcommands:")
    yield f"command {name}"
    for line in re.findall(r"^  (-\S+)(?: \w*:?\{([^}]*)\})?", options, re.MULTILINE):
        for flag in line[0].split(","):
            yield f"flag {name} {flag}"
            yield from (f"choice {name} {flag} {value}" for value in line[1].split(",") if value)
    for child in re.findall(r"^  (\S+)", rest.split("\n\n")[0], re.MULTILINE):
        yield from commands(*words, child)


def keys(rig: Rig) -> Iterator[str]:
    """The error for an unknown key lists the known ones."""
    for section in SECTIONS:
        text = (FILES / "every-key.toml").read_text() + LATER_SECTIONS
        (rig.folder / "odd.toml").write_text(
            text.replace(f"[{section}]\n", f"[{section}]\nqqqqqqqq = 1\n"))
        error = run("arkd", "--config", "odd.toml", "--check", folder=rig.folder).stderr
        yield from (f"key {section}.{key}" for key in error.split("here: ")[1].strip().split(", "))


def members(name: str, value: object) -> Iterator[str]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"member {name}.{key}"
            yield from members(f"{name}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from members(f"{name}[]", inner)


def requests(command: str, error: str) -> Iterator[str]:
    """The error for an unknown member lists the known ones."""
    if "this command takes:" in error:
        yield f"message control {command}"
        yield from (f"request control {command}.{key}"
                    for key in error.split("takes:")[1].replace(",", " ").split())


def offline() -> Iterator[str]:
    job = ("--hide", "hide.json", "--order", "order.json")
    for words in (("nest", *job, "--iterations", 200), ("verify", *job, "--layout", "layout.json"),
                  ("lattice", "--order", "order.json", "--part", "vamp", "--kind", "double"),
                  ("measure", "order.json"), ("import", "layout.dxf", "--out", "/dev/null"),
                  ("replay", "bundle.json"), ("calibrate", "calibration.json", "--dry-run")):
        yield from members(f"arkctl {words[0]}", json.loads(run("arkctl", *words, "--json").stdout))


def control(rig: Rig) -> Iterator[str]:
    def ask(command: str, **request: object) -> Iterator[str]:
        yield f"message control {command}"
        yield from members(f"control {command}", rig.do(command, **request))

    for command in CONTROL:
        yield from requests(command, rig.ask(command, qqqqqqqq=1)["error"])
    for command in ("order", "layout", "abort"):
        yield from members("control refusal", rig.ask(command))
    yield from ask("calibrate", calibration=read_json(FILES / "calibration.json"))
    yield from ask("load_order", order=read_json(FILES / "order.json"))
    yield from members("vision", rig.push(read_json(FILES / "hide.json")))
    rig.wait("ready")
    rig.wait_for_controller()
    yield from ask("layout", svg=True, inputs=True)
    for command in ("status", "watch", "order", "pieces", "export", "doctor", "trace", "logs",
                    "log_level", "home", "unlock", "pause", "resume"):
        yield from ask(command)
    rig.wait("idle")
    yield from (f"check {check['check']}" for check in rig.do("doctor")["checks"])
    yield from ask("history")
    yield from ask("history", by="order")
    yield from (f"member control bundle.{key}" for key in rig.do("bundle")["bundle"])
    yield from ask("pick_list")
    yield from ask("reject", piece=0)
    yield from ask("confirm")
    yield from ask("jog", to=[10, 10])
    yield from ask("test_cut")
    yield from ask("push_hide", hide=read_json(FILES / "hide.json"), again=True)
    rig.wait("ready")
    yield from ask("abort")
    rig.do("calibrate", clear=True)
    yield from ask("stock_add", hide=ragged_hide(1, price=50))
    yield from ask("stock_list")
    yield from ask("stock_show", id="hide-1", scan=True)
    yield from ask("stock_plan", time=0.1)
    yield from ask("stock_missing", id="hide-1")
    yield from ask("stock_remove", id="hide-1")


def templates() -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as server, Rig({"controller": {
            "protocol": "jsonl", "link": f"tcp:127.0.0.1:{server.getsockname()[1]}",
            "timeout": 60}}) as rig:
        server.settimeout(PATIENCE)
        rig.start_daemon()
        rig.do("load_order", order=read_json(FILES / "order.json"))
        rig.push(read_json(FILES / "hide.json"))
        with server.accept()[0] as peer, peer.makefile("r", encoding="utf-8") as lines, \
                rig.connect() as operator:
            peer.settimeout(PATIENCE)
            for request in map(json.loads, filter(str.strip, lines)):
                peer.sendall(b'{"seq": %d, "ok": true, "homed": true}\n' % request["seq"])
                if request["type"] in ("stop", "home", "template"):
                    peer.sendall(b'{"seq": %d, "event": "done"}\n' % request["seq"])
                if request["type"] == "stop":
                    operator.send({"command": "home"})
                    operator.send({"command": "start"})
                if request["type"] != "ping":
                    yield from members(f"template {request['type']}", request)
                if request["type"] == "end":
                    return


def interface() -> set[str]:
    names = {name for program in ("arkd", "arkctl", "arksim") for name in commands(program)}
    names.update(offline(), templates())
    with Rig({"controller": {"timeout": 60}, "cutting": {"auto_start": False}}) as rig:
        rig.start_table("--speed", 5000, "--baud", 0)
        rig.start_daemon()
        names.update(keys(rig), control(rig))
    return names


if __name__ == "__main__":
    print("\n".join(sorted(interface())))
