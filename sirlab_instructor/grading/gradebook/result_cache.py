"""Running many submissions, and keeping each result so that it need not be run again."""

import json
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path

from tqdm import tqdm

from sirlab.data.safe_writing import write_whole
from sirlab_course.folders import STUDENT_CODE
from sirlab_instructor.grading.assignments import Assignment
from sirlab_instructor.grading.gradebook.archive import digest
from sirlab_instructor.grading.intake.read_notebook import Submission
from sirlab_instructor.grading.running.limited_kernel import Limits
from sirlab_instructor.grading.scoring.mark_notebook import Mark, Result, mark


@dataclass(frozen=True)
class Job:
    """One notebook, with the numbers of one id."""

    content: str  # the file's digest
    numbers_of: str
    submission: Submission
    assignment: Assignment
    tests: str  # the assignment's `tests_digest`


class Results:
    def __init__(self, folder: Path, changing: Callable[[], AbstractContextManager[None]]) -> None:
        self.folder, self._changing = folder, changing
        self.failures: dict[Path, str] = {}
        self._read: dict[Path, tuple[int, str, Result]] = {}

    def _path(self, job: Job) -> Path:
        return self.folder / f"{digest(repr([job.content, job.numbers_of]).encode())}.json"

    def get(self, job: Job, limits: Limits | None = None) -> Result | None:
        """The result under these tests and, if limits are given, under them and this sirlab."""
        path = self._path(job)
        try:
            written = path.stat().st_mtime_ns
            if path not in self._read or self._read[path][0] != written:
                saved = json.loads(path.read_bytes())
                marks = {name: Mark(**x) for name, x in saved["result"].pop("marks").items()}
                self._read[path] = written, saved["under"], Result(marks, **saved["result"])
        except (OSError, ValueError, KeyError, TypeError):
            return None
        _, under, result = self._read[path]
        return result if under.startswith(_conditions(job.tests, limits)) else None

    def why_none(self, job: Job) -> str:
        reason = self.failures.get(self._path(job), "it has not been run")
        return f"{reason}; run the grade command again"

    def run(self, job: Job, limits: Limits) -> None:
        submission = replace(job.submission, student=job.numbers_of, trouble="")
        try:
            result = mark(submission, job.assignment, limits)
        except Exception as error:  # no submission stops the run
            self.failures[self._path(job)] = f"the grader failed ({error!r:.200})"
            return
        if not limits.cancelled.is_set():
            saved = {"under": _conditions(job.tests, limits), "result": asdict(result)}
            with self._changing():
                write_whole(self._path(job), json.dumps(saved).encode())
                self._read.pop(self._path(job), None)

    def run_all(self, jobs: list[Job], limits: Limits, at_once: int | None) -> None:
        jobs = list({self._path(job): job for job in jobs}.values())
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        with ThreadPoolExecutor(at_once or min(cores or 1, 4)) as pool:
            try:
                futures = [pool.submit(self.run, job, limits) for job in jobs]
                with tqdm(desc="Grading", total=len(jobs), unit="file", disable=not jobs) as bar:
                    while bar.n < len(jobs):  # in short waits, or Windows would not hear Ctrl-C
                        bar.update(len(wait(futures, timeout=0.5).done) - bar.n)
            except KeyboardInterrupt:
                limits.cancelled.set()
                pool.shutdown(cancel_futures=True)
                raise
        for future in futures:
            future.result()  # a full disk, say


def tests_digest(assignment: Assignment) -> str:
    cells = [(cell.source, cell.metadata) for cell in assignment.source.cells]
    files = {name: digest(content) for name, content in assignment.files.items()}
    return digest(json.dumps([cells, files], sort_keys=True).encode())


def _conditions(tests: str, limits: Limits | None) -> str:
    return f"{tests} {limits.seconds:g} s {limits.megabytes:g} MB {_version()}" if limits else tests


@cache
def _version() -> str:
    folders = [*STUDENT_CODE, Path(__file__).parents[1]]
    files = sorted(path for folder in folders for path in folder.rglob("*.py"))
    return digest(b"".join(path.read_bytes() for path in files))
