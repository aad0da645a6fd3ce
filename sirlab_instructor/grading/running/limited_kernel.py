"""A kernel that is stopped when a cell takes too much time, memory or output.

This guards against accidents. It is no barrier to a student who means harm.
"""

import atexit
import contextlib
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.blocking.client import BlockingKernelClient

from sirlab_instructor.grading.running import MEGABYTES, SECONDS

MAX_OUTPUT = 20_000_000  # characters from one cell
POLL = 0.05
START_SECONDS = 120
CAN_FORK = sys.platform == "linux"  # macOS's own libraries are not safe in a forked process
LAUNCHER = [sys.executable, "-P", "-m", "sirlab_instructor.grading.running.fork_server"]
SETTINGS = {
    **dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1"),
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    "NBGRADER_EXECUTION": "autograde",
}

Outputs = list[dict[str, Any]]


@dataclass(frozen=True)
class Limits:
    seconds: float = SECONDS
    megabytes: float = MEGABYTES
    cancelled: threading.Event = field(default_factory=threading.Event, repr=False)


class Stopped(Exception):
    """The kernel had to be stopped, or stopped by itself."""


class Kernel:
    def __init__(self, process: psutil.Process, limits: Limits) -> None:
        self.process, self.limits = process, limits
        self.client: Any = BlockingKernelClient()

    def connect(self, file: Path) -> None:
        """The kernel chooses its own ports, so that no two can clash, and writes them down."""
        deadline = time.monotonic() + START_SECONDS
        for is_ready in (lambda: self._open_channels(file), self._answers):
            while not is_ready():
                if self.limits.cancelled.is_set():
                    raise KeyboardInterrupt
                if not self._is_alive() or time.monotonic() > deadline:
                    raise RuntimeError("the kernel did not start")

    def _open_channels(self, file: Path) -> bool:
        try:
            self.client.load_connection_info(json.loads(file.read_bytes()))
        except (OSError, ValueError):  # it is not written yet
            time.sleep(POLL / 10)
            return False
        self.client.start_channels(stdin=False, hb=False, control=False)
        return True

    def _answers(self) -> bool:
        """What a kernel puts out is lost until the first message has come through."""
        self.client.kernel_info()
        try:
            return bool(self.client.iopub_channel.get_msg(timeout=POLL))
        except queue.Empty:
            return False

    def run(self, code: str) -> Outputs:
        """The cell's printed text, results, pictures and errors, as in a notebook."""
        request = self.client.execute(code, allow_stdin=False, stop_on_error=False)
        outputs = []
        for message in self._replies(self.client.iopub_channel, request):
            kind, content = message["msg_type"], message["content"]
            if kind in ("stream", "execute_result", "display_data", "error"):
                outputs.append({"output_type": kind, **content})
            elif kind == "status" and content["execution_state"] == "idle":
                break
        reply = next(self._replies(self.client.shell_channel, request))["content"]
        # exit() ends the kernel only after its cell, and the next cell would get the blame.
        if any(part.get("source") == "ask_exit" for part in reply.get("payload", [])):
            raise Stopped("called exit()")
        if "ename" in reply and not any("ename" in output for output in outputs):
            outputs.append({"output_type": "error", **reply})  # an unknown magic only prints
        return outputs

    def call(self, function: Any, *arguments: object) -> Any:
        """Call one of our functions inside the kernel. Only literals go in and come out."""
        module = f"__import__('importlib').import_module({function.__module__!r})"
        value = f"{module}.{function.__name__}(*{arguments!r})"
        expression = f"__import__('IPython').display.JSON([{value}])"
        request = self.client.execute("", silent=True, user_expressions={"it": expression})
        reply = next(self._replies(self.client.shell_channel, request))["content"]
        try:
            return reply["user_expressions"]["it"]["data"]["application/json"][0]
        except KeyError:
            raise Stopped("left the kernel unable to answer") from None

    def _replies(self, channel: Any, request: str) -> Iterator[dict[str, Any]]:
        size, start = 0, time.monotonic()
        watched = start
        while True:
            if time.monotonic() - watched > POLL:
                watched = time.monotonic()
                self._require_limits(watched - start)
            try:
                message = channel.get_msg(timeout=POLL)
            except queue.Empty:
                continue
            if message["msg_type"] != "execute_input":
                size += len(message["content"].get("text") or str(message["content"]))
            if size > MAX_OUTPUT:
                raise Stopped(f"printed over {MAX_OUTPUT / 1e6:g} MB of output")
            if message["parent_header"].get("msg_id") == request:
                yield message

    def _require_limits(self, seconds: float) -> None:
        if self.limits.cancelled.is_set():
            raise KeyboardInterrupt
        if not self._is_alive():
            raise Stopped("crashed the kernel")
        if seconds > self.limits.seconds:
            raise Stopped(f"timed out after {self.limits.seconds:g} s")
        with contextlib.suppress(psutil.Error):
            # Looking for its children means listing every process, so a quick cell is spared it.
            family = self._family() if seconds > 1 else [self.process]
            if sum(p.memory_info().rss for p in family) > self.limits.megabytes * 1e6:
                raise Stopped(f"used over {self.limits.megabytes:g} MB of memory")

    def _is_alive(self) -> bool:
        try:
            return self.process.is_running() and self.process.status() != psutil.STATUS_ZOMBIE
        except psutil.Error:
            return False

    def _family(self) -> list[psutil.Process]:
        return [self.process, *self.process.children(recursive=True)]

    def close(self) -> None:
        with contextlib.suppress(psutil.Error):
            for process in reversed(self._family()):
                with contextlib.suppress(psutil.Error):
                    process.kill()
            if isinstance(self.process, psutil.Popen):
                self.process.wait(timeout=10)  # Windows cannot remove a folder that is in use
        self.client.context.destroy(linger=0)


class ForkServer:
    """One launcher for the whole run, started when the first kernel is needed."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.launcher: Any = None
        atexit.register(self.close)

    def fork(self, home: Path) -> psutil.Process:
        with self.lock:
            if self.launcher is None or self.launcher.poll() is not None:
                self.launcher = _launch([], subprocess.PIPE)
            print(json.dumps(str(home)), file=self.launcher.stdin, flush=True)
            if not (pid := self.launcher.stdout.readline()):
                raise RuntimeError("the kernel did not start")
            return psutil.Process(int(pid))

    def close(self) -> None:
        if self.launcher is not None and self.launcher.poll() is None:
            self.launcher.communicate()


FORK_SERVER = ForkServer()


def _launch(arguments: list[str], streams: int) -> psutil.Popen:
    return psutil.Popen(
        LAUNCHER + arguments,
        env=os.environ | SETTINGS,
        stdin=streams,
        stdout=streams,
        stderr=subprocess.DEVNULL,
        text=True,
        start_new_session=True,  # Ctrl-C is for the grader, which then ends its kernels
    )


@contextlib.contextmanager
def fresh_kernel(limits: Limits, files: Mapping[str, bytes]) -> Iterator[Kernel]:
    """A kernel of this Python in a new folder, so that no submission meets another's files."""
    with tempfile.TemporaryDirectory(prefix="sirlab-", ignore_cleanup_errors=True) as name:
        home = Path(name)
        (home / "work").mkdir()
        for path, content in files.items():
            (home / "work" / path).parent.mkdir(parents=True, exist_ok=True)
            (home / "work" / path).write_bytes(content)
        process = FORK_SERVER.fork(home) if CAN_FORK else _launch([name], subprocess.DEVNULL)
        with contextlib.closing(Kernel(process, limits)) as kernel:
            kernel.connect(home / "kernel.json")
            yield kernel
