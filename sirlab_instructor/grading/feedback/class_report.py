"""How the class did, and what it got wrong. Its links lead to the files of `lesson_pages`."""

import re
import statistics
from collections import defaultdict
from html import escape

from sirlab_course.checks.causes import UNKNOWN
from sirlab_instructor.grading.assignments import Assignment, Item
from sirlab_instructor.grading.feedback.html_pages import tag, whole_page
from sirlab_instructor.grading.feedback.lessons import lesson_for, lesson_page, lesson_title
from sirlab_instructor.grading.gradebook.records import Record
from sirlab_instructor.grading.scoring.mark_notebook import NOT_ATTEMPTED
from sirlab_instructor.grading.scoring.student_work import cut

MAX_CAUSES = 5  # for each question
MAX_EXAMPLE = 1500  # characters
HEADINGS = ("Question", "Out of", "Mean", "SD", "Range", "Marked", "To mark")


def class_report_page(records: list[Record], assignments: dict[str, Assignment]) -> str:
    return whole_page("Class report: not for students", [class_report_body(records, assignments)])


def class_report_body(records: list[Record], assignments: dict[str, Assignment]) -> str:
    """Markup with no style of its own, since the marking page allows none. See work.css."""
    parts = []
    for name, assignment in assignments.items():
        if theirs := [r for r in records if r.assignment == name and r.counts and r.marks]:
            parts += [tag("h2", name), _table(theirs, assignment)]
            parts += [_causes(theirs, item, assignment) for item in assignment.items]
    return f'<div class="report">{"".join(parts) or tag("p", "Nothing is graded yet.")}</div>'


def lesson_pages(report: str) -> dict[str, str]:
    """The pages that this report links to, by their paths from it."""
    links = re.findall(r'<a href="(lessons/(\w+)\.html)"', report)
    return {path: lesson_page(lesson) for path, lesson in links}


def _table(records: list[Record], assignment: Assignment) -> str:
    rows = [
        _row(item.name, item.points, [_settled(record, item) for record in records])
        for item in assignment.items
    ]
    # The sum of a half-marked notebook would drag the mean down.
    totals = [record.score if record.is_finished else None for record in records]
    rows.append(_row("Total", assignment.points, totals))
    head = "".join(tag("th", heading) for heading in HEADINGS)
    about = f"Submissions: {len(records)}. A total counts once nothing in it awaits you."
    table = f"<table><tr>{head}</tr>{''.join(rows)}</table>"
    return f'{tag("p", about)}<div class="scrolls">{table}</div>'


def _settled(record: Record, item: Item) -> float | None:
    return None if item.name in record.outdated else record.marks[item.name].score


def _row(name: str, points: float, scores: list[float | None]) -> str:
    given = [score for score in scores if score is not None]
    spread = ["-"] * 3
    if given:
        mean, deviation = statistics.fmean(given), statistics.pstdev(given)
        spread = [f"{mean:.2f}", f"{deviation:.2f}", f"{min(given):g} to {max(given):g}"]
    cells = [name, f"{points:g}", *spread, str(len(given)), str(len(scores) - len(given))]
    return f"<tr>{''.join(tag('td', cell) for cell in cells)}</tr>"


def _causes(records: list[Record], item: Item, assignment: Assignment) -> str:
    groups, blank = defaultdict(list), 0
    for record in records:
        mark = record.marks[item.name]
        blank += mark.reason == NOT_ATTEMPTED and mark.score == 0
        if mark.cause and mark.score != item.points:  # The marker may have found it right.
            groups[mark.cause].append(record)
    unknown = groups.pop(UNKNOWN, [])
    ranked = sorted(groups.items(), key=lambda group: (-len(group[1]), group[0]))
    shown = ranked[:MAX_CAUSES] + ([(UNKNOWN, unknown)] if unknown else [])
    lines = [_cause(cause, group, len(records), item, assignment) for cause, group in shown]
    rarer = sum(len(group) for _, group in ranked[MAX_CAUSES:])
    for count, what in [(rarer, "rarer causes"), (blank, NOT_ATTEMPTED)]:
        lines += [f"<li><b>{count} of {len(records)}: {what}</b></li>"] if count else []
    return f"{tag('h3', item.title or item.name)}<ul>{''.join(lines)}</ul>" if lines else ""


def _cause(cause: str, group: list[Record], of: int, item: Item, assignment: Assignment) -> str:
    name = "wrong, with no cause known" if cause == UNKNOWN else cause.replace("-", " ")
    example = min(group, key=lambda record: len(record.marks[item.name].answer))
    mark, link = example.marks[item.name], ""
    if lesson := lesson_for(cause, item, assignment):
        title = escape(lesson_title(lesson))
        link = f'<p>Taught in <a href="lessons/{lesson}.html" target="_blank">{title}</a></p>'
    return (
        f'<li data-cause="{escape(cause)}"><b>{len(group)} of {of}: {escape(name)}</b>'
        f"{tag('p', '' if cause == UNKNOWN else mark.cause_text)}{link}"
        f"<details>{tag('summary', f'An example, by {example.student}')}"
        f"{tag('pre', cut(mark.answer, MAX_EXAMPLE))}</details></li>"
    )
