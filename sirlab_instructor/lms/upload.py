"""The site's own export with the marks filled in, and the feedback, both ready to upload.

Other assignments and students with no new mark are left out of it. The export may be weeks old,
and a site would put back every old mark and blank that it was sent.
"""

import html
import re
from dataclasses import dataclass, replace
from pathlib import Path

from sirlab.data.safe_writing import write_whole
from sirlab_instructor.lms.exports import Export
from sirlab_instructor.lms.feedback_zip import feedback_file, zipped
from sirlab_instructor.lms.grade_columns import (
    NUMBER,
    NoPlace,
    Place,
    place_for,
    require_own_worksheet,
)
from sirlab_instructor.lms.roster import Roster
from sirlab_instructor.lms.saved_table import Row
from sirlab_instructor.lms.senders import BLACKBOARD, CANVAS, MOODLE, sender_of

WHERE_MARKS_GO = {
    CANVAS: "In Canvas, upload it under Grades, Import.",
    MOODLE: "In Moodle, upload it under Grades, Import, CSV file.",
    BLACKBOARD: "In Blackboard, upload it under Work Offline, or Upload Gradebook in Ultra.",
}
WHERE_WORKSHEET_GOES = (
    "In Moodle, choose Upload grading worksheet. Moodle skips students whose grade or feedback "
    "has changed since the download, unless you tick the box that allows updating them. In a "
    "language other than English, it may skip anyone graded before unless you tick that box."
)
WHERE_FEEDBACK_GOES = {
    CANVAS: "In Canvas, choose Re-Upload Submissions on the assignment's page.",
    MOODLE: "After the marks, choose Upload multiple feedback files in a zip.",
}
OUR_FILES = re.compile(rf"(?i)({CANVAS}|{MOODLE}|{BLACKBOARD})_(marks|comments|feedback)\.\w+")
NO = {"no", "nein", "non", "não", "nee", "nej", "nei", "nie", "ne", "ei", "нет", "否"}


@dataclass(frozen=True)
class Grade:
    student: str
    score: float
    comment: str
    page: bytes  # the feedback on this assignment, in HTML
    file: str  # the name under which the work was downloaded


def write_upload(
    roster: Roster,
    assignment: str,
    out_of: float,
    grades: list[Grade],
    folder: Path,
    column: str | None = None,
) -> list[str]:
    """Write the files into `folder`, and return what the instructor must know about them."""
    for path in list(folder.glob("*")):  # they may hold old marks, or be for another site
        if OUR_FILES.fullmatch(path.name):
            path.unlink(missing_ok=True)
    if not roster.site:
        return []
    marks_path = folder / f"{roster.site.lower()}_marks{roster.export.style.suffix}"
    feedback_path = folder / f"{roster.site.lower()}_feedback.zip"
    senders = [x for grade in grades if (x := sender_of(grade.file)) and x.site == MOODLE]
    try:
        if roster.export.is_worksheet:
            keys = {x.key for x in senders if not roster.is_group(x)}
            require_own_worksheet(roster.export, assignment, keys)
        place = place_for(roster.export, assignment, out_of, column)
    except NoPlace as reason:
        return [f"No marks of {assignment} were written for {roster.site}. {reason}"]
    roster = replace(roster, export=place.export)
    grades, left_out = _with_rows(roster, place, grades)
    if not grades:
        return [f"{assignment} has no finished marks to upload to {roster.site}.", *left_out]
    if groups := sorted({x.name for x in senders if roster.is_group(x)}):
        left_out.append(
            "A group's mark goes only to the student under whom its file is filed. Enter it for "
            f"the other members of {', '.join(groups)} yourself."
        )
    return [
        *_write_marks(roster, place, out_of, grades, marks_path),
        *left_out,
        *_write_feedback(roster, assignment, grades, feedback_path),
    ]


def _with_rows(roster: Roster, place: Place, grades: list[Grade]) -> tuple[list[Grade], list[str]]:
    """The grades that have a row to go in, and why the others have none."""
    usable: list[Grade] = []
    left_out: dict[str, dict[str, None]] = {}
    for grade in grades:
        rows = roster.rows_of(grade.student) if grade.student else []
        if len(rows) != 1:
            reason = "on several rows of the roster" if rows else "not on the roster"
        elif sum(other.student == grade.student for other in grades) > 1:
            reason = "given more than one mark"
        elif roster.site == CANVAS and rows[0][place.marks].upper() in ("EX", "N/A"):
            reason = "excused (EX) or not open to grading (N/A) in Canvas"
        elif any(rows[0][i].lower() in NO for i in place.changeable):
            reason = "Moodle says that their grade cannot be changed (it is locked or overridden)"
        else:
            usable.append(grade)
            continue
        left_out.setdefault(reason, {})[grade.student] = None
    return usable, [f"Left out, as {why}: {', '.join(ids)}." for why, ids in left_out.items()]


