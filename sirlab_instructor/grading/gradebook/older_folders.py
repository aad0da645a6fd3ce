"""A folder of marks in the first format, which has no copies of the submissions.

Its results cannot be made again without those, so they are kept until the files are regraded.
"""

import contextlib
import json
import re
import shutil
from html import escape
from pathlib import Path

from sirlab.data.reading.text_lines import read_cells
from sirlab_instructor.grading.feedback.html_pages import page_name
from sirlab_instructor.grading.gradebook.archive import FOLDER
from sirlab_instructor.grading.gradebook.records import COLUMNS, Record
from sirlab_instructor.grading.gradebook.safe_csv import as_text
from sirlab_instructor.grading.scoring.mark_notebook import Mark

NOTE = "from an earlier sirlab: to change it, grade its file again"

REPLACED = "does not count: a later file has this id"


def keep(out: Path) -> None:
    """Call this before the first batch is added."""
    if (out / "marks.csv").exists():
        copy = out / FOLDER / "earlier"
        copy.mkdir(parents=True, exist_ok=True)
        shutil.copy(out / "marks.csv", copy)
        if (out / "feedback").is_dir():
            shutil.copytree(out / "feedback", copy / "feedback", dirs_exist_ok=True)


def rows(out: Path, records: list[Record]) -> list[dict[str, str]]:
    """The rows that no record has taken the place of."""
    path = out / FOLDER / "earlier" / "marks.csv"
    header, *table = (read_cells(path)[0] if path.exists() else []) or [[]]
    if not set(COLUMNS) <= set(header):
        return []
    files = {(record.typed_id, record.file.rpartition("/")[2]) for record in records if record.file}
    regraded = {(record.assignment, record.typed_id, record.file) for record in records}
    present = {(record.student, record.assignment) for record in records}
    regraded_students = {(r.student, r.assignment) for r in records if r.marks and not r.doubt}
    kept = []
    for cells in table:
        row = dict(zip(header, map(as_text, cells + [""] * len(header))))
        student, assignment, file = row["student"], row["assignment"], row["file"]
        if file:
            moved = (student, assignment) in present and (student, file.rpartition("/")[2]) in files
            if not (moved or (assignment, student, file) in regraded):
                later = f"{REPLACED}; " if (student, assignment) in regraded_students else ""
                kept.append(row | {"status": f"{later}{row['status']}; {NOTE}"})
        elif (student, assignment) not in present:
            kept.append(row)
    return kept


def feedback(out: Path, student: str, kept: list[dict[str, str]]) -> str:
    """The parts of the student's old page that belong to the rows kept."""
    path = out / FOLDER / "earlier" / "feedback" / page_name(student)
    if not path.exists():
        return ""
    headings = tuple(
        escape(f"{row['assignment']} {row['file'].rpartition('/')[2]}") + "</h2>"
        for row in kept
        if row["student"] == student and not re.search(f"duplicate id|{REPLACED}", row["status"])
    )
    parts = path.read_text("utf-8").removesuffix("</html>\n").split("<h2>")[1:]
    return "".join(f"<h2>{part}" for part in parts if part.startswith(headings))


def had_other_pictures(out: Path, mark: Mark) -> bool:
    """Its keys stood for an answer's text alone, but its saved results hold the pictures too."""
    seen = []
    for path in (out / ".progress").glob("*.json") if mark.pasted else []:
        with contextlib.suppress(OSError, ValueError, KeyError):
            marks = json.loads(path.read_bytes())["marks"].values()
            seen += [each["pictures"] for each in marks if each["answer"] == mark.answer]
    pictures = {"".join(picture.split()) for each in seen for picture in each}
    return bool(pictures) and "".join(mark.pasted[0].split()) not in pictures
