"""What grading writes out: the marks, the feedback, and the files for the course site."""

import re
from collections import defaultdict
from pathlib import Path

from sirlab.data.safe_writing import write_whole
from sirlab_instructor.grading.assignments import Assignment
from sirlab_instructor.grading.feedback import html_pages
from sirlab_instructor.grading.feedback.class_report import class_report_page, lesson_pages
from sirlab_instructor.grading.gradebook import older_folders
from sirlab_instructor.grading.gradebook.records import COLUMNS, Record
from sirlab_instructor.grading.gradebook.safe_csv import Row, write_csv
from sirlab_instructor.lms.roster import Roster
from sirlab_instructor.lms.upload import Grade, write_upload

WITHHELD = "A file has your id, but it may be someone else's. Your instructor will look into it."


def write(
    out: Path,
    upload_folder: Path,
    records: list[Record],
    assignments: dict[str, Assignment],
    uploads: dict[str, tuple[Roster, str | None]],
) -> list[str]:
    kept = older_folders.rows(out, records)
    has_row = {(row["student"], row["assignment"]) for row in kept}
    records = [r for r in records if r.file or (r.student, r.assignment) not in has_row]
    _write_marks(out, [*kept, *(record.row(assignments) for record in records)])
    counted = [record for record in records if record.counts]
    write_whole(out / "to_mark.html", _encoded(html_pages.marking_page(counted, assignments)))
    report = class_report_page(counted, assignments)
    for name, page in (lesson_pages(report) | {"class_report.html": report}).items():
        write_whole(out / name, _encoded(page))
    _write_feedback(out, records, assignments, kept)

    lines = [
        f"Wrote {out / 'marks.csv'} and a page for each student in {out / 'feedback'}",
        f"What the class got wrong is in {out / 'class_report.html'}",
    ]
    if kept:
        lines.append(
            f"Rows kept from an earlier sirlab: {len(kept)}. They go into no upload until you "
            "grade their files again."
        )
    for name, (roster, column) in uploads.items():
        # A scan whose assignment is not known may belong to any.
        theirs = [r for r in counted if r.file and (r.assignment == name or _is_stray_scan(r))]
        lines += _write_upload(upload_folder / name, theirs, assignments[name], roster, column)
    without = sorted({record.assignment for record in counted if record.marks} - set(uploads))
    if uploads and without:
        lines.append(
            f"Nothing is in upload/ for {', '.join(without)}, since each assignment needs its own "
            "roster. Grade its files again with --roster."
        )
    return lines + _left_to_do(out, counted)


def _is_stray_scan(record: Record) -> bool:
    return bool(record.is_scan and record.student and not record.assignment)


def _write_marks(out: Path, rows: list[Row]) -> None:
    questions = sorted({name for row in rows for name in row} - set(COLUMNS), key=_natural)
    write_csv(out / "marks.csv", COLUMNS + questions, rows)


def _natural(name: str) -> list[int | str]:
    """So that q2 comes before q10."""
    return [int(part) if i % 2 else part for i, part in enumerate(re.split(r"(\d+)", name))]


def _write_feedback(
    out: Path, records: list[Record], assignments: dict[str, Assignment], kept: list[dict[str, str]]
) -> None:
    shown: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        if record.may_be_anothers:
            record = Record(record.student, record.assignment, "", WITHHELD)
        if record.student and record.counts and record not in shown[record.student]:
            shown[record.student].append(record)
    # A page must not go on showing a file that has been given to someone else.
    for student in {each for record in records for each in record.former_ids if each} | set(shown):
        path = out / "feedback" / html_pages.page_name(student)
        before = older_folders.feedback(out, student, kept)
        if shown[student] or before:
            page = html_pages.feedback_page(student, shown[student], assignments)
            write_whole(path, _encoded(page.replace("</h1>", f"</h1>\n{before}", 1)))
        else:
            path.unlink(missing_ok=True)


def _write_upload(
    folder: Path, records: list[Record], assignment: Assignment, roster: Roster, column: str | None
) -> list[str]:
    """Only finished marks go out: the site would show a partial sum as the student's mark."""
    records = [record for record in records if record.doubt or not record.is_attachment]
    waiting = {record.student for record in records if not record.is_finished}
    grades = []
    for record in records:
        if record.student not in waiting:
            page = html_pages.feedback_page(record.student, [record], {assignment.name: assignment})
            comment = " ".join(f"{name}: {text}" for name, text in record.comments.items() if text)
            score = record.score or 0
            grades.append(Grade(record.student, score, comment, _encoded(page), record.file))
    lines = write_upload(roster, assignment.name, assignment.points, grades, folder, column)
    if lines and (left_out := waiting & set(roster.ids)):
        lines.append(f"Not in it until you finish their marks: {_some(sorted(left_out))}.")
    return lines


def _some(names: list[str]) -> str:
    more = f" and {len(names) - 5} more" if len(names) > 5 else ""
    return ", ".join(names[:5]) + more


def _left_to_do(out: Path, records: list[Record]) -> list[str]:
    odd = sum(bool(r.trouble or r.notes or r.private_notes or r.is_partial) for r in records)
    files = sum(bool(record.doubt) for record in records)
    answers = sum(
        mark.score is None or name in record.outdated
        for record in records
        for name, mark in record.marks.items()
    )
    counts = {
        "Rows with a status to read": odd,
        "Files whose owner you must confirm": files,
        "Answers that await you": answers,
    }
    lines = [f"{what}: {count}" for what, count in counts.items() if count]
    if files or answers:
        lines.append(f"Next, run: sirlab homework mark {out}")
    return lines


def _encoded(page: str) -> bytes:
    return page.encode(errors="replace")
