"""Where in each site's export the marks of one assignment go."""

import re
from dataclasses import dataclass, field, replace

from sirlab_instructor.lms.exports import (
    BLACKBOARD_COLUMN,
    ENDS_IN_BRACKETS,
    Export,
    has_download_time,
)
from sirlab_instructor.lms.headings import folded
from sirlab_instructor.lms.senders import BLACKBOARD, CANVAS

NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
HOMEWORK = r"(?:hw|home[\W_]*work)"
NOT_POINTS = re.compile(r"(?i)percent|pourcent|porcent|prozent|lett[er]|letra|complete|feedback")
# What follows the maximum in Blackboard's heading. Older versions write nothing there.
SCORE = re.compile(r"(?i)|score|punkt\w*|puntuación|pontuação|punteggio|note")


class NoPlace(Exception):
    """The export has no place that is safe for these marks. The message says what to do."""


@dataclass(frozen=True)
class Place:
    """Columns are counted in `export`, to which a missing one has been added."""

    export: Export
    marks: int
    kept: list[int]  # the other columns that go back, and never another assignment's
    maximum: str = ""  # as the site wrote it
    comments: int | None = None
    notes: list[str] = field(default_factory=list)
    changeable: list[int] = field(default_factory=list)  # one says if the grade can be changed
    download_time: int | None = None


def place_for(export: Export, assignment: str, out_of: float, column: str | None) -> Place:
    if export.site == CANVAS:
        return _canvas(export, assignment, out_of, column)
    if export.site == BLACKBOARD:
        return _blackboard(export, assignment, out_of, column)
    if export.is_worksheet:
        return _worksheet(export)
    return _moodle_gradebook(export, assignment, out_of, column)


def _canvas(export: Export, assignment: str, out_of: float, column: str | None) -> Place:
    section = export.find("section")
    if section is None or export.header[0] not in ("Student", "LastName"):
        raise NoPlace("Canvas needs its first columns as it wrote them. Export the grades again.")
    points = export.points or [""] * len(export.header)
    export = replace(export, points=["    Points Possible", *points[1:]])
    titles = {
        i: re.sub(r"\s*\(\d+\)$", "", heading)
        for i, heading in enumerate(export.header)
        if i > section and _is_assignment(heading, points[i])
    }
    kept = list(range(section + 1))
    if (marks := _choose(export, titles, assignment, column)) is not None:
        note = (  # the export does not say how a grade is displayed
            "Check that the assignment displays its grade as Points. Under Complete/Incomplete, "
            "Canvas gives full points for any mark above 0."
        )
        return Place(export, marks, kept, points[marks], notes=[note])
    note = _added(assignment, titles, "Canvas will ask whether it is a new assignment.")
    export = replace(_with_column(export, assignment), points=[*export.points, f"{out_of:g}"])
    return Place(export, len(points), kept, f"{out_of:g}", notes=[note])


def _is_assignment(heading: str, points: str) -> bool:
    """Canvas numbers its assignments, as in hw2 (777), and has (read only) under its totals."""
    has_number = bool(re.search(r"\(\d+\)$", heading))
    return bool(NUMBER.fullmatch(points)) or (has_number and "(" not in points)


def _blackboard(export: Export, assignment: str, out_of: float, column: str | None) -> Place:
    parts = {i: m for i, x in enumerate(export.header) if (m := BLACKBOARD_COLUMN.fullmatch(x))}
    titles = {i: match["title"] for i, match in parts.items()}
    width = len(export.header)
    kept = sorted({*range(min(parts, default=width)), export.key_column or 0})
    if (marks := _choose(export, titles, assignment, column)) is None:
        then = f"Blackboard makes it a text column: edit it to be a score out of {out_of:g}."
        note = _added(assignment, titles, then)
        return Place(_with_column(export, assignment), width, kept, f"{out_of:g}", notes=[note])
    points = parts[marks]["points"] or ""
    display = NUMBER.split(points, maxsplit=1)[-1].strip()
    if NOT_POINTS.search(points) or re.fullmatch("(?i)te[xs]t[eo]?", display):
        raise NoPlace(
            f"The column {export.header[marks]!r} does not show points. In Blackboard, set it to "
            "show a score, and download it again."
        )
    if not SCORE.fullmatch(display) and not column:
        raise NoPlace(
            f"The column {export.header[marks]!r} is shown as {display!r}, which may be a grading "
            "schema. In Blackboard, set it to show a score, and download it again. If it does "
            "show a score, name it with --grade-column."
        )
    maximum = match[0] if (match := NUMBER.search(points)) else ""
    comments = export.find("feedback to learner", "feedback to user")
    if comments is None or len(parts) > 1:
        note = "To send comments too, download this column alone, with its comments included."
        return Place(export, marks, kept, maximum, notes=[note])
    return Place(export, marks, list(range(width)), maximum, comments)


