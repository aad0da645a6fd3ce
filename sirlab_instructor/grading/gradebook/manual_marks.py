"""Joining the markers' marks and comments, in manual_marks.csv, to the answers that they are for.

The first half of a row's key stands for the student and the question, and the second half for
the answer. So a mark is never taken for one that was given to other work.
"""

import hashlib
import re
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any

from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.grading.assignments import Item
from sirlab_instructor.grading.gradebook.change_log import Change
from sirlab_instructor.grading.gradebook.marks_sheet import Line, MarksSheet, as_number, check_mark
from sirlab_instructor.grading.gradebook.older_folders import had_other_pictures
from sirlab_instructor.grading.gradebook.records import Record
from sirlab_instructor.grading.gradebook.safe_csv import as_cell, as_text

MAX_COMMENT = 10_000  # characters. A spreadsheet's cell holds 32,767.
UNSAVEABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]")


class ManualMarks:
    def __init__(self, out: Path) -> None:
        self.out, self.sheet = out, MarksSheet(out)
        self.by_question: dict[str, list[Line]] = defaultdict(list)
        for row in self.sheet.rows:
            self.by_question[row["key"].partition("-")[0]].append(row)
        self.added_by_hand = self.by_question.pop("", [])

    def apply(self, answers: list[tuple[Record, Item]]) -> None:
        """Put the markers' marks in the records, and add a row for each mark still to give."""
        for record, item in answers:  # first, so that a mark leaves with a file that is given away
            for row in self._rows_to_adopt(record, item):
                row.update(self._about(record, item), out_of=row["out_of"] or as_cell(item.points))
                self.by_question[_question(record, item)].append(row)
                self.sheet.changed = True
        for record, item in answers:
            record.automatic[item.name] = record.marks[item.name].score
            self._apply(record, item)

    def require_every_row_to_fit(self, answers: list[tuple[Record, Item]]) -> None:
        """Call it after `apply`, with the whole class."""
        if self.added_by_hand:
            row = self.added_by_hand[0]
            raise ValueError(
                f"Row {row.number} of {self.sheet.path} is for {' '.join(row.names)!r} and has no "
                "key, and no one graded file fits it. Spell the student, the assignment and the "
                "question as in marks.csv."
            )
        known = {(record.student, record.assignment, item.name) for record, item in answers}
        for row in self.sheet.rows:
            names = normal_id(row.names[0]), *row.names[1:]
            if names in known and not row["key"].startswith(f"q{_digest(12, *names)}"):
                raise ValueError(
                    f"In {self.sheet.path}, {row} has the key of another answer. If you copied "
                    "a row to mark another answer, empty the copy's file and key."
                )

    def _apply(self, record: Record, item: Item) -> None:
        name, automatic = item.name, record.automatic[item.name]
        own = self._own_rows(record, item)
        earlier = [row for row in self.by_question[_question(record, item)] if row["mark"]]
        if not own and record.counts and (automatic is None or earlier):
            own = [self._add(record, item)]
        marked = [row for row in own if row["mark"]]
        record.outdated.discard(name)
        if not marked and earlier and record.counts:
            record.outdated.add(name)
            record.private_notes.append(f"{name} has changed since it was marked")
            marked = [] if record.doubt else earlier[-1:]
        record.comments[name] = as_text(
            next(filter(None, (x["comment"] for x in own + marked)), "")
        )
        record.ticks[name] = marked[-1]["ticks"] if marked else ""
        score = as_number(marked[-1]["mark"]) if marked else automatic
        if score != record.marks[name].score:
            record.marks[name] = replace(record.marks[name], score=score)
        record.by_hand.discard(name)
        if marked:
            record.by_hand.add(name)
            if as_number(marked[-1]["out_of"]) != item.points:
                record.outdated.add(name)
                record.private_notes.append(f"{name} was marked out of {marked[-1]['out_of']}")

    def set(self, record: Record, item: Item, fields: dict[str, Any]) -> None:
        """Save a mark with its ticks, or a comment, or both. The other field stays as it is."""
        comment = fields.get("comment", record.comments[item.name]).replace("\r\n", "\n").strip()
        cells = {"comment": comment}
        if "comment" in fields:
            _check_comment(comment)
        if "mark" in fields:
            ticks, separator = fields.get("ticks", ""), self.sheet.separator
            cells |= {"mark": as_cell(fields["mark"], separator), "ticks": ticks}
            cells["out_of"] = as_cell(item.points, separator)
            check_mark(cells["mark"], item.points, item.name)
            if not re.fullmatch("[a-z]{0,26}", ticks):
                raise ValueError(f"The ticks must be letters, and they are {ticks!r:.40}.")
        rows = self._own_rows(record, item) or [self._add(record, item)]
        before = {name: rows[0][name] for name in cells if rows[0][name] != cells[name]}
        for row in rows:
            row.update(cells)
        self._apply(record, item)
        change = Change(record.key, before, dict(rows[0]), record.decision(item.name))
        self.sheet.latest, self.sheet.changed = self.sheet.log.add(change), True
        self.sheet.save()

    def _own_rows(self, record: Record, item: Item) -> list[Line]:
        """The rows for this very answer."""
        rows = self.by_question[_question(record, item)]
        own = [row for row in rows if row["key"].endswith(_answer(record, item))]
        if len(own) > 1:
            self.sheet.require_agreement(own)
        return own

    def _rows_to_adopt(self, record: Record, item: Item) -> list[Line]:
        """Rows for this answer under another key, or under none. They leave their old lists."""
        found = []
        for student in record.former_ids | {record.student}:
            rows = self.by_question[f"q{_digest(12, student, record.assignment, item.name)}"]
            for row in [row for row in rows if self._is_older_key(row, record, item)]:
                rows.remove(row)
                found.append(row)
        for row in list(self.added_by_hand) if record.counts and not record.doubt else []:
            named = normal_id(row["student"]), row["assignment"], row["question"]
            if named == (record.student, record.assignment, item.name):
                check_mark(row["mark"], item.points, f"The row for {' '.join(named)}")
                self.added_by_hand.remove(row)
                found.append(row)
        return found

    def _is_older_key(self, row: Line, record: Record, item: Item) -> bool:
        """Whether it is for this answer, under another student or by the answer's text alone."""
        if as_text(row["file"]) != record.file:
            return False
        question, _, answer = row["key"].partition("-")
        if answer == _answer(record, item):
            return question != _question(record, item)
        mark = record.marks[item.name]
        is_same_text = answer == _digest(8, mark.released_answer or mark.answer)
        return is_same_text and not record.scans_in_key and not had_other_pictures(self.out, mark)

    def _about(self, record: Record, item: Item) -> dict[str, str]:
        return {
            "student": record.student,
            "assignment": record.assignment,
            "question": item.name,
            "out_of": as_cell(item.points, self.sheet.separator),
            "file": record.file,
            "key": f"{_question(record, item)}-{_answer(record, item)}",
        }

    def _add(self, record: Record, item: Item) -> Line:
        row = self.sheet.add(self._about(record, item))
        self.by_question[_question(record, item)].append(row)
        return row


def _check_comment(comment: str) -> None:
    if len(comment) > MAX_COMMENT:
        raise ValueError(
            f"The comment has {len(comment):,} characters, and the limit is {MAX_COMMENT:,}."
        )
    if found := UNSAVEABLE.search(comment):
        raise ValueError(f"The comment holds the unprintable character {found[0]!a}. Remove it.")


def _question(record: Record, item: Item) -> str:
    return "q" + _digest(12, record.student, record.assignment, item.name)


def _answer(record: Record, item: Item) -> str:
    mark = record.marks[item.name]
    return _digest(8, mark.answer, *mark.pasted, *record.scans_in_key)


def _digest(length: int, *parts: str) -> str:
    return hashlib.sha256("\n".join(parts).encode(errors="replace")).hexdigest()[:length]
