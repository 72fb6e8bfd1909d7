"""The page and its report, served to this machine alone."""

import json
import mimetypes
import os
import socketserver
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from pathlib import Path
from threading import Condition, Thread
from typing import Any
from urllib.parse import unquote, urlsplit

from underframe.model.errors import InputError
from underframe.run.output.folder import our_files
from underframe.run.watching.rebuild import Update

_LOOPBACK = "127.0.0.1"
_HELD = 20.0  # s that a request for news waits for some
_HTML = "text/html; charset=utf-8"


class Board:
    """What the page shows: the latest word, and the last good report."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.report = b""
        self._state: dict[str, Any] = {"version": 0, "report": 0, "stage": "started", "busy": "starting"}
        self._changed = Condition()

    def post(self, update: Update) -> None:
        with self._changed:
            version = self._state["version"] + 1
            self.report = update.report or self.report
            self._state = {
                **{name: getattr(update, name) for name in ("build", "stage", "status", "message", "busy", "checks")},
                "version": version,
                "report": version if update.report else self._state["report"],
            }
            self._changed.notify_all()

    def state(self, seen: str) -> dict[str, Any]:
        with self._changed:
            self._changed.wait_for(lambda: str(self._state["version"]) != seen, _HELD)
            return self._state


class _Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = os.name != "nt"  # there it would let two servers share a port
    board: Board


class _Handler(BaseHTTPRequestHandler):
    server: _Server

    def do_GET(self) -> None:
        url = urlsplit(self.path)
        board = self.server.board
        port = self.server.server_address[1]
        # A web page elsewhere can point a name of its own at this machine, and would then be allowed to read.
        if self.headers.get("Host") not in (f"{_LOOPBACK}:{port}", f"localhost:{port}"):
            self._send(b"This server answers only to localhost.", "text/plain", HTTPStatus.FORBIDDEN)
        elif url.path == "/":
            self._send((files(__package__) / "page.html").read_bytes(), _HTML)
        elif url.path == "/state":
            self._send(json.dumps(board.state(url.query)).encode(), "application/json")
        elif url.path == "/report.html" and board.report:
            self._send(board.report, _HTML)
        elif (content := _output_file(board.folder, unquote(url.path[1:]))) is not None:
            self._send(content, mimetypes.guess_type(url.path)[0] or "application/octet-stream")
        else:
            self._send(b"There is no such file.", "text/plain", HTTPStatus.NOT_FOUND)

    def _send(self, content: bytes, kind: str, status: HTTPStatus = HTTPStatus.OK) -> None:
        with suppress(ConnectionError):  # the tab was closed
            self.send_response(status)
            for name, value in (
                ("Content-Type", kind),
                ("Content-Length", len(content)),
                ("Cache-Control", "no-store"),
            ):
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for results."""


def _output_file(folder: Path, name: str) -> bytes | None:
    """Only what the build itself wrote."""
    with suppress(OSError, ValueError):
        if name in our_files(folder):
            return (folder / name).read_bytes()
    return None


@contextmanager
def serving(board: Board, port: int) -> Iterator[str]:
    """Yields the page's address. Port 0 takes any that is free."""
    try:
        server = _Server((_LOOPBACK, port), _Handler)
    except (OSError, OverflowError) as error:
        raise InputError(f"--port {port}: cannot be used ({error}). Leave it out to take a free one.") from error
    server.board = board
    Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
    try:
        yield f"http://{_LOOPBACK}:{server.server_address[1]}/"
    finally:
        server.shutdown()
        server.server_close()
