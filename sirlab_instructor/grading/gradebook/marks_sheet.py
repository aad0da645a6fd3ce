"""manual_marks.csv as a table: reading it, refusing rows that contradict, and writing it.

A row is found by its key, since spreadsheets rewrite ids such as 007 and 1-2. The column `saved`
says how many changes the marking page had made when the file was written.
"""

import math
import re
from collections import defaultdict
from pathlib import Path

from sirlab.data.reading.text_lines import read_cells
from sirlab_instructor.grading.gradebook.change_log import Change, ChangeLog
from sirlab_instructor.grading.gradebook.safe_csv import as_text, write_csv

COLUMNS = ["student", "assignment", "question", "out_of", "mark", "comment", "file", "key"]
ADDED_COLUMNS = ["ticks", "saved"]  # which older files lack
KEY = re.compile("q[0-9a-f]{12}-[0-9a-f]{8}")


class Line(dict[str, str]):
    number = 0  # its row in the file, or 0 if it is not there yet

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(as_text(self[name]) for name in COLUMNS[:3])

    def __str__(self) -> str:
        return f"{f'row {self.number}' if self.number else 'a saved mark'} ({' '.join(self.names)})"


class MarksSheet:
    """Rows are added, and none is ever removed. Use it only while holding the folder's lock."""

    def __init__(self, out: Path) -> None:
        self.path, self.log = out / "manual_marks.csv", ChangeLog(out)
        table, self.separator = read_cells(self.path) if self.path.exists() else ([], ",")
        header, *rows = table or [COLUMNS]
        if missing := [name for name in COLUMNS if name not in header]:
            raise ValueError(f"{self.path} has lost its column {missing[0]}. Put it back.")
        self.columns = header + [name for name in ADDED_COLUMNS if name not in header]
        self.rows = [self._read(header, cells, number) for number, cells in enumerate(rows, 2)]
        self.latest = self.log.latest()
        numbers = [int(row["saved"]) for row in self.rows if row["saved"].isdecimal()]
        saved = max(numbers, default=self.latest if rows else 0)
        self.changed = saved != self.latest or (bool(rows) and not numbers)
        if saved < self.latest:
            self._restore(list(self.log.since(saved).values()))

    def _read(self, header: list[str], cells: list[str], number: int) -> Line:
        row = Line(dict.fromkeys(self.columns, "") | dict(zip(header, cells)))
        row.number, where = number, f"Row {number} of {self.path}"
        is_new = not (row["key"] or row["file"])
        if not (is_new or KEY.fullmatch(row["key"])) or any(cells[len(header) :]):
            raise ValueError(f"{where} has lost its key. Is there a comma outside quotes?")
        if not is_new:
            check_mark(row["mark"], as_number(row["out_of"]) or 0, where)
        return row

    def add(self, cells: dict[str, str]) -> Line:
        self.rows.append(Line({name: cells.get(name, "") for name in self.columns}))
        self.changed = True
        return self.rows[-1]

    def _restore(self, changes: list[Change]) -> None:
        """Put back what the page saved after this copy of the file was opened."""
        values: dict[tuple[str, str], list[str]] = defaultdict(list)  # that each cell has had
        rows: dict[str, list[Line]] = defaultdict(list)
        for row in self.rows:
            rows[row["key"]].append(row)
        for change in changes:
            key = change.row["key"]
            rows[key] = rows[key] or [self.add(change.row)]
            for name, before in change.before.items():
                values[key, name] += [before, change.row[name]]
        for (key, name), seen in values.items():
            for row in rows[key]:
                if _value(name, row[name]) not in [_value(name, text) for text in ["", *seen]]:
                    raise ValueError(
                        f"In {self.path}, {row} has the {name} {row[name]!r:.80}, but the marking "
                        f"page saved {seen[-1]!r:.80} while the file was open. Empty the cell or "
                        "type the page's value, and try again. After that you can change it."
                    )
                row[name] = seen[-1]

    def require_agreement(self, rows: list[Line]) -> None:
        """These rows have one key, and so stand for one answer."""
        for name in ("student", "assignment", "question", "mark", "comment"):
            values = {_value(name, row[name]): row for row in rows if row[name]}
            if len(values) > 1:
                first, second, *_ = values.values()
                raise ValueError(
                    f"In {self.path}, {first} and {second} are for the same answer, but differ in "
                    f"the {name}. Delete one. If you copied a row to mark another answer, empty "
                    "the copy's file and key."
                )

    def save(self) -> None:
        if self.changed:  # by question, so that one rubric is applied to everyone in a row
            self.rows.sort(key=lambda row: (row["assignment"], row["question"], row["student"]))
            for row in self.rows:
                row["saved"] = str(self.latest)
            write_csv(self.path, self.columns, self.rows, self.separator)
            self.changed = False


def _value(column: str, text: str) -> object:
    """What a cell means, however a spreadsheet has spelled it."""
    return as_number(text) if column in ("mark", "out_of") else as_text(text)


def check_mark(text: str, out_of: float, where: str) -> None:
    if (mark := as_number(text)) is not None and not 0 <= mark <= out_of:
        raise ValueError(f"{where} has the mark {text!r}. Give 0 to {out_of:g}.")


def as_number(text: str) -> float | None:
    try:
        return float(text.replace(",", ".")) if text else None
    except ValueError:
        return math.nan
