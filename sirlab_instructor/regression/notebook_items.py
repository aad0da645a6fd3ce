"""A notebook as pytest's items. nbval runs and compares each cell, and these add the rest."""

import base64
import difflib
import io
import re
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from queue import Empty
from typing import Any

import pytest
from nbval.kernel import RunningKernel
from nbval.plugin import (
    IPyNbCell,
    IPyNbFile,
    NbCellError,
    coalesce_streams,
    find_comment_markers,
    find_metadata_tags,
)

from sirlab_instructor.regression import curves, prose
from sirlab_instructor.regression.outputs import WIDGET, Gatherer, comparable, steady, text_of
from sirlab_instructor.regression.stored import CannotRun, notes, parsed, place, save, set_note

MAX_LINES = 20  # of a difference or a traceback
IF_MEANT = (
    "If you meant this, store it with `sirlab test --refresh`, and read the text around it. "
    "If you did not, it is a bug."
)
IF_RERUN = (
    "A reader who goes back to this cell gets another result. A later cell, or this one, changes "
    "a variable that it reads: give each run its own names."
)


class Differs(Exception):
    """The text is the whole report."""


class Notebook(IPyNbFile):
    def collect(self) -> Iterator[pytest.Item]:
        self.has_stopped, self.gatherer, self.request = False, Gatherer(), ""
        self.new_outputs: dict[int, list[Any]] = {}
        self.obstacle: BaseException | None = None
        try:
            cells = self._read()
        except (CannotRun, pytest.skip.Exception) as obstacle:
            self.obstacle = obstacle
            yield WholeNotebook.from_parent(self, name="notebook")
            return
        option = self.config.option
        reruns = [False, True] if option.sirlab_rerun and not option.sirlab_refresh else [False]
        for is_rerun in reruns:
            for index, marks in cells.items():
                name = f"cell {index + 1}{' again' if is_rerun else ''}"
                options = defaultdict(bool, marks)
                cell = Cell.from_parent(
                    self, name=name, cell_num=index, cell=self.nb.cells[index], options=options
                )
                cell.is_rerun = is_rerun
                yield cell
        yield WholeNotebook.from_parent(self, name="text")

    def _read(self) -> dict[int, Any]:
        """For each code cell's place, the marks that nbval obeys, such as NBVAL_SKIP."""
        try:
            self.content = self.path.read_bytes()
        except OSError as error:
            raise CannotRun(f"It cannot be read: {error.strerror}.") from None
        self.nb = notebook = parsed(self.content)
        code = {i: cell for i, cell in enumerate(notebook.cells) if cell.cell_type == "code"}
        language = notebook.metadata.get("kernelspec", {}).get("language", "python")
        if not any(cell.source.strip() for cell in code.values()):
            pytest.skip("it has no code")
        if "assignment" in notebook.metadata.get("sirlab", {}):
            pytest.skip("it is a student's blank copy of an assignment")
        if not language.lower().startswith("python"):
            raise CannotRun(f"It is written in {language}, and only Python can be tested.")
        if not (self.config.option.sirlab_refresh or any(cell.outputs for cell in code.values())):
            raise CannotRun(
                "It has no outputs, so there is nothing to compare. Store them with "
                "`sirlab test --refresh`, and see that they are right."
            )
        items = {}
        for index, cell in code.items():
            options = {"check": self.compare_outputs} | dict(find_metadata_tags(cell.metadata))
            options |= dict(find_comment_markers(cell.source))
            if cell.source.strip():
                items[index] = options
        return items

    def setup(self) -> None:
        if self.obstacle is None:
            super().setup()
            self.kernel.await_reply = partial(_await_reply, self.kernel)
            self.call_in_kernel("prepare")

    def call_in_kernel(self, function: str) -> None:
        code = f"__import__('importlib').import_module('{__package__}.in_kernel').{function}()"
        request = self.kernel.kc.execute(code, silent=True, store_history=False)
        self.kernel.await_reply(request, timeout=self.config.option.nbval_kernel_startup_timeout)

    def get_kernel_message(self, timeout: float | None = None, stream: str = "iopub") -> Any:
        # nbval's own way formats each message for its log, which is slow with pictures.
        message = self.kernel.kc.get_iopub_msg(timeout=timeout)
        request = message["parent_header"].get("msg_id")
        if message["msg_type"] == "execute_input":
            self.gatherer, self.request = Gatherer(), request
        elif request == self.request:
            self.gatherer.take(message)
        return message

    def report(self, index: int | None, *lines: str) -> str:
        home = self.config.invocation_params.dir
        name = self.path.relative_to(home) if self.path.is_relative_to(home) else self.path
        return "\n".join([f"{name}{'' if index is None else f', {place(self.nb, index)}'}", *lines])


