"""The real daemon and a simulated table in a scratch folder, for tests and benchmarks."""

import json
import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parents[3]
BIN = Path(os.environ.get("ARK_BIN_DIR", ROOT / "build/release/bin"))
PATIENCE = 120.0


def read_json(path: Path) -> Json:
    document: Json = json.loads(path.read_text())
    return document


def sample(name: str) -> Json:
    return read_json(ROOT / "config/samples" / name)


def rectangle(x: float, y: float, width: float, height: float) -> list[list[float]]:
    return [[x, y], [x + width, y], [x + width, y + height], [x, y + height]]


def until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited in vain for {what}")
        time.sleep(0.005)


class Line:
    """A connection that carries JSON lines: to a socket file, or to a port on this computer."""

    def __init__(self, address: Path | int) -> None:
        self.socket = socket.socket(socket.AF_INET if isinstance(address, int) else socket.AF_UNIX)
        self.socket.settimeout(PATIENCE)
        self.reader = self.socket.makefile("rb")
        try:
            self.socket.connect(("127.0.0.1", address) if isinstance(address, int)
                                else str(address))
        except OSError:
            self.__exit__()
            raise

    def __enter__(self) -> "Line":
        return self

    def __exit__(self, *_: object) -> None:
        self.reader.close()
        self.socket.close()

    def send(self, message: Json) -> None:
        self.socket.sendall(json.dumps(message).encode() + b"\n")

    def read(self) -> Json:
        answer: Json = json.loads(self.reader.readline())
        return answer

    def ask(self, message: Json) -> Json:
        self.send(message)
        return self.read()


