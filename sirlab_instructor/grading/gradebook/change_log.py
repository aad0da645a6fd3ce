"""Every change that the marking page has saved, in order.

Other windows learn of a change from it. It also restores the marks that a spreadsheet would wipe
out, by saving a copy of manual_marks.csv that it had opened before they were given.
"""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from sirlab_instructor.grading.gradebook.archive import FOLDER

FORMAT = 1


@dataclass
class Change:
    file_key: str
    before: dict[str, str]  # the cells that it changed, as they were
    row: dict[str, str]  # of manual_marks.csv, afterwards
    decision: dict[str, Any]  # as the page shows it, afterwards


class ChangeLog:
    def __init__(self, out: Path) -> None:
        self.path = out / FOLDER / "changes.sqlite"

    def add(self, change: Change) -> int:
        """Returns its number, once it is on the disk."""
        with self._opened() as log:
            added = log.execute(
                "INSERT INTO changes VALUES (NULL, ?)", [json.dumps(asdict(change))]
            )
            return added.lastrowid or 0

    def latest(self) -> int:
        with self._opened() as log:
            return log.execute("SELECT max(number) FROM changes").fetchone()[0] or 0

    def since(self, number: int) -> dict[int, Change]:
        with self._opened() as log:
            rows = log.execute("SELECT * FROM changes WHERE number > ? ORDER BY number", [number])
            return {n: Change(**json.loads(text)) for n, text in rows}

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        try:
            with closing(sqlite3.connect(self.path, timeout=60)) as log, log:
                (version,) = log.execute("PRAGMA user_version").fetchone()
                if version > FORMAT:
                    raise ValueError(f"{self.path} was written by a newer sirlab.")
                if not version:
                    log.execute(
                        "CREATE TABLE IF NOT EXISTS changes (number INTEGER PRIMARY KEY, change)"
                    )
                    log.execute(f"PRAGMA user_version = {FORMAT}")
                yield log
        except sqlite3.Error as error:
            raise ValueError(f"Cannot use {self.path}: {error}.") from None