class Cell(IPyNbCell):
    parent: Any
    cell: Any
    is_rerun = False

    def runtest(self) -> None:
        notebook, compares = self.parent, self.options["check"]
        if notebook.has_stopped:
            pytest.skip("an earlier cell failed to run")
        if self.options["skip"]:
            notebook.new_outputs[self.cell_num] = self.cell.outputs
            pytest.skip("it is marked to be skipped")
        if self.is_rerun:
            notebook.call_in_kernel("go_back")
        self._run()
        now = notebook.new_outputs[self.cell_num] = notebook.gatherer.outputs
        drawn = [line for x in now for line in x.get("metadata", {}).pop(curves.KEY, [])]
        if self.config.option.sirlab_refresh:
            set_note(self.cell, "curves", drawn if compares else [])
            notebook.new_outputs[self.cell_num] = self._to_store(now)
        elif compares and (
            lines := self._text_difference(now) or self._curve_difference(drawn, now)
        ):
            self._fail(*lines, IF_RERUN if self.is_rerun else IF_MEANT)

    def _run(self) -> None:
        stored, self.options["check"] = self.cell, False  # It is compared below, once gathered.
        self.cell = type(stored)(stored | {"outputs": []})
        self.output_timeout = 60  # nbval's 5 seconds are too few on a busy machine.
        try:
            super().runtest()
        except (NbCellError, RuntimeError) as error:
            self.parent.has_stopped = self.parent.timed_out or not (
                self.is_rerun and self.parent.kernel.is_alive()
            )
            lines = re.sub(r"\x1b\[[\d;]*m", "", getattr(error, "inner_traceback", "") or "")
            advice = IF_RERUN if self.is_rerun else "Mend it. The cells after it were not run."
            self._fail(
                f"{str(error).rstrip('.')}.", *lines.strip().splitlines()[-MAX_LINES:], advice
            )
        finally:
            self.cell = stored

    def _fail(self, *lines: str) -> None:
        when = ["When it is run again after the whole notebook:"] if self.is_rerun else []
        first_line = f"The cell begins: {self.cell.source.strip().splitlines()[0]:.80}"
        raise Differs(self.parent.report(self.cell_num, first_line, *when, *lines)) from None

    def _text_difference(self, now: list[Any]) -> list[str]:
        old, new = (coalesce_streams(comparable(x)) for x in (self.cell.outputs, now))
        if self.compare_outputs(new, old):
            return []
        for kinds in [
            ("text/plain",),
            ("text/latex", "text/markdown", "text/html", "application/json"),
        ]:
            before, after = (
                self.sanitize("\n".join(text_of(x, kinds) for x in outputs)).splitlines()
                for outputs in (old, new)
            )
            changes = list(difflib.unified_diff(before, after, n=0, lineterm=""))[2:]
            labels = {"-": "Stored: ", "+": "Now:    "}
            if lines := [labels[x[0]] + x[1:300] for x in changes if x[0] in labels]:
                return ["Its output differs.", *_first_few(lines)]
        kinds_of = [
            [list(x.get("data", [x.output_type])) for x in outputs] for outputs in (old, new)
        ]
        return ["Its outputs differ in form.", f"Stored: {kinds_of[0]}", f"Now:    {kinds_of[1]}"]

    def _curve_difference(self, drawn: list[str], now: list[Any]) -> list[str]:
        if "curves" in notes(self.cell):
            found = curves.difference(notes(self.cell)["curves"], drawn)
            return ["The data in its picture differ.", found] if found else []
        if not drawn or _pixels(now) == _pixels(self.cell.outputs) != []:
            return []
        return [
            "Its picture differs from the stored one. No curves are stored yet, so that may be "
            "its data or only its fonts. After one refresh, only the data count."
        ]

    def _to_store(self, now: list[Any]) -> list[Any]:
        """A widget is dead without its kernel, so its still picture or its stored state stays."""
        for data in (x.data for x in now if WIDGET in x.get("data", {})):
            if "text/html" in data:
                del data[WIDGET]
            elif not self._text_difference(now):
                return self.cell.outputs
        return now

    def sanitize(self, text: Any) -> Any:
        return super().sanitize(steady(text) if isinstance(text, str) else text)

    def format_output_compare(self, *_: object) -> None:
        """`_text_difference` words it."""

    def repr_failure(self, excinfo: Any, style: Any = None) -> Any:
        return _failure(self, excinfo)

    def reportinfo(self) -> tuple[Any, int, str]:
        return self.path, 0, f"{self.path.name}, {self.name}"


