"""The daemon with its page on a free port, and a client for the page's WebSocket."""

import json
import re
import socket
from typing import Any

import websocket

from rig import PATIENCE, Json, Rig, until

TOKEN = "the-token-of-every-page-rig"


class Channel:
    """What the page's script does, without a browser."""

    def __init__(self, port: int, **headers: Any) -> None:
        self.socket = websocket.create_connection(
            f"ws://127.0.0.1:{port}/socket", timeout=PATIENCE, skip_utf8_validation=True,
            socket=socket.create_connection(("127.0.0.1", port), PATIENCE), **headers)
        self.number = 0

    def __enter__(self) -> "Channel":
        return self

    def __exit__(self, *_: object) -> None:
        self.socket.shutdown()

    def send(self, message: Json, file: bytes = b"") -> None:
        self.number += 1
        self.socket.send_binary(f"{self.number} {json.dumps(message)}\n".encode() + file)

    def read(self) -> tuple[int, Json]:
        """The next answer and its number. Raises ConnectionError if the daemon hangs up."""
        try:
            while text := self.socket.recv():
                number, body = text.split(" ", 1)
                if int(number) > 0:  # 0 is a status that nobody asked for
                    return int(number), json.loads(body)
        except websocket.WebSocketConnectionClosedException:
            pass
        raise ConnectionError("the daemon closed the WebSocket")

    def exchange(self, message: Json, file: bytes = b"") -> Json:
        """Raises ConnectionError if the daemon hangs up."""
        try:
            self.send(message, file)
        except websocket.WebSocketConnectionClosedException as error:
            raise ConnectionError("the daemon closed the WebSocket") from error
        while True:
            number, answer = self.read()
            if number == self.number:
                return answer

    def ask(self, command: str, **members: object) -> Json:
        return self.exchange({"command": command, **members})

    def do(self, command: str, **members: object) -> Json:
        """On the newest layout."""
        answer = self.ask(command, revision=self.ask("status")["job"]["revision"], **members)
        assert answer["ok"], f"{command}: {answer['error']}"
        return answer


class PageRig(Rig):
    def __init__(self, settings: dict[str, Json] | None = None) -> None:
        super().__init__({"cutting": {"auto_start": False},
                          "page": {"listen": "tcp:127.0.0.1:0", "token": TOKEN}})
        for name, keys in (settings or {}).items():
            self.settings.setdefault(name, {}).update(keys)
        self.runs = 0

    def __enter__(self) -> "PageRig":
        return self

    def log(self) -> str:
        return (self.folder / "arkd.log").read_text()

    def port(self) -> int:
        """Of the daemon's latest run, as its log gives it."""
        def ports() -> list[str]:
            return re.findall(r"the page is at http://127\.0\.0\.1:(\d+)/", self.log())
        until(lambda: len(ports()) == self.runs, "the page's address")
        return int(ports()[-1])

    def serve(self, order: Json | None = None, hide: Json | None = None) -> None:
        self.runs += 1
        self.start_daemon()
        if order:
            self.do("load_order", order=order)
        if hide:
            assert self.push(hide)["ok"]
            self.wait("ready")

    def channel(self) -> Channel:
        channel = Channel(self.port())
        answer = channel.exchange({"token": self.settings["page"]["token"]})
        assert answer["ok"], answer["error"]
        return channel

    def placements(self) -> list[Json]:
        placements: list[Json] = self.do("layout")["layout"]["placements"]
        return placements