class Rig:
    """`settings` adds to the smallest settings file, section by section.

    A new daemon cuts nothing until the machine is homed. With `homes`, the rig does that once, as
    soon as both run, unless the controller is locked or a job is in fault.
    """

    def __init__(self, settings: dict[str, Json] | None = None, homes: bool = True) -> None:
        self.homes = homes
        self.scratch = tempfile.TemporaryDirectory(prefix="ark-")
        self.folder = Path(self.scratch.name)
        self.settings: dict[str, Json] = {
            "table": {"width": 3000, "height": 3000},
            "vision": {"listen": "unix:vision.sock"},
            "control": {"listen": "unix:control.sock"},
            "controller": {"protocol": "grbl", "link": "serial:table.tty"},
            "nesting": {"method": "shuttle"},
            "cutting": {"auto_start": True},
        }
        for name, keys in (settings or {}).items():
            self.settings.setdefault(name, {}).update(keys)
        self.children: dict[str, subprocess.Popen[bytes]] = {}

    def __enter__(self) -> "Rig":
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        for name in list(self.children):
            self.kill(name)
        if error is not None and (self.folder / "arkd.log").exists():
            error.add_note((self.folder / "arkd.log").read_text()[-3000:])
        self.scratch.cleanup()

    def start_table(self, *options: object, pty: bool = False, record: bool = True,
                    protocol: str = "grbl") -> None:
        """`protocol` is grbl, hpgl or jsonl."""
        self.settings["controller"]["protocol"] = protocol
        listen = "serial:table.tty" if pty else "tcp:127.0.0.1:0"
        table = subprocess.Popen(
            [BIN / "arksim", protocol, "--panel", "--listen", listen, *map(str, options),
             *(["--record", "knife.jsonl"] if record else [])],
            cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.children["arksim"] = table
        assert table.stdout is not None
        with table.stdout:
            self.settings["controller"]["link"] = table.stdout.readline().decode().strip()
        if pty:
            self.home_once()

    def home_once(self) -> None:
        if self.homes and {"arkd", "arksim"} <= self.children.keys():
            self.homes = False
            status = self.status()
            if status["controller"]["needs_home"] and status["state"] != "fault":
                self.wait_for_controller()
                if not self.status()["controller"]["locked"]:
                    self.do("home", here=True)

    def panel(self, *actions: str) -> None:
        """Does things at the simulated machine itself, and returns when they are done."""
        keys = self.children["arksim"].stdin
        assert keys is not None
        done = len(self.events("panel")) + len(actions)
        keys.write("".join(action + "\n" for action in actions).encode())
        keys.flush()
        until(lambda: len(self.events("panel")) == done, "the panel")

    def write_settings(self) -> Path:
        lines = ['state_dir = "state"']
        for name, keys in self.settings.items():
            lines += [f"[{name}]", *(f"{key} = {json.dumps(value)}" for key, value in keys.items())]
        (self.folder / "arkd.toml").write_text("\n".join(lines) + "\n")
        return self.folder / "arkd.toml"

    def start_daemon(self, prefix: Sequence[str] = ()) -> None:
        """`prefix` is a command that runs it, such as taskset or env."""
        with open(self.folder / "arkd.log", "ab") as log:
            daemon = subprocess.Popen([*prefix, BIN / "arkd", "--config", self.write_settings()],
                                      stderr=log)
        self.children["arkd"] = daemon

        def answers() -> bool:
            assert daemon.poll() is None, "arkd has ended"
            try:
                return bool(self.status())
            except OSError:
                return False
        until(answers, "the daemon")
        self.home_once()

    def kill(self, name: str = "arkd") -> None:
        child = self.children.pop(name)
        child.kill()
        child.wait()
        if child.stdin is not None:
            child.stdin.close()

    def terminate(self, name: str = "arkd") -> int:
        self.children[name].terminate()
        return self.children[name].wait(PATIENCE)

    def megabytes(self, measure: str) -> float:
        """The daemon's VmRSS or VmHWM."""
        status = Path(f"/proc/{self.children['arkd'].pid}/status").read_text()
        return int(status.split(f"{measure}:")[1].split()[0]) / 1024

    def workers(self, task: str = "") -> list[int]:
        """The daemon's children, or those with this task."""
        found = []
        for process in filter(str.isdigit, os.listdir("/proc")):
            with suppress(OSError):
                parent = Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()[1]
                if int(parent) == self.children["arkd"].pid and \
                        Path(f"/proc/{process}/cmdline").read_text().endswith(f"{task}\0"):
                    found.append(int(process))
        return found

    def worker(self, task: str) -> int:
        """Waits for a child with this task."""
        found: list[int] = []

        def look() -> list[int]:
            found.extend(self.workers(task))
            return found
        until(look, f"the task {task}")
        return found[0]

    def cpu_seconds(self) -> float:
        """Of the daemon, and of the workers that have ended."""
        process = Path(f"/proc/{self.children['arkd'].pid}")
        own = sum(int((task / "schedstat").read_text().split()[0])
                  for task in (process / "task").iterdir())
        worker_ticks = (process / "stat").read_text().rsplit(")")[-1].split()[13:15]
        return own / 1e9 + sum(map(int, worker_ticks)) / os.sysconf("SC_CLK_TCK")

    def connect(self, name: str = "control") -> Line:
        return Line(self.folder / f"{name}.sock")

    def ask(self, command: str, **members: object) -> Json:
        with self.connect() as line:
            return line.ask({"command": command, **members})

    def do(self, command: str, **members: object) -> Json:
        answer = self.ask(command, **members)
        assert answer["ok"], f"{command}: {answer['error']}"
        return answer

    def status(self) -> Json:
        return self.do("status")

    def push(self, hide: Json) -> Json:
        with self.connect("vision") as line:
            return line.ask(hide)

    def wait(self, *states: str) -> Json:
        """The status once it is in one of these states. A fault that is not one is an error."""
        until(lambda: self.status()["state"] in (*states, "fault"), f"the state {states}")
        status = self.status()
        assert status["state"] != "fault" or "fault" in states, status["message"]
        return status

    def wait_for_controller(self) -> None:
        until(lambda: self.status()["controller"]["state"] == "ready", "the controller")

    def arkctl(self, *words: object) -> subprocess.CompletedProcess[str]:
        return subprocess.run([BIN / "arkctl", "--socket", "control.sock", *map(str, words)],
                              cwd=self.folder, capture_output=True, text=True, timeout=PATIENCE)

    def write(self, name: str, document: Json) -> str:
        (self.folder / name).write_text(json.dumps(document))
        return name

    def record(self) -> list[Json]:
        lines = (self.folder / "knife.jsonl").read_text().split("\n")[:-1]
        entries: list[Json] = json.loads("[" + ",".join(lines) + "]")
        return entries

    def strokes(self) -> list[Json]:
        return [entry for entry in self.record() if "from" in entry]

    def events(self, name: str) -> list[Json]:
        return [entry for entry in self.record() if entry.get("event") == name]
