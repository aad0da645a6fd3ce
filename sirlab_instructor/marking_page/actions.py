"""What the page can ask of the gradebook, and the reports that follow its changes."""

import threading
from typing import Any

from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.grading.feedback.class_report import class_report_body, lesson_pages
from sirlab_instructor.grading.gradebook.gradebook import Clash, Gradebook
from sirlab_instructor.grading.gradebook.records import Record
from sirlab_instructor.grading.gradebook.uploads import NOTICE
from sirlab_instructor.marking_page import page_data
from sirlab_instructor.marking_page.page_data import Json
from sirlab_instructor.marking_page.presence import others_places
from sirlab_instructor.marking_page.scans import page_as_jpeg, scan_html

# Seconds without a change before the reports are written, which is slow with many photographs.
PAUSE = 30


class Actions:
    def __init__(self, book: Gradebook) -> None:
        self.book = book
        self.report_error = ""
        self.lesson_pages: dict[str, str] = {}  # that the class report links to
        self._has_reported = False
        self._timer: threading.Timer | None = None
        self._timer_lock = threading.Lock()
        self._read()

    def _read(self) -> list[Record]:
        records = self.book.records()
        # Kept, so that showing an answer never waits for the gradebook.
        self._files = {record.key: record for record in records}
        return records

    def _file(self, key: str) -> Record:
        if key not in self._files:
            raise ValueError("That file is no longer among those graded. Reload the page.")
        return self._files[key]

    def whole_class(self) -> Json:
        # Read first, so that a change made meanwhile is sent twice rather than never.
        version = {"latest": self.book.log.latest(), "files_version": self.book.files_version()}
        everything = page_data.whole_class(self._read(), self.book.assignments)
        names = {"roster": self.book.students(), "assignments": list(self.book.assignments)}
        return everything | version | names

    def class_report(self) -> Json:
        counted = [record for record in self._read() if record.counts]
        html = class_report_body(counted, self.book.assignments)
        self.lesson_pages |= lesson_pages(html)
        return {"html": html}

    def visit(self, window: str, place: str, since: int) -> Json:
        """A window says where it is, and hears what the others have done."""
        others = others_places(self.book.out, window, place)
        changes = [
            {"number": n, "place": f"{x.file_key} {x.row['question']}", "decision": x.decision}
            for n, x in self.book.log.since(since).items()
        ]
        return {"others": others, "changes": changes, "files_version": self.book.files_version()}

    def answer(self, key: str, question: str) -> Json:
        record = self._file(key)
        if question not in record.marks:
            raise ValueError(f"{record.file} has no question {question}. Reload the page.")
        assignment = self.book.assignments[record.assignment]
        item = next(item for item in assignment.items if item.name == question)
        return page_data.answer(record, item, assignment) | {
            "scans_html": self._scans(record.scans)
        }

    def notebook(self, key: str) -> Json:
        record = self._file(key)
        return {"html": self._scans([key])} if record.is_scan else page_data.notebook(record)

    def _scans(self, keys: list[str]) -> str:
        return "".join(scan_html(key, self.book.content(key)) for key in keys)

    def scan(self, key: str, page: str) -> bytes:
        return page_as_jpeg(self.book.content(key).content, int(page))

    def _is_behind(self) -> bool:
        return not self._has_reported or (self.book.out / NOTICE).exists()

    def status(self) -> Json:
        return {"report_error": self.report_error, "is_behind": self._is_behind()}

    def set_mark(self, key: str, question: str, seen: Json | None = None, **fields: Any) -> Json:
        """`fields` are any of mark, ticks and comment. `seen` is what the marker saw in them."""
        if not fields or not fields.keys() <= {"mark", "ticks", "comment"}:
            raise ValueError("Give a mark with its ticks, or a comment, or both.")
        try:
            decision = self.book.change(key, question, fields, seen or {})
        except Clash as clash:
            return {"decision": clash.decision, "is_clash": True}
        self._report_after(PAUSE)
        return {"decision": decision, "is_clash": False}

    def give(self, key: str, student: str, assignment: str = "") -> Json:
        self.book.give(key, student, assignment)
        self._report_after(PAUSE)
        self._read()
        roster = self.book.rosters.get(self._file(key).assignment)
        return {"is_on_roster": not roster or normal_id(student) in roster.ids}

    def report_now(self) -> Json:
        if self._is_behind():
            self._report_after(0)
        return {}

    def _report_after(self, seconds: float) -> None:
        with self._timer_lock:
            if self._timer:
                self._timer.cancel()
            self._timer = threading.Timer(seconds, self._report)
            self._timer.daemon = True
            self._timer.start()

    def _report(self) -> None:
        try:
            self.book.write_reports()
            self._has_reported, self.report_error = True, ""
        except (OSError, ValueError) as error:  # as when Excel has marks.csv open
            self.report_error = str(error)
            self._report_after(PAUSE)

    def close(self) -> list[str]:
        """Write the reports a last time. Returns what the instructor should know of them."""
        if self._timer:
            self._timer.cancel()
        return self.book.write_reports()
