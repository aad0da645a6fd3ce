"""Serves the marking page on this machine alone, under an address that holds a secret token."""

import json
import os
import secrets
import signal
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from urllib.parse import parse_qsl, quote

from sirlab_instructor.grading.feedback.html_pages import WORK_STYLE
from sirlab_instructor.grading.gradebook.gradebook import Gradebook
from sirlab_instructor.grading.intake.unpack_files import File
from sirlab_instructor.marking_page.actions import Actions
from sirlab_instructor.marking_page.page_data import Json

Reply = Json | bytes | File  # data for the page, a JPEG picture, or a download
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
FILES = {path.name: path for path in [*Path(__file__).with_name("static").iterdir(), WORK_STYLE]}
MAX_REQUEST = 1_000_000  # bytes
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
OWN_STYLE = {
    "Content-Security-Policy": "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
}


def serve(out: Path, port: int = 0, browser: bool = True) -> None:
    """Until Ctrl-C. With the port 0, the system chooses a free one."""
    actions = Actions(Gradebook(out))
    try:
        server = Server(actions, port)
    except (OSError, OverflowError) as error:
        raise ValueError(f"Port {port} cannot be used ({error}). Choose another --port.") from None
    for name in ("SIGTERM", "SIGHUP"):  # closing the terminal should write the reports too
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    with server, suppress(KeyboardInterrupt):
        actions.report_now()
        print(f"Mark at {server.address}\nEvery change is saved. Stop with Ctrl-C.", flush=True)
        if browser:
            webbrowser.open(server.address)
        server.serve_forever()
    print("", *actions.close(), sep="\n")


class Server(ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 64
    allow_reuse_address = os.name != "nt"  # on Windows it would let two programs share the port

    def __init__(self, actions: Actions, port: int = 0) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.actions, self.token = actions, secrets.token_urlsafe(24)
        self.address = f"http://127.0.0.1:{self.server_address[1]}/{self.token}/"


class Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        actions = self.server.actions
        calls: dict[str, Callable[..., Reply]] = {
            "download": actions.book.content,
            "class": actions.whole_class,
            "answer": actions.answer,
            "notebook": actions.notebook,
            "status": actions.status,
            "class_report": actions.class_report,
            "scan": actions.scan,
        }
        if (path := self._admitted()) is None:
            return
        name, _, query = path.partition("?")
        if name in calls:
            self._call(lambda: calls[name](**dict(parse_qsl(query))))
        elif name in actions.lesson_pages:
            self._send(200, "text/html", actions.lesson_pages[name].encode(), OWN_STYLE)
        elif (file := FILES.get(name or "index.html")) and file.suffix in TYPES:
            self._send(200, TYPES[file.suffix], file.read_bytes())
        else:
            self._refuse(404, "There is no such page.")

    def do_POST(self) -> None:
        actions = self.server.actions
        calls: dict[str, Callable[..., Json]] = {
            "mark": actions.set_mark,
            "give": actions.give,
            "visit": actions.visit,
            "report": actions.report_now,
        }
        if (name := self._admitted()) in calls:
            self._call(lambda: calls[name](**json.loads(self._body())))
        elif name is not None:
            self._refuse(404, "There is no such page.")

    def _admitted(self) -> str | None:
        """The path after the token, or None if the request has been refused."""
        token, slash, path = self.path.removeprefix("/").partition("/")
        # Another name here would be a web site that has pointed its own name at this machine.
        is_local = self.headers.get("Host", "").partition(":")[0] in ("127.0.0.1", "localhost")
        if (
            is_local
            and slash
            and secrets.compare_digest(token.encode(), self.server.token.encode())
        ):
            return path
        self._refuse(403, "Open the whole address that `sirlab homework mark` printed last.")
        return None

    def _body(self) -> bytes:
        length = int(self.headers.get("Content-Length", 0))
        if not 0 <= length <= MAX_REQUEST:
            raise ValueError(f"That is {length:,} bytes, and the limit is {MAX_REQUEST:,}.")
        return self.rfile.read(length)

    def _call(self, function: Callable[[], Reply]) -> None:
        try:
            reply = function()
        except (ValueError, OSError) as error:
            self._refuse(400, str(error))
        except Exception as error:  # the page must hear of it, or a mark would seem saved
            self._refuse(500, f"The server failed with {error!r}.")
        else:
            if isinstance(reply, File):
                saved_as = f"attachment; filename*=UTF-8''{quote(reply.name.rpartition('/')[2])}"
                self._send(
                    200,
                    "application/octet-stream",
                    reply.content,
                    {"Content-Disposition": saved_as},
                )
            elif isinstance(reply, bytes):
                self._send(200, "image/jpeg", reply)
            else:
                self._send(200, "application/json", json.dumps(reply).encode())

    def _refuse(self, status: int, why: str) -> None:
        self._send(status, "text/plain", why.encode(errors="replace"))

    def _send(
        self, status: int, kind: str, content: bytes, more: dict[str, str] | None = None
    ) -> None:
        about = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(content))}
        with suppress(ConnectionError):  # the page was closed
            self.send_response(status)
            for name, value in (HEADERS | about | (more or {})).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, format: str, *args: object) -> None:
        """A line for each request would push the address off the screen."""