def _worksheet(export: Export) -> Place:
    """In every language the grade comes just before the maximum, which is one number for all."""
    columns = list(range(len(export.header)))
    dates = [i for i in columns if ENDS_IN_BRACKETS.fullmatch(export.header[i])]
    last_modified = export.find("last modified (grade)") or dates[-1]
    constant = [i for i in range(3, last_modified) if len(set(export.cells(i))) == 1]
    numbers = [i for i in constant if NUMBER.fullmatch(export.students[0][i])]
    # A scale has its steps, on separate lines, in place of the maximum.
    if not numbers or "\n" in export.students[0][numbers[-1] + 1]:
        raise NoPlace(
            "The worksheet has no maximum grade. In Moodle, set the assignment's type of grade to "
            "Point, and download the worksheet again."
        )
    marks, maximum = export.find("grade") or numbers[-1] - 1, export.students[0][numbers[-1]]
    comments = next((i for i in columns[last_modified + 1 :] if _is_comments(export, i)), None)
    note = "The worksheet has no column for comments. Turn on Feedback comments to send them."
    # The state of a marking workflow may stand between the maximum and Grade can be changed.
    changeable = [i for i in (numbers[-1] + 1, numbers[-1] + 2) if i < last_modified]
    return Place(export, marks, columns, maximum, comments, [] if comments else [note], changeable)


def _is_comments(export: Export, column: int) -> bool:
    """Outcomes may be the last column too, but it names the outcomes in every row."""
    heading = folded(export.header[column])
    is_named = bool(re.search("feedback|[ck]omm?ent", heading))
    return is_named or (heading != "outcomes" and not all(export.cells(column)))


def require_own_worksheet(export: Export, assignment: str, keys: set[str]) -> None:
    """`keys` are Moodle's numbers in the downloads, which differ from one assignment to the next.

    Without them, only the worksheet's name can say whose it is.
    """
    title = re.sub(r"-\d+$", "", export.path.stem)
    if keys:
        is_other = keys.isdisjoint(map(export.key, export.students))
    else:
        is_numbered = all(re.search(rf"(?i){HOMEWORK}[\W_]*\d", x) for x in (title, assignment))
        is_other = is_numbered and not _pattern(assignment).search(title)
    if is_other:
        raise NoPlace(
            f"{export.path.name} seems to be the grading worksheet of another assignment. Give "
            f"that of {assignment} as --roster."
        )


def _moodle_gradebook(export: Export, assignment: str, out_of: float, column: str | None) -> Place:
    """Also the list of participants, which the gradebook can import just as well."""
    width = len(export.header)
    end = width - 1 if has_download_time(export) else width
    items = [i for i in range(2, end) if re.search(r": |[)）]$", export.header[i])]
    titles = {
        i: re.sub(r"^[^:\d]*: |\s*\([^(]*\)$", "", export.header[i])
        for i in items
        if not NOT_POINTS.search(export.header[i].rpartition("(")[2])
        and all(cell in ("", "-") or NUMBER.fullmatch(cell) for cell in export.cells(i))
    }
    kept = [*range(min(items, default=end)), *range(end, width)]
    notes = [
        f"This export gives no maximum. Check that Moodle's is {out_of:g}.",
        "An imported grade overrides the assignment's, and can no longer be edited there.",
    ]
    if end < width:
        notes.append(
            "Moodle refuses the whole file if one of these students has been graded since the "
            "export. Then give a new export as --roster, or tick Force import."
        )
    if (marks := _choose(export, titles, assignment, column)) is None:
        notes.insert(0, _added(assignment, titles, "Map it to a grade item when you import it."))
        export, marks = _with_column(export, assignment), width
    export = _with_column(export, f"{assignment} (Feedback)")
    comments, time = len(export.header) - 1, end if end < width else None
    return Place(export, marks, kept, f"{out_of:g}", comments, notes, download_time=time)


def _choose(
    export: Export, titles: dict[int, str], assignment: str, column: str | None
) -> int | None:
    """The column that was asked for, or else the one whose title names the assignment."""
    if column:
        found = [i for i in titles if folded(column) == folded(export.header[i])]
        found = found or [i for i in titles if folded(column) == folded(titles[i])]
        if not found:
            listed = _listed([export.header[i] for i in titles]) or "none"
            raise NoPlace(f"--grade-column is {column!r}, but the columns of marks are: {listed}.")
    else:
        pattern = _pattern(assignment)
        found = [i for i, title in titles.items() if pattern.fullmatch(title)]
        found = found or [i for i, title in titles.items() if pattern.search(title)]
    if len(found) > 1:
        listed = _listed([export.header[i] for i in found])
        raise NoPlace(f"Several columns fit: {listed}. Name one with --grade-column.")
    return found[0] if found else None


def _pattern(assignment: str) -> re.Pattern[str]:
    """For hw2, it finds HW 2 and Homework #02, and not hw20, hw2b or hw 2.1."""
    words = re.findall(r"\d+|[^\W\d_]+", assignment.lower()) or [re.escape(assignment)]
    words = [HOMEWORK if re.fullmatch(HOMEWORK, word) else word for word in words]
    name = r"[\W_]*".join(f"0*{int(word)}" if word.isdecimal() else word for word in words)
    return re.compile(rf"(?<![^\W_]){name}(?![^\W_]|\.\d)", re.IGNORECASE)


def _with_column(export: Export, heading: str) -> Export:
    students = [[*row, ""] for row in export.students]
    return replace(export, header=[*export.header, heading], students=students)


def _added(assignment: str, titles: dict[int, str], then: str) -> str:
    note = f"The export has no column for {assignment}, so one is added. {then}"
    others = f" To use another, name it with --grade-column: {_listed(list(titles.values()))}."
    return note + others if titles else note


def _listed(headings: list[str]) -> str:
    return ", ".join(map(repr, headings))
