"""Stopping an endless loop in a student's function.

A browser has no threads or signals, so the loop is watched as a debugger would watch it, with
sys.settrace. Only the student's own loops are timed: a slow import or a slow library never is.
"""

import dis
import functools
import linecache
import os
import sys
import time
import traceback
from collections import deque
from collections.abc import Callable
from types import CodeType, FrameType
from typing import Any, ParamSpec, TypeVar

from sirlab_course.folders import STUDENT_CODE

FREE_TURNS = 2000  # a loop that turns less often than this is never stopped, on any machine
SECONDS = 2.0  # of processor time, counted from the end of the free turns
PYTHON_AND_SIRLAB = (
    "<frozen",
    os.path.dirname(os.__file__),
    *(f"{folder}{os.sep}" for folder in STUDENT_CODE),
)

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class EndlessLoop(Exception):
    """A loop was stopped. The text is a message for the student."""


class _Stop(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


def limited(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """The same function, but a call that is stuck in a loop raises EndlessLoop."""

    @functools.wraps(function, updated=())
    def watched(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        stopped: list[str] = []

        def on_call(frame: FrameType, event: str, arg: object) -> Any:
            if not is_students(frame.f_code.co_filename):
                return None
            frame.f_trace_opcodes = _jumps_to_itself(frame.f_code)
            return _LoopTimer(stopped)

        previous = sys.gettrace()
        sys.settrace(on_call)
        try:
            return function(*args, **kwargs)
        finally:
            sys.settrace(previous)
            if stopped:  # even if a bare `except` has caught the _Stop
                raise EndlessLoop(stopped[0]) from None

    return watched


@functools.cache
def is_students(filename: str) -> bool:
    """Is this file neither Python's, nor an installed package's, nor ours?"""
    installed = "site-packages" in filename or "dist-packages" in filename
    return not installed and not filename.startswith(PYTHON_AND_SIRLAB)


def is_from_student(error: BaseException) -> bool:
    """Did it arise in a student's code, or in something which that code called?"""
    return any(is_students(x.filename) for x in traceback.extract_tb(error.__traceback__))


@functools.lru_cache
def _jumps_to_itself(code: CodeType) -> bool:
    """As `while True: pass` does, for which Python 3.11 reports no lines, only instructions."""
    return any("JUMP" in x.opname and x.argval == x.offset for x in dis.get_instructions(code))


class _LoopTimer:
    """Is told of each line that one call of one function runs. Going back up is a loop's turn."""

    def __init__(self, stopped: list[str]) -> None:
        self.stopped = stopped
        self.line = self.turns = 0
        self.deadline = float("inf")
        self.loop_heads: deque[int] = deque(maxlen=200)  # The latest turns show which loop it is.

    def __call__(self, frame: FrameType, event: str, arg: object) -> "_LoopTimer":
        if event in ("line", "opcode"):
            before, self.line = self.line, frame.f_lineno or 0
            if self.line <= before:
                self._turn(frame)
        return self

    def _turn(self, frame: FrameType) -> None:
        self.turns += 1
        self.loop_heads.append(self.line)
        if self.turns == FREE_TURNS:
            self.deadline = time.process_time() + SECONDS
        # Stop at the head of the outermost loop, where no `try` inside it can catch the stop.
        if time.process_time() > self.deadline and self.line == min(self.loop_heads):
            code = frame.f_code
            text = linecache.getline(code.co_filename, self.line).strip()
            self.stopped.append(
                f"A loop was still running after {self.turns:,} turns, and was stopped. "
                "Check that something inside it changes its condition, so that it can end.\n"
                + f"Line {self.line}, in {code.co_name}: {text}".removesuffix(": ")
            )
            raise _Stop
