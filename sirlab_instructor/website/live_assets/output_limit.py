"""Runs in the browser. A loop that prints or draws must not freeze the page and its Stop button.

The page draws a cell's output again for every message from Python, and a print makes two or more.
"""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

# For one cell. The page takes a few seconds to show this much.
MOST_MESSAGES = 400
MOST_CHARACTERS = 100_000
SENT_AT_ONCE = 200  # messages. After these, text is collected, and sent a few lines at a time.
PAUSE = 0.5  # seconds between such messages
NOTE = (
    "\nThis cell prints too much for a browser, and the rest is not shown. "
    "If it does not end, press Stop at the top of the page.\n"
)


class OutputLimit:
    def __init__(self, send_note: Callable[[str], None]) -> None:
        self.send_note = self.send_held = send_note
        self.held = ""
        self.reset()

    def reset(self, cell: object = None) -> None:
        self.flush()
        self.messages, self.characters, self.last_sent, self.is_reached = 0, 0, 0.0, False

    def write(self, send: Callable[[str], None], text: str) -> None:
        if send != self.send_held:  # stdout after stderr, or the reverse
            self.flush()
        if self.is_reached:
            return
        self.send_held = send
        self.held += text[: MOST_CHARACTERS - self.characters]
        self.characters += len(text)
        is_due = text.endswith("\n") and time.monotonic() > self.last_sent + PAUSE
        if is_due or self.messages < SENT_AT_ONCE or self.characters >= MOST_CHARACTERS:
            self.flush()

    def flush(self, result: object = None) -> None:
        if self.held:
            text, self.held = self.held, ""
            self.send(self.send_held, text)

    def display(self, send: Callable[..., None], data: Any, *rest: Any, **options: Any) -> None:
        self.flush()
        self.characters += len(data.get("text/plain", ""))
        self.send(send, data, *rest, **options)

    def clear(self, send: Callable[[bool], None], wait: bool = False) -> None:
        self.flush()
        self.send(send, wait)

    def send(self, send: Callable[..., None], *message: Any, **options: Any) -> None:
        if self.is_reached:
            return
        send(*message, **options)
        self.messages, self.last_sent = self.messages + 1, time.monotonic()
        self.is_reached = self.messages >= MOST_MESSAGES or self.characters >= MOST_CHARACTERS
        if self.is_reached:
            self.send_note(NOTE)


def limit_output(kernel: Any) -> None:
    shell, limit = kernel.ipython_shell_app.shell, OutputLimit(kernel.stderr_stream.write)
    for stream in (kernel.stdout_stream, kernel.stderr_stream):
        stream.write, stream.flush = partial(limit.write, stream.write), limit.flush
    shell.display_pub.publish = partial(limit.display, shell.display_pub.publish)
    shell.display_pub.clear_output = partial(limit.clear, shell.display_pub.clear_output)
    shell.events.register("pre_run_cell", limit.reset)
    shell.events.register("post_run_cell", limit.flush)
    handle_widget = shell.kernel.comm_manager.comm_msg

    def handle_as_a_cell(*message: object) -> None:
        """Each move of a student's own slider may print as much as a cell."""
        limit.reset()
        handle_widget(*message)
        limit.flush()

    shell.kernel.comm_manager.comm_msg = handle_as_a_cell
