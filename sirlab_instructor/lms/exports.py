"""Which site's export a table is, and which of its rows are students.

Moodle and Blackboard translate their headings, so their exports are known by their shape too.
"""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.lms.headings import (
    FIRST_NAMES,
    KNOWN,
    MOODLE_EMAILS,
    PLAIN_IDS,
    folded,
)
from sirlab_instructor.lms.saved_table import Row, Style, read_sheet
from sirlab_instructor.lms.senders import BLACKBOARD, CANVAS, MOODLE

BLACKBOARD_COLUMN = re.compile(r"(?P<title>.*?)\s*(?:\[(?P<points>[^\[]*)\])?\s*\|\d+")
ENDS_IN_BRACKETS = re.compile(r".*[(（].*[)）]")


@dataclass(frozen=True)
class Export:
    path: Path
    style: Style
    header: Row
    students: list[Row]
    site: str = ""
    key_column: int | None = None  # holds what the site puts in the names of downloaded files
    points: Row = field(default_factory=list)  # Canvas's row of Points Possible

    @property
    def is_worksheet(self) -> bool:
        """Moodle's grading worksheet, which belongs to one assignment."""
        return self.site == MOODLE and self.key_column is not None

    def key(self, row: Row) -> str:
        cell = "" if self.key_column is None else row[self.key_column]
        return re.sub(r"\D", "", cell) if self.is_worksheet else cell

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.students]

    def find(self, *headings: str) -> int | None:
        """The first column with one of these headings."""
        return next((i for i, x in enumerate(self.header) if folded(x) in headings), None)


def read_export(path: Path, typed_ids: set[str], id_column: str | None) -> Export:
    rows, style = read_sheet(path)
    if not rows:
        raise ValueError(f"The roster {path} lists nobody.")
    start = _header_row(rows, typed_ids, id_column)
    if start is None:
        return Export(path, style, [f"column {i + 1}" for i in range(len(rows[0]))], rows)
    table = Export(path, style, rows[start], rows[start + 1 :])
    return _canvas(table) or _blackboard(table) or _moodle(table) or table


def _header_row(rows: list[Row], typed_ids: set[str], id_column: str | None) -> int | None:
    """A title may stand above the header, and a plain list may have no header."""
    named = [folded(id_column)] if id_column else []
    is_list = len(rows[0]) == 1
    for known, last in ((named, 10), (PLAIN_IDS, 10), (KNOWN, 1 if is_list else 10)):
        for i, row in enumerate(rows[:last]):
            if any(_is_heading(rows, i, j) for j, x in enumerate(row) if folded(x) in known):
                return i
    if is_list:
        return None
    i = next((i for i, row in enumerate(rows) if sum(map(bool, row)) > 1), 0)
    # A student's row is told from unknown headings by an id or an e-mail address.
    is_id = re.compile(r"[^\W\d]*\d{2,}\w*|\S+@\S+").fullmatch
    return None if any(normal_id(x) in typed_ids or is_id(x) for x in rows[i]) else i


def _is_heading(rows: list[Row], i: int, j: int) -> bool:
    """Student is no heading in a column of roles, where it is repeated."""
    return i == 0 or sum(row[j] == rows[i][j] for row in rows) == 1


def _canvas(table: Export) -> Export | None:
    key, login, sis_id = map(table.find, ("id", "sis login id", "sis user id"))
    points = next((row for row in table.students[:3] if "Points Possible" in row), [])
    if key is None or (not points and login is None and sis_id is None):
        return None

    def is_test_student(row: Row) -> bool:
        # Its name is translated, but its login is a long hash.
        is_named = "Student, Test" in row or "Test Student" in row or row[:2] == ["Student", "Test"]
        has_hash = bool(login and re.fullmatch("[0-9a-f]{40}", row[login]))
        return (is_named or has_hash) and not (sis_id and row[sis_id])

    # The rows about the assignments, such as Manual Posting, have no id of any kind.
    id_columns = [i for i in (key, login, sis_id) if i is not None]
    people = [row for row in table.students if any(row[i] for i in id_columns)]
    students = [row for row in people if not is_test_student(row)]
    return replace(table, students=students, site=CANVAS, key_column=key, points=points)


def _blackboard(table: Export) -> Export | None:
    start = [folded(heading) for heading in table.header[:4]]
    has_usual_start = start == ["last name", "first name", "username", "student id"]
    has_marks = any(map(BLACKBOARD_COLUMN.fullmatch, table.header))
    is_text_named_xls = table.style.suffix == ".xls" and table.style.encoding.startswith("utf-16")
    username = table.find("username")
    if username is None and len(table.header) > 3:
        username = 2
    if username is None or not (has_usual_start or has_marks or is_text_named_xls):
        return None
    return replace(table, site=BLACKBOARD, key_column=username)


def _moodle(table: Export) -> Export | None:
    has_items = any(map(ENDS_IN_BRACKETS.fullmatch, table.header[3:]))
    if has_download_time(table) and has_items:
        return replace(table, site=MOODLE)
    if _is_worksheet(table):
        students = [row for row in table.students if row[0][-1:].isdigit()]
        return replace(table, students=students, site=MOODLE, key_column=0)
    # The list of participants starts with the first name. A gradebook may put the surname first.
    has_names = table.find(*FIRST_NAMES) in ((0, 1) if has_items else (0,))
    has_emails = table.find(*MOODLE_EMAILS) is not None
    return replace(table, site=MOODLE) if has_names and has_emails else None


def _is_worksheet(table: Export) -> bool:
    """It has rows such as Participant 501, and a heading such as Last modified (grade)."""
    if folded(table.header[0]) == "identifier" and table.find("last modified (grade)"):
        return True
    words = {re.sub(r"\d+$", "", cell) for cell in table.cells(0)}
    return (
        len(words) == 1
        and len(table.header) >= 7
        and not re.fullmatch(r"[ -~]{0,7}", words.pop())  # as in the ids s01 and student01
        and all(cell[-1].isdigit() for cell in table.cells(0))
        and any(map(ENDS_IN_BRACKETS.fullmatch, table.header[4:]))
    )


def has_download_time(table: Export) -> bool:
    """Moodle's gradebook ends with the time of the download, in seconds since 1970."""
    times = table.cells(-1)
    return bool(times) and all(
        re.fullmatch(r"[12]\d{9}", x) and x[:7] == times[0][:7] for x in times
    )