def _write_marks(
    roster: Roster, place: Place, out_of: float, grades: list[Grade], path: Path
) -> list[str]:
    export, maximum = place.export, _number(place.maximum)
    factor = maximum / out_of if maximum and out_of else 1
    rows, replaced, zeros = [], [], []
    for grade in sorted(grades, key=lambda grade: roster.row_ids.index(grade.student)):
        old, mark = roster.rows_of(grade.student)[0], round(grade.score * factor, 2)
        rows.append(_filled(old, place, mark, grade.comment))
        if _number(old[place.marks]) not in (None, mark):
            replaced.append(f"{grade.student} (was {old[place.marks]})")
        if mark == 0:
            zeros.append(grade.student)
    _write_table(path, export, rows, {*place.kept, place.marks})
    notes = [
        f"{path} has marks for {len(rows)} of {len(export.students)} students, under "
        f"{export.header[place.marks]!r}, and changes no others.",
        WHERE_WORKSHEET_GOES if export.is_worksheet else WHERE_MARKS_GO[export.site],
        *place.notes,
        *_write_comments(place, rows, path.with_stem(f"{export.site.lower()}_comments")),
    ]
    if zeros and export.is_worksheet:
        notes.append(f"Some Moodles skip a mark of 0. Afterwards, check {', '.join(zeros)}.")
    if not maximum:
        notes.append(f"The column has no maximum in {export.site}. Set it to {out_of:g}.")
    elif factor != 1:
        notes.append(
            f"The marks are scaled from {out_of:g} to {export.site}'s maximum of {maximum:g}. To "
            f"have them unscaled, set that to {out_of:g} and download the export again."
        )
    if replaced:
        notes.append(f"It replaces the marks of {', '.join(replaced)}.")
    return notes


def _write_comments(place: Place, rows: list[Row], path: Path) -> list[str]:
    """Moodle's gradebook takes an empty cell as an order to erase, so comments go separately."""
    column, export = place.comments, place.export
    if column is None or column in place.kept or not (rows := [x for x in rows if x[column]]):
        return []
    # Without the time of the download, by which Moodle would refuse a second import.
    columns = [i for i in (*place.kept, place.marks, column) if i != place.download_time]
    _write_table(path, export, rows, set(columns))
    return [
        f"{path} has comments for {len(rows)} of them. Import it after the marks, and map its "
        "last column to the item's feedback."
    ]


def _write_table(path: Path, export: Export, rows: list[Row], columns: set[int]) -> None:
    table = [export.header, *([export.points] if export.points else []), *rows]
    write_whole(path, export.style.encode([[row[i] for i in sorted(columns)] for row in table]))


def _filled(old: Row, place: Place, mark: float, comment: str) -> Row:
    row = old.copy()
    decimal = "," if re.search(r",\d\d?$", place.maximum) else "."
    row[place.marks] = f"{mark:.2f}".replace(".", decimal)
    if comment and place.comments is not None:
        row[place.comments] = _as_html(comment)
        if (format_column := place.export.find("feedback format")) is not None:
            row[format_column] = "HTML"
    return row


def _as_html(comment: str) -> str:
    """On one line and in ASCII, which every importer and encoding can take."""
    lines = "<br>".join(html.escape(comment, quote=False).splitlines())
    return f"<p>{lines}</p>".encode("ascii", "xmlcharrefreplace").decode()


def _number(text: str) -> float | None:
    """The last point or comma is the decimal mark, except in a round number such as 1,000."""
    if not NUMBER.fullmatch(text):
        return None
    *whole, last = re.split("[.,]", text)
    is_whole = not whole or re.fullmatch(r"[1-9],\d00", text)
    return float("".join(whole) + ("" if is_whole else ".") + last)


def _write_feedback(roster: Roster, assignment: str, grades: list[Grade], path: Path) -> list[str]:
    if roster.site not in WHERE_FEEDBACK_GOES:
        return [f"{roster.site} cannot take the feedback pages in bulk."]
    found = {
        x.student: feedback_file(roster, assignment, x.student, x.file, x.page) for x in grades
    }
    files = dict(filter(None, found.values()))
    if files:
        write_whole(path, zipped(files))
        notes = [
            f"{path} has feedback for {len(files)} of them. {WHERE_FEEDBACK_GOES[roster.site]}"
        ]
    else:
        notes = []
    if missing := [student for student, file in found.items() if not file]:
        notes.append(
            f"Hand back the feedback of {', '.join(missing)} yourself. {roster.site} needs the "
            "name of a notebook or zip that is known to have been uploaded by that student."
        )
    return notes
