"""What the page can ask of the gradebook, and the reports that follow its changes."""

import threading

from sirlab_instructor.grading.gradebook.gradebook import Gradebook
from sirlab_instructor.grading.gradebook.records import Record
from sirlab_instructor.marking_page import page_data

# Seconds without a change before the reports are written, which is slow with many photographs.
PAUSE = 30


class Actions:
    def __init__(self, book: Gradebook) -> None:
        self.book = book
        self.report_error = ""
        self._changes, self._reported = 0, -1  # how many were made, and how many the reports hold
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

    def whole_class(self) -> page_data.Json:
        everything = page_data.whole_class(self._read(), self.book.assignments)
        return everything | {"roster": self.book.students()}

    def answer(self, key: str, question: str) -> page_data.Json:
        record = self._file(key)
        if question not in record.marks:
            raise ValueError(f"{record.file} has no question {question}. Reload the page.")
        assignment = self.book.assignments[record.assignment]
        item = next(item for item in assignment.items if item.name == question)
        return page_data.answer(record, item, assignment)

    def notebook(self, key: str) -> page_data.Json:
        return page_data.notebook(self._file(key))

    def status(self) -> page_data.Json:
        return {"report_error": self.report_error, "is_behind": self._reported < self._changes}

    def set_mark(
        self, key: str, question: str, mark: float | None, comment: str, ticks: str
    ) -> page_data.Json:
        self.book.set_mark(key, question, mark, comment, ticks)
        self._changes += 1
        self._report_after(PAUSE)
        return {}

    def give(self, key: str, student: str) -> page_data.Json:
        self.book.give(key, student)
        self._changes += 1
        self._report_after(PAUSE)
        return {}

    def report_now(self) -> page_data.Json:
        if self._reported < self._changes:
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
        changes = self._changes
        try:
            self.book.write_reports()
            self._reported, self.report_error = max(changes, self._reported), ""
        except (OSError, ValueError) as error:  # as when Excel has marks.csv open
            self.report_error = str(error)
            self._report_after(PAUSE)

    def close(self) -> list[str]:
        """Write the reports a last time. Returns what the instructor should know of them."""
        if self._timer:
            self._timer.cancel()
        return self.book.write_reports()