class WholeNotebook(pytest.Item):
    """What comes after the cells: storing the new outputs, and checking the prose."""

    parent: Any

    def runtest(self) -> None:
        file = self.parent
        if file.obstacle:
            raise file.obstacle
        if self.config.option.sirlab_refresh:
            self._store_outputs()
        if faults := prose.faults(file.nb):
            reports = [f"{file.report(None)}, {text}" for text in faults.values()]
            if self.config.option.sirlab_refresh:
                reports.insert(0, "The new outputs are stored, but the text needs your attention.")
            raise Differs("\n\n".join(reports))

    def _store_outputs(self) -> None:
        file = self.parent
        code = {i: cell for i, cell in enumerate(file.nb.cells) if cell.cell_type == "code"}
        code = {i: cell for i, cell in code.items() if cell.source.strip()}
        if code.keys() - file.new_outputs.keys():
            raise Differs(file.report(None, "Not every cell ran, so nothing was stored."))
        prose.store_ties(file.nb)  # first to the old outputs, which are what the text quotes
        for count, (index, cell) in enumerate(code.items(), 1):
            cell.update(outputs=file.new_outputs[index], execution_count=count)
            for output in (x for x in cell.outputs if "execution_count" in x):
                output.execution_count = count
        prose.store_ties(file.nb)
        save(file.path, file.nb, file.content)

    def repr_failure(self, excinfo: Any, style: Any = None) -> Any:
        return _failure(self, excinfo)

    def reportinfo(self) -> tuple[Any, int, str]:
        return self.path, 0, f"{self.path.name}, {self.name}"


def _failure(item: Any, excinfo: Any) -> Any:
    if isinstance(excinfo.value, Differs):
        return str(excinfo.value)
    if isinstance(excinfo.value, CannotRun | OSError):
        return item.parent.report(None, str(excinfo.value))
    return pytest.Item.repr_failure(item, excinfo)


def _await_reply(kernel: Any, request: str, timeout: float) -> None:
    """As nbval's own, but it does not wait out the limit for a kernel that has died."""
    deadline = time.monotonic() + timeout
    while time.monotonic() < deadline:
        with suppress(Empty):
            return RunningKernel.await_reply(kernel, request, timeout=0.5)
        if not kernel.is_alive():
            raise RuntimeError("The kernel died, as it does after a crash or with no memory left")
    raise Empty


def _first_few(lines: list[str]) -> list[str]:
    if len(lines) <= MAX_LINES:
        return lines
    halves = [
        [x for x in lines if x.startswith(word)][: MAX_LINES // 2] for word in ("Stored", "Now")
    ]
    return [*halves[0], *halves[1], f"(These are the first of {len(lines)} lines that differ.)"]


def _pixels(outputs: list[Any]) -> list[bytes]:
    from PIL import Image

    pictures = [x.data["image/png"] for x in outputs if "image/png" in x.get("data", {})]
    return [Image.open(io.BytesIO(base64.b64decode(x))).convert("RGBA").tobytes() for x in pictures]
