"""Taking turns at a folder of marks, among threads and programs alike.

The system frees a file lock when its program ends, so a crash never leaves a folder locked.
"""

from pathlib import Path

from filelock import BaseFileLock, FileLock

from sirlab_instructor.grading.gradebook.archive import FOLDER


def folder_lock(out: Path, purpose: str = "changes") -> BaseFileLock:
    """A thread that holds it may take it again. Each purpose has a lock of its own."""
    (out / FOLDER).mkdir(parents=True, exist_ok=True)
    return FileLock((out / FOLDER / f"{purpose}.lock").resolve(), is_singleton=True)
