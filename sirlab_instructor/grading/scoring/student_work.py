"""What the marker is shown of a student's work: its text, its pictures and what it printed."""

import base64
import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from sirlab_instructor.grading.assignments import Assignment, Item
from sirlab_instructor.grading.intake.match_cells import Rebuilt, is_untouched
from sirlab_instructor.grading.intake.read_notebook import Cell
from sirlab_instructor.grading.intake.typed_ids import ID_LINE, sound
from sirlab_instructor.grading.running.limited_kernel import Outputs
from sirlab_instructor.grading.running.run_cells import Run

MAX_ANSWER = 100_000
MAX_PRINTED = 10_000
MAX_DRAWN = 12
RELEASED_MAX_ANSWER = 20_000  # The keys of stored marks were made from this much.
DATA_URI = re.compile(
    r"""data:[\w/+.;=-]{0,80};base64,(?P<encoded>[\w+/=%\n]+(?=[)"'>])|[\w+/=%]+)"""
    r"|data:image/svg\+xml[\w;=-]{0,40},(?P<svg>(?s:.*?)(?:<|%3C)(?:/|%2F)svg(?:>|%3E))",
    re.ASCII | re.IGNORECASE,
)
IMAGES = ("image/png", "image/jpeg", "image/gif", "image/svg+xml")
NOISE = re.compile(r"\[?<(matplotlib|Figure)|Text\(")  # the values of plt.plot and plt.title


@dataclass
class Work:
    """The cells that count towards one question."""

    cells: list[Cell]  # its answer, and the cells added beside it
    others: list[tuple[str, Cell]]  # each with a word on where it was found

    def __bool__(self) -> bool:
        return bool(self.cells or self.others)

    @property
    def every_cell(self) -> list[Cell]:
        return self.cells + [cell for _, cell in self.others]

    def text(self, prose: bool) -> str:
        parts = [cell.source for cell in self.cells]
        for where, cell in self.others:
            parts += [f"({where}:)" if prose else f"# {where}:", cell.source]
        text = DATA_URI.sub("attachment:picture", "\n\n".join(parts))
        return cut(text, MAX_ANSWER) or ("(a picture)" if self else "")

    def released_text(self) -> str:
        text = "\n\n".join(cell.source for cell in self.cells)
        return text[:RELEASED_MAX_ANSWER] or ("(a picture)" if self.cells else "")

    def pasted(self) -> list[str]:
        found: list[str] = []
        for cell in self.every_cell:
            found += map(_as_base64, cell.pictures)
            found += [_as_base64(unquote(x[1] or x[2])) for x in DATA_URI.finditer(cell.source)]
        return list(dict.fromkeys(found))

    def outputs(self, run: Run) -> Outputs:
        """Of the last time that each cell was run."""
        ran = {x.step.code: x.outputs for x in run.outcomes if x.step.kind == "student"}
        codes = dict.fromkeys(ID_LINE.sub("", cell.source) for cell in self.every_cell)
        return [output for code in codes for output in ran.get(code, [])]


def work_for(item: Item, assignment: Assignment, rebuilt: Rebuilt, run: Run) -> Work:
    blank = assignment.blank.cells
    cells = rebuilt.added.get(item.region.start, []) + [
        cell
        for place in item.answers
        for cell in rebuilt.work(place)
        if not is_untouched(cell, blank[place].source)
    ]
    work = Work(cells, [])
    kinds = {blank[place].cell_type for place in item.answers}
    for place in range(item.region.start, item.cell + 1):
        work.others += [("Typed into a locked cell", x) for x in rebuilt.typed.get(place, [])]
        copies = [x for x in rebuilt.copies.get(place, []) if x.kind in kinds and x not in cells]
        work.others += [("In a copy of another answer's cell", x) for x in copies]

    is_lost = rebuilt.missing.intersection(item.answers)
    for place, cell in _outside_every_question(assignment, rebuilt):
        is_shown = cell.kind != "code" or drawn(Work([cell], []).outputs(run))
        goes_on = item is assignment.items[-1] and place > item.cell  # below the closing words
        is_late = place >= assignment.items[0].region.start  # A name may stand at the top.
        may_answer = item.written and is_shown and is_late and (goes_on or not cells)
        if may_answer or (is_lost and not cells):
            work.others.append(("Elsewhere in the notebook", cell))
    return work


def _outside_every_question(assignment: Assignment, rebuilt: Rebuilt) -> list[tuple[int, Cell]]:
    items = assignment.items
    answers = {place for item in items for place in (item.region.start, *item.answers)}
    questions = {place for item in items for place in range(item.region.start, item.cell + 1)}
    return [
        (place, cell)
        for place in range(len(assignment.blank.cells))
        for cells, claimed in [(rebuilt.typed, questions), (rebuilt.added, answers)]
        if place not in claimed
        for cell in cells.get(place, [])
    ]


def drawn(outputs: Outputs) -> list[str]:
    bundles = [output.get("data", {}) for output in outputs]
    pictures = [next((x[kind] for kind in IMAGES if kind in x), "") for x in bundles]
    return [_as_base64(str(picture)) for picture in pictures if picture]


def printed(outputs: Outputs) -> str:
    text = re.sub(r"\x1b\[[\d;]*[a-zA-Z]", "", "".join(map(_text, outputs)))  # less its colours
    text = cut(sound(text).rstrip(), MAX_PRINTED)
    if (pictures := len(drawn(outputs))) > MAX_DRAWN:
        text += f"\n[Only the first {MAX_DRAWN} of {pictures} plots are shown.]"
    return text.lstrip("\n")


def _text(output: dict[str, Any]) -> str:
    if output["output_type"] == "stream":
        return output["text"]
    data = output.get("data", {})
    text = data.get("text/plain", "")
    if text.startswith("<IPython"):
        text = next(
            (data[x] for x in ("text/markdown", "text/latex", "text/html") if x in data), ""
        )
    is_picture = any(kind in data for kind in IMAGES)
    return "" if not text or is_picture or NOISE.match(text) else f"{text}\n"


def _as_base64(picture: str) -> str:
    """Notebooks keep SVG as text, and other pictures as base64."""
    if "<" in picture:
        return base64.b64encode(picture.encode(errors="replace")).decode()
    return "".join(picture.split())


def cut(text: str, most: int) -> str:
    if len(text) <= most:
        return text
    return f"{text[:most]}\n\n[Cut off here, after {most:,} of {len(text):,} characters.]"
