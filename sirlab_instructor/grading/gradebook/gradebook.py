"""A folder of marks, opened: its files, their results, and the instructor's decisions."""

import threading
from pathlib import Path

from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.grading.assignments import Assignment, load
from sirlab_instructor.grading.feedback import write_reports
from sirlab_instructor.grading.gradebook.archive import Archive, Received
from sirlab_instructor.grading.gradebook.manual_marks import ManualMarks
from sirlab_instructor.grading.gradebook.records import Record
from sirlab_instructor.grading.gradebook.result_cache import Job, Results
from sirlab_instructor.grading.intake.owners import Claim, claims
from sirlab_instructor.grading.intake.submissions import NO_ID, Submission, identify
from sirlab_instructor.grading.running.limited_kernel import Limits
from sirlab_instructor.grading.scoring.mark_notebook import Mark, Result
from sirlab_instructor.lms.roster import Roster, read_roster


class Gradebook:
    """Each method starts from what is on disk, so grading and marking can go on side by side."""

    def __init__(self, out: Path) -> None:
        self.out, self.archive = out, Archive(out)
        if not self.archive.index.exists():
            raise ValueError(
                f"{out} holds no submissions. First run: sirlab homework grade FILES --out {out}"
            )
        self.results = Results(self.archive.folder / "results")
        self._lock, self._writing = threading.RLock(), threading.Lock()
        self._seen: tuple[int, bytes] | None = None
        self._submissions: dict[str, Submission] = {}
        self.assignments: dict[str, Assignment] = {}
        self.rosters: dict[str, Roster] = {}
        self.claims: list[Claim] = []
        self._refresh()

    def _refresh(self) -> None:
        sources = [path.stat().st_mtime_ns for path in self.archive.sources.rglob("*")]
        state = max(sources), self.archive.index.read_bytes()
        if state == self._seen:
            return
        if self._seen is None or state[0] != self._seen[0]:
            self.assignments, self._submissions = load(self.archive.sources), {}
        self.archive = Archive(self.out)
        files = [(each, self._identify(each)) for each in self.archive.files if not each.replaced]
        typed = {submission.student for _, submission in files} - {""}
        self.rosters = {
            name: read_roster(self.archive.folder / copy.file, typed, copy.id_column)
            for name, copy in self.archive.rosters.items()
        }
        self.claims, self._seen = claims(files, self.rosters), state

    def _identify(self, received: Received) -> Submission:
        if received.key not in self._submissions:
            file = self.archive.open(received)
            self._submissions[received.key] = identify(file, self.assignments)
        return self._submissions[received.key]

    def jobs(self, claim: Claim) -> list[Job]:
        """Work under another id may have used that id's numbers, or the student's own."""
        submission = claim.submission
        if submission.trouble not in ("", NO_ID) or not (claim.student or submission.student):
            return []
        assignment = self.assignments[submission.assignment]
        ids = dict.fromkeys([claim.student or submission.student, submission.student])
        return [Job(claim.received.digest, each, submission, assignment) for each in ids]

    def students(self) -> list[str]:
        return sorted({student for roster in self.rosters.values() for student in roster.ids})

    def records(self) -> list[Record]:
        with self._lock:
            self._refresh()
            found, manual = self._marked_records()
            manual.save()
            found += self._missing(found)
        return sorted(found, key=lambda r: (not r.student, r.assignment, r.student, not r.counts))

    def _marked_records(self) -> tuple[list[Record], ManualMarks]:
        records = [self._record(claim) for claim in self.claims]
        self._add_documents(records)
        manual = ManualMarks(self.out / "manual_marks.csv")
        manual.apply(
            [(r, item) for r in records if r.marks for item in self.assignments[r.assignment].items]
        )
        return records, manual

    def _add_documents(self, records: list[Record]) -> None:
        """A scan is named beside its sender's notebook. With no notebook, it is marked by hand."""
        graded = {(r.student, r.assignment): r for r in records if r.marks and r.counts}
        for claim, record in zip(self.claims, records):
            if claim.is_document and record.counts and record.assignment in self.assignments:
                main = graded.setdefault((record.student, record.assignment), record)
                if main is record:
                    items = self.assignments[record.assignment].items
                    mark = Mark(reason=record.trouble, answer=f"(See the file {record.file})")
                    record.marks, record.trouble = {item.name: mark for item in items}, ""
                else:
                    main.attachments.append(record.file)
                    record.is_attachment = True

    def _record(self, claim: Claim) -> Record:
        submission, typed = claim.submission, claim.submission.student
        record = Record(
            claim.student,
            claim.assignment,
            claim.received.name,
            submission.trouble,
            key=claim.received.key,
            typed_id=typed,
            former_ids={typed, claim.sent_by, *claim.received.given},
            cells=submission.cells,
            notes=["late"] if claim.sender and claim.sender.late else [],
            private_notes=list(claim.notes),
            doubt=claim.doubt,
            may_be_anothers=claim.may_be_anothers,
            left_out=claim.left_out,
        )
        if jobs := self.jobs(claim):
            self._add_result(record, jobs)
        roster = self.rosters.get(record.assignment)
        if roster and record.student and record.student not in roster.ids:
            if record.doubt or record.left_out or claim.received.given:
                record.private_notes.append("not on the roster")
            else:
                record.doubt = "not on the roster"
        return record

    def _add_result(self, record: Record, jobs: list[Job]) -> None:
        results = [(job, result) for job in jobs if (result := self.results.get(job))]
        if len(results) < len(jobs):
            record.trouble = self.results.why_none(jobs[0])
            return
        job, result = max(results, key=lambda pair: _total(pair[1]))
        if record.student and job.numbers_of != record.student:
            whose = f"numbers of {job.numbers_of}" if job.numbers_of else "practice numbers"
            record.private_notes.append(f"graded on the {whose}")
        record.trouble, record.marks, record.numbers = "", dict(result.marks), result.numbers
        record.notes += result.notes

    def _missing(self, found: list[Record]) -> list[Record]:
        handed_in = {(record.student, record.assignment) for record in found}
        return [
            Record(student, name, "", "missing: no file has this id")
            for name, roster in self.rosters.items()
            for student in roster.ids
            if (student, name) not in handed_in
        ]

    def set_mark(
        self, key: str, question: str, mark: float | None, comment: str = "", ticks: str = ""
    ) -> None:
        """Save the instructor's mark at once. None takes it away."""
        with self._lock:
            self._refresh()
            records, manual = self._marked_records()
            found = {record.key: record for record in records}
            if key not in found or question not in found[key].marks:
                raise ValueError("That answer is no longer among the marks. Reload the page.")
            items = self.assignments[found[key].assignment].items
            item = next(item for item in items if item.name == question)
            manual.set(found[key], item, mark, comment, ticks)
            manual.save()

    def give(self, key: str, student: str) -> None:
        """Make this the student's file that counts. With no student, set it aside."""
        with self._lock:
            self._refresh()
            self.archive.give(key, normal_id(student))
            self.archive.save()
            self._refresh()
            jobs = [job for c in self.claims if c.received.key == key for job in self.jobs(c)]
        for job in jobs:
            if not self.results.get(job):
                self.results.run(job, Limits())

    def write_reports(self) -> list[str]:
        """Write marks.csv, the feedback and the uploads. Return what the instructor should know."""
        with self._writing:
            with self._lock:
                records, assignments = self.records(), self.assignments
                uploads = {
                    name: (self.rosters[name], copy.grade_column)
                    for name, copy in self.archive.rosters.items()
                    if copy.for_upload and name in assignments
                }
            return write_reports.write(self.out, records, assignments, uploads)


def _total(result: Result) -> tuple[float, int]:
    scores = [mark.score for mark in result.marks.values()]
    return sum(filter(None, scores)), scores.count(None)
