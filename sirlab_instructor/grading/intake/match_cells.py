"""Which of a student's cells is which of the assignment's, and what they added to each."""

import difflib
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, Literal

from nbgrader import utils

from sirlab_instructor.grading.assignments import CODE_STUB, RAISE, TEXT_STUB, Assignment
from sirlab_instructor.grading.intake.read_notebook import Cell, Submission, attachments
from sirlab_instructor.grading.intake.typed_ids import ID_LINE

LIKENESS = 0.8

ByPlace = dict[int, list[Cell]]


@dataclass(frozen=True)
class Placed:
    """A cell of the notebook. An added one has the place of the cell that it follows."""

    cell: Cell
    place: int
    role: Literal["answer", "added", "given", "edited"]


@dataclass
class Rebuilt:
    """The student's cells, under the place in the source notebook where each belongs."""

    order: list[Placed] = field(default_factory=list)  # as they left them
    answers: ByPlace = field(default_factory=lambda: defaultdict(list))
    added: ByPlace = field(default_factory=lambda: defaultdict(list))  # after that place
    typed: ByPlace = field(default_factory=lambda: defaultdict(list))  # into a locked cell
    copies: ByPlace = field(default_factory=lambda: defaultdict(list))  # of answers from elsewhere
    missing: set[int] = field(default_factory=set)  # answer cells that were deleted
    notes: list[str] = field(default_factory=list)

    def work(self, place: int) -> list[Cell]:
        return self.answers.get(place, []) + self.added.get(place, [])

    def add(self, cell: Cell, place: int) -> None:
        if cell.source.strip() or cell.pictures:
            self.added[place].append(cell)
            self.order.append(Placed(cell, place, "added"))


def rebuild(submission: Submission, assignment: Assignment) -> Rebuilt:
    blank, rebuilt = assignment.blank.cells, Rebuilt()
    places = _places(submission.cells, assignment)
    seen = [place for place in places if place is not None]
    at_home = {place for before, place in zip(seen, seen[1:]) if before == place - 1}
    last = 0
    for cell, place in zip(submission.cells, places):
        if place is None:
            rebuilt.add(cell, last)
        elif utils.is_solution(blank[place]):
            rebuilt.answers[place].append(cell)
            rebuilt.order.append(Placed(cell, place, "answer"))
            if place in at_home and last not in (place - 1, place):
                rebuilt.copies[last].append(cell)
            else:
                last = place
        else:
            _take_given(rebuilt, cell, place, blank[place])
            last = place

    for place, ours in enumerate(blank):
        if utils.is_solution(ours):
            _settle_answer(rebuilt, place, ours)
    if len(seen) > len(set(seen)):
        rebuilt.notes.append("some cells are duplicated")
    if (order := list(dict.fromkeys(seen))) != sorted(order):
        rebuilt.notes.append("some cells are reordered")
    return rebuilt


def is_fresh(rebuilt: Rebuilt, assignment: Assignment) -> bool:
    """Whether the student began a new notebook, though they may have pasted a few of our cells."""
    blank = assignment.blank.cells
    answers = [x for x in rebuilt.order if x.role == "answer"]
    if any(x.cell.grade_id or x.cell.id == blank[x.place].get("id") for x in answers):
        return False
    return len({x.place for x in rebuilt.order if x.role != "added"}) <= len(blank) / 4


def _take_given(rebuilt: Rebuilt, cell: Cell, place: int, ours: Any) -> None:
    """One of the instructor's cells. Colab and VS Code let a student type in a locked one."""
    is_locked = "nbgrader" in ours.metadata
    is_edited = cell.source != ours.source and not cell.as_handed_out
    rebuilt.order.append(Placed(cell, place, "edited" if is_edited and is_locked else "given"))
    if not is_edited:
        return
    if is_locked:
        rebuilt.notes.append(f"locked cell {ours.metadata.nbgrader.grade_id} was edited")
    elif cell.kind == "code":
        rebuilt.add(Cell("code", ID_LINE.sub("", cell.source).strip()), place)
        return
    pictures = tuple(x for x in cell.pictures if x not in attachments(ours))
    if (text := _new_text(cell.source, ours.source)) or pictures:
        rebuilt.typed[place].append(Cell(cell.kind, text, pictures=pictures))


def _new_text(source: str, blank: str) -> str:
    old = [line.strip() for line in blank.splitlines() if line.strip()]
    new = []
    for line in source.splitlines():
        start = max((x for x in old if line.strip().startswith(x)), key=len, default="")
        if rest := line.strip().removeprefix(start).strip():
            new.append(rest if start else line)
        elif not line.strip() and new and new[-1]:
            new.append("")
    return "\n".join(new).rstrip()


def _settle_answer(rebuilt: Rebuilt, place: int, blank: Any) -> None:
    """Of several copies of an answer cell, keep those with work in them."""
    distinct = list({(c.source, c.pictures): c for c in rebuilt.answers[place]}.values())
    tried = [cell for cell in distinct if not is_untouched(cell, blank.source)]
    rebuilt.answers[place] = tried or distinct[:1]
    if not distinct:
        rebuilt.missing.add(place)
    if not (tried or rebuilt.added[place] or utils.is_grade(blank)):
        rebuilt.added[place] = rebuilt.added.pop(place + 1, [])  # work done below the test


def is_untouched(cell: Cell, blank: str) -> bool:
    def words(text: str) -> list[str]:
        for stub in (CODE_STUB, TEXT_STUB, RAISE):
            text = text.replace(stub, "")
        return text.split()

    return not cell.pictures and words(cell.source) in (words(blank), [])


def _places(cells: list[Cell], assignment: Assignment) -> list[int | None]:
    """Where each of the student's cells belongs, or None for one that they added."""
    blank = assignment.blank.cells
    by_grade_id = {
        c.metadata.nbgrader.grade_id: i for i, c in enumerate(blank) if "nbgrader" in c.metadata
    }
    by_id = {cell.get("id"): i for i, cell in enumerate(blank)}
    places = [by_grade_id.get(cell.grade_id, by_id.get(cell.id)) for cell in cells]

    for place, ours in enumerate(blank):
        if utils.is_solution(ours):
            continue
        if place not in places:  # A cell that was stripped of its metadata is known by its text.
            free = [i for i, c in enumerate(cells) if places[i] is None]
            likeness = {i: _likeness(cells[i], ours) for i in free}
            if max(likeness.values(), default=0) > (
                0.999 if ours.cell_type == "code" else LIKENESS
            ):
                places[max(likeness, key=lambda i: likeness[i])] = place
        elif ours.cell_type == "code" and places.count(place) > 1:
            # A copy keeps the metadata, but one that was then rewritten is the student's own.
            likeness = {i: _likeness(c, ours) for i, c in enumerate(cells) if places[i] == place}
            for i in likeness:
                if likeness[i] < max(likeness.values()):
                    places[i] = None
    # An answer is also known by its position, straight after its question.
    for place, ours in enumerate(blank):
        if place not in places and utils.is_solution(ours) and place - 1 in places:
            i = places.index(place - 1) + 1
            if i < len(cells) and places[i] is None and cells[i].kind == ours.cell_type:
                places[i] = place
    return places


def _likeness(cell: Cell, ours: Any) -> float:
    if cell.kind != ours.cell_type:
        return 0
    words = cell.source.split()[:500], ours.source.split()[:500]
    likeness = difflib.SequenceMatcher(None, *words).ratio()
    # A question is still itself with a long answer typed below it.
    has_question = cell.kind != "code" and len(words[1]) > 5 and ours.source in cell.source
    return max(likeness, (1 + LIKENESS) / 2) if has_question else likeness
