"""manual_marks.csv: the marks and comments that the instructor gives, here or on the page.

A row is found by its key, since spreadsheets rewrite ids such as 007 and 1-2. The key's first
half stands for the student and the question, and its second half for the answer.
"""

import hashlib
import math
import re
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from sirlab.data.reading.text_lines import read_cells
from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.grading.assignments import Item
from sirlab_instructor.grading.gradebook.older_folders import had_other_pictures
from sirlab_instructor.grading.gradebook.records import Record
from sirlab_instructor.grading.gradebook.safe_csv import as_cell, as_text, write_csv
from sirlab_instructor.grading.scoring.mark_notebook import Mark

COLUMNS = ["student", "assignment", "question", "out_of", "mark", "comment", "file", "key"]
KEY = re.compile("q[0-9a-f]{12}-[0-9a-f]{8}")

Line = dict[str, str]


class ManualMarks:
    """Rows are added, and none is ever removed."""

    def __init__(self, path: Path) -> None:
        self.path, self.changed = path, False
        table, self.separator = read_cells(path) if path.exists() else ([], ",")
        self.columns, *rows = table or [list(COLUMNS)]
        if missing := [name for name in COLUMNS if name not in self.columns]:
            raise ValueError(f"{path} has lost its column {missing[0]}. Put it back.")
        self.rows = [self._checked(cells, number) for number, cells in enumerate(rows, 2)]
        self.by_question: dict[str, list[Line]] = defaultdict(list)
        for row in self.rows:
            self.by_question[row["key"].partition("-")[0]].append(row)
        self.added_by_hand = self.by_question.pop("", [])

    def _checked(self, cells: list[str], number: int) -> Line:
        row = dict(zip(self.columns, cells + [""] * len(self.columns)))
        where = f"Row {number} of {self.path}"
        is_new = not (row["key"] or row["file"])
        if not (is_new or KEY.fullmatch(row["key"])) or any(cells[len(self.columns) :]):
            raise ValueError(f"{where} has lost its key. Is there a comma outside quotes?")
        if not is_new:
            _check_mark(row["mark"], _number(row["out_of"]) or 0, where)
        return row

    def apply(self, answers: list[tuple[Record, Item]]) -> None:
        """Put the instructor's marks in the records, and add a row for each mark still to give."""
        for record, item in answers:  # first, so that a mark leaves with a file that is given away
            for row in self._rows_to_adopt(record, item):
                row.update(self._about(record, item), out_of=row["out_of"] or as_cell(item.points))
                self.by_question[_question(record, item)].append(row)
                self.changed = True
        for record, item in answers:
            self._apply(record, item)

    def _apply(self, record: Record, item: Item) -> None:
        mark = record.marks[item.name]
        record.automatic[item.name] = mark.score
        own = self._own_rows(record, item)
        earlier = [row for row in self.by_question[_question(record, item)] if row["mark"]]
        if not own and record.counts and (mark.score is None or earlier):
            own = [self._add(record, item)]
        marked = [row for row in own if row["mark"]]
        if not marked and earlier and record.counts:
            if not item.written:  # a mark for code lapses when the code is changed
                record.private_notes.append(f"{item.name} has changed, so your mark has lapsed")
            else:
                record.outdated.add(item.name)
                record.private_notes.append(f"{item.name} has changed since it was marked")
                marked = [] if record.doubt else earlier
        row = (marked or own or [{}])[-1]
        record.comments[item.name] = as_text(row.get("comment", ""))
        record.ticks[item.name] = row.get("ticks", "")
        if marked:
            record.marks[item.name] = replace(mark, score=_number(row["mark"]))
            record.by_hand.add(item.name)
            if _number(row["out_of"]) != item.points:
                record.outdated.add(item.name)
                record.private_notes.append(f"{item.name} was marked out of {row['out_of']}")

    def set(self, record: Record, item: Item, mark: float | None, comment: str, ticks: str) -> None:
        _check_mark(as_cell(mark), item.points, item.name)
        if ticks and "ticks" not in self.columns:
            self.columns.append("ticks")
        for row in self._own_rows(record, item) or [self._add(record, item)]:
            row["mark"], row["comment"] = as_cell(mark, self.separator), comment.strip()
            row["out_of"] = as_cell(item.points, self.separator)
            if "ticks" in self.columns:
                row["ticks"] = ticks
        self.changed = True

    def _own_rows(self, record: Record, item: Item) -> list[Line]:
        """The rows for this very answer."""
        question, mark = _question(record, item), record.marks[item.name]
        key = f"{question}-{_answer(mark)}"
        return [row for row in self.by_question[question] if row["key"] == key]

    def _rows_to_adopt(self, record: Record, item: Item) -> list[Line]:
        """Rows for this answer under another key, or under none. They leave their old lists."""
        question, mark = _question(record, item), record.marks[item.name]
        text_alone = _digest(8, mark.released_answer or mark.answer)  # as in format 1
        found = []
        for student in record.former_ids | {record.student}:
            former = _question(replace(record, student=student), item)
            for row in list(self.by_question[former]):
                answer = row["key"].partition("-")[2]
                is_current = former == question and answer == _answer(mark)
                is_same = answer == _answer(mark) or (
                    answer == text_alone and not had_other_pictures(self.path.parent, mark)
                )
                if is_same and not is_current and as_text(row["file"]) == record.file:
                    self.by_question[former].remove(row)
                    found.append(row)
        for row in list(self.added_by_hand) if record.counts and not record.doubt else []:
            named = normal_id(row["student"]), row["assignment"], row["question"]
            if named == (record.student, record.assignment, item.name):
                _check_mark(row["mark"], item.points, f"The row for {' '.join(named)}")
                self.added_by_hand.remove(row)
                found.append(row)
        return found

    def _about(self, record: Record, item: Item) -> Line:
        return {
            "student": record.student,
            "assignment": record.assignment,
            "question": item.name,
            "out_of": as_cell(item.points, self.separator),
            "file": record.file,
            "key": f"{_question(record, item)}-{_answer(record.marks[item.name])}",
        }

    def _add(self, record: Record, item: Item) -> Line:
        row = self._about(record, item) | {"mark": "", "comment": ""}
        self.rows.append(row)
        self.by_question[_question(record, item)].append(row)
        self.changed = True
        return row

    def save(self) -> None:
        if self.added_by_hand:
            named = " ".join(self.added_by_hand[0][name] for name in COLUMNS[:3])
            raise ValueError(
                f"{self.path} has a row for {named!r} with no key, and no one graded file fits it. "
                "Spell the student, the assignment and the question as in marks.csv."
            )
        if self.changed:  # by question, so that one rubric is applied to everyone in a row
            self.rows.sort(key=lambda row: (row["assignment"], row["question"], row["student"]))
            write_csv(self.path, self.columns, self.rows, self.separator)


def _question(record: Record, item: Item) -> str:
    return "q" + _digest(12, record.student, record.assignment, item.name)


def _answer(mark: Mark) -> str:
    return _digest(8, mark.answer, *mark.pasted)


def _digest(length: int, *parts: str) -> str:
    return hashlib.sha256("\n".join(parts).encode(errors="replace")).hexdigest()[:length]


def _check_mark(text: str, out_of: float, where: str) -> None:
    if (mark := _number(text)) is not None and not 0 <= mark <= out_of:
        raise ValueError(f"{where} has the mark {text!r}. Give 0 to {out_of:g}.")


def _number(text: str) -> float | None:
    try:
        return float(text.replace(",", ".")) if text else None
    except ValueError:
        return math.nan
