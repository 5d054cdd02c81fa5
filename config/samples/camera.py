#!/usr/bin/python3
"""All that a camera says to the daemon, with a file in place of the picture and its tracing.

    camera.py /run/arkd/vision.sock cow-hide.json [--photo cow.jpg] [--picture 4000 3000]
    camera.py /run/arkd/vision.sock cow-hide.json --wait     sends it when a scan is wanted
    camera.py /run/arkd/vision.sock --status

The address is a socket file, or HOST:PORT. If the socket has a token, put it in ARK_TOKEN.
"""

import argparse
import base64
import json
import os
import socket
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]
TIMEOUT = 60.0


def connect(address: str) -> socket.socket:
    host, _, port = address.rpartition(":")
    if host and port.isdigit():
        return socket.create_connection((host, int(port)), TIMEOUT)
    connection = socket.socket(socket.AF_UNIX)
    connection.settimeout(TIMEOUT)
    connection.connect(address)
    return connection


def answers_to(address: str, message: Json, token: str, timeout: float | None) -> Iterator[Json]:
    """Each line that the daemon sends in answer, for as long as they are read."""
    with connect(address) as connection, connection.makefile("rb") as lines:
        def read() -> Json:
            line = lines.readline()
            if not line.endswith(b"\n"):
                raise ConnectionError("the daemon closed the connection")
            answer: Json = json.loads(line)
            return answer

        if token:
            connection.sendall(json.dumps({"token": token}).encode() + b"\n")
            if not (greeting := read())["ok"]:
                yield greeting
                return
        connection.sendall(json.dumps(message).encode() + b"\n")
        connection.settimeout(timeout)
        while True:
            yield read()


def ask(address: str, message: Json, token: str = "", attempts: int = 10) -> Json:
    """Sending again is safe when no answer came: the daemon never takes one scan twice."""
    for _ in range(attempts - 1):
        try:
            return next(answers_to(address, message, token, TIMEOUT))
        except OSError:
            time.sleep(1)
    return next(answers_to(address, message, token, TIMEOUT))


def wait_until_wanted(address: str, token: str = "") -> Json:
    """The status once the operator has pressed Scan, or a cut has ended.

    After a cut, a real camera then waits until new leather lies still on the table.
    """
    return next(status for status in answers_to(address, {"command": "watch"}, token, None)
                if not status["ok"] or status["scan_wanted"])


def scan(arguments: argparse.Namespace) -> Json:
    hide: Json = json.loads(Path(arguments.file).read_bytes())
    for member in ("stock", "adds", "continues", "feed", "picture"):
        if (value := getattr(arguments, member)) is not None:
            hide[member] = value
    if arguments.photo:
        hide["photo"] = {"data": base64.b64encode(Path(arguments.photo).read_bytes()).decode()}
    return hide


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("address")
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("file", nargs="?")
    what.add_argument("--status", action="store_true", help="ask for the status, and send no hide")
    parser.add_argument("--wait", action="store_true", help="first wait until a scan is wanted")
    parser.add_argument("--photo", metavar="FILE", help="a JPEG or PNG file, to show on the page")
    parser.add_argument("--picture", type=int, nargs=2, metavar=("WIDTH", "HEIGHT"),
                        help="the pixels of the picture in which the hide was traced")
    for flag, words in (("--stock", "keep it in stock; do not cut it"),
                        ("--adds", "it lies beside the skins that are on the table"),
                        ("--continues", "it is the next section of the last hide")):
        parser.add_argument(flag, action="store_true", default=None, help=words)
    parser.add_argument("--feed", type=float, metavar="MM", help="how far that hide has moved")
    arguments = parser.parse_args()
    token = os.environ.get("ARK_TOKEN", "")
    try:
        answer = wait_until_wanted(arguments.address, token) if arguments.wait else {"ok": True}
        if answer["ok"]:
            message = {"command": "status"} if arguments.status else scan(arguments)
            answer = ask(arguments.address, message, token)
    except (OSError, ValueError) as error:
        sys.exit(f"nothing was sent to {arguments.address}: {error}")
    print(json.dumps(answer, ensure_ascii=False))
    return 0 if answer["ok"] else 1


if __name__ == "__main__":
    sys.exit(main())
